//! Small parts that many views draw: missing results, counts, bars and times.

use std::time::Duration;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::figures::text::{Role, Text, faint, strong};
use crate::formats::notation::counted;
use crate::results::worker::{Activity, Done, Missing, Outcome};
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;

/// What a job is doing, and how far it has come.
pub fn activity(job: Activity) -> Text {
    let stage = if job.status.stage.is_empty() { "computing" } else { job.status.stage };
    let amount = match (job.status.total, job.status.done) {
        (Some(total), done) => format!(" {}%", (100 * done / total).min(100)),
        (None, 0) => String::new(),
        (None, done) => format!(" {}", grouped(done)),
    };
    faint(format!("{stage}…{amount} {:.1} s", job.elapsed.as_secs_f64()))
}

/// Why there is nothing to show, in full.
pub fn why_missing(missing: &Missing) -> Text {
    match missing {
        Missing::Busy(job) => activity(*job),
        Missing::Failed(cause) => Role::Bad.on(cause),
        Missing::Cancelled => faint("Cancelled. r resumes."),
        Missing::NoInput => faint("This waits for an ideal or a complex in pane 1."),
    }
}

/// The cells of a table whose parts arrive one by one.
#[derive(Default)]
pub struct Cells {
    missing: Option<Missing>,
}

impl Cells {
    pub fn of<T>(&mut self, outcome: &Outcome<T>, show: impl FnOnce(&T) -> Text) -> Text {
        match outcome {
            Ok(value) => show(value),
            Err(missing) => {
                if !matches!(self.missing, Some(Missing::Failed(_))) {
                    self.missing = Some(missing.clone());
                }
                if matches!(missing, Missing::Failed(_)) {
                    Role::Bad.on("✗")
                } else {
                    faint("…")
                }
            }
        }
    }

    /// Says in the footer why cells are missing, and tells whether any are.
    pub fn report(&self, page: &mut Page) -> bool {
        match &self.missing {
            Some(failed @ Missing::Failed(_)) => page.error(why_missing(failed)),
            Some(other) => page.footer(why_missing(other), 1),
            None => {}
        }
        self.missing.is_some()
    }
}

/// Puts a count in the title once it is known, and in a line of its own if it is long.
pub fn announce(page: &mut Page, name: &str, count: &Outcome<Done<BigUint>>, noun: &str) {
    match count.as_ref().map(|count| counted(&**count, noun)) {
        Ok(count) if name.chars().count() + count.len() + 4 <= page.width() => {
            page.surface.title = Some(strong(format!("{name}: {count}")));
        }
        Ok(count) => page.wrap(strong(count), 3),
        Err(missing) => page.wrap(why_missing(missing), 4),
    }
}

/// A bar of up to `width` cells, to an eighth of a cell.
pub fn bar(fraction: f64, width: usize) -> String {
    let eighths = ((fraction.clamp(0.0, 1.0) * 8.0 * width as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}

/// `part / whole`, for numbers of any size.
pub fn fraction(part: &BigUint, whole: &BigUint) -> f64 {
    let shift = whole.bits().saturating_sub(52);
    (part >> shift).to_f64().unwrap_or(0.0) / (whole >> shift).to_f64().unwrap_or(1.0).max(1.0)
}

pub fn seconds(time: Duration) -> String {
    match time.as_secs_f64() {
        short @ ..0.01 => format!("{:.2} ms", short * 1e3),
        short @ ..1.0 => format!("{:.0} ms", short * 1e3),
        long => format!("{long:.1} s"),
    }
}
