//! The evidence for a dialect, and the notes that say what was read.

use depolar::Progress;
use depolar::formats::{self, Format, ReadOptions};

use super::support::{check, rows};

/// The rows and then the notes, or the refusal, of a text in a file of the given name.
fn outcome(name: &str, text: &str, options: ReadOptions) -> String {
    match formats::read(text, options.for_file(name.as_ref(), text), &Progress::new()) {
        Ok(reading) => format!("{} | {}", rows(&reading.object), reading.notes.join(" | ")),
        Err(error) => format!("refused | {error}"),
    }
}

/// Checks that the outcome of each text starts with the first of the parts, and has the others.
#[track_caller]
fn assert_says(name: &str, cases: &[(&str, &[&str])]) {
    for (text, parts) in cases {
        let found = outcome(name, text, ReadOptions::new());
        let is_right = found.starts_with(&format!("{} |", parts[0]))
            && parts.iter().all(|part| found.contains(part));
        assert!(is_right, "{text:?} gave {found}");
    }
}

#[test]
fn a_text_without_a_ring_has_our_precedence() {
    check(&[
        ("I = ideal(x^2, y^2)\nradical(I)^2", "x*y x^2 y^2"),
        ("I = monomialIdeal(x, y)\ndual(I)^2", "x^2*y^2"),
        ("I = ideal(x^3*y)\nJ = ideal(x)\nK = ideal(y)\nI : J : K", "x^2"),
    ]);
}

#[test]
fn the_flag_comes_before_the_ending_and_that_before_the_marks() {
    let text = "I = ideal(x^2, y^2)\nJ = radical(I)^2";
    assert_says("a.m2", &[(text, &["x y", "precedence"])]);
    assert_says("a.txt", &[(text, &["x*y x^2 y^2"])]);
    let named = ReadOptions::new().with_format(Format::Text);
    assert!(outcome("a.m2", text, named).starts_with("x*y x^2 y^2 |"));
    // Data is data, whatever the file is called.
    assert_says("a.m2", &[("1 2 3\n3 4", &["{1,2,3} {3,4}"]), ("vars x y\nx^2y", &["x^2*y"])]);
}

#[test]
fn a_precedence_that_matters_gets_a_note_and_no_other_does() {
    let ring = "R = QQ[x,y]\nI = ideal(x^2, y^2)\n";
    assert_says(
        "a",
        &[
            (&format!("{ring}J = radical(I)^2"), &["x y", "precedence"]),
            (&format!("{ring}J = I : ideal(x) : ideal(x)"), &["x^2 y^2", "precedence"]),
            ("ring r = 0,(x,y),dp; ideal i = xy^2;", &["x^2*y^2", "precedence"]),
        ],
    );
    for last in ["J = radical(I^2)", "J = (radical I)^2", "J = trim(I)^2"] {
        assert!(!outcome("a", &format!("{ring}{last}"), ReadOptions::new()).contains("precedence"));
    }
}

#[test]
fn a_comment_of_another_system_leaves_the_precedence() {
    for comment in ["# square", "// square", "% square", "/* square */"] {
        for last in ["J = radical(I)^2", "radical(I)^2"] {
            let text = format!("R = QQ[x,y]\nI = ideal(x^2, y^2)\n{last} {comment}");
            assert_says("a", &[(&text, &["x y", "precedence"])]);
        }
    }
}

#[test]
fn a_ring_that_unrelated_ideals_share_gets_a_note() {
    assert_says("a", &[("K = (w)\nI = (x*y)", &["x*y", "share the variables w, x, y"])]);
    for text in ["K = (x, y)\nI = (x*y)", "K = (w)\nI = K + (x)", "vars w x\nK = (w)\nI = (x)"] {
        assert!(!outcome("a", text, ReadOptions::new()).contains("share"), "{text}");
    }
}

#[test]
fn two_dialects_with_different_objects_are_refused_with_both() {
    assert_says(
        "a",
        &[
            (
                "I = ideal(x^2, y^2)\nprint I\nJ = radical(I)^2",
                &["refused", "`x, y`", "`x^2, x*y, y^2`"],
            ),
            ("L = [x, y, z]\nI = ideal(R, [L[1]])", &["refused", "`x`", "`y`"]),
        ],
    );
}

#[test]
fn a_mark_that_several_systems_have_tells_none() {
    check(&[
        ("R = QQ[u,v]\nk = toList(0..<2)\nL = {ideal u, ideal v}\nI = L#0", "u"),
        ("x^2,\ny^3,\n> z", "!3 `>`"),
        ("1 2 3\n2 3 4\n> 4 5", "!3 `>`"),
        ("> ring r;\n> ideal i = x2;\n> i;\ni[1]=x2", "x^2"),
    ]);
}

#[test]
fn one_note_names_the_object_of_a_script_and_its_line() {
    assert_says(
        "a",
        &[
            (
                "R = QQ[x]\n\nI = ideal x\nbetti res (I^2)",
                &["x", "the ideal `I` was read from line 3"],
            ),
            ("K = SimplicialComplex([[1]])", &["{1}", "the complex `K` was read from line 1"]),
            ("ring r;\nideal i = x;\nideal j = y;", &["y", "`j`, was read from line 3"]),
        ],
    );
}

