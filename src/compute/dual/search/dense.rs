//! Hitting sets with levels, on bit sets of a fixed width.
//!
//! This is [Murakami and Uno's MMCS](https://arxiv.org/abs/1102.3813), run on an ideal instead of
//! its polarization. A node costs one pass over the generators' bits for each chosen variable, and
//! some nodes lead to no set, so no polynomial in the output bounds the whole. Choosing level l
//! of a variable covers the generators whose exponent is at least l. Each chosen variable must
//! keep a *critical* generator, which no other covers. The search takes an uncovered generator
//! with few candidates and branches on the first variable that covers it. Levels that the
//! generators still in play do not tell apart are taken together, which gives the boxes.

use std::sync::Arc;

use multiversion::multiversion;

use crate::compute::dual::boxes::Span;
use crate::compute::dual::diagram::guide::Subtree;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::stop::Flow;
use crate::compute::dual::walker::{Search, Walker};
use crate::objects::ideal::ranks::Ranked;
use crate::support::bits::Bits;

/// How many uncovered generators are compared to choose the one to branch on.
const LOOK_AHEAD: usize = 24;

pub fn fits(ranked: &Ranked) -> bool {
    ranked.generators.len() <= 64 * 64 && ranked.atoms() <= 16 * 64
}

pub fn new(ranked: &Arc<Ranked>, goal: Goal) -> Box<dyn Search> {
    fn with_atom_words<const A: usize>(ranked: &Arc<Ranked>, goal: Goal) -> Box<dyn Search> {
        match ranked.generators.len().div_ceil(64) {
            ..=1 => Box::new(Dense::<1, A>::new(ranked, goal)),
            2..=4 => Box::new(Dense::<4, A>::new(ranked, goal)),
            5..=8 => Box::new(Dense::<8, A>::new(ranked, goal)),
            9..=16 => Box::new(Dense::<16, A>::new(ranked, goal)),
            _ => Box::new(Dense::<64, A>::new(ranked, goal)),
        }
    }
    match ranked.atoms().div_ceil(64) {
        ..=1 => with_atom_words::<1>(ranked, goal),
        2 => with_atom_words::<2>(ranked, goal),
        _ => with_atom_words::<16>(ranked, goal),
    }
}

/// Sets of generators take `G` words, and sets of atoms `A`.
struct Dense<const G: usize, const A: usize> {
    goal: Goal,
    atoms: Vec<Atom<G, A>>,
    /// The atoms that cover each generator.
    generators: Vec<[u64; A]>,
    variables: usize,
}

struct Atom<const G: usize, const A: usize> {
    covers: [u64; G],
    /// The generators whose exponent is exactly this one.
    exact: [u64; G],
    /// All atoms of the same variable.
    siblings: [u64; A],
    span: Span,
}

struct State<const G: usize> {
    /// The critical generators of each chosen variable, for each depth in turn.
    critical: Vec<[u64; G]>,
    chosen: Vec<Span>,
}

impl<const G: usize, const A: usize> Dense<G, A> {
    fn new(ranked: &Ranked, goal: Goal) -> Self {
        let atom = |power: crate::Power| Atom {
            covers: [0; G],
            exact: [0; G],
            siblings: Bits::of(0, ranked.atoms_of(power.variable)),
            span: goal.span(ranked, power.variable, power.exponent),
        };
        let mut atoms: Vec<Atom<G, A>> = ranked.atom_list().map(atom).collect();
        for (index, generator) in ranked.generators.iter().enumerate() {
            ranked.polarized(generator).for_each(|atom| atoms[atom].covers.set(index));
            for p in generator {
                atoms[ranked.atom(p.variable, p.exponent)].exact.set(index);
            }
        }
        let generators =
            ranked.generators.iter().map(|g| Bits::of(0, ranked.polarized(g))).collect();
        Self { goal, atoms, generators, variables: ranked.variables() }
    }

    /// Whether covering these generators surely takes more than `allowed` atoms, because more of
    /// them than that have no candidate in common.
    #[inline]
    fn needs_more(&self, uncovered: &[u64; G], candidates: &[u64; A], allowed: usize) -> bool {
        if allowed == 1 {
            // The last atom must cover them all.
            let mut common = *candidates;
            return uncovered.elements().any(|generator| {
                common = common.and(&self.generators[generator]);
                common.none()
            });
        }
        let (mut taken, mut needed) = ([0; A], 0);
        for generator in uncovered.elements().take(LOOK_AHEAD * allowed + 1) {
            let own = self.generators[generator].and(candidates);
            if !own.meets(&taken) {
                (taken, needed) = (taken.or(&own), needed + 1);
            }
        }
        needed > allowed
    }

