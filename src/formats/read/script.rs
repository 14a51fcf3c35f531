//! Texts made of statements: the product's own syntax, typed mathematics, and the scripts of
//! computer algebra systems. One grammar covers them all.
//!
//! ```text
//! statement := "vars" names | "vertices" labels | ring declaration | set-up to pass over
//!            | name ("=" | ":=") value | value
//! value     := sets | "simplicialComplex" ideal | list of ideal expressions
//! ```
//! Bare values add up to one object. Among named values, the last is the result.

use super::cursor::Cursor;
use super::expression::{Kind, Parser};
use super::labels::Labels;
use super::{Format, Parsed, Raw, fault, located, ring, sets};
use crate::formats::notation::SUBSCRIPTS;
use crate::rows::Rows;
use crate::{MonomialIdeal, Names, Power};

/// Statements that only prepare a system.
pub(super) const SET_UP: [&str; 14] = [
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
const COMPLEX_CONSTRUCTORS: [&str; 4] =
    ["SimplicialComplex", "simplicialComplex", "SCFromFacets", "SC"];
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
    /// In `⟨…⟩ ⊂ k[x,y]` the ring comes last, but is needed first.
    fn declare_trailing_ring(&mut self) -> Parsed<()> {
        let mut ahead = self.parser.cursor.clone();
        if !matches!(ahead.format, Format::Latex | Format::Text) {
            return Ok(());
        }
        let Some(at) = INCLUSIONS.iter().find_map(|sign| ahead.rest().rfind(sign)) else {
            return Ok(());
        };
        ahead.at += at;
        let start = ahead.at;
        let mut lines = super::detect::content_lines(ahead.text, self.parser.cursor.at);
        let is_meant = lines
            .find(|line| line.span.contains(&start))
            .is_some_and(|line| INCLUSIONS.iter().any(|sign| line.bare().contains(sign)));
        match Self::inclusion(&mut ahead) {
            Ok(Some(names)) if is_meant => self.parser.variables.declare(names, start..ahead.at),
            _ => Ok(()),
        }
    }

    /// Sage prints the ring after the ideal, in words.
    fn declare_printed_ring(&mut self) -> Parsed<()> {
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
    fn inclusion(cursor: &mut Cursor<'a>) -> Parsed<Option<Vec<String>>> {
        cursor.eat_any(&INCLUSIONS);
        Self::assigned_name(cursor.blank());
        let names = ring::polynomial_ring(cursor.blank())?;
        if names.is_none() && cursor.identifier().is_empty() {
            return cursor.expected("a ring such as `k[x,y]`");
        }
        Ok(names)
    }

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

    fn declare(&mut self, names: Vec<String>, start: usize) -> Parsed<()> {
        let variables = &mut self.parser.variables;
        if variables.is_declared() && variables.names() == names {
            return Ok(());
        }
        variables.declare(names, start..self.parser.cursor.at)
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

    /// A statement that begins with a keyword. Tells whether there was one.
    fn declaration(&mut self) -> Parsed<bool> {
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
    fn named_declaration(&mut self, name: &str) -> Parsed<bool> {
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

    fn holds_sets(cursor: &Cursor) -> bool {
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
    fn complex(&mut self) -> Parsed<Option<Value>> {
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
