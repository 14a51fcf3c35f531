//! One state of the explorer: the user's text and choices, and no results.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::SharedText;
use super::as_text;
use super::view::{Pane, View};
use crate::compute::homology::Coefficients;
use crate::formats::read::{Assignment, Pick};
use crate::formats::{Format, ReadOptions, Sets};
use crate::results::choices::with_parameters;
use crate::results::table::Definition;
use crate::results::{Choices, DualMethod, Letters};
use crate::{BigUint, Error};

/// Every field may be left out of a file. Vertices are stored by name, so that a person can write
/// them; an empty string stands for the default choice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    /// In a file, a step without a text has that of the scene before it.
    #[serde(skip_serializing_if = "is_default")]
    pub text: Option<SharedText>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pub from: Option<Format>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pub sets: Option<Sets>,
    /// Which of the text's objects is the input; by default the last.
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pub pick: Option<Pick>,
    /// New values for numbers that the text binds, as in `n=9, k=2`. Reading a session writes them
    /// into the text and leaves this empty.
    #[serde(skip_serializing_if = "is_default")]
    pub set: String,
    /// Vertices that come first among those with equal Cᵢ.
    #[serde(skip_serializing_if = "is_default")]
    pub order: String,
    #[serde(skip_serializing_if = "is_default")]
    pub chains: String,
    #[serde(skip_serializing_if = "is_default")]
    pub pinned: String,
    #[serde(with = "as_text", skip_serializing_if = "is_default")]
    pub over: Coefficients,
    /// The multidegree of the Koszul complex.
    #[serde(skip_serializing_if = "is_default")]
    pub at: String,
    /// The rows and columns of the table view.
    #[serde(skip_serializing_if = "is_default")]
    pub table: Definition,
    /// A result that is pinned beside this one, and has none beside itself. In a file, its text
    /// defaults to that of this scene.
    #[serde(skip_serializing_if = "is_default")]
    pub beside: Option<Box<Scene>>,
    /// The panes that show: by default all, and none in a step of text alone.
    #[serde(skip_serializing_if = "is_default")]
    pub panes: Option<Vec<Pane>>,
    #[serde(skip_serializing_if = "is_default")]
    pub pane: Option<Pane>,
    /// The view of the pane in focus; it gives the pane if that is left out.
    #[serde(skip_serializing_if = "is_default")]
    pub view: Option<View>,
    /// The views of the other panes.
    #[serde(skip_serializing_if = "is_default")]
    pub others: Vec<View>,
    #[serde(skip_serializing_if = "is_default")]
    pub zoom: bool,
    /// Whether the explanation of the view in focus is open.
    #[serde(skip_serializing_if = "is_default")]
    pub explain: bool,
    /// Whether the list of partitions has only the maximal ones.
    #[serde(skip_serializing_if = "is_default")]
    pub maximal: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub select: String,
    /// The row in the view in focus, from 1; 0 leaves it at the top.
    #[serde(with = "as_text", skip_serializing_if = "is_default")]
    pub row: BigUint,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Scene {
    pub fn of_text(text: impl Into<SharedText>, options: ReadOptions) -> Self {
        Self { text: Some(text.into()), from: options.from, sets: options.sets, ..Self::default() }
    }

    pub fn text(&self) -> SharedText {
        self.text.clone().unwrap_or_default()
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions { from: self.from, sets: self.sets }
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
            ..Choices::default()
        }
    }

    /// Writes a new value for a number that the text binds.
    pub fn set_parameter(&mut self, assignment: &Assignment) -> Result<(), Error> {
        self.text = Some(with_parameters(&self.text(), std::slice::from_ref(assignment))?.into());
        Ok(())
    }

    /// The pane in focus. It is one of `panes`, if there are any.
    pub fn focus(&self) -> Pane {
        let named = self.pane.or(self.view.map(View::pane));
        let listed = self.panes.as_deref().unwrap_or_default();
        let shown = named.filter(|pane| listed.contains(pane)).or(listed.first().copied());
        shown.or(named).unwrap_or_default()
    }

    /// The panes on the screen, in the order in which the scene lists them.
    pub fn shown_panes(&self) -> Vec<Pane> {
        let listed = self.panes.as_deref().unwrap_or(&Pane::ALL).iter().copied().unique();
        listed.filter(|&pane| !self.zoom || pane == self.focus()).collect()
    }

    /// Whether views show what depends on the chains, such as J beside P. A step that leaves out
    /// the pane of the chains may not have introduced them yet.
    pub fn shows_chains(&self) -> bool {
        self.panes.as_ref().is_none_or(|panes| panes.contains(&Pane::Partition))
    }

    pub fn view_of(&self, pane: Pane) -> View {
        let mut named = self.view.iter().chain(&self.others).copied();
        named.find(|view| view.pane() == pane).unwrap_or(pane.views()[0])
    }

    /// The text and choices of `other`, shown as this scene shows its own.
    pub fn with_work_of(&self, other: &Self) -> Self {
        let Self { panes, pane, view, others, zoom, explain, maximal, select, row, .. } =
            self.clone();
        Self { panes, pane, view, others, zoom, explain, maximal, select, row, ..other.clone() }
    }

    /// Whether the two have the same text and choices.
    pub fn has_work_of(&self, other: &Self) -> bool {
        self.with_work_of(other) == *self
    }
}
