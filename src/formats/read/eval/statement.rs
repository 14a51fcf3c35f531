//! Running the statements of a text.

use super::prelude::*;
use crate::formats::read::functions::Function;
use crate::formats::read::word::COMPLEX_LETTERS;

fn is_generator(item: &Item) -> bool {
    item.is_run || matches!(item.value, Value::Monomial(_) | Value::Zero(_) | Value::Number(_))
}

impl<'a> Evaluator<'a> {
    /// Runs the statements, with the caller's numbers in place of the text's, and frees each when
    /// it is done.
    pub fn run_all(
        &mut self,
        statements: Vec<Statement<'a>>,
        assignments: &'a [Assignment],
    ) -> Parsed<()> {
        self.overrides = assignments.iter().map(|assignment| (assignment, false)).collect();
        let count = statements.len();
        for (index, statement) in statements.into_iter().enumerate() {
            self.is_last = index + 1 == count;
            self.scope.referred.clear();
            let variables = self.rings[UNDECLARED].variables.names().len();
            match (self.statement(&statement), &statement.effects) {
                (Err(cause), Some(effects)) if !cause.is_stop() => {
                    self.rings[UNDECLARED].variables.truncate(variables, statement.span);
                    self.announced_variables = None;
                    self.skip(&statement, effects, cause)?;
                }
                (result, _) => result?,
            }
        }
        Ok(())
    }

    fn statement(&mut self, &Statement { ref action, span, .. }: &Statement<'a>) -> Parsed<()> {
        match action {
            Action::Variables(variables) => self.declare_variables(variables, span),
            Action::Vertices(sets) => {
                let mut all = self.scope.definitions.iter();
                if self.ground_set.is_none() && all.any(|own| own.holds(Value::is_complex)) {
                    return fault(span, Cause::LateVertices);
                }
                self.ground_set = Some((self.label_list(sets)?, span));
                self.new_labels().map(drop)
            }
            Action::Assign { target, value, manner } if self.dialect.is_script() => {
                self.assignment(target, value, manner, span)
            }
            Action::Assign { target, value, .. } => {
                self.definition(target.word().unwrap_or_default(), value, span)
            }
            Action::Bare(exprs) if self.dialect.is_script() => {
                exprs.iter().try_for_each(|expr| self.shown_value(expr))
            }
            Action::Bare(exprs) => self.bare_entries(exprs),
            Action::Unparsed(cause) => Err(cause.clone()),
        }
    }

    /// Gives a name its value, or the one that the caller wants in place of a number.
    pub(super) fn bind(&mut self, name: &str, mut value: Value<'a>, span: Span) -> Parsed<()> {
        let refers_to_itself =
            self.scope.names.get(name).is_some_and(|old| self.scope.referred.contains(old));
        if let Value::Monomial(monomial) = &mut value {
            normalize(&mut monomial.factors, span)?;
        } else if value.whole().is_some() && !refers_to_itself {
            for (assignment, is_bound) in self.overrides.iter_mut().filter(|o| o.0.name == name) {
                (value, *is_bound) = (Value::Number(assignment.value), true);
            }
        }
        let is_part = matches!(value, Value::Monomial(_));
        self.scope.define(Some(name), Ok(value), span, self.progress)?.is_part = is_part;
        Ok(())
    }

    /// `name = value` in our own syntax.
    fn definition(&mut self, name: &str, expr: &Expr<'a>, span: Span) -> Parsed<()> {
        let is_one_set =
            matches!(&expr.node, Node::Sets(sets) if !sets.is_enclosed && sets.rows.len() == 1);
        if let (Node::Sets(sets), "V", true) = (&expr.node, name, is_one_set) {
            return self.named_ground_set(sets, expr, span);
        }
        let was_variable = self.rings[UNDECLARED].variables.knows(name) && !self.scope.has(name);
        let value = match self.outermost_value(expr)? {
            Value::Monomial(monomial) if monomial.is_bracketed => {
                Value::Ideal(self.ideal(Value::Monomial(monomial).at(span), None)?)
            }
            Value::Ideal(list)
                if COMPLEX_LETTERS.iter().any(|letter| name.starts_with(letter))
                    && list.form == Form::Listed
                    && Self::check_squarefree(&list, span).is_ok() =>
            {
                let note =
                    format!("the monomials of `{name}` were read as the facets of a complex");
                self.notes.push(note);
                self.monomial_facets(Value::Monomials(list), span)?
            }
            Value::Monomials(list) => Value::Ideal(list),
            other => other,
        };
        if was_variable && (value.is_object() || matches!(value, Value::Monomial(_))) {
            return fault(span, Cause::UsedAbove(name.into()));
        }
        if self.rings.variable(name).is_none() {
            self.bind(name, value, span)?;
        } else if value.is_object() {
            // The name stays that of the variable.
            self.bind(name, value, span)?;
            self.scope.names.remove(name);
        } else if !matches!(value, Value::Ring(_)) {
            return fault(span, Cause::AssignedVariable(name.into()));
        }
        if let Some(last) = self.scope.definitions.last_mut() {
            last.is_part |= is_one_set;
        }
        Ok(())
    }

