//! The menus that depend on no result: commands, views, examples, readings and parameters.

use itertools::Itertools;

use crate::figures::text::{faint, text};
use crate::formats::Sets;
use crate::formats::read::{FUNCTIONS, Function, Parameter};
use crate::formats::{Format, ReadOptions};
use crate::session::{Session, View, examples};
use crate::tui::keys::{self, Action, Binding, Mode};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::state::start::Start;
use crate::tui::views;

fn view_entry(view: View) -> Entry {
    let spec = views::spec(view);
    let label = text![spec.name, faint(format!(": {}", spec.about))];
    Entry::new(label, Command::Do(Action::Show(view)))
        .noted(format!("pane {}", view.pane() as u8 + 1))
}

fn construction(function: &'static Function) -> Entry {
    let label = text![function.signature, faint(format!(": {}", function.meaning))];
    Entry::new(label, Command::Construct(function))
}

/// Every command, view and construction: those of the pane in focus first, and mere moves last.
pub fn palette(mode: Mode) -> Menu {
    let mode = Mode { editing: false, ..mode };
    // A key of another view would do something else here, so it is not shown.
    let entry = |binding: &Binding| {
        let key = keys::key_for(binding.action, mode).map(|key| key.to_string());
        Entry::new(binding.help, Command::Do(binding.action)).noted(key.unwrap_or_default())
    };
    let applies =
        |binding: &&Binding| binding.scope.rank(mode).is_some() || binding.action == Action::Edit;
    let mut bindings: Vec<&Binding> = Vec::new();
    for binding in keys::bindings().filter(applies) {
        if bindings.iter().all(|earlier| earlier.action != binding.action) {
            bindings.push(binding);
        }
    }
    let is_move = |own: &&Binding| matches!(own.action, Action::Move(_) | Action::Fold(_));
    let (moves, bindings): (Vec<_>, Vec<_>) = bindings.into_iter().partition(is_move);
    let (near, far): (Vec<_>, Vec<_>) =
        bindings.into_iter().partition(|own| keys::is_particular(own, mode));
    let (own, others): (Vec<_>, Vec<_>) =
        View::all().partition(|view| view.pane() == mode.view.pane());
    let entries = (near.into_iter().map(entry))
        .chain(own.into_iter().filter(|&view| view != mode.view).map(view_entry))
        .chain(others.into_iter().chain([mode.view]).map(view_entry))
        .chain(far.into_iter().map(entry))
        .chain(FUNCTIONS.iter().map(construction))
        .chain(moves.into_iter().map(entry));
    Menu::new("Commands", MenuKind::Searched, entries)
}

pub fn all_views(current: View) -> Menu {
    let cursor = View::all().position(|view| view == current).unwrap_or(0);
    Menu { cursor, ..Menu::new("Views", MenuKind::Searched, View::all().map(view_entry)) }
}

/// A built-in lecture, ready to be presented.
pub fn lecture(name: &str) -> Option<Start> {
    Some(Start::new(Session::parse(examples::lecture(name)?.text).ok()?, None, true))
}

pub fn all_examples() -> Menu {
    let inputs = examples::INPUTS.iter().map(|example| {
        let start = Start::of_text(example.text, example.title);
        Entry::new(example.title, Command::Open(start.into())).noted(example.name)
    });
    let lectures = examples::LECTURES.iter().filter_map(|own| {
        let open = Command::Watch(lecture(own.name)?.into());
        Some(Entry::new(own.title, open).noted(format!("lecture: {}", own.name)))
    });
    Menu::new("Examples and lectures", MenuKind::Searched, inputs.chain(lectures))
}

pub fn readings(sets: Option<Sets>) -> Menu {
    let entry = |label: &str, from, sets| {
        let mut options = ReadOptions::default();
        (options.from, options.sets) = (from, sets);
        Entry::new(label, Command::ReadAs(options))
    };
    let meanings = [
        entry("whatever is detected", None, None),
        entry("facets of a complex", None, Some(Sets::Facets)),
        entry("hypergraph: the sets generate a squarefree ideal", None, Some(Sets::Hypergraph)),
    ];
    let formats = Format::ALL.iter().filter(|format| format.is_readable());
    let formats = formats.map(|&format| {
        entry(&format!("the format {}", format.names().join(", ")), Some(format), sets)
    });
    Menu::new(
        "Read the text as",
        MenuKind::Searched,
        meanings.into_iter().chain(formats).collect_vec(),
    )
}

pub fn parameters(all: &[Parameter], cursor: usize) -> Menu {
    let entry = |own: &Parameter| {
        Entry::new(format!("{} = {}", own.name, own.value), Command::UseParameter(own.name.clone()))
    };
    Menu {
        cursor,
        ..Menu::new("The parameter that ( and ) step", MenuKind::Plain, all.iter().map(entry))
    }
}
