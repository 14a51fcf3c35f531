//! The complete searches for a shelling of the facets of one dimension, after all larger ones.
//!
//! A *spanning* facet has all its ridges covered when it comes, and closes a sphere. There are as
//! many as the rank of the homology, and they can all come last (Björner and Wachs).

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::partial::Partial;
use super::{FIRST_ATTEMPTS, greedy};
use crate::compute::homology::{Coefficients, Homology};
use crate::support::bits::Bits;
use crate::support::memo::Forgetful;
use crate::{Progress, Result};

/// The homology of a link counts as so many steps of a search.
const HOMOLOGY_STEPS: u64 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Found,
    Impossible,
    OutOfSteps,
}

pub(super) struct Exhaustive<'s, 'a> {
    partial: &'s mut Partial<'a>,
    layer: &'s [u32],
    spanning: usize,
    /// The sets of facets whose shellings cannot be completed, and those that have none.
    dead_ends: Forgetful<FxHashSet<Vec<u64>>>,
    unshellable: Forgetful<FxHashSet<Vec<u64>>>,
    steps_left: u64,
    progress: &'s Progress,
}

impl<'s, 'a> Exhaustive<'s, 'a> {
    pub fn new(
        partial: &'s mut Partial<'a>,
        layer: &'s [u32],
        spanning: usize,
        progress: &'s Progress,
    ) -> Self {
        let (dead_ends, unshellable) = Default::default();
        Self { partial, layer, spanning, dead_ends, unshellable, steps_left: 0, progress }
    }

    /// Adds the layer to the shelling, and tells whether that is possible. The two searches and
    /// the greedy orders take turns, each twice as long as the last.
    pub fn run(mut self) -> Result<bool> {
        let (mut steps, mut attempt) = (32_u64, FIRST_ATTEMPTS);
        loop {
            for search in [Self::search_backwards, |this: &mut Self| this.forwards(0)] {
                self.steps_left = steps;
                match search(&mut self)? {
                    Outcome::OutOfSteps => {}
                    outcome => return Ok(outcome == Outcome::Found),
                }
            }
            let attempts = attempt..attempt + steps / 8;
            (steps, attempt) = (steps.saturating_mul(2), attempts.end);
            if greedy::extend(self.partial, self.layer, attempts, self.progress)? {
                return Ok(true);
            }
        }
    }

    /// Counts a step, and tells whether there was one left.
    fn step(&mut self) -> Result<bool> {
        self.progress.advance(1);
        self.steps_left = self.steps_left.saturating_sub(1);
        self.progress.check().map(|()| self.steps_left > 0)
    }

    fn remembered_bytes(&self) -> usize {
        64 + size_of_val(self.partial.present().as_slice())
    }

    /// Completes the shelling, which has `placed` facets of the layer.
    fn forwards(&mut self, placed: usize) -> Result<Outcome> {
        if placed == self.layer.len() {
            return Ok(Outcome::Found);
        } else if self.dead_ends.contains(self.partial.present()) {
            return Ok(Outcome::Impossible);
        } else if !self.step()? {
            return Ok(Outcome::OutOfSteps);
        }
        let (partial, length) = (&*self.partial, self.partial.order().len());
        // A spanning facet adds no face but itself, so it is in the way of no other.
        let spanning = self.layer.iter().position(|&facet| {
            !partial.has(facet) && partial.covered_sides(facet) == partial.ridges.size(facet)
        });
        for &facet in spanning.map_or(self.layer, |at| &self.layer[at..=at]) {
            if self.partial.has(facet) || !self.partial.admits(facet) {
                continue;
            }
            self.partial.push(facet);
            let outcome = self.forwards(placed + 1)?;
            if outcome != Outcome::Found {
                self.partial.truncate(length);
            }
            if outcome != Outcome::Impossible {
                return Ok(outcome);
            }
        }
        let bytes = self.remembered_bytes();
        self.dead_ends.with_room(bytes, self.progress)?.insert(self.partial.present().clone());
        Ok(Outcome::Impossible)
    }

    fn search_backwards(&mut self) -> Result<Outcome> {
        self.layer.iter().for_each(|&facet| self.partial.insert(facet));
        let outcome = self.backwards(0)?;
        if outcome != Outcome::Found {
            self.layer.iter().for_each(|&facet| self.partial.remove(facet));
        }
        Ok(outcome)
    }

    /// Shells the present facets of the layer by choosing the last, after `removed` others.
    fn backwards(&mut self, removed: usize) -> Result<Outcome> {
        if removed == self.layer.len() {
            return Ok(Outcome::Found);
        } else if self.unshellable.contains(self.partial.present()) {
            return Ok(Outcome::Impossible);
        } else if !self.step()? {
            return Ok(Outcome::OutOfSteps);
        }
        for &facet in self.layer {
            if !self.partial.has(facet) {
                continue;
            }
            self.partial.remove(facet);
            let spans = self.partial.covered_sides(facet) == self.partial.ridges.size(facet);
            let can_be_last = spans == (removed < self.spanning)
                && self.partial.admits(facet)
                && !self.leaves_hole(facet)?;
            match if can_be_last { self.backwards(removed + 1)? } else { Outcome::Impossible } {
                Outcome::Found => {
                    self.partial.push(facet);
                    return Ok(Outcome::Found);
                }
                Outcome::OutOfSteps => {
                    self.partial.insert(facet);
                    return Ok(Outcome::OutOfSteps);
                }
                Outcome::Impossible => self.partial.insert(facet),
            }
        }
        let bytes = self.remembered_bytes();
        self.unshellable.with_room(bytes, self.progress)?.insert(self.partial.present().clone());
        Ok(Outcome::Impossible)
    }

    /// Whether the removal of a facet has given some link homology too low down to be shellable.
    /// Only the link of the face that its covered ridges share can have got that.
    fn leaves_hole(&mut self, facet: u32) -> Result<bool> {
        let (partial, ridges) = (&*self.partial, self.partial.ridges);
        let covered =
            ridges.sides[facet as usize].iter().filter(|side| partial.is_covered(side.ridge));
        let opposite = covered.map(|side| side.opposite).collect_vec();
        if opposite.len() < 2 {
            return Ok(false);
        }
        let face = ridges.facets[facet as usize]
            .iter()
            .filter(|own| !opposite.contains(own))
            .collect_vec();
        let present = partial.present().elements().map(|own| own as u32);
        let star = present
            .filter(|&own| face.iter().all(|vertex| ridges.facets[own as usize].contains(vertex)));
        let link = ridges.complex(star, |vertex| !face.contains(&&vertex)).into();
        let homology = Homology::of(&link, Coefficients::Integers, &self.progress.quiet())?;
        self.steps_left = self.steps_left.saturating_sub(HOMOLOGY_STEPS);
        Ok(homology.groups().iter().any(|group| group.dimension + 1 < opposite.len() as i64))
    }
}
