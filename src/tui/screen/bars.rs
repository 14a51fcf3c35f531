//! What is below the panes: the status, the hints and the messages.

use itertools::Itertools;
use ratatui::layout::{Margin, Rect};

use super::frame::{Drawn, Frame};
use crate::figures::text::{Role, Text, faint, listed, text};
use crate::results::worker::Missing;
use crate::support::limits::grouped;
use crate::tui::keys::Mode;
use crate::tui::overlay::command::Overlay;
use crate::tui::overlay::menu::MenuKind;
use crate::tui::paint::caption::marked_up;
use crate::tui::paint::page::Page;
use crate::tui::paint::styler::Styler;
use crate::tui::paint::wrap::fitting;
use crate::tui::state::completion::{Place, described};
use crate::views::{Context, View, properties, why_missing};

/// Some keys, and what they do.
type Hint = (&'static str, &'static str);

/// Takes the rows of the status and the hints. A lecture has its status in the banner.
pub fn reserve(frame: Frame, page: &mut Page) -> Rect {
    page.take_bottom(match page.height() {
        ..=4 => 0,
        5..=9 => 1,
        _ => 2 - usize::from(frame.talk.is_some()),
    })
}

/// The hints of the view in focus, the most particular first.
fn view_hints(cx: &Context, drawn: &Drawn) -> Vec<Hint> {
    let view = cx.viewpoint.view();
    let (spec, pans) = (view.spec(), drawn.scroll(view).last_left > 0);
    let sideways = match spec.motions[1] {
        "" if view == View::Betti && properties::has_steps(cx) => "step",
        "" if pans => "scroll",
        own => own,
    };
    let enter =
        spec.choice.as_ref().map_or(if view == View::Editor { "edit" } else { "" }, |own| own.verb);
    [
        ("Enter", enter),
        ("↑↓", spec.motions[0]),
        ("←→", sideways),
        ("v", "tab"),
        ("x", "explain"),
        ("z", "zoom"),
    ]
    .into()
}

/// The hints for the left, of which as many as fit are shown, and those for the right.
fn hints(frame: Frame, cx: &Context, drawn: &Drawn) -> [Vec<Hint>; 2] {
    let close = vec![("Esc", "close")];
    match frame.overlay {
        Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Steps => {
            [vec![("Enter", "present from here")], close]
        }
        Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Keys => [Vec::new(), close],
        Some(Overlay::Menu(_)) => [vec![("↑↓", "choose"), ("Enter", "take")], close],
        Some(Overlay::Prompt(prompt)) => {
            let complete = ("Tab", if prompt.takes_expressions() { "complete" } else { "" });
            [vec![("Enter", "accept"), complete], vec![("Esc", "cancel")]]
        }
        Some(Overlay::Words(_)) => {
            [vec![("Tab", "next field"), ("Ctrl-Z", "undo")], vec![("Esc", "keep and close")]]
        }
        Some(Overlay::Help) => [Vec::new(), close],
        None if frame.mode.editing => {
            let reset = ("Ctrl-R", if frame.mode.presenting { "reset" } else { "" });
            [
                vec![
                    ("Esc", "stop editing"),
                    reset,
                    ("Ctrl-A", "select all"),
                    ("Ctrl-Z", "undo"),
                    ("Ctrl-S", "save"),
                ],
                Vec::new(),
            ]
        }
        None if frame.mode.presenting => {
            let reset = ("r", if frame.has_digressed() { "reset" } else { "" });
            [vec![("←→", "step"), reset], vec![("L", "lecture"), ("?", "help")]]
        }
        None => [view_hints(cx, drawn), vec![(":", "find"), ("?", "help")]],
    }
}

/// The function at the cursor, or those that the word there could become.
pub fn function_help(frame: Frame) -> Option<Text> {
    let (text, cursor) = (&frame.workspace.scene.text, frame.workspace.typed_in()?.cursor());
    match Place::Text.candidates(text, cursor)[..] {
        [] => Place::Text.function_at(text, cursor).map(described),
        [only] => Some(text![Role::Accent.on("Tab"), " ", described(only)]),
        ref several => {
            Some(text![Role::Accent.on("Tab"), " ", several.iter().map(|own| own.name).join("  ")])
        }
    }
}

