//! Work that the user ordered, and that goes on whatever is on the screen.

use std::path::PathBuf;

use anyhow::{Context, bail};
use bytesize::ByteSize;
use itertools::Itertools;

use super::App;
use crate::Progress;
use crate::families::Family;
use crate::formats::file::{read_file, write_atomically};
use crate::formats::{self, Format};
use crate::tui::document::Start;
use crate::tui::subject::Order;
use crate::tui::text::Ink;
use crate::tui::worker::Lack;

/// Terminals drop a longer OSC 52 sequence without a word.
const CLIPBOARD_BYTES: usize = 74_000;
/// The text of a result that is made the input.
const ADOPTED_BYTES: usize = 64 << 20;

#[derive(Clone, PartialEq)]
pub(super) enum Task {
    Load(PathBuf),
    Generate(Family),
    Export(Order, PathBuf),
    Copy(Order),
    Adopt(Order),
}

#[derive(Clone, PartialEq)]
pub(super) struct Errand {
    /// The same task ordered twice is done twice.
    number: u64,
    task: Task,
}

enum Fruit {
    Opened(Box<Start>),
    Written(String),
    Copied(String, &'static str),
    Adopted(String, &'static str),
}

fn carry_out(errand: Errand, progress: &Progress) -> anyhow::Result<Fruit> {
    let whole = |order: &Order, as_input, most: usize| match order.head(as_input, most, progress)? {
        (text, true) => Ok(text),
        _ => bail!(
            "{} takes more than {} of text; export it with w",
            order.subject.name(),
            ByteSize(most as u64)
        ),
    };
    Ok(match errand.task {
        Task::Load(path) => {
            let text =
                read_file(&path).with_context(|| format!("cannot read {}", path.display()))?;
            let start = Start::of_content(text, Some(&path));
            Fruit::Opened(start.with_context(|| path.display().to_string())?.into())
        }
        Task::Generate(family) => {
            let text = formats::to_string(&family.ideal(progress)?.into(), Format::Text)?;
            Fruit::Opened(Start::of_text(&text, &family.to_string()).into())
        }
        Task::Export(order, path) => {
            progress.stage("exporting", 0);
            let fill = |out: &mut dyn std::io::Write| {
                let mut out = std::io::BufWriter::new(out);
                let renamed = order.write(false, &mut out, progress)?;
                std::io::Write::flush(&mut out)?;
                progress.check().map(|()| renamed).map_err(anyhow::Error::from)
            };
            let renamed = write_atomically(&path, fill)
                .with_context(|| format!("{} was not written", path.display()))?;
            let map = renamed.iter().take(12).map(|renaming| format!(" {renaming}.")).join("");
            Fruit::Written(format!("Wrote {} to {}.{map}", order.subject.name(), path.display()))
        }
        Task::Copy(order) => {
            Fruit::Copied(whole(&order, false, CLIPBOARD_BYTES)?, order.subject.name())
        }
        Task::Adopt(order) => {
            Fruit::Adopted(whole(&order, true, ADOPTED_BYTES)?, order.subject.name())
        }
    })
}

impl App {
    pub(super) fn start_errand(&mut self, task: Task) {
        self.errands.push(Errand { number: self.worker.new_generation(), task });
    }

    pub(super) fn is_exporting(&self) -> bool {
        self.errands.iter().any(|errand| matches!(errand.task, Task::Export(..)))
    }

    pub(super) fn attend_errands(&mut self) {
        for errand in std::mem::take(&mut self.errands) {
            match self.worker.ask(errand.clone(), carry_out).as_deref() {
                Ok(Fruit::Opened(start)) => self.open((**start).clone()),
                Ok(Fruit::Written(report)) => self.say(Ink::Good.on(report)),
                Ok(Fruit::Copied(text, name)) => {
                    self.clipboard = Some(text.clone());
                    self.say(Ink::Good.on(format!("Sent {name} to the terminal's clipboard.")));
                }
                Ok(Fruit::Adopted(text, name)) => self.visit_text(text, name),
                Err(Lack::Busy(_)) => self.errands.push(errand),
                Err(Lack::Failed(cause)) => self.complain(cause),
                Err(_) if matches!(errand.task, Task::Export(..)) => {
                    self.say("The export was cancelled, and no file was written.");
                }
                Err(_) => {}
            }
            self.autosave();
        }
    }
}
