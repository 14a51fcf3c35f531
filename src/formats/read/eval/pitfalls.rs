//! Notation that looks like a product or a power, and may mean something else.

use super::prelude::*;

fn has_capital(expr: &Expr) -> bool {
    expr.any(&|part| match &part.node {
        Node::Call(name, _) => name.contains(char::is_uppercase),
        _ => part.name().is_some_and(|name| name.contains(char::is_uppercase)),
    })
}

impl Evaluator<'_> {
    /// Refuses a word beside an ideal, as in `rad (x,y)`, `I mod J` or `P(I)`, which is no product.
    pub(super) fn check_adjacent(
        &self,
        (left, word): (&Value, &Expr),
        (right, after): (&Value, &Expr),
    ) -> Parsed<()> {
        let is_ideal = |value: &Value| {
            matches!(value, Value::Ideal(_) | Value::Monomial(Monomial { is_bracketed: true, .. }))
        };
        // `(x, y)R` is the ideal that x and y generate in R.
        let is_capital = |name: &&str| name.len() == 1 && name.starts_with(char::is_uppercase);
        if let Some(name) = after.word().filter(is_capital).filter(|name| !self.scope.has(name))
            && is_ideal(left)
            && !self.rings.has_declared()
            && !has_capital(word)
        {
            return fault(after.span, Cause::RingOrVariable(name.into()));
        }
        if word.word().is_some_and(|field| matches!(field, "k" | "K") && !self.scope.has(field))
            && matches!(after.node, Node::Group(Bracket::Angle, _))
            && !self.rings.has_declared()
        {
            return fault(word.span.to(after.span), Cause::NotCommutative);
        }
        let typeset = match &word.node {
            Node::Typeset { name, has_font: true } => Some(&**name),
            _ => None,
        };
        let Some(text) = word
            .word()
            .or(typeset.filter(|name| !CONSTRUCTORS.contains(name)))
            .filter(|text| text.chars().all(is_letter) && !self.involves_definition(text))
        else {
            return Ok(());
        };
        let is_defined = |only: &Expr| self.definition_of(only).is_some();
        let is_applied = typeset.is_some()
            || text.starts_with(char::is_uppercase)
                && (!has_capital(after)
                    || matches!(&after.node, Node::Group(_, inside) if matches!(&inside[..], [only] if is_defined(only))));
        let is_long = text.chars().count() > if is_ideal(left) { 1 } else { 2 };
        let may_be_call = !self.rings.has_declared() || self.has(Feature::BesideScript);
        if is_ideal(right) && may_be_call && (is_long || is_applied) {
            return fault(word.span, Cause::WordBesideIdeal(shortened(text)));
        }
        Ok(())
    }

    /// Whether this is `x^{(1)}`, as papers often write the variables of a polarization.
    pub(super) fn is_upper_index(&self, base: &Expr, exponent: &Expr) -> bool {
        let is_name = |word| self.row.is_some_and(|row| row.value(word, self.progress).is_some());
        let is_variable = || {
            matches!(base.node, Node::Subscript(..))
                || base.word().is_some_and(|word| !self.involves_definition(word) && !is_name(word))
        };
        let is_plain = |inner: &[Expr]| inner.iter().all(|part| !part.any(&|e| e.operands() > 1));
        !self.dialect.is_script()
            && matches!(&exponent.node, Node::Group(Bracket::Curly, inner) if is_plain(inner))
            && is_variable()
    }
}
