//! Buffered output for long listings.

use std::io::{self, Write};
use std::ops::{ControlFlow, RangeInclusive};

use crate::Progress;

/// The first buffer is small, so that a slow listing soon shows something. Later ones double, since
/// waking the thread that writes costs as much as filling tens of kilobytes.
const BUFFER_SIZES: RangeInclusive<usize> = 1 << 16..=1 << 18;

/// A buffer in front of the destination, which keeps the first failure.
pub(super) struct Sink<'a> {
    pub buffer: Vec<u8>,
    /// The length at which it is passed on.
    full: usize,
    out: &'a mut dyn Write,
    failure: Option<io::Error>,
    /// The items written since the last flush.
    items: u64,
    pub progress: &'a Progress,
}

impl<'a> Sink<'a> {
    pub fn new(out: &'a mut dyn Write, progress: &'a Progress) -> Self {
        Self {
            buffer: Vec::new(),
            full: *BUFFER_SIZES.start(),
            out,
            failure: None,
            items: 0,
            progress,
        }
    }

    /// Passes on what is left, and gives the first failure of the destination.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush();
        self.failure.map_or_else(|| self.out.flush(), Err)
    }

    #[inline]
    pub fn push(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    /// Counts an item, passes on a full buffer, and tells whether to go on.
    #[inline]
    pub fn end_item(&mut self) -> ControlFlow<()> {
        self.items += 1;
        if self.buffer.len() >= self.full {
            self.full = (2 * self.full).min(*BUFFER_SIZES.end());
            self.flush();
            if self.failure.is_some() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    fn flush(&mut self) {
        if self.failure.is_none() {
            self.failure = self.out.write_all(&self.buffer).err();
        }
        self.buffer.clear();
        self.progress.advance(std::mem::take(&mut self.items));
    }
}
