//! Hitting sets among very many generators in few atoms.
//!
//! This is the method of [`super::dense`] with the roles of the bits exchanged: a generator is a
//! bit set of atoms, and a node keeps lists of the generators that still matter. Each choice
//! shortens the lists, and most nodes are deep, where they are short.

use multiversion::multiversion;

use super::sparse::LOOK_AHEAD;
use crate::compute::dual::boxes::Span;
use crate::compute::dual::diagram::guide::Subtree;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::stop::Flow;
use crate::compute::dual::walker::{Search, Walker};
use crate::objects::ideal::ranks::Ranked;
use crate::support::bits::Bits;

/// How the generator to branch on is chosen, which decides the order of the sets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Branching {
    /// One with the fewest candidates, which gives the smallest tree.
    Fewest,
    /// The one that [`super::sparse`] takes, which gives its order.
    AsSparse,
}

/// The search for minimal transversals, if there are at most 256 atoms and each is one vertex. It
/// can follow the sparse search only if each variable has one atom.
pub fn new(ranked: &Ranked, branching: Branching) -> Option<Box<dyn Search>> {
    if !Goal::Transversals.has_single_levels(ranked)
        || branching == Branching::AsSparse && ranked.most_levels() > 1
    {
        return None;
    }
    match ranked.atoms().div_ceil(64) {
        ..=1 => Some(Box::new(Lists::<1>::new(ranked, branching))),
        2 => Some(Box::new(Lists::<2>::new(ranked, branching))),
        3..=4 => Some(Box::new(Lists::<4>::new(ranked, branching))),
        _ => None,
    }
}

struct Lists<const W: usize> {
    generators: Vec<[u64; W]>,
    spans: Vec<Span>,
    branching: Branching,
}

/// The lists of all open nodes, end to end. A node at depth d has d + 1 of them: the critical
/// generators of each chosen atom, and then the uncovered ones.
struct State<const W: usize> {
    generators: Vec<[u64; W]>,
    /// Where each list starts, and where the last one ends.
    bounds: Vec<usize>,
    chosen: Vec<Span>,
    /// The atoms whose branches are over, in order.
    excluded: Vec<usize>,
}

impl<const W: usize> Lists<W> {
    fn new(ranked: &Ranked, branching: Branching) -> Self {
        let generators = ranked.generators.iter().map(|g| Bits::of(0, ranked.polarized(g)));
        Self {
            generators: generators.collect(),
            spans: Goal::Transversals.spans(ranked),
            branching,
        }
    }
}

impl<const W: usize> Search for Lists<W> {
    fn run(&self, walker: &mut Walker) -> Flow {
        let Some(entered) = walker.enter(self.generators.len())? else { return Ok(()) };
        let mut state = State {
            generators: self.generators.clone(),
            bounds: vec![0, self.generators.len()],
            chosen: Vec::new(),
            excluded: Vec::new(),
        };
        let all = Bits::of(0, 0..self.spans.len());
        descend(self, &mut state, walker, all, all)?;
        walker.leave(entered)
    }

    fn stack(&self) -> usize {
        1024 * self.spans.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.generators) + size_of_val(&*self.spans)
    }
}

/// Copies to `to` the generators that have, or lack, an atom. Gives the end of the copies, and the
/// atoms that are in all of them.
#[expect(clippy::inline_always, reason = "must be compiled with the caller's CPU features")]
#[inline(always)]
fn copy_if<const W: usize>(
    generators: &mut [[u64; W]],
    from: std::ops::Range<usize>,
    to: usize,
    atom: usize,
    has: bool,
) -> (usize, [u64; W]) {
    let (old, new) = generators.split_at_mut(to);
    let mut copied = 0;
    for generator in &old[from] {
        new[copied] = *generator;
        copied += usize::from(generator.has(atom % (64 * W)) == has);
    }
    (to + copied, new[..copied].iter().fold([u64::MAX; W], |common, own| common.and(own)))
}

