//! Every face of a complex, in a prefix tree.

use std::ops::Range;

use rayon::prelude::*;

use super::{SimplicialComplex, Vertex};
use crate::support::parallel::spread;
use crate::{Limit, Progress, Result};

/// The faces that one thread takes at a time.
const CHUNK: usize = 8192;

/// The faces with one number of vertices, in lexicographic order.
#[derive(Clone, Default)]
struct Layer {
    /// The largest vertex of each face.
    last: Vec<Vertex>,
    /// For each face, where its extensions by a larger vertex end in the next layer.
    children_end: Vec<u32>,
}

/// The faces of a non-void complex. A face is a number of vertices and an index among those.
pub(crate) struct Faces {
    layers: Vec<Layer>,
}

/// Ends each facet in the flat list that the builder walks.
const END: Vertex = Vertex::MAX;

impl Faces {
    /// Lists the faces depth first, in time proportional to the sum of 2^|F| over the facets.
    pub fn new(complex: &SimplicialComplex, progress: &Progress) -> Result<Self> {
        let widest = complex.rows().widest();
        Limit::FACES.check(1_u64 << widest.min(63))?;
        progress.afford(1 << widest, 8)?;
        progress.afford(complex.rows().items().len() + complex.rows().len(), 12)?;
        let vertices = complex.vertices().len();
        let flat: Vec<Vertex> =
            complex.facets().flat_map(|f| f.iter().copied().chain([END])).collect();
        Limit::FACES.check(flat.len())?;
        let places = flat.iter().zip(1..).filter(|(v, _)| **v != END).map(|(&v, next)| (v, next));
        let tails = crate::support::rows::Rows::grouped(vertices, places);

        let listed = std::sync::atomic::AtomicUsize::new(0);
        let build = |range: Range<usize>| {
            let mut builder = Builder {
                flat: &flat,
                layers: vec![Layer::default(); widest + 2],
                counts: vec![0; vertices],
                places: Vec::new(),
                pending: Vec::new(),
                listed: &listed,
                progress,
            };
            for vertex in range.filter(|&v| !tails[v].is_empty()) {
                builder.places.clear();
                builder.places.extend_from_slice(&tails[vertex]);
                builder.add(vertex as Vertex, 1, 0..tails[vertex].len())?;
            }
            Ok(builder.layers)
        };
        let parts: Vec<Vec<Layer>> = if flat.len() < 20_000 {
            vec![build(0..vertices)?]
        } else {
            let part = |i| build(i * vertices / 32..(i + 1) * vertices / 32);
            spread(|| (0..32).into_par_iter().map(part).collect::<Result<_>>())?
        };

        let mut layers = vec![Layer::default(); widest + 2];
        for part in parts {
            progress.check()?;
            for size in 1..=widest {
                let offset = layers[size + 1].last.len() as u32;
                layers[size].last.extend(&part[size].last);
                layers[size]
                    .children_end
                    .extend(part[size].children_end.iter().map(|end| end + offset));
            }
        }
        layers[0] = Layer { last: vec![END], children_end: vec![layers[1].last.len() as u32] };
        Ok(Self { layers })
    }

    /// The number of vertices of the largest face.
    pub fn widest(&self) -> usize {
        self.layers.len() - 2
    }

    /// The number of faces with `size` vertices.
    pub fn count(&self, size: usize) -> usize {
        self.layers.get(size).map_or(0, |layer| layer.last.len())
    }

    /// The faces that extend a face by one larger vertex.
    #[inline]
    pub fn children(&self, size: usize, face: usize) -> Range<usize> {
        let ends = &self.layers[size].children_end;
        face.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[face] as usize
    }

    /// The largest vertex of each face with `size` vertices.
    #[inline]
    pub fn last_vertices(&self, size: usize) -> &[Vertex] {
        &self.layers[size].last
    }

    /// The extension of a face by a larger vertex, if that is a face.
    #[inline]
    pub fn child(&self, size: usize, face: usize, vertex: Vertex) -> Option<usize> {
        let children = self.children(size, face);
        let found = self.layers[size + 1].last[children.clone()].binary_search(&vertex);
        found.ok().map(|at| children.start + at)
    }

