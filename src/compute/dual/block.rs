//! The boxes of one block of an ideal, from whichever engine can give them soonest.
//!
//! One engine fixes their order. Counts may come from any, and a diagram may lead that engine to a
//! far row. Nothing is computed until it is needed, and what has been computed is kept.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::Zero;

use super::boxes::{BySize, Span, Unit};
use super::diagram::build;
use super::diagram::family::Diagram;
use super::diagram::guide::Reach;
use super::diagram::meter::Pause;
use super::engine::Engine;
use super::goal::Goal;
use super::race::{beside_any_order, beside_count, beside_stream, race};
use super::reader::{Place, Reader, Visit};
use super::search::faces::NonFaces;
use super::search::sweep::Sweep;
use super::walk::Walk;
use super::walker::Gauge;
use crate::objects::ideal::ranks::Ranked;
use crate::support::once::Once;
use crate::support::rows::Rows;
use crate::support::threads;
use crate::{ChainPartition, Power, Progress, Result, SimplicialComplex};

/// The sweep stores every component. Past this many components and powers in all, which would take
/// a budget of 32 GiB, the sparse search lists the boxes instead. The bound is fixed, since the
/// order of the rows must not depend on the budget.
const MOST_SWEPT: usize = 1 << 30;
/// A slow search with at most this many boxes is led to every one.
const MOST_FULLY_LED: usize = 1 << 17;

#[derive(Clone)]
pub(super) enum Input {
    /// `variables` gives the position in the whole ring of each variable of the block.
    Ideal {
        variables: Vec<u32>,
        ranked: Arc<Ranked>,
        engine: Engine,
    },
    Complex {
        complex: SimplicialComplex,
        chains: Option<ChainPartition>,
    },
}

/// What is asked of every block of an ideal.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub goal: Goal,
    /// Sets with more vertices are left out.
    pub max_size: usize,
    /// Whether other engines may help the one that lists.
    pub allows_help: bool,
    /// Whether a listing from the start may have any order.
    pub in_any_order: bool,
}

pub(super) struct Block {
    pub input: Input,
    request: Request,
    first_walk: Once<Walk>,
    /// The walk of the sweep, or of the search that replaces it.
    second_walk: Once<Walk>,
    is_too_large_to_sweep: AtomicBool,
    diagram: OnceLock<Diagram>,
    sets: OnceLock<BigUint>,
}

impl Block {
    pub fn new(input: Input, request: Request) -> Self {
        Self {
            input,
            request,
            first_walk: Once::new(),
            second_walk: Once::new(),
            is_too_large_to_sweep: AtomicBool::new(false),
            diagram: OnceLock::new(),
            sets: OnceLock::new(),
        }
    }

    pub fn engine(&self) -> Engine {
        match self.input {
            Input::Ideal { .. } if self.is_too_large_to_sweep.load(Relaxed) => Engine::Sparse,
            _ => self.chosen_engine(),
        }
    }

    pub fn chosen_engine(&self) -> Engine {
        match self.input {
            Input::Ideal { engine, .. } => engine,
            Input::Complex { .. } => Engine::Faces,
        }
    }

    pub fn bytes(&self) -> usize {
        let input = match &self.input {
            Input::Ideal { ranked, .. } => ranked.generators.bytes() / 2 + 16 * ranked.atoms(),
            Input::Complex { complex, .. } => complex.rows().bytes() / 2,
        };
        let walks = [&self.first_walk, &self.second_walk].into_iter().filter_map(Once::get);
        let diagram = self.diagram.get().map_or(0, Diagram::bytes);
        size_of::<Self>() + input + walks.map(Walk::bytes).sum::<usize>() + diagram
    }

    /// Whether its variables have the same numbers in the whole ideal.
    pub fn keeps_numbers(&self) -> bool {
        match &self.input {
            Input::Ideal { variables, .. } => {
                variables.iter().copied().eq(0..variables.len() as u32)
            }
            Input::Complex { .. } => true,
        }
    }

    /// The spans in the variables of the whole ideal.
    pub fn renamed(&self, spans: &[Span]) -> impl Iterator<Item = Span> {
        spans.iter().map(|&span| match &self.input {
            Input::Ideal { variables, .. } => {
                Span { variable: variables[span.variable as usize], ..span }
            }
            Input::Complex { .. } => span,
        })
    }