/// The first of some generators that has the fewest atoms in a set, cut down to those.
#[expect(clippy::inline_always, reason = "must be compiled with the caller's CPU features")]
#[inline(always)]
fn fewest<'a, const W: usize>(
    generators: impl Iterator<Item = &'a [u64; W]>,
    among: &[u64; W],
) -> [u64; W] {
    let (mut options, mut fewest) = (*among, u32::MAX);
    for generator in generators {
        let own = generator.and(among);
        (options, fewest) = if own.size() < fewest { (own, own.size()) } else { (options, fewest) };
    }
    options
}

/// `untried` has the atoms that are not excluded. The `candidates` are those of them that are not in
/// all critical generators of a chosen atom.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn descend<const W: usize>(
    search: &Lists<W>,
    state: &mut State<W>,
    walker: &mut Walker,
    mut untried: [u64; W],
    mut candidates: [u64; W],
) -> Flow {
    let (depth, last) = (state.chosen.len(), state.bounds.len() - 2);
    let (uncovered, end) = (state.bounds[last]..state.bounds[last + 1], state.bounds[last + 1]);
    let list = &state.generators[uncovered.clone()];
    // A candidate in every uncovered generator completes a set, and is in no larger one.
    let mut completing = list.iter().fold(candidates, |all, own| all.and(own));
    candidates = if depth + 2 > walker.max_size { [0; W] } else { candidates.minus(&completing) };
    if search.branching == Branching::Fewest && walker.is_counting_task() && !completing.none() {
        walker.counted(completing.size().into(), depth + 1)?;
        completing = [0; W];
    }
    let mut options = fewest(list.iter(), &candidates).or(&completing);
    if search.branching == Branching::AsSparse && options != completing {
        let occurring = list.iter().fold([0; W], |all, own| all.or(own));
        let first = state.excluded.iter().find(|&&atom| occurring.has(atom));
        let with_first = |&atom: &usize| list.iter().filter(move |own| own.has(atom % (64 * W)));
        let constrained = first.into_iter().flat_map(with_first).take(LOOK_AHEAD);
        options = fewest(constrained.chain(list.iter().take(LOOK_AHEAD)), &untried);
    }
    let (held, excluded) = (end - state.bounds[last - depth], state.excluded.len());
    if state.generators.len() <= end + held {
        walker.afford(end + held, size_of::<[u64; W]>())?;
        state.generators.resize(end + held + 1, [0; W]);
    }
    for atom in options.elements() {
        let span = search.spans[atom];
        if completing.has(atom) {
            walker.found_after(1, &state.chosen, span)?;
        } else if candidates.has(atom) {
            candidates.unset(atom);
            let list = &state.generators[uncovered.clone()];
            let weight = if walker.is_in_task() {
                list.len()
            } else {
                list.iter().filter(|generator| !generator.has(atom)).count()
            };
            let subtree = || Subtree {
                depth: depth + 1,
                chosen: [&state.chosen[..], &[span]].concat(),
                candidates: candidates.elements().collect(),
            };
            if let Some(entered) = walker.enter_subtree(weight, subtree)? {
                walker.spend(held)?;
                let (mut to, mut allowed) = (end, candidates);
                for list in last - depth..=last {
                    let from = state.bounds[list]..state.bounds[list + 1];
                    let (next, in_all) =
                        copy_if(&mut state.generators, from, to, atom, list == last);
                    (to, allowed) = (next, allowed.minus(&in_all));
                    state.bounds.push(to);
                }
                if !allowed.none() {
                    let rest = copy_if(&mut state.generators, uncovered.clone(), to, atom, false);
                    state.bounds.push(rest.0);
                    state.chosen.push(span);
                    descend(search, state, walker, untried, allowed)?;
                    state.chosen.pop();
                    walker.backtrack(depth);
                }
                state.bounds.truncate(last + 2);
                walker.leave(entered)?;
            }
        }
        untried.unset(atom);
        state.excluded.push(atom);
    }
    state.excluded.truncate(excluded);
    Ok(())
}
