//! The objects of a text, chosen from among all the values that its statements gave.

use super::prelude::*;
use super::rings::occurring;
use super::variables::in_short;
use crate::formats::read::contents::Binding;

/// How good a claim a value has to be one of the objects. Only the best that a text has count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    None,
    /// A lone monomial or set, or the number 0 or 1.
    Element,
    /// A list of monomials or of sets that a script gives to no constructor.
    List,
    Object,
}

/// The name without the number at its end: `m` for `m_1`.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| {
        c.is_ascii_digit() || "_[]{}".contains(c) || SUBSCRIPTS.contains(&c)
    })
}

/// Whether two definitions are parts of one object, as `m_1 = …` and `m_2 = …` are.
fn are_parts(a: &Definition, b: &Definition) -> bool {
    let is_numbered = |part: &Definition| {
        part.is_part && !part.is_used && part.name.as_deref().is_some_and(|name| stem(name) != name)
    };
    let kind = |part: &Definition| part.content.as_ref().ok().map(Value::kind);
    is_numbered(a)
        && is_numbered(b)
        && kind(a) == kind(b)
        && a.name != b.name
        && a.name.as_deref().map(stem) == b.name.as_deref().map(stem)
}

impl<'a> Evaluator<'a> {
    /// The exponents of one monomial in the given variables, if that is what an expression is.
    pub fn point(mut self, expr: &Expr<'a>, variables: &Names) -> Parsed<Option<Vec<Power>>> {
        let ring = self.rings.add(variables.clone(), self.progress)?;
        self.enter_ring(ring);
        let value = self.value(expr)?;
        let ideal = self.ideal(value.at(expr.span), None)?;
        Ok((ideal.rows.len() == 1 && ideal.ring == ring).then(|| ideal.rows[0].to_vec()))
    }

    /// Adds the objects that the statements have given, of which there is at least one. The text
    /// ends at `end`.
    pub fn fill(mut self, contents: &mut Contents, end: usize) -> Parsed<()> {
        let definitions = self.with_parts_joined()?;
        let claims: Vec<Claim> =
            definitions.iter().map(|(_, definition)| self.claim(definition)).collect();
        contents.shared_variables = self.shared_variables(&definitions, &claims);
        let best = claims.iter().copied().max().unwrap_or(Claim::None).max(Claim::Element);
        let is_doubtful =
            |own: &Definition| own.content.is_err() && own.likeness() == Likeness::Perhaps;
        let is_listed = |at: &usize| claims[*at] == best || is_doubtful(&definitions[*at].1);
        let last = (0..claims.len()).rfind(is_listed);
        let doubts = self.rings[UNDECLARED].variables.check_readings(self.dialect);
        let mut passed_over = None;
        for ((_, definition), _) in definitions.iter().zip(&claims).filter(|own| *own.1 != best) {
            contents.bindings.extend(self.binding(definition));
        }
        for (place, ((index, definition), claim)) in definitions.into_iter().zip(claims).enumerate()
        {
            if claim == best
                || Some(place) == last
                || is_doubtful(&definition) && Some(index) == self.shown
            {
                self.list_definition(definition, &doubts, &mut contents.entries)?;
                if Some(index) == self.shown {
                    contents.default = Some(contents.entries.len() - 1);
                }
            } else if let (Some(name), Ok(Value::Sets(_) | Value::Complex(_)), false) =
                (&definition.name, &definition.content, definition.is_used)
            {
                passed_over = Some(name.clone()).filter(|_| last.is_some_and(|last| place > last));
            } else if let (Some(name), Err(unknown)) = (definition.name, definition.content) {
                contents.unknown.push((name, unknown.cause));
            }
        }
        if contents.entries.is_empty() {
            contents.entries.push(self.without_definitions(end)?);
        }
        if let Some(name) = passed_over.as_deref().map(shortened) {
            self.notes
                .push(format!("the list `{name}` was not read, since no complex is made of it"));
        }
        self.note_undefined_ideal();
        let bound = self.overrides.iter().filter(|given| given.1);
        contents.numbers = bound.map(|given| given.0.name.clone()).collect();
        contents.skipped = self.skipped.spans;
        contents.notes.lines.append(&mut self.notes.lines);
        Ok(())
    }

    /// What a formula can use of a definition that is not among the objects.
    fn binding(&mut self, definition: &Definition<'a>) -> Option<(String, Binding)> {
        let (name, value) = (definition.name.clone()?, definition.content.as_ref().ok()?);
        if let Some(cell) = value.cell() {
            return Some((name, Binding::Cell(cell)));
        }
        let is_part = definition.is_part && !self.dialect.is_script();
        let found = is_part.then(|| self.found(value.clone(), None, &Ok(()), definition.span))?;
        Some((name, Binding::Part(found.ok()?.into())))
    }

