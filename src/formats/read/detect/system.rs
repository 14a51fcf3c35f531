//! Telling the systems apart, by marks that only one of them has.

use itertools::Itertools;

use crate::formats::notation::{SUBSCRIPTS, SUPERSCRIPTS};
use crate::formats::read::functions::FUNCTIONS;
use crate::formats::read::prelude::*;
use crate::formats::read::text::{Line, content_lines};
use crate::formats::read::word::{is_letter, is_word_character};

/// So many lines are looked at, and so many bytes of each and in all.
const LINES: usize = 2000;
const LINE_BYTES: usize = 2000;
const BYTES: usize = 1 << 16;

/// The start of a text, without its comments and the content of its strings.
struct Head(String);

fn is_name_character(c: char) -> bool {
    is_word_character(c) || c == '_'
}

impl Head {
    fn of(text: &str, progress: &Progress) -> Parsed<Self> {
        let (mut head, mut bytes) = (String::new(), 0);
        for (index, line) in content_lines(text, 0).take(LINES).enumerate() {
            progress.check()?;
            let start = &line.text[..line.text.floor_char_boundary(LINE_BYTES)];
            let bare = Line { text: start, ..line }.bare();
            bytes += bare.len() + 1;
            // Lists of numbers are most of a large file, and after the first few tell nothing.
            if index < 8 || !bare.bytes().all(|b| b.is_ascii_digit() || b" ,[]".contains(&b)) {
                head.extend([&bare, "\n"]);
            }
            if bytes > BYTES {
                break;
            }
        }
        Ok(Self(head))
    }

    fn has(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.0.contains(mark))
    }

    /// What follows each occurrence of a whole word, without the space before it.
    fn after(&self, word: &'static str) -> impl Iterator<Item = &str> {
        self.0.match_indices(word).filter_map(move |(at, _)| {
            let (before, rest) = (&self.0[..at], &self.0[at + word.len()..]);
            (!before.ends_with(is_name_character) && !rest.starts_with(is_name_character))
                .then(|| rest.trim_start_matches(' '))
        })
    }

    fn calls(&self, functions: &[&'static str]) -> bool {
        functions.iter().any(|function| self.after(function).any(|rest| rest.starts_with('(')))
    }

    /// What follows a word and a space at the start of each statement that has them.
    fn statements<'h>(&'h self, word: &'h str) -> impl Iterator<Item = &'h str> {
        self.0.split(['\n', ';']).filter_map(move |statement| {
            Some(statement.trim_start().strip_prefix(word)?.strip_prefix(' ')?.trim_start())
        })
    }

    fn starts(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.statements(word).next().is_some())
    }

    /// Whether a statement is `word name =`.
    fn declares(&self, word: &str) -> bool {
        self.statements(word).any(|rest| {
            rest.starts_with(is_letter)
                && rest
                    .trim_start_matches(|c| is_name_character(c) || "() ".contains(c))
                    .starts_with('=')
                && !rest.contains("==")
        })
    }

    fn has_ring(&self) -> bool {
        self.has(&["QQ[", "QQ [", "ZZ[", "ZZ/", "kk[", "RR[", "CC["])
    }

    fn is_singular(&self) -> bool {
        let is_listing = |line: &str| {
            let Some((name, rest)) = line.split_once('[') else { return false };
            name.chars().all(is_name_character) && !name.is_empty() && rest.starts_with("1]=")
        };
        ["ring", "qring", "ideal", "poly"].iter().any(|kind| self.declares(kind))
            || self.starts(&["LIB", "setring"])
            || self.starts(&["ring"])
                && self.has(&[";"])
                && !self.has_ring()
                && self.starts(&["ideal"])
            || self.0.lines().take(2).any(is_listing)
    }

    fn is_cocoa(&self) -> bool {
        self.has(&["::=", "NewPolyRing"])
            || ["use", "Use"]
                .iter()
                .any(|word| self.statements(word).any(|ring| ring.contains('[')))
                && (self.has(&[":="]) || !self.is_macaulay2() && self.has(&[";"]))
            || self.has(&[":= ideal(", ":=ideal("])
                && self.has(&[";"])
                && !self.has_ring()
                && !self.has(&["⟨"])
    }

    fn is_oscar(&self) -> bool {
        self.starts(&["using"]) && self.has(&["Oscar"])
            || self.calls(&["polynomial_ring", "graded_polynomial_ring", "simplicial_complex"])
                && !self.has(&[".simplicial_complex(", ".polynomial_ring(", ".<"])
            || self.has(&[") = QQ[", ")=QQ[", ") = PolynomialRing(", "QQ[:"])
                && !self.has(&[".<", ".gens", ".objgen"])
    }

    /// Whether an ideal is made as in `ideal(R, […])`, which Macaulay2 cannot do.
    fn has_ideal_in_ring(&self) -> bool {
        self.after("ideal").filter_map(|rest| rest.strip_prefix('(')).any(|arguments| {
            let rest = arguments.trim_start_matches(is_name_character).trim_start();
            rest.strip_prefix(',').is_some_and(|list| list.trim_start().starts_with('['))
        })
    }

    fn is_sage(&self) -> bool {
        self.has(&[".<", ".ideal(", ".gens()", "simplicial_complexes.", "QQ['", "QQ[\""])
            || self.calls(&["PolynomialRing", "SimplicialComplex"]) && !self.has(&[":="])
            || self.starts(&["import", "def"])
            || self.statements("from").any(|rest| rest.contains(" import "))
            || self.calls(&["load", "attach", "print"])
                && !self.has_ring()
                && !self.is_macaulay2()
                && !self.has(&[":="])
    }

    fn is_macaulay2(&self) -> bool {
        self.has(&["needsPackage", "loadPackage"])
            || ["simplicialComplex", "edgeIdeal", "coverIdeal"]
                .iter()
                .any(|word| self.after(word).next().is_some())
            || self.after("monomialIdeal").any(|rest| !rest.starts_with('}'))
    }

    fn makes_ideal(&self) -> bool {
        let starts_argument = |rest: &str| {
            rest.starts_with(['(', '{', '"', '['])
                || self.has(&["["]) && rest.starts_with(is_word_character)
        };
        ["ideal", "Ideal", "MonomialIdeal"].iter().any(|word| self.after(word).any(starts_argument))
            || self.0.split(['\n', '=']).any(|part| {
                part.trim_start()
                    .strip_prefix("ideal ")
                    .is_some_and(|rest| rest.contains(['^', '*']))
            })
    }

    /// Whether there is notation that no system but ours reads.
    fn is_mathematical(&self) -> bool {
        let calls = |name| self.calls(&[name]);
        let is_shared = |name: &str| ["intersect", "saturate", "radical", "dual"].contains(&name);
        self.0.contains(|c: char| {
            "⟨∩√⊂⊆…·∞".contains(c) || SUPERSCRIPTS.contains(&c) || SUBSCRIPTS.contains(&c)
        }) || self.has(&["= <", "=<", " Polynomial Ring in "])
            || FUNCTIONS.iter().any(|function| {
                calls(function.name)
                    && (function.name.contains('_')
                        || !is_shared(function.name) && !self.has_ring())
            })
    }

    fn is_latex(&self) -> bool {
        let is_command = |(at, _): (usize, &str)| !self.0[at + 1..].starts_with(['\n', ' ']);
        self.has(&["$"]) || self.0.match_indices('\\').any(is_command)
    }
}

