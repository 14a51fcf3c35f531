//! The main loop.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::channel;
use std::time::Duration;

use super::app::App;
use super::app::Resources;
use super::paint::theme::Palette;
use super::paint::theme::ThemeName;
use super::state::looks::Looks;
use super::state::start::Start;
use super::terminal::{Abilities, Signal, Terminal};
use crate::session::recovery::StateFolder;

/// How often progress is redrawn. With no work running, nothing is.
const TICK: Duration = Duration::from_millis(100);
/// How long the worker's threads wait for more work before they end.
const IDLE: Duration = Duration::from_secs(5);

/// What the command line chooses.
pub struct Settings {
    pub theme: Option<ThemeName>,
    pub ascii: bool,
    pub budget: u64,
    pub threads: Option<usize>,
}

impl Settings {
    /// The looks that were asked for, as far as the terminal has them.
    pub(super) fn looks(&self) -> io::Result<Looks> {
        let Abilities { has_unicode, palette } =
            Abilities::detect(|name| std::env::var(name).ok())?;
        let is_plain = palette == Palette::None
            || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let theme = self.theme.or(is_plain.then_some(ThemeName::Plain)).unwrap_or_default();
        Ok(Looks { theme, palette, ascii: self.ascii || !has_unicode, invites_to_tour: false })
    }
}

/// Runs the explorer until the user quits or the terminal goes away.
pub fn run(start: Start, settings: &Settings) -> io::Result<()> {
    let looks = settings.looks()?;
    let (sender, signals) = channel();
    let waker = sender.clone();
    let resources = Resources {
        budget: settings.budget,
        threads: settings.threads,
        folder: StateFolder::of_user(),
        wake: Arc::new(move || drop(waker.send(Signal::Wake))),
    };
    let mut terminal = Terminal::open(sender, looks.palette)?;
    let mut app = App::new(start, looks, resources);

    while !app.has_quit() {
        terminal.draw(|area| app.frame(area))?;
        app.take_clipboard().map_or(Ok(()), |text| terminal.copy(&text))?;
        if app.has_quit() {
            break;
        }
        let mut next = if app.has_queued_keys() {
            None
        } else if app.is_busy() {
            signals.recv_timeout(TICK).ok()
        } else {
            signals.recv_timeout(IDLE).ok().or_else(|| {
                app.worker.release_idle_threads();
                signals.recv().ok()
            })
        };
        app.press_queued_key();
        while let Some(signal) = next {
            match signal {
                Signal::End => return Ok(()),
                Signal::Wake => {}
                Signal::Input(input) => {
                    app.handle(input);
                    // Typing may run ahead of the screen; any other key acts on what is shown.
                    if !app.mode().editing || app.has_queued_keys() || app.has_quit() {
                        break;
                    }
                }
            }
            next = signals.try_recv().ok();
        }
    }
    Ok(())
}
