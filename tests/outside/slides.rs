//! Slides compile, stay on their pages, and say what the session says.

use std::path::Path;

use itertools::Itertools;

use crate::common::{in_project, stdout};
use crate::run;

const VIEWS: &str = "Editor Polarization Betti Invariants Components Table Objects Hasse Chains \
    Partitions Comparison Summary Facets Drawing Cycles Core DualComplex Koszul Collapse DualFacets \
    NonFaces Boxes DualIdeal Products Algorithm Staircase Race";

/// The text of each page of the slides.
fn pages(name: &str, arguments: &[&str]) -> Vec<String> {
    let folder = env!("CARGO_TARGET_TMPDIR");
    let file = |ending| format!("{folder}/slides-{name}.{ending}");
    stdout(&[&["slides", "-o", &file("tex")], arguments].concat());
    let log = run("pdflatex", &["-halt-on-error", "-output-directory", folder, &file("tex")], "");
    for fault in ["Overfull", "Missing character"] {
        assert!(!log.contains(fault), "{name}:\n{log}");
    }
    let text = run("pdftotext", &[&file("pdf"), "-"], "");
    text.split_terminator('\u{c}').map(|page| page.split_whitespace().join(" ")).collect()
}

fn pages_of(name: &str, session: &str, flags: &[&str]) -> Vec<String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("slides-{name}.ron"));
    std::fs::write(&path, session).unwrap();
    pages(name, &[&[path.to_str().unwrap()], flags].concat())
}

#[test]
#[ignore = "needs pdflatex with Beamer, and pdftotext"]
fn the_lectures_compile_with_a_page_for_each_step_and_answer() {
    for name in
        ["tour", "paper", "collapse", "reduction", "billion", "torsion", "questions", "conjecture"]
    {
        let session = std::fs::read_to_string(in_project(&format!("sessions/{name}.ron"))).unwrap();
        let [steps, answers] = ["caption:", "hide:"].map(|field| session.matches(field).count());
        assert_eq!(pages(name, &[name]).len(), steps + answers, "{name}");
        assert_eq!(pages(&format!("{name}-handout"), &[name, "--handout"]).len(), steps, "{name}");
    }
    for name in ["version-1", "version-2"] {
        assert!(pages(name, &[&in_project(&format!("tests/sessions/{name}.ron"))]).len() > 13);
    }
}

#[test]
#[ignore = "needs pdflatex with Beamer, and pdftotext"]
fn an_answer_shows_on_the_second_page() {
    let session = r#"(steps: [(hide: [Dual], scene: (text: "x^3, y^3", panes: [Dual]))])"#;
    let shown =
        |pages: Vec<String>| pages.iter().map(|page| page.contains("9 facets")).collect_vec();
    assert_eq!(shown(pages_of("answer", session, &[])), [false, true]);
    assert_eq!(shown(pages_of("answer", session, &["--handout"])), [true]);
}

#[test]
#[ignore = "needs pdflatex with Beamer, and pdftotext"]
fn text_stays_text() {
    let signs = r#"[50%] & #1 a_b ~ ^^M {x \end{frame} - << "q" <2-> \par"#;
    let every_character: String = ('\0'..='\u{2ff}').chain('\u{370}'..='\u{3ff}').collect();
    let symbols: String = ('\u{2000}'..='\u{22ff}').chain(['中', '😀']).collect();
    let formulas = r"$x^a^b_c_d'^2 {}^1 \tilde{\tilde{H}}_{\binom{\sqrt\lcm}{\frac{}{}}} \foo{%} # & \mathbb{1k\alpha} \mathfrak m_\max^\dim$";
    let long = format!("{} {} end", "word ".repeat(900), "w".repeat(300));
    let in_math = |text: &str| {
        text.chars()
            .filter(|c| !c.is_ascii())
            .chunks(20)
            .into_iter()
            .map(|mut part| format!("${}$ ", part.join("")))
            .join("")
    };
    let steps = [signs, formulas, &every_character, &symbols, &in_math(&symbols), &long].map(|text| {
        let title: String = text.chars().take(200).collect();
        format!("(title: {title:?}, caption: {text:?}, notes: {text:?}, style: Theorem, scene: (panes: [Input]))")
    });
    let session =
        format!(r#"(title: {signs:?}, scene: (text: "x"), steps: [{}])"#, steps.join(","));
    let pages = pages_of("text", &session, &[]);
    assert_eq!(pages[1].matches(signs).count(), 2, "{}", pages[1]);
    assert!(pages.concat().matches("word").count() >= 900 && pages.concat().contains(" end"));
}

#[test]
#[ignore = "needs pdflatex with Beamer, and pdftotext"]
fn every_view_fits_for_odd_and_large_inputs() {
    let inputs = [
        r#"{"a_b", "100%", "\\end{x}"}, {"a_b", "$#&~^", "é"}, {"中", α, "a rather long name"}"#,
        "void",
        "{}",
        "{1,2,3}",
        "x^300, x^100y^7, y^200",
        "x1^3, ..., x40^3",
        "(x, y, z)^6",
    ];
    let step = |(text, view)| {
        format!("(title: {view:?}, scene: (text: {text:?}, view: {view}, zoom: true))")
    };
    let steps = inputs
        .into_iter()
        .cartesian_product(VIEWS.split(' ').collect_vec())
        .map(step)
        .collect_vec();
    assert_eq!(
        pages_of("views", &format!("(steps: [{}])", steps.join(",\n")), &[]).len(),
        steps.len()
    );
}
