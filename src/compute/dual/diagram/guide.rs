//! Leading a search to its k-th item with a diagram of all items.
//!
//! The sets below a node of a hitting-set search are exactly the minimal transversals that have
//! what was chosen so far, and otherwise only candidates. One pass over the diagram counts them, so
//! the search can pass over a subtree of any size, and the order of its listing stays its own.

use num_bigint::BigUint;
use num_traits::Zero;

use super::family::Diagram;
use super::store::{EMPTY_SET, Id, NO_SET, Node};
use crate::compute::dual::boxes::{Span, Unit};
use crate::{Progress, Result};

/// The cost of a pass over one node of a diagram, in the unit of a search's node weights.
const WORK_PER_NODE: usize = 16;

/// The sets below a node of a search.
pub struct Subtree {
    /// 1 for a child of the root.
    pub depth: usize,
    /// Each set has a level from each of these spans.
    pub chosen: Vec<Span>,
    /// The atoms that it may have in other variables.
    pub candidates: Vec<usize>,
}

/// What the search is to do with a subtree.
pub enum Lead {
    PassOver,
    Enter,
    /// Report this box, which is the only one there.
    Only(Vec<Span>),
    /// Leave these sets, which are all wanted, to be listed from their diagram.
    HandOver(Diagram),
}

/// How far a search is led.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// To so many boxes.
    Boxes(usize),
    /// To the first, after which all are handed over, and so come in another order.
    HandOver,
}

pub struct Guide<'a> {
    all: &'a Diagram,
    /// The sets below each open node of the search. For a single box, the last is enough.
    path: Vec<Diagram>,
    /// The items that the search has yet to pass over.
    skip: BigUint,
    unit: Unit,
    reach: Reach,
    /// The boxes that the search has reached.
    pub reached: usize,
    /// The work of the latest subtree, and of all until the first box.
    pub last_work: usize,
    pub descent_work: usize,
}

impl<'a> Guide<'a> {
    /// A guide from the box with the item number `skip`, which must exist.
    pub fn new(all: &'a Diagram, skip: BigUint, unit: Unit, reach: Reach) -> Self {
        Self { all, path: Vec::new(), skip, unit, reach, reached: 0, last_work: 0, descent_work: 0 }
    }

    /// The memory that a guide to several boxes may need.
    pub fn bytes_for_path(all: &Diagram) -> usize {
        all.bytes().saturating_mul(all.spans.len())
    }

    pub fn is_done(&self) -> bool {
        matches!(self.reach, Reach::Boxes(boxes) if self.reached >= boxes)
    }

    /// What to do with the next subtree. If no wanted box is in it, its items count as passed over.
    #[cold]
    pub fn lead(&mut self, subtree: &Subtree, progress: &Progress) -> Result<Lead> {
        self.path.truncate(subtree.depth - 1);
        let parent = self.path.last().unwrap_or(self.all);
        progress.afford(parent.bytes(), 5)?;
        self.last_work = WORK_PER_NODE * parent.nodes.len();
        self.descent_work += if self.reached == 0 { self.last_work } else { 0 };
        let part = restricted(parent, subtree);
        if part.root == NO_SET {
            return Ok(Lead::PassOver);
        }
        if !self.skip.is_zero() {
            let items = part.count(self.unit, progress)?;
            if items <= self.skip {
                self.skip -= items;
                return Ok(Lead::PassOver);
            }
        }
        if let Some(spans) = part.only_box() {
            return Ok(Lead::Only(spans));
        } else if self.reach == Reach::HandOver && self.skip.is_zero() {
            return Ok(Lead::HandOver(part));
        } else if self.reach == Reach::Boxes(1) {
            self.path.clear();
        }
        self.path.push(part);
        Ok(Lead::Enter)
    }

    /// The items to pass over in the next box, if it is wanted. If not, the box is passed over.
    pub fn offset_in(&mut self, spans: &[Span]) -> Option<BigUint> {
        let items = self.unit.in_box(spans);
        if items > self.skip {
            self.reached += 1;
            return Some(std::mem::take(&mut self.skip));
        }
        self.skip -= items;
        None
    }
}

/// The sets of a diagram that are in a subtree.
fn restricted(diagram: &Diagram, subtree: &Subtree) -> Diagram {
    // For each atom that is allowed, the number of chosen spans that it meets: 0 or 1.
    let mut meets = vec![None; diagram.spans.len()];
    subtree.candidates.iter().for_each(|&atom| meets[atom] = Some(0));
    for chosen in &subtree.chosen {
        let key = |span: &Span| (span.variable, span.high);
        let start = diagram.spans.partition_point(|atom| key(atom) < (chosen.variable, chosen.low));
        let end = diagram.spans.partition_point(|atom| key(atom) <= key(chosen));
        meets[start..end].fill(Some(1));
    }
    // A set meets each span at most once. So it meets all of them only if no other set below any
    // node on its path meets more, and each node keeps only its sets that meet the most.
    let mut nodes = Node::TERMINALS.to_vec();
    let mut best: Vec<(Id, u32)> = vec![(NO_SET, 0), (EMPTY_SET, 0)];
    for node in &diagram.nodes[2..] {
        let (without, with) = (best[node.without as usize], best[node.with as usize]);
        best.push(match meets[node.element as usize].map(|own| own + with.1) {
            Some(met) if with.0 != NO_SET && met >= without.1 => {
                let without = if met == without.1 { without.0 } else { NO_SET };
                nodes.push(Node { element: node.element, without, with: with.0 });
                (nodes.len() as Id - 1, met)
            }
            _ => without,
        });
    }
    let (root, met) = best[diagram.root as usize];
    diagram.with_nodes(&nodes, if met as usize == subtree.chosen.len() { root } else { NO_SET })
}