/// The name of the work, which of several inputs the panes show, and the keys that vary it.
fn status(frame: Frame, cx: &Context, room: usize, styler: &Styler) -> Text {
    let (parameters, chosen) = frame.workspace.parameters();
    let mut parts = Vec::from_iter(frame.is_unsaved.then(|| Role::Bad.on("● unsaved")));
    let input = cx.results.input().ok();
    if input.is_some_and(|input| input.text != cx.scene.text) {
        parts.push(text!["panes at ", crate::views::Panel::setting(cx)]);
    } else if let Some(own) = parameters.get(chosen).filter(|_| !frame.mode.editing) {
        parts.push(text![Role::Accent.on("+ -"), format!(" step {} = {}", own.name, own.value)]);
    }
    if let Some(picked) = cx.results.picked().ok().flatten().filter(|picked| picked.of > 1) {
        let name = picked.name.map(|name| format!("{name}, ")).unwrap_or_default();
        parts.push(
            format!("{name}object {} of {}", grouped(picked.index + 1), grouped(picked.of)).into(),
        );
    }
    if frame.looks.invites_to_tour && parts.is_empty() {
        let escape = if frame.mode.editing { "`Esc`, then " } else { "" };
        parts.push(marked_up(&format!("New here? {escape}`E` `t` is a tour.")));
    }
    let rest = parts.into_iter().map(|part| text!["   ", part]).collect::<Text>();
    let name = faint(frame.document.name(cx.scene));
    text![styler.clipped(&name, room.saturating_sub(styler.width(&rest)).max(12)), rest]
}

/// Draws the status and the hints, and tells whether they say that Ctrl-C cancels.
pub fn draw(frame: Frame, cx: &Context, drawn: &Drawn, bars: Rect, screen: &mut Page) -> bool {
    let styler = screen.styler;
    let mut page = screen.within(bars.inner(Margin::new(1, 0)));
    let spelled = |hints: Vec<Hint>| {
        let given = hints.into_iter().filter(|(_, word)| !word.is_empty());
        given.map(|(keys, word)| text![Role::Accent.on(keys), " ", word]).collect_vec()
    };
    let (row, [mut own, always]) = (page.take_bottom(1), hints(frame, cx, drawn).map(spelled));
    let running = frame.worker.activities().into_iter().find(|job| job.elapsed.as_millis() >= 100);
    let running = running.map(|job| {
        text![why_missing(&Missing::Busy(job)), "  ", Role::Accent.on("Ctrl-C"), " cancels"]
    });
    let right = running.clone().filter(|_| page.height() == 0);
    let right = right.unwrap_or_else(|| listed(always, "  ", usize::MAX));
    let is_typing = frame.mode.editing || matches!(frame.overlay, Some(Overlay::Words(_)));
    let badge = match frame.mode {
        _ if is_typing => text![Role::Badge.on(" EDIT "), " "],
        Mode { presenting: true, .. } => text![Role::Key.on(" TALK "), " "],
        _ => text![Role::Key.on(" KEYS "), " "],
    };
    let room = usize::from(row.width).saturating_sub(styler.width(&right) + styler.width(&badge));
    own.truncate(fitting(own.iter().map(|hint| styler.width(hint) + 2), room));
    page.put(row, &text![badge, listed(own, "  ", usize::MAX)], 0);
    page.put_right(row, &right);

    let menus = (!is_typing && !frame.looks.invites_to_tour)
        .then(|| text![Role::Accent.on("C E W T L S"), " menus"]);
    let (line, right) = (page.area, running.clone().or(menus).unwrap_or_default());
    let room = page.width().saturating_sub(styler.width(&right) + 1);
    page.line(styler.clipped(&status(frame, cx, room, styler), room));
    page.put_right(line, &right);
    running.is_some()
}

/// Writes messages just above the hints, over whatever is there.
pub fn notes<'a>(notes: impl Iterator<Item = &'a Text>, bars: Rect, screen: &mut Page) {
    screen.take_bottom(usize::from(bars.height > 0));
    for words in notes {
        let lines = screen.styler.wrapped(
            words,
            screen.width().saturating_sub(2),
            screen.height().div_ceil(2),
        );
        let area = screen.take_bottom(lines.len());
        screen.clear(area);
        screen.within(area.inner(Margin::new(1, 0))).lines(lines);
    }
}
