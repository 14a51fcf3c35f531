//! Koszul complexes, their expansion, and the collapse of one onto the other.

mod collapse;

pub use collapse::{Collapse, CollapseStep};

use crate::complex::complement;
use crate::ideal::check_length;
use crate::ideal::monomial::divides;
use crate::polarization::{first_vertices, level_names};
use crate::rows::Rows;
use crate::{MonomialIdeal, Power, Progress, Result, SimplicialComplex, Vertex};

/// The upper Koszul complex at the multidegree `at`: the sets σ with x^at / `x_σ` in the ideal.
///
/// Its ground set is the variables. Each generator that divides x^at gives one face, so the cost
/// is the number of generators times the number of variables.
///
/// ```
/// use depolar::{Progress, formats, koszul::koszul_complex};
///
/// let ideal = formats::parse_ideal("x^2, y^3, z")?;
/// let complex = koszul_complex(&ideal, &ideal.lcm(), &Progress::new())?;
/// assert_eq!(formats::parse("{x,y}, {x,z}, {y,z}")?, complex.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn koszul_complex(
    ideal: &MonomialIdeal,
    at: &[u32],
    progress: &Progress,
) -> Result<SimplicialComplex> {
    check_length(at, ideal.variables())?;
    let present = at.iter().filter(|&&exponent| exponent > 0).count();
    let divisors = || ideal.generators().filter(|generator| divides(generator, at));
    progress.afford(
        divisors().map(|generator| present - generator.len()).sum(),
        2 * size_of::<Vertex>(),
    )?;
    let mut faces = Rows::default();
    for generator in divisors() {
        let full =
            generator.iter().filter(|p| p.exponent == at[p.variable as usize]).map(|p| p.variable);
        faces.push(complement(full, at.len()).filter(|&variable| at[variable as usize] > 0));
        progress.afford(faces.bytes(), 1)?;
    }
    SimplicialComplex::from_rows(ideal.variables().clone(), faces, progress)
}

/// The expanded Koszul complex, which has a vertex `x_j` for each power of `x` in the span.
///
/// At the lcm it is isomorphic to the Koszul complex of the polarization, on the vertices that
/// occur; and it collapses onto a copy of the Koszul complex.
///
/// ```
/// use depolar::{Progress, formats, koszul::Expansion};
///
/// let ideal = formats::parse_ideal("x^3y, xy^2")?;
/// let expansion = Expansion::new(&ideal, &ideal.lcm(), &Progress::new())?;
/// assert_eq!(formats::parse("{x_1,x_2}, {y_1}")?, expansion.complex().clone().into());
/// // The gcd is xy, so x_1 here is the second power of x in the polarization.
/// assert_eq!(expansion.polarized(0).exponent, 2);
/// assert_eq!(expansion.collapse().count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expansion {
    complex: SimplicialComplex,
    gcd: Vec<u32>,
    /// The first vertex of each variable, and the number of vertices.
    starts: Vec<Vertex>,
}

impl Expansion {
    /// The expansion at `at`, built from the generators that divide x^at, with the span taken
    /// from their gcd up to `at`. Each gives one facet.
    pub fn new(ideal: &MonomialIdeal, at: &[u32], progress: &Progress) -> Result<Self> {
        let variables = ideal.variables();
        check_length(at, variables)?;
        let divisors = ideal.generators().filter(|g| divides(g, at)).map(|g| g.iter().copied());
        let part = MonomialIdeal::from_minimal(variables.clone(), divisors.collect());
        let gcd = part.gcd();
        let span: Vec<u32> = at.iter().zip(&gcd).map(|(at, gcd)| at - gcd).collect();
        let mut starts = first_vertices(&span)?;
        starts.push(span.iter().sum());

        let mut facets = Rows::default();
        for generator in part.generators() {
            let exponents = crate::exponents(generator, at.len());
            facets.push(
                (0..at.len()).flat_map(|v| starts[v] + (exponents[v] - gcd[v])..starts[v + 1]),
            );
            progress.afford(facets.bytes(), 1)?;
        }
        let complex = SimplicialComplex::from_facets(level_names(variables, &span), facets);
        Ok(Self { complex, gcd, starts })
    }

    /// The expanded complex.
    pub fn complex(&self) -> &SimplicialComplex {
        &self.complex
    }

    /// The isomorphism: the variable and level, in the polarization, of a vertex.
    ///
    /// # Panics
    /// If the vertex is not in the ground set.
    pub fn polarized(&self, vertex: Vertex) -> Power {
        let variable = self.starts.partition_point(|&start| start <= vertex) - 1;
        Power::new(variable as u32, vertex - self.starts[variable] + 1 + self.gcd[variable])
    }

    /// The last vertex of the same variable. These vertices carry the copy of the Koszul complex.
    ///
    /// # Panics
    /// If the vertex is not in the ground set.
    pub fn top(&self, vertex: Vertex) -> Vertex {
        self.starts[self.polarized(vertex).variable as usize + 1] - 1
    }

    /// The elementary collapses onto the copy of the Koszul complex, lazily.
    pub fn collapse(&self) -> Collapse<'_> {
        Collapse::new(self)
    }
}
