//! What a question to the worker gives: a result, or the reason why there is none.

use std::ops::Deref;
use std::sync::Arc;
use std::time::Duration;

use crate::{Error, Status};

/// A result, with the generation of the job that made it.
pub struct Done<T> {
    pub(super) generation: u64,
    pub(super) value: Arc<T>,
}

impl<T> Done<T> {
    /// A part of the result, under the same generation.
    pub fn part<U>(&self, value: impl Into<Arc<U>>) -> Done<U> {
        Done { generation: self.generation, value: value.into() }
    }
}

impl<T> From<Done<T>> for Arc<T> {
    fn from(done: Done<T>) -> Self {
        done.value
    }
}

impl<T> Clone for Done<T> {
    fn clone(&self) -> Self {
        Self { generation: self.generation, value: self.value.clone() }
    }
}

impl<T> PartialEq for Done<T> {
    fn eq(&self, other: &Self) -> bool {
        self.generation == other.generation
    }
}

impl<T> Deref for Done<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// A job that is running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Activity {
    pub status: Status,
    pub elapsed: Duration,
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Missing {
    Busy(Activity),
    Failed(String),
    /// By the user.
    Cancelled,
    /// No text has been read yet.
    NoInput,
}

impl From<anyhow::Error> for Missing {
    fn from(error: anyhow::Error) -> Self {
        let is = |wanted: fn(&Error) -> bool| {
            // A wrapper that shows only its cause's message is not part of the chain of sources.
            error.chain().any(|cause| {
                match (cause.downcast_ref(), cause.downcast_ref(), cause.downcast_ref()) {
                    (Some(own), ..)
                    | (_, Some(crate::formats::ReadError::Stopped(own)), _)
                    | (.., Some(crate::formats::WriteError::Stopped(own))) => wanted(own),
                    _ => false,
                }
            })
        };
        if is(|own| matches!(own, Error::Cancelled)) {
            Self::Cancelled
        } else {
            Self::Failed(format!("{error:#}"))
        }
    }
}

impl From<Error> for Missing {
    fn from(error: Error) -> Self {
        anyhow::Error::from(error).into()
    }
}

pub type Outcome<T> = Result<T, Missing>;

pub fn refuse<T>(cause: impl Into<String>) -> Outcome<T> {
    Err(Missing::Failed(cause.into()))
}
