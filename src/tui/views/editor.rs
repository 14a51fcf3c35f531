//! The text, with its errors marked in place and what was read from it.

use std::ops::Range;

use bytesize::ByteSize;
use itertools::Itertools;

use super::cells::why_missing;
use super::context::{Context, Editing};
use super::field::{FieldMarks, draw_rows};
use super::objects;
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::Object;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, listed, strong, text};
use crate::formats::SyntaxError;
use crate::formats::notation::counted;
use crate::formats::{Format, Reading, Remedy};
use crate::results::worker::{Done, Footprint, Missing, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::tui::paint::wrap::{row_at, wrap};
use crate::tui::state::completion;
use crate::tui::state::editor::Editor;

pub const EDITOR: ViewSpec = ViewSpec {
    name: "Input",
    about: "the ideal or complex, as text",
    definition: "A monomial ideal I is polarized to a squarefree ideal P. A complex Δ gives P by \
        the complements of its facets. Either way Δ is the Koszul complex of P, and the other \
        panes start from these two.",
    sizing: Sizing::Anchored,
    example,
    draw,
    ..PLAIN
};

/// The bytes that are shown of a text too large to edit.
const PREVIEW: usize = 8000;

/// Facts that take a pass over the generators.
struct Sizes {
    lcm: Vec<u32>,
    ground: u64,
}

impl Footprint for Sizes {
    fn bytes(&self) -> usize {
        size_of_val(&*self.lcm)
    }
}

/// The sizes and the names at the bottom: on one line if they fit, and otherwise apart.
fn beside(page: &mut Page, sizes: Text, names: Text) {
    if names.0.is_empty() {
        page.footer(sizes, 2);
    } else if page.styler.width(&sizes) + page.styler.width(&names) < page.width() {
        page.footer(text![sizes, " ", names], 1);
    } else {
        page.footer(names, (page.height() / 5).clamp(1, 3));
        page.footer(sizes, 2);
    }
}

/// The names that were read, and what else there is to say, last line first.
fn summary(cx: &Context, reading: &Reading, page: &mut Page) -> Outcome<()> {
    let (object, selected) = (cx.results.object()?, page.styler.selected);
    let sizes = cx.results.ask(object.clone(), |object: Done<Object>, _| {
        let lcm = if let Object::Ideal(ideal) = &*object { ideal.lcm() } else { Vec::new() };
        Ok(Sizes { lcm, ground: object.ground_size() })
    })?;
    let indices = 0..object.names().len() as u32;
    let dropped = if reading.redundant > 0 {
        format!(" ({} redundant)", grouped(reading.redundant))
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
                .map_or(name.clone(), |vertex| Role::Vertex(vertex).on(name))
        };
        let names = listed(indices.clone().map(variable), " ", 60);
        let generators = if ideal.is_zero() {
            "the zero ideal".into()
        } else if ideal.is_unit() {
            "the unit ideal".into()
        } else {
            counted(object.size(), "generator")
        };
        if cx.scene.shows_chains() && sizes.ground > 0 {
            page.footer(faint(format!("P has {}", counted(sizes.ground, "variable"))), 1);
        }
        let link = if indices.is_empty() { "" } else { " in" };
        beside(page, faint(format!("{generators}{dropped}{link}")), names);
    } else {
        let facets = match object.size() {
            0 => "the void complex".into(),
            size => counted(size, "facet"),
        };
        let vertices = match sizes.ground {
            0 => "no vertices".into(),
            ground => format!("{}:", counted(ground, "vertex")),
        };
        let names = Speller::vertices(object.names()).names(indices, " ");
        beside(page, faint(format!("{facets}{dropped}, {vertices}")), names);
    }
    let notes = notes(cx, reading);
    if !notes.is_empty() && !offers_completion(cx) {
        page.error(Role::Accent.on(notes.join(" ")));
    }
    Ok(())
}

/// Whether the word being typed starts the name of a function, and so is no mistake yet.
fn offers_completion(cx: &Context) -> bool {
    let Editing::Typing(editor) = cx.editing else { return false };
    !completion::candidates(&cx.scene.text(), editor.cursor()).is_empty()
}

/// The key that does what the reader suggests.
fn advice(remedies: &[Remedy]) -> &'static str {
    match remedies {
        [] => "",
        [.., Remedy::Pick] => " The keys { and } pick another.",
        _ => " Outside the editor, the key a chooses the reading.",
    }
}

fn sentence(words: &str) -> String {
    // Only a word gets a capital; the name of a variable would become another.
    let start = words.strip_prefix("a ").unwrap_or(words).chars().take(2);
    let is_word = start.filter(char::is_ascii_lowercase).count() == 2;
    let (first, rest) = words.split_at(usize::from(is_word));
    format!("{}{rest}.", first.to_uppercase())
}

/// What the user should know of how the text was read, in sentences.
fn notes(cx: &Context, reading: &Reading) -> Vec<String> {
    let mut notes = reading.notes.iter().map(|note| sentence(note)).collect_vec();
    notes.last_mut().into_iter().for_each(|last| last.push_str(advice(&reading.remedies)));
    let is_chosen = |p: &u32| cx.scene.over.to_string() == p.to_string();
    if let Some(p) = reading.characteristic.filter(|p| !is_chosen(p)) {
        notes.push(format!("The ring has characteristic {p}; the key C computes over it."));
    }
    if reading.weighted {
        notes.push("The ring's weights are not used: each variable has degree 1.".into());
    }
    notes
}

fn worded(mistake: &SyntaxError) -> Text {
    let SyntaxError { line, column, cause, remedies, .. } = mistake;
    Role::Bad.on(format!("Line {line}, column {column}: {cause}.{}", advice(remedies)))
}

