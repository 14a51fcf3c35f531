//! Links, stars, deletions, induced subcomplexes and skeletons.

use itertools::Itertools;

use super::{SimplicialComplex, Vertex};
use crate::support::counting::binomial;
use crate::support::rows::Rows;
use crate::{Error, Progress, Result};

/// Whether a sorted facet has every vertex of `face`.
pub(super) fn includes(facet: &[Vertex], face: &[Vertex]) -> bool {
    face.iter().all(|vertex| facet.binary_search(vertex).is_ok())
}

/// A set of vertices may be given in any order. The link, the star and the deletion are taken at
/// a face, and refuse any other set; their ground set is the vertices that occur in them.
///
/// ```
/// use depolar::{Progress, formats::parse_complex};
///
/// let complex = parse_complex("{1,2,3}, {1,3,4}, {4,5}")?;
/// let link = complex.link(&complex.vertices_named(["3"])?, &Progress::new())?;
/// assert_eq!(link, parse_complex("{1,2}, {1,4}")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl SimplicialComplex {
    /// The vertices that have the given names, in the order given.
    pub fn vertices_named(
        &self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<Vertex>> {
        let positions = self.vertices().positions();
        let find = |name: &str| {
            let missing = || Error::invalid(format!("there is no vertex {}", name.escape_debug()));
            positions.get(name).copied().ok_or_else(missing)
        };
        names.into_iter().map(|name| find(name.as_ref())).collect()
    }

    /// Whether the vertices form a face, by one pass over the facets.
    pub fn contains(&self, face: &[Vertex]) -> bool {
        self.facets().any(|facet| includes(facet, face))
    }

    /// A subset of the ground set, sorted and without repeats.
    fn checked_set(&self, set: &[Vertex]) -> Result<Vec<Vertex>> {
        if set.iter().any(|&vertex| vertex as usize >= self.vertices().len()) {
            return Err(Error::invalid("a vertex is not in the ground set"));
        }
        Ok(set.iter().copied().sorted_unstable().dedup().collect())
    }

    fn checked_face(&self, face: &[Vertex]) -> Result<Vec<Vertex>> {
        const SHOWN: usize = 12;
        let face = self.checked_set(face)?;
        if self.contains(&face) {
            return Ok(face);
        }
        let mut names =
            face.iter().take(SHOWN).map(|&v| self.vertices()[v as usize].escape_debug());
        let (names, more) = (names.join(","), if face.len() > SHOWN { ",…" } else { "" });
        Err(Error::invalid(format!("{{{names}{more}}} is not a face of the complex")))
    }

    /// The faces that are disjoint from `face` and whose union with it is a face, in linear time.
    pub fn link(&self, face: &[Vertex], progress: &Progress) -> Result<Self> {
        let face = self.checked_face(face)?;
        let around = self.facets().filter(|facet| includes(facet, &face));
        let rest = around.map(|f| f.iter().copied().filter(|v| face.binary_search(v).is_err()));
        Self::from_facets(self.vertices().clone(), Rows::try_collect(rest, progress)?)
            .trimmed(progress)
    }

    /// The closed star: the faces whose union with `face` is a face, in linear time.
    pub fn star(&self, face: &[Vertex], progress: &Progress) -> Result<Self> {
        let face = self.checked_face(face)?;
        let around = self.facets().filter(|f| includes(f, &face)).map(|f| f.iter().copied());
        Self::from_facets(self.vertices().clone(), Rows::try_collect(around, progress)?)
            .trimmed(progress)
    }

    /// The faces that do not contain `face`. Each facet that does is replaced by one set for each
    /// vertex of `face`, and the redundant sets are dropped.
    pub fn deletion(&self, face: &[Vertex], progress: &Progress) -> Result<Self> {
        let face = self.checked_face(face)?;
        let around = self.facets().filter(|facet| includes(facet, &face));
        let (count, items) = around.fold((0, 0), |(n, sum), f| (n + 1, sum + f.len() as u64));
        let copies = face.len() as u64;
        Rows::<Vertex>::check_size(count * copies, items * copies, progress)?;
        let mut rows = Rows::default();
        for facet in self.facets() {
            if includes(facet, &face) {
                for dropped in &face {
                    rows.try_push(facet.iter().copied().filter(|v| v != dropped), progress)?;
                }
            } else {
                rows.try_push(facet.iter().copied(), progress)?;
            }
        }
        Self::from_rows(self.vertices().clone(), rows, progress)?.trimmed(progress)
    }

    /// The faces within `vertices`, which become the ground set. Each facet is cut down to them,
    /// and the redundant sets are dropped.
    pub fn induced_subcomplex(&self, vertices: &[Vertex], progress: &Progress) -> Result<Self> {
        let kept = self.checked_set(vertices)?;
        self.induced(&kept, self.vertices().select(kept.iter().copied()), progress)
    }

    /// The complex that the faces of exactly this dimension generate, on the same ground set, at the
    /// cost of a [`skeleton`](Self::skeleton). It is void if there are none.
    pub fn pure_skeleton(&self, dimension: i64, progress: &Progress) -> Result<Self> {
        let large = self.facets().filter(|facet| facet.len() as i64 > dimension);
        let rows = Rows::try_collect(large.map(|facet| facet.iter().copied()), progress)?;
        Self::from_facets(self.vertices().clone(), rows).skeleton(dimension, progress)
    }

    /// The faces of dimension at most `dimension`, on the same ground set. It lists the subsets of
    /// that dimension of each facet.
    pub fn skeleton(&self, dimension: i64, progress: &Progress) -> Result<Self> {
        let Ok(size) = usize::try_from(dimension.saturating_add(1)) else {
            return Ok(Self::from_facets(self.vertices().clone(), Rows::default()));
        };
        let least = binomial(self.rows().widest() as u64, size as u64);
        Rows::<Vertex>::check_size(least, least.saturating_mul(size as u64), progress)?;
        let (mut rows, mut distinct) = (Rows::default(), 0);
        for facet in self.facets() {
            for face in facet.iter().copied().combinations(size.min(facet.len())) {
                rows.push(face);
                progress.afford(rows.bytes() + 40 * rows.len(), 1)?;
            }
            // Facets share faces. Dropping repeats whenever the list has doubled bounds the memory.
            if rows.len() > 2 * distinct + 65_536 {
                rows.drop_repeats(progress)?;
                distinct = rows.len();
            }
        }
        rows.drop_repeats(progress)?;
        Ok(Self::from_facets(self.vertices().clone(), rows))
    }
}
