//! Writing marked text as LaTeX. Every word on a slide passes through here, and only characters
//! and commands that are known to be harmless come out.

use itertools::Itertools;

use crate::session::caption::formula::{Atom, Nucleus, Style};
use crate::session::caption::symbols::{self, DOUBLE_STRUCK, LOWERED, RAISED, translate};
use crate::session::caption::{self, Formula, Line, Span};

/// A word may break after this many characters, so that none runs off the page.
const LONGEST_WORD: usize = 30;

/// A text with the marks of a caption.
pub fn marked(text: &str) -> String {
    caption(&caption::lines(text))
}

pub fn caption(lines: &[Line]) -> String {
    let typeset = |(index, line): (usize, &Line)| match line {
        Line::Text(own) if index > 0 && matches!(lines[index - 1], Line::Text(_)) => {
            format!("\\nextline\n{}", spans(own))
        }
        Line::Text(own) => spans(own),
        Line::Item(mark, own) => format!("\\listed{{{}}}{{{}}}%\n", words(mark), spans(own)),
        Line::Display(own) => format!("\\displayed{{{}}}%\n", formula(own)),
        Line::Blank => "\\endgraf\n".into(),
    };
    lines.iter().enumerate().map(typeset).collect()
}

fn spans(spans: &[Span]) -> String {
    let typeset = |span: &Span| match span {
        Span::Words(text) => words(text),
        Span::Math(math) | Span::Display(math) => format!("\\({}\\)", formula(math)),
        Span::Key(text) => format!("\\key{{{}}}", words(text)),
        Span::Emphasis(text) => format!("\\emph{{{}}}", words(text)),
        Span::Strong(text) => format!("\\term{{{}}}", words(text)),
    };
    spans.iter().map(typeset).collect()
}

/// Plain text whose line ends are kept; a blank line parts paragraphs.
pub fn lines(text: &str) -> String {
    let paragraph = |text: &str| text.split('\n').map(words).join("\\nextline\n");
    text.replace('\r', "").split("\n\n").map(paragraph).join("\\endgraf\n")
}

/// Plain text, on one line.
pub fn words(text: &str) -> String {
    let (mut latex, mut run) = (String::new(), 0);
    let mut rest = text.chars().peekable();
    while let Some(c) = rest.next() {
        run = if c == ' ' { 0 } else { run + 1 };
        if run > LONGEST_WORD {
            latex += "\\allowbreak%\n{}";
            run = 0;
        }
        let next = rest.peek().copied();
        if let Some(accent) = next.and_then(accent).filter(|_| c.is_ascii_alphabetic()) {
            latex.extend(['\\', accent, '{', c, '}']);
            rest.next();
        } else if c == '^' && next == Some('∨') {
            latex += "\\ensuremath{^\\vee}";
            rest.next();
        } else {
            latex += &character(c);
            // The fonts would join -- into a dash, and << into a quotation mark.
            latex += if next == Some(c) && "-<>,'".contains(c) { "\\kern0pt{}" } else { "" };
        }
    }
    latex
}

/// The command that stands for a combining accent.
fn accent(c: char) -> Option<char> {
    translate(c, "\u{300}\u{301}\u{302}\u{303}\u{304}\u{308}\u{30c}\u{327}", "`'^~=\"vc")
}

/// One character in text mode.
fn character(c: char) -> String {
    let small = |[to, from]: [&str; 2], mark| {
        let plain = translate(c, from, to).filter(|_| !c.is_ascii())?;
        Some(format!("\\ensuremath{{{mark}{{{}}}}}", symbol(plain)))
    };
    let named = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
        '\\' => "textbackslash",
        '^' => "textasciicircum",
        '~' => "textasciitilde",
        '`' => "textasciigrave",
        '"' => "textquotedbl",
        '…' => "dots",
        '✓' => "checkmark",
        '│' => "branchpast",
        '├' => "branchoff",
        '└' => "branchlast",
        '✗' => return "\\ensuremath{\\times}".into(),
        '\t' | '\n' | '\r' => return " ".into(),
        '\u{a0}' => return "~".into(),
        _ if matches!(c, ' '..='~') || is_in_text_font(c) => return c.into(),
        _ => {
            let math = || command(c).map(|command| format!("\\ensuremath{{{command}}}"));
            let known = small(RAISED, '^').or_else(|| small(LOWERED, '_')).or_else(math);
            return known.unwrap_or_else(|| format!("\\missing{{{:04X}}}", c as u32));
        }
    };
    format!("\\{named}{{}}")
}

