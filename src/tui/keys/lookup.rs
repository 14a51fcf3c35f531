//! From a key to its action.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::{Action, Direction};
use super::bindings::{Binding, GROUPS, STEP_KEYS};
use super::key::Key;

/// What the keys act on now.
#[derive(Clone, Copy, Default)]
pub struct Mode {
    pub editing: bool,
    pub presenting: bool,
    pub in_steps: bool,
}

/// The keys that act in a mode. Of two with one key, the first wins.
pub fn bindings(mode: Mode) -> impl Iterator<Item = &'static Binding> {
    let groups = GROUPS
        .iter()
        .rev()
        .filter(move |own| !mode.in_steps && (mode.presenting || !own.is_for_talks));
    groups.flat_map(|group| group.bindings).chain(STEP_KEYS.iter().filter(move |_| mode.in_steps))
}

pub fn action(event: KeyEvent, mode: Mode) -> Option<Action> {
    let key = Key::from(event);
    if mode.editing && key.is_typed() || event.modifiers.contains(KeyModifiers::ALT) {
        return None;
    }
    let action = bindings(mode).find(|own| own.key == key).map(|own| own.action);
    // Shift turns Tab round, as it does everywhere.
    action.or((key.code == KeyCode::BackTab).then_some(Action::CyclePane(Direction::Backward)))
}
