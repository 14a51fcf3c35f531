//! What is below the panes: the explanation, the legend, the status and the hints.

use itertools::Itertools;
use ratatui::layout::{Margin, Rect};

use super::frame::{Drawn, Frame};
use crate::Object;
use crate::figures::text::{Role, Text, faint, listed, strong, text};
use crate::formats::read::Function;
use crate::results::worker::Missing;
use crate::tui::keys::{self, Action, Direction, Hint, Mode, Motion};
use crate::tui::overlay::command::Overlay;
use crate::tui::paint::caption::marked_up;
use crate::tui::paint::page::Page;
use crate::tui::paint::styler::Styler;
use crate::tui::paint::wrap::fitting;
use crate::tui::state::completion;
use crate::tui::views;
use crate::tui::views::cells::{activity, why_missing};
use crate::tui::views::context::{Context, Editing};
use crate::tui::views::objects;

/// On a screen this high, the legend stays.
const TALL: usize = 36;

/// Takes the rows of the status and the hints. A lecture has its status in the banner.
pub fn reserve(frame: Frame, page: &mut Page) -> Rect {
    page.take_bottom(match page.height() {
        ..=4 => 0,
        5..=9 => 1,
        _ => 2 - usize::from(frame.talk.is_some()),
    })
}

/// What the letters on the screen stand for. Returns the rows that it took.
pub fn legend(frame: Frame, cx: &Context, page: &mut Page) -> Rect {
    if frame.talk.is_some() || page.height() < 16 || !frame.looks.legend && page.height() < TALL {
        return Rect::default();
    }
    let is_complex = cx.results.object().is_ok_and(|object| matches!(*object, Object::Complex(_)));
    let names = if is_complex {
        "*Δ* is your complex, *P* the ideal of the complements of its facets."
    } else {
        "*I* is your ideal, *P* its polarization, *Δ* the complex of P."
    };
    let legend = marked_up(&format!(
        "{names} *J* is P in fewer variables; its complex *K(J)* has the homology of Δ. `F3` is a tour."
    ));
    let lines = page.styler.wrapped(&legend, page.width().saturating_sub(2), 3);
    let area = page.take_bottom(lines.len());
    let mut inside = page.within(area.inner(Margin::new(1, 0)));
    for line in lines {
        inside.line(line);
    }
    area
}

/// The definition of what the view in focus shows, with an example from the selection.
pub fn explanation(frame: Frame, cx: &Context, page: &mut Page) {
    if !cx.scene.explain {
        return;
    }
    let (view, width) = (cx.navigation.view(), page.width().saturating_sub(4));
    let spec = views::spec(view);
    let mut lines = page.styler.wrapped(&spec.definition.into(), width, 5);
    if !frame.hides(view.pane()) {
        let example = (spec.example)(cx).unwrap_or_else(|missing| match missing {
            Missing::Failed(_) => faint("there is no result to show."),
            _ => why_missing(&missing),
        });
        lines.extend(page.styler.wrapped(&text![Role::Accent.on("Here: "), example], width, 4));
    }
    let area = page.take_bottom((lines.len() + 2).min(page.height() * 2 / 3));
    let inside = page.frame(area, strong(format!("{}, explained", spec.name)), false);
    let mut inside = page.within(inside);
    for line in lines {
        inside.line(line);
    }
}

fn spelled(hint: &Hint) -> Text {
    text![Role::Accent.on(&hint.keys), " ", hint.word]
}

/// The hints of the view, after one for scrolling sideways if that would show more.
fn view_hints(mode: Mode, pans: bool) -> Vec<Hint> {
    let mut hints = keys::hints(mode);
    let keys =
        [Motion::Left, Motion::Right].map(|motion| keys::key_for(Action::Move(motion), mode));
    if let (true, [Some(left), Some(right)]) = (pans, keys) {
        let scroll = Hint::of(&[left, right], "scroll");
        if hints.iter().all(|hint| hint.keys != scroll.keys) {
            hints.insert(usize::from(mode.presenting), scroll);
        }
    }
    hints
}

