//! Playing lectures.

use std::fmt::Write;

use ratatui::style::Modifier;

use super::Rig;
use super::screens::assert_snapshot;
use crate::figures::Colouring;
use crate::results::worker::Worker;
use crate::session::{Session, examples};

fn presenting(name: &str) -> Rig {
    Rig::presenting(examples::lecture(name).unwrap().text)
}

#[test]
fn every_shipped_step_on_a_projector() {
    for lecture in examples::LECTURES {
        let (mut rig, mut screens) = (presenting(lecture.name), String::new());
        for step in rig.app.document.steps.clone() {
            let words = crate::session::caption::plain(&step.caption);
            assert!(crate::formats::notation::to_ascii(&words).is_ascii(), "{words}");
            if !step.hide.is_empty() {
                writeln!(screens, "{}\n", rig.shows("reveals").timeless()).unwrap();
                rig.keys("PgDn").hides("reveals");
            }
            assert_eq!(rig.app.drawn.shortcomings, [""; 0], "{}", step.title);
            rig.shows(&crate::session::caption::plain(&step.title))
                .shows(words.split_whitespace().last().unwrap_or_default())
                .hides("changed  ");
            writeln!(screens, "{}\n", rig.timeless()).unwrap();
            rig.keys("PgDn");
        }
        rig.shows("the last step");
        assert_snapshot(&format!("lecture_{}", lecture.name), &screens);
    }
}

#[test]
fn a_step_is_live_and_one_key_restores_it() {
    let mut rig = talk();
    let written = rig.keys("→ → → ←").screen();
    rig.keys("← → → E e").enter("torus").shows("changed").shows("2/4").keys("r");
    assert_eq!(rig.screen(), written);
    rig.keys("Ctrl-A End").write(", {7}").shows("changed").hides("fit").keys("Ctrl-R");
    assert_eq!(rig.screen(), written);
    rig.keys("Ctrl-A").write("{").keys("Esc L a").shows("would not make a step");
    rig.keys("q").shows("will be lost").keys("n Ctrl-R");
    assert!(!rig.keys("L l End Enter").shows("4/4").keys("q q Enter").app.has_quit());
    assert!(rig.keys("q y").app.has_quit());
}

const TALK: &str = r#"(steps: [
    (title: "Holes", style: Title, caption: "On $\\tilde H_1(\\Delta)$", scene: (text: "{1,2},{2,3},{1,3}", panes: [])),
    (title: "Is there one?", hide: [Complex], notes: "Wait for them.", scene: (panes: [Input, Complex], chains: "1|2|3")),
    (title: "The last", point: (row: "1:", column: "2"), scene: (text: "x^2, xy, y^2", view: Betti, zoom: true)),
    (title: "Larger", scene: (text: "n = 3\ncycle(n)", set: "n=5", panes: [Input])),
])"#;

fn talk() -> Rig {
    Rig::presenting(TALK)
}

#[test]
fn a_step_shows_only_what_it_asks_for() {
    let mut rig = talk();
    rig.shows("On H̃₁(Δ)")
        .hides("facets")
        .keys("→")
        .shows("3 facets")
        .hides("H̃₁")
        .hides("Support poset");
    rig.hides("Wait for them").keys("L l n").hides("Wait for them").keys("Esc x").hides("H̃₁ =");
    rig.keys("x →").shows("H̃₁ = ℤ").shows("2/4").keys("→");
    // ⟨x, y⟩² has two syzygies, both linear.
    assert_eq!(rig.pointed(), "2");
    rig.keys("→").shows("n = 5").shows("5 facets");
}

#[test]
fn what_does_not_show_as_written_is_reported() {
    let inspect = |fields: &str| {
        let session =
            Session::parse(&format!("(scene: (text: \"x^2\"), steps: [({fields})])")).unwrap();
        crate::tui::inspect(&session.steps[0], &Worker::immediate(&crate::Progress::new()))
            .join("; ")
    };
    assert_eq!(inspect("point: (row: \"total:\"), scene: (view: Betti)"), "");
    assert!(inspect("point: (row: \"nowhere\")").contains("not on the screen"));
    assert!(inspect("scene: (view: Betti, zoom: true, row: 999)").contains("no row 999"));
    assert!(inspect(&format!("caption: \"{}\"", "word ".repeat(300))).contains("cut short"));
}

impl Rig {
    fn pointed(&self) -> String {
        let colour = self.app.looks.styler(Colouring::default()).theme.row.bg;
        let marked = self.buffer.content[..80 * 23].iter().filter(|own| Some(own.bg) == colour);
        marked.map(ratatui::buffer::Cell::symbol).collect()
    }
}

#[test]
fn a_pointer_does_not_invert_bars() {
    let mut rig = presenting("paper");
    rig.keys("L l").keys(&["↓"; 19].join(" ")).keys("Enter").shows("153 ██");
    assert!(rig.pointed().contains("153 ███████"));
    let bars = rig.buffer.content.iter().filter(|cell| "█▍".contains(cell.symbol()));
    assert!(bars.map(|cell| cell.modifier).all(|own| !own.contains(Modifier::REVERSED)));
}

#[test]
fn another_ideal_is_typed_in_a_strip_and_the_step_keeps_its_layout() {
    let mut rig = presenting("paper");
    rig.keys("L l").keys(&["↓"; 6].join(" ")).keys("Enter").shows("Hasse");
    rig.keys("Ctrl-A").write("p^2q, q^3").shows("p^2q, q^3").shows("p₁,p₂").shows("Hasse");
    assert_eq!(rig.hides("J =").app.drawn.panes(), [crate::views::Pane::Poset]);

    let mut rig = talk();
    rig.keys("→ Ctrl-A").write("{1}, {2}").shows("reveals").hides("H̃₀");
    rig.keys("Esc").shows("reveals").keys("→").shows("H̃₀ = ℤ");
}

#[test]
fn no_key_gives_away_hidden_chains() {
    let mut rig = Rig::presenting(r#"(steps: [(hide: [Partition], scene: (text: "xy, yz, xz"))])"#);
    rig.keys("C n").shows("is hidden").hides("last partition").keys("C e").hides("x_1 |");
}

#[test]
fn the_tour_sets_the_work_aside_and_gives_it_back() {
    let mut rig = Rig::running();
    rig.keys("C t L a").write("Mine").keys("Esc E t").hides("not saved").shows("TALK");
    rig.keys("L a").shows("built in").keys("→ → q").shows("not saved").keys("n L p y");
    rig.shows("10 → 10").keys("L l").shows("unsaved").shows("1  Mine").hides(" 2  ");
}

#[test]
fn a_short_step_stands_in_the_middle_of_a_large_screen() {
    let mut rig = talk();
    rig.resize(200, 55);
    let screen = rig.keys("→ → → →").shows("4/4").screen();
    let (row, line) = screen.lines().enumerate().find(|(_, line)| line.contains('┏')).unwrap();
    assert!(row > 10 && line.starts_with(&" ".repeat(40)), "{screen}");
}

#[test]
fn every_shipped_step_fits_a_large_screen() {
    for lecture in examples::LECTURES {
        let mut rig = presenting(lecture.name);
        rig.resize(200, 55);
        for step in rig.app.document.steps.clone() {
            rig.keys(if step.hide.is_empty() { "r" } else { "→" });
            assert_eq!(rig.app.drawn.shortcomings, [""; 0], "{}", step.title);
            rig.shows(&crate::session::caption::plain(&step.title)).keys("→");
        }
    }
}
