//! The direct method against depolarization, on one thread each.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::{bar, seconds, why_missing};
use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use crate::compute::dual::{Method, Transversals};
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Missing, Outcome, STACK, small};
use crate::tui::paint::page::Page;
use crate::{Error, Object, Progress};

pub const RACE: ViewSpec = ViewSpec {
    name: "Race",
    about: "the direct method against depolarization",
    definition: "Both count the facets of Δ^∨ from the same input, on one thread each. The direct \
        method searches P as it is. The other finds the chains first, and searches J.",
    example,
    draw,
    least: Size::new(60, 10),
    ..PLAIN
};

/// A runner is stopped after this long.
const LIMIT: Duration = Duration::from_secs(30);
/// A shorter time is mostly noise, and counts as this in a ratio.
const RESOLUTION: Duration = Duration::from_millis(10);
/// A race that is over sooner has no winner.
const TOO_QUICK: Duration = Duration::from_millis(50);
/// Two runs of one method can differ by this factor.
const LEVEL: f64 = 1.5;
const RUNNERS: [(Method, &str); 2] =
    [(Method::Direct, "direct     "), (Method::Depolarize, "depolarized")];

struct Run {
    time: Duration,
    /// None if it was stopped.
    count: Option<BigUint>,
}

small!(Run);

fn timed_count(object: &Object, method: Method, progress: &Progress) -> anyhow::Result<Run> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK).build()?;
    let (finish, finished) = channel::<()>();
    let clock = progress.clone();
    std::thread::Builder::new().spawn(move || {
        (finished.recv_timeout(LIMIT) == Err(RecvTimeoutError::Timeout)).then(|| clock.cancel())
    })?;
    let start = Instant::now();
    let count = pool.install(|| Transversals::new(object, method, progress)?.count(progress));
    let time = start.elapsed();
    drop(finish);
    match count {
        Err(Error::Cancelled) if time >= LIMIT.mul_f64(0.99) => Ok(Run { time, count: None }),
        count => Ok(Run { time, count: Some(count?) }),
    }
}

fn runs(cx: &Context) -> Outcome<[Outcome<Done<Run>>; 2]> {
    let object = cx.results.object()?;
    Ok(RUNNERS.map(|(method, _)| {
        cx.results
            .ask((object.clone(), method, cx.navigation.race), |(object, method, _), progress| {
                timed_count(&object, method, progress)
            })
    }))
}

fn verdict([direct, depolarized]: [&Run; 2]) -> Text {
    let is_direct = direct.time < depolarized.time;
    let (quick, slow) = if is_direct { (direct, depolarized) } else { (depolarized, direct) };
    let ratio = slow.time.div_duration_f64(quick.time.max(RESOLUTION));
    let factor = if slow.count.is_none() || quick.time < RESOLUTION {
        format!("over {}", ratio.floor())
    } else {
        format!("{ratio:.0$}", usize::from(ratio < 10.0))
    };
    match (&direct.count, &depolarized.count) {
        (Some(a), Some(b)) if a != b => Role::Bad.on("The counts differ: a fault in depolar."),
        (None, None) => "Neither finished.".into(),
        _ if slow.time < TOO_QUICK => "Both are too quick to compare.".into(),
        _ if ratio < LEVEL && slow.count.is_some() => "The two are about level.".into(),
        _ if is_direct => format!("The direct method is {factor} times as fast.").into(),
        _ => Role::Good.on(format!("Depolarization is {factor} times as fast.")),
    }
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let runs = runs(cx)?;
    let times = runs.each_ref().map(|run| match run {
        Ok(run) => Some(run.time),
        Err(Missing::Busy(job)) => Some(job.elapsed),
        Err(_) => None,
    });
    let longest = times.into_iter().flatten().max().unwrap_or_default().as_secs_f64().max(1e-9);
    page.line(faint("Counting the facets of Δ^∨, on one thread each"));
    for ((run, time), (_, name)) in runs.iter().zip(times).zip(RUNNERS) {
        let length = time.map(|time| {
            text![
                Role::Accent.on(bar(time.as_secs_f64() / longest, page.width().saturating_sub(24))),
                " ",
                seconds(time)
            ]
        });
        page.take_top(1);
        page.line(text![strong(name), "  ", length.unwrap_or_default()]);
        page.line(text![
            " ".repeat(13),
            match run {
                Ok(run) =>
                    run.count.as_ref().map_or(Role::Bad.on("stopped at the time limit"), |count| {
                        faint(counted(count, "facet"))
                    }),
                Err(Missing::Cancelled) => Role::Bad.on("stopped by Ctrl-C"),
                Err(missing) => why_missing(missing),
            }
        ]);
    }
    if let [Ok(direct), Ok(depolarized)] = &runs {
        page.take_top(1);
        page.wrap(verdict([direct, depolarized]), 2);
    }
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let poset = cx.results.poset()?;
    Ok(format!(
        "P has {}, and J can do with {}.",
        counted(poset.vertex_count(), "variable"),
        poset.width()
    )
    .into())
}

#[cfg(test)]
mod tests {
    use super::{Duration, Run, verdict};

    #[test]
    fn no_ratio_is_given_of_noise() {
        for (microseconds, expected) in [
            ([5_500, 100], "Both are too quick to compare."),
            ([1_000_000, 1_040_000], "The two are about level."),
            ([205_000, 100], "Depolarization is over 20 times as fast."),
            ([100_000, 250_000], "The direct method is 2.5 times as fast."),
        ] {
            let run = |time| Run { time: Duration::from_micros(time), count: Some(1_u8.into()) };
            assert_eq!(verdict(microseconds.map(run).each_ref()).to_string(), expected);
        }
    }
}
