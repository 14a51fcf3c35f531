//! Choosing a result and a format, to export it, copy it or make it the input.

use itertools::Itertools;

use crate::Object;
use crate::figures::text::faint;
use crate::formats::Format;
use crate::formats::write::tables;
use crate::results::worker::{Missing, Outcome, refuse};
use crate::results::{Complex, Ideal, Query};
use crate::tui::overlay::command::{Command, Destination, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Subject;
use crate::tui::tasks::{Content, Export};
use crate::views::Context;
use crate::views::tables::Shown;
use crate::views::{Panel, View};

/// What can be exported from the view in focus, its main result first.
pub fn in_focus(cx: &Context) -> Outcome<Vec<Subject>> {
    let view = cx.viewpoint.view();
    if view == View::Table {
        return Ok(vec![Subject::Table]);
    }
    cx.results.object()?;
    let Panel { page, missing, .. } = Panel::new(cx, view);
    match missing.filter(|_| page.exports.is_empty()) {
        Some(missing) => Err(missing),
        None => Ok(page.exports.into_iter().map(Subject::Result).collect()),
    }
}

pub fn name(cx: &Context, subject: Subject) -> Outcome<String> {
    Ok(match subject {
        Subject::Result(query) => query.name(&*cx.results.object()?),
        Subject::Table => "the table".into(),
    })
}

/// The name that is suggested for its file.
pub fn file_name(subject: Subject, format: Format) -> String {
    let stem = if subject == Subject::Table { "table" } else { "result" };
    format!("{stem}.{}", format.extension())
}

/// The ideals and complexes that can be made the input.
fn objects(input: &Object) -> Vec<Subject> {
    let (ideals, expanded) = ([Ideal::Depolarized, Ideal::Polarized], Ideal::to_expand(input));
    let complexes = [
        Complex::Delta,
        Complex::Reduced,
        Complex::Core,
        Complex::Koszul(expanded),
        Complex::Expanded(expanded),
    ];
    let duals = [
        Query::DualFacets,
        Query::Dual(Ideal::Typed),
        Query::Dual(Ideal::Depolarized),
        Query::PolarizedDual,
    ];
    let all =
        ideals.map(Query::Ideal).into_iter().chain(complexes.map(Query::Complex)).chain(duals);
    let distinct = all.chain([Query::StanleyReisner]).unique_by(|own| own.name(input));
    distinct.map(Subject::Result).collect()
}

pub fn subjects(cx: &Context, destination: Destination) -> Outcome<Menu> {
    let own = in_focus(cx)?;
    let (title, subjects) = match destination {
        Destination::File => ("Export", own.clone()),
        Destination::Clipboard => ("Copy", own.clone()),
        Destination::Input => ("Make the new input", objects(&*cx.results.object()?)),
    };
    let entry = |&subject: &Subject| {
        let command = match destination {
            Destination::Input => Command::Deliver(subject, Format::Text, destination),
            Destination::File | Destination::Clipboard => Command::PickFormat(subject, destination),
        };
        Ok::<_, Missing>(Entry::new(name(cx, subject)?, command))
    };
    let entries: Vec<Entry> = subjects.iter().map(entry).try_collect()?;
    let cursor = subjects.iter().position(|subject| *subject == own[0]).unwrap_or(0);
    let mut menu = Menu { cursor, ..Menu::new(title, MenuKind::Searched, entries) };
    menu.remarks.extend(
        (destination != Destination::Input).then(|| faint("Each tab offers its own results.")),
    );
    Ok(menu)
}

pub fn formats(cx: &Context, subject: Subject, destination: Destination) -> Outcome<Menu> {
    let formats = match subject {
        Subject::Result(query) => query.formats(&*cx.results.object()?),
        Subject::Table => &tables::FORMATS,
    };
    let entry = |&format: &Format| {
        Entry::new(format.to_string(), Command::Deliver(subject, format, destination))
            .noted(format.names()[1..].join(", "))
    };
    let title = format!("The format for {}", name(cx, subject)?);
    let mut menu = Menu::new(title, MenuKind::Searched, formats.iter().map(entry));
    if subject == Subject::Table {
        menu.remarks.push(faint(
            "For its plot in TikZ, capture a step with L a, and write slides with W b.",
        ));
    }
    Ok(menu)
}

/// A subject with all that it depends on, so that it can be written whatever changes meanwhile.
pub fn export(cx: &Context, subject: Subject, format: Format) -> Outcome<Export> {
    let content = match subject {
        Subject::Table => {
            let shown = Shown::of(cx.results.worker, cx.scene)?;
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
