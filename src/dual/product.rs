//! The boxes of a whole ideal: the products of the boxes of its independent blocks.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::engine::Engine;
use super::search::faces::NonFaces;
use super::search::{Goal, Search};
use super::walk::Walk;
use super::{Span, Unit};
use crate::ideal::blocks;
use crate::ideal::ranks::Ranked;
use crate::once::Once;
use crate::rows::Rows;
use crate::{ChainPartition, MonomialIdeal, Progress, Result, SimplicialComplex};

enum Source {
    Block { variables: Vec<u32>, ranked: Arc<Ranked>, engine: Engine },
    Complex { complex: SimplicialComplex, chains: Option<ChainPartition> },
}

/// One independent block. Nothing is searched until it is needed.
struct Part {
    source: Source,
    goal: Goal,
    walk: Once<Walk>,
    stored: Once<Rows<Span>>,
}

impl Part {
    fn new(source: Source, goal: Goal) -> Self {
        Self { source, goal, walk: Once::new(), stored: Once::new() }
    }

    fn walk(&self, progress: &Progress) -> Result<&Walk> {
        self.walk.get_or(progress, || {
            let search: Box<dyn Search> = match &self.source {
                Source::Block { ranked, engine, .. } => {
                    engine.build(ranked, self.goal, progress)?
                }
                Source::Complex { complex, chains } => {
                    Box::new(NonFaces::new(complex, chains.clone(), self.goal, progress)?)
                }
            };
            Walk::new(search, progress)
        })
    }

    /// The spans in the variables of the whole ideal.
    fn renamed(&self, spans: &[Span]) -> impl Iterator<Item = Span> {
        spans.iter().map(|&span| match &self.source {
            Source::Block { variables, .. } => {
                Span { variable: variables[span.variable as usize], ..span }
            }
            Source::Complex { .. } => span,
        })
    }

    fn stored(&self, progress: &Progress) -> Result<&Rows<Span>> {
        self.stored.get_or(progress, || {
            let mut boxes = Rows::default();
            self.walk(progress)?.stream(0, progress, |spans| {
                boxes.push(self.renamed(spans));
                progress.afford(boxes.bytes(), 1).map(ControlFlow::Continue)
            })?;
            Ok(boxes)
        })
    }
}

/// Disjoint boxes in a fixed order. The largest block is streamed and varies slowest; the boxes
/// of the others are stored.
pub(super) struct Product {
    /// None for the unit ideal, which has no box.
    parts: Option<Vec<Part>>,
}

impl Product {
    pub fn of_ideal(ideal: &MonomialIdeal, goal: Goal, choose: impl Fn(&Ranked) -> Engine) -> Self {
        let parts = (!ideal.is_unit()).then(|| {
            let mut blocks = blocks::split(ideal.rows(), ideal.variables().len());
            blocks.sort_by_key(|block| std::cmp::Reverse(block.generators.len()));
            let part = |block: blocks::Block| {
                let ranked = Arc::new(Ranked::new(block.generators, block.variables.len()));
                Part::new(
                    Source::Block { variables: block.variables, engine: choose(&ranked), ranked },
                    goal,
                )
            };
            blocks.into_iter().map(part).collect()
        });
        Self { parts }
    }

    pub fn of_faces(
        complex: SimplicialComplex,
        chains: Option<ChainPartition>,
        goal: Goal,
    ) -> Self {
        Self { parts: Some(vec![Part::new(Source::Complex { complex, chains }, goal)]) }
    }

    /// The searches in use, in words.
    pub fn strategy(&self) -> String {
        let parts = self.parts.as_deref().unwrap_or_default();
        let engine = |part: &Part| match part.source {
            Source::Block { engine, .. } => engine,
            Source::Complex { .. } => Engine::Faces,
        };
        let engines = parts.iter().map(engine).sorted().dedup().join(" and ");
        match parts.len() {
            0 => "no search is needed".into(),
            1 => engines,
            blocks => format!("{engines}, in {blocks} independent blocks"),
        }
    }

    pub fn count(&self, unit: Unit, progress: &Progress) -> Result<BigUint> {
        let Some(parts) = &self.parts else { return Ok(BigUint::ZERO) };
        parts.iter().map(|part| Ok(part.walk(progress)?.tally(progress)?.of(unit))).product()
    }

    /// Passes on the boxes from the one that holds item number `skip`. With each box goes the
    /// number of its items to pass over, which is zero after the first.
    pub fn stream(
        &self,
        skip: &BigUint,
        unit: Unit,
        progress: &Progress,
        mut visit: impl FnMut(&[Span], &BigUint) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let Some(parts) = &self.parts else { return Ok(()) };
        let Some((outer, inner)) = parts.split_first() else {
            return if skip.is_zero() { visit(&[], skip).map(drop) } else { Ok(()) };
        };
        let inner: Vec<&Rows<Span>> =
            inner.iter().map(|part| part.stored(progress)).try_collect()?;
        let totals: Vec<BigUint> =
            inner.iter().map(|boxes| boxes.iter().map(|b| unit.in_box(b)).sum()).collect();
        let per_item: BigUint = totals.iter().product();
        let (mut outer_skip, mut inner_skip) = skip.div_rem(&per_item);
        let walk = outer.walk(progress)?;
        let (first_task, before) = walk.seek(&outer_skip, unit);
        outer_skip -= before;

        let mut started = skip.is_zero();
        let mut choices = vec![0; inner.len()];
        let mut whole = Vec::new();
        walk.stream(first_task, progress, |spans| {
            if !started {
                let size = unit.in_box(spans);
                if size <= outer_skip {
                    outer_skip -= size;
                    return Ok(ControlFlow::Continue(()));
                }
                inner_skip += &outer_skip * &per_item;
                // Each item of the next block stands for this many in all.
                let mut weight = size * &per_item;
                for ((boxes, total), choice) in inner.iter().zip(&totals).zip(&mut choices) {
                    weight /= total;
                    loop {
                        let items = unit.in_box(&boxes[*choice]) * &weight;
                        if items > inner_skip {
                            weight = items;
                            break;
                        }
                        inner_skip -= items;
                        *choice += 1;
                    }
                }
                started = true;
            }
            loop {
                whole.clear();
                whole.extend(outer.renamed(spans));
                inner
                    .iter()
                    .zip(&choices)
                    .for_each(|(boxes, &choice)| whole.extend(&boxes[choice]));
                if visit(&whole, &inner_skip)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                inner_skip.set_zero();
                let Some(turned) = (0..inner.len()).rfind(|&i| choices[i] + 1 < inner[i].len())
                else {
                    choices.fill(0);
                    return Ok(ControlFlow::Continue(()));
                };
                choices[turned] += 1;
                choices[turned + 1..].fill(0);
                progress.check()?;
            }
        })
    }
}

impl Unit {
    fn in_box(self, spans: &[Span]) -> BigUint {
        match self {
            Self::Boxes => BigUint::one(),
            Self::Sets => super::box_size(spans),
        }
    }
}
