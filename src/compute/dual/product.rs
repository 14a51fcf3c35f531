//! The boxes of a whole ideal: the products of the boxes of its blocks, which share no variable.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::block::{Block, Input, Request};
use super::boxes::{BySize, Span, Unit};
use super::engine::Engine;
use super::goal::Goal;
use super::method::Method;
use super::reader::{Place, Visit};
use crate::objects::ideal::blocks;
use crate::objects::ideal::ranks::Ranked;
use crate::support::once::Once;
use crate::support::rows::Rows;
use crate::{ChainPartition, MonomialIdeal, Power, Progress, Result, SimplicialComplex};

/// The spans that are stored at a time, for all blocks but the first together.
const STORED_SPANS: usize = if cfg!(test) { 1 << 9 } else { 1 << 21 };

/// Disjoint boxes in a fixed order. The largest block is streamed and varies slowest; the boxes
/// of the others are stored, a page at a time.
pub(super) struct Product {
    /// None if there is no box, as for the unit ideal.
    factors: Option<Vec<Factor>>,
    request: Request,
    /// All blocks as one. A bound on the size ties them together, so they are listed as one.
    merged: Option<Block>,
}

pub(super) struct Factor {
    pub block: Block,
    first_page: Once<Page>,
}

/// Consecutive boxes of a block.
#[derive(Clone, Default)]
struct Page {
    boxes: Rows<Span>,
    is_last: bool,
}

impl Product {
    pub fn of_ideal(
        ideal: &MonomialIdeal,
        goal: Goal,
        allows_help: bool,
        choose: impl Fn(&Ranked) -> Engine,
    ) -> Self {
        let inputs = (!ideal.is_unit()).then(|| {
            let mut blocks = blocks::split(ideal.rows(), ideal.variables().len());
            blocks.sort_by_key(|block| Reverse(block.generators.len()));
            let input = |block: blocks::Block| {
                let ranked = Arc::new(Ranked::new(block.generators, block.variables.len()));
                Input::Ideal { variables: block.variables, engine: choose(&ranked), ranked }
            };
            blocks.into_iter().map(input).collect()
        });
        Self::new(inputs, Request { goal, max_size: usize::MAX, allows_help, in_any_order: false })
    }

    pub fn of_faces(
        complex: SimplicialComplex,
        chains: Option<ChainPartition>,
        goal: Goal,
    ) -> Self {
        let request =
            Request { goal, max_size: usize::MAX, allows_help: false, in_any_order: false };
        Self::new(Some(vec![Input::Complex { complex, chains }]), request)
    }

    fn new(inputs: Option<Vec<Input>>, request: Request) -> Self {
        // Every set has a vertex in every block, which leaves so many for any one of them.
        let others = inputs.as_ref().map_or(0, |inputs| inputs.len().saturating_sub(1));
        let is_bounded = request.max_size < usize::MAX;
        let inputs = inputs.filter(|inputs| inputs.len() <= request.max_size.saturating_add(1));
        let max_size =
            if is_bounded { request.max_size.saturating_sub(others) } else { usize::MAX };
        let merged = inputs.as_deref().filter(|_| is_bounded && others > 0);
        let merged = merged.map(|inputs| Block::new(merge(inputs, request.goal), request));
        let factor = |input| Factor {
            block: Block::new(input, Request { max_size, ..request }),
            first_page: Once::new(),
        };
        let factors = inputs.map(|inputs| inputs.into_iter().map(factor).collect());
        Self { factors, request, merged }
    }

    pub fn factors(&self) -> &[Factor] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// The boxes that have at most `max_size` spans.
    pub fn with_max_size(&self, max_size: usize) -> Self {
        let variables = |factor: &Factor| match &factor.block.input {
            Input::Ideal { variables, .. } => variables.len(),
            Input::Complex { complex, .. } => complex.vertices().len(),
        };
        let binds = max_size < self.factors().iter().map(variables).sum();
        let max_size = self.request.max_size.min(if binds { max_size } else { usize::MAX });
        self.asking(Request { max_size, ..self.request })
    }

    /// The same sets. A listing from the start then takes whatever order is fastest.
    pub fn in_any_order(&self) -> Self {
        self.asking(Request { in_any_order: true, ..self.request })
    }

    fn asking(&self, request: Request) -> Self {
        let inputs =
            self.factors.as_ref().map(|all| all.iter().map(|f| f.block.input.clone()).collect());
        Self::new(inputs, request)
    }

