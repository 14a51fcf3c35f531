//! The assignments of a script, with the types and the sharing of values that its system has.

use super::prelude::*;

impl<'a> Evaluator<'a> {
    /// The name that an assignment gives its value to; none for an entry of a list.
    pub(super) fn target_name(&mut self, target: &Expr<'a>) -> Parsed<Option<String>> {
        if matches!(target.node, Node::Index(..) | Node::Quoted(_)) {
            return Ok(None);
        }
        let names = self.within(Context::Declaration, |this| this.spelled(target))?;
        Ok(names.filter(|names| names.len() == 1).and_then(|mut names| names.pop()))
    }

    pub(super) fn assignment(
        &mut self,
        target: &Expr<'a>,
        expr: &Expr<'a>,
        manner: &Manner<'a>,
        span: Span,
    ) -> Parsed<()> {
        if let Node::Index(base, indices) = &target.node
            && self.has(Feature::TypedNames)
            && let (Some(name), [at], Manner::Plain | Manner::Printed) =
                (base.word(), &indices[..], manner)
        {
            return self.assign_generator(name, at, expr, matches!(manner, Manner::Printed), span);
        }
        let name = self.target_name(target)?;
        let old = name.as_deref().and_then(|name| self.scope.get(name)).map(Definition::likeness);
        let kind = match (manner, old) {
            (Manner::Typed(kind), _) => *kind,
            // A name of Singular keeps the type that it was declared with.
            (_, Some(Likeness::Surely)) if self.has(Feature::TypedNames) => "ideal",
            (Manner::Update, Some(Likeness::List)) => return not_evaluated(span),
            _ => "def",
        };
        match (manner, &name) {
            (Manner::WithVariables(variables), _) => {
                self.announced_variables =
                    Some(variables.iter().filter_map(Expr::word).map(String::from).collect());
            }
            // Singular declares the name anew before it evaluates the right side.
            (Manner::Typed("ideal" | "poly" | "int" | "def"), Some(name))
                if expr.any(&|part| part.word() == Some(name)) =>
            {
                return fault(span, Cause::DeclaredAnew(name.clone()));
            }
            _ => {}
        }
        let value = self.typed_value(kind, expr, span)?;
        if let (Manner::Use, Value::Ring(ring)) = (manner, &value) {
            self.enter_ring(*ring);
        }
        // The generator of a field, as in `K.<a> = GF(4)`, is no variable.
        for generator in self.announced_variables.take().unwrap_or_default() {
            let cause = Fault::At(span, Cause::NamedCoefficient(generator.clone()));
            let unknown = Unknown::new(cause, Likeness::Other);
            self.scope.define(Some(&generator), Err(unknown), span, self.progress)?;
        }
        let is_copy = matches!(expr.node, Node::Call(..)) && value.is_object();
        self.assign(target, value, span, is_copy)
    }

