//! The text, with its errors marked in place and what was read from it.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::{Kind, USUAL, excuse};
use crate::Object;
use crate::formats::notation::{counted, is_unprintable};
use crate::formats::{Format, Reading};
use crate::session::View;
use crate::tui::app::App;
use crate::tui::editor::Editor;
use crate::tui::editor::{columns, fold, row_at};
use crate::tui::screen::Hit;
use crate::tui::screen::page::Page;
use crate::tui::text::{Ink, Speller, Text, faint, listed, strong, text};
use crate::tui::worker::{Answer, Done, Lack};

pub const EDITOR: Kind = Kind {
    name: "Input",
    about: "the ideal or complex, as text",
    definition: "A monomial ideal is polarized to a squarefree ideal I. A complex Δ gives I by the \
        complements of its facets. Either way Δ is the Koszul complex of I, and the other panes \
        start from these two.",
    worked,
    draw,
    ..USUAL
};

/// The bytes that are shown of a text too large to edit.
const PREVIEW: usize = 8000;

/// What is marked in a text, by bytes.
pub struct Marks {
    pub cursor: Option<usize>,
    pub selection: Range<usize>,
    pub error: Range<usize>,
}

/// Draws the rows of a folded text, a cell at a time.
pub fn draw_rows(page: &mut Page, text: &str, rows: &[Range<usize>], marks: &Marks) {
    for row in rows.iter().take(page.height()) {
        let area = page.take_top(1);
        page.sheet.hits.push((area, Hit::Byte(row.end)));
        let ends_line = text[row.end..].chars().next().is_none_or(|c| c == '\n');
        let mut x = area.x;
        for (offset, c) in
            text[row.clone()].char_indices().chain(ends_line.then_some((row.len(), ' ')))
        {
            let at = row.start + offset;
            let mut style = if marks.error.contains(&at) {
                page.brush.theme.bad.add_modifier(Modifier::UNDERLINED)
            } else {
                Style::new()
            };
            if marks.cursor == Some(at) || marks.selection.contains(&at) {
                style = style.add_modifier(Modifier::REVERSED);
            }
            let shown = if c == '\t' {
                ' '
            } else if is_unprintable(c) {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            };
            page.sheet.hits.push((Rect::new(x, area.y, columns(c) as u16, 1), Hit::Byte(at)));
            x = page
                .sheet
                .buffer
                .set_stringn(x, area.y, shown.to_string(), usize::from(area.right() - x), style)
                .0;
        }
    }
}

/// Facts that take a pass over the generators.
struct Sizes {
    lcm: Vec<u32>,
    ground: u64,
}

/// The sizes and the names at the bottom: on one line if they fit, and otherwise apart.
fn beside(page: &mut Page, sizes: Text, names: Text) {
    if page.brush.width(&sizes) + page.brush.width(&names) < page.width() {
        page.foot(text![sizes, " ", names], 1);
    } else {
        page.foot(names, (page.height() / 5).max(usize::from(page.height() > 4)));
        page.foot(sizes, 2);
    }
}

/// The names that were read, and what else there is to say, last line first.
fn account(app: &App, reading: &Reading, page: &mut Page) -> Answer<()> {
    let (object, selected) = (app.object()?, page.brush.selected);
    let sizes = app.worker.ask(object.clone(), |object: Done<Object>, _| {
        let lcm = if let Object::Ideal(ideal) = &*object { ideal.lcm() } else { Vec::new() };
        Ok(Sizes { lcm, ground: object.ground_size() })
    })?;
    let indices = 0..object.names().len() as u32;
    let dropped = if reading.redundant > 0 {
        format!(" ({} redundant)", crate::limits::grouped(reading.redundant))
    } else {
        String::new()
    };
    if let Object::Ideal(ideal) = &*object {
        let mut first = 0_u64;
        let variable = |index: u32| {
            let levels = first..first + u64::from(sizes.lcm[index as usize]);
            first = levels.end;
            let name = Speller::plain(object.names()).name(index);
            selected
                .filter(|&vertex| levels.contains(&vertex.into()))
                .map_or(name.clone(), |vertex| Ink::Vertex(vertex).on(name))
        };
        let special = if ideal.is_zero() {
            "the zero ideal: "
        } else if ideal.is_unit() {
            "the unit ideal: "
        } else {
            ""
        };
        let unit = if page.width() < 26 { "var" } else { "variable" };
        page.foot(faint(format!("polarized: {}", counted(sizes.ground, unit))), 1);
        let names = if indices.is_empty() {
            faint("no variables")
        } else {
            listed(indices.map(variable), " ", 60)
        };
        beside(
            page,
            faint(format!("{special}{}{dropped} in", counted(object.size(), "generator"))),
            names,
        );
    } else {
        let special = if object.size() == 0 { "the void complex: " } else { "" };
        let sizes = format!(
            "{special}{}{dropped}, {}",
            counted(object.size(), "facet"),
            counted(sizes.ground, "vertex")
        );
        beside(page, faint(sizes), Speller::vertices(object.names()).names(indices, " "));
    }
    reading.notes.iter().for_each(|note| page.foot(Ink::Accent.on(note), 3));
    Ok(())
}

