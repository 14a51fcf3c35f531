//! What `check` fails, warns of, and passes.

use tempfile::TempDir;

use crate::run::outcome;

/// The exit status and the notes for a session of one step.
fn check(step: &str) -> (i32, String) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("talk.ron");
    std::fs::write(&path, format!("(steps: [({step})])")).unwrap();
    let (status, _, notes) = outcome(&["check", "--memory", "64MiB", &path.to_string_lossy()]);
    (status, notes)
}

#[test]
fn sound_steps_pass_in_silence() {
    for step in [
        r#"scene: (text: "x^4000000000, y^2", view: Components, zoom: true)"#,
        r#"scene: (text: "x^2, y", view: Components, row: 1)"#,
        r#"scene: (text: "I = (x^2)\nJ = (y, z)", pick: "I", chains: "x1 x2")"#,
        r#"title: "Words alone", scene: (panes: [])"#,
        r#"hide: [Complex], scene: (text: "xy, yz", panes: [Input, Complex])"#,
        r#"scene: (text: "n = 4\ncycle(n)", view: Table, table: (ranges: ["n=3..5"]), row: 3)"#,
    ] {
        assert_eq!(check(step), (0, String::new()), "{step}");
    }
}

#[test]
fn what_the_audience_would_find_odd_is_a_warning() {
    for (step, warning) in [
        (r#"scene: (text: "x^4000000000, y^2", view: Betti)"#, "the view Tree cannot show"),
        (r#"scene: (text: "x^4000000000, y^2", view: Invariants, zoom: true)"#, "limit"),
        (r#"scene: (text: "x^2, y", view: Components, row: 999)"#, "no row 999; the list has 1"),
        (r#"scene: (text: "x^2", view: Partitions, row: 3)"#, "no row 3; the list has 2"),
        (r#"hide: [Dual], scene: (text: "x", panes: [Input])"#, "hide: "),
        (r#"scene: (text: "x", view: Hasse, panes: [Input])"#, "panes: "),
        (r#"caption: "a \t tab", scene: (text: "x")"#, "control character"),
        (r#"notes: "$\\nosuchcommand$", scene: (text: "x")"#, "notes: "),
        (r#"scene: (text: "n = 4\ncycle(n)", view: Table, table: (ranges: ["n=1..3"]))"#, "n=1"),
        (
            r#"scene: (text: "n = 4\ncycle(n)", view: Table, table: (ranges: ["n=3..5"]), row: 4)"#,
            "no row 4",
        ),
    ] {
        let (status, notes) = check(step);
        assert!(
            status == 0 && notes.contains("step 1") && notes.contains(warning),
            "{step}: {notes}"
        );
        assert!(!notes.contains("opening scene"), "said twice: {notes}");
    }
}

#[test]
fn what_would_break_a_step_is_an_error() {
    for (step, cause) in [
        (r#"scene: (text: "x^4000000000, y^2", view: Hasse)"#, "limit"),
        (r#"scene: (text: "x^2", view: DualIdeal, row: 2)"#, "no row 2"),
        (r#"scene: (text: "x", pane: Dual, view: Hasse)"#, "belongs to the pane"),
        (r#"scene: (text: "x, y", pinned: "x y")"#, "pinned"),
        (r#"scene: (text: "x", view: Table, table: (ranges: ["n=1..2"]))"#, "no parameter `n`"),
        (r#"scene: (text: "I = (x)", pick: "K")"#, "K"),
        (r#"scene: (text: "x", beside: (text: "x + y"))"#, "beside"),
        (r#"scene: (text: "x", view: Table, table: (columns: ["dept"]))"#, "nearest is `depth`"),
    ] {
        let (status, notes) = check(step);
        assert!(
            status == 1 && notes.contains("step 1") && notes.contains(cause),
            "{step}: {notes}"
        );
    }
}
