//! Text whose parts say what they mean. The theme and the selection give it colours when drawn.

use std::fmt::{self, Display};

use itertools::Itertools;
use num_bigint::BigUint;

use crate::formats::notation::{self, is_numeral, superscript};
use crate::formats::write::quoted;
use crate::homology::Group;
use crate::homology::Homology;
use crate::limits::grouped;
use crate::{Names, Power, Vertex};

/// The most items of a set or a list that are put in one row.
pub const LONGEST: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Faint,
    Strong,
    Accent,
    Good,
    Bad,
    Vertex(Vertex),
    /// A chain, or its variable in J.
    Chain(usize),
    /// What follows starts in the middle of the row.
    Column,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub ink: Ink,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Piece>);

/// Strings and texts, one after another.
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        [$($crate::tui::text::Text::from($part)),*].into_iter().collect::<$crate::tui::text::Text>()
    };
}
pub(super) use text;

impl Ink {
    pub fn on(self, text: impl Display) -> Text {
        Text(vec![Piece { ink: self, text: text.to_string() }])
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Ink::Plain.on(text)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Ink::Plain.on(text)
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(parts: I) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(&piece.text))
    }
}

pub fn faint(text: impl Display) -> Text {
    Ink::Faint.on(text)
}

pub fn strong(text: impl Display) -> Text {
    Ink::Strong.on(text)
}

/// The first `most` items, and dots if there are more.
pub fn listed(items: impl IntoIterator<Item = Text>, separator: &str, most: usize) -> Text {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(most).collect_vec();
    let dots = items.next().map(|_| faint("…"));
    Itertools::intersperse(shown.into_iter().chain(dots), separator.into()).collect()
}

/// The items between angle brackets, as the generators of an ideal.
pub fn generated(items: impl IntoIterator<Item = Text>, most: usize) -> Text {
    let inside = listed(items, ", ", most);
    text!["⟨", if inside.0.is_empty() { "0".into() } else { inside }, "⟩"]
}

/// A count, rounded if it is too long to take in.
pub fn rounded(count: &BigUint) -> String {
    match count.to_string() {
        digits if digits.len() <= 13 => grouped(digits),
        digits => {
            format!("≈{}.{}·10{}", &digits[..1], &digits[1..3], superscript(digits.len() - 1))
        }
    }
}

/// The groups that are not zero, each as H̃ᵢ = ….
pub fn groups(homology: &Homology) -> Vec<Text> {
    let named = |group: &Group| {
        format!(
            "H̃{} = {}",
            notation::subscript(group.dimension),
            notation::group(group, homology.over())
        )
        .into()
    };
    match homology.groups() {
        [] => vec!["all H̃ᵢ = 0".into()],
        groups => groups.iter().map(named).collect(),
    }
}

/// Names, with the ink of what they name.
#[derive(Clone)]
pub struct Speller {
    names: Names,
    ink: fn(u32) -> Ink,
    /// The most names in one set or monomial.
    pub most: usize,
}

impl Speller {
    /// For the vertices of Δ.
    pub fn vertices(names: &Names) -> Self {
        Self { names: names.clone(), ink: Ink::Vertex, most: LONGEST }
    }

    /// For the variables of J.
    pub fn chains(names: &Names) -> Self {
        Self { ink: |chain| Ink::Chain(chain as usize), ..Self::vertices(names) }
    }

    pub fn plain(names: &Names) -> Self {
        Self { ink: |_| Ink::Plain, ..Self::vertices(names) }
    }

    pub fn at_most(self, most: usize) -> Self {
        Self { most, ..self }
    }

    pub fn name(&self, index: u32) -> Text {
        let name = &self.names[index as usize];
        let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let name = &name[..name.floor_char_boundary(LONGEST)];
        (self.ink)(index).on(if is_word { notation::name(name) } else { quoted(name) })
    }

    pub fn names(&self, indices: impl IntoIterator<Item = u32>, separator: &str) -> Text {
        listed(indices.into_iter().map(|index| self.name(index)), separator, self.most)
    }

    pub fn set(&self, indices: impl IntoIterator<Item = u32>) -> Text {
        text!["{", self.names(indices, " "), "}"]
    }

    /// A variable that is named by a number n is shown as xₙ.
    pub fn monomial(&self, powers: impl IntoIterator<Item = Power>) -> Text {
        let mut is_short = true;
        let factor = |Power { variable, exponent }| {
            let name = match &self.names[variable as usize] {
                name if is_numeral(name) => format!("x{}", notation::subscript(name)),
                _ => self.name(variable).to_string(),
            };
            is_short &=
                !name.chars().skip(1).any(|c| c.is_ascii_digit() || c.is_alphabetic() || c == '"');
            (self.ink)(variable).on(if exponent > 1 { name + &superscript(exponent) } else { name })
        };
        let factors =
            powers.into_iter().take(self.most.saturating_add(1)).map(factor).collect_vec();
        if factors.is_empty() {
            "1".into()
        } else {
            listed(factors, if is_short { "" } else { "·" }, self.most)
        }
    }

    pub fn product(&self, indices: impl IntoIterator<Item = u32>) -> Text {
        self.monomial(indices.into_iter().map(|index| Power::new(index, 1)))
    }

    /// The ideal that is generated by the powers, one by one.
    pub fn irreducible(&self, powers: &[Power]) -> Text {
        generated(powers.iter().map(|&power| self.monomial([power])), self.most)
    }
}
