//! Sets of vertices in brackets of any kind. Commas, semicolons and spaces all part labels.

use super::lexer::{Lexer, Token};
use super::parser::{Open, Parser};
use crate::formats::read::numbered_sets;
use crate::formats::read::prelude::*;

/// Where sets may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// On their own. Further sets of the same complex may follow, on any line.
    Bare,
    /// After `name =`. Further sets follow after commas.
    Named,
    /// As an argument, which a comma ends.
    Argument,
}

/// What ends a list of labels.
#[derive(Clone, Copy)]
enum End<'o> {
    Bracket(&'o Open),
    Statement,
    /// `|`, in a list of chains.
    Bar,
    /// The end of the text, which is where the `for` of a family is.
    Text,
}

/// What the bracket that is next in `lexer` starts with.
fn inside(mut lexer: Lexer) -> (Token, Lexer) {
    lexer.peek();
    lexer.bump();
    (lexer.peek_past_lines(), lexer)
}

/// Whether two numbers, or a number and a comma, are next.
fn starts_with_numbers(mut lexer: Lexer) -> bool {
    !lexer.digits().is_empty() && matches!(lexer.peek_past_lines(), Token::Comma | Token::Dots)
}

/// Whether the bracket that is next holds sets, and not labels. `[]` is an empty list of sets.
fn encloses_sets(lexer: Lexer) -> bool {
    let (first, inner) = inside(lexer);
    matches!(first, Token::Open(..) | Token::EmptySet) || inner.byte() == b']'
}

/// Whether exactly three brackets open next, as in `[[[1,2]], [[2,3]]]`.
fn encloses_complexes(mut lexer: Lexer) -> bool {
    let mut opens =
        || matches!(lexer.peek_past_lines(), Token::Open(..)) && !lexer.bump().is_empty();
    opens() && opens() && opens() && !opens()
}

impl<'a> Parser<'a> {
    /// Whether sets of vertices start here, and not an ideal.
    pub(super) fn sees_sets(&mut self, place: Place) -> bool {
        let (bracket, close) = match self.lexer.peek() {
            Token::EmptySet => return true,
            Token::Word => return !self.has_ring && self.lexer.sees("void"),
            Token::Open(bracket, close) if !self.dialect.has(Feature::SpacedGenerators) => {
                (bracket, close)
            }
            _ => return false,
        };
        let (first, inner) = inside(self.lexer);
        let is_round = matches!(bracket, Bracket::Round | Bracket::Angle);
        let expects_ideal = self.has_ring && place != Place::Argument;
        match first {
            Token::Open(Bracket::Round, _) if is_round || expects_ideal => {
                return !self.has_ring && starts_with_numbers(inside(inner).1)
                    || self.has_ground_set && !self.has_ring && self.is_lone_set(inner, ")");
            }
            Token::Open(Bracket::Curly | Bracket::Square, close) if expects_ideal => {
                return self.holds_labels(inside(inner).1, close);
            }
            Token::Open(Bracket::Angle, _) if is_round => return false,
            Token::Open(..) | Token::EmptySet => return true,
            _ => {}
        }
        if is_round {
            return !self.has_ring
                && (starts_with_numbers(inner)
                    || self.has_ground_set && self.is_lone_set(self.lexer, close));
        }
        // In a ring, `[1]` is the unit ideal and `[x, y]` has generators.
        let is_number = first == Token::Number
            && (starts_with_numbers(inner) || place == Place::Named || inner.byte() > b'1');
        let holds_labels = match self.loops_ahead(inner) {
            Some(loops) => {
                let mut entries = inner;
                entries.text = &inner.text[..loops.start];
                self.with_loops(&loops, |this| this.holds_labels(entries, close))
            }
            None => self.holds_labels(inner, close),
        };
        (!expects_ideal || is_number) && (first == Token::Quote || holds_labels)
    }

