//! Timing the direct method and depolarization against each other, on one thread each.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::worker::{STACK, small};
use crate::compute::dual::{Method, Transversals};
use crate::{Error, Object, Progress};

/// A run is stopped after this long.
const LIMIT: Duration = Duration::from_secs(30);
/// A shorter time is mostly noise, and counts as this in a ratio.
const RESOLUTION: Duration = Duration::from_millis(10);
/// A race that is over sooner has no winner.
const TOO_QUICK: Duration = Duration::from_millis(50);
/// Two runs of one method can differ by this factor.
const LEVEL: f64 = 1.5;

/// One count of the minimal non-faces.
pub struct Run {
    pub time: Duration,
    /// None if it was stopped.
    pub count: Option<BigUint>,
}

small!(Run);

impl Run {
    pub fn new(object: &Object, method: Method, progress: &Progress) -> anyhow::Result<Self> {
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
            Err(Error::Cancelled) if time >= LIMIT.mul_f64(0.99) => Ok(Self { time, count: None }),
            count => Ok(Self { time, count: Some(count?) }),
        }
    }
}

/// Which was faster, as a sentence.
pub fn verdict(direct: &Run, depolarized: &Run) -> String {
    let is_direct = direct.time < depolarized.time;
    let (quick, slow) = if is_direct { (direct, depolarized) } else { (depolarized, direct) };
    let ratio = slow.time.div_duration_f64(quick.time.max(RESOLUTION));
    let factor = if slow.count.is_none() || quick.time < RESOLUTION {
        format!("over {}", ratio.floor())
    } else {
        format!("{ratio:.0$}", usize::from(ratio < 10.0))
    };
    match (&direct.count, &depolarized.count) {
        (Some(a), Some(b)) if a != b => "The counts differ: a fault in depolar.".into(),
        (None, None) => "Neither finished.".into(),
        _ if slow.time < TOO_QUICK => "Both are too quick to compare.".into(),
        _ if ratio < LEVEL && slow.count.is_some() => "The two are about level.".into(),
        _ if is_direct => format!("The direct method is {factor} times as fast."),
        _ => format!("Depolarization is {factor} times as fast."),
    }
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
            let [direct, depolarized] = microseconds.map(run);
            assert_eq!(verdict(&direct, &depolarized), expected);
        }
    }
}
