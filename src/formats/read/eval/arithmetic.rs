//! The operators, on numbers, monomials and ideals.

use super::prelude::*;
use crate::formats::read::exact;
use crate::formats::write::tables::Cell;
use crate::objects::ideal::{multiply, power, product};

fn checked<'a>(number: Option<i64>, span: Span) -> Parsed<Value<'a>> {
    number.map_or_else(|| fault(span, Cause::TooLarge), |number| Ok(Value::Number(number)))
}

/// The word of a factor such as `xy` or `xy^2`.
fn word_of<'e>(factor: &'e Expr) -> Option<&'e str> {
    if let Node::Power(parts) = &factor.node { parts[0].word() } else { factor.word() }
}

impl<'a> Evaluator<'a> {
    pub(super) fn chain(&mut self, links: &[Link<'a>]) -> Parsed<Value<'a>> {
        let (mut left, done) = match self.range_of_variables(links)? {
            Some(names) => (self.named(&names, &links[0].operand)?, 2),
            None => (self.first_operand(links)?, 1),
        };
        for (index, link) in links.iter().enumerate().skip(done) {
            let (before, right) = (&links[index - 1].operand, &link.operand);
            let left_span = links[0].operand.span.to(before.span);
            if let (Operator::Colon, Node::Power(parts)) = (link.operator, &right.node)
                && matches!(parts[1].node, Node::Infinity)
            {
                let by = self.value(&parts[0])?;
                left =
                    self.combine(left.at(left_span), by.at(right.span), MonomialIdeal::saturation)?;
                continue;
            }
            if matches!(right.node, Node::Dots { .. }) && index + 1 < links.len() {
                continue;
            }
            if matches!(before.node, Node::Dots { .. }) {
                left = self.product_with_ellipsis(left, link, before.span)?;
                continue;
            }
            if link.operator == Operator::Over && matches!(left, Value::Ring(_)) {
                return fault(left_span.to(right.span), Cause::QuotientRing);
            }
            let value = self.value(right)?;
            match link.operator {
                Operator::Times => self.note_star(before, right),
                Operator::Adjacent => self.check_adjacent((&left, before), (&value, right))?,
                _ => {}
            }
            left = self.operation(link, left.at(left_span), value.at(right.span))?;
        }
        Ok(left)
    }

    /// In `k/101` and `Z/(2)` the first word is a field, whatever it is called.
    fn first_operand(&mut self, links: &[Link<'a>]) -> Parsed<Value<'a>> {
        let is_integers = links[0].operand.word() == Some("Z") && self.is_free("Z");
        if is_integers && links.get(1).is_some_and(|link| link.operator == Operator::Over) {
            return Ok(Value::Field(None));
        }
        self.value(&links[0].operand)
    }

    /// The names from the first operand to the second, if those are names with `..` between them.
    pub(super) fn range_of_variables(&mut self, links: &[Link<'a>]) -> Parsed<Option<Vec<String>>> {
        let [first, last @ Link { operator: Operator::Range, .. }, ..] = links else {
            return Ok(None);
        };
        match (self.end_of_range(&first.operand)?, self.end_of_range(&last.operand)?) {
            (Some(from), Some(to)) => {
                ranges::between(&from, &to, Span::new(first.at, last.operand.span.end)).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn note_star(&mut self, left: &Expr, right: &Expr) {
        let is_variable = |factor: &Expr| word_of(factor).is_some_and(|word| !self.scope.has(word));
        if is_variable(left) && is_variable(right) {
            self.rings[UNDECLARED].variables.signs.star = true;
        }
    }

    fn operation(&mut self, link: &Link, left: Item<'a>, right: Item<'a>) -> Parsed<Value<'a>> {
        let (sign, span) = (Span::new(link.at, link.at + 1), left.span.to(right.span));
        match (link.operator, &left.value, &right.value) {
            (
                Operator::Plus
                | Operator::Minus
                | Operator::Times
                | Operator::Adjacent
                | Operator::Over,
                a,
                b,
            ) if !self.dialect.is_script()
                && let Some((x, y)) = a.cell().zip(b.cell()) =>
            {
                Ok(match located(exact::combine(link.operator, &x, &y), span)? {
                    Cell::Number(number) if a.is_number() && b.is_number() => Value::Number(number),
                    other => Value::Cell(other),
                })
            }
            (Operator::Times | Operator::Adjacent, Value::Cell(_), Value::Monomial(_)) => {
                fault(left.span, Cause::Coefficient)
            }
            (Operator::Times | Operator::Adjacent, ..) => self.times(left, right),
            (Operator::Plus, ..) => self.plus(left, right, sign),
            (Operator::Minus, Value::Number(a), Value::Number(b)) => {
                checked(a.checked_sub(*b), span)
            }
            (Operator::Minus, Value::Monomial(_), _) | (Operator::Minus, _, Value::Monomial(_)) => {
                fault(sign, Cause::Polynomial)
            }
            (Operator::Over, Value::Field(None), Value::Number(size)) => Ok(Self::field(*size)),
            (Operator::Over, Value::Number(_), Value::Number(_)) => match self.context {
                Context::Number => fault(span, Cause::FractionalExponent),
                _ => fault(span, Cause::Coefficient),
            },
            (Operator::Divide, Value::Number(a @ 0..), Value::Number(b @ 1..)) => {
                Ok(Value::Number(a / b))
            }
            (Operator::Divide, Value::Monomial(a), Value::Monomial(b)) if a.ring == b.ring => {
                divided(a.clone(), b.clone(), span)
            }
            (Operator::Range, Value::Number(a), Value::Number(b)) => self.numbers(*a, *b, span),
            (Operator::Colon, Value::Number(a), Value::Number(b))
                if self.has(Feature::TypeParameters) =>
            {
                self.numbers(*a, *b, span)
            }
            // In Macaulay2 `3:x` repeats x.
            (Operator::Colon, Value::Number(_), _) if self.dialect.is_script() => {
                not_evaluated(span)
            }
            (Operator::Colon, ..) => self.combine(left, right, MonomialIdeal::colon),
            (Operator::Intersect, Value::Complex(_), _) => {
                self.intersection(vec![left, right], span)
            }
            (Operator::Intersect, ..) => self.combine(left, right, MonomialIdeal::intersection),
            (Operator::Concatenate, a, b) if a.is_list() && b.is_list() => {
                self.concatenated(vec![left.value, right.value], span)
            }
            _ => not_evaluated(span),
        }
    }

    pub(super) fn plus(
        &mut self,
        left: Item<'a>,
        right: Item<'a>,
        sign: Span,
    ) -> Parsed<Value<'a>> {
        let span = left.span.to(right.span);
        let is_principal =
            |value: &Value| matches!(value, Value::Monomial(own) if own.is_bracketed);
        match (&left.value, &right.value) {
            (Value::Number(a), Value::Number(b)) => return checked(a.checked_add(*b), span),
            (a, b) if a.is_list() && b.is_list() && self.has(Feature::PlusJoinsLists) => {
                return self.concatenated(vec![left.value, right.value], span);
            }
            (a, b) if a.is_list() || b.is_list() => return not_evaluated(span),
            (a, b) if a.is_object() || b.is_object() => {}
            (a, b) if is_principal(a) && is_principal(b) && self.context != Context::Generator => {}
            _ => return fault(sign, Cause::Polynomial),
        }
        let (mut sum, other) = self.in_one_ring(left, right)?;
        self.append(Rc::make_mut(&mut sum.rows), &other.rows, span)?;
        Ok(Value::Ideal(Generators { form: Form::Computed, ..sum }))
    }

    pub(super) fn times(&mut self, left: Item<'a>, right: Item<'a>) -> Parsed<Value<'a>> {
        let span = left.span.to(right.span);
        let is_element =
            |value: &Value| matches!(value, Value::Monomial(_) | Value::Zero(_) | Value::Ideal(_));
        match (left.value, right.value) {
            (Value::Number(a), Value::Number(b)) => checked(a.checked_mul(b), span),
            (Value::Monomial(mut a), Value::Monomial(b)) if a.ring == b.ring => {
                a.factors.extend(b.factors);
                a.is_bracketed |= b.is_bracketed;
                if a.factors.len() > 1000 && a.factors.len().is_power_of_two() {
                    normalize(&mut a.factors, span)?;
                }
                self.progress.afford(a.factors.len(), 2 * size_of::<Power>())?;
                Ok(Value::Monomial(a))
            }
            (Value::Number(1), other) | (other, Value::Number(1)) if is_element(&other) => {
                Ok(other)
            }
            (Value::Number(0) | Value::Zero(_), Value::Monomial(Monomial { ring, .. }))
            | (Value::Monomial(Monomial { ring, .. }), Value::Number(0) | Value::Zero(_)) => {
                Ok(Value::Zero(ring))
            }
            // Sage's `(x, y)*R`.
            (Value::Ring(ring), other) | (other, Value::Ring(ring))
                if !self.has(Feature::Application) =>
            {
                self.ideal_of([other.at(span)], Some(ring), span).map(Value::Ideal)
            }
            (Value::Monomial(_), Value::Monomial(_)) if self.dialect.is_script() => {
                fault(span, Cause::TwoRings)
            }
            (a, b) if a.is_list() || b.is_list() => not_evaluated(span),
            (a, b) => {
                let is_scaled = !(matches!(a, Value::Ideal(_)) && matches!(b, Value::Ideal(_)));
                let (a, b) = self.in_one_ring(a.at(left.span), b.at(right.span))?;
                // A monomial times an ideal keeps its redundant generators, for the count of them.
                let rows = if is_scaled {
                    self.scaled(&a.rows, &b.rows)
                } else {
                    product(&a.rows, &b.rows, self.progress)
                };
                Ok(Value::Ideal(Generators::new(a.ring, located(rows, span)?, Form::Computed)))
            }
        }
    }

    fn scaled(&self, a: &Rows<Power>, b: &Rows<Power>) -> crate::Result<Rows<Power>> {
        let mut rows = Rows::default();
        for (a, b) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            rows.try_push(multiply(a, b)?, self.progress)?;
        }
        Ok(rows)
    }

    pub(super) fn power(
        &mut self,
        base: &Expr<'a>,
        exponent: &Expr<'a>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let raising = base.span.end..span.end;
        if matches!(exponent.node, Node::Group(Bracket::Square, _)) {
            return fault(raising, Cause::Frobenius);
        }
        if self.is_upper_index(base, exponent) {
            return fault(raising, Cause::UpperIndex);
        }
        let k = match self.exponent(exponent)? {
            (k @ ..0, place) => {
                let number = self.value(base).ok().and_then(|own| own.cell());
                let Some(number) = number.filter(|_| !self.dialect.is_script()) else {
                    return fault(place, Cause::NegativeExponent);
                };
                return located(exact::power(&number, k), span).map(Value::Cell);
            }
            (k, place) => located(k.try_into().map_err(|_| Error::Limit(Limit::EXPONENT)), place)?,
        };
        self.rings[UNDECLARED].variables.signs.caret = true;
        let value = match &base.node {
            Node::Word(word) if !self.scope.has(word) => {
                match self.value_in_row(word, base.span)? {
                    Some(value) => value,
                    None => return self.word(word, base.span, Some(k)),
                }
            }
            Node::Subscript(stem, _) if !self.dialect.is_script() && stem.word().is_some() => {
                match self.spelled(base)?.as_deref() {
                    Some([name]) if !self.scope.has(name) => {
                        return self.word(name, base.span, Some(k));
                    }
                    _ => self.value(base)?,
                }
            }
            Node::Call(name, arguments)
                if !self.dialect.is_script() && self.is_factor(name, arguments) =>
            {
                return self.call(base, name, arguments, Some(k));
            }
            _ => self.value(base)?,
        };
        match (value, &base.node, &exponent.node) {
            // The systems differ on which of two exponents is applied first.
            (value, Node::Power(_), _)
                if self.dialect.is_script() || !matches!(value, Value::Ideal(_)) =>
            {
                fault(raising, Cause::SecondExponent)
            }
            (Value::Monomials(list), Node::Group(Bracket::Round, _), _) => {
                self.power_of_tuple(list, k, span)
            }
            (Value::Ideal(ideal), _, Node::Group(Bracket::Curly, _))
                if !self.dialect.is_script() =>
            {
                self.transform(ideal, span, |ideal, progress| ideal.symbolic_power(k, progress))
            }
            (value, _, node) => {
                if matches!((&value, node), (Value::Ideal(_), Node::Group(_, inner)) if !matches!(inner[..], [Expr { node: Node::Chain(_), .. }]))
                    && !self.dialect.is_script()
                {
                    self.notes.push(format!("`^({k})` was read as the ordinary power; write symbolic_power(I, {k}) for the symbolic one"));
                }
                self.raised(value, Some(k), span)
            }
        }
    }

    /// An exponent, and where it is within its brackets.
    fn exponent(&mut self, exponent: &Expr<'a>) -> Parsed<(i64, Span)> {
        let exponent = match &exponent.node {
            Node::Group(_, inner) if inner.len() == 1 => &inner[0],
            _ => exponent,
        };
        Ok((self.number(exponent)?, exponent.span))
    }

    /// Singular raises each entry of `(x, y)`. The other systems have no such power, so there it
    /// can only be that of the ideal.
    fn power_of_tuple(&mut self, mut list: Generators, k: u32, span: Span) -> Parsed<Value<'a>> {
        if !self.has(Feature::WholePowers) {
            return self.raised(Value::Ideal(list), Some(k), span);
        }
        if k == 0 {
            return not_evaluated(span);
        }
        Self::raise_factors(Rc::make_mut(&mut list.rows).items_mut(), k, span)?;
        Ok(Value::Monomials(list))
    }

    pub(super) fn raised(
        &mut self,
        value: Value<'a>,
        exponent: Option<u32>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let Some(k) = exponent else { return Ok(value) };
        Ok(match value {
            Value::Number(number)
                if number.checked_pow(k).is_some() || self.dialect.is_script() =>
            {
                return checked(number.checked_pow(k), span);
            }
            _ if let Some(number) = value.cell() => {
                Value::Cell(located(exact::power(&number, k.into()), span)?)
            }
            Value::Zero(_) if k > 0 => value,
            Value::Monomial(mut monomial) => {
                Self::raise_factors(&mut monomial.factors, k, span)?;
                Value::Monomial(monomial)
            }
            Value::Ideal(ideal) => {
                let rows = located(power(&ideal.rows, k, self.progress), span)?;
                Value::Ideal(Generators::new(ideal.ring, rows, Form::Minimal))
            }
            other => return fault(span, Cause::NoPower(other.kind())),
        })
    }

    #[inline]
    pub(super) fn raise_factors(factors: &mut [Power], k: u32, span: Span) -> Parsed<()> {
        for power in factors {
            let exponent = power.exponent.checked_mul(k).ok_or(Error::Limit(Limit::EXPONENT));
            power.exponent = located(exponent, span)?;
        }
        Ok(())
    }
}

/// The quotient of a division with remainder: 0 unless `b` divides `a`.
fn divided<'a>(mut a: Monomial, mut b: Monomial, span: Span) -> Parsed<Value<'a>> {
    normalize(&mut a.factors, span)?;
    normalize(&mut b.factors, span)?;
    for power in b.factors {
        match a.factors.binary_search_by_key(&power.variable, |own| own.variable) {
            Ok(at) if a.factors[at].exponent >= power.exponent => {
                a.factors[at].exponent -= power.exponent;
            }
            _ => return Ok(Value::Zero(a.ring)),
        }
    }
    Ok(Value::Monomial(a))
}
