//! Everything that is written as a list of monomials or of sets, stored or not.

use std::io::{self, Write};
use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{CheckedSub, ToPrimitive};

use serde_json::{Value, json};

use super::{Renaming, ideal, label, require, sets};
use crate::dual::{IdealDual, Transversals};
use crate::formats::notation::printable;
use crate::formats::{Format, WriteError};
use crate::ideal::monomial::degree;
use crate::{
    Depolarization, Error, MonomialIdeal, Names, Object, Polarization, Power, Progress, Result,
    SimplicialComplex, Vertex,
};

/// The part of a listing that is wanted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Window {
    pub skip: BigUint,
    pub limit: Option<BigUint>,
}

impl Window {
    /// How many of `total` items are in the window.
    pub fn size(&self, total: &BigUint) -> BigUint {
        let rest = total.checked_sub(&self.skip).unwrap_or_default();
        self.limit.clone().map_or(rest.clone(), |limit| limit.min(rest))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Ideal(&'a MonomialIdeal),
    Complex(&'a SimplicialComplex),
    DualIdeal(&'a IdealDual),
    /// The complements of the transversals.
    DualFacets(&'a Transversals, &'a Polarization),
    NonFaces(&'a Transversals),
}

pub(crate) struct Listing<'a> {
    pub(super) source: Source<'a>,
    pub(super) names: &'a Names,
    window: Window,
    /// Lines for the formats that have comments.
    pub(super) remarks: Vec<String>,
    /// The same for JSON: further keys, each with the comma before it.
    pub(super) json_extras: String,
    as_ideal: bool,
}

const IDEAL_FORMATS: [Format; 11] = [
    Format::Text,
    Format::Macaulay2,
    Format::Singular,
    Format::Cocoa,
    Format::Sage,
    Format::Gap,
    Format::Monos,
    Format::FourTiTwo,
    Format::Json,
    Format::Latex,
    Format::Lines,
];
const COMPLEX_FORMATS: [Format; 7] = [
    Format::Text,
    Format::Lines,
    Format::Macaulay2,
    Format::Sage,
    Format::Gap,
    Format::Json,
    Format::Latex,
];

impl<'a> Listing<'a> {
    fn new(source: Source<'a>, names: &'a Names) -> Self {
        Self {
            source,
            names,
            window: Window::default(),
            remarks: Vec::new(),
            json_extras: String::new(),
            as_ideal: false,
        }
    }

    pub fn object(object: &'a Object) -> Self {
        match object {
            Object::Ideal(ideal) => Self::new(Source::Ideal(ideal), ideal.variables()),
            Object::Complex(complex) => Self::new(Source::Complex(complex), complex.vertices()),
        }
    }

    /// J, with the chain of each variable in comments or under the key `chains`.
    pub fn depolarized(ideal: &'a MonomialIdeal, depolarization: &'a Depolarization) -> Self {
        Self::new(Source::Ideal(ideal), ideal.variables()).with_chains(depolarization)
    }

    pub fn dual_ideal(dual: &'a IdealDual) -> Self {
        Self::new(Source::DualIdeal(dual), dual.variables())
    }

    pub fn dual_facets(transversals: &'a Transversals, polarization: &'a Polarization) -> Self {
        Self::new(Source::DualFacets(transversals, polarization), polarization.vertices())
    }

    /// Sets where the format has them, and otherwise the ideal that they generate.
    pub fn nonfaces(transversals: &'a Transversals, polarization: &'a Polarization) -> Self {
        Self::new(Source::NonFaces(transversals), polarization.vertices())
    }

    /// The same transversals as the generators of an ideal, in every format.
    pub fn polarized_dual(transversals: &'a Transversals, polarization: &'a Polarization) -> Self {
        Self { as_ideal: true, ..Self::nonfaces(transversals, polarization) }
    }

    /// Adds information, as comments or as a key of JSON.
    pub fn annotated(
        mut self,
        remarks: impl Iterator<Item = String>,
        key: &str,
        value: &Value,
    ) -> Self {
        self.remarks.extend(remarks);
        self.json_extras =
            format!("{}, \"{key}\": {}", self.json_extras, printable(&value.to_string()));
        self
    }

    /// Adds the chain that each name stands for.
    pub fn with_chains(self, depolarization: &Depolarization) -> Self {
        let vertices = depolarization.partition().poset().polarization().vertices();
        let named = |chain: &[Vertex]| {
            chain.iter().map(|&vertex| vertices[vertex as usize].as_str()).collect_vec()
        };
        let chains = depolarization.partition().chains().map(named).collect_vec();
        let remark = |(variable, chain): (&String, &Vec<&str>)| {
            format!("{variable}: {}", chain.iter().map(|name| label(name)).join(" "))
        };
        self.annotated(
            depolarization.variables().iter().zip(&chains).map(remark),
            "chains",
            &json!(chains),
        )
    }

    pub fn within(self, window: Window) -> Self {
        Self { window, ..self }
    }

    /// The formats for ideals, or for complexes.
    pub fn formats(is_complex: bool) -> &'static [Format] {
        if is_complex { &COMPLEX_FORMATS } else { &IDEAL_FORMATS }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.window.skip == BigUint::ZERO && self.window.limit.is_none()
    }

    pub(super) fn is_complex(&self) -> bool {
        matches!(self.source, Source::Complex(_) | Source::DualFacets(..))
    }

    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Vec<Renaming>, WriteError> {
        let what = if self.is_complex() {
            "a complex (as opposed to its Stanley–Reisner ideal)"
        } else {
            "an ideal"
        };
        require(format, Self::formats(self.is_complex()), what)?;
        let as_sets = match self.source {
            Source::Complex(_) | Source::DualFacets(..) => format != Format::Macaulay2,
            Source::NonFaces(_) if !self.as_ideal => {
                matches!(format, Format::Text | Format::Lines | Format::Json | Format::Gap)
            }
            _ => format == Format::Lines,
        };
        let mut sink = Sink { buffer: Vec::new(), out, failure: None, items: 0, progress };
        let renamed = if as_sets {
            sets::write(self, format, &mut sink)
        } else {
            ideal::write(self, format, &mut sink)
        }?;
        sink.flush();
        sink.failure.map_or_else(|| sink.out.flush(), Err)?;
        Ok(renamed)
    }

    pub(super) fn count(&self, progress: &Progress) -> Result<BigUint> {
        Ok(self.window.size(&match self.source {
            Source::Ideal(ideal) => ideal.generators().len().into(),
            Source::Complex(complex) => complex.facets().len().into(),
            Source::DualIdeal(dual) => dual.count(progress)?,
            Source::DualFacets(transversals, _) | Source::NonFaces(transversals) => {
                transversals.count(progress)?
            }
        }))
    }

    /// Whether the ground set can be told from the sets alone.
    pub(super) fn uses_every_name(&self) -> bool {
        match self.source {
            Source::Ideal(ideal) => !ideal.lcm().contains(&0),
            Source::Complex(complex) => complex.unused_vertices().is_empty(),
            Source::DualIdeal(dual) => !dual.point().contains(&0),
            // A vertex is in no face of the dual when it is a generator by itself.
            Source::DualFacets(_, polarization) => match polarization.source() {
                Object::Ideal(ideal) => ideal.generators().all(|generator| degree(generator) > 1),
                Object::Complex(complex) => {
                    complex.facets().all(|facet| facet.len() + 1 < self.names.len())
                }
            },
            Source::NonFaces(_) => true,
        }
    }

    /// `visit`, made to stop at the limit; none if the window is empty.
    fn limited<T: ?Sized>(
        &self,
        mut visit: impl FnMut(&T) -> ControlFlow<()>,
    ) -> Option<impl FnMut(&T) -> ControlFlow<()>> {
        let mut left = self.window.limit.as_ref().and_then(ToPrimitive::to_u64).unwrap_or(u64::MAX);
        (left > 0).then_some(move |item: &T| {
            visit(item)?;
            left -= 1;
            if left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    /// The generators; or the sets as squarefree monomials.
    pub(super) fn each_monomial(
        &self,
        progress: &Progress,
        mut visit: impl FnMut(&[Power]) -> ControlFlow<()>,
    ) -> Result<()> {
        match self.source {
            Source::Ideal(ideal) => stored(ideal.generators(), progress, visit),
            Source::DualIdeal(dual) => self
                .limited(visit)
                .map_or(Ok(()), |visit| dual.for_each(&self.window.skip, progress, visit)),
            _ => {
                let (mut sorted, mut monomial) = (Vec::new(), Vec::new());
                self.each_set(progress, |set| {
                    sorted.clear();
                    sorted.extend_from_slice(set);
                    sorted.sort_unstable();
                    monomial.clear();
                    if self.complements() {
                        monomial.extend(
                            crate::complex::complement(sorted.iter().copied(), self.names.len())
                                .map(|v| Power::new(v, 1)),
                        );
                    } else {
                        monomial.extend(sorted.iter().map(|&vertex| Power::new(vertex, 1)));
                    }
                    visit(&monomial)
                })
            }
        }
    }

    /// Whether what is written is the complement of each set.
    pub(super) fn complements(&self) -> bool {
        matches!(self.source, Source::DualFacets(..))
    }

    /// The sets, with their vertices in any order; or the supports of squarefree generators.
    pub(super) fn each_set(
        &self,
        progress: &Progress,
        mut visit: impl FnMut(&[Vertex]) -> ControlFlow<()>,
    ) -> Result<()> {
        match self.source {
            Source::Complex(complex) => stored(complex.facets(), progress, visit),
            Source::DualFacets(transversals, _) | Source::NonFaces(transversals) => {
                self.limited(visit).map_or(Ok(()), |visit| {
                    transversals.for_each_unsorted(&self.window.skip, progress, visit)
                })
            }
            Source::Ideal(ideal) if ideal.is_squarefree() => {
                stored(ideal.generators(), progress, |g| {
                    visit(&g.iter().map(|power| power.variable).collect_vec())
                })
            }
            Source::DualIdeal(dual) if dual.point().iter().all(|&exponent| exponent <= 1) => self
                .limited(visit)
                .map_or(Ok(()), |visit| dual.for_each_support(&self.window.skip, progress, visit)),
            Source::Ideal(_) | Source::DualIdeal(_) => {
                Err(Error::invalid("only a squarefree ideal can be written as lines of vertices"))
            }
        }
    }
}

fn stored<'a, T: 'a>(
    rows: impl Iterator<Item = &'a [T]>,
    progress: &Progress,
    mut visit: impl FnMut(&[T]) -> ControlFlow<()>,
) -> Result<()> {
    for row in rows {
        progress.check()?;
        if visit(row).is_break() {
            break;
        }
    }
    Ok(())
}

/// A buffer in front of the destination, which keeps the first failure.
pub(super) struct Sink<'a> {
    pub buffer: Vec<u8>,
    out: &'a mut dyn Write,
    failure: Option<io::Error>,
    /// The items written since the last flush.
    items: u64,
    pub progress: &'a Progress,
}

impl Sink<'_> {
    #[inline]
    pub fn push(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    /// Counts an item, passes on a full buffer, and tells whether to go on.
    #[inline]
    pub fn end_item(&mut self) -> ControlFlow<()> {
        self.items += 1;
        if self.buffer.len() >= 1 << 16 {
            self.flush();
            if self.failure.is_some() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    fn flush(&mut self) {
        if self.failure.is_none() {
            self.failure = self.out.write_all(&self.buffer).err();
        }
        self.buffer.clear();
        self.progress.advance(std::mem::take(&mut self.items));
    }
}
