//! What gives a number or a truth: quantities, relations, comparisons and their connectives.

use super::prelude::*;
use crate::compute::homology::Coefficients;
use crate::formats::read::functions::{Arguments, Body, Function, Parameter, Subject};
use crate::formats::read::tree::{Comparison, Connective};
use crate::formats::read::{Given, Unlisted, exact};
use crate::formats::write::tables::Cell;

/// The value of a formula. An object keeps what has been computed of it.
#[derive(Clone)]
pub(crate) enum Evaluated {
    Cell(Cell),
    Object(Rc<Subject>),
}

/// The row of a table, in which a formula is evaluated.
pub(crate) trait Environment {
    /// The value of a name, which is computed on its first use.
    fn value(&self, name: &str, progress: &Progress) -> Option<crate::Result<Evaluated>>;
    fn object(&self) -> &Subject;
}

impl<'a> Evaluator<'a> {
    /// An evaluator for one formula. The `spelled` names are needed in subscripts or as vertices,
    /// and so are defined at once.
    pub fn in_row(
        row: &'a dyn Environment,
        spelled: &[String],
        progress: &'a Progress,
    ) -> Parsed<Self> {
        let mut this = Self { row: Some(row), ..Self::new(Dialect::default(), progress) };
        for name in spelled {
            if let Some(value) = this.value_in_row(name, Span::default())? {
                this.scope.define(Some(name), Ok(value), Span::default(), progress)?;
            }
        }
        Ok(this)
    }

    fn subject_of(&self, given: impl Into<Given>) -> Rc<Subject> {
        let over = self.row.map_or(Coefficients::default(), |row| row.object().over);
        Subject::new(given, over).into()
    }

    fn named_in_row(&self, name: &str, span: Span) -> Parsed<Option<Evaluated>> {
        let row = self.row.filter(|_| !self.scope.has(name));
        located(row.and_then(|row| row.value(name, self.progress)).transpose(), span)
    }

