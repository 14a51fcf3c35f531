//! The quantities that a table can show. To add a column, add an entry to [`QUANTITIES`].

use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::time::Instant;

use anyhow::Result;

use crate::compute::betti::BettiTable;
use crate::constructions::poset::Shape;
use crate::formats::read::{Given, Kind};
use crate::formats::write::tables::Cell;
use crate::results::answer::FromAnswer;
use crate::results::context::Context;
use crate::results::query::Ideal::{Polarized, StanleyReisner, Typed};
use crate::results::query::{Complex, Query};
use crate::results::{Invariant, unlisted};
use crate::{Core, FVector, Progress, SimplicialComplex};

/// One value of an ideal or a complex.
#[derive(Debug)]
pub struct Quantity {
    /// As the user types it, and its key in CSV and JSON.
    pub name: &'static str,
    /// A short heading for the screen.
    pub heading: &'static str,
    /// The heading for math mode.
    pub latex: &'static str,
    pub meaning: &'static str,
    /// The result that it is read from.
    pub query: Query,
    reader: Reader,
}

/// How a cell is read from a result.
#[derive(Clone, Copy, Debug)]
enum Reader {
    Input(fn(&Given) -> Cell),
    /// The number of generators or facets.
    Size,
    /// The result is the cell.
    Cell,
    Shape(fn(&Shape) -> Cell),
    Betti(fn(&BettiTable) -> Cell),
    FVector(fn(Arc<FVector>) -> Cell),
    Property(fn(&SimplicialComplex, &Progress) -> crate::Result<bool>),
    Homology,
    CoreVertices,
    /// The dimension of a complex, and else the Krull dimension.
    Dimension,
    Length,
    /// The length of a list that is counted without being held.
    Count,
    /// The time to compute the result, and to count it if it is a list.
    Time,
}

fn number(value: impl TryInto<i64>) -> Cell {
    value.try_into().map_or(Cell::Undefined, Cell::Number)
}

fn number_if(value: Option<impl TryInto<i64>>) -> Cell {
    value.map_or(Cell::Undefined, number)
}

const GROUND: Reader = Reader::Input(|input| number(input.ground_size()));
const RESOLUTION: Reader = Reader::Betti(|table| Cell::Count(table.resolution_size().into()));

macro_rules! quantities {
    ($($name:ident $heading:literal $latex:literal $meaning:literal $query:expr => $reader:expr;)*) => {
        &[$(Quantity {
            name: stringify!($name),
            heading: $heading,
            latex: $latex,
            meaning: $meaning,
            query: $query,
            reader: $reader,
        }),*]
    };
}

