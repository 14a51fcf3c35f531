//! Searches that count sets faster than any search that could list them.

pub(super) mod independent;
pub(super) mod volume;
