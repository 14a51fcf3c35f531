//! The receiving end of a stream of boxes.

use std::mem::take;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::BigUint;
use num_traits::Zero;

use super::boxes::{Span, Sum, Unit};
use crate::Result;

/// How a box stands in its stream.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// The number of its items to pass over, which is zero after the first box.
    pub offset: &'a BigUint,
    /// So many of its first spans are known to be those of the box before.
    pub shared: usize,
}

pub(super) type Visit<'a> = &'a mut dyn FnMut(&[Span], Place) -> Result<ControlFlow<()>>;

/// Passes boxes to a visitor and keeps its place, so that another engine can take over.
pub(super) struct Reader<'a> {
    pub unit: Unit,
    /// The items that the engine will bring before the one that is wanted.
    pub to_skip: BigUint,
    /// The number of the item that is wanted next.
    next: Sum,
    visit: Visit<'a>,
    /// Goes up before and after each visit. An even value that stays shows a stalled search.
    visits: &'a AtomicU64,
    /// Set once the visitor has broken off or failed.
    pub outcome: Option<Result<()>>,
}

impl<'a> Reader<'a> {
    pub fn new(skip: &BigUint, unit: Unit, visits: &'a AtomicU64, visit: Visit<'a>) -> Self {
        let next = Sum { small: 0, large: skip.clone() };
        Self { unit, to_skip: skip.clone(), next, visit, visits, outcome: None }
    }

    /// The number of the item that is wanted next.
    pub fn position(&self) -> BigUint {
        self.next.total()
    }

    /// The number of boxes passed to the visitor.
    pub fn boxes(&self) -> u64 {
        self.visits.load(Relaxed) / 2
    }

    /// Takes a box, whose first `shared` spans are those of the box before.
    #[inline]
    pub fn receive(&mut self, spans: &[Span], shared: usize) -> ControlFlow<()> {
        if !self.to_skip.is_zero() {
            let items = self.unit.in_box(spans);
            if items <= self.to_skip {
                self.to_skip -= items;
                return ControlFlow::Continue(());
            }
            self.next.large = take(&mut self.next).total() - &self.to_skip;
        }
        match self.unit {
            Unit::Boxes => self.next.small += 1,
            Unit::Sets => self.next.add_box(spans),
        }
        let visits = self.visits.load(Relaxed);
        self.visits.store(visits + 1, Relaxed);
        // The box before the first may have been skipped.
        let shared = if visits == 0 { 0 } else { shared };
        let flow = (self.visit)(spans, Place { offset: &self.to_skip, shared });
        self.visits.store(visits + 2, Relaxed);
        self.to_skip.set_zero();
        if matches!(flow, Ok(ControlFlow::Continue(()))) {
            return ControlFlow::Continue(());
        }
        self.outcome = Some(flow.map(drop));
        ControlFlow::Break(())
    }
}
