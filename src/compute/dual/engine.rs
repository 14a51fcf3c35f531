//! Choosing an engine from the shape of an ideal.

use std::fmt;
use std::sync::Arc;

use super::count::{independent, volume};
use super::goal::Goal;
use super::method::Method;
use super::search::lists::{self, Branching};
use super::search::sparse::Sparse;
use super::search::{corners, dense, graph};
use super::walker::Search;
use crate::objects::ideal::ranks::Ranked;

/// What lists the boxes of one block, and so fixes their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Engine {
    Graph,
    Dense,
    Sparse,
    Corners,
    /// The components by the search that suits them, and then the sweep.
    Sweep,
    Faces,
    Diagram,
}

impl Engine {
    /// The choice decides the order of the rows, so it must never change for a given input.
    pub fn choose(ranked: &Ranked, goal: Goal, method: Method) -> Self {
        if method == Method::Diagram {
            return Self::Diagram;
        }
        let general = if dense::fits(ranked) { Self::Dense } else { Self::Sparse };
        // With one rank for each variable, a component is a box.
        if ranked.most_levels() == 1 {
            return if graph::fits(ranked) { Self::Graph } else { general };
        }
        let deep = corners::fits(ranked)
            && (general == Self::Sparse || ranked.atoms() >= 3 * ranked.variables());
        match goal {
            Goal::Components if deep => Self::Corners,
            Goal::Transversals if method == Method::Depolarize => Self::Sweep,
            Goal::Transversals if deep && general == Self::Sparse => Self::Sweep,
            _ => general,
        }
    }

    /// The search that runs on the generators. For the sweep, it finds the components.
    pub fn first_search(self, ranked: &Arc<Ranked>, goal: Goal) -> Box<dyn Search> {
        match self {
            Self::Graph => graph::new(ranked, goal),
            Self::Dense => dense::new(ranked, goal),
            Self::Corners => corners::new(ranked),
            Self::Sparse | Self::Faces | Self::Diagram => self
                .on_lists(ranked, goal, Branching::AsSparse)
                .unwrap_or_else(|| Box::new(Sparse::new(ranked, goal))),
            Self::Sweep => Self::choose(ranked, Goal::Components, Method::Auto)
                .first_search(ranked, Goal::Components),
        }
    }

    /// The search on lists, where the generators are so many and so long that it beats the sparse one.
    fn on_lists(
        self,
        ranked: &Ranked,
        goal: Goal,
        branching: Branching,
    ) -> Option<Box<dyn Search>> {
        let is_faster = self == Self::Sparse && goal == Goal::Transversals && !dense::fits(ranked);
        // A sparse step touches only the generators of one atom, and a list copies them all.
        let powers = ranked.generators.items().len();
        let are_long = 24 * powers >= ranked.generators.len() * ranked.variables();
        (is_faster && are_long).then(|| lists::new(ranked, branching))?
    }

    /// Whether the search describes its subtrees, so that a diagram can guide it.
    pub fn can_be_guided(self) -> bool {
        matches!(self, Self::Graph | Self::Dense | Self::Sparse)
    }

    /// Whether a box may join several ranks of a variable. If not, the boxes are a diagram's paths.
    pub fn joins_ranks(self, ranked: &Ranked, goal: Goal) -> bool {
        matches!(self, Self::Dense | Self::Sweep)
            && goal == Goal::Transversals
            && ranked.most_levels() > 1
    }

    /// A search that lists faster than this engine does, in another order, if there is one.
    pub fn faster_search(self, ranked: &Ranked, goal: Goal) -> Option<Box<dyn Search>> {
        // A graph with a leaf depolarizes to an ideal that is no longer a graph.
        if self != Self::Graph && goal == Goal::Transversals && graph::fits(ranked) {
            return Some(graph::new(ranked, goal));
        }
        self.on_lists(ranked, goal, Branching::Fewest)
    }

    /// A search that counts the minimal transversals faster than this engine does, if there is one.
    pub fn faster_counter(self, ranked: &Ranked, needs_sizes: bool) -> Option<Box<dyn Search>> {
        (!needs_sizes)
            .then(|| independent::new(ranked))
            .flatten()
            .or_else(|| (!graph::fits(ranked)).then(|| volume::new(ranked)).flatten())
            .or_else(|| self.faster_search(ranked, Goal::Transversals))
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
            Self::Diagram => "a decision diagram",
        })
    }
}
