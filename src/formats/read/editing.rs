//! Small changes to a text, made without evaluating it.

use super::detect::Candidate;
use super::prelude::*;
use super::word::is_plain_name;
use super::{data, detect, notation};

/// A name that a line binds to a whole number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parameter {
    pub name: String,
    pub value: i64,
    /// Where the number is written.
    pub span: std::ops::Range<usize>,
}

/// The statements `NAME = whole number`, in order, with each name once.
pub(crate) fn parameters(text: &str) -> Vec<Parameter> {
    let mut found: Vec<Parameter> = Vec::new();
    // Most large texts have no definition, or only one at the top.
    let Some(last) = text.rfind('=') else { return found };
    let end = text[last..].find('\n').map_or(text.len(), |length| last + length);
    for line in content_lines(&text[..end], 0).filter(|line| line.text.len() < 1000) {
        let mut start = line.span.start;
        for statement in line.text.split_inclusive([';', ',']) {
            // A comma goes on with a list, unless another definition follows it.
            let goes_on = statement.ends_with(',')
                && !text[start + statement.len()..line.span.end].contains('=');
            let is_argument =
                text[line.span.start..start].contains(['(', '[']) && text[..start].ends_with(',');
            let parameter = parameter_in(statement.trim_end_matches([';', ',', ' ']), start)
                .filter(|_| !goes_on && !is_argument);
            found.extend(parameter.filter(|new| found.iter().all(|old| old.name != new.name)));
            start += statement.len();
        }
    }
    found
}

fn parameter_in(statement: &str, start: usize) -> Option<Parameter> {
    let (name, number) = statement.split_once('=')?;
    let (name, number) =
        (name.trim().trim_start_matches("int ").trim_end_matches([':', ' ']), number.trim_start());
    let span = start + statement.len() - number.len()..start + statement.len();
    let value = number.parse().ok()?;
    is_plain_name(name).then_some(Parameter { name: name.into(), value, span })
}

/// The text rewritten so that its input is `function(previous input, argument)`, with its
/// definitions and comments kept; none if it is not in our own syntax.
pub(crate) fn apply_to_last(text: &str, function: &str, argument: &str) -> Option<String> {
    let progress = Progress::new();
    let input = data::Input { text, start: 0, options: ReadOptions::new(), progress: &progress };
    data::detect(input).ok()?.is_none().then_some(())?;
    let detected = detect::detect(text, None, &progress).ok()?;
    let (Candidate { format, dialect }, notes) = (detected.candidates[0], &mut Notes::default());
    (format == Format::Text && detected.text == text).then_some(())?;
    let start = detect::statements_in(text, dialect, notes, &progress).ok()?.1;
    let statements =
        notation::Parser::new(text, start, dialect, &progress).statements(notes).ok()?;
    let comma = if argument.is_empty() { "" } else { ", " };
    let call = |input: &str| format!("{function}({input}{comma}{argument})");
    let with_line = |text: &str, name: &str| format!("{}\n{}", text.trim_end(), call(name));
    let assigns_number = |own: &&Statement| assigned(own).is_some_and(Expr::is_number);
    let assigns_piece = |own: &Statement| assigned(own).is_some_and(is_piece);
    let mut rest = statements.iter().rev().skip_while(assigns_number);
    let last = rest.next()?;
    let entries = match &last.action {
        // `F_1 = {…}, F_2 = {…}` are the parts of one object.
        _ if assigns_piece(last) && rest.next().is_some_and(assigns_piece) => return None,
        Action::Assign { target, .. } => return Some(with_line(text, &text[target.span])),
        Action::Bare(entries) => entries,
        _ => return None,
    };
    let (before, input, after) =
        (&text[..last.span.start], &text[last.span], &text[last.span.end..]);
    let brackets = match &entries[..] {
        [Expr { node: Node::Sets(sets), .. }] if sets.is_enclosed => ("", ""),
        [Expr { node: Node::Sets(_), .. }] => ("{", "}"),
        [only] if !matches!(only.node, Node::Monomials(_)) => {
            return Some(format!("{before}{}{after}", call(input)));
        }
        _ if entries.iter().all(is_piece) => ("(", ")"),
        _ => return None,
    };
    // A list gets a name, which keeps the call short.
    let name = (0..=text.len())
        .map(|number| if number == 0 { "D".into() } else { format!("D{number}") })
        .find(|name| !text.contains(name))?;
    Some(with_line(&format!("{before}{name} = {}{input}{}{after}", brackets.0, brackets.1), &name))
}

fn assigned<'s, 'a>(statement: &'s Statement<'a>) -> Option<&'s Expr<'a>> {
    if let Action::Assign { value, .. } = &statement.action { Some(value) } else { None }
}

/// Whether an expression is written as monomials or a single set, and so is no object by itself.
fn is_piece(expr: &Expr) -> bool {
    match &expr.node {
        Node::Sets(sets) => !sets.is_enclosed && sets.rows.len() == 1,
        Node::Number(_) => false,
        _ => !expr.any(&|part| matches!(part.node, Node::Call(..) | Node::Group(..))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::parse;

    #[test]
    fn parameters_are_found_with_their_places() {
        let text =
            "# k = 1\nn = 7 # the size\nm=-2; k = n + 1\nI = 1, x\nint d = 3;\nf(a, b=2)\nn = 8";
        let found: Vec<_> =
            parameters(text).into_iter().map(|p| (p.name, p.value, &text[p.span])).collect();
        assert_eq!(found, [("n".into(), 7, "7"), ("m".into(), -2, "-2"), ("d".into(), 3, "3")]);
    }

    #[test]
    fn a_function_is_applied_to_the_input() {
        for (text, rewritten) in [
            ("n = 5 # size\ncone(cycle(n)) # top", "n = 5 # size\nlink(cone(cycle(n)), {3}) # top"),
            ("K = {{1,2,3}}\n", "K = {{1,2,3}}\nlink(K, {3})"),
            (
                "vertices 1..4\n{1,2,3} # one\n{3,4} # two",
                "vertices 1..4\nD = {{1,2,3} # one\n{3,4}} # two\nlink(D, {3})",
            ),
            ("{{D,3}}", "D1 = {{D,3}}\nlink(D1, {3})"),
        ] {
            assert_eq!(apply_to_last(text, "link", "{3}").as_deref(), Some(rewritten));
            assert!(parse(rewritten).is_ok(), "{rewritten}");
        }
        assert_eq!(apply_to_last("x^2,\ny", "dual", "").as_deref(), Some("D = (x^2,\ny)\ndual(D)"));
        for text in [
            "1 2 3\n3 4",
            "[[1,2,3]]",
            "R = QQ[a,b]; simplicialComplex {a*b}",
            "F_1 = {1}, F_2 = {3}",
        ] {
            assert_eq!(apply_to_last(text, "link", "{3}"), None, "{text}");
        }
    }
}
