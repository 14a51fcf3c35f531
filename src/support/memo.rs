//! What a search remembers only to save time.

use std::ops::Deref;

use crate::{Progress, Result};

/// It takes at most one part in this many of the budget, and at most so many bytes.
const SHARE: u64 = 8;
const MOST: u64 = 64 << 20;

/// A collection that is emptied whenever it grows too large, so that its search stays in the budget.
#[derive(Default)]
pub(crate) struct Forgetful<T> {
    known: T,
    bytes: usize,
}

impl<T: Default> Forgetful<T> {
    /// The collection, with room for an entry of so many bytes.
    pub fn with_room(&mut self, bytes: usize, progress: &Progress) -> Result<&mut T> {
        if (self.bytes + bytes) as u64 > (progress.budget() / SHARE).min(MOST) {
            *self = Self::default();
        }
        self.bytes += bytes;
        progress.afford(self.bytes, 2).map(|()| &mut self.known)
    }
}

impl<T> Deref for Forgetful<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.known
    }
}