    fn first_walk(&self, progress: &Progress) -> Result<&Walk> {
        let Request { goal, max_size, .. } = self.request;
        self.first_walk.get_or(progress, || {
            let search = match &self.input {
                Input::Ideal { ranked, engine, .. } => engine.first_search(ranked, goal),
                Input::Complex { complex, chains } => {
                    Box::new(NonFaces::new(complex, chains.clone(), goal, progress)?)
                }
            };
            Walk::new(search, max_size, progress)
        })
    }

    /// The walk that lists the boxes.
    fn walk(&self, gauge: &Gauge, progress: &Progress) -> Result<&Walk> {
        let Input::Ideal { ranked, engine: Engine::Sweep, .. } = &self.input else {
            return self.first_walk(progress);
        };
        self.second_walk.get_or(progress, || {
            let search = match self.components(gauge, progress)? {
                Some(components) => Box::new(Sweep::new(components, ranked.variables(), progress)?),
                None => Engine::Sparse.first_search(ranked, self.request.goal),
            };
            Walk::new(search, self.request.max_size, progress)
        })
    }

    /// The components, unless they are too many to sweep.
    fn components(&self, gauge: &Gauge, progress: &Progress) -> Result<Option<Rows<Power>>> {
        progress.stage("irreducible components", 0);
        let mut components = Rows::default();
        let mut keep = |spans: &[Span], _: Place| {
            components.push(spans.iter().map(|span| Power::new(span.variable, span.high)));
            components.row_mut(components.len() - 1).sort_unstable();
            progress.advance(1);
            if self.request.allows_help && components.len() + components.items().len() > MOST_SWEPT
            {
                self.is_too_large_to_sweep.store(true, Relaxed);
                return Ok(ControlFlow::Break(()));
            }
            progress.afford(components.bytes(), 1).map(ControlFlow::Continue)
        };
        if self.engine() == Engine::Sweep {
            let visits = AtomicU64::new(0);
            let mut reader = Reader::new(&BigUint::ZERO, Unit::Boxes, &visits, &mut keep);
            self.first_walk(progress)?.stream(&mut reader, gauge, progress)?;
            reader.outcome.transpose()?;
        }
        Ok((self.engine() == Engine::Sweep).then_some(components))
    }

    /// The ideal, if other engines may help with it and the search is not over at once.
    fn needs_help(&self, progress: &Progress) -> Result<Option<&Ranked>> {
        let Input::Ideal { ranked, .. } = &self.input else { return Ok(None) };
        let needs_help = self.request.allows_help
            && !(self.first_walk(progress)?.is_short()
                && self.walk(&Gauge::default(), progress)?.is_short());
        Ok(needs_help.then_some(ranked))
    }

    /// The same walk. Beside the listing of the components, a diagram may show them to be too many.
    fn walk_with_help(&self, ranked: &Ranked, progress: &Progress) -> Result<&Walk> {
        let gauge = Gauge::default();
        if self.engine() == Engine::Sweep && self.second_walk.get().is_none() {
            let measure = |pause: Pause, progress: &Progress| {
                let diagram =
                    build::build(ranked, Goal::Components, self.request.max_size, pause, progress)?;
                let sizes = diagram.count_by_size(progress)?;
                let entries: BigUint = sizes.iter().map(|(size, count)| count * (size + 1)).sum();
                let is_too_large = entries > MOST_SWEPT.into();
                self.is_too_large_to_sweep.fetch_or(is_too_large, Relaxed);
                Ok(is_too_large)
            };
            let sweep = |progress: &Progress| self.walk(&gauge, progress).map(drop);
            race(progress, build::stack(ranked), beside_count(&gauge), measure, sweep)?;
        }
        self.walk(&gauge, progress)
    }

    /// Builds the diagram, unless another thread does so first.
    fn build_diagram(
        &self,
        ranked: &Ranked,
        pause: Pause,
        progress: &Progress,
    ) -> Result<&Diagram> {
        let Request { goal, max_size, .. } = self.request;
        let mut pause = |looks_small| {
            if self.diagram.get().is_some() {
                Err(crate::Error::Cancelled)
            } else {
                pause(looks_small)
            }
        };
        match build::build(ranked, goal, max_size, &mut pause, progress) {
            Ok(diagram) => Ok(self.diagram.get_or_init(|| diagram)),
            Err(error) => self.diagram.get().ok_or(error),
        }
    }