    /// `V = {…}` is the ground set, if it comes before the facets. Later it can only be a set to use.
    fn named_ground_set(&mut self, sets: &SetList<'a>, expr: &Expr<'a>, span: Span) -> Parsed<()> {
        let is_late = self.scope.definitions.last().is_some_and(|own| own.holds(Value::is_complex));
        if !is_late {
            self.ground_set = Some((self.label_list(sets)?, expr.span));
        }
        let value = self.value(expr)?;
        let definition = self.scope.define(Some("V"), Ok(value), span, self.progress)?;
        (definition.is_part, definition.is_used) = (true, !is_late);
        self.late_ground_set = is_late.then_some(self.scope.definitions.len() - 1);
        Ok(())
    }

    /// The generators, facets and objects that stand on their own in our syntax. Monomials add up
    /// to one ideal, with any ideals among them; two ideals or complexes in a row are two objects.
    fn bare_entries(&mut self, exprs: &[Expr<'a>]) -> Parsed<()> {
        if let [Expr { node: Node::Word(name), .. }] = exprs
            && let Some(own) = self.scope.get(name)
            && own.likeness() == Likeness::Surely
            && !own.is_part
        {
            self.shown = self.scope.names.get(&**name).copied().filter(|_| self.is_last);
            return Ok(());
        }
        // A call among monomials may be a part of their ideal.
        let gives_object = |expr: &Expr| {
            matches!(&expr.node, Node::Call(name, arguments)
                if functions::named(name).is_some_and(Function::is_construction) && !self.is_factor(name, arguments))
        };
        let items = if exprs.iter().all(gives_object) {
            let mut bytes = 0;
            let item = |expr: &Expr<'a>| {
                let value = self.outermost_value(expr)?;
                bytes += value.bytes();
                self.progress.afford(bytes, 1)?;
                Ok(value.at(expr.span))
            };
            exprs.iter().map(item).collect::<Parsed<_>>()?
        } else {
            self.items(exprs)?
        };
        if let Some(Item { value, span, .. }) =
            items.iter().find(|own| matches!(own.value, Value::Cell(_)))
        {
            return fault(*span, Cause::ValueAlone(value.kind()));
        }
        let is_complex = |item: &Item| item.value.is_complex();
        let is_mixed =
            |pair: &&[Item]| pair.iter().any(is_complex) && pair.iter().any(is_generator);
        if let Some([first, second]) = items.windows(2).find(is_mixed) {
            return Self::mixed(first, second);
        }
        self.check_continuation(exprs, &items[0])?;
        if items.iter().any(is_generator) {
            let span = items[0].span.to(items[items.len() - 1].span);
            let ideal = self.ideal_of(items, None, span)?;
            return self.scope.define(None, Ok(Value::Ideal(ideal)), span, self.progress).map(drop);
        }
        for item in items.into_iter().filter(|item| item.value.is_object() || item.value.is_list())
        {
            self.scope.define(None, Ok(item.value), item.span, self.progress)?;
        }
        Ok(())
    }

    /// Refuses monomials or single sets after a definition that they do not use: they could be
    /// more of the same object, or another.
    fn check_continuation(&self, exprs: &[Expr], first: &Item) -> Parsed<()> {
        let is_piece = is_generator(first)
            && !matches!(&first.value, Value::Monomial(Monomial { is_bracketed: true, .. }))
            || matches!(&exprs[0].node, Node::Sets(sets) if !sets.is_enclosed);
        let is_object = |own: &&Definition| own.is_part || own.likeness() == Likeness::Surely;
        let last = self.scope.definitions.last().filter(is_object).filter(|own| !own.is_used);
        match last.and_then(|last| last.name.as_deref()) {
            Some(name) if is_piece => fault(first.span, Cause::PartOrObject(name.into())),
            _ => Ok(()),
        }
    }

    /// An expression of a script that is given no name. If it is made from a named object, it only
    /// counts as the last statement: before that, the script is just going on to use its object.
    fn shown_value(&mut self, expr: &Expr<'a>) -> Parsed<()> {
        if let Some(name) = expr.word().filter(|name| self.scope.has(name)) {
            self.shown = self.scope.names.get(name).copied().filter(|_| self.is_last);
            return Ok(());
        }
        let likeness = self.likeness(expr);
        if self.refers_to_object(expr)
            && likeness != Likeness::Ring
            && (!self.is_last || likeness != Likeness::Surely)
        {
            return not_evaluated(expr.span);
        }
        match self.value(expr)? {
            Value::Ring(_) => Ok(()),
            value if value.is_object() || value.is_list() => {
                self.scope.define(None, Ok(value), expr.span, self.progress).map(drop)
            }
            _ => not_evaluated(expr.span),
        }
    }
}