/// Whether LaTeX itself can set the character in the T1 encoding.
fn is_in_text_font(c: char) -> bool {
    (matches!(c, 'À'..='ž') && !"×÷ĦħĸĿŀŉŦŧ".contains(c)) || "¡¿§¶°«»£€©–—‘’“”„‹›†".contains(c)
}

/// The command for a mathematical symbol.
fn command(c: char) -> Option<String> {
    let struck = DOUBLE_STRUCK.iter().find(|letter| letter.0 == c);
    let named = || symbols::all().find(|symbol| symbol.0 == c).map(|symbol| symbol.1);
    match c {
        '−' => Some("-".into()),
        '′' => Some("{}^\\prime ".into()),
        '●' => Some("\\bullet ".into()),
        '■' => Some("\\scriptstyle\\blacksquare ".into()),
        '▲' => Some("\\blacktriangle ".into()),
        '◆' => Some("\\blacklozenge ".into()),
        '▼' => Some("\\blacktriangledown ".into()),
        '√' => Some("\\surd ".into()),
        _ => (struck.map(|letter| format!("\\mathbb{{{}}}", letter.1)))
            .or_else(|| named().map(|name| format!("\\{name} "))),
    }
}

/// One character in math mode.
pub fn symbol(c: char) -> String {
    match c {
        '{' | '}' => format!("\\{c}"),
        _ if c.is_ascii_alphanumeric() || "+=<>()[],;:.!?/|*".contains(c) => c.into(),
        _ => command(c).unwrap_or_else(|| format!("\\allowbreak\\text{{{}}}", character(c))),
    }
}

fn formula(formula: &Formula) -> String {
    formula.0.iter().map(atom).collect()
}

fn atom(atom: &Atom) -> String {
    let mut latex = match &atom.nucleus {
        Nucleus::Symbol(c) => symbol(*c),
        Nucleus::Space => "\\,".into(),
        Nucleus::Function(name) => format!("\\mathop{{\\textrm{{{}}}}}\\nolimits ", words(name)),
        Nucleus::Text(text) => format!("\\text{{{}}}", words(text)),
        Nucleus::Group(inside) => format!("{{{}}}", formula(inside)),
        Nucleus::Styled(style, inside) => {
            format!("{{\\{}{{{}}}}}", styled(*style), formula(inside))
        }
        Nucleus::Fraction(a, b) => format!("\\frac{{{}}}{{{}}}", formula(a), formula(b)),
        Nucleus::Binomial(n, k) => format!("\\binom{{{}}}{{{}}}", formula(n), formula(k)),
        Nucleus::Arrow { sign, above, below } => {
            let way = if *sign == '→' { "right" } else { "left" };
            format!("\\x{way}arrow[{{{}}}]{{{}}}", formula(below), formula(above))
        }
    };
    for (mark, script) in [('_', &atom.lower), ('^', &atom.upper)] {
        if !script.is_empty() {
            // A prime is a superscript itself, and TeX refuses a second one.
            latex += if mark == '^' && atom.nucleus == Nucleus::Symbol('′') { "{}" } else { "" };
            latex = format!("{latex}{mark}{{{}}}", formula(script));
        }
    }
    latex
}

fn styled(style: Style) -> &'static str {
    match style {
        Style::Tilde => "widetilde",
        Style::Bar => "overline",
        Style::Hat => "widehat",
        Style::Root => "sqrt",
        Style::DoubleStruck => "mathbb",
        Style::Bold => "mathbf",
        Style::Calligraphic => "mathcal",
        Style::Fraktur => "mathfrak",
        Style::Upright => "mathrm",
    }
}
