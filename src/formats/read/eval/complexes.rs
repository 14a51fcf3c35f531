//! Complexes from lists of labels, and from the constructors of other systems.

use super::prelude::*;
use crate::SimplicialComplex;
use crate::compute::dual::stanley_reisner_complex;

fn listed<'a>(raw: Raw) -> Value<'a> {
    let has_ground_set = !matches!(raw, Raw::UndeclaredSets(..));
    let (names, sets) = match raw {
        Raw::Sets(names, sets) | Raw::UndeclaredSets(names, sets) => (names, sets),
        Raw::Monomials(names, rows) => (names, rows.map(|power| power.variable)),
    };
    Value::Complex(Complex { has_ground_set, ..Complex::new(names, sets, None) })
}

impl<'a> Evaluator<'a> {
    /// Passes each label of a set to `add`, with numbers evaluated and ranges written out.
    pub fn each_label(
        &mut self,
        sets: &SetList<'a>,
        row: &[Label],
        mut add: impl FnMut(&str, Span) -> Parsed<()>,
    ) -> Parsed<()> {
        if let [only] = row
            && let Some((family, repeated, span)) = sets.family(*only)
        {
            if repeated.is_enclosed {
                return fault(span, Cause::Mismatch("a complex", "one set of vertices"));
            }
            let add: &mut dyn FnMut(&str, Span) -> Parsed<()> = &mut add;
            return self.repeat(family, &mut |this| {
                this.each_label(repeated, &repeated.rows[0], &mut *add)
            });
        }
        let mut labels = row.iter().enumerate();
        while let Some((place, &label)) = labels.next() {
            if let Some((name, span)) = sets.plain(label) {
                add(name, span)?;
                continue;
            }
            let Some(Expr { node: Node::Dots { by_ones }, span: dots }) = sets.expression(label)
            else {
                let (name, span) = self.label(sets, label, false)?;
                add(&name, span)?;
                continue;
            };
            let (1.., Some((_, &last))) = (place, labels.next()) else {
                return fault(*dots, Cause::OpenRange("vertex"));
            };
            let ((first, from), (last, to)) =
                (self.label(sets, row[place - 1], false)?, self.label(sets, last, true)?);
            // Two dots go by ones, except after the second entry, as in GAP's `[1,3..7]`.
            let follows_label =
                place > 1 && (place == 2 || !by_ones) && !sets.is_dots(row[place - 2]);
            let before =
                follows_label.then(|| self.label(sets, row[place - 2], false)).transpose()?;
            let span = from.to(to);
            ranges::check_step(before.as_ref().map(|before| &*before.0), &first, span)?;
            let filled = ranges::between(&first, &last, span)?;
            filled[1..].iter().try_for_each(|label| add(label, span))?;
            self.progress.check()?;
        }
        Ok(())
    }

    fn label(
        &mut self,
        sets: &SetList<'a>,
        label: Label,
        ends_range: bool,
    ) -> Parsed<(Cow<'a, str>, Span)> {
        let Some(expr) = sets.expression(label) else {
            let (name, span) = sets.plain(label).unwrap_or_default();
            return Ok((name.into(), span));
        };
        let name = match &expr.node {
            Node::Word(word) if self.names_object(word) => {
                let value = self.value(expr)?;
                return mismatch(&value, expr.span, "a vertex");
            }
            Node::Word(word) if self.scope.number(word).is_none() => {
                self.with_numbers(word, ends_range).into_owned()
            }
            Node::Quoted(_) | Node::Typeset { .. } | Node::Subscript(..) => {
                match self.spelled(expr)?.as_deref() {
                    Some([name]) => name.clone(),
                    _ => return not_evaluated(expr.span),
                }
            }
            _ => self.number(expr)?.to_string(),
        };
        Ok((name.into(), expr.span))
    }

    /// Whether a label is the name of an ideal or a complex, and not that of a declared vertex.
    fn names_object(&self, label: &str) -> bool {
        let mut vertices = self.ground_set.iter().flat_map(|declared| &declared.0);
        self.scope.get(label).is_some_and(|own| own.holds(Value::is_object))
            && !vertices.any(|own| own == label)
    }

    /// The labels of a list of one set, in their order.
    pub fn label_list(&mut self, sets: &SetList<'a>) -> Parsed<Vec<String>> {
        let mut list = Vec::new();
        for row in sets.rows.iter() {
            self.each_label(sets, row, |label, span| {
                list.push(label.to_owned());
                located(Limit::VERTICES.check(list.len()), span)
            })?;
        }
        Ok(list)
    }

