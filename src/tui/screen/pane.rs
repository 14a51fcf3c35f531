//! The frame of a pane, and its states when it has no result to show.

use itertools::Itertools;
use ratatui::layout::{Rect, Size};

use super::frame::Drawn;
use super::frame::Frame;
use super::layout::{Kind, Placed, Slot};
use super::pointer;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::read::parameters;
use crate::results::worker::Missing;
use crate::session::{Pane, View};
use crate::tui::paint::canvas::Point;
use crate::tui::paint::page::inside;
use crate::tui::paint::page::{Hit, Page, Surface};
use crate::tui::paint::styler::Styler;
use crate::tui::state::editor::LARGEST;
use crate::tui::views;
use crate::tui::views::cells::{activity, why_missing};
use crate::tui::views::context::Context;
use crate::tui::views::spec::Sizing;

/// The height of a frame whose content is not known yet.
const USUAL_HEIGHT: u16 = 9;

/// The errors that the panes of one frame have shown.
#[derive(Default)]
pub struct Errors {
    shown: Vec<(String, Pane)>,
    /// One that had no room in its pane.
    pub overflow: Option<Text>,
}

/// The present scene or the pinned one, with its colours.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub frame: Frame<'a>,
    pub cx: &'a Context<'a>,
    pub styler: &'a Styler,
}

