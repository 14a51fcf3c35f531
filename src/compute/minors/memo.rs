//! The results that a recursion remembers.

use rustc_hash::FxHashMap;

use super::Minors;
use crate::{Progress, Result};

/// A memo may take one part in this many of the budget, since other methods run beside it.
const SHARE: usize = 4;

/// A value for each part that has been met.
pub(super) struct Memo<'a, M: Minors, T> {
    values: FxHashMap<M::Part, T>,
    bytes: usize,
    minors: &'a M,
    progress: &'a Progress,
}

impl<'a, M: Minors, T> Memo<'a, M, T> {
    pub fn new(minors: &'a M, progress: &'a Progress) -> Self {
        Self { values: FxHashMap::default(), bytes: 0, minors, progress }
    }

    pub fn get(&self, part: &M::Part) -> Option<&T> {
        self.values.get(part)
    }

    /// Keeps a value that holds so many `bytes` beside itself, and checks the budget.
    pub fn insert(&mut self, part: &M::Part, value: T, bytes: usize) -> Result<()> {
        if let Some(known) = self.values.get_mut(part) {
            *known = value;
            return self.progress.check();
        }
        self.values.insert(part.clone(), value);
        self.bytes += 2 * size_of::<(M::Part, T)>() + self.minors.bytes(part) + bytes;
        self.progress.afford(self.bytes, SHARE)
    }

    /// Forgets everything once it is large, for a recursion that can do without its oldest results.
    pub fn make_room(&mut self) {
        let room = self.progress.budget() / (2 * SHARE as u64);
        if self.bytes as u64 > room.min(256 << 20) {
            self.values.clear();
            self.bytes = 0;
        }
    }
}
