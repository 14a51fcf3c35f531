//! Reading a text in one dialect.

use super::detect::{self, Detected};
use super::eval::Evaluator;
use super::fault::quoted;
use super::prelude::*;
use super::{notation, script};
use crate::Object;
use crate::formats::notation::counted;

/// What one dialect makes of a text.
pub(super) struct Attempt {
    pub dialect: Dialect,
    /// If the whole text is refused, the cause is its one entry.
    pub contents: Contents,
    /// Where the last statement starts.
    pub last: usize,
    /// Whether some expression might group otherwise in our syntax.
    is_open: bool,
}

impl Attempt {
    /// Reads the text. Where a script's precedence changes an object, that gets a note; if the
    /// system is only presumed, it is refused.
    pub fn new(
        detected: &Detected,
        dialect: Dialect,
        assignments: &[Assignment],
        progress: &Progress,
    ) -> Parsed<Self> {
        let mut own = Self::run(detected, dialect, assignments, progress)?;
        if !own.is_open || dialect.with_our_precedence() == dialect {
            return Ok(own);
        }
        let ours = Self::run(detected, dialect.with_our_precedence(), assignments, progress)?;
        for (entry, other) in own.contents.entries.iter_mut().zip(&ours.contents.entries) {
            let (Ok(found), Ok(other), true) =
                (&mut entry.found, &other.found, entry.span == other.span)
            else {
                continue;
            };
            let Some([theirs, ours]) = difference(found, other, progress)? else { continue };
            let cause = Cause::TwoPrecedences(dialect.table.format, theirs, ours);
            if dialect.has(Feature::Presumed) {
                entry.found = fault(entry.span, cause);
            } else {
                found.note = Some(printable(&cause.message("")).into());
            }
        }
        Ok(own)
    }

    pub fn meant(&self) -> &Entry {
        &self.contents.entries[self.contents.meant()]
    }

    /// Whether the last statement gives an object.
    pub fn ends_on_object(&self) -> bool {
        self.meant().found.is_ok()
            && (self.contents.default.is_some() || self.meant().span.start >= self.last)
    }

    fn run(
        detected: &Detected,
        dialect: Dialect,
        assignments: &[Assignment],
        progress: &Progress,
    ) -> Parsed<Self> {
        let contents = Contents { notes: detected.notes.clone(), ..Contents::default() };
        let mut attempt = Self { dialect, contents, last: 0, is_open: false };
        match attempt.evaluate(&detected.text, assignments, progress) {
            Err(fault) if fault.is_stop() => return Err(fault),
            Err(fault) => attempt.contents.entries = vec![Entry::new(None, Err(fault))],
            Ok(()) if dialect.is_script() => attempt.describe_script(&detected.text),
            Ok(()) => {}
        }
        Ok(attempt)
    }

    fn evaluate(
        &mut self,
        text: &str,
        assignments: &[Assignment],
        progress: &Progress,
    ) -> Parsed<()> {
        let (dialect, contents) = (self.dialect, &mut self.contents);
        let (text, start) = detect::statements_in(text, dialect, &mut contents.notes, progress)?;
        let statements = if dialect.is_script() {
            let mut parser = script::Parser::new(&text, start, dialect, progress);
            let statements = parser.statements()?;
            contents.unread = parser.exit_before_definitions().map(|exit| {
                let (word, line) = (&text[exit], 1 + line_ends(&text[..exit.start]));
                format!("`{word}` on line {line} ends the script, so the definitions after it were not read")
            });
            self.is_open =
                statements.iter().any(|statement| may_group_otherwise(statement, dialect));
            statements
        } else {
            notation::Parser::new(&text, start, dialect, progress)
                .statements(&mut contents.notes)?
        };
        self.last = statements.last().map_or(0, |last| last.span.start);
        let mut evaluator = Evaluator::new(dialect, progress);
        evaluator.run_all(statements, assignments)?;
        evaluator.fill(contents, text.trim_end().len())
    }

    /// Notes what was skipped, and finds the line of each object.
    fn describe_script(&mut self, text: &str) {
        let Contents { entries, skipped, notes, .. } = &mut self.contents;
        if let Some(&first) = skipped.first() {
            let first = printable(&quoted(text, first)).into_owned();
            notes.push(match skipped.len() {
                1 => format!("the statement `{first}` was skipped"),
                count => format!("{count} statements were skipped, the first of them `{first}`"),
            });
        }
        let (mut at, mut line) = (0, 1);
        for entry in entries.iter_mut().sorted_by_key(|entry| entry.span.start) {
            (at, line) = (entry.span.start, line + line_ends(&text[at..entry.span.start]));
            entry.line = Some(line);
        }
    }
}

fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

/// Whether a statement has an expression whose value may depend on the dialect's precedence. This
/// only saves a second reading of most scripts.
fn may_group_otherwise(statement: &Statement, dialect: Dialect) -> bool {
    let is_product = |base: &Expr| base.word().is_some_and(|word| pieces(word).nth(1).is_some());
    let is_loose_link =
        |link: &Link| matches!(link.operator, Operator::Colon | Operator::Intersect);
    let is_loose =
        |expr: &Expr| matches!(&expr.node, Node::Chain(all) if all.iter().any(is_loose_link));
    let is_open = |expr: &Expr| match &expr.node {
        Node::Call(name, arguments)
            if let [Expr { node: Node::Power(parts), .. }] = &arguments[..] =>
        {
            matches!(parts[0].node, Node::Group(Bracket::Round, _))
                && !matches!(
                    dialect.meaning(name),
                    Some(Meaning::Evaluated(Operation::Ideal | Operation::MonomialIdeal))
                )
        }
        Node::Chain(links) => links.iter().any(|link| {
            is_loose(&link.operand)
                || is_loose(expr) && (links.len() > 2 || link.operand.operands() > 1)
        }),
        _ if !dialect.has(Feature::WholePowers) => false,
        Node::Power(parts) => {
            is_product(&parts[0])
                || matches!(&parts[0].node, Node::Group(_, items) if items.len() > 1)
        }
        Node::Monomials(run) => run.has_exponent && run.bases.iter().any(is_product),
        _ => false,
    };
    match &statement.action {
        Action::Assign { value, .. } => value.any(&is_open),
        Action::Bare(exprs) => exprs.iter().any(|expr| expr.any(&is_open)),
        _ => false,
    }
}

/// The two objects in short, unless they are the same.
pub(super) fn difference(a: &Found, b: &Found, progress: &Progress) -> Parsed<Option<[String; 2]>> {
    let objects = [a.clone().object(None, progress)?, b.clone().object(None, progress)?];
    let short = |object: Object| {
        let noun = if let Object::Ideal(_) = object { "generator" } else { "facet" };
        let rows = counted(object.size(), noun);
        let whole = if object.size() > 1000 { String::new() } else { object.to_string() };
        let list = whole.split_once("; ").map_or("", |parts| parts.1);
        let cut = list.floor_char_boundary(60);
        if cut == list.len() && cut > 0 {
            format!("`{list}`")
        } else {
            format!("`{}…` ({rows})", &list[..cut])
        }
    };
    Ok((objects[0] != objects[1]).then(|| objects.map(short)))
}
