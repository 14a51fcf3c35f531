//! All that is declared about a view.

use super::block::Page;
use super::context::Context;
use super::scene::{Form, Scene};
use crate::figures::text::Text;
use crate::results::worker::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// Where it leads among `length` items, from the one at `from`; without one, to an end.
    pub fn among(self, from: Option<usize>, length: usize) -> usize {
        const PAGE: usize = 10;
        let to = match (self, from) {
            (Self::Last, _) => length,
            (Self::First, _) | (_, None) => 0,
            (Self::Up | Self::Left, Some(from)) => from.saturating_sub(1),
            (Self::Down | Self::Right, Some(from)) => from + 1,
            (Self::PageUp, Some(from)) => from.saturating_sub(PAGE),
            (Self::PageDown, Some(from)) => from + PAGE,
        };
        to.min(length.saturating_sub(1))
    }

    pub fn is_sideways(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }
}

/// What a view does with the row under the cursor.
pub struct Choice {
    /// Its word in the hint bar.
    pub verb: &'static str,
    pub apply: fn(&Context) -> Outcome<Scene>,
}

pub struct Explanation {
    pub definition: Text,
    pub example: Outcome<Text>,
}

pub struct Spec {
    /// One word, for its tab.
    pub name: &'static str,
    /// Its heading in a talk and on a slide, with formulas between `$` signs.
    pub title: &'static str,
    /// What can be read off it, in the words that a user would search for.
    pub terms: &'static [&'static str],
    /// The ways in which it can list its result, each with its name; the usual one first.
    pub forms: &'static [(Option<Form>, &'static str)],
    pub build: fn(&Context, &mut Page) -> Outcome<()>,
    /// What it shows, defined, and an example of that from the selection.
    pub definition: &'static str,
    pub example: fn(&Context) -> Outcome<Text>,
    /// What is said in place of both, where the row under the cursor has its own explanation.
    pub of_row: fn(&Context) -> Option<Explanation>,
    /// The scene that a motion leads to; none where it only scrolls.
    pub moved: fn(&Context, Motion) -> Outcome<Option<Scene>>,
    /// What moving up and down changes, and what moving sideways does; empty for scrolling.
    pub motions: [&'static str; 2],
    pub choice: Option<Choice>,
}

/// For the fields that a view leaves out.
pub const PLAIN: Spec = Spec {
    name: "",
    title: "",
    terms: &[],
    forms: &[],
    build: |_, _| Ok(()),
    definition: "",
    example: |_| Ok(Text::default()),
    of_row: |_| None,
    moved: |_, _| Ok(None),
    motions: ["", ""],
    choice: None,
};
