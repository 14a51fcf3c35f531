//! What most stages of the reader use.

pub(super) use std::borrow::Cow;
pub(super) use std::rc::Rc;

pub(super) use itertools::Itertools;
pub(super) use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use super::cause::Cause;
pub(super) use super::contents::{Contents, Entry, Found};
pub(super) use super::dialect::{Dialect, Feature, Meaning, Operation};
pub(super) use super::fault::{Fault, Parsed, expected, fault, located, shortened};
pub(super) use super::labels::Labels;
pub(super) use super::options::{Assignment, ReadOptions, Remedy, Sets};
pub(super) use super::ranges;
pub(super) use super::raw::{Notes, Raw};
pub(super) use super::span::Span;
pub(super) use super::text::{Line, content_lines, is_newline, is_space, start_of, starts_comment};
pub(super) use super::tree::{Action, Bracket, Effects, Expr, Label, Link, Manner, Node};
pub(super) use super::tree::{Operator, SetList, Statement};
pub(super) use super::word::{is_letter, is_word_character, looks_like_variables, pieces};
pub(super) use crate::formats::Format;
pub(super) use crate::formats::notation::{SUBSCRIPTS, SUPERSCRIPTS, is_numeral, printable};
pub(super) use crate::support::rows::Rows;
pub(super) use crate::{Error, Limit, Names, Power, Progress, Vertex};
