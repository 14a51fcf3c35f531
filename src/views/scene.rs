//! One state of the explorer: the user's text and choices and what is on view, and no results.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::panes::{Pane, View};
use super::shared_text::SharedText;
use crate::compute::homology::Coefficients;
use crate::formats::ReadOptions;
use crate::formats::read::{Assignment, Pick};
use crate::results::choices::with_parameters;
use crate::results::table::Definition;
use crate::results::{Choices, DualMethod, Letters};
use crate::{BigUint, Error};

/// Another way for a view to list its result. The names are part of the file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Form {
    Maximal,
    Drawing,
    DualComplex,
    Collapse,
    Boxes,
    Products,
    Distinct,
    Properties,
}

/// Vertices are held by name, since a choice outlives the input that it was made for. An empty
/// string stands for the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scene {
    pub text: SharedText,
    pub options: ReadOptions,
    /// Which of the text's objects is the input; by default the last.
    pub pick: Option<Pick>,
    /// Vertices that come first among those with equal Cᵢ.
    pub order: String,
    pub chains: String,
    /// The chains to compare with.
    pub pinned: String,
    pub over: Coefficients,
    /// The multidegree of the Koszul complex.
    pub at: String,
    pub table: Definition,
    /// A result that is pinned beside this one, and has none beside itself.
    pub beside: Option<Box<Scene>>,
    pub viewpoint: Viewpoint,
}

/// Where the user is looking. A change to it is never unsaved work.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Viewpoint {
    /// The panes that show: by default all, and none in a step of text alone.
    pub panes: Option<Vec<Pane>>,
    /// Whether J and the chains show in other panes though theirs is left out.
    pub with_chains: bool,
    pub focus: Pane,
    /// The views that are not the first of their panes.
    views: BTreeMap<Pane, View>,
    pub forms: BTreeSet<Form>,
    /// The row of each view that has left its top, from 0.
    pub rows: BTreeMap<View, BigUint>,
    /// The column of the table's cursor.
    pub column: usize,
    /// The step of the certificate that is on view, from 0.
    pub step: usize,
    pub zoom: bool,
    /// Whether the explanation of the view in focus is open.
    pub explain: bool,
    pub select: String,
    /// A vertex of each class whose branch of the tree is hidden.
    pub folded: String,
    /// How often the race has been run again. It is not saved.
    pub race: u64,
}

impl Viewpoint {
    /// The view in focus.
    pub fn view(&self) -> View {
        self.view_of(self.focus)
    }

    pub fn view_of(&self, pane: Pane) -> View {
        self.views.get(&pane).copied().unwrap_or(pane.views()[0])
    }

    /// Puts a view in its pane.
    pub fn set_view(&mut self, view: View) {
        self.views.insert(view.pane(), view);
        self.views.retain(|_, view| !view.is_first());
    }

    /// Gives a view the focus. If its pane was left out, it joins the others.
    pub fn go_to(&mut self, view: View) {
        self.set_view(view);
        self.focus = view.pane();
        if let Some(panes) = self.panes.as_mut().filter(|panes| !panes.contains(&view.pane())) {
            panes.push(view.pane());
            panes.sort();
        }
    }

    /// The form that a view is in; none for its usual one.
    pub fn form(&self, view: View) -> Option<Form> {
        view.spec().forms.iter().find_map(|(form, _)| form.filter(|own| self.forms.contains(own)))
    }

    /// Puts a view in one of its forms, at the top.
    pub fn set_form(&mut self, view: View, form: Option<Form>) {
        self.forms.retain(|&own| view.spec().forms.iter().all(|(form, _)| *form != Some(own)));
        self.forms.extend(form);
        self.rows.remove(&view);
    }

    /// The row of a view, from 0.
    pub fn row(&self, view: View) -> BigUint {
        self.rows.get(&view).cloned().unwrap_or_default()
    }

    /// [`Self::row`], in a list that is held in memory.
    pub fn index(&self, view: View) -> usize {
        self.row(view).try_into().unwrap_or(usize::MAX)
    }

    /// Whether a row of the table is selected, whose input the other panes then show.
    pub fn follows_table(&self) -> bool {
        self.rows.contains_key(&View::Table)
    }

    /// The panes on the screen, in the order in which they are listed.
    pub fn shown_panes(&self) -> Vec<Pane> {
        let listed = self.panes.as_deref().unwrap_or(&Pane::ALL).iter().copied().unique();
        listed.filter(|&pane| !self.zoom || pane == self.focus).collect()
    }

    /// Whether views show what depends on the chains, such as J beside P. A step that leaves out
    /// the pane of the chains may not have introduced them yet.
    pub fn shows_chains(&self) -> bool {
        self.with_chains || self.panes.as_ref().is_none_or(|all| all.contains(&Pane::Partition))
    }

    /// Returns every list to its top, for a new input.
    pub fn rewind(&mut self) {
        // The steps of the algorithm are the same for every input.
        self.rows.retain(|view, _| *view == View::Algorithm);
        self.folded.clear();
        self.step = 0;
    }
}

impl Scene {
    /// A longer text is not searched for parameters on every frame.
    pub const SEARCHED: usize = 65_000;

    pub fn of_text(text: impl Into<SharedText>, options: ReadOptions) -> Self {
        Self { text: text.into(), options, ..Self::default() }
    }

    /// The choices as the explorer applies them.
    pub fn choices(&self) -> Choices {
        Choices {
            chains: self.chains.clone(),
            order: self.order.clone(),
            letters: Letters::Distinct,
            over: self.over,
            at: self.at.clone(),
            method: DualMethod::Chains,
            is_distinct: self.viewpoint.forms.contains(&Form::Distinct),
            ..Choices::default()
        }
    }

    /// Writes a new value for a number that the text binds.
    pub fn set_parameter(&mut self, assignment: &Assignment) -> Result<(), Error> {
        self.text = with_parameters(&self.text, std::slice::from_ref(assignment))?.into();
        Ok(())
    }

    /// The table, without rows that were chosen for another text.
    pub fn fitting_table(&self) -> Definition {
        let is_short = self.text.len() <= Self::SEARCHED;
        if is_short { self.table.fitted(&self.text) } else { self.table.clone() }
    }

    /// The scene with its panes on its own text, whichever row of its table is selected.
    pub fn on_own_text(&self) -> Self {
        self.viewed(|viewpoint| drop(viewpoint.rows.remove(&View::Table)))
    }

    /// The pinned result, unless another pane is zoomed.
    pub fn pinned_result(&self) -> Option<&Self> {
        let own = &self.viewpoint;
        self.beside.as_deref().filter(|pinned| !own.zoom || pinned.viewpoint.focus == own.focus)
    }

    /// The same work, looked at in another way.
    pub fn viewed(&self, change: impl FnOnce(&mut Viewpoint)) -> Self {
        let mut scene = self.clone();
        change(&mut scene.viewpoint);
        scene
    }

    /// Whether the two have the same text and choices.
    pub fn has_work_of(&self, other: &Self) -> bool {
        *self == Self { viewpoint: self.viewpoint.clone(), ..other.clone() }
    }
}
