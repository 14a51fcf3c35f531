//! A statement of a script that is not understood: what it might change becomes unknown.

use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::evaluator::Evaluator;
use super::scope::{Likeness, Unknown};
use super::value::Value;
use crate::formats::read::dialect::Dialect;
use crate::formats::read::fault::{Cause, Fault, Parsed};
use crate::formats::read::script::Effects;
use crate::formats::read::tree::{Action, Expr, Manner, Node, Statement};
use crate::formats::read::vocabulary;

impl<'a> Evaluator<'a> {
    /// Passes over a statement that failed for `cause`.
    pub(super) fn skip(&mut self, statement: &Statement<'a>, mut cause: Box<Fault>) -> Parsed<()> {
        let span = &statement.span;
        let mut effects = Effects::of(self.text, span.clone(), self.dialect, self.progress)?;
        if self.text[span.start..].starts_with("qring") {
            *cause = Fault::At(span.clone(), Cause::QuotientRing);
        }
        self.skipped.first =
            if self.skipped.count == 0 { span.clone() } else { self.skipped.first.clone() };
        self.skipped.count += 1;
        self.skipped.has_loaded |= self.is_set_up(span);
        if vocabulary::clears_names(&self.text[span.clone()]) {
            self.scope.names.clear();
            self.rings.leave_all();
            return Ok(());
        }
        if effects.is_function {
            let name = effects.target;
            let unknown =
                Unknown { cause, likeness: Likeness::Other, effects: Some(Rc::new(effects)) };
            return self.scope.define(name, Err(unknown), span.clone(), self.progress).map(drop);
        }
        let (target, likeness) = self.defined_by(statement, &effects)?;
        effects.assigned.retain(|&name| Some(name) != target.as_deref());
        let is_simple = !effects.has_block && !matches!(statement.action, Action::Bare(_));
        self.apply_effects(&effects, span, is_simple.then_some(&*cause))?;
        let is_new_ring =
            likeness == Likeness::Ring && target.is_some() && self.dialect == Dialect::Macaulay2;
        if is_new_ring || effects.changes_ring {
            self.leave_ring();
            // A block that moves between rings may have changed the names of any of them.
            if effects.has_block {
                self.other_rings_names.clear();
            }
            self.rings.lose(if effects.has_block {
                self.may_change("the ring", span).into()
            } else {
                cause.clone()
            });
        }
        // Should the text give no object, the first statement that could have been meant to is blamed.
        let is_query = effects.mentioned.iter().any(|name| vocabulary::is_query(name));
        if !self.is_set_up(span)
            && (self.skipped.cause.is_none() || self.skipped.is_query && !is_query)
        {
            (self.skipped.cause, self.skipped.is_query) = (Some(cause.clone()), is_query);
        }
        if target.is_some() || likeness == Likeness::Surely {
            let was =
                target.as_deref().map_or(Likeness::Other, |name| self.likeness_when_changed(name));
            let likeness = if was >= Likeness::ChangedList { was.max(likeness) } else { likeness };
            let unknown = Unknown { cause, likeness, effects: None };
            self.scope.define(target.as_deref(), Err(unknown), span.clone(), self.progress)?;
            self.share_lists(&effects, likeness);
        }
        Ok(())
    }

    fn is_set_up(&self, span: &Range<usize>) -> bool {
        [
            "import ",
            "from ",
            "using ",
            "use ",
            "needs",
            "load",
            "Load",
            "LIB",
            "restart",
            "application",
        ]
        .iter()
        .any(|word| self.text[span.start..].starts_with(word))
    }

    fn may_change(&self, what: &str, span: &Range<usize>) -> Fault {
        Fault::At(span.clone(), Cause::MayChange(what.into()))
    }

