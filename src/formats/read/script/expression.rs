//! The expressions of a script, parsed by precedence.

use super::lexer::{Kind, Token};
use super::parser::Parser;
use crate::formats::notation::digit_in;
use crate::formats::read::dialect::{ADJACENT, POWER, RING_BRACKET};
use crate::formats::read::entries::Entries;
use crate::formats::read::numbered_sets;
use crate::formats::read::prelude::*;

/// A bracket and what closes it.
fn bracket_of(open: &str) -> (Bracket, &'static str) {
    match open {
        "(" => (Bracket::Round, ")"),
        "[" => (Bracket::Square, "]"),
        _ => (Bracket::Curly, "}"),
    }
}

/// The content of a string, with the escapes that the systems share undone.
fn unquoted(token: Token, mark: u8) -> Cow<str> {
    let content = &token.text[mark.into()..token.text.len() - usize::from(mark)];
    let unescaped = content
        .contains('\\')
        .then(|| serde_json::from_str::<String>(&format!("\"{content}\"")).ok());
    unescaped.flatten().map_or(content.into(), Cow::Owned)
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expr<'a>> {
        self.operations(0)
    }

    /// An operand, with the operators after it whose precedence is above `level`.
    fn operations(&mut self, level: u8) -> Parsed<Expr<'a>> {
        let depth = self.depth;
        let mut left = self.signed()?;
        // No statement of Macaulay2 starts with a plus, so a line that does goes on with a sum.
        while !self.is_at_next_line() || self.has(Feature::Application) && self.token.text == "+" {
            let (token, before) = (self.token, left.span.end);
            left = match token.kind {
                Kind::Sign | Kind::Superscript => self.after_sign(left, level)?,
                Kind::Open => self.after_bracket(left, level)?,
                Kind::Word | Kind::Number | Kind::String(_) => self.adjacent(left, level)?,
                _ => break,
            };
            if self.token.start == token.start {
                break;
            }
            if matches!(left.node, Node::Chain(_)) {
                self.progress.afford(left.operands(), 4 * size_of::<Expr>())?;
            } else {
                self.descend(Span::new(before, self.end))?;
            }
        }
        self.depth = depth;
        Ok(left)
    }

    /// An operand with no binary operator of its own, beside those that bind as a power does.
    fn nested(&mut self, level: u8) -> Parsed<Expr<'a>> {
        self.descend(self.token.span())?;
        let operand = self.operations(level)?;
        self.depth -= 1;
        Ok(operand)
    }

    fn signed(&mut self) -> Parsed<Expr<'a>> {
        if self.token.text != "-" {
            return self.primary();
        }
        let start = self.advance().start;
        let operand = self.nested(ADJACENT)?;
        Ok(Expr::new(Node::Negative(Box::new(operand)), start..self.end))
    }

    /// `left` with the operator that is next, or unchanged if that binds too loosely.
    fn after_sign(&mut self, left: Expr<'a>, level: u8) -> Parsed<Expr<'a>> {
        let (token, start, applies) = (self.token, left.span.start, self.has(Feature::Application));
        let is_power = token.text == "^"
            || token.text == "**" && !(applies && self.second().kind != Kind::Number);
        let node = match token.text {
            _ if level >= POWER && (applies || is_power) => return Ok(left),
            _ if is_power || token.kind == Kind::Superscript => {
                let exponent = self.exponent()?;
                return Ok(left.raised(exponent, self.end));
            }
            "_" | "#" if applies => {
                self.advance();
                let index = self.nested(POWER)?;
                match index.node {
                    _ if token.text == "#" => Node::Index(Box::new(left), vec![index]),
                    Node::Group(_, indices) => Node::Subscript(Box::new(left), indices),
                    _ => Node::Subscript(Box::new(left), vec![index]),
                }
            }
            "_*" => {
                self.advance();
                Node::Call("gens".into(), vec![left])
            }
            // A full stop may end a sentence that was pasted.
            "." if self.second().kind == Kind::End => {
                self.advance();
                return Ok(left);
            }
            "." | "->" if token.text == "." || self.has(Feature::Sigils) => self.member(left)?,
            sign => {
                let infix = self.lexer.dialect.infix(sign).filter(|infix| infix.1 > level);
                let Some((operator, own)) = infix else { return Ok(left) };
                self.advance();
                // Macaulay2's colon groups to the right.
                let own =
                    own - u8::from(self.has(Feature::LooseCalls) && operator == Operator::Colon);
                return Ok(left.joined(operator, token.start, self.nested(own)?));
            }
        };
        Ok(Expr::new(node, start..self.end))
    }

    fn exponent(&mut self) -> Parsed<Expr<'a>> {
        let sign = self.advance();
        if sign.kind == Kind::Superscript {
            let digits: String =
                sign.text.chars().filter_map(|c| digit_in(&SUPERSCRIPTS, c)).collect();
            return Expr::number(&digits, sign.span());
        }
        match self.token.kind {
            Kind::Decimal => fault(self.token.span(), Cause::FractionalExponent),
            Kind::Number => self.primary(),
            _ => self.nested(POWER),
        }
    }

    /// `.name(arguments)`, `.name`, or the generator `.1` of GAP and Sage.
    fn member(&mut self, receiver: Expr<'a>) -> Parsed<Node<'a>> {
        self.advance();
        match self.token.kind {
            Kind::Number => Ok(Node::Index(Box::new(receiver), vec![self.primary()?])),
            Kind::Word => {
                let (name, mut arguments) = (self.advance().text, vec![receiver]);
                if self.token.text == "(" && !self.is_at_next_line() {
                    arguments.extend(self.group()?.1);
                }
                Ok(Node::Method(name, arguments))
            }
            _ => self.expected("a name"),
        }
    }

    /// `left` with the call or the index that is next, or unchanged if that binds too loosely.
    fn after_bracket(&mut self, left: Expr<'a>, level: u8) -> Parsed<Expr<'a>> {
        let start = left.span.start;
        let is_subscript = self.touches()
            && self.second().kind == Kind::Number
            && left.word().is_some_and(|word| word.len() == 1);
        let node = match (self.token.text, &left.node) {
            ("[", _)
                if self.has(Feature::Application) && level >= RING_BRACKET && !is_subscript =>
            {
                return Ok(left);
            }
            ("[", _) => {
                let indices = self.group()?.1;
                // Julia gives a list its type so: `Vector{Int}[[1,2]]`.
                match left.node {
                    Node::Method("type", _) => Node::Group(Bracket::Square, indices),
                    _ => Node::Index(Box::new(left), indices),
                }
            }
            ("(", Node::Word(name)) if is_subscript || !self.has(Feature::LooseCalls) => {
                Node::Call(name.clone(), self.group()?.1)
            }
            _ if self.has(Feature::Application) && !is_subscript => {
                return self.adjacent(left, level);
            }
            ("(", Node::Method("type", _)) => Node::Call("collect".into(), self.group()?.1),
            ("(", Node::Call(..) | Node::Subscript(..)) if self.has(Feature::TypedNames) => {
                Node::Subscript(Box::new(left), self.group()?.1)
            }
            ("(", _) => return self.adjacent(left, level),
            _ if self.has(Feature::TypeParameters) && self.touches() => {
                self.group()?;
                Node::Method("type", vec![left])
            }
            _ => return Ok(left),
        };
        Ok(Expr::new(node, start..self.end))
    }

    /// `left` with the operand that follows without a sign: in Macaulay2 a function and its
    /// argument, and otherwise a product that the system itself would refuse.
    fn adjacent(&mut self, left: Expr<'a>, level: u8) -> Parsed<Expr<'a>> {
        let is_call = self.has(Feature::Application) && left.word().is_some();
        // In Julia `[x y]` is a matrix. A monomial that starts a line is the next entry of its list.
        let is_apart = self.has(Feature::TypeParameters) && !self.touches()
            || self.token.starts_line && left.word().is_none_or(looks_like_variables);
        let is_loose = level > ADJACENT || level == ADJACENT && !is_call;
        if is_loose || is_apart || self.lexer.dialect.is_keyword(self.token.text) {
            return Ok(left);
        }
        let (at, start) = (self.token.start, left.span.start);
        if !is_call && self.token.kind == Kind::Number {
            return fault(self.token.span(), Cause::Coefficient);
        }
        let right = self.nested(ADJACENT)?;
        Ok(match left.node {
            Node::Word(name) if is_call => {
                let arguments = match right.node {
                    Node::Group(Bracket::Round, arguments) => arguments,
                    _ => vec![right],
                };
                Expr::new(Node::Call(name, arguments), start..self.end)
            }
            _ => left.joined(Operator::Adjacent, at, right),
        })
    }

    fn primary(&mut self) -> Parsed<Expr<'a>> {
        let token = self.token;
        let node = match token.kind {
            Kind::Number => return Expr::number(self.advance().text, token.span()),
            Kind::Decimal => return fault(token.span(), Cause::Coefficient),
            Kind::String(mark) => Node::Quoted(unquoted(self.advance(), mark)),
            Kind::Open => match self.sets()? {
                Some(sets) => Node::Sets(Rc::new(sets)),
                None => self.group().map(|(bracket, items)| Node::Group(bracket, items))?,
            },
            _ => match self.special_primary()? {
                Some(node) => node,
                None if token.kind != Kind::Word => return self.expected("a monomial"),
                None if self.lexer.dialect.is_keyword(token.text) => {
                    return fault(token.span(), Cause::Keyword);
                }
                None => Node::Word(self.advance().text.into()),
            },
        };
        Ok(Expr::new(node, token.start..self.end))
    }

    /// The operands that only one system has.
    fn special_primary(&mut self) -> Parsed<Option<Node<'a>>> {
        let is_symbol = self.token.text == "symbol" && self.has(Feature::Application)
            || self.token.text == ":" && self.has(Feature::TypeParameters);
        Ok(Some(match self.token.text {
            _ if is_symbol && self.second().kind == Kind::Word => {
                self.advance();
                Node::Quoted(self.advance().text.into())
            }
            _ if self.sees_prefix() && !self.lexer.dialect.is_keyword(self.second().text) => {
                self.advance();
                Node::Group(Bracket::Round, vec![self.nested(0)?])
            }
            "#" if self.has(Feature::Application) => {
                self.advance();
                Node::Call("length".into(), vec![self.nested(ADJACENT)?])
            }
            "\\" if self.has(Feature::Sigils) => {
                self.advance();
                Node::Group(Bracket::Round, vec![self.nested(POWER)?])
            }
            "new" if self.has(Feature::Sigils) => {
                self.advance();
                let name = self.advance().text;
                // The parameters of a type, as in `Array<Set<Int>>`.
                while !matches!(self.token.kind, Kind::Open | Kind::Semicolon | Kind::End) {
                    self.advance();
                }
                Node::Call(name.trim_start_matches("topaz::").into(), self.group()?.1)
            }
            "qw" if self.has(Feature::Sigils) && self.second().kind == Kind::Open => {
                let (open, text) = (self.second(), self.lexer.text);
                let inside = &text[open.start + 1..];
                let Some(length) = inside.find(bracket_of(open.text).1) else {
                    return fault(open.span(), Cause::NotClosed);
                };
                self.move_to(open.start + length + 2);
                let word =
                    |word: &'a str| Expr::new(Node::Quoted(word.into()), open.start..self.end);
                Node::Group(Bracket::Tuple, inside[..length].split_whitespace().map(word).collect())
            }
            _ => return Ok(None),
        }))
    }

    /// The entries in the bracket that is next.
    pub(super) fn group(&mut self) -> Parsed<(Bracket, Vec<Expr<'a>>)> {
        if self.token.kind != Kind::Open {
            return self.expected("an opening bracket");
        }
        let open = self.advance();
        let ((mut bracket, close), mut entries) = (bracket_of(open.text), Entries::default());
        self.descend(open.span())?;
        self.brackets += 1;
        while self.token.text != close {
            match self.token.kind {
                Kind::End => return fault(open.span(), Cause::NotClosed),
                Kind::Close => {
                    return self.expected(&format!("`{close}` to close `{}`", open.text));
                }
                _ => {}
            }
            self.push_entry(&mut entries)?;
            // Julia parts the named arguments from the others by a semicolon.
            let is_parted =
                self.eat(",") || self.has(Feature::TypeParameters) && close == ")" && self.eat(";");
            let ends_entry = matches!(self.token.kind, Kind::Close | Kind::End)
                || self.token.starts_line && self.token.kind == Kind::Word;
            if is_parted && self.token.text == ")" {
                bracket = Bracket::Tuple;
            } else if !is_parted && matches!(self.token.text, "->" | "for") {
                return fault(self.token.span(), Cause::ComputedList);
            } else if !is_parted && !ends_entry {
                return self.expected(&format!("`,` or `{close}`"));
            }
        }
        (self.depth, self.brackets) = (self.depth - 1, self.brackets - 1);
        self.advance();
        Ok((bracket, entries.finish()))
    }

    /// Reads an entry of a list, and in a long one, as many before it as need no tokens.
    pub(super) fn push_entry(&mut self, entries: &mut Entries<'a>) -> Parsed<()> {
        let text = self.lexer.text;
        let bases = entries.bases();
        let next = entries.read_ahead(self.token.start, self.progress)?;
        if next != self.token.start {
            if entries.bases() == bases || self.has(Feature::ShortMonomials) {
                self.repetitions.push(Span::new(self.token.start, next));
            }
            self.move_to(next);
        }
        let (token, second) = (self.token, self.second());
        let entry = if token.text == "..." {
            Expr::new(Node::Dots { by_ones: false }, self.advance().span())
        } else if token.kind == Kind::Word && self.brackets > 0 && self.names_argument(second) {
            self.move_to(second.span().end);
            let value = self.nested(0)?;
            Expr::new(Node::Keyword(token.text, Box::new(value)), token.start..self.end)
        } else {
            self.expression()?
        };
        entries.push(text, entry, self.progress)
    }

    fn names_argument(&self, sign: Token) -> bool {
        sign.text == "=>" || sign.text == "=" && self.has(Feature::NamedArguments)
    }

    /// A list of lists of numbers or plain strings, if that is next.
    fn sets(&mut self) -> Parsed<Option<SetList<'a>>> {
        let (mut lexer, close) = (self.lexer, bracket_of(self.token.text).1);
        let (mut sets, mut row) = (SetList::new(lexer.text, true), Vec::new());
        let mut token = lexer.next_token();
        // `((1,2))` is one tuple in brackets, and in GAP `(1,2)` is a permutation.
        let has_tuples = close != ")" && !self.has(Feature::Permutations);
        while token.kind == Kind::Open && (has_tuples || token.text != "(") {
            let inner_close = bracket_of(token.text).1;
            // What is left to read starts with the same bracket.
            let (text, start) = (lexer.text, token.start);
            lexer.at =
                1 + numbered_sets::read_ahead(text, start, &mut sets, &mut row, self.progress)?;
            token = lexer.next_token();
            while token.text != inner_close {
                let span = token.span();
                row.push(Label::plain(match token.kind {
                    Kind::Number if token.text == "0" || !token.text.starts_with('0') => span,
                    Kind::String(1) if span.len() > 2 && !token.text.contains('\\') => {
                        Span::new(span.start + 1, span.end - 1)
                    }
                    _ => return Ok(None),
                }));
                token = lexer.next_token();
                match token.kind {
                    Kind::Comma => token = lexer.next_token(),
                    Kind::Close => {}
                    _ => return Ok(None),
                }
            }
            located(sets.rows.try_push(row.drain(..), self.progress), token.span())?;
            token = lexer.next_token();
            let has_comma = token.kind == Kind::Comma;
            if has_comma {
                token = lexer.next_token();
            }
            if token.text == close {
                self.repetitions.push(Span::new(self.token.span().end, token.start));
                self.move_to(lexer.at);
                return Ok(Some(sets));
            } else if !has_comma {
                break;
            }
        }
        Ok(None)
    }
}
