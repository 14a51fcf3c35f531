//! A computed result: its rows, its size in memory, and its text.

use std::io::Write;
use std::sync::Arc;

use anyhow::{Result, bail};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::partitions::Partitions;
use super::query::Ideal;
use super::values::{Expanded, Form, Sets, polarize};
use crate::compute::betti::{BettiTable, MultigradedBetti};
use crate::compute::dual::{IdealDual, Transversals};
use crate::compute::hilbert::{HilbertSeries, MultigradedNumerator};
use crate::compute::homology::{Cycle, Cycles, Homology};
use crate::compute::primary::Primary;
use crate::constructions::poset::Shape;
use crate::formats::Format;
use crate::formats::write::tables::Cell;
use crate::formats::write::{Listing, Window, Written, lists, poset, tables};
use crate::{
    Core, Depolarization, FVector, MonomialIdeal, Names, Object, Polarization, Progress, Quotient,
    SimplicialComplex, SupportPoset,
};

/// Clones are cheap.
#[derive(Clone)]
pub enum Answer {
    Object(Arc<Object>),
    /// J or K(J), with the chains that its names stand for.
    OnChains(Arc<Object>, Arc<Depolarization>),
    Core(Arc<Core>),
    Expanded(Arc<Expanded>),
    Collapse(Arc<Expanded>),
    Polarization(Arc<Polarization>),
    Poset(Arc<SupportPoset>),
    Shape(Shape),
    Chains(Arc<Depolarization>),
    Partitions(Arc<Partitions>),
    Sets(Sets),
    Dual(Arc<IdealDual>),
    Components(Arc<IdealDual>),
    /// Each prime by its variables.
    Primes(Arc<Vec<Vec<u32>>>, Names),
    Primary(Arc<Vec<Primary>>, Names),
    FVector(Arc<FVector>),
    Homology(Arc<Homology>),
    Cycles(Arc<Cycles>),
    Quotient(Arc<Quotient>),
    /// One number, or yes or no.
    Cell(Arc<Cell>),
    /// With the ideal that it belongs to, and the multigraded numerator if that was asked for.
    Hilbert(Arc<HilbertSeries>, Ideal, Option<(Arc<MultigradedNumerator>, Names)>),
    /// With the ideal that it belongs to.
    Betti(Arc<BettiTable>, Ideal),
    MultigradedBetti(Arc<MultigradedBetti>, Ideal, Names),
}

/// What is written of an answer.
#[derive(Clone, Debug, Default)]
pub struct Extent {
    /// The rows of a dual, or of a list of partitions.
    pub window: Window,
    /// Whether a few empty rows of a Betti diagram are folded into one. A long run always is.
    pub is_compact: bool,
    /// The last degree in which a Hilbert function is written.
    pub upto: Option<u64>,
}

impl From<Object> for Answer {
    fn from(object: Object) -> Self {
        Self::Object(object.into())
    }
}

impl Answer {
    /// The number of rows in which it is listed; none for a result that is not a list.
    pub fn rows(&self, progress: &Progress) -> Result<Option<BigUint>> {
        Ok(Some(match self {
            Self::Object(object) | Self::OnChains(object, _) => object.size().into(),
            Self::Core(core) => core.complex.facets().len().into(),
            Self::Expanded(expanded) => expanded.expansion.complex().facets().len().into(),
            Self::Collapse(expanded) => {
                // The start is a row too, and each step removes two faces.
                let faces = |complex: SimplicialComplex| {
                    FVector::of(&complex.into(), progress).map(|f| f.total())
                };
                let Expanded { ideal, at, expansion } = &**expanded;
                let end = crate::koszul::koszul_complex(ideal, at, progress)?;
                (faces(expansion.complex().clone())? - faces(end)?) / 2_u8 + 1_u8
            }
            Self::Polarization(polarization) => polarization.source().size().into(),
            Self::Chains(chains) => chains.variables().len().into(),
            Self::Partitions(all) if all.is_held() => {
                all.maximal(progress)?.partitions.len().into()
            }
            Self::Partitions(all) => all.counts(progress)?.total(),
            Self::Sets(sets) if sets.form == Form::Boxes => sets.nonfaces.count_boxes(progress)?,
            Self::Sets(sets) => sets.nonfaces.count(progress)?,
            Self::Dual(dual) | Self::Components(dual) => dual.count(progress)?,
            Self::Primes(primes, _) => primes.len().into(),
            Self::Primary(components, _) => components.len().into(),
            Self::Cycles(cycles) => cycles.generators().len().into(),
            Self::Poset(_)
            | Self::Shape(_)
            | Self::Quotient(_)
            | Self::Cell(_)
            | Self::Hilbert(..)
            | Self::FVector(_)
            | Self::Homology(_)
            | Self::Betti(..)
            | Self::MultigradedBetti(..) => return Ok(None),
        }))
    }