    /// The diagram, if it is the engine that lists.
    fn own_diagram(&self, progress: &Progress) -> Result<Option<&Diagram>> {
        let Input::Ideal { ranked, engine: Engine::Diagram, .. } = &self.input else {
            return Ok(None);
        };
        self.diagram_now(ranked, progress).map(Some)
    }

    /// Builds the diagram with no search beside it.
    pub fn diagram_now(&self, ranked: &Ranked, progress: &Progress) -> Result<&Diagram> {
        if let Some(diagram) = self.diagram.get() {
            return Ok(diagram);
        }
        progress.stage("building a decision diagram", 0);
        threads::with_stack(build::stack(ranked), || {
            self.build_diagram(ranked, &mut |_| Ok(()), progress)
        })
    }

    /// The result of `search`, unless the diagram is built first.
    fn race_diagram<T>(
        &self,
        ranked: &Ranked,
        allowance: impl FnMut() -> Duration + Send,
        search: impl FnOnce(&Progress) -> Result<T>,
        progress: &Progress,
    ) -> Result<Option<T>> {
        let helper = |pause: Pause, progress: &Progress| {
            self.build_diagram(ranked, pause, progress).map(|_| true)
        };
        race(progress, build::stack(ranked), allowance, helper, search)
    }

    /// The walk that lists, if it has been counted.
    fn counted_walk(&self) -> Option<&Walk> {
        let walk = if self.chosen_engine() == Engine::Sweep {
            &self.second_walk
        } else {
            &self.first_walk
        };
        walk.get().filter(|walk| walk.known_census().is_some())
    }

    /// The counts by size from the fastest search; or none, if there is a diagram to give them.
    /// Unless `needs_sizes`, only their sum is right.
    fn search_counts(&self, needs_sizes: bool, progress: &Progress) -> Result<Option<BySize>> {
        let gauge = Gauge::default();
        let by_size =
            |walk: &Walk, progress: &Progress| Ok(walk.census(&gauge, progress)?.by_size.clone());
        if let Some(walk) = self.counted_walk() {
            return by_size(walk, progress).map(Some);
        }
        if self.own_diagram(progress)?.or(self.diagram.get()).is_some() {
            return Ok(None);
        }
        let Some(ranked) = self.needs_help(progress)? else {
            return by_size(self.walk(&gauge, progress)?, progress).map(Some);
        };
        let Request { goal, max_size, .. } = self.request;
        let count = |progress: &Progress| {
            let needs_sizes = needs_sizes || max_size < usize::MAX;
            let counter = (goal == Goal::Transversals)
                .then(|| self.engine().faster_counter(ranked, needs_sizes));
            let Some(counter) = counter.flatten() else {
                return by_size(self.walk(&gauge, progress)?, progress);
            };
            by_size(&Walk::untried(counter, max_size), progress)
        };
        self.race_diagram(ranked, beside_count(&gauge), count, progress)
    }

    fn won_diagram(&self) -> &Diagram {
        self.diagram.get().expect("the diagram is stored before it wins")
    }

    pub fn count_by_size(&self, progress: &Progress) -> Result<BySize> {
        match self.search_counts(true, progress)? {
            Some(counts) => Ok(counts),
            None => self.won_diagram().count_by_size(progress),
        }
    }

    pub fn count(&self, unit: Unit, progress: &Progress) -> Result<BigUint> {
        if unit == Unit::Boxes && !self.has_only_single_sets() {
            return self.count_boxes(progress);
        }
        if let Some(sets) = self.sets.get() {
            return Ok(sets.clone());
        }
        let sets = match self.search_counts(false, progress)? {
            Some(counts) => counts.values().sum(),
            None => self.won_diagram().count(Unit::Sets, progress)?,
        };
        Ok(self.sets.get_or_init(|| sets).clone())
    }

    /// Whether every box is one set.
    fn has_only_single_sets(&self) -> bool {
        let Input::Ideal { ranked, .. } = &self.input else { return true };
        let is_plain = |v| ranked.exponent(v, ranked.levels(v)) == 1;
        self.request.goal == Goal::Components || (0..ranked.variables() as u32).all(is_plain)
    }