    /// Whether no power or product of variables comes before `close`.
    fn holds_labels(&self, inner: Lexer, close: &str) -> bool {
        let (window, mut has_power) = (inner.window(4096), false);
        let (mut is_quoted, mut is_escaped, mut is_comment) = (false, false, false);
        let end = window.char_indices().find(|&(at, c)| {
            is_comment = c != '\n' && (is_comment || starts_comment(window, at) && !is_quoted);
            is_quoted ^= c == '"' && !is_escaped && !is_comment;
            is_escaped = c == '\\' && !is_escaped;
            let is_code = !is_quoted && !is_comment;
            has_power |= is_code && (matches!(c, '^' | '*' | '·') || SUPERSCRIPTS.contains(&c));
            is_code && window[at..].starts_with(close)
        });
        !has_power || self.is_arithmetic(&window[..end.map_or(window.len(), |(at, _)| at)])
    }

    /// Whether the bracket that is next holds labels alone, and is no operand.
    fn is_lone_set(&self, lexer: Lexer, close: &str) -> bool {
        let mut inner = inside(lexer).1;
        let Some(length) = inner.window(4096).find(close) else { return true };
        let is_flat = !inner.rest()[..length].contains('(') && self.holds_labels(inner, close);
        inner.at += length + close.len();
        let next = inner.peek();
        is_flat && (next.ends_entry() || matches!(next, Token::Open(..) | Token::Other))
    }

