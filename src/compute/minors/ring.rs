//! The dimension, the regularity and the projective dimension of a Stanley–Reisner ring.
//!
//! Each adds up over the parts of a join, and is never less for a complex than for its link or its
//! deletion. Write l and d for its values on those two. By the sequence
//! 0 → R/(I : x) → R/I → R/(I + x) → 0, the regularity is max(l + 1, d) and the projective dimension
//! is max(l, d + 1), except that either may be one less if l = d. If that doubt remains at every
//! vertex, Hochster's formulas show that the homology of the complex itself decides.
//!
//! The search asks only whether a value reaches a target, and keeps an interval for each part.

use super::homology::Solver;
use super::memo::Memo;
use super::{Interval, Minor, Minors, Recursion};
use crate::compute::homology::Field;
use crate::{MonomialIdeal, Progress, Result};

/// A number that belongs to R/I.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Dimension,
    Regularity,
    ProjectiveDimension,
}

struct Search<'a, M: Minors> {
    minors: &'a M,
    measure: Measure,
    known: Memo<'a, M, Interval>,
    homology: Solver<'a, M>,
}

impl<M: Minors> Search<'_, M> {
    /// What the vertices outside the parts add.
    fn offset(&self, minor: &Minor<M::Part>) -> usize {
        match self.measure {
            Measure::Dimension => minor.cone_points,
            Measure::Regularity => 0,
            Measure::ProjectiveDimension => minor.missing,
        }
    }

    fn interval(&mut self, part: &M::Part) -> Result<Interval> {
        if let Some(&known) = self.known.get(part) {
            return Ok(known);
        }
        let estimate = self.minors.estimate(part, self.measure);
        self.known.insert(part, estimate, 0).map(|()| estimate)
    }

    /// The value of a part, or `cap` if that is less.
    fn value(&mut self, part: &M::Part, cap: usize) -> Result<usize> {
        let mut least = self.interval(part)?.least;
        while least < cap && self.part_reaches(part, least + 1)? {
            least += 1;
        }
        Ok(least.min(cap))
    }

    fn reaches(&mut self, minor: &Minor<M::Part>, target: usize) -> Result<bool> {
        let mut target = target.saturating_sub(self.offset(minor));
        let (mut least, mut most) = (0, 0);
        for part in &minor.parts {
            let own = self.interval(part)?;
            (least, most) = (least + own.least, most + own.most);
        }
        match minor.parts.split_last() {
            Some((largest, others)) if least < target && target <= most => {
                for part in others {
                    target -= self.value(part, target)?;
                }
                self.part_reaches(largest, target)
            }
            _ => Ok(least >= target),
        }
    }

    fn part_reaches(&mut self, part: &M::Part, target: usize) -> Result<bool> {
        let Interval { least, most } = self.interval(part)?;
        if target <= least || target > most {
            return Ok(target <= least);
        }
        let reaches = self.decide(part, target)?;
        let (least, most) = if reaches { (target, most) } else { (least, target - 1) };
        self.known.insert(part, Interval { least, most }, 0).map(|()| reaches)
    }

    fn decide(&mut self, part: &M::Part, target: usize) -> Result<bool> {
        let minors = self.minors;
        if (self.measure, target) == (Measure::Regularity, 2)
            && let Some(is_one) = minors.has_regularity_one(part)
        {
            return Ok(!is_one);
        }
        let [for_link, for_deletion] = match self.measure {
            Measure::Dimension | Measure::Regularity => [target - 1, target],
            Measure::ProjectiveDimension => [target, target - 1],
        };
        let vertex = match (minors.shedding_vertex(part), self.measure) {
            // A largest facet need not have a shedding vertex.
            (Some(vertex), Measure::Dimension) => {
                return self.reaches(&minors.deletion(part, vertex), target);
            }
            (Some(vertex), _) => vertex,
            (None, Measure::Dimension) => minors.pivot(part),
            (None, _) => return self.decide_with_doubt(part, target, for_deletion),
        };
        Ok(self.reaches(&minors.link(part, vertex), for_link)?
            || self.reaches(&minors.deletion(part, vertex), for_deletion)?)
    }

    /// Looks for a vertex at which the link and the deletion are not both `target − 1`.
    fn decide_with_doubt(
        &mut self,
        part: &M::Part,
        target: usize,
        for_deletion: usize,
    ) -> Result<bool> {
        let (minors, is_regularity) = (self.minors, self.measure == Measure::Regularity);
        for (tried, vertex) in minors.pivots(part).into_iter().enumerate() {
            let (link, deletion) = (minors.link(part, vertex), || minors.deletion(part, vertex));
            // A deletion is a large problem, so only the first is solved on the chance that it tells.
            let is_first = tried == 0;
            if !is_regularity {
                if self.reaches(&link, target)? {
                    return Ok(true);
                } else if is_first && !self.reaches(&deletion(), for_deletion)? {
                    return Ok(false);
                }
            }
            if !self.reaches(&link, target - 1)? {
                return self.reaches(&deletion(), for_deletion);
            }
            if is_regularity
                && (self.reaches(&link, target)?
                    || is_first && self.reaches(&deletion(), target)?)
            {
                return Ok(true);
            }
        }
        let size = minors.size(part);
        self.homology
            .has_homology(part, &if is_regularity { target..=size } else { 0..=size - target })
    }
}

struct Question {
    measure: Measure,
    cap: usize,
    over: Field,
}

impl Recursion for Question {
    type Output = usize;

    fn run<M: Minors>(&self, minors: &M, progress: &Progress) -> Result<usize> {
        let homology = Solver::new(minors, self.over.into(), progress);
        let mut search =
            Search { minors, measure: self.measure, known: Memo::new(minors, progress), homology };
        let whole = minors.whole();
        let mut sum = search.offset(&whole).min(self.cap);
        for part in &whole.parts {
            sum += search.value(part, self.cap - sum)?;
        }
        Ok(sum)
    }
}

/// The measure of R/I for a proper squarefree ideal, or `cap` if that is less; none if the ideal
/// is too large to try.
pub(crate) fn measure(
    ideal: &MonomialIdeal,
    measure: Measure,
    cap: usize,
    over: Field,
    progress: &Progress,
) -> Result<Option<usize>> {
    Question { measure, cap, over }.on(ideal, progress)
}
