//! The statements of a script.

use super::extent::end_of_statement;
use super::lexer::Kind;
use super::parser::Parser;
use crate::formats::read::dialect::Dialect;
use crate::formats::read::entries::Entries;
use crate::formats::read::fault::{Cause, Parsed, fault};
use crate::formats::read::tree::{Action, Expr, Manner, Operator, Statement};

impl<'a> Parser<'a> {
    /// The statements up to the end of the text, or to one that leaves the system.
    pub fn statements(mut self) -> Parsed<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        loop {
            while matches!(self.token.kind, Kind::Semicolon | Kind::Comma) {
                self.advance();
            }
            if self.token.kind == Kind::End || self.sees_exit() {
                return Ok(statements);
            }
            let start = self.token.start;
            let action = match self.action().and_then(|action| self.terminator().map(|()| action)) {
                Ok(action) => action,
                Err(fault) if fault.is_stop() => return Err(fault),
                Err(fault) => {
                    (self.lexer.at, self.brackets, self.depth) = (start, 0, 0);
                    self.move_to(end_of_statement(self.lexer, self.progress)?);
                    Action::Unparsed(fault)
                }
            };
            statements.push(Statement { action, span: start..self.end });
            self.progress.afford(statements.len(), 8 * size_of::<Statement>())?;
        }
    }

    fn sees_exit(&self) -> bool {
        let rest = &self.lexer.text[self.token.start..];
        self.is(Dialect::Sage) && rest.starts_with("sys.exit(")
            || self.lexer.rules.exits.contains(&self.token.text)
                && !self.lexer.rules.assignments.contains(&self.second().text)
    }

    fn terminator(&self) -> Parsed<()> {
        match self.token.kind {
            Kind::Semicolon | Kind::Comma | Kind::End => Ok(()),
            _ if self.is_at_next_line() => Ok(()),
            Kind::Close => fault(self.token.span(), Cause::NeverOpened),
            _ if self.token.text == "for" => fault(self.token.span(), Cause::ComputedList),
            _ => self.expected("the end of the statement"),
        }
    }

    fn action(&mut self) -> Parsed<Action<'a>> {
        while self.lexer.rules.prefixes.contains(&self.token.text)
            && self.second().kind == Kind::Word
            && !self.second().starts_line
        {
            self.advance();
        }
        if let Some(action) = self.declaration()? {
            return Ok(action);
        }
        let target = self.list()?;
        let operator = match self.token.text {
            _ if self.is_at_next_line() => return Ok(Action::Bare(vec![target])),
            "+=" => Operator::Plus,
            "*=" => Operator::Times,
            sign if self.lexer.rules.assignments.contains(&sign) => {
                self.advance();
                let value = if sign == "::=" { self.cocoa_ring()? } else { self.list()? };
                return Ok(Action::Assign { target, value, manner: Manner::Plain });
            }
            _ => return Ok(Action::Bare(vec![target])),
        };
        let at = self.advance().start;
        let value = target.clone().joined(operator, at, self.list()?);
        Ok(Action::Assign { target, value, manner: Manner::Update })
    }

    /// One expression, or several with commas between them.
    pub(super) fn list(&mut self) -> Parsed<Expr<'a>> {
        let mut entries = Entries::default();
        loop {
            self.push_entry(&mut entries)?;
            if self.token.kind != Kind::Comma || self.is_at_next_line() || self.sees_end_of_list() {
                return Ok(Expr::tuple(entries.finish()));
            }
            self.advance();
        }
    }

    /// Whether the comma that is next is stray, or parts two of Macaulay2's assignments.
    fn sees_end_of_list(&self) -> bool {
        let mut ahead = self.lexer;
        let next = ahead.next_token();
        matches!(next.kind, Kind::Semicolon | Kind::End)
            || self.is(Dialect::Macaulay2) && ahead.next_token().text == "="
    }
}
