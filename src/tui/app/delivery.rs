//! Sending a result to a file, to the clipboard or to the editor.

use std::path::PathBuf;

use bytesize::ByteSize;
use num_traits::ToPrimitive;

use super::App;
use super::errands::Task;
use crate::Object;
use crate::formats::Format;
use crate::limits::grouped;
use crate::tui::overlay::{Command, Destination, Entry, Menu, MenuKind, Question};
use crate::tui::panes;
use crate::tui::subject::{Order, Subject};
use crate::tui::worker::{Answer, Lack, refuse};

/// An export of more bytes than this is stated and confirmed first.
const ENORMOUS: f64 = 1e8;
/// The bytes from which the length of a row is estimated.
const SAMPLE: usize = 1 << 18;

impl App {
    fn order(&self, subject: Subject, format: Format) -> Answer<Order> {
        let input = self.object()?;
        if self.is_stale() {
            return refuse(
                "The text cannot be read as it is, and the results shown are from before.",
            );
        }
        let depolarization = match self.depolarization() {
            Err(Lack::Failed(_)) => None,
            other => Some(other?),
        };
        Ok(Order {
            subject,
            format,
            input,
            depolarization,
            over: self.scene.over,
            at: self.scene.at.clone(),
        })
    }

    pub(super) fn pick_subject(&mut self, destination: Destination) -> Answer<()> {
        let is_ideal = matches!(*self.object()?, Object::Ideal(_));
        let others = Subject::OTHERS.into_iter().filter(|_| destination != Destination::Input);
        let subjects: Vec<Subject> = Subject::OBJECTS
            .into_iter()
            .chain(others)
            .filter(|&subject| is_ideal || subject != Subject::OwnDual)
            .collect();
        let position = |wanted| subjects.iter().position(|&subject| subject == wanted);
        let cursor = position(panes::kind(self.view()).subject)
            .or(position(Subject::Depolarized))
            .unwrap_or(0);
        let command = |subject| match destination {
            Destination::Input => Command::Deliver(subject, Format::Text, destination),
            _ => Command::PickFormat(subject, destination),
        };
        let title = match destination {
            Destination::File => "Export",
            Destination::Clipboard => "Copy",
            Destination::Input => "Make the new input",
        };
        let entries = subjects.iter().map(|&subject| Entry::new(subject.name(), command(subject)));
        self.offer(Menu { cursor, ..Menu::new(title, MenuKind::Searched, entries) });
        Ok(())
    }

    pub(super) fn pick_format(&mut self, subject: Subject, destination: Destination) -> Answer<()> {
        let entry = |&format: &Format| {
            Entry::new(format.names().join(", "), Command::Deliver(subject, format, destination))
        };
        let entries = subject.formats(&*self.object()?).iter().map(entry);
        self.offer(Menu::new(
            format!("The format for {}", subject.name()),
            MenuKind::Searched,
            entries,
        ));
        Ok(())
    }

    pub(super) fn deliver(
        &mut self,
        subject: Subject,
        format: Format,
        destination: Destination,
    ) -> Answer<()> {
        let order = self.order(subject, format)?;
        match destination {
            Destination::File => self.ask(Question::Export(subject, format)),
            Destination::Clipboard => self.start_errand(Task::Copy(order)),
            Destination::Input => self.start_errand(Task::Adopt(order)),
        }
        Ok(())
    }

    pub(super) fn export_to(
        &mut self,
        subject: Subject,
        format: Format,
        path: PathBuf,
    ) -> Answer<()> {
        let order = self.order(subject, format)?;
        if self.document.is_own(&path) {
            return refuse("That is the file of this session.");
        }
        if !path.exists() {
            return self.weigh(order, path);
        }
        let question = format!("{} already exists.", path.display());
        self.offer(Menu::confirm(
            "Replace the file?",
            question,
            [Entry::new("Yes, replace it", Command::Weigh(order, path)).on_key('y')],
        ));
        Ok(())
    }

    /// Only a dual can be much larger than memory.
    pub(super) fn weigh(&mut self, order: Order, path: PathBuf) -> Answer<()> {
        let rows = match order.subject {
            Subject::DualFacets | Subject::NonFaces => self.count_of_sets(self.nonfaces()?)?,
            Subject::DepolarizedDual => {
                self.count_of_generators(self.dual_of(self.depolarization()?)?)?
            }
            Subject::OwnDual => self.count_of_generators(self.own_dual(self.typed_ideal()?)?)?,
            _ => {
                self.export(order, path);
                return Ok(());
            }
        };
        let row_length = self.worker.ask(order.clone(), |order, progress| {
            // JSON has all its rows on one line.
            let (head, _) = order.head(false, SAMPLE, progress)?;
            Ok(head.len() as f64
                / head.lines().count().max(head.matches("],").count()).max(1) as f64)
        })?;
        let bytes = rows.to_f64().unwrap_or(f64::INFINITY) * *row_length;
        if bytes < ENORMOUS {
            self.export(order, path);
        } else {
            let size = if bytes < 1e18 {
                format!("about {}", ByteSize(bytes as u64))
            } else {
                "more than any disk holds".into()
            };
            let question = format!(
                "This is {} rows, {size}. Ctrl-C can cancel it, and leaves no file.",
                grouped(&*rows)
            );
            let menu = Menu::confirm(
                "Export so much?",
                question,
                [Entry::new("Yes, export it", Command::Export(order, path)).on_key('y')],
            );
            self.offer(Menu { cursor: 1, ..menu });
        }
        Ok(())
    }

    pub(super) fn export(&mut self, order: Order, path: PathBuf) {
        self.start_errand(Task::Export(order, path));
    }
}
