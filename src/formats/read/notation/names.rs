//! Names as they are typed. All ways to write a subscript become `_` and the index, so `x_1`,
//! `x_{1}`, `x₁`, `x(1)` and `x[1]` are one name, and `x_{0,1}` is `x_0_1`.

use super::lexer::Token;
use super::parser::Parser;
use crate::formats::notation::{GREEK, digit_in};
use crate::formats::read::prelude::*;
use crate::formats::read::word::PROSE;

/// The LaTeX commands that set a name in a font.
const FONTS: &str = r"\mathit \mathrm \mathsf \mathtt \texttt \textit \text \operatorname";

impl<'a> Parser<'a> {
    /// The word or quoted name that starts here, if any. Where `may_be_called`, a round bracket
    /// after a word of several letters is left for the arguments of a function.
    pub(super) fn name(&mut self, may_be_called: bool) -> Parsed<Option<Expr<'a>>> {
        let token = self.lexer.peek();
        let start = self.lexer.at;
        let text: Cow<str> = match token {
            Token::Quote => {
                let text = self.lexer.string()?;
                if text.is_empty() {
                    return fault(start..self.lexer.at, Cause::EmptyName);
                }
                return Ok(Some(self.since(start, Node::Quoted(text.into()))));
            }
            Token::Word if self.lexer.byte() != b'\\' => {
                self.lexer.take_while(|c| is_word_character(c) || c == '\'').into()
            }
            Token::Word if self.lexer.sees("\\text") && self.sees_words() => {
                return fault(start..start + "\\text".len(), Cause::WordsInFormula);
            }
            Token::Word if FONTS.split(' ').any(|font| self.lexer.eat(font)) => {
                self.latex_text()?.into()
            }
            Token::Word => {
                match GREEK.iter().find(|letter| self.lexer.eat(&format!("\\{}", letter.1))) {
                    Some(letter) => letter.0.to_string().into(),
                    None => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        self.with_subscripts(text, start, may_be_called).map(Some)
    }

    /// Whether the `\text{…}` that is here holds a piece of a sentence, and no name.
    fn sees_words(&self) -> bool {
        let window = self.lexer.window(200);
        let inside = window.split(['{', '}']).nth(1).unwrap_or_default();
        inside.contains([' ', ',']) || PROSE.contains(&inside)
    }

    /// The name that starts at `start`, with the subscripts that follow `text`.
    pub(super) fn with_subscripts(
        &mut self,
        mut text: Cow<'a, str>,
        start: usize,
        may_be_called: bool,
    ) -> Parsed<Expr<'a>> {
        let (mut computed, spelling) = (Vec::new(), &self.lexer.text[start..self.lexer.at]);
        loop {
            let at = self.lexer.at;
            let is_call = || may_be_called && !looks_like_variables(&text);
            let index: Cow<str> = match self.lexer.byte() {
                b'(' if is_call() => break,
                b'_' | b'(' | b'[' => {
                    let has_underscore = self.lexer.eat("_");
                    if let Some(indices) = self.literal_indices() {
                        indices.into()
                    } else if has_underscore && matches!(self.lexer.byte(), b'(' | b'[' | b'{')
                        || !has_underscore && self.sees_arithmetic_in_brackets()
                    {
                        computed.extend(self.computed_indices()?);
                        continue;
                    } else if has_underscore {
                        self.bare_index()?.into()
                    } else {
                        break;
                    }
                }
                0xe2 if self.lexer.rest().starts_with(SUBSCRIPTS) => self.lowered_digits().into(),
                // A prime after a subscript, as in `x_1'`.
                b'\'' if computed.is_empty() && text.contains('_') => {
                    text.to_mut().push_str(self.lexer.take_while(|c| c == '\''));
                    continue;
                }
                _ => break,
            };
            if !computed.is_empty() {
                computed.push(self.since(at, Node::Quoted(index)));
            } else if self.lexer.text[start..self.lexer.at].len() == text.len() + 1 + index.len()
                && matches!((&text, &index), (Cow::Borrowed(_), Cow::Borrowed(_)))
            {
                // `x_1` is its own spelling, which saves a copy.
                text = self.lexer.text[start..self.lexer.at].into();
            } else {
                text.to_mut().extend(["_", &index]);
            }
        }
        let node = if spelling.starts_with('\\') {
            Node::Typeset { name: text, has_font: spelling.ends_with('}') }
        } else {
            Node::Word(text)
        };
        let name = self.since(start, node);
        if computed.is_empty() {
            return Ok(name);
        }
        Ok(self.since(start, Node::Subscript(Box::new(name), computed)))
    }

    /// What follows `_` without brackets. In LaTeX that is digits or one letter.
    fn bare_index(&mut self) -> Parsed<&'a str> {
        let lexer = &mut self.lexer;
        let index = match lexer.rest().chars().next() {
            Some(c) if lexer.is_latex && is_letter(c) => {
                lexer.at += c.len_utf8();
                &lexer.text[lexer.at - c.len_utf8()..lexer.at]
            }
            _ if lexer.is_latex => lexer.digits(),
            _ => lexer.take_while(is_word_character),
        };
        if index.is_empty() { lexer.expected("a subscript") } else { Ok(index) }
    }

