//! Lists too long to hold. The worker makes them a page at a time, and searches them.

use std::ops::ControlFlow;
use std::rc::Rc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::CheckedSub;

use super::block::{Grid, Row};
use super::context::Context;
use super::panes::View;
use crate::figures::text::{LONGEST, Text, remark};
use crate::formats::notation::to_ascii;
use crate::results::worker::{Done, Footprint, Outcome, Worker, small};
use crate::support::limits::grouped;
use crate::{Error, Progress, Result};

const PAGE: usize = 128;
const REACH: usize = 100_000;

/// The rows that are wanted.
pub struct Wanted<'a> {
    pub skip: &'a BigUint,
    /// The most names in one set.
    pub most: usize,
    pub progress: &'a Progress,
}

/// Takes the next row, and says whether more are wanted.
pub type Visit<'a> = &'a mut dyn FnMut(Row) -> ControlFlow<()>;

type MakeRows = dyn Fn(&Wanted, Visit) -> Result<()> + Send + Sync;

/// What makes the rows of a list on the worker. It holds only references to results.
pub struct Rows(Box<MakeRows>);

small!(Rows);

impl Footprint for Vec<Row> {
    fn bytes(&self) -> usize {
        self.iter().map(Vec::bytes).sum()
    }
}

/// The rows that `make` visits, from the first that is wanted. They are the same rows for as long
/// as the input is equal.
pub fn rows<I, F>(cx: &Context, input: I, make: F) -> Outcome<Done<Rows>>
where
    I: Clone + PartialEq + Send + Sync + 'static,
    F: Fn(&I, &Wanted, Visit) -> Result<()> + Send + Sync + 'static,
{
    cx.results.ask(input, move |input, _| {
        Ok(Rows(Box::new(move |wanted, visit| make(&input, wanted, visit))))
    })
}

/// Refuses a row that is too far down a list whose rows are made one from another.
pub fn within_reach(row: usize) -> Result<usize> {
    if row > REACH {
        let most = grouped(REACH);
        let cause = format!("This list is made row by row, and only its first {most} are shown.");
        return Err(Error::invalid(cause));
    }
    Ok(row)
}

impl Wanted<'_> {
    pub fn first(&self) -> usize {
        usize::try_from(self.skip).unwrap_or(usize::MAX)
    }

    /// Serves the rows from an iterator, making only those that are wanted.
    pub fn serve<T>(
        &self,
        items: impl Iterator<Item = T>,
        mut row: impl FnMut(T) -> Result<Row>,
        visit: Visit,
    ) -> Result<()> {
        let skip = self.first();
        for (index, item) in items.enumerate() {
            self.progress.check()?;
            if index >= skip && visit(row(item)?).is_break() {
                break;
            }
        }
        Ok(())
    }
}

