//! Monomials, ideals and the operations on them.

use super::lexer::Token;
use super::parser::{Open, Parser};
use super::sets::Place;
use crate::formats::notation::digit_in;
use crate::formats::read::entries::Entries;
use crate::formats::read::functions::{self, CONSTRUCTORS, ROOT};
use crate::formats::read::prelude::*;

const MONOMIAL: &str = "a monomial";

/// An operator, and how tightly it binds.
fn infix(token: Token) -> Option<(Operator, u8)> {
    Some(match token {
        Token::Colon => (Operator::Colon, 1),
        Token::Plus => (Operator::Plus, 2),
        Token::Minus => (Operator::Minus, 2),
        Token::Cap => (Operator::Intersect, 3),
        Token::Times => (Operator::Times, PRODUCT),
        _ => return None,
    })
}

const PRODUCT: u8 = 4;

impl<'a> Parser<'a> {
    /// An expression; `what` says in an error what should have started it.
    pub(super) fn expression(&mut self, what: &str) -> Parsed<Expr<'a>> {
        if self.in_formula { self.condition(what) } else { self.operations(0, what) }
    }

    /// A whole text that is one expression, if it is.
    pub fn lone_expression(&mut self) -> Parsed<Option<Expr<'a>>> {
        self.lexer.peek_past_lines();
        let expr = self.expression(MONOMIAL)?;
        Ok((self.lexer.peek_past_lines() == Token::End).then_some(expr))
    }

    /// Operands with the operators between them that bind more tightly than `level`.
    pub(super) fn operations(&mut self, level: u8, what: &str) -> Parsed<Expr<'a>> {
        let mut left = self.factor(what)?;
        while let Some((operator, own)) = self.next_operator(&left)?.filter(|o| o.1 > level) {
            self.lexer.peek_past_lines();
            let at = self.lexer.at;
            if operator != Operator::Adjacent {
                if !self.lexer.eat("cap") {
                    self.lexer.bump();
                }
                self.lexer.peek_past_lines();
            }
            let right = match own {
                PRODUCT if self.lexer.peek() == Token::Dots => Ok(self.dots()),
                PRODUCT => self.factor(what),
                _ => self.operations(own, what),
            };
            left = left.joined(operator, at, right?);
            self.progress.afford(left.operands(), 4 * size_of::<Expr>())?;
        }
        Ok(left)
    }

    /// The operator after an operand. It may start the next line.
    fn next_operator(&mut self, left: &Expr) -> Parsed<Option<(Operator, u8)>> {
        let (token, end) = (self.lexer.peek(), left.span.end);
        let is_spaced = self.lexer.at > end;
        Ok(match token {
            Token::Newline => {
                infix({ self.lexer }.peek_past_lines()).filter(|o| o.0 != Operator::Minus)
            }
            Token::Other
                if self.lexer.byte() == b'/' && (self.in_formula || self.is_number(left)) =>
            {
                Some((Operator::Over, PRODUCT))
            }
            Token::Open(Bracket::Angle, ">") if self.in_formula => None,
            Token::Word | Token::Number | Token::Quote | Token::Open(..) | Token::Root
                if is_spaced && self.in_formula =>
            {
                None
            }
            // In the newer Monos form, a space parts generators.
            Token::Word | Token::Number | Token::Quote
                if is_spaced && self.dialect.has(Feature::SpacedGenerators) =>
            {
                None
            }
            Token::Word | Token::Number | Token::Open(..) | Token::Root
                if is_spaced && self.has_left_formula(end) =>
            {
                None
            }
            Token::Number => {
                let before = &self.lexer.text[..end];
                let is_loop = before.ends_with(" in") && before.contains("for ");
                return fault(
                    self.lexer.bump(),
                    if is_loop { Cause::LoneLoop } else { Cause::Coefficient },
                );
            }
            Token::Word if is_spaced && self.sees_spelled_cap(end) => infix(Token::Cap),
            Token::Word if !is_spaced && self.lexer.byte() != b'\\' => {
                Some((Operator::Adjacent, PRODUCT))
            }
            Token::Word if self.sees_ring_after_ideal() || self.sees_next_definition(end) => None,
            Token::Word | Token::Open(..) if is_spaced && self.has_wide_gap(end) => {
                return fault(end..self.lexer.at, Cause::PartedByLayout);
            }
            Token::Word | Token::Quote | Token::Open(..) | Token::Root => {
                Some((Operator::Adjacent, PRODUCT))
            }
            Token::Dots => self.sees_dots_of_product().then_some((Operator::Adjacent, PRODUCT)),
            _ => infix(token),
        })
    }

    /// Whether the ellipsis that is here, just after a factor, stands for more factors, as in
    /// `x_1 \cdots x_n`. Typed dots are a range instead, as in `x1..x9`.
    fn sees_dots_of_product(&self) -> bool {
        let mut ahead = self.lexer;
        let is_typeset = ahead.rest().starts_with(['\\', '⋯', '·']);
        ahead.bump();
        is_typeset && matches!(ahead.peek(), Token::Word | Token::Open(..) | Token::Times)
    }

    /// Whether the word `cap` is here, after a bracket or a bound name that ends at `end`.
    fn sees_spelled_cap(&self, end: usize) -> bool {
        let before = &self.lexer.text[..end];
        let name =
            || before.rsplit(|c| !is_word_character(c) && c != '_').next().unwrap_or_default();
        self.lexer.rest().starts_with("cap ")
            && (before.ends_with([')', '>', '⟩']) || self.bound.contains(name()))
    }

    fn factor(&mut self, what: &str) -> Parsed<Expr<'a>> {
        if self.lexer.peek() == Token::Minus {
            let sign = self.lexer.bump();
            self.descend(sign)?;
            let operand = self.factor(what)?;
            self.depth -= 1;
            let span = sign.start..operand.span.end;
            return Ok(Expr::new(Node::Negative(Box::new(operand)), span));
        }
        let (mut base, depth) = (self.primary(what)?, self.depth);
        while let Some(exponent) = self.exponent()? {
            if self.lexer.byte() == b'_' {
                let at = self.lexer.at;
                return fault(at..at + 1, Cause::SubscriptAfterExponent);
            }
            if matches!(base.node, Node::Power(_)) {
                self.descend(exponent.span)?;
            }
            base = base.raised(exponent, self.lexer.at);
        }
        self.depth = depth;
        Ok(base)
    }

    /// The exponent that is here, if any. Round brackets around it are kept, since `I^(2)` and
    /// `I^{(2)}` may mean a symbolic power.
    fn exponent(&mut self) -> Parsed<Option<Expr<'a>>> {
        match self.lexer.peek() {
            Token::Superscript => return self.superscript().map(Some),
            Token::Caret => {}
            _ => return Ok(None),
        }
        let caret = self.lexer.bump();
        let Token::Open(bracket, _) = self.lexer.peek() else {
            return self.bare_exponent().map(Some);
        };
        let frobenius = |at: usize| fault(caret.start..at + 1, Cause::Frobenius);
        if bracket == Bracket::Square {
            return frobenius(self.lexer.at);
        }
        let open = self.open()?;
        let inner = match self.lexer.peek() {
            Token::Open(Bracket::Square, _) => return frobenius(self.lexer.at),
            Token::Infinity => self.bare_exponent()?,
            _ => {
                self.refuse_fraction(&[".", "/"])?;
                self.expression("an exponent")?
            }
        };
        let token = self.lexer.peek();
        if !self.closes(&open, token)? {
            let close = open.close;
            return self.lexer.expected(&format!("`{close}`: an exponent is a whole number"));
        }
        let is_bracketed = matches!(inner.node, Node::Group(Bracket::Round, _));
        if bracket == Bracket::Round || is_bracketed {
            return Ok(Some(self.since(open.span.start, Node::Group(bracket, vec![inner]))));
        }
        Ok(Some(inner))
    }

    /// Refuses a decimal or a fraction, which starts with one of the given `signs` after its digits.
    fn refuse_fraction(&self, signs: &[&str]) -> Parsed<()> {
        let mut ahead = self.lexer;
        let is_fraction = if ahead.digits().is_empty() {
            ahead.eat_any(&["\\frac", "\\tfrac", "½"])
        } else {
            ahead.eat_any(signs) && !ahead.digits().is_empty()
        };
        if is_fraction { fault(self.lexer.at..ahead.at, Cause::FractionalExponent) } else { Ok(()) }
    }

    fn bare_exponent(&mut self) -> Parsed<Expr<'a>> {
        // In a formula, `n^2/4` is a quotient.
        self.refuse_fraction(if self.in_formula { &["."] } else { &[".", "/"] })?;
        let start = self.lexer.at;
        let node = match self.lexer.peek() {
            Token::Number => return self.number(),
            Token::Minus if self.in_formula => return self.factor("an exponent"),
            Token::Minus => {
                self.lexer.bump();
                self.lexer.digits();
                return fault(start..self.lexer.at, Cause::NegativeExponent);
            }
            Token::Infinity => {
                self.lexer.bump();
                Node::Infinity
            }
            _ if self.lexer.eat_any(&["infinity", "inf"]) => Node::Infinity,
            _ if self.in_formula => return self.word_or_call("an exponent"),
            _ => match self.bound_prefix() {
                Some(name) => {
                    self.lexer.at += name.len();
                    Node::Word(name.into())
                }
                None => return self.lexer.expected("an exponent"),
            },
        };
        Ok(self.since(start, node))
    }

    /// `²`, or `⁽²⁾`, which is `^{(2)}`.
    fn superscript(&mut self) -> Parsed<Expr<'a>> {
        let start = self.lexer.at;
        let is_bracketed = self.lexer.eat("⁽");
        let raised = self.lexer.take_while(|c| c == '⁻' || SUPERSCRIPTS.contains(&c));
        if raised.is_empty() || is_bracketed && !self.lexer.eat("⁾") {
            return self.lexer.expected("a raised number");
        }
        let span = Span::new(start, self.lexer.at);
        let digits: Option<String> = raised.chars().map(|c| digit_in(&SUPERSCRIPTS, c)).collect();
        let Some(digits) = digits else { return fault(span, Cause::NegativeExponent) };
        let inside = |inner, bracket| Expr::new(Node::Group(bracket, vec![inner]), span);
        let brackets = [Bracket::Round, Bracket::Curly].into_iter().filter(|_| is_bracketed);
        Ok(brackets.fold(Expr::number(&digits, span)?, inside))
    }

    fn number(&mut self) -> Parsed<Expr<'a>> {
        let start = self.lexer.at;
        Expr::number(self.lexer.digits(), Span::new(start, self.lexer.at))
    }

    fn primary(&mut self, what: &str) -> Parsed<Expr<'a>> {
        let token = self.lexer.peek();
        let start = self.lexer.at;
        let node = match token {
            Token::Number if self.in_formula => self.exact_number()?,
            Token::Open(Bracket::Curly | Bracket::Square, _) | Token::EmptySet | Token::Word
                if self.in_formula && self.sees_sets(Place::Argument) =>
            {
                return self.sets(Place::Argument);
            }
            Token::Number => {
                if self.refuse_fraction(&["."]).is_err() {
                    self.lexer.take_while(|c| c.is_ascii_digit() || matches!(c, '.' | '/'));
                    return fault(start..self.lexer.at, Cause::Coefficient);
                }
                let number = self.number()?;
                // `1_R` is the 1 of the ring R.
                if self.lexer.eat("_") {
                    self.lexer.take_while(is_word_character);
                }
                number.node
            }
            Token::Open(..) => {
                let open = self.open()?;
                Node::Group(open.bracket, self.list(&open, None)?)
            }
            Token::Root => {
                let sign = self.lexer.bump();
                self.descend(sign)?;
                let operand = self.primary("an ideal")?;
                self.depth -= 1;
                Node::Call(ROOT.into(), vec![operand])
            }
            _ => return self.word_or_call(what),
        };
        Ok(self.since(start, node))
    }

    fn word_or_call(&mut self, what: &str) -> Parsed<Expr<'a>> {
        let start = self.lexer.at;
        let is_here = |name: &&&str| {
            self.lexer.rest().strip_prefix(**name).is_some_and(|after| {
                !(name.ends_with(is_word_character) && after.starts_with(is_word_character))
            })
        };
        if let Some(&name) = self.decorated.iter().filter(is_here).max_by_key(|name| name.len()) {
            self.lexer.at += name.len();
            return Ok(self.since(start, Node::Word(name.into())));
        }
        let Some(name) = self.name(true)? else { return self.lexer.expected(what) };
        let Some(word) = name.name() else { return Ok(name) };
        let mut ahead = self.lexer;
        let Token::Open(bracket, _) = ahead.peek() else { return Ok(name) };
        let is_constructor = CONSTRUCTORS.contains(&&**word);
        let is_call = is_constructor
            || bracket == Bracket::Round
                && (functions::named(word).is_some_and(|own| own.is_reserved || self.in_formula)
                    || ahead.at == name.span.end
                        && name.word().is_some()
                        && !looks_like_variables(word));
        if !is_call || self.lexer.text[start..].starts_with('"') {
            return Ok(name);
        }
        let (word, open): (Cow<str>, _) = (word.clone(), self.open()?);
        let arguments = self.list(&open, (!is_constructor).then_some(Place::Argument))?;
        Ok(self.since(start, Node::Call(word, arguments)))
    }

    /// An entry of a list, which may be sets of vertices only in one of their places.
    pub(super) fn entry(&mut self, place: Option<Place>) -> Parsed<Expr<'a>> {
        if self.lexer.peek() == Token::Dots {
            let (dots, text) = (self.dots(), self.lexer.text);
            let is_alone = !text[..dots.span.start].trim_end().ends_with([',', ';'])
                && !self.lexer.rest().trim_start().starts_with([',', ';']);
            if is_alone && matches!(&text[dots.span], "..." | "…") {
                self.notes.push(
                    "dots with no commas were read as a list; for a product, write `* ... *`",
                );
            }
            return Ok(dots);
        }
        match place {
            Some(place) if !self.in_formula && self.sees_sets(place) => self.sets(place),
            Some(Place::Argument) => self.expression("an argument"),
            _ => self.expression(MONOMIAL),
        }
    }

    /// The ellipsis that was just looked at.
    pub(super) fn dots(&mut self) -> Expr<'a> {
        let span = self.lexer.bump();
        Expr::new(Node::Dots { by_ones: &self.lexer.text[span] == ".." }, span)
    }

    /// Reads what it can of a long list without tokens, and gives the token after that.
    pub(super) fn read_ahead(&mut self, entries: &mut Entries<'a>) -> Parsed<Token> {
        self.lexer.peek_past_separators();
        self.lexer.at = entries.read_ahead(self.lexer.at, self.progress)?;
        Ok(self.lexer.peek())
    }

    /// In a list with commas, a line that ends without one may have been broken inside a monomial.
    fn note_missing_comma(&mut self, entries: &[Expr]) {
        let text = self.lexer.text;
        let gaps = entries.windows(2).map(|pair| &text[pair[0].span.end..pair[1].span.start]);
        let is_line_end = |gap: &str| gap.contains('\n') && gap.trim().is_empty();
        if !entries.iter().any(|entry| matches!(entry.node, Node::Sets(_)))
            && gaps.clone().any(is_line_end)
            && gaps.clone().any(|gap| gap.contains(','))
        {
            self.notes.push("a line end with no comma was read as parting two generators");
        }
    }

    /// The entries up to the closing bracket.
    pub(super) fn list(&mut self, open: &Open, place: Option<Place>) -> Parsed<Vec<Expr<'a>>> {
        let outer = std::mem::replace(&mut self.in_angles, open.close == ">");
        let entries = match self.loops_ahead(self.lexer) {
            Some(loops) => {
                self.family(open, &loops, |this| this.listed(None, place)).map(|own| vec![own])
            }
            None => self.listed(Some(open), place),
        };
        self.in_angles = outer;
        entries
    }

    /// The entries up to the closing bracket or, without one, to the end of the text.
    fn listed(&mut self, open: Option<&Open>, place: Option<Place>) -> Parsed<Vec<Expr<'a>>> {
        let mut entries = Entries::default();
        loop {
            let token = self.read_ahead(&mut entries)?;
            if open.map_or(Ok(token == Token::End), |open| self.closes(open, token))? {
                let entries = entries.finish();
                self.note_missing_comma(&entries);
                return Ok(entries);
            }
            let entry = self.entry(place)?;
            let is_parted = matches!(entry.node, Node::Dots { .. })
                || self.dialect.has(Feature::SpacedGenerators)
                || self.lexer.peek().ends_entry()
                || self.lexer.peek() == Token::Dots;
            if !is_parted {
                return self
                    .lexer
                    .expected(&format!("`,` or `{}`", open.map_or("for", |open| open.close)));
            }
            entries.push(self.lexer.text, entry, self.progress)?;
        }
    }
}
