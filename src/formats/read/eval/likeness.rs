//! What an expression that could not be evaluated may stand for.
//!
//! A script that ends with `C = res I` is about I. One that ends with `J = integralClosure I` is
//! about J, and reading I in its place would be a guess.

use super::prelude::*;

/// The word of `f`, `Tor_1` or `Ext^2`.
fn leading_word<'e>(expr: &'e Expr) -> Option<&'e str> {
    match &expr.node {
        Node::Subscript(base, _) => base.word(),
        Node::Power(parts) => parts[0].word(),
        _ => expr.word(),
    }
}

impl Evaluator<'_> {
    pub(super) fn likeness(&self, expr: &Expr) -> Likeness {
        match &expr.node {
            Node::Word(word) if self.meaning(word) == Some(Meaning::KnownField) => Likeness::Ring,
            Node::Word(word) if self.may_come_from_elsewhere(word) => Likeness::Perhaps,
            Node::Word(word) => self.scope.get(word).map_or(Likeness::Other, Definition::likeness),
            Node::Ring(_) => Likeness::Ring,
            Node::Sets(_) => Likeness::List,
            Node::Call(name, arguments) => {
                let may_make =
                    self.skipped.has_loaded && !self.scope.has(name) || self.gives_object(name);
                self.likeness_of_call(self.meaning(name), arguments, may_make)
            }
            // Sage's `simplicial_complexes.Torus()` has the telling word as its receiver.
            Node::Method(name, arguments) => {
                let is_made = arguments[0].word().is_some_and(|word| self.gives_object(word));
                // A string has a method `join` too, so the receiver must tell.
                let meaning = self.dialect.meaning(name).filter(|&own| own != Meaning::Object);
                self.likeness_of_call(meaning, arguments, is_made)
            }
            Node::Index(base, _) | Node::Subscript(base, _) => match self.likeness(base) {
                Likeness::Ring if matches!(expr.node, Node::Index(..)) => Likeness::Ring,
                Likeness::List | Likeness::ChangedList | Likeness::Perhaps => Likeness::Perhaps,
                Likeness::Surely if matches!(base.node, Node::Call(..) | Node::Method(..)) => {
                    Likeness::Perhaps
                }
                _ => Likeness::Other,
            },
            Node::Power(parts) => Some(self.likeness(&parts[0]))
                .filter(|&base| base >= Likeness::Perhaps)
                .unwrap_or(Likeness::Other),
            // `print I` or `HH_1 D`, where the system needs no brackets.
            Node::Chain(links)
                if links[1].operator == Operator::Adjacent
                    && leading_word(&links[0].operand)
                        .is_some_and(|word| word.len() > 1 && !self.scope.has(word)) =>
            {
                Likeness::Other
            }
            Node::Chain(links) => {
                let has = |operator| links.iter().any(|link| link.operator == operator);
                match self.likeness(&links[0].operand) {
                    _ if has(Operator::Test) => Likeness::Other,
                    Likeness::Ring if !has(Operator::Times) => Likeness::Ring,
                    _ if has(Operator::Over) || has(Operator::Other) => Likeness::Other,
                    _ => match self.most_like(links.iter().map(|link| &link.operand)) {
                        // Sage's `(x, y)*R`.
                        Likeness::Ring => Likeness::Perhaps,
                        most => most,
                    },
                }
            }
            Node::Group(_, items)
                if items.len() == 1 && !matches!(items[0].node, Node::Group(..)) =>
            {
                self.likeness(&items[0])
            }
            Node::Group(_, items) => self.most_like(items).clamp(Likeness::List, Likeness::Perhaps),
            _ => Likeness::Other,
        }
    }

    /// Whether a word that the text does not define may name an object all the same: the result of
    /// an earlier statement, or a capital that a loaded file could have defined.
    fn may_come_from_elsewhere(&self, word: &str) -> bool {
        let is_capital = word.len() == 1 && word.starts_with(char::is_uppercase);
        self.is_free(word)
            && (self.meaning(word) == Some(Meaning::EarlierResult)
                || is_capital && self.skipped.has_loaded && self.rings.has_declared())
    }

    fn most_like<'e, 't: 'e>(&self, exprs: impl IntoIterator<Item = &'e Expr<'t>>) -> Likeness {
        exprs.into_iter().map(|expr| self.likeness(expr)).max().unwrap_or(Likeness::Other)
    }

    /// A function of no known `meaning` may give an object if it takes one, or if it `may_make` one.
    fn likeness_of_call(
        &self,
        meaning: Option<Meaning>,
        arguments: &[Expr],
        may_make: bool,
    ) -> Likeness {
        let most = self.most_like(arguments);
        match meaning {
            Some(Meaning::Evaluated(operation)) => {
                let first = arguments.first().map_or(Likeness::Other, |first| self.likeness(first));
                likeness_of_operation(operation, first)
            }
            Some(Meaning::Ring | Meaning::QuotientRing | Meaning::NonCommutativeRing) => {
                Likeness::Ring
            }
            Some(Meaning::List) => Likeness::List,
            Some(Meaning::Parts | Meaning::Applies) if most >= Likeness::Perhaps => Likeness::List,
            Some(Meaning::Object | Meaning::Polytope) => Likeness::Perhaps,
            None if most > Likeness::Other || may_make => Likeness::Perhaps,
            _ => Likeness::Other,
        }
    }

    /// Whether an expression gives a ring to a function that is not known, and so may be another.
    pub(super) fn may_derive_ring(&self, expr: &Expr) -> bool {
        matches!(&expr.node, Node::Call(name, arguments) if self.meaning(name).is_none()
            && arguments.iter().any(|argument| self.likeness(argument) == Likeness::Ring))
    }

    /// Whether a function of the system makes objects.
    fn may_give_object(&self, name: &str) -> bool {
        self.likeness_of_call(self.meaning(name), &[], false) >= Likeness::Perhaps
    }

    /// Whether a function makes objects, or is the script's own and uses one that does.
    fn gives_object(&self, name: &str) -> bool {
        let used = self.scope.function(name).into_iter().flat_map(|own| &own.mentioned);
        used.chain([&name]).any(|word| self.may_give_object(word))
    }

    /// Whether a statement has a function that gives no object.
    pub(super) fn has_query(&self, effects: &Effects) -> bool {
        let mut meanings = effects.mentioned.iter().filter_map(|word| self.meaning(word));
        meanings.any(|own| matches!(own, Meaning::Query | Meaning::Evaluated(Operation::Length)))
    }

    /// The likeness of a statement that has no tree, by the words in it.
    pub(super) fn likeness_by_words(&self, effects: &Effects) -> Likeness {
        let words = || effects.mentioned.iter().filter(|&&word| Some(word) != effects.target);
        let is_object = |word: &&str| {
            self.scope.get(word).is_some_and(|own| own.likeness() >= Likeness::Perhaps)
        };
        let is_made = words().any(|word| self.gives_object(word));
        let is_derived = words().any(is_object) && !self.has_query(effects);
        if is_made || is_derived { Likeness::Perhaps } else { Likeness::List }
    }
}

/// What an operation gives for a first argument of the given likeness.
#[expect(clippy::match_same_arms, reason = "the arms group the operations")]
fn likeness_of_operation(operation: Operation, first: Likeness) -> Likeness {
    use Operation as Op;
    match operation {
        Op::Colon if first == Likeness::Ring => Likeness::Ring,
        // These also apply to modules, matrices and polynomials.
        Op::Dual | Op::Substitute | Op::Sum | Op::Product | Op::First
            if first >= Likeness::List =>
        {
            first.max(Likeness::Perhaps)
        }
        Op::Ideal | Op::MonomialIdeal | Op::Reduce | Op::Complex => Likeness::Surely,
        Op::Intersect | Op::Colon | Op::Saturate | Op::Radical => Likeness::Surely,
        Op::SymbolicPower | Op::MaximalIdeal | Op::EdgeIdeal | Op::CoverIdeal => Likeness::Surely,
        Op::Field | Op::PolynomialRing | Op::Grade | Op::RingOf | Op::Use => Likeness::Ring,
        Op::Graph | Op::Convert | Op::Matrix | Op::Map | Op::Flatten | Op::Concatenate => {
            Likeness::List
        }
        _ => Likeness::Other,
    }
}
