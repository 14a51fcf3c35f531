//! The answer to a question of yes or no, with what shows it.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::json;

use super::spelling::{label, quoted};
use super::tables::plain_monomials;
use super::targets::require;
use crate::compute::shelling::Step;
use crate::formats::notation::printable;
use crate::formats::{Format, WriteError};
use crate::{MonomialIdeal, Names, Progress, SimplicialComplex, Vertex, exponents};

#[derive(Clone, Debug)]
pub(crate) struct Certificate {
    /// None if the object has no such property.
    pub holds: Option<bool>,
    /// Why, in a clause.
    pub reason: String,
    pub evidence: Evidence,
}

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    /// The reason says all there is.
    None,
    /// The answer rests on a search that has ended.
    Search,
    /// The complex, with its facets in the order of a shelling.
    Shelling(SimplicialComplex),
    /// The ideal, with its generators in an order with linear quotients.
    Quotients(MonomialIdeal),
    Decomposition(SimplicialComplex, Vec<Step>),
    /// Each name with its image.
    Renaming(Vec<[String; 2]>),
    /// A face whose link is wrong: by homology in a `dimension` that is too low, if one is given,
    /// and in the pure `skeleton` of a dimension, if one is given.
    Link {
        names: Names,
        face: Vec<Vertex>,
        dimension: Option<i64>,
        skeleton: Option<i64>,
    },
}

/// A set of vertices as it is typed.
pub(crate) fn set_of(face: &[Vertex], names: &Names) -> String {
    format!("{{{}}}", face.iter().map(|&vertex| label(&names[vertex as usize])).join(","))
}

fn json_set(face: &[Vertex], names: &Names) -> String {
    format!("[{}]", face.iter().map(|&vertex| quoted(&names[vertex as usize])).join(","))
}

/// A node of a vertex decomposition, with the vertices in whose link it is.
pub(crate) struct Node {
    pub link_of: Vec<Vertex>,
    pub step: Step,
}

impl Node {
    /// The nodes of a tree, in the order of its steps.
    pub fn all(steps: &[Step]) -> impl Iterator<Item = Self> {
        steps.iter().scan(Vec::new(), |link_of: &mut Vec<Vertex>, &step| {
            let node = Self { link_of: link_of.clone(), step };
            // A simplex ends the innermost link, and the deletion of the same vertex follows.
            match step {
                Step::Shed(vertex) => link_of.push(vertex),
                Step::Simplex(_) => drop(link_of.pop()),
            }
            Some(node)
        })
    }

    /// What is left here of a facet.
    pub fn within_link(&self, facet: &[Vertex]) -> Vec<Vertex> {
        facet.iter().copied().filter(|vertex| !self.link_of.contains(vertex)).collect()
    }
}

impl Certificate {
    pub const FORMATS: [Format; 2] = [Format::Text, Format::Json];

    pub fn yes(reason: impl Into<String>, evidence: Evidence) -> Self {
        Self { holds: Some(true), reason: reason.into(), evidence }
    }

    pub fn no(reason: impl Into<String>, evidence: Evidence) -> Self {
        Self { holds: Some(false), reason: reason.into(), evidence }
    }

    /// The answer in a word.
    pub fn verdict(&self) -> &'static str {
        self.holds.map_or("undefined", |holds| if holds { "yes" } else { "no" })
    }

    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<(), WriteError> {
        require(format, &Self::FORMATS, "a certificate")?;
        progress.check()?;
        Ok(if format == Format::Json { self.json(out) } else { self.text(out) }?)
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}: {}", self.verdict(), printable(&self.reason))?;
        let mut line = |line: String| writeln!(out, "{line}");
        match &self.evidence {
            Evidence::None | Evidence::Search | Evidence::Link { .. } => Ok(()),
            Evidence::Shelling(complex) => {
                complex.facets().try_for_each(|facet| line(set_of(facet, complex.vertices())))
            }
            Evidence::Quotients(ideal) => {
                ideal.generators().map(plain_monomials(ideal.variables())).try_for_each(line)
            }
            Evidence::Renaming(pairs) => pairs
                .iter()
                .try_for_each(|[from, to]| line(format!("{} -> {}", label(from), label(to)))),
            Evidence::Decomposition(complex, steps) => Node::all(steps).try_for_each(|node| {
                let (names, indent) = (complex.vertices(), "  ".repeat(node.link_of.len()));
                line(match node.step {
                    Step::Shed(own) => {
                        format!("{indent}shed {}, with the link", label(&names[own as usize]))
                    }
                    Step::Simplex(own) => {
                        format!(
                            "{indent}simplex {}",
                            set_of(&node.within_link(&complex.rows()[own]), names)
                        )
                    }
                })
            }),
        }
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let reason = format!(",\"reason\":{}", quoted(&self.reason));
        write!(out, "{{\"holds\":{}", json!(self.holds))?;
        match &self.evidence {
            Evidence::None => write!(out, "{reason}"),
            Evidence::Search => write!(out, ",\"search\":true{reason}"),
            Evidence::Shelling(complex) => {
                let facets = complex.facets().map(|facet| json_set(facet, complex.vertices()));
                write!(out, ",\"order\":[{}]", facets.format(","))
            }
            Evidence::Quotients(ideal) => {
                let names = ideal.variables().iter().map(|name| quoted(name)).format(",");
                let vectors =
                    ideal.generators().map(|own| json!(exponents(own, ideal.variables().len())));
                write!(out, ",\"variables\":[{names}],\"order\":[{}]", vectors.format(","))
            }
            Evidence::Renaming(pairs) => {
                let pairs = pairs.iter().map(|pair| pair.iter().map(|name| quoted(name)).join(":"));
                write!(out, ",\"map\":{{{}}}", pairs.format(","))
            }
            Evidence::Decomposition(complex, steps) => json_tree(complex, steps, out),
            Evidence::Link { names, face, dimension, skeleton } => {
                write!(out, ",\"face\":{}", json_set(face, names))?;
                dimension.iter().try_for_each(|own| write!(out, ",\"dim\":{own}"))?;
                skeleton.iter().try_for_each(|own| write!(out, ",\"skeleton\":{own}"))?;
                // A face and a dimension alone are Reisner's criterion, which needs no words.
                write!(
                    out,
                    "{}",
                    if dimension.is_some() && skeleton.is_none() { "" } else { &reason }
                )
            }
        }?;
        writeln!(out, "}}")
    }
}

/// The tree is written without recursion, since it is as deep as there are vertices.
fn json_tree(complex: &SimplicialComplex, steps: &[Step], out: &mut dyn Write) -> io::Result<()> {
    write!(out, ",\"tree\":{}", if steps.is_empty() { "null" } else { "" })?;
    // For each open link, the nodes of its chain of deletions that are still to be closed.
    let (names, mut open) = (complex.vertices(), vec![0]);
    for node in Node::all(steps) {
        let unclosed = open.pop().unwrap_or(0);
        match node.step {
            Step::Shed(vertex) => {
                write!(out, "{{\"vertex\":{},\"link\":", quoted(&names[vertex as usize]))?;
                open.extend([unclosed + 1, 0]);
            }
            Step::Simplex(facet) => {
                let simplex = json_set(&node.within_link(&complex.rows()[facet]), names);
                let next = if open.is_empty() { "" } else { ",\"deletion\":" };
                write!(out, "{{\"simplex\":{simplex}}}{}{next}", "}".repeat(unclosed))?;
            }
        }
    }
    Ok(())
}