    /// What a word means in the row, if anything: a name, or a variable of its object.
    pub(super) fn value_in_row(&mut self, word: &str, span: Span) -> Parsed<Option<Value<'a>>> {
        let Some(row) = self.row.filter(|_| !self.scope.has(word)) else { return Ok(None) };
        Ok(Some(match self.named_in_row(word, span)? {
            Some(Evaluated::Cell(cell)) => Value::Cell(cell),
            Some(Evaluated::Object(subject)) => {
                let object = located(subject.object(self.progress), span)?;
                self.adopt(object.clone(), None)?
            }
            None if row.object().given.names().position(word).is_some() => {
                self.variables_of(word, true, span)?.into()
            }
            None => return Ok(None),
        }))
    }

    /// The value of an expression, with an object as the library has it. One that has a name, or
    /// is made of one by a call, is neither copied nor listed for that.
    pub fn evaluate(&mut self, expr: &Expr<'a>) -> Parsed<Evaluated> {
        let span = expr.span;
        if let Some(name) = expr.word() {
            if let Some(named) = self.named_in_row(name, span)? {
                return Ok(named);
            } else if let Some(Definition { content: Ok(Value::Unlisted(own, _)), .. }) =
                self.scope.get(name)
            {
                let given = Given::Unlisted(own.clone());
                self.scope.value(name);
                return Ok(Evaluated::Object(self.subject_of(given)));
            }
        }
        // In a declared ring the result has to move there, which `apply` sees to.
        if let Node::Call(name, arguments) = &expr.node
            && let [argument @ Expr { node: Node::Word(_) | Node::Call(..), .. }] = &arguments[..]
            && !self.rings.has_declared()
            && !self.is_factor(name, arguments)
            && let Some(function) = self.function(name, span)?
            && let (Body::Construction(build), [Parameter::Complex | Parameter::Either]) =
                (&function.body, function.takes)
        {
            let argument = self.subject(argument)?;
            let given = argument.object(self.progress).and_then(|object| {
                let arguments = Arguments::of(vec![object.clone()]);
                match Unlisted::new(function, &arguments.objects, self.progress)? {
                    Some(unlisted) => Ok(Given::Unlisted(unlisted.into())),
                    None => build(&arguments, self.progress).map(Given::from),
                }
            });
            return Ok(Evaluated::Object(self.subject_of(located(given, span)?)));
        }
        let value = self.value_as(Context::Anything, expr)?;
        match value.cell() {
            Some(cell) => Ok(Evaluated::Cell(cell)),
            None => self
                .library_object(value.at(span))
                .map(|own| Evaluated::Object(self.subject_of(own))),
        }
    }

    fn subject(&mut self, expr: &Expr<'a>) -> Parsed<Rc<Subject>> {
        if self.row.is_none() && self.is_undefined(expr) && !self.rings.has_declared() {
            return fault(expr.span, Cause::Undefined(shortened(expr.word().unwrap_or_default())));
        }
        match self.evaluate(expr)? {
            Evaluated::Object(subject) => Ok(subject),
            Evaluated::Cell(cell) => {
                mismatch(&Value::Cell(cell), expr.span, "an ideal or a complex")
            }
        }
    }

    /// The arguments of a function that takes only objects.
    pub fn subjects(
        &mut self,
        function: &'static Function,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Vec<Rc<Subject>>> {
        if let Some(complex) = self.bare_facets(function, exprs, span)? {
            return self.library_object(complex).map(|own| vec![self.subject_of(own)]);
        } else if exprs.len() != function.takes.len() {
            return fault(span, Cause::Usage(function));
        }
        exprs.iter().map(|expr| self.subject(expr)).collect()
    }

    /// The call of a function that gives no object.
    pub(super) fn answer(
        &mut self,
        function: &'static Function,
        exprs: &[Expr<'a>],
        span: Span,
    ) -> Parsed<Cell> {
        let progress = self.progress;
        let answer = match (&function.body, function.takes, exprs) {
            (Body::Quantity(quantity), ..) => {
                (quantity.value)(&self.subjects(function, exprs, span)?[0], progress)
            }
            (Body::Relation(holds), [Parameter::Ideal, Parameter::Ideal], [left, right]) => {
                let left = self.value_as(Context::Anything, left)?.at(left.span);
                let right = self.value_as(Context::Anything, right)?.at(right.span);
                let ideals = self.library_ideals(left, right)?.map(Object::from);
                holds(&Arguments::of(ideals.into()), progress).map(Cell::Truth)
            }
            (Body::Relation(holds), ..) => {
                let subjects = self.subjects(function, exprs, span)?;
                let objects =
                    subjects.iter().map(|own| own.object(progress).cloned()).try_collect();
                objects.and_then(|all| holds(&Arguments::of(all), progress)).map(Cell::Truth)
            }
            (Body::Arithmetic(compute), takes, [_, ..]) => {
                let items = self.within(Context::Number, |this| this.items(exprs))?;
                if !function.is_variadic() && items.len() != takes.len() {
                    return fault(span, Cause::Usage(function));
                }
                let number = |Item { value, span, .. }: &Item| {
                    value.cell().map_or_else(|| mismatch(value, *span, "a number"), Ok)
                };
                let numbers: Vec<Cell> = items.iter().map(number).try_collect()?;
                if numbers.contains(&Cell::Undefined) {
                    Ok(Cell::Undefined)
                } else {
                    compute(&numbers)
                }
            }
            _ => return fault(span, Cause::Usage(function)),
        };
        located(answer, span)
    }

    /// Ideals are equal if they have the same generators, and complexes if they have the same faces.
    pub(super) fn comparison(&mut self, sign: Comparison, sides: &[Expr<'a>; 2]) -> Parsed<Cell> {
        let left = self.value_as(Context::Anything, &sides[0])?.at(sides[0].span);
        let right = self.value_as(Context::Anything, &sides[1])?.at(sides[1].span);
        let span = left.span.to(right.span);
        if let (Some(a), Some(b)) = (left.value.cell(), right.value.cell()) {
            return Ok(exact::compare(sign, &a, &b));
        }
        let is_equal = match (&left.value, &right.value) {
            _ if !sign.is_about_equality() => {
                let other = if left.value.cell().is_some() { right } else { left };
                return mismatch(&other.value, other.span, "a number");
            }
            (Value::Complex(a), Value::Complex(b)) => {
                let (a, b) = (self.library_complex(a, span)?, self.library_complex(b, span)?);
                located(a.has_faces_of(&b, self.progress), span)?
            }
            (Value::Complex(_), other) => return mismatch(other, right.span, "a complex"),
            _ => self.library_ideals(left, right)?.iter().all_equal(),
        };
        Ok(Cell::Truth(is_equal == (sign == Comparison::Equal)))
    }

    /// Whether a condition holds; none if it is undefined.
    pub(super) fn truth(&mut self, expr: &Expr<'a>) -> Parsed<Option<bool>> {
        match self.value_as(Context::Anything, expr)? {
            Value::Cell(Cell::Truth(holds)) => Ok(Some(holds)),
            Value::Cell(Cell::Undefined) => Ok(None),
            other => mismatch(&other, expr.span, "a condition"),
        }
    }

    /// It stops at the first operand that decides it. An undefined one decides nothing.
    pub(super) fn connected(&mut self, by: Connective, operands: &[Expr<'a>]) -> Parsed<Cell> {
        let deciding = by == Connective::Or;
        let mut otherwise = Some(!deciding);
        for operand in operands {
            match self.truth(operand)? {
                Some(holds) if holds == deciding => return Ok(Cell::Truth(deciding)),
                Some(_) => {}
                None => otherwise = None,
            }
        }
        Ok(otherwise.into())
    }
}
