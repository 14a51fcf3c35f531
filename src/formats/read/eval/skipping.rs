//! A statement of a script that is not understood: what it might change becomes unknown.

use super::prelude::*;

fn may_change(what: impl Into<String>, span: Span) -> Fault {
    Fault::At(span, Cause::MayChange(what.into()))
}

/// What Singular's declaration of a name says of its value.
fn likeness_of_type(kind: &str) -> Option<Likeness> {
    match kind {
        "ideal" => Some(Likeness::Surely),
        "ring" | "qring" => Some(Likeness::Ring),
        "list" => Some(Likeness::List),
        "def" => None,
        _ => Some(Likeness::Other),
    }
}

impl<'a> Evaluator<'a> {
    /// Passes over a statement that failed for `cause`.
    pub(super) fn skip(
        &mut self,
        statement: &Statement<'a>,
        effects: &Rc<Effects<'a>>,
        cause: Box<Fault>,
    ) -> Parsed<()> {
        let span = statement.span;
        self.record_skipped(statement, effects, &cause);
        if self.meaning(effects.first) == Some(Meaning::Restart) && effects.mentioned.len() == 1 {
            self.scope.names.clear();
            self.rings.leave_all();
            return Ok(());
        }
        if effects.is_function {
            let (likeness, function) = (Likeness::Other, Some(effects.clone()));
            let unknown = Unknown { cause, likeness, effects: function };
            return self.scope.define(effects.target, Err(unknown), span, self.progress).map(drop);
        }
        let (target, likeness) = self.defined_by(statement, effects)?;
        let was =
            target.as_deref().map_or(Likeness::Other, |name| self.likeness_when_changed(name));
        let shared = effects.shared.iter().filter_map(|name| self.mutable(name)).collect_vec();
        let is_simple = !effects.has_block && !matches!(statement.action, Action::Bare(_));
        self.use_functions(effects, span)?;
        self.forget_changed(effects, target.as_deref(), span, is_simple.then_some(&*cause))?;
        // In Macaulay2, a ring that is given a name takes over its variables.
        let is_ring = likeness == Likeness::Ring
            || matches!(&statement.action, Action::Assign { value, .. } if self.may_derive_ring(value));
        if is_ring && target.is_some() && self.has(Feature::Application) || effects.changes_ring {
            self.leave_ring();
            // A block that moves between rings may have changed the names of any of them.
            if effects.has_block {
                self.other_rings_names.clear();
            }
            let of_block = effects.has_block.then(|| may_change("the ring", span).into());
            self.rings.lose(of_block.unwrap_or_else(|| cause.clone()));
        }
        if target.is_some() || likeness == Likeness::Surely {
            let likeness = if was >= Likeness::ChangedList { was.max(likeness) } else { likeness };
            // The value may be one of the script's functions, or an instance of its classes.
            let own = effects.mentioned.iter().filter(|name| self.scope.function(name).is_some());
            let own = Effects { mentioned: own.copied().collect(), ..Effects::default() };
            let effects = (!own.mentioned.is_empty()).then(|| own.into());
            self.scope.define(
                target.as_deref(),
                Err(Unknown { cause, likeness, effects }),
                span,
                self.progress,
            )?;
        }
        // What it has assigned may hold parts of what it has used.
        let names = effects.assigned.iter().chain(&effects.changed);
        let holders = names.filter_map(|&name| self.scope.names.get(name)).copied().collect_vec();
        if !holders.is_empty() && !shared.is_empty() {
            holders
                .iter()
                .chain(&shared)
                .tuple_windows()
                .for_each(|(&a, &b)| self.scope.alias(a, b));
        }
        Ok(())
    }

    fn record_skipped(&mut self, statement: &Statement, effects: &Effects, cause: &Fault) {
        let first = self.meaning(effects.first);
        let is_set_up = matches!(first, Some(Meaning::SetUp | Meaning::Load | Meaning::Restart));
        let is_query = self.has_query(effects);
        let has_loaded =
            effects.mentioned.iter().any(|name| self.meaning(name) == Some(Meaning::Load));
        let skipped = &mut self.skipped;
        skipped.spans.push(statement.span);
        skipped.has_loaded |= has_loaded;
        if let (Action::Bare(exprs), true) = (&statement.action, is_set_up)
            && let [Expr { node: Node::Call(_, arguments), .. }] = &exprs[..]
        {
            let package = arguments.first().and_then(Expr::name);
            skipped.packages.extend(package.map(ToString::to_string));
        }
        // Should the text give no object, the first statement that could have been meant to is blamed.
        if !is_set_up && (skipped.cause.is_none() || skipped.is_query && !is_query) {
            (skipped.cause, skipped.is_query) = (Some(cause.clone().into()), is_query);
        }
    }

