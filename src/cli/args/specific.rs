//! The flags of the commands that have many.

use std::time::Duration;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, Subcommand, ValueEnum};

use super::shared::{Choice, Io};
use crate::BigUint;
use crate::compute::homology::Coefficients;
use crate::formats::read::{FUNCTIONS, Function};
use crate::results::table::{Range, Sort};

#[derive(Args)]
pub struct Window {
    /// Pass over this many results
    #[arg(long, value_name = "N")]
    pub skip: Option<BigUint>,
    /// Stop after this many results
    #[arg(long, value_name = "N")]
    pub limit: Option<BigUint>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// Choose from the shape of the input
    Auto,
    /// The paper's Algorithm 1
    Depolarize,
    /// Search the squarefree ideal as it is
    Direct,
    /// Build a decision diagram, which must fit the memory budget
    Diagram,
}

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "these are flags")]
pub struct Dual {
    #[command(flatten)]
    pub io: Io,
    /// Print only the number of results
    #[arg(long)]
    pub count: bool,
    /// Count the minimal hitting sets of each size
    #[arg(long, conflicts_with_all = ["skip", "limit"])]
    pub by_size: bool,
    /// Keep only the minimal hitting sets of at most K vertices: the non-faces of a complex, or
    /// the supports of the generators of a dual ideal
    #[arg(long, value_name = "K")]
    pub max_size: Option<usize>,
    #[command(flatten)]
    pub window: Window,
    /// List by whichever engine is fastest, in an order that may change from run to run
    #[arg(long, conflicts_with = "skip")]
    pub any_order: bool,
    /// How the dual of a complex, a squarefree ideal or a polarization is found
    #[arg(long, value_enum, default_value = "auto")]
    pub method: Method,
    /// List the minimal non-faces, the complements of the facets of the dual
    #[arg(long)]
    pub nonfaces: bool,
    /// Take the dual of an ideal at this monomial instead of its lcm
    #[arg(long, value_name = "MONOMIAL", conflicts_with_all = ["polarized", "nonfaces"])]
    pub wrt: Option<String>,
    /// Take the dual of the polarization of an ideal
    #[arg(long)]
    pub polarized: bool,
}

#[derive(Args)]
#[expect(clippy::struct_excessive_bools, reason = "these are flags")]
pub struct Depolarize {
    #[command(flatten)]
    pub io: Io,
    #[command(flatten)]
    pub choice: Choice,
    /// List every chain partition, those with the fewest chains first
    #[arg(long, conflicts_with = "chains")]
    pub all: bool,
    /// List only the partitions in which no two chains can be joined
    #[arg(long, conflicts_with = "chains")]
    pub maximal: bool,
    /// List only the first partition of each isomorphism class of J
    #[arg(long, conflicts_with = "chains")]
    pub distinct: bool,
    /// Print only the number of partitions
    #[arg(long, conflicts_with = "chains")]
    pub count: bool,
    /// Count the partitions for each number of chains
    #[arg(long, conflicts_with_all = ["chains", "maximal"])]
    pub by_chains: bool,
    /// Stop after this many partitions
    #[arg(long, value_name = "N", conflicts_with_all = ["chains", "count", "by_chains"])]
    pub limit: Option<usize>,
}

#[derive(Args)]
pub struct Hilbert {
    #[command(flatten)]
    pub io: Io,
    /// List the values of the Hilbert function from degree 0 to D
    #[arg(long, value_name = "D")]
    pub upto: Option<u64>,
    /// Of the Stanley-Reisner ring of the complex
    #[arg(long)]
    pub stanley_reisner: bool,
    /// Give the multigraded numerator too
    #[arg(long)]
    pub multigraded: bool,
}

#[derive(Args)]
pub struct Koszul {
    #[command(flatten)]
    pub io: Io,
    /// The multidegree [default: the lcm]
    #[arg(long, value_name = "MONOMIAL")]
    pub at: Option<String>,
    /// The expanded complex, with the map of its vertices to those of the polarization
    #[arg(long)]
    pub expanded: bool,
    /// The elementary collapses from the expanded complex to the Koszul complex
    #[arg(long)]
    pub collapse: bool,
}

#[derive(Clone, Copy, Subcommand)]
pub enum Family {
    /// The K-th power of the ideal of N variables
    MaxPower { n: u32, k: u32 },
    /// The K-th powers of N variables
    PurePowers { n: u32, k: u32 },
    /// The sums of Table 3, in N variables
    Layered { n: u32 },
    /// The initial ideal of N generic quadrics
    LexQuadrics { n: u32 },
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub io: Io,
    /// A row for each value of a parameter, such as n=3..9; repeat it for several [default: a row
    /// for each object of the text]
    #[arg(long = "for", value_name = "NAME=FIRST..LAST")]
    pub ranges: Vec<Range>,
    /// The columns: quantities, which --help lists, or expressions in the row's object X
    /// [default: a few sizes and invariants]
    #[arg(long, value_name = "A,NAME=EXPR,...", allow_hyphen_values = true, long_help = columns_help())]
    pub columns: Vec<String>,
    /// Bind a name in each row, without a column; repeat it for several
    #[arg(long = "let", value_name = "NAME=EXPR")]
    pub names: Vec<String>,
    /// Keep only the rows for which this holds
    #[arg(long = "where", value_name = "EXPR", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    pub condition: Option<String>,
    /// Stop after the first N rows that are kept
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Write each distinct set of values once, with its count
    #[arg(long)]
    pub tally: bool,
    /// Leave a cell empty if it takes longer than this
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Sort by this column, or by -COLUMN from the largest down
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    pub sort: Option<Sort>,
    /// The coefficients; Betti numbers take Q for Z [default: Z]
    #[arg(long, value_name = "Z|Q|PRIME")]
    pub over: Option<Coefficients>,
}

#[derive(Args)]
#[command(override_usage = "depolar certify [OPTIONS] <CLAIM> <INPUT|--expr <TEXT>>")]
pub struct Certify {
    /// A property such as shellable, or a call such as 'copolar(A, B)'; --help lists them
    #[arg(value_name = "CLAIM", long_help = claims_help())]
    pub claim: String,
    #[command(flatten)]
    pub io: Io,
    /// The coefficients; a ring takes Q for Z [default: Z]
    #[arg(long, value_name = "Z|Q|PRIME")]
    pub over: Option<Coefficients>,
}

/// A line for each function that is `wanted`: a quantity by its name, and any other by its call.
fn described(wanted: impl Fn(&Function) -> bool) -> String {
    let lines = FUNCTIONS.iter().filter(|own| wanted(own)).map(|own| {
        format!(
            "{}: {}",
            if own.quantity().is_some() { own.name } else { own.signature },
            own.meaning
        )
    });
    itertools::join(lines, "\n")
}

fn columns_help() -> String {
    format!(
        "The columns [default: a few sizes and invariants]. Each is an expression, in which X is \
            the object of the row, and may have a name, as in r=regularity(X^2). A bare quantity is \
            that of X. P is the polarization of I; for a complex Δ, both are the ideal of the \
            complements of its facets.\n\n{}",
        described(|own| !own.is_construction())
    )
}

fn claims_help() -> String {
    let claims = described(|own| own.certify.is_some());
    format!("A property of the input X, or a call such as shellable(link(X, {{1}})).\n\n{claims}")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}
