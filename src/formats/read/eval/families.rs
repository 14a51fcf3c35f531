//! Running the loops of a family.

use super::prelude::*;
use crate::formats::read::tree::{Clause, Family};
use crate::formats::write::tables::Cell;

type Body<'b, 'a> = &'b mut dyn FnMut(&mut Evaluator<'a>) -> Parsed<()>;

impl<'a> Evaluator<'a> {
    /// Runs `body` for each combination of the names of the loops that passes the conditions.
    pub(super) fn repeat(&mut self, family: &Family<'a>, body: Body<'_, 'a>) -> Parsed<()> {
        self.families += 1;
        let outcome = self.run_clauses(&family.clauses, body);
        self.families -= 1;
        outcome
    }

    fn run_clauses(&mut self, clauses: &[Clause<'a>], body: Body<'_, 'a>) -> Parsed<()> {
        match clauses {
            [] => body(self),
            [Clause::If(condition), rest @ ..] => {
                match self.value_as(Context::Anything, condition)? {
                    Value::Cell(Cell::Truth(true)) => self.run_clauses(rest, body),
                    Value::Cell(Cell::Truth(false)) => Ok(()),
                    other => mismatch(&other, condition.span, "a condition"),
                }
            }
            [Clause::For(name, [first, last]), rest @ ..] => {
                let mut range = self.number(first)?..=self.number(last)?;
                let local = self.scope.open_local(name, first.span);
                let outcome = range.try_for_each(|number| {
                    self.progress.check()?;
                    self.loop_steps += 1;
                    located(Limit::LOOP_STEPS.check(self.loop_steps), first.span.to(last.span))?;
                    self.scope.set_local(&local, number);
                    self.run_clauses(rest, body)
                });
                self.scope.close_local(name, local);
                outcome
            }
        }
    }

    /// Appends the entries of a family in a list.
    pub(super) fn members(&mut self, family: &Family<'a>, items: &mut Vec<Item<'a>>) -> Parsed<()> {
        let mut bytes = 0;
        self.repeat(family, &mut |this| {
            for item in this.items(&family.entries)? {
                bytes += size_of::<Item>() + item.value.bytes();
                located(Limit::GENERATORS.check(items.len()), item.span)?;
                items.push(item);
            }
            Ok(this.progress.afford(bytes, 1)?)
        })
    }
}
