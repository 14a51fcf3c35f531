//! The frames of the panes: what each holds, how much room it asks for, and its border.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::frame::{Drawn, Frame};
use super::layout::{Kind, Measure, Placed, Slot};
use super::tabs;
use crate::figures::Point;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::results::worker::Missing;
use crate::tui::blocks::{Content, Heights, Painter, Report, Widths};
use crate::tui::paint::page::{Hit, Page, inside};
use crate::tui::paint::styler::Styler;
use crate::tui::state::workspace::Editing;
use crate::views::{Block, Context, Panel, why_missing};

/// The present scene or the pinned one, with its colours.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub cx: &'a Context<'a>,
    pub styler: &'a Styler,
}

/// What a frame shows: its own content, or an earlier one and why that is still there.
#[derive(Clone)]
struct Shown {
    content: Rc<Content>,
    delay: Option<Missing>,
}

pub struct Panes<'a> {
    frame: Frame<'a>,
    live: Side<'a>,
    pinned: Option<Side<'a>>,
    /// The most lines that any of them can get.
    height: usize,
    /// Each is built when it is first measured.
    shown: RefCell<HashMap<Slot, Shown>>,
}

impl Measure for Panes<'_> {
    fn widths(&self, slot: Slot) -> Widths {
        let Widths { least, whole } = self.shown(slot).content.widths(self.side(slot).styler);
        Widths { least: least + 4, whole: whole + 4 }
    }

    fn heights(&self, slot: Slot, width: u16) -> Heights {
        let room = inside(Rect::new(0, 0, width, 3)).width.into();
        let own = self.shown(slot).content.heights(room, self.side(slot).styler);
        own.combined(Heights::of_lines(2, 2, 2), usize::saturating_add)
    }
}

impl<'a> Panes<'a> {
    pub fn new(frame: Frame<'a>, live: Side<'a>, pinned: Option<Side<'a>>, height: usize) -> Self {
        Self { frame, live, pinned, height, shown: RefCell::default() }
    }

