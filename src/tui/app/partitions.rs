//! Going from one chain partition to another.

use itertools::Itertools;

use super::state::App;
use crate::formats::write;
use crate::results::worker::{Outcome, refuse};
use crate::views::View;
use crate::views::partitions::{choosing, spelled};
use crate::{ChainPartition, Vertex};

impl App {
    pub(super) fn choose_partition(&mut self, partition: &ChainPartition) {
        let scene = choosing(&self.context(), partition);
        self.workspace.apply(scene);
    }

    /// The selected vertex, or else the first, which then becomes selected.
    pub(super) fn vertex_to_move(&mut self) -> Outcome<Vertex> {
        let first = self
            .context()
            .results
            .depolarization()?
            .partition()
            .chains()
            .next()
            .map(|chain| chain[0]);
        let Some(vertex) = self.context().selected()?.or(first) else {
            return refuse("There are no vertices.");
        };
        self.select(vertex).map(|()| vertex)
    }

    /// Cuts before the selected vertex, or after it if it is the first.
    pub(super) fn split(&mut self) -> Outcome<()> {
        let (vertex, chosen) = (self.vertex_to_move()?, self.context().results.depolarization()?);
        let place = chosen.partition().place(vertex);
        let chain = chosen.partition().chain(place.chain);
        let Some(&after) = chain.get((place.level as usize - 1).max(1)) else {
            return refuse("This chain is a single vertex.");
        };
        self.choose_partition(&chosen.partition().split_below(after)?);
        Ok(())
    }

    pub(super) fn pin_partition(&mut self) -> Outcome<()> {
        let chains = spelled(self.context().results.depolarization()?.partition());
        let unpins = chains == self.workspace.scene.pinned;
        self.workspace.change(|scene| scene.pinned = if unpins { String::new() } else { chains });
        self.workspace.go_to(View::Chains);
        if !unpins {
            self.dialogs
                .say("Kept. Now go to another partition; C k on these same chains lets them go.");
        }
        Ok(())
    }

    /// Swaps the selected vertex with the next of its class, or the last with the one before.
    pub(super) fn swap_tie(&mut self) -> Outcome<()> {
        let (vertex, chosen) = (self.vertex_to_move()?, self.context().results.depolarization()?);
        let poset = chosen.partition().poset();
        let tied = poset.classes().filter(|class| class.len() > 1);
        let mut classes = tied.map(<[Vertex]>::to_vec).collect_vec();
        let Some(class) = classes.iter_mut().find(|class| class.contains(&vertex)) else {
            return refuse("No other vertex has the same set C, so there is no tie to break.");
        };
        let at =
            class.iter().position(|&member| member == vertex).unwrap_or(0).min(class.len() - 2);
        class.swap(at, at + 1);
        let order =
            write::chains([&classes.concat()[..]].into_iter(), poset.polarization().vertices());
        let fits = self.context().results.chains_misfit()?.is_none();
        self.workspace.change(|scene| {
            scene.order = order;
            scene.chains.retain(|_| fits);
        });
        Ok(())
    }
}
