//! The parser for the scripts of computer algebra systems. One grammar serves them all, with the
//! comments, operators and blocks that the table of its dialect lists.
//!
//! ```text
//! statement := type? list (assign list)? end | ring declaration | anything else up to its end
//! list      := entry ("," entry)*
//! entry     := name ("=" | "=>") operation | "..." | operation
//! operation := "-"? postfix (operator operation)*       by the dialect's precedence
//! postfix   := primary ("(" list ")" | "[" list "]" | "." name | ("^" | "_" | "#") primary)*
//! primary   := number | string | name | open list? close
//! ```
//! A statement that does not fit, such as a loop, is no error. It is kept as its span. Every
//! statement comes with the names that it might change, should it not be evaluated.

mod declarations;
mod effects;
mod expression;
mod extent;
mod heading;
mod lexer;
mod parser;
mod statement;

pub(crate) use lexer::{Kind, Lexer, Token};
pub(crate) use parser::Parser;
