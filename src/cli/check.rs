//! The command `check`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use super::input;
use super::output::{note, to_stdout};
use crate::formats::notation::{counted, printable};
use crate::results::worker::Worker;
use crate::session::{Contradiction, Step, caption, check};
use crate::{Progress, tui};

pub fn check(paths: &[PathBuf], progress: &Progress) -> Result<()> {
    for path in paths {
        let (name, session) = (path.display(), input::session(path)?);
        let warn = |place: &str, warnings: Vec<String>| {
            for warning in warnings {
                note(&format!("{name}: {place}: {warning}"));
            }
        };
        warn("the title", caption::problems(&session.title));
        let mut worker = Worker::immediate(progress);
        // The index of a step, or none for the opening scene.
        let contradictions = |index: Option<usize>| {
            let own = session.contradictions.iter().filter(|(at, _)| *at == index);
            let worded = |(_, own): &(_, Contradiction)| match own {
                Contradiction::Error(cause) => bail!("{cause}"),
                Contradiction::Warning(cause) => Ok(cause.clone()),
            };
            own.map(worded).collect::<Result<Vec<String>>>()
        };
        let report = |place: &str, warnings: Result<Vec<String>>| {
            warnings.map(|all| warn(place, all)).with_context(|| format!("{name}: {place}"))
        };
        for (index, step) in session.steps.iter().enumerate() {
            let place = format!("step {}, {:?}", index + 1, step.title);
            report(&place, contradictions(Some(index)))?;
            report(&place, check::step(&worker, step))?;
            warn(&place, tui::inspect(step, &worker));
            worker.end_frame();
        }
        let is_own = |first: &Step| first.scene != session.scene && !session.scene.text.is_empty();
        if session.steps.first().is_none_or(is_own) {
            report("the opening scene", contradictions(None))?;
            report("the opening scene", check::scene(&worker, &session.scene))?;
        }
        let verdict = format!("{name}: ok, {}", counted(session.steps.len(), "step"));
        to_stdout(|out| Ok(writeln!(out, "{}", printable(&verdict))?))?;
    }
    Ok(())
}
