//! Text whose parts say what they mean. The theme and the selection give it colours when drawn.

use std::fmt::{self, Display};

use compact_str::{CompactString, ToCompactString};
use itertools::Itertools;
use num_bigint::BigUint;

use crate::Vertex;
use crate::compute::homology::{Group, Homology};
use crate::formats::notation::{self, superscript};
use crate::results::worker::Footprint;
use crate::support::limits::grouped;

/// The most items of a set or a list that are put in one row.
pub const LONGEST: usize = 160;

/// What a piece of text is, which decides its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Faint,
    Strong,
    Emphasis,
    Accent,
    Good,
    Bad,
    /// The name of a key.
    Key,
    /// The mode in the status bar.
    Badge,
    Vertex(Vertex),
    /// A chain, or its variable in J.
    Chain(usize),
    /// In the colour of the chain with this index, though it is none of the chosen chains.
    Colour(usize),
    /// Between two members of a set: a space on the screen, and a comma in print.
    Separator,
    /// A bar, whose length is that of its block characters.
    Bar,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub role: Role,
    /// Whether it is a formula, which print sets in other letters than words.
    pub is_math: bool,
    /// Most are a name or a sign, and a frame has thousands, so short ones are not allocated.
    pub text: CompactString,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Piece>);

/// Strings and texts, one after another.
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        [$($crate::figures::text::Text::from($part)),*].into_iter().collect::<$crate::figures::text::Text>()
    };
}
pub(crate) use text;

impl Role {
    pub fn on(self, text: impl Display) -> Text {
        Text(vec![Piece { role: self, is_math: false, text: text.to_compact_string() }])
    }

    pub fn math(self, text: impl Display) -> Text {
        Text(vec![Piece { role: self, is_math: true, text: text.to_compact_string() }])
    }

    /// Our own words, with formulas between `$` signs. A user's text must not come through here.
    pub fn words(self, text: impl Display) -> Text {
        let piece = |(index, part): (usize, &str)| Piece {
            role: self,
            is_math: index % 2 == 1,
            text: part.into(),
        };
        let text = text.to_compact_string();
        Text(text.split('$').enumerate().filter(|(_, part)| !part.is_empty()).map(piece).collect())
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Role::Plain.on(text)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Role::Plain.on(text)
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

impl Text {
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|piece| piece.text.is_empty())
    }

    /// The same text, with spaces at which no line is broken.
    pub fn unbroken(mut self) -> Self {
        self.0.iter_mut().for_each(|piece| piece.text = piece.text.replace(' ', "\u{a0}").into());
        self
    }
}

impl Footprint for Text {
    fn bytes(&self) -> usize {
        self.0.len() * (size_of::<Piece>() + 16)
    }
}

impl Footprint for Vec<Text> {
    fn bytes(&self) -> usize {
        self.iter().map(Text::bytes).sum()
    }
}

/// Plain [`Role::words`].
pub fn words(text: impl Display) -> Text {
    Role::Plain.words(text)
}

/// Faint [`Role::words`].
pub fn remark(text: impl Display) -> Text {
    Role::Faint.words(text)
}

pub fn faint(text: impl Display) -> Text {
    Role::Faint.on(text)
}

pub fn strong(text: impl Display) -> Text {
    Role::Strong.on(text)
}

/// The first `most` items, and dots if there are more.
pub fn listed(
    items: impl IntoIterator<Item = Text>,
    separator: impl Into<Text>,
    most: usize,
) -> Text {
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

/// A bar of up to `width` characters, to an eighth of one.
pub fn bar(fraction: f64, width: usize) -> Text {
    let eighths = ((fraction.clamp(0.0, 1.0) * 8.0 * width as f64).round() as usize).max(1);
    Role::Bar.on("█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8])
}

/// The groups that are not zero, each as H̃ᵢ = ….
pub fn groups(homology: &Homology) -> Vec<Text> {
    let named = |group: &Group| {
        let (dimension, over) = (notation::subscript(group.dimension), homology.over());
        Role::Plain.math(format!("H̃{dimension} = {}", notation::group(group, over)))
    };
    match homology.groups() {
        [] => vec![words("all $H̃ᵢ = 0$")],
        groups => groups.iter().map(named).collect(),
    }
}
