//! Work that the user ordered, and that goes on whatever is on the screen.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context as _, Result, bail};
use bytesize::ByteSize;
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::state::start::Start;
use crate::formats::Format;
use crate::formats::file::{read_file, write_unless_cancelled};
use crate::formats::read::apply_to_last;
use crate::results::Context;
use crate::results::table::{Sort, Table};
use crate::results::worker::{Done, Footprint, Missing, Outcome, Worker, refuse};
use crate::results::{Answer, Choices, Query};
use crate::session::Session;
use crate::slides;
use crate::support::limits::grouped;
use crate::{Object, Progress};

/// Terminals drop a longer OSC 52 sequence without a word.
const CLIPBOARD_BYTES: usize = 74_000;
/// The longest text of a result that is made the input.
const INPUT_BYTES: usize = 64 << 20;
/// An export of more bytes than this is stated and confirmed first.
const ENORMOUS: f64 = 1e8;
/// The bytes from which the length of a row is estimated.
const SAMPLE: usize = 1 << 18;

/// What is to be written, with all that it depends on.
#[derive(Clone, PartialEq)]
pub enum Content {
    Result {
        query: Query,
        input: Done<Object>,
        choices: Choices,
        /// The result itself, if it is computed already.
        known: Option<Done<Answer>>,
    },
    Table(Done<Table>, Option<Sort>),
}

#[derive(Clone, PartialEq)]
pub struct Export {
    pub content: Content,
    /// In a sentence.
    pub name: String,
    pub format: Format,
}

