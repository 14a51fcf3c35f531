//! A bracket whose entries are repeated: `(x_i*x_{i+1} for i in 1..n-1 if mod(i, 2) == 0)`.
//!
//! How an entry is read depends on which names are numbers, so the bracket is first scanned for its
//! `for`. The entries are then parsed as a text that ends there.

use super::lexer::{Lexer, Token};
use super::parser::{Open, Parser};
use crate::formats::read::prelude::*;
use crate::formats::read::tree::{Clause, Family};

/// The first `for` of a bracket is looked for in so many bytes.
const REACH: usize = 4096;

/// What the scan of a bracket finds.
pub(super) struct Loops<'a> {
    /// Where the first `for` is.
    pub start: usize,
    names: Vec<&'a str>,
}

impl Loops<'_> {
    /// Whether a text has the name of some loop, as a word or a subscript.
    pub fn occur_in(&self, text: &str) -> bool {
        self.names.iter().any(|name| {
            text.match_indices(name).any(|(at, _)| {
                !text[..at].ends_with(is_letter) && !text[at + name.len()..].starts_with(is_letter)
            })
        })
    }
}

fn word<'a>(lexer: &mut Lexer<'a>) -> &'a str {
    lexer.peek_past_lines();
    lexer.take_while(|c| is_word_character(c) || matches!(c, '_' | '\''))
}

/// The name in `for NAME in`, after the `for`.
fn loop_name<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    let name = word(lexer);
    (name.starts_with(is_letter) && word(lexer) == "in").then_some(name)
}

impl<'a> Parser<'a> {
    /// The loops of the bracket that `lexer` is just inside. With no range after it, `for i in` is
    /// just three names.
    pub(super) fn loops_ahead(&self, mut lexer: Lexer<'a>) -> Option<Loops<'a>> {
        let places = self.loop_words.get_or_init(|| {
            let text = if lexer.text.contains("for") { lexer.text } else { "" };
            text.match_indices("for").map(|found| found.0).collect()
        });
        let end = lexer.at + REACH;
        places.get(places.partition_point(|&at| at < lexer.at)).filter(|&&at| at < end)?;
        let (mut loops, mut depth, mut has_range) = (None::<Loops>, 0, false);
        while lexer.at < end || loops.is_some() {
            let (token, at) = (lexer.peek(), lexer.at);
            match token {
                Token::Word | Token::Number if lexer.byte() != b'\\' => {
                    if word(&mut lexer) == "for"
                        && depth == 0
                        && let Some(name) = lexer.attempt(loop_name)
                    {
                        loops
                            .get_or_insert(Loops { start: at, names: Vec::new() })
                            .names
                            .push(name);
                    }
                    continue;
                }
                Token::Quote => {
                    lexer.string().ok()?;
                    continue;
                }
                Token::End => break,
                Token::Open(Bracket::Angle, ">") => {}
                Token::Close if lexer.byte() == b'>' => {}
                Token::Close if depth == 0 => break,
                Token::Close => depth -= 1,
                Token::Open(..) => depth += 1,
                _ => {}
            }
            let is_range =
                matches!(token, Token::Dots | Token::Open(Bracket::Curly | Bracket::Square, _));
            has_range |= is_range && loops.is_some();
            lexer.bump();
        }
        loops.filter(|_| has_range)
    }

    /// Runs `parse` with the names of the loops as numbers.
    pub(super) fn with_loops<T>(
        &mut self,
        loops: &Loops<'a>,
        parse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (self.numbers.clone(), self.bound.clone());
        for names in [&mut self.numbers, &mut self.bound] {
            names.extend(loops.names.iter().map(|&name| Cow::from(name)));
        }
        self.families += 1;
        let parsed = parse(self);
        self.families -= 1;
        (self.numbers, self.bound) = outer;
        parsed
    }

    /// The rest of a bracket that has loops. `entries` reads up to the end of the text.
    pub(super) fn family(
        &mut self,
        open: &Open,
        loops: &Loops<'a>,
        entries: impl FnOnce(&mut Self) -> Parsed<Vec<Expr<'a>>>,
    ) -> Parsed<Expr<'a>> {
        let family = self.with_loops(loops, |this| {
            let text = this.lexer.text;
            this.lexer.text = &text[..loops.start];
            let entries = match this.lexer.peek_past_separators() {
                Token::End => fault(loops.start..loops.start + "for".len(), Cause::NothingToRepeat),
                _ => entries(this),
            };
            this.lexer.text = text;
            let entries = entries?;
            Parsed::Ok(Family { entries, clauses: this.as_formula(|this| this.clauses(open))? })
        })?;
        Ok(self.since(open.span.start, Node::Family(family.into())))
    }

    fn clauses(&mut self, open: &Open) -> Parsed<Vec<Clause<'a>>> {
        const RANGE: &str = "a range such as 1..n";
        let mut clauses = Vec::new();
        loop {
            let token = self.lexer.peek_past_lines();
            if self.closes(open, token)? {
                return Ok(clauses);
            }
            located(Limit::NESTING.check(self.depth + clauses.len()), open.span)?;
            let start = self.lexer.at;
            clauses.push(if self.passes(|lexer| lexer.eat("if")) {
                Clause::If(self.condition("a condition")?)
            } else if self.lexer.eat("for") {
                let Some(name) = loop_name(&mut self.lexer) else {
                    return fault(start..self.lexer.at, Cause::Lacks("`for i in 1..n`".into()));
                };
                let first = self.operations(0, RANGE)?;
                if self.lexer.peek() != Token::Dots {
                    return fault(first.span, Cause::Lacks(RANGE.into()));
                }
                self.lexer.bump();
                Clause::For(name, [first, self.operations(0, "the end of the range")?])
            } else {
                return self.lexer.expected(&format!("`for`, `if` or `{}`", open.close));
            });
        }
    }
}
