//! Keys, and the actions that they stand for.

mod action;
mod bindings;
mod key;
mod lookup;

pub use action::{Action, Direction, StepEdit, TableEdit};
pub use bindings::{Binding, GROUPS, Group, KeyMenu, MENUS, STEP_KEYS};
#[cfg(test)]
pub use key::Key;
pub use lookup::{Mode, action, bindings};