/// For a complex, I is the ideal P of the complements of its facets, as in the subcommands.
pub static QUANTITIES: &[Quantity] = quantities! {
    variables "vars" r"\mathrm{variables}" "the number of variables of I"
        Query::Input => Reader::Input(|input| number(input.names().len()));
    generators "#I" r"\#I" "the number of minimal generators of I"
        Query::Input => Reader::Size;
    polarized_variables "vars P" r"\mathrm{variables}(P)" "the number of variables of P"
        Query::Input => GROUND;
    width "width" r"\mathrm{width}" "the width of the support poset: the fewest variables of a J"
        Query::Shape => Reader::Shape(|shape| number(shape.width));
    dual "#I^∨" r"\#I^\vee" "the number of generators of the dual of I"
        Query::Dual(Typed) => Reader::Count;
    polarized_dual "#P^∨" r"\#P^\vee" "the number of generators of the dual of P"
        Query::NonFaces => Reader::Count;
    associated_primes "#Ass" r"\#\mathrm{Ass}" "the number of associated primes of I"
        Query::Primes(Typed) => Reader::Length;
    height "height" r"\mathrm{ht}" "the height of I"
        Query::Invariant(Typed, Invariant::Height) => Reader::Cell;
    dimension "dim" r"\dim" "the dimension of a complex; for an ideal, that of R/I"
        Query::Invariant(Typed, Invariant::Dimension) => Reader::Dimension;
    krull_dimension "dim R/I" r"\dim R/I" "the dimension of R/I, for a complex too"
        Query::Invariant(Typed, Invariant::Dimension) => Reader::Cell;
    multiplicity "e R/I" r"e(R/I)" "the multiplicity, or degree, of R/I"
        Query::Invariant(Typed, Invariant::Multiplicity) => Reader::Cell;
    depth "depth R/I" r"\mathrm{depth}(R/I)" "the depth of R/I"
        Query::Invariant(Typed, Invariant::Depth) => Reader::Cell;
    projective_dimension "pd R/I" r"\mathrm{pd}(R/I)" "the projective dimension of R/I"
        Query::Invariant(Typed, Invariant::ProjectiveDimension) => Reader::Cell;
    regularity "reg R/I" r"\mathrm{reg}(R/I)" "the regularity of R/I"
        Query::Invariant(Typed, Invariant::Regularity) => Reader::Cell;
    resolution_size "sizeRes" r"\mathrm{sizeRes}(I)" "the sum of the Betti numbers of I"
        Query::Betti(Typed) => RESOLUTION;
    cohen_macaulay "CM R/I" r"\mathrm{CM}" "whether R/I is Cohen–Macaulay"
        Query::Invariant(Typed, Invariant::CohenMacaulay) => Reader::Cell;
    gorenstein "Gor R/I" r"\mathrm{Gorenstein}" "whether R/I is Gorenstein"
        Query::Invariant(Typed, Invariant::Gorenstein) => Reader::Cell;
    linear_resolution "linear" r"\mathrm{linear}" "whether I has a linear resolution"
        Query::Invariant(Typed, Invariant::LinearResolution) => Reader::Cell;

    vertices "vertices" r"\mathrm{vertices}" "the size of the ground set of Δ"
        Query::Input => GROUND;
    facets "facets" r"\mathrm{facets}" "the number of facets of Δ"
        Query::Input => Reader::Size;
    fvector "f-vector" r"f" "the f-vector of Δ, from the empty face up"
        Query::FVector(Complex::Delta) => Reader::FVector(Cell::FVector);
    euler "χ\u{303}" r"\widetilde\chi" "the reduced Euler characteristic of Δ"
        Query::FVector(Complex::Delta)
            => Reader::FVector(|f| Cell::Count(f.reduced_euler_characteristic()));
    homology "homology" r"\widetilde{H}_*" "the reduced homology of Δ"
        Query::Homology(Complex::Delta) => Reader::Homology;
    core_vertices "core" r"\mathrm{core}" "the number of vertices of the core of Δ"
        Query::Complex(Complex::Core) => Reader::CoreVertices;
    pure "pure" r"\mathrm{pure}" "whether all facets of Δ have one dimension"
        Query::Complex(Complex::Delta) => Reader::Property(|complex, _| Ok(complex.is_pure()));
    flag "flag" r"\mathrm{flag}" "whether Δ is the clique complex of its graph"
        Query::Complex(Complex::Delta) => Reader::Property(SimplicialComplex::is_flag);
    pseudomanifold "pseudomanifold" r"\mathrm{pseudomanifold}"
        "whether Δ is a pseudomanifold without boundary"
        Query::Complex(Complex::Delta) => Reader::Property(SimplicialComplex::is_pseudomanifold);

    sr_dimension "dim k[Δ]" r"\dim k[\Delta]" "the dimension of the Stanley–Reisner ring k[Δ]"
        Query::Invariant(StanleyReisner, Invariant::Dimension) => Reader::Cell;
    sr_multiplicity "e k[Δ]" r"e(k[\Delta])" "the multiplicity of k[Δ]"
        Query::Invariant(StanleyReisner, Invariant::Multiplicity) => Reader::Cell;
    sr_depth "depth k[Δ]" r"\mathrm{depth}\,k[\Delta]" "the depth of k[Δ]"
        Query::Invariant(StanleyReisner, Invariant::Depth) => Reader::Cell;
    sr_projective_dimension "pd k[Δ]" r"\mathrm{pd}\,k[\Delta]" "the projective dimension of k[Δ]"
        Query::Invariant(StanleyReisner, Invariant::ProjectiveDimension) => Reader::Cell;
    sr_regularity "reg k[Δ]" r"\mathrm{reg}\,k[\Delta]" "the regularity of k[Δ]"
        Query::Invariant(StanleyReisner, Invariant::Regularity) => Reader::Cell;
    sr_resolution_size "sizeRes k[Δ]" r"\mathrm{sizeRes}\,I_\Delta"
        "the sum of the Betti numbers of the Stanley–Reisner ideal"
        Query::Betti(StanleyReisner) => RESOLUTION;
    sr_cohen_macaulay "CM k[Δ]" r"k[\Delta]\ \mathrm{CM}" "whether k[Δ] is Cohen–Macaulay"
        Query::Invariant(StanleyReisner, Invariant::CohenMacaulay) => Reader::Cell;
    sr_gorenstein "Gor k[Δ]" r"k[\Delta]\ \mathrm{Gorenstein}" "whether k[Δ] is Gorenstein"
        Query::Invariant(StanleyReisner, Invariant::Gorenstein) => Reader::Cell;
    sr_linear_resolution "linear k[Δ]" r"I_\Delta\ \mathrm{linear}"
        "whether the Stanley–Reisner ideal has a linear resolution"
        Query::Invariant(StanleyReisner, Invariant::LinearResolution) => Reader::Cell;

    dual_seconds "t(I^∨)" r"t(I^\vee)" "the seconds to count the dual of I"
        Query::Dual(Typed) => Reader::Time;
    polarized_dual_seconds "t(P^∨)" r"t(P^\vee)"
        "the seconds to count the dual of P, which is depolarized first"
        Query::Dual(Polarized) => Reader::Time;
    betti_seconds "t(β I)" r"t(\beta(I))" "the seconds for the Betti numbers of I"
        Query::Betti(Typed) => Reader::Time;
    polarized_betti_seconds "t(β P)" r"t(\beta(P))"
        "the seconds for the Betti numbers of P, which is depolarized first"
        Query::Betti(Polarized) => Reader::Time;
};