    /// The name that a statement as a whole defines, and what its value may be.
    fn defined_by(
        &mut self,
        statement: &Statement<'a>,
        effects: &Effects<'a>,
    ) -> Parsed<(Option<String>, Likeness)> {
        Ok(match &statement.action {
            Action::Assign { target, value, manner } => {
                let first = match &target.node {
                    Node::Group(_, targets) => targets.first().unwrap_or(target),
                    _ => target,
                };
                let declared =
                    if let Manner::Typed(kind) = manner { likeness_of_type(kind) } else { None };
                let name = match self.target_name(first) {
                    Err(fault) if fault.is_stop() => return Err(fault),
                    name => name.ok().flatten(),
                };
                let likeness = declared.unwrap_or_else(|| self.likeness(value));
                (name.clone(), if name.is_some() { likeness } else { Likeness::Other })
            }
            // An object that is only shown, and made from others, is not what the script is about.
            Action::Bare(exprs)
                if exprs.iter().any(|expr| self.refers_to_object(expr)) && !self.is_last =>
            {
                (None, Likeness::Other)
            }
            Action::Bare(exprs) => {
                (None, exprs.first().map_or(Likeness::Other, |expr| self.likeness(expr)))
            }
            _ => {
                let is_typed = self.dialect.lists(self.dialect.table.types, effects.first);
                let likeness = match effects.target {
                    Some(_) if is_typed && let Some(own) = likeness_of_type(effects.first) => own,
                    Some(_) => self.likeness_by_words(effects),
                    None if self.meaning(effects.first).is_some_and(Meaning::is_constructor) => {
                        Likeness::Surely
                    }
                    None => Likeness::Other,
                };
                (effects.target.map(String::from), likeness)
            }
        })
    }

    /// Whether an expression uses an ideal or a complex that has a name.
    pub(super) fn refers_to_object(&self, expr: &Expr) -> bool {
        expr.any(&|part| {
            self.definition_of(part).is_some_and(|own| own.likeness() >= Likeness::Perhaps)
        })
    }

    /// Forgets what the script's own functions might change, as far as a statement uses them.
    fn use_functions(&mut self, effects: &Effects<'a>, span: Span) -> Parsed<()> {
        let (mut seen, mut waiting) = (FxHashSet::default(), effects.mentioned.clone());
        while let Some(name) = waiting.pop() {
            if let Some(function) = self.scope.function(name).filter(|_| seen.insert(name)).cloned()
            {
                self.forget_changed(&function, None, span, None)?;
                if function.changes_ring && !self.has(Feature::TypedNames) {
                    self.rings.lose(may_change("the ring", span).into());
                }
                waiting.extend(&function.mentioned);
            }
        }
        Ok(())
    }

    /// Forgets what is changed, but for the `target` of an assignment. The other names that are
    /// assigned are unknown for `cause`, if that is given.
    fn forget_changed(
        &mut self,
        effects: &Effects<'a>,
        target: Option<&str>,
        span: Span,
        cause: Option<&Fault>,
    ) -> Parsed<()> {
        if effects.changes_everything {
            let names = self.scope.names.iter().sorted_by_key(|binding| binding.1);
            let names = names.map(|binding| binding.0.clone()).collect_vec();
            return names.iter().try_for_each(|name| self.forget(name, span, None));
        }
        for name in &effects.changed {
            self.forget_shared(name, span)?;
        }
        for name in effects.assigned.iter().filter(|&&name| Some(name) != target) {
            self.forget(name, span, cause)?;
        }
        for name in &effects.deleted {
            if let Some(index) = self.scope.names.remove(*name) {
                self.scope.discard(index);
            }
        }
        Ok(())
    }

    /// Makes a name unknown.
    fn forget(&mut self, name: &str, span: Span, cause: Option<&Fault>) -> Parsed<()> {
        let cause = cause.map_or_else(|| may_change(format!("`{name}`"), span), Fault::clone);
        let unknown = Unknown::new(cause, self.likeness_when_changed(name));
        self.scope.define(Some(name), Err(unknown), span, self.progress).map(drop)
    }

    /// What a name may hold after something has changed it.
    fn likeness_when_changed(&self, name: &str) -> Likeness {
        self.scope.get(name).map_or(Likeness::Other, |old| match &old.content {
            Ok(Value::List(items)) if items.first().is_some_and(Value::is_object) => {
                Likeness::Surely
            }
            Ok(value) if value.is_list() => Likeness::ChangedList,
            _ => old.likeness(),
        })
    }

    /// Whether a function can change a value that it is given.
    pub(super) fn is_mutable(&self, value: &Value) -> bool {
        self.has(Feature::SharedLists) && value.is_list()
            || self.has(Feature::SharedComplexes) && matches!(value, Value::Complex(_))
    }

    /// The definition of a name, if its value can be changed in place or may hold one that can.
    fn mutable(&self, name: &str) -> Option<usize> {
        let own = self.scope.get(name)?;
        let may_hold = own.content.is_err() && !own.aliases.is_empty();
        (may_hold || own.holds(|value| self.is_mutable(value))).then(|| self.scope.names[name])
    }

    /// Makes a name unknown if its value can be changed in place, and all that may share it.
    fn forget_shared(&mut self, name: &str, span: Span) -> Parsed<()> {
        let (mut waiting, mut seen) = (Vec::from_iter(self.mutable(name)), FxHashSet::default());
        while let Some(index) = waiting.pop() {
            if seen.insert(index) {
                waiting.extend(&self.scope.definitions[index].aliases);
            }
        }
        for index in seen.into_iter().sorted() {
            if let Definition { name: Some(name), content: Ok(_), .. } =
                &self.scope.definitions[index]
                && self.scope.names.get(name) == Some(&index)
            {
                self.forget(&name.clone(), span, None)?;
            }
        }
        Ok(())
    }
}
