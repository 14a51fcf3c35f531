//! Monomials and ideals.
//!
//! ```text
//! list    := sum (("," | ";" | newline) sum)*
//! sum     := product ("+" product)*              of ideals; of monomials it is an error
//! product := factor (("*" | "·")? factor)*
//! factor  := primary (("^" | "**") exponent | superscript)*
//! primary := word | "1" | "0" | constructor? open list? close | constructor string
//! ```

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Open};
use super::variables::{Factors, Variables};
use super::word::is_letter;
use super::{Format, Parsed, fault, located, ranges};
use crate::formats::notation::{SUPERSCRIPTS, digit_in};
use crate::ideal::{power, product};
use crate::rows::Rows;
use crate::{Error, Limit, Names, Power};

const CONSTRUCTORS: [&str; 4] = ["monomialIdeal", "MonomialIdeal", "ideal", "Ideal"];
const COEFFICIENT: &str = "a coefficient: a monomial has none, and an exponent needs `^`";
const POLYNOMIAL: &str = "a polynomial: the generators must be monomials, separated by commas";

/// What an expression is known to be, which decides whether `+` may stand beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    #[default]
    Monomial,
    /// A monomial in round brackets, which may also be a principal ideal.
    Bracketed,
    Ideal,
}

/// A monomial, times an ideal if there is one.
#[derive(Default)]
pub(super) struct Term {
    pub kind: Kind,
    factors: Factors,
    ideal: Option<Rows<Power>>,
}

pub(super) struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub variables: Variables,
    pub ideals: FxHashMap<&'a str, Rows<Power>>,
    pub ring: Option<&'a str>,
    /// Inside a constructor or a list, `(x)+(y)` is a polynomial.
    pub in_generators: bool,
}

