//! The properties that the homology of all links decides, and the faces at which they fail.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::compute::homology::{Coefficients, Field, Homology};
use crate::support::memo::Forgetful;
use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{Error, Names, Progress, Quotient, Result, SimplicialComplex, Vertex};

/// A face whose link has the wrong homology.
#[derive(Clone, Debug)]
pub(crate) struct BadLink {
    pub face: Vec<Vertex>,
    pub homology: Homology,
    /// The least dimension in which the link may have homology.
    pub allowed: i64,
}

/// The link of each vertex that occurs, which keeps the numbers of its vertices.
fn vertex_links(facets: &Rows<Vertex>) -> impl Iterator<Item = (Vertex, Rows<Vertex>)> {
    let (numbered, vertices) = facets.renumbered();
    let stars = numbered.transposed(vertices.len());
    vertices.into_iter().enumerate().map(move |(number, vertex)| {
        let rest = |&facet: &u32| facets[facet as usize].iter().copied().filter(|&v| v != vertex);
        (vertex, stars[number].iter().map(rest).collect())
    })
}

fn complex_of(facets: &Rows<Vertex>) -> SimplicialComplex {
    let (facets, vertices) = facets.renumbered();
    SimplicialComplex::from_facets(Names::numbered("", vertices.len()), facets)
}

/// Whether a complex that is not void has at least this depth.
fn has_depth(
    facets: &Rows<Vertex>,
    depth: usize,
    over: Field,
    progress: &Progress,
) -> Result<bool> {
    if facets.iter().any(|facet| facet.len() < depth) {
        return Ok(false);
    } else if depth <= 1 || facets.len() == 1 {
        return Ok(true);
    }
    let ring = Quotient::stanley_reisner(&complex_of(facets));
    Ok(if depth == facets.widest() {
        ring.is_cohen_macaulay(over, progress)? == Some(true)
    } else {
        ring.depth(over, progress)? >= Some(depth)
    })
}

/// For a complex that lacks the depth that is `needed` of it, a face that shows so. By Hochster's
/// formula its own homology does, or else the link of some vertex lacks the depth that is needed of
/// that. `needed` is given a link and the size of its face.
fn shallow_link(
    facets: &Rows<Vertex>,
    needed: impl Fn(&Rows<Vertex>, usize) -> usize,
    over: Field,
    progress: &Progress,
) -> Result<BadLink> {
    let (mut face, mut link) = (Vec::new(), facets.clone());
    loop {
        let homology = Homology::of(&complex_of(&link).into(), over.into(), progress)?;
        let allowed = needed(&link, face.len()) as i64 - 1;
        if homology.groups().iter().any(|group| group.dimension < allowed) {
            face.sort_unstable();
            return Ok(BadLink { face, homology, allowed });
        }
        let lacks = |own: &Rows<Vertex>| {
            has_depth(own, needed(own, face.len() + 1), over, progress).map(|has| !has)
        };
        let (vertex, smaller) = first_link(&link, lacks)?
            .ok_or_else(|| Error::invalid("a fault in depolar: no link shows the depth"))?;
        face.push(vertex);
        link = smaller;
    }
}

/// The first vertex whose link passes a test, with that link.
fn first_link(
    facets: &Rows<Vertex>,
    mut test: impl FnMut(&Rows<Vertex>) -> Result<bool>,
) -> Result<Option<(Vertex, Rows<Vertex>)>> {
    for (vertex, link) in vertex_links(facets) {
        if test(&link)? {
            return Ok(Some((vertex, link)));
        }
    }
    Ok(None)
}

/// Finds which complexes have the homology of spheres, as all their links do.
struct Spheres<'a> {
    over: Coefficients,
    /// Those that are known to, with their vertices numbered from 0.
    known: Forgetful<FxHashSet<Rows<Vertex>>>,
    progress: &'a Progress,
}

