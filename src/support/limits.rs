//! Fixed limits on inputs and on objects that are written out in full.

use std::fmt;

/// A bound, with the name of what it counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limit {
    most: u64,
    unit: &'static str,
}

impl Limit {
    /// The size of an input.
    pub const INPUT_BYTES: Self = Self::new(1 << 30, "bytes of input");
    /// The generators of an ideal or the facets of a complex, held at once.
    pub const GENERATORS: Self = Self::new(20_000_000, "generators or facets");
    /// The variables of a ring or the vertices of a complex, a polarization included.
    pub const VERTICES: Self = Self::new(1_000_000, "variables or vertices");
    /// An exponent.
    pub const EXPONENT: Self = Self::new(u32::MAX as u64, "in an exponent");
    /// Brackets inside brackets.
    pub const NESTING: Self = Self::new(64, "nested brackets");
    /// The size of a support poset, with equal sets taken as one.
    pub const COMPARABLE_PAIRS: Self = Self::new(250_000_000, "comparable pairs in a poset");
    /// The posets whose chain partitions are listed or counted.
    pub const PARTITIONED_VERTICES: Self =
        Self::new(4096, "vertices for listing or counting chain partitions");
    /// The length of an f-vector.
    pub const F_VECTOR: Self = Self::new(20_000, "entries in an f-vector");
    /// The faces of a complex, where they have to be listed.
    pub const FACES: Self = Self::new(200_000_000, "listed faces");
    /// The loops of the families in a text, with the steps that an `if` leaves out.
    pub(crate) const LOOP_STEPS: Self = Self::new(100_000_000, "steps of `for` loops");
    /// The rank of a homology group. The largest word stands for an overflow.
    pub(crate) const RANK: Self = Self::new(u64::MAX - 1, "in the rank of a homology group");

    const fn new(most: u64, unit: &'static str) -> Self {
        Self { most, unit }
    }

    /// The largest size allowed.
    pub const fn most(self) -> u64 {
        self.most
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", grouped(self.most), self.unit)
    }
}

/// A natural number with commas between its thousands.
pub(crate) fn grouped(number: impl fmt::Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}
