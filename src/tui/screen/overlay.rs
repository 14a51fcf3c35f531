//! Menus, prompts, the words of a step and the help, in a box over the panes.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::frame::Frame;
use super::help;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::session::caption::{self, problems};
use crate::tui::blocks::source::field;
use crate::tui::overlay::command::{Menu, Overlay};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Prompt;
use crate::tui::overlay::words::{Field, Words};
use crate::tui::paint::caption::{of_step, title, typeset};
use crate::tui::paint::page::{Hit, Page};
use crate::tui::paint::wrap::wrap;
use crate::tui::state::completion::{Place, described};

const WIDTH: u16 = 80;
const MOST_SUGGESTIONS: usize = 8;

pub fn draw(overlay: &Overlay, frame: Frame, page: &mut Page) {
    match overlay {
        Overlay::Menu(menu) if menu.kind == MenuKind::Keys => keys(menu, page),
        Overlay::Menu(menu) => self::menu(menu, page),
        Overlay::Prompt(prompt) => self::prompt(prompt, page),
        Overlay::Words(editor) => words(editor, frame, page),
        Overlay::Help => {
            let lines = help::page(page.styler);
            open(page, "Help", lines.len(), 0).1.lines(lines);
        }
    }
}

/// The columns inside the box.
fn room(page: &Page) -> usize {
    page.width().min(WIDTH.into()).saturating_sub(4).max(1)
}

/// Opens a box for so many rows. Its top is set by the `most` that it can have, so that it stays.
fn open<'a>(page: &'a mut Page, title: &str, rows: usize, most: usize) -> (Rect, Page<'a>) {
    let (screen, width) = (page.area, page.area.width.min(WIDTH));
    let height = |rows: usize| (rows + 2).min(screen.height.into()) as u16;
    let area = Rect::new(
        screen.x + (screen.width - width) / 2,
        screen.y + (screen.height - height(most.max(rows))) / 2,
        width,
        height(rows),
    );
    let inside = page.frame(area, strong(title), true);
    (area, page.within(inside))
}

fn entry(page: &mut Page, label: &Text, note: &str, is_current: bool) -> Rect {
    let row = page.take_top(1);
    let note = faint(note);
    let width = row.width.saturating_sub(page.styler.width(&note) as u16 + 1);
    page.put(
        Rect { width, ..row },
        &text![Role::Accent.on(if is_current { "▸ " } else { "  " }), label.clone()],
        0,
    );
    page.put_right(row, &note);
    if is_current {
        page.surface.buffer.set_style(row, page.styler.theme.row);
    }
    row
}

fn menu(menu: &Menu, screen: &mut Page) {
    let wrapped = |paragraphs: &[Text]| {
        paragraphs
            .iter()
            .flat_map(|paragraph| screen.styler.wrapped(paragraph, room(screen), 4))
            .collect::<Vec<_>>()
    };
    let (mut above, below, matches) =
        (wrapped(&menu.intro), wrapped(&menu.remarks), menu.matches());
    if menu.kind == MenuKind::Searched {
        let advice = if matches.is_empty() {
            " Nothing matches."
        } else if menu.query.is_empty() {
            " type to search"
        } else {
            ""
        };
        above.push(text![
            Role::Accent.on("› "),
            menu.query.clone(),
            Role::Accent.on("▏"),
            faint(advice)
        ]);
    }
    let around = above.len() + below.len();
    let (area, mut page) = open(
        screen,
        &menu.title,
        around + matches.len(),
        around + menu.entries.len().min(16).max(matches.len()),
    );
    page.lines(above);
    for line in below.iter().rev() {
        let row = page.take_bottom(1);
        page.put(row, line, 0);
    }
    let height = page.height();
    let top = menu.cursor.saturating_sub(height / 2).min(matches.len().saturating_sub(height));
    for (index, shown) in matches.iter().enumerate().skip(top).take(height) {
        let row = entry(&mut page, &shown.label, &shown.note, index == menu.cursor);
        page.surface.hits.push((row, Hit::Entry(index)));
    }
    if matches.len() > height {
        page.on_border(
            area,
            area.bottom().saturating_sub(1),
            faint(format!("{} of {}", menu.cursor + 1, matches.len())),
            true,
        );
    }
}

