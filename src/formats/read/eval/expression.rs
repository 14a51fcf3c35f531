//! The value of each kind of node.

use super::prelude::*;
use crate::formats::read::exact;
use crate::formats::write::tables::Cell;

impl<'a> Evaluator<'a> {
    pub(super) fn value(&mut self, expr: &Expr<'a>) -> Parsed<Value<'a>> {
        self.progress.check()?;
        let (span, is_script) = (expr.span, self.dialect.is_script());
        match &expr.node {
            Node::Number(number) => Ok(Value::Number(*number)),
            Node::Word(word) => self.word(word, span, None),
            Node::Quoted(text) if is_script => Ok(Value::Text(text.as_ref().into())),
            Node::Quoted(name) => self.variables_of(name, true, span).map(Value::Monomial),
            Node::Typeset { name, .. } if self.scope.has(name) => self.word(name, span, None),
            Node::Typeset { name, .. } => {
                let name =
                    if name.contains('_') { self.with_numbers(name, false) } else { name.clone() };
                self.variables_of(&name, true, span).map(Value::Monomial)
            }
            Node::Subscript(base, indices) | Node::Index(base, indices) => {
                self.indexed(expr, base, indices)
            }
            Node::Negative(operand) => match self.value(operand)? {
                Value::Number(number) if number > i64::MIN => Ok(Value::Number(-number)),
                Value::Cell(cell) => {
                    located(exact::combine(Operator::Minus, &Cell::Number(0), &cell), span)
                        .map(Value::Cell)
                }
                _ => fault(span.start..operand.span.start, Cause::Sign),
            },
            Node::Power(parts) => self.power(&parts[0], &parts[1], span),
            Node::Chain(links) => self.chain(links),
            Node::Group(bracket, items) if is_script => self.list(*bracket, items, span),
            Node::Group(bracket, items) => self.bracketed(*bracket, items, span),
            Node::Call(name, arguments) if is_script => self.script_call(expr, name, arguments),
            Node::Call(name, arguments) => self.call(expr, name, arguments, None),
            Node::Method(name, arguments) => self.method(expr, name, arguments),
            Node::Ring(ring) => self.declared_ring(ring, span),
            Node::Sets(sets) if is_script => Ok(Value::Sets(sets.clone())),
            Node::Sets(sets) => self.listed_complex(sets),
            Node::Dots { .. } => fault(span, Cause::LoneEllipsis),
            Node::Infinity => fault(span, Cause::InfiniteExponent),
            Node::Constant(cell) => Ok(Value::Cell((**cell).clone())),
            Node::Comparison(sign, sides) => self.comparison(*sign, sides).map(Value::Cell),
            Node::Connected(by, operands) => self.connected(*by, operands).map(Value::Cell),
            Node::Not(operand) => Ok(Value::Cell(self.truth(operand)?.map(|holds| !holds).into())),
            Node::Keyword(..) | Node::Monomials(_) | Node::Family(_) => not_evaluated(span),
        }
    }

    pub(super) fn number(&mut self, expr: &Expr<'a>) -> Parsed<i64> {
        match self.value_as(Context::Number, expr)? {
            value if let Some(number) = value.whole() => Ok(number),
            Value::Cell(Cell::Count(_)) => fault(expr.span, Cause::TooLarge),
            other => mismatch(&other, expr.span, "a whole number"),
        }
    }

    /// The variable, or the list of variables, that has the given names.
    pub(super) fn named(&mut self, names: &[String], expr: &Expr<'a>) -> Parsed<Value<'a>> {
        let is_whole = expr.any(&|part| {
            matches!(part.node, Node::Quoted(_) | Node::Typeset { .. })
                && part.span.start == expr.span.start
        });
        let mut one = |name: &String| {
            if is_whole {
                self.variables_of(name, true, expr.span).map(Value::Monomial)
            } else {
                self.word(name, expr.span, None)
            }
        };
        if let [name] = names {
            return one(name);
        }
        let values = names.iter().map(one).collect::<Parsed<Vec<_>>>()?;
        self.packed(values, expr.span)
    }

    /// A variable with subscripts, an entry of a list, or a ring such as `QQ[x,y]`.
    fn indexed(
        &mut self,
        expr: &Expr<'a>,
        base: &Expr<'a>,
        indices: &[Expr<'a>],
    ) -> Parsed<Value<'a>> {
        let is_index = matches!(expr.node, Node::Index(..));
        if is_index && self.is_unknown_field(base, indices) {
            return self.polynomial_ring(None, indices, expr.span);
        }
        if let Some(names) = self.spelled(expr)? {
            return self.named(&names, expr);
        }
        let container = self.value_as(Context::Anything, base)?;
        match (container, indices) {
            (Value::Field(characteristic), _) if is_index => {
                self.polynomial_ring(characteristic, indices, expr.span)
            }
            (Value::Ring(_), _)
                if is_index
                    && (self.has(Feature::Application)
                        || !matches!(indices, [Expr { node: Node::Number(_), .. }])) =>
            {
                fault(expr.span, Cause::Tower)
            }
            // Macaulay2's `1_R` and `0_R`.
            (Value::Number(number @ (0 | 1)), [ring]) if !is_index => {
                Ok(Value::constant(self.ring_or_current(ring)?, number == 1))
            }
            (container, [index]) => self.entry(container, index, expr.span),
            _ => not_evaluated(expr.span),
        }
    }

    /// Whether `base[indices]` is a ring over a field that the text does not define, as `k[x,y]`.
    fn is_unknown_field(&self, base: &Expr, indices: &[Expr]) -> bool {
        let is_name = |part: &Expr| matches!(part.node, Node::Quoted(_)) || self.is_undefined(part);
        self.is_undefined(base)
            && (indices.is_empty() || indices.iter().any(|own| own.any(&is_name)))
    }

    /// An entry of a list, a generator of an ideal, or a variable of a ring.
    pub(super) fn entry(
        &mut self,
        container: Value<'a>,
        index: &Expr<'a>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let index = self.number(index)?;
        let container = match container {
            Value::Ring(ring) => Value::Monomials(self.variables_in(ring)),
            Value::Ideal(generators) => Value::Monomials(generators),
            other => other,
        };
        let length = container.length(span)? as i64;
        // Where lists start at 0, they can be counted from the end too.
        let first = self.dialect.first_index();
        let position =
            if index < 0 && first == 0 { index + length } else { index.saturating_sub(first) };
        if !(0..length).contains(&position) {
            return fault(span, Cause::NoEntry(index, length));
        }
        Ok(match &container {
            Value::Monomials(list) => Value::Monomial(list.monomial(position as usize)),
            Value::List(items) => items[position as usize].clone(),
            _ => self.unpacked(&container, span)?.swap_remove(position as usize),
        })
    }
}
