//! Where a statement ends that has not been parsed, by its brackets, blocks and lines.

use super::lexer::{Kind, Lexer, Token};
use crate::formats::read::prelude::*;

/// The end of the statement that starts where `lexer` is. One that never ends is an error, since
/// it would hide the rest of the script.
pub(super) fn end_of_statement(mut lexer: Lexer, progress: &Progress) -> Parsed<usize> {
    let first = lexer.next_token();
    let (dialect, table) = (lexer.dialect, lexer.dialect.table);
    let is_indented_block =
        dialect.has(Feature::Methods) && dialect.lists(table.block_openers, first.text);
    let margin = if is_indented_block { column(lexer.text, first.start) } else { 0 };
    let (mut brackets, mut blocks, mut token) = (Vec::new(), Vec::new(), first);
    loop {
        progress.afford(brackets.len() + blocks.len(), 2 * size_of::<Token>())?;
        // In Julia a word inside brackets belongs to a comprehension or an index.
        let counts_blocks = !dialect.has(Feature::Methods) && brackets.is_empty();
        match token.kind {
            Kind::Unclosed => {
                return fault(token.start..token.start + 1, Cause::UnclosedString);
            }
            Kind::Open => brackets.push(token),
            Kind::Close => _ = brackets.pop(),
            Kind::Word if counts_blocks && dialect.lists(table.block_openers, token.text) => {
                blocks.push(token);
            }
            Kind::Word if counts_blocks && dialect.lists(table.block_closers, token.text) => {
                _ = blocks.pop();
            }
            _ => {}
        }
        let next = lexer.next_token();
        let has_ended = match brackets.last().or(blocks.last()) {
            Some(open) if next.kind == Kind::End => return fault(open.span(), Cause::NotClosed),
            Some(_) => false,
            None if next.kind == Kind::End => true,
            None if is_indented_block => {
                next.starts_line && column(lexer.text, next.start) <= margin
            }
            None => next.kind == Kind::Semicolon || ends_between(&lexer, first, token, next),
        };
        if has_ended {
            return Ok(token.span().end);
        }
        token = next;
    }
}

fn column(text: &str, at: usize) -> usize {
    at - text[..at].rfind(is_newline).map_or(0, |end| end + 1)
}

/// Whether the statement that starts with `first` ends between two tokens outside all brackets.
fn ends_between(lexer: &Lexer, first: Token, last: Token, next: Token) -> bool {
    let dialect = lexer.dialect;
    if dialect.has(Feature::BracedBlocks) && dialect.is_keyword(first.text) {
        return last.text == "}";
    }
    next.starts_line
        && if dialect.has(Feature::Application) {
            let is_complete =
                last.ends_operand() && !dialect.is_keyword(last.text) || last.kind == Kind::Comma;
            is_complete && !dialect.lists("then else do list when", next.text)
        } else if dialect.has(Feature::LinesEndStatements) {
            dialect.has(Feature::Methods) || last.ends_operand() || matches!(last.text, "'" | "...")
        } else {
            // A line of output has no semicolon, and must not swallow the declaration after it.
            dialect.lists(dialect.table.types, next.text) && { *lexer }.next_token().kind
                == Kind::Word
        }
}
