//! The explorer in a real pseudo-terminal.

mod results;
mod traps;

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::common::terminal::Terminal;
use crate::common::{in_project, stdout};

const SELECT_ALL: &str = "\x01";
const SAVE: &str = "\x13";
const QUIT: &str = "q";
const ESC: &str = "\x1b";
const PAGE_DOWN: &str = "\x1b[6~";

fn assert_restored(terminal: &Terminal) {
    let screen = terminal.parser.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(format!("{:?}", terminal.master.get_termios().unwrap().local_flags).contains("ICANON"));
}

fn autosaves(folder: &Path) -> Vec<String> {
    let paths =
        fs::read_dir(folder.join("state")).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|ending| ending == "ron"))
        .filter_map(|path| fs::read_to_string(path).ok())
        .collect()
}

fn wait_for_autosave(folder: &Path, text: &str) {
    let start = Instant::now();
    while !autosaves(folder).iter().any(|saved| saved.contains(text)) {
        assert!(start.elapsed() < Duration::from_mins(1), "{text} was not autosaved");
        std::thread::sleep(Duration::from_millis(20));
    }
}

#[test]
fn type_pick_save_quit_and_reopen() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal
        .expect("15 facets")
        .send(SELECT_ALL)
        .send("{1,2,3,4,5}, ")
        .send("\x1b[200~{1,2,3,6},\r{4,5,6}\x1b[201~")
        .expect("J = ⟨c, b², a³⟩");
    terminal
        .send("\t")
        .expect("┏2")
        .send("\t/2\r")
        .expect("C(2)")
        .send("Cs")
        .expect("d   2 ≺ 3")
        .send("Wy")
        .expect("clipboard")
        .send(SAVE)
        .send("six\r")
        .expect("Saved six.ron")
        .send("q");
    assert!(terminal.finish() && String::from_utf8_lossy(&terminal.bytes).contains("\x1b]52;c;"));
    assert_restored(&terminal);
    assert_eq!(autosaves(folder.path()), [""; 0]);

    let mut terminal = Terminal::start(folder.path(), &["six.ron"]);
    assert!(terminal.expect("d   2 ≺ 3").expect("6 facets").send(QUIT).finish());
    assert!(
        stdout(&["depolarize", &folder.path().join("six.ron").to_string_lossy()])
            .contains("# d: 2 3")
    );
}

#[test]
fn the_whole_lecture_plays_and_its_file_stays() {
    let (folder, text) =
        (TempDir::new().unwrap(), fs::read_to_string(in_project("sessions/paper.ron")).unwrap());
    fs::write(folder.path().join("talk.ron"), &text).unwrap();
    let written: Vec<&str> = text.split("\n            title: ").skip(1).collect();
    let steps = written.len();
    assert!(steps >= 12);
    let mut terminal = Terminal::start(folder.path(), &["present", "talk.ron"]);
    for step in 1..=steps {
        terminal.expect(&format!(" {step}/{steps}"));
        terminal.until("the results", |screen| {
            !screen.contains("computing") && !screen.contains("cancels")
        });
        if written[step - 1].contains("\n            hide: [") {
            terminal.expect("→ reveals");
            terminal.send(" ").until("the answer", |screen| !screen.contains("→ reveals"));
        }
        terminal.send([PAGE_DOWN, " ", "\x1b[C"][step % 3]);
    }
    assert!(
        terminal.expect("the last step").send("q").expect("End the lecture?").send("y").finish()
    );
    assert_eq!(fs::read_to_string(folder.path().join("talk.ron")).unwrap(), text);
}

#[test]
fn work_is_recovered_after_a_kill_and_copies_keep_apart() {
    let folder = TempDir::new().unwrap();
    let mut first = Terminal::start(folder.path(), &[]);
    first.expect("15 facets").send(SELECT_ALL).send("p^7, q^3").expect("21 facets");
    wait_for_autosave(folder.path(), "p^7, q^3");
    // The work of a copy that is running is not offered.
    let mut second = Terminal::start(folder.path(), &[]);
    second.expect("15 facets").send(SELECT_ALL).send("r^5, s^5").expect("25 facets");
    first.signal("KILL");
    second.signal("HUP");
    assert!(!first.finish() && second.finish());
    assert_restored(&second);

    for (text, count) in [("r^5, s^5", "25 facets"), ("p^7, q^3", "21 facets")] {
        let mut terminal = Terminal::start(folder.path(), &[]);
        terminal.expect(&format!("▸ Recover: {text}")).send("\r").expect(count).expect("unsaved");
        assert!(terminal.send(QUIT).expect("discard").send("y").finish());
    }
    assert_eq!(autosaves(folder.path()), [""; 0]);
}

