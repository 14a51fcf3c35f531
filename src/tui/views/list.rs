//! Lists too long to hold. The worker counts them, searches them, and makes a page at a time.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use super::context::Context;
use super::rows;
use crate::figures::text::{LONGEST, Text, faint};
use crate::formats::notation::to_ascii;
use crate::results::worker::{Done, Outcome, small};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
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

pub type Visit<'a> = &'a mut dyn FnMut(Text) -> ControlFlow<()>;

/// What makes the rows of a list. It holds only references to results.
pub trait RowSource: Send + Sync {
    fn count(&self, progress: &Progress) -> anyhow::Result<BigUint>;
    /// Visits the rows from the first that is wanted, until `visit` breaks.
    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()>;
}

small!(Box<dyn RowSource>);

pub type List = Done<Box<dyn RowSource>>;

/// The list of a source, which is the same list for as long as the source is equal.
pub fn of<S: RowSource + Clone + PartialEq + 'static>(cx: &Context, source: S) -> Outcome<List> {
    cx.results.ask(source, |source, _| Ok(Box::new(source) as Box<dyn RowSource>))
}

/// Refuses a row that is too far down a list whose rows are made one from another.
pub fn within_reach(row: usize) -> Result<usize> {
    if row > REACH {
        let cause = format!(
            "This list is made row by row, and only its first {} are shown. Home goes back.",
            grouped(REACH)
        );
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
        mut row: impl FnMut(T) -> Result<Text>,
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

pub fn count(cx: &Context, list: &List) -> Outcome<Done<BigUint>> {
    cx.results.ask(list.clone(), |list, progress| list.count(progress))
}

fn page_of(cx: &Context, list: &List, number: BigUint) -> Outcome<Done<Vec<Text>>> {
    cx.results.ask((list.clone(), number), |(list, number), progress| {
        let mut rows = Vec::new();
        list.rows(&Wanted { skip: &(number * PAGE), most: LONGEST, progress }, &mut |row| {
            rows.push(row);
            if rows.len() < PAGE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(rows)
    })
}

/// Up to `length` rows from one on.
pub fn slice(cx: &Context, list: &List, from: &BigUint, length: usize) -> Outcome<Vec<Text>> {
    let (first, offset) = from.div_rem(&PAGE.into());
    let offset = usize::try_from(offset).unwrap_or(0);
    let pages = (0..(offset + length).div_ceil(PAGE))
        .map(|later| page_of(cx, list, &first + later))
        .collect_vec();
    let pages: Vec<Done<Vec<Text>>> = pages.into_iter().try_collect()?;
    Ok(pages.iter().flat_map(|page| page.iter()).skip(offset).take(length).cloned().collect())
}

/// The row under the cursor of a view.
pub fn current(cx: &Context, list: &List, view: View) -> Outcome<Option<Text>> {
    Ok(slice(cx, list, &cx.scroll(view).row, 1)?.pop())
}

/// Draws the visible rows with their numbers below a heading, or `empty` if there are none.
pub fn draw(
    cx: &Context,
    page: &mut Page,
    view: View,
    list: &List,
    heading: Option<Text>,
    empty: &str,
) -> Outcome<()> {
    let (count, above) = (count(cx, list).ok(), page.take_top(heading.iter().len()));
    let top = rows::window(cx, page, view, count.as_deref()).top;
    let shown = slice(cx, list, &top, page.height())?;
    if shown.is_empty() && top.bits() == 0 {
        page.wrap(faint(empty), usize::MAX);
    }
    let digits = grouped(&top + shown.len()).len();
    let has_numbers = digits * 5 <= page.width() && page.width() >= 30 && view != View::Collapse;
    // The rule keeps a number from being read as part of its row.
    let numbered = |number: String, rule: &str, body: Text| {
        let label = has_numbers.then(|| faint(format!("{number:>digits$}{rule} ")));
        rows::Row { label: label.unwrap_or_default(), body, excerpt: None }
    };
    let heading = heading.map(|heading| (above, numbered(String::new(), " ", heading)));
    let rows = (1_u32..).zip(shown).map(|(offset, row)| numbered(grouped(&top + offset), "│", row));
    rows::draw(cx, page, view, heading.as_ref(), &rows.collect_vec(), true);
    Ok(())
}

/// The words of a text, spelled so that x₁, `x_1` and x1 are the same.
fn words(text: &str, separators: &str) -> Vec<String> {
    let plain = to_ascii(text);
    let parts =
        plain.split(|c: char| c.is_whitespace() || "{}<>|".contains(c) || separators.contains(c));
    parts
        .map(|word| word.replace(['_', ',', '*', '"'], ""))
        .filter(|word| !word.is_empty())
        .collect()
}

/// The first row from one on, and then from the start, that has every word of the query.
pub fn search(cx: &Context, list: List, query: &str, from: BigUint) -> Outcome<Option<BigUint>> {
    let found =
        cx.results.ask((list, words(query, ","), from), |(list, query, from), progress| {
            progress.stage("searching", 0);
            let mut found = None;
            for (start, end) in [(from.clone(), None), (BigUint::ZERO, Some(from))] {
                let mut row = start.clone();
                list.rows(&Wanted { skip: &start, most: usize::MAX, progress }, &mut |text| {
                    let own = text
                        .0
                        .iter()
                        .flat_map(|piece| words(&piece.text, ""))
                        .chain(words(&text.to_string(), ""))
                        .collect_vec();
                    if query.iter().all(|word| own.contains(word)) {
                        found = Some(row.clone());
                    }
                    row += 1_u8;
                    progress.advance(1);
                    let is_over = found.is_some()
                        || end.as_ref().is_some_and(|end| row >= *end)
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
