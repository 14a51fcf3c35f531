//! The irreducible components of an ideal in few variables with many levels.
//!
//! A component is an outer corner u of the staircase: no generator is strictly below it, and in
//! each bounded direction a *witness* touches it there alone. Add the generators in
//! lexicographic order. A corner lasts until a generator g is strictly below it, and is then
//! replaced by the corners that take one coordinate from g and keep a witness in every other
//! direction (the local upper bounds of
//! [Klamroth, Lacour and Vanderpooten](https://doi.org/10.1016/j.ejor.2015.03.031)). Each corner has
//! one parent, so the history is a tree and is walked depth first, with nothing stored.
//!
//! As the first variable only grows, the child in that direction is final. On a generic ideal
//! every node has this child, so the cost is at most one pass over the generators per component.
//!
//! A node finds its generators in one of two ways, which give the same tree. On a generic ideal
//! it keeps a list of those that still matter, which shrinks fast. Where many generators share
//! their exponents, or there are very few variables, the lists stay long, and it skips through an
//! index of all generators instead.

use std::sync::Arc;

use wide::{i16x8, i32x4, u8x16};

use super::index::Index;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::stop::Flow;
use crate::compute::dual::walker::{Entered, Search, Walker};
use crate::objects::ideal::ranks::Ranked;
use crate::support::bits::ones;
use crate::support::lanes::Lanes;

const MOST_VARIABLES: usize = 32;
/// With this many generators for each exponent that occurs, the index is used.
const GENERATORS_PER_ATOM: usize = 60;

pub fn fits(ranked: &Ranked) -> bool {
    ranked.variables() <= MOST_VARIABLES
}

pub fn new(ranked: &Arc<Ranked>) -> Box<dyn Search> {
    fn attempt<V: Lanes>(ranked: &Arc<Ranked>) -> Option<Box<dyn Search>> {
        let fits = ranked.variables() <= V::COUNT && ranked.most_levels() < V::TOP;
        fits.then(|| Box::new(Corners::<V>::new(ranked)) as Box<dyn Search>)
    }
    attempt::<[u8x16; 1]>(ranked)
        .or_else(|| attempt::<[i32x4; 1]>(ranked))
        .or_else(|| attempt::<[i16x8; 2]>(ranked))
        .or_else(|| attempt::<[u8x16; 2]>(ranked))
        .or_else(|| attempt::<[i16x8; 4]>(ranked))
        .unwrap_or_else(|| Box::new(Corners::<[i32x4; 8]>::new(ranked)))
}

struct Corners<V> {
    ranked: Arc<Ranked>,
    /// The variable in each lane.
    variables: Vec<u32>,
    generators: Vec<V>,
    /// For each lane, zero there and the top value elsewhere.
    masks: [V; MOST_VARIABLES],
    index: Option<Index<V>>,
}

#[derive(Clone, Copy)]
struct Witness<V> {
    lane: usize,
    /// The generator, with zero in that lane.
    rest: V,
}

/// Two stacks, of which each open node owns the top.
struct State<V> {
    generators: Vec<V>,
    witnesses: Vec<Witness<V>>,
}

/// The generators that a node has yet to meet, and where its witnesses start.
#[derive(Clone, Copy)]
struct Node {
    next: usize,
    end: usize,
    witnesses: usize,
}

impl<V: Lanes> Corners<V> {
    fn new(ranked: &Arc<Ranked>) -> Self {
        let mut variables: Vec<u32> = (0..ranked.variables() as u32).collect();
        variables.sort_by_key(|&variable| std::cmp::Reverse(ranked.levels(variable)));
        let vector = |generator: &[crate::Power]| {
            let mut ranks = [0; MOST_VARIABLES];
            for power in generator {
                ranks[power.variable as usize] = power.exponent;
            }
            V::from_fn(|lane| variables.get(lane).map_or(0, |&variable| ranks[variable as usize]))
        };
        let mut generators: Vec<V> = ranked.generators.iter().map(vector).collect();
        generators.sort_unstable_by(|a, b| {
            let first_difference = a.equal(*b).trailing_ones().min(V::COUNT as u32 - 1) as usize;
            a.lane(first_difference).cmp(&b.lane(first_difference))
        });
        let masks =
            std::array::from_fn(|own| V::from_fn(|lane| if lane == own { 0 } else { V::TOP }));
        let is_thin = variables.len() <= 4 && generators.len() >= 4096;
        let index = (is_thin || generators.len() >= GENERATORS_PER_ATOM * ranked.atoms())
            .then(|| Index::new(&generators, variables.len()));
        Self { ranked: ranked.clone(), variables, generators, masks, index }
    }

    /// The number of variables in the component of a corner. It never falls on the way down.
    #[inline]
    fn bounded(corner: V) -> usize {
        V::COUNT - corner.equal(V::from_fn(|_| V::TOP)).count_ones() as usize
    }

    #[inline]
    fn report(&self, corner: V, walker: &mut Walker) -> Flow {
        walker.found(1, Self::bounded(corner), |spans| {
            let ranks = self
                .variables
                .iter()
                .enumerate()
                .map(|(lane, &variable)| (variable, corner.lane(lane)));
            let bounded = ranks.filter(|&(_, rank)| rank != V::TOP);
            spans.extend(bounded.map(|(v, rank)| Goal::Components.span(&self.ranked, v, rank)));
        })
    }

