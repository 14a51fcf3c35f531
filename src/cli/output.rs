//! Results to standard output or a file; notes and progress to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::args::Output;
use super::relay::Relay;
use crate::Progress;
use crate::formats::Format;
use crate::formats::file::write_atomically;
use crate::formats::notation::printable;
use crate::formats::write::Listing;

/// The one line of progress. It is hidden until the work has taken a while.
static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);
/// Set once results go to the terminal, where the bar would be in their way.
static SILENCED: AtomicBool = AtomicBool::new(false);

/// A closed standard error is no reason to fail.
pub fn to_stderr(line: &str) {
    BAR.suspend(|| drop(writeln!(io::stderr(), "{line}")));
}

pub fn note(text: &str) {
    to_stderr(&format!("note: {}", printable(text)));
}

/// Standard output on a terminal, which takes the bar away before anything is shown.
struct Screen(io::Stdout);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !SILENCED.swap(true, Relaxed) {
            BAR.finish_and_clear();
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub fn to_stdout(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    if io::stdout().is_terminal() {
        return buffered(Screen(io::stdout()), write);
    }
    let mut relay = Relay::new(io::stdout())?;
    let written = buffered(&mut relay, write);
    written.and(relay.finish().map_err(Into::into))
}

fn buffered(out: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(out);
    match write(&mut out) {
        Ok(()) => Ok(out.flush()?),
        Err(error) => {
            // The start of a result that failed should not look like a result.
            drop(out.into_parts());
            Err(error)
        }
    }
}

impl Output {
    pub fn format_or(&self, default: Format) -> Format {
        if self.json { Format::Json } else { self.to.unwrap_or(default) }
    }

    pub fn format(&self) -> Format {
        self.format_or(Format::Text)
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_none() && io::stdout().is_terminal()
    }

    pub fn write(
        &self,
        progress: &Progress,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let Some(path) = &self.file else { return to_stdout(write) };
        cancel_on_interrupt(progress)?;
        write_atomically(path, |file| buffered(file, write).and_then(|()| Ok(progress.check()?)))
            .with_context(|| format!("{} was not written", path.display()))
    }

    pub fn list(&self, listing: &Listing, default: Format, progress: &Progress) -> Result<()> {
        const SHOWN: usize = 1000;
        let format = self.format_or(default);
        self.write(progress, |out| {
            let renamed = listing.write(format, out, progress)?;
            if !renamed.is_empty() {
                let more = if renamed.len() > SHOWN { ", and so on" } else { "" };
                note(&format!(
                    "{format} cannot hold some names: {}{more}",
                    itertools::join(renamed.iter().take(SHOWN), ", ")
                ));
            }
            Ok(())
        })
    }
}

/// Turns an interrupt into a cancellation, so that the temporary file is removed.
#[cfg(unix)]
fn cancel_on_interrupt(progress: &Progress) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    let (mut signals, progress) = (
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP, SIGXFSZ])?,
        progress.clone(),
    );
    std::thread::Builder::new()
        .spawn(move || signals.forever().for_each(|_| progress.cancel()))
        .map(drop)
}

#[cfg(not(unix))]
fn cancel_on_interrupt(_: &Progress) -> io::Result<()> {
    Ok(())
}

/// Shows progress on a terminal for as long as it lives.
pub struct Meter(Option<(Sender<()>, JoinHandle<()>)>);

impl Meter {
    pub fn start(progress: &Progress) -> Self {
        let (progress, (stop, stopped)) = (progress.clone(), channel());
        let show = move || {
            let mut wait = Duration::from_millis(300);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)
                && !SILENCED.load(Relaxed)
            {
                wait = Duration::from_millis(100);
                let status = progress.status();
                let template = match (status.total, status.done) {
                    (Some(_), _) => "{msg} {bar:30} {percent}%  {elapsed}",
                    (None, 0) => "{msg} {spinner}  {elapsed}",
                    (None, _) => "{msg} {spinner} {human_pos}  {elapsed}",
                };
                if BAR.is_hidden() {
                    BAR.set_draw_target(ProgressDrawTarget::stderr());
                }
                BAR.set_style(
                    ProgressStyle::with_template(template)
                        .unwrap_or_else(|_| ProgressStyle::default_bar()),
                );
                BAR.set_length(status.total.unwrap_or(0));
                BAR.set_position(status.done);
                BAR.set_message(status.stage);
                BAR.tick();
            }
            BAR.finish_and_clear();
        };
        Self(
            io::stderr()
                .is_terminal()
                .then(|| std::thread::Builder::new().spawn(show).ok())
                .flatten()
                .map(|thread| (stop, thread)),
        )
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
