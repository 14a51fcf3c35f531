//! The inclusion order on the distinct sets Cᵢ.

use rustc_hash::FxHashMap;

use crate::bits::{Bits, SparseBits};
use crate::ideal::ranks::Ranked;
use crate::parallel::in_parts;
use crate::{Limit, MonomialIdeal, Object, Progress, Result, SimplicialComplex};

/// The classes of vertices with equal Cᵢ, numbered so that smaller sets come first.
#[derive(Debug)]
pub(super) struct Order {
    /// Consecutive vertices that are known to share a class, in order of vertex.
    pub runs: Vec<Run>,
    /// For each class, the classes strictly above it.
    pub above: Vec<SparseBits>,
    /// The classes from here on are single vertices in no generator, which have no Cᵢ.
    pub first_free: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub class: u32,
    pub length: u32,
}

impl Order {
    pub fn new(object: &Object, progress: &Progress) -> Result<Self> {
        progress.stage("support poset", object.size() as u64);
        match object {
            Object::Ideal(ideal) => Self::of_ideal(ideal, progress),
            Object::Complex(complex) => Self::of_complex(complex, progress),
        }
    }

    /// Cᵢ is the intersection of the generators at i. Exponents between two that occur give the
    /// same set, so the work is done on ranks.
    fn of_ideal(ideal: &MonomialIdeal, progress: &Progress) -> Result<Self> {
        let ranked = Ranked::new(ideal.rows().clone(), ideal.variables().len());
        let variables = 0..ranked.variables() as u32;
        let pairs = variables.clone().map(|v| u64::from(ranked.levels(v)).pow(2) / 2).sum::<u64>();
        Limit::COMPARABLE_PAIRS.check(pairs)?;

        let mut parts = in_parts(ranked.generators.len(), |range| {
            let (mut below, mut set) = (Intersections::new(ranked.atoms()), SparseBits::default());
            let size = range.len() as u64;
            for generator in range.map(|index| &ranked.generators[index]) {
                set.clear();
                ranked.polarized(generator).for_each(|atom| set.push(atom as u32));
                below.meet(
                    &set,
                    generator.iter().map(|p| ranked.atom(p.variable, p.exponent)),
                    progress,
                )?;
            }
            progress.advance(size);
            Ok(below)
        })?;
        let mut below = parts.swap_remove(0);
        for (atom, set) in parts.iter().flat_map(|part| part.sets.iter().enumerate()) {
            below.meet(set, (set.size() > 0).then_some(atom).into_iter(), progress)?;
        }
        for atom in variables.flat_map(|variable| ranked.atoms_of(variable).skip(1).rev()) {
            let set = below.sets[atom].clone();
            below.meet(&set, [atom - 1].into_iter(), progress)?;
        }

        let (class_of, representatives) = classes(&below.sets, SparseBits::size, |_| true)?;
        let mut above = vec![SparseBits::default(); representatives.len()];
        for (class, &atom) in (0..).zip(&representatives) {
            progress.check()?;
            let lower = below.sets[atom].elements().map(|atom| class_of[atom as usize]);
            lower
                .filter(|&lower| lower != class)
                .for_each(|lower| above[lower as usize].push(class));
        }
        let run = |(atom, class): (crate::Power, u32)| {
            let exponent = |rank| ranked.exponent(atom.variable, rank);
            Run { class, length: exponent(atom.exponent) - exponent(atom.exponent - 1) }
        };
        let runs = ranked.atom_list().zip(class_of).map(run).collect();
        Ok(Self { runs, first_free: above.len(), above })
    }

