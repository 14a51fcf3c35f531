//! The names of the results, and what each depends on.

use super::Invariant;
use super::choices::{Choices, DualMethod};
use crate::Object;
use crate::formats::Format;
use crate::formats::read::Kind;
use crate::formats::write::{Listing, poset, require, tables};

/// An ideal that belongs to the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ideal {
    /// I, as typed. For a complex it is the same as P.
    Typed,
    /// P: the polarization of I, or the ideal of the complements of the facets of Δ.
    Polarized,
    /// J, with a variable for each chain.
    Depolarized,
    /// The ideal of the minimal non-faces of Δ, whose quotient is k\[Δ\].
    StanleyReisner,
}

/// A complex that belongs to the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Complex {
    /// Δ: the complex as typed, or that of the complements of the generators of P.
    Delta,
    /// K(J).
    Reduced,
    /// What is left of Δ when no vertex is dominated.
    Core,
    /// The Koszul complex of an ideal at the chosen multidegree.
    Koszul(Ideal),
    /// Its expansion.
    Expanded(Ideal),
}

/// The name of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    Input,
    /// The vertices of Δ, with P and Δ still to be written out.
    Polarization,
    Poset,
    /// The size of the poset, which is known even where it has too many vertices to name.
    Shape,
    /// The poset with the chosen chains.
    Chains,
    Partitions,
    MaximalPartitions,
    Ideal(Ideal),
    Complex(Complex),
    /// The ideal of a typed complex, or the complex of a typed squarefree ideal.
    StanleyReisner,
    NonFaces,
    DualFacets,
    /// The minimal non-faces as the generators of the dual of P.
    PolarizedDual,
    Boxes,
    Dual(Ideal),
    Components(Ideal),
    Primes(Ideal),
    /// A minimal primary decomposition.
    Primary(Ideal),
    Collapse(Ideal),
    FVector(Complex),
    DualFVector,
    Homology(Complex),
    DualHomology,
    /// The homology of Δ, with cycles that generate it.
    Cycles,
    /// The same for Δ^∨, which has to be written out for them.
    DualCycles,
    Betti(Ideal),
    MultigradedBetti(Ideal),
    /// The ring R/I, which keeps what its invariants and its Betti table have in common.
    Quotient(Ideal),
    Invariant(Ideal, Invariant),
    /// The Hilbert series, which costs less than the Betti numbers that also give it.
    Hilbert(Ideal),
    MultigradedHilbert(Ideal),
}

const TEXT_AND_JSON: &[Format] = &[Format::Text, Format::Json];

impl Ideal {
    /// The ideal whose Koszul complex is worth a look: for a complex, that of P is Δ again.
    pub fn to_expand(input: &Object) -> Self {
        match input {
            Object::Ideal(_) => Self::Typed,
            Object::Complex(_) => Self::Depolarized,
        }
    }

    /// Its letter on the screen.
    pub fn symbol(self, input: impl Into<Kind>) -> &'static str {
        match (self, input.into()) {
            (Self::Typed, Kind::Ideal) => "I",
            (Self::Typed | Self::Polarized, _) => "P",
            (Self::Depolarized, _) => "J",
            (Self::StanleyReisner, _) => "I(Δ)",
        }
    }
}

