//! The palette: every view, result, command and construction, by the words for it.

use super::{pickers, tables};
use crate::figures::text::{faint, text, words};
use crate::formats::read::{FUNCTIONS, Function};
use crate::tui::keys::{self, Action, Binding, KeyMenu, MENUS, Mode};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::views::{Context, View, properties};

fn place(view: View) -> String {
    format!("pane {}, {}", view.pane().number(), view.spec().name)
}

/// What a view shows, in each of its forms.
fn terms(view: View) -> impl Iterator<Item = Entry> {
    let spec = view.spec();
    let terms = spec
        .terms
        .iter()
        .map(move |&term| Entry::new(term, Command::Do(Action::ShowForm(view, None))));
    let forms = spec.forms.iter().skip(1).map(move |&(form, name)| {
        Entry::new(
            text![name, faint(": "), words(spec.title)],
            Command::Do(Action::ShowForm(view, form)),
        )
    });
    terms.chain(forms).map(move |entry| entry.noted(place(view)))
}

fn commands(menu: &'static KeyMenu) -> impl Iterator<Item = Entry> {
    menu.bindings.iter().map(|own| {
        let label = text![faint(format!("{}: ", menu.name)), own.help];
        Entry::new(label, Command::Do(own.action)).noted(format!("{} {}", menu.key, own.key))
    })
}

fn construction(function: &'static Function) -> Entry {
    let label = text![function.signature, faint(format!(": {}", function.meaning))];
    Entry::new(label, Command::Construct(function))
}

/// It opens on the views. All the rest is found by typing.
pub fn menu(cx: &Context, mode: Mode) -> Menu {
    let view = |view: View| {
        Entry::new(words(view.spec().title), Command::Do(Action::Show(view))).noted(place(view))
    };
    let is_command = |own: &&Binding| {
        !matches!(
            own.action,
            Action::Move(_) | Action::Focus(_) | Action::Menu(_) | Action::Palette
        )
    };
    let keys = keys::bindings(Mode { editing: false, ..mode }).filter(is_command);
    let keys =
        keys.map(|own| Entry::new(own.help, Command::Do(own.action)).noted(own.key.to_string()));
    let columns = tables::more_columns(cx)
        .unwrap_or_default()
        .into_iter()
        .map(|own| own.noted("table column"));
    let properties = properties::all().map(|(own, _)| {
        let label = text![own.name, faint(format!(": {}", own.meaning))];
        Entry::new(label, Command::ShowProperty(own)).noted(place(View::Betti))
    });
    let entries = (View::all().map(view).chain(View::all().flat_map(terms)).chain(properties))
        .chain(MENUS.iter().flat_map(commands).chain(keys))
        .chain(
            FUNCTIONS.iter().filter(|own| own.is_construction()).map(construction).chain(columns),
        )
        .chain(pickers::all_examples().entries.into_iter().map(|own| own.noted("example")));
    let title = "Find a view, an invariant, a command or a construction";
    Menu { listed: View::all().count(), ..Menu::new(title, MenuKind::Searched, entries) }
}
