//! Changing a table: its columns, its rows, its order and its plot.

use crate::figures::text::{faint, text};
use crate::formats::read::{FUNCTIONS, Function};
use crate::results::table::{Cell, CellState, Column, Definition, Plot, RowKind, Sort, Table};
use crate::results::worker::{Missing, Outcome, refuse};
use crate::tui::keys::TableEdit;
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::views::tables::{self, Shown};
use crate::views::{Context, Scene, View};

/// The definition as it is shown. One that fails must still be open to change.
pub fn definition(cx: &Context) -> Outcome<Definition> {
    match tables::definition(cx.results.worker, cx.scene) {
        Err(Missing::Failed(_) | Missing::NoInput) => Ok(cx.scene.table.clone()),
        definition => definition,
    }
}

/// The scene with a table on view. Its cursor stays where it is only if the rows do.
pub fn showing(cx: &Context, table: Definition) -> Outcome<Scene> {
    let (before, mut scene) = (definition(cx)?, cx.scene.viewed(|own| own.go_to(View::Table)));
    if (before.rows, before.varied(), &before.condition)
        != (table.rows, table.varied(), &table.condition)
    {
        scene.viewpoint.rows.remove(&View::Table);
    }
    Ok(Scene { table, ..scene })
}

/// An entry for each column that the table could get.
pub fn more_columns(cx: &Context) -> Outcome<Vec<Entry>> {
    let definition = definition(cx)?;
    let is_new = |own: &&Function| {
        own.quantity().is_some() && definition.columns.iter().all(|column| column.key() != own.name)
    };
    let entry = |own: &Function| {
        let label = text![own.name, faint(format!(": {}", own.meaning))];
        Entry::new(label, Command::AddColumn(Column::new(own.name)))
    };
    Ok(FUNCTIONS.iter().filter(is_new).map(entry).collect())
}

pub fn column_menu(cx: &Context) -> Outcome<Menu> {
    Ok(Menu::new("Add a column", MenuKind::Searched, more_columns(cx)?))
}

/// The plot with the column under the cursor on one axis. If it is on the other, the two trade places.
fn plotted(shown: &Shown, is_up: bool) -> Outcome<Plot> {
    let (column, table, plot) = (shown.cursor, &shown.table, shown.definition.plot.as_ref());
    let x = plot.and_then(|plot| table.position(&plot.x)).unwrap_or(table.keys() - 1);
    let y = plot.and_then(|plot| table.position(&plot.y)).unwrap_or(table.headings().len() - 1);
    // A first plot has a parameter across, whichever key asks for it.
    let is_up = is_up && (plot.is_some() || column != x);
    let (x, y) = if is_up {
        (if x == column { y } else { x }, column)
    } else {
        (column, if y == column { x } else { y })
    };
    let first = shown.row_at(0).map(|row| table.cell(row, y));
    if x == y || matches!(first, Some(CellState::Done(Cell::Text(_)))) {
        return refuse("Go to a column of numbers first, with → and ←.");
    }
    let (log_x, log_y) = plot.map_or((false, false), |plot| (plot.log_x, plot.log_y));
    let [x, y] = [x, y].map(|own| Column::new(&table.headings()[own].key));
    Ok(Plot { x, y, log_x, log_y })
}

fn with_rows(cx: &Context, rows: RowKind) -> Outcome<Scene> {
    let table = match (rows, cx.scene.table.rows) {
        (RowKind::Paper, _) => Table::paper(),
        (RowKind::Usual, _) | (_, RowKind::Paper) => Definition { rows, ..Definition::default() },
        _ => Definition { rows, ..cx.scene.table.clone() },
    };
    showing(cx, table)
}

pub fn edited(cx: &Context, edit: TableEdit) -> Outcome<Scene> {
    if let TableEdit::Rows(rows) = edit {
        return with_rows(cx, rows);
    }
    let shown = Shown::of(cx.results.worker, cx.scene)?;
    let (mut table, column) = (shown.definition.clone(), Column::new(&shown.column().key));
    let is_this = |own: &Column| own.key() == column.key();
    let is_named = table.columns.iter().any(|own| own.name.is_some() && is_this(own));
    let user =
        table.expressions().find(|own| is_named && own.mentions(&column.key()) && !is_this(own));
    match (edit, &mut table.plot) {
        (TableEdit::RemoveColumn, _)
            if !table.columns.iter().any(is_this) || table.columns.len() == 1 =>
        {
            return refuse("This column cannot be removed. Go to another with → and ←.");
        }
        (TableEdit::RemoveColumn, _) if let Some(user) = user => {
            return refuse(format!("This column is used by {user}."));
        }
        (TableEdit::RemoveColumn, plot) => {
            plot.take_if(|plot| is_this(&plot.x) || is_this(&plot.y));
            table.columns.retain(|own| !is_this(own));
            table.sort.take_if(|sort| is_this(&sort.column));
        }
        (TableEdit::Sort, _) => {
            let descending =
                table.sort.take().filter(|sort| is_this(&sort.column)).map(|sort| sort.descending);
            table.sort = (descending != Some(true))
                .then(|| Sort { column, descending: descending.is_some() });
        }
        (TableEdit::PlotUp | TableEdit::PlotAcross, plot) => {
            *plot = Some(plotted(&shown, edit == TableEdit::PlotUp)?);
        }
        (TableEdit::LogarithmUp, Some(plot)) => plot.log_y ^= true,
        (TableEdit::LogarithmAcross, Some(plot)) => plot.log_x ^= true,
        (TableEdit::NoPlot, plot @ Some(_)) => *plot = None,
        _ => return refuse("There is no plot yet; T y makes one."),
    }
    let mut scene = showing(cx, table)?;
    // The cursor stays on its row.
    if edit == TableEdit::Sort
        && cx.viewpoint.follows_table()
        && let Some(row) = shown.row_at(cx.viewpoint.index(View::Table))
        && let Some(place) = Shown::of(cx.results.worker, &scene)?.place_of(row)
    {
        scene.viewpoint.rows.insert(View::Table, place.into());
    }
    Ok(scene)
}
