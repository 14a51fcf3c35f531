//! What has nothing to do with an object must not change it: an unused definition, a comment, or
//! the name of a function or a variable.

use depolar::formats;
use itertools::Itertools;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::support::rows;
use crate::common::inputs;

/// Texts of one language. `@A` to `@C` are names, `@f` is a function, `@x` and `@y` are variables,
/// and `@U` is a name that nothing uses. Each line is a statement, in which `¶` breaks the line.
struct Language {
    comment: &'static str,
    unused: &'static [&'static str],
    /// Each with its [`rows`], or with nothing if it must be refused.
    texts: &'static [(&'static str, Option<&'static str>)],
}

const LANGUAGES: [Language; 7] = [
    Language {
        comment: "# ",
        unused: &["@U = 3", "@U = cycle(3)", "@U = {{1,2},{2,3}}", "@U = ideal(@x)", "@U = (@y^5)"],
        texts: &[
            ("@A = ideal(@x^2, @y^2)\nradical(@A)^2", Some("@x*@y @x^2 @y^2")),
            ("@A = monomialIdeal(@x, @y)\n@B = dual(@A)^2", Some("@x^2*@y^2")),
            ("@A = ideal(@x^3*@y)\n@B = ideal(@x)\n@C = ideal(@y)\n@A : @B : @C", Some("@x^2")),
            ("@A = (@x^2*@y)\n@B = @A + (@y^3)", Some("@x^2*@y @y^3")),
            ("@A = {{1,2,3}}\nlink(@A, {1})", Some("{2,3}")),
        ],
    },
    Language {
        comment: "-- ",
        unused: &[
            "@U = 3",
            "@U = toList(0..<2)",
            "@U = ideal @x",
            "@U = n -> n + 1",
            "@U = \"a.<b>\"",
        ],
        texts: &[
            ("R = QQ[@x,@y]\n@A = ideal(@x^2, @y^2)\n@B = radical(@A)^2", Some("@x @y")),
            ("R = QQ[@x,@y]\n@A = {ideal @x^2, ideal @y}\n@B = @A#0", Some("@x^2")),
            ("R = QQ[@x,@y]\n@f = J -> dim J\n@A = ideal(@x*@y)\n@f @A", Some("@x*@y")),
            ("R = QQ[@x,@y]\n@A = ideal(@x*@y)\n@f = J -> J^2\n@B = @f(@A)", None),
        ],
    },
    Language {
        comment: "// ",
        unused: &[
            "int @U = 3;",
            "poly @U = @x + @y;",
            "ideal @U = @x;",
            "proc @U() { return(1); }",
        ],
        texts: &[
            ("ring r = 0,(@x,@y),dp;\nideal @A = (@x,@y)^2;", Some("@x^2 @y^2")),
            ("ring r = 0,(@x,@y),dp;\nproc @f(ideal i) { return(i^2); }\nideal @A = @f(@x);", None),
        ],
    },
    Language {
        comment: "# ",
        unused: &["@U = 3", "@U = [[7, 8]]", "def @U(n):¶    return n + 1", "@U = 'ring r = 0'"],
        texts: &[
            (
                "R.<@x,@y> = QQ[]\n@A = R.ideal(@x^2, @y^2)\n@B = @A.radical()^2",
                Some("@x*@y @x^2 @y^2"),
            ),
            ("@A = SimplicialComplex([[1,2],[2,3]])\nprint(@A.faces())", Some("{1,2} {2,3}")),
            ("def @f(C):¶    C.add_face([1,3])\n@A = SimplicialComplex([[1,2]])\n@f(@A)", None),
            ("def @f(L):¶    L.pop()\n@A = [[1],[2]]\n@f(@A)\n@B = SimplicialComplex(@A)", None),
        ],
    },
    Language {
        comment: "# ",
        unused: &["@U := 3;", "@U := [[7, 8]];;", "@U := function(n) return n + 1; end;"],
        texts: &[
            ("@A := [[1,2],[2,3]];\nPrint(Length(@A));\n@B := SC(@A);", Some("{1,2} {2,3}")),
            ("@f := function(L) Remove(L); end;\n@A := [[1],[2]];\n@f(@A);\n@B := SC(@A);", None),
        ],
    },
    Language {
        comment: "-- ",
        unused: &["@U := 3;", "@U := ideal(@x);", "define @U(n) return n + 1; enddefine;"],
        texts: &[(
            "use R ::= QQ[@x,@y];\n@A := ideal(@x^2, @y^2);\n@B := radical(@A)^2;",
            Some("@x*@y @x^2 @y^2"),
        )],
    },
    Language {
        comment: "# ",
        unused: &["@U = 3", "@U = [[7, 8]]", "@U(n) = n + 1", "function @U(n)¶    n + 1¶end"],
        texts: &[
            ("@A = [[1,2],[2,3]]\nprintln(@A)\n@B = simplicial_complex(@A)", Some("{1,2} {2,3}")),
            ("@f(L) = pop!(L)\n@A = [[1],[2]]\n@f(@A)\n@B = simplicial_complex(@A)", None),
        ],
    },
];

