//! Titles, captions and notes as terminal text.

use crate::figures::text::{Role, Text};
use crate::session::caption::{self, Span};

/// A caption or a title, with its mathematics in Unicode and its keys in their style.
pub fn marked_up(source: &str) -> Text {
    let styled = |span: &Span| {
        let role = match span {
            Span::Key(_) => Role::Key,
            Span::Strong(_) => Role::Strong,
            Span::Emphasis(_) => Role::Emphasis,
            Span::Words(_) | Span::Math(_) | Span::Display(_) => Role::Plain,
        };
        role.on(span.unicode())
    };
    caption::parse(source).iter().map(styled).collect()
}