impl Spheres<'_> {
    /// The homology of a complex, unless it is that of a sphere whose facets have this size.
    fn wrong_homology(&self, facets: &Rows<Vertex>, size: usize) -> Result<Option<Homology>> {
        let homology = Homology::of(&complex_of(facets).into(), self.over, self.progress)?;
        let is_right = matches!(homology.groups(), [only]
            if (only.dimension + 1, only.rank) == (size as i64, 1) && only.torsion.is_empty());
        Ok((!is_right).then_some(homology))
    }

    fn is_sphere(&mut self, facets: &Rows<Vertex>, size: usize) -> Result<bool> {
        self.progress.check()?;
        if facets.iter().any(|facet| facet.len() != size) {
            return Ok(false);
        } else if size <= 1 {
            return Ok(facets.len() == size + 1);
        }
        let facets = facets.renumbered().0;
        if self.known.contains(&facets) {
            return Ok(true);
        } else if self.bad_vertex(&facets, size)?.is_some()
            || self.wrong_homology(&facets, size)?.is_some()
        {
            return Ok(false);
        }
        self.known.with_room(facets.bytes() + 96, self.progress)?.insert(facets);
        Ok(true)
    }

    /// A vertex whose link is not such a sphere, of one dimension less.
    fn bad_vertex(
        &mut self,
        facets: &Rows<Vertex>,
        size: usize,
    ) -> Result<Option<(Vertex, Rows<Vertex>)>> {
        first_link(facets, |link| Ok(!self.is_sphere(link, size - 1)?))
    }

    fn bad_link(&mut self, facets: &Rows<Vertex>) -> Result<Option<BadLink>> {
        let (mut face, mut size) = (Vec::new(), facets.widest());
        let mut next = self.bad_vertex(facets, size)?;
        while let Some((vertex, link)) = next {
            face.push(vertex);
            size -= 1;
            if let Some(homology) = self.wrong_homology(&link, size)? {
                face.sort_unstable();
                return Ok(Some(BadLink { face, homology, allowed: size as i64 - 1 }));
            }
            next = self.bad_vertex(&link, size)?;
        }
        Ok(None)
    }
}

impl SimplicialComplex {
    /// The facets with at least so many vertices.
    fn facets_from(&self, size: usize) -> Rows<Vertex> {
        self.facets().filter(|facet| facet.len() >= size).map(|own| own.iter().copied()).collect()
    }

    /// The size of the facets of a pure skeleton that is not Cohen–Macaulay. By Duval's theorem
    /// there is none just if the complex is sequentially Cohen–Macaulay. The skeleton for size s is
    /// Cohen–Macaulay if the facets with at least s vertices have depth s, so it is never listed.
    fn bad_skeleton(&self, over: Field, progress: &Progress) -> Result<Option<usize>> {
        progress.afford(self.rows().bytes(), 3)?;
        for size in self.facets().map(<[Vertex]>::len).sorted_unstable().rev().dedup() {
            if !has_depth(&self.facets_from(size), size, over, progress)? {
                return Ok(Some(size));
            }
        }
        Ok(None)
    }

    /// Whether every pure skeleton is Cohen–Macaulay. It costs a depth for each size of facet. The
    /// void complex has the zero ring, and no answer.
    pub(crate) fn is_sequentially_cohen_macaulay(
        &self,
        over: Field,
        progress: &Progress,
    ) -> Result<Option<bool>> {
        Ok(Some(self.bad_skeleton(over, progress)?.is_none()).filter(|_| !self.is_void()))
    }

    pub(crate) fn is_homology_manifold(
        &self,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<bool> {
        Ok(!self.is_void() && self.manifold_failure(over, progress)?.is_none())
    }

    /// The dimension of a pure skeleton that is not Cohen–Macaulay, and a face that shows so. The
    /// homology of its link is right only below the dimension that is allowed.
    pub(crate) fn sequential_failure(
        &self,
        over: Field,
        progress: &Progress,
    ) -> Result<Option<(i64, BadLink)>> {
        let Some(size) = self.bad_skeleton(over, progress)? else { return Ok(None) };
        let needed = |_: &Rows<Vertex>, face: usize| size.saturating_sub(face);
        let link = shallow_link(&self.facets_from(size), needed, over, progress)?;
        Ok(Some((size as i64 - 1, link)))
    }

    /// A face whose link has homology below its dimension. By Reisner's theorem there is none just
    /// if the complex is Cohen–Macaulay. The complex must not be void.
    pub(crate) fn reisner_failure(
        &self,
        over: Field,
        progress: &Progress,
    ) -> Result<Option<BadLink>> {
        let facets = self.rows();
        if has_depth(facets, facets.widest(), over, progress)? {
            return Ok(None);
        }
        shallow_link(facets, |link, _| link.widest(), over, progress).map(Some)
    }

    /// A face other than the empty one whose link lacks the homology of the sphere of the right
    /// dimension. There is none just if the complex is void or a closed homology manifold. Links
    /// that are equal after renumbering are looked at once.
    pub(crate) fn manifold_failure(
        &self,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Option<BadLink>> {
        progress.stage("homology of the links", 0);
        let (facets, progress) = (self.rows(), &progress.quiet());
        let levels = facets.widest().min(facets.len());
        progress.afford(facets.bytes(), 3 + levels / 2)?;
        with_stack(2048 * levels, || {
            Spheres { over, known: Forgetful::default(), progress }.bad_link(facets)
        })
    }
}