    /// The value of an expression, as the type that Singular declares for it.
    fn typed_value(&mut self, kind: &str, expr: &Expr<'a>, span: Span) -> Parsed<Value<'a>> {
        // A lone word that is not defined is the name of something else, and no variable.
        let is_generator = expr.word().is_none() && self.likeness(expr) == Likeness::Other
            || matches!(expr.node, Node::Group(..))
            || kind != "def";
        let context = if is_generator { Context::Generator } else { Context::Anything };
        match kind {
            "ideal" => {
                let items = match &expr.node {
                    Node::Group(Bracket::Tuple, exprs) => self.generators(exprs)?,
                    _ => self.generators(std::slice::from_ref(expr))?,
                };
                self.ideal_of(items, Some(self.rings.current()?), span).map(Value::Ideal)
            }
            "int" | "bigint" => self.number(expr).map(Value::Number),
            "qring" => fault(span, Cause::QuotientRing),
            "def" | "poly" | "list" | "ring" => match (kind, self.value_as(context, expr)?) {
                ("list", value) if !value.is_list() => self.packed(vec![value], span),
                ("poly", Value::Number(0)) => Ok(Value::Zero(self.rings.current()?)),
                ("poly", value) if !matches!(value, Value::Monomial(_) | Value::Number(1)) => {
                    mismatch(&value, expr.span, "a monomial")
                }
                ("ring", Value::Ring(ring)) => {
                    self.enter_ring(ring);
                    Ok(Value::Ring(ring))
                }
                (_, value) => Ok(value),
            },
            _ => not_evaluated(span),
        }
    }

    /// Gives a value to a name, or its entries to several.
    fn assign(
        &mut self,
        target: &Expr<'a>,
        value: Value<'a>,
        span: Span,
        is_copy: bool,
    ) -> Parsed<()> {
        if let Node::Group(bracket, targets) = &target.node {
            if let ([only], Bracket::Round) = (&targets[..], bracket) {
                return self.assign(only, value, span, is_copy);
            }
            let names = Self::spread(targets);
            if value.length(span)? != names.len() {
                return not_evaluated(span);
            }
            let mut pairs = names.iter().zip(self.unpacked(&value, span)?);
            return pairs.try_for_each(|(name, value)| self.assign(name, value, span, is_copy));
        }
        let Some(name) = self.target_name(target)? else { return not_evaluated(span) };
        match (name.as_str(), &value) {
            ("vertices", list) if list.is_list() => {
                self.ground_set = self.labels_in(list, span).ok().map(|labels| (labels, span));
            }
            ("Names", list) if self.has(Feature::UseStatements) && self.rings.has_declared() => {
                self.rename_variables(list, span)?;
            }
            _ => {}
        }
        if self.has(Feature::TypedNames)
            && !matches!(value, Value::Number(_) | Value::Ring(_) | Value::Text(_))
        {
            self.local_names.push(name.clone());
        }
        let is_shared = self.is_mutable(&value) && !is_copy;
        self.bind(&name, value, span)?;
        for index in if is_shared { self.scope.referred.clone() } else { Vec::new() } {
            let other = &self.scope.definitions[index];
            if other.is_replaced || other.holds(|value| self.is_mutable(value)) {
                self.scope.alias(index, self.scope.definitions.len() - 1);
            }
        }
        Ok(())
    }

    /// The targets of an assignment to several names, with a long run of them written out.
    fn spread(targets: &[Expr<'a>]) -> Vec<Expr<'a>> {
        let each = |target: &Expr<'a>| match &target.node {
            Node::Monomials(run) => run.factors().cloned().collect(),
            _ => vec![target.clone()],
        };
        targets.iter().flat_map(each).collect()
    }

    /// Frobby's `Names := […]`, which gives the true names of the variables `x[1]`, `x[2]`, ….
    fn rename_variables(&mut self, list: &Value<'a>, span: Span) -> Parsed<()> {
        let (ring, names) =
            (self.rings.current()?, located(Names::new(self.labels_in(list, span)?), span)?);
        // A ring without variables is written with one, and no names.
        if names.is_empty() {
            let ring = self.rings.add(names, self.progress)?;
            self.enter_ring(ring);
            return Ok(());
        }
        if names.len() != self.rings[ring].variables.names().len() {
            return fault(span, Cause::NamesForVariables);
        }
        self.rings[ring].printed_names = Some(names);
        Ok(())
    }

    /// Singular's `i[3] = x`. It prints an ideal in this form too, without semicolons.
    fn assign_generator(
        &mut self,
        name: &str,
        index: &Expr<'a>,
        expr: &Expr<'a>,
        is_printed: bool,
        span: Span,
    ) -> Parsed<()> {
        let (position, value) = (self.number(index)?, self.value_as(Context::Generator, expr)?);
        let ring = self.rings.current()?;
        let generator = self.ideal(value.at(expr.span), Some(ring))?;
        let starts_anew = position == 1 && (is_printed || !self.scope.has(name));
        let old = self.scope.names.get(name).map(|&at| (at, &self.scope.definitions[at].content));
        let mut ideal = match old {
            _ if starts_anew => Generators::new(ring, Rows::default(), Form::Listed),
            Some((_, Err(unknown))) => return Err(unknown.cause.clone()),
            Some((index, Ok(Value::Ideal(old))))
                if old.ring == generator.ring
                    && position > 0
                    && (old.form == Form::Listed || old.rows.is_empty() || is_printed) =>
            {
                let old = old.clone();
                self.scope.referred.push(index);
                self.scope.discard(index);
                old
            }
            _ => return not_evaluated(span),
        };
        // A 0, or a gap that Singular fills with 0, puts the generators out of step with their indices.
        let (place, count) = (position as usize - 1, ideal.rows.len());
        let was_listed = count == 0 || ideal.form == Form::Listed;
        let is_listed = was_listed && generator.rows.len() == 1 && place <= count;
        ideal.form = if is_listed { Form::Listed } else { Form::Computed };
        if place < count {
            let rows = ideal.rows.iter().enumerate().filter_map(|(at, row)| {
                if at == place { generator.rows.iter().next() } else { Some(row) }
            });
            ideal.rows = Rc::new(rows.map(|row| row.iter().copied()).collect());
        } else {
            self.append(Rc::make_mut(&mut ideal.rows), &generator.rows, span)?;
        }
        self.local_names.push(name.into());
        self.bind(name, Value::Ideal(ideal), span)
    }
}
