//! The direct method against depolarization, on one thread each.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::{Kind, USUAL, bar, excuse};
use crate::dual::{Method, Transversals};
use crate::formats::notation::counted;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Text, faint, strong, text};
use crate::tui::worker::{Answer, Done, Lack, STACK};
use crate::{Error, Object, Progress};

pub const RACE: Kind = Kind {
    name: "Race",
    about: "the direct method against depolarization",
    definition: "Both count the facets of Δ^∨ from the same input, on one thread each. The direct \
        method searches I as it is. The other finds the chains first, and searches J.",
    worked,
    draw,
    least: Size::new(60, 10),
    subject: Subject::DualFacets,
    ..USUAL
};

/// A runner is stopped after this long.
const LIMIT: Duration = Duration::from_secs(30);
const RUNNERS: [(Method, &str); 2] =
    [(Method::Direct, "direct     "), (Method::Depolarize, "depolarized")];

struct Lap {
    time: Duration,
    /// None if it was stopped.
    count: Option<BigUint>,
}

fn run(object: &Object, method: Method, progress: &Progress) -> anyhow::Result<Lap> {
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
        Err(Error::Cancelled) if time >= LIMIT.mul_f64(0.99) => Ok(Lap { time, count: None }),
        count => Ok(Lap { time, count: Some(count?) }),
    }
}

fn laps(app: &App) -> Answer<[Answer<Done<Lap>>; 2]> {
    let object = app.object()?;
    Ok(RUNNERS.map(|(method, _)| {
        app.worker.ask((object.clone(), method, app.race), |(object, method, _), progress| {
            run(&object, method, progress)
        })
    }))
}

pub fn seconds(time: Duration) -> String {
    match time.as_secs_f64() {
        short @ ..0.01 => format!("{:.2} ms", short * 1e3),
        short @ ..1.0 => format!("{:.0} ms", short * 1e3),
        long => format!("{long:.1} s"),
    }
}

fn verdict([direct, depolarized]: [&Lap; 2]) -> Text {
    let ratio = direct.time.as_secs_f64() / depolarized.time.as_secs_f64().max(1e-9);
    match (&direct.count, &depolarized.count) {
        (Some(a), Some(b)) if a != b => Ink::Bad.on("The counts differ: a fault in depolar."),
        (None, None) => "Neither finished.".into(),
        _ if direct.time.max(depolarized.time) < Duration::from_millis(5) => {
            "Both are too quick to tell apart.".into()
        }
        (None, _) => Ink::Good.on(format!("Depolarization is over {ratio:.0} times as fast.")),
        (_, None) => format!("The direct method is over {:.0} times as fast.", 1.0 / ratio).into(),
        _ if ratio >= 1.0 => Ink::Good.on(format!("Depolarization is {ratio:.1} times as fast.")),
        _ => format!("The direct method is {:.1} times as fast.", 1.0 / ratio).into(),
    }
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let laps = laps(app)?;
    let times = laps.each_ref().map(|lap| match lap {
        Ok(lap) => Some(lap.time),
        Err(Lack::Busy(job)) => Some(job.elapsed),
        Err(_) => None,
    });
    let longest = times.into_iter().flatten().max().unwrap_or_default().as_secs_f64().max(1e-9);
    page.line(faint("Counting the facets of Δ^∨, on one thread each"));
    for ((lap, time), (_, name)) in laps.iter().zip(times).zip(RUNNERS) {
        let length = time.map(|time| {
            text![
                Ink::Accent.on(bar(time.as_secs_f64() / longest, page.width().saturating_sub(24))),
                " ",
                seconds(time)
            ]
        });
        page.gap();
        page.line(text![strong(name), "  ", length.unwrap_or_default()]);
        page.line(text![
            " ".repeat(13),
            match lap {
                Ok(lap) =>
                    lap.count.as_ref().map_or(Ink::Bad.on("stopped at the time limit"), |count| {
                        faint(counted(count, "facet"))
                    }),
                Err(Lack::Stopped) => Ink::Bad.on("stopped by Ctrl-C"),
                Err(lack) => excuse(lack),
            }
        ]);
    }
    if let [Ok(direct), Ok(depolarized)] = &laps {
        page.gap();
        page.wrap(verdict([direct, depolarized]), 2);
    }
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let poset = app.poset()?;
    Ok(format!(
        "I has {}, and J can do with {}.",
        counted(poset.vertex_count(), "variable"),
        poset.width()
    )
    .into())
}
