//! Choosing a search from the shape of an ideal.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::search::sparse::Sparse;
use super::search::sweep::Sweep;
use super::search::{Goal, Search, corners, dense, graph};
use super::walk::Walk;
use crate::ideal::ranks::Ranked;
use crate::rows::Rows;
use crate::{Power, Progress, Result};

/// A search for one connected block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Engine {
    Graph,
    Dense,
    Sparse,
    Corners,
    /// The components by the search that suits them, and then the sweep.
    Sweep,
    Faces,
}

impl Engine {
    /// `by_components` asks for the paper's route even where the boxes can be found at once.
    pub fn choose(ranked: &Ranked, goal: Goal, by_components: bool) -> Self {
        let general = if dense::fits(ranked) { Self::Dense } else { Self::Sparse };
        // With one rank for each variable, a component is a box.
        if ranked.most_levels() == 1 {
            return if graph::fits(ranked) { Self::Graph } else { general };
        }
        let deep = corners::fits(ranked)
            && (general == Self::Sparse || ranked.atoms() >= 3 * ranked.variables());
        match goal {
            Goal::Components if deep => Self::Corners,
            Goal::Transversals if by_components || deep && general == Self::Sparse => Self::Sweep,
            _ => general,
        }
    }

    pub fn build(
        self,
        ranked: &Arc<Ranked>,
        goal: Goal,
        progress: &Progress,
    ) -> Result<Box<dyn Search>> {
        Ok(match self {
            Self::Graph => graph::new(ranked, goal),
            Self::Dense => dense::new(ranked, goal),
            Self::Corners => corners::new(ranked),
            Self::Sparse | Self::Faces => Box::new(Sparse::new(ranked, goal)),
            Self::Sweep => {
                let search = Self::choose(ranked, Goal::Components, false).build(
                    ranked,
                    Goal::Components,
                    progress,
                )?;
                progress.stage("irreducible components", 0);
                let mut components = Rows::default();
                Walk::new(search, progress)?.stream(0, progress, |spans| {
                    components.push(spans.iter().map(|span| Power::new(span.variable, span.high)));
                    components.row_mut(components.len() - 1).sort_unstable();
                    progress.advance(1);
                    progress.afford(components.bytes(), 1).map(ControlFlow::Continue)
                })?;
                Box::new(Sweep::new(components, ranked.variables(), progress)?)
            }
        })
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Graph => "independent sets of a graph",
            Self::Dense => "hitting sets on bit sets",
            Self::Sparse => "hitting sets on sparse lists",
            Self::Corners => "corners of the staircase",
            Self::Sweep => "irreducible components swept into boxes",
            Self::Faces => "non-faces from the list of faces",
        })
    }
}
