//! Moving within a view: rows, vertices, folds and search.

use num_bigint::BigUint;

use super::App;
use super::cursor::counted_by;
use super::errands::Task;
use crate::Vertex;
use crate::experiments::Experiment;
use crate::formats::write::label;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::keymap::{Direction, Motion};
use crate::tui::panes::{self, list};
use crate::tui::worker::{Answer, refuse};

impl App {
    pub(super) fn select(&mut self, vertex: Vertex) -> Answer<()> {
        if let Some(name) = self.polarization()?.vertices().get(vertex as usize) {
            self.scene.select = label(name);
        }
        Ok(())
    }

    pub(super) fn go(&mut self, motion: Motion) -> Answer<()> {
        let view = self.view();
        if let Some(steer) = panes::kind(view).steer {
            return steer(self, motion)?.map_or(Ok(()), |vertex| self.select(vertex));
        }
        let (view, motion) = match (view, motion) {
            (View::Collapse | View::Algorithm | View::Products, Motion::Left) => {
                (counted_by(view), Motion::Up)
            }
            (View::Collapse | View::Algorithm | View::Products, Motion::Right) => {
                (counted_by(view), Motion::Down)
            }
            other => other,
        };
        self.cursors.update(view, |cursor| cursor.go(motion));
        if view == View::DualIdeal {
            self.cursors.update(View::Products, |cursor| cursor.go(Motion::First));
        }
        Ok(())
    }

    pub(super) fn cycle_vertex(&mut self, direction: Direction) -> Answer<()> {
        let (chosen, selected) = (self.depolarization()?, self.selected()?);
        let mut vertices: Vec<Vertex> = chosen.partition().chains().flatten().copied().collect();
        if direction == Direction::Backward {
            vertices.reverse();
        }
        let next =
            vertices.iter().position(|&vertex| Some(vertex) == selected).map_or(0, |at| at + 1);
        vertices.get(next).or(vertices.first()).map_or(Ok(()), |&vertex| self.select(vertex))
    }

    pub(super) fn fold(&mut self, direction: Direction) -> Answer<()> {
        let Some(vertex) = self.selected()? else { return self.go(Motion::First) };
        let poset = self.poset()?;
        let class = poset.class_of(vertex);
        if direction == Direction::Forward {
            self.folded.remove(&class);
        } else if poset.covers(class).is_empty() || !self.folded.insert(class) {
            self.go(Motion::Left)?;
        }
        Ok(())
    }

    pub(super) fn choose_row(&mut self) -> Answer<()> {
        let cursor = self.cursors.get(self.view());
        match self.view() {
            View::Partitions => {
                self.choose_partition(&panes::listed_partition(self, cursor.index())?);
            }
            View::DualIdeal => self.set_view(View::Products),
            View::Products => self.set_view(View::DualIdeal),
            View::Experiments => {
                if let Some(experiment) = Experiment::all().get(cursor.index()) {
                    self.set_view(View::DualFacets);
                    self.scene.zoom = false;
                    self.start_errand(Task::Generate(experiment.family));
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn go_to_row(&mut self, answer: &str) -> Answer<()> {
        let number = answer
            .replace([',', ' ', '_'], "")
            .parse::<BigUint>()
            .ok()
            .filter(|number| number.bits() > 0);
        let Some(number) = number else { return refuse("A row is a whole number from 1.") };
        let kind = panes::kind(self.view());
        let Some(list) = kind.list else { return refuse("This view has no numbered rows.") };
        // Where the count is still running, the row is sought without it.
        if let Ok(count) = list::count(self, &list(self)?)
            && number > *count
        {
            return refuse(format!("The last row is {}.", grouped(&*count)));
        }
        self.cursors
            .update(self.view(), |cursor| (cursor.row, cursor.to_end) = (number - 1_u8, false));
        Ok(())
    }

    /// Searches from the cursor, or from the row after it.
    pub(super) fn find(&mut self, query: &str, is_again: bool) -> Answer<()> {
        let view = self.view();
        match panes::kind(view).list {
            Some(list) => {
                let from = self.cursors.get(view).row + u8::from(is_again);
                let Some(row) = list::search(self, list(self)?, query, from)? else {
                    return refuse(format!("No row has {query}."));
                };
                self.cursors.update(view, |cursor| (cursor.row, cursor.to_end) = (row, false));
            }
            None => {
                if let Some(vertex) = self.vertex_named(query)? {
                    self.folded.clear();
                    self.select(vertex)?;
                }
            }
        }
        self.search = query.into();
        Ok(())
    }
}
