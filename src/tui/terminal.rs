//! Taking over the terminal, and giving it back on every way out.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::mpsc::Sender;
use std::thread;

use base64::prelude::{BASE64_STANDARD, Engine};
use crossterm::event::{self, Event, MouseEventKind};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

/// What the main loop waits for.
pub enum Signal {
    Input(Event),
    /// A job has finished.
    Wake,
    /// The terminal was closed, or the process was asked to end.
    End,
}

/// Never dropped, since ratatui would print to a terminal that may be gone.
type Screen = std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>;

pub struct Terminal(Screen);

impl Terminal {
    pub fn open(signals: Sender<Signal>) -> io::Result<Self> {
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let terminal = Self(Screen::new(ratatui::Terminal::new(backend)?));
        // A panic on any other thread is caught by its job, and shown in its pane.
        let (report, main) = (std::panic::take_hook(), thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == main {
                restore();
                report(panic);
            }
        }));
        end_on_signals(signals.clone())?;
        // The theme decides about colour, so that `--theme` can override NO_COLOR.
        crossterm::style::force_color_output(true);
        crossterm::terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, event::EnableMouseCapture)?;
        // An old Windows console has no bracketed paste; a paste then arrives as keys.
        let _ = execute!(io::stdout(), event::EnableBracketedPaste);
        thread::Builder::new().spawn(move || forward_input(&signals))?;
        Ok(terminal)
    }

    pub fn draw(&mut self, render: impl FnOnce(Rect) -> Buffer) -> io::Result<()> {
        self.0.draw(|frame| *frame.buffer_mut() = render(frame.area())).map(drop)
    }

    /// Asks the terminal to put a text on the clipboard, by OSC 52.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        let out = self.0.backend_mut();
        write!(out, "\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text))?;
        out.flush()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        // After a panic the hook has done it, and the message should stay where it is.
        if !thread::panicking() {
            restore();
        }
    }
}

fn restore() {
    let _ = execute!(io::stdout(), event::DisableBracketedPaste);
    let _ = execute!(io::stdout(), event::DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
    let _ = crossterm::terminal::disable_raw_mode();
}

fn forward_input(signals: &Sender<Signal>) {
    while let Ok(event) = event::read() {
        let is_hover = matches!(&event, Event::Mouse(mouse) if mouse.kind == MouseEventKind::Moved);
        if !is_hover && signals.send(Signal::Input(event)).is_err() {
            return;
        }
    }
    let _ = signals.send(Signal::End);
}

#[cfg(unix)]
fn end_on_signals(out: Sender<Signal>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    // Passing a limit on file size should fail the write, not end the process.
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ])?;
    let forward = move || {
        signals
            .forever()
            .filter(|&signal| signal != SIGXFSZ)
            .for_each(|_| drop(out.send(Signal::End)));
    };
    thread::Builder::new().spawn(forward).map(drop)
}

#[cfg(not(unix))]
fn end_on_signals(_: Sender<Signal>) -> io::Result<()> {
    Ok(())
}