impl Side<'_> {
    /// The size that a frame asks for, found by drawing its view in one of size `most`.
    pub fn measure(self, slot: Slot, most: Size) -> Size {
        let spec = views::spec(slot.view);
        if spec.sizing == Sizing::Picture {
            return Size::new(most.width, spec.least.height.max(most.height * 3 / 5));
        }
        let area = inside(Rect::new(0, 0, most.width, most.height));
        let mut surface = Surface::new(area, self.styler);
        let mut page = Page::new(&mut surface, self.styler);
        if self.cx.measure(|| (spec.draw)(self.cx, &mut page)).is_err() {
            let last = self.frame.last.wanted.get(&slot).filter(|size| size.height > 0);
            return last.copied().unwrap_or(Size::new(most.width, USUAL_HEIGHT));
        }
        let gap = u16::from(page.area.bottom() < area.bottom());
        let height = most.height - page.spare_rows() + gap;
        let cut = u16::try_from(surface.cut).unwrap_or(u16::MAX);
        // Room to type in keeps the panes still.
        let least = if spec.sizing == Sizing::Anchored && self.frame.talk.is_none() {
            USUAL_HEIGHT
        } else {
            0
        };
        Size::new(most.width.saturating_add(cut), height.max(least))
    }

    /// Draws the view, or why it has nothing to show. Returns its state, if that is not the usual.
    fn content(
        self,
        slot: Slot,
        surface: &mut Surface,
        errors: &mut Errors,
        drawn: &mut Drawn,
    ) -> Text {
        let (spec, area, stale) =
            (views::spec(slot.view), surface.buffer.area, self.styler.theme.stale);
        let mut page = Page::new(surface, self.styler);
        let Err(missing) = (spec.draw)(self.cx, &mut page) else {
            if matches!(spec.sizing, Sizing::Lines | Sizing::LinesAndColumns) {
                page.close_gap();
            }
            drawn.pictures.insert(slot, surface.buffer.clone());
            let follows_text =
                !matches!(slot.view, View::Editor | View::Experiments | View::Objects);
            if follows_text && self.cx.results.is_stale() {
                surface.buffer.set_style(area, stale);
                return faint("of an earlier text");
            }
            return Text::default();
        };
        match (&missing, self.frame.last.pictures.get(&slot)) {
            (Missing::Busy(job), Some(picture)) => {
                *surface = Surface::new(area, self.styler);
                let (old, new) = (picture.area, area);
                for (x, y) in
                    (0..old.width.min(new.width)).cartesian_product(0..old.height.min(new.height))
                {
                    surface.buffer[(new.x + x, new.y + y)] =
                        picture[(old.x + x, old.y + y)].clone();
                }
                surface.buffer.set_style(area, stale);
                drawn.pictures.insert(slot, picture.clone());
                return activity(*job);
            }
            (Missing::Failed(cause), _) => {
                if let Some((_, pane)) = errors.shown.iter().find(|(shown, _)| shown == cause) {
                    page.wrap(
                        faint(format!("Nothing to show; pane {} says why.", *pane as u8 + 1)),
                        3,
                    );
                } else {
                    errors.shown.push((cause.clone(), slot.view.pane()));
                    let cause = why_missing(&missing);
                    if self.styler.wrapped(&cause, page.width(), usize::MAX).len() <= page.height()
                    {
                        page.wrap(cause, usize::MAX);
                    } else {
                        page.wrap(faint("Nothing to show; the reason is below."), 3);
                        page.surface.overflow = Some(cause);
                    }
                }
            }
            _ => page.wrap(why_missing(&missing), usize::MAX),
        }
        Text::default()
    }

    /// What tells a pinned result from the present one.
    fn setting(self) -> Text {
        let text = self.cx.scene.text();
        let bound = if text.len() <= LARGEST { parameters(&text) } else { Vec::new() };
        faint(bound.iter().map(|own| format!("{} = {}", own.name, own.value)).join(", "))
    }

    pub fn draw(
        self,
        Placed { slot, area }: Placed,
        screen: &mut Page,
        errors: &mut Errors,
        drawn: &mut Drawn,
    ) {
        let (spec, pane) = (views::spec(slot.view), slot.view.pane());
        let has_focus = slot.kind == Kind::Pane && pane == self.cx.navigation.focus;
        let room = screen.frame(area, Text::default(), has_focus);
        let mut surface = Surface::new(room, self.styler);
        let state = if self.frame.hides(pane) && slot.kind == Kind::Pane {
            let mut page = Page::new(&mut surface, self.styler);
            let middle = Point { x: page.width() as f64 / 2.0, y: (page.height() / 2) as f64 };
            page.label(middle, &Role::Accent.on("?"));
            text![Role::Key.on("→"), faint(" reveals")]
        } else {
            self.content(slot, &mut surface, errors, drawn)
        };
        let marked = self
            .frame
            .step()
            .filter(|_| has_focus && state.0.is_empty())
            .and_then(|step| step.point.as_ref());
        let marked =
            marked.map(|point| (point, pointer::mark(point, &mut surface.buffer, self.styler)));
        if let Some((point, None)) = marked {
            drawn
                .shortcomings
                .push(format!("it points at {:?}, which is not on the screen", point.row));
        }
        if slot == (Slot { view: View::Editor, kind: Kind::Pane }) {
            drawn.editor_width = usize::from(room.width.saturating_sub(1));
        }
        drawn.pans |= surface.pans && slot.kind != Kind::Extra && slot.view == self.frame.mode.view;
        screen.surface.buffer.merge(&surface.buffer);
        if let Some((_, Some(marked))) = marked {
            screen.put(Rect { x: marked.right(), width: 1, ..marked }, &Role::Accent.on("‹"), 0);
        }
        if slot.kind != Kind::Pinned {
            screen
                .surface
                .hits
                .extend([(area, Hit::View(slot.view))].into_iter().chain(surface.hits));
        }
        errors.overflow = errors.overflow.take().or(surface.overflow);

        let label = match slot.kind {
            Kind::Pane => if has_focus { Role::Accent } else { Role::Faint }
                .on(format!("{} ", pane as u8 + 1)),
            Kind::Pinned => Role::Accent.on("pinned: "),
            Kind::Extra => Text::default(),
        };
        let title = text![label, surface.title.unwrap_or_else(|| strong(spec.name))];
        let place = pane.views().iter().position(|&own| own == slot.view).unwrap_or(0) + 1;
        let views = faint(format!("view {place}/{}", pane.views().len()));
        let has_room =
            self.styler.width(&title) + self.styler.width(&views) + 7 <= area.width.into();
        if has_focus && has_room && self.frame.talk.is_none() {
            screen.on_border(area, area.y, views, true);
        }
        screen.on_border(area, area.y, title, false);
        if area.height > 1 {
            let pinned = self.frame.workspace.scene.beside.as_ref().map(|scene| scene.focus());
            let is_compared = slot.kind == Kind::Pinned || pinned == Some(pane);
            let setting = if is_compared { self.setting() } else { Text::default() };
            let is_usual = state.0.is_empty();
            let corner = if is_usual { surface.corner } else { state };
            // Where only one fits, a state matters more than the setting, and that more than a count.
            let needs = self.styler.width(&setting) + self.styler.width(&corner) + 7;
            let has_room = self.styler.width(&setting) == 0 || needs <= area.width.into();
            if has_room || is_usual {
                screen.on_border(area, area.bottom() - 1, setting, false);
            }
            if has_room || !is_usual {
                screen.on_border(area, area.bottom() - 1, corner, true);
            }
        }
    }
}
