//! Families of ideals and complexes, as texts with parameters.

use itertools::Itertools;

use crate::figures::text::{faint, text};
use crate::formats::notation::counted;
use crate::results::worker::{Outcome, refuse};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Question;

pub struct Family {
    /// An expression in the parameters.
    pub expression: &'static str,
    about: &'static str,
    /// Each with its first value.
    parameters: &'static [(&'static str, i64)],
}

const fn family(
    expression: &'static str,
    parameters: &'static [(&'static str, i64)],
    about: &'static str,
) -> Family {
    Family { expression, about, parameters }
}

#[rustfmt::skip]
pub const FAMILIES: &[Family] = &[
    family("max_power(n, k)", &[("n", 5), ("k", 10)], "⟨x₁, …, xₙ⟩ᵏ"),
    family("pure_powers(n, k)", &[("n", 10), ("k", 5)], "⟨x₁ᵏ, …, xₙᵏ⟩"),
    family("layered(n)", &[("n", 6)], "powers of squarefree products"),
    family("lex_quadrics(n)", &[("n", 7)], "the initial ideal of n generic quadrics"),
    family("edge_ideal(cycle(n))", &[("n", 7)], "the edges of a cycle"),
    family("edge_ideal(path(n))^k", &[("n", 5), ("k", 2)], "a power of the edges of a path"),
    family("random_ideal(n, m, top, seed)", &[("n", 4), ("m", 6), ("top", 4), ("seed", 1)], "m generators"),
    family("cycle(n)", &[("n", 7)], "a circle of n edges"),
    family("cone(cycle(n))", &[("n", 4)], "a construction: a disc with an apex"),
    family("sphere(d)", &[("d", 2)], "the boundary of a simplex"),
    family("cross_polytope(d)", &[("d", 3)], "for d = 3, the octahedron"),
    family("independence_complex(cycle(n))", &[("n", 7)], "its independent sets"),
    family("chessboard(m, n)", &[("m", 3), ("n", 4)], "non-attacking rooks"),
    family("matching(n)", &[("n", 6)], "the matchings of a complete graph"),
    family("random_complex(n, m, size, seed)", &[("n", 8), ("m", 8), ("size", 3), ("seed", 1)], "m facets"),
];

impl Family {
    /// The values that it starts with, as they are typed.
    pub fn first_values(&self) -> String {
        self.parameters.iter().map(|(_, value)| value).join(" ")
    }

    /// What the prompt asks for.
    pub fn advice(&self) -> String {
        let names = self.parameters.iter().map(|(name, _)| name).join(" ");
        format!("Give {}: {names}.", counted(self.parameters.len(), "whole number"))
    }

    /// The text that binds the parameters to the typed values.
    pub fn text(&self, values: &str) -> Outcome<String> {
        let words = values.split([' ', ',']).filter(|word| !word.is_empty());
        let values: Vec<u64> = words.map(str::parse).try_collect().unwrap_or_default();
        if values.len() != self.parameters.len() {
            return refuse(self.advice());
        }
        let lines = self
            .parameters
            .iter()
            .zip(values)
            .map(|((name, _), value)| format!("{name} = {value}"));
        Ok(lines.chain([self.expression.into()]).join("\n"))
    }
}

pub fn menu() -> Menu {
    let entry = |(index, family): (usize, &Family)| {
        let label = text![family.expression, faint(format!(": {}", family.about))];
        Entry::new(label, Command::Ask(Question::Family(index)))
    };
    Menu::new(
        "A family of ideals or complexes",
        MenuKind::Searched,
        FAMILIES.iter().enumerate().map(entry),
    )
}
