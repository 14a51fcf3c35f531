//! The names in a pane's border that can be clicked: its views above, and their forms below.

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::figures::text::{Role, Text, faint};
use crate::tui::paint::page::{Hit, Page};
use crate::views::{View, Viewpoint};

struct Tab {
    name: &'static str,
    is_current: bool,
    hit: Hit,
}

impl Tab {
    /// Brackets mark the current one where there are no colours. Any other has `most` letters. The
    /// current one is cut last.
    fn label(&self, most: usize, current: Role) -> Text {
        let most = if !self.is_current {
            most
        } else if most > 4 {
            usize::MAX
        } else {
            7
        };
        let name = if self.name.len() > most {
            format!("{}.", &self.name[..most - 1])
        } else {
            self.name.into()
        };
        if self.is_current { current.on(format!("[{name}]")) } else { faint(name) }
    }
}

/// Writes a key and its tabs along an edge of a frame: as much of each name as fits, or else only
/// the current one.
fn draw(page: &mut Page, frame: Rect, y: u16, key: &Text, tabs: &[Tab], current: Role) {
    let (styler, room) = (page.styler, usize::from(frame.width.saturating_sub(2)));
    let labels = |most| tabs.iter().map(|tab| (tab.label(most, current), tab)).collect_vec();
    let needs = |labels: &[(Text, &Tab)]| {
        styler.width(key) + labels.iter().map(|(label, _)| 1 + styler.width(label)).sum::<usize>()
    };
    let shown = (3..=14).rev().map(labels).find(|labels| needs(labels) <= room);
    let shown =
        shown.unwrap_or_else(|| labels(5).into_iter().filter(|own| own.1.is_current).collect());
    let padding = usize::from(needs(&shown) + 2 <= room);
    let width = (needs(&shown) + 2 * padding).min(room) as u16;
    let mut area = Rect { x: frame.x + 1, y, width, height: 1 };
    page.clear(area);
    let mut put = |text: &Text, gap: usize| {
        let gap = area.width.min(gap as u16);
        let own = Rect {
            x: area.x + gap,
            width: (area.width - gap).min(styler.width(text) as u16),
            ..area
        };
        (area.x, area.width) = (own.right(), area.right() - own.right());
        own
    };
    page.put(put(key, padding), key, 0);
    for (label, tab) in shown {
        let own = put(&label, 1);
        page.put(own, &label, 0);
        page.surface.hits.push((own, tab.hit.clone()));
    }
}

pub fn views(page: &mut Page, frame: Rect, view: View, has_focus: bool) {
    let tab =
        |&own: &View| Tab { name: own.spec().name, is_current: own == view, hit: Hit::View(own) };
    let [key, current] = if has_focus { [Role::Accent; 2] } else { [Role::Faint, Role::Strong] };
    let tabs = view.pane().views().iter().map(tab).collect_vec();
    draw(page, frame, frame.y, &key.on(view.pane().number()), &tabs, current);
}

pub fn forms(page: &mut Page, frame: Rect, view: View, viewpoint: &Viewpoint) {
    let tab = |&(form, name): &(_, _)| Tab {
        name,
        is_current: form == viewpoint.form(view),
        hit: Hit::Form(view, form),
    };
    let tabs = view.spec().forms.iter().map(tab).collect_vec();
    if !tabs.is_empty() {
        draw(page, frame, frame.bottom() - 1, &Role::Accent.on("f"), &tabs, Role::Strong);
    }
}
