//! Mathematical notation in plain ASCII.

use std::borrow::Cow;

use itertools::Itertools;

use super::characters::{GREEK, SUBSCRIPTS, SUPERSCRIPTS, digit_in};

/// The notation in plain ASCII: x³ becomes x^3, and symbols become their nearest look-alikes.
/// Characters that it does not know, such as those of a user's names, are kept.
pub fn to_ascii(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::new();
    for (mark, run) in &text.chars().chunk_by(|&c| script(c).map(|(mark, _)| mark)) {
        let Some(mark) = mark else {
            run.for_each(|c| match symbol(c) {
                Some(symbol) => plain.push_str(symbol),
                None => plain.push(c),
            });
            continue;
        };
        let run: String = run.filter_map(script).map(|(_, c)| c).collect();
        let is_number = run.strip_prefix('-').unwrap_or(&run).bytes().all(|b| b.is_ascii_digit());
        let is_unit = is_number || run.len() == 1 || run.starts_with('(') && run.ends_with(')');
        let (open, close) = if is_unit { ("", "") } else { ("(", ")") };
        plain.push(mark);
        plain.extend([open, &run, close]);
    }
    plain.into()
}

/// For a raised or lowered character, `^` or `_` and the character on the line.
fn script(c: char) -> Option<(char, char)> {
    if c.is_ascii() {
        return None;
    }
    let among = |own: &str, plain: &str| {
        own.chars().zip(plain.chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
    };
    let raised = || among("⁻⁺⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", "-+=()abcdefghijklmnoprstuvwxyz");
    let lowered = || among("₋₊₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "-+=()aehijklmnoprstuvx");
    (digit_in(&SUPERSCRIPTS, c).or_else(raised).map(|c| ('^', c)))
        .or_else(|| digit_in(&SUBSCRIPTS, c).or_else(lowered).map(|c| ('_', c)))
}

/// Symbols, and what stands for each of them.
#[rustfmt::skip]
const SYMBOLS: &[(&str, &str)] = &[
    ("Δ", "D"), ("Γ", "Gamma"), ("Θ", "Theta"), ("Λ", "Lambda"), ("Ξ", "Xi"), ("Π", "Pi"),
    ("Σ", "Sigma"), ("Φ", "Phi"), ("Ψ", "Psi"), ("Ω", "Omega"), ("ℓ", "l"), ("∂", "d"),
    ("ℕ", "N"), ("ℤ", "Z"), ("ℚ", "Q"), ("ℝ", "R"), ("ℂ", "C"), ("ℙ", "P"),
    ("∞", "inf"), ("∑", "sum"), ("∏", "prod"), ("√", "sqrt"), ("∀", "all"), ("∃", "some"),
    ("⟨≺⊂⊊‹◀", "<"), ("⟩≻⊃›▸", ">"), ("≤⪯⊆", "<="), ("≥⪰⊇", ">="), ("≪", "<<"), ("≫", ">>"),
    ("≠", "!="), ("≅", "~="), ("≡", "=="), ("\u{303}≈≃∼", "~"), ("∣", "|"), ("∤", "!|"),
    ("←", "<-"), ("→↪↦↘", "->"), ("↔", "<->"), ("⇒", "=>"), ("⇔", "<=>"), ("↑", "Up"), ("↓", "Down"),
    ("∨", "v"), ("∧\u{302}", "^"), ("⊕⨁", "+"), ("±", "+-"), ("×✗⊗", "x"), ("·•●", "*"), ("∘◆", "o"), ("■", "#"), ("▲", "A"), ("▼", "V"),
    ("−–—\u{304}", "-"), ("…⋯", "..."), ("⋮", ":"), ("⌊⌈", "["), ("⌋⌉", "]"),
    ("∅", "{}"), ("∖", "\\"), ("∪⊔", "u"), ("⋃", "U"), ("∩⋂", "n"), ("∈", "in"), ("∉", "not in"),
    ("✓", "ok"), ("\u{a0}", " "), ("’‘′", "'"), ("“”", "\""),
    ("á", "a"), ("é", "e"), ("í", "i"), ("ó", "o"), ("ú", "u"), ("ñ", "n"),
];

fn symbol(c: char) -> Option<&'static str> {
    if c.is_ascii() {
        return None;
    }
    let listed = SYMBOLS.iter().find(|(symbols, _)| symbols.contains(c)).map(|pair| pair.1);
    listed.or_else(|| GREEK.iter().find(|letter| letter.0 == c).map(|letter| letter.1))
}

#[cfg(test)]
mod tests {
    use super::to_ascii;

    #[test]
    fn a_script_that_is_not_one_number_or_letter_gets_parentheses() {
        assert_eq!(to_ascii("x₁₂³ yⁿ⁻¹ H\u{303}₋₁ I⁽ᵏ⁾ zᵢ"), "x_12^3 y^(n-1) H~_-1 I^(k) z_i");
        assert_eq!(to_ascii("Δ ≃ K(J) ⊆ ℤ², α, ж"), "D ~ K(J) <= Z^2, alpha, ж");
    }
}
