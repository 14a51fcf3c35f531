//! Setting a formula on one line of a terminal.

use super::formula::{Atom, Formula, Nucleus, Style};
use super::symbols::{Class, DOUBLE_STRUCK, LOWERED, RAISED, class, translate};

/// The formula with spaces around its relations and operations, as TeX would put them.
pub fn set(formula: &Formula) -> String {
    let mut line = String::new();
    let mut previous = Class::Opening;
    for (index, atom) in formula.0.iter().enumerate() {
        let own = class_of(atom);
        let next = formula.0.get(index + 1).map(class_of);
        let (before, after) = match (&atom.nucleus, own) {
            (Nucleus::Function(_), _) => {
                (previous == Class::Ordinary, next == Some(Class::Ordinary))
            }
            (_, Class::Relation) => (index > 0 && previous != own, next.is_some_and(|c| c != own)),
            // A sign that follows no operand belongs to what comes after it.
            (_, Class::Operation) if previous == Class::Ordinary => (true, next.is_some()),
            _ => (false, false),
        };
        line.extend((before && !line.ends_with(' ')).then_some(' '));
        if atom.nucleus != Nucleus::Space || !line.ends_with(' ') {
            line += &set_atom(atom, set);
        }
        line.extend(after.then_some(' '));
        previous = own;
    }
    line
}

fn class_of(atom: &Atom) -> Class {
    match atom.nucleus {
        Nucleus::Symbol(c) => class(c),
        Nucleus::Space => Class::Opening,
        Nucleus::Arrow { .. } => Class::Relation,
        _ => Class::Ordinary,
    }
}

/// The formula without those spaces, as in a subscript.
fn tight(formula: &Formula) -> String {
    let atoms = formula.0.iter().filter(|atom| atom.nucleus != Nucleus::Space);
    atoms.map(|atom| set_atom(atom, tight)).collect()
}

fn set_atom(atom: &Atom, set: fn(&Formula) -> String) -> String {
    let nucleus = match &atom.nucleus {
        Nucleus::Symbol(c) => c.to_string(),
        Nucleus::Space => " ".into(),
        Nucleus::Function(text) | Nucleus::Text(text) => text.clone(),
        Nucleus::Group(formula) => set(formula),
        Nucleus::Styled(style, formula) => styled(*style, set(formula)),
        Nucleus::Fraction(above, below) => {
            format!("{}/{}", enclosed(set(above)), enclosed(set(below)))
        }
        Nucleus::Binomial(n, k) => format!("C({}, {})", set(n), set(k)),
        Nucleus::Arrow { sign, above, below } => {
            let labels = [above, below].into_iter().filter(|label| !label.is_empty()).map(set);
            let label = itertools::join(labels, ", ");
            if *sign == '→' { format!("—{label}→") } else { format!("←{label}—") }
        }
    };
    nucleus + &script(&atom.lower, '_', LOWERED) + &script(&atom.upper, '^', RAISED)
}

fn styled(style: Style, text: String) -> String {
    let marked = |mark: char| text.chars().flat_map(|c| [c, mark]).collect();
    let struck = |c| DOUBLE_STRUCK.iter().find(|letter| letter.1 == c).map_or(c, |letter| letter.0);
    match style {
        Style::Tilde => marked('\u{303}'),
        Style::Bar => marked('\u{304}'),
        Style::Hat => marked('\u{302}'),
        Style::Root => format!("√{}", enclosed(text)),
        Style::DoubleStruck => text.chars().map(struck).collect(),
        Style::Bold | Style::Calligraphic | Style::Fraktur | Style::Upright => text,
    }
}

/// The text in parentheses, unless it is a number or one symbol.
fn enclosed(text: String) -> String {
    let is_one = text.chars().count() == 1 || text.bytes().all(|b| b.is_ascii_digit());
    if is_one { text } else { format!("({text})") }
}

/// Small characters if Unicode has them all, and else the mark and full-sized ones.
fn script(formula: &Formula, mark: char, [from, to]: [&str; 2]) -> String {
    let text = tight(formula);
    let small: Option<String> = text.chars().map(|c| translate(c, from, to)).collect();
    small.unwrap_or_else(|| if text == "′" { text } else { format!("{mark}{}", enclosed(text)) })
}
