//! The list of a lecture's steps, and the layout of one.

use crate::session::{Step, StepStyle, caption};
use crate::views::Pane;

use crate::figures::text::{Role, faint, listed, text};
use crate::tui::keys::{Binding, STEP_KEYS};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::Question;
use crate::tui::paint::caption::marked_up;
use crate::tui::state::document::Document;

const PANE_NAMES: [&str; 5] = ["input", "poset", "chains", "complex", "dual"];

pub fn all(document: &Document, cursor: usize) -> Menu {
    let entry = |(index, step): (usize, &Step)| {
        let shown = &step.scene.viewpoint;
        let view = if shown.shown_panes().is_empty() { "text" } else { shown.view().spec().name };
        let label = text![faint(format!("{:>2}  ", index + 1)), marked_up(&step.title)];
        Entry::new(label, Command::GoToStep(index)).noted(view)
    };
    let title =
        if document.title.is_empty() { "Steps".into() } else { caption::plain(&document.title) };
    let mut menu = Menu::new(title, MenuKind::Steps, document.steps.iter().enumerate().map(entry));
    menu.cursor = cursor.min(menu.entries.len().saturating_sub(1));
    if menu.entries.is_empty() {
        menu.intro.push("There are no steps yet. a captures the screen as the first.".into());
    } else {
        let hint = |own: &Binding| {
            text![Role::Accent.on(own.key), "\u{a0}", faint(own.help.replace(' ', "\u{a0}"))]
        };
        menu.remarks.push(listed(STEP_KEYS.iter().map(hint), "  ", usize::MAX));
    }
    menu
}

fn toggle(panes: &mut Vec<Pane>, pane: Pane) {
    let had = panes.contains(&pane);
    *panes = Pane::ALL
        .into_iter()
        .filter(|own| if *own == pane { !had } else { panes.contains(own) })
        .collect();
}

/// The step with other panes, of which one has the focus.
fn with_panes(step: &Step, panes: Vec<Pane>) -> Step {
    let mut step = step.clone();
    let shown = &mut step.scene.viewpoint;
    if !panes.contains(&shown.focus) {
        shown.focus = panes.first().copied().unwrap_or(shown.focus);
    }
    step.hide.retain(|pane| panes.contains(pane));
    (shown.zoom, shown.panes) = (false, Some(panes).filter(|panes| panes.len() < Pane::ALL.len()));
    step
}

/// What a step shows and hides, with an entry for each change.
pub fn layout(step: &Step, index: usize, cursor: usize) -> Menu {
    let (shown, mut changes) = (step.scene.viewpoint.shown_panes(), Vec::new());
    let tick = |is_set: bool| if is_set { "[x]" } else { "[ ]" };
    for (pane, name) in Pane::ALL.into_iter().zip(PANE_NAMES) {
        let mut panes = shown.clone();
        toggle(&mut panes, pane);
        changes.push((
            format!("{} show the {name}", tick(shown.contains(&pane))),
            with_panes(step, panes),
        ));
    }
    changes.push((format!("{} text alone", tick(shown.is_empty())), with_panes(step, Vec::new())));
    if !shown.contains(&Pane::Partition) && !shown.is_empty() {
        let (mut changed, is_set) =
            (with_panes(step, shown.clone()), step.scene.viewpoint.shows_chains());
        changed.scene.viewpoint.with_chains = !is_set;
        changes.push((format!("{} show J and the colours of the chains", tick(is_set)), changed));
    }
    for &pane in &shown {
        let mut changed = step.clone();
        toggle(&mut changed.hide, pane);
        let (tick, name) = (tick(step.hide.contains(&pane)), PANE_NAMES[pane as usize]);
        changes.push((format!("{tick} hide the {name} until the next key"), changed));
    }
    let style = match step.style {
        StepStyle::Plain => StepStyle::Title,
        StepStyle::Title => StepStyle::Definition,
        StepStyle::Definition => StepStyle::Theorem,
        StepStyle::Theorem => StepStyle::Question,
        StepStyle::Question => StepStyle::Plain,
    };
    changes.push((
        format!("style: {:?}; next is {style:?}", step.style),
        Step { style, ..step.clone() },
    ));
    let entries = changes.into_iter().enumerate().map(|(entry, (label, step))| {
        Entry::new(label, Command::SetLayout { index, step: step.into(), entry })
    });
    let others = [
        Entry::new("point at a row or a cell", Command::Ask(Question::StepPointer(index))),
        Entry::new("done", Command::ListSteps(index)),
    ];
    Menu {
        cursor,
        ..Menu::new(format!("Step {}", index + 1), MenuKind::Step(index), entries.chain(others))
    }
}

/// Asks before a step is replaced or deleted.
pub fn confirm(title: &str, step: &Step, index: usize, command: Command) -> Menu {
    let question = text![format!("Step {}: ", index + 1), marked_up(&step.title)];
    Menu::confirm(title, question, [Entry::new("Yes", command).on_key('y')])
}
