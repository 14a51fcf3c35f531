//! Menus, prompts and the help, in a box over the panes.

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::figures::text::{Role, Text, faint, strong, text};
use crate::tui::keys::{self, Action, Binding, Direction, GROUPS, Mode};
use crate::tui::overlay::command::{Menu, Overlay};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Prompt;
use crate::tui::paint::caption::marked_up;
use crate::tui::paint::page::{Hit, Page};
use crate::tui::paint::wrap::{row_at, wrap};
use crate::tui::views;
use crate::tui::views::field::{FieldMarks, draw_rows};

const WIDTH: u16 = 76;
const INTRODUCTION: &str = include_str!("../../../assets/help.txt");
const MOST_SUGGESTIONS: usize = 8;

/// Returns how far the overlay can scroll, if it is the help.
pub fn draw(overlay: &Overlay, mode: Mode, page: &mut Page) -> usize {
    match overlay {
        Overlay::Menu(menu) => self::menu(menu, page),
        Overlay::Prompt(prompt) => self::prompt(prompt, page),
        Overlay::Help(top) => return help(mode, *top, page),
    }
    0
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
    let remark =
        prompt.error.as_ref().map_or_else(|| faint(&prompt.advice), |error| Role::Bad.on(error));
    let remark = screen.styler.wrapped(&remark, room(screen), 4);
    let (field, suggested) = (rows.len().min(5), prompt.suggestions.len().min(MOST_SUGGESTIONS));
    let (_, mut page) =
        open(screen, &prompt.title, field + remark.len() + suggested, 2 + MOST_SUGGESTIONS);
    let (area, cursor) = (page.take_top(field), prompt.field.cursor());
    let marks =
        FieldMarks { cursor: Some(cursor), selection: prompt.field.selection(), error: 0..0 };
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

fn help(mode: Mode, top: usize, screen: &mut Page) -> usize {
    let (styler, width) = (screen.styler, room(screen));
    let line = |binding: &Binding| {
        let keys = if binding.keys.is_empty() {
            faint("by :")
        } else {
            Role::Accent.on(binding.key_names())
        };
        let space = " ".repeat(12_usize.saturating_sub(styler.width(&keys)) + 1);
        text![keys, space, binding.help]
    };
    let everywhere = [
        Action::CycleView(Direction::Forward),
        Action::Explain,
        Action::CyclePane(Direction::Forward),
    ];
    let own = keys::bindings().filter(|binding| {
        let is_usual = !mode.editing && everywhere.contains(&binding.action);
        is_usual
            || keys::is_particular(binding, mode) && keys::key_for(binding.action, mode).is_some()
    });
    let here = if mode.editing { "editing" } else { views::spec(mode.view).name };
    let mut lines = vec![strong(format!("Here: {here}"))];
    lines.extend(own.sorted_by_key(|binding| everywhere.contains(&binding.action)).map(line));
    lines.push(Text::default());
    let paragraphs = marked_up(INTRODUCTION.trim_end()).lines();
    lines.extend(
        paragraphs.iter().flat_map(|paragraph| styler.wrapped(paragraph, width, usize::MAX)),
    );
    for group in GROUPS {
        lines.extend([Text::default(), strong(group.name)]);
        lines.extend(group.bindings.iter().map(line));
    }
    let (area, mut page) = open(screen, "Help", lines.len(), 0);
    let end = lines.len().saturating_sub(page.height());
    let more = faint(if top < end { "↓ more" } else { "end" });
    page.on_border(area, area.bottom().saturating_sub(1), more, true);
    lines.into_iter().skip(top.min(end)).take(page.height()).for_each(|line| page.line(line));
    end
}
