//! Lists too long to hold. The worker counts them, searches them, and makes a page at a time.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use super::rows;
use crate::Error;
use crate::formats::notation::to_ascii;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::text::{LONGEST, Text, faint, text};
use crate::tui::worker::{Answer, Done};
use crate::{Progress, Result};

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

pub trait Source: Send + Sync {
    fn count(&self, progress: &Progress) -> Result<BigUint>;
    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()>;
}

pub type List = Done<Box<dyn Source>>;

/// The list of a source, which is the same list for as long as the source is equal.
pub fn of<S: Source + Clone + PartialEq + 'static>(app: &App, source: S) -> Answer<List> {
    app.worker.ask(source, |source, _| Ok(Box::new(source) as Box<dyn Source>))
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

pub fn count(app: &App, list: &List) -> Answer<Done<BigUint>> {
    app.worker.ask(list.clone(), |list, progress| Ok(list.count(progress)?))
}

fn page_of(app: &App, list: &List, number: BigUint) -> Answer<Done<Vec<Text>>> {
    app.worker.ask((list.clone(), number), |(list, number), progress| {
        let mut rows = Vec::new();
        list.rows(&Wanted { skip: &(number * PAGE), most: LONGEST, progress }, &mut |row| {
            rows.push(row);
            if rows.len() < PAGE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(rows)
    })
}

/// Up to `length` rows from one on.
pub fn slice(app: &App, list: &List, from: &BigUint, length: usize) -> Answer<Vec<Text>> {
    let (first, offset) = from.div_rem(&PAGE.into());
    let offset = usize::try_from(offset).unwrap_or(0);
    let pages = (0..(offset + length).div_ceil(PAGE))
        .map(|later| page_of(app, list, &first + later))
        .collect_vec();
    let pages: Vec<Done<Vec<Text>>> = pages.into_iter().try_collect()?;
    Ok(pages.iter().flat_map(|page| page.iter()).skip(offset).take(length).cloned().collect())
}

/// The row under the cursor of a view.
pub fn current(app: &App, list: &List, view: View) -> Answer<Option<Text>> {
    Ok(slice(app, list, &app.cursors.get(view).row, 1)?.pop())
}

/// Draws the visible rows with their numbers, or `empty` if there are none.
pub fn draw(app: &App, page: &mut Page, view: View, list: &List, empty: &str) -> Answer<()> {
    let count = count(app, list).ok();
    let top = rows::window(app, page, view, count.as_deref()).top;
    let shown = slice(app, list, &top, page.height())?;
    if shown.is_empty() && top.bits() == 0 {
        page.wrap(faint(empty), usize::MAX);
    }
    let digits = grouped(&top + shown.len()).len();
    let has_numbers = digits * 5 <= page.width() && page.width() >= 30 && view != View::Collapse;
    let numbered = |(offset, row): (usize, Text)| {
        if has_numbers {
            text![faint(format!("{:>digits$} ", grouped(&top + offset + 1_u8))), row]
        } else {
            row
        }
    };
    rows::draw(app, page, view, &shown.into_iter().enumerate().map(numbered).collect_vec(), true);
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
pub fn search(app: &App, list: List, query: &str, from: BigUint) -> Answer<Option<BigUint>> {
    let found =
        app.worker.ask((list, words(query, ","), from), |(list, query, from), progress| {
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
