//! A census of graphs, which is read as it arrives and never held whole.

use std::sync::mpsc::{Receiver, sync_channel};

use anyhow::{Context, Result};

use super::args::Input;
use super::input::{Source, explained};
use crate::Progress;
use crate::formats::file::Batches;
use crate::formats::read::{has_content, starts_census};
use crate::formats::{Document, Format, ReadError, ReadOptions};

/// The graphs after those that have been read. Another thread parses them, one batch ahead.
pub struct Census(Receiver<Result<Option<Document>>>);

struct Parser {
    /// What a message calls the input.
    name: String,
    options: ReadOptions,
    batches: Batches,
    lines_read: usize,
    progress: Progress,
}

impl Parser {
    fn next(&mut self) -> Result<Option<Document>> {
        let not_read = || format!("cannot read {}", self.name);
        while let Some(text) = self.batches.next(&self.progress).with_context(not_read)? {
            let before = self.lines_read;
            self.lines_read += text.lines().count();
            if !has_content(&text) {
                continue;
            }
            let document = Document::parse(&text, self.options, &[], &self.progress);
            return document.map(Some).map_err(|mut error| {
                if let ReadError::Syntax(error) = &mut error {
                    error.line += before;
                }
                explained(&self.name, &text, error)
            });
        }
        Ok(None)
    }
}

impl Census {
    /// The whole input; or, if it has a graph on each line, its start and the rest.
    pub fn open<'a>(input: &'a Input, progress: &Progress) -> Result<(Source<'a>, Option<Self>)> {
        if input.text.is_some() || input.pick.is_some() {
            return Ok((input.source()?, None));
        }
        let can_be_split = |start: &str| starts_census(start, input.options(start));
        let (start, batches) = input
            .stream()
            .and_then(|stream| Batches::start(stream, can_be_split, progress))
            .with_context(|| format!("cannot read {}", input.name()))?;
        let parser = batches.map(|batches| Parser {
            name: input.name(),
            options: ReadOptions { from: Some(Format::Graph6), sets: input.sets },
            batches,
            lines_read: start.lines().count(),
            progress: progress.quiet(),
        });
        Ok((input.source_of(start)?, parser.map(Self::start).transpose()?))
    }

    fn start(mut parser: Parser) -> Result<Self> {
        let (send, documents) = sync_channel(1);
        // It is never joined, since it may wait for a source that is no longer wanted.
        std::thread::Builder::new().spawn(move || while send.send(parser.next()).is_ok() {})?;
        Ok(Self(documents))
    }

    /// The next graphs; none at the end.
    pub fn next(&self) -> Result<Option<Document>> {
        self.0.recv().context("a fault in depolar: the reading of the census has stopped")?
    }
}
