//! The menus that depend on no result: keys, examples, readings, parameters and settings.

use clap::ValueEnum;

use crate::compute::homology::{Coefficients, Field, Prime};
use crate::formats::notation;
use crate::formats::read::Parameter;
use crate::formats::{Format, ReadOptions, Sets};
use crate::session::{Session, examples};
use crate::tui::keys::{Binding, KeyMenu};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Question;
use crate::tui::paint::theme::ThemeName;
use crate::tui::state::start::Start;
use crate::views::Scene;

pub fn keys(menu: &KeyMenu) -> Menu {
    let entry = |own: &Binding| {
        let key = own.key.to_string().chars().next().unwrap_or_default();
        Entry::new(own.help, Command::Do(own.action)).on_key(key)
    };
    Menu::new(menu.name, MenuKind::Keys, menu.bindings.iter().map(entry))
}

/// A built-in lecture, ready to be presented.
pub fn lecture(name: &str) -> Option<Start> {
    Some(Start::new(Session::parse(examples::lecture(name)?.text).ok()?, None, true))
}

pub fn all_examples() -> Menu {
    let entries = examples::INPUTS.iter().map(|example| {
        let start = Start::of_text(example.text, example.title);
        Entry::new(example.title, Command::Open(start.into())).noted(example.name)
    });
    Menu::new("Examples", MenuKind::Searched, entries)
}

pub fn all_lectures() -> Menu {
    let entries = examples::LECTURES.iter().filter_map(|own| {
        Some(Entry::new(own.title, Command::Watch(lecture(own.name)?.into())).noted(own.name))
    });
    Menu::new("Built-in lectures", MenuKind::Searched, entries)
}

pub fn coefficients(scene: &Scene) -> Menu {
    let primes = [2, 3].into_iter().flat_map(Prime::new).map(|prime| Field::Finite(prime).into());
    let all = [Coefficients::Integers, Field::Rationals.into()].into_iter().chain(primes);
    let entry = |over: Coefficients| {
        let scene = Scene { over, ..scene.clone() };
        Entry::new(notation::coefficients(over), Command::Apply(scene.into()))
            .noted(over.to_string())
    };
    let other = Entry::new("another prime", Command::Ask(Question::Coefficients));
    let cursor = all.clone().take_while(|&own| own != scene.over).count();
    Menu { cursor, ..Menu::new("Coefficients", MenuKind::Searched, all.map(entry).chain([other])) }
}

pub fn themes(current: ThemeName) -> Menu {
    let all = ThemeName::value_variants();
    let entry = |&theme: &ThemeName| Entry::new(format!("{theme:?}"), Command::Theme(theme));
    let cursor = all.iter().position(|&own| own == current).unwrap_or(0);
    Menu { cursor, ..Menu::new("Theme", MenuKind::Searched, all.iter().map(entry)) }
}

pub fn readings(scene: &Scene) -> Menu {
    let entry = |label: &str, from, sets| {
        let scene = Scene { options: ReadOptions { from, sets }, ..scene.clone() };
        Entry::new(label, Command::Apply(scene.into()))
    };
    let meanings = [
        entry("whatever is detected", None, None),
        entry("facets of a complex", None, Some(Sets::Facets)),
        entry("hypergraph: the sets generate a squarefree ideal", None, Some(Sets::Hypergraph)),
    ];
    let formats = Format::ALL.iter().filter(|format| format.is_readable());
    let formats = formats.map(|&format| {
        entry(
            &format!("the format {}", format.names().join(", ")),
            Some(format),
            scene.options.sets,
        )
    });
    Menu::new("Read the text as", MenuKind::Searched, meanings.into_iter().chain(formats))
}

pub fn parameters(all: &[Parameter], cursor: usize) -> Menu {
    let entry = |own: &Parameter| {
        Entry::new(format!("{} = {}", own.name, own.value), Command::UseParameter(own.name.clone()))
    };
    Menu {
        cursor,
        ..Menu::new("The parameter that + and - step", MenuKind::Plain, all.iter().map(entry))
    }
}
