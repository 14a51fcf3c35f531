//! Declarations, definitions and the generators or facets that stand on their own.

use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::sets::Place;
use crate::formats::read::entries::Entries;
use crate::formats::read::prelude::*;
use crate::formats::read::word::is_plain_name;

/// How Sage prints a complex.
const PRINTED_COMPLEX: &str = "Simplicial complex with vertex set";
/// The decorated names that can be used again. Each is tried at every word.
const DECORATED: usize = 64;

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

fn is_ring(action: &Action) -> bool {
    let value = match action {
        Action::Assign { value, .. } => Some(value),
        Action::Bare(entries) => entries.first(),
        _ => None,
    };
    value.is_some_and(|value| matches!(value.node, Node::Ring(_)))
}

/// The length of a name such as `I`, `\mathcal{F}(\Delta)` or `manifold_2_12_#59`, if one is here
/// and could be defined.
fn name_length(lexer: &Lexer) -> Option<usize> {
    let window = lexer.window(120);
    let bytes = window.as_bytes();
    let (mut depth, mut ends) = (0, 0..bytes.len());
    let length = ends.find(|&at| match bytes[at] {
        b'{' | b'}' => {
            depth += if bytes[at] == b'{' { 1 } else { -1 };
            false
        }
        b',' => depth <= 0,
        b'#' => !bytes.get(at + 1).is_some_and(u8::is_ascii_digit),
        b'\\' => window[at..].starts_with("\\coloneqq"),
        byte => b"; \t\n\r=:&$%\"".contains(&byte),
    })?;
    let (name, after) = window.split_at(length);
    let after = after.trim_start();
    if !after.starts_with(['=', ':', '&', '\\']) {
        return None;
    }
    // The names of a census may be anything, such as `3_14_1`.
    let is_of_census = after.trim_start_matches([':', '=', ' ', '\n']).starts_with("[[");
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || "\\_∆".contains(c));
    let signs = ["\\subset", "angle\\", "\\langle", "\\rangle", "⊂", "⊆"];
    let has_syntax = signs.iter().any(|sign| name.contains(sign));
    (length > 0 && (starts_well || is_of_census) && !has_syntax).then_some(length)
}