/// A cause that would crowd out the text is cut short, and repeated whole below the panes.
fn complain(app: &App, page: &mut Page, cause: Text) {
    let room = page.height() / 2;
    if page.brush.wrapped(&cause, page.width(), usize::MAX).len() > room {
        app.shown.overflow.replace(Some(cause.clone()));
    }
    page.foot(cause, room);
}

#[expect(clippy::unnecessary_wraps, reason = "every view is drawn through one signature")]
fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let (whole, reading) = (app.scene.text(), app.reading());
    let mut error = 0..0;
    match reading.as_deref() {
        _ if app.editor.is_some() && whole.trim().is_empty() => {
            page.foot(faint("Type x^2y, yz or {1,2}, {2,3}; F2 has examples."), 3);
        }
        Ok(Ok(reading)) => {
            let kind = if matches!(reading.object, Object::Ideal(_)) { "Ideal" } else { "Complex" };
            let format = Some(reading.format)
                .filter(|&format| format != Format::Text)
                .map(|format| format!(", {format}"));
            page.sheet.title = Some(text![strong(kind), faint(format.unwrap_or_default())]);
            if let Err(lack) = account(app, reading, page) {
                page.foot(excuse(&lack), 2);
            }
        }
        Ok(Err(fault)) => {
            error = fault.span.start..fault.span.end.max(fault.span.start + 1);
            let choice =
                if fault.cause.contains("`--") { ". Here, press Esc and then a." } else { "" };
            complain(
                app,
                page,
                Ink::Bad.on(format!("{}:{} {}{choice}", fault.line, fault.column, fault.cause)),
            );
        }
        Err(lack @ Lack::Busy(_)) => page.foot(excuse(lack), 1),
        Err(lack) => complain(app, page, excuse(lack)),
    }
    let start = if app.editor.is_some() {
        0
    } else {
        whole.floor_char_boundary(error.start.saturating_sub(PREVIEW / 2))
    };
    let shown = if app.editor.is_some() {
        &whole
    } else {
        &whole[start..whole.floor_char_boundary(start + PREVIEW)]
    };
    let editor = app.editor.as_ref().filter(|_| app.is_typing());
    let marks = Marks {
        cursor: editor.map(Editor::cursor),
        selection: editor.map_or(0..0, Editor::selection),
        error: error.start - start..error.end - start,
    };

    let width = page.width().saturating_sub(1);
    app.shown.editor_width.set(width);
    let rows = fold(shown, width);
    let followed = marks.cursor.or((!marks.error.is_empty()).then_some(marks.error.start));
    let cursor = app.cursors.update(View::Editor, |cursor| {
        cursor.row = followed.map_or(cursor.row.clone(), |at| row_at(&rows, at).into());
        cursor.fit(Some(&rows.len().into()), page.height());
    });
    if app.editor.is_none() {
        page.sheet.corner = faint(format!("{}, read-only", bytesize::ByteSize(whole.len() as u64)));
    } else if rows.len() > page.height() + usize::from(shown.ends_with('\n')) {
        page.sheet.corner = faint(counted(shown.lines().count(), "line"));
    }
    draw_rows(page, shown, &rows[usize::try_from(cursor.top).unwrap_or(0)..], &marks);
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let polarization = app.polarization()?;
    let (object, spell) =
        (polarization.source(), Speller::vertices(polarization.vertices()).at_most(12));
    if object.size() == 0 {
        return Ok("I is the zero ideal, and Δ is void: it has no faces at all.".into());
    }
    let (generator, facet) =
        (spell.product(polarization.generator(0)), spell.set(polarization.facet(0)));
    Ok(match object {
        Object::Ideal(ideal) => {
            let typed = Speller::plain(ideal.variables()).monomial(ideal.rows()[0].iter().copied());
            text![
                typed,
                " becomes ",
                generator,
                ", and the other variables form the facet ",
                facet,
                "."
            ]
        }
        Object::Complex(_) => text!["the facet ", facet, " leaves the generator ", generator, "."],
    })
}
