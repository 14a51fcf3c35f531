//! Choosing a result and a format, to export it, copy it or make it the input.

use itertools::Itertools;

use crate::Object;
use crate::figures::text::faint;
use crate::formats::Format;
use crate::formats::write::tables;
use crate::results::worker::{Outcome, refuse};
use crate::results::{Complex, Ideal, Query};
use crate::session::View;
use crate::tui::overlay::command::{Command, Destination, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Subject;
use crate::tui::tasks::{Content, Export};
use crate::tui::views::context::Context;
use crate::tui::views::table::Shown;

/// What the view in focus would export.
pub fn in_focus(cx: &Context) -> Outcome<Subject> {
    let view = cx.navigation.view();
    if matches!(view, View::Table | View::Experiments) {
        return Ok(Subject::Table(view));
    }
    Ok(Subject::Result(view.shows(&*cx.results.object()?)[0]))
}

pub fn name(cx: &Context, subject: Subject) -> Outcome<String> {
    Ok(match subject {
        Subject::Result(query) => query.name(&*cx.results.object()?).to_string(),
        Subject::Table(_) => "the table".into(),
    })
}

/// The name that is suggested for its file.
pub fn file_name(subject: Subject, format: Format) -> String {
    let stem = if matches!(subject, Subject::Table(_)) { "table" } else { "result" };
    format!("{stem}.{}", format.extension())
}

/// All that the views show and that can be written: ideals and complexes first.
fn results(input: &Object) -> Vec<Query> {
    let shown = View::all().flat_map(|view| view.shows(input));
    let others = [Query::Complex(Complex::Delta), Query::StanleyReisner, Query::PolarizedDual];
    let all = shown.chain(others).filter(|query| !query.formats(input).is_empty());
    let distinct = all.unique_by(|query| query.name(input).to_string());
    distinct.sorted_by_key(|query| query.as_input().is_none()).collect()
}

pub fn subjects(cx: &Context, destination: Destination) -> Outcome<Menu> {
    let (input, usual) = (cx.results.object()?, in_focus(cx)?);
    let is_fit = |query: &Query| destination != Destination::Input || query.as_input().is_some();
    let mut subjects =
        results(&input).into_iter().filter(is_fit).map(Subject::Result).collect_vec();
    if matches!(usual, Subject::Table(_)) && destination != Destination::Input {
        subjects.insert(0, usual);
    }
    let names: Vec<String> = subjects.iter().map(|&subject| name(cx, subject)).try_collect()?;
    let position = |wanted| names.iter().position(|own| name(cx, wanted).as_ref() == Ok(own));
    let depolarized = Subject::Result(Query::Ideal(Ideal::Depolarized));
    let cursor = position(usual).or(position(depolarized)).unwrap_or(0);
    let entry = |(&subject, name): (&Subject, &String)| {
        let command = match destination {
            Destination::Input => Command::Deliver(subject, Format::Text, destination),
            Destination::File | Destination::Clipboard => Command::PickFormat(subject, destination),
        };
        Entry::new(name.clone(), command)
    };
    let title = match destination {
        Destination::File => "Export",
        Destination::Clipboard => "Copy",
        Destination::Input => "Make the new input",
    };
    Ok(Menu {
        cursor,
        ..Menu::new(title, MenuKind::Searched, subjects.iter().zip(&names).map(entry))
    })
}

pub fn formats(cx: &Context, subject: Subject, destination: Destination) -> Outcome<Menu> {
    let formats = match subject {
        Subject::Result(query) => query.formats(&*cx.results.object()?),
        Subject::Table(_) => &tables::FORMATS,
    };
    let entry = |&format: &Format| {
        Entry::new(format.to_string(), Command::Deliver(subject, format, destination))
            .noted(format.names()[1..].join(", "))
    };
    let title = format!("The format for {}", name(cx, subject)?);
    let mut menu = Menu::new(title, MenuKind::Searched, formats.iter().map(entry));
    if matches!(subject, Subject::Table(_)) {
        menu.remarks.push(faint(
            "For its plot in TikZ, capture a step with Ctrl-T, and make slides of it.",
        ));
    }
    Ok(menu)
}

/// A subject with all that it depends on, so that it can be written whatever changes meanwhile.
pub fn export(cx: &Context, subject: Subject, format: Format) -> Outcome<Export> {
    let content = match subject {
        Subject::Table(view) => {
            let shown = Shown::of(cx, view)?;
            shown.filled?;
            Content::Table(shown.table, shown.definition.sort)
        }
        Subject::Result(_) if cx.results.is_stale() => {
            return refuse(
                "The text cannot be read as it is, and the results shown are from before.",
            );
        }
        Subject::Result(query) => Content::Result {
            query,
            input: cx.results.object()?,
            choices: cx.results.choices_for(query)?,
            known: cx.results.answer(query).ok(),
        },
    };
    Ok(Export { content, name: name(cx, subject)?, format })
}
