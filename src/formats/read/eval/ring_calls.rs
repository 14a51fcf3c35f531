//! Rings as each system declares them: their variables, characteristic and weights.

use super::prelude::*;
use crate::formats::read::tree::{self};
use crate::formats::read::word::with_plain_subscripts;

/// The term orders and options whose arguments are the degrees of the variables.
const WEIGHTS: [&str; 8] = ["Degrees", "weights", "Weights", "wp", "Wp", "ws", "Ws", "a"];

/// The names in `"x,y"`, `"x y"` or `"x[1,2]"`.
fn names_in_string(text: &str) -> Vec<String> {
    if text.matches(['[', '(']).count() == 1 && text.ends_with([']', ')']) {
        return vec![with_plain_subscripts(text)];
    }
    text.split([',', ' ']).filter(|part| !part.is_empty()).map(with_plain_subscripts).collect()
}

/// Whether the options of a ring give some variable a degree other than 1. What cannot be
/// evaluated counts as doing so.
fn has_weights(options: &[Expr]) -> bool {
    options.iter().any(|option| match &option.node {
        Node::Keyword(name, value) if WEIGHTS.contains(name) && *name != "Weights" => {
            !are_ones(value)
        }
        Node::Call(name, weights) if WEIGHTS.contains(&&**name) => !weights.iter().all(are_ones),
        Node::Call(name, arguments) if name == "TermOrder" => arguments
            .get(1)
            .is_some_and(|weights| matches!(weights.node, Node::Group(..)) && !are_ones(weights)),
        Node::Keyword("order", value) => has_weights(std::slice::from_ref(value)),
        Node::Group(_, parts) => has_weights(parts),
        _ => false,
    })
}

fn are_ones(weights: &Expr) -> bool {
    match &weights.node {
        Node::Number(weight) => *weight == 1,
        Node::Group(_, items) => items.iter().all(are_ones),
        Node::Sets(sets) => sets.rows.items().iter().all(|&label| sets.number(label) == Some(1)),
        // Macaulay2's `{3:1}` repeats the 1.
        Node::Chain(links) => {
            matches!(&links[1..], [last] if last.operator == Operator::Colon && are_ones(&last.operand))
        }
        _ => false,
    }
}

