//! Alexander duals, counted, indexed and streamed without being stored.
//!
//! [`IdealDual`] is the dual of a monomial ideal. [`Transversals`] are the minimal non-faces of a
//! complex, whose complements are the facets of its dual. Both list their results in an order
//! that is the same on every run, for any number of threads and for any memory budget, unless
//! [`Transversals::in_any_order`] is asked for.
//!
//! A search runs on threads of its own, as many as the current `rayon` pool has, and one more may
//! build a decision diagram beside it. They all end before the call returns, or for an iterator,
//! when it is dropped. `docs/duals.md` maps the engines.

mod block;
mod boxes;
mod count;
mod diagram;
mod engine;
mod goal;
mod ideal;
mod iter;
mod method;
mod product;
mod race;
mod reader;
mod search;
mod stanley_reisner;
mod stop;
#[cfg(test)]
mod tests;
mod transversals;
mod walk;
mod walker;

pub use boxes::{Span, box_size};
pub use ideal::IdealDual;
pub use iter::Iter;
pub use method::Method;
pub use stanley_reisner::{dual_complex, stanley_reisner_complex, stanley_reisner_ideal};
pub use transversals::Transversals;
