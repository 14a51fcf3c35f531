//! What a statement defines, judged by its first tokens.

use super::lexer::{Kind, Lexer, Token};
use crate::formats::read::prelude::*;

/// The name that is defined, and the parameters if it is a function.
pub(super) fn heading(mut lexer: Lexer<'_>) -> (Effects<'_>, Vec<&str>) {
    let (dialect, table) = (lexer.dialect, lexer.dialect.table);
    let tokens = std::iter::repeat_with(|| lexer.next_token()).take(40);
    let is_prefix =
        |token: &Token| dialect.lists(table.prefixes, token.text) || token.text == "static";
    let tokens: Vec<Token> = tokens.skip_while(is_prefix).collect();
    let [first, second, rest @ ..] = &tokens[..] else { return Default::default() };
    let in_list =
        |token: &&Token| matches!(token.kind, Kind::Word | Kind::Comma) || token.text == "(";
    let list = &rest[..rest.iter().take_while(in_list).count()];
    let after =
        rest[list.len()..].iter().find(|token| token.kind != Kind::Close).map(|token| token.text);
    let (target, is_function) = if dialect.lists(table.definers, first.text) {
        (Some(second.text), true)
    } else if dialect.lists(table.types, first.text) {
        ((second.kind == Kind::Word).then_some(second.text), false)
    } else if first.kind == Kind::Word && dialect.lists(table.assignments, second.text) {
        // `f = x -> …`, `f = (x, y) -> …` or `f := function(x) …`.
        let has_arrow = after == Some("->")
            && (list.len() <= 1 || list[0].text == "(")
            && !dialect.has(Feature::Sigils);
        let has_keyword = rest.first().is_some_and(|own| dialect.lists(table.definers, own.text));
        (Some(first.text), has_arrow || has_keyword)
    } else {
        // Julia's `f(x) = …`.
        let is_short =
            dialect.has(Feature::TypeParameters) && second.text == "(" && after == Some("=");
        (is_short.then_some(first.text), is_short)
    };
    let parameters = list.iter().map(|token| token.text).filter(|_| is_function).collect();
    (Effects { first: first.text, target, is_function, ..Effects::default() }, parameters)
}
