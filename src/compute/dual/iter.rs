//! Iterators over listings that are made by a recursive search.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{Builder, JoinHandle};

use crate::support::quota;
use crate::support::threads;
use crate::{Progress, Result};

/// The rows that the search may be ahead of the iterator.
const ROWS_AHEAD: usize = 256;

/// The rows of a dual, in the order of the callbacks. An error is the last item.
///
/// The search runs a little ahead on another thread, and stops when the iterator is dropped.
/// Each row is a new vector, so the callbacks are faster on long listings.
#[must_use = "the rows are found only as they are asked for"]
pub struct Iter<T> {
    rows: Option<Receiver<Result<Vec<T>>>>,
    thread: Option<JoinHandle<()>>,
    progress: Progress,
}

impl<T: Clone + Send + 'static> Iter<T> {
    pub(super) fn new(
        progress: &Progress,
        list: impl FnOnce(&Progress, &mut dyn FnMut(&[T]) -> ControlFlow<()>) -> Result<()>
        + Send
        + 'static,
    ) -> Self {
        let (progress, (out, rows)) = (progress.child(), sync_channel(ROWS_AHEAD));
        let (for_thread, failure) = (progress.clone(), out.clone());
        let work = quota::inheriting(move || {
            let mut send = |row: &[T]| match out.send(Ok(row.to_vec())) {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            };
            if let Err(error) = list(&for_thread, &mut send) {
                let _ = out.send(Err(error));
            }
        });
        let thread = Builder::new().spawn(work);
        let thread = thread.map_err(|cause| failure.send(Err(threads::cannot_start(&cause)))).ok();
        Self { rows: Some(rows), thread, progress }
    }
}

impl<T> Iterator for Iter<T> {
    type Item = Result<Vec<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.rows.as_ref()?.recv().ok();
        // A search that panicked must not look like one that ended.
        if row.is_none()
            && let Some(Err(panic)) = self.thread.take().map(JoinHandle::join)
        {
            std::panic::resume_unwind(panic);
        }
        row
    }
}

impl<T> FusedIterator for Iter<T> {}

impl<T> Drop for Iter<T> {
    fn drop(&mut self) {
        self.progress.cancel();
        self.rows = None;
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

impl<T> fmt::Debug for Iter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").finish_non_exhaustive()
    }
}