    /// The engines that list, in words.
    pub fn strategy(&self) -> String {
        let engines = self.factors().iter().map(|factor| factor.block.chosen_engine());
        let engines = engines.sorted().dedup().join(" and ");
        match self.factors().len() {
            0 => "no search is needed".into(),
            1 => engines,
            blocks => format!("{engines}, in {blocks} independent blocks"),
        }
    }

    pub fn bytes(&self) -> usize {
        let page = |factor: &Factor| factor.first_page.get().map_or(0, |page| page.boxes.bytes());
        let factors = self.factors().iter().map(|factor| factor.block.bytes() + page(factor));
        factors.chain(self.merged.iter().map(Block::bytes)).sum()
    }

    pub fn count(&self, unit: Unit, progress: &Progress) -> Result<BigUint> {
        match (&self.factors, &self.merged, unit) {
            (None, ..) => Ok(BigUint::ZERO),
            (_, Some(merged), Unit::Boxes) => merged.count(unit, progress),
            (_, Some(_), Unit::Sets) => Ok(self.count_by_size(progress)?.values().sum()),
            (Some(factors), None, _) => {
                let count = |factor: &Factor| {
                    progress.check().and_then(|()| factor.block.count(unit, progress))
                };
                factors.iter().map(count).product()
            }
        }
    }

    /// The counts of the blocks, multiplied as polynomials.
    pub fn count_by_size(&self, progress: &Progress) -> Result<BySize> {
        let mut counts = BySize::from_iter(self.factors.is_some().then(|| (0, BigUint::one())));
        for factor in self.factors() {
            let (own, mut product) = (factor.block.count_by_size(progress)?, BySize::new());
            for ((a, left), (b, right)) in counts.iter().cartesian_product(&own) {
                progress.check()?;
                if a + b <= self.request.max_size {
                    *product.entry(a + b).or_default() += left * right;
                }
            }
            counts = product;
        }
        Ok(counts)
    }

    /// Passes on the boxes from the one that holds item number `skip`.
    pub fn stream(
        &self,
        skip: &BigUint,
        unit: Unit,
        progress: &Progress,
        mut visit: impl FnMut(&[Span], Place) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let (outer, inner) = match (self.factors.as_deref(), &self.merged) {
            (None, _) => return Ok(()),
            (_, Some(merged)) => (merged, &[][..]),
            (Some([]), _) => {
                return if skip.is_zero() {
                    visit(&[], Place { offset: skip, shared: 0 }).map(drop)
                } else {
                    Ok(())
                };
            }
            (Some([outer, inner @ ..]), _) => (&outer.block, inner),
        };
        // The other blocks are read a page at a time, for which they need a fixed order.
        let stream_outer = |from: &BigUint, visit: Visit| {
            if self.request.in_any_order && skip.is_zero() {
                outer.stream_in_any_order(progress, visit)
            } else {
                outer.stream(from, unit, progress, visit)
            }
        };
        if inner.is_empty() && outer.keeps_numbers() {
            return stream_outer(skip, &mut visit);
        }
        let page_spans = (STORED_SPANS / inner.len().max(1)).max(256);
        let cursor = |factor| Cursor::new(factor, unit, page_spans, progress);
        let mut cursors: Vec<Cursor> = inner.iter().map(cursor).try_collect()?;
        let counted = if skip.is_zero() { &[] } else { inner };
        let totals: Vec<BigUint> =
            counted.iter().map(|f| f.block.count(unit, progress)).try_collect()?;
        let per_item: BigUint = totals.iter().product();
        let (outer_skip, mut inner_skip) = skip.div_rem(&per_item);

        let (mut has_started, mut whole) = (skip.is_zero(), Vec::new());
        stream_outer(&outer_skip, &mut |spans, Place { offset, mut shared }| {
            if !has_started {
                inner_skip += offset * &per_item;
                // Each item of the next block stands for this many in all.
                let mut weight = unit.in_box(spans) * &per_item;
                for (cursor, total) in cursors.iter_mut().zip(&totals) {
                    weight /= total;
                    inner_skip -= cursor.seek(&(&inner_skip / &weight))? * &weight;
                    weight *= unit.in_box(cursor.current());
                }
                has_started = true;
            }
            whole.truncate(shared);
            whole.extend(outer.renamed(&spans[shared..]));
            loop {
                whole.truncate(spans.len());
                for cursor in &cursors {
                    whole.extend(cursor.current());
                }
                if visit(&whole, Place { offset: &inner_skip, shared })?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                inner_skip.set_zero();
                shared = spans.len();
                if !advance(&mut cursors)? {
                    return Ok(ControlFlow::Continue(()));
                }
                progress.check()?;
            }
        })
    }
}

