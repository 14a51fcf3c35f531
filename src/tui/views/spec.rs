//! What the explorer needs to know of a view.

use ratatui::layout::Size;

use super::context::Context;
use super::list::List;
use crate::Vertex;
use crate::figures::text::Text;
use crate::results::worker::Outcome;
use crate::tui::keys::Motion;
use crate::tui::paint::page::Page;

/// The vertex that a motion leads to.
type Select = fn(&Context, Motion) -> Outcome<Option<Vertex>>;

pub struct ViewSpec {
    pub name: &'static str,
    pub about: &'static str,
    /// For the explain key: the definition, and an example of it from the selection.
    pub definition: &'static str,
    pub example: fn(&Context) -> Outcome<Text>,
    pub draw: fn(&Context, &mut Page) -> Outcome<()>,
    /// The smallest frame in which it reads well.
    pub least: Size,
    pub sizing: Sizing,
    /// Its rows, if they can be searched and gone to.
    pub list: Option<fn(&Context) -> Outcome<List>>,
    /// Set where the arrows select vertices instead of scrolling.
    pub select: Option<Select>,
}

/// How much room a view asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sizing {
    /// As high as its lines, with the footer right below them.
    Lines,
    /// The same, and in focus as wide as its rows too.
    LinesAndColumns,
    /// As high as its lines, with the footer at the bottom so that it stays still.
    Anchored,
    /// A picture, which fills what it gets.
    Picture,
}

/// For the fields that a view leaves out.
pub const PLAIN: ViewSpec = ViewSpec {
    name: "",
    about: "",
    definition: "",
    example: |_| Ok(Text::default()),
    draw: |_, _| Ok(()),
    least: Size::new(0, 0),
    sizing: Sizing::Lines,
    list: None,
    select: None,
};
