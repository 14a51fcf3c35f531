//! Running several methods for one answer at once, until the first has it.
//!
//! Where nothing cheap tells which method is the fastest, and each can lose by orders of magnitude,
//! this loses only a small factor. Clocks decide who answers, never what the answer is.

use std::sync::Arc;
use std::sync::mpsc::channel;
use std::time::Duration;

use super::quota::{self, Quota};
use super::threads;
use crate::{Error, Progress, Result};

/// A method runs for this long before the next one starts.
const HEAD_START: Duration = Duration::from_millis(2);
/// Each method has the stack of a main thread, less what `threads` adds.
const STACK: usize = 1 << 20;

/// A way to an answer. It gives none if it does not apply.
pub(crate) type Method<'a, T> = &'a (dyn Fn(&Progress) -> Result<Option<T>> + Sync);

/// Cancels the methods that still run when the caller leaves, even by a panic.
struct CancelOnExit(Progress);

impl Drop for CancelOnExit {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// The answer of whichever method has one first. They start in order, and all have ended when this
/// returns. If none has an answer, the error is that of the last to fail.
pub(crate) fn first_answer<T: Send>(methods: &[Method<T>], progress: &Progress) -> Result<T> {
    let (all, (report, reports)) = (progress.child().quiet(), channel());
    // Under a shared quota each step has threads of its own, so no method waits for another.
    let quota = Quota::shared().unwrap_or_else(|| Quota::sharing(&Arc::default(), quota::width()));
    std::thread::scope(|scope| {
        let _cancel = CancelOnExit(all.clone());
        let mut failure = Error::invalid("no method applies to this input");
        let mut receive = |outcome: Result<Option<T>>| {
            outcome.unwrap_or_else(|error| {
                failure = error;
                None
            })
        };
        for method in methods {
            let (report, own, quota) = (report.clone(), all.beside(progress), quota.clone());
            threads::spawn(scope, STACK, move || {
                quota.install();
                let _ = report.send(method(&own));
            })?;
            if let Some(answer) = reports.recv_timeout(HEAD_START).ok().and_then(&mut receive) {
                return Ok(answer);
            }
        }
        drop(report);
        let answer = reports.iter().find_map(receive);
        progress.check()?;
        answer.ok_or(failure)
    })
}
