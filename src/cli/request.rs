//! Computing and printing the one result that a command asks for.

use anyhow::Result;

use super::args::{self, Choice, Io, Output};
use super::notes;
use super::output::note;
use crate::Progress;
use crate::compute::homology::Coefficients;
use crate::formats::read::{Given, Kind, Outline};
use crate::formats::write::{Window, Written, require, tables};
use crate::formats::{Format, Sets};
use crate::results::{Answer, Choices, Context, DualMethod, Extent, Letters, Query};
use crate::views::Scene;

/// An input that has been read.
pub struct Request<'a> {
    output: &'a Output,
    reading: Outline,
    scene: Scene,
    is_redirected: bool,
    is_hypergraph: bool,
    progress: &'a Progress,
}

/// The flags that decide a result. Those that are `None` were not given.
#[derive(Default)]
pub struct Flags<'a> {
    pub choice: Option<&'a Choice>,
    pub over: Option<Coefficients>,
    pub at: Option<String>,
    pub dual_at: Option<String>,
    pub method: DualMethod,
    pub max_size: Option<usize>,
    pub in_any_order: bool,
    pub is_distinct: bool,
}

/// A result that is about to be computed and printed.
pub struct Prepared<'a> {
    output: &'a Output,
    pub context: Context,
    query: Query,
    progress: &'a Progress,
}

impl<'a> Request<'a> {
    pub fn new(io: &'a Io, progress: &'a Progress) -> Result<Self> {
        Self::for_query(io, Query::Input, progress)
    }

    /// Reads the input, and lists it only if the query needs that.
    pub fn for_query(io: &'a Io, query: Query, progress: &'a Progress) -> Result<Self> {
        let source = io.input.source()?;
        let document = source.document(progress)?;
        let mut reading = source.outline(&document, progress)?;
        if !query.needs_no_listing() {
            let object = document.object(&reading.given, reading.index, progress);
            reading.given = object.map_err(|error| source.explain(error))?.into();
        }
        let is_hypergraph = source.options().sets == Some(Sets::Hypergraph)
            || matches!(
                (reading.format, reading.given.kind()),
                (Format::Pace | Format::Hmetis, Kind::Ideal)
            );
        let is_redirected = source.is_redirected();
        Ok(Self {
            output: &io.output,
            reading,
            scene: source.scene,
            is_redirected,
            is_hypergraph,
            progress,
        })
    }

    pub fn input(&self) -> &Given {
        &self.reading.given
    }

    /// Whether the input came as the edges of a hypergraph.
    pub fn is_hypergraph(&self) -> bool {
        self.is_hypergraph
    }

    /// Settles the choices: the flags, or else a session's chains and order, or else the defaults.
    /// What the text or the session says beyond that gets a note.
    pub fn ask(self, query: Query, flags: Flags) -> Prepared<'a> {
        let Self { output, reading, mut scene, progress, .. } = self;
        notes::of_weights(reading.weighted, notes::Dependence::of_query(query));
        if flags.over.is_none() {
            notes::of_coefficients(
                &scene,
                reading.characteristic,
                notes::Dependence::of_query(query),
            );
        }
        if flags.at.is_none() {
            notes::of_multidegree(&scene, query);
        }
        notes::of_selected_row(&scene);
        if self.is_redirected {
            notes::of_chains(&scene, query);
            (scene.chains, scene.order) = Default::default();
        }
        let choices = Choices {
            chains: flags.choice.and_then(|choice| choice.chains.clone()).unwrap_or(scene.chains),
            order: flags.choice.and_then(|choice| choice.order.clone()).unwrap_or(scene.order),
            letters: match flags.choice.and_then(|choice| choice.letters) {
                None | Some(args::Letters::Alphabet) => Letters::Alphabet,
                Some(args::Letters::Distinct) => Letters::Distinct,
            },
            over: flags.over.unwrap_or_default(),
            at: flags.at.unwrap_or_default(),
            dual_at: flags.dual_at.unwrap_or_default(),
            method: flags.method,
            max_size: flags.max_size,
            in_any_order: flags.in_any_order,
            is_distinct: flags.is_distinct,
        };
        Prepared { output, context: Context::new(reading.given, choices), query, progress }
    }

    /// Prints a result that no flag changes.
    pub fn print(self, query: Query) -> Result<()> {
        self.ask(query, Flags::default()).print()
    }
}

impl Prepared<'_> {
    fn answer(&self) -> Result<Answer> {
        self.context.answer(self.query, self.progress)
    }

    pub fn print(&self) -> Result<()> {
        self.print_part(Window::default(), Format::Text)
    }

    /// Prints the rows in a window, in the format of the flags or else in `usual`.
    pub fn print_part(&self, window: Window, usual: Format) -> Result<()> {
        self.print_extent(Extent { window, ..Extent::default() }, usual)
    }

    pub fn print_extent(&self, extent: Extent, usual: Format) -> Result<()> {
        let format = self.output.format_or(usual);
        self.query.require(format, self.context.input())?;
        print(&self.answer()?, extent, format, self.output, self.progress)
    }

    pub fn print_count(&self, window: &Window) -> Result<()> {
        let answer = self.answer()?;
        self.output.write(self.progress, |out| answer.write_count(window, out, self.progress))
    }

    pub fn print_sizes(&self) -> Result<()> {
        let format = self.output.format();
        require(format, &tables::FORMATS, "these counts")?;
        let answer = self.answer()?;
        self.output.write(self.progress, |out| answer.write_sizes(format, out, self.progress))
    }
}

/// Writes an answer, with a note on what the format could not hold.
pub fn print(
    answer: &Answer,
    extent: Extent,
    format: Format,
    output: &Output,
    progress: &Progress,
) -> Result<()> {
    const SHOWN: usize = 1000;
    let extent = Extent { is_compact: output.is_terminal(), ..extent };
    output.write(progress, |out| {
        let Written { renamed, notes } = answer.write_part(&extent, format, out, progress)?;
        for text in notes {
            note(&text);
        }
        if !renamed.is_empty() {
            let shown = itertools::join(renamed.iter().take(SHOWN), ", ");
            let more = if renamed.len() > SHOWN { ", and so on" } else { "" };
            note(&format!("{format} cannot hold some names: {shown}{more}"));
        }
        Ok(())
    })
}
