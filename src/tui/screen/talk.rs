//! The words of a lecture: a step's title and caption, above its panes or alone.

use ratatui::layout::Margin;

use super::frame::{Drawn, Frame};
use crate::figures::text::{Role, Text, faint, text};
use crate::formats::notation::counted;
use crate::session::{Step, StepStyle};
use crate::tui::paint::caption;
use crate::tui::paint::page::Page;

/// The rows that a caption leaves to the panes.
const PANE_ROWS: usize = 10;
/// The widest that text alone is set, to be easy to read.
const MEASURE: usize = 68;

/// The lines in at most `most`, of which the last says so if they are cut.
fn fitted(mut lines: Vec<Text>, most: usize, drawn: &mut Drawn) -> Vec<Text> {
    if lines.len() > most {
        let more = counted(lines.len() + 1 - most, "more line");
        lines.truncate(most.saturating_sub(1));
        lines.push(faint(format!("… and {more}")));
        drawn.shortcomings.push("its caption is cut short".into());
    }
    lines
}

/// The number of the step, and whether it is as written.
fn place(frame: Frame) -> Text {
    let number = frame.talk.map_or(0, |talk| talk.step + 1);
    let count = faint(format!("{number}/{}", frame.document.steps.len()));
    text![Role::Bad.on(if frame.has_digressed() { "changed  " } else { "" }), count]
}

/// The lines of the title and the caption, for the top of a page that has panes too.
pub fn banner(frame: Frame, page: &Page, drawn: &mut Drawn) -> Vec<Text> {
    let Some(step) = frame.step() else { return Vec::new() };
    let (styler, width, place) = (page.styler, page.width().saturating_sub(2), place(frame));
    let (title, room) = (caption::title(step), width.saturating_sub(styler.width(&place) + 1));
    if styler.width(&title) > room {
        drawn.shortcomings.push("its title is cut short".into());
    }
    let title = styler.clipped(&title, room);
    let gap = " ".repeat((room + 1).saturating_sub(styler.width(&title)));
    let most = page.height().saturating_sub(1 + PANE_ROWS).max(1);
    let caption = fitted(caption::of_step(step, styler, width, page.height() > 30), most, drawn);
    let lines = [text![title, gap, place]].into_iter().chain(caption);
    lines.take(page.height().saturating_sub(2)).collect()
}

/// A step without panes, in the middle of the screen.
pub fn text_alone(frame: Frame, page: &mut Page, drawn: &mut Drawn) {
    let Some(step): Option<&Step> = frame.step() else {
        return page.wrap(faint("This scene shows no pane. The keys 1 to 5 bring them back."), 3);
    };
    let top = page.take_top(1).inner(Margin::new(1, 0));
    page.put_right(top, &place(frame));
    let (styler, width) = (page.styler, page.width().saturating_sub(4).min(MEASURE));
    let mut lines = styler.wrapped(&caption::title(step), width, 3);
    let rule = "─".repeat(lines.iter().map(|line| styler.width(line)).max().unwrap_or(0));
    lines.extend([faint(rule), Text::default()]);
    let most = page.height().saturating_sub(lines.len()).max(1);
    lines.extend(fitted(caption::of_step(step, styler, width, true), most, drawn));
    page.take_top(page.height().saturating_sub(lines.len()) * 2 / 5);
    for line in lines {
        // A displayed formula has been centred in the measure already.
        let is_centred = step.style == StepStyle::Title && !line.to_string().starts_with(' ');
        let own = if is_centred { styler.width(&line) } else { width };
        page.line(text![" ".repeat(page.width().saturating_sub(own) / 2), line]);
    }
}