impl Query {
    /// Every result, for the tests that hold for all.
    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        use {Complex as C, Query as Q};
        let ideals = [Ideal::Typed, Ideal::Polarized, Ideal::Depolarized, Ideal::StanleyReisner];
        let complexes = [
            &[C::Delta, C::Reduced, C::Core][..],
            &ideals.map(C::Koszul),
            &ideals.map(C::Expanded),
        ];
        let of_ideal = [
            Q::Ideal,
            Q::Dual,
            Q::Components,
            Q::Primes,
            Q::Primary,
            Q::Collapse,
            Q::Betti,
            Q::MultigradedBetti,
            Q::Quotient,
            Q::Hilbert,
            Q::MultigradedHilbert,
        ];
        let of_complex = [Q::Complex, Q::FVector, Q::Homology];
        let mut all = vec![Q::Input, Q::Polarization, Q::Poset, Q::Shape, Q::Chains, Q::Partitions];
        all.extend([Q::MaximalPartitions, Q::StanleyReisner, Q::NonFaces, Q::DualFacets, Q::Boxes]);
        all.extend([Q::PolarizedDual, Q::DualFVector, Q::DualHomology, Q::Cycles, Q::DualCycles]);
        all.extend(of_ideal.into_iter().flat_map(|query| ideals.map(query)));
        all.extend(
            ideals.into_iter().flat_map(|of| Invariant::ALL.map(|own| Q::Invariant(of, own))),
        );
        all.extend(complexes.concat().into_iter().flat_map(|of| of_complex.map(|query| query(of))));
        all
    }

    /// Whether an unlisted input stays so for this result.
    pub fn needs_no_listing(self) -> bool {
        match self {
            Self::Quotient(ideal)
            | Self::Invariant(ideal, _)
            | Self::Hilbert(ideal)
            | Self::Betti(ideal) => matches!(ideal, Ideal::Typed | Ideal::StanleyReisner),
            Self::Homology(complex) | Self::FVector(complex) => complex == Complex::Delta,
            _ => matches!(self, Self::DualHomology | Self::DualFVector),
        }
    }

    /// The costly result that this one is made from. Whoever keeps results can hand it to
    /// [`Context::knowing`](super::Context::knowing).
    pub fn basis(self, choices: &Choices) -> Option<Self> {
        match self {
            Self::Input
            | Self::Polarization
            | Self::StanleyReisner
            | Self::Ideal(Ideal::Typed | Ideal::StanleyReisner)
            | Self::Complex(Complex::Core)
            | Self::FVector(Complex::Delta)
            | Self::Homology(Complex::Delta)
            | Self::DualFVector
            | Self::DualHomology
            | Self::Cycles
            | Self::DualCycles
            | Self::Shape
            | Self::Quotient(Ideal::Typed | Ideal::StanleyReisner)
            | Self::MultigradedHilbert(Ideal::Typed)
            | Self::MultigradedBetti(Ideal::Typed) => None,
            Self::Poset | Self::Ideal(Ideal::Polarized) | Self::Complex(Complex::Delta) => {
                Some(Self::Polarization)
            }
            Self::Chains | Self::Partitions | Self::MaximalPartitions => Some(Self::Poset),
            Self::Ideal(Ideal::Depolarized)
            | Self::Dual(Ideal::Depolarized)
            | Self::Complex(Complex::Reduced) => Some(Self::Chains),
            Self::NonFaces => (choices.method == DualMethod::Chains).then_some(Self::Chains),
            Self::DualFacets | Self::PolarizedDual | Self::Boxes => Some(Self::NonFaces),
            Self::Complex(Complex::Koszul(ideal) | Complex::Expanded(ideal))
            | Self::Dual(ideal)
            | Self::Primary(ideal)
            | Self::Quotient(ideal)
            | Self::MultigradedHilbert(ideal)
            | Self::MultigradedBetti(ideal) => Some(Self::Ideal(ideal)),
            Self::Invariant(ideal, _) | Self::Hilbert(ideal) | Self::Betti(ideal) => {
                Some(Self::Quotient(ideal))
            }
            Self::Components(ideal) | Self::Primes(ideal) => Some(Self::Dual(ideal)),
            Self::Collapse(ideal) => Some(Self::Complex(Complex::Expanded(ideal))),
            Self::FVector(complex) | Self::Homology(complex) => Some(Self::Complex(complex)),
        }
    }

    /// The choices that this result depends on, with all others at their defaults. A kept result
    /// stays valid for as long as these are equal.
    pub fn relevant(self, choices: &Choices) -> Choices {
        let mut kept = self.basis(choices).map_or_else(Choices::default, |b| b.relevant(choices));
        let all = choices.clone();
        match self {
            Self::Chains => {
                (kept.chains, kept.order, kept.letters) = (all.chains, all.order, all.letters);
            }
            Self::Partitions | Self::MaximalPartitions => {
                (kept.order, kept.letters, kept.is_distinct) =
                    (all.order, all.letters, all.is_distinct);
            }
            Self::NonFaces => {
                (kept.method, kept.max_size, kept.in_any_order) =
                    (all.method, all.max_size, all.in_any_order);
            }
            Self::Dual(_) => {
                (kept.method, kept.dual_at) = (all.method, all.dual_at);
                (kept.max_size, kept.in_any_order) = (all.max_size, all.in_any_order);
            }
            Self::Complex(Complex::Koszul(_) | Complex::Expanded(_)) => kept.at = all.at,
            Self::Homology(_) | Self::DualHomology | Self::Cycles | Self::DualCycles => {
                kept.over = all.over;
            }
            Self::Invariant(_, invariant) if !invariant.depends_on_field() => {}
            Self::Invariant(..) | Self::Betti(_) | Self::MultigradedBetti(_) => {
                kept.over = all.over.field().into();
            }
            Self::Input
            | Self::Polarization
            | Self::Poset
            | Self::Shape
            | Self::Quotient(_)
            | Self::Hilbert(_)
            | Self::MultigradedHilbert(_)
            | Self::Ideal(_)
            | Self::Complex(Complex::Delta | Complex::Reduced | Complex::Core)
            | Self::StanleyReisner
            | Self::DualFacets
            | Self::PolarizedDual
            | Self::Boxes
            | Self::Components(_)
            | Self::Primes(_)
            | Self::Primary(_)
            | Self::Collapse(_)
            | Self::FVector(_)
            | Self::DualFVector => {}
        }
        kept
    }

    /// The formats that it can be written in, the usual one first. Known before it is computed,
    /// so that a wrong format is refused at once.
    pub fn formats(self, input: impl Into<Kind>) -> &'static [Format] {
        let is_complex = input.into() == Kind::Complex;
        match self {
            Self::Input => Listing::formats(is_complex),
            Self::StanleyReisner => Listing::formats(!is_complex),
            Self::Complex(_) | Self::DualFacets => Listing::formats(true),
            Self::Ideal(_) | Self::NonFaces | Self::PolarizedDual | Self::Dual(_) => {
                Listing::formats(false)
            }
            Self::Chains => &poset::FORMATS,
            Self::FVector(_)
            | Self::DualFVector
            | Self::Homology(_)
            | Self::DualHomology
            | Self::Cycles
            | Self::DualCycles
            | Self::Hilbert(_)
            | Self::MultigradedHilbert(_)
            | Self::Betti(_)
            | Self::MultigradedBetti(_) => &tables::FORMATS,
            Self::Partitions
            | Self::MaximalPartitions
            | Self::Components(_)
            | Self::Primes(_)
            | Self::Primary(_)
            | Self::Collapse(_) => TEXT_AND_JSON,
            Self::Polarization
            | Self::Poset
            | Self::Shape
            | Self::Boxes
            | Self::Quotient(_)
            | Self::Invariant(..) => &[],
        }
    }

    /// Refuses a format that it cannot be written in.
    pub fn require(self, format: Format, input: impl Into<Kind>) -> crate::Result<()> {
        let input = input.into();
        let (formats, mut name) = (self.formats(input), self.name(input));
        if self == Self::Chains && format == Format::Latex {
            return Ok(());
        }
        if formats == Listing::formats(true) {
            name += " (a complex, as opposed to its Stanley–Reisner ideal)";
        }
        require(format, formats, &name)
    }

    /// Whether it changes if a variable is given a degree other than 1.
    pub fn depends_on_degrees(self) -> bool {
        matches!(
            self,
            Self::Betti(_)
                | Self::MultigradedBetti(_)
                | Self::Hilbert(_)
                | Self::Invariant(
                    _,
                    Invariant::Multiplicity | Invariant::Regularity | Invariant::LinearResolution
                )
        )
    }

    /// Its name in a sentence.
    pub fn name(self, input: impl Into<Kind>) -> String {
        let input = input.into();
        let symbol = |ideal: Ideal| ideal.symbol(input);
        let complex = |complex| match complex {
            Complex::Delta => "Δ".into(),
            Complex::Reduced => "K(J)".into(),
            Complex::Core => "the core of Δ".into(),
            Complex::Koszul(ideal) => format!("the Koszul complex of {}", symbol(ideal)),
            Complex::Expanded(ideal) => format!("the expanded Koszul complex of {}", symbol(ideal)),
        };
        let ring = |ideal| match ideal {
            Ideal::StanleyReisner => "k[Δ]".into(),
            _ => format!("R/{}", symbol(ideal)),
        };
        let is_complex = input == Kind::Complex;
        match self {
            Self::Input => "the input".into(),
            Self::Polarization => "the vertices of Δ".into(),
            Self::Poset | Self::Shape | Self::Chains => "the support poset".into(),
            Self::Partitions => "the chain partitions".into(),
            Self::MaximalPartitions => "the maximal chain partitions".into(),
            Self::Ideal(Ideal::Typed | Ideal::Polarized) if is_complex => {
                "the ideal P of the complements of the facets".into()
            }
            Self::Ideal(Ideal::Typed) => "the ideal I".into(),
            Self::Ideal(Ideal::Polarized) => "the polarization P".into(),
            Self::Ideal(Ideal::Depolarized) => "the depolarization J".into(),
            Self::StanleyReisner if !is_complex => "the Stanley–Reisner complex of I".into(),
            Self::StanleyReisner | Self::Ideal(Ideal::StanleyReisner) => {
                "the Stanley–Reisner ideal of Δ".into()
            }
            Self::Complex(Complex::Delta) => "the complex Δ".into(),
            Self::Complex(Complex::Reduced) => "the reduced complex K(J)".into(),
            Self::Complex(other) => complex(other),
            Self::NonFaces => "the minimal non-faces of Δ".into(),
            Self::DualFacets => "the facets of Δ^∨".into(),
            Self::PolarizedDual => "the dual ideal P^∨".into(),
            Self::Boxes => "the boxes of minimal non-faces".into(),
            Self::Dual(ideal) => format!("the dual ideal {}^∨", symbol(ideal)),
            Self::Components(ideal) => format!("the irreducible components of {}", symbol(ideal)),
            Self::Primes(ideal) => format!("the associated primes of {}", symbol(ideal)),
            Self::Primary(ideal) => format!("the primary components of {}", symbol(ideal)),
            Self::Collapse(_) => "the steps of the collapse".into(),
            Self::FVector(of) => format!("the f-vector of {}", complex(of)),
            Self::DualFVector => "the f-vector of Δ^∨".into(),
            Self::Homology(of) => format!("the homology of {}", complex(of)),
            Self::DualHomology => "the homology of Δ^∨".into(),
            Self::Cycles => "the cycles that generate the homology of Δ".into(),
            Self::DualCycles => "the cycles that generate the homology of Δ^∨".into(),
            Self::Hilbert(ideal) => format!("the Hilbert series of {}", ring(ideal)),
            Self::MultigradedHilbert(ideal) => {
                format!("the multigraded Hilbert series of {}", ring(ideal))
            }
            Self::Quotient(ideal) => format!("the ring {}", ring(ideal)),
            Self::Invariant(ideal, _) => format!("an invariant of {}", ring(ideal)),
            Self::Betti(ideal) => format!("the Betti diagram of {}", ring(ideal)),
            Self::MultigradedBetti(ideal) => {
                format!("the multigraded Betti numbers of {}", ring(ideal))
            }
        }
    }
}
