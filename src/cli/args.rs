//! The arguments of the command line.

use std::path::PathBuf;

use bytesize::ByteSize;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::BigUint;
use crate::formats::{Format, Sets};
use crate::homology::{Coefficients, Field};
use crate::tui::ThemeName;

/// Explore polarization and depolarization of monomial ideals and simplicial complexes.
///
/// With no command, opens the explorer on INPUT, or on the paper's running example.
#[derive(Parser)]
#[command(
    name = "depolar",
    version,
    after_help = "Examples:
  depolar
  depolar -e 'x^3y, yz^3, z^3t'
  depolar present tour

Exit status: 0 on success, 1 for bad input or a limit, 2 for bad usage."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub screen: Screen,
    /// Use this many threads; results and their order do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Resources")]
    pub threads: Option<u16>,
    /// Stop a computation that needs more memory than this, such as 8GiB [default: 4GiB]
    #[arg(long, global = true, value_name = "SIZE", help_heading = "Resources")]
    pub memory: Option<ByteSize>,
}

#[derive(Args)]
pub struct Screen {
    /// The colours of the explorer; `NO_COLOR` turns them off
    #[arg(long, value_enum)]
    pub theme: Option<ThemeName>,
    /// Draw with ASCII only, for poor fonts
    #[arg(long)]
    pub ascii: bool,
}

fn format_parser(readable: bool) -> impl TypedValueParser<Value = Format> {
    let usable = |format: &&Format| {
        if readable { format.is_readable() } else { **format != Format::Polymake }
    };
    let value =
        |format: &Format| PossibleValue::new(format.names()[0]).aliases(&format.names()[1..]);
    PossibleValuesParser::new(Format::ALL.iter().filter(usable).map(value))
        .try_map(|name| name.parse::<Format>())
}

#[derive(Args)]
pub struct Input {
    /// A file, a session, or - for standard input
    #[arg(value_name = "INPUT", conflicts_with = "text")]
    pub path: Option<PathBuf>,
    /// Take the input from this text
    #[arg(short = 'e', long = "expr", value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The format of the input, if it should not be detected
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(true), ignore_case = true)]
    pub from: Option<Format>,
    /// Read sets of vertices as facets, or as the generators of a squarefree ideal
    #[arg(long = "as", value_name = "MEANING", value_parser = PossibleValuesParser::new(["facets", "hypergraph"]).try_map(|name| name.parse::<Sets>()))]
    pub sets: Option<Sets>,
}

#[derive(Args)]
pub struct Output {
    /// The format of the result
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(false), ignore_case = true)]
    pub to: Option<Format>,
    /// Short for --to json
    #[arg(long, conflicts_with = "to")]
    pub json: bool,
    /// Write to this file, which appears only when it is whole
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub file: Option<PathBuf>,
}

/// An input and an output, which most commands have.
#[derive(Args)]
#[command(group = clap::ArgGroup::new("source").args(["path", "text"]).required(true))]
pub struct Io {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Choice {
    /// The chains, such as "4 1 2 3 | 10 5 6 | 7 8 9" [default: as few as possible]
    #[arg(long)]
    pub chains: Option<String>,
    /// The vertices that come first among those with equal sets, such as "2 1"
    #[arg(long, value_name = "VERTICES")]
    pub order: Option<String>,
}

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
}

