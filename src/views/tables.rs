//! The table of a scene: its cells as far as they are filled, its order, and its selected row.

use anyhow::Result;
use itertools::Itertools;

use super::panes::View;
use super::pipeline::{EarlierInputs, Input, Pipeline};
use super::scene::Scene;
use crate::Progress;
use crate::compute::experiments::Experiment;
use crate::compute::homology::Coefficients;
use crate::formats::read::formula::FormulaError;
use crate::formats::read::parameters;
use crate::results::table::{Definition, Heading, Point, RowKind, Rows, Table};
use crate::results::worker::{Done, Footprint, Missing, Outcome, Worker, small};

/// Up to this many rows are sorted and plotted while they fill. More would slow the drawing.
const LIVE_ROWS: usize = 2000;

small!(Definition, Input, FormulaError);

impl Footprint for Table {
    fn bytes(&self) -> usize {
        Table::bytes(self)
    }
}

/// The rows in the order shown, and the points of the plot.
#[derive(Default)]
pub struct Arranged {
    /// None for all rows in their own order.
    order: Option<Vec<usize>>,
    pub points: Vec<Point>,
}

impl Arranged {
    fn new(table: &Table, definition: &Definition) -> Self {
        let points = definition.plot.as_ref().map_or_else(Vec::new, |plot| table.points(plot));
        Self {
            order: definition.rearranges().then(|| table.order(definition.sort.as_ref())),
            points,
        }
    }

    /// For a long table that is still filling: the rows that are kept, neither sorted nor plotted.
    fn unsorted(table: &Table, definition: &Definition) -> Self {
        Self {
            order: (!definition.condition.is_empty()).then(|| table.order(None)),
            points: Vec::new(),
        }
    }
}

impl Footprint for Arranged {
    fn bytes(&self) -> usize {
        size_of_val(&*self.points) + self.order.as_deref().map_or(0, size_of_val)
    }
}

/// A table as it stands on the screen.
#[derive(Clone)]
pub struct Shown {
    pub definition: Definition,
    pub table: Done<Table>,
    /// Why some cells are still empty, if they are.
    pub filled: Outcome<Done<()>>,
    pub arranged: Done<Arranged>,
    /// The column of the cursor.
    pub cursor: usize,
}

/// The scene's definition, with the usual one for whatever it leaves open.
pub fn definition(worker: &Worker, scene: &Scene) -> Outcome<Definition> {
    if scene.table.rows == RowKind::Paper {
        return Ok(scene.table.for_experiments());
    }
    let table = scene.fitting_table();
    if !table.columns.is_empty() {
        return Ok(table);
    }
    let earlier = EarlierInputs::default();
    let own = Pipeline::new(worker, Ok(Input::of(scene)), scene.choices(), &earlier);
    let input = (table, scene.text.clone(), own.kind()?);
    let completed = worker.ask(input, |(own, text, kind), _| Ok(own.completed(&text, kind)));
    completed.map(|definition| (*definition).clone())
}

/// All that the cells of a table depend on.
#[derive(Clone, PartialEq)]
struct Request {
    input: Input,
    over: Coefficients,
    definition: Definition,
}

impl Request {
    fn new(scene: &Scene, definition: &Definition) -> Self {
        let input = match definition.rows {
            RowKind::Paper => Input::default(),
            // A table of all the objects is the same whichever is picked.
            _ if definition.varied().is_empty() => Input { pick: None, ..Input::of(scene) },
            _ => Input::of(scene),
        };
        Self { input, over: scene.over, definition: definition.of_cells() }
    }

    fn table(&self, progress: &Progress) -> Result<Table> {
        let Self { input: Input { text, options, pick }, over, definition } = self;
        let rows = match definition.rows {
            RowKind::Paper => Rows::of_experiments(Experiment::all()),
            _ => {
                Rows::new(text, *options, pick.as_ref(), definition.varied(), definition, progress)?
            }
        };
        Table::new(rows, definition, *over, progress)
    }
}

/// The table of a definition, with no cell filled yet.
fn table(worker: &Worker, scene: &Scene, definition: &Definition) -> Outcome<Done<Table>> {
    worker.ask(Request::new(scene, definition), |request, progress| request.table(progress))
}

