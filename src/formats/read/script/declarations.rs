//! The statements with syntax of their own, most of which declare a ring.

use super::lexer::Kind;
use super::parser::Parser;
use crate::formats::read::prelude::*;
use crate::formats::read::tree::Ring;

impl<'a> Parser<'a> {
    /// The declaration that is next, if one is.
    pub(super) fn declaration(&mut self) -> Parsed<Option<Action<'a>>> {
        let (first, second) = (self.token, self.second());
        let names_follow = second.kind == Kind::Word;
        let dialect = self.lexer.dialect;
        let is_typed = names_follow && dialect.lists(dialect.table.types, first.text);
        let using = |ring, end| {
            Action::Bare(vec![Expr::new(Node::Call("use".into(), vec![ring]), first.start..end)])
        };
        Ok(Some(match first.text {
            "ring" if is_typed => self.singular_ring()?,
            "setring" if self.has(Feature::TypedNames) => {
                self.advance();
                using(self.expression()?, self.end)
            }
            kind if is_typed && kind != "proc" => {
                self.advance();
                let target = self.expression()?;
                // A name that is only declared is 0.
                let value = if self.token.kind == Kind::Semicolon {
                    Expr::new(Node::Number(0), target.span)
                } else {
                    self.expect("=")?;
                    self.list()?
                };
                Action::Assign { target, value, manner: Manner::Typed(kind) }
            }
            "use" | "Use" if self.has(Feature::UseStatements) => {
                self.advance();
                if self.second().text == "::=" {
                    let target = self.word()?;
                    self.advance();
                    Action::Assign { target, value: self.cocoa_ring()?, manner: Manner::Use }
                } else {
                    using(self.cocoa_ring()?, self.end)
                }
            }
            _ if self.has(Feature::Methods)
                && self.lexer.text[second.start..].starts_with(".<") =>
            {
                self.sage_ring()?
            }
            _ => return Ok(None),
        }))
    }

    fn word(&mut self) -> Parsed<Expr<'a>> {
        if self.token.kind != Kind::Word {
            return self.expected("a name");
        }
        let token = self.advance();
        Ok(Expr::new(Node::Word(token.text.into()), token.span()))
    }

    /// `ring r = 0, (x, y), dp`, `ring r = QQ[x, y]`, or `ring r`.
    fn singular_ring(&mut self) -> Parsed<Action<'a>> {
        self.advance();
        let target = self.word()?;
        let span = target.span;
        let parts = if self.eat("=") {
            self.list()?
        } else {
            let word = |name: &'a str| Expr::new(Node::Word(name.into()), span);
            let variables = Node::Group(Bracket::Round, ["x", "y", "z"].map(word).into());
            Expr::tuple([Node::Number(32003), variables].map(|node| Expr::new(node, span)).into())
        };
        let value = match parts.node {
            Node::Group(Bracket::Tuple, mut parts) if parts.len() > 1 => {
                let order = parts.split_off(2);
                let variables = parts.split_off(1);
                let ring = Ring { field: parts.pop(), variables, order };
                Expr::new(Node::Ring(Box::new(ring)), span.start..self.end)
            }
            _ => parts,
        };
        Ok(Action::Assign { target, value, manner: Manner::Typed("ring") })
    }

    /// `QQ[x,y], Lex`, `ZZ/(101)[x[1..4]]`, or the name of a ring.
    pub(super) fn cocoa_ring(&mut self) -> Parsed<Expr<'a>> {
        let start = self.token.start;
        if !matches!(self.second().text, "[" | "/") {
            return self.expression();
        }
        let mut field = self.word()?;
        if self.token.text == "/" {
            let mut ahead = self.lexer;
            let [open, size, _, bracket] = std::array::from_fn(|_| ahead.next_token());
            if open.text != "(" || size.kind != Kind::Number || bracket.text != "[" {
                self.move_to(start);
                return self.expression();
            }
            self.advance();
            field = Expr::tuple(self.group()?.1);
        }
        let variables = self.group()?.1;
        if self.token.text == "/" {
            self.move_to(start);
            return self.expression();
        }
        let order = if self.eat(",") { vec![self.list()?] } else { Vec::new() };
        Ok(Expr::new(
            Node::Ring(Box::new(Ring { field: Some(field), variables, order })),
            start..self.end,
        ))
    }

    /// `R.<x, y> = …`.
    fn sage_ring(&mut self) -> Parsed<Action<'a>> {
        let target = self.word()?;
        self.expect(".")?;
        self.expect("<")?;
        let mut variables = vec![self.word()?];
        while self.eat(",") && self.token.kind == Kind::Word {
            variables.push(self.word()?);
            self.progress.afford(variables.len(), 2 * size_of::<Expr>())?;
        }
        if !self.eat(">=") {
            self.expect(">")?;
            self.expect("=")?;
        }
        Ok(Action::Assign {
            target,
            value: self.expression()?,
            manner: Manner::WithVariables(variables),
        })
    }
}