    fn depth(&self) -> usize {
        self.variables.min(self.generators.len()) + 1
    }
}

impl<const G: usize, const A: usize> Search for Dense<G, A> {
    fn run(&self, walker: &mut Walker) -> Flow {
        let Some(entered) = walker.enter(self.generators.len())? else { return Ok(()) };
        let mut state = State { critical: Vec::new(), chosen: Vec::new() };
        let (uncovered, candidates) =
            (Bits::of(0, 0..self.generators.len()), Bits::of(0, 0..self.atoms.len()));
        descend(self, &mut state, walker, &uncovered, candidates, 1)?;
        walker.leave(entered)
    }

    fn stack(&self) -> usize {
        self.depth() * (1024 + 128 * (G + A))
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.atoms) + size_of_val(&*self.generators)
    }
}

#[inline]
fn highest<const A: usize>(set: &[u64; A]) -> Option<usize> {
    let word = set.iter().rposition(|&word| word != 0)?;
    Some(word * 64 + set[word].ilog2() as usize)
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn descend<const G: usize, const A: usize>(
    search: &Dense<G, A>,
    state: &mut State<G>,
    walker: &mut Walker,
    uncovered: &[u64; G],
    mut candidates: [u64; A],
    size: u64,
) -> Flow {
    let (mut options, mut fewest) = (candidates, u32::MAX);
    for generator in uncovered.elements().take(LOOK_AHEAD) {
        let own = search.generators[generator].and(&candidates);
        let count = own.size();
        (options, fewest) = if count < fewest { (own, count) } else { (options, fewest) };
    }
    let depth = state.chosen.len();
    let (here, below) = (depth * depth.saturating_sub(1) / 2, depth * (depth + 1) / 2);
    if state.critical.len() <= below + depth {
        state.critical.resize(below + depth + 1, [0; G]);
    }
    let merges = search.goal == Goal::Transversals && search.atoms.len() > search.variables;
    let mut relevant = *uncovered;
    if merges {
        state.critical[here..below].iter().for_each(|critical| relevant = relevant.or(critical));
    }

    while let Some(high) = highest(&options) {
        let atom = &search.atoms[high];
        let (old, new) = state.critical[here..=below + depth].split_at_mut(depth);
        let mut alive = true;
        for (new, old) in new.iter_mut().zip(&*old) {
            *new = old.minus(&atom.covers);
            alive &= !new.none();
        }
        if !alive {
            // Lower levels cover more, and fail too.
            candidates = candidates.minus(&options.and(&atom.siblings));
            options = options.minus(&atom.siblings);
            continue;
        }
        let rest = uncovered.minus(&atom.covers);
        let mut span = atom.span;
        let mut low = high;
        loop {
            options.unset(low);
            candidates.unset(low);
            if !(merges && options.meets(&atom.siblings)) {
                break;
            }
            let lower = &search.atoms[low - 1];
            let differs = if rest.none() {
                old.iter().any(|critical| critical.within(&lower.covers))
            } else {
                lower.exact.meets(&relevant)
            };
            if differs {
                break;
            }
            (low, span.low) = (low - 1, lower.span.low);
        }
        new[depth] =
            uncovered.and(if search.goal == Goal::Components { &atom.exact } else { &atom.covers });
        if new[depth].none() {
            continue;
        }
        let size = size.saturating_mul(span.width());
        if rest.none() {
            walker.found_after(size, &state.chosen, span)?;
            continue;
        }
        let candidates = candidates.minus(&atom.siblings);
        if walker.max_size < search.variables
            && search.needs_more(&rest, &candidates, walker.max_size.saturating_sub(depth + 1))
        {
            continue;
        }
        let subtree = || Subtree {
            depth: depth + 1,
            chosen: [&state.chosen[..], &[span]].concat(),
            candidates: candidates.elements().collect(),
        };
        if let Some(entered) = walker.enter_subtree(rest.size() as usize, subtree)? {
            state.chosen.push(span);
            descend(search, state, walker, &rest, candidates, size)?;
            state.chosen.pop();
            walker.backtrack(depth);
            walker.leave(entered)?;
        }
    }
    Ok(())
}
