//! The statements that declare variables or vertices, or only prepare a system.

use super::{INCLUSIONS, Script, Value};
use crate::Names;
use crate::formats::read::cursor::Cursor;
use crate::formats::read::detect::content_lines;
use crate::formats::read::{Format, Parsed, fault, located, ring, sets};

/// Statements that only prepare a system.
pub const SET_UP: [&str; 14] = [
    "needsPackage",
    "loadPackage",
    "LoadPackage",
    "LIB",
    "import",
    "from",
    "int",
    "option",
    "setring",
    "restart",
    "exit",
    "quit",
    "AssignGeneratorVariables",
    "application",
];

impl<'a> Script<'a> {
    /// In `⟨…⟩ ⊂ k[x,y]` the ring comes last, but is needed first.
    pub(super) fn declare_trailing_ring(&mut self) -> Parsed<()> {
        let mut ahead = self.parser.cursor.clone();
        if !matches!(ahead.format, Format::Latex | Format::Text) {
            return Ok(());
        }
        let Some(at) = INCLUSIONS.iter().find_map(|sign| ahead.rest().rfind(sign)) else {
            return Ok(());
        };
        ahead.at += at;
        let start = ahead.at;
        let mut lines = content_lines(ahead.text, self.parser.cursor.at);
        let is_meant = lines
            .find(|line| line.span.contains(&start))
            .is_some_and(|line| INCLUSIONS.iter().any(|sign| line.bare().contains(sign)));
        match Self::inclusion(&mut ahead) {
            Ok(Some(names)) if is_meant => self.parser.variables.declare(names, start..ahead.at),
            _ => Ok(()),
        }
    }

    /// Sage prints the ring after the ideal, in words.
    pub(super) fn declare_printed_ring(&mut self) -> Parsed<()> {
        let cursor = &mut self.parser.cursor;
        let head = cursor.blank().rest();
        let parts = head
            .starts_with("Ideal (")
            .then(|| head.split_once(" of Multivariate Polynomial Ring in "))
            .flatten();
        let Some((ideal, (names, _))) = parts.and_then(|(ideal, ring)| {
            Some((
                ideal,
                ring.split_once(" over ").filter(|(_, field)| !field.trim().contains('\n'))?,
            ))
        }) else {
            return Ok(());
        };
        cursor.text = &cursor.text[..cursor.at + ideal.len()];
        self.parser
            .variables
            .declare(names.split(',').map(|name| name.trim().into()).collect(), cursor.here())
    }

    /// `⊂ R = k[x,y]`, `⊂ k[x,y]` or `⊂ R`.
    pub(super) fn inclusion(cursor: &mut Cursor<'a>) -> Parsed<Option<Vec<String>>> {
        cursor.eat_any(&INCLUSIONS);
        Self::assigned_name(cursor.blank());
        let names = ring::polynomial_ring(cursor.blank())?;
        if names.is_none() && cursor.identifier().is_empty() {
            return cursor.expected("a ring such as `k[x,y]`");
        }
        Ok(names)
    }

    pub(super) fn declare(&mut self, names: Vec<String>, start: usize) -> Parsed<()> {
        let variables = &mut self.parser.variables;
        if variables.is_declared() && variables.names() == names {
            return Ok(());
        }
        variables.declare(names, start..self.parser.cursor.at)
    }

    /// A statement that begins with a keyword. Tells whether there was one.
    pub(super) fn declaration(&mut self) -> Parsed<bool> {
        let cursor = &mut self.parser.cursor;
        let start = cursor.at;
        let names = if cursor.eat("vars") {
            cursor.space().eat_any(&[":", "="]);
            self.plain = cursor.format != Format::Monos;
            ring::names(cursor, None)?
        } else if cursor.eat("vertices") {
            return sets::declaration(cursor, &mut self.labels).map(|()| true);
        } else if cursor.eat("Simplicial complex with vertex set") {
            sets::declaration(cursor, &mut self.labels)?;
            return cursor.blank().expect("and facets").map(|()| true);
        } else if cursor.eat("ring") {
            self.parser.ring = Some(cursor.blank().identifier());
            ring::singular(cursor)?
        } else if cursor.eat_any(&["use", "Use"]) {
            let name = Self::assigned_name(cursor.blank());
            let names = ring::polynomial_ring(cursor.blank())?;
            cursor.skip_statement()?;
            let Some(names) = names else { return Ok(true) };
            self.parser.ring = name;
            names
        } else if let Some(name) =
            cursor.attempt(|c| Some(c.identifier()).filter(|_| c.eat(".") && c.byte() == b'<'))
        {
            let names = ring::bracketed_names(cursor)?;
            cursor.skip_statement()?;
            self.parser.ring = Some(name);
            names
        } else if cursor.format == Format::Monos && cursor.byte() == b'(' {
            return self.new_monos().map(|()| true);
        } else if !matches!(cursor.format, Format::Text | Format::Latex) && self.is_set_up() {
            return self.parser.cursor.skip_statement().map(|()| true);
        } else {
            return Ok(false);
        };
        self.declare(names, start).map(|()| true)
    }

    fn is_set_up(&self) -> bool {
        let cursor = &self.parser.cursor;
        let statement = cursor.rest()[..cursor.rest().floor_char_boundary(4096)]
            .split(['\n', ';'])
            .next()
            .unwrap_or_default()
            .trim_end();
        SET_UP.iter().any(|word| cursor.sees(word) && !self.parser.variables.knows(word))
            || statement
                .split_once('=')
                .is_some_and(|(_, value)| value.trim_start().starts_with("symbol "))
            || [".gens()", ".gen()", ".inject_variables()"]
                .iter()
                .any(|call| statement.ends_with(call))
    }

    /// `(monomial-ideal-with-order (lex-order x y) x^2 y)`.
    fn new_monos(&mut self) -> Parsed<()> {
        let cursor = &mut self.parser.cursor;
        let open = cursor.expect_open()?;
        cursor.expect("monomial-ideal-with-order")?;
        let order = cursor.expect_open()?;
        cursor.blank().take_while(|c| c.is_ascii_alphabetic() || c == '-');
        let names = ring::names(cursor, Some(&order))?;
        self.declare(names, order.span.start)?;
        self.value = Some(Value::Ideal(self.parser.list(&open, true)?.1));
        Ok(())
    }

    /// An assignment of something other than an ideal or a complex. Tells whether it is one.
    pub(super) fn named_declaration(&mut self, name: &str) -> Parsed<bool> {
        let cursor = &mut self.parser.cursor;
        let start = cursor.at;
        if name == "Names" && self.parser.variables.is_declared() {
            let names = located(Names::new(sets::label_list(cursor)?), start..cursor.at)?;
            if names.len() != self.parser.variables.names().len() {
                return fault(start..cursor.at, "there is not one name for each variable");
            }
            self.parser.variables.final_names = Some(names);
        } else if name == "V"
            && cursor.clone().open()?.is_some_and(|open| open.close.ends_with('}'))
            && !Self::holds_sets(cursor)
        {
            sets::declaration(cursor, &mut self.labels)?;
        } else {
            let is_field = |cursor: &mut Cursor| {
                let field = ring::coefficients(cursor)
                    .filter(|field| ["QQ", "ZZ", "RR", "CC", "GF", "Rationals"].contains(field));
                field.filter(|_| cursor.space().at_line_end() || cursor.byte() == b';').map(drop)
            };
            return Ok(cursor.attempt(is_field).is_some());
        }
        Ok(true)
    }
}
