//! What is around the panes: the lecture's banner, the explanation, the status and the hints.

use std::time::Instant;

use ratatui::layout::{Margin, Rect};

use super::page::Page;
use crate::limits::grouped;
use crate::tui::app::App;
use crate::tui::editor::fold;
use crate::tui::keymap::{self, Action, Direction, Hint};
use crate::tui::overlay::{MenuKind, Overlay};
use crate::tui::panes;
use crate::tui::text::{Ink, Text, faint, listed, strong, text};
use crate::tui::worker::Activity;

const CAPTION_LINES: usize = 4;

/// Whether a caption shows whole on a screen of 80×24.
pub fn caption_fits(caption: &str) -> bool {
    fold(caption.trim(), 78).len() <= CAPTION_LINES
}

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

/// Takes the rows of the status and the hints. A lecture has its status in the banner.
pub fn reserve(app: &App, page: &mut Page) -> Rect {
    page.take_bottom(match page.height() {
        ..=4 => 0,
        5..=9 => 1,
        _ => 2 - usize::from(app.lecture.is_some()),
    })
}

pub fn banner(app: &App, page: &mut Page) {
    let (Some(lecture), Some(step)) = (&app.lecture, app.present_step()) else { return };
    let width = page.width().saturating_sub(2);
    let most = CAPTION_LINES.max(page.height() / 5);
    let caption = step
        .caption
        .trim()
        .lines()
        .flat_map(|line| page.brush.wrapped(&line.into(), width, usize::MAX));
    let mut caption: Vec<Text> = caption.take(most + 1).collect();
    if caption.drain(most.min(caption.len())..).next().is_some() {
        caption[most - 1] = text![caption[most - 1].clone(), " …"];
    }
    let area = page.take_top((1 + caption.len()).min(page.height() / 2));
    let mut banner = page.within(area.inner(Margin::new(1, 0)));
    let state = if app.has_digressed() { Ink::Bad.on("changed  ") } else { Text::default() };
    let place = text![state, faint(format!("{}/{}", lecture.step + 1, app.document.steps.len()))];
    let top = banner.take_top(1);
    banner.put_right(top, &place);
    let room = top.width.saturating_sub(banner.brush.width(&place) as u16 + 1);
    banner.put(Rect { width: room, ..top }, &Ink::Accent.on(&step.title), 0);
    for line in caption {
        banner.line(line);
    }
}

/// The definition of what the view in focus shows, worked on the selection.
pub fn explanation(app: &App, page: &mut Page) {
    if !app.scene.explain {
        return;
    }
    let (kind, width) = (panes::kind(app.view()), page.width().saturating_sub(4));
    let worked = (kind.worked)(app).unwrap_or_else(|lack| panes::excuse(&lack));
    let mut lines = page.brush.wrapped(&kind.definition.into(), width, 5);
    lines.extend(page.brush.wrapped(&text![Ink::Accent.on("Here: "), worked], width, 4));
    let area = page.take_bottom((lines.len() + 2).min(page.height() * 2 / 3));
    let inside = page.frame(area, strong(format!("{}, explained", kind.name)), false);
    let mut inside = page.within(inside);
    for line in lines {
        inside.line(line);
    }
}

fn hints(app: &App) -> (Vec<Hint>, Vec<Hint>) {
    let fixed = |hints: &[(&str, &'static str)]| {
        hints.iter().map(|&(keys, word)| Hint { keys: keys.into(), word }).collect()
    };
    let context = app.context();
    let always = [
        (Action::CycleView(Direction::Forward), "view"),
        (Action::Palette, "commands"),
        (Action::Help, "help"),
    ];
    let hint =
        |(action, word)| Some(Hint { keys: keymap::key_for(action, context)?.to_string(), word });
    match &app.overlay {
        None if context.editing => {
            (keymap::hints(context), always[2..].iter().copied().filter_map(hint).collect())
        }
        None => (keymap::hints(context), always.into_iter().filter_map(hint).collect()),
        Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Steps => {
            (keymap::hints(context), fixed(&[("Enter", "show")]))
        }
        Some(Overlay::Menu(_)) => {
            (fixed(&[("↑↓", "choose"), ("Enter", "take"), ("Esc", "close")]), Vec::new())
        }
        Some(Overlay::Prompt(_)) => (fixed(&[("Enter", "accept"), ("Esc", "cancel")]), Vec::new()),
        Some(Overlay::Help(_)) => {
            (fixed(&[("↑↓", "scroll"), ("Space", "page"), ("Esc", "close")]), Vec::new())
        }
    }
}

pub fn draw(app: &App, bars: Rect, screen: &mut Page) {
    let mut page = screen.within(bars.inner(Margin::new(1, 0)));
    let (row, (own, always)) = (page.take_bottom(1), hints(app));
    let spell = |hint: &Hint| text![Ink::Accent.on(&hint.keys), " ", hint.word];
    let running = app.worker.activities().into_iter().find(|job| job.elapsed.as_millis() >= 100);
    if running.is_some() {
        app.shown.offered_to_cancel.set(Some(Instant::now()));
    }
    let running =
        running.map(|job| text![activity(job), "  ", Ink::Accent.on("Ctrl-C"), " cancels"]);
    let right = running
        .clone()
        .filter(|_| page.height() == 0)
        .unwrap_or_else(|| listed(always.iter().map(spell), "  ", usize::MAX));
    let mut room = usize::from(row.width).saturating_sub(page.brush.width(&right));
    let fitting = own.iter().map(spell).take_while(|hint| {
        room.checked_sub(page.brush.width(hint) + 2).inspect(|&left| room = left).is_some()
    });
    page.put(row, &listed(fitting.collect::<Vec<_>>(), "  ", usize::MAX), 0);
    page.put_right(row, &right);

    let (status, running) = (page.area, running.unwrap_or_default());
    let mark = if app.has_unsaved_work() {
        text!["  ", Ink::Bad.on("● unsaved")]
    } else {
        Text::default()
    };
    let room =
        page.width().saturating_sub(page.brush.width(&running) + page.brush.width(&mark) + 1);
    page.line(text![page.brush.clipped(&faint(&app.document.name), room), mark]);
    page.put_right(status, &running);

    let overflow = app.shown.overflow.take().filter(|_| app.overlay.is_none());
    if let Some(message) = app.message.as_ref().or(overflow.as_ref()) {
        screen.take_bottom(usize::from(bars.height > 1));
        let lines = screen.brush.wrapped(message, screen.width().saturating_sub(2), 4);
        let area = screen.take_bottom(lines.len());
        screen.clear(area);
        let mut page = screen.within(area.inner(Margin::new(1, 0)));
        for line in lines {
            page.line(line);
        }
    }
}
