//! The program and its commands.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use bytesize::ByteSize;
use clap::{Parser, Subcommand};
use itertools::Itertools;

use super::shared::{Choice, Destination, Input, Io, Output, Screen};
use super::specific::{Certify, Depolarize, Dual, Family, Hilbert, Koszul, Table};
use crate::compute::homology::{Coefficients, Field};
use crate::session::examples::LECTURES;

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
    /// Use this many threads; results and their usual order do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Resources")]
    pub threads: Option<u16>,
    /// Stop a computation that needs more memory than this, such as 8GiB [default: 4GiB]
    #[arg(long, global = true, value_name = "SIZE", help_heading = "Resources")]
    pub memory: Option<ByteSize>,
}

/// The end of the help of a command that takes a session.
fn with_lectures(example: &str) -> String {
    let names = LECTURES.iter().map(|lecture| lecture.name).join(", ");
    format!("Example:\n  depolar {example}\n\nBuilt in: {names}.")
}

#[derive(Subcommand)]
pub enum Command {
    /// Play a lecture
    #[command(after_help = with_lectures("present paper"))]
    Present {
        /// A session file, or the name of a built-in lecture
        #[arg(required_unless_present = "notes")]
        session: Option<PathBuf>,
        /// Start at this step, counted from 1
        #[arg(long, value_name = "N")]
        step: Option<NonZeroUsize>,
        /// Follow the talk that another terminal gives, with the notes, the next step and a clock
        #[arg(long, conflicts_with = "step")]
        notes: bool,
        #[command(flatten)]
        screen: Screen,
    },
    /// Write a lecture as a Beamer document
    #[command(after_help = with_lectures("slides torsion --handout"))]
    Slides {
        /// A session file, or the name of a built-in lecture
        session: PathBuf,
        /// One page for each step, with every answer shown
        #[arg(long)]
        handout: bool,
        #[command(flatten)]
        destination: Destination,
    },
    /// Load sessions and compute every step; fail on the first that is wrong
    #[command(after_help = with_lectures("check talk.ron"))]
    Check {
        /// Session files, or names of built-in lectures
        #[arg(required = true)]
        sessions: Vec<PathBuf>,
    },
    /// Say what was read, with its sizes and properties, and list the objects of the text
    #[command(after_help = "Example:\n  depolar info -e 'x^3y, yz^3, z^3t'")]
    Info(Io),
    /// The polarization P; for a complex, the ideal of the complements of its facets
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
        #[arg(long, conflicts_with_all = ["chains", "order", "letters"])]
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
        /// The coefficients [default: Z]
        #[arg(long, value_name = "Z|Q|PRIME")]
        over: Option<Coefficients>,
        /// List cycles that generate each group
        #[arg(long)]
        cycles: bool,
    },
    /// The facets of the Alexander dual of a complex, or the dual of an ideal
    #[command(after_help = "Example:\n  depolar dual -e 'x1^8, ..., x10^8' --polarized --count")]
    Dual(Dual),
    /// The Betti diagram of R/I and the invariants read from it
    #[command(after_help = "Example:\n  depolar betti -e '(x,y,z)^3' --to latex")]
    Betti {
        #[command(flatten)]
        io: Io,
        /// The field [default: Q]
        #[arg(long, value_name = "Q|PRIME")]
        over: Option<Field>,
        /// Of the Stanley-Reisner ring of the complex
        #[arg(long)]
        stanley_reisner: bool,
        /// List the multigraded numbers too
        #[arg(long)]
        multigraded: bool,
    },
    /// The Hilbert series of R/I and its Hilbert polynomial, without a resolution
    #[command(after_help = "Example:\n  depolar hilbert -e 'edge_ideal(cycle(5))' --upto 4")]
    Hilbert(Hilbert),
    /// The irreducible components of an ideal, its primary components, or its associated primes
    #[command(after_help = "Example:\n  depolar components -e 'x^2, xy' --primes")]
    Components {
        #[command(flatten)]
        io: Io,
        /// List the associated primes
        #[arg(long)]
        primes: bool,
        /// List a minimal primary decomposition
        #[arg(long, conflicts_with = "primes")]
        primary: bool,
    },
    /// Decide a property, and give the order, map or face behind the answer
    #[command(
        after_help = "Example:\n  depolar certify shellable -e 'independence_complex(cycle(5))'\n  depolar certify 'copolar(I, J)' -e 'I = (x^2, xy); J = (ab, ac)'"
    )]
    Certify(Certify),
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
    /// A table with a row for each value of some parameters, or for each object of a file
    #[command(
        after_help = "Example:\n  depolar table -e 'edge_ideal(cycle(n))' --for n=3..9 --columns regularity,dual\n  depolar table -e 'cycle(n)' --for n=3..9 --columns n --where 'shellable(independence_complex(X))'"
    )]
    Table(Table),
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
