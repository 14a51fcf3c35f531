//! The speaker's own terminal, which follows a talk with its notes, the next step and a clock.

use std::io;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::paint::page::{Page, Surface};
use super::paint::{ascii, caption};
use super::run::Settings;
use super::state::document::Document;
use super::state::looks::Looks;
use super::state::start::Start;
use super::terminal::{Input, Signal, Terminal};
use crate::figures::Colouring;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::session::caption::lines;
use crate::session::recovery::StateFolder;
use crate::session::{Cue, Step};

/// How often the state folder is looked at.
const POLL: Duration = Duration::from_millis(150);

fn clock(time: Duration) -> String {
    format!("{}:{:02}", time.as_secs() / 60, time.as_secs() % 60)
}

fn draw_cue(cue: &Cue, page: &mut Page) {
    let (styler, width, top) = (page.styler, page.width().saturating_sub(4), page.take_top(1));
    let place = text![
        faint(format!("{}/{}  ", cue.number, cue.of)),
        strong(clock(cue.started.elapsed().unwrap_or_default()))
    ];
    let room = top.width.saturating_sub(styler.width(&place) as u16 + 3);
    page.put(Rect { x: top.x + 1, width: room, ..top }, &caption::title(&cue.step), 0);
    page.put_right(top.inner(Margin::new(1, 0)), &place);

    let mut notes = caption::typeset(&lines(&cue.step.notes), styler, width);
    notes.extend(notes.is_empty().then(|| faint("This step has no notes.")));
    let words = |step: &Step<()>| {
        [vec![caption::title(step)], caption::of_step(step, styler, width, false)].concat()
    };
    let mut next = cue.next.as_ref().map_or_else(|| vec![faint("This is the last step.")], words);
    if !cue.step.hide.is_empty() {
        next.splice(
            ..0,
            [Role::Good.on("First, the next key reveals the answer."), Text::default()],
        );
    }
    // The notes get all the room that they need, and the next step what is left.
    let height =
        (notes.len() + 2).max(page.height().saturating_sub(next.len() + 2).min(page.height() / 2));
    for (title, area, lines) in [("Notes", page.take_top(height), notes), ("Next", page.area, next)]
    {
        let room = page.frame(area, strong(title), false);
        if lines.len() > room.height.into() && area.height > 1 {
            page.on_border(area, area.bottom() - 1, faint("the rest needs a taller window"), true);
        }
        page.within(room).lines(lines);
    }
}

fn draw(cue: Option<&Cue>, looks: Looks, area: Rect) -> Buffer {
    let styler = looks.styler(Colouring::default());
    let mut surface = Surface::new(area, &styler);
    let mut page = Page::new(&mut surface, &styler);
    let hints = page.take_bottom(1);
    page.put(hints, &text![" ", Role::Key.on(" NOTES "), " ", Role::Accent.on("q"), " quit"], 0);
    match cue {
        Some(cue) => draw_cue(cue, &mut page),
        None => page.wrap(
            faint("Waiting for the talk. Start it in another terminal, with depolar present."),
            4,
        ),
    }
    if looks.ascii {
        ascii::flatten(&mut surface.buffer);
    }
    surface.buffer
}

/// Follows the talk that gives a lecture, or else the one that started last, until the user quits.
pub fn follow(lecture: Option<Start>, settings: &Settings) -> io::Result<()> {
    let folder = StateFolder::of_user().ok_or_else(|| {
        io::Error::other("there is no folder to follow a talk through; set DEPOLAR_STATE_DIR")
    })?;
    let (looks, talk) = (settings.looks()?, lecture.map(|start| Document::new(start).identity()));
    let (sender, signals) = channel();
    let mut terminal = Terminal::open(sender, looks.palette)?;
    loop {
        terminal.draw(|area| draw(folder.cue(talk.as_deref()).as_ref(), looks, area))?;
        match signals.recv_timeout(POLL) {
            Ok(Signal::End) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
            Ok(Signal::Input(Input::Burst(keys))) if keys == "q" => return Ok(()),
            Ok(Signal::Input(Input::Event(Event::Key(key))))
                if key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL =>
            {
                return Ok(());
            }
            _ => {}
        }
    }
}