fn prompt(prompt: &Prompt, screen: &mut Page) {
    let typed = prompt.field.text();
    let rows = wrap(&typed, room(screen).saturating_sub(1));
    let is_on_name = prompt.takes_expressions()
        && prompt.functions.is_empty()
        && prompt.field.selection().is_empty();
    let called =
        is_on_name.then(|| Place::Formula.function_at(&typed, prompt.field.cursor())).flatten();
    let advice = || called.map_or_else(|| faint(&prompt.advice), described);
    let remark = prompt.error.as_ref().map_or_else(advice, |error| Role::Bad.on(error));
    let remark = screen.styler.wrapped(&remark, room(screen), 4);
    let (height, suggested) = (
        rows.len().min(5),
        (prompt.suggestions.len() + prompt.functions.len()).min(MOST_SUGGESTIONS),
    );
    let (_, mut page) =
        open(screen, &prompt.title, height + remark.len() + suggested, 2 + MOST_SUGGESTIONS);
    let area = page.take_top(height);
    field(&mut page.within(area), &prompt.field, prompt.underlined.clone());
    page.lines(remark);
    let top = prompt.picked.map_or(0, |picked| (picked + 1).saturating_sub(page.height()));
    for (index, function) in prompt.functions.iter().enumerate().skip(top).take(page.height()) {
        entry(&mut page, &described(function), "", prompt.picked == Some(index));
    }
    for (index, path) in prompt.suggestions.iter().enumerate().skip(top).take(page.height()) {
        // The end of a long path tells the most.
        let start =
            path.ceil_char_boundary(path.len().saturating_sub(page.width().saturating_sub(12)));
        let label = text![faint(if start > 0 { "…" } else { "" }), &path[start..]];
        entry(
            &mut page,
            &label,
            if typed.is_empty() && index < prompt.recent.len() { "recent" } else { "" },
            prompt.picked == Some(index),
        );
    }
}

/// A small menu at the lower right, with the key before each entry.
fn keys(menu: &Menu, screen: &mut Page) {
    let line = |entry: &crate::tui::overlay::command::Entry| {
        text![Role::Accent.on(&entry.note), " ", entry.label.clone()]
    };
    let lines = menu.entries.iter().map(line).collect_vec();
    let wide = lines.iter().map(|line| screen.styler.width(line) + 2).max().unwrap_or(0);
    // Two columns leave the upper panes in sight.
    let across = if lines.len() > 8 && 2 * wide + 2 <= screen.width() { 2 } else { 1 };
    let down = lines.len().div_ceil(across);
    let [width, height] =
        [(across * wide + 2).min(screen.width()), (down + 2).min(screen.height())]
            .map(|own| own as u16);
    let area = Rect::new(screen.area.right() - width, screen.area.bottom() - height, width, height);
    let inside = screen.frame(area, strong(&menu.title), true);
    for (index, line) in lines.iter().enumerate() {
        let (x, y) = (inside.x + (index / down * wide) as u16, inside.y + (index % down) as u16);
        let row = Rect::new(x, y, wide as u16, 1).intersection(inside);
        screen.put(row, line, 0);
        screen.surface.hits.push((row, Hit::Entry(index)));
    }
}

/// The field being typed, above the step as the room or the speaker will see it.
fn words(editor: &Words, frame: Frame, screen: &mut Page) {
    let Some(step) = frame.document.steps.get(editor.index) else { return };
    let (styler, width) = (screen.styler, room(screen));
    let (_, mut page) = open(screen, &format!("Step {}", editor.index + 1), 20, 0);
    let name = |&field: &Field| match field {
        _ if field == editor.field => Role::Accent.on(format!("[{field:?}] ")),
        _ => faint(format!("{field:?} ")),
    };
    page.line(editor.fields.iter().map(name).collect::<Text>());
    let area = page.take_top(page.height() * 2 / 5);
    field(&mut page.within(area), &editor.editor, 0..0);
    let remark = match problems(&editor.editor.text()).first() {
        Some(problem) => Role::Bad.on(problem),
        None => faint(editor.field.advice()),
    };
    let remark = styler.wrapped(&remark, width, 2);
    let area = page.take_top(2);
    page.within(area).lines(remark);
    page.line(faint(format!("Preview {}", "─".repeat(width.saturating_sub(8)))));
    let mut preview = match editor.field {
        Field::Notes => typeset(&caption::lines(&step.notes), styler, width),
        Field::Title | Field::Caption => {
            [vec![title(step)], of_step(step, styler, width, false)].concat()
        }
    };
    // The end is what is being typed, most of the time.
    if editor.editor.cursor() * 2 > editor.editor.text().len() {
        preview.drain(..preview.len().saturating_sub(page.height()));
    }
    page.lines(preview);
}
