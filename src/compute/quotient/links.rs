//! The depth and the regularity of a Stanley–Reisner ring, from the facets of its complex.
//!
//! By Hochster's formula for local cohomology, take every face F and every s for which the link of
//! F has homology in its faces of s vertices. The depth is the least |F| + s, and the regularity is
//! the greatest s. The links are reached one vertex at a time. A link that cannot improve on the
//! best so far is passed over, and links that are equal after renumbering are solved once.

use rustc_hash::FxHashMap;

use crate::compute::homology::{Field, Homology};
use crate::objects::ideal::blocks::UnionFind;
use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{Names, Progress, Result, SimplicialComplex, Vertex};

/// A complex without cone points, whose vertices are numbered from 0 and all occur.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Link {
    facets: Rows<Vertex>,
    vertices: usize,
}

impl Link {
    /// The complex of some facets without the vertices that they all have, and the number of those.
    fn new<'a>(facets: impl ExactSizeIterator<Item = &'a [Vertex]> + Clone) -> (Self, usize) {
        let mut all = Vec::with_capacity(facets.clone().map(<[Vertex]>::len).sum());
        facets.clone().for_each(|facet| all.extend_from_slice(facet));
        all.sort_unstable();
        let (mut kept, mut cone_points) = (Vec::new(), 0);
        for run in all.chunk_by(|a, b| a == b) {
            if run.len() == facets.len() {
                cone_points += 1;
            } else {
                kept.push(run[0]);
            }
        }
        let renumbered = |vertex: &Vertex| kept.binary_search(vertex).ok().map(|at| at as Vertex);
        let mut rows = Rows::with_capacity(facets.len(), all.len());
        facets.for_each(|facet| rows.push(facet.iter().filter_map(renumbered)));
        (Self { facets: rows, vertices: kept.len() }, cone_points)
    }

    /// For each vertex, the link of the intersection of its facets, and the size of that face.
    /// The link of any face between the two is a cone.
    fn links(&self) -> impl Iterator<Item = (Self, usize)> {
        let stars = self.facets.transposed(self.vertices);
        (0..self.vertices).map(move |vertex| {
            Self::new(stars[vertex].iter().map(|&own| &self.facets[own as usize]))
        })
    }

    /// For a path through each facet, whether each of its edges joins two components.
    fn joins(&self) -> impl Iterator<Item = bool> {
        let mut sets = UnionFind::new(self.vertices);
        let edges = self.facets.iter().flat_map(|facet| facet.windows(2));
        edges.map(move |edge| sets.unite(edge[0], edge[1]))
    }

    fn is_connected(&self) -> bool {
        self.joins().filter(|&joins| joins).count() + 1 == self.vertices
    }
}

struct Search<'a> {
    over: Field,
    /// For each link, the result and the bound that it was found under.
    known: FxHashMap<Link, Found>,
    bytes: usize,
    progress: &'a Progress,
}

#[derive(Clone, Copy)]
struct Found {
    value: usize,
    bound: usize,
}

impl Search<'_> {
    /// The sizes of the faces for which there is homology, in increasing order.
    fn sizes(&self, link: &Link) -> Result<Vec<usize>> {
        let names = Names::numbered("", link.vertices);
        let complex = SimplicialComplex::from_facets(names, link.facets.clone());
        let homology = Homology::of(&complex.into(), self.over.into(), self.progress)?;
        Ok(homology.groups().iter().map(|group| (group.dimension + 1) as usize).collect())
    }

    fn remember(&mut self, link: Link, found: Found) -> Result<usize> {
        self.bytes += link.facets.bytes() + 128;
        self.known.insert(link, found);
        // Other methods run beside this one, and need most of the budget.
        self.progress.afford(self.bytes, 4).map(|()| found.value)
    }

    /// The depth, or `bound` if that is less.
    fn depth(&mut self, link: Link, bound: usize) -> Result<usize> {
        let mut least = link.facets.iter().map(<[Vertex]>::len).fold(bound, usize::min);
        if least <= 1 {
            return Ok(least);
        } else if !link.is_connected() {
            return Ok(1);
        } else if least == 2 {
            return Ok(2);
        } else if let Some(known) = self.known.get(&link)
            && (known.value < known.bound || bound <= known.bound)
        {
            return Ok(known.value.min(bound));
        }
        least = self.sizes(&link)?.into_iter().fold(least, usize::min);
        for (smaller, face) in link.links() {
            self.progress.check()?;
            if face < least {
                least = face + self.depth(smaller, least - face)?;
            }
        }
        self.remember(link, Found { value: least, bound })
    }

    /// The regularity, or `bound` if that is more.
    fn regularity(&mut self, link: Link, bound: usize) -> Result<usize> {
        let widest = link.facets.widest();
        if widest <= bound {
            return Ok(bound);
        } else if widest <= 2 {
            // A forest that is no cone is not connected, or has a vertex whose link is not.
            return Ok(if link.joins().all(|joins| joins) { 1 } else { 2 });
        } else if let Some(known) = self.known.get(&link) {
            // The bound only grows in the course of the search.
            return Ok(known.value.max(bound));
        }
        let mut most = self.sizes(&link)?.into_iter().fold(bound, usize::max);
        let mut links = link.links();
        while most + 1 < widest
            && let Some((smaller, _)) = links.next()
        {
            self.progress.check()?;
            most = self.regularity(smaller, most)?;
        }
        drop(links);
        self.remember(link, Found { value: most, bound })
    }
}

/// Runs a search on a complex that is not void, given without its cone points and with their number.
fn run(
    complex: &SimplicialComplex,
    over: Field,
    progress: &Progress,
    start: impl FnOnce(&mut Search, Link, usize) -> Result<usize> + Send,
) -> Result<usize> {
    progress.afford(complex.rows().bytes(), 4)?;
    let (link, cone_points) = Link::new(complex.facets());
    let levels = link.facets.widest().min(link.facets.len());
    with_stack(2048 * levels, || {
        start(
            &mut Search { over, known: FxHashMap::default(), bytes: 0, progress },
            link,
            cone_points,
        )
    })
}

pub(super) fn depth(
    complex: &SimplicialComplex,
    over: Field,
    progress: &Progress,
) -> Result<usize> {
    run(complex, over, progress, |search, link, cone| Ok(cone + search.depth(link, usize::MAX)?))
}

pub(super) fn regularity(
    complex: &SimplicialComplex,
    over: Field,
    progress: &Progress,
) -> Result<usize> {
    run(complex, over, progress, |search, link, _| search.regularity(link, 0))
}
