//! The types and traits that the second release added. The test is that this file compiles.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use std::str::FromStr;

use depolar::betti::{self, BettiTable, MultigradedBetti};
use depolar::dual::{IdealDual, Iter, Method, Span, Transversals};
use depolar::families::{self, Family};
use depolar::formats::{
    Assignment, Document, Format, Pick, ReadError, ReadOptions, Reading, Remedy, Sets, SyntaxError,
};
use depolar::hilbert::HilbertSeries;
use depolar::homology::{self, Coefficients, Cycle, Cycles, Field, Homology, Term};
use depolar::poset::{Partitions, Place};
use depolar::{
    BigInt, BigUint, ChainPartition, Core, Depolarization, Error, FVector, Limit, MonomialIdeal,
    Names, Object, Power, Progress, Result, SimplicialComplex, Vertex,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Ideal = MonomialIdeal;
type Complex = SimplicialComplex;

/// The traits that the compiler derives from the private fields of a type.
trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

// New types.
implement!([Auto + Copy + Debug + Eq + Hash] Remedy);
implement!([Auto + Copy + Debug + Eq] Term<'static>, betti::Engine, homology::Engine);
implement!([Auto + Clone + Debug + Eq + Hash + Display + FromStr<Err = Error>] Assignment, Pick);
implement!([Auto + Clone + Debug + Eq] Cycle);
implement!([Auto + Clone + Debug + Display] Cycles);
implement!([Auto + Clone + Debug] Document);
implement!([Send + Unpin + Debug + FusedIterator<Item = Result<Vec<Power>>>] Iter<Power>);
implement!([Send + Unpin + Debug + FusedIterator<Item = Result<Vec<Span>>>] Iter<Span>);
implement!([Send + Unpin + Debug + FusedIterator<Item = Result<Vec<Vertex>>>] Iter<Vertex>);

// New traits of older types.
implement!([Display + Hash + Serialize + DeserializeOwned] Complex, Ideal, Names, Object);
implement!([FromStr<Err = ReadError>] Complex, Ideal, Object);
implement!([Display]
    BettiTable, ChainPartition, Core, Depolarization, FVector, HilbertSeries, Homology,
    MultigradedBetti);
implement!([Hash] ChainPartition, Family, Limit, Place, ReadOptions, Sets);
implement!([Clone + Debug] IdealDual, Transversals);
implement!([Debug] Partitions);

fields!(Assignment { name: String, value: i64 });
fields!(Reading { remedies: Vec<Remedy>, characteristic: Option<u32>, weighted: bool });
fields!(SyntaxError { remedies: Vec<Remedy>, limit: Option<Limit> });
fields!(Term<'static> { face: &'static [Vertex], coefficient: &'static BigInt });

const _: (Method, Remedy) = (Method::Diagram, Remedy::Pick);
const _: ReadOptions = ReadOptions::new().with_format(Format::Oscar).with_sets(Sets::Facets);

functions! {
    Pick::Name => fn(String) -> Pick;
    Pick::Position => fn(usize) -> Pick;
    Remedy::Format => fn(Format) -> Remedy;
    Remedy::Sets => fn(Sets) -> Remedy;
    ReadError::limit => fn(&ReadError) -> Option<Limit>;
    Format::is_writable => fn(Format) -> bool;
    Document::parse
        => fn(&str, ReadOptions, &[Assignment], &Progress) -> Result<Document, ReadError>;
    Document::len => fn(&Document) -> usize;
    Document::name => fn(&Document, usize) -> Option<&str>;
    Document::find => fn(&Document, Option<&Pick>) -> Result<usize, ReadError>;
    Document::reading => fn(&Document, usize, &Progress) -> Result<Reading, ReadError>;
    Document::reading_of => fn(&Document, Option<&Pick>, &Progress) -> Result<Reading, ReadError>;
    ReadOptions::new => fn() -> ReadOptions;
    ReadOptions::with_format => fn(ReadOptions, Format) -> ReadOptions;
    ReadOptions::with_sets => fn(ReadOptions, Sets) -> ReadOptions;
    ReadOptions::for_file => fn(ReadOptions, &Path, &str) -> ReadOptions;

    BettiTable::depth => fn(&BettiTable) -> Option<usize>;
    BettiTable::multiplicity => fn(&BettiTable) -> Option<BigUint>;
    BettiTable::has_linear_resolution => fn(&BettiTable) -> Option<bool>;
    IdealDual::with_max_size => fn(IdealDual, usize) -> IdealDual;
    IdealDual::count_by_size => fn(&IdealDual, &Progress) -> Result<BTreeMap<usize, BigUint>>;
    IdealDual::generators => fn(&IdealDual, &BigUint, &Progress) -> Iter<Power>;
    IdealDual::components => fn(&IdealDual, &BigUint, &Progress) -> Iter<Power>;
    Transversals::with_max_size => fn(Transversals, usize) -> Transversals;
    Transversals::count_by_size => fn(&Transversals, &Progress) -> Result<BTreeMap<usize, BigUint>>;
    Transversals::sets => fn(&Transversals, &BigUint, &Progress) -> Iter<Vertex>;
    Transversals::boxes => fn(&Transversals, &BigUint, &Progress) -> Iter<Span>;
    HilbertSeries::multiplicity => fn(&HilbertSeries) -> Option<BigUint>;
    Cycle::dimension => fn(&Cycle) -> i64;
    Cycle::order => fn(&Cycle) -> Option<&BigUint>;
    Cycles::of => fn(&Object, Coefficients, &Progress) -> Result<Cycles>;
    Cycles::homology => fn(&Cycles) -> &Homology;
    Cycles::vertices => fn(&Cycles) -> &Names;
    Cycles::generators => fn(&Cycles) -> &[Cycle];
    Cycles::in_dimension => fn(&Cycles, i64) -> &[Cycle];

    families::chessboard => fn(u32, u32, &Progress) -> Result<Complex>;
    families::cross_polytope => fn(u32, &Progress) -> Result<Complex>;
    families::matching => fn(u32, &Progress) -> Result<Complex>;
    families::simplex => fn(i64, &Progress) -> Result<Complex>;
    families::sphere => fn(i64, &Progress) -> Result<Complex>;
    families::bipartite => fn(u32, u32, &Progress) -> Result<Complex>;
    families::complete => fn(u32, &Progress) -> Result<Complex>;
    families::cycle => fn(u32, &Progress) -> Result<Complex>;
    families::grid => fn(u32, u32, &Progress) -> Result<Complex>;
    families::path => fn(u32, &Progress) -> Result<Complex>;
    families::petersen => fn(&Progress) -> Result<Complex>;
    families::random_complex => fn(u32, u32, u32, u64, &Progress) -> Result<Complex>;
    families::random_ideal => fn(u32, u32, u32, u64, &Progress) -> Result<Ideal>;

    Complex::cover_ideal => fn(&Complex, &Progress) -> Result<Ideal>;
    Complex::independence_complex => fn(&Complex, &Progress) -> Result<Complex>;
    Complex::clique_complex => fn(&Complex, &Progress) -> Result<Complex>;
    Complex::complement => fn(&Complex, &Progress) -> Result<Complex>;
    Complex::edge_ideal => fn(&Complex, &Progress) -> Result<Ideal>;
    Complex::join => fn(&Complex, &Complex, &Progress) -> Result<Complex>;
    Complex::cone => fn(&Complex, &Progress) -> Result<Complex>;
    Complex::suspension => fn(&Complex, &Progress) -> Result<Complex>;
    Complex::is_pure => fn(&Complex) -> bool;
    Complex::is_flag => fn(&Complex, &Progress) -> Result<bool>;
    Complex::is_pseudomanifold => fn(&Complex, &Progress) -> Result<bool>;
    Complex::contains => fn(&Complex, &[Vertex]) -> bool;
    Complex::link => fn(&Complex, &[Vertex], &Progress) -> Result<Complex>;
    Complex::star => fn(&Complex, &[Vertex], &Progress) -> Result<Complex>;
    Complex::deletion => fn(&Complex, &[Vertex], &Progress) -> Result<Complex>;
    Complex::induced_subcomplex => fn(&Complex, &[Vertex], &Progress) -> Result<Complex>;
    Complex::skeleton => fn(&Complex, i64, &Progress) -> Result<Complex>;
    Complex::subdivision => fn(&Complex, &Progress) -> Result<Complex>;

    Ideal::symbolic_power => fn(&Ideal, u32, &Progress) -> Result<Ideal>;
    Ideal::in_ring => fn(&Ideal, &Names, &Progress) -> Result<Ideal>;
    Ideal::contains => fn(&Ideal, &[Power]) -> bool;
    Ideal::contains_ideal => fn(&Ideal, &Ideal, &Progress) -> Result<bool>;
    Ideal::sum => fn(&Ideal, &Ideal, &Progress) -> Result<Ideal>;
    Ideal::product => fn(&Ideal, &Ideal, &Progress) -> Result<Ideal>;
    Ideal::power => fn(&Ideal, u32, &Progress) -> Result<Ideal>;
    Ideal::intersection => fn(&Ideal, &Ideal, &Progress) -> Result<Ideal>;
    Ideal::colon => fn(&Ideal, &Ideal, &Progress) -> Result<Ideal>;
    Ideal::saturation => fn(&Ideal, &Ideal, &Progress) -> Result<Ideal>;

    Progress::budget => fn(&Progress) -> u64;

    BettiTable::with_engine => fn(&Object, betti::Engine, Field, &Progress) -> Result<BettiTable>;
    Homology::with_engine
        => fn(&Complex, homology::Engine, Coefficients, &Progress) -> Result<Option<Homology>>;
}
