//! A panel that is ready to be measured and drawn: its lists have the rows that may show.

use std::sync::Arc;

use itertools::Itertools;

use super::figure::Picture;
use super::grid::{Table, Window};
use super::stack::{Heights, Stack};
use crate::BigUint;
use crate::figures::text::{Role, Text, faint, text};
use crate::results::worker::{Missing, Worker};
use crate::support::error::OVER_BUDGET;
use crate::tui::paint::styler::Styler;
use crate::views::{Block, Grid, List, Panel, Pointer, Source, why_missing};

/// The columns between two stacks that stand side by side.
pub const GAP: usize = 3;

pub enum Part {
    Paragraph { text: Text, weight: Weight, is_pointed: bool },
    Table(Box<Table>),
    Picture(Picture),
    Source(Source),
    Columns(Vec<Vec<Part>>),
}

/// How much it matters that a paragraph is seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weight {
    /// Faint words beside a result.
    Remark,
    Plain,
    Alert,
}

/// The columns that something needs to be of use, and those that show all of it.
#[derive(Clone, Copy, Default)]
pub struct Widths {
    pub least: usize,
    pub whole: usize,
}

impl Part {
    fn widths(&self, styler: &Styler) -> Widths {
        let up_to = |whole: usize, least: usize| Widths { least: whole.min(least), whole };
        match self {
            Self::Paragraph { text, .. } => up_to(styler.width(text).min(30), 16),
            Self::Table(table) => {
                up_to(table.width(), if table.scrolls_by_columns() { 34 } else { 46 })
            }
            Self::Picture(picture) => picture.widths(),
            Self::Source(_) => up_to(30, 20),
            Self::Columns(columns) => {
                let all = columns.iter().map(|parts| widths(parts, styler)).collect_vec();
                let whole =
                    all.iter().map(|own| own.whole + GAP).sum::<usize>().saturating_sub(GAP);
                Widths { least: all.iter().map(|own| own.least).max().unwrap_or(0), whole }
            }
        }
    }
}

pub fn widths(parts: &[Part], styler: &Styler) -> Widths {
    parts.iter().map(|part| part.widths(styler)).fold(Widths::default(), |a, b| Widths {
        least: a.least.max(b.least),
        whole: a.whole.max(b.whole),
    })
}

pub struct Content {
    pub panel: Panel,
    pub parts: Vec<Part>,
    /// The work that the panel as a whole, or the rows of a list, still wait for.
    pub delay: Option<Missing>,
}

fn busy(missing: &Missing) -> Option<Missing> {
    matches!(missing, Missing::Busy(_)).then(|| missing.clone())
}

/// What turns blocks into parts.
struct Preparer<'a> {
    worker: &'a Worker,
    styler: &'a Styler,
    /// The first row of the list with the cursor on the last frame; taken by that list.
    top: Option<&'a BigUint>,
    height: usize,
    /// It is given up once it has been found.
    pointer: Option<&'a Pointer>,
    delay: Option<Missing>,
}

impl Preparer<'_> {
    fn paragraph(&mut self, text: Text, weight: Weight) -> Part {
        let is_memory = weight == Weight::Alert && text.to_string().contains(OVER_BUDGET);
        let text = if is_memory { text![text, faint(". The keys S b double it.")] } else { text };
        let pointer =
            self.pointer.take_if(|own| own.column.is_empty() && own.is_in(&text.to_string()));
        Part::Paragraph { text, weight, is_pointed: pointer.is_some() }
    }

    fn missing(&mut self, missing: &Missing) -> Part {
        let has_failed = matches!(missing, Missing::Failed(_));
        self.paragraph(why_missing(missing), if has_failed { Weight::Alert } else { Weight::Plain })
    }

    fn table(&mut self, grid: Arc<Grid>, window: Option<Window>) -> Part {
        let pointed = self.pointer.and_then(|pointer| pointer.find(&grid));
        self.pointer.take_if(|_| pointed.is_some());
        Part::Table(Table::new(grid, window, pointed, self.styler).into())
    }

    fn list(&mut self, list: &List) -> Part {
        let last_top = self.top.take();
        let first = list.top(last_top.unwrap_or(&BigUint::ZERO), self.height);
        match list.window(self.worker, &first, self.height) {
            Err(missing) => {
                self.delay = self.delay.take().or(busy(&missing));
                self.missing(&missing)
            }
            Ok(grid) if grid.rows.is_empty() && first.bits() == 0 => {
                self.paragraph(list.if_empty.clone(), Weight::Plain)
            }
            Ok(grid) => {
                let window = Window { list: list.clone(), first, last_top: last_top.cloned() };
                self.table(grid.into(), Some(window))
            }
        }
    }

    fn parts(&mut self, blocks: &[Block]) -> Vec<Part> {
        let part = |block: &Block| match block {
            Block::Text(text) if text.0.iter().all(|piece| piece.role == Role::Faint) => {
                self.paragraph(text.clone(), Weight::Remark)
            }
            Block::Text(text) => self.paragraph(text.clone(), Weight::Plain),
            Block::Alert(text) => self.paragraph(text.clone(), Weight::Alert),
            Block::Missing(missing) => self.missing(missing),
            Block::Table(grid) => self.table(grid.clone(), None),
            Block::List(list) => self.list(list),
            Block::Figure(figure) => Part::Picture(Picture::new(figure.clone(), self.styler)),
            Block::Source(source) => Part::Source(source.clone()),
            Block::Columns(columns) => {
                let filled = columns.iter().filter(|blocks| !blocks.is_empty());
                Part::Columns(filled.map(|blocks| self.parts(blocks)).collect())
            }
        };
        blocks.iter().map(part).collect()
    }
}

impl Content {
    /// Fetches up to `height` rows of each list, from near the row that was last at the `top`.
    pub fn new(
        panel: Panel,
        worker: &Worker,
        styler: &Styler,
        (top, height): (&BigUint, usize),
        pointer: Option<&Pointer>,
    ) -> Self {
        let (delay, height) = (panel.missing.as_ref().and_then(busy), height.max(1));
        let mut preparer = Preparer { worker, styler, top: Some(top), height, pointer, delay };
        Self { parts: preparer.parts(&panel.page.blocks), delay: preparer.delay, panel }
    }

    pub fn widths(&self, styler: &Styler) -> Widths {
        widths(&self.parts, styler)
    }

    pub fn heights(&self, width: usize, styler: &Styler) -> Heights {
        Stack::new(&self.parts, width, styler).heights()
    }
}