/// The first mistake in the expressions of a definition, if they have one.
pub fn mistake(
    worker: &Worker,
    scene: &Scene,
    definition: &Definition,
) -> Outcome<Option<FormulaError>> {
    let found = worker.ask(Request::new(scene, definition), |request, progress| {
        let mistake = request.table(progress).err().and_then(|error| error.downcast().ok());
        Ok(progress.check().map(|()| mistake)?)
    });
    found.map(|mistake: Done<Option<FormulaError>>| (*mistake).clone())
}

impl Shown {
    pub fn of(worker: &Worker, scene: &Scene) -> Outcome<Self> {
        let definition = definition(worker, scene)?;
        let table = table(worker, scene, &definition)?;
        let filled = worker.ask(table.clone(), |table, progress| table.fill(progress));
        let arranged = if table.len() <= LIVE_ROWS {
            table.part(Arranged::new(&table, &definition))
        } else if filled.is_ok() {
            let input = (table.clone(), definition.clone());
            worker.ask(input, |(table, definition), _| Ok(Arranged::new(&table, &definition)))?
        } else {
            table.part(Arranged::unsorted(&table, &definition))
        };
        let cursor = scene.viewpoint.column.min(table.headings().len() - 1);
        Ok(Self { definition, table, filled, arranged, cursor })
    }

    /// The number of rows that are shown.
    pub fn len(&self) -> usize {
        self.arranged.order.as_ref().map_or(self.table.len(), Vec::len)
    }

    /// The row that stands at a place in the order shown, or at the last place; none if no row is.
    pub fn row_at(&self, place: usize) -> Option<usize> {
        let place = place.min(self.len().checked_sub(1)?);
        Some(self.arranged.order.as_ref().map_or(place, |order| order[place]))
    }

    /// None for a row that is not kept.
    pub fn place_of(&self, row: usize) -> Option<usize> {
        self.arranged.order.as_ref().map_or(Some(row), |all| all.iter().position(|&own| own == row))
    }

    /// The row of the scene's own text and pick, if the table has it.
    pub fn own_row(&self, scene: &Scene, picked: Option<usize>) -> Option<usize> {
        if self.definition.rows == RowKind::Paper {
            return None;
        }
        if self.definition.varied().is_empty() {
            return picked;
        }
        let bound = parameters(&scene.text);
        self.definition.ranges.iter().try_fold(0, |row, range| {
            let value = bound.iter().find(|own| own.name == range.name)?.value;
            let values = (range.first..=range.last).contains(&value).then(|| range.count())??;
            Some(row * values + value.abs_diff(range.first) as usize)
        })
    }

    /// The column under the cursor.
    pub fn column(&self) -> &Heading {
        &self.table.headings()[self.cursor]
    }

    /// The columns that are listed: not those that only the order or the plot needs.
    pub fn listed(&self) -> Vec<usize> {
        let is_chosen =
            |own: &Heading| self.definition.columns.iter().any(|chosen| chosen.key() == own.key);
        let all = self.table.headings().iter().enumerate();
        all.filter(|(index, own)| *index < self.table.keys() || is_chosen(own))
            .map(|(index, _)| index)
            .collect_vec()
    }
}

/// What the selected row of the table stands for, if a row is selected. The panes then show that.
pub fn selected_input(worker: &Worker, scene: &Scene) -> Outcome<Option<Input>> {
    if !scene.viewpoint.follows_table() {
        return Ok(None);
    }
    let selected = || {
        let (definition, place) = (definition(worker, scene)?, scene.viewpoint.index(View::Table));
        let table = table(worker, scene, &definition)?;
        // Only an order or a condition needs the cells.
        let row = if definition.rearranges() {
            Shown::of(worker, scene)?.row_at(place).ok_or(Missing::NoInput)?
        } else {
            place.min(table.len().saturating_sub(1))
        };
        let is_object = definition.rows != RowKind::Paper && definition.varied().is_empty();
        let own = (definition.rows != RowKind::Paper).then(|| Input::of(scene));
        worker.ask((table, row, own, is_object), |(table, row, own, is_object), _| {
            let (given, own) = (table.input(row), own.unwrap_or_default());
            // The scene's own copy of the text is known to be the one that has been read.
            let text = if is_object { own.text } else { given.text.into() };
            Ok(Input { text, pick: given.pick, options: own.options })
        })
    };
    match selected() {
        Err(busy @ Missing::Busy(_)) => Err(busy),
        input => Ok(input.ok().map(|input| (*input).clone())),
    }
}