impl<'a> Parser<'a> {
    /// The statements of the whole text. A ring that follows its ideal is put before it.
    pub fn statements(mut self, notes: &mut Notes) -> Parsed<Vec<Statement<'a>>> {
        self.notes = std::mem::take(notes);
        let mut statements = Vec::new();
        loop {
            self.lexer.peek_past_separators();
            // A full stop may end a sentence that was pasted.
            let ends_sentence = |lexer: &mut Lexer| {
                lexer.eat(".")
                    && (lexer.is_latex && !lexer.rest().starts_with(is_in_number)
                        || lexer.peek_past_lines() == Token::End)
            };
            if self.lexer.attempt(|lexer| ends_sentence(lexer).then_some(())).is_some() {
                continue;
            }
            if self.lexer.peek() == Token::End {
                *notes = self.notes;
                return Ok(statements);
            }
            let start = self.lexer.at;
            if self.lexer.peek() == Token::Subset || self.sees_ring_after_ideal() {
                let place = if self.has_ring {
                    statements.len().saturating_sub(1)
                } else {
                    self.leading_numbers(&statements)
                };
                if let Some(ring) = self.ring_after_ideal()? {
                    let span = ring.span;
                    statements.insert(place, Action::Bare(vec![ring]).at(span));
                }
            } else if self.dialect.has(Feature::SpacedGenerators) && self.lexer.byte() == b'(' {
                statements.extend(self.newer_monos()?);
            } else {
                let (had_ring, action) = (self.has_ring, self.action()?);
                // A sentence may name its ring last, as in "$I = (x)$ in $k[x,y]$".
                let is_late = self.lexer.is_latex && !had_ring && is_ring(&action);
                let place =
                    if is_late { self.leading_numbers(&statements) } else { statements.len() };
                statements.insert(place, action.at(Span::new(start, self.lexer.at)));
            }
            self.progress.afford(statements.len(), 8 * size_of::<Statement>())?;
        }
    }

    /// How many statements at the start only bind numbers, which a ring may need.
    fn leading_numbers(&self, statements: &[Statement]) -> usize {
        let binds_number = |statement: &&Statement| {
            matches!(&statement.action, Action::Assign { target, .. }
                if target.word().is_some_and(|name| self.numbers.contains(name)))
        };
        statements.iter().take_while(binds_number).count()
    }

    fn action(&mut self) -> Parsed<Action<'a>> {
        if self.lexer.eat("vars") {
            self.lexer.peek();
            self.lexer.eat_any(&[":", "="]);
            return self.variables(None).map(Action::Variables);
        }
        if self.lexer.eat("vertices") {
            return self.ground_set().map(Action::Vertices);
        }
        if self.lexer.eat(PRINTED_COMPLEX) {
            let vertices = self.ground_set()?;
            self.lexer.expect("and facets")?;
            return Ok(Action::Vertices(vertices));
        }
        let target = self.defined_name();
        self.lexer.peek_past_lines();
        let is_ring = self.sees_ring();
        let Some(target) = target else {
            let items = if is_ring { vec![self.ring()?] } else { self.entries(Place::Bare)? };
            return Ok(Action::Bare(items));
        };
        let value = if is_ring { self.ring()? } else { Expr::tuple(self.entries(Place::Named)?) };
        if let Node::Word(name) = &target.node {
            let spelling = &self.lexer.text[target.span];
            if spelling.split_once('[').is_some_and(|(list, _)| self.bound.contains(list)) {
                return fault(target.span, Cause::AssignedEntry);
            }
            if name == spelling && !is_plain_name(name) && self.decorated.len() < DECORATED {
                self.decorated.push(spelling);
            }
            self.has_ground_set |= name == "V" && matches!(value.node, Node::Sets(_));
            if self.is_number(&value) {
                self.numbers.insert(name.clone());
            } else {
                self.numbers.remove(name);
            }
            self.bound.insert(name.clone());
        }
        Ok(Action::Assign { target, value, manner: Manner::Plain })
    }

    /// Passes `name =`, if that is here.
    pub(super) fn defined_name(&mut self) -> Option<Expr<'a>> {
        let before = self.lexer;
        let span = Span::new(before.at, before.at + name_length(&before)?);
        let mut after = before;
        after.at = span.end;
        after.peek();
        (!after.sees("=>") && after.eat_any(&["::=", ":=", "=", "\\coloneqq"])).then_some(())?;
        // `I_{1}` and `I_1` are one name.
        let depth = self.depth;
        let name = match self.name(true) {
            Ok(Some(Expr { node: Node::Word(word), .. })) if self.lexer.at == span.end => word,
            _ => Cow::Borrowed(&before.text[span]),
        };
        (self.lexer, self.depth) = (after, depth);
        Some(Expr::new(Node::Word(name), span))
    }

    fn sees_definition(&mut self) -> bool {
        let start = self.lexer;
        let is_definition = self.defined_name().is_some();
        self.lexer = start;
        is_definition
    }

    /// Whether a definition starts here, although only LaTeX's layout parts it from the operand
    /// that ends at `end`.
    pub(super) fn sees_next_definition(&mut self, end: usize) -> bool {
        self.lexer.is_latex && self.lexer.at > end + 1 && self.sees_definition()
    }

    fn sees_other_statement(&mut self) -> bool {
        let sees_keyword = ["vars", "vertices"].iter().any(|word| self.lexer.sees(word));
        sees_keyword
            || self.lexer.byte() == b'.' && self.lexer.peek() != Token::Dots
            || self.sees_definition()
            || self.sees_ring()
            || self.sees_ring_after_ideal()
    }

    /// The entries of a statement, of which there is at least one. Those of a definition go on
    /// only after a comma.
    fn entries(&mut self, place: Place) -> Parsed<Vec<Expr<'a>>> {
        let (mut entries, start) = (Entries::default(), self.lexer.at);
        loop {
            let entry = self.entry(Some(place))?;
            let is_dots = matches!(entry.node, Node::Dots { .. });
            let needs_separator = !is_dots && !matches!(entry.node, Node::Sets(_));
            let end = entry.span.end;
            entries.push(self.lexer.text, entry, self.progress)?;
            let token = self.lexer.peek();
            match token {
                Token::Close => return fault(self.lexer.bump(), Cause::NeverOpened),
                Token::Comma | Token::Newline | Token::End | Token::Dots | Token::Subset => {}
                _ if !needs_separator
                    || self.has_left_formula(end)
                    || self.sees_other_statement() => {}
                _ => return self.lexer.expected("`,` or the end of the line"),
            }
            let is_joined = is_dots || token == Token::Dots || self.lexer.byte() == b',';
            let goes_on = place == Place::Bare || is_joined;
            if !goes_on
                || matches!(self.read_ahead(&mut entries)?, Token::End | Token::Subset)
                || self.sees_other_statement()
            {
                let entries = entries.finish();
                // The statement ends with its last entry, before any comment.
                self.lexer.at = entries.last().map_or(end, |last| last.span.end);
                self.note_lost_brackets(&self.lexer.text[start..self.lexer.at]);
                return Ok(entries);
            }
        }
    }

    /// Text that is copied from a PDF often has h and i in place of ⟨ and ⟩.
    fn note_lost_brackets(&mut self, list: &str) {
        let inside = list.strip_prefix('h').and_then(|rest| rest.strip_suffix('i'));
        if inside.is_some_and(|inside| inside.contains(',') && !inside.contains(['h', 'i'])) {
            self.notes.push(
                "`h` and `i` were read as variables; if they stand for ⟨ and ⟩, write ( and )",
            );
        }
    }

    /// `(monomial-ideal-with-order (lex-order x y) x^2 y)`.
    fn newer_monos(&mut self) -> Parsed<[Statement<'a>; 2]> {
        let open = self.open()?;
        self.lexer.expect("monomial-ideal-with-order")?;
        let order = self.open()?;
        self.lexer.peek_past_lines();
        self.lexer.take_while(|c| c.is_ascii_alphabetic() || c == '-');
        let action = Action::Variables(self.variables(Some(&order))?);
        let ring = action.at(Span::new(order.span.start, self.lexer.at));
        let generators = Node::Group(Bracket::Square, self.list(&open, None)?);
        let span = Span::new(open.span.start, self.lexer.at);
        Ok([ring, Action::Bare(vec![Expr::new(generators, span)]).at(span)])
    }
}