    /// The name that a statement as a whole defines, and what its value may be.
    fn defined_by(
        &mut self,
        statement: &Statement<'a>,
        effects: &Effects<'a>,
    ) -> Parsed<(Option<String>, Likeness)> {
        let typed = |kind: &str| match kind {
            "ideal" => Some(Likeness::Surely),
            "ring" | "qring" => Some(Likeness::Ring),
            "list" => Some(Likeness::List),
            "def" => None,
            _ => Some(Likeness::Other),
        };
        Ok(match &statement.action {
            Action::Assign { target, value, manner } => {
                let first = match &target.node {
                    Node::Group(_, targets) => targets.first().unwrap_or(target),
                    _ => target,
                };
                let declared = if let Manner::Typed(kind) = manner { typed(kind) } else { None };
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
                let first = self.text[statement.span.start..]
                    .split([' ', '(', '{', '"'])
                    .next()
                    .unwrap_or_default();
                let likeness = match effects.target {
                    Some(_) if self.dialect == Dialect::Singular => typed(first)
                        .filter(|_| Some(first) != effects.target)
                        .unwrap_or_else(|| self.likeness_by_words(effects)),
                    Some(_) => self.likeness_by_words(effects),
                    None if vocabulary::suggests_object(first)
                        && vocabulary::operation(first, self.dialect).is_some() =>
                    {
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
            part.word()
                .and_then(|word| self.scope.get(word))
                .is_some_and(|own| own.likeness() >= Likeness::Perhaps)
        })
    }

    /// Forgets what a statement, and the script's own functions that it uses, might change.
    /// The names that a simple assignment gives a value are unknown for its `cause`.
    fn apply_effects(
        &mut self,
        effects: &Effects<'a>,
        span: &Range<usize>,
        cause: Option<&Fault>,
    ) -> Parsed<()> {
        let (mut seen, mut waiting) = (FxHashSet::default(), effects.mentioned.clone());
        while let Some(name) = waiting.pop() {
            let function =
                self.scope.get(name).and_then(|own| own.content.as_ref().err()?.effects.clone());
            if let Some(function) = function.filter(|_| seen.insert(name)) {
                self.forget_changed(&function, span, None)?;
                if function.changes_ring && self.dialect != Dialect::Singular {
                    self.rings.lose(self.may_change("the ring", span).into());
                }
                waiting.extend(&function.mentioned);
            }
        }
        self.forget_changed(effects, span, cause)
    }

    fn forget_changed(
        &mut self,
        effects: &Effects<'a>,
        span: &Range<usize>,
        cause: Option<&Fault>,
    ) -> Parsed<()> {
        if effects.changes_everything {
            let in_order = self
                .scope
                .names
                .iter()
                .sorted_by_key(|binding| binding.1)
                .map(|binding| binding.0.clone());
            return in_order
                .collect_vec()
                .iter()
                .try_for_each(|name| self.forget(name, span, None));
        }
        // A name of the statement's own, such as that of a loop, may stand for a part of any list.
        let is_own = |name: &&str| effects.assigned.binary_search(name).is_ok();
        let changes_any = effects.has_block && effects.mutated.iter().any(is_own);
        for name in if changes_any { &effects.mentioned } else { &effects.mutated }
            .iter()
            .chain(&effects.passed)
        {
            self.forget_shared(name, span, effects.mutated.contains(name))?;
        }
        for name in &effects.assigned {
            self.forget(name, span, cause)?;
        }
        for name in &effects.deleted {
            if let Some(index) = self.scope.names.remove(*name) {
                _ = self.scope.discard(index);
            }
        }
        Ok(())
    }

    /// Makes a name unknown.
    fn forget(&mut self, name: &str, span: &Range<usize>, cause: Option<&Fault>) -> Parsed<()> {
        let likeness = self.likeness_when_changed(name);
        let cause =
            cause.map_or_else(|| self.may_change(&format!("`{name}`"), span), Fault::clone).into();
        let unknown = Unknown { cause, likeness, effects: None };
        self.scope.define(Some(name), Err(unknown), span.clone(), self.progress).map(drop)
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
        self.dialect.shares_lists()
            && (value.is_list()
                || self.dialect == Dialect::Sage && matches!(value, Value::Complex(_)))
    }

    /// Makes a name unknown if its value can be changed in place, and all that may share it.
    fn forget_shared(&mut self, name: &str, span: &Range<usize>, is_mutated: bool) -> Parsed<()> {
        let Some(&first) = self.scope.names.get(name) else { return Ok(()) };
        let is_exposed =
            self.scope.definitions[first].content.as_ref().map_or(is_mutated, |value| {
                self.is_mutable(value)
                    || is_mutated
                        && matches!(value, Value::Complex(_))
                        && self.dialect == Dialect::Gap
            });
        let (mut waiting, mut seen) =
            (if is_exposed { vec![first] } else { Vec::new() }, FxHashSet::default());
        while let Some(index) = waiting.pop() {
            if seen.insert(index) {
                waiting.extend(&self.scope.definitions[index].aliases);
            }
        }
        for index in seen.into_iter().sorted() {
            let name = self.scope.definitions[index]
                .name
                .clone()
                .filter(|name| self.scope.names.get(name) == Some(&index));
            if let Some(name) = name.filter(|_| self.scope.definitions[index].content.is_ok()) {
                self.forget(&name, span, None)?;
            }
        }
        Ok(())
    }

    /// An unknown value may be a part of a list that its statement mentions.
    fn share_lists(&mut self, effects: &Effects, likeness: Likeness) {
        if self.dialect.shares_lists() && likeness >= Likeness::List {
            for name in &effects.mentioned {
                if let Some(&index) = self.scope.names.get(*name).filter(|&&i| {
                    self.scope.definitions[i].content.as_ref().is_ok_and(Value::is_list)
                }) {
                    self.scope.alias_last(index);
                }
            }
        }
    }
}
