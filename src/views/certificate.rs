//! A certificate on the screen, at one of its steps.

use itertools::Itertools;

use super::{Block, Context, common};
use crate::compute::shelling::Step;
use crate::figures::complex::{MOST_VERTICES, Marks};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, generated, listed, strong, text};
use crate::formats::write::certificate::{Certificate, Evidence, Node};
use crate::objects::ideal::monomial::quotient;
use crate::results::Complex;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::support::limits::grouped;
use crate::{MonomialIdeal, Power, SimplicialComplex, Vertex};

/// The most sets or names in one line.
const MOST_LISTED: usize = 12;

impl Footprint for Certificate {
    fn bytes(&self) -> usize {
        4096 + match &self.evidence {
            Evidence::Shelling(complex) => complex.rows().bytes(),
            Evidence::Quotients(ideal) => ideal.rows().bytes(),
            Evidence::Decomposition(complex, steps) => {
                complex.rows().bytes() + size_of_val(&steps[..])
            }
            _ => 0,
        }
    }
}

/// A certificate, with the step of it that is on view.
pub struct Stepped {
    certificate: Done<Certificate>,
    /// It may be past the last.
    step: usize,
}

/// The vertices of a facet without which it lies in an earlier one.
fn restriction(complex: &SimplicialComplex, index: usize) -> Vec<Vertex> {
    let only_outside = |earlier: &[Vertex]| {
        let outside =
            complex.rows()[index].iter().filter(|own| earlier.binary_search(own).is_err());
        outside.copied().exactly_one().ok()
    };
    complex.facets().take(index).filter_map(only_outside).sorted().dedup().collect()
}

fn shelling_step(complex: &SimplicialComplex, index: usize) -> Text {
    let (spell, facet) =
        (Speller::vertices(complex.vertices()).at_most(MOST_LISTED), &complex.rows()[index]);
    let own = spell.set(facet.iter().copied()).unbroken();
    if index == 0 {
        return text![own, " comes first."];
    }
    let ridge = |vertex| spell.set(facet.iter().copied().filter(|&own| own != vertex)).unbroken();
    let ridges = restriction(complex, index).into_iter().rev().map(ridge);
    text![own, " meets the earlier facets in ", listed(ridges, ", ", MOST_LISTED), "."]
}

fn quotient_step(ideal: &MonomialIdeal, index: usize) -> Text {
    let (spell, generator) =
        (Speller::plain(ideal.variables()).at_most(MOST_LISTED), &ideal.rows()[index]);
    let own = spell.monomial(generator.iter().copied());
    if index == 0 {
        return text![own, " comes first."];
    }
    let as_variable = |earlier: &[Power]| {
        let only = quotient(earlier, generator).exactly_one().ok();
        only.filter(|own| own.exponent == 1).map(|own| own.variable)
    };
    let variables = ideal.generators().take(index).filter_map(as_variable).sorted().dedup();
    text![
        "the colon by ",
        own,
        " is ",
        generated(variables.map(|own| spell.name(own)), MOST_LISTED),
        "."
    ]
}

fn decomposition_step(complex: &SimplicialComplex, node: &Node) -> Text {
    let spell = Speller::vertices(complex.vertices()).at_most(MOST_LISTED);
    let within = text!["in the link of ", spell.set(node.link_of.iter().copied().sorted()), ", "];
    let within = if node.link_of.is_empty() { Text::default() } else { within };
    match node.step {
        Step::Shed(vertex) => {
            text![within, spell.name(vertex), " sheds. Its link is next, and then its deletion."]
        }
        Step::Simplex(facet) => text![
            within,
            "the simplex ",
            spell.set(node.within_link(&complex.rows()[facet])),
            " is left."
        ],
    }
}

impl Stepped {
    pub fn new(certificate: Done<Certificate>, step: usize) -> Self {
        Self { certificate, step }
    }

    pub fn steps(&self) -> usize {
        match &self.certificate.evidence {
            Evidence::Shelling(complex) => complex.facets().len(),
            Evidence::Quotients(ideal) => ideal.generators().len(),
            Evidence::Decomposition(_, steps) => steps.len(),
            _ => 0,
        }
    }

    /// The step that is on view, from 0.
    pub fn step(&self) -> usize {
        self.step.min(self.steps().saturating_sub(1))
    }

    /// The answer, its reason, and what happens in the step.
    pub fn words(&self) -> Text {
        let (certificate, step) = (&*self.certificate, self.step());
        let answer =
            text![strong(certificate.verdict()), format!(", since {}.", certificate.reason)];
        let happens = match &certificate.evidence {
            _ if self.steps() == 0 => None,
            Evidence::Shelling(complex) => Some(shelling_step(complex, step)),
            Evidence::Quotients(ideal) => Some(quotient_step(ideal, step)),
            Evidence::Decomposition(complex, steps) => {
                Node::all(steps).nth(step).map(|node| decomposition_step(complex, &node))
            }
            _ => None,
        };
        let number =
            Role::Accent.on(format!(" Step {} of {}: ", grouped(step + 1), grouped(self.steps())));
        text![answer, happens.map(|own| text![number, own]).unwrap_or_default()]
    }

    /// Δ as far as a shelling has built it, or with the face that the certificate is about.
    pub fn picture(&self, cx: &Context) -> Outcome<Vec<Block>> {
        let (step, mut marks, face) = (self.step(), Marks::default(), &mut Vec::new());
        let mut later = Vec::new();
        let (names, legend) = match &self.certificate.evidence {
            Evidence::Link { names, face, .. } if !face.is_empty() => {
                marks.faces.push((face, Role::Bad));
                (names, "The face is in square brackets.")
            }
            Evidence::Shelling(complex)
                if self.steps() > 0 && complex.vertices().len() <= MOST_VERTICES =>
            {
                let small = |facet: &[Vertex]| {
                    (1..=3).flat_map(|size| facet.iter().copied().combinations(size)).collect_vec()
                };
                let is_built = |face: &Vec<Vertex>| {
                    complex
                        .facets()
                        .take(step + 1)
                        .any(|facet| face.iter().all(|own| facet.contains(own)))
                };
                later.extend(
                    complex
                        .facets()
                        .skip(step + 1)
                        .flat_map(small)
                        .unique()
                        .filter(|own| !is_built(own)),
                );
                face.extend_from_slice(&complex.rows()[step]);
                marks.faces.push((face, Role::Accent));
                (complex.vertices(), "The new facet is in brackets.")
            }
            _ => return Ok(Vec::new()),
        };
        marks.removed = later.iter().map(Vec::as_slice).collect();
        let spell = Speller::vertices(names);
        let mut blocks = common::drawing(cx, Complex::Delta, |vertex| spell.name(vertex), &marks)?;
        blocks.extend((!blocks.is_empty()).then(|| faint(legend).into()));
        Ok(blocks)
    }
}