    /// The vertices above i are the intersection of the facets at i, so the complements of the
    /// facets are never formed.
    fn of_complex(complex: &SimplicialComplex, progress: &Progress) -> Result<Self> {
        let mut stars = Intersections::new(complex.vertices().len());
        for facet in complex.facets() {
            stars.meet(
                &facet.iter().copied().collect(),
                facet.iter().map(|&v| v as usize),
                progress,
            )?;
            progress.advance(1);
        }
        let degrees = complex.degrees();
        let bound = |vertex: usize| degrees[vertex] < complex.facets().len();
        // A vertex in no face keeps the empty set here, and lies below all others.
        let depth = |set: &SparseBits| if set.size() == 0 { 0 } else { usize::MAX - set.size() };
        let (mut class_of, representatives) = classes(&stars.sets, depth, bound)?;

        let first_free = representatives.len();
        let mut above = Vec::with_capacity(first_free);
        for (class, &vertex) in (0..).zip(&representatives) {
            progress.check()?;
            let mut upper: Vec<u32> = if degrees[vertex] == 0 {
                (0..first_free as u32).collect()
            } else {
                let members = stars.sets[vertex].elements().map(|v| v as usize);
                members.filter(|&v| bound(v)).map(|v| class_of[v]).collect()
            };
            upper.sort_unstable();
            above.push(upper.into_iter().filter(|&upper| upper != class).collect());
        }
        for vertex in (0..degrees.len()).filter(|&v| !bound(v)) {
            class_of[vertex] = above.len() as u32;
            above.push(SparseBits::default());
        }
        let runs = class_of.into_iter().map(|class| Run { class, length: 1 }).collect();
        Ok(Self { runs, above, first_free })
    }

    /// The number of vertices in a longest chain.
    pub fn height(&self) -> u64 {
        let mut longest = vec![0; self.above.len()];
        self.runs.iter().for_each(|run| longest[run.class as usize] += u64::from(run.length));
        for (class, above) in self.above.iter().enumerate().rev() {
            longest[class] +=
                above.elements().map(|upper| longest[upper as usize]).max().unwrap_or(0);
        }
        longest.into_iter().max().unwrap_or(0)
    }

    /// The classes that cover one, in increasing order.
    pub fn covers(&self, class: usize) -> Vec<u32> {
        let mut higher = Vec::empty(self.above.len());
        let mut covers = Vec::new();
        for upper in self.above[class].elements() {
            if !higher.has(upper as usize) {
                covers.push(upper);
                self.above[upper as usize].add_to(&mut higher);
            }
        }
        covers
    }
}

/// A running intersection for each element; empty until the first set is met.
struct Intersections {
    sets: Vec<SparseBits>,
    dense: Vec<u64>,
    words: usize,
}

impl Intersections {
    fn new(size: usize) -> Self {
        Self { sets: vec![SparseBits::default(); size], dense: Vec::empty(size), words: 0 }
    }

    /// Intersects with `set` at each of `keys`, all of which it contains.
    fn meet(
        &mut self,
        set: &SparseBits,
        keys: impl Iterator<Item = usize>,
        progress: &Progress,
    ) -> Result<()> {
        set.add_to(&mut self.dense);
        for key in keys {
            if self.sets[key].words().is_empty() {
                self.words += set.words().len();
                progress.afford(self.words, 3 * size_of::<crate::bits::Word>())?;
                self.sets[key] = set.clone();
            } else {
                self.sets[key].intersect(&self.dense);
            }
        }
        set.remove_from(&mut self.dense);
        progress.check()
    }
}

/// Groups the `wanted` elements by equal sets, in order of `depth` and then of first element.
/// Returns the class of each element and the first element of each class.
fn classes(
    sets: &[SparseBits],
    depth: impl Fn(&SparseBits) -> usize,
    wanted: impl Fn(usize) -> bool,
) -> Result<(Vec<u32>, Vec<usize>)> {
    let mut elements: Vec<usize> = (0..sets.len()).filter(|&i| wanted(i)).collect();
    elements.sort_by_cached_key(|&i| depth(&sets[i]));
    let mut known = FxHashMap::default();
    let (mut class_of, mut representatives) = (vec![0; sets.len()], Vec::new());
    for element in elements {
        class_of[element] = *known.entry(&sets[element]).or_insert_with(|| {
            representatives.push(element);
            representatives.len() as u32 - 1
        });
    }
    Limit::COMPARABLE_PAIRS
        .check(representatives.iter().map(|&i| sets[i].size()).sum::<usize>())?;
    Ok((class_of, representatives))
}
