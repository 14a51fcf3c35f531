//! All the keys of the top level, on one screen.

use itertools::Itertools;

use crate::figures::text::{Role, Text, strong, text};
use crate::tui::keys::{GROUPS, Group};
use crate::tui::paint::styler::Styler;

/// The columns of the keys, and of one half of the help.
const KEYS: usize = 13;
const HALF: usize = 38;

fn lines(group: &Group, styler: &Styler) -> Vec<Text> {
    let line = |(keys, help): (String, &str)| {
        let keys = Role::Accent.on(keys);
        text![keys.clone(), " ".repeat(KEYS.saturating_sub(styler.width(&keys)).max(1)), help]
    };
    [strong(group.name)].into_iter().chain(group.entries().into_iter().map(line)).collect()
}

/// The groups in two columns.
pub fn page(styler: &Styler) -> Vec<Text> {
    let (left, right) = GROUPS.split_at(2);
    let column = |groups: &[Group]| {
        groups.iter().map(|group| lines(group, styler)).collect_vec().join(&Text::default())
    };
    let row = |pair: itertools::EitherOrBoth<Text>| {
        let (left, right) = pair.or_default();
        text![left.clone(), " ".repeat(HALF.saturating_sub(styler.width(&left))), right]
    };
    column(left).into_iter().zip_longest(column(right)).map(row).collect()
}
