//! One frame, from the bars at its edges to the overlay on top.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::frame::Drawn;
use super::frame::Frame;
use super::layout::{self, Kind, Plan};
use super::{bars, overlay, pane, talk};
use crate::figures::text::Text;
use crate::results::worker::Missing;
use crate::session::View;
use crate::tui::paint::ascii;
use crate::tui::paint::page::{Page, Surface};
use crate::tui::paint::styler::Styler;
use crate::tui::paint::theme::Theme;
use crate::tui::pipeline::{EarlierInputs, Pipeline};
use crate::tui::state::navigation::Navigation;
use crate::tui::views;
use crate::tui::views::context::{Context, Editing};

/// The further views of a large screen are worth their room up to this many vertices.
const FEW_VERTICES: usize = 20;

fn styler(frame: Frame, cx: &Context) -> Styler {
    Styler {
        theme: Theme::new(frame.looks.theme, frame.looks.palette),
        ascii: frame.looks.ascii,
        partition: cx
            .results
            .depolarization()
            .ok()
            .filter(|_| cx.scene.shows_chains())
            .map(|chosen| chosen.partition().clone()),
        selected: cx.selected().ok().flatten(),
    }
}

/// Draws the screen, and changes nothing.
pub fn draw(frame: Frame, area: Rect) -> (Buffer, Drawn) {
    let cx = Context::new(frame.workspace, frame.worker, frame.looks.ascii, frame.talk.is_some());
    let (styler, mut drawn) = (styler(frame, &cx), Drawn::default());
    let mut surface = Surface::new(area, &styler);
    let mut page = Page::new(&mut surface, &styler);
    let bars = bars::reserve(frame, &mut page);
    let legend = bars::legend(frame, &cx, &mut page);
    talk::notes(frame, &mut page);
    let mut overflow = None;
    if frame.is_text_alone() {
        talk::text_alone(frame, &mut page, &mut drawn);
    } else {
        let is_centred = talk::is_centred(frame, &page);
        if is_centred {
            page.area = talk::middle_columns(page.area);
        }
        let top = page.area.y;
        talk::banner(frame, &mut page, &mut drawn);
        bars::explanation(frame, &cx, &mut page);
        overflow = panes(frame, &cx, !is_centred, &mut page, &mut drawn);
        if is_centred {
            let rows = Rect { y: top, height: page.area.bottom() - top, ..page.area };
            page.lower(rows, page.spare_rows() * 2 / 5);
        }
    }
    if let Some(overlay) = frame.overlay {
        page.surface.hits.clear();
        let mut above = page.within(Rect { height: area.height - bars.height, ..area });
        drawn.help_end = overlay::draw(overlay, frame.mode, &mut above);
    }
    let message = frame.message.or(overflow.as_ref().filter(|_| frame.overlay.is_none()));
    drawn.offers_to_cancel =
        bars::draw(frame, &cx, &drawn, [bars, legend], message, &mut page.within(area));
    if frame.looks.ascii {
        ascii::flatten(&mut surface.buffer);
    }
    (drawn.hits, drawn.scrolls) = (surface.hits, cx.scrolls.take());
    (surface.buffer, drawn)
}

/// Draws the panes, and returns an error that had no room in its own.
fn panes(
    frame: Frame,
    cx: &Context,
    fills: bool,
    page: &mut Page,
    drawn: &mut Drawn,
) -> Option<Text> {
    let pinned = cx
        .scene
        .beside
        .as_deref()
        .map(|scene| (scene, Navigation::of(scene), EarlierInputs::default()));
    let pinned = pinned.as_ref().map(|(scene, navigation, earlier)| Context {
        results: Pipeline::new(frame.worker, scene, earlier),
        scene,
        navigation,
        editing: Editing::Idle,
        is_live: false,
        scrolls: navigation.scrolls.clone().into(),
        ..*cx
    });
    // The two sides of a comparison scroll together.
    let shared = pinned.as_ref().map(|pinned| (pinned, pinned.navigation.view()));
    let shared = shared.filter(|(_, view)| cx.navigation.view_of(view.pane()) == *view);
    if let Some((pinned, view)) = shared {
        pinned.scrolls.borrow_mut().follow(&cx.navigation.scrolls, view);
    }
    let pinned = pinned.as_ref().map(|cx| (styler(frame, cx), cx));
    let usual = page.styler;
    let side = |kind| match &pinned {
        Some((styler, cx)) if kind == Kind::Pinned => pane::Side { frame, cx, styler },
        _ => pane::Side { frame, cx, styler: usual },
    };
    let has_extras = frame.talk.is_none()
        && match cx.results.polarization() {
            Ok(polarization) => (1..=FEW_VERTICES).contains(&polarization.vertices().len()),
            // The layout stays as it is until the size is known.
            Err(Missing::Busy(_)) => frame.last.wanted.keys().any(|slot| slot.kind == Kind::Extra),
            Err(_) => false,
        };
    let plan = Plan {
        navigation: cx.navigation,
        shown: frame.workspace.snapshot().shown_panes(),
        pinned: pinned
            .as_ref()
            .map(|(_, cx)| cx.navigation.view())
            .filter(|view| !cx.scene.zoom || view.pane() == cx.navigation.focus),
        has_extras,
        fills,
    };
    let all = layout::arrange(&plan, page.area, |slot, most| {
        let wanted = side(slot.kind).measure(slot, most);
        *drawn.wanted.entry(slot).insert_entry(wanted).get()
    });
    let mut errors = pane::Errors::default();
    for placed in all {
        drawn.wanted.entry(placed.slot).or_default();
        let side = side(placed.slot.kind);
        side.draw(placed, &mut Page::new(page.surface, side.styler), &mut errors, drawn);
    }
    if let Some((pinned, view)) = shared {
        cx.scrolls.borrow_mut().reach(&pinned.scrolls.borrow(), view);
    }
    // A mistake in the text is never out of sight.
    if !drawn.pictures.keys().any(|slot| slot.view == View::Editor && slot.kind != Kind::Pinned) {
        errors.overflow = views::mistake(cx).or(errors.overflow);
    }
    errors.overflow
}
