//! What the systems print, where that does not say all of the object.

use super::head::Head;
use super::transcript::after_result_name;
use crate::formats::read::prelude::*;
use crate::formats::read::script::Kind;
use crate::formats::read::word::is_wordy;

const FACETS: &str = "`simplicialComplex` and the result of `toString facets D`";
const SAGE_FACETS: &str = "the result of `[list(f) for f in K.facets()]`";
const OSCAR_FACETS: &str = "the result of `println(collect.(facets(K)))`";
const OSCAR_GENERATORS: &str = "the result of `println(join(gens(I), \", \"))`";

/// The start of a printed form, what that makes it, and what to paste in its place.
const SUMMARIES: [(&str, &str, &str); 9] = [
    ("simplicialComplex |", "how Macaulay2 prints a complex, with its vertices joined", FACETS),
    ("new SimplicialComplex from", "how Macaulay2 stores a complex", FACETS),
    ("| ", "how Macaulay2 prints a matrix, with no `*` or `^`", "the result of `toString ideal M`"),
    ("Simplicial complex with", "Sage's summary of a complex, without its facets", SAGE_FACETS),
    ("Abstract simplicial complex of", "OSCAR's summary of a complex", OSCAR_FACETS),
    ("Ideal with ", "OSCAR's summary of an ideal", OSCAR_GENERATORS),
    ("<two-sided ideal", "GAP's summary of an ideal", "the result of `GeneratorsOfIdeal(I);`"),
    ("<SimplicialComplex", "GAP's summary of a complex", "the result of `SCFacets(K);`"),
    ("[SimplicialComplex", "GAP's summary of a complex", "the result of `SCFacets(K);`"),
];

/// A line without the `o2 = ` before a result of Macaulay2.
fn result_in(line: &str) -> &str {
    after_result_name(line).and_then(|rest| rest.strip_prefix(" = ")).unwrap_or(line.trim_start())
}

/// Macaulay2 prints exponents on a line of their own, each above a gap that follows a variable.
fn raised_exponents(text: &str) -> impl Iterator<Item = &str> {
    let is_raised = |(above, below): &(&str, &str)| {
        let is_gap = |column: usize| below.as_bytes().get(column).is_none_or(|&byte| byte == b' ');
        let follows_letter = |column: usize| {
            column > 0 && below.as_bytes().get(column - 1).is_some_and(u8::is_ascii_alphabetic)
        };
        let mut digits = above.match_indices(|c| c != ' ').peekable();
        digits.peek().is_some_and(|&(column, _)| follows_letter(column))
            && digits.all(|(column, digit)| digit.as_bytes()[0].is_ascii_digit() && is_gap(column))
    };
    start_of(text, 4096).lines().tuple_windows().filter(is_raised).map(|lines| lines.0)
}

pub(crate) fn refuse_raised_exponents(text: &str) -> Parsed<()> {
    let Some(line) = raised_exponents(text).next() else { return Ok(()) };
    fault(Span::of(line, text), Cause::RaisedExponents)
}

/// Refuses a printed form that has lost a part of its object, and says how to get all of it.
pub(crate) fn refuse_summary(text: &str) -> Parsed<()> {
    let mut lines = start_of(text, 4096).lines().filter(|line| !line.trim().is_empty());
    let (Some(line), has_more) = (lines.next(), lines.next().is_some()) else { return Ok(()) };
    let result = result_in(line);
    // A sentence above other lines is their title, and a line with more bars is a table's.
    if has_more && result.starts_with(char::is_uppercase)
        || result.contains("and facets")
        || result.matches('|').count() > 2
    {
        return Ok(());
    }
    let summary = SUMMARIES.iter().find(|summary| result.starts_with(summary.0));
    summary.map_or(Ok(()), |(_, what, advice)| {
        fault(Span::of(line, text), Cause::Summary(what, advice))
    })
}

/// Refuses an ideal that Macaulay2 has printed on several lines, even if only one is pasted.
pub(super) fn refuse_split_lines(code: &Head) -> Parsed<()> {
    // A gap after a variable is where its exponent or subscript was.
    let has_gaps = |line: &&str| {
        let result = result_in(line);
        let is_output = result.len() < line.trim_start().len();
        let starts = ["ideal (", "monomialIdeal ("];
        let Some(generators) = starts.iter().find_map(|start| result.strip_prefix(start)) else {
            return is_output && result.split(' ').count() > 2 && result.contains("deal ");
        };
        let is_gap = |(letter, space, next): (char, char, char)| {
            is_letter(letter) && space == ' ' && (is_output || matches!(next, ' ' | ',' | ')'))
        };
        let inside = generators.split(')').next().unwrap_or_default().chars().chain([')']);
        !generators.starts_with(' ')
            && !generators.contains(['^', '_'])
            && inside.tuple_windows().any(is_gap)
    };
    let lines =
        raised_exponents(code.text).chain(start_of(code.text, 4096).lines().filter(has_gaps));
    let is_code =
        |line: &Span| code.tokens.iter().any(|token| (line.start..line.end).contains(&token.start));
    let found = lines.map(|line| Span::of(line, code.text)).find(is_code);
    found.map_or(Ok(()), |line| fault(line, Cause::RaisedExponents))
}

/// Whether a text of Singular's has no ring, and monomials such as `x2y` that can only be short
/// for x²y: Singular never prints an exponent 0 or 1, and `x2, x3` is no ideal to write down.
pub(super) fn has_short_monomials(head: &Head) -> bool {
    let is_long_form = |text| matches!(text, "ring" | "qring" | "setring" | "^" | "*" | "**" | "(");
    if head.tokens.iter().any(|token| is_long_form(token.text)) {
        return false;
    }
    // The words to the left of an `=` are no monomials.
    let statements =
        head.tokens.chunk_by(|last, next| last.kind != Kind::Semicolon && !next.starts_line);
    let values = statements.filter_map(|tokens| tokens.rsplit(|token| token.text == "=").next());
    let mut words =
        values.flatten().filter(|token| token.kind == Kind::Word).map(|token| token.text);
    if words.clone().any(|word| word.chars().all(is_letter) && is_wordy(word)) {
        return false;
    }
    let powers = words.clone().flat_map(pieces);
    let powers = powers.map(|piece| piece.split_at(piece.ceil_char_boundary(1))).collect_vec();
    let is_exponent =
        |digits: &str| digits.is_empty() || digits.parse::<u32>().is_ok_and(|k| k > 1);
    powers.iter().all(|power| is_exponent(power.1))
        && words.any(|word| word.len() > 1)
        && (powers.len() == 1 || !powers.iter().map(|power| power.0).all_equal())
}