/// Names that are like those of pure functions, of ours, or of some system's own.
const NAMES: &str = "I K M2 L0 glue myFaces GlueFaces printAll bettiOf theIdeal ringOf sageK SCx \
    cycles linkOf dims";
/// A script's own function may also have the name of one that is evaluated or pure elsewhere.
const FUNCTIONS: &str = "glue faces show cycle link dual homology Display dimension";
const VARIABLES: &str = "a b s t u v w x y z x1 y1";
const REMARKS: &str = "G = cycle(3)|R.<x,y> = QQ[]|ring r = 0,(x,y),dp;|R = QQ[x,y]|0..<n|\
    use R ::= QQ[x];|F := SC([[1]]);;|using Oscar|import numpy|sage: I|> more|end|$x^2$ \\dots|\
    it's \"open|(|needsPackage \"Graphs\"|vars a b|FACETS => 1";

/// Each placeholder with a name; no two have the same.
fn random_names(rng: &mut ChaCha8Rng) -> Vec<(&'static str, &'static str)> {
    let mut shuffled = |pool: &'static str| {
        let mut names = pool.split_whitespace().collect_vec();
        names.shuffle(rng);
        names
    };
    let (names, variables) = (shuffled(NAMES), shuffled(VARIABLES));
    let function = shuffled(FUNCTIONS).into_iter().find(|own| !names[..5].contains(own));
    let placeholders = ["@A", "@B", "@C", "@U", "@V"].into_iter().zip(names);
    placeholders
        .chain(["@f"].into_iter().zip(function))
        .chain(["@x", "@y"].into_iter().zip(variables))
        .collect()
}

/// The text with comments anywhere, and unused definitions before its last object and after its ring.
fn with_additions(language: &Language, text: &str, rng: &mut ChaCha8Rng) -> String {
    let mut lines = text.lines().map(String::from).collect_vec();
    let first = usize::from(!lines[0].starts_with(['@', 'd']));
    let last = lines
        .iter()
        .rposition(|line| line.contains(['=', ':']) || line.starts_with(['r', 'l']))
        .unwrap();
    for name in ["@U", "@V"].into_iter().take(rng.random_range(0..3)) {
        let unused = language.unused.choose(rng).unwrap().replace("@U", name);
        lines.insert(rng.random_range(first..=last), unused);
    }
    for _ in 0..rng.random_range(0..4) {
        let comment =
            language.comment.to_owned() + REMARKS.split('|').collect_vec().choose(rng).unwrap();
        let at = rng.random_range(0..=lines.len());
        if at < lines.len() && rng.random() {
            lines[at].extend([" ", &comment]);
        } else {
            lines.insert(at, comment);
        }
    }
    lines.join("\n").replace('¶', "\n")
}

#[test]
fn an_unused_definition_a_comment_or_a_name_changes_no_object() {
    let (mut rng, mut failures) = (inputs::rng(11), Vec::new());
    let all = LANGUAGES.iter().flat_map(|own| own.texts.iter().map(move |text| (own, text)));
    for (language, &(text, expected)) in all.cycle().take(4000) {
        let names = random_names(&mut rng);
        let named = |text: &str| {
            names.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new))
        };
        let text = named(&with_additions(language, text, &mut rng));
        let sorted = |row: &str| row.split('*').sorted().join("*");
        let expected = expected.map(|rows| named(rows).split(' ').map(sorted).sorted().join(" "));
        let found = formats::parse(&text).map(|object| rows(&object));
        if found.as_ref().ok() != expected.as_ref() {
            failures.push(format!(
                "{text}\n=> {:?}, not {expected:?}\n",
                found.map_err(|error| error.to_string())
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{} of 4000:\n{}",
        failures.len(),
        failures.iter().sorted_by_key(|own| own.len()).take(25).join("\n")
    );
}
