//! Calls of the functions of our own syntax.

use super::prelude::*;
use crate::formats::read::functions::{Arguments, Function, Gives, Parameter, ROOT};
use crate::formats::read::{Kind, Unlisted};

impl<'a> Evaluator<'a> {
    /// Whether `name(arguments)` is a product, as `xy(z, t)` is. A declared variable wins over a
    /// function of its name.
    pub(super) fn is_factor(&self, name: &str, arguments: &[Expr]) -> bool {
        let is_short = name.chars().count() == 2
            || self.rings.has_declared()
                && name != ROOT
                && !name.chars().all(|c| is_letter(c) || c == '_');
        // What a function would take, and a list of generators would hardly start with.
        let is_argument = |argument: &Expr| {
            matches!(argument.node, Node::Number(_) | Node::Sets(_) | Node::Call(..))
                || self.definition_of(argument).is_some()
        };
        self.row.is_none()
            && (self.rings.variable(name).is_some()
                || self.scope.has(name) && functions::reserved(name).is_none()
                || is_short && !arguments.is_empty() && !arguments.iter().any(is_argument))
    }

    /// The function of a name. Where the text may be a script, one that its system could have too
    /// is refused, since `regularity(I)` means another number in Macaulay2. No script has a family.
    pub(super) fn function(&self, name: &str, call: Span) -> Parsed<Option<&'static Function>> {
        match functions::named(name) {
            Some(function)
                if self.has(Feature::Rivalled)
                    && !(function.is_reserved || name.contains('_') || self.families > 0) =>
            {
                fault(call.start..call.start + name.len(), Cause::OursOrTheirs(name.into()))
            }
            function => Ok(function),
        }
    }

    /// A call, or a word times a bracket that `exponent` raises.
    pub(super) fn call(
        &mut self,
        call: &Expr<'a>,
        name: &str,
        arguments: &[Expr<'a>],
        exponent: Option<u32>,
    ) -> Parsed<Value<'a>> {
        let span = call.span;
        if self.is_factor(name, arguments) {
            let (word, bracket) =
                (self.word(name, span, None)?, self.bracketed(Bracket::Round, arguments, span)?);
            let bracket = self.raised(bracket, exponent, span)?;
            return self.times(word.at(span), bracket.at(span));
        }
        if CONSTRUCTORS.contains(&name) {
            let items = self.generators(arguments)?;
            return self.ideal_of(items, None, span).map(Value::Ideal);
        }
        if (functions::reserved(name).is_some() || !self.is_subscripted(name, arguments))
            && let Some(function) = self.function(name, span)?
        {
            return match function.gives {
                _ if !function.is_construction() => {
                    self.answer(function, arguments, span).map(Value::Cell)
                }
                Gives::Same if function.is_variadic() && !arguments.is_empty() => {
                    let items = self.arguments(arguments)?;
                    self.intersection(items, span)
                }
                _ if function.is_variadic() => {
                    let items = self.arguments(arguments)?;
                    self.of_complexes(function, items, span)
                }
                _ => self.apply(function, arguments, span),
            };
        }
        if let Some(names) = self.spelled(call)? {
            return self.named(&names, call);
        }
        let end = span.end.min(span.start + name.len());
        fault(span.start..end, Cause::UnknownFunction(name.into()))
    }

    /// Where a complex is the only argument, its facets need no brackets around them.
    pub(super) fn bare_facets(
        &mut self,
        function: &Function,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Option<Item<'a>>> {
        if !function.takes_as_facets(exprs) {
            return Ok(None);
        }
        let facets = self.items(exprs)?;
        Ok(Some(self.union(facets)?.at(span)))
    }

    /// Applies a function of two complexes to one or more, from left to right.
    fn of_complexes(
        &mut self,
        function: &'static Function,
        items: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Value<'a>> {
        let mut result = None;
        for Item { value, span: own, .. } in items {
            let Value::Complex(complex) = &value else { return mismatch(&value, own, "a complex") };
            let next = Object::from(self.library_complex(complex, own)?);
            result = Some(match result {
                Some(first) => {
                    located(function.build(&Arguments::of(vec![first, next]), self.progress), span)?
                }
                None => next,
            });
        }
        result.map_or_else(|| fault(span, Cause::Usage(function)), |own| self.adopt(own, None))
    }

    fn apply(
        &mut self,
        function: &'static Function,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Value<'a>> {
        let (mut arguments, mut values) = (Arguments::default(), Vec::new());
        if let Some(complex) = self.bare_facets(function, exprs, span)? {
            values.push(complex);
        } else if exprs.len() == function.takes.len() {
            for (expr, parameter) in exprs.iter().zip(function.takes) {
                match parameter {
                    Parameter::Number => arguments.numbers.push(self.number(expr)?),
                    Parameter::Vertices => {}
                    Parameter::Complex if self.row.is_none() && self.is_undefined(expr) => {
                        return fault(expr.span, Cause::UndefinedComplex);
                    }
                    _ => values.push(self.value_as(Context::Anything, expr)?.at(expr.span)),
                }
            }
        } else {
            return fault(span, Cause::Usage(function));
        }
        let source = self.objects(function, values, &mut arguments)?;
        if let (Some(Parameter::Vertices), Some(expr)) = (function.takes.last(), exprs.last()) {
            arguments.vertices = self.vertices(expr, &arguments.objects[0])?;
        }
        if self.outermost_call == Some(span)
            && let Some(unlisted) = self.unlisted(function, &arguments, source, span)?
        {
            return Ok(unlisted);
        }
        let result = located(function.build(&arguments, self.progress), span)?;
        self.adopt(result, source)
    }

    /// The value of a whole statement or entry. A call there may stay unlisted.
    pub(super) fn outermost_value(&mut self, expr: &Expr<'a>) -> Parsed<Value<'a>> {
        self.outermost_call = matches!(expr.node, Node::Call(..)).then_some(expr.span);
        let value = self.value(expr);
        self.outermost_call = None;
        value
    }

    fn unlisted(
        &mut self,
        function: &'static Function,
        arguments: &Arguments,
        source: Option<RingId>,
        span: Span,
    ) -> Parsed<Option<Value<'a>>> {
        let unlisted = located(Unlisted::new(function, &arguments.objects, self.progress), span)?;
        // An ideal may have to move to a declared ring, and for that it needs its generators.
        let Some(unlisted) =
            unlisted.filter(|own| own.kind == Kind::Complex || !self.rings.has_declared())
        else {
            return Ok(None);
        };
        self.rings[UNDECLARED].variables.signs.numbered_variables |= unlisted.kind == Kind::Ideal;
        Ok(Some(Value::Unlisted(unlisted.into(), source)))
    }

    /// Lists the object that a name stands for, now that a statement uses it.
    pub(super) fn list_definition_of(&mut self, name: &str) -> Parsed<()> {
        let Some(&index) = self.scope.names.get(name) else { return Ok(()) };
        let Definition { content: Ok(Value::Unlisted(unlisted, source)), span, .. } =
            &self.scope.definitions[index]
        else {
            return Ok(());
        };
        let (object, source) = (located(unlisted.list(self.progress), *span)?, *source);
        let value = self.adopt(object, source)?;
        self.scope.replace(index, value);
        Ok(())
    }

    /// Adds the ideals and complexes of a call to its arguments, and gives the ring that they have.
    fn objects(
        &mut self,
        function: &Function,
        mut values: Vec<Item<'a>>,
        arguments: &mut Arguments,
    ) -> Parsed<Option<RingId>> {
        if let ([Parameter::Ideal, Parameter::Ideal], Some(right), Some(left)) =
            (function.takes, values.get(1).cloned(), values.first().cloned())
        {
            let (a, b) = self.in_one_ring(left, right)?;
            (values[0].value, values[1].value) = (Value::Ideal(a), Value::Ideal(b));
        }
        let mut source = None;
        for (Item { value, span, .. }, parameter) in values.into_iter().zip(function.takes) {
            arguments.objects.push(match (&value, parameter) {
                (Value::Complex(complex), Parameter::Complex | Parameter::Either) => {
                    self.library_complex(complex, span)?.into()
                }
                (_, Parameter::Complex) => return mismatch(&value, span, "a complex"),
                _ => {
                    let ideal = self.ideal(value.at(span), None)?;
                    source = Some(ideal.ring);
                    self.library_ideal(ideal, span)?.into()
                }
            });
        }
        Ok(source)
    }

    /// The intersection of one or more ideals, or of the lists of them that are given; in our own
    /// syntax, also of complexes.
    pub(super) fn intersection(&mut self, items: Vec<Item<'a>>, span: Span) -> Parsed<Value<'a>> {
        if items.first().is_some_and(|first| first.value.is_complex())
            && let Some(function) =
                functions::named("intersect").filter(|_| !self.dialect.is_script())
        {
            return self.of_complexes(function, items, span);
        }
        let mut meet: Option<Value> = None;
        for Item { value, span: own, .. } in items {
            for value in if value.is_list() { self.unpacked(&value, own)? } else { vec![value] } {
                meet = Some(match meet {
                    None => Value::Ideal(self.ideal(value.at(own), None)?),
                    Some(meet) => {
                        self.combine(meet.at(span), value.at(own), MonomialIdeal::intersection)?
                    }
                });
            }
        }
        meet.map_or_else(|| not_evaluated(span), Ok)
    }

    /// The vertices of a complex that an argument names: a set, the name of one, or one vertex.
    fn vertices(&mut self, expr: &Expr<'a>, of: &Object) -> Parsed<Vec<Vertex>> {
        let labels = match &expr.node {
            Node::Sets(sets) if sets.rows.len() <= 1 => self.label_list(sets)?,
            Node::Word(word) if !self.scope.has(word) => {
                vec![self.with_numbers(word, false).into()]
            }
            Node::Quoted(_) | Node::Typeset { .. } | Node::Subscript(..) => {
                self.spelled(expr)?.unwrap_or_default()
            }
            _ => match self.value_as(Context::Number, expr)? {
                value if let Some(number) = value.whole() => vec![number.to_string()],
                Value::Complex(Complex { names, sets, .. }) if sets.len() <= 1 => {
                    sets.items().iter().map(|&vertex| names[vertex as usize].clone()).collect()
                }
                other => return mismatch(&other, expr.span, "one set of vertices"),
            },
        };
        match of {
            Object::Complex(complex) => located(complex.vertices_named(&labels), expr.span),
            Object::Ideal(_) => Ok(Vec::new()),
        }
    }
}
