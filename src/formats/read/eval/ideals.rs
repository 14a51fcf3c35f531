//! Ideals from generators, and the way to and from the library's operations on them.

use super::prelude::*;

impl<'a> Evaluator<'a> {
    /// The ideal that all the values generate together, in `ring` if one is given.
    pub(super) fn ideal_of(
        &mut self,
        values: impl IntoIterator<Item = Item<'a>>,
        ring: Option<RingId>,
        span: Span,
    ) -> Parsed<Generators> {
        let mut gathered =
            Gathered { ring, is_fixed: ring.is_some(), rows: Rc::default(), form: Form::Listed };
        for Item { value, span, .. } in values {
            self.gather(&mut gathered, value, span)?;
        }
        located(Limit::GENERATORS.check(gathered.rows.len()), span)?;
        let ring = gathered.ring.map_or_else(|| self.rings.current(), Ok)?;
        Ok(Generators { ring, rows: gathered.rows, form: gathered.form })
    }

    fn gather(&mut self, all: &mut Gathered, value: Value<'a>, span: Span) -> Parsed<()> {
        match value {
            Value::Number(1) => Rc::make_mut(&mut all.rows).push([]),
            Value::Number(0) => all.form = Form::Computed,
            Value::Number(..0) => return fault(span, Cause::Sign),
            Value::Number(_) => return fault(span, Cause::NumberAsMonomial),
            Value::Zero(ring) => {
                let none = Generators::new(ring, Rows::default(), Form::Computed);
                self.gather_list(all, none, span)?;
            }
            Value::Monomial(mut monomial) => {
                normalize(&mut monomial.factors, span)?;
                if all.ring == Some(monomial.ring) {
                    Rc::make_mut(&mut all.rows).push(monomial.factors);
                } else {
                    let rows = [monomial.factors].into_iter().collect();
                    self.gather_list(
                        all,
                        Generators::new(monomial.ring, rows, Form::Listed),
                        span,
                    )?;
                }
            }
            Value::Monomials(list) | Value::Ideal(list) => self.gather_list(all, list, span)?,
            Value::List(items) if matches!(items[..], [_, Value::SaturationIndex]) => {
                self.gather(all, items[0].clone(), span)?;
            }
            Value::List(_) | Value::Sets(_) => {
                for item in self.unpacked(&value, span)? {
                    self.gather(all, item, span)?;
                }
            }
            Value::Text(text) if self.has(Feature::MonomialArguments) => {
                let list = self.short_monomials(&text, span)?;
                self.gather_list(all, list, span)?;
            }
            other => return mismatch(&other, span, "a monomial or an ideal"),
        }
        Ok(self.progress.afford(all.rows.bytes(), 1)?)
    }

    fn gather_list(&mut self, all: &mut Gathered, mut list: Generators, span: Span) -> Parsed<()> {
        let own = *all.ring.get_or_insert(list.ring);
        if own != list.ring {
            let earlier =
                Generators { ring: own, rows: std::mem::take(&mut all.rows), form: all.form };
            let ring = if all.is_fixed { own } else { self.common_ring(&earlier, &list, span)? };
            (all.ring, all.rows) = (Some(ring), self.rings.moved(earlier, ring, span)?.rows);
            list = self.rings.moved(list, ring, span)?;
        }
        if list.form != Form::Listed {
            all.form = Form::Computed;
        }
        if all.rows.is_empty() {
            all.rows = list.rows;
            return Ok(());
        }
        self.append(Rc::make_mut(&mut all.rows), &list.rows, span)
    }

    pub(super) fn append(
        &self,
        rows: &mut Rows<Power>,
        more: &Rows<Power>,
        span: Span,
    ) -> Parsed<()> {
        let push = |row: &[Power]| rows.try_push(row.iter().copied(), self.progress);
        located(more.iter().try_for_each(push), span)
    }

    /// The monomials of Macaulay2's `"x2y,z3"`, a string that the expression at `whole` gave.
    fn short_monomials(&mut self, text: &str, whole: Span) -> Parsed<Generators> {
        let (ring, mut rows, mut at) = (self.rings.current()?, Rows::default(), whole.start + 1);
        let is_literal = whole.len() == text.len() + 2;
        let place = |at, length| if is_literal { Span::new(at, at + length) } else { whole };
        for entry in text.split(',') {
            let (span, mut factors) = (place(at, entry.len()), Factors::new());
            if let Some((bad, sign)) =
                entry.match_indices(|c: char| !is_word_character(c) && !c.is_whitespace()).next()
            {
                let cause = match sign {
                    "+" | "-" => Cause::Polynomial,
                    _ => Cause::Expected("a monomial such as `x2y`".into()),
                };
                return fault(place(at + bad, sign.len()), cause);
            }
            for word in entry.split_whitespace() {
                if !word.starts_with(is_letter) {
                    return fault(span, Cause::Coefficient);
                }
                self.rings[ring].variables.short_monomial(word, span, &mut factors)?;
            }
            if !factors.is_empty() {
                normalize(&mut factors, span)?;
                located(rows.try_push(factors, self.progress), span)?;
            }
            at += entry.len() + 1;
        }
        Ok(Generators::new(ring, rows, Form::Listed))
    }