    /// The lanes in which `divisor` may lower the corner: every other direction keeps a witness.
    #[inline]
    fn open_lanes(witnesses: &[Witness<V>], divisor: V) -> u32 {
        let mut blocked = [0_u32; MOST_VARIABLES];
        for witness in witnesses {
            blocked[witness.lane % MOST_VARIABLES] = u32::MAX;
        }
        for witness in witnesses {
            blocked[witness.lane % MOST_VARIABLES] &= witness.rest.at_least(divisor);
        }
        let zero = V::from_fn(|_| 0);
        let all = u32::MAX >> (32 - V::COUNT);
        all & !blocked[..V::COUNT].iter().fold(divisor.equal(zero), |any, lanes| any | lanes)
    }

    /// Copies to `to` the generators of a node that can still be below, or a witness of, `corner`.
    #[inline]
    fn filter_into(generators: &mut [V], node: Node, mut to: usize, corner: V) -> usize {
        for from in node.next..node.end {
            let generator = generators[from];
            generators[to] = generator;
            to += usize::from(generator.may_bound(corner));
        }
        to
    }

    /// Copies to `to` the witnesses that outlive lowering `lane` to `divisor`, and adds that.
    #[inline]
    fn keep_witnesses(
        &self,
        witnesses: &mut Vec<Witness<V>>,
        from: usize,
        mut to: usize,
        lane: usize,
        divisor: V,
    ) {
        let (end, added) =
            (witnesses.len(), Witness { lane, rest: divisor.least(self.masks[lane]) });
        witnesses.resize(end.max(to + end - from) + 1, added);
        for index in from..end {
            let witness = witnesses[index];
            witnesses[to] = witness;
            to += usize::from(
                (witness.lane != lane) & (witness.rest.at_least(divisor) >> lane & 1 == 0),
            );
        }
        witnesses[to] = added;
        witnesses.truncate(to + 1);
    }

    /// The generators that still matter to a node, counted or estimated.
    #[inline]
    fn weight(&self, node: Node, corner: V) -> usize {
        let left = node.end - node.next;
        self.index.as_ref().map_or(left, |index| (left as f32 * index.share_below(corner)) as usize)
    }

    fn descend(
        &self,
        state: &mut State<V>,
        walker: &mut Walker,
        mut corner: V,
        mut node: Node,
        mut entered: Entered,
    ) -> Flow {
        'path: loop {
            if walker.max_size < V::COUNT && Self::bounded(corner) > walker.max_size {
                break;
            }
            let divisor = loop {
                if let Some(index) = &self.index {
                    node.next = index.next(&self.generators, node.next, corner);
                }
                if node.next == node.end {
                    self.report(corner, walker)?;
                    break 'path;
                }
                let generator = state.generators[node.next];
                node.next += 1;
                let touching = generator.at_least(corner);
                if touching == 0 {
                    break generator;
                }
                if touching.is_power_of_two() && generator.equal(corner) == touching {
                    let lane = touching.trailing_zeros() as usize;
                    state.witnesses.push(Witness { lane, rest: generator.least(self.masks[lane]) });
                }
            };
            let lowered = |lane: usize| corner.least(divisor.greatest(self.masks[lane]));
            let open = Self::open_lanes(&state.witnesses[node.witnesses..], divisor);
            if open & 1 == 1 {
                self.report(lowered(0), walker)?;
            }
            // One child goes on in this frame with the same list, so a long path costs one pass.
            let mut lanes = ones(u64::from(open & !1));
            let Some(own) = lanes.next() else { break };
            let has_siblings = lanes.clone().next().is_some();
            for lane in lanes {
                let mut child = node;
                if self.index.is_none() {
                    let room = 2 * node.end - node.next;
                    if state.generators.len() < room {
                        walker.afford(room, size_of::<V>())?;
                        state.generators.resize(room, corner);
                    }
                    (child.next, child.end) = (
                        node.end,
                        Self::filter_into(&mut state.generators, node, node.end, lowered(lane)),
                    );
                    walker.spend(node.end - node.next)?;
                }
                if let Some(entered) = walker.enter(self.weight(child, lowered(lane)))? {
                    child.witnesses = state.witnesses.len();
                    self.keep_witnesses(
                        &mut state.witnesses,
                        node.witnesses,
                        child.witnesses,
                        lane,
                        divisor,
                    );
                    self.descend(state, walker, lowered(lane), child, entered)?;
                }
            }
            corner = lowered(own);
            if has_siblings && self.index.is_none() {
                node.end = Self::filter_into(&mut state.generators, node, node.next, corner);
            }
            let Some(child) = walker.enter(self.weight(node, corner))? else { break };
            entered = entered.and(child);
            self.keep_witnesses(&mut state.witnesses, node.witnesses, node.witnesses, own, divisor);
        }
        state.witnesses.truncate(node.witnesses);
        walker.leave(entered)
    }
}

impl<V: Lanes> Search for Corners<V> {
    fn run(&self, walker: &mut Walker) -> Flow {
        let end = self.generators.len();
        let Some(entered) = walker.enter(end)? else { return Ok(()) };
        let mut state = State { generators: self.generators.clone(), witnesses: Vec::new() };
        self.descend(
            &mut state,
            walker,
            V::from_fn(|_| V::TOP),
            Node { next: 0, end, witnesses: 0 },
            entered,
        )
    }

    fn stack(&self) -> usize {
        let depth = if self.variables.len() <= 2 {
            1
        } else {
            self.generators.len().min(self.ranked.atoms())
        };
        depth * (512 + 16 * size_of::<V>())
    }

    fn bytes(&self) -> usize {
        // The index adds a seventh.
        size_of_val(&*self.generators) * 8 / 7
    }
}
