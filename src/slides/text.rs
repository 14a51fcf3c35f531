//! The text of a view as LaTeX: formulas in math mode, and vertices in the colours of their chains.

use itertools::Itertools;

use super::latex;
use crate::figures::Colouring;
use crate::figures::text::{Piece, Role, Text, faint};
use crate::formats::write::poset::CHAIN_COLOURS;
use crate::session::caption::symbols::{LOWERED, RAISED, translate};

/// A line may end after every so many factors of a product.
const FACTORS: usize = 3;

/// The name that the document gives to the colour of a role, if it has one.
pub fn colour(role: Role, colouring: &Colouring) -> Option<String> {
    let of_chain =
        colouring.colour(role).map(|chain| format!("chain{}", chain % CHAIN_COLOURS.len()));
    of_chain.or(match role {
        Role::Faint => Some("faint".into()),
        Role::Accent | Role::Bar => Some("accent".into()),
        Role::Good => Some("good".into()),
        Role::Bad => Some("pointer".into()),
        _ => None,
    })
}

/// A formula that is written in Unicode. Several letters together are a word, and stay upright.
fn math(formula: &str) -> String {
    let small =
        |c: char, [plain, small]: [&str; 2]| translate(c, small, plain).filter(|_| c != ',');
    let (mut latex, all) = (String::new(), formula.chars().collect_vec());
    let mut rest = &all[..];
    while let [first, ..] = *rest {
        let run =
            |belongs: &dyn Fn(usize) -> bool| (0..rest.len()).take_while(|&at| belongs(at)).count();
        let is_lowered = |at: usize| rest.get(at).is_some_and(|&c| small(c, LOWERED).is_some());
        // The comma in x₁,₂ is part of the subscript.
        let lowered = run(&|at| is_lowered(at) || at > 0 && rest[at] == ',' && is_lowered(at + 1));
        let raised = run(&|at| small(rest[at], RAISED).is_some());
        let letters = run(&|at| rest[at].is_ascii_alphabetic());
        let script = |length: usize, table| {
            rest[..length].iter().map(|&c| latex::symbol(small(c, table).unwrap_or(c))).join("")
        };
        // TeX refuses a second script of one kind, so an empty group follows a superscript.
        let (piece, length) = match rest {
            _ if lowered > 0 => (format!("_{{{}}}", script(lowered, LOWERED)), lowered),
            _ if raised > 0 => (format!("^{{{}}}{{}}", script(raised, RAISED)), raised),
            _ if letters > 1 => (
                format!("\\text{{{}}}", latex::words(&String::from_iter(&rest[..letters]))),
                letters,
            ),
            ['^', next, ..] => (format!("^{{{}}}{{}}", latex::symbol(*next)), 2),
            [_, '\u{303}', ..] => (format!("{{\\widetilde{{{}}}}}", latex::symbol(first)), 2),
            [' ', ..] => ("\\,".into(), 1),
            _ => (latex::symbol(first), 1),
        };
        latex += &piece;
        rest = &rest[length..];
    }
    format!("\\({}\\)", latex.strip_suffix("{}").unwrap_or(&latex))
}

/// The length of a bar of block characters, in eighths of one.
fn eighths(bar: &str) -> usize {
    bar.chars().map(|c| "▏▎▍▌▋▊▉█".chars().position(|own| own == c).map_or(0, |at| at + 1)).sum()
}

/// The command that sets a piece in its style, if it has one.
fn style(role: Role, colouring: &Colouring) -> Option<String> {
    match role {
        Role::Vertex(_) if colouring.is_selected(role) => Some("\\pointed".into()),
        Role::Strong => Some("\\strong".into()),
        _ => colour(role, colouring).map(|colour| format!("\\textcolor{{{colour}}}")),
    }
}

pub fn typeset(text: &Text, colouring: &Colouring) -> String {
    let pieces = text.0.iter().filter(|own| !own.text.is_empty()).collect_vec();
    let spelled = |(index, piece): (usize, &&Piece)| {
        let latex = match piece.role {
            Role::Separator => "\\comma{}".into(),
            Role::Bar => format!("\\barof{{{}}}", eighths(&piece.text)),
            _ if piece.is_math => math(&piece.text),
            _ => latex::words(&piece.text),
        };
        // A long product may break between its factors, if it must.
        let is_in_product = index % FACTORS == FACTORS - 1
            && pieces.get(index + 1).is_some_and(|next| next.is_math && piece.is_math);
        (style(piece.role, colouring), if is_in_product { latex + "\\mayend{}" } else { latex })
    };
    let styled = |run: &[(Option<String>, String)]| {
        let inside: String = run.iter().map(|own| &*own.1).collect();
        // A change of colour would swallow a space after it.
        let guard = if inside.starts_with(' ') { "{}" } else { "" };
        run[0].0.as_ref().map_or(inside.clone(), |style| format!("{style}{{{guard}{inside}}}"))
    };
    let spelled = pieces.iter().enumerate().map(spelled).collect_vec();
    // TeX has a limit on the length of a line.
    let line = |line: &[_]| line.chunk_by(|a: &(_, _), b| a.0 == b.0).map(styled).join("");
    spelled.chunks(200).map(line).join("%\n")
}

/// The pieces of a text that have about `most` characters, and dots if there are more.
pub fn shortened(text: &Text, most: usize) -> Text {
    let mut ends = text.0.iter().scan(0, |length, piece| {
        *length += piece.text.chars().count();
        Some(*length)
    });
    match ends.position(|end| end > most) {
        Some(at) if at + 1 < text.0.len() => Text([&text.0[..at.max(1)], &faint("…").0].concat()),
        _ => text.clone(),
    }
}
