//! A table that fills in as it is computed, beside its plot. The paper's experiments are one.

use std::ops::Range;

use crate::figures::text::rounded;
use itertools::Itertools;
use num_bigint::Sign;
use ratatui::layout::{Rect, Size};

use super::cells::why_missing;
use super::context::Context;
use super::plot;
use super::rows;
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::figures::text::{Role, Text, column, faint, listed, strong, text};
use crate::formats::notation::{self, counted};
use crate::results::table::{
    Cell, CellState, Column, Definition, Plot, Point, Quantity, Table, for_display,
};
use crate::results::worker::{Done, Footprint, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;

pub const TABLE: ViewSpec = ViewSpec {
    name: "Table",
    about: "a row for each value of a parameter, or each object",
    definition: "With a line such as n = 7 in the text, there is a row for each value of n; \
        otherwise one for each object in the text. Enter opens a row as the input, m changes the \
        columns, the rows and the plot, and w exports the table.",
    example: |cx| example(cx, View::Table),
    draw: |cx, page| draw(cx, page, View::Table),
    least: Size::new(200, 14),
    sizing: Sizing::Anchored,
    ..PLAIN
};

pub const EXPERIMENTS: ViewSpec = ViewSpec {
    name: "Experiments",
    about: "the paper's tables, computed now",
    definition: "Each row is an ideal of the paper's families, and P is its polarization. In the \
        plot, a digit is the number of the paper's table, and ● stands for several. Our times for \
        P depolarize it first, so they are not those of a direct method.",
    example: |cx| example(cx, View::Experiments),
    draw: |cx, page| draw(cx, page, View::Experiments),
    least: Size::new(200, 100),
    sizing: Sizing::Picture,
    ..PLAIN
};

/// Up to this many rows are sorted and plotted while they fill. More would slow the drawing.
const LIVE_ROWS: usize = 2000;
/// The most lines below the table.
const LEGEND_LINES: usize = 4;
/// The widest that a cell is drawn.
const WIDEST: usize = 34;

/// The rows in the order shown, and the points of the plot.
struct Arranged {
    order: Option<Vec<usize>>,
    points: Vec<Point>,
}

impl Arranged {
    fn new(table: &Table, definition: &Definition) -> Self {
        let points = definition.plot.as_ref().map_or_else(Vec::new, |plot| table.points(plot));
        Self { order: definition.sort.as_ref().map(|sort| table.order(sort)), points }
    }
}

impl Footprint for Arranged {
    fn bytes(&self) -> usize {
        size_of_val(&*self.points) + self.order.as_deref().map_or(0, size_of_val)
    }
}

/// A table as it stands on the screen.
pub struct Shown {
    pub definition: Definition,
    pub table: Done<Table>,
    /// Why some cells are still empty, if they are.
    pub filled: Outcome<Done<()>>,
    arranged: Done<Arranged>,
    /// The cursor, among the rows as they are shown and among the columns.
    place: usize,
    cursor: usize,
}

impl Shown {
    pub fn of(cx: &Context, view: View) -> Outcome<Self> {
        let definition = definition(cx, view)?;
        let columns = definition.needed_columns();
        let table = if view == View::Experiments {
            cx.results.ask((columns, cx.scene.over), |(columns, over), _| {
                Ok(Table::experiments_with(&columns, over)?)
            })
        } else {
            let (scene, ranges) = (cx.scene, definition.ranges.clone());
            let input =
                (scene.text(), scene.options(), scene.pick.clone(), scene.over, ranges, columns);
            cx.results.ask(input, |(text, options, pick, over, ranges, columns), progress| {
                Ok(Table::new(&text, options, pick.as_ref(), over, &ranges, &columns, progress)?)
            })
        }?;
        let filled = cx.results.ask(table.clone(), |table, progress| table.fill(progress));
        let arranged = if table.len() <= LIVE_ROWS {
            table.part(Arranged::new(&table, &definition))
        } else if filled.is_ok() {
            let input = (table.clone(), definition.clone());
            cx.results
                .ask(input, |(table, definition), _| Ok(Arranged::new(&table, &definition)))?
        } else {
            table.part(Arranged { order: None, points: Vec::new() })
        };
        // The cursor starts on the row that the other panes show.
        if view == View::Table
            && !cx.scrolls.borrow().has(view)
            && !definition.ranges.is_empty()
            && definition.sort.is_none()
        {
            let is_shown = |&row: &usize| *table.input(row).text == *cx.scene.text();
            let shown = (0..table.len().min(100)).find(is_shown).filter(|_| !cx.is_presenting);
            cx.fit(view, |scroll| scroll.row = shown.unwrap_or(0).into());
        }
        if let Some(row) = cx.scroll(view).follows {
            let place =
                arranged.order.as_ref().and_then(|all| all.iter().position(|&own| own == row));
            cx.fit(view, |scroll| {
                (scroll.row, scroll.follows) = (place.unwrap_or(row).into(), None);
            });
        }
        let scroll = cx.scroll(view);
        let place = scroll.index().min(table.len().saturating_sub(1));
        let cursor = scroll.column.min(table.headings().len().saturating_sub(1));
        Ok(Self { definition, table, filled, arranged, place, cursor })
    }

    fn row_at(&self, place: usize) -> usize {
        self.arranged.order.as_ref().map_or(place, |order| order[place])
    }

    /// The row under the cursor.
    pub fn row(&self) -> usize {
        self.row_at(self.place)
    }

    /// The column under the cursor.
    pub fn column(&self) -> &Column {
        &self.table.headings()[self.cursor]
    }

    fn heading(&self, column: usize, has_cursor: bool) -> Text {
        let own = &self.table.headings()[column];
        let sort = self.definition.sort.as_ref().filter(|sort| sort.column == *own);
        let arrow = sort.map_or("", |sort| if sort.descending { " ↓" } else { " ↑" });
        let role = if has_cursor && column == self.cursor { Role::Key } else { Role::Faint };
        role.on(own.heading() + arrow)
    }

    fn cell(&self, row: usize, column: usize) -> Text {
        match self.table.cell(row, column) {
            CellState::Waiting => faint("…"),
            CellState::Failed(_) => Role::Bad.on("✗"),
            CellState::Done(Cell::Count(count)) if count.sign() != Sign::Minus => {
                rounded(count.magnitude()).into()
            }
            CellState::Done(Cell::Number(count @ 0..)) if column >= self.table.keys() => {
                grouped(count).into()
            }
            CellState::Done(cell) => for_display(&cell).into(),
        }
    }

    /// What all the headings mean, or how to find out if that would take too much of the page.
    fn legend(&self, page: &Page) -> Text {
        let quantities = self.table.headings().iter().flat_map(Column::quantities).unique();
        let meanings = quantities.map(|own| {
            text![own.heading.replace(' ', "\u{a0}"), faint(format!(": {}.", own.meaning))]
        });
        let legend = listed(meanings, " ", usize::MAX);
        let lines = page.styler.wrapped(&legend, page.width(), LEGEND_LINES + 1).len();
        if lines <= LEGEND_LINES.min(page.height() / 3) {
            legend
        } else {
            faint("← and → choose a column, and say what it means.")
        }
    }

    /// Whether a column holds numbers, which are set flush right.
    fn is_numeric(&self, column: usize) -> bool {
        let mut cells =
            (0..self.table.len().min(20)).filter_map(|row| self.table.cell(row, column).done());
        cells.any(|cell| {
            matches!(cell, Cell::Number(_) | Cell::Count(_) | Cell::Ratio(..) | Cell::Time(_))
        })
    }

    /// In the plot, rows show the first of several keys, unless an axis shows it.
    fn has_marks(&self) -> bool {
        let first = &self.table.headings()[0];
        let is_axis = |plot: &Plot| plot.x == *first || plot.y == *first;
        self.table.keys() > 1 && !self.definition.plot.as_ref().is_some_and(is_axis)
    }

    /// The first key of a row, if that is a single character.
    fn mark(&self, row: usize) -> Text {
        let key = self.table.cell(row, 0).done().as_ref().map(Cell::to_string);
        strong(key.filter(|key| key.chars().count() == 1).unwrap_or_else(|| plot::DOT.into()))
    }
}

/// The scene's definition, with the usual one for whatever it leaves open.
fn definition(cx: &Context, view: View) -> Outcome<Definition> {
    let own = cx.scene.table.clone();
    if view == View::Experiments {
        return Ok(own.for_experiments());
    }
    if !own.columns.is_empty() {
        return Ok(own);
    }
    let input = (own, cx.scene.text(), cx.results.object()?);
    let completed =
        cx.results.ask(input, |(own, text, object), _| Ok(own.completed(&text, &object)));
    completed.map(|definition| (*definition).clone())
}

/// The keys, and as many of the other columns as fit, with the cursor's among them.
fn visible(widths: &[usize], keys: usize, cursor: usize, room: usize) -> Vec<usize> {
    let needs =
        |columns: Range<usize>| widths[columns].iter().map(|width| width + 2).sum::<usize>();
    let fits = |columns: Range<usize>| needs(0..keys) + needs(columns) <= room + 2;
    let first = (keys..cursor).find(|&first| fits(first..cursor + 1)).unwrap_or(cursor.max(keys));
    let rest = (first..widths.len()).take_while(|&last| last == first || fits(first..last + 1));
    (0..keys).chain(rest).collect()
}

fn draw(cx: &Context, page: &mut Page, view: View) -> Outcome<()> {
    let shown = Shown::of(cx, view)?;
    let (table, over) = (&shown.table, notation::coefficients(cx.scene.over));
    cx.fit(view, |scroll| scroll.column = shown.cursor);
    if view == View::Table {
        page.surface.title =
            Some(strong(format!("Table over {over}: {}", counted(table.len(), "row"))));
    } else if table.headings().iter().flat_map(Column::quantities).any(Quantity::is_timed) {
        page.footer(faint("Our times for P include depolarizing it first."), 1);
    }
    let about = format!("{}: {}", shown.column().heading(), shown.column().meaning());
    let status = match (&shown.filled, table.cell(shown.row(), shown.cursor)) {
        (_, CellState::Failed(cause)) => Role::Bad.on(cause),
        (Err(missing), _) => why_missing(missing),
        _ if table.len() == 1 => faint("For more rows, bind a parameter, as in n = 5, or press m."),
        _ if shown.cursor >= table.keys() => faint(about),
        _ if cx.is_presenting => Text::default(),
        _ => shown.legend(page),
    };
    page.footer(status, LEGEND_LINES);

    let mut left = page.within(page.area);
    let above = left.take_top(1);
    let top = rows::window(cx, &mut left, view, Some(&table.len().into())).top;
    let places = (usize::try_from(top).unwrap_or(0)..table.len()).take(left.height());
    let columns = 0..table.headings().len();
    let mut grid =
        vec![columns.clone().map(|own| shown.heading(own, cx.has_focus(view))).collect_vec()];
    for row in places.map(|place| shown.row_at(place)) {
        grid.push(
            columns.clone().map(|own| left.styler.clipped(&shown.cell(row, own), WIDEST)).collect(),
        );
    }
    let widest =
        |own: usize| grid.iter().map(|row| left.styler.width(&row[own])).max().unwrap_or(0);
    let widths = columns.map(widest).collect_vec();
    // The plot takes what the columns leave, but at least a third of the width.
    let (whole, has_plot) = (left.width(), shown.definition.plot.is_some() && left.width() >= 60);
    let needed = widths.iter().map(|width| width + 2).sum::<usize>();
    let room = if has_plot { needed.min(whole - (whole / 3).max(24)) } else { whole };
    left.area.width = room as u16;
    let above = Rect { width: left.area.width, ..above };
    let kept = visible(&widths, table.keys(), shown.cursor, room.saturating_sub(2));
    if kept.len() < widths.len() {
        let keys = if cx.is_presenting { "h l" } else { "←→" };
        let more = format!("{} of {} columns; {keys} shows more", kept.len(), widths.len());
        let rows = std::mem::take(&mut left.surface.corner);
        left.surface.corner =
            listed([faint(more), rows].into_iter().filter(|part| !part.0.is_empty()), "; ", 2);
    }
    let styler = left.styler;
    let flush_right = |own: usize, cell: &Text| {
        let is_number = shown.is_numeric(own);
        let space = if is_number { widths[own] - styler.width(cell) } else { 0 };
        text![" ".repeat(space), cell.clone()]
    };
    let line = |row: &Vec<Text>| {
        let cells = kept.iter().map(|&own| flush_right(own, &row[own]));
        rows::Row::from(Itertools::intersperse(cells, column()).collect::<Text>())
    };
    let lines = grid[1..].iter().map(line).collect_vec();
    rows::draw(cx, &mut left, view, Some(&(above, line(&grid[0]))), &lines, true);
    if let Some(chosen) = shown.definition.plot.as_ref().filter(|_| has_plot) {
        page.take_left(room);
        let current = Some(shown.row()).filter(|_| cx.has_focus(view));
        let mark = shown.has_marks().then_some(|row| shown.mark(row));
        plot::draw(page, chosen, &shown.arranged.points, mark.as_ref(), current);
    }
    Ok(())
}

fn example(cx: &Context, view: View) -> Outcome<Text> {
    let shown = Shown::of(cx, view)?;
    let (row, at) = (shown.row(), shown.cursor.max(shown.table.keys()));
    let Some(heading) = shown.table.headings().get(at) else {
        return Ok("there is no column.".into());
    };
    let start = format!("for {}, {} is ", shown.table.label(row), heading.meaning());
    Ok(text![start, shown.cell(row, at), "."])
}