impl<'a> Evaluator<'a> {
    /// The field with so many elements, or of that characteristic.
    pub(super) fn field(size: i64) -> Value<'a> {
        let factor = (2..1 << 16).take_while(|p| p * p <= size).find(|p| size % p == 0);
        Value::Field(u32::try_from(factor.unwrap_or(size)).ok().filter(|&p| p > 1))
    }

    pub(super) fn constructed_field(&mut self, arguments: &[Expr<'a>]) -> Parsed<Value<'a>> {
        arguments.first().map_or(Ok(Value::Field(None)), |size| Ok(Self::field(self.number(size)?)))
    }

    /// The characteristic of a field, which may be given as a number, or by a name of no meaning.
    fn characteristic(&mut self, field: &Expr<'a>) -> Parsed<Option<u32>> {
        let value = match &field.node {
            // Singular's `(0, a)` has parameters.
            Node::Group(Bracket::Round, parts) if !parts.is_empty() => {
                return self.characteristic(&parts[0]);
            }
            Node::Word(word) if !self.scope.has(word) => return Ok(None),
            _ => self.value_as(Context::Number, field)?,
        };
        match if let Value::Number(size) = value { Self::field(size) } else { value } {
            Value::Field(characteristic) => Ok(characteristic),
            other => mismatch(&other, field.span, "a field of coefficients"),
        }
    }

    pub(super) fn variables_in(&self, ring: RingId) -> Generators {
        Generators::variables(ring, 0..self.rings[ring].variables.names().len() as u32)
    }

    /// The ring that an expression names. A snippet may leave out its definition.
    pub(super) fn ring_or_current(&mut self, expr: &Expr<'a>) -> Parsed<RingId> {
        if self.is_undefined(expr) {
            return self.rings.current();
        }
        match self.value(expr)? {
            Value::Ring(ring) => Ok(ring),
            other => mismatch(&other, expr.span, "a ring"),
        }
    }

    /// The names that a list of variables declares.
    pub(super) fn variable_names(&mut self, exprs: &[Expr<'a>]) -> Parsed<Vec<String>> {
        let (mut names, mut exprs) = (Vec::<String>::new(), exprs.iter());
        while let Some(expr) = exprs.next() {
            if let Node::Dots { by_ones } = expr.node {
                let end = exprs.next();
                let last = end.map(|end| self.end_of_range(end)).transpose()?.flatten();
                let (Some(first), Some(last), Some(end)) = (names.pop(), last, end) else {
                    return fault(expr.span, Cause::OpenRange("variable"));
                };
                // Two dots always go by ones in a ring, as in `QQ[t, x..z]`.
                let (before, span) = (names.last().filter(|_| !by_ones), expr.span.to(end.span));
                ranges::check_step(before.map(String::as_str), &first, span)?;
                names.extend(ranges::between(&first, &last, span)?);
            } else {
                names.extend(self.within(Context::Declaration, |this| this.names_of(expr))?);
            }
            located(Limit::VERTICES.check(names.len()), expr.span)?;
            self.progress.check()?;
        }
        Ok(names)
    }

    fn names_of(&mut self, expr: &Expr<'a>) -> Parsed<Vec<String>> {
        let is_script = self.dialect.is_script();
        match &expr.node {
            Node::Keyword(..) => return Ok(Vec::new()),
            Node::Quoted(text) if is_script => return Ok(names_in_string(text)),
            Node::Group(_, items) => return self.variable_names(items),
            Node::Monomials(run)
                if run.rows.items().len() == run.rows.len() && !run.has_exponent =>
            {
                return run.factors().map(|base| self.names_of(base)).flatten_ok().collect();
            }
            // Macaulay2's `vars(0..3)` is a to d.
            Node::Call(name, arguments) if name == "vars" => {
                return self.letters(arguments, expr.span);
            }
            Node::Call(name, arguments) if matches!(&**name, "toList" | "toSequence") => {
                return self.variable_names(arguments);
            }
            Node::Chain(links) if links.len() == 2 => {
                if let Some(names) = self.range_of_variables(links)? {
                    return Ok(names);
                }
            }
            // A list of variables may have a name, but any other name is about to be a variable.
            Node::Word(word)
                if is_script
                    && !self.has(Feature::TypedNames)
                    && self.scope.get(word).is_some_and(|d| self.holds_names(&d.content)) => {}
            _ => {
                if let Some(names) = self.spelled(expr)? {
                    return Ok(names);
                }
            }
        }
        match self.value_as(Context::Generator, expr)? {
            Value::Text(text) => Ok(names_in_string(&text)),
            single @ Value::Monomial(_) => self.labels_in(&Value::List([single].into()), expr.span),
            list => {
                let labels = self.labels_in(&list, expr.span)?;
                Ok(labels.iter().map(|name| with_plain_subscripts(name)).collect())
            }
        }
    }

    /// Whether the value of a name, and not the name, is what a ring is declared with.
    fn holds_names<E>(&self, content: &Result<Value, E>) -> bool {
        match content {
            Ok(Value::Text(_) | Value::Monomial(_)) => !self.has(Feature::UseStatements),
            Ok(value) => value.is_list(),
            Err(_) => true,
        }
    }

    fn letters(&mut self, arguments: &[Expr<'a>], span: Span) -> Parsed<Vec<String>> {
        let list = self.list(Bracket::Round, arguments, span)?;
        let letter = |index: &Value| match index {
            Value::Number(index) => {
                ('a'..='z').chain('A'..='Z').nth(usize::try_from(*index).ok()?).map(String::from)
            }
            _ => None,
        };
        let letters: Option<Vec<String>> = self.unpacked(&list, span)?.iter().map(letter).collect();
        letters.map_or_else(|| fault(span, Cause::PastLetters), Ok)
    }

    fn new_ring(
        &mut self,
        names: Vec<String>,
        characteristic: Option<u32>,
        options: &[Expr<'a>],
        span: Span,
    ) -> Parsed<RingId> {
        for option in options {
            match &option.node {
                Node::Keyword("SkewCommutative" | "WeylAlgebra", value)
                    if value.word() != Some("false")
                        && !matches!(&value.node, Node::Group(_, none) if none.is_empty()) =>
                {
                    return fault(option.span, Cause::NotCommutative);
                }
                Node::Keyword("Variables" | "Inverses" | "var_array", _) => {
                    return not_evaluated(option.span);
                }
                _ => {}
            }
        }
        if !self.dialect.is_script() && !self.rings[UNDECLARED].variables.names().is_empty() {
            return fault(span, Cause::LateVariables);
        }
        let is_announced = self.announced_variables.is_some();
        let names = located(Names::new(self.announced_variables.take().unwrap_or(names)), span)?;
        let ring = self.rings.add(names, self.progress)?;
        (self.rings[ring].characteristic, self.rings[ring].is_weighted) =
            (characteristic, has_weights(options));
        if is_announced || self.has(Feature::NewRingIsCurrent) {
            self.enter_ring(ring);
        } else {
            self.rings.offer(ring);
        }
        Ok(ring)
    }

    /// `vars x y z`.
    pub(super) fn declare_variables(&mut self, variables: &[Expr<'a>], span: Span) -> Parsed<()> {
        let names = self.variable_names(variables)?;
        self.has_vars_line = true;
        self.new_ring(names, None, &[], span).map(drop)
    }

    pub(super) fn declared_ring(&mut self, ring: &tree::Ring<'a>, span: Span) -> Parsed<Value<'a>> {
        let characteristic =
            ring.field.as_ref().map(|field| self.characteristic(field)).transpose()?.flatten();
        let names = self.variable_names(&ring.variables)?;
        // A paper names its ring after each of its ideals.
        if let Ok(current) = self.rings.current()
            && !self.dialect.is_script()
            && self.rings.has_declared()
            && self.rings[current].variables.names() == names
            && self.rings[current].characteristic == characteristic
        {
            return Ok(Value::Ring(current));
        }
        self.new_ring(names, characteristic, &ring.order, span).map(Value::Ring)
    }

    /// `QQ[x, y]`.
    pub(super) fn polynomial_ring(
        &mut self,
        characteristic: Option<u32>,
        entries: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        let names = self.variable_names(entries)?;
        let sizes = [Some(names.len()).filter(|&count| count > 1)];
        let ring = self.new_ring(names, characteristic, entries, span)?;
        Ok(self.with_variables(ring, &sizes))
    }

    /// A new ring as its system returns it. OSCAR adds the variables, in lists of the given sizes
    /// or, for no size, one on its own.
    fn with_variables(&self, ring: RingId, sizes: &[Option<usize>]) -> Value<'a> {
        if !self.has(Feature::RingWithVariables) {
            return Value::Ring(ring);
        }
        let mut rest = 0..self.rings[ring].variables.names().len() as u32;
        let group = |size: &Option<usize>| match size {
            Some(size) => Value::Monomials(Generators::variables(ring, rest.by_ref().take(*size))),
            None => {
                rest.next().map_or(Value::Zero(ring), |own| Monomial::variable(ring, own).into())
            }
        };
        Value::List([Value::Ring(ring)].into_iter().chain(sizes.iter().map(group)).collect())
    }

    /// `PolynomialRing(field, …)`, with names, a number of variables, or both; or OSCAR's `grade`.
    pub(super) fn constructed_ring(
        &mut self,
        operation: Operation,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        let [first, rest @ ..] = arguments else { return not_evaluated(span) };
        let is_numbers = |expr: &Expr| {
            matches!(&expr.node, Node::Group(_, items) if items.iter().all(Expr::is_number))
                || matches!(expr.node, Node::Sets(_))
        };
        let (mut groups, mut count) = (Vec::new(), None);
        let characteristic = if operation == Operation::Grade {
            let ring = self.ring_or_current(first)?;
            groups.push(self.rings[ring].variables.names().to_vec());
            self.rings[ring].characteristic
        } else {
            self.characteristic(first)?
        };
        for argument in rest.iter().filter(|argument| !is_numbers(argument)) {
            match &argument.node {
                Node::Keyword("names" | "name", value) => {
                    groups.push(self.variable_names(std::slice::from_ref(value))?);
                }
                Node::Keyword(..) => {}
                Node::Chain(links) if links[1].operator == Operator::Other && links.len() == 2 => {
                    groups.push(self.numbered_names(&links[0].operand, &links[1].operand)?);
                }
                Node::Number(_) | Node::Chain(_) => count = Some(self.number(argument)?),
                Node::Word(word) if self.scope.number(word).is_some() => {
                    count = Some(self.number(argument)?);
                }
                _ => groups.push(self.variable_names(std::slice::from_ref(argument))?),
            }
        }
        let is_single = count.is_none() && matches!(rest, [Expr { node: Node::Quoted(_), .. }]);
        if let Some(count) = count.filter(|_| self.announced_variables.is_none()) {
            groups = vec![self.counted_names(groups.concat(), count, span)?];
        }
        let sizes: Vec<_> =
            groups.iter().map(|names| Some(names.len()).filter(|_| !is_single)).collect();
        let ring = self.new_ring(groups.concat(), characteristic, rest, span)?;
        self.rings[ring].is_weighted |=
            rest.iter().any(|weights| is_numbers(weights) && !are_ones(weights));
        Ok(self.with_variables(ring, &sizes))
    }

    /// The names that a system gives to `count` variables, from one stem or from none.
    fn counted_names(&self, names: Vec<String>, count: i64, span: Span) -> Parsed<Vec<String>> {
        located(Limit::VERTICES.check(count), span)?;
        let (first, is_always_stem) =
            (self.dialect.first_index(), self.has(Feature::RingWithVariables));
        let stem = match (&names[..], self.dialect.table.default_stem) {
            ([stem], _) if is_always_stem || first == 0 && count != 1 => stem,
            _ if names.len() as i64 == count => return Ok(names),
            ([], Some(stem)) => stem,
            _ => return fault(span, Cause::NamesForVariables),
        };
        Ok((first..first + count).map(|index| format!("{stem}{index}")).collect())
    }

    /// OSCAR's `:x => 1:5`, which names `x[1]` to `x[5]`, or `"x#" => 1:5`, which names `x1` to `x5`.
    fn numbered_names(&mut self, stem: &Expr<'a>, range: &Expr<'a>) -> Parsed<Vec<String>> {
        let (Node::Quoted(stem), indices) = (&stem.node, self.value(range)?) else {
            return not_evaluated(stem.span);
        };
        let name = |index: &String| {
            if stem.contains('#') { stem.replace('#', index) } else { format!("{stem}_{index}") }
        };
        Ok(self.labels_in(&indices, range.span)?.iter().map(name).collect())
    }

    /// GAP's `Indeterminate(Rationals, "x")`.
    pub(super) fn indeterminate(
        &mut self,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        match arguments {
            [_, Expr { node: Node::Quoted(name), .. }] if !name.is_empty() => {
                let variable = self.rings[UNDECLARED].variables.named(name, span)?;
                Ok(Monomial::variable(UNDECLARED, variable).into())
            }
            _ => not_evaluated(span),
        }
    }
}
