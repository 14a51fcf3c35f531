//! Hitting sets with levels, for inputs of any size.
//!
//! The method of [`super::dense`], without the merging of levels. One copy of the state is
//! changed and restored, so memory stays linear in the input, and a step touches only the words
//! of generators that the chosen variable occurs in.

use std::sync::Arc;

use itertools::Itertools;
use multiversion::multiversion;

use crate::compute::dual::boxes::Span;
use crate::compute::dual::diagram::guide::Subtree;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::stop::Flow;
use crate::compute::dual::walker::{Search, Walker};
use crate::objects::ideal::ranks::Ranked;
use crate::support::bits::{Bits, SparseBits, ones};

/// How many uncovered generators of each of two kinds are compared, to choose the one to branch on.
pub(super) const LOOK_AHEAD: usize = 16;

pub struct Sparse {
    ranked: Arc<Ranked>,
    goal: Goal,
    /// For each atom, the generators whose exponent is exactly this one.
    exact: Vec<SparseBits>,
}

impl Sparse {
    pub fn new(ranked: &Arc<Ranked>, goal: Goal) -> Self {
        let mut exact = vec![SparseBits::default(); ranked.atoms()];
        for (index, generator) in (0..).zip(ranked.generators.iter()) {
            for p in generator {
                exact[ranked.atom(p.variable, p.exponent)].push(index);
            }
        }
        Self { ranked: ranked.clone(), goal, exact }
    }
}

/// What one step did to one word of generators.
struct Change {
    word: u32,
    /// Uncovered until then.
    covered: u64,
    /// Critical until then.
    no_longer_critical: u64,
}

struct State {
    uncovered: Vec<u64>,
    remaining: usize,
    critical: Vec<u64>,
    /// For a critical generator, the depth of the variable that it is critical for.
    owner: Vec<u32>,
    /// The number of critical generators at each depth.
    critical_counts: Vec<u32>,
    /// For each variable, the highest rank that may not be chosen.
    floors: Vec<u32>,
    log: Vec<Change>,
    old_floors: Vec<u32>,
    /// The atoms that have been ruled out, in order. Their generators have the fewest options.
    excluded: Vec<usize>,
    chosen: Vec<Span>,
}

impl State {
    fn subtree(&self, ranked: &Ranked) -> Subtree {
        let is_candidate = |atom: crate::Power| atom.exponent > self.floors[atom.variable as usize];
        let candidates = ranked.atom_list().positions(is_candidate).collect();
        Subtree { depth: self.chosen.len(), chosen: self.chosen.clone(), candidates }
    }

    /// Covers generators on behalf of the deepest variable; they become critical for it if
    /// `claim`. Returns false, perhaps part way, if another variable has no critical one left.
    #[inline]
    fn cover(&mut self, generators: &SparseBits, claim: bool) -> bool {
        let depth = self.critical_counts.len() - 1;
        for word in generators.words() {
            let index = word.index as usize;
            let (covered, no_longer_critical) =
                (self.uncovered[index] & word.bits, self.critical[index] & word.bits);
            if covered | no_longer_critical == 0 {
                continue;
            }
            self.log.push(Change { word: word.index, covered, no_longer_critical });
            self.uncovered[index] ^= covered;
            self.remaining -= covered.count_ones() as usize;
            self.critical[index] ^= no_longer_critical;
            if claim {
                self.critical[index] |= covered;
                self.critical_counts[depth] += covered.count_ones();
                ones(covered).for_each(|bit| self.owner[index * 64 + bit] = depth as u32);
            }
            let mut alive = true;
            for bit in ones(no_longer_critical) {
                let count = &mut self.critical_counts[self.owner[index * 64 + bit] as usize];
                *count -= 1;
                alive &= *count > 0;
            }
            if !alive {
                return false;
            }
        }
        true
    }

    #[inline]
    fn undo(&mut self, mark: usize) {
        for change in self.log.drain(mark..) {
            let index = change.word as usize;
            self.uncovered[index] |= change.covered;
            self.remaining += change.covered.count_ones() as usize;
            self.critical[index] =
                self.critical[index] & !change.covered | change.no_longer_critical;
            ones(change.no_longer_critical)
                .for_each(|bit| self.critical_counts[self.owner[index * 64 + bit] as usize] += 1);
        }
    }

