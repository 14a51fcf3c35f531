//! The evaluator: statements in, typed values and then the objects of the text out.
//!
//! In our own syntax a fault ends the reading. In a script it only makes the names that the
//! statement might change *unknown*, and is reported if the object asked for depends on one.

mod arithmetic;
mod assignment;
mod calls;
mod complexes;
mod ellipsis;
mod evaluator;
mod expression;
mod families;
mod graphs;
mod ideals;
mod likeness;
mod lists;
mod names;
mod objects;
mod pitfalls;
mod prelude;
mod questions;
mod ring_calls;
mod rings;
mod scope;
mod script_calls;
mod skipping;
mod statement;
mod value;
mod variables;

pub(crate) use evaluator::Evaluator;
pub(crate) use questions::{Environment, Evaluated};