    fn side(&self, slot: Slot) -> Side<'a> {
        self.pinned.filter(|_| slot.kind == Kind::Pinned).unwrap_or(self.live)
    }

    fn has_focus(&self, slot: Slot) -> bool {
        slot.kind == Kind::Pane && slot.view == self.live.cx.viewpoint.view()
    }

    fn build(&self, slot: Slot) -> Shown {
        let (Side { cx, styler }, frame) = (self.side(slot), self.frame);
        let mut panel = Panel::new(cx, slot.view);
        if frame.workspace.offers_completion() {
            panel.page.blocks.retain(|block| !matches!(block, Block::Alert(_)));
        }
        let pointer =
            frame.step().and_then(|step| step.point.as_ref()).filter(|_| self.has_focus(slot));
        let window = (&frame.last.scroll(slot.view).top, self.height);
        let content = Content::new(panel, frame.worker, styler, window, pointer);
        match (content.delay.clone(), frame.last.contents.get(&slot)) {
            (Some(delay), Some(last)) if last.delay.is_none() => {
                Shown { content: last.clone(), delay: Some(delay) }
            }
            _ => Shown { content: content.into(), delay: None },
        }
    }

    fn shown(&self, slot: Slot) -> Shown {
        self.shown.borrow_mut().entry(slot).or_insert_with(|| self.build(slot)).clone()
    }

    /// The definition of what the view in focus shows, at the bottom of the page, if it is open.
    pub fn explanation(&self, page: &mut Page) {
        let (Side { cx, styler }, view) = (self.live, self.live.cx.viewpoint.view());
        if !cx.viewpoint.explain {
            return;
        }
        let panel = Panel::explanation(cx, view, !self.frame.hides(view.pane()));
        let content = Content::new(panel, self.frame.worker, styler, (&0_u8.into(), 1), None);
        let lines = content.heights(inside(page.area).width.into(), styler).whole;
        let area = page.take_bottom((lines + 2).min(page.height() * 2 / 3));
        let room = page.frame(area, strong(format!("{}, explained", view.spec().name)), false);
        Painter::new(&mut page.within(room), view).draw(&content);
    }

    /// Draws the frames, and returns an alert that had no room in its own.
    pub fn draw(&self, placed: &[Placed], screen: &mut Page, drawn: &mut Drawn) -> Option<Text> {
        let (mut failures, mut overflow) = (Vec::new(), None);
        for &Placed { slot, area } in placed {
            let mut page = Page::new(screen.surface, self.side(slot).styler);
            let room = page.frame(area, Text::default(), self.has_focus(slot));
            let hits = page.surface.hits.len();
            page.surface.hits.push((area, Hit::View(slot.view)));
            let shown = self.shown(slot);
            let failure =
                shown.content.panel.missing.clone().filter(|own| matches!(own, Missing::Failed(_)));
            let first =
                failures.iter().find(|(own, _)| Some(own) == failure.as_ref()).map(|own| own.1);
            let mut inside = page.within(room);
            let corner = if self.frame.hides(slot.view.pane()) {
                let middle =
                    Point { x: inside.width() as f64 / 2.0, y: (inside.height() / 2) as f64 };
                inside.label(middle, &Role::Accent.on("?"));
                text![Role::Key.on("→"), faint(" reveals")]
            } else if let Some(number) = first.filter(|_| shown.content.parts.len() == 1) {
                inside.wrap(faint(format!("Nothing to show; pane {number} says why.")), 4);
                Text::default()
            } else {
                failures.extend(failure.map(|own| (own, slot.view.pane().number())));
                let report = self.content(slot, &shown, &mut inside, drawn);
                overflow = overflow.or(report.overflow);
                report.corner
            };
            self.border(slot, area, corner, &mut page);
            // A pinned result takes no clicks.
            page.surface.hits.truncate(if slot.kind == Kind::Pinned { hits } else { usize::MAX });
            drawn.slots.push(slot);
        }
        drawn.contents =
            self.shown.take().into_iter().map(|(slot, own)| (slot, own.content)).collect();
        overflow
    }

    fn content(&self, slot: Slot, shown: &Shown, page: &mut Page, drawn: &mut Drawn) -> Report {
        let (cx, view, has_focus) = (self.side(slot).cx, slot.view, self.has_focus(slot));
        let mut report = Painter {
            last: self.frame.last.scroll(view),
            line: cx.viewpoint.rows.contains_key(&view).then(|| cx.viewpoint.index(view)),
            has_focus: has_focus && !cx.has_audience,
            editor: self.frame.workspace.editor_in(Editing::InPlace).filter(|_| has_focus),
            ..Painter::new(page, view)
        }
        .draw(&shown.content);

        let has_source = report.source_width.is_some() && !cx.has_audience;
        let has_results = shown.content.panel.missing.is_none();
        let stale =
            (cx.results.is_stale() && has_results && !has_source).then(|| faint("earlier text"));
        if let Some(state) = shown.delay.as_ref().map(why_missing).or(stale) {
            page.surface.buffer.set_style(page.area, page.styler.theme.stale);
            report.corner = state;
        } else if report.is_cut {
            // Among all five panes, only the one in focus is expected to be whole.
            if has_focus || cx.viewpoint.panes.is_some() {
                drawn.shortcomings.push(format!("part of its view {view:?} has no room"));
            }
            if report.corner.is_empty() && !cx.viewpoint.zoom && !cx.has_audience {
                report.corner = text![Role::Accent.on("z"), faint(" shows more")];
            }
        }
        if let Some(point) = self.frame.step().and_then(|step| step.point.as_ref())
            && has_focus
            && !report.shows_pointer
        {
            drawn
                .shortcomings
                .push(format!("it points at {:?}, which is not on the screen", point.row));
        }
        if let Some(width) = report.source_width.filter(|_| has_focus && drawn.editor_width == 0) {
            drawn.editor_width = width;
        }
        // The pinned side is drawn first, and may have more to scroll through than its partner.
        let partner = drawn.slots.iter().any(|own| own.view == view).then(|| drawn.scroll(view));
        let (mut scroll, partner) = (report.scroll.clone(), partner.unwrap_or_default());
        scroll.last_left = scroll.last_left.max(partner.last_left);
        scroll.left = self.frame.last.scroll(view).left.min(scroll.last_left);
        if partner.last_line > scroll.last_line {
            (scroll.line, scroll.last_line) = (partner.line, partner.last_line);
        }
        drawn.scrolls.insert(view, scroll);
        report
    }

    fn border(&self, slot: Slot, area: Rect, corner: Text, page: &mut Page) {
        let (cx, view, has_focus) = (self.side(slot).cx, slot.view, self.has_focus(slot));
        let title = Role::Strong.words(view.spec().title);
        let has_tabs = slot.kind == Kind::Pane && !cx.has_audience;
        match slot.kind {
            Kind::Pane if has_tabs => tabs::views(page, area, view, has_focus),
            Kind::Pinned => {
                page.on_border(area, area.y, text![Role::Accent.on("pinned: "), title], false);
            }
            Kind::Pane | Kind::Extra => page.on_border(area, area.y, title, false),
        }
        if area.height < 2 {
            return;
        }
        let is_compared = self.pinned.is_some_and(|own| own.cx.viewpoint.focus == view.pane());
        let setting = Some(Panel::setting(cx)).filter(|own| is_compared && !own.is_empty());
        match setting {
            Some(setting) => page.on_border(area, area.bottom() - 1, setting, false),
            None if has_tabs && (has_focus || corner.is_empty()) => {
                tabs::forms(page, area, view, cx.viewpoint);
            }
            None => {}
        }
        // The corner gives way to what is at the left, where both have no room.
        let edge = (area.left() + 1..area.right().saturating_sub(1)).rev();
        let is_free =
            |&x: &u16| matches!(page.surface.buffer[(x, area.bottom() - 1)].symbol(), "─" | "━");
        let free = edge.take_while(is_free).count();
        if free + 2 == usize::from(area.width) || page.styler.width(&corner) + 2 <= free {
            page.on_border(area, area.bottom() - 1, corner, true);
        }
    }
}
