//! The part of LaTeX's mathematics that captions understand, parsed into a tree.
//!
//! The terminal and the slides are both written from the tree, so no command that a session holds
//! ever reaches TeX.

use super::symbols::{self, DOUBLE_STRUCK, FUNCTIONS, LOWERED, RAISED, translate};

/// Braces and arguments deeper than this are not followed, which bounds the recursion.
const DEEPEST: usize = 32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula(pub Vec<Atom>);

/// A nucleus with its subscript and superscript, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom {
    pub nucleus: Nucleus,
    pub lower: Formula,
    pub upper: Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Nucleus {
    Symbol(char),
    /// A space that was asked for, or was typed after a comma.
    Space,
    /// An upright name, such as lcm.
    Function(String),
    /// Words, or something that was not understood.
    Text(String),
    Group(Formula),
    Styled(Style, Formula),
    Fraction(Formula, Formula),
    Binomial(Formula, Formula),
    /// An arrow, → or ←, with a formula above it and one below it, which may be empty.
    Arrow {
        sign: char,
        above: Formula,
        below: Formula,
    },
}

/// The commands that take a formula and change its look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Tilde,
    Bar,
    Hat,
    Root,
    DoubleStruck,
    Bold,
    Calligraphic,
    Fraktur,
    Upright,
}

impl From<Nucleus> for Atom {
    fn from(nucleus: Nucleus) -> Self {
        Self { nucleus, lower: Formula::default(), upper: Formula::default() }
    }
}

impl Formula {
    /// Never fails: what is not understood becomes text, and is added to `problems`.
    pub fn parse(source: &str, problems: &mut Vec<String>) -> Self {
        Parser { rest: source, depth: 0, problems }.list(false)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The atom that a subscript or superscript belongs to.
    fn last_atom(&mut self) -> &mut Atom {
        if self.is_empty() {
            self.0.push(Nucleus::Group(Self::default()).into());
        }
        let last = self.0.len() - 1;
        &mut self.0[last]
    }
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
    problems: &'a mut Vec<String>,
}

impl<'a> Parser<'a> {
    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn next(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        let c = self.rest.chars().next()?;
        self.take(c.len_utf8());
        Some(c)
    }

    fn as_typed(&mut self, typed: impl Into<String>, problem: impl Into<String>) -> Nucleus {
        self.problems.push(problem.into());
        Nucleus::Text(typed.into())
    }

    /// The atoms up to the end, or in braces up to the closing one.
    fn list(&mut self, in_braces: bool) -> Formula {
        let mut list = Formula::default();
        while let Some(c) = self.next() {
            let plain = |[to, from]: [&str; 2]| {
                translate(c, from, to).filter(|_| c != ',').map(|c| Nucleus::Symbol(c).into())
            };
            match (c, plain(RAISED), plain(LOWERED)) {
                ('}', ..) if in_braces => return list,
                ('^', ..) => list.last_atom().upper.0.extend(self.argument("^").0),
                ('_', ..) => list.last_atom().lower.0.extend(self.argument("_").0),
                (_, Some(raised), _) => list.last_atom().upper.0.push(raised),
                (_, _, Some(lowered)) => list.last_atom().lower.0.push(lowered),
                _ => list.0.push(self.nucleus(c).into()),
            }
            if matches!(c, ',' | ';') && self.rest.starts_with(char::is_whitespace) {
                list.0.push(Nucleus::Space.into());
            }
        }
        if in_braces {
            self.problems.push("a { in a formula is not closed".into());
        }
        list
    }

    fn argument(&mut self, of: &str) -> Formula {
        let next = if self.rest.trim_start().starts_with('}') { None } else { self.next() };
        let Some(c) = next else {
            self.problems.push(format!("{of} lacks its argument"));
            return Formula::default();
        };
        match self.nucleus(c) {
            Nucleus::Group(formula) => formula,
            nucleus => Formula(vec![nucleus.into()]),
        }
    }

    /// The formula in square brackets, if one comes next.
    fn optional_argument(&mut self) -> Formula {
        let given = self.rest.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let Some((inside, rest)) = given else { return Formula::default() };
        self.rest = rest;
        Parser { rest: inside, depth: self.depth, problems: self.problems }.list(false)
    }

