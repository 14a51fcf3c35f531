//! Menus, prompts and the help, in a box over the panes.

use ratatui::layout::Rect;

use super::Hit;
use super::page::Page;
use crate::tui::app::App;
use crate::tui::editor::{fold, row_at};
use crate::tui::keymap::GROUPS;
use crate::tui::overlay::{Menu, MenuKind, Overlay, Prompt};
use crate::tui::panes::editor::{Marks, draw_rows};
use crate::tui::text::{Ink, Text, faint, strong, text};

const WIDTH: u16 = 76;
const INTRODUCTION: &str = include_str!("../../../assets/help.txt");
const MOST_SUGGESTIONS: usize = 8;

pub fn draw(app: &App, overlay: &Overlay, page: &mut Page) {
    match overlay {
        Overlay::Menu(menu) => self::menu(menu, page),
        Overlay::Prompt(prompt) => self::prompt(prompt, page),
        Overlay::Help(top) => help(app, *top, page),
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
    let width = row.width.saturating_sub(page.brush.width(&note) as u16 + 1);
    page.put(
        Rect { width, ..row },
        &text![Ink::Accent.on(if is_current { "▸ " } else { "  " }), label.clone()],
        0,
    );
    page.put_right(row, &note);
    if is_current {
        page.sheet.buffer.set_style(row, page.brush.theme.row);
    }
    row
}

fn menu(menu: &Menu, screen: &mut Page) {
    let wrapped = |paragraphs: &[Text]| {
        paragraphs
            .iter()
            .flat_map(|paragraph| screen.brush.wrapped(paragraph, room(screen), 4))
            .collect::<Vec<_>>()
    };
    let (mut above, below, matches) =
        (wrapped(&menu.intro), wrapped(&menu.remarks), menu.matches());
    if menu.kind == MenuKind::Searched {
        let advice = if matches.is_empty() {
            " nothing matches"
        } else if menu.query.is_empty() {
            " type to search"
        } else {
            ""
        };
        above.push(text![
            Ink::Accent.on("› "),
            menu.query.clone(),
            Ink::Accent.on("▏"),
            faint(advice)
        ]);
    }
    let around = above.len() + below.len();
    let (area, mut page) =
        open(screen, &menu.title, around + matches.len(), around + menu.entries.len());
    for line in above {
        page.line(line);
    }
    for line in below.iter().rev() {
        let row = page.take_bottom(1);
        page.put(row, line, 0);
    }
    let height = page.height();
    let top = menu.cursor.saturating_sub(height / 2).min(matches.len().saturating_sub(height));
    for (index, shown) in matches.iter().enumerate().skip(top).take(height) {
        let row = entry(&mut page, &shown.label, &shown.note, index == menu.cursor);
        page.sheet.hits.push((row, Hit::Entry(index)));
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
    let rows = fold(&typed, room(screen).saturating_sub(1));
    let remark =
        prompt.error.as_ref().map_or_else(|| faint(&prompt.advice), |error| Ink::Bad.on(error));
    let remark = screen.brush.wrapped(&remark, room(screen), 4);
    let (field, suggested) = (rows.len().min(5), prompt.suggestions.len().min(MOST_SUGGESTIONS));
    let (_, mut page) =
        open(screen, &prompt.title, field + remark.len() + suggested, 2 + MOST_SUGGESTIONS);
    let (area, cursor) = (page.take_top(field), prompt.field.cursor());
    let marks = Marks { cursor: Some(cursor), selection: prompt.field.selection(), error: 0..0 };
    draw_rows(
        &mut page.within(area),
        &typed,
        &rows[(row_at(&rows, cursor) + 1).saturating_sub(field)..],
        &marks,
    );
    for line in remark {
        page.line(line);
    }
    let top = prompt.picked.map_or(0, |picked| (picked + 1).saturating_sub(page.height()));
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

fn help(app: &App, top: usize, screen: &mut Page) {
    let (brush, width) = (screen.brush, room(screen));
    let mut lines: Vec<Text> = INTRODUCTION
        .lines()
        .flat_map(|line| brush.wrapped(&line.into(), width, usize::MAX))
        .collect();
    for group in GROUPS {
        lines.extend([Text::default(), strong(group.name)]);
        for binding in group.bindings {
            let keys = if binding.keys.is_empty() {
                faint("by :")
            } else {
                Ink::Accent.on(binding.key_names())
            };
            let space = " ".repeat(12_usize.saturating_sub(brush.width(&keys)) + 1);
            lines.push(text![keys, space, binding.help]);
        }
    }
    let (area, mut page) = open(screen, "Help", lines.len(), 0);
    let end = lines.len().saturating_sub(page.height());
    app.shown.help_end.set(end);
    page.on_border(
        area,
        area.bottom().saturating_sub(1),
        faint(if top < end { "↓ more" } else { "end" }),
        true,
    );
    lines.into_iter().skip(top.min(end)).take(page.height()).for_each(|line| page.line(line));
}
