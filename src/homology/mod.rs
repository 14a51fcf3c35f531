//! Reduced simplicial homology, exactly, over ℤ, ℚ or a prime field.

mod coefficients;
mod elimination;
mod morse;
mod ring;
mod smith;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_bigint::BigUint;

pub use coefficients::{Coefficients, Field, Prime};

use crate::complex::faces::Faces;
use crate::complex::{complement, face_bound};
use crate::dual::{Method, Transversals};
use crate::koszul::koszul_complex;
use crate::rows::Rows;
use crate::{Core, Object, Progress, Result, SimplicialComplex};
use elimination::{Diagonal, Failure, MorseBoundary};
use morse::Matching;

/// One reduced homology group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The dimension i of H̃ᵢ, from −1.
    pub dimension: i64,
    /// The rank of the free part, or the dimension over the field.
    pub rank: u64,
    /// The invariant factors above 1, each dividing the next; none over a field.
    pub torsion: Vec<BigUint>,
}

/// The reduced homology of a complex.
///
/// ```
/// use depolar::homology::{Coefficients, Homology};
/// use depolar::{Progress, formats};
///
/// let plane = formats::parse("1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6")?;
/// let homology = Homology::of(&plane, Coefficients::Integers, &Progress::new())?;
/// let [group] = homology.groups() else { panic!() };
/// assert_eq!((group.dimension, group.rank, &group.torsion[..]), (1, 0, &[2_u8.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homology {
    over: Coefficients,
    groups: Vec<Group>,
}

impl Homology {
    /// The homology of Δ: the complex itself, or the Koszul complex of the ideal's polarization.
    ///
    /// A complex with large facets is replaced by its core, its nerve or its Alexander dual for
    /// as long as that leaves fewer faces. The faces are then listed and paired off by
    /// coreductions, in linear time; what remains goes to sparse elimination and the Smith form.
    pub fn of(object: &Object, over: Coefficients, progress: &Progress) -> Result<Self> {
        match object {
            Object::Complex(complex) => Self::of_complex(complex, over, progress),
            Object::Ideal(ideal) => {
                Self::of_complex(&koszul_complex(ideal, &ideal.lcm(), progress)?, over, progress)
            }
        }
    }

    /// The homology of Δ^∨, from that of Δ by Alexander duality.
    pub fn of_dual(object: &Object, over: Coefficients, progress: &Progress) -> Result<Self> {
        let ground = object.ground_size();
        if ground == 0 {
            // Duality needs a vertex. Without one, the void complex and {∅} are each other's dual.
            return Ok(Self::new(
                over,
                [Group { dimension: -1, rank: 1 - object.size() as u64, torsion: Vec::new() }],
            ));
        }
        Ok(Self::of(object, over, progress)?.dual(ground))
    }

    /// The coefficients.
    pub fn over(&self) -> Coefficients {
        self.over
    }

