//! The state of an evaluation.

use super::prelude::*;
use super::questions::Environment;
use super::rings::Rings;
use super::scope::Scope;

pub(crate) struct Evaluator<'a> {
    pub(super) dialect: Dialect,
    pub(super) progress: &'a Progress,
    pub(super) rings: Rings,
    pub(super) scope: Scope<'a>,
    pub(super) context: Context,
    pub(super) notes: Notes,
    /// The numbers that the caller overrides, each with whether the text has bound its name.
    pub(super) overrides: Vec<(&'a Assignment, bool)>,
    /// The declared vertices, and where they were declared.
    pub(super) ground_set: Option<(Vec<String>, Span)>,
    /// The names that Sage's `R.<x,y> =` gives to the ring being made.
    pub(super) announced_variables: Option<Vec<String>>,
    /// In Singular a name belongs to its ring: those of the current one, and of the others.
    pub(super) local_names: Vec<String>,
    pub(super) other_rings_names: FxHashMap<usize, Vec<(String, usize)>>,
    /// The definition that the last statement shows by its name.
    pub(super) shown: Option<usize>,
    pub(super) skipped: Skipped,
    /// Whether the statement being run is the last.
    pub(super) is_last: bool,
    /// Whether there is a line `vars …`, which on its own is the zero ideal.
    pub(super) has_vars_line: bool,
    /// The definition of a set `V` that came too late to be the ground set.
    pub(super) late_ground_set: Option<usize>,
    /// The call whose value goes straight to a definition.
    pub(super) outermost_call: Option<Span>,
    /// The families that are being repeated.
    pub(super) families: usize,
    /// The values that the names of loops have taken so far.
    pub(super) loop_steps: u64,
    /// For a formula, the row of its table.
    pub(super) row: Option<&'a dyn Environment>,
}

/// What the place of an expression says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    Anything,
    /// A generator. Here `(x) + (y)` is a polynomial, and a script may use undeclared variables.
    Generator,
    /// A whole number, so that a word which is not bound is no variable.
    Number,
    /// A name that is being declared, so that `ab(1)` is no call.
    Declaration,
}

/// The statements of a script that were passed over.
#[derive(Default)]
pub(super) struct Skipped {
    pub spans: Vec<Span>,
    /// Why one was not understood that might have given an object.
    pub cause: Option<Box<Fault>>,
    /// Whether that one seems only to ask about something.
    pub is_query: bool,
    /// Whether one has loaded a file, which may define any name.
    pub has_loaded: bool,
    /// The strings of those that load packages.
    pub packages: Vec<String>,
}

/// Refuses a value of the wrong type.
pub(super) fn mismatch<T>(value: &Value, span: Span, needed: &'static str) -> Parsed<T> {
    fault(span, Cause::Mismatch(value.kind(), needed))
}

pub(super) fn not_evaluated<T>(span: Span) -> Parsed<T> {
    fault(span, Cause::NotEvaluated)
}

impl<'a> Evaluator<'a> {
    pub fn new(dialect: Dialect, progress: &'a Progress) -> Self {
        Self {
            dialect,
            progress,
            rings: Rings::new(),
            scope: Scope::default(),
            context: Context::Anything,
            notes: Notes::default(),
            overrides: Vec::new(),
            ground_set: None,
            announced_variables: None,
            local_names: Vec::new(),
            other_rings_names: FxHashMap::default(),
            shown: None,
            skipped: Skipped::default(),
            is_last: false,
            has_vars_line: false,
            late_ground_set: None,
            outermost_call: None,
            families: 0,
            loop_steps: 0,
            row: None,
        }
    }

    /// Runs `work` in another context.
    pub(super) fn within<T>(&mut self, context: Context, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = work(self);
        self.context = outer;
        result
    }

    pub(super) fn value_as(&mut self, context: Context, expr: &Expr<'a>) -> Parsed<Value<'a>> {
        self.within(context, |this| this.value(expr))
    }

    pub(super) fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    /// What a name means to the system, unless the text has defined it.
    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.dialect.meaning(name).filter(|_| self.is_free(name))
    }

    /// Whether a name is neither defined nor a declared variable.
    pub(super) fn is_free(&self, name: &str) -> bool {
        !self.scope.has(name) && self.rings.variable(name).is_none()
    }

    /// The definition of the word that an expression is.
    pub(super) fn definition_of(&self, expr: &Expr) -> Option<&Definition<'a>> {
        self.scope.get(expr.word()?)
    }

    /// Whether an expression is a word that has no definition.
    pub(super) fn is_undefined(&self, expr: &Expr) -> bool {
        expr.word().is_some_and(|word| !self.scope.has(word))
    }

    /// Makes the variables of a ring known by their names, in place of what those meant.
    pub(super) fn enter_ring(&mut self, ring: RingId) {
        self.leave_ring();
        let locals = self.other_rings_names.remove(&ring.0).unwrap_or_default();
        self.local_names.extend(locals.iter().map(|local| local.0.clone()));
        self.scope.names.extend(locals);
        self.rings.enter(ring, self.has(Feature::TypedNames) || !self.dialect.is_script());
        for name in self.rings[ring].variables.names() {
            self.scope.names.remove(name);
        }
    }

    /// Puts away the names that Singular keeps with the current ring.
    pub(super) fn leave_ring(&mut self) {
        let locals =
            self.local_names.drain(..).filter_map(|name| self.scope.names.remove_entry(&name));
        let locals: Vec<_> = locals.collect();
        if let Ok(ring) = self.rings.current() {
            self.other_rings_names.entry(ring.0).or_default().extend(locals);
        }
    }
}
