//! Which chain gives a role its colour, and whether it belongs to the selected vertex.

use super::text::Role;
use crate::{ChainPartition, Vertex};

#[derive(Clone, Default)]
pub struct Colouring {
    /// None where the chains are not shown.
    pub partition: Option<ChainPartition>,
    pub selected: Option<Vertex>,
}

impl Colouring {
    /// The number of the role's colour, if it has that of a chain.
    pub fn colour(&self, role: Role) -> Option<usize> {
        match role {
            Role::Chain(chain) | Role::Colour(chain) => Some(chain),
            Role::Vertex(vertex) => {
                // A result that is being replaced may name vertices that are gone.
                let has_it = |own: &&ChainPartition| (vertex as usize) < own.poset().vertex_count();
                Some(self.partition.as_ref().filter(has_it)?.place(vertex).chain)
            }
            _ => None,
        }
    }

    /// Whether it is the selected vertex, or the chain of that vertex.
    pub fn is_selected(&self, role: Role) -> bool {
        self.selected.map(Role::Vertex).is_some_and(|selected| match role {
            Role::Chain(chain) => self.colour(selected) == Some(chain),
            _ => role == selected,
        })
    }
}
