//! What every layer needs and none owns: bit sets, rows, progress, limits and errors.

pub(crate) mod bits;
pub(crate) mod claim;
pub(crate) mod counting;
pub(crate) mod error;
pub(crate) mod lanes;
pub(crate) mod limits;
pub(crate) mod memo;
pub(crate) mod methods;
pub(crate) mod once;
pub(crate) mod parallel;
#[cfg(feature = "cli")]
pub(crate) mod process;
pub(crate) mod progress;
pub(crate) mod quota;
pub(crate) mod random;
pub(crate) mod rows;
pub(crate) mod threads;