/// Several blocks as one.
fn merge(inputs: &[Input], goal: Goal) -> Input {
    let (mut all_variables, mut generators) = (Vec::new(), Rows::default());
    let mut method = Method::Auto;
    for input in inputs {
        let Input::Ideal { variables, ranked, engine } = input else { return input.clone() };
        let first = all_variables.len() as u32;
        let power =
            |p: &Power| Power::new(first + p.variable, ranked.exponent(p.variable, p.exponent));
        ranked.generators.iter().for_each(|generator| generators.push(generator.iter().map(power)));
        all_variables.extend(variables);
        method = if *engine == Engine::Diagram { Method::Diagram } else { method };
    }
    let ranked = Arc::new(Ranked::new(generators, all_variables.len()));
    Input::Ideal { variables: all_variables, engine: Engine::choose(&ranked, goal, method), ranked }
}

/// Moves to the next choice of boxes, the last block fastest. After the last one, it returns false
/// and is back at the first.
#[inline]
fn advance(cursors: &mut [Cursor]) -> Result<bool> {
    for cursor in cursors.iter_mut().rev() {
        if cursor.advance()? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A place among the boxes of a block that is not the first.
struct Cursor<'a> {
    block: &'a Block,
    unit: Unit,
    page_spans: usize,
    progress: &'a Progress,
    first_page: &'a Page,
    page: Cow<'a, Page>,
    /// The items before the page, and the boxes in it before the present one.
    before_page: BigUint,
    index: usize,
}

impl Page {
    /// The page that starts with the box of an item, and the items before it.
    fn at(
        block: &Block,
        item: &BigUint,
        unit: Unit,
        most_spans: usize,
        progress: &Progress,
    ) -> Result<(Self, BigUint)> {
        let (mut page, mut before) = (Self { is_last: true, ..Self::default() }, item.clone());
        block.stream(item, unit, progress, &mut |spans, Place { offset, .. }| {
            if page.boxes.items().len() >= most_spans {
                page.is_last = false;
                return Ok(ControlFlow::Break(()));
            }
            before -= offset;
            page.boxes.push(block.renamed(spans));
            progress.afford(page.boxes.bytes(), 1).map(ControlFlow::Continue)
        })?;
        Ok((page, before))
    }
}

impl<'a> Cursor<'a> {
    fn new(
        factor: &'a Factor,
        unit: Unit,
        page_spans: usize,
        progress: &'a Progress,
    ) -> Result<Self> {
        let block = &factor.block;
        let load = || Ok(Page::at(block, &BigUint::ZERO, unit, page_spans, progress)?.0);
        let first_page = factor.first_page.get_or(progress, load)?;
        let (page, before_page) = (Cow::Borrowed(first_page), BigUint::ZERO);
        Ok(Self { block, unit, page_spans, progress, first_page, page, before_page, index: 0 })
    }

    #[inline]
    fn current(&self) -> &[Span] {
        &self.page.boxes[self.index]
    }

    fn load(&mut self, item: &BigUint) -> Result<()> {
        // After a count, a stream starts near its place.
        self.block.count(self.unit, self.progress)?;
        let (page, before) = Page::at(self.block, item, self.unit, self.page_spans, self.progress)?;
        (self.page, self.before_page, self.index) = (Cow::Owned(page), before, 0);
        Ok(())
    }

    /// Moves from the first box to the one that holds an item, and gives the items before that box.
    fn seek(&mut self, item: &BigUint) -> Result<BigUint> {
        let mut before = BigUint::ZERO;
        for (index, spans) in self.first_page.boxes.iter().enumerate() {
            let after = &before + self.unit.in_box(spans);
            if after > *item {
                self.index = index;
                return Ok(before);
            }
            before = after;
        }
        self.load(item)?;
        Ok(self.before_page.clone())
    }

    /// Moves on and returns true, or returns to the first box.
    #[inline]
    fn advance(&mut self) -> Result<bool> {
        self.index += 1;
        if self.index < self.page.boxes.len() {
            return Ok(true);
        }
        if self.page.is_last {
            (self.page, self.before_page, self.index) =
                (Cow::Borrowed(self.first_page), BigUint::ZERO, 0);
            return Ok(false);
        }
        let items: BigUint = self.page.boxes.iter().map(|spans| self.unit.in_box(spans)).sum();
        self.load(&(items + &self.before_page))?;
        Ok(true)
    }
}
