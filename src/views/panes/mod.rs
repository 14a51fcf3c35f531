//! The five panes, and the views of each.

use serde::{Deserialize, Serialize};

use super::spec::Spec;

/// Declares each view's module, its variant and its place, so that none of them can be left out.
macro_rules! panes {
    ($($pane:ident { $($view:ident in $file:ident,)+ })+) => {
        $($(mod $file;)+)+

        /// The names are part of the file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum View { $($($view,)+)+ }

        impl View {
            pub fn spec(self) -> &'static Spec {
                match self { $($(Self::$view => &$file::VIEW,)+)+ }
            }

            pub fn pane(self) -> Pane {
                match self { $($(Self::$view)|+ => Pane::$pane,)+ }
            }
        }

        impl Pane {
            /// The views of the pane, the usual one first.
            pub fn views(self) -> &'static [View] {
                match self { $(Self::$pane => &[$(View::$view),+],)+ }
            }
        }
    };
}

panes! {
    Input {
        Editor in input,
        Polarization in polarization,
        Betti in betti,
        Components in components,
        Table in table,
    }
    Poset {
        Tree in tree,
        Hasse in hasse,
    }
    Partition {
        Chains in chains,
        Partitions in partitions,
    }
    Complex {
        Summary in summary,
        Facets in facets,
        Cycles in cycles,
        Core in core,
        Koszul in koszul,
    }
    Dual {
        DualFacets in dual_facets,
        NonFaces in non_faces,
        DualIdeal in dual_ideal,
        Algorithm in algorithm,
    }
}

/// The names are part of the file format.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub enum Pane {
    #[default]
    Input,
    Poset,
    Partition,
    Complex,
    Dual,
}

impl Pane {
    pub const ALL: [Self; 5] =
        [Self::Input, Self::Poset, Self::Partition, Self::Complex, Self::Dual];

    /// The key that goes to it.
    pub fn number(self) -> u8 {
        self as u8 + 1
    }
}

impl View {
    /// Every view, pane by pane.
    pub fn all() -> impl Iterator<Item = Self> {
        Pane::ALL.into_iter().flat_map(Pane::views).copied()
    }

    pub fn is_first(self) -> bool {
        self == self.pane().views()[0]
    }
}