/// Why the text cannot be read, if it cannot.
pub fn mistake(cx: &Context) -> Option<Text> {
    match cx.results.reading() {
        _ if cx.scene.text().trim_start().is_empty() => None,
        Ok(reading) => reading.result.as_ref().err().map(worded),
        Err(failed @ Missing::Failed(_)) => Some(why_missing(&failed)),
        Err(_) => None,
    }
}

/// Draws the title and the footer, and returns the bytes of the text that are at fault.
fn describe(cx: &Context, page: &mut Page) -> Range<usize> {
    let reading = cx.results.reading();
    match reading.as_ref().map(|parsed| &parsed.result) {
        _ if cx.scene.text().trim_start().is_empty() => {
            page.footer(faint("Type x^2y, yz or {1,2}, {2,3} or cycle(5). F2 has examples."), 4);
        }
        Ok(Ok(reading)) => {
            let is_ideal = matches!(reading.object, Object::Ideal(_));
            let (kind, symbol) = if is_ideal { ("Ideal ", "I") } else { ("Complex ", "Δ") };
            let format = (reading.format != Format::Text).then(|| format!(", {}", reading.format));
            let picked = objects::names(cx).ok().and_then(|all| all.picked_name());
            // The name tells the objects apart, so the kind gives way to it.
            let is_long = |own: &String| kind.len() + own.chars().count() + 7 > page.width();
            let kind = if picked.as_ref().is_some_and(is_long) { "" } else { kind };
            let detail = picked.map(|own| format!(": {own}")).or(format).unwrap_or_default();
            page.surface.title = Some(text![strong(kind), strong(symbol), faint(detail)]);
            if let Err(missing) = summary(cx, reading, page) {
                page.footer(why_missing(&missing), 2);
            }
        }
        Ok(Err(_)) if offers_completion(cx) => {}
        Ok(Err(mistake)) => {
            page.error(worded(mistake));
            return mistake.span.start..mistake.span.end.max(mistake.span.start + 1);
        }
        Err(missing @ Missing::Busy(_)) => page.footer(why_missing(missing), 1),
        Err(missing) => page.error(why_missing(missing)),
    }
    0..0
}

/// Where the first line starts that is neither empty nor a comment.
fn after_comments(text: &str) -> usize {
    let is_comment = |line: &&str| {
        let line = line.trim();
        line.is_empty() || ["#", "%", "--", "//", "c "].iter().any(|mark| line.starts_with(mark))
    };
    text.split_inclusive('\n').take(10_000).take_while(is_comment).map(str::len).sum()
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (whole, error) = (cx.scene.text(), describe(cx, page));
    let picked = match cx.editing {
        Editing::Typing(_) => Ok(None),
        Editing::Idle | Editing::TooLarge => objects::offset(cx),
    };
    let is_pending = matches!(picked, Err(Missing::Busy(_)));
    if is_pending && cx.results.document().is_ok() {
        return picked.map(drop);
    }
    let picked = picked.ok().flatten();
    let first = picked.unwrap_or_else(|| after_comments(&whole));
    let part = if matches!(cx.editing, Editing::TooLarge) {
        let wanted = if error.is_empty() { first } else { error.start.saturating_sub(PREVIEW / 2) };
        whole.floor_char_boundary(wanted)..whole.floor_char_boundary(wanted + PREVIEW)
    } else {
        0..whole.len()
    };
    let within = |at: usize| at.saturating_sub(part.start);
    let editor = if let Editing::Typing(editor) = cx.editing { Some(editor) } else { None };
    let marks = FieldMarks {
        cursor: editor.map(Editor::cursor),
        selection: editor.map_or(0..0, Editor::selection),
        error: within(error.start)..within(error.end),
    };

    let (shown, height) = (&whole[part.clone()], page.height());
    let rows = wrap(shown, page.width().saturating_sub(1));
    // A file may start with more comments, or other objects, than the pane has rows.
    let start = Some(row_at(&rows, within(first))).filter(|&row| {
        (picked.is_some() || row >= height / 2) && rows.len() > height && editor.is_none()
    });
    let last_top = rows.len().saturating_sub(height).max(start.unwrap_or(0));
    let is_new = !cx.scrolls.borrow().has(View::Editor);
    let mut top = start.filter(|_| is_new).unwrap_or(cx.scroll(View::Editor).index());
    if let Some(at) = marks.cursor.or((!error.is_empty()).then_some(marks.error.start)) {
        let row = row_at(&rows, at);
        top = top.clamp((row + 1).saturating_sub(height.max(1)), row);
    }
    // Where the pane opens is settled only once the picked object is found.
    if !is_pending {
        let fitted = cx.fit(View::Editor, |scroll| {
            scroll.row = top.into();
            scroll.fit(Some(&(last_top + 1).into()), height);
        });
        top = fitted.index();
    }
    if matches!(cx.editing, Editing::TooLarge) {
        page.surface.corner = faint(format!("{}, read-only", ByteSize(whole.len() as u64)));
    } else if rows.len() > height + usize::from(shown.ends_with('\n')) {
        page.surface.corner = faint(match shown.lines().count() {
            1 if top < last_top => "↓ more".into(),
            1 => "↑ more".into(),
            lines => counted(lines, "line"),
        });
    }
    draw_rows(page, shown, &rows[top.min(last_top)..], &marks);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let polarization = cx.results.polarization()?;
    let (object, spell) =
        (polarization.source(), Speller::vertices(polarization.vertices()).at_most(12));
    if object.size() == 0 {
        return Ok("P is the zero ideal, and Δ is void: it has no faces at all.".into());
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
