//! Keys and terminals that could silently change the work or end a talk, in a pseudo-terminal.

use std::fs;

use tempfile::TempDir;

use crate::common::in_project;
use crate::common::terminal::Terminal;

const ESC: &str = "\x1b";
const CTRL_A: &str = "\x01";
const CTRL_C: &str = "\x03";
const PROGRAM: &str = env!("CARGO_BIN_EXE_depolar");

const TALK: &str = r#"(steps: [
    (title: "One", scene: (text: "x^2, y^2", chains: "x1 | x2 | y1 | y2")),
    (title: "Two"), (title: "Three"), (title: "Four"),
])"#;

fn outside_the_editor(folder: &TempDir) -> Terminal {
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.expect("15 facets").expect(" EDIT ").send(ESC).expect(" KEYS ");
    terminal
}

fn presenting(folder: &TempDir, arguments: &[&str]) -> Terminal {
    fs::write(folder.path().join("talk.ron"), TALK).unwrap();
    Terminal::start(folder.path(), &[&["present", "talk.ron"], arguments].concat())
}

impl Terminal {
    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Self {
        let screen = self.parser.screen().contents();
        assert!(!screen.contains(text), "{text:?} is on the screen:\n{screen}");
        self
    }
}

/// Each row of the README's table has keys to press, and words that are then on the screen.
#[test]
fn the_keys_of_the_readme_do_what_it_says() {
    let (readme, folder) =
        (fs::read_to_string(in_project("README.md")).unwrap(), TempDir::new().unwrap());
    let rows = readme.lines().skip_while(|line| !line.starts_with("| press")).skip(2);
    let rows: Vec<&str> = rows.take_while(|line| line.starts_with('|')).collect();
    assert!(rows.len() >= 5);
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.expect("15 facets");
    for row in rows {
        let (keys, seen) = row[1..].split_once(" | ").unwrap();
        let quoted = |cell: &'_ str| {
            cell.split('`').skip(1).step_by(2).map(String::from).collect::<Vec<_>>()
        };
        for key in quoted(keys) {
            let before = terminal.parser.screen().contents_formatted();
            match &*key {
                "Esc" => terminal.send(ESC).expect(" KEYS "),
                "Ctrl-A" => terminal.send(CTRL_A),
                "↓" => terminal.send("\x1b[B"),
                "↑" => terminal.send("\x1b[A"),
                typed => terminal.send(&typed.replace("Enter", "\r")),
            };
            // Keys that arrive at once would be taken for a paste.
            terminal.wait_for_change(&before);
        }
        for words in quoted(seen) {
            terminal.expect(&words);
        }
    }
}

#[test]
fn only_an_explicit_key_enters_the_editor() {
    let folder = TempDir::new().unwrap();
    let mut terminal = outside_the_editor(&folder);
    terminal.send("1v").expect("[Polarization]").send("5").expect("┏ 5").send("\t").expect("┏1");
    terminal.send("vvvv").expect("[Input]").lacks("unsaved").send("Ee").expect("Examples");
    terminal.send("torus\r").expect("14 facets").lacks(" EDIT ");
    terminal.send("Ef").expect("sphere").send("sphere\r").expect("whole number");
    terminal.send("\r").expect("d = 2").lacks(" EDIT ").send("\r").expect(" EDIT ");
    // Esc and a quick next key arrive as one key with Alt.
    terminal.send("\x1b4").expect("┏ 4").lacks("sphere(d)4");
}

#[test]
fn a_talk_is_never_ended_or_edited_by_accident() {
    let folder = TempDir::new().unwrap();
    let mut terminal = presenting(&folder, &[]);
    terminal.expect("4 → 4").send("1 ").expect("2/4").lacks("changed");
    for (key, answer) in [(CTRL_C, CTRL_C), ("q", "\r"), ("Lp", "\r"), ("q", "n")] {
        terminal.until("no work", |screen| !screen.contains("cancels"));
        // A first Ctrl-C may still be taken for work that has just ended.
        if key == CTRL_C {
            std::thread::sleep(std::time::Duration::from_millis(1100));
        }
        terminal.send(key).expect("▸ No, go back").send(answer);
        terminal.until("the talk", |screen| !screen.contains("go back") && screen.contains("2/4"));
    }
    assert!(terminal.send("q").expect("End the lecture?").send("y").finish());
}

#[test]
fn new_text_quietly_takes_the_fewest_chains() {
    let folder = TempDir::new().unwrap();
    let mut terminal = presenting(&folder, &[]);
    terminal.expect("4 → 4").send("1\r").expect(" EDIT ").send(", z^2").expect("6 → 3");
    terminal.lacks("fit").lacks("another text");
}

#[test]
fn a_deleted_step_comes_back() {
    let folder = TempDir::new().unwrap();
    let mut terminal = presenting(&folder, &["--step", "3"]);
    terminal
        .expect("3/4")
        .send("Ll")
        .expect("Steps")
        .send("d")
        .expect("▸ No, go back")
        .send("y")
        .expect("3/3")
        .lacks("Three");
    terminal.send("\x1a").expect("3  Three");
}

#[test]
fn an_interrupted_talk_offers_to_resume() {
    let folder = TempDir::new().unwrap();
    let mut terminal = presenting(&folder, &[]);
    terminal.expect("1/4").send("  ").expect("3/4").signal("KILL");
    assert!(!terminal.finish());
    presenting(&folder, &[]).expect("Resume at step 3: Three").send("\r").expect("3/4");
}

#[test]
fn a_burst_of_keys_is_a_paste() {
    let (folder, table) = (TempDir::new().unwrap(), "p\tq\tr\rq\ts\tt\rs\tt\tu\r");
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.expect("15 facets").send(CTRL_A).send(table).expect("3 facets, 6").expect(" EDIT ");
    outside_the_editor(&TempDir::new().unwrap())
        .send(table)
        .expect("3 facets, 6")
        .expect("the pasted text");
}

#[test]
fn a_poor_terminal_gets_what_it_can_show() {
    let folder = TempDir::new().unwrap();
    let with = |variables: &[&str]| {
        Terminal::run(folder.path(), &[&["env"], variables, &[PROGRAM]].concat())
    };
    assert!(!with(&["TERM=dumb"]).expect("TERM=dumb").finish());
    for (variables, colour) in
        [(["TERM=linux", "LANG=C.UTF-8"], "[36"), (["TERM=xterm-256color", "LC_ALL=C"], "38;5;")]
    {
        let mut terminal = with(&variables);
        assert!(terminal.expect("J = <a^4, ac^3").send(ESC).expect(" KEYS ").send("q").finish());
        let written = String::from_utf8_lossy(&terminal.bytes);
        assert!(written.is_ascii() && written.contains(colour));
        assert_eq!(written.contains("8;5;"), colour == "38;5;");
    }
}

#[test]
fn a_file_and_an_expression_start_in_the_same_mode() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("ideal.txt"), "x^2, y^2").unwrap();
    for arguments in [&["ideal.txt"][..], &["-e", "x^2, y^2"]] {
        Terminal::start(folder.path(), arguments).expect("4 facets").expect(" KEYS ");
    }
}
