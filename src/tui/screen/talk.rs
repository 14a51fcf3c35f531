//! The words of a lecture: a step's title and caption, a step of text alone, and the notes.

use ratatui::layout::{Margin, Rect};

use super::frame::Drawn;
use super::frame::Frame;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::notation::{counted, is_numeral};
use crate::session::{Pane, Step, StepStyle, View};
use crate::tui::paint::caption::marked_up;
use crate::tui::paint::page::Page;
use crate::tui::paint::styler::Styler;
use crate::tui::views;
use crate::tui::views::spec::Sizing;

/// The rows that a caption leaves to the panes.
const PANE_ROWS: usize = 10;
/// The widest that text alone is set, to be easy to read.
const MEASURE: usize = 68;
/// The widest that panes of text are set on a large screen, and the height of such a screen.
const WIDEST_PANES: u16 = 100;
const TALL: usize = 30;

/// Whether the step has only a few panes of text, which would be lost in a corner of this screen.
pub fn is_centred(frame: Frame, page: &Page) -> bool {
    let (scene, navigation) = (&frame.workspace.scene, &frame.workspace.navigation);
    let is_text = |&pane: &Pane| {
        let view = navigation.view_of(pane);
        views::spec(view).sizing != Sizing::Picture && view != View::Table
    };
    let has_few = scene.panes.as_ref().is_some_and(|all| all.len() <= 2 && all.iter().all(is_text));
    frame.talk.is_some()
        && has_few
        && !scene.zoom
        && scene.beside.is_none()
        && page.height() >= TALL
}

pub fn middle_columns(area: Rect) -> Rect {
    area.inner(Margin::new(area.width.saturating_sub(WIDEST_PANES) / 2, 0))
}

fn paragraphs(source: &str, styler: &Styler, width: usize) -> Vec<Text> {
    let whole = marked_up(source.trim());
    let lines = if whole.0.is_empty() { Vec::new() } else { whole.lines() };
    let paragraph = |line: &Text| {
        // The later lines of an item, such as "1. …" or "• …", start under its first word.
        let mark = line.to_string().split(' ').next().unwrap_or_default().to_owned();
        let is_item = matches!(&*mark, "-" | "•") || mark.strip_suffix('.').is_some_and(is_numeral);
        let indent = if is_item { mark.chars().count() + 1 } else { 0 };
        let rows = styler.wrapped(line, width.saturating_sub(indent), usize::MAX).into_iter();
        rows.enumerate().map(move |(index, row)| text![" ".repeat(indent * index.min(1)), row])
    };
    lines.iter().flat_map(paragraph).collect()
}

/// The caption in at most `most` lines, of which the last says so if it is cut.
fn caption_lines(
    step: &Step,
    page: &Page,
    width: usize,
    most: usize,
    drawn: &mut Drawn,
) -> Vec<Text> {
    let mut lines = paragraphs(&step.caption, page.styler, width);
    if lines.len() > most {
        let more = counted(lines.len() + 1 - most, "more line");
        lines.truncate(most.saturating_sub(1));
        lines.push(text![faint(format!("… {more}: ")), Role::Key.on("N"), faint(" shows them")]);
        drawn.shortcomings.push("its caption is cut short".into());
    }
    lines
}

fn title(step: &Step) -> Text {
    let label = match step.style {
        StepStyle::Plain | StepStyle::Title => Text::default(),
        style => text![Role::Badge.on(format!(" {style:?} ")), " "],
    };
    text![label, Role::Accent.on(marked_up(&step.title))]
}

/// The number of the step, and whether it is as written.
fn place(frame: Frame, step: &Step) -> Text {
    let is_changed = !step.scene.has_work_of(&frame.workspace.scene);
    let number = frame.talk.map_or(0, |talk| talk.step + 1);
    let count = faint(format!("{number}/{}", frame.document.steps.len()));
    text![Role::Bad.on(if is_changed { "changed  " } else { "" }), count]
}

/// The title and the caption above the panes.
pub fn banner(frame: Frame, page: &mut Page, drawn: &mut Drawn) {
    let Some(step) = frame.step() else { return };
    let most = page.height().saturating_sub(1 + PANE_ROWS).max(1);
    let caption = caption_lines(step, page, page.width().saturating_sub(2), most, drawn);
    let area = page.take_top((1 + caption.len()).min(page.height().saturating_sub(2)));
    let mut banner = page.within(area.inner(Margin::new(1, 0)));
    let (top, place) = (banner.take_top(1), place(frame, step));
    banner.put_right(top, &place);
    let room = top.width.saturating_sub(banner.styler.width(&place) as u16 + 1);
    banner.put(Rect { width: room, ..top }, &title(step), 0);
    if banner.styler.width(&title(step)) > room.into() {
        drawn.shortcomings.push("its title is cut short".into());
    }
    for line in caption {
        banner.line(line);
    }
}

/// A step without panes, in the middle of the screen.
pub fn text_alone(frame: Frame, page: &mut Page, drawn: &mut Drawn) {
    let Some(step) = frame.step() else {
        return page.wrap(faint("This scene shows no pane. The keys 1 to 5 bring them back."), 3);
    };
    let top = page.take_top(1).inner(Margin::new(1, 0));
    page.put_right(top, &place(frame, step));
    let width = page.width().saturating_sub(4).min(MEASURE);
    let mut lines = page.styler.wrapped(&title(step), width, 3);
    lines.push(faint(
        "─".repeat(lines.iter().map(|line| page.styler.width(line)).max().unwrap_or(0)),
    ));
    lines.push(Text::default());
    lines.extend(caption_lines(
        step,
        page,
        width,
        page.height().saturating_sub(lines.len()).max(1),
        drawn,
    ));
    page.take_top(page.height().saturating_sub(lines.len()) * 2 / 5);
    for line in lines {
        let own = if step.style == StepStyle::Title { page.styler.width(&line) } else { width };
        page.line(text![" ".repeat(page.width().saturating_sub(own) / 2), line]);
    }
}

/// The speaker's notes below the panes, after the whole caption if that has no room above them.
pub fn notes(frame: Frame, page: &mut Page) {
    let Some(step) = frame.step().filter(|_| frame.talk.is_some_and(|talk| talk.shows_notes))
    else {
        return;
    };
    let width = page.width().saturating_sub(4);
    let mut lines = paragraphs(&step.caption, page.styler, width);
    let kept = page.height().saturating_sub(2 + PANE_ROWS);
    lines.drain(..if lines.len() > kept + 1 { 0 } else { lines.len() });
    lines.extend(paragraphs(&step.notes, page.styler, width));
    if lines.is_empty() {
        lines.push(faint("This step has no notes."));
    }
    let area = page.take_bottom(lines.len() + 2);
    let room = page.frame(area, strong("Notes"), false);
    if lines.len() > room.height.into() {
        page.on_border(
            area,
            area.bottom().saturating_sub(1),
            faint("the rest needs a taller window"),
            true,
        );
    }
    let mut inside = page.within(room);
    for line in lines {
        inside.line(line);
    }
}
