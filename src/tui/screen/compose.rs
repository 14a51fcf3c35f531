//! One frame, from the bars at its edges to the overlay on top.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::frame::{Drawn, Frame};
use super::layout::{self, Kind, Plan};
use super::pane::{Panes, Side};
use super::{bars, overlay, talk};
use crate::figures::text::{Role, Text, faint, text};
use crate::results::worker::Missing;
use crate::tui::blocks::source;
use crate::tui::paint::ascii;
use crate::tui::paint::page::{Page, Surface};
use crate::tui::paint::wrap::wrap;
use crate::tui::state::workspace::Editing;
use crate::views::{self, Context, EarlierInputs, View};

/// The further views of a large screen are worth their room up to this many vertices.
const FEW_VERTICES: usize = 20;
/// The widest that a step is set on a large screen, and the height of such a screen.
const WIDEST_STEP: u16 = 120;
const TALL: usize = 30;

/// Draws the screen, and changes nothing.
pub fn draw(frame: Frame, area: Rect) -> (Buffer, Drawn) {
    let cx = frame.workspace.context(frame.worker, frame.talk.is_some());
    let styler = frame.looks.styler(cx.colouring());
    let mut drawn = Drawn { scrolls: frame.last.scrolls.clone(), ..Drawn::default() };
    let mut surface = Surface::new(area, &styler);
    let mut page = Page::new(&mut surface, &styler);
    let bars = bars::reserve(frame, &mut page);
    // A name that Tab would complete is no mistake yet.
    let mistake = views::mistake(&cx).filter(|_| !frame.workspace.offers_completion());
    let no_panes = (frame.mode.editing && frame.is_text_alone())
        .then(|| faint("This step shows no pane. After Esc, the keys 1 to 5 bring one in."));
    let help = bars::function_help(frame).or(no_panes).filter(|_| frame.overlay.is_none());
    let mut overflow = None;
    if let Some(editor) = frame.workspace.editor_in(Editing::Strip) {
        let error = mistake.as_ref().map_or(0..0, |own| own.bytes.clone());
        let notes = help.iter().chain(frame.message.or(mistake.as_ref().map(|own| &own.cause)));
        let width = page.width().saturating_sub(2);
        let below: usize = notes.map(|note| styler.wrapped(note, width, usize::MAX).len()).sum();
        page.take_bottom(below.max(1).saturating_sub(usize::from(bars.height > 1)));
        drawn.editor_width = width.saturating_sub(1);
        let strip =
            page.take_bottom(1 + wrap(&editor.text(), drawn.editor_width).len().clamp(2, 4));
        let mut strip = page.within(strip.inner(Margin::new(1, 0)));
        strip.line(text![Role::Accent.on("Input "), faint("─".repeat(width.saturating_sub(6)))]);
        source::field(&mut strip, editor, error);
    }
    if frame.is_text_alone() {
        talk::text_alone(frame, &mut page, &mut drawn);
    } else {
        overflow = panes(frame, &cx, &mut page, &mut drawn);
    }
    // A mistake in the text is never out of sight.
    let has_text = |slot: &layout::Slot| slot.view == View::Editor && slot.kind != Kind::Pinned;
    if frame.talk.is_some() || !drawn.slots.iter().any(has_text) {
        overflow = mistake.map(|own| own.cause).or(overflow);
    }
    if let Some(overlay) = frame.overlay {
        page.surface.hits.clear();
        overlay::draw(
            overlay,
            frame,
            &mut page.within(Rect { height: area.height - bars.height, ..area }),
        );
    }
    let message = frame.message.or(overflow.as_ref().filter(|_| frame.overlay.is_none()));
    drawn.offers_to_cancel = bars::draw(frame, &cx, &drawn, bars, &mut page.within(area));
    bars::notes(help.iter().chain(message), bars, &mut page.within(area));
    if frame.looks.ascii {
        ascii::flatten(&mut surface.buffer);
    }
    drawn.hits = surface.hits;
    (surface.buffer, drawn)
}

/// Draws the words of a step and the panes, and returns an alert that had no room in its own.
fn panes(frame: Frame, cx: &Context, page: &mut Page, drawn: &mut Drawn) -> Option<Text> {
    // The two sides of a comparison scroll together.
    let beside = cx.scene.pinned_result().map(|pinned| {
        let (view, own) = (pinned.viewpoint.view(), cx.viewpoint);
        let row = own.rows.get(&view).filter(|_| frame.last.scroll(view).last_line > 0);
        pinned.viewed(|viewpoint| viewpoint.rows.extend(row.map(|row| (view, row.clone()))))
    });
    let earlier = EarlierInputs::default();
    let pinned =
        beside.as_ref().map(|own| Context::new(frame.worker, own, &earlier, cx.has_audience));
    let pinned = pinned.as_ref().map(|cx| (cx, frame.looks.styler(cx.colouring())));
    let pinned = pinned.as_ref().map(|(cx, styler)| Side { cx, styler });
    let panes = Panes::new(frame, Side { cx, styler: page.styler }, pinned, page.height());

    let is_centred = frame.talk.is_some() && page.height() >= TALL && !cx.viewpoint.zoom;
    if is_centred && cx.viewpoint.shown_panes().len() <= 2 {
        page.area =
            page.area.inner(Margin::new(page.area.width.saturating_sub(WIDEST_STEP) / 2, 0));
    }
    let banner = talk::banner(frame, page, drawn);
    panes.explanation(page);
    let has_extras = frame.talk.is_none()
        && match cx.results.polarization() {
            Ok(polarization) => (1..=FEW_VERTICES).contains(&polarization.vertices().len()),
            // The layout stays as it is until the size is known.
            Err(Missing::Busy(_)) => frame.last.slots.iter().any(|slot| slot.kind == Kind::Extra),
            Err(_) => false,
        };
    let plan = Plan {
        viewpoint: cx.viewpoint,
        pinned: pinned.map(|side| side.cx.viewpoint.view()),
        has_extras,
        fills: frame.talk.is_none() || cx.viewpoint.zoom,
        arrangement: (frame.mode.editing || frame.has_digressed())
            .then_some(frame.last.arrangement),
        panes: &panes,
    };
    let top = page.area.y;
    page.take_top(banner.len());
    let (mut placed, arrangement) = layout::arrange(&plan, page.area);
    // A step that needs less than the screen stands a little above its middle.
    let end = placed.iter().map(|own| own.area.bottom()).max().unwrap_or(page.area.bottom());
    let lowered = (page.area.bottom() - end) * 2 / 5;
    for own in &mut placed {
        own.area.y += lowered;
    }
    let area = Rect { y: top + lowered, height: page.area.y - top, ..page.area };
    page.within(area.inner(Margin::new(1, 0))).lines(banner);
    drawn.arrangement = arrangement;
    panes.draw(&placed, page, drawn)
}
