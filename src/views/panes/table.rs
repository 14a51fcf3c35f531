//! A table that fills in as it is computed, beside its plot. The other panes follow its cursor.

use itertools::Itertools;
use num_bigint::Sign;

use crate::figures::plot::{self, MOST_SERIES};
use crate::figures::text::{Role, Text, faint, listed, remark, rounded, text};
use crate::formats::notation::{self, counted};
use crate::formats::write::tables::Searched;
use crate::results::table::{Cell, CellState, Heading, Plot, RowKind, Table, for_display};
use crate::results::worker::{Outcome, refuse};
use crate::support::limits::grouped;
use crate::views::spec::{Choice, PLAIN, Spec};
use crate::views::tables::Shown;
use crate::views::{Block, Context, Cursor, Grid, List, Motion, Page, Scene, View, list};

pub const VIEW: Spec = Spec {
    name: "Table",
    title: "Table",
    terms: &[
        "census",
        "objects of a file",
        "experiments",
        "plot",
        "parameters",
        "conjecture",
        "counterexample",
    ],
    build,
    definition: "With a line such as n = 7 in the text, there is a row for each value of $n$; \
        otherwise one for each object in the text. The other panes show the selected row. The menu T \
        changes the rows, the columns and the plot. Any expression in the row's object X is a column, \
        and a condition keeps only some rows.",
    example,
    moved,
    motions: ["row", "column"],
    choice: Some(Choice { verb: "open", apply: open }),
    ..PLAIN
};

/// The most characters in a cell.
const WIDEST: usize = 60;

fn shown(cx: &Context) -> Outcome<Shown> {
    Shown::of(cx.results.worker, cx.scene)
}

/// The place of the cursor: where it was put, or else on the row that the other panes show.
fn place(cx: &Context, shown: &Shown) -> Option<usize> {
    if cx.viewpoint.follows_table() {
        return (shown.len() > 0).then(|| cx.viewpoint.index(View::Table));
    }
    let picked = cx.results.picked().ok().flatten().map(|picked| picked.index);
    let own = shown.own_row(cx.scene, picked).filter(|_| !cx.has_audience);
    shown.place_of(own?)
}

fn cell(table: &Table, row: usize, column: usize) -> Text {
    match table.cell(row, column) {
        CellState::Waiting => faint("…"),
        CellState::Failed(_) => Role::Bad.on("✗"),
        CellState::Done(Cell::Count(count)) if count.sign() != Sign::Minus => {
            rounded(count.magnitude()).into()
        }
        CellState::Done(Cell::Number(count @ 0..)) if column >= table.keys() => {
            grouped(count).into()
        }
        CellState::Done(cell) => match for_display(&cell) {
            long if long.chars().nth(WIDEST).is_some() => {
                // Part of a number would read as another.
                let start: String = long.chars().take(WIDEST).collect();
                text![start.trim_end_matches(char::is_numeric), faint("…")]
            }
            whole => whole.into(),
        },
    }
}

fn heading(column: &Heading) -> Text {
    if column.is_math { Role::Faint.math(&column.short) } else { faint(&column.short) }
}

fn rows(cx: &Context, shown: &Shown) -> Outcome<List> {
    let (table, listed) = (&shown.table, shown.listed());
    let sorted = |&index: &usize| {
        let own = &table.headings()[index];
        let sort = shown.definition.sort.as_ref().filter(|sort| sort.column.key() == own.key);
        text![heading(own), sort.map_or("", |sort| if sort.descending { " ↓" } else { " ↑" })]
    };
    let is_numeric = |&index: &usize| {
        let mut cells = (0..20).filter_map(|place| table.cell(shown.row_at(place)?, index).done());
        cells.any(|own| {
            matches!(own, Cell::Number(_) | Cell::Count(_) | Cell::Ratio(_) | Cell::Time(_))
        })
    };
    let columns = Grid {
        numeric: listed.iter().positions(is_numeric).collect(),
        fixed: Some(table.keys()),
        column: Some(shown.cursor).filter(|&cursor| cursor > 0),
        ..Grid::new(listed.iter().map(sorted).collect(), Vec::new())
    };
    // A search looks at the cells as they stand, in the order of the moment.
    let input = (table.clone(), shown.definition.sort.clone(), (shown.filled.is_ok(), shown.len()));
    let searched = list::rows(cx, input, |(table, sort, _), wanted, visit| {
        let row = |row| Ok((0..table.headings().len()).map(|own| cell(table, row, own)).collect());
        wanted.serve(table.order(sort.as_ref()).into_iter(), row, visit)
    })?;
    let cursor = place(cx, shown).map_or(Cursor::Nowhere, |place| Cursor::At(place.into()));
    let own = shown.clone();
    let mut list = List::live(shown.len(), cursor, move |place| {
        listed
            .iter()
            .filter_map(|&column| Some(cell(&own.table, own.row_at(place)?, column)))
            .collect()
    });
    (list.columns, list.rows) = (columns, Some(searched));
    Ok(list.or_else(if shown.filled.is_ok() {
        "No row is kept."
    } else {
        "No row is kept so far."
    }))
}

