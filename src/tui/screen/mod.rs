//! Drawing a frame. Only what is visible is drawn, and all else is asked of the worker.

mod ascii;
mod bars;
mod brush;
pub mod canvas;
mod layout;
mod overlay;
pub mod page;
mod pane;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

pub use bars::{activity, caption_fits};

use super::app::App;
use super::text::Text;
use super::theme::Theme;
use crate::Vertex;
use crate::session::{Pane, View};
use brush::Brush;
use page::{Page, Sheet};

/// A frame waits this long for quick results, so that typing does not flicker.
const SETTLING: Duration = Duration::from_millis(6);

/// What a click on a part of the screen means.
#[derive(Clone)]
pub enum Hit {
    Pane(Pane),
    Vertex(Vertex),
    Row(View, BigUint),
    /// A place in the text of the editor.
    Byte(usize),
    /// An entry of a menu.
    Entry(usize),
}

/// What the last frame left for the next one, and for the keys and the mouse.
#[derive(Default)]
pub struct Shown {
    hits: Vec<(Rect, Hit)>,
    /// The last whole picture of each pane.
    pictures: RefCell<HashMap<Pane, (View, Buffer)>>,
    /// An error that did not fit its pane.
    pub overflow: RefCell<Option<Text>>,
    /// When the screen last said that Ctrl-C cancels.
    pub offered_to_cancel: Cell<Option<Instant>>,
    pub editor_width: Cell<usize>,
    /// How far the help can scroll.
    pub help_end: Cell<usize>,
}

impl Shown {
    /// The outermost first.
    pub fn hits_at(&self, column: u16, row: u16) -> Vec<Hit> {
        let under = self.hits.iter().filter(|(area, _)| area.contains(Position::new(column, row)));
        under.map(|(_, hit)| hit.clone()).collect()
    }
}

/// Takes up the results that have arrived, and draws the screen.
pub fn frame(app: &mut App, area: Rect) -> Buffer {
    let deadline = Instant::now() + SETTLING;
    let mut sheet = loop {
        let seen = app.worker.ended();
        app.poll();
        let sheet = draw(app, area);
        let may_change = app.worker.ended() != seen
            || app.worker.activities().iter().any(|job| job.elapsed < SETTLING);
        if !may_change || !app.worker.wait(seen, deadline) {
            break sheet;
        }
    };
    app.worker.end_frame();
    app.shown.hits = sheet.hits;
    if app.ascii {
        ascii::flatten(&mut sheet.buffer);
    }
    sheet.buffer
}

fn draw(app: &App, area: Rect) -> Sheet {
    let brush = Brush {
        theme: Theme::new(app.theme),
        ascii: app.ascii,
        partition: app.depolarization().ok().map(|chosen| chosen.partition().clone()),
        selected: app.selected().ok().flatten(),
    };
    let mut sheet = Sheet::new(area, &brush);
    let mut page = Page::new(&mut sheet, &brush);
    let bars = bars::reserve(app, &mut page);
    bars::banner(app, &mut page);
    bars::explanation(app, &mut page);
    for placed in layout::arrange(app, page.area) {
        pane::draw(app, placed, &mut page);
    }
    if let Some(overlay) = &app.overlay {
        page.sheet.hits.clear();
        overlay::draw(
            app,
            overlay,
            &mut page.within(Rect { height: area.height - bars.height, ..area }),
        );
    }
    bars::draw(app, bars, &mut page.within(area));
    sheet
}
