//! The monomials that an ellipsis stands for.

use super::prelude::*;

impl<'a> Evaluator<'a> {
    /// The monomials after the last of `items`, up to `last`.
    pub(super) fn ellipsis(
        &mut self,
        items: &[Item<'a>],
        last: &Expr<'a>,
        span: Span,
    ) -> Parsed<Item<'a>> {
        let mut recent = items.iter().rev().flat_map(|item| match &item.value {
            Value::Monomial(monomial) => vec![Some(monomial.clone())],
            Value::Monomials(run) if item.is_run => {
                (0..run.rows.len()).rev().take(2).map(|row| Some(run.monomial(row))).collect()
            }
            _ => vec![None],
        });
        let (from, before) = (recent.next().flatten(), recent.next().flatten());
        let known = self.rings[UNDECLARED].variables.names().len();
        let (Some(from), Value::Monomial(to)) = (from, self.value(last)?) else {
            return fault(span, Cause::Ellipsis);
        };
        if from.ring != to.ring || from.factors.len() != to.factors.len() {
            return fault(span, Cause::Ellipsis);
        }
        if from.factors.iter().zip(&to.factors).any(|(a, b)| a.exponent != b.exponent) {
            return fault(span, Cause::EllipsisExponents);
        }
        let columns =
            self.columns(before.filter(|before| before.ring == from.ring), &from, &to, span)?;
        let (length, mut rows) = (columns.iter().map(Vec::len).max().unwrap_or(1), Rows::default());
        // The variables of a product come in the order of the list, so those of its end are last.
        if from.factors.len() > 1 {
            self.rings[UNDECLARED].variables.forget_from(known);
        }
        for step in 1..length {
            let mut factors = to.factors.clone();
            for (power, names) in
                factors.iter_mut().zip(&columns).filter(|(_, names)| names.len() > 1)
            {
                power.variable = self.rings[from.ring].variables.named(&names[step], span)?;
            }
            normalize(&mut factors, span)?;
            located(rows.try_push(factors, self.progress), span)?;
        }
        Ok(Generators::run(from.ring, rows, span))
    }

    /// The product `left ⋯ last`, with the variables between the two that are next to the `dots`.
    pub(super) fn product_with_ellipsis(
        &mut self,
        left: Value<'a>,
        last: &Link<'a>,
        dots: Span,
    ) -> Parsed<Value<'a>> {
        let is_product = matches!(last.operator, Operator::Times | Operator::Adjacent);
        let (Value::Monomial(mut product), Value::Monomial(end), true) =
            (left, self.value(&last.operand)?, is_product)
        else {
            return fault(dots, Cause::EllipsisInProduct);
        };
        let ([earlier @ .., from], [to, rest @ ..]) = (&product.factors[..], &end.factors[..])
        else {
            return fault(dots, Cause::EllipsisInProduct);
        };
        if product.ring != end.ring || from.exponent != to.exponent {
            return fault(dots, Cause::EllipsisInProduct);
        }
        let variables = &mut self.rings[product.ring].variables;
        let name = |power: &Power| variables.names()[power.variable as usize].as_str();
        ranges::check_step(earlier.last().map(name), name(from), dots)?;
        for name in &ranges::between(name(from), name(to), dots)?[1..] {
            product.factors.push(Power::new(variables.named(name, dots)?, to.exponent));
            self.progress.check()?;
        }
        product.factors.extend_from_slice(rest);
        Ok(Value::Monomial(product))
    }

    /// For each factor, the names that it goes through between two monomials of one shape.
    fn columns(
        &self,
        before: Option<Monomial>,
        from: &Monomial,
        to: &Monomial,
        span: Span,
    ) -> Parsed<Vec<Vec<String>>> {
        let name = |power: &Power| {
            self.rings[from.ring].variables.names()[power.variable as usize].as_str()
        };
        let between = |a: &Monomial, b: &Monomial| -> Parsed<Vec<Vec<String>>> {
            let column = |(a, b): (&Power, &Power)| {
                let (a, b) = (name(a), name(b));
                if a == b { Ok(vec![a.into()]) } else { ranges::between(a, b, span) }
            };
            a.factors.iter().zip(&b.factors).map(column).collect()
        };
        let columns = between(from, to)?;
        if !columns.iter().map(Vec::len).filter(|&length| length > 1).all_equal() {
            return fault(span, Cause::Ellipsis);
        }
        // The monomial before, if it is of the same shape, must be one step back.
        if let Some(before) = before.filter(|before| before.factors.len() == from.factors.len())
            && let Ok(steps) = between(&before, from)
        {
            for (earlier, first) in before.factors.iter().zip(&from.factors) {
                ranges::check_step(Some(name(earlier)), name(first), span)?;
            }
            let moving =
                |columns: &[Vec<String>]| columns.iter().map(|names| names.len() > 1).collect_vec();
            let (so_far, ahead) = (moving(&steps), moving(&columns));
            if so_far != ahead && so_far.contains(&true) && ahead.contains(&true) {
                return fault(span, Cause::EllipsisSteps);
            }
        }
        Ok(columns)
    }
}
