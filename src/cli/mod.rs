//! The command line.

mod args;
mod dual;
mod experiments;
mod info;
mod input;
mod invariants;
mod manual;
mod objects;
mod output;
mod partitions;
mod relay;
mod resources;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::{CommandFactory, Parser};

use crate::formats::WriteError;
use crate::formats::notation::{counted, printable};
use crate::session::check::check;
use crate::{Progress, tui};
use args::{Cli, Command, Screen};
use output::note;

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
    if let Some(threads) = threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
    }
    let budget = cli.memory.map_or_else(resources::default_budget, |size| size.as_u64());
    let explore = |screen: &Screen, start: tui::Start| {
        if !io::stdout().is_terminal() {
            bail!(
                "the explorer needs a terminal. In a script, use a subcommand such as `depolar \
                    dual FILE`; `depolar --help` lists them"
            );
        }
        let (theme, ascii) = (screen.theme.or(cli.screen.theme), screen.ascii || cli.screen.ascii);
        Ok(tui::run(start, tui::Settings { theme, ascii, budget, threads })?)
    };
    let Some(command) = &cli.command else { return explore(&cli.screen, cli.input.start()?) };
    if cli.input.path.is_some()
        || cli.input.text.is_some()
        || cli.input.from.is_some()
        || cli.input.sets.is_some()
    {
        bad_usage("the input and its options go after the command");
    }
    if let Command::Present { session, screen } = command {
        return explore(screen, input::lecture(session)?);
    }
    let progress = &Progress::with_budget(budget);
    let _meter = output::Meter::start(progress);
    match command {
        Command::Present { .. } => Ok(()),
        Command::Check { sessions } => check_sessions(sessions, progress),
        Command::Info(io) => info::info(io, progress),
        Command::Polarize(io) => objects::polarize(io, progress),
        Command::Poset { io, choice } => partitions::poset(io, choice, progress),
        Command::Depolarize(args) => partitions::depolarize(args, progress),
        Command::Koszul(args) => objects::koszul(args, progress),
        Command::Reduce { io, core: true, .. } => objects::core(io, progress),
        Command::Reduce { io, choice, .. } => partitions::reduce(io, choice, progress),
        Command::Fvector { io, dual } => invariants::f_vector(io, *dual, progress),
        Command::Homology { io, dual, over } => invariants::homology(io, *dual, *over, progress),
        Command::Dual(args) => dual::dual(args, progress),
        Command::Betti { io, over, multigraded } => {
            invariants::betti(io, *over, *multigraded, progress)
        }
        Command::Components { io, primes } => dual::components(io, *primes, progress),
        Command::Convert { io, stanley_reisner } => {
            objects::convert(io, *stanley_reisner, progress)
        }
        Command::Family { family, output } => objects::family(*family, output, progress),
        Command::Experiments { table, output } => {
            experiments::experiments(*table, output, progress)
        }
        Command::Completions { shell } => manual::completions(*shell),
        Command::Man => manual::man(),
    }
}

fn check_sessions(paths: &[PathBuf], progress: &Progress) -> Result<()> {
    for path in paths {
        let (name, session) = (path.display(), input::session(path)?);
        for (number, step) in (1..).zip(&session.steps) {
            check(&step.scene, progress)
                .with_context(|| format!("{name}: step {number}, {:?}", step.title))?;
            if !tui::caption_fits(&step.caption) {
                note(&format!(
                    "{name}: the caption of step {number} is cut short on an 80×24 screen"
                ));
            }
            if step.caption.contains(|c: char| c.is_control() && c != '\n') {
                note(&format!(
                    "{name}: the caption of step {number} has a control character; write \\\\ for \
                        a backslash"
                ));
            }
        }
        if session.steps.is_empty() || !session.scene.text().is_empty() {
            check(&session.scene, progress)
                .with_context(|| format!("{name}: the opening scene"))?;
        }
        let verdict = format!("{name}: ok, {}", counted(session.steps.len(), "step"));
        output::to_stdout(|out| Ok(writeln!(out, "{}", printable(&verdict))?))?;
    }
    Ok(())
}