    fn count_boxes(&self, progress: &Progress) -> Result<BigUint> {
        if let Some(diagram) = self.own_diagram(progress)? {
            return diagram.count(Unit::Boxes, progress);
        }
        let gauge = Gauge::default();
        let count = |progress: &Progress| {
            Ok(self.walk(&gauge, progress)?.census(&gauge, progress)?.total(Unit::Boxes))
        };
        let Some(ranked) = self.needs_help(progress)? else { return count(progress) };
        self.walk_with_help(ranked, progress)?;
        if self.engine().joins_ranks(ranked, self.request.goal) {
            return count(progress);
        }
        match self.race_diagram(ranked, beside_count(&gauge), count, progress)? {
            Some(boxes) => Ok(boxes),
            None => self.won_diagram().count(Unit::Boxes, progress),
        }
    }

    /// Passes on the boxes from the one that holds item number `skip`.
    pub fn stream(
        &self,
        skip: &BigUint,
        unit: Unit,
        progress: &Progress,
        visit: Visit,
    ) -> Result<()> {
        let visits = AtomicU64::new(0);
        let unit = if self.has_only_single_sets() { Unit::Boxes } else { unit };
        let mut reader = Reader::new(skip, unit, &visits, visit);
        if let Some(diagram) = self.own_diagram(progress)? {
            diagram.stream(&mut reader, progress)?;
        } else if let Some(ranked) = self.needs_help(progress)? {
            self.stream_with_help(ranked, &mut reader, &visits, progress)?;
        } else {
            let gauge = Gauge::default();
            self.walk(&gauge, progress)?.stream(&mut reader, &gauge, progress)?;
        }
        reader.outcome.unwrap_or(Ok(()))
    }

    fn stream_with_help(
        &self,
        ranked: &Ranked,
        reader: &mut Reader,
        visits: &AtomicU64,
        progress: &Progress,
    ) -> Result<()> {
        let (walk, gauge) = (self.walk_with_help(ranked, progress)?, Gauge::default());
        let (engine, skip, unit) = (self.engine(), reader.position(), reader.unit);
        let can_be_guided = engine.can_be_guided()
            && (unit == Unit::Sets || !engine.joins_ranks(ranked, self.request.goal));
        // If another engine did the count, a far row is worth the census that was saved then.
        let is_far = self.sets.get().is_some_and(|sets| &skip * 256_u32 >= *sets);
        let mut search = |progress: &Progress| {
            if is_far {
                walk.census(&gauge, progress)?;
            }
            walk.stream(reader, &gauge, progress)
        };
        if !can_be_guided {
            return search(progress);
        }
        let is_guided_at_once = self.diagram.get().is_some() && !skip.is_zero();
        if is_guided_at_once {
            walk.stream_guided(self.won_diagram(), Reach::Boxes(1), reader, progress)?;
        } else if self.race_diagram(ranked, beside_stream(visits), search, progress)?.is_none() {
            let is_few = self.won_diagram().count(Unit::Boxes, progress)? <= MOST_FULLY_LED.into();
            let reach = Reach::Boxes(if is_few { MOST_FULLY_LED } else { 1 });
            walk.stream_guided(self.won_diagram(), reach, reader, progress)?;
        }
        Ok(())
    }

    /// Passes on all the boxes: from the fastest search until a diagram is built, and then from that.
    pub fn stream_in_any_order(&self, progress: &Progress, visit: Visit) -> Result<()> {
        let (engine, Request { goal, max_size, .. }) = (self.chosen_engine(), self.request);
        let ranked = if engine.can_be_guided() { self.needs_help(progress)? } else { None };
        let Some(ranked) = ranked else {
            return self.stream(&BigUint::ZERO, Unit::Boxes, progress, visit);
        };
        let faster =
            engine.faster_search(ranked, goal).map(|search| Walk::untried(search, max_size));
        let walk = faster.as_ref().map_or_else(|| self.first_walk(progress), Ok)?;
        let unit = if engine.joins_ranks(ranked, goal) { Unit::Sets } else { Unit::Boxes };
        let (visits, gauge) = (AtomicU64::new(0), Gauge::default());
        let mut reader = Reader::new(&BigUint::ZERO, unit, &visits, visit);
        let search = |progress: &Progress| walk.stream(&mut reader, &gauge, progress);
        if self.diagram.get().is_some()
            || self
                .race_diagram(ranked, beside_any_order(&gauge, &visits), search, progress)?
                .is_none()
        {
            if reader.boxes() == 0 {
                self.won_diagram().stream(&mut reader, progress)?;
            } else {
                walk.stream_guided(self.won_diagram(), Reach::HandOver, &mut reader, progress)?;
            }
        }
        reader.outcome.unwrap_or(Ok(()))
    }
}
