//! Everything that is written as a list of monomials or of sets, stored or not.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{CheckedSub, ToPrimitive};

use serde_json::{Value, json};

use super::spelling::label;
use super::targets::{COMPLEX_FORMATS, IDEAL_FORMATS};
use crate::compute::dual::{IdealDual, Transversals};
use crate::formats::Format;
use crate::formats::notation::printable;
use crate::objects::complex::complement;
use crate::objects::ideal::monomial::degree;
use crate::{
    Depolarization, Error, MonomialIdeal, Names, Object, Polarization, Power, Progress, Result,
    SimplicialComplex, Vertex,
};

/// The part of a listing that is wanted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Window {
    pub skip: BigUint,
    pub limit: Option<BigUint>,
    /// Whether items were left out before, such as the sets above some size.
    pub is_partial: bool,
}

impl Window {
    /// How many of `total` items are in the window.
    pub fn size(&self, total: &BigUint) -> BigUint {
        let rest = total.checked_sub(&self.skip).unwrap_or_default();
        self.limit.clone().map_or(rest.clone(), |limit| limit.min(rest))
    }
}

/// Where the items of a listing come from.
#[derive(Clone, Copy)]
pub(super) enum Items<'a> {
    Ideal(&'a MonomialIdeal),
    Complex(&'a SimplicialComplex),
    DualIdeal(&'a IdealDual),
    /// The complements of the transversals.
    DualFacets(&'a Transversals, &'a Polarization),
    NonFaces(&'a Transversals),
}

/// An ideal or a list of sets to be written, with what is said about it.
pub(crate) struct Listing<'a> {
    pub(super) items: Items<'a>,
    pub(super) names: &'a Names,
    window: Window,
    /// Lines for the formats that have comments.
    pub(super) remarks: Vec<String>,
    /// The same for JSON: further keys, each with the comma before it.
    pub(super) json_extras: String,
    /// Whether non-faces are written as monomials even where the format has sets.
    as_ideal: bool,
}

impl<'a> Listing<'a> {
    fn new(items: Items<'a>, names: &'a Names) -> Self {
        Self {
            items,
            names,
            window: Window::default(),
            remarks: Vec::new(),
            json_extras: String::new(),
            as_ideal: false,
        }
    }

    pub fn object(object: &'a Object) -> Self {
        match object {
            Object::Ideal(ideal) => Self::new(Items::Ideal(ideal), ideal.variables()),
            Object::Complex(complex) => Self::new(Items::Complex(complex), complex.vertices()),
        }
    }

    /// A depolarized ideal, with the chain of each variable in comments or under the key `chains`.
    pub fn depolarized(ideal: &'a MonomialIdeal, depolarization: &'a Depolarization) -> Self {
        Self::new(Items::Ideal(ideal), ideal.variables()).with_chains(depolarization)
    }

    pub fn dual_ideal(dual: &'a IdealDual) -> Self {
        Self::new(Items::DualIdeal(dual), dual.variables())
    }

    pub fn dual_facets(transversals: &'a Transversals, polarization: &'a Polarization) -> Self {
        Self::new(Items::DualFacets(transversals, polarization), polarization.vertices())
    }

    /// The minimal non-faces: as sets where the format has them, and otherwise as the ideal that
    /// they generate.
    pub fn nonfaces(transversals: &'a Transversals, polarization: &'a Polarization) -> Self {
        Self::new(Items::NonFaces(transversals), polarization.vertices())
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

    /// Whether no window hides any item.
    pub(super) fn is_whole(&self) -> bool {
        self.window.skip == BigUint::ZERO && self.window.limit.is_none() && !self.window.is_partial
    }

    pub(super) fn is_complex(&self) -> bool {
        matches!(self.items, Items::Complex(_) | Items::DualFacets(..))
    }

    /// Whether a format lists the items as sets of vertices, and not as monomials.
    pub(super) fn is_sets_in(&self, format: Format) -> bool {
        match self.items {
            Items::Complex(_) | Items::DualFacets(..) => format != Format::Macaulay2,
            Items::NonFaces(_) if !self.as_ideal => {
                matches!(format, Format::Text | Format::Lines | Format::Json | Format::Gap)
            }
            _ => format == Format::Lines,
        }
    }

    /// For each variable, an exponent that no monomial passes. It is empty for sets.
    pub(super) fn exponent_bounds(&self) -> Vec<u32> {
        match self.items {
            Items::Ideal(ideal) => ideal.lcm(),
            Items::DualIdeal(dual) => dual.point().to_vec(),
            Items::Complex(_) | Items::DualFacets(..) | Items::NonFaces(_) => Vec::new(),
        }
    }

    pub(super) fn count(&self, progress: &Progress) -> Result<BigUint> {
        Ok(self.window.size(&match self.items {
            Items::Ideal(ideal) => ideal.generators().len().into(),
            Items::Complex(complex) => complex.facets().len().into(),
            Items::DualIdeal(dual) => dual.count(progress)?,
            Items::DualFacets(transversals, _) | Items::NonFaces(transversals) => {
                transversals.count(progress)?
            }
        }))
    }

    /// Whether the ground set can be told from the sets alone.
    pub(super) fn uses_every_name(&self) -> bool {
        match self.items {
            Items::Ideal(ideal) => !ideal.lcm().contains(&0),
            Items::Complex(complex) => complex.unused_vertices().is_empty(),
            Items::DualIdeal(dual) => !dual.point().contains(&0),
            // A vertex is in no face of the dual when it is a generator by itself.
            Items::DualFacets(_, polarization) => match polarization.source() {
                Object::Ideal(ideal) => ideal.generators().all(|generator| degree(generator) > 1),
                Object::Complex(complex) => {
                    complex.facets().all(|facet| facet.len() + 1 < self.names.len())
                }
            },
            Items::NonFaces(_) => true,
        }
    }

    /// Runs a listing, unless the window is empty.
    fn limited(&self, list: impl FnOnce(&mut Countdown) -> Result<()>) -> Result<()> {
        let left = self.window.limit.as_ref().and_then(ToPrimitive::to_u64).unwrap_or(u64::MAX);
        if left == 0 { Ok(()) } else { list(&mut Countdown(left)) }
    }

    /// The generators; or the sets as squarefree monomials.
    pub(super) fn each_monomial(
        &self,
        progress: &Progress,
        mut visit: impl FnMut(&[Power]) -> ControlFlow<()>,
    ) -> Result<()> {
        match self.items {
            Items::Ideal(ideal) => stored(ideal.generators(), progress, visit),
            Items::DualIdeal(dual) => self.limited(|left| {
                dual.for_each(&self.window.skip, progress, |own| left.after(visit(own)))
            }),
            _ => {
                let (mut sorted, mut monomial) = (Vec::new(), Vec::new());
                self.each_set(progress, |set, _| {
                    sorted.clear();
                    sorted.extend_from_slice(set);
                    sorted.sort_unstable();
                    monomial.clear();
                    if self.complements() {
                        monomial.extend(
                            complement(sorted.iter().copied(), self.names.len())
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

    /// Whether the items come from a search, and are squarefree.
    pub(super) fn is_streamed_as_sets(&self) -> bool {
        match self.items {
            Items::Ideal(_) | Items::Complex(_) => false,
            Items::DualIdeal(dual) => dual.point().iter().all(|&exponent| exponent <= 1),
            Items::DualFacets(..) | Items::NonFaces(_) => true,
        }
    }

    /// Whether what is written is the complement of each set.
    pub(super) fn complements(&self) -> bool {
        matches!(self.items, Items::DualFacets(..))
    }

    /// The sets, with their vertices in any order; or the supports of squarefree generators. With
    /// each goes a number of its first vertices that are known to be those of the set before.
    pub(super) fn each_set(
        &self,
        progress: &Progress,
        mut visit: impl FnMut(&[Vertex], usize) -> ControlFlow<()>,
    ) -> Result<()> {
        let skip = &self.window.skip;
        match self.items {
            Items::Complex(complex) => stored(complex.facets(), progress, |set| visit(set, 0)),
            Items::DualFacets(sets, _) | Items::NonFaces(sets) => self.limited(|left| {
                sets.for_each_unsorted(skip, progress, |set, shared| left.after(visit(set, shared)))
            }),
            Items::Ideal(ideal) if ideal.is_squarefree() => {
                stored(ideal.generators(), progress, |g| {
                    visit(&g.iter().map(|power| power.variable).collect_vec(), 0)
                })
            }
            Items::DualIdeal(dual) if self.is_streamed_as_sets() => self.limited(|left| {
                dual.for_each_support(skip, progress, |set, shared| left.after(visit(set, shared)))
            }),
            Items::Ideal(_) | Items::DualIdeal(_) => {
                Err(Error::invalid("only a squarefree ideal can be written as lines of vertices"))
            }
        }
    }
}

/// The items that are still wanted, of which there is at least one.
struct Countdown(u64);

impl Countdown {
    /// Counts an item whose visit has ended in `flow`, and breaks if it was the last.
    #[inline]
    fn after(&mut self, flow: ControlFlow<()>) -> ControlFlow<()> {
        self.0 -= 1;
        if self.0 == 0 { ControlFlow::Break(()) } else { flow }
    }
}

/// Visits the rows of an object that is held in memory.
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
