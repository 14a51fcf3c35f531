//! The values that are complexes: sets in brackets, or a system's constructor.

use super::{Script, Value};
use crate::formats::read::cursor::Cursor;
use crate::formats::read::{Parsed, fault, located, sets};
use crate::rows::Rows;
use crate::{MonomialIdeal, Names};

const COMPLEX_CONSTRUCTORS: [&str; 4] =
    ["SimplicialComplex", "simplicialComplex", "SCFromFacets", "SC"];

impl Script<'_> {
    pub(super) fn holds_sets(cursor: &Cursor) -> bool {
        let mut inside = cursor.clone();
        inside.open().is_ok()
            && (inside.blank().sees_open()
                || sets::EMPTY_SET.iter().any(|empty| inside.sees(empty)))
    }

    /// Whether the value here is sets of vertices and not an ideal.
    fn sees_sets(&self) -> bool {
        let mut inside = self.parser.cursor.clone();
        if sets::EMPTY_SET.iter().any(|empty| inside.sees(empty))
            || inside.sees("void") && !self.parser.variables.is_declared()
        {
            return true;
        }
        let Ok(Some(open)) = inside.open() else { return false };
        if self.parser.variables.is_declared() {
            return false;
        }
        if self.labels.is_declared()
            || matches!(self.value, Some(Value::Sets)) && self.definitions == 0
        {
            return true;
        }
        inside.blank();
        if !open.close.ends_with(['}', ']']) && open.close != "\\rbrace" {
            // Round and angle brackets hold an ideal, unless they hold sets or tuples of numbers.
            let is_set = inside.rest().starts_with(['{', '[']) || inside.sees("\\{");
            inside.eat("(");
            return is_set || !inside.blank().digits().is_empty() && inside.blank().byte() == b',';
        }
        let window = &inside.rest()[..inside.rest().floor_char_boundary(4096)];
        let first = window
            .split(open.close)
            .next()
            .unwrap_or_default()
            .lines()
            .map(|line| line.split('#').next().unwrap_or_default());
        let is_power =
            |c| matches!(c, '^' | '*' | '·') || crate::formats::notation::SUPERSCRIPTS.contains(&c);
        window.starts_with(['"', '\''])
            || Self::holds_sets(&self.parser.cursor)
            || !first
                .flat_map(|line| line.split('"').step_by(2))
                .any(|part| part.contains(is_power))
    }

    /// Reads a complex, if one is here.
    pub(super) fn complex(&mut self) -> Parsed<Option<Value>> {
        let cursor = &mut self.parser.cursor;
        let constructor = |cursor: &mut Cursor| {
            cursor.eat("new ");
            cursor.eat("topaz::");
            cursor.eat_any(&COMPLEX_CONSTRUCTORS).then_some(())
        };
        if self.plain || cursor.attempt(constructor).is_none() {
            if !self.sees_sets() {
                return Ok(None);
            }
            let cursor = &mut self.parser.cursor;
            if !cursor.eat_any(&sets::EMPTY_SET) && !cursor.eat("void") {
                sets::group(cursor, &mut self.labels)?;
            }
            return Ok(Some(Value::Sets));
        }
        let start = cursor.at;
        let call = if cursor.blank().byte() == b'(' { cursor.open()? } else { None };
        cursor.blank().attempt(|c| {
            (!c.identifier().is_empty() && c.space().eat_any(&["=>", "="])).then_some(())
        });
        let value = if cursor.blank().byte() == b')' {
            // Sage's complex with no argument is {∅}.
            self.labels.end_set(cursor.progress)?;
            Value::Sets
        } else if Self::holds_sets(cursor) || cursor.byte() == b'[' {
            sets::list_of_sets(cursor, &mut self.labels)?;
            Value::Sets
        } else {
            Value::Faces(self.monomial_facets(start)?)
        };
        call.map_or(Ok(()), |call| self.parser.cursor.skip_to_close(&call))?;
        Ok(Some(value))
    }

    /// Macaulay2's argument: a list of facets as monomials, or the Stanley–Reisner ideal.
    fn monomial_facets(&mut self, start: usize) -> Parsed<Rows<u32>> {
        let (is_list, mut rows) = (self.parser.cursor.byte() == b'{', Rows::default());
        self.parser.entry(&mut rows)?;
        let (span, progress) = (start..self.parser.cursor.at, self.parser.cursor.progress);
        if rows.items().iter().any(|power| power.exponent > 1) {
            return fault(span, "the monomials of a simplicial complex must be squarefree");
        }
        if is_list {
            return Ok(rows.map(|power| power.variable));
        }
        let ideal = MonomialIdeal::from_rows(
            Names::numbered("", self.parser.variables.names().len()),
            rows,
            progress,
        )?;
        Ok(located(crate::dual::stanley_reisner_complex(&ideal, progress), span)?.rows().clone())
    }
}