impl Done<Rows> {
    /// Up to `length` rows from one on.
    pub fn slice(&self, worker: &Worker, from: &BigUint, length: usize) -> Outcome<Vec<Row>> {
        let (first, offset) = from.div_rem(&PAGE.into());
        let offset = usize::try_from(offset).unwrap_or(0);
        let page = |later: usize| {
            worker.ask((self.clone(), &first + later), |(all, number), progress| {
                let mut rows = Vec::new();
                (all.0)(&Wanted { skip: &(number * PAGE), most: LONGEST, progress }, &mut |row| {
                    rows.push(row);
                    if rows.len() < PAGE {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                })?;
                Ok(rows)
            })
        };
        // All pages are asked for before any is waited for.
        let pages = (0..(offset + length).div_ceil(PAGE)).map(page).collect_vec();
        let pages: Vec<Done<Vec<Row>>> = pages.into_iter().try_collect()?;
        Ok(pages.iter().flat_map(|page| page.iter()).skip(offset).take(length).cloned().collect())
    }

    /// The first row from one on, and then from the start, that has every word of the query.
    pub fn search(&self, worker: &Worker, query: &str, from: BigUint) -> Outcome<Option<BigUint>> {
        let input = (self.clone(), words(query, ","), from);
        let found = worker.ask(input, |(all, query, from), progress| {
            progress.stage("searching", 0);
            let mut found = None;
            for (start, end) in [(from.clone(), None), (BigUint::ZERO, Some(from))] {
                let mut number = start.clone();
                (all.0)(&Wanted { skip: &start, most: usize::MAX, progress }, &mut |row| {
                    let pieces =
                        row.iter().flat_map(|cell| &cell.0).map(|own| own.text.to_string());
                    let texts = pieces.chain(row.iter().map(Text::to_string));
                    let own = texts.flat_map(|text| words(&text, "")).collect_vec();
                    found = query.iter().all(|word| own.contains(word)).then(|| number.clone());
                    number += 1_u8;
                    progress.advance(1);
                    let is_over = found.is_some()
                        || end.as_ref().is_some_and(|end| number >= *end)
                        || progress.check().is_err();
                    if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                })?;
                progress.check()?;
                if found.is_some() {
                    break;
                }
            }
            Ok(found)
        })?;
        Ok((*found).clone())
    }
}

/// The words of a text, spelled so that x₁, `x_1` and x1 are the same.
fn words(text: &str, separators: &str) -> Vec<String> {
    let is_gap = |c: char| c.is_whitespace() || "{}<>|".contains(c) || separators.contains(c);
    let bare = |word: &str| word.replace(['_', ',', '*', '"'], "");
    to_ascii(text).split(is_gap).map(bare).filter(|word| !word.is_empty()).collect()
}

/// Where the cursor of a list is.
#[derive(Clone, Debug, PartialEq)]
pub enum Cursor {
    /// At the top, since no one has moved it.
    Unmoved,
    At(BigUint),
    /// On no row until it is moved.
    Nowhere,
    /// On the row of the selected vertex, if there is one. It is moved by selecting another.
    Selection(Option<usize>),
}

/// A number of rows, and a way to get any range of them.
#[derive(Clone)]
pub struct List {
    /// The headings and the layout of the columns, without rows.
    pub columns: Grid,
    pub len: Outcome<BigUint>,
    /// It may be past the end; [`Self::row`] is not.
    pub cursor: Cursor,
    pub is_numbered: bool,
    /// What is said in place of no rows.
    pub if_empty: Text,
    /// The rows as they are searched, and as they are shown unless there is `live`.
    pub rows: Option<Done<Rows>>,
    /// For rows that change from frame to frame, or are too quickly made to ask the worker.
    live: Option<Rc<dyn Fn(usize) -> Row>>,
}

impl List {
    /// Numbered rows, with the cursor where the scene has that of a view.
    pub fn new(cx: &Context, view: View, rows: Done<Rows>, len: Outcome<BigUint>) -> Self {
        let cursor = cx.viewpoint.rows.get(&view).cloned().map_or(Cursor::Unmoved, Cursor::At);
        let (columns, if_empty) = Default::default();
        Self { columns, len, cursor, is_numbered: true, if_empty, rows: Some(rows), live: None }
    }

    /// Rows without numbers, which are made as they are drawn.
    pub fn live(len: usize, cursor: Cursor, row: impl Fn(usize) -> Row + 'static) -> Self {
        let (columns, if_empty, rows) = Default::default();
        let (len, live) = (Ok(len.into()), Some(Rc::new(row) as _));
        Self { columns, len, cursor, is_numbered: false, if_empty, rows, live }
    }

    pub fn headed(mut self, headings: impl IntoIterator<Item = impl std::fmt::Display>) -> Self {
        self.columns.headings = headings.into_iter().map(remark).collect();
        self
    }

    pub fn or_else(self, if_empty: &str) -> Self {
        Self { if_empty: remark(if_empty), ..self }
    }

    /// The row that the cursor has been put on, or the last if that is past the end.
    pub fn row(&self) -> Option<BigUint> {
        let row = match &self.cursor {
            Cursor::At(row) => row.clone(),
            Cursor::Selection(row) => (*row)?.into(),
            Cursor::Unmoved | Cursor::Nowhere => return None,
        };
        match &self.len {
            Ok(len) => Some(row.min(len.checked_sub(&1_u8.into())?)),
            Err(_) => Some(row),
        }
    }

    /// The first row of a window that holds the cursor, and starts as near to `top` as it can.
    pub fn top(&self, top: &BigUint, height: usize) -> BigUint {
        let less = |number: &BigUint, by: usize| number.checked_sub(&by.into()).unwrap_or_default();
        let top = self.len.as_ref().map_or(top.clone(), |len| less(len, height).min(top.clone()));
        let row = self.row().unwrap_or_default();
        top.clamp(less(&row, height.saturating_sub(1)), row)
    }

    /// Up to `length` rows from one on, under the headings.
    pub fn window(&self, worker: &Worker, from: &BigUint, length: usize) -> Outcome<Grid> {
        let index = |number: &BigUint| usize::try_from(number).unwrap_or(usize::MAX);
        let rows = match (&self.live, &self.rows) {
            (Some(row), _) => {
                (index(from)..index(&self.len.clone()?)).take(length).map(&**row).collect()
            }
            (None, Some(rows)) => rows.slice(worker, from, length)?,
            (None, None) => Vec::new(),
        };
        Ok(Grid { rows, ..self.columns.clone() })
    }

    /// The row under the cursor.
    pub fn current(&self, cx: &Context) -> Outcome<Option<Row>> {
        Ok(self.window(cx.results.worker, &self.row().unwrap_or_default(), 1)?.rows.pop())
    }
}
