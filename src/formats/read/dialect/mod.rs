//! The languages in which ideals and complexes are written as expressions.
//!
//! All that sets one apart is in its row of `tables`. The parsers and the evaluator ask for a
//! [`Feature`] or the [`Meaning`] of a name, and never which system it is.

mod feature;
mod tables;
mod vocabulary;

pub(crate) use feature::Feature;
pub(crate) use tables::{ADJACENT, POWER, RING_BRACKET};
pub(crate) use vocabulary::{Meaning, Operation};

use super::tree::Operator;
use crate::formats::Format;
use tables::{COLON, INTERSECTION, PRODUCT, SUM, Table};

/// A grammar, with the meaning of its operators and functions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub table: &'static Table,
    /// A bit for each [`Feature`].
    features: u64,
}

/// Our own syntax, which is mathematics as it is typed.
impl Default for Dialect {
    fn default() -> Self {
        Self::new(&tables::OURS)
    }
}

impl Dialect {
    fn new(table: &'static Table) -> Self {
        table.features.iter().fold(Self { table, features: 0 }, |all, &feature| all.with(feature))
    }

    /// The grammar that a format has. That of a data file is ours.
    pub fn of(format: Format) -> Self {
        let table = tables::ALL.into_iter().find(|table| table.format == format);
        table.map_or_else(Self::default, Self::new)
    }

    /// What finds the code of a text of any system: it knows the comments and strings of all.
    pub fn any() -> Self {
        Self::new(&tables::ANY)
    }

    /// The same dialect with the precedence of our own syntax.
    pub fn with_our_precedence(self) -> Self {
        let own = [Feature::LooseCalls, Feature::OwnOperatorLevels, Feature::WholePowers];
        let features = own.iter().fold(self.features, |all, &one| all & !(1 << one as u8));
        Self { features, ..self }
    }

    #[inline]
    pub fn has(self, feature: Feature) -> bool {
        self.features >> feature as u8 & 1 == 1
    }

    pub fn with(self, feature: Feature) -> Self {
        Self { features: self.features | 1 << feature as u8, ..self }
    }

    #[inline]
    pub fn is_script(self) -> bool {
        self.has(Feature::Script)
    }

    /// The index of the first entry of a list.
    pub fn first_index(self) -> i64 {
        i64::from(!self.has(Feature::IndexFromZero))
    }

    pub fn meaning(self, name: &str) -> Option<Meaning> {
        vocabulary::meaning(self.table, name)
    }

    /// Whether a name is that of a module that comes with the system.
    pub fn has_module(self, name: &str) -> bool {
        self.meaning(&format!("{name}.")) == Some(Meaning::StandardModule)
    }

    /// Whether a word is in one of the lists of the table.
    pub fn lists(self, list: &str, word: &str) -> bool {
        let any_case = self.has(Feature::KeywordsInAnyCase);
        list.split_ascii_whitespace()
            .any(|own| own == word || any_case && own.eq_ignore_ascii_case(word))
    }

    pub fn is_keyword(self, word: &str) -> bool {
        let Table { keywords, block_openers, block_closers, .. } = self.table;
        word.len() > 1
            && [keywords, block_openers, block_closers].iter().any(|list| self.lists(list, word))
    }

    /// The meaning of an operator between two operands of a script, and its precedence.
    pub fn infix(self, sign: &str) -> Option<(Operator, u8)> {
        if let Some(&(_, operator, level)) = self.table.operators.iter().find(|own| own.0 == sign) {
            return Some(match (operator, self.has(Feature::OwnOperatorLevels)) {
                (Operator::Colon, false) => (operator, COLON),
                (Operator::Intersect, false) => (operator, INTERSECTION),
                _ => (operator, level),
            });
        }
        Some(match sign {
            "*" | "·" | "⋅" => (Operator::Times, PRODUCT),
            "/" => (Operator::Over, PRODUCT),
            "+" => (Operator::Plus, SUM),
            "-" => (Operator::Minus, SUM),
            "==" | "!=" | "===" | "=!=" | "<>" | "<" | ">" | "<=" | ">=" => (Operator::Test, 30),
            "%" | "++" | "|" | "||" | "&" | "&&" | "<<" | "\\" => (Operator::Other, 32),
            "=>" => (Operator::Other, 10),
            _ => return None,
        })
    }
}

/// Whether a format is the language of a system.
pub(crate) fn is_script(format: Format) -> bool {
    Dialect::of(format).is_script()
}
