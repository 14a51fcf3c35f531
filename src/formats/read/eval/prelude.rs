//! What the parts of the evaluator share.

pub(super) use super::evaluator::{Context, Evaluator, mismatch, not_evaluated};
pub(super) use super::scope::{Definition, Likeness, Unknown};
pub(super) use super::value::{Complex, Factors, Form, Generators, Item, Monomial, RingId};
pub(super) use super::value::{UNDECLARED, Value, normalize};
pub(super) use crate::formats::read::functions::{self, CONSTRUCTORS};
pub(super) use crate::formats::read::prelude::*;
pub(super) use crate::{MonomialIdeal, Object};
