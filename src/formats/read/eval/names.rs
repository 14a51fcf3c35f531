//! What a word stands for, and the names that subscripts and ranges spell.

use super::prelude::*;

fn natural(value: &Value, span: Span) -> Parsed<u32> {
    let Some(number) = value.whole() else { return mismatch(value, span, "a whole number") };
    u32::try_from(number).or_else(|_| fault(span, Cause::SubscriptOutOfRange(number)))
}

impl<'a> Evaluator<'a> {
    /// A word with the bound numbers in its subscripts written out: `x_n` as `x_7`. After a
    /// variable such as `x1`, or if it `ends_range`, `xn` is `x7` as well.
    pub(super) fn with_numbers<'w>(&self, word: &'w str, ends_range: bool) -> Cow<'w, str> {
        if self.dialect.is_script()
            || self.scope.names.is_empty()
            || self.scope.has(word)
            || self.rings.variable(word).is_some()
        {
            return word.into();
        }
        if let Some((stem, index)) = word.split_once('_')
            && let Some(number) = self.scope.number(index).filter(|_| !index.contains('_'))
        {
            return self.in_usual_spelling(format!("{stem}_{number}")).into();
        }
        let variables = self.rings.current().ok().map(|ring| &self.rings[ring].variables);
        let is_stem = |letter: &str| {
            let has = |index| {
                let name = format!("{letter}{index}");
                word.contains(&name) || variables.is_some_and(|variables| variables.knows(&name))
            };
            ends_range || letter.chars().count() == 1 && (has(0) || has(1))
        };
        let (mut spelled, mut previous) = (String::new(), "");
        for piece in pieces(word) {
            let name = piece.trim_end_matches('_');
            match self.scope.number(name) {
                Some(number)
                    if previous.ends_with('_') || !previous.is_empty() && is_stem(previous) =>
                {
                    spelled.extend([&number.to_string(), &piece[name.len()..]]);
                }
                _ => spelled += piece,
            }
            previous = piece;
        }
        let is_whole = word.starts_with(pieces(word).next().unwrap_or(" "));
        if is_whole { spelled.into() } else { word.into() }
    }

    /// A name whose subscript was computed, as `x7` if the text has written `x1` and not `x_1`.
    fn in_usual_spelling(&self, name: String) -> String {
        let variables = &self.rings[UNDECLARED].variables;
        match name.split_once('_') {
            Some((stem, index))
                if !self.dialect.is_script()
                    && is_numeral(index)
                    && [0, 1].iter().any(|first| variables.knows(&format!("{stem}{first}"))) =>
            {
                format!("{stem}{index}")
            }
            _ => name,
        }
    }

    /// Whether a word is bound, or in our own syntax is a product with a bound factor, as `xI`.
    pub(super) fn involves_definition(&self, word: &str) -> bool {
        self.scope.has(word)
            || !self.dialect.is_script()
                && !self.scope.names.is_empty()
                && self.rings.variable(word).is_none()
                && word.len() <= 3
                && pieces(word).any(|piece| self.scope.has(piece))
    }

    /// Whether a word can only be one variable or several, by a test that is cheap.
    pub(super) fn is_variables(&self, word: &str) -> bool {
        self.scope.names.is_empty() && self.row.is_none()
            || self.dialect.is_script()
                && !self.scope.has(word)
                && word.contains(|c: char| c.is_ascii_digit())
    }

    /// The variables of a word that involves no definition. One that `is_whole` is never cut.
    pub(super) fn variables_of(
        &mut self,
        word: &str,
        is_whole: bool,
        span: Span,
    ) -> Parsed<Monomial> {
        if let Some(variable) = self.rings.variable(word) {
            return Ok(variable);
        }
        let (ring, mut factors) = (self.rings.current()?, Factors::new());
        self.check_variable(word, is_whole, ring, span)?;
        let variables = &mut self.rings[ring].variables;
        if self.dialect.has(Feature::PrintedMonomials) && ring == UNDECLARED {
            variables.short_monomial(word, span, &mut factors)?;
        } else if self.dialect.has(Feature::Typeset) && is_whole && CONSTRUCTORS.contains(&word) {
            // Macaulay2 typesets a principal ideal without brackets, so the word multiplies by 1.
        } else {
            variables.resolve(word, is_whole, span, self.dialect, &mut factors)?;
        }
        if ring == UNDECLARED {
            variables.count_uses(&factors);
        }
        Ok(Monomial::new(ring, factors))
    }

    /// Refuses a word that is no declared variable, where it cannot be one or several.
    fn check_variable(&self, word: &str, is_whole: bool, ring: RingId, span: Span) -> Parsed<()> {
        let is_script = self.dialect.is_script();
        let is_declared = ring != UNDECLARED;
        let cause = if self.meaning(word) == Some(Meaning::EarlierResult)
            && (is_declared || self.context != Context::Generator)
        {
            Cause::EarlierResult(word.into())
        } else if self.context == Context::Number {
            Cause::UndefinedNumber(shortened(word))
        } else if is_script
            && self.context != Context::Generator
            && (!is_declared || word.len() > 2 && !self.has(Feature::ShortMonomials))
            || self.has(Feature::BesideScript)
                && word.split_once('_').is_some_and(|(list, _)| self.scope.has(list))
        {
            Cause::Undefined(shortened(word))
        } else if is_script || is_whole || ring != UNDECLARED {
            return Ok(());
        } else if let Some(function) = functions::reserved(word) {
            Cause::UncalledFunction(function)
        } else if !self.scope.names.is_empty()
            && let Some(name) = pieces(word).find(|piece| self.scope.has(piece))
        {
            Cause::HoldsName(shortened(word), name.into())
        } else {
            return Ok(());
        };
        fault(span, cause)
    }

    /// The value of a word, or of its power. In `xy^2` the exponent belongs to the last variable,
    /// except in Singular.
    pub(super) fn word(
        &mut self,
        word: &str,
        span: Span,
        exponent: Option<u32>,
    ) -> Parsed<Value<'a>> {
        if let Some(value) = self.value_in_row(word, span)? {
            return self.raised(value, exponent, span);
        }
        let word = &*self.with_numbers(word, false);
        self.list_definition_of(word)?;
        if let Some(value) = self.scope.value(word) {
            return self.raised(value?, exponent, span);
        }
        if self.involves_definition(word) {
            let (mut product, mut rest) = (Value::Number(1), pieces(word).peekable());
            while let Some(piece) = rest.next() {
                let factor = self.word(piece, span, exponent.filter(|_| rest.peek().is_none()))?;
                product = self.times(product.at(span), factor.at(span))?;
            }
            return Ok(product);
        }
        match self.meaning(word) {
            Some(Meaning::CurrentRing) => return Ok(Value::Ring(self.rings.current()?)),
            Some(Meaning::KnownField) => return Ok(Value::Field(None)),
            _ => {}
        }
        let mut monomial = self.variables_of(word, false, span)?;
        let kept = self.factors_before_exponent(&monomial);
        if let Some(exponent) = exponent {
            Self::raise_factors(&mut monomial.factors[kept..], exponent, span)?;
        }
        Ok(Value::Monomial(monomial))
    }

    /// How many variables of a word an exponent after it leaves alone.
    pub(super) fn factors_before_exponent(&self, word: &Monomial) -> usize {
        if self.has(Feature::WholePowers) { 0 } else { word.factors.len().saturating_sub(1) }
    }

    /// The names that an expression such as `x`, `x_(i,j)` or `x(1..3)` spells; none if it is
    /// anything else, such as an entry of a list.
    pub(super) fn spelled(&mut self, expr: &Expr<'a>) -> Parsed<Option<Vec<String>>> {
        let (stems, indices) = match &expr.node {
            Node::Word(word) => return Ok(Some(vec![self.with_numbers(word, false).into()])),
            Node::Quoted(name) | Node::Typeset { name, .. } => {
                return Ok(Some(vec![name.to_string()]));
            }
            Node::Subscript(base, indices) | Node::Index(base, indices) => {
                if base.word().is_some_and(|word| self.can_be_indexed(word)) {
                    return Ok(None);
                }
                (self.spelled(base)?, indices)
            }
            Node::Call(name, indices)
                if !indices.is_empty() && self.is_subscripted(name, indices) =>
            {
                (Some(vec![name.to_string()]), indices)
            }
            _ => return Ok(None),
        };
        let Some(mut names) = stems else { return Ok(None) };
        for index in indices {
            names = self.with_index(&names, index, expr.span)?;
        }
        Ok(Some(names.into_iter().map(|name| self.in_usual_spelling(name)).collect()))
    }

    /// Whether a name holds something that has entries. In our own syntax nothing has.
    fn can_be_indexed(&self, name: &str) -> bool {
        let Some(own) = self.scope.get(name).filter(|_| self.dialect.is_script()) else {
            return self.meaning(name) == Some(Meaning::KnownField);
        };
        let is_open = !self.rings.has_declared() && self.context != Context::Declaration;
        own.likeness() != Likeness::Other || own.content.is_err() && is_open
    }

    /// Whether `name(indices)` is a name with subscripts, as Singular has them, and no call.
    pub(super) fn is_subscripted(&self, name: &str, indices: &[Expr]) -> bool {
        let is_not_numeric = |part: &Expr| match &part.node {
            Node::Word(word) => self.scope.number(word).is_none(),
            node => {
                !matches!(node, Node::Number(_) | Node::Chain(_) | Node::Group(Bracket::Round, _))
            }
        };
        let is_declared = || {
            let variables = self.rings.current().map(|ring| self.rings[ring].variables.names());
            let has_stem =
                |own: &String| own.strip_prefix(name).is_some_and(|rest| rest.starts_with('_'));
            variables.is_ok_and(|names| names.iter().any(has_stem))
        };
        !indices.iter().any(|index| index.any(&is_not_numeric))
            && !self.scope.has(name)
            && (name.chars().count() == 1 && looks_like_variables(name) && name != "X"
                || self.context == Context::Declaration
                || is_declared())
    }

    /// Each of the names with one more index, or with each of a range.
    fn with_index(
        &mut self,
        names: &[String],
        index: &Expr<'a>,
        span: Span,
    ) -> Parsed<Vec<String>> {
        let suffix = match &index.node {
            Node::Quoted(text) | Node::Typeset { name: text, .. } => text.to_string(),
            Node::Word(word) if !self.scope.has(word) => word.to_string(),
            Node::Chain(links)
                if !self.has(Feature::Application)
                    && links.iter().any(|link| link.operator == Operator::Range) =>
            {
                let (last, first) = links.split_last().unwrap_or((&links[0], &[]));
                let first = self.within(Context::Number, |this| this.chain(first))?;
                let range = natural(&first, index.span)?..=self.index_number(&last.operand)?;
                let length = range.clone().size_hint().0;
                located(Limit::VERTICES.check(names.len().saturating_mul(length)), span)?;
                let each = |name| ranges::product(&format!("{name}_"), vec![range.clone()], span);
                return names.iter().map(each).flatten_ok().collect();
            }
            _ => self.index_number(index)?.to_string(),
        };
        Ok(names.iter().map(|name| format!("{name}_{suffix}")).collect())
    }

    fn index_number(&mut self, index: &Expr<'a>) -> Parsed<u32> {
        let value = Value::Number(self.number(index)?);
        natural(&value, index.span)
    }

    /// The one name that starts or ends a range, if it is a name and no number.
    pub(super) fn end_of_range(&mut self, expr: &Expr<'a>) -> Parsed<Option<String>> {
        Ok(match (expr.word(), self.definition_of(expr).map(|own| &own.content)) {
            (_, Some(Ok(Value::Number(_) | Value::Cell(_)) | Err(_))) => None,
            (Some(word), _) => Some(self.with_numbers(word, true).into()),
            _ => self.spelled(expr)?.and_then(|names| names.into_iter().exactly_one().ok()),
        })
    }
}