    /// No sets yet, on the declared ground set if there is one.
    pub(super) fn new_labels(&self) -> Parsed<Labels> {
        let mut labels = Labels::default();
        if let Some((vertices, span)) = &self.ground_set {
            labels.declare(vertices.clone(), *span)?;
        }
        Ok(labels)
    }

    /// The complex that sets in our own syntax generate.
    pub(super) fn listed_complex(&mut self, sets: &SetList<'a>) -> Parsed<Value<'a>> {
        // `{F, G}`, where those are names of sets.
        let is_named_set = |expr: &Expr| expr.word().is_some_and(|word| self.names_object(word));
        if sets.rows.len() == 1
            && !sets.expressions.is_empty()
            && sets.expressions.len() == sets.rows[0].len()
            && sets.expressions.iter().all(is_named_set)
        {
            let items = self.items(&sets.expressions)?;
            return self.sets_or_complexes(items, sets.expressions[0].span);
        }
        let mut labels = self.new_labels()?;
        self.add_sets(sets, &mut labels)?;
        Ok(listed(labels.finish()))
    }

    fn add_sets(&mut self, sets: &SetList<'a>, labels: &mut Labels) -> Parsed<()> {
        for row in sets.rows.iter() {
            if let [only] = row
                && let Some((family, repeated, _)) =
                    sets.family(*only).filter(|own| own.1.is_enclosed)
            {
                self.repeat(family, &mut |this| this.add_sets(repeated, labels))?;
            } else {
                self.each_label(sets, row, |label, span| labels.add(label, span))?;
                labels.end_set(self.progress)?;
            }
        }
        Ok(())
    }

    /// Single sets in one bracket generate a complex, but complexes stay apart, as a list.
    pub(super) fn sets_or_complexes(
        &mut self,
        items: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let is_set =
            |item: &Item| matches!(&item.value, Value::Complex(set) if set.sets.len() == 1);
        if items.iter().all(is_set) { self.union(items) } else { self.list_of(items, span) }
    }

    /// The complex that the faces of all the given ones generate.
    pub(super) fn union(&mut self, items: impl IntoIterator<Item = Item<'a>>) -> Parsed<Value<'a>> {
        let mut labels = self.new_labels()?;
        for Item { value, span, .. } in items {
            let Value::Complex(Complex { names, sets, .. }) = &value else {
                return mismatch(&value, span, "a set of vertices");
            };
            for set in sets.iter() {
                set.iter().try_for_each(|&vertex| labels.add(&names[vertex as usize], span))?;
                labels.end_set(self.progress)?;
            }
        }
        Ok(listed(labels.finish()))
    }

    pub(super) fn library_complex(
        &self,
        complex: &Complex,
        span: Span,
    ) -> Parsed<SimplicialComplex> {
        let (names, sets) = (&complex.names, &*complex.sets);
        if complex.is_minimal {
            return Ok(SimplicialComplex::from_facets(names.clone(), sets.clone()));
        }
        located(SimplicialComplex::from_rows(names.clone(), sets.clone(), self.progress), span)
    }

    /// The labels that a script's list of numbers, strings or variables holds.
    pub(super) fn labels_in(&self, list: &Value<'a>, span: Span) -> Parsed<Vec<String>> {
        let label = |value: Value| match &value {
            Value::Number(number) => Ok(number.to_string()),
            Value::Text(text) if !text.is_empty() => Ok(text.to_string()),
            Value::Monomial(own) if let [Power { variable, exponent: 1 }] = own.factors[..] => {
                Ok(self.rings[own.ring].variables.names()[variable as usize].clone())
            }
            _ => fault(span, Cause::Holds(value.kind(), "a vertex")),
        };
        self.unpacked(list, span)?.into_iter().map(label).collect()
    }

    /// The sets of a script's list of lists, with the vertices that `labels` may have declared.
    pub(super) fn sets_in(
        &mut self,
        list: &Value<'a>,
        mut labels: Labels,
        span: Span,
    ) -> Parsed<Raw> {
        if let Value::Sets(sets) = list {
            self.add_sets(sets, &mut labels)?;
            return Ok(labels.finish());
        }
        for set in self.unpacked(list, span)? {
            if !set.is_list() {
                return fault(span, Cause::Holds(set.kind(), "a list of vertices"));
            }
            self.labels_in(&set, span)?.iter().try_for_each(|label| labels.add(label, span))?;
            labels.end_set(self.progress)?;
        }
        Ok(labels.finish())
    }

    /// A script's list of lists as a complex. A list called `vertices` before it is the ground
    /// set, as in the files that we write, unless it lacks some vertex.
    pub(super) fn script_complex(&mut self, list: &Value<'a>, span: Span) -> Parsed<Value<'a>> {
        let declared = self.new_labels().and_then(|labels| self.sets_in(list, labels, span));
        let Ok(Raw::Sets(names, sets)) = declared else {
            return declared.or_else(|_| self.sets_in(list, Labels::default(), span)).map(listed);
        };
        if self.has(Feature::NamedGroundSet) && sets.items().iter().unique().count() < names.len() {
            self.notes
                .push("the list `vertices` was read as the ground set, with those in no face");
        }
        Ok(listed(Raw::Sets(names, sets)))
    }

    /// The complex that a system's constructor makes.
    pub(super) fn constructed_complex(
        &mut self,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        const FACETS: [&str; 3] = ["FACETS", "INPUT_FACES", "maximal_faces"];
        let argument = arguments.iter().find_map(|argument| match &argument.node {
            Node::Keyword(name, value) => FACETS.contains(name).then_some((*name, &**value)),
            _ => Some(("", argument)),
        });
        let is_value = |argument: &&Expr| {
            !matches!(argument.node, Node::Keyword(..))
                && !matches!(argument.word(), Some("True" | "False"))
        };
        let positional = arguments.iter().filter(is_value).count();
        let (key, list) = match argument {
            Some((key, expr)) if positional <= 1 => (key, self.value_as(Context::Generator, expr)?),
            None if arguments.is_empty() => ("", Value::List([].into())),
            _ => return fault(span, Cause::NotByFacets),
        };
        let is_empty = matches!(&list, Value::List(items) if items.is_empty());
        let is_empty_face = self.has(Feature::NoVoidComplex) || key == "INPUT_FACES";
        match list {
            // To these systems the least complex is {∅}.
            _ if is_empty && is_empty_face => {
                self.script_complex(&Value::List([list].into()), span)
            }
            Value::Complex(_) => Ok(list),
            Value::Ideal(ideal) => {
                let ring = ideal.ring;
                Self::check_squarefree(&ideal, span)?;
                let complex =
                    stanley_reisner_complex(&self.library_ideal(ideal, span)?, self.progress);
                self.adopt(located(complex, span)?.into(), Some(ring))
            }
            _ if self.has(Feature::Sigils) => self.polymake_complex(&list, key, arguments, span),
            Value::Monomials(_) => self.monomial_facets(list, span),
            Value::List(ref items)
                if !is_empty
                    && items.iter().all(|item| !item.is_list())
                    && self.has(Feature::MonomialArguments) =>
            {
                self.monomial_facets(list, span)
            }
            _ if self.has(Feature::NamedGroundSet) => self.script_complex(&list, span),
            _ => self.sets_in(&list, Labels::default(), span).map(listed),
        }
    }

    pub(super) fn check_squarefree(monomials: &Generators, span: Span) -> Parsed<()> {
        if monomials.rows.items().iter().any(|power| power.exponent > 1) {
            return fault(span, Cause::NotSquarefree);
        }
        Ok(())
    }

    /// The complex on all the variables of a ring, with the supports of monomials as its facets.
    pub(super) fn monomial_facets(&mut self, list: Value<'a>, span: Span) -> Parsed<Value<'a>> {
        let monomials = self.ideal_of([list.at(span)], None, span)?;
        Self::check_squarefree(&monomials, span)?;
        let ring = Some(monomials.ring);
        let (names, rows) = self.rings.ordered(monomials);
        Ok(Value::Complex(Complex::new(names, rows.map(|power| power.variable), ring)))
    }

    /// With `FACETS` the vertices are numbered from 0; with `INPUT_FACES` they are those that occur.
    fn polymake_complex(
        &mut self,
        list: &Value<'a>,
        key: &str,
        arguments: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        let (mut names, mut count) = (None, None);
        for argument in arguments {
            match &argument.node {
                Node::Keyword("VERTEX_LABELS", value) => {
                    let (labels, span) = (self.value(value)?, value.span);
                    names = Some(located(Names::new(self.labels_in(&labels, span)?), span)?);
                }
                Node::Keyword("N_VERTICES", value) => count = Some(self.number(value)?),
                _ => {}
            }
        }
        let mut labels = Labels::default();
        if let Some(count) =
            names.as_ref().map(|names| names.len() as i64).or(count).filter(|_| key == "FACETS")
        {
            located(Limit::VERTICES.check(count), span)?;
            labels.declare((0..count).map(|vertex| vertex.to_string()).collect(), span)?;
        }
        match (self.sets_in(list, labels, span)?, names) {
            (raw, None) => Ok(listed(raw)),
            (Raw::Sets(own, sets) | Raw::UndeclaredSets(own, sets), Some(names))
                if own.len() == names.len() =>
            {
                Ok(listed(Raw::Sets(names, sets)))
            }
            _ => fault(span, Cause::LabelsForVertices),
        }
    }
}