/// The hints for the left, of which as many as fit are shown, and those for the right.
fn hints(frame: Frame, pans: bool) -> (Vec<Hint>, Vec<Hint>) {
    let fixed = |hints: &[(&str, &'static str)]| {
        hints.iter().map(|&(keys, word)| Hint { keys: keys.into(), word }).collect()
    };
    let mode = frame.mode;
    let always = [
        (Action::CycleView(Direction::Forward), "view"),
        (Action::Palette, "commands"),
        (Action::Help, "help"),
    ];
    let always = always.into_iter().skip(if mode.editing || mode.presenting { 2 } else { 0 });
    let hint = |(action, word)| Some(Hint { keys: keys::key_for(action, mode)?.to_string(), word });
    match frame.overlay {
        None if frame.is_text_alone() => {
            (keys::hints(mode).into_iter().take(1).collect(), always.filter_map(hint).collect())
        }
        None => (view_hints(mode, pans), always.filter_map(hint).collect()),
        Some(Overlay::Menu(_)) if mode.in_steps => {
            (keys::hints(mode), fixed(&[("Enter", "show"), ("Esc", "close")]))
        }
        Some(Overlay::Menu(_)) => {
            (fixed(&[("↑↓", "choose"), ("Enter", "take"), ("Esc", "close")]), Vec::new())
        }
        Some(Overlay::Prompt(_)) => (fixed(&[("Enter", "accept"), ("Esc", "cancel")]), Vec::new()),
        Some(Overlay::Help(_)) => {
            (fixed(&[("↑↓", "scroll"), ("Space", "page"), ("Esc", "close")]), Vec::new())
        }
    }
}

/// The function at the cursor, or those that the word there could become.
fn function_help(cx: &Context) -> Option<Text> {
    let Editing::Typing(editor) = cx.editing else { return None };
    let (text, cursor) = (cx.scene.text(), editor.cursor());
    let described =
        |own: &Function| text![strong(own.signature), faint(format!(": {}", own.meaning))];
    match completion::candidates(&text, cursor)[..] {
        [] => completion::function_at(&text, cursor).map(described),
        [only] => Some(text![Role::Accent.on("Tab"), " ", described(only)]),
        ref several => {
            Some(text![Role::Accent.on("Tab"), " ", several.iter().map(|own| own.name).join("  ")])
        }
    }
}

/// The name of the work, and the keys that vary it.
fn status(frame: Frame, cx: &Context, room: usize, styler: &Styler) -> Text {
    let (parameters, chosen) = frame.workspace.parameters();
    let mut parts = Vec::new();
    parts.extend(frame.is_unsaved.then(|| Role::Bad.on("● unsaved")));
    if let Some(own) = parameters.get(chosen) {
        let keys = Role::Accent.on(if frame.mode.editing { "F7 F8" } else { "( )" });
        let other = (parameters.len() > 1 && !frame.mode.editing)
            .then(|| text!["  ", Role::Accent.on("*"), " another"]);
        parts.push(text![
            keys,
            format!(" step {} = {}", own.name, own.value),
            other.unwrap_or_default()
        ]);
    }
    if let Ok(Some(place)) = objects::place(cx) {
        parts.push(text![Role::Accent.on("{ }"), " ", place]);
    }
    if cx.scene.beside.is_some() && !frame.mode.editing {
        parts.push(text![
            Role::Accent.on("p"),
            if frame.workspace.is_pinned() { " unpins" } else { " pins this instead" }
        ]);
    }
    let rest = parts.into_iter().map(|part| text!["   ", part]).collect::<Text>();
    let name = faint(frame.document.name(cx.scene));
    text![styler.clipped(&name, room.saturating_sub(styler.width(&rest)).max(12)), rest]
}

/// Draws the bars, and a message above the hints. Tells whether it says that Ctrl-C cancels.
pub fn draw(
    frame: Frame,
    cx: &Context,
    drawn: &Drawn,
    [bars, legend]: [Rect; 2],
    message: Option<&Text>,
    screen: &mut Page,
) -> bool {
    let styler = screen.styler;
    let mut page = screen.within(bars.inner(Margin::new(1, 0)));
    let (row, (own, always)) = (page.take_bottom(1), hints(frame, drawn.pans));
    let running = frame.worker.activities().into_iter().find(|job| job.elapsed.as_millis() >= 100);
    let running =
        running.map(|job| text![activity(job), "  ", Role::Accent.on("Ctrl-C"), " cancels"]);
    let right = running.clone().filter(|_| page.height() == 0);
    let right = right.unwrap_or_else(|| listed(always.iter().map(spelled), "  ", usize::MAX));
    let badge = match frame.mode {
        Mode { editing: true, .. } => text![Role::Badge.on(" EDIT "), " "],
        Mode { presenting: true, .. } => text![Role::Key.on(" TALK "), " "],
        _ => text![Role::Key.on(" KEYS "), " "],
    };

    let room = usize::from(row.width).saturating_sub(styler.width(&right) + styler.width(&badge));
    let mut shown = own.iter().map(spelled).collect_vec();
    shown.truncate(fitting(shown.iter().map(|hint| styler.width(hint) + 2), room));
    page.put(row, &text![badge, listed(shown, "  ", usize::MAX)], 0);
    page.put_right(row, &right);

    let (line, activity) = (page.area, running.clone().unwrap_or_default());
    let room = page.width().saturating_sub(styler.width(&activity) + 1);
    page.line(styler.clipped(&status(frame, cx, room, styler), room));
    page.put_right(line, &activity);

    let help = function_help(cx).filter(|_| frame.overlay.is_none());
    screen.take_bottom(usize::from(bars.height > 0));
    for words in help.iter().chain(message) {
        let lines =
            styler.wrapped(words, screen.width().saturating_sub(2), screen.height().div_ceil(2));
        let area = screen.take_bottom(lines.len());
        // Half a legend would read as the start of the message.
        if area.intersects(legend) && frame.overlay.is_none() {
            screen.clear(Rect { height: area.y.saturating_sub(legend.y), ..legend });
        }
        screen.clear(area);
        let mut page = screen.within(area.inner(Margin::new(1, 0)));
        for line in lines {
            page.line(line);
        }
    }
    running.is_some()
}
