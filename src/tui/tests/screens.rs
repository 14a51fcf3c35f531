//! Snapshots of every view, and drawing at every size.

use std::fmt::Write;

use itertools::Itertools;

use super::{Rig, all_forms};
use crate::session::examples;
use crate::tui::Start;
use crate::tui::keys::{GROUPS, MENUS, STEP_KEYS};
use crate::views::View;

impl Rig {
    /// Whether the screen has a race, or a table of times.
    pub(super) fn is_timed(&self) -> bool {
        ["t(P^∨)", "┃ direct "].iter().any(|mark| self.screen().contains(mark))
    }

    /// The screen without what depends on the clock: times, and how far a list has scrolled while
    /// other panes were still changing their heights.
    pub(super) fn timeless(&mut self) -> String {
        self.app.drawn.scrolls.clear();
        let screen = self.settle().screen();
        let marks: &[&str] = if screen.contains("t(P^∨)") {
            &["┃"]
        } else {
            &["┃ direct ", "┃ depolarized", "as fast", "too quick", "about level"]
        };
        screen.lines().filter(|line| !marks.iter().any(|mark| line.contains(mark))).join("\n")
    }
}

pub(super) fn assert_snapshot(name: &str, screens: &str) {
    insta::with_settings!({snapshot_path => "../../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, screens);
    });
}

#[test]
fn every_view_at_three_sizes() {
    let (mut rig, mut screens) = (Rig::running(), [const { String::new() }; 3]);
    for (view, form) in all_forms() {
        match view {
            View::Tree => rig.keys("2 /").enter("t1"),
            View::Partitions => rig.keys("C f"),
            View::Chains => rig.keys("C k C n"),
            _ => &mut rig,
        };
        for ((width, height), screens) in
            [(80, 24), (120, 40), (200, 55)].into_iter().zip(&mut screens)
        {
            rig.resize(width, height);
            rig.form(view, form);
            // One of the sizes shows the explanation too.
            rig.app.workspace.scene.viewpoint.explain = width == 120;
            writeln!(screens, "{view:?} {form:?}\n{}\n", rig.settle().timeless()).unwrap();
        }
        rig.app.workspace.scene.viewpoint.explain = false;
        rig.form(view, None).view(view.pane().views()[0]);
    }
    assert_snapshot("views_80x24", &screens[0]);
    assert_snapshot("views_120x40", &screens[1]);
    assert_snapshot("views_200x55", &screens[2]);
}

#[test]
fn overlays_and_states() {
    let mut screens = String::new();
    let mut add =
        |name: &str, rig: &mut Rig| writeln!(screens, "{name}\n{}\n", rig.timeless()).unwrap();
    add("the first screen", &mut Rig::new(Start::running_example(), 80, 24));
    for keys in [
        "?",
        ":",
        "C",
        "E",
        "W",
        "T",
        "L",
        "S",
        "E e",
        "E f",
        "W w",
        "L l",
        "L a",
        "2 ↓ C m",
        "C j",
        "C r",
        "C t C c",
        "C t q",
        "2 E d",
        "4 S p S c ↓ Enter",
        "1 v Ctrl-A",
    ] {
        add(keys, Rig::running().keys(keys));
    }
    add("a mistake", Rig::running().keys("Enter").write(" + y"));
    for text in [
        "",
        "xy*z",
        "void",
        "{}",
        "1",
        "0",
        "vertices 1 2 3\n{1,2}",
        "{1,2,4}, {2,3,4}, {1,3,4}",
        "x^4000000000, y^2",
    ] {
        add(text, &mut Rig::on(text));
    }
    add("a staircase", Rig::on("x^6, x^4y, x^2y^3, y^5").view(View::DualIdeal));
    let mut ascii = Rig::running();
    ascii.app.looks.ascii = true;
    for view in [View::Editor, View::Hasse, View::Core] {
        add("ASCII", ascii.view(view));
    }
    assert_snapshot("overlays_and_states", &screens);
}

#[test]
fn no_view_fails_on_any_input_or_size() {
    let degenerate = [
        "",
        "void",
        "{}",
        "1",
        "0",
        "{1}",
        "x",
        "x^3",
        "vertices 1 2\n{}",
        "vars x y z\nx^2y",
        "{\"\u{1b}[2J\", 中}, {中, \"a b\"}",
    ];
    for text in degenerate.into_iter().chain(examples::INPUTS.iter().map(|example| example.text)) {
        let mut rig = Rig::on(text);
        for (view, form) in all_forms() {
            rig.resize(80, 24);
            rig.form(view, form).keys("x End").hides("fault in depolar").hides("\u{1b}").keys("x");
            for (width, height) in [(1, 1), (3, 2), (9, 5), (31, 9), (66, 7), (2, 30)] {
                rig.resize(width, height);
                rig.draw();
            }
        }
    }
}

#[test]
fn every_small_size_and_every_overlay() {
    for keys in [
        "1",
        "?",
        ":",
        "C",
        "E o",
        "C t q",
        "x",
        "2 v",
        "4 v",
        "T t → → T y",
        "L a",
        "L a Esc L p Ctrl-A",
    ] {
        let mut rig = Rig::new(Start::running_example(), 80, 24);
        rig.keys("Esc").keys(keys);
        for (width, height) in (0..14).chain([29, 30, 65, 66, 67]).cartesian_product(0..14) {
            rig.resize(width, height);
            rig.draw();
            assert_eq!(rig.buffer.content.len(), usize::from(width * height));
        }
    }
}

#[test]
fn ascii_is_ascii_and_loses_no_symbol() {
    let mut rig = Rig::running();
    (rig.app.looks.ascii, rig.app.workspace.scene.viewpoint.explain) = (true, true);
    for (view, form) in all_forms() {
        let screen = rig.form(view, form).screen();
        assert!(screen.is_ascii() && screen.matches('?').count() == 1, "{screen}");
    }
}

/// Set `DEPOLAR_WRITE_KEYS` to rewrite the tables of the page.
#[test]
fn the_key_reference_is_in_step() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    let written = std::fs::read_to_string(path).unwrap().replace('\r', "");
    let mut page = written.split_once("\n## ").unwrap().0.to_owned();
    let mut table = |name: &str, rows: Vec<(String, &str)>| {
        write!(page, "\n## {name}\n\n| key | action |\n| --- | --- |\n").unwrap();
        for (keys, help) in rows {
            writeln!(page, "| `{keys}` | {help} |").unwrap();
        }
    };
    for group in GROUPS {
        table(group.name, group.entries());
    }
    for menu in MENUS {
        let rows = menu.bindings.iter().map(|own| (format!("{} {}", menu.key, own.key), own.help));
        table(&format!("The menu {}: {}", menu.key, menu.name.to_lowercase()), rows.collect());
    }
    table(
        "In the list of steps",
        STEP_KEYS.iter().map(|own| (own.key.to_string(), own.help)).collect(),
    );
    page += "\n## Tabs\n\n| pane | tab | shows | forms | name in a session |\n| --- | --- | --- | --- | --- |\n";
    for view in View::all() {
        let (spec, pane) = (view.spec(), view.pane().number());
        let (shows, forms) = (spec.terms.join(", "), spec.forms.iter().map(|own| own.1).join(", "));
        writeln!(page, "| {pane} | {} | {shows} | {forms} | `{view:?}` |", spec.name).unwrap();
    }
    if std::env::var_os("DEPOLAR_WRITE_KEYS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace('\r', ""), page);
}
