//! LaTeX, `TikZ` and DOT output compiles, whatever the names.

use itertools::Itertools;

use crate::common::{PROJECTIVE_PLANE, RUNNING_IDEAL, stdout};
use crate::run;

const AWKWARD: &str = r#"{"a_b", "100%", "\\end{x}"}, {"a_b", "$#&~^", "é", "\"<b>"}, {"中", α}"#;

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn latex_compiles() {
    let commands = [
        "convert",
        "polarize",
        "depolarize",
        "dual",
        "poset",
        "fvector",
        "homology",
        "betti",
        "betti --multigraded",
        "hilbert --multigraded --upto 3",
    ];
    let typeset = |(text, command): (&str, &str)| {
        stdout(&command.split(' ').chain(["-e", text, "--to", "latex"]).collect_vec())
    };
    let body = [RUNNING_IDEAL, PROJECTIVE_PLANE, AWKWARD, "void", "{}"]
        .into_iter()
        .cartesian_product(commands)
        .map(typeset)
        .join("\n\n");
    let tables = stdout(&["experiments", "--table", "2", "--to", "latex"]);
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{body}\n\n{tables}\n\\end{{document}}\n"
    );
    std::fs::write(folder.join("output.tex"), document).unwrap();
    let log = run(
        "pdflatex",
        &[
            "-halt-on-error",
            "-output-directory",
            &folder.to_string_lossy(),
            &folder.join("output.tex").to_string_lossy(),
        ],
        "",
    );
    assert!(log.contains("Output written"));
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_draws_every_vertex_and_edge() {
    let drawn = |text| run("dot", &["-Tplain"], &stdout(&["poset", "-e", text, "--to", "dot"]));
    let count =
        |plain: &str, kind: &str| plain.lines().filter(|line| line.starts_with(kind)).count();
    let running = drawn(RUNNING_IDEAL);
    // Ten vertices, six covers and three ties.
    assert_eq!((count(&running, "node"), count(&running, "edge")), (10, 9));
    assert_eq!(count(&drawn(AWKWARD), "node"), 8);
}
