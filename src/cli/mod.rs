//! The command line.

mod args;
mod census;
mod certify;
mod check;
mod info;
mod input;
mod manual;
mod notes;
mod output;
mod queries;
mod relay;
mod request;
mod resources;
mod table;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::{CommandFactory, Parser};

use crate::formats::WriteError;
use crate::formats::notation::printable;
use crate::results::table::write_experiments;
use crate::results::{Complex, Ideal, Query};
use crate::{Progress, slides, tui};
use args::{Cli, Command, Screen};

/// Runs the `depolar` program on the arguments of this process.
pub fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            format!("error: {error:#}")
                .lines()
                .for_each(|line| output::to_stderr(&printable(line)));
            ExitCode::FAILURE
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let io_error = match error.downcast_ref() {
        Some(WriteError::Io(error)) => Some(error),
        _ => error.downcast_ref::<io::Error>(),
    };
    io_error.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Ends the program as for any other bad usage.
fn bad_usage(message: &str) -> ! {
    Cli::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit()
}

fn run(cli: &Cli) -> Result<()> {
    let threads = cli.threads.map(usize::from);
    let budget = cli.memory.map_or_else(resources::default_budget, |size| size.as_u64());
    if matches!(cli.command, None | Some(Command::Present { .. })) {
        crate::support::process::return_freed_memory(budget);
    } else if let Some(threads) = threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    let settings = |screen: &Screen| {
        if !io::stdout().is_terminal() {
            bail!(
                "the explorer needs a terminal. In a script, use a subcommand such as `depolar \
                    dual FILE`; `depolar --help` lists them"
            );
        }
        let (theme, ascii) = (screen.theme.or(cli.screen.theme), screen.ascii || cli.screen.ascii);
        Ok(tui::Settings { theme, ascii, budget, threads })
    };
    let explore = |screen: &Screen, start: tui::Start| Ok(tui::run(start, &settings(screen)?)?);
    let Some(command) = &cli.command else { return explore(&cli.screen, cli.input.start()?) };
    if cli.input.is_given() {
        bad_usage("the input and its options go after the command");
    }
    if let Command::Present { session, step, notes, screen } = command {
        return match session.as_ref().map(|path| input::lecture(path, *step)).transpose()? {
            Some(lecture) if !notes => explore(screen, lecture),
            lecture => Ok(tui::follow(lecture, &settings(screen)?)?),
        };
    }
    let progress = &Progress::with_budget(budget);
    let _meter = output::Meter::start(progress);
    compute(command, progress)
}

fn compute(command: &Command, progress: &Progress) -> Result<()> {
    let plain = |io, query| queries::plain(io, query, progress);
    match command {
        Command::Present { .. } => Ok(()),
        Command::Slides { session, handout, destination } => {
            let (session, options) =
                (input::session(session)?, slides::Options { handout: *handout });
            destination.output().write(progress, |out| {
                slides::write(&session, options, out, &mut output::note, progress)
            })
        }
        Command::Check { sessions } => check::check(sessions, progress),
        Command::Info(io) => info::info(io, progress),
        Command::Polarize(io) => plain(io, Query::Ideal(Ideal::Polarized)),
        Command::Poset { io, choice } => queries::poset(io, choice, progress),
        Command::Depolarize(args) => queries::depolarize(args, progress),
        Command::Koszul(args) => queries::koszul(args, progress),
        Command::Reduce { io, core: true, .. } => plain(io, Query::Complex(Complex::Core)),
        Command::Reduce { io, choice, core: false } => {
            queries::reduced(io, choice, Query::Complex(Complex::Reduced), progress)
        }
        Command::Fvector { io, dual: true } => plain(io, Query::DualFVector),
        Command::Fvector { io, dual: false } => plain(io, Query::FVector(Complex::Delta)),
        Command::Homology { io, dual, over, cycles } => {
            let query = match (dual, cycles) {
                (false, false) => Query::Homology(Complex::Delta),
                (false, true) => Query::Cycles,
                (true, false) => Query::DualHomology,
                (true, true) => Query::DualCycles,
            };
            queries::homology(io, query, *over, progress)
        }
        Command::Dual(args) => queries::dual(args, progress),
        Command::Betti { io, over, stanley_reisner, multigraded } => {
            let ideal = if *stanley_reisner { Ideal::StanleyReisner } else { Ideal::Typed };
            queries::betti(io, *over, ideal, *multigraded, progress)
        }
        Command::Hilbert(args) => queries::hilbert(args, progress),
        Command::Components { io, primes, primary } => {
            let query = match (primes, primary) {
                (true, _) => Query::Primes,
                (_, true) => Query::Primary,
                _ => Query::Components,
            };
            queries::about_an_ideal(io, progress)?.print(query(Ideal::Typed))
        }
        Command::Certify(args) => certify::certify(args, progress),
        Command::Convert { io, stanley_reisner: true } => plain(io, Query::StanleyReisner),
        Command::Convert { io, stanley_reisner: false } => plain(io, Query::Input),
        Command::Family { family, output } => queries::family(*family, output, progress),
        Command::Table(args) => table::table(args, progress),
        Command::Experiments { table, output } => {
            output.write(progress, |out| write_experiments(*table, output.format(), out, progress))
        }
        Command::Completions { shell } => manual::completions(*shell),
        Command::Man => manual::man(),
    }
}
