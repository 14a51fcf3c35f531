//! Moving within a view: rows, columns, vertices, folds and search.

use num_bigint::BigUint;

use super::state::App;
use crate::Vertex;
use crate::formats::ReadOptions;
use crate::formats::write::label;
use crate::results::worker::{Outcome, refuse};
use crate::session::{Scene, View};
use crate::support::limits::grouped;
use crate::tui::keys::{Direction, Motion};
use crate::tui::state::scroll::counted_by;
use crate::tui::views;
use crate::tui::views::objects;
use crate::tui::views::table::Shown;
use crate::tui::views::{list, partitions};

impl App {
    pub(super) fn select(&mut self, vertex: Vertex) -> Outcome<()> {
        let polarization = self.results().polarization()?;
        if let Some(name) = polarization.vertices().get(vertex as usize) {
            self.workspace.scene.select = label(name);
        }
        Ok(())
    }

    pub(super) fn go(&mut self, motion: Motion) -> Outcome<()> {
        let view = self.workspace.view();
        if let Some(select) = views::spec(view).select {
            let vertex = select(&self.context(), motion)?;
            return vertex.map_or(Ok(()), |vertex| self.select(vertex));
        }
        let scrolls = &mut self.workspace.navigation.scrolls;
        let is_stepped = matches!(view, View::Collapse | View::Algorithm | View::Products);
        let is_table = matches!(view, View::Table | View::Experiments);
        match motion {
            Motion::Left if is_stepped => scrolls.of(counted_by(view)).go(Motion::Up),
            Motion::Right if is_stepped => scrolls.of(counted_by(view)).go(Motion::Down),
            Motion::Left if is_table => {
                scrolls.of(view).column = scrolls.get(view).column.saturating_sub(1);
            }
            Motion::Right if is_table => scrolls.of(view).column += 1,
            _ => scrolls.of(view).go(motion),
        }
        // Another generator has other products.
        if view == View::DualIdeal
            || view == View::Products && matches!(motion, Motion::Left | Motion::Right)
        {
            scrolls.of(View::Products).go(Motion::First);
        }
        Ok(())
    }

    pub(super) fn cycle_vertex(&mut self, direction: Direction) -> Outcome<()> {
        let (chosen, selected) = (self.results().depolarization()?, self.context().selected()?);
        let mut vertices: Vec<Vertex> = chosen.partition().chains().flatten().copied().collect();
        if direction == Direction::Backward {
            vertices.reverse();
        }
        let next =
            vertices.iter().position(|&vertex| Some(vertex) == selected).map_or(0, |at| at + 1);
        vertices.get(next).or(vertices.first()).map_or(Ok(()), |&vertex| self.select(vertex))
    }

    pub(super) fn fold(&mut self, direction: Direction) -> Outcome<()> {
        let Some(vertex) = self.context().selected()? else { return self.go(Motion::First) };
        let poset = self.results().poset()?;
        let (class, folded) = (poset.class_of(vertex), &mut self.workspace.navigation.folded);
        if direction == Direction::Forward {
            folded.remove(&class);
        } else if poset.covers(class).is_empty() || !folded.insert(class) {
            self.go(Motion::Left)?;
        }
        Ok(())
    }

    pub(super) fn choose_row(&mut self) -> Outcome<()> {
        match self.workspace.view() {
            View::Partitions => {
                let partition = partitions::current(&self.context())?;
                self.choose_partition(&partition);
            }
            View::DualIdeal => self.workspace.go_to(View::Products),
            View::Products => self.workspace.go_to(View::DualIdeal),
            View::Objects => {
                let objects = objects::names(&self.context())?;
                let row = self.workspace.navigation.scrolls.get(View::Objects).index();
                if row < objects.len() {
                    self.workspace.change(|scene| scene.pick = Some(objects.pick(row)));
                }
            }
            view @ (View::Table | View::Experiments) => {
                let shown = Shown::of(&self.context(), view)?;
                let (input, scene) = (shown.table.input(shown.row()), &self.workspace.scene);
                let mut opened = Scene::of_text(input.text, ReadOptions::default());
                if view == View::Table {
                    (opened.from, opened.sets, opened.table) =
                        (scene.from, scene.sets, shown.definition.clone());
                }
                self.visit_text(
                    Scene { pick: input.pick, ..opened },
                    &shown.table.label(shown.row()),
                );
                self.workspace.go_to(view.pane().views()[0]);
                self.workspace.scene.zoom = false;
            }
            _ => {}
        }
        Ok(())
    }

    fn put_cursor(&mut self, row: BigUint) {
        let view = self.workspace.view();
        let scroll = self.workspace.navigation.scrolls.of(view);
        (scroll.row, scroll.to_end) = (row, false);
    }

    pub(super) fn go_to_row(&mut self, answer: &str) -> Outcome<()> {
        let number = answer.replace([',', ' ', '_'], "").parse::<BigUint>().ok();
        let Some(number) = number.filter(|number| number.bits() > 0) else {
            return refuse("A row is a whole number from 1.");
        };
        let (cx, view) = (self.context(), self.workspace.view());
        let count = match views::spec(view).list {
            // Where the count is still running, the row is sought without it.
            Some(rows) => list::count(&cx, &rows(&cx)?).ok().map(|count| (*count).clone()),
            None if matches!(view, View::Table | View::Experiments) => {
                Some(Shown::of(&cx, view)?.table.len().into())
            }
            None => return refuse("This view has no numbered rows."),
        };
        if let Some(count) = count.filter(|count| number > *count) {
            return refuse(format!("The last row is {}.", grouped(count)));
        }
        self.put_cursor(number - 1_u8);
        Ok(())
    }

    /// Searches from the cursor, or from the row after it.
    pub(super) fn find(&mut self, query: &str, is_again: bool) -> Outcome<()> {
        let (cx, view) = (self.context(), self.workspace.view());
        if let Some(rows) = views::spec(view).list {
            let from = cx.scroll(view).row + u8::from(is_again);
            let Some(row) = list::search(&cx, rows(&cx)?, query, from)? else {
                return refuse(format!("No row has {query}."));
            };
            self.put_cursor(row);
        } else if let Some(vertex) = cx.results.vertex_named(query)? {
            self.workspace.navigation.folded.clear();
            self.select(vertex)?;
        }
        self.workspace.navigation.last_search = query.into();
        Ok(())
    }
}
