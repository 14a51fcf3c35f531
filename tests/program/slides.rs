//! The slides command. That its documents compile is tested in `tests/outside`.

use crate::common::{RUNNING_IDEAL, depolar, in_project, stdout};

/// The frames that a session gives.
fn frames(session: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    std::fs::write(&path, session).unwrap();
    let document = stdout(&[&["slides", path.to_str().unwrap()], flags].concat());
    assert!(document.starts_with("\\documentclass") && document.ends_with("\\end{document}\n"));
    document.split_once("\\begin{document}").unwrap().1.into()
}

/// LaTeX without what only groups, colours or spaces it.
fn bare(latex: &str) -> String {
    let uncoloured = latex.split(r"\textcolor{").enumerate();
    let uncoloured =
        uncoloured.map(|(at, own)| if at > 0 { own.split_once('}').unwrap().1 } else { own });
    let dropped = [r"\(", r"\)", r"\,", r"\mayend", r"\strong", r"\ensuremath", "{", "}", " ", "~"];
    let text = uncoloured.collect::<String>().replace(r"\comma", ",");
    dropped.iter().fold(text, |text, part| text.replace(part, ""))
}

/// The frames of one scene.
fn scene(text: &str, fields: &str) -> String {
    frames(&format!("(scene: (text: {text:?}, zoom: true, {fields}))"), &[])
}

#[track_caller]
fn assert_has(frames: &str, parts: &[&str]) {
    for part in parts {
        assert!(bare(frames).contains(&bare(part)), "no {part} in\n{}", bare(frames));
    }
}

#[test]
fn the_running_example_has_the_values_of_the_paper() {
    for (view, parts) in [
        ("Chains", &[r"J=\langle a^{4},ac^{3},a^{3}b^{3}c^{2},bc^{3}\rangle"][..]),
        ("Summary", &["1, 10, 33, 49, 40, 17, 3 & 1, 3, 3", r"{H}}_{1}=\mathbb{Z}"]),
        ("DualIdeal", &["a^{4}b^{3}", "a^{2}c", "abc", "ac^{2}"]),
        ("DualFacets", &["15 facets", "Rows 1 to 9 of 15."]),
        ("Partitions", &["2,893 partitions"]),
        ("Betti", &["{total:} & {1} & {4} & {4} & {1}"]),
    ] {
        assert_has(&scene(RUNNING_IDEAL, &format!("view: {view}")), parts);
    }
    let hasse = scene(RUNNING_IDEAL, "view: Hasse");
    assert_eq!([r"\node[vertex", r"\draw"].map(|part| hasse.matches(part).count()), [7, 6]);
}

#[test]
fn the_products_are_those_of_the_paper() {
    // Example 5.2 has 36, 8, 9 and 1 products for the generators abc, ac², a²c and a⁴b³.
    for (row, counts) in (1..).zip([
        "36 products, with 3",
        "8 products, with 8",
        "9 products, with 9",
        "1 product, with 1",
    ]) {
        assert_has(&scene(RUNNING_IDEAL, &format!("view: Products, row: {row}")), &[counts]);
    }
}

#[test]
fn a_long_list_is_cut_with_its_true_count() {
    let frames = scene("x1^10, ..., x20^10", r#"view: NonFaces, row: "100000000000000000000""#);
    assert_has(&frames, &["to 100,000,000,000,000,000,000 of 100,000,000,000,000,000,000."]);
    assert!(frames.len() < 5000);
}

#[test]
fn answers_are_overlays_and_notes_stay_out_of_the_handout() {
    let session = r#"(steps: [(title: "Ask", notes: "Wait.", hide: [Complex], point: (row: "faces", column: "K(J)"),
        scene: (text: "{1,2},{2,3}", panes: [Input, Complex], pane: Complex))])"#;
    let slides = frames(session, &[]);
    assert_eq!(
        [r"\panel", r"\visible<2->", r"\pointed"].map(|part| slides.matches(part).count()),
        [2, 1, 1]
    );
    assert_has(&slides, &[r"\note{Wait.}"]);
    assert!(!frames(session, &["--handout"]).contains("Wait."));
    assert!(stdout(&["slides", "tour", "--handout"]).lines().next().unwrap().contains("handout"));
}

#[test]
fn no_text_becomes_a_command() {
    let text = r"50% & \input{a} $\input{b} \text{\input} \alpha^2$ `\input` *\input*";
    let input = r#"{"\\input{c}", "$"}"#;
    let step = format!("title: {text:?}, caption: {text:?}, notes: {text:?}");
    let frames =
        frames(&format!("(title: {text:?}, steps: [({step}, scene: (text: {input:?}))])"), &[]);
    assert!(!frames.contains(r"\input"));
    assert_has(&frames, &[r"50\% \& \textbackslash{}input\{a\}", r"\alpha ^{2}", r"input\{c\}"]);
}

#[test]
fn a_step_that_fails_is_named_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("talk.ron");
    std::fs::write(&path, r#"(steps: [(scene: (text: "x^2")), (scene: (text: "x^2, ("))])"#)
        .unwrap();
    let output =
        depolar(&["slides", path.to_str().unwrap()]).assert().failure().get_output().clone();
    assert!(String::from_utf8_lossy(&output.stderr).contains("step 2: "));
    assert!(output.stdout.is_empty());
}

#[test]
fn every_view_has_a_panel() {
    let session = std::fs::read_to_string(in_project("tests/sessions/version-2.ron")).unwrap();
    // The experiments take seconds, and are typeset as any table is.
    let document = frames(&session.replace("[Experiments]", "[]"), &[]);
    assert_has(&document, &["The dual ideal", "Cycles", "Table", "against n", "n = 5, k = 1"]);
}

#[test]
fn the_later_frames_of_a_step_say_that_they_continue() {
    let five_panes = r#"scene: (text: "x^2, xy")"#;
    assert_eq!(
        frames(&format!("(steps: [({five_panes})])"), &[]).matches(r"\frametitle").count(),
        1
    );
    let frames =
        frames(&format!("(steps: [(caption: {:?}, {five_panes})])", "word ".repeat(150)), &[]);
    assert_eq!([r"\frametitle", "(continued)"].map(|part| frames.matches(part).count()), [2, 1]);
}

#[test]
fn a_typed_complex_is_worded_as_on_the_screen() {
    let text = "{p,q},{q,r},{r,s},{q,s}";
    assert_has(&scene(text, "view: Cycles"), &[": 3 edges"]);
    assert_has(&scene(text, "view: Koszul"), &["q,r"]);
    assert!(!scene(text, "view: Collapse, row: 2").contains("a_{1}"));
}

#[test]
fn a_box_holds_only_the_statement() {
    let step = r#"style: Theorem, caption: "It holds.\n\nA remark.", scene: (panes: [])"#;
    assert!(
        frames(&format!("(steps: [({step})])"), &[]).contains("\\statement{Theorem}{It holds.}")
    );
}
