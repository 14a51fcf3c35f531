//! Changing a table: its columns, its rows, its order and its plot.

use crate::figures::text::{Text, faint, text};
use crate::results::table::{Cell, CellState, Column, Definition, Plot, Sort};
use crate::results::worker::{Missing, Outcome};
use crate::session::View;
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Question;
use crate::tui::views::context::Context;
use crate::tui::views::table::Shown;

fn entry(label: impl Into<Text>, shown: &Shown, change: impl FnOnce(&mut Definition)) -> Entry {
    let mut definition = shown.definition.clone();
    change(&mut definition);
    Entry::new(label, Command::SetTable(definition.into()))
}

/// The definition with the next order by the column under the cursor: up, down, and then none.
pub fn sorted(shown: &Shown) -> Definition {
    let column = shown.column().clone();
    let sort = match shown.definition.sort.as_ref().filter(|sort| sort.column == column) {
        None => Some(Sort { column, descending: false }),
        Some(Sort { descending: false, .. }) => Some(Sort { column, descending: true }),
        Some(_) => None,
    };
    Definition { sort, ..shown.definition.clone() }
}

fn more_columns(shown: &Shown) -> Menu {
    let unused = Column::all().filter(|column| !shown.definition.columns.contains(column));
    let entries = unused.map(|column| {
        let label = text![column.to_string(), faint(format!(": {}", column.meaning()))];
        entry(label, shown, |table| table.columns.push(column))
    });
    Menu::new("Add a column", MenuKind::Searched, entries)
}

/// For a definition that gives no table, such as one that was made for another text.
fn repairs() -> Menu {
    let entries = [
        Entry::new(
            "Start afresh, with the usual rows and columns",
            Command::SetTable(Box::default()),
        ),
        Entry::new("Type the values of the parameters", Command::Ask(Question::TableRanges))
            .on_key('r'),
        Entry::new("Type the columns, with ratios", Command::Ask(Question::TableColumns))
            .on_key('c'),
    ];
    Menu::new("Change the table", MenuKind::Plain, entries)
}

pub fn menu(cx: &Context, view: View) -> Outcome<Menu> {
    match Shown::of(cx, view) {
        Err(Missing::Failed(_)) => Ok(repairs()),
        shown => Ok(changes(&shown?, view)),
    }
}

fn changes(shown: &Shown, view: View) -> Menu {
    let (column, headings) = (shown.column(), shown.table.headings());
    let (name, plot) = (column.heading(), shown.definition.plot.as_ref());
    let with_axes = |x: &Column, y: &Column| {
        let (log_x, log_y) = plot.map_or((false, false), |plot| (plot.log_x, plot.log_y));
        Some(Plot { x: x.clone(), y: y.clone(), log_x, log_y })
    };
    let x = plot.map_or(&headings[shown.table.keys().saturating_sub(1)], |plot| &plot.x);
    let y = plot.map_or(&headings[headings.len() - 1], |plot| &plot.y);
    let mut entries = vec![
        Entry::new("Add a column", Command::Offer(more_columns(shown).into())).on_key('a'),
        Entry::new("Type the columns, with ratios", Command::Ask(Question::TableColumns))
            .on_key('c'),
    ];
    if view == View::Table {
        entries.push(
            Entry::new("Type the values of the parameters", Command::Ask(Question::TableRanges))
                .on_key('r'),
        );
    }
    if shown.definition.columns.contains(column) && shown.definition.columns.len() > 1 {
        let remove = |table: &mut Definition| {
            table.columns.retain(|own| own != column);
            table.sort.take_if(|sort| sort.column == *column);
            table.plot.take_if(|plot| [&plot.x, &plot.y].contains(&column));
        };
        entries.push(entry(format!("Remove the column {name}"), shown, remove).on_key('d'));
    }
    // A column that is on the other axis trades places with the one on this.
    let (across, up) = (if x == column { y } else { x }, if y == column { x } else { y });
    let choices = [('y', across, column, "vertical", across), ('x', column, up, "horizontal", up)];
    let has_names = |column: &Column| {
        let first = headings.iter().position(|own| own == column).map(|at| shown.table.cell(0, at));
        matches!(first, Some(CellState::Done(Cell::Text(_))))
    };
    for (key, x, y, axis, other) in
        choices.into_iter().filter(|&(_, x, y, ..)| x != y && !has_names(y))
    {
        let label = format!("Plot {name} on the {axis} axis, and {} on the other", other.heading());
        entries.push(entry(label, shown, |table| table.plot = with_axes(x, y)).on_key(key));
    }
    if let Some(plot) = plot {
        let scales = [
            ('Y', &plot.y, plot.log_y, Plot { log_y: !plot.log_y, ..plot.clone() }),
            ('X', &plot.x, plot.log_x, Plot { log_x: !plot.log_x, ..plot.clone() }),
        ];
        for (key, axis, is_log, changed) in scales {
            let label = format!(
                "A {} scale for {}",
                if is_log { "linear" } else { "logarithmic" },
                axis.heading()
            );
            entries.push(entry(label, shown, |table| table.plot = Some(changed)).on_key(key));
        }
        entries.push(entry("No plot", shown, |table| table.plot = None).on_key('n'));
    }
    let mut menu = Menu::new("Change the table", MenuKind::Plain, entries);
    menu.remarks
        .push(faint(format!("The column is {name}; in the table, ← and → choose another.")));
    menu
}
