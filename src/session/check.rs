//! Verifying a scene before a talk: its text, its choices, and the results that it shows.

use super::{Pane, Scene, View, scene};
use crate::betti::BettiTable;
use crate::dual::{IdealDual, Transversals};
use crate::formats::{ReadError, read};
use crate::homology::Homology;
use crate::koszul::Expansion;
use crate::{Core, Depolarization, Error, FVector, Polarization, Progress, SupportPoset};

/// Reads the text, applies every choice, and computes what the panes on screen would.
pub fn check(scene: &Scene, progress: &Progress) -> Result<(), ReadError> {
    let object = read(&scene.text(), scene.options(), progress)?.object;
    let focus = scene.focus();
    if let Some(view) = scene.view.filter(|view| view.pane() != focus) {
        return Err(Error::invalid(format!(
            "view: {view:?} belongs to the pane {:?}, not to {focus:?}",
            view.pane()
        ))
        .into());
    }
    let polarization = Polarization::new(object.clone())?;
    let poset = SupportPoset::new(&polarization, progress)?;
    let depolarization =
        Depolarization::new(scene::partition(&poset, &scene.chains, &scene.order)?);
    scene::partition(&poset, &scene.pinned, &scene.order)
        .map_err(|error| Error::invalid(format!("pinned {error}")))?;
    if scene::vertices("select", &scene.select, polarization.vertices())?.len() > 1 {
        return Err(Error::invalid("select: only one vertex can be selected").into());
    }
    if !scene.at.is_empty() {
        scene::point("at", &scene.at, object.names())?;
    }

    for view in Pane::ALL
        .into_iter()
        .filter(|&pane| !scene.zoom || pane == focus)
        .map(|pane| scene.view_of(pane))
    {
        let rows = match view {
            View::Betti | View::Invariants => {
                BettiTable::of(&object, scene.over.field(), progress).map(|_| None)?
            }
            View::Partitions => poset.count_partitions(progress).map(|_| None)?,
            View::Core => Core::of(&object, progress).map(|_| None)?,
            View::Koszul | View::Collapse => {
                let (ideal, at) =
                    scene::koszul_input(&object, Some(&depolarization), &scene.at, progress)?;
                Expansion::new(&ideal, &at, progress).map(|_| None)?
            }
            _ if view.pane() == Pane::Complex => {
                for complex in [object.clone(), depolarization.complex(progress)?.into()] {
                    FVector::of(&complex, progress)?;
                    Homology::of(&complex, scene.over, progress)?;
                }
                None
            }
            View::Staircase if depolarization.variables().len() != 2 => {
                return Err(
                    Error::invalid("view: a staircase needs a partition with two chains").into()
                );
            }
            View::Boxes => Some(
                Transversals::of_depolarization(&depolarization, progress)?
                    .count_boxes(progress)?,
            ),
            View::DualIdeal | View::Products => {
                Some(IdealDual::of_depolarization(&depolarization, progress)?.count(progress)?)
            }
            _ if view.pane() == Pane::Dual => {
                let count =
                    Transversals::of_depolarization(&depolarization, progress)?.count(progress)?;
                Some(count).filter(|_| matches!(view, View::DualFacets | View::NonFaces))
            }
            _ => None,
        };
        if let Some(rows) = rows.filter(|rows| view.pane() == focus && scene.row > *rows) {
            return Err(Error::invalid(format!(
                "row: there is no row {}; the list has {rows}",
                scene.row
            ))
            .into());
        }
    }
    Ok(())
}
