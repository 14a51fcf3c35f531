//! The ways in which a computation stops without a result.

use bytesize::ByteSize;

use crate::limits::Limit;

/// The result of a computation that may be stopped or refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Progress::cancel`](crate::Progress::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The work would pass the memory budget.
    #[error("this needs more than the memory budget of {}; raise it with --memory", ByteSize(*.budget))]
    Memory {
        /// The budget in bytes.
        budget: u64,
    },
    /// The input or the result is past a fixed limit.
    #[error("past the limit of {0}")]
    Limit(Limit),
    /// An argument does not meet the conditions of the function; the text says which.
    #[error("{0}")]
    Invalid(String),
}

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }
}
