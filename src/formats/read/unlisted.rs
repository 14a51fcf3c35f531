//! Objects whose facets or generators are listed only when someone asks for them.
//!
//! The independence complex of a 9×9 grid has millions of facets, and 144 minimal non-faces. Its
//! homology and the invariants of its rings come from those.

use std::sync::Arc;

use super::functions::{Arguments, Function};
use crate::compute::homology::{Coefficients, Homology};
use crate::{FVector, MonomialIdeal, Names, Object, Polarization, Progress, Quotient, Result};

/// On up to so many vertices, an object is listed at once.
const FEW_VERTICES: usize = 24;
const FEW_NONFACES: usize = 2000;

/// Whether something is an ideal or a complex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Ideal,
    Complex,
}

/// The result of a call that has not been made.
#[derive(Debug)]
pub(crate) struct Unlisted {
    pub kind: Kind,
    /// A squarefree ideal in its names: the minimal non-faces of a complex, or the Alexander dual
    /// of an ideal.
    pub dual: MonomialIdeal,
    function: &'static Function,
    argument: Object,
}

impl Unlisted {
    /// None unless the call is one whose result is a large dual of something at hand.
    pub fn new(
        function: &'static Function,
        arguments: &[Object],
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let [argument] = arguments else { return Ok(None) };
        let vertices = argument.names().len();
        let (kind, dual) = match (function.name, argument) {
            _ if vertices <= FEW_VERTICES => return Ok(None),
            ("independence_complex", Object::Complex(graph)) => {
                (Kind::Complex, graph.edges_as_ideal(progress)?)
            }
            ("clique_complex", Object::Complex(graph))
                if argument.size() >= vertices.pow(2) / 4 =>
            {
                (Kind::Complex, graph.complement(progress)?.edges_as_ideal(progress)?)
            }
            ("cover_ideal", Object::Complex(graph)) => (Kind::Ideal, graph.edge_ideal(progress)?),
            ("stanley_reisner", Object::Ideal(ideal)) if ideal.is_squarefree() => {
                (Kind::Complex, ideal.clone())
            }
            _ => return Ok(None),
        };
        let is_proper = !dual.is_zero() && !dual.is_unit();
        // Very many non-faces leave few facets, which are then the shorter description.
        let is_short = dual.rows().len() <= FEW_NONFACES.max(vertices.pow(2) / 8);
        Ok((is_proper && is_short).then(|| Self {
            kind,
            dual,
            function,
            argument: argument.clone(),
        }))
    }

    /// Makes the call.
    pub fn list(&self, progress: &Progress) -> Result<Object> {
        self.function.build(&Arguments::of(vec![self.argument.clone()]), progress)
    }

    /// The minimal non-faces of Δ. That of an ideal has only the variables that occur in it.
    pub fn nonfaces(&self, progress: &Progress) -> Result<MonomialIdeal> {
        match self.kind {
            Kind::Complex => Ok(self.dual.clone()),
            Kind::Ideal => Polarization::new(self.dual.clone())?.ideal(progress),
        }
    }
}

/// An input, in the form in which the text gave it. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) enum Given {
    Listed(Object),
    Unlisted(Arc<Unlisted>),
}

impl Given {
    /// The object, listed now if need be.
    pub fn object(&self, progress: &Progress) -> Result<Object> {
        match self {
            Self::Listed(object) => Ok(object.clone()),
            Self::Unlisted(unlisted) => unlisted.list(progress),
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Listed(object) => object.into(),
            Self::Unlisted(unlisted) => unlisted.kind,
        }
    }

    pub fn names(&self) -> &Names {
        match self {
            Self::Listed(object) => object.names(),
            Self::Unlisted(unlisted) => unlisted.dual.variables(),
        }
    }

    /// As [`Object::ground_size`].
    pub fn ground_size(&self) -> u64 {
        match self {
            Self::Listed(object) => object.ground_size(),
            Self::Unlisted(unlisted) if unlisted.kind == Kind::Complex => self.names().len() as u64,
            Self::Unlisted(unlisted) => Object::from(unlisted.dual.clone()).ground_size(),
        }
    }

    /// R/I.
    pub fn ring(&self) -> Quotient {
        match self {
            Self::Listed(object) => Quotient::of(object),
            Self::Unlisted(unlisted) => Quotient::of_dual(&unlisted.dual),
        }
    }

    /// k\[Δ\].
    pub fn face_ring(&self, progress: &Progress) -> Result<Quotient> {
        Ok(match self {
            Self::Listed(Object::Complex(complex)) => Quotient::stanley_reisner(complex),
            Self::Listed(ideal) => {
                Quotient::of_dual(&Polarization::new(ideal.clone())?.ideal(progress)?)
            }
            Self::Unlisted(unlisted) => Quotient::of(&unlisted.nonfaces(progress)?.into()),
        })
    }

    /// The f-vector of Δ.
    pub fn f_vector(&self, progress: &Progress) -> Result<FVector> {
        match self {
            Self::Listed(object) => FVector::of(object, progress),
            Self::Unlisted(unlisted) => {
                FVector::of_nonfaces(&unlisted.nonfaces(progress)?, progress)
            }
        }
    }

    /// The homology of Δ, from its non-faces unless they are too many.
    pub fn homology(&self, over: Coefficients, progress: &Progress) -> Result<Homology> {
        if let Self::Unlisted(unlisted) = self
            && let Some(homology) =
                Homology::of_nonfaces(&unlisted.nonfaces(progress)?, over, progress)?
        {
            return Ok(homology);
        }
        Homology::of(&self.object(progress)?, over, progress)
    }

    /// Whether it was listed as a graph.
    pub fn is_graph(&self) -> bool {
        matches!(self, Self::Listed(Object::Complex(complex)) if complex.is_graph())
    }
}

impl From<Object> for Given {
    fn from(object: Object) -> Self {
        Self::Listed(object)
    }
}

impl From<&Object> for Kind {
    fn from(object: &Object) -> Self {
        match object {
            Object::Ideal(_) => Self::Ideal,
            Object::Complex(_) => Self::Complex,
        }
    }
}

impl From<&Given> for Kind {
    fn from(given: &Given) -> Self {
        given.kind()
    }
}