    /// An ideal, or the principal ideal of a monomial.
    pub(super) fn ideal(&mut self, item: Item<'a>, ring: Option<RingId>) -> Parsed<Generators> {
        let span = item.span;
        match item.value {
            Value::Ideal(ideal) => Ok(ideal),
            Value::Number(_) => self.ideal_of([item], ring, span),
            Value::Monomial(_) | Value::Zero(_) => self.ideal_of([item], None, span),
            other => mismatch(&other, span, "an ideal"),
        }
    }

    /// Our own syntax matches the variables of two rings by name; a script keeps rings apart.
    fn common_ring(&mut self, a: &Generators, b: &Generators, span: Span) -> Parsed<RingId> {
        if a.ring == b.ring {
            return Ok(a.ring);
        }
        if self.dialect.is_script() {
            return fault(span, Cause::TwoRings);
        }
        self.rings.common(a, b, span, self.progress)
    }

    /// Two operands as ideals of one ring.
    pub(super) fn in_one_ring(
        &mut self,
        left: Item<'a>,
        right: Item<'a>,
    ) -> Parsed<(Generators, Generators)> {
        let span = left.span.to(right.span);
        let beside = if let Value::Ideal(ideal) = &right.value { Some(ideal.ring) } else { None };
        let a = self.ideal(left, beside)?;
        let b = self.ideal(right, Some(a.ring))?;
        let ring = self.common_ring(&a, &b, span)?;
        Ok((self.rings.moved(a, ring, span)?, self.rings.moved(b, ring, span)?))
    }

    pub(super) fn library_ideal(&mut self, ideal: Generators, span: Span) -> Parsed<MonomialIdeal> {
        let is_minimal = ideal.form == Form::Minimal;
        let (names, rows) = self.rings.ordered(ideal);
        if is_minimal {
            return Ok(MonomialIdeal::from_minimal(names, rows));
        }
        located(MonomialIdeal::from_rows(names, rows, self.progress), span)
    }

    /// Two operands as ideals of the library, in one ring.
    pub(super) fn library_ideals(
        &mut self,
        left: Item<'a>,
        right: Item<'a>,
    ) -> Parsed<[MonomialIdeal; 2]> {
        let span = left.span.to(right.span);
        let (a, b) = self.in_one_ring(left, right)?;
        Ok([self.library_ideal(a, span)?, self.library_ideal(b, span)?])
    }

    pub(super) fn library_object(&mut self, item: Item<'a>) -> Parsed<Object> {
        let span = item.span;
        if let Value::Complex(complex) = &item.value {
            return self.library_complex(complex, span).map(Object::from);
        }
        let ideal = self.ideal(item, None)?;
        self.library_ideal(ideal, span).map(Object::from)
    }

    /// The result of an operation on one ideal, in the same ring.
    pub(super) fn transform(
        &mut self,
        ideal: Generators,
        span: Span,
        operation: impl FnOnce(&MonomialIdeal, &Progress) -> crate::Result<MonomialIdeal>,
    ) -> Parsed<Value<'a>> {
        let ring = ideal.ring;
        let result = located(operation(&self.library_ideal(ideal, span)?, self.progress), span)?;
        self.adopt(result.into(), Some(ring))
    }

    /// The result of an operation on two ideals.
    pub(super) fn combine(
        &mut self,
        left: Item<'a>,
        right: Item<'a>,
        operation: fn(&MonomialIdeal, &MonomialIdeal, &Progress) -> crate::Result<MonomialIdeal>,
    ) -> Parsed<Value<'a>> {
        let span = left.span.to(right.span);
        let (a, b) = self.in_one_ring(left, right)?;
        let b = self.library_ideal(b, span)?;
        self.transform(a, span, |a, progress| operation(a, &b, progress))
    }

    /// A result of the library as a value. It stays in the ring of the arguments if it has the
    /// same variables; one that came from no ideal goes to the declared ring if it can.
    pub(super) fn adopt(&mut self, object: Object, source: Option<RingId>) -> Parsed<Value<'a>> {
        let source_with =
            |this: &mut Self, names| source.filter(|&ring| this.rings.names(ring) == names);
        let ideal = match object {
            Object::Ideal(ideal) => ideal,
            Object::Complex(complex) => {
                let ring = source_with(self, complex.vertices().clone());
                let built = Complex::new(complex.vertices().clone(), complex.rows().clone(), ring);
                return Ok(Value::Complex(Complex { is_minimal: true, ..built }));
            }
        };
        let (names, mut rows) = (ideal.variables(), ideal.rows().clone());
        if let Some(ring) = source_with(self, names.clone()) {
            self.rings.restore_numbers(ring, &mut rows);
            return Ok(Value::Ideal(Generators::new(ring, rows, Form::Minimal)));
        }
        let built =
            Generators::new(self.rings.add(names.clone(), self.progress)?, rows, Form::Minimal);
        self.rings[built.ring].characteristic =
            source.and_then(|ring| self.rings[ring].characteristic);
        self.rings[UNDECLARED].variables.signs.numbered_variables |= source.is_none();
        let declared = self.rings.current().ok().filter(|&ring| {
            source.is_none()
                && ring != UNDECLARED
                && names.iter().all(|name| self.rings[ring].variables.knows(name))
        });
        Ok(Value::Ideal(match declared {
            Some(ring) => self.rings.moved(built, ring, Span::default())?,
            None => built,
        }))
    }
}

/// The generators so far. The ring is not known until one of them has a variable.
struct Gathered {
    ring: Option<RingId>,
    /// Whether the ring was given, so that all generators must be moved there.
    is_fixed: bool,
    rows: Rc<Rows<Power>>,
    form: Form,
}
