//! Changing a table: its columns, its rows, its order and its plot.

use crate::figures::text::{faint, text};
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
    if (before.rows, before.varied()) != (table.rows, table.varied()) {
        scene.viewpoint.rows.remove(&View::Table);
    }
    Ok(Scene { table, ..scene })
}

/// An entry for each column that the table could get.
pub fn more_columns(cx: &Context) -> Outcome<Vec<Entry>> {
    let definition = definition(cx)?;
    let entry = |column: Column| {
        let label = text![column.to_string(), faint(format!(": {}", column.meaning()))];
        Entry::new(label, Command::AddColumn(column))
    };
    Ok(Column::all().filter(|column| !definition.columns.contains(column)).map(entry).collect())
}

pub fn column_menu(cx: &Context) -> Outcome<Menu> {
    Ok(Menu::new("Add a column", MenuKind::Searched, more_columns(cx)?))
}

/// The plot with the column under the cursor on one axis. If it is on the other, the two trade places.
fn plotted(shown: &Shown, is_up: bool) -> Outcome<Plot> {
    let (column, headings, plot) =
        (shown.column(), shown.table.headings(), shown.definition.plot.as_ref());
    let x = plot.map_or(&headings[shown.table.keys() - 1], |plot| &plot.x);
    let y = plot.map_or(&headings[headings.len() - 1], |plot| &plot.y);
    // A first plot has a parameter across, whichever key asks for it.
    let is_up = is_up && (plot.is_some() || column != x);
    let (x, y) = if is_up {
        (if x == column { y } else { x }, column)
    } else {
        (column, if y == column { x } else { y })
    };
    let first = headings.iter().position(|own| own == y).map(|at| shown.table.cell(0, at));
    if x == y || matches!(first, Some(CellState::Done(Cell::Text(_)))) {
        return refuse("Go to a column of numbers first, with → and ←.");
    }
    let (log_x, log_y) = plot.map_or((false, false), |plot| (plot.log_x, plot.log_y));
    Ok(Plot { x: x.clone(), y: y.clone(), log_x, log_y })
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
    let (mut table, column) = (shown.definition.clone(), shown.column().clone());
    match (edit, &mut table.plot) {
        (TableEdit::RemoveColumn, _)
            if !table.columns.contains(&column) || table.columns.len() == 1 =>
        {
            return refuse("This column cannot be removed. Go to another with → and ←.");
        }
        (TableEdit::RemoveColumn, plot) => {
            plot.take_if(|plot| [&plot.x, &plot.y].contains(&&column));
            table.columns.retain(|own| *own != column);
            table.sort.take_if(|sort| sort.column == column);
        }
        (TableEdit::Sort, _) => {
            let descending =
                table.sort.take().filter(|sort| sort.column == column).map(|sort| sort.descending);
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
    if edit == TableEdit::Sort && cx.viewpoint.follows_table() {
        // The cursor stays on its row.
        let row = shown.row_at(cx.viewpoint.index(View::Table));
        let place = Shown::of(cx.results.worker, &scene)?.place_of(row);
        scene.viewpoint.rows.insert(View::Table, place.into());
    }
    Ok(scene)
}
