//! The statements of a script.

use super::effects::{Defined, UNKNOWN, scan};
use super::extent::end_of_statement;
use super::lexer::{Kind, Lexer};
use super::parser::Parser;
use crate::formats::read::entries::Entries;
use crate::formats::read::prelude::*;

impl<'a> Parser<'a> {
    /// The statements up to the end of the text, or to one that leaves the system.
    pub fn statements(&mut self) -> Parsed<Vec<Statement<'a>>> {
        let (mut statements, mut defined) = (Vec::new(), Defined::from_iter([(UNKNOWN, true)]));
        loop {
            while matches!(self.token.kind, Kind::Semicolon | Kind::Comma) {
                self.advance();
            }
            if self.token.kind == Kind::End || self.sees_exit() {
                return Ok(statements);
            }
            let start = self.token.start;
            self.repetitions.clear();
            let action = match self.action().and_then(|action| self.terminator().map(|()| action)) {
                Ok(action) => action,
                Err(fault) if fault.is_stop() => return Err(fault),
                Err(fault) => {
                    (self.lexer.at, self.brackets, self.depth) = (start, 0, 0);
                    self.move_to(end_of_statement(self.lexer, self.progress)?);
                    self.repetitions.clear();
                    Action::Unparsed(fault)
                }
            };
            let lexer = Lexer::new(&self.lexer.text[..self.end], start, self.lexer.dialect);
            let effects = scan(lexer, &self.repetitions, &mut defined, self.progress)?;
            let is_function = effects.is_function
                || effects.shared.iter().any(|name| defined.get(name) == Some(&true));
            let names =
                effects.assigned.iter().filter(|_| !effects.is_function).chain(&effects.target);
            defined.extend(names.map(|&name| (name, is_function)));
            let span = Span::new(start, self.end);
            statements.push(Statement { action, span, effects: Some(Rc::new(effects)) });
            self.progress.afford(statements.len(), 8 * size_of::<Statement>())?;
        }
    }

    /// The word at which the statements have ended, if something is defined after it.
    pub fn exit_before_definitions(mut self) -> Option<Span> {
        let (mut exit, dialect) = (self.advance().span(), self.lexer.dialect);
        if self.eat(".") {
            exit = exit.to(self.token.span());
        }
        let defines = |word: &str| {
            dialect.lists(dialect.table.assignments, word)
                || dialect.meaning(word).is_some_and(Meaning::is_constructor)
                // What follows need not be code, so a quotation mark there may start no string.
                || word.contains(is_newline) && word.contains('=')
        };
        let rest = std::iter::repeat_with(|| self.advance().text);
        rest.take_while(|text| !text.is_empty()).any(defines).then_some(exit)
    }

    fn sees_exit(&self) -> bool {
        let rest = &self.lexer.text[self.token.start..];
        let (dialect, table) = (self.lexer.dialect, self.lexer.dialect.table);
        self.has(Feature::Methods) && rest.starts_with("sys.exit(")
            || dialect.lists(table.exits, self.token.text)
                && !dialect.lists(table.assignments, self.second().text)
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
        while self.sees_prefix() {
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
            sign if self.lexer.dialect.lists(self.lexer.dialect.table.assignments, sign) => {
                self.advance();
                let value = if sign == "::=" { self.cocoa_ring()? } else { self.list()? };
                let is_printed =
                    self.has(Feature::TypedNames) && self.token.kind != Kind::Semicolon;
                let manner = if is_printed { Manner::Printed } else { Manner::Plain };
                return Ok(Action::Assign { target, value, manner });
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
            || self.has(Feature::Application) && ahead.next_token().text == "="
    }
}