#[test]
fn recovered_work_remembers_its_file() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("mine.ron"), "(scene: (text: \"x^2, y^2\"))").unwrap();
    let mut first = Terminal::start(folder.path(), &["mine.ron"]);
    first.expect("4 facets").send("Ct").expect("unsaved").signal("TERM");
    assert!(first.finish());
    let mut second = Terminal::start(folder.path(), &[]);
    second
        .expect("Recover mine.ron")
        .send("\r")
        .expect("4 → 4")
        .send(SAVE)
        .send("\r")
        .expect("already exists")
        .send("y")
        .expect("Saved");
    assert!(fs::read_to_string(folder.path().join("mine.ron")).unwrap().contains("x_1 | x_2"));
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let (folder, old) = (TempDir::new().unwrap(), "(scene: (text: \"x^2, y^2\"))");
    fs::write(folder.path().join("old.ron"), old).unwrap();
    let mut terminal = Terminal::run(
        folder.path(),
        &["sh", "-c", "ulimit -f 0; exec \"$0\" old.ron", env!("CARGO_BIN_EXE_depolar")],
    );
    terminal
        .expect("4 facets")
        .send("Ct")
        .expect("cannot be autosaved")
        .send(SAVE)
        .expect("old.ron was not saved: File too large");
    assert_eq!(fs::read_to_string(folder.path().join("old.ron")).unwrap(), old);
}

#[test]
fn ctrl_c_cancels_and_then_quits() {
    let folder = TempDir::new().unwrap();
    let sets = crate::common::inputs::random_sets(&mut crate::common::inputs::rng(1), 90, 300, 80);
    fs::write(folder.path().join("hard"), crate::common::inputs::lines(&sets)).unwrap();
    let mut terminal = Terminal::start(folder.path(), &["hard"]);
    assert!(
        terminal
            .expect("counting the dual")
            .expect("Ctrl-C cancels")
            .send("\x03")
            .expect("Cancelled. r resumes")
            .send("\x03")
            .finish()
    );
    assert_restored(&terminal);
}

#[test]
fn no_color_and_ascii_are_obeyed() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::run(
        folder.path(),
        &["env", "NO_COLOR=1", env!("CARGO_BIN_EXE_depolar"), "--ascii"],
    );
    assert!(terminal.expect("J = <a^4, ac^3").send(ESC).expect(" KEYS ").send(QUIT).finish());
    assert!(
        terminal.bytes.is_ascii() && !String::from_utf8_lossy(&terminal.bytes).contains("8;5;")
    );
}

#[test]
fn the_notes_follow_the_talk_in_a_second_terminal_and_only_there() {
    let folder = TempDir::new().unwrap();
    let talk = r#"(steps: [(title: "One", notes: "Say hello.", scene: (text: "x^2")),
        (title: "Two", caption: "What comes next.", notes: "Slow down.")])"#;
    fs::write(folder.path().join("talk.ron"), talk).unwrap();
    let mut notes = Terminal::start(folder.path(), &["present", "--notes"]);
    notes.expect("Waiting for the talk");
    let mut room = Terminal::start(folder.path(), &["present", "talk.ron"]);
    room.expect("1/2");
    notes.expect("Say hello.").expect("What comes next.").expect("1/2  0:");
    room.send(" ").expect("2/2").send("Ll").expect("Esc close").send("n").expect("would see");
    notes.expect("Slow down.").expect("This is the last step.");
    let seen = String::from_utf8_lossy(&room.bytes);
    assert!(!seen.contains("hello") && !seen.contains("Slow"));
    assert!(notes.send("q").finish());
    assert_restored(&notes);
}
