//! The dialects that a text may be in, by its marks. The names of our own functions are none.

use super::head::Head;
use crate::formats::read::prelude::*;
use crate::formats::read::script::{Kind, Token};

/// The marks that are valid in one system only, as [`Head::count`] reads them.
#[rustfmt::skip]
const MARKS: [(Format, &str); 8] = [
    (Format::Polymake, "new SimplicialComplex ( | new GeometricSimplicialComplex | new topaz | \
        new Polytope | new Array | FACETS => | INPUT_FACES => | MINIMAL_NON_FACES =>"),
    (Format::Cocoa, "::= | NewPolyRing ("),
    (Format::Singular, "^ ring _ = | ^ qring _ = | ^ ideal _ = | ^ ideal _ ( 0 ) = | ^ poly _ = | \
        ^ LIB \" | ^ setring _ | ^ proc _ ("),
    (Format::Oscar, "using Oscar | import Oscar | polynomial_ring ( | graded_polynomial_ring ( | \
        simplicial_complex ( | ) = QQ [ | ) = PolynomialRing ( | QQ [ :"),
    (Format::Sage, SAGE),
    (Format::Sage, PYTHON),
    (Format::Macaulay2, "needsPackage | loadPackage | simplicialComplex | edgeIdeal | coverIdeal"),
    (Format::Gap, ":= & ; ; | := function | := & PolynomialRing ( | := & SimplicialComplex ( | \
        SC ( | SCFromFacets ("),
];
const SAGE: &str = "_ . < _ | import sage | from sage | simplicial_complexes . | QQ [ \" | \
    PolynomialRing ( & ! := | SimplicialComplex ( & ! :=";
/// Sage has these, and so has any other program in Python.
const PYTHON: &str = "^ import _ | ^ from _ import | ^ from _ . | ^ def _ ( | \
    if __name__ | . ideal ( | . gens (";

/// A ring over a field that has its usual name, and over any other.
const USUAL_RING: &str = "QQ [ | ZZ [ | ZZ / | kk [ | RR [ | CC [";
const OTHER_RING: &str = "= _ [ ? | ) [ ? | 0 [ ?";
/// What makes an object in several systems. Our syntax has the first three too.
const CONSTRUCTOR: &str = "ideal ( | ideal [ | Ideal ( | MonomialIdeal ( | monomialIdeal | ideal { | \
    ideal \" | = ideal _ | ^ ideal _ | { ideal _ | ideal 0 | graph ( | graph { | hyperGraph | ] & =>";
/// What Macaulay2 has, and our syntax lacks or would read as something else.
const NOT_OURS: &str =
    "-> | => | ^ end | ideal ( \" | monomialIdeal ( \" | { ideal | { monomialIdeal";

/// A way to read a text. The format is mostly that of the dialect; but a bare `[[1,2]]` is GAP's,
/// and yet needs our own grammar.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub format: Format,
    pub dialect: Dialect,
}

impl Candidate {
    pub(super) fn of(format: Format) -> Self {
        Self { format, dialect: Dialect::of(format) }
    }

    pub(super) fn with(self, feature: Feature) -> Self {
        Self { dialect: self.dialect.with(feature), ..self }
    }
}

/// The format of a text that starts with its variables or vertices, after any heading.
pub(super) fn declared(head: &Head) -> Option<Format> {
    let second_line = head.tokens.iter().skip(1).position(|token| token.starts_line);
    let heading =
        second_line.filter(|&last| head.tokens[last].text == ":").map_or(0, |last| last + 1);
    let mut words = head.tokens[heading..].iter().map(|token| token.text);
    Some(match (words.next()?, words.next().unwrap_or_default()) {
        ("(", "monomial") if words.next() == Some("-") => Format::Monos,
        (_, "=" | ":=" | "." | "," | "[" | "(") => return None,
        ("vars", _) if words.clone().skip_while(|&word| word != ";").nth(1) == Some("[") => {
            Format::Monos
        }
        ("vertices", _) if head.has("$ | \\") => Format::Latex,
        ("vars" | "vertices", _) => Format::Text,
        _ => return None,
    })
}

/// The dialects that remain, of which there is at least one. The first is tried first.
pub(super) fn candidates(head: &mut Head) -> Vec<Candidate> {
    if let Some(format) = declared(head) {
        return vec![Candidate::of(format)];
    }
    drop_what_follows_end(head);
    let count = |format| {
        MARKS.iter().filter(|row| row.0 == format).map(|row| head.count(row.1)).sum::<usize>()
    };
    let counts = MARKS.iter().map(|row| row.0).dedup().map(|format| (format, count(format)));
    let marked = counts.filter(|row| row.1 > 0).max_set_by_key(|row| row.1);
    let has_code = head.has(USUAL_RING) && (head.has(CONSTRUCTOR) || !marked.is_empty());
    let is_typeset = head.has("$ | \\")
        && (!has_code || head.has("\\ dots | \\ ldots | \\ cdots | \\ cdot | \\ langle"));
    let starts_typeset = head.tokens.first().is_some_and(|token| matches!(token.text, "$" | "\\"));
    match marked[..] {
        [(Format::Polymake, _), ..] => vec![Candidate::of(Format::Polymake)],
        _ if starts_typeset => vec![Candidate::of(Format::Latex)],
        [] | [(Format::Macaulay2, _)] if is_typeset => vec![Candidate::of(Format::Latex)],
        [(Format::Macaulay2, _)] => vec![macaulay2(head)],
        [] => without_marks(head),
        _ => marked.iter().map(|row| Candidate::of(row.0)).collect(),
    }
}

