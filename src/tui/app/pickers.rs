//! The menus that depend on no result: commands, views, examples, families and formats.

use itertools::Itertools;

use super::App;
use crate::families::Family;
use crate::formats::{Format, ReadOptions, Sets};
use crate::session::{Session, View, examples};
use crate::tui::document::Start;
use crate::tui::keymap::{self, Action, Scope};
use crate::tui::overlay::{Command, Entry, Menu, MenuKind, Question};
use crate::tui::panes;
use crate::tui::text::{faint, text};

fn views() -> impl Iterator<Item = Entry> {
    View::all().map(|view| {
        let kind = panes::kind(view);
        let label = text![kind.name, faint(format!(": {}", kind.about))];
        Entry::new(label, Command::Do(Action::Show(view)))
            .noted(format!("pane {}", view.pane() as u8 + 1))
    })
}

impl App {
    pub(super) fn palette(&mut self) {
        let bindings =
            keymap::bindings().filter(|binding| binding.scope != Scope::Steps).collect_vec();
        // Of two rows for one action, the later has the key that works everywhere.
        let latest = bindings
            .iter()
            .enumerate()
            .filter(|(at, own)| bindings[at + 1..].iter().all(|later| later.action != own.action));
        let entries = latest.map(|(_, binding)| {
            Entry::new(binding.help, Command::Do(binding.action)).noted(binding.key_names())
        });
        self.offer(Menu::new("Commands", MenuKind::Searched, entries.chain(views())));
    }

    pub(super) fn pick_view(&mut self) {
        let cursor = View::all().position(|view| view == self.view()).unwrap_or(0);
        self.offer(Menu { cursor, ..Menu::new("Views", MenuKind::Searched, views()) });
    }

    pub(super) fn pick_example(&mut self) {
        let inputs = examples::INPUTS.iter().map(|example| {
            Entry::new(
                example.title,
                Command::Open(Start::of_text(example.text, example.title).into()),
            )
            .noted(example.name)
        });
        let lectures = examples::LECTURES.iter().filter_map(|lecture| {
            let start = Start::new(Session::parse(lecture.text).ok()?, None, true).presenting();
            Some(
                Entry::new(lecture.title, Command::Open(start.into()))
                    .noted(format!("lecture: {}", lecture.name)),
            )
        });
        self.offer(Menu::new("Examples and lectures", MenuKind::Searched, inputs.chain(lectures)));
    }

    pub(super) fn pick_family(&mut self) {
        let families = [
            (Family::MaxPower { n: 5, k: 10 }, "⟨x₁, …, xₙ⟩ᵏ", "max-power"),
            (Family::PurePowers { n: 10, k: 5 }, "⟨x₁ᵏ, …, xₙᵏ⟩", "pure-powers"),
            (Family::Layered { n: 6 }, "powers of squarefree products, layer by layer", "layered"),
            (
                Family::LexQuadrics { n: 7 },
                "the initial ideal of n generic quadrics",
                "lex-quadrics",
            ),
        ];
        let entry = |(family, label, name): (Family, &str, &str)| {
            Entry::new(label, Command::Ask(Question::Family(family))).noted(name)
        };
        self.offer(Menu::new("A family of ideals", MenuKind::Searched, families.map(entry)));
    }

    pub(super) fn pick_reading(&mut self) {
        let entry = |label: String, from, sets| {
            Entry::new(label, Command::ReadAs(ReadOptions { from, sets }))
        };
        let meanings = [
            entry("whatever is detected".into(), None, None),
            entry("facets of a complex".into(), None, Some(Sets::Facets)),
            entry(
                "hypergraph: the sets generate a squarefree ideal".into(),
                None,
                Some(Sets::Hypergraph),
            ),
        ];
        let formats = Format::ALL.iter().filter(|format| format.is_readable());
        let formats =
            formats.map(|&format| entry(format!("--from {format}"), Some(format), self.scene.sets));
        self.offer(Menu::new(
            "Read the text as",
            MenuKind::Searched,
            meanings.into_iter().chain(formats).collect_vec(),
        ));
    }
}
