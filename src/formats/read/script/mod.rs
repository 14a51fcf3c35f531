//! Texts made of statements: the product's own syntax, typed mathematics, and the scripts of
//! computer algebra systems. One grammar covers them all.
//!
//! ```text
//! statement := "vars" names | "vertices" labels | ring declaration | set-up to pass over
//!            | name ("=" | ":=") value | value
//! value     := sets | "simplicialComplex" ideal | list of ideal expressions
//! ```
//! Bare values add up to one object. Among named values, the last is the result.

mod complexes;
mod declarations;

pub(super) use declarations::SET_UP;

use super::cursor::Cursor;
use super::expression::{Kind, Parser};
use super::labels::Labels;
use super::{Format, Parsed, Raw, fault, ring, sets};
use crate::formats::notation::SUBSCRIPTS;
use crate::rows::Rows;
use crate::{Names, Power};

const INCLUSIONS: [&str; 5] = ["\\subseteq", "\\subset", "⊆", "⊂", "\\lhd"];

enum Value {
    Ideal(Rows<Power>),
    /// The sets are in `Script::labels`.
    Sets,
    /// Facets as squarefree monomials in the ring.
    Faces(Rows<u32>),
}

struct Script<'a> {
    parser: Parser<'a>,
    labels: Labels,
    value: Option<Value>,
    /// How many values have been given a name, and the last name.
    definitions: usize,
    last_name: &'a str,
    /// Whether that name was given to one monomial or one set.
    named_an_item: bool,
    /// After the product's own `vars` line, every word is a monomial.
    plain: bool,
}

pub(super) fn read(cursor: Cursor, notes: &mut Vec<String>) -> Parsed<Raw> {
    let mut script = Script {
        parser: Parser::new(cursor),
        labels: Labels::default(),
        value: None,
        definitions: 0,
        last_name: "",
        named_an_item: false,
        plain: false,
    };
    script.declare_trailing_ring()?;
    script.declare_printed_ring()?;
    loop {
        let cursor = &mut script.parser.cursor;
        while matches!(cursor.blank().byte(), b',' | b';') {
            cursor.at += 1;
        }
        // A full stop may end a sentence that was pasted.
        if cursor.at_end()
            || cursor
                .attempt(|cursor| (cursor.eat(".") && cursor.blank().at_end()).then_some(()))
                .is_some()
        {
            break;
        }
        script.statement()?;
    }
    if script.definitions > 1 {
        notes.push(format!(
            "the text defines {} objects; the last, {}, was read",
            script.definitions, script.last_name
        ));
    }
    let Parser { cursor, variables, .. } = script.parser;
    Ok(match script.value {
        Some(Value::Sets) => script.labels.finish(),
        None if script.labels.is_declared() => script.labels.finish(),
        None if !script.plain => {
            return cursor.expected("an ideal or a complex, such as `x^2y, yz` or `{1,2}, {2,3}`");
        }
        None => Raw::Monomials(Names::distinct(variables.names().iter().cloned()), Rows::default()),
        Some(Value::Ideal(rows)) => {
            let (names, rows) = variables.finish(rows, cursor.format)?;
            Raw::Monomials(names, rows)
        }
        Some(Value::Faces(rows)) => {
            let (names, rows) = variables.finish(rows.map(|&v| Power::new(v, 1)), cursor.format)?;
            Raw::Sets(names, rows.map(|power| power.variable))
        }
    })
}

