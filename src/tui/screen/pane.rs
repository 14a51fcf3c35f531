//! The frame of a pane, and its states when it has no result to show.

use ratatui::buffer::Buffer;

use super::layout::Placed;
use super::page::{Page, Sheet};
use super::{Hit, activity};
use crate::session::View;
use crate::tui::app::App;
use crate::tui::panes;
use crate::tui::text::{Ink, Text, faint, strong, text};
use crate::tui::worker::Lack;

fn dim(buffer: &mut Buffer, page: &Page) {
    buffer.set_style(buffer.area, page.brush.theme.stale);
}

pub fn draw(app: &App, Placed { view, area }: Placed, screen: &mut Page) {
    let (kind, pane) = (panes::kind(view), view.pane());
    let has_focus = pane == app.focus;
    let inside = screen.frame(area, Text::default(), has_focus);
    let mut sheet = Sheet::new(inside, screen.brush);
    let mut page = Page::new(&mut sheet, screen.brush);
    let mut pictures = app.shown.pictures.borrow_mut();
    let mut state = Text::default();
    match (kind.draw)(app, &mut page) {
        Ok(()) => drop(pictures.insert(pane, (view, page.sheet.buffer.clone()))),
        Err(Lack::Busy(job)) => match pictures
            .get(&pane)
            .filter(|(old, picture)| *old == view && picture.area == inside)
        {
            Some((_, picture)) => {
                (sheet.buffer, sheet.hits, state) = (picture.clone(), Vec::new(), activity(job));
                dim(&mut sheet.buffer, screen);
            }
            None => page.wrap(activity(job), 3),
        },
        Err(lack) => {
            pictures.remove(&pane);
            page.wrap(panes::excuse(&lack), usize::MAX);
        }
    }
    if !matches!(view, View::Editor | View::Experiments) && app.is_stale() && app.object().is_ok() {
        dim(&mut sheet.buffer, screen);
        state = faint("from before");
    }
    screen.sheet.buffer.merge(&sheet.buffer);
    screen.sheet.hits.extend([(area, Hit::Pane(pane))].into_iter().chain(sheet.hits));

    let number = if has_focus { Ink::Accent } else { Ink::Faint }.on(pane as u8 + 1);
    let title = text![number, " ", sheet.title.unwrap_or_else(|| strong(kind.name))];
    let place = pane.views().iter().position(|&own| own == view).unwrap_or(0) + 1;
    let views = faint(format!("view {place}/{}", pane.views().len()));
    if has_focus && screen.brush.width(&title) + screen.brush.width(&views) + 7 <= area.width.into()
    {
        screen.on_border(area, area.y, views, true);
    }
    screen.on_border(area, area.y, title, false);
    if area.height > 1 {
        screen.on_border(
            area,
            area.bottom() - 1,
            if state.0.is_empty() { sheet.corner } else { state },
            true,
        );
    }
}
