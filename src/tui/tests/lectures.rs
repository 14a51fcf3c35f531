//! Playing lectures and making them.

use std::fmt::Write;

use super::Rig;
use super::screens::assert_snapshot;
use crate::session::{Session, View, examples};
use crate::tui::{Start, caption_fits};

fn presenting(name: &str) -> Rig {
    let session = Session::parse(examples::lecture(name).unwrap().text).unwrap();
    Rig::new(Start::new(session, None, true).presenting(), 80, 24)
}

#[test]
fn every_shipped_step_on_a_projector() {
    for lecture in examples::LECTURES {
        let (mut rig, mut screens) = (presenting(lecture.name), String::new());
        for step in rig.app.document.steps.clone() {
            assert!(caption_fits(&step.caption));
            assert!(
                crate::formats::notation::to_ascii(&step.caption).is_ascii(),
                "{}",
                step.caption
            );
            rig.shows(&step.title)
                .shows(step.caption.rsplit(' ').next().unwrap())
                .hides("does not fit")
                .hides("changed");
            writeln!(screens, "{}\n", rig.timeless()).unwrap();
            rig.keys("PgDn");
        }
        rig.shows("the last step");
        assert_snapshot(&format!("lecture_{}", lecture.name), &screens);
    }
}

#[test]
fn a_step_is_live_and_one_key_restores_it() {
    let mut rig = presenting("reduction");
    let written = rig.keys("→ → ←").screen();
    rig.keys("e").enter("torus").shows("changed").shows("2/7").keys("r");
    assert_eq!(rig.screen(), written);
    rig.keys("V Enter").write(", {7}").shows("changed").keys("Ctrl-R");
    assert_eq!(rig.screen(), written);
    rig.keys("V Enter")
        .write("{")
        .keys("Ctrl-T")
        .shows("would not make a step")
        .keys("Ctrl-Q")
        .shows("will be lost")
        .keys("n Ctrl-R");
    rig.keys("L End Enter").shows("7/7").keys("q");
    assert!(rig.app.has_quit());
}

#[test]
fn steps_are_made_in_the_explorer() {
    let mut rig = Rig::running();
    for (keys, title) in [("2 v", "First"), ("T", "Second"), ("5", "Third")] {
        rig.keys(keys).keys("Ctrl-T").enter(title).enter("A caption.").shows("is now step");
    }
    rig.keys("L J ↓ d y ↑ c").enter("Better.").keys("Esc Ctrl-S").enter_path("talk.ron");
    let saved = std::fs::read_to_string(rig.path("talk.ron")).unwrap();
    let steps = Session::parse(&saved).unwrap().steps;
    let summary: Vec<_> = steps
        .iter()
        .map(|step| (&*step.title, &*step.caption, step.scene.view, step.scene.chains.is_empty()))
        .collect();
    assert_eq!(
        summary,
        [
            ("Second", "Better.", Some(View::Hasse), false),
            ("First", "A caption.", Some(View::Hasse), true)
        ]
    );
    rig.keys("P c Ctrl-S").enter_path("talk.ron").shows("never changes the file");
    assert_eq!(std::fs::read_to_string(rig.path("talk.ron")).unwrap(), saved);
}