    /// False if counting its rows was cut short, so that there may be more.
    pub fn has_exact_rows(&self, progress: &Progress) -> Result<bool> {
        Ok(match self {
            Self::Partitions(all) if all.is_held() => all.maximal(progress)?.exact,
            Self::Partitions(all) => all.counts(progress)?.exact,
            _ => true,
        })
    }

    /// Whether its rows are made as they are written, so that they may far outgrow the memory.
    pub fn is_streamed(&self) -> bool {
        matches!(
            self,
            Self::Sets(_)
                | Self::Dual(_)
                | Self::Components(_)
                | Self::Collapse(_)
                | Self::Partitions(_)
        )
    }

    /// An estimate of the memory that it holds now.
    pub fn bytes(&self) -> usize {
        const PER_NAME: usize = 64;
        let of_complex = |complex: &SimplicialComplex| {
            complex.rows().bytes() + PER_NAME * complex.vertices().len()
        };
        let of_number = |number: &BigUint| size_of::<BigUint>() + number.bits() as usize / 8;
        match self {
            Self::Object(object) | Self::OnChains(object, _) => match &**object {
                Object::Ideal(ideal) => ideal.rows().bytes() + PER_NAME * ideal.variables().len(),
                Object::Complex(complex) => of_complex(complex),
            },
            Self::Core(core) => of_complex(&core.complex),
            Self::Expanded(all) | Self::Collapse(all) => of_complex(all.expansion.complex()),
            Self::Polarization(polarization) => PER_NAME * polarization.vertices().len(),
            Self::Poset(poset) => {
                // The order takes at most a bit for each pair of classes.
                PER_NAME * poset.vertex_count() + (poset.classes().len().pow(2) / 8).min(1 << 30)
            }
            Self::Chains(chains) => PER_NAME * chains.partition().poset().vertex_count(),
            Self::Partitions(all) => all.bytes(),
            Self::Sets(sets) if sets.form == Form::NonFaces => sets.nonfaces.bytes(),
            Self::Dual(dual) => dual.bytes(),
            // These share the search of another result.
            Self::Sets(_) | Self::Components(_) => 0,
            Self::Primes(primes, _) => primes.len() * (24 + 4 * primes.last().map_or(0, Vec::len)),
            Self::Primary(all, _) => all.iter().map(|own| 200 + own.ideal.rows().bytes()).sum(),
            Self::FVector(f) => f.counts().iter().map(of_number).sum(),
            Self::Homology(homology) => {
                homology.groups().iter().map(|group| 64 + 32 * group.torsion.len()).sum()
            }
            Self::Cycles(cycles) => {
                let per_term = |cycle: &Cycle| 48 + 4 * (cycle.dimension() + 1) as usize;
                cycles.generators().iter().map(|cycle| cycle.terms().len() * per_term(cycle)).sum()
            }
            Self::Shape(_) => size_of::<Shape>(),
            // Its ideal belongs to another result.
            Self::Quotient(_) => size_of::<Quotient>(),
            Self::Cell(cell) => cell.bytes(),
            Self::Hilbert(series, _, terms) => {
                96 * (series.numerator().len()
                    + terms.as_ref().map_or(0, |own| own.0.terms().len()))
            }
            Self::Betti(table, _) => 96 * table.entries().len(),
            Self::MultigradedBetti(numbers, ..) => 96 * numbers.entries().len(),
        }
    }

