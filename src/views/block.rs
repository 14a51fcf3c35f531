//! What a view is made of.

use std::ops::Range;
use std::sync::Arc;

use super::list::List;
use super::shared_text::SharedText;
use crate::figures::Figure;
use crate::figures::text::{Role, Text, faint};
use crate::formats::notation::counted;
use crate::results::Query;
use crate::results::worker::{Footprint, Missing, Outcome};

/// The cells of one row.
pub type Row = Vec<Text>;

#[derive(Clone)]
pub enum Block {
    Text(Text),
    /// A note or an error that must be read whole.
    Alert(Text),
    /// Why a result is not there.
    Missing(Missing),
    Table(Arc<Grid>),
    /// The first list of a page has its cursor.
    List(List),
    Figure(Arc<Figure>),
    Source(Source),
    /// Stacks of blocks: side by side if there is room, and else one below the other.
    Columns(Vec<Vec<Block>>),
}

/// Cells in columns.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    /// Empty if it has none.
    pub headings: Row,
    pub rows: Vec<Row>,
    /// The columns that hold numbers, and are set flush right.
    pub numeric: Vec<usize>,
    /// For a grid whose cells are shown whole or not at all: how many of its first columns always
    /// show, while the others scroll.
    pub fixed: Option<usize>,
    /// The column of the cursor, which is kept in sight.
    pub column: Option<usize>,
}

impl Grid {
    pub fn new(headings: Row, rows: Vec<Row>) -> Self {
        Self { headings, rows, ..Self::default() }
    }

    pub fn columns(&self) -> usize {
        self.rows.iter().chain([&self.headings]).map(Vec::len).max().unwrap_or(0)
    }
}

impl Footprint for Grid {
    fn bytes(&self) -> usize {
        self.rows.iter().map(Vec::bytes).sum()
    }
}

/// The text as it was typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub text: SharedText,
    /// The byte at which the input starts, after comments or other objects.
    pub start: usize,
    /// The bytes that are at fault.
    pub error: Range<usize>,
}

impl From<Text> for Block {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

impl From<Grid> for Block {
    fn from(grid: Grid) -> Self {
        Self::Table(grid.into())
    }
}

impl From<List> for Block {
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

impl From<Figure> for Block {
    fn from(figure: Figure) -> Self {
        Self::Figure(figure.into())
    }
}

/// A result that may be missing while the rest of its page shows.
impl<T: Into<Self>> From<Outcome<T>> for Block {
    fn from(outcome: Outcome<T>) -> Self {
        outcome.map_or_else(Self::Missing, Into::into)
    }
}

impl Block {
    /// The block itself, or all those in its columns.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Columns(columns) => columns.iter().flatten().flat_map(Self::leaves).collect(),
            _ => vec![self],
        }
    }
}

/// What a view builds.
#[derive(Clone, Default)]
pub struct Page {
    pub blocks: Vec<Block>,
    /// The results that can be exported from it, the main one first.
    pub exports: Vec<Query>,
    /// What is odd about it without being a block, for `check` to report.
    pub warnings: Vec<String>,
    /// Why a cell is missing: the first failure, or else the last other cause.
    missing_cell: Option<Missing>,
}

impl Page {
    pub fn add(&mut self, block: impl Into<Block>) {
        self.blocks.push(block.into());
    }

    /// A cell of a table whose parts arrive one by one.
    pub fn cell(&mut self, outcome: Outcome<impl Into<Text>>) -> Text {
        let missing = match outcome {
            Ok(cell) => return cell.into(),
            Err(missing) => missing,
        };
        let is_failure = |missing: &Missing| matches!(missing, Missing::Failed(_));
        let mark = if is_failure(&missing) { Role::Bad.on("✗") } else { faint("…") };
        if !self.missing_cell.as_ref().is_some_and(is_failure) {
            self.missing_cell = Some(missing);
        }
        mark
    }

    /// Says why cells are missing, or else the `verdict` that they lead to.
    pub fn conclude(&mut self, verdict: Text) {
        match self.missing_cell.take() {
            Some(missing) => self.add(Block::Missing(missing)),
            None if verdict.is_empty() => {}
            None => self.add(verdict),
        }
    }

    /// A heading with the length of a list, or how far the count has come.
    pub fn count(&mut self, name: &str, list: &List, noun: &str) {
        let heading = |count| Role::Strong.words(format!("{name}{}", counted(count, noun)));
        self.add(list.len.clone().map(heading));
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().flat_map(Block::leaves)
    }

    /// The list that has the cursor.
    pub fn list(&self) -> Option<&List> {
        self.leaves()
            .find_map(|block| if let Block::List(list) = block { Some(list) } else { None })
    }
}
