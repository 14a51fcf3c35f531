//! Where each view has scrolled to. Rows are unbounded numbers, since a dual may have 10²⁰.

use std::cell::RefCell;
use std::collections::HashMap;

use num_bigint::BigUint;
use num_traits::CheckedSub;

use crate::session::View;
use crate::tui::keymap::Motion;

/// The columns that one key pans by.
const PAN: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub row: BigUint,
    pub top: BigUint,
    pub left: usize,
    /// The last row is wanted, once it is known which that is.
    pub to_end: bool,
    /// The rows that were last on screen.
    pub height: usize,
}

fn less(number: &BigUint, by: usize) -> BigUint {
    number.checked_sub(&by.into()).unwrap_or_default()
}

impl Cursor {
    pub fn go(&mut self, motion: Motion) {
        self.to_end = motion == Motion::Last;
        match motion {
            Motion::Up => self.row = less(&self.row, 1),
            Motion::Down => self.row += 1_u8,
            Motion::PageUp => self.row = less(&self.row, self.height.max(1)),
            Motion::PageDown => self.row += self.height.max(1),
            Motion::First => (self.row, self.left) = Default::default(),
            Motion::Last => {}
            Motion::Left => self.left = self.left.saturating_sub(PAN),
            Motion::Right => self.left += PAN,
        }
    }

    /// Brings the cursor into a list of `length` rows, and the window over the cursor.
    pub fn fit(&mut self, length: Option<&BigUint>, height: usize) {
        self.height = height;
        if let Some(length) = length {
            let last = less(length, 1);
            if std::mem::take(&mut self.to_end) || self.row > last {
                self.row = last;
            }
            self.top = self.top.clone().min(less(length, height));
        }
        self.top =
            self.top.clone().clamp(less(&self.row, height.saturating_sub(1)), self.row.clone());
    }

    /// The row, in a list that is held in memory.
    pub fn index(&self) -> usize {
        (&self.row).try_into().unwrap_or(usize::MAX)
    }
}

/// Drawing fits the cursors to what is shown, so they change behind a shared reference.
#[derive(Default)]
pub struct Cursors(RefCell<HashMap<View, Cursor>>);

impl Cursors {
    pub fn get(&self, view: View) -> Cursor {
        self.update(view, |_| ())
    }

    pub fn update(&self, view: View, change: impl FnOnce(&mut Cursor)) -> Cursor {
        let mut cursors = self.0.borrow_mut();
        let cursor = cursors.entry(view).or_default();
        change(cursor);
        cursor.clone()
    }

    /// For a new input, on which only the experiments do not depend.
    pub(super) fn rewind(&mut self) {
        self.0.get_mut().retain(|view, _| *view == View::Experiments);
    }
}

/// The view whose row a scene records: the products are those of a generator of J^∨.
pub(super) fn counted_by(view: View) -> View {
    if view == View::Products { View::DualIdeal } else { view }
}