#[test]
fn definitions_after_the_end_are_mentioned() {
    assert_says(
        "a",
        &[
            ("R = QQ[x]\nI = ideal x\nend\nJ = I^2", &["x", "`end` on line 3"]),
            ("R = QQ[x]\nend--\nI = ideal x", &["refused", "`end` on line 2"]),
            ("R = QQ[x]\nI = ideal x\nend\nthe 12\" case\nJ = I^2", &["x", "`end` on line 3"]),
            ("K = SimplicialComplex([[1]])\nsys.exit(0)\nK = 2", &["{1}", "`sys.exit` on line 2"]),
            ("ring r; ideal i = x;\nquit;\nideal j = y;", &["x", "`quit` on line 2"]),
        ],
    );
    let after = outcome("a", "R = QQ[x]\nI = ideal x\nend\nrestart", ReadOptions::new());
    assert!(!after.contains("`end`"), "{after}");
}

#[test]
fn python_that_is_not_sage_is_refused_as_that() {
    check(&[
        ("import gudhi\nK = [[1,2],[2,3]]", "!1 Python"),
        ("from toponetx import SimplicialComplex\nK = SimplicialComplex([[1,2]])", "!1 Python"),
        ("import sys\nprint(sys.argv)", "!1 Python"),
        ("import os, xgi\nK = [[1,2]]", "!1 Python"),
        ("K = [[1,2]]\nif __name__ == '__main__':\n    print(K)", "!2 Python"),
        ("import numpy\nK = SimplicialComplex([[1,2]])", "{1,2}"),
    ]);
}

#[test]
fn only_a_function_that_is_listed_as_pure_leaves_its_arguments_known() {
    let complex = "K = SimplicialComplex([[1,2]])\n";
    check(&[
        (&format!("{complex}print(K.homology(), len(K.facets()))"), "{1,2}"),
        (&format!("{complex}count_faces(K)"), "!2 `K` may be changed"),
        (&format!("{complex}K.print_faces()"), "!2 `K` may be changed"),
        (&format!("{complex}K.stellar_subdivision([1,2], inplace=True)"), "!2 `K` may be changed"),
        (&format!("{complex}L = [K]\nwork(L[0])"), "!3 may be changed"),
        (&format!("def len(C):\n    C.add_face([3])\n{complex}len(K)"), "!4 `K` may be changed"),
        ("F := [[1,2]];\nPrintFaces(F);", "!2 `F` may be changed"),
        // An ideal cannot be changed in place.
        ("R.<x> = QQ[]\nI = R.ideal(x)\nwork(I)", "x"),
    ]);
}

#[test]
fn a_listed_name_is_pure_only_where_it_is_the_systems_own() {
    let complex = "K = SimplicialComplex([[1,2]])\n";
    let class = "class B:\n    def cone(self, C):\n        C.add_face([3])\n";
    check(&[
        (&format!("{class}{complex}b = B()\nb.cone(K)"), "!6 `K` may be changed"),
        (&format!("{class}{complex}B().cone(K)"), "!5 `K` may be changed"),
        (&format!("from helpers import show\n{complex}show(K)"), "!3 `K` may be changed"),
        (&format!("import os, helpers as h\n{complex}h.show(K)"), "!3 `K` may be changed"),
        (&format!("def f():\n    K.add_face([3])\ng = f\n{complex}g()"), "!5 `K` may be changed"),
        (&format!("import copy, time\n{complex}print(copy.deepcopy(K), time.time())"), "{1,2}"),
        (&format!("{complex}for C in [K]:\n    print(C.homology())"), "{1,2}"),
    ]);
}

#[test]
fn a_change_is_seen_in_a_string_through_a_reference_and_by_an_export() {
    let sage = |line: &str| format!("F = [[1],[2]]\n{line}\nK = SimplicialComplex(F)");
    let oscar = |line: &str| format!("F = [[1],[2]]\n{line}\nK = simplicial_complex(F)");
    let cocoa = "use R ::= QQ[x,y];\nn := 2;\nI := ideal(x);\n";
    check(&[
        (&sage("print(f'{len(F)} less {F.pop()}')"), "!2 `F` may be changed"),
        (&sage("print(f'size(F) = {len(F):>3}, {F=}, {{', '{F.pop()}')"), "{1} {2}"),
        (&oscar("println(\"less $(pop!(F))\")"), "!2 `F` may be changed"),
        (&oscar("println(\"size(F) = $(length(F))\")"), "{1} {2}"),
        (&format!("{cocoa}incr(ref n);\nJ := I^n;"), "!4 `n` may be changed"),
        (&format!("{cocoa}incr(ref n);"), "x"),
        (&format!("{cocoa}Define F(Var J) J := J^2; EndDefine;\nF(I);"), "!5 `I` may be changed"),
        ("ring r; ideal i = y;\nproc f() { ideal i = x; export(i); }\nf();", "!3 may be changed"),
        ("ring r; ideal i = y;\nproc f() { ideal i = x; }\nf();", "y"),
    ]);
}
