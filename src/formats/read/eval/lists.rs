//! Lists, their entries, and the long runs of monomials among those.

use super::prelude::*;

use crate::formats::read::tree::MonomialRun;

/// The values of the bases of a run.
struct Bases {
    ring: RingId,
    factors: Rows<Power>,
    /// How many factors of each an exponent leaves alone.
    kept: Vec<usize>,
}

fn is_range(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Chain(links) if links.last().is_some_and(|link| link.operator == Operator::Range))
}

/// The number or the string that a script's label is.
fn constant<'a>(sets: &SetList, label: Label) -> Value<'a> {
    let string = || Value::Text(sets.plain(label).unwrap_or_default().0.into());
    sets.number(label).map_or_else(string, Value::Number)
}

impl<'a> Evaluator<'a> {
    pub(super) fn items(&mut self, exprs: &[Expr<'a>]) -> Parsed<Vec<Item<'a>>> {
        let (mut items, mut exprs, mut bytes) = (Vec::new(), exprs.iter(), 0);
        while let Some(expr) = exprs.next() {
            let span = expr.span;
            match &expr.node {
                Node::Monomials(run) => self.run(run, span, &mut items)?,
                Node::Family(family) => self.members(family, &mut items)?,
                Node::Dots { .. } => {
                    let Some(last) = exprs.next() else { return fault(span, Cause::Ellipsis) };
                    let filled = self.ellipsis(&items, last, span.to(last.span))?;
                    items.push(filled);
                }
                _ => {
                    let value = self.value(expr)?;
                    // `x(1..3)` stands for its variables, and an array of Perl for its entries.
                    let is_array = expr.word().is_some_and(|word| word.starts_with('@'))
                        || matches!(expr.node, Node::Group(Bracket::Tuple, _));
                    let is_run = self.has(Feature::Sigils) && is_array && value.is_list()
                        || !self.dialect.is_script() && matches!(value, Value::Monomials(_));
                    items.push(Item { value, span, is_run });
                }
            }
            bytes += items.last().map_or(0, |item| item.value.bytes());
            self.progress.afford(bytes, 1)?;
        }
        Ok(items)
    }

    /// Appends the products of a run. Each base is looked up once, if all are monomials of one ring.
    fn run(&mut self, run: &MonomialRun<'a>, span: Span, items: &mut Vec<Item<'a>>) -> Parsed<()> {
        let signs = &mut self.rings[UNDECLARED].variables.signs;
        (signs.star, signs.caret) = (signs.star || run.has_star, signs.caret || run.has_exponent);
        let Some(Bases { ring, factors: bases, kept }) = self.monomial_bases(run)? else {
            for row in run.rows.iter() {
                let factor = |power: &Power| {
                    let base = run.bases[power.variable as usize].clone();
                    let (exponent, end) =
                        (Expr::new(Node::Number(power.exponent.into()), base.span), base.span.end);
                    if power.exponent == 1 { base } else { base.raised(exponent, end) }
                };
                let product =
                    row.iter().map(factor).reduce(|a, b| a.joined(Operator::Times, span.start, b));
                let values = product.map(|product| self.value(&product)).transpose()?;
                items.extend(values.map(|value| value.at(span)));
                self.progress.afford(items.len(), 4 * size_of::<Item>())?;
            }
            return Ok(());
        };
        let (mut rows, mut factors) = (Rows::default(), Factors::new());
        for row in run.rows.iter() {
            factors.clear();
            for power in row {
                match bases[power.variable as usize] {
                    [Power { variable, exponent: 1 }] => {
                        factors.push(Power::new(variable, power.exponent));
                    }
                    ref base => {
                        let raised = factors.len() + kept[power.variable as usize];
                        factors.extend_from_slice(base);
                        if power.exponent != 1 {
                            Self::raise_factors(&mut factors[raised..], power.exponent, span)?;
                        }
                    }
                }
            }
            normalize(&mut factors, span)?;
            rows.push(factors.iter().copied());
            self.progress.afford(rows.bytes(), 1)?;
        }
        items.push(Generators::run(ring, rows, span));
        Ok(())
    }

    /// The bases of a run, if all are monomials of one ring.
    fn monomial_bases(&mut self, run: &MonomialRun<'a>) -> Parsed<Option<Bases>> {
        let (mut ring, mut bases, mut kept) = (None, Rows::default(), Vec::new());
        for base in &run.bases {
            // With nothing defined that a word could be or hold, it is made of variables.
            if let Some(word) = base.word().filter(|word| self.is_variables(word)) {
                let monomial = self.variables_of(word, false, base.span)?;
                if *ring.get_or_insert(monomial.ring) != monomial.ring {
                    return Ok(None);
                }
                kept.push(self.factors_before_exponent(&monomial));
                bases.try_push(monomial.factors.iter().copied(), self.progress)?;
                continue;
            }
            let is_defined = self.definition_of(base).is_some();
            let is_mixed =
                !is_defined && base.word().is_some_and(|word| self.involves_definition(word));
            match self.value(base)? {
                Value::Monomial(monomial)
                    if !is_mixed && *ring.get_or_insert(monomial.ring) == monomial.ring =>
                {
                    let is_word = base.word().is_some() && !is_defined;
                    kept.push(if is_word { self.factors_before_exponent(&monomial) } else { 0 });
                    bases.push(monomial.factors);
                }
                _ => return Ok(None),
            }
        }
        Ok(ring.map(|ring| Bases { ring, factors: bases, kept }))
    }

    /// In our own syntax, brackets hold generators. Round ones around one entry only group it.
    pub(super) fn bracketed(
        &mut self,
        bracket: Bracket,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        // In brackets, a sum of monomials is a polynomial.
        let is_kept = bracket == Bracket::Tuple || self.context == Context::Number;
        let mut items = if is_kept { self.items(exprs)? } else { self.generators(exprs)? };
        if items.len() == 1
            && !items[0].is_run
            && !matches!(exprs[0].node, Node::Family(_))
            && matches!(bracket, Bracket::Round | Bracket::Curly)
        {
            return Ok(match items.swap_remove(0).value {
                Value::Monomial(monomial) => {
                    Value::Monomial(Monomial { is_bracketed: true, ..monomial })
                }
                other => other,
            });
        }
        if bracket != Bracket::Tuple && items.first().is_some_and(|item| item.value.is_complex()) {
            return match exprs[0].node {
                Node::Sets(_) => self.list_of(items, span),
                _ => self.sets_or_complexes(items, span),
            };
        }
        let has_complex = |pair: &&[Item]| pair.iter().any(|item| item.value.is_complex());
        if let Some([first, second]) = items.windows(2).find(has_complex) {
            return Self::mixed(first, second);
        }
        self.ideal_of(items, None, span).map(Value::Ideal)
    }

    /// Refuses two neighbours in a list, of which at least one is a complex.
    pub(super) fn mixed<T>(first: &Item, second: &Item) -> Parsed<T> {
        let cause = if first.value.is_complex() && !second.value.is_complex() {
            Cause::Lacks("a set of vertices in brackets, like those before".into())
        } else {
            Cause::MixedObjects
        };
        fault(second.span, cause)
    }

    /// In a script, brackets hold a list. Round ones around one entry only group it.
    pub(super) fn list(
        &mut self,
        bracket: Bracket,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        // Outside Macaulay2, `[1..4]` is the range itself, and `[1,3..7]` has longer steps.
        let has_range = !self.has(Feature::Application)
            && bracket == Bracket::Square
            && exprs.iter().any(is_range);
        match exprs {
            [only] if has_range || bracket == Bracket::Round => return self.value(only),
            _ if has_range => return fault(span, Cause::LongerSteps),
            [_, _, ..] if bracket == Bracket::Round && self.has(Feature::Permutations) => {
                return fault(span, Cause::Permutation);
            }
            _ => {}
        }
        let items = self.items(exprs)?;
        self.list_of(items, span)
    }

    pub(super) fn list_of(&mut self, items: Vec<Item<'a>>, span: Span) -> Parsed<Value<'a>> {
        let ring = |item: &Item| match &item.value {
            Value::Monomial(monomial) => Some(monomial.ring),
            Value::Monomials(run) if item.is_run => Some(run.ring),
            _ => None,
        };
        if let Ok(Some(_)) = items.iter().map(ring).all_equal_value() {
            return self.ideal_of(items, None, span).map(Value::Monomials);
        }
        let mut values = Vec::new();
        for item in items {
            if item.is_run {
                values.extend(self.unpacked(&item.value, span)?);
            } else {
                values.push(item.value);
            }
        }
        let list = Value::List(values.into());
        located(Limit::NESTING.check(list.depth()), span)?;
        Ok(list)
    }

    /// The list of the given values.
    pub(super) fn packed(&mut self, values: Vec<Value<'a>>, span: Span) -> Parsed<Value<'a>> {
        self.list_of(values.into_iter().map(|value| value.at(span)).collect(), span)
    }

    /// The entries of a list, one by one.
    pub(super) fn unpacked(&self, list: &Value<'a>, span: Span) -> Parsed<Vec<Value<'a>>> {
        self.progress.afford(list.bytes(), 8)?;
        match list {
            Value::List(items) => Ok(items.to_vec()),
            Value::Monomials(list) => {
                Ok((0..list.rows.len()).map(|row| Value::Monomial(list.monomial(row))).collect())
            }
            Value::Sets(sets) => {
                let set = |row: &[Label]| row.iter().map(|&label| constant(sets, label)).collect();
                Ok(sets.rows.iter().map(set).map(Value::List).collect())
            }
            other => mismatch(other, span, "a list"),
        }
    }

    pub(super) fn concatenated(&mut self, lists: Vec<Value<'a>>, span: Span) -> Parsed<Value<'a>> {
        let mut items = Vec::new();
        self.progress.afford(lists.iter().map(Value::bytes).sum(), 2)?;
        for value in lists {
            if let Value::Monomials(_) = value {
                items.push(Item { value, span, is_run: true });
            } else {
                items.extend(self.unpacked(&value, span)?.into_iter().map(|own| own.at(span)));
            }
        }
        self.list_of(items, span)
    }

    /// The numbers from `first` to `last`.
    pub(super) fn numbers(&self, first: i64, last: i64, span: Span) -> Parsed<Value<'a>> {
        let length = last.saturating_sub(first).max(0);
        located(Limit::VERTICES.check(length), span)?;
        self.progress.afford(length as usize, size_of::<Value>())?;
        Ok(Value::List((first..=last).map(Value::Number).collect()))
    }

    pub(super) fn generators(&mut self, exprs: &[Expr<'a>]) -> Parsed<Vec<Item<'a>>> {
        self.within(Context::Generator, |this| this.items(exprs))
    }

    /// The arguments of a call, each evaluated on its own terms.
    pub(super) fn arguments(&mut self, exprs: &[Expr<'a>]) -> Parsed<Vec<Item<'a>>> {
        self.within(Context::Anything, |this| this.items(exprs))
    }
}
