//! The parser for mathematics as it is typed: our own syntax, LaTeX and Monos.
//!
//! ```text
//! text      := statement*
//! statement := "vars" names | "vertices" labels | (name "=")? ring
//!            | name "=" entry ("," entry)* ("⊂" ring)? | entry+ ("⊂" ring)?
//! entry     := sets | "…" | colon
//! colon     := sum (":" sum)*
//! sum       := meet (("+" | "-") meet)*
//! meet      := product ("∩" product)*
//! product   := factor (("*" | "·")? (factor | "⋯"))*
//! factor    := "-"? primary (("^" | "**") exponent | superscript)*
//! primary   := number | word subscript* | function "(" entry* ")" | "√" primary
//!            | open entry* close
//! sets      := set+ | open set* close | "void"
//! set       := open (label | "…")* close | "∅"
//! clauses   := ("for" name "in" colon ".." colon | "if" condition)+
//! condition := all ("or" all)*
//! all       := test ("and" test)*
//! test      := "not" test | colon (("==" | "!=" | "<" | "<=" | ">" | ">=") colon)?
//! ```
//! Commas, semicolons and the ends of lines all part entries. Any bracket may have clauses before
//! its end, and a product of numbers may have `/`.

mod conditions;
mod expression;
mod families;
mod lexer;
mod names;
mod parser;
mod rings;
mod sets;
mod statement;

pub(crate) use parser::Parser;
