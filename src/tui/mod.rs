//! The explorer: key → action → update → draw, with all computing on the worker.

mod app;
mod autosave;
mod document;
mod editor;
mod keymap;
mod overlay;
mod panes;
mod screen;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod theme;
mod worker;

use std::io;
use std::sync::mpsc::channel;
use std::time::Duration;

pub use document::Start;
pub use screen::caption_fits;
pub use theme::ThemeName;

use crate::session::recovery::StateFolder;
use app::App;
use terminal::{Signal, Terminal};

/// How often progress is redrawn. With no work running, nothing is.
const TICK: Duration = Duration::from_millis(100);

/// What the command line chooses.
pub struct Settings {
    pub theme: Option<ThemeName>,
    pub ascii: bool,
    pub budget: u64,
    pub threads: Option<usize>,
}

/// Runs the explorer until the user quits or the terminal goes away.
pub fn run(start: Start, mut settings: Settings) -> io::Result<()> {
    if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
        settings.theme.get_or_insert(ThemeName::Plain);
    }
    let (sender, signals) = channel();
    let waker = sender.clone();
    let wake = move || drop(waker.send(Signal::Wake));
    let mut terminal = Terminal::open(sender)?;
    let mut app = App::new(start, &settings, StateFolder::of_user(), wake);

    while !app.has_quit() {
        terminal.draw(|area| screen::frame(&mut app, area))?;
        app.take_clipboard().map_or(Ok(()), |text| terminal.copy(&text))?;
        if app.has_quit() {
            break;
        }
        let mut next =
            if app.is_busy() { signals.recv_timeout(TICK).ok() } else { signals.recv().ok() };
        while let Some(signal) = next {
            match signal {
                Signal::End => return Ok(()),
                Signal::Wake => {}
                Signal::Input(event) => {
                    app.handle(&event);
                    // Typing may run ahead of the screen; any other key acts on what is shown.
                    if !app.is_typing() || app.has_quit() {
                        break;
                    }
                }
            }
            next = signals.try_recv().ok();
        }
    }
    Ok(())
}