    /// The sets that start here: those in one enclosing bracket, or a row of single ones.
    pub(super) fn sets(&mut self, place: Place) -> Parsed<Expr<'a>> {
        if encloses_complexes(self.lexer) {
            let open = self.open()?;
            let complexes = Node::Group(open.bracket, self.list(&open, Some(Place::Argument))?);
            return Ok(self.since(open.span.start, complexes));
        }
        let (start, mut sets) = (self.lexer.at, SetList::new(self.lexer.text, true));
        let mut row = Vec::new();
        if self.lexer.peek() == Token::EmptySet {
            self.lexer.bump();
        } else if self.lexer.eat("void") {
        } else if encloses_sets(self.lexer) {
            let open = self.open()?;
            if let Some(loops) = self.loops_ahead(self.lexer) {
                let family = self.family(&open, &loops, Self::repeated_sets)?;
                let label = sets.computed(family);
                sets.rows.push([label]);
            } else {
                while let token = self.lexer.peek_past_separators()
                    && !self.closes(&open, token)?
                {
                    self.read_sets_ahead(&mut sets, &mut row)?;
                    self.set(&mut sets, &mut row)?;
                }
            }
        } else {
            sets.is_enclosed = false;
            self.set(&mut sets, &mut row)?;
            while self.passes_to_next_set(place) {
                self.read_sets_ahead(&mut sets, &mut row)?;
                self.set(&mut sets, &mut row)?;
            }
        }
        Ok(self.since(start, Node::Sets(Rc::new(sets))))
    }

    /// The sets before the `for` of a complex.
    fn repeated_sets(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let (start, mut sets) = (self.lexer.at, SetList::new(self.lexer.text, true));
        while self.lexer.peek_past_separators() != Token::End {
            self.set(&mut sets, &mut Vec::new())?;
        }
        Ok(vec![self.since(start, Node::Sets(Rc::new(sets)))])
    }

    /// The labels before the `for` of a set.
    fn repeated_labels(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let (start, mut sets) = (self.lexer.at, SetList::new(self.lexer.text, false));
        let mut row = Vec::new();
        self.labels(End::Text, &mut sets, &mut row)?;
        sets.rows.push(row);
        Ok(vec![self.since(start, Node::Sets(Rc::new(sets)))])
    }

    fn read_sets_ahead(&mut self, sets: &mut SetList<'a>, row: &mut Vec<Label>) -> Parsed<()> {
        let Lexer { text, at, .. } = self.lexer;
        self.lexer.at = numbered_sets::read_ahead(text, at, sets, row, self.progress)?;
        Ok(())
    }

    /// Moves on to the next set of a row, if there is one.
    fn passes_to_next_set(&mut self, place: Place) -> bool {
        let mut ahead = self.lexer;
        let goes_on = match place {
            Place::Argument => false,
            Place::Named => ahead.peek() != Token::Newline && ahead.byte() != b';',
            Place::Bare => true,
        };
        let is_set = goes_on
            && match ahead.peek_past_separators() {
                Token::EmptySet => true,
                Token::Open(Bracket::Round | Bracket::Angle, close) => {
                    starts_with_numbers(inside(ahead).1) || self.is_lone_set(ahead, close)
                }
                Token::Open(..) => !encloses_sets(ahead),
                _ => false,
            };
        if is_set {
            self.lexer = ahead;
        }
        is_set
    }

    /// Appends the set that is here; `row` is space to work in.
    fn set(&mut self, sets: &mut SetList<'a>, row: &mut Vec<Label>) -> Parsed<()> {
        let start = self.lexer.at;
        if self.lexer.peek() == Token::EmptySet {
            self.lexer.bump();
        } else {
            let open = self.open()?;
            // `{a for i in 1..3}` repeats nothing that varies, and is a set of seven labels.
            let rest = &self.lexer.text[self.lexer.at..];
            match self
                .loops_ahead(self.lexer)
                .filter(|own| own.occur_in(&rest[..own.start - self.lexer.at]))
            {
                Some(loops) => {
                    row.push(sets.computed(self.family(&open, &loops, Self::repeated_labels)?));
                }
                None => self.labels(End::Bracket(&open), sets, row)?,
            }
        }
        sets.rows.push(row.drain(..));
        located(Limit::GENERATORS.check(sets.rows.len()), start..self.lexer.at)?;
        Ok(self.progress.afford(sets.rows.bytes() + 2 * size_of_val(&*sets.expressions), 1)?)
    }

    /// Labels in brackets, or up to the end of the statement, as a list of one set.
    pub fn ground_set(&mut self) -> Parsed<SetList<'a>> {
        let (mut sets, mut row) = (SetList::new(self.lexer.text, false), Vec::new());
        self.lexer.peek();
        self.lexer.eat_any(&[":=", ":", "="]);
        if let Token::Open(..) = self.lexer.peek() {
            self.set(&mut sets, &mut row)?;
        } else {
            self.labels(End::Statement, &mut sets, &mut row)?;
            sets.rows.push(row);
        }
        self.has_ground_set = true;
        Ok(sets)
    }

    /// A whole text of lists of labels, parted by `|`.
    pub fn chains(&mut self) -> Parsed<SetList<'a>> {
        let (mut sets, mut row) = (SetList::new(self.lexer.text, false), Vec::new());
        while self.lexer.peek_past_lines() != Token::End {
            self.labels(End::Bar, &mut sets, &mut row)?;
            sets.rows.push(row.drain(..));
        }
        Ok(sets)
    }

    fn labels(&mut self, end: End, sets: &mut SetList<'a>, row: &mut Vec<Label>) -> Parsed<()> {
        let mut ends_range = false;
        loop {
            if !ends_range {
                self.plain_numbers(row)?;
            }
            if self.passes_end(end)? {
                return Ok(());
            }
            let is_dots = self.lexer.peek() == Token::Dots;
            let label =
                if is_dots { sets.computed(self.dots()) } else { self.label(sets, ends_range)? };
            row.push(label);
            ends_range = is_dots;
            self.progress.afford(row.len(), size_of::<Expr>())?;
        }
    }

    /// Appends the labels that are numbers with a comma, a bracket or a number after them. In a
    /// large file those are all.
    fn plain_numbers(&mut self, row: &mut Vec<Label>) -> Parsed<()> {
        let bytes = self.lexer.text.as_bytes();
        let after = |at: usize, is_passed: fn(&u8) -> bool| {
            at + bytes[at..].iter().take_while(|byte| is_passed(byte)).count()
        };
        loop {
            let start = after(self.lexer.at, |&byte| byte == b' ');
            let end = after(start, u8::is_ascii_digit);
            let next = after(end, |&byte| byte == b' ');
            if start == end || !matches!(bytes.get(next), Some(b',' | b']' | b'}' | b'0'..=b'9')) {
                return Ok(());
            }
            row.push(Label::plain(Span::new(start, end)));
            self.lexer.at = next + usize::from(bytes[next] == b',');
            self.progress.afford(row.len(), size_of::<Label>())?;
        }
    }

    /// Passes the separators that are here, and tells whether the labels have come to their end.
    fn passes_end(&mut self, end: End) -> Parsed<bool> {
        match end {
            End::Bracket(open) => {
                let token = self.lexer.peek_past_separators();
                let starts_label =
                    matches!(token, Token::Open(Bracket::Round, _)) && self.families > 0;
                if starts_label || !matches!(token, Token::Open(..)) {
                    return self.closes(open, token);
                }
                // Opening every bracket that follows finds any that is past the limit on nesting.
                while let Token::Open(..) = self.lexer.peek_past_lines() {
                    self.open()?;
                }
                fault(open.span, Cause::UnclosedSet)
            }
            End::Statement => {
                while self.lexer.peek() == Token::Comma && self.lexer.eat(",") {}
                let next = self.lexer.peek();
                Ok(matches!(next, Token::Newline | Token::End | Token::Comma | Token::Open(..)))
            }
            End::Text => Ok(self.lexer.peek_past_separators() == Token::End),
            End::Bar => {
                while self.lexer.peek_past_separators() != Token::End
                    && self.lexer.eat_any(&["<", "≺"])
                {}
                Ok(self.lexer.peek() == Token::End || self.lexer.eat("|"))
            }
        }
    }

    /// Whether the label here is a sum or a product. `1-2` is a name, unless it ends a range.
    fn sees_arithmetic(&self, ends_range: bool) -> bool {
        if self.numbers.is_empty() && !ends_range {
            return false;
        }
        let ends = [',', ';', '.', '…', '}', ']', '\\', '\n', '#', '%', '|'];
        let text = self.lexer.window(100).split(ends).next().unwrap_or_default();
        let has_name = text.contains(is_letter);
        let has_factor =
            text.starts_with(|c: char| c.is_ascii_digit()) && !text.trim().contains(' ');
        let has_sign = text.contains(['+', '-', '−', '*']) || has_name && has_factor;
        has_sign && (has_name || ends_range) && self.is_arithmetic(text)
    }

    fn label(&mut self, sets: &mut SetList<'a>, ends_range: bool) -> Parsed<Label> {
        let (start, rest) = (self.lexer.at, self.lexer.rest());
        if self.families > 0 {
            return Ok(sets.computed(self.as_formula(|this| this.operations(0, "a vertex"))?));
        } else if self.sees_arithmetic(ends_range) {
            return Ok(sets.computed(self.operations(0, "a number")?));
        }
        if rest.starts_with(['"', '\'', '“', '‘', '\\']) {
            let Some(name) = self.name(false)? else { return self.lexer.expected("a vertex") };
            let inner = start + 1..self.lexer.at - 1;
            return Ok(match &name.node {
                Node::Quoted(text) if self.lexer.text.get(inner.clone()) == Some(text) => {
                    Label::plain(inner.into())
                }
                _ => sets.computed(name),
            });
        }
        let ends = |(at, c): &(usize, char)| {
            !c.is_ascii_alphanumeric()
                && (c.is_control()
                    || is_space(*c)
                    || SUBSCRIPTS.contains(c)
                    || r#",;#|"\$^*=()[]{}<>⟨⟩…≺∅"#.contains(*c)
                    || ["..", "_{", "_("].iter().any(|mark| rest[*at..].starts_with(mark)))
        };
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        if length == 0 {
            return self.lexer.expected("a vertex");
        }
        self.lexer.at += length;
        let text = &rest[..length];
        let name = self.with_subscripts(text.into(), start, false)?;
        let may_use_names = self.bound.contains(text)
            || !self.numbers.is_empty() && (ends_range || text.contains('_'));
        let is_plain = self.lexer.at == start + length && !may_use_names;
        Ok(if is_plain { Label::plain(name.span) } else { sets.computed(name) })
    }
}