    /// An argument that is words, not a formula. In it a backslash escapes any sign.
    fn words(&mut self, of: &str) -> String {
        let mut rest = self.rest.trim_start().strip_prefix('{').unwrap_or_default().chars();
        let mut words = String::new();
        while let Some(c) = rest.next() {
            match c {
                '}' => {
                    self.rest = rest.as_str();
                    return words;
                }
                '\\' if !rest.as_str().starts_with(char::is_alphabetic) => {
                    words.extend(rest.next());
                }
                _ => words.push(c),
            }
        }
        self.problems.push(format!("{of} needs its words in braces"));
        of.into()
    }

    /// The nucleus that starts with `c`.
    fn nucleus(&mut self, c: char) -> Nucleus {
        if self.depth == DEEPEST {
            let rest = self.take(self.rest.len());
            return self.as_typed(format!("{c}{rest}"), "a formula is nested too deeply");
        }
        self.depth += 1;
        let nucleus = match c {
            '{' => Nucleus::Group(self.list(true)),
            '}' => self.as_typed("}", "a } in a formula closes nothing; \\} is the brace itself"),
            '\\' => self.command(),
            '~' => Nucleus::Space,
            '-' => Nucleus::Symbol('−'),
            '\'' => Nucleus::Symbol('′'),
            _ => Nucleus::Symbol(c),
        };
        self.depth -= 1;
        nucleus
    }

    /// What follows a backslash.
    fn command(&mut self) -> Nucleus {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name = self.take(self.rest.ceil_char_boundary(letters.max(1)));
        let typed = format!("\\{name}");
        if let Some(style) = style(name) {
            return Nucleus::Styled(style, self.argument(&typed));
        }
        if let Some((symbol, _)) = symbols::all().find(|symbol| symbol.1 == name) {
            return Nucleus::Symbol(symbol);
        }
        // The usual macros for the rings of numbers: \Z, and Macaulay2's \ZZ.
        let is_named = |letter| name.chars().eq([letter]) || name.chars().eq([letter, letter]);
        if let Some(ring) = DOUBLE_STRUCK.iter().find(|ring| is_named(ring.1)) {
            return Nucleus::Symbol(ring.0);
        }
        match name {
            "{" | "}" | "#" | "%" | "&" | "$" | "_" | "*" | "|" => {
                Nucleus::Symbol(char::from(name.as_bytes()[0]))
            }
            "," | ";" | ":" | " " | "quad" | "qquad" => Nucleus::Space,
            "colon" => Nucleus::Text(": ".into()),
            "!" | "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "displaystyle" => {
                Nucleus::Group(Formula::default())
            }
            "frac" | "tfrac" | "dfrac" => {
                Nucleus::Fraction(self.argument(&typed), self.argument(&typed))
            }
            "binom" => Nucleus::Binomial(self.argument(&typed), self.argument(&typed)),
            "xrightarrow" | "xleftarrow" => {
                let below = self.optional_argument();
                let sign = if name == "xrightarrow" { '→' } else { '←' };
                Nucleus::Arrow { sign, above: self.argument(&typed), below }
            }
            "text" | "textrm" | "mbox" => Nucleus::Text(self.words(&typed)),
            "operatorname" => Nucleus::Function(self.words(&typed)),
            _ if FUNCTIONS.contains(&name) => Nucleus::Function(name.into()),
            _ => {
                let problem = format!("{typed} is not a command that captions know");
                let shown = typed + self.take_arguments();
                self.as_typed(shown, problem)
            }
        }
    }

    /// The text of the groups in braces that come next, or else of the space that ends a command.
    fn take_arguments(&mut self) -> &'a str {
        let mut open = 0_usize;
        let end = self.rest.find(|c| {
            match c {
                '{' => open += 1,
                '}' if open > 0 => open -= 1,
                _ => return open == 0,
            }
            false
        });
        self.take(end.unwrap_or(self.rest.len()).max(self.rest.starts_with(' ').into()))
    }
}

fn style(command: &str) -> Option<Style> {
    Some(match command {
        "tilde" | "widetilde" => Style::Tilde,
        "bar" | "overline" => Style::Bar,
        "hat" | "widehat" => Style::Hat,
        "sqrt" => Style::Root,
        "mathbb" => Style::DoubleStruck,
        "mathbf" | "boldsymbol" => Style::Bold,
        "mathcal" => Style::Calligraphic,
        "mathfrak" => Style::Fraktur,
        "mathrm" => Style::Upright,
        _ => return None,
    })
}
