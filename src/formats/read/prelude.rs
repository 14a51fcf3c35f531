//! What nearly every stage of the reader uses.

pub(super) use super::cause::Cause;
pub(super) use super::dialect::{Dialect, Feature, Meaning, Operation};
pub(super) use super::fault::{Fault, Parsed, fault, located, shortened};
pub(super) use super::options::{ReadOptions, Remedy};
pub(super) use super::raw::{Notes, Raw};
pub(super) use super::span::Span;
pub(super) use crate::formats::Format;
pub(super) use crate::support::rows::Rows;
pub(super) use crate::{Limit, Names, Power, Progress, Vertex};
