//! What a view may look at.

use super::pipeline::{EarlierInputs, Input, Pipeline};
use super::scene::{Scene, Viewpoint};
use super::tables;
use crate::Vertex;
use crate::figures::Colouring;
use crate::formats::write::label;
use crate::results::Ideal;
use crate::results::worker::{Missing, Outcome, Worker};

/// Made anew for each frame and each command, during which its answers do not change.
pub struct Context<'a> {
    /// Those of the selected row of the table, if one is selected, and else of the scene's text.
    pub results: Pipeline<'a>,
    pub scene: &'a Scene,
    pub viewpoint: &'a Viewpoint,
    /// True in a talk and on a slide, where advice on keys and on the text is of no use.
    pub has_audience: bool,
}

impl<'a> Context<'a> {
    pub fn new(
        worker: &'a Worker,
        scene: &'a Scene,
        earlier: &'a EarlierInputs,
        has_audience: bool,
    ) -> Self {
        let selected = tables::selected_input(worker, scene);
        let input = selected.map(|selected| selected.unwrap_or_else(|| Input::of(scene)));
        let results = Pipeline::new(worker, input, scene.choices(), earlier);
        Self { results, scene, viewpoint: &scene.viewpoint, has_audience }
    }

    /// The selected vertex; none if the input has no vertex of that name.
    pub fn selected(&self) -> Outcome<Option<Vertex>> {
        match self.results.vertices_named(&self.viewpoint.select) {
            Err(busy @ Missing::Busy(_)) => Err(busy),
            named => Ok(named.ok().and_then(|all| all.first().copied())),
        }
    }

    /// The scene with another vertex selected.
    pub fn selecting(&self, vertex: Vertex) -> Outcome<Scene> {
        let polarization = self.results.polarization()?;
        let name = polarization.vertices().get(vertex as usize).map(|name| label(name));
        Ok(self.scene.viewed(|viewpoint| viewpoint.select = name.unwrap_or_default()))
    }

    pub fn colouring(&self) -> Colouring {
        let chosen = self.viewpoint.shows_chains().then(|| self.results.depolarization().ok());
        Colouring {
            partition: chosen.flatten().map(|chosen| chosen.partition().clone()),
            selected: self.selected().ok().flatten(),
        }
    }

    /// The letter of an ideal on the screen.
    pub fn symbol(&self, ideal: Ideal) -> Outcome<&'static str> {
        Ok(ideal.symbol(self.results.kind()?))
    }
}