    /// Writes it in one of the formats of its query, and returns what the format could not hold.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Written> {
        self.write_part(&Extent::default(), format, out, progress)
    }

    pub fn write_part(
        &self,
        Extent { window, is_compact, upto }: &Extent,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Written> {
        let mut list = |listing: Listing| Ok(listing.write_with_notes(format, out, progress)?);
        let longest_gap = if *is_compact { 4 } else { 100 };
        let betti = |table, multigraded| tables::Betti { table, multigraded, longest_gap };
        match self {
            Self::Object(object) => return list(Listing::object(object)),
            Self::OnChains(object, chains) => {
                return list(Listing::object(object).with_chains(chains));
            }
            Self::Core(core) => {
                let complex = core.complex.clone().into();
                return list(lists::with_rounds(Listing::object(&complex), &core.rounds));
            }
            Self::Expanded(all) => {
                let complex = all.expansion.complex().clone().into();
                let listing = Listing::object(&complex);
                return list(lists::with_images(listing, &all.expansion, all.ideal.variables()));
            }
            Self::Sets(Sets { nonfaces, input, form }) => {
                let listing = match form {
                    Form::NonFaces => Listing::nonfaces,
                    Form::Complements => Listing::dual_facets,
                    Form::Generators => Listing::polarized_dual,
                    Form::Boxes => bail!("boxes are shown, and not written"),
                };
                return list(listing(nonfaces, &polarize(input)?).within(window.clone()));
            }
            Self::Dual(dual) => return list(Listing::dual_ideal(dual).within(window.clone())),
            Self::Collapse(all) => lists::collapse(&all.expansion, format, out, progress)?,
            Self::Chains(chains) => poset::write(chains, format, out, progress)?,
            Self::Partitions(all) => {
                let limit = window.limit.as_ref().and_then(ToPrimitive::to_usize);
                let listed = all.iter(progress)?.take(limit.unwrap_or(usize::MAX));
                lists::partitions(listed, |found| all.letters.apply(found), format, out, progress)?;
            }
            Self::Components(dual) => lists::components(dual, format, out, progress)?,
            Self::Primes(primes, names) => lists::primes(primes, names, format, out)?,
            Self::Primary(components, names) => lists::primary(components, names, format, out)?,
            Self::FVector(f) => tables::f_vector(f, &f.h_vector(progress)?, format, out)?,
            Self::Homology(homology) => tables::homology(homology, format, out)?,
            Self::Cycles(cycles) => tables::cycles(cycles, format, out, progress)?,
            Self::Betti(table, ideal) => betti(table, None).write(ring(*ideal), format, out)?,
            Self::MultigradedBetti(numbers, ideal, names) => {
                betti(numbers.graded(), Some((numbers, names))).write(ring(*ideal), format, out)?;
            }
            Self::Hilbert(series, ideal, terms) => {
                let multigraded = terms.as_ref().map(|(numerator, names)| (&**numerator, names));
                let hilbert = tables::Hilbert { series, multigraded, upto: *upto };
                return Ok(hilbert.write(ring(*ideal), format, out, progress)?);
            }
            Self::Polarization(_)
            | Self::Poset(_)
            | Self::Shape(_)
            | Self::Quotient(_)
            | Self::Cell(_) => {
                bail!("this result has no text of its own")
            }
        }
        Ok(Written::default())
    }
}

/// The ASCII names of an ideal and its quotient.
fn ring(ideal: Ideal) -> tables::Ring {
    let (ideal, quotient) = match ideal {
        Ideal::Typed => ("I", "R/I"),
        Ideal::Polarized => ("P", "R/P"),
        Ideal::Depolarized => ("J", "R/J"),
        Ideal::StanleyReisner => ("the Stanley-Reisner ideal", "the Stanley-Reisner ring"),
    };
    tables::Ring { ideal, quotient }
}

/// A type of value that some answers hold.
pub trait FromAnswer: Send + Sync + 'static {
    /// None for an answer that holds no such value.
    fn from_answer(answer: &Answer) -> Option<Arc<Self>>;
}

macro_rules! held {
    ($($kind:ty { $($answer:pat => $value:expr),* })*) => {$(
        impl FromAnswer for $kind {
            fn from_answer(answer: &Answer) -> Option<Arc<Self>> {
                match answer {
                    $($answer => $value,)*
                    _ => None,
                }
            }
        }
    )*};
}

held! {
    Object {
        Answer::Object(object) | Answer::OnChains(object, _) => Some(object.clone()),
        Answer::Core(core) => Some(Arc::new(core.complex.clone().into())),
        Answer::Expanded(all) => Some(Arc::new(all.expansion.complex().clone().into()))
    }
    MonomialIdeal {
        Answer::Object(object) | Answer::OnChains(object, _) => match &**object {
            Object::Ideal(ideal) => Some(Arc::new(ideal.clone())),
            Object::Complex(_) => None,
        }
    }
    SimplicialComplex {
        Answer::Object(object) | Answer::OnChains(object, _) => match &**object {
            Object::Complex(complex) => Some(Arc::new(complex.clone())),
            Object::Ideal(_) => None,
        }
    }
    Core { Answer::Core(core) => Some(core.clone()) }
    Expanded { Answer::Expanded(all) | Answer::Collapse(all) => Some(all.clone()) }
    Polarization { Answer::Polarization(polarization) => Some(polarization.clone()) }
    SupportPoset { Answer::Poset(poset) => Some(poset.clone()) }
    Depolarization { Answer::Chains(chains) | Answer::OnChains(_, chains) => Some(chains.clone()) }
    Partitions { Answer::Partitions(partitions) => Some(partitions.clone()) }
    Transversals { Answer::Sets(sets) => Some(sets.nonfaces.clone()) }
    IdealDual { Answer::Dual(dual) | Answer::Components(dual) => Some(dual.clone()) }
    Vec<Vec<u32>> { Answer::Primes(primes, _) => Some(primes.clone()) }
    FVector { Answer::FVector(f) => Some(f.clone()) }
    Homology { Answer::Homology(homology) => Some(homology.clone()) }
    Shape { Answer::Shape(shape) => Some(Arc::new(*shape)) }
    Quotient { Answer::Quotient(ring) => Some(ring.clone()) }
    Cell { Answer::Cell(cell) => Some(cell.clone()) }
    HilbertSeries { Answer::Hilbert(series, ..) => Some(series.clone()) }
    Cycles { Answer::Cycles(cycles) => Some(cycles.clone()) }
    BettiTable { Answer::Betti(table, _) => Some(table.clone()) }
}
