//! Hypergraphs as `HyperBench` lists them: `E1 (p,q,r), E2 (r,s).`, with `%` before comments.

use super::Input;
use super::numbered::hypergraph;
use super::records::{Word, skip_blank};
use crate::formats::read::prelude::*;
use crate::formats::read::text::is_keyword;

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn name(&mut self) -> Parsed<Word<'a>> {
        let start = skip_blank(self.text, self.at);
        let rest = &self.text[start..];
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "_:;.[]".contains(c));
        self.at = self.text.len() - after.len();
        if self.at == start {
            return fault(start..start + 1, Cause::Lacks("the name of an edge or a vertex".into()));
        }
        Ok(Word { text: &self.text[start..self.at], start })
    }

    /// Passes one of two marks, and tells whether it was the first.
    fn either(&mut self, first: char, second: char) -> Parsed<bool> {
        let at = skip_blank(self.text, self.at);
        if !self.text[at..].starts_with([first, second]) {
            return fault(at..at + 1, Cause::Lacks(format!("`{first}` or `{second}`")));
        }
        self.at = at + 1;
        Ok(self.text[at..].starts_with(first))
    }

    /// Reads one edge, and gives its name.
    fn edge(&mut self, mut add: impl FnMut(Word<'a>) -> Parsed<()>) -> Parsed<&'a str> {
        let name = self.name()?;
        self.at = skip_blank(self.text, self.at);
        if !self.text[self.at..].starts_with('(') {
            return fault(
                name.span(),
                Cause::Lacks("the vertices of this edge, in round brackets".into()),
            );
        }
        self.at += 1;
        add(self.name()?)?;
        while self.either(',', ')')? {
            add(self.name()?)?;
        }
        Ok(name.text)
    }
}

/// Whether the text starts with two edges of different names and ends in `).`. Variables with
/// subscripts, such as `x(1,2), y(3).`, have only numbers in their brackets and short names.
pub(super) fn detect(text: &str, start: usize) -> bool {
    let (mut scanner, mut has_word) = (Scanner { text, at: start }, false);
    let mut look = |vertex: Word| {
        has_word |= vertex.text.contains(char::is_alphabetic);
        Ok(())
    };
    let Ok(first) = scanner.edge(&mut look) else { return false };
    let Ok(second) = scanner.either(',', '.').and_then(|_| scanner.edge(&mut look)) else {
        return false;
    };
    let ends = text.rfind(").").is_some_and(|end| skip_blank(text, end + 2) == text.len());
    ends && first != second && !is_keyword(first) && (has_word || first.len() > 1)
}

pub(super) fn read(input: Input) -> Parsed<Raw> {
    let Input { text, start, options, progress } = input;
    let (mut scanner, mut labels) = (Scanner { text, at: start }, Labels::default());
    loop {
        scanner.edge(|vertex| labels.add(vertex.text, vertex.span()))?;
        labels.end_set(progress)?;
        if !scanner.either(',', '.')? {
            break;
        }
    }
    let end = skip_blank(text, scanner.at);
    if end < text.len() {
        return fault(end..end + 1, Cause::PastFullStop);
    }
    Ok(hypergraph(labels.finish(), options))
}