impl<'a> Script<'a> {
    /// Passes `name =`, where the name may be decorated as in `\mathcal{F}(\Delta) =`.
    fn assigned_name(cursor: &mut Cursor<'a>) -> Option<&'a str> {
        cursor.attempt(|cursor| {
            cursor.eat_any(&["my $", "$"]);
            let start = cursor.space().at;
            if matches!(cursor.format, Format::Latex | Format::Text) {
                let window = &cursor.rest()[..cursor.rest().floor_char_boundary(48)];
                let length = window
                    .find([',', ';', '\n', '=', ':', '&', '$', '#', '%', '"', '⊂', '⊆'])
                    .unwrap_or(0);
                let head = window[..length].trim_end();
                let is_name = head
                    .starts_with(|c: char| c.is_alphabetic() || c == '\\' || c == '_')
                    && !head.contains("\\subset")
                    && !head.contains("angle")
                    && !head.contains(' ');
                cursor.at += if is_name { head.len() } else { 0 };
            } else {
                cursor.identifier();
            }
            let name = &cursor.text[start..cursor.at];
            (!name.is_empty()
                && !cursor.space().sees("=>")
                && cursor.eat_any(&["::=", ":=", "=", "\\coloneqq"]))
            .then_some(name)
        })
    }

    fn statement(&mut self) -> Parsed<()> {
        let start = self.parser.cursor.at;
        if !self.plain && self.declaration()? {
            return Ok(());
        }
        let cursor = &mut self.parser.cursor;
        if !cursor.byte().is_ascii_alphanumeric() && INCLUSIONS.iter().any(|sign| cursor.sees(sign))
        {
            return Self::inclusion(cursor).map(drop);
        }
        let typed = !self.plain
            && cursor
                .attempt(|cursor| {
                    (cursor.eat("ideal")
                        && Self::assigned_name(&mut cursor.blank().clone()).is_some())
                    .then_some(())
                })
                .is_some();
        let name = Self::assigned_name(cursor.blank());
        if let Some(name) = name {
            cursor.blank();
            if self.named_declaration(name)? {
                return Ok(());
            }
        }
        if !self.plain
            && let Some(names) = ring::polynomial_ring(&mut self.parser.cursor)?
        {
            self.parser.ring = name;
            return self.declare(names, start);
        }
        match name {
            Some(name) => self.definition(name, typed),
            None => self.bare_value(),
        }
    }

    fn definition(&mut self, name: &'a str, typed: bool) -> Parsed<()> {
        if self.value.is_some() && self.definitions == 0 {
            return fault(
                self.parser.cursor.here(),
                format!(
                    "the text has generators or facets before it defines `{name}`; give one or the other"
                ),
            );
        }
        // `m_1 = …, m_2 = …` and Singular's `i[1]=…` list the parts of one object.
        let stem = |name: &'a str| {
            name.trim_end_matches(|c: char| {
                c.is_ascii_digit() || "_[]{}".contains(c) || SUBSCRIPTS.contains(&c)
            })
        };
        let goes_on =
            self.named_an_item && name != self.last_name && stem(name) == stem(self.last_name);
        (self.definitions, self.last_name) = (self.definitions + 1, name);
        self.named_an_item = stem(name) != name
            && self.parser.cursor.sees_open()
            && !Self::holds_sets(&self.parser.cursor);
        if goes_on && self.named_an_item && matches!(self.value, Some(Value::Sets)) {
            self.definitions -= 1;
        } else {
            self.labels.restart();
        }
        if let Some(complex) = self.complex()? {
            while self
                .parser
                .cursor
                .attempt(|c| (c.space().eat(",") && c.blank().sees_open()).then_some(()))
                .is_some()
            {
                sets::group(&mut self.parser.cursor, &mut self.labels)?;
            }
            self.value = Some(complex);
            return Ok(());
        }
        let mut rows = Rows::default();
        self.parser.in_generators = typed && self.parser.ideals.is_empty();
        loop {
            let is_monomial = self.parser.entry(&mut rows)? == Kind::Monomial;
            self.named_an_item = stem(name) != name && is_monomial && rows.len() == 1;
            let has_more = |cursor: &mut Cursor<'a>| {
                let comma = if typed { cursor.blank() } else { cursor.space() }.eat(",");
                (comma
                    && !cursor.blank().at_end()
                    && cursor.byte() != b';'
                    && Self::assigned_name(&mut cursor.clone()).is_none())
                .then_some(())
            };
            if self.parser.cursor.attempt(has_more).is_none() {
                break;
            }
        }
        self.parser.in_generators = false;
        self.parser.cursor.progress.afford(rows.bytes(), self.parser.ideals.len() + 2)?;
        self.parser.ideals.insert(name, rows.clone());
        match &mut self.value {
            Some(Value::Ideal(earlier)) if goes_on && self.named_an_item => {
                earlier.push(rows[0].iter().copied());
                self.definitions -= 1;
            }
            value => *value = Some(Value::Ideal(rows)),
        }
        self.end_of_value()
    }

    fn bare_value(&mut self) -> Parsed<()> {
        let start = self.parser.cursor.at;
        let earlier = self.value.take();
        let had_sets = matches!(earlier, Some(Value::Sets));
        let (mut rows, other) = match earlier {
            Some(Value::Ideal(rows)) if self.definitions == 0 => (rows, None),
            other => (Rows::default(), other),
        };
        self.value = other;
        let mixed = |cursor: &Cursor| {
            fault(
                start..cursor.at,
                "this does not go with what came before; give one ideal or one complex",
            )
        };
        if let Some(complex) = self.complex()? {
            if !rows.is_empty() || had_sets && self.definitions > 0 {
                return mixed(&self.parser.cursor);
            }
            self.value = Some(complex);
            return Ok(());
        }
        if had_sets || self.labels.is_declared() {
            return self.parser.cursor.expected("a set of vertices in brackets");
        }
        if self.parser.entry(&mut rows)? != Kind::Ideal && self.definitions > 0 {
            return mixed(&self.parser.cursor);
        }
        self.value = Some(Value::Ideal(rows));
        self.end_of_value()
    }

    fn end_of_value(&mut self) -> Parsed<()> {
        let cursor = self.parser.cursor.space();
        if cursor.at_line_end()
            || matches!(cursor.byte(), b',' | b';' | b'.')
            || INCLUSIONS.iter().any(|sign| cursor.sees(sign))
        {
            return Ok(());
        }
        if cursor.sees_close() {
            return fault(cursor.here(), "this bracket was never opened");
        }
        cursor.expected("`,` or the end of the line")
    }
}