impl<'a> Parser<'a> {
    pub fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            variables: Variables::default(),
            ideals: FxHashMap::default(),
            ring: None,
            in_generators: false,
        }
    }

    /// Appends the generators of a term that began at `start`.
    pub fn append(&self, mut term: Term, start: usize, rows: &mut Rows<Power>) -> Parsed<()> {
        let span = start..self.cursor.at;
        term.factors.retain(|power| power.exponent > 0);
        if !term.factors.is_sorted_by(|a, b| a.variable < b.variable) {
            term.factors.sort_unstable();
            let mut merged = Factors::new();
            for equal in term.factors.chunk_by(|a, b| a.variable == b.variable) {
                let exponent: u64 = equal.iter().map(|power| u64::from(power.exponent)).sum();
                located(Limit::EXPONENT.check(exponent), span.clone())?;
                merged.push(Power::new(equal[0].variable, exponent as u32));
            }
            term.factors = merged;
        }
        match term.ideal {
            None => rows.push(term.factors),
            Some(ideal) if rows.is_empty() && term.factors.is_empty() => *rows = ideal,
            Some(ideal) => {
                for generator in ideal.iter() {
                    rows.push(located(
                        crate::ideal::multiply(generator, &term.factors),
                        span.clone(),
                    )?);
                    self.cursor.progress.afford(rows.bytes(), 1)?;
                }
            }
        }
        located(Limit::GENERATORS.check(rows.len()), span)?;
        Ok(self.cursor.progress.afford(rows.bytes(), 1)?)
    }

    /// Appends one entry of a list: a sum, or the pure powers that an ellipsis stands for.
    pub fn entry(&mut self, rows: &mut Rows<Power>) -> Parsed<Kind> {
        let start = self.cursor.at;
        if !self.cursor.byte().is_ascii_alphabetic() && self.cursor.ellipsis() {
            self.cursor.blank().eat(",");
            self.cursor.blank();
            let last = self.product()?;
            let span = start..self.cursor.at;
            let (Some(&[from]), &[to], None) =
                (rows.iter().next_back(), last.factors.as_slice(), &last.ideal)
            else {
                return fault(
                    span,
                    "an ellipsis is read only between powers of variables, as in `x1^2, ..., x9^2`",
                );
            };
            if from.exponent != to.exponent {
                return fault(span, "the powers around an ellipsis must have the same exponent");
            }
            let name = |power: Power| &self.variables.names()[power.variable as usize];
            let before = rows.iter().nth_back(1).and_then(|row| row.iter().exactly_one().ok());
            ranges::check_step(
                before.map(|&power| name(power).as_str()),
                name(from),
                span.clone(),
            )?;
            for name in &ranges::between(name(from), name(to), span.clone())?[1..] {
                rows.push([Power::new(self.variables.named(name, &span)?, to.exponent)]);
            }
            located(Limit::GENERATORS.check(rows.len()), span)?;
            return Ok(Kind::Ideal);
        }
        let (mut least, mut most, mut plus) = (Kind::Ideal, Kind::Monomial, None);
        loop {
            let start = self.cursor.at;
            let term = self.product()?;
            (least, most) = (least.min(term.kind), most.max(term.kind));
            self.append(term, start, rows)?;
            if let Some(plus) = plus.clone().filter(|_| least == Kind::Monomial) {
                return fault(plus, POLYNOMIAL);
            }
            let sign = self.cursor.space().here();
            if self.cursor.eat_any(&["-", "−", "–"]) {
                return fault(sign, POLYNOMIAL);
            }
            if !self.operator(&["+"]) {
                break;
            }
            plus.get_or_insert(sign);
        }
        match plus {
            Some(plus) if most != Kind::Ideal && self.in_generators => fault(plus, POLYNOMIAL),
            Some(_) => Ok(Kind::Ideal),
            None => Ok(most),
        }
    }

    /// Passes an operator, which may be at the start of the next line, and the space after it.
    fn operator(&mut self, spellings: &[&str]) -> bool {
        let start = self.cursor.at;
        let found = self.cursor.blank().eat_any(spellings);
        if found {
            self.cursor.blank();
        } else {
            self.cursor.at = start;
        }
        found
    }

    pub fn product(&mut self) -> Parsed<Term> {
        let (start, mut term) = (self.cursor.at, Term::default());
        let mut after_star = false;
        loop {
            let before = term.factors.len();
            if let Some((kind, mut ideal)) = self.primary(&mut term.factors)? {
                while let Some(exponent) = self.exponent()? {
                    ideal = located(
                        power(&ideal, exponent, self.cursor.progress),
                        start..self.cursor.at,
                    )?;
                }
                if let Some(earlier) = term.ideal {
                    ideal = located(
                        product(&earlier, &ideal, self.cursor.progress),
                        start..self.cursor.at,
                    )?;
                }
                (term.kind, term.ideal) = (term.kind.max(kind), Some(ideal));
            } else {
                self.variables.signs.star |= after_star && before > 0;
                self.raise(&mut term.factors[before..])?;
                if self.cursor.format != Format::Monos
                    && self.cursor.clone().space().byte().is_ascii_digit()
                {
                    return fault(self.cursor.space().here(), COEFFICIENT);
                }
            }
            let gap = self.cursor.at;
            after_star = self.cursor.space().byte() == b'*' && self.operator(&["*"]);
            if after_star
                || self.cursor.byte() != b','
                    && self.operator(&["*", "·", "⋅", "∙", "×", "∗", "\\cdot", "\\times"])
            {
                continue;
            }
            // In the newer Monos form, a space parts generators.
            let parted = self.cursor.format == Format::Monos && self.cursor.at > gap;
            if parted || !self.starts_factor() {
                return Ok(term);
            }
        }
    }

    fn starts_factor(&self) -> bool {
        match self.cursor.peek() {
            Some('\\') => {
                self.cursor.sees_open()
                    || self.cursor.clone().word().is_ok_and(|word| word.is_some())
            }
            Some(c) => {
                is_letter(c)
                    || c.is_ascii_digit()
                    || c == '"'
                    || c != ',' && self.cursor.sees_open()
            }
            None => false,
        }
    }

    /// Applies any exponent to the last variable of a word; in Singular, to the whole word.
    fn raise(&mut self, word: &mut [Power]) -> Parsed<()> {
        let start = self.cursor.at;
        let Some(exponent) = self.exponent()? else { return Ok(()) };
        let raised =
            if self.cursor.format == Format::Singular { 0 } else { word.len().saturating_sub(1) };
        for power in &mut word[raised..] {
            power.exponent = located(
                power.exponent.checked_mul(exponent).ok_or(Error::Limit(Limit::EXPONENT)),
                start..self.cursor.at,
            )?;
        }
        let second = self.cursor.at;
        if self.exponent()?.is_some() {
            return fault(second..self.cursor.at, "a second exponent: write the power with one");
        }
        if self.cursor.byte() == b'_' {
            return fault(
                self.cursor.here(),
                "write the subscript before the exponent, as in `x_1^2`",
            );
        }
        Ok(())
    }

    fn exponent(&mut self) -> Parsed<Option<u32>> {
        let cursor = &mut self.cursor;
        let start = cursor.at;
        if !cursor.byte().is_ascii()
            && cursor.rest().starts_with(|c| c == '⁻' || SUPERSCRIPTS.contains(&c))
        {
            let raised = cursor.take_while(|c| c == '⁻' || SUPERSCRIPTS.contains(&c));
            let digits: Option<String> =
                raised.chars().map(|c| digit_in(&SUPERSCRIPTS, c)).collect();
            let Some(digits) = digits else {
                return fault(start..cursor.at, "a negative exponent: a monomial has none");
            };
            self.variables.signs.caret = true;
            return located(
                digits.parse().map(Some).map_err(|_| Error::Limit(Limit::EXPONENT)),
                start..cursor.at,
            );
        }
        if !cursor.space().eat_any(&["^", "**", "ˆ"]) {
            cursor.at = start;
            return Ok(None);
        }
        self.variables.signs.caret = true;
        if cursor.space().byte() == b'[' {
            return fault(
                start..cursor.at + 1,
                "a Frobenius power is not read; write out its generators",
            );
        }
        let open = if cursor.space().byte().is_ascii_digit() { None } else { cursor.open()? };
        let exponent = cursor.space().natural_exponent()?;
        match open {
            Some(open) if !cursor.space().closes(&open)? => {
                cursor.expected(&format!("`{}`: an exponent is a whole number", open.close))
            }
            _ => Ok(Some(exponent)),
        }
    }

    /// Either appends the variables of a word to `factors`, or gives an ideal.
    fn primary(&mut self, factors: &mut Factors) -> Parsed<Option<(Kind, Rows<Power>)>> {
        let start = self.cursor.at;
        if self.cursor.byte().is_ascii_digit() {
            let number = self.cursor.take_while(|c| c.is_ascii_digit() || c == '/');
            if self.cursor.eat("_") {
                self.cursor.identifier();
            }
            return match number {
                "1" => Ok(None),
                "0" => Ok(Some((Kind::Monomial, Rows::default()))),
                _ => fault(start..self.cursor.at, COEFFICIENT),
            };
        }
        if let Some(open) = self.cursor.open()? {
            return self.list(&open, false).map(Some);
        }
        let mut ahead = self.cursor.clone();
        let name = ahead.identifier();
        if !self.variables.knows(name)
            && !name.is_empty()
            && let Some(ideal) = self.named(name, ahead)?
        {
            return Ok(Some((Kind::Ideal, ideal)));
        }
        let Some(word) = self.cursor.name()? else {
            return if self.cursor.eat_any(&["-", "−"]) {
                fault(start..self.cursor.at, "a sign: a monomial has no coefficient")
            } else {
                self.cursor.expected("a monomial")
            };
        };
        if word.text.len() > 2
            && self.cursor.byte() == b'('
            && word.text.chars().all(is_letter)
            && !self.variables.knows(&word.text)
        {
            return fault(
                word.span,
                format!(
                    "`{}` is not a function that is understood; sums, products and powers of ideals are",
                    word.text
                ),
            );
        }
        self.variables.resolve(&word, self.cursor.format, factors).map(|()| None)
    }

    /// A constructor with its arguments, an ideal defined earlier, or the ring as the unit ideal.
    /// `after` stands behind `name`.
    fn named(&mut self, name: &str, mut after: Cursor<'a>) -> Parsed<Option<Rows<Power>>> {
        let is_ring = self.ring == Some(name);
        let is_matrix = name == "matrix" && self.cursor.format == Format::Macaulay2;
        if (CONSTRUCTORS.contains(&name) || is_matrix)
            && (after.space().sees_open() || after.byte() == b'"')
            || is_ring && after.eat(".ideal")
        {
            self.cursor = after;
            return self.arguments().map(Some);
        }
        let unit = || [[]].into_iter().collect();
        let value = match self.ideals.get(name) {
            Some(ideal) => ideal.clone(),
            None if is_ring && after.eat(".zero()") => Rows::default(),
            None if is_ring => {
                after.eat(".one()");
                unit()
            }
            None if matches!(name, "One" | "one")
                && self.ring.is_some_and(|ring| after.eat(&format!("({ring})"))) =>
            {
                unit()
            }
            // Macaulay2 leaves out the brackets around one generator, which then multiplies this.
            None if CONSTRUCTORS.contains(&name)
                && self.cursor.format == Format::Macaulay2
                && after.byte().is_ascii_alphanumeric()
                && !self.variables.knows(name) =>
            {
                unit()
            }
            None => return Ok(None),
        };
        self.cursor = after;
        Ok(Some(value))
    }

    /// The generators after a constructor.
    pub fn arguments(&mut self) -> Parsed<Rows<Power>> {
        if self.cursor.blank().byte() == b'"' {
            return self.compact_string();
        }
        let open = self.cursor.expect_open()?;
        if self.cursor.blank().byte() == b'"' {
            let rows = self.compact_string()?;
            return if self.cursor.blank().closes(&open)? {
                Ok(rows)
            } else {
                self.cursor.expected("a closing bracket")
            };
        }
        if let Some(ring) = self.ring.filter(|ring| !self.variables.knows(ring)) {
            self.cursor
                .attempt(|cursor| (cursor.eat(ring) && cursor.blank().eat(",")).then_some(()));
        }
        Ok(self.list(&open, true)?.1)
    }

    /// Macaulay2's `"x2y,z3"`.
    fn compact_string(&mut self) -> Parsed<Rows<Power>> {
        let open = self.cursor.here();
        self.cursor.at += 1;
        let mut rows = Rows::default();
        while !self.cursor.blank().eat("\"") {
            let (start, mut term) = (self.cursor.at, Term::default());
            match self.cursor.peek() {
                None => return fault(open, "this quotation mark is not closed"),
                Some('+' | '-') => return fault(self.cursor.here(), POLYNOMIAL),
                Some(c) if !is_letter(c) => {
                    return self.cursor.expected("a monomial such as `x2y`");
                }
                Some(_) => {}
            }
            while self.cursor.space().peek().is_some_and(is_letter) {
                let word = self.cursor.take_while(|c| is_letter(c) || c.is_ascii_digit());
                self.variables.short_monomial(word, &(start..self.cursor.at), &mut term.factors)?;
            }
            self.append(term, start, &mut rows)?;
            self.cursor.blank().eat(",");
        }
        Ok(rows)
    }

    /// The entries up to the closing bracket.
    pub fn list(&mut self, open: &Open, is_ideal: bool) -> Parsed<(Kind, Rows<Power>)> {
        let is_ideal = is_ideal || !matches!(open.close, ")" | "}");
        let was_in_generators = std::mem::replace(&mut self.in_generators, true);
        let (mut rows, mut entries, mut kind) = (Rows::default(), 0, Kind::Bracketed);
        loop {
            while matches!(self.cursor.blank().byte(), b',' | b';') {
                self.cursor.at += 1;
            }
            if self.cursor.closes(open)? {
                break;
            }
            kind = kind.max(self.entry(&mut rows)?);
            entries += 1;
            let ends_entry = self.cursor.space().at_line_end()
                || matches!(self.cursor.byte(), b',' | b';')
                || self.cursor.sees_close();
            if !ends_entry && self.cursor.format != Format::Monos {
                return self.cursor.expected(&format!("`,` or `{}`", open.close));
            }
        }
        self.in_generators = was_in_generators;
        Ok((if is_ideal || entries != 1 { Kind::Ideal } else { kind }, rows))
    }
}

/// A whole text that is one monomial in the given variables.
pub(super) fn lone_monomial(cursor: Cursor, variables: &Names) -> Parsed<Vec<Power>> {
    let (mut parser, mut rows) = (Parser::new(cursor), Rows::default());
    parser.variables.declare(variables.to_vec(), 0..0)?;
    parser.cursor.blank();
    parser.entry(&mut rows)?;
    if rows.len() != 1 || !parser.cursor.blank().at_end() {
        return fault(0..parser.cursor.text.len(), "expected one monomial");
    }
    Ok(rows[0].to_vec())
}