    /// The groups that are not zero, by increasing dimension.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    fn new(over: Coefficients, groups: impl IntoIterator<Item = Group>) -> Self {
        Self {
            over,
            groups: groups
                .into_iter()
                .filter(|group| group.rank > 0 || !group.torsion.is_empty())
                .collect(),
        }
    }

    /// H̃ᵢ(Δ^∨) is the cohomology of Δ in degree n − i − 3, whose torsion is that of one degree less.
    fn dual(&self, ground: u64) -> Self {
        let mut groups: BTreeMap<i64, Group> = BTreeMap::new();
        for group in &self.groups {
            let mirror = ground as i64 - 3 - group.dimension;
            groups.entry(mirror).or_default().rank = group.rank;
            groups.entry(mirror - 1).or_default().torsion.clone_from(&group.torsion);
        }
        Self::new(
            self.over,
            groups.into_iter().map(|(dimension, group)| Group { dimension, ..group }),
        )
    }

    fn of_complex(
        complex: &SimplicialComplex,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Self> {
        let is_cheap = |complex: &SimplicialComplex| {
            cost(complex) <= 256.0 * (complex.facets().len() + 8) as f64
        };
        if is_cheap(complex) {
            return Self::by_listing(complex, over, progress);
        }
        let core = Core::of(&complex.clone().into(), progress)?.complex;
        if !is_cheap(&core) {
            let worthwhile = cost(&core) / 2.0;
            let by_nerve = nerve_cost(&core);
            if let Some(dual) = small_dual(&core, progress)?
                && cost(&dual).min(nerve_cost(&dual)) < worthwhile.min(by_nerve)
            {
                let smaller =
                    if cost(&dual) <= nerve_cost(&dual) { dual } else { dual.nerve(progress)? };
                return Ok(
                    Self::of_complex(&smaller, over, progress)?.dual(core.vertices().len() as u64)
                );
            }
            if by_nerve < worthwhile {
                return Self::of_complex(&core.nerve(progress)?, over, progress);
            }
        }
        Self::by_listing(&core, over, progress)
    }

    fn by_listing(
        complex: &SimplicialComplex,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Self> {
        if complex.is_void() {
            return Ok(Self::new(over, []));
        }
        progress.stage("listing faces", 0);
        let faces = Faces::new(complex, progress)?;
        progress.stage("homology", faces.widest() as u64 + 1);
        let mut groups: Vec<Group> = Vec::new();
        let mut boundaries = Vec::new();
        let mut previous: Option<Matching> = None;
        for size in 0..=faces.widest() {
            progress.afford(faces.count(size + 1) * (size + 1) + boundaries.len(), 16)?;
            let above = faces.boundaries(size + 1, &boundaries);
            let gone = previous.as_ref().map_or(&[][..], |matching| &matching.partners);
            let matching = Matching::new(faces.count(size), gone, &above, size + 1, progress)?;
            let mut rank = matching.critical.len();
            if let (Some(lower), Some(below)) = (&previous, groups.last_mut()) {
                let map = MorseBoundary {
                    lower,
                    boundaries: &boundaries,
                    width: size,
                    critical_uppers: &matching.critical,
                };
                let diagonal = diagonal(&map, over, progress)?;
                rank -= diagonal.rank;
                below.rank -= diagonal.rank as u64;
                if over == Coefficients::Integers {
                    below.torsion = diagonal.torsion;
                }
            }
            groups.push(Group {
                dimension: size as i64 - 1,
                rank: rank as u64,
                torsion: Vec::new(),
            });
            (boundaries, previous) = (above, Some(matching));
            progress.advance(1);
        }
        Ok(Self::new(over, groups))
    }
}

/// Over ℤ and ℚ, machine words are tried first and unbounded integers if they overflow.
fn diagonal(map: &MorseBoundary, over: Coefficients, progress: &Progress) -> Result<Diagonal> {
    let mut attempt = match over.field() {
        Field::Finite(prime) => map.diagonal(&ring::Modular(prime.get().into()), progress),
        Field::Rationals => map.diagonal(&ring::Words, progress),
    };
    loop {
        match attempt {
            Ok(diagonal) => return Ok(diagonal),
            Err(Failure::Stopped(error)) => return Err(error),
            Err(Failure::Overflow) => attempt = map.diagonal(&ring::Integers, progress),
        }
    }
}

fn cost(complex: &SimplicialComplex) -> f64 {
    face_bound(complex.facets().map(<[_]>::len))
}

/// The nerve has the homotopy type of the complex only if that has a vertex.
fn nerve_cost(complex: &SimplicialComplex) -> f64 {
    if complex.rows().widest() == 0 {
        f64::INFINITY
    } else {
        face_bound(complex.degrees().into_iter())
    }
}

/// Δ^∨, unless it has many more facets than Δ.
fn small_dual(
    complex: &SimplicialComplex,
    progress: &Progress,
) -> Result<Option<SimplicialComplex>> {
    let ground = complex.vertices();
    let most = (16 * (complex.facets().len() + 64)).min(20_000_000 / ground.len().max(1));
    let mut facets = Rows::default();
    Transversals::new(&complex.clone().into(), Method::Auto, progress)?.for_each(
        &BigUint::ZERO,
        progress,
        |set| {
            facets.push(complement(set.iter().copied(), ground.len()));
            if facets.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        },
    )?;
    Ok((facets.len() <= most).then(|| SimplicialComplex::from_facets(ground.clone(), facets)))
}
