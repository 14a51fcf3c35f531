//! Unions and intersections of complexes, whose vertices are matched by name.

use rustc_hash::FxHashSet;

use super::{SimplicialComplex, Vertex};
use crate::support::rows::Rows;
use crate::{Names, Progress, Result};

impl SimplicialComplex {
    /// The faces of either, at the cost of dropping the redundant ones. Vertices are matched by
    /// name, and the ground set is that of `self`, followed by the vertices that only `other` has.
    pub fn union(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let own = self.vertices().positions();
        let extra = other.vertices().iter().filter(|name| !own.contains_key(name.as_str()));
        let ground = Names::new(self.vertices().iter().chain(extra))?;
        let theirs = other.on_names(&ground, progress)?;
        let both = self.facets().chain(theirs.facets()).map(|facet| facet.iter().copied());
        Self::from_rows(ground, Rows::try_collect(both, progress)?, progress)
    }

    /// The faces of both, on the vertices that are in both ground sets, matched by name. Each facet
    /// is intersected with those of `other` that it meets.
    ///
    /// ```
    /// use depolar::{Progress, formats::parse_complex};
    ///
    /// let (d, e) = (parse_complex("{1,2,3}")?, parse_complex("{1,2,4}, {3,4}")?);
    /// assert_eq!(d.intersection(&e, &Progress::new())?, parse_complex("{1,2}, {3}")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn intersection(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let theirs = other.vertices().positions();
        let ground = self.vertices().iter().filter(|name| theirs.contains_key(name.as_str()));
        let ground = Names::distinct(ground.cloned());
        let (a, b) = (self.on_names(&ground, progress)?, other.on_names(&ground, progress)?);
        let (stars, mut rows) = (b.rows().transposed(ground.len()), Rows::default());
        for facet in a.facets().filter(|_| !b.is_void()) {
            let met: FxHashSet<u32> =
                facet.iter().flat_map(|&v| &stars[v as usize]).copied().collect();
            let common = |own: u32| {
                b.rows()[own as usize].iter().copied().filter(|v| facet.binary_search(v).is_ok())
            };
            // The empty face is there even if no facet is met.
            let parts = met.into_iter().map(|own| common(own).collect()).chain([Vec::new()]);
            let parts = Self::new(ground.clone(), parts, progress)?;
            parts.facets().try_for_each(|part| rows.try_push(part.iter().copied(), progress))?;
        }
        Self::from_rows(ground, rows, progress)
    }

    /// Whether the two have the same faces, with vertices matched by name.
    pub(crate) fn has_faces_of(&self, other: &Self, progress: &Progress) -> Result<bool> {
        let (own, theirs) = (self.trimmed(progress)?, other.trimmed(progress)?);
        Ok(own.vertices().len() == theirs.vertices().len()
            && own.rows().items().len() == theirs.rows().items().len()
            && own == theirs.on_names(own.vertices(), progress)?)
    }

    /// The faces whose vertices all have one of these names, with those as the ground set.
    fn on_names(&self, ground: &Names, progress: &Progress) -> Result<Self> {
        let positions = ground.positions();
        let moved: Vec<Option<Vertex>> =
            self.vertices().iter().map(|name| positions.get(name.as_str()).copied()).collect();
        let faces = self.facets().map(|facet| facet.iter().filter_map(|&v| moved[v as usize]));
        Self::new(ground.clone(), faces, progress)
    }
}