    /// Whether the vertices, in increasing order, form a face.
    pub fn contains(&self, set: impl IntoIterator<Item = Vertex>) -> bool {
        let mut steps = set.into_iter().enumerate();
        steps.try_fold(0, |face, (size, vertex)| self.child(size, face, vertex)).is_some()
    }

    /// For each face with `size` vertices, a row of the `size` faces that lack one of them; the one
    /// that lacks the least vertex comes first. `below` is this table for `size - 1`.
    pub fn boundary_table(
        &self,
        size: usize,
        below: &[u32],
        progress: &Progress,
    ) -> Result<Vec<u32>> {
        progress.afford(self.count(size) * size + below.len(), size_of::<u32>())?;
        let mut table = vec![0; self.count(size) * size];
        let fill = |first: usize, rows: &mut [u32]| {
            let ends = &self.layers[size - 1].children_end;
            let mut parent = ends.partition_point(|&end| end as usize <= first);
            for (face, row) in (first..).zip(rows.chunks_exact_mut(size)) {
                while ends[parent] as usize <= face {
                    parent += 1;
                }
                let vertex = self.layers[size].last[face];
                for (entry, &side) in row.iter_mut().zip(&below[parent * (size - 1)..][..size - 1])
                {
                    let found = self.child(size - 2, side as usize, vertex);
                    *entry = found.expect("a subset of a face is a face") as u32;
                }
                row[size - 1] = parent as u32;
            }
        };
        if self.count(size) <= CHUNK {
            fill(0, &mut table);
        } else {
            let chunks = table.par_chunks_mut(CHUNK * size).enumerate();
            spread(|| {
                chunks.try_for_each(|(i, rows)| progress.check().map(|()| fill(i * CHUNK, rows)))
            })?;
        }
        Ok(table)
    }
}

struct Builder<'a> {
    flat: &'a [Vertex],
    layers: Vec<Layer>,
    counts: Vec<u32>,
    /// A stack of positions in `flat`: for each face on the path of the search, where the larger
    /// vertices start in each facet that has it.
    places: Vec<u32>,
    /// A stack of the vertices that extend the faces on the path, with their ranges in `places`.
    pending: Vec<(Vertex, Range<usize>)>,
    listed: &'a std::sync::atomic::AtomicUsize,
    progress: &'a Progress,
}

impl Builder<'_> {
    /// Adds the face that ends in `vertex` and all its extensions.
    fn add(&mut self, vertex: Vertex, size: usize, tails: Range<usize>) -> Result<()> {
        const REPORT: usize = 4096;
        self.progress.check()?;
        self.layers[size].last.push(vertex);
        if self.layers[size].last.len().is_multiple_of(REPORT) {
            let listed = self.listed.fetch_add(REPORT, std::sync::atomic::Ordering::Relaxed);
            Limit::FACES.check(listed)?;
            self.progress.afford(listed, 24)?;
        }
        let (first_place, first_pending) = (self.places.len(), self.pending.len());
        let flat = self.flat;
        let after = |place: u32| flat[place as usize..].iter().copied().take_while(|&v| v != END);
        for tail in tails.clone() {
            for next in after(self.places[tail]) {
                if self.counts[next as usize] == 0 {
                    self.pending.push((next, 0..0));
                }
                self.counts[next as usize] += 1;
            }
        }
        if self.pending.len() > first_pending {
            self.pending[first_pending..].sort_unstable_by_key(|entry| entry.0);
            let mut end = first_place;
            for (next, range) in &mut self.pending[first_pending..] {
                let count = std::mem::replace(&mut self.counts[*next as usize], end as u32);
                *range = end..end + count as usize;
                end = range.end;
            }
            self.places.resize(end, 0);
            for tail in tails {
                let place = self.places[tail];
                for (next, following) in after(place).zip(place + 1..) {
                    let slot = &mut self.counts[next as usize];
                    self.places[*slot as usize] = following;
                    *slot += 1;
                }
            }
            self.pending[first_pending..]
                .iter()
                .for_each(|entry| self.counts[entry.0 as usize] = 0);
            for index in first_pending..self.pending.len() {
                let (next, range) = self.pending[index].clone();
                self.add(next, size + 1, range)?;
            }
            self.places.truncate(first_place);
            self.pending.truncate(first_pending);
        }
        let end = self.layers[size + 1].last.len() as u32;
        self.layers[size].children_end.push(end);
        Ok(())
    }
}