    /// The definitions that still hold, each with its number, and numbered parts made into one.
    fn with_parts_joined(&mut self) -> Parsed<Vec<(usize, Definition<'a>)>> {
        let late = self.late_ground_set.map(|index| &self.scope.definitions[index]);
        if let Some(late) = late.filter(|late| !late.is_used) {
            return fault(late.span, Cause::LateVertices);
        }
        let all = std::mem::take(&mut self.scope.definitions).into_iter().enumerate();
        let (mut all, mut joined) =
            (all.filter(|(_, own)| !own.is_replaced).peekable(), Vec::new());
        while let Some((index, mut first)) = all.next() {
            let mut parts = Vec::new();
            while let Some((_, next)) = all.next_if(|(_, next)| are_parts(&first, next)) {
                parts.extend(next.content.ok().map(|value| value.at(next.span)));
            }
            if let (Ok(value), false) = (&first.content, parts.is_empty()) {
                let values = [value.clone().at(first.span)].into_iter().chain(parts);
                first.content = Ok(match value {
                    Value::Complex(_) => self.union(values)?,
                    _ => Value::Monomials(self.ideal_of(values, None, first.span)?),
                });
                (first.name, first.is_part) =
                    (first.name.as_deref().map(|name| stem(name).into()), false);
            }
            joined.push((index, first));
        }
        Ok(joined)
    }

    fn claim(&self, definition: &Definition) -> Claim {
        let is_script = self.dialect.is_script();
        let value = match &definition.content {
            Ok(value) => value,
            Err(unknown) if unknown.likeness == Likeness::Surely => return Claim::Object,
            Err(unknown) if unknown.likeness == Likeness::ChangedList => return Claim::List,
            Err(_) => return Claim::None,
        };
        let is_declaration = matches!(definition.name.as_deref(), Some("vertices" | "Names"));
        let is_variable = |powers: &[Power]| matches!(powers, [] | [Power { exponent: 1, .. }]);
        let is_setting = |item: &Value| matches!(item, Value::Text(_) | Value::Ring(_));
        match value {
            _ if is_declaration => Claim::None,
            _ if definition.is_used && (definition.is_part || value.is_number()) => Claim::None,
            Value::Complex(_) if definition.is_part => Claim::Element,
            Value::Ideal(_) | Value::Complex(_) | Value::Unlisted(..) => Claim::Object,
            Value::Monomial(_) if self.has(Feature::BesideScript) && self.rings.has_declared() => {
                Claim::Element
            }
            Value::Monomial(_) | Value::Monomials(_) if !is_script => Claim::Object,
            Value::List(items) if items.first().is_some_and(Value::is_object) => Claim::Object,
            Value::List(items) if items.iter().any(is_setting) => Claim::None,
            Value::List(items) if !items.is_empty() && items.iter().all(Value::is_number) => {
                Claim::Element
            }
            Value::List(_) | Value::Sets(_) | Value::Graph(_) => Claim::List,
            // The variables of a ring under one name are no ideal.
            Value::Monomials(list) if !list.rows.iter().all(is_variable) => Claim::List,
            Value::Number(0 | 1) if !is_script => Claim::Element,
            Value::Monomial(monomial) if !is_variable(&monomial.factors) => Claim::Element,
            _ => Claim::None,
        }
    }

    /// Appends the object of a definition, or each of a list of objects.
    fn list_definition(
        &mut self,
        definition: Definition<'a>,
        doubts: &Parsed<()>,
        entries: &mut Vec<Entry>,
    ) -> Parsed<()> {
        let Definition { name, content, span, is_used, .. } = definition;
        let is_step = is_used && !self.dialect.is_script();
        let values: Vec<(Option<String>, Parsed<Value>)> = match content {
            Ok(Value::List(items))
                if items.first().is_some_and(Value::is_object)
                    || !items.is_empty()
                        && items.iter().all(|item| matches!(item, Value::Sets(_))) =>
            {
                let (open, close) =
                    if self.has(Feature::Application) { ("#", "") } else { ("[", "]") };
                let named = |index| name.as_ref().map(|name| format!("{name}{open}{index}{close}"));
                let all = (self.dialect.first_index()..).zip(items.iter());
                all.filter(|(_, item)| item.is_object() || item.is_list())
                    .map(|(index, item)| (named(index), Ok(item.clone())))
                    .collect()
            }
            content => vec![(name, content.map_err(|unknown| unknown.cause))],
        };
        for (name, value) in values {
            let found = value.and_then(|value| self.found(value, name.as_deref(), doubts, span));
            if let Err(cause) = &found
                && cause.is_stop()
            {
                return Err(cause.clone());
            }
            entries.push(Entry { name, found, span, line: None, is_step });
        }
        Ok(self.progress.check()?)
    }