    /// Makes the generators covered since `mark` no longer critical for the deepest variable.
    fn disclaim(&mut self, mark: usize) {
        self.log[mark..]
            .iter()
            .for_each(|change| self.critical[change.word as usize] &= !change.covered);
        if let Some(count) = self.critical_counts.last_mut() {
            *count = 0;
        }
    }
}

impl Search for Sparse {
    fn run(&self, walker: &mut Walker) -> Flow {
        let generators = self.ranked.generators.len();
        let Some(entered) = walker.enter(generators)? else { return Ok(()) };
        let mut state = State {
            uncovered: Vec::of(generators, 0..generators),
            remaining: generators,
            critical: Vec::empty(generators),
            owner: vec![0; generators],
            critical_counts: Vec::new(),
            floors: vec![0; self.ranked.variables()],
            log: Vec::new(),
            old_floors: Vec::new(),
            excluded: Vec::new(),
            chosen: Vec::new(),
        };
        descend(self, &mut state, walker, 1, 0)?;
        walker.leave(entered)
    }

    fn stack(&self) -> usize {
        768 * self.ranked.variables().min(self.ranked.generators.len())
    }

    fn bytes(&self) -> usize {
        self.exact.iter().map(|set| size_of_val(set) + size_of_val(set.words())).sum()
    }
}

/// The first `settled` excluded atoms are known to have no uncovered generator.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn descend(
    search: &Sparse,
    state: &mut State,
    walker: &mut Walker,
    size: u64,
    mut settled: usize,
) -> Flow {
    let ranked = &*search.ranked;
    let options = |generator: &&[crate::Power]| -> u32 {
        generator.iter().map(|p| p.exponent.saturating_sub(state.floors[p.variable as usize])).sum()
    };
    let open = |atom: usize| {
        let words = search.exact[atom].words().iter();
        words.flat_map(|word| {
            ones(word.bits & state.uncovered[word.index as usize])
                .map(|bit| word.index as usize * 64 + bit)
        })
    };
    settled +=
        state.excluded[settled..].iter().take_while(|&&atom| open(atom).next().is_none()).count();
    let constrained =
        state.excluded.get(settled).into_iter().flat_map(|&atom| open(atom)).take(LOOK_AHEAD);
    let uncovered = constrained.chain(state.uncovered.elements().take(LOOK_AHEAD));
    let generator =
        uncovered.map(|index| &ranked.generators[index]).min_by_key(options).unwrap_or_default();
    let excluded = state.excluded.len();

    for power in generator {
        let (variable, floor) = (power.variable, state.floors[power.variable as usize]);
        state.old_floors.push(floor);
        if power.exponent <= floor {
            continue;
        }
        state.floors[variable as usize] = u32::MAX;
        state.critical_counts.push(0);
        let mark = state.log.len();
        for rank in (floor + 1..=ranked.levels(variable)).rev() {
            let (exact, step) = (&search.exact[ranked.atom(variable, rank)], state.log.len());
            let eligible = rank <= power.exponent;
            walker.spend(exact.words().len())?;
            if !state.cover(exact, eligible || search.goal == Goal::Transversals) {
                break;
            }
            if !eligible || state.critical_counts.last() == Some(&0) {
                continue;
            }
            let span = search.goal.span(ranked, variable, rank);
            let size = size.saturating_mul(span.width());
            state.chosen.push(span);
            if state.remaining == 0 {
                walker.found(size, state.chosen.len(), |spans| spans.extend(&state.chosen))?;
            } else if state.chosen.len() < walker.max_size
                && let Some(entered) =
                    walker.enter_subtree(state.remaining, || state.subtree(ranked))?
            {
                descend(search, state, walker, size, settled)?;
                walker.leave(entered)?;
            }
            state.chosen.pop();
            if search.goal == Goal::Components {
                state.disclaim(step);
            }
        }
        state.undo(mark);
        state.critical_counts.pop();
        state.floors[variable as usize] = power.exponent;
        state.excluded.push(ranked.atom(variable, power.exponent));
    }
    state.excluded.truncate(excluded);
    let saved = state.old_floors.drain(state.old_floors.len() - generator.len()..);
    generator
        .iter()
        .zip(saved)
        .for_each(|(power, floor)| state.floors[power.variable as usize] = floor);
    Ok(())
}
