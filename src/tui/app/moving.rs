//! Moving within a view: rows, lines, columns and search.

use num_bigint::BigUint;
use num_traits::CheckedSub;

use super::state::App;
use crate::Vertex;
use crate::results::worker::{Outcome, refuse};
use crate::support::limits::grouped;
use crate::views::{Cursor, List, Motion, Panel, View};

/// The row that a motion leads to, in a list that shows `height` rows.
fn moved(list: &List, motion: Motion, height: usize) -> Outcome<BigUint> {
    let less = |row: &BigUint, by: usize| row.checked_sub(&by.into()).unwrap_or_default();
    let from = list.row().or((list.cursor == Cursor::Unmoved).then_some(BigUint::ZERO));
    let to = match (motion, from) {
        (Motion::Last, _) => list.len.clone()?,
        (Motion::First, _) | (_, None) => BigUint::ZERO,
        (Motion::Up | Motion::Left, Some(row)) => less(&row, 1),
        (Motion::Down | Motion::Right, Some(row)) => row + 1_u8,
        (Motion::PageUp, Some(row)) => less(&row, height.max(1)),
        (Motion::PageDown, Some(row)) => row + height.max(1),
    };
    Ok(list.len.as_ref().map_or(to.clone(), |len| to.min(less(len, 1))))
}

impl App {
    pub(super) fn select(&mut self, vertex: Vertex) -> Outcome<()> {
        let scene = self.context().selecting(vertex)?;
        self.workspace.apply(scene);
        Ok(())
    }

    /// The list of a view, if it has one whose cursor can be put on any row.
    fn list(&self, view: View) -> Outcome<Option<List>> {
        let panel = Panel::new(&self.context(), view);
        let list = panel.page.list().filter(|list| !matches!(list.cursor, Cursor::Selection(_)));
        panel.missing.clone().filter(|_| list.is_none()).map_or(Ok(list.cloned()), Err)
    }

    pub(super) fn put_cursor(&mut self, view: View, row: BigUint) {
        self.workspace.scene.viewpoint.rows.insert(view, row);
    }

    pub(super) fn click_row(&mut self, view: View, row: BigUint) {
        if let Ok(Some(_)) = self.list(view) {
            self.put_cursor(view, row);
        }
    }

    pub(super) fn go(&mut self, motion: Motion) -> Outcome<()> {
        let view = self.workspace.view();
        let own = (view.spec().moved)(&self.context(), motion)?;
        if let Some(scene) = own {
            self.workspace.apply(scene);
            return Ok(());
        }
        let scroll = self.drawn.scrolls.entry(view).or_default();
        if motion.is_sideways() || motion == Motion::First {
            scroll.left = motion.among(Some(scroll.left), scroll.last_left + 1);
        }
        let scroll = scroll.clone();
        match self.list(view) {
            _ if motion.is_sideways() => {}
            // From a row that cannot be shown, the way back must stay open.
            Err(_) if motion == Motion::First => {
                drop(self.workspace.scene.viewpoint.rows.remove(&view));
            }
            list => {
                let line = || Ok(motion.among(Some(scroll.line), scroll.last_line + 1).into());
                let row = list?.map_or_else(line, |list| moved(&list, motion, scroll.height))?;
                self.put_cursor(view, row);
            }
        }
        Ok(())
    }

    /// Takes the row under the cursor, or else starts to edit the text that is on view.
    pub(super) fn choose(&mut self) -> Outcome<()> {
        match (self.workspace.view(), &self.workspace.view().spec().choice) {
            (_, Some(choice)) => {
                let scene = (choice.apply)(&self.context())?;
                self.workspace.apply(scene);
            }
            (View::Editor, None) => drop(self.edit()?),
            _ => self.dialogs.say("There is nothing to take here. Ctrl-A edits the input."),
        }
        Ok(())
    }

    fn row_numbered(list: &List, number: &str) -> Outcome<BigUint> {
        let number = number.replace([',', ' ', '_'], "").parse::<BigUint>().ok();
        let Some(number) = number.filter(|number| number.bits() > 0) else {
            return refuse("A row is a whole number from 1.");
        };
        // Where the count is still running, the row is sought without it.
        match list.len.as_ref().ok().filter(|len| number > **len) {
            Some(len) => refuse(format!("The last row is {}.", grouped(len))),
            None => Ok(number - 1_u8),
        }
    }

    /// Whether a search goes through rows, and not through the names of the vertices.
    pub(super) fn has_rows(&self) -> bool {
        matches!(self.list(self.workspace.view()), Ok(Some(_)))
    }

    /// Goes to the row `#12`, or to the next that has some words, or to the vertex with a name.
    pub(super) fn find(&mut self, query: &str) -> Outcome<()> {
        let (view, is_again) = (self.workspace.view(), query == self.workspace.last_search);
        match (self.list(view)?, query.strip_prefix('#')) {
            (Some(list), Some(number)) => self.put_cursor(view, Self::row_numbered(&list, number)?),
            (Some(ref list @ List { rows: Some(ref rows), .. }), None) => {
                let from = list.row().unwrap_or_default() + u8::from(is_again);
                let found = rows.search(&self.worker, query, from)?;
                self.put_cursor(
                    view,
                    found.map_or_else(|| refuse(format!("No row has {query}.")), Ok)?,
                );
            }
            _ => {
                let named = self.context().results.vertices_named(query)?;
                self.workspace.scene.viewpoint.folded.clear();
                named.first().map_or(Ok(()), |&vertex| self.select(vertex))?;
            }
        }
        self.workspace.last_search = query.into();
        Ok(())
    }
}