    fn found(
        &mut self,
        value: Value<'a>,
        name: Option<&str>,
        doubts: &Parsed<()>,
        span: Span,
    ) -> Parsed<Found> {
        let is_sets = matches!(&value, Value::Sets(_))
            || matches!(&value, Value::List(items) if items.iter().all(Value::is_list));
        let value = match value {
            Value::Graph(edges) => self.monomial_facets(Value::Monomials(edges), span)?,
            _ if is_sets => self.script_complex(&value, span)?,
            Value::List(ref items) if items.iter().all(Value::is_number) => {
                self.script_complex(&Value::List([value].into()), span)?
            }
            other => other,
        };
        let mut unlisted = None;
        let (ring, raw, is_minimal) = match value {
            Value::Unlisted(own, ring) => {
                unlisted = Some(own);
                (ring, Raw::default(), true)
            }
            Value::Complex(complex) => {
                let sets = Rc::unwrap_or_clone(complex.sets);
                let raw = if name == Some("nonfaces") && is_sets {
                    Raw::Sets(complex.names, sets).nonfaces(&mut self.notes)
                } else if complex.has_ground_set {
                    Raw::Sets(complex.names, sets)
                } else {
                    Raw::UndeclaredSets(complex.names, sets)
                };
                (complex.ring, raw, complex.is_minimal)
            }
            other => {
                let ideal = match other {
                    Value::Ideal(ideal) => ideal,
                    other => self.ideal_of([other.at(span)], None, span)?,
                };
                let (ring, is_minimal) = (ideal.ring, ideal.form == Form::Minimal);
                let (names, rows) = self.rings.ordered(ideal);
                let names = self.rings[ring].printed_names.clone().unwrap_or(names);
                (Some(ring), Raw::Monomials(names, rows), is_minimal)
            }
        };
        // A doubt about a word reaches whatever our own syntax has made of it.
        if ring == Some(UNDECLARED) || !self.dialect.is_script() {
            doubts.clone()?;
        }
        let ring = ring.map(|ring| &self.rings[ring]);
        let characteristic = ring.and_then(|ring| ring.characteristic);
        let is_weighted = ring.is_some_and(|ring| ring.is_weighted);
        Ok(Found { raw, is_minimal, characteristic, is_weighted, note: None, unlisted })
    }

    /// What a text with no object stands for: after `vertices` the void complex, and after `vars`
    /// the zero ideal.
    fn without_definitions(&mut self, end: usize) -> Parsed<Entry> {
        let raw = if self.ground_set.is_some() && !self.dialect.is_script() {
            self.new_labels()?.finish()
        } else if self.has_vars_line {
            Raw::Monomials(self.rings.names(self.rings.current()?), Rows::default())
        } else {
            let needed = "an ideal or a complex, such as `x^2y, yz` or `{1,2}, {2,3}`";
            return match self.skipped.cause.take().map(|cause| *cause) {
                Some(Fault::At(span, cause)) if cause.limit().is_none() => {
                    fault(span, Cause::NoObject(cause.into()))
                }
                Some(other) => Err(other.into()),
                None => fault(end..end, Cause::TextEnds(needed.into())),
            };
        };
        Ok(Entry::of(None, raw))
    }

    /// The undeclared variables, if ideals that do not use each other share more than their own.
    fn shared_variables(
        &mut self,
        definitions: &[(usize, Definition)],
        claims: &[Claim],
    ) -> Option<String> {
        let count = self.rings[UNDECLARED].variables.names().len();
        let lacks_variable = |powers: &[Power]| occurring(powers, count).contains(&false);
        let is_partial = |value: &Value| match value {
            Value::Ideal(ideal) => ideal.ring == UNDECLARED && lacks_variable(ideal.rows.items()),
            Value::Monomial(own) => own.ring == UNDECLARED && lacks_variable(&own.factors),
            _ => false,
        };
        let objects = definitions.iter().zip(claims).filter(|pair| *pair.1 == Claim::Object);
        let mut unused = objects.map(|((_, own), _)| own).filter(|own| !own.is_used);
        let is_shared = unused.clone().nth(1).is_some() && unused.any(|own| own.holds(is_partial));
        is_shared.then(|| in_short(&self.rings.names(UNDECLARED)))
    }

    /// In `(I, x^2)` with no definition of I, the writer hardly meant a variable.
    fn note_undefined_ideal(&mut self) {
        let names = self.rings[UNDECLARED].variables.names();
        let mut capitals = names.iter().filter(|name| name.starts_with(char::is_uppercase));
        if let Some(name) = capitals.clone().next()
            && capitals.all(|name| name.starts_with(['I', 'J', 'K', 'L']))
        {
            self.notes.push(format!("`{name}` is not defined, and was read as a variable"));
        }
    }
}
