//! Making lectures: capturing steps, and writing their words.

use super::Rig;
use crate::session::Session;
use crate::views::{Pane, View};

impl Rig {
    fn capture(&mut self, title: &str, caption: &str) -> &mut Self {
        self.keys("L a").enter(title).write(caption).keys("Esc")
    }
}

#[test]
fn steps_are_made_in_the_explorer() {
    let mut rig = Rig::running();
    for (keys, title) in [("2 v", "First"), ("C t", "Second"), ("5", "Third")] {
        rig.keys(keys).capture(title, "A caption.").shows("is kept");
    }
    rig.keys("L l Home d Enter L l Home d y").hides("First").keys("Ctrl-Z").shows("First");
    rig.keys("J ↓ d y ↑ c Ctrl-A").write("Better.").keys("Esc Esc Ctrl-S").enter_path("talk.ron");
    let saved = std::fs::read_to_string(rig.path("talk.ron")).unwrap();
    let steps = Session::parse(&saved).unwrap().steps;
    let summary: Vec<_> = steps
        .iter()
        .map(|own| {
            (&*own.title, &*own.caption, own.scene.viewpoint.view(), own.scene.chains.is_empty())
        })
        .collect();
    assert_eq!(
        summary,
        [("Second", "Better.", View::Hasse, false), ("First", "A caption.", View::Hasse, true)]
    );
    rig.keys("L p C f Ctrl-S").enter_path("talk.ron").shows("never changes the file");
    assert_eq!(std::fs::read_to_string(rig.path("talk.ron")).unwrap(), saved);
}

#[test]
fn a_capture_keeps_the_panes_that_can_be_seen() {
    let mut rig = Rig::on("n = 3\npath(n)");
    rig.keys("T c").enter("facets").keys("T r").enter("n=2..60").hides("[Poset]");
    let seen = rig.app.drawn.panes();
    assert_eq!(seen, [Pane::Input, Pane::Partition, Pane::Complex, Pane::Dual]);
    rig.capture("Paths", "");
    assert_eq!(rig.app.document.steps[0].scene.viewpoint.shown_panes(), seen);
    rig.keys("W b").enter_path("slides.tex");
    let slides = std::fs::read_to_string(rig.path("slides.tex")).unwrap();
    let frames = slides.split_once(r"\begin{document}").unwrap().1;
    assert_eq!(frames.matches(r"\panel").count(), seen.len());
    assert!(!frames.contains("Support poset"));
}

#[test]
fn a_caption_has_lines_a_preview_and_undo_and_is_never_dropped() {
    let mut rig = Rig::running();
    let caption = |rig: &Rig| rig.app.document.steps[0].caption.clone();
    rig.keys("L a").enter("Maps").enter(r"An \emph{arrow} -- so: $$I \xrightarrow{f} P^2$$");
    rig.write("- one").shows("An arrow – so:").shows("P²").shows("• one").keys("Esc");
    let written = caption(&rig);
    assert!(written.ends_with("$$\n- one"), "{written}");
    assert_eq!(caption(rig.keys("L c").write("x")), written.clone() + "x");
    assert_eq!(caption(rig.keys("Ctrl-A").write("gone").keys("Ctrl-Z Ctrl-Z Ctrl-Z")), written);
    // Once the editor is closed, the list of steps takes the whole edit back.
    assert_eq!(caption(rig.keys("Ctrl-A").write("gone").keys("Esc L l Ctrl-Z")), written);
}

#[test]
fn editing_a_step_returns_to_that_step() {
    let mut rig = Rig::running();
    rig.keys("L l").shows("no steps yet").keys("Esc").capture("First", "").capture("Second", "");
    rig.keys("L l").shows("▸  2  Second").keys("p Space").shows("[ ] show the input");
    rig.keys("Esc n").write("A note.").keys("Esc p End Enter").shows("▸  2  Second");
    let notes: Vec<&str> = rig.app.document.steps.iter().map(|step| &*step.notes).collect();
    assert_eq!(notes, ["", "A note."]);
}

#[test]
fn an_empty_text_is_edited_at_once_and_keeps_the_steps() {
    let mut rig = Rig::running();
    rig.capture("First", "").keys("E n").shows("EDIT").write("xy, yz");
    assert_eq!(&*rig.app.workspace.scene.text, "xy, yz");
    rig.keys("Esc L l").shows("1  First").shows("Esc close");
}