#[derive(Args)]
pub struct Dual {
    #[command(flatten)]
    pub io: Io,
    /// Print only the number of results
    #[arg(long)]
    pub count: bool,
    #[command(flatten)]
    pub window: Window,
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

#[derive(Subcommand)]
pub enum Command {
    /// Play a lecture
    #[command(
        after_help = "Example:\n  depolar present paper\n\nBuilt in: tour, paper, collapse, reduction, billion, torsion."
    )]
    Present {
        /// A session file, or the name of a built-in lecture
        session: PathBuf,
        #[command(flatten)]
        screen: Screen,
    },
    /// Load sessions and compute every step; fail on the first that is wrong
    #[command(after_help = "Example:\n  depolar check talk.ron")]
    Check {
        /// Session files, or names of built-in lectures
        #[arg(required = true)]
        sessions: Vec<PathBuf>,
    },
    /// Say what was read, with its sizes and the shape of its support poset
    #[command(after_help = "Example:\n  depolar info -e 'x^3y, yz^3, z^3t'")]
    Info(Io),
    /// The polarization; for a complex, the ideal of the complements of its facets
    #[command(after_help = "Example:\n  depolar polarize -e 'x^2y, y^3' --to m2")]
    Polarize(Io),
    /// The support poset
    #[command(after_help = "Example:\n  depolar poset -e 'x^3y, yz^3, z^3t' --to tikz")]
    Poset {
        #[command(flatten)]
        io: Io,
        #[command(flatten)]
        choice: Choice,
    },
    /// The depolarization J and its chains
    #[command(
        after_help = "Example:\n  depolar depolarize -e '{1,2,3,4,5}, {1,2,3,6}, {4,5,6}' --chains '1 2 3 | 4 5 | 6'"
    )]
    Depolarize(Depolarize),
    /// The Koszul complex of an ideal
    #[command(after_help = "Example:\n  depolar koszul -e 'x^3y^2, x^2y^3, x^2z, y^2z' --expanded")]
    Koszul(Koszul),
    /// The reduced complex K(J), or the core
    #[command(
        after_help = "Example:\n  depolar reduce -e '{1,2,3,4,5}, {1,2,3,6}, {4,5,6}' --core"
    )]
    Reduce {
        #[command(flatten)]
        io: Io,
        #[command(flatten)]
        choice: Choice,
        /// Repeat until no vertex is dominated
        #[arg(long, conflicts_with_all = ["chains", "order"])]
        core: bool,
    },
    /// The f-vector, from the empty face up, and the h-vector
    #[command(after_help = "Example:\n  depolar fvector -e '{1,2,3}, {3,4}' --dual")]
    Fvector {
        #[command(flatten)]
        io: Io,
        /// Of the Alexander dual
        #[arg(long)]
        dual: bool,
    },
    /// Reduced homology
    #[command(after_help = "Example:\n  depolar homology -e '{1,2}, {2,3}, {1,3}' --over 2")]
    Homology {
        #[command(flatten)]
        io: Io,
        /// Of the Alexander dual
        #[arg(long)]
        dual: bool,
        /// The coefficients
        #[arg(long, value_name = "Z|Q|PRIME", default_value = "Z")]
        over: Coefficients,
    },
    /// The facets of the Alexander dual of a complex, or the dual of an ideal
    #[command(after_help = "Example:\n  depolar dual -e 'x1^8, ..., x10^8' --polarized --count")]
    Dual(Dual),
    /// The Betti diagram of R/I and the invariants read from it
    #[command(after_help = "Example:\n  depolar betti -e '(x,y,z)^3' --to latex")]
    Betti {
        #[command(flatten)]
        io: Io,
        /// The field
        #[arg(long, value_name = "Q|PRIME", default_value = "Q")]
        over: Field,
        /// List the multigraded numbers too
        #[arg(long)]
        multigraded: bool,
    },
    /// The irreducible components of an ideal, or its associated primes
    #[command(after_help = "Example:\n  depolar components -e 'x^2, xy' --primes")]
    Components {
        #[command(flatten)]
        io: Io,
        /// List the associated primes
        #[arg(long)]
        primes: bool,
    },
    /// The same object in another format
    #[command(
        after_help = "Example:\n  depolar convert -e '{a,b}, {b,c}' --stanley-reisner --to singular"
    )]
    Convert {
        #[command(flatten)]
        io: Io,
        /// Write the Stanley-Reisner ideal of a complex, or the complex of a squarefree ideal
        #[arg(long)]
        stanley_reisner: bool,
    },
    /// An ideal from the paper's experiments
    #[command(after_help = "Example:\n  depolar family max-power 5 10 --to m2")]
    #[command(mut_arg("to", |arg| arg.global(true)), mut_arg("json", |arg| arg.global(true)), mut_arg("file", |arg| arg.global(true)))]
    Family {
        #[command(subcommand)]
        family: Family,
        #[command(flatten)]
        output: Output,
    },
    /// The paper's tables, computed here
    #[command(after_help = "Example:\n  depolar experiments --table 3 --to csv")]
    Experiments {
        /// Only this table
        #[arg(long, value_name = "1..4", value_parser = clap::value_parser!(u8).range(1..=4))]
        table: Option<u8>,
        #[command(flatten)]
        output: Output,
    },
    /// Print the completions for a shell
    #[command(
        after_help = "Example:\n  depolar completions bash > ~/.local/share/bash-completion/completions/depolar"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  depolar man | man -l -")]
    Man,
}