/// The format of a text and the grammar that reads it; `prompted` is the system whose prompts it had.
pub(super) fn by_content(
    text: &str,
    prompted: Option<Format>,
    progress: &Progress,
) -> Parsed<(Format, Dialect)> {
    let head = Head::of(text, progress)?;
    let compact: String = head.0.split_whitespace().take(8).join("");
    let first = head.0.lines().find(|line| !line.ends_with(':')).unwrap_or_default();
    let is_declared = |word: &str| {
        first.strip_prefix(word).is_some_and(|rest| !rest.starts_with(is_name_character))
    };
    let format = match prompted {
        Some(format) => format,
        _ if compact.starts_with("(monomial-ideal") => Format::Monos,
        _ if is_declared("vars") && !first.contains(":=") => {
            let body = text.split_once(';').map(|(_, body)| body.trim_start());
            if body.is_some_and(|body| body.starts_with('[')) {
                Format::Monos
            } else {
                Format::Text
            }
        }
        _ if is_declared("vertices") && !first.contains('=') => {
            if head.is_latex() {
                Format::Latex
            } else {
                Format::Text
            }
        }
        _ if head.has(&[
            "new SimplicialComplex(",
            "new GeometricSimplicialComplex(",
            "new topaz::",
            "new Polytope",
            "FACETS=>",
            "FACETS =>",
            "_FACES=>",
            "_FACES =>",
        ]) =>
        {
            Format::Polymake
        }
        _ if first.starts_with(['$', '\\']) => Format::Latex,
        _ if head.is_cocoa() => Format::Cocoa,
        _ if head.is_singular() => Format::Singular,
        _ if head.is_oscar() => Format::Oscar,
        _ if head.is_sage() => Format::Sage,
        _ if head.is_macaulay2() && (head.has_ring() || !head.is_latex()) && !head.has(&["⟨"]) => {
            Format::Macaulay2
        }
        _ if head.has(&[":="])
            && (head.has(&[";;"])
                || text.contains(';')
                    && !head.has_ring()
                    && !head.is_latex()
                    && !head.is_mathematical()) =>
        {
            Format::Gap
        }
        _ if head.calls(&["SC", "SCFromFacets"]) => Format::Gap,
        _ => return Ok(without_marks(&head, &compact, text)),
    };
    // The names of a census may hold `#`, which to GAP starts a comment.
    let is_census = format == Format::Gap && first.contains('#');
    Ok((format, if is_census { Dialect::ours() } else { Dialect::of(format) }))
}

/// The same for a text that has at most a ring or an `ideal(…)` to go by.
fn without_marks(head: &Head, compact: &str, text: &str) -> (Format, Dialect) {
    let is_script = (head.makes_ideal()
        || head.has_ring()
            && ["deal", "omplex", "=>", "graph"].iter().any(|mark| text.contains(mark)))
        && !head.is_mathematical();
    if head.is_latex()
        && (!is_script || !head.has_ring() || head.has(&["dots", "\\cdot", "\\langle"]))
    {
        (Format::Latex, Dialect::of(Format::Latex))
    } else if is_script && head.has_ideal_in_ring() {
        (Format::Oscar, Dialect::of(Format::Oscar))
    } else if is_script {
        (Format::Macaulay2, Dialect::of(Format::Macaulay2))
    } else if head.has_ring() && !head.is_mathematical() {
        (Format::Macaulay2, Dialect::ours())
    } else if compact.starts_with("[[") || head.has(&[":="]) && !head.is_mathematical() {
        (Format::Gap, Dialect::ours())
    } else {
        (Format::Text, Dialect::ours())
    }
}