#[derive(Clone, PartialEq)]
pub enum Task {
    Load(PathBuf),
    /// Asks before writing an enormous file, unless that is confirmed.
    Write {
        export: Export,
        path: PathBuf,
        is_confirmed: bool,
    },
    Slides(Box<Session>, PathBuf),
    Copy(Export),
    /// Makes it the input, with a function and its last argument applied if they are given.
    MakeInput(Export, Option<(&'static str, String)>),
}

impl Task {
    fn writes(&self) -> bool {
        matches!(self, Self::Write { .. } | Self::Slides(..))
    }
}

pub enum Finished {
    Loaded(Box<Start>),
    /// A file was written, as this sentence reports.
    Written(String),
    /// Nothing was written yet: the user is to be told the size, and may order the task again.
    Enormous(String, Box<Task>),
    Copied {
        text: String,
        name: String,
    },
    Input {
        text: String,
        name: String,
    },
}

impl Footprint for Finished {
    fn bytes(&self) -> usize {
        match self {
            Self::Loaded(start) => start.session.scene.text.len(),
            Self::Copied { text, .. } | Self::Input { text, .. } => text.len(),
            Self::Written(_) | Self::Enormous(..) => 0,
        }
    }
}

/// Memory that takes only so much.
struct Capped {
    bytes: Vec<u8>,
    most: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.extend_from_slice(bytes);
        if self.bytes.len() > self.most {
            Err(io::ErrorKind::StorageFull.into())
        } else {
            Ok(bytes.len())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// An export whose result is computed.
enum Ready<'a> {
    Result(Answer, Format),
    Table(&'a Table, Option<&'a Sort>, Format),
}

impl<'a> Ready<'a> {
    fn new(export: &'a Export, progress: &Progress) -> Result<Self> {
        Ok(match &export.content {
            Content::Table(table, sort) => Self::Table(table, sort.as_ref(), export.format),
            Content::Result { known: Some(answer), .. } => {
                Self::Result((**answer).clone(), export.format)
            }
            Content::Result { query, input, choices, .. } => {
                let context = Context::new((**input).clone(), choices.clone());
                Self::Result(context.answer(*query, progress)?, export.format)
            }
        })
    }

    /// Returns what the user should know of the text, in sentences.
    fn write(&self, out: &mut dyn Write, progress: &Progress) -> Result<Vec<String>> {
        match self {
            Self::Table(table, sort, format) => {
                Ok(table.write(*format, *sort, out).map(|()| Vec::new())?)
            }
            Self::Result(answer, format) => {
                let written = answer.write(*format, out, progress)?;
                let renamed = written.renamed.iter().take(12).map(ToString::to_string);
                Ok(written.notes.iter().cloned().chain(renamed).collect())
            }
        }
    }

    /// The start of the text, which is all of it if it is no longer than `most` bytes.
    fn head(&self, most: usize, progress: &Progress) -> Result<String> {
        let mut out = Capped { bytes: Vec::new(), most };
        let written = self.write(&mut out, progress);
        if out.bytes.len() <= most {
            written?;
        }
        Ok(String::from_utf8_lossy(&out.bytes).into())
    }

    /// A sentence on the size of the text, if that is enormous. The size is estimated from the
    /// number of rows and the length of the first ones.
    fn enormity(&self, progress: &Progress) -> Result<Option<String>> {
        let rows = match self {
            Self::Result(answer, _) if answer.is_streamed() => {
                answer.rows(progress)?.unwrap_or_default()
            }
            _ => return Ok(None),
        };
        let head = self.head(SAMPLE, progress)?;
        // JSON has all its rows on one line.
        let sampled = head.lines().count().max(head.matches("],").count()).max(1);
        let bytes = rows.to_f64().unwrap_or(f64::INFINITY) * head.len() as f64 / sampled as f64;
        let size = match bytes {
            ..ENORMOUS => return Ok(None),
            ..1e18 => format!("about {}", ByteSize(bytes as u64)),
            _ => "more than any disk holds".into(),
        };
        Ok(Some(format!("This is {} rows, {size}.", grouped(rows))))
    }
}

fn whole_text(export: &Export, most: usize, progress: &Progress) -> Result<String> {
    let text = Ready::new(export, progress)?.head(most, progress)?;
    if text.len() > most {
        bail!(
            "{} takes more than {} of text; export it with W w",
            export.name,
            ByteSize(most as u64)
        );
    }
    Ok(text)
}

fn write_file(
    export: Export,
    path: PathBuf,
    is_confirmed: bool,
    progress: &Progress,
) -> Result<Finished> {
    let ready = Ready::new(&export, progress)?;
    if !is_confirmed && let Some(size) = ready.enormity(progress)? {
        return Ok(Finished::Enormous(
            size,
            Task::Write { export, path, is_confirmed: true }.into(),
        ));
    }
    progress.stage("exporting", 0);
    let fill = |file: &mut dyn Write| {
        let mut out = BufWriter::new(file);
        let remarks = ready.write(&mut out, progress)?;
        anyhow::Ok(out.flush().map(|()| remarks)?)
    };
    let remarks = write_unless_cancelled(&path, progress, fill)
        .with_context(|| format!("{} was not written", path.display()))?;
    let remarks = remarks.iter().map(|remark| format!(" {remark}.")).join("");
    Ok(Finished::Written(format!("Wrote {} to {}.{remarks}", export.name, path.display())))
}

fn carry_out((_, task): (u64, Task), progress: &Progress) -> Result<Finished> {
    Ok(match task {
        Task::Load(path) => {
            let text =
                read_file(&path).with_context(|| format!("cannot read {}", path.display()))?;
            let start = Start::of_content(text, Some(&path));
            Finished::Loaded(start.with_context(|| path.display().to_string())?.into())
        }
        Task::Write { export, path, is_confirmed } => {
            write_file(export, path, is_confirmed, progress)?
        }
        Task::Slides(session, path) => {
            progress.stage("making slides", 0);
            let mut remarks = Vec::new();
            let fill = |out: &mut dyn Write| {
                let mut report = |remark: &str| remarks.push(format!(" In {remark}."));
                slides::write(&session, slides::Options::default(), out, &mut report, progress)
            };
            write_unless_cancelled(&path, progress, fill)
                .with_context(|| format!("{} was not written", path.display()))?;
            let remark = remarks.first().cloned().unwrap_or_default();
            Finished::Written(format!(
                "Wrote the slides to {}, for pdflatex.{remark}",
                path.display()
            ))
        }
        Task::Copy(export) => Finished::Copied {
            text: whole_text(&export, CLIPBOARD_BYTES, progress)?,
            name: export.name,
        },
        Task::MakeInput(export, None) => {
            Finished::Input { text: whole_text(&export, INPUT_BYTES, progress)?, name: export.name }
        }
        Task::MakeInput(export, Some((function, argument))) => {
            let text =
                apply_to_last(&whole_text(&export, INPUT_BYTES, progress)?, function, &argument);
            let name = format!("the {function} at {argument}");
            Finished::Input {
                text: text.with_context(|| format!("{name} cannot be written"))?,
                name,
            }
        }
    })
}

/// The tasks that have not finished. Each has a number, so that one ordered twice is done twice.
#[derive(Default)]
pub struct Tasks(Vec<(u64, Task)>);

impl Tasks {
    pub fn start(&mut self, task: Task, worker: &Worker) {
        self.0.push((worker.new_generation(), task));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_writing(&self) -> bool {
        self.0.iter().any(|(_, task)| task.writes())
    }

    /// Takes out the tasks that have ended, and returns how each did.
    pub fn poll(&mut self, worker: &Worker) -> Vec<Outcome<Done<Finished>>> {
        let mut ended = Vec::new();
        self.0.retain(|numbered| {
            let writes = numbered.1.writes();
            let ask = if writes { Worker::perform } else { Worker::ask };
            match ask(worker, numbered.clone(), carry_out) {
                Err(Missing::Busy(_)) => return true,
                Err(Missing::Cancelled) if writes => {
                    ended.push(refuse("The export was cancelled, and no file was written."));
                }
                Err(Missing::Cancelled) => {}
                outcome => ended.push(outcome),
            }
            false
        });
        ended
    }
}
