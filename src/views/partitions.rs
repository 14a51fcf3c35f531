//! Making a chain partition the chosen one.

use super::context::Context;
use super::scene::Scene;
use crate::ChainPartition;
use crate::formats::write;
use crate::results::worker::{Outcome, refuse};

/// The chains as the user would type them.
pub fn spelled(partition: &ChainPartition) -> String {
    write::chains(partition.chains(), partition.poset().polarization().vertices())
}

/// The scene with these chains.
pub fn choosing(cx: &Context, partition: &ChainPartition) -> Scene {
    // A tie order that was for another text would make these chains misfit too.
    let order_only = cx.results.varied(|choices| choices.chains.clear());
    let keeps_order = !matches!(order_only.chains_misfit(), Ok(Some(_)));
    let order = if keeps_order { cx.scene.order.clone() } else { String::new() };
    Scene { chains: spelled(partition), order, ..cx.scene.clone() }
}

/// The scene with the next partition in the list of all, or with the one before.
pub fn neighbour(cx: &Context, is_next: bool) -> Outcome<Scene> {
    let found = cx.results.ask(
        (cx.results.depolarization()?, is_next),
        |(chosen, is_next), progress| {
            let step =
                if is_next { ChainPartition::successor } else { ChainPartition::predecessor };
            Ok(step(chosen.partition(), progress)?)
        },
    )?;
    match &*found {
        Some(partition) => Ok(choosing(cx, partition)),
        None if is_next => refuse("This is the last partition: every chain is a single vertex."),
        None => refuse("This is the first partition."),
    }
}