/// Where rows have several keys, each value of the first has its own mark, unless an axis shows it.
fn plotted(shown: &Shown, chosen: &Plot, current: Option<usize>) -> Vec<Block> {
    let (table, points, first) = (&shown.table, &shown.arranged.points, &shown.table.headings()[0]);
    if points.is_empty() {
        return vec![faint("No row has a number in both columns of the plot yet.").into()];
    }
    let key =
        |row: usize| table.cell(row, 0).done().as_ref().map(Cell::to_string).unwrap_or_default();
    let [x, y] = [&chosen.x, &chosen.y].map(|own| table.position(own).unwrap_or(0));
    let has_series = table.keys() > 1 && ![x, y].contains(&0);
    let keys = points.iter().take_while(|_| has_series).map(|point| key(point.row)).unique();
    let keys =
        Some(keys.take(MOST_SERIES + 1).collect_vec()).filter(|all| all.len() <= MOST_SERIES);
    let keys = keys.unwrap_or_default();
    let series = |row| keys.iter().position(|own| *own == key(row)).unwrap_or(0);
    let axes =
        text![heading(&table.headings()[y]), faint(" against "), heading(&table.headings()[x])];
    let mut blocks = vec![axes.into(), plot::figure(chosen, points, series, current).into()];
    if !keys.is_empty() {
        let marks =
            keys.iter().enumerate().map(|(index, key)| text![plot::mark(index), "\u{a0}", &**key]);
        blocks.push(text![heading(first), faint(": "), listed(marks, "  ", MOST_SERIES)].into());
    }
    blocks
}

/// The names and the condition that the rows depend on, and what the condition has said so far.
fn search(shown: &Shown) -> Vec<Block> {
    let (names, condition) = (&shown.definition.names, &shown.definition.condition);
    let mut lines = Vec::from_iter(
        (!names.is_empty()).then(|| text![faint("let "), names.iter().join(", ")].into()),
    );
    if !condition.is_empty() {
        let Searched { tried, kept, undecided } = shown.table.searched();
        let counts = format!("  {} kept of {} tried", grouped(kept), grouped(tried));
        let open = if undecided > 0 {
            format!(", {} undecided", grouped(undecided))
        } else {
            String::new()
        };
        lines.push(text![faint("where "), &**condition, faint(counts), Role::Bad.on(open)].into());
    }
    lines
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let shown = shown(cx)?;
    let (table, list) = (&shown.table, rows(cx, &shown)?);
    let current = place(cx, &shown).and_then(|place| shown.row_at(place));
    page.blocks.extend(search(&shown));
    let mut stacks = vec![vec![list.into()]];
    stacks.extend(shown.definition.plot.iter().map(|plot| plotted(&shown, plot, current)));
    page.add(Block::Columns(stacks));

    let about = |own: &Heading| text![heading(own), faint(format!(": {}.", own.meaning))];
    match (&shown.filled, current.map(|row| table.cell(row, shown.cursor))) {
        (_, Some(CellState::Failed(cause))) => page.add(Block::Alert(Role::Bad.on(cause))),
        (Err(missing), _) => page.add(Block::Missing(missing.clone())),
        _ if shown.cursor >= table.keys() => page.add(about(shown.column())),
        _ if let Some(cause) = table.why_undecided() => page.add(Block::Alert(Role::Bad.on(cause))),
        _ if shown.definition.rows == RowKind::Paper && table.has_times() => {
            page.add(remark("Our times for $P$ include depolarizing it first."));
        }
        _ if cx.has_audience => {}
        _ if table.len() == 1 => page.add(faint("For more rows, bind a parameter, as in n = 5.")),
        _ => {
            let (rows, over) = (counted(shown.len(), "row"), notation::coefficients(cx.scene.over));
            page.add(faint(format!("{rows}, over {over}. Go to a column to see what it means.")));
        }
    }
    if cx.has_audience && shown.filled.is_ok() {
        page.warnings.extend(table.failures().take(100).map(|failure| format!("table: {failure}")));
    }
    Ok(())
}

fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    if !motion.is_sideways() {
        return Ok(None);
    }
    let shown = shown(cx)?;
    let column = motion.among(Some(shown.cursor), shown.listed().len());
    Ok(Some(cx.scene.viewed(|viewpoint| viewpoint.column = column)))
}

/// Makes the selected row the input, and keeps the table for it.
fn open(cx: &Context) -> Outcome<Scene> {
    let shown = shown(cx)?;
    if place(cx, &shown).is_none() {
        return refuse("Select a row first.");
    }
    let (input, mut scene) = (cx.results.input()?, cx.scene.clone());
    if input.text != scene.text {
        scene.table = shown.definition;
    }
    (scene.text, scene.options, scene.pick) = (input.text, input.options, input.pick);
    scene.viewpoint.rewind();
    scene.viewpoint.zoom = false;
    scene.viewpoint.go_to(View::Editor);
    Ok(scene)
}

fn example(cx: &Context) -> Outcome<Text> {
    let shown = shown(cx)?;
    let table = &shown.table;
    let Some(row) = shown.row_at(place(cx, &shown).unwrap_or(0)) else {
        return refuse("No row is kept.");
    };
    let column = shown.cursor.max(table.keys());
    let Some(heading) = table.headings().get(column) else { return refuse("There is no column.") };
    Ok(text![
        format!("for {}, {} is ", table.label(row), heading.meaning),
        cell(table, row, column),
        "."
    ])
}
