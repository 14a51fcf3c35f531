//! What only a formula has: comparisons, `and`, `or`, `not`, and numbers of any size. A formula is a
//! column of a table, or a range or a condition of a family.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::lexer::{Lexer, Token};
use super::parser::Parser;
use crate::formats::read::prelude::*;
use crate::formats::read::tree::{Comparison, Connective};
use crate::formats::write::tables::Cell;

/// A spelling comes before any that starts it.
const COMPARISONS: [(Comparison, &[&str]); 6] = [
    (Comparison::Equal, &["=="]),
    (Comparison::Unequal, &["!=", "≠"]),
    (Comparison::AtMost, &["<=", "≤"]),
    (Comparison::AtLeast, &[">=", "≥"]),
    (Comparison::Less, &["<"]),
    (Comparison::Greater, &[">"]),
];

impl<'a> Parser<'a> {
    /// A whole text that is one formula, in which some names stand for numbers.
    pub fn formula(
        text: &'a str,
        numbers: &'a [String],
        progress: &'a Progress,
    ) -> Parsed<Expr<'a>> {
        let mut parser = Self::new(text, 0, Dialect::default(), progress);
        parser.numbers.extend(numbers.iter().map(Cow::from));
        parser.bound.clone_from(&parser.numbers);
        // In `n % 2` or `n // 2`, a comment would hide the rest.
        (parser.in_formula, parser.lexer.has_comments) = (true, false);
        parser.lexer.peek_past_lines();
        let expr = parser.condition("an expression")?;
        match parser.lexer.peek_past_lines() {
            Token::End => Ok(expr),
            Token::Close => fault(parser.lexer.bump(), Cause::NeverOpened),
            _ => parser.lexer.expected("an operator or the end"),
        }
    }

    /// Runs `parse` with the grammar of a formula.
    pub(super) fn as_formula<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_formula, true);
        let parsed = parse(self);
        self.in_formula = outer;
        parsed
    }

    pub(super) fn condition(&mut self, what: &str) -> Parsed<Expr<'a>> {
        self.joined_by(Connective::Or, what)
    }

    fn joined_by(&mut self, connective: Connective, what: &str) -> Parsed<Expr<'a>> {
        let (word, mut operands) =
            (if connective == Connective::Or { "or" } else { "and" }, Vec::new());
        loop {
            operands.push(match connective {
                Connective::Or => self.joined_by(Connective::And, what)?,
                Connective::And => self.negation(what)?,
            });
            if !self.passes(|lexer| lexer.eat(word)) {
                break;
            }
        }
        if operands.len() == 1 {
            return Ok(operands.swap_remove(0));
        }
        let span = operands[0].span.to(operands[operands.len() - 1].span);
        Ok(Expr::new(Node::Connected(connective, operands), span))
    }

    /// Passes what `eat` takes, with the ends of lines around it, and tells whether it took any.
    pub(super) fn passes(&mut self, eat: impl FnOnce(&mut Lexer<'a>) -> bool) -> bool {
        let attempt = |lexer: &mut Lexer<'a>| {
            lexer.peek_past_lines();
            eat(lexer).then(|| lexer.peek_past_lines())
        };
        self.lexer.attempt(attempt).is_some()
    }

    fn negation(&mut self, what: &str) -> Parsed<Expr<'a>> {
        self.lexer.peek();
        let start = self.lexer.at;
        if self.numbers.contains("not") || !self.passes(|lexer| lexer.eat("not")) {
            return self.comparison(what);
        }
        self.descend(Span::new(start, start + "not".len()))?;
        let operand = self.negation(what)?;
        self.depth -= 1;
        let span = start..operand.span.end;
        Ok(Expr::new(Node::Not(operand.into()), span))
    }

    /// Passes the sign of a comparison. Within `<…>`, a `>` closes the bracket.
    fn sign(&mut self) -> Option<Comparison> {
        let is_open = |own: &&(_, &[&str])| !(self.in_angles && own.1[0].starts_with('>'));
        let all = COMPARISONS.iter().filter(is_open).collect_vec();
        all.into_iter().find(|own| self.passes(|lexer| lexer.eat_any(own.1))).map(|own| own.0)
    }

    fn comparison(&mut self, what: &str) -> Parsed<Expr<'a>> {
        let left = self.operations(0, what)?;
        let Some(comparison) = self.sign() else {
            let (at, rest) = (self.lexer.at, self.lexer.rest());
            let hints = [("=", "=="), ("&", "and"), ("|", "or"), ("%", "mod(a, b)")];
            let hint = hints.into_iter().find(|own| rest.starts_with(own.0));
            return hint.map_or(Ok(left), |own| fault(at..at + 1, Cause::OtherSign(own.1)));
        };
        let right = self.operations(0, what)?;
        let span = left.span.to(right.span);
        if self.sign().is_some() {
            return fault(span.start..self.lexer.at, Cause::TwoComparisons);
        }
        Ok(Expr::new(Node::Comparison(comparison, Box::new([left, right])), span))
    }

    /// A number, which may be a decimal or pass the size of a word.
    pub(super) fn exact_number(&mut self) -> Parsed<Node<'a>> {
        const MOST_DIGITS: usize = 10_000;
        let (start, whole) = (self.lexer.at, self.lexer.digits());
        let decimals = self.lexer.attempt(|lexer| {
            lexer.eat(".").then(|| lexer.digits()).filter(|digits| !digits.is_empty())
        });
        let digits = [whole, decimals.unwrap_or_default()].concat();
        let Some(Ok(number)) = (digits.len() <= MOST_DIGITS).then(|| digits.parse::<BigInt>())
        else {
            return fault(start..self.lexer.at, Cause::TooLarge);
        };
        let scale = decimals.map(|own| BigInt::from(10).pow(own.len() as u32));
        Ok(match (scale, Cell::whole(number.clone())) {
            (Some(scale), _) => {
                Node::Constant(Cell::Ratio(BigRational::new(number, scale).into()).into())
            }
            (None, Cell::Number(small)) => Node::Number(small),
            (None, large) => Node::Constant(large.into()),
        })
    }
}