/// The ways to read a text whose format is named, given what its marks alone would `suggest`.
pub(super) fn named(format: Format, suggested: Candidate, head: &Head) -> Vec<Candidate> {
    let (own, typed) = (Candidate::of(format), Candidate { format, ..suggested });
    if !own.dialect.is_script()
        || suggested.dialect.is_script()
        || suggested.dialect.has(Feature::BesideScript)
    {
        vec![own]
    } else if format == Format::Gap || !head.has("= | := | (") {
        // A list of monomials or sets on its own is read alike, whatever system is named.
        vec![typed]
    } else {
        [own].into_iter().chain((format == suggested.format).then_some(typed)).collect()
    }
}

/// Macaulay2 stops at a line `end`, and people keep anything below it.
fn drop_what_follows_end(head: &mut Head) {
    let Some(end) = head.places("^ end").next() else { return };
    let code = head.tokens[..end].iter().map(|token| token.text);
    let others = [Format::Gap, Format::Oscar].map(Dialect::of);
    let opens_block = |word| others.iter().any(|own| own.lists(own.table.block_openers, word));
    if code.clone().any(|word| matches!(word, "ideal" | "monomialIdeal"))
        && !code.clone().any(opens_block)
    {
        head.tokens.truncate(end + 1);
    }
}

fn has_ring(head: &Head) -> bool {
    head.has(USUAL_RING) || head.has(OTHER_RING)
}

fn macaulay2(head: &Head) -> Candidate {
    let candidate = Candidate::of(Format::Macaulay2);
    if has_ring(head) { candidate } else { candidate.with(Feature::Presumed) }
}

/// Whether a function of Macaulay2 has no brackets, as in `res I`, or an entry is taken by `L#0`.
fn has_application(head: &Head) -> bool {
    let dialect = Dialect::of(Format::Macaulay2);
    let is_call = |pair: &[Token]| {
        (matches!(pair[1].kind, Kind::Word | Kind::Number | Kind::String(_)) || pair[1].text == "{")
            && !pair[1].starts_line
            && dialect.meaning(pair[0].text).is_some()
    };
    let is_entry = |token: &Token| {
        let (end, text) = (token.span().end, head.text);
        matches!(text.as_bytes()[end..], [b'#', b'0'..=b'9' | b'(', ..])
            && starts_comment(text, end)
    };
    head.tokens.windows(2).any(is_call) || head.tokens.iter().any(is_entry)
}

/// The same for a text whose marks are each valid in several dialects.
fn without_marks(head: &Head) -> Vec<Candidate> {
    let all = |formats: &[Format]| formats.iter().copied().map(Candidate::of).collect();
    let makes_object = head.has(CONSTRUCTOR) || head.has(USUAL_RING) && has_application(head);
    let ours = Candidate::of(Format::Text);
    let rival = ours.with(Feature::BesideScript);
    let has_semicolons = head.is_cut || head.has(";");
    let is_like_gap = head.has(":=") && has_semicolons && !head.has(USUAL_RING);
    // Singular prints an ideal as `_[1]=x`.
    let first_sign =
        head.tokens.iter().find(|token| token.text == "=").map_or(0, |sign| sign.start);
    if head.text[..first_sign].ends_with("[1]") || head.has("^ ring _ ;") && !has_ring(head) {
        all(&[Format::Singular])
    } else if has_semicolons && head.has("^ use _ [ | ^ Use _ [ | ^ use _ / | ^ Use _ /") {
        all(&[Format::Cocoa])
    } else if head.has("ideal ( _ , [ | Ideal ( _ , [") {
        let (assigned, plain) = ([Format::Gap, Format::Cocoa], [Format::Oscar, Format::Sage]);
        all(if head.has(":=") { &assigned } else { &plain })
    } else if is_like_gap && makes_object {
        vec![rival, Candidate::of(Format::Cocoa), macaulay2(head)]
    } else if is_like_gap {
        all(&[Format::Gap, Format::Text])
    } else if !makes_object || head.has("^ vars _") && !has_ring(head) {
        let is_lists = head.tokens.iter().take(2).filter(|token| token.text == "[").count() == 2;
        let format = match () {
            () if head.has(USUAL_RING) && !head.has("⊂ | ⊆") => Format::Macaulay2,
            () if is_lists || head.has(":=") => Format::Gap,
            () => Format::Text,
        };
        let python = head.has("print ( | load ( | attach (").then_some(Format::Sage);
        let script = has_ring(head).then_some(Format::Macaulay2).or(python);
        [Candidate { format, ..ours }].into_iter().chain(script.map(Candidate::of)).collect()
    } else if head.has(NOT_OURS) || has_application(head) {
        vec![macaulay2(head)]
    } else if has_ring(head) {
        vec![macaulay2(head), rival]
    } else {
        vec![rival, macaulay2(head)]
    }
}

/// The import or `__name__` that shows a text to be Python, if nothing shows it to be Sage; and
/// whether it is more than a module that comes with Python.
pub(super) fn python_import(head: &Head) -> Option<(Span, bool)> {
    let imported = head.places("^ import _").flat_map(|at| {
        let line = head.tokens[at..]
            .iter()
            .tuple_windows()
            .take_while(|(_, next)| !next.starts_line && next.text != ";");
        line.filter(|(before, _)| matches!(before.text, "import" | ",")).map(|pair| *pair.1)
    });
    let others = head.places("^ from _").chain(head.places("if __name__"));
    let modules = imported.chain(others.map(|at| head.tokens[at + 1]));
    let is_foreign = |module: &Token| !Dialect::of(Format::Sage).has_module(module.text);
    let module = modules.min_by_key(|module| !is_foreign(module))?;
    // Other libraries have a class of this name too.
    let is_sage = head.has("import sage | from sage")
        || head.has(SAGE) && !head.has("import SimplicialComplex");
    (!is_sage).then(|| (module.span(), is_foreign(&module)))
}