impl Quantity {
    pub fn named(name: &str) -> Option<&'static Self> {
        QUANTITIES.iter().find(|quantity| quantity.name == name)
    }

    /// Whether it is a time, which is only true if nothing else is computed meanwhile.
    pub fn is_timed(&self) -> bool {
        matches!(self.reader, Reader::Time)
    }

    /// Whether it costs nothing more once the result of a query has been computed and counted.
    pub fn follows_from(&self, query: Query) -> bool {
        self.query == query || (self.query, query) == (Query::NonFaces, Query::Dual(Polarized))
    }

    /// The result that it is read from for this input.
    pub fn query_for(&self, input: &Given) -> Query {
        match (self.reader, self.query, input.kind()) {
            (Reader::Dimension, _, Kind::Complex) => {
                Query::Invariant(StanleyReisner, Invariant::Dimension)
            }
            // This gives the same count without writing out the complements of the facets.
            (Reader::Count, Query::Dual(Typed), Kind::Complex) => Query::NonFaces,
            _ => self.query,
        }
    }

    /// Computes it. A time needs a context that has not computed its result before.
    pub fn value(&self, context: &Context, progress: &Progress) -> Result<Cell> {
        fn get<T: FromAnswer>(asked: (&Context, Query, &Progress)) -> Result<Arc<T>> {
            asked.0.get(asked.1, asked.2)
        }
        let known = context.known().into_iter().find(|&known| self.follows_from(known));
        let own = self.query_for(context.input());
        let query = known.filter(|_| matches!(self.reader, Reader::Count)).unwrap_or(own);
        let asked = (context, query, progress);
        let rows = || context.answer(query, progress)?.rows(progress);
        Ok(match self.reader {
            Reader::Input(read) => read(context.input()),
            Reader::Size => {
                let size = unlisted::size(context.input(), progress)?;
                i64::try_from(&size).map_or_else(|_| Cell::Count(size.into()), Cell::Number)
            }
            Reader::Shape(read) => read(&*get(asked)?),
            Reader::Betti(read) => read(&*get(asked)?),
            Reader::FVector(read) => read(get(asked)?),
            Reader::Property(holds) => Cell::Truth(holds(&*get(asked)?, progress)?),
            Reader::Homology => Cell::Homology(get(asked)?),
            Reader::CoreVertices => number(get::<Core>(asked)?.complex.vertices().len()),
            Reader::Cell | Reader::Dimension => match (&*get(asked)?, self.query == query) {
                // The dimension of a complex is one less than that of its ring.
                (Cell::Number(dimension), false) => Cell::Number(dimension - 1),
                (cell, _) => cell.clone(),
            },
            Reader::Length => number_if(rows()?),
            Reader::Count => rows()?.map_or(Cell::Undefined, |count| Cell::Count(count.into())),
            Reader::Time => {
                // Writing out the ideal is not part of the time.
                if let Some(basis) = query.basis(context.choices()) {
                    context.answer(basis, progress)?;
                }
                let start = Instant::now();
                rows()?;
                Cell::Time(start.elapsed())
            }
        })
    }
}

impl PartialEq for Quantity {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Quantity {}

impl Hash for Quantity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
