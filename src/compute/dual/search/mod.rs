//! The searches that list boxes, each in a file of its own behind the trait `Search`.
//!
//! Saved sessions and scripts name rows by their number, so the order in which a search reports
//! its boxes must never change.

pub(super) mod corners;
pub(super) mod dense;
pub(super) mod faces;
pub(super) mod graph;
mod index;
pub(super) mod lists;
pub(super) mod sparse;
pub(super) mod sweep;
