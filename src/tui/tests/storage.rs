//! Saving, opening and exporting lose nothing.

use std::fs;

use crossterm::event::Event;
use crossterm::event::KeyCode;

use super::Rig;
use crate::tui::Start;

#[test]
fn a_session_keeps_text_choices_and_views() {
    let mut rig = Rig::running();
    rig.hides("unsaved")
        .keys("3 → C k → S c ↓ Enter 2 v ↓ 5 v f ↓ ↓")
        .shows("● unsaved")
        .keys("Ctrl-S")
        .enter_path("work")
        .hides("unsaved");
    let (screen, scene) = (rig.keys("r").screen(), rig.app.workspace.snapshot());
    rig.keys("E n").hides("15").keys("Esc E o").shows("recent").keys("↓ Enter");
    assert_eq!((rig.screen(), rig.app.workspace.snapshot()), (screen, scene));
}

#[test]
fn a_session_keeps_the_history_of_inputs() {
    let mut rig = Rig::running();
    rig.keys("E f").enter("sphere").enter("2").keys("E f").enter("sphere").enter("3").keys("E b");
    rig.keys("Ctrl-S").enter_path("work.ron");
    let text = fs::read_to_string(rig.path("work.ron")).unwrap();
    let mut rig = Rig::new(Start::of_content(text, None).unwrap(), 80, 24);
    rig.shows("d = 2").keys("E B").shows("d = 3").keys("E b E b").shows("15 facets");
}

#[test]
fn unsaved_work_is_confirmed_before_it_is_replaced() {
    let mut rig = Rig::running();
    rig.keys("C t E e").enter("torus").shows("not saved").keys("n").shows("10 → 10");
    rig.keys("E e").enter("torus").keys("s").enter_path("kept.ron").shows("14 facets");
    assert!(fs::read_to_string(rig.path("kept.ron")).unwrap().contains("x_1 | x_2"));
    assert!(!rig.keys("C t q Enter q").app.has_quit() && rig.keys("y").app.has_quit());
}

#[test]
fn saving_spares_what_is_not_ours_to_replace() {
    let mut rig = Rig::running();
    let files = [
        ("ideal.m2", "ideal(x^2)"),
        ("newer.ron", "(version: 99, other: [1])"),
        ("broken.ron", "(\n  steps: [(titel: \"\")])"),
    ];
    for (name, text) in &files {
        fs::write(rig.path(name), text).unwrap();
    }
    rig.keys("E o")
        .enter_path("newer.ron")
        .shows("version 99")
        .keys("E o")
        .enter_path("broken.ron")
        .shows("line 2, column");
    rig.keys("E o")
        .enter_path("ideal.m2")
        .keys("Enter")
        .write(" ")
        .keys("Ctrl-S")
        .shows("ideal.ron")
        .enter_path("ideal.m2")
        .shows("is not a session");
    rig.keys("Esc Ctrl-S").enter_path("newer.ron").shows("version 99");
    rig.keys("Esc Ctrl-S").enter_path("missing/folder.ron").shows("was not saved").shows("unsaved");
    for (name, text) in &files {
        assert_eq!(fs::read_to_string(rig.path(name)).unwrap(), *text);
    }

    rig.keys("Esc Ctrl-S").enter_path("own.ron").shows("Saved");
    fs::write(rig.path("own.ron"), "(title: \"from elsewhere\")").unwrap();
    rig.keys("Ctrl-S").shows("changed on disk").keys("n");
    assert!(fs::read_to_string(rig.path("own.ron")).unwrap().contains("elsewhere"));
    rig.keys("Ctrl-S y").shows("Saved").keys("Esc");
    fs::write(rig.path("notes.ron"), "// mine\n(scene: (text: \"x\"))").unwrap();
    rig.keys("E o")
        .enter_path("notes.ron")
        .keys("S c ↓ Enter Ctrl-S")
        .shows("has comments")
        .keys("y S c ↓ Enter Ctrl-S")
        .shows("Saved");
}

#[test]
fn paths_complete() {
    let mut rig = Rig::running();
    fs::create_dir(rig.path("talks")).unwrap();
    fs::write(rig.path("talks/circle"), "{1,2},{2,3},{1,3}").unwrap();
    let start = rig.path("ta").display().to_string();
    rig.keys("E o").write(&start).keys("Tab Tab Enter").shows("3 facets");
}

#[test]
fn an_export_is_whole_and_an_enormous_one_asks() {
    let mut rig = Rig::running();
    rig.keys("5 W w Enter").enter("lines").enter_path("dual.txt").shows("Wrote");
    assert_eq!(
        crate::formats::parse(&fs::read_to_string(rig.path("dual.txt")).unwrap()).unwrap().size(),
        15
    );
    rig.keys("W w Enter Enter")
        .enter_path("dual.txt")
        .shows("already exists")
        .keys("n 2 W w Enter")
        .enter("dot")
        .enter_path("poset.dot");
    assert!(fs::read_to_string(rig.path("poset.dot")).unwrap().contains("graph"));

    let mut rig = Rig::on("x1^8, ..., x10^8");
    rig.keys("5 W w Enter Enter")
        .enter_path("huge.txt")
        .shows("1,073,741,824 rows, about")
        .shows("GiB");
    rig.send(Event::Key(KeyCode::Char('y').into()));
    rig.send(Event::Key(KeyCode::Char('q').into()));
    rig.draw();
    rig.shows("still running").keys("Ctrl-C").shows("no file was written");
    let Rig { app, folder, .. } = rig;
    drop(app);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