    /// `₁,₂` as `1_2`.
    fn lowered_digits(&mut self) -> String {
        let mut digits = String::new();
        loop {
            let lowered = self.lexer.take_while(|c| SUBSCRIPTS.contains(&c));
            digits.extend(lowered.chars().filter_map(|c| digit_in(&SUBSCRIPTS, c)));
            if !self.lexer.rest().strip_prefix(',').is_some_and(|r| r.starts_with(SUBSCRIPTS)) {
                return digits;
            }
            self.lexer.at += 1;
            digits.push('_');
        }
    }

    /// `(1,2)`, `[1,2]` or `{1,a}` as `1_2` or `1_a`. Only braces may hold letters.
    fn literal_indices(&mut self) -> Option<String> {
        let numbers = &self.numbers;
        self.lexer.attempt(|lexer| {
            let close = [("(", ")"), ("[", "]"), ("{", "}")].iter().find(|p| lexer.eat(p.0))?.1;
            let mut indices = String::new();
            loop {
                lexer.peek();
                let index =
                    lexer.take_while(|c| c.is_ascii_digit() || close == "}" && is_letter(c));
                let name = index.trim_start_matches(|c: char| c.is_ascii_digit());
                (!index.is_empty() && (name.is_empty() || !numbers.contains(name))).then_some(())?;
                indices += index;
                lexer.peek();
                if lexer.eat(close) {
                    return Some(indices);
                }
                lexer.eat(",").then_some(())?;
                indices.push('_');
            }
        })
    }

    /// Indices in brackets that need evaluating, such as `{n-1}` or `(1..4)`.
    fn computed_indices(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let (open, mut indices) = (self.open()?, Vec::new());
        loop {
            let mut index = self.expression("a subscript")?;
            if self.lexer.peek() == Token::Dots {
                let at = self.lexer.bump().start;
                index = index.joined(Operator::Range, at, self.expression("a subscript")?);
            }
            indices.push(index);
            let token = self.lexer.peek();
            if self.closes(&open, token)? {
                return Ok(indices);
            }
            self.lexer.expect(",")?;
        }
    }

    /// The argument of a LaTeX font command, with its escapes undone.
    fn latex_text(&mut self) -> Parsed<String> {
        let lexer = &mut self.lexer;
        let start = lexer.at;
        lexer.expect("{")?;
        let mut text = String::new();
        loop {
            text += lexer.take_while(|c| !matches!(c, '}' | '\\'));
            if lexer.eat("}") {
                let span = start..lexer.at;
                return if text.is_empty() { fault(span, Cause::EmptyName) } else { Ok(text) };
            }
            if lexer.eat("\\symbol{") {
                let Some(symbol) = lexer.digits().parse().ok().and_then(char::from_u32) else {
                    return lexer.expected("a character code");
                };
                text.push(symbol);
                lexer.expect("}")?;
            } else if lexer.eat("\\") && lexer.byte().is_ascii_punctuation() {
                text.push(lexer.byte().into());
                lexer.at += 1;
            } else {
                return lexer.expected("`}`");
            }
        }
    }

    /// The name, quoted or with subscripts, that starts here.
    pub fn literal_name(&mut self) -> Parsed<Option<String>> {
        let Some(expr) = self.name(false)? else { return Ok(None) };
        let needed = || Cause::Lacks("a name whose subscripts are whole numbers".into());
        expr.name().map_or_else(|| fault(expr.span, needed()), |name| Ok(Some(name.to_string())))
    }
}
