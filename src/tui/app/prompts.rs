//! Asking for a line of text, and acting on the answer.

use itertools::Itertools;

use super::state::App;
use crate::Object;
use crate::formats::ReadOptions;
use crate::formats::read::functions;
use crate::results::table::{Column, Definition, RowKind};
use crate::results::worker::{Outcome, refuse};
use crate::results::{Query, choices};
use crate::tui::menus::families::FAMILIES;
use crate::tui::menus::{exports, tables};
use crate::tui::overlay::command::Overlay;
use crate::tui::overlay::prompt::{Prompt, Question};
use crate::views::partitions::spelled;
use crate::views::tables::mistake;
use crate::views::{Pointer, Scene, View};

const PATH_ADVICE: &str = "Tab completes; ↑↓ picks.";
/// The items of an answer, parted by commas or spaces.
fn items(answer: &str) -> impl Iterator<Item = &str> {
    answer.split([',', ' ']).filter(|item| !item.is_empty())
}

/// The expressions of an answer. Names alone may have spaces between them in place of commas.
fn columns(answer: &str) -> Vec<Column> {
    let is_quantity = |item| functions::quantity(item).is_some();
    if items(answer).all(is_quantity) {
        items(answer).map(Column::new).collect()
    } else {
        Column::list(answer)
    }
}

impl App {
    pub(super) fn ask(&mut self, question: Question) -> Outcome<()> {
        if matches!(question, Question::SaveAs | Question::LectureTitle) {
            self.may_change_session()?;
        }
        let (scene, table) = (&self.workspace.scene, || tables::definition(&self.context()));
        let step = |index: usize| self.document.steps.get(index).cloned().unwrap_or_default();
        let new = |title: &str, advice: &str, initial: &str| {
            Prompt::new(question, title, advice, initial, Vec::new())
        };
        let of_step = |what: &str, index: usize| format!("{what} of step {}", index + 1);
        let prompt = match question {
            Question::Open => {
                let advice = format!("A session, an ideal or a complex. {PATH_ADVICE}");
                Prompt::new(question, "Open", &advice, "", self.storage.recent_files())
            }
            Question::SaveAs => new(
                "Save the session as",
                PATH_ADVICE,
                &self.document.suggested_path().to_string_lossy(),
            ),
            Question::Export(subject, format) => {
                let title = format!("Export {} to", exports::name(&self.context(), subject)?);
                new(&title, PATH_ADVICE, &exports::file_name(subject, format))
            }
            Question::Slides => {
                let name = self
                    .document
                    .path()
                    .map_or("slides.tex".into(), |own| own.with_extension("tex"));
                new("Write Beamer slides to", PATH_ADVICE, &name.to_string_lossy())
            }
            Question::Search if self.has_rows() => {
                let advice =
                    "The next row with all of these, such as x1 z3 or a^2. #12 goes to row 12.";
                new("Search", advice, &self.workspace.last_search)
            }
            Question::Search => new("Find a vertex", "Its name, such as x2.", ""),
            Question::Family(index) => {
                let family = &FAMILIES[index];
                let last = self
                    .storage
                    .folder
                    .as_ref()
                    .and_then(|folder| folder.family_values(family.expression));
                new(
                    family.expression,
                    &family.advice(),
                    &last.unwrap_or_else(|| family.first_values()),
                )
            }
            Question::Coefficients => {
                new("Coefficients", "Z, Q or a prime.", &scene.over.to_string())
            }
            Question::Multidegree => {
                new("Multidegree", "A monomial, such as x^2y. Empty for the lcm.", &scene.at)
            }
            Question::Chains => {
                let chosen = self.context().results.depolarization()?;
                let advice =
                    "The vertices of each chain, with | between the chains. Empty for the fewest.";
                new("Chains", advice, &spelled(chosen.partition()))
            }
            Question::Order => new(
                "Tie order",
                "The vertices that come first among equal sets, such as x2 x1.",
                &scene.order,
            ),
            Question::TableRanges => {
                let advice = "Such as n=3..9, k=1..2. Empty for a row for each object of the text.";
                new("The rows of the table", advice, &table()?.ranges.iter().join(", "))
            }
            Question::TableColumns => {
                let advice =
                    "Such as depth, r=regularity(X^2), r/depth. X is the object of the row.";
                new("The columns of the table", advice, &table()?.columns.iter().join(", "))
            }
            Question::TableNames => {
                let advice = "Such as I=edge_ideal(X), for the columns and the condition.";
                new("Names in each row", advice, &table()?.names.iter().join(", "))
            }
            Question::TableCondition => {
                let advice = "Such as depth > 1 and not cohen_macaulay. Empty for all rows.";
                new("Keep the rows where", advice, &table()?.condition)
            }
            Question::StepPointer(index) => {
                let advice =
                    "Words of a row in the pane in focus; for one cell, add @ and its heading.";
                let parts =
                    step(index).point.into_iter().flat_map(|point| [point.row, point.column]);
                new(
                    &of_step("Pointer", index),
                    advice,
                    &parts.filter(|part| !part.is_empty()).join(" @ "),
                )
            }
            Question::LectureTitle => {
                new("Title of the lecture", "A few words.", &self.document.title)
            }
        };
        self.dialogs.overlay = Some(Overlay::Prompt(prompt));
        Ok(())
    }

    /// Shows the table, with a change to its definition.
    pub(super) fn change_table(&mut self, change: impl FnOnce(&mut Definition)) -> Outcome<()> {
        let mut table = tables::definition(&self.context())?;
        change(&mut table);
        self.go_on(|cx| tables::showing(cx, table))
    }

    /// [`Self::change_table`] for the expressions in an answer. A mistake among them is underlined.
    fn set_expressions(&mut self, change: impl FnOnce(&mut Definition)) -> Outcome<()> {
        let mut table = tables::definition(&self.context())?;
        change(&mut table);
        let Some(mistake) = mistake(&self.worker, &self.workspace.scene, &table)? else {
            return self.go_on(|cx| tables::showing(cx, table));
        };
        let cause = mistake.to_string();
        self.dialogs.mistake = Some(mistake);
        refuse(cause)
    }

    /// Refuses chains or a tie order that do not fit the input.
    fn verify(&self, chains: &str, order: &str) -> Outcome<()> {
        let tried = self
            .context()
            .results
            .varied(|own| (own.chains, own.order) = (chains.into(), order.into()));
        tried.chains_misfit()?.map_or(Ok(()), refuse)
    }

    pub(super) fn answer(&mut self, question: Question, answer: &str) -> Outcome<()> {
        match question {
            Question::Open | Question::SaveAs | Question::Export(..) | Question::Slides => {
                self.answer_path(question, answer)?;
            }
            Question::Search => self.find(answer)?,
            Question::Family(index) => {
                let (family, folder) = (&FAMILIES[index], self.storage.folder.as_ref());
                let text = family.text(answer)?;
                let bindings = text.lines().filter(|line| line.contains('=')).join(", ");
                folder.inspect(|folder| folder.remember_family(family.expression, answer));
                let what = format!("{} for {bindings}", family.expression);
                self.visit_text(Scene::of_text(text, ReadOptions::default()), &what);
            }
            Question::Coefficients => {
                let over = answer.parse()?;
                self.workspace.change(|scene| scene.over = over);
            }
            Question::Multidegree => {
                let input = self.context().results.object()?;
                match &*input {
                    _ if answer.is_empty() => {}
                    Object::Ideal(ideal) => {
                        drop(choices::point("multidegree", answer, ideal.variables())?);
                    }
                    Object::Complex(_) => {
                        return refuse("The input is a complex. Make J the input first, with E i.");
                    }
                }
                self.workspace.change(|scene| scene.at = answer.into());
                self.workspace.go_to(View::Koszul);
            }
            Question::Chains => {
                let order = self.context().results.choices_for(Query::Partitions)?.order;
                self.verify(answer, &order)?;
                self.workspace.change(|scene| (scene.chains, scene.order) = (answer.into(), order));
            }
            Question::Order => {
                self.verify("", answer)?;
                self.workspace.change(|scene| scene.order = answer.into());
            }
            Question::TableRanges => {
                let ranges = items(answer).map(str::parse).try_collect()?;
                let rows = Definition {
                    rows: RowKind::Usual,
                    ranges,
                    ..self.workspace.scene.table.clone()
                };
                if let Some(name) = rows.missing_parameter(&self.workspace.scene.text) {
                    return refuse(format!("The text has no parameter {name}."));
                }
                self.change_table(|table| {
                    (table.rows, table.ranges) = (RowKind::Usual, rows.ranges);
                })?;
            }
            Question::TableColumns => {
                self.set_expressions(|table| table.set_columns(columns(answer)))?;
            }
            Question::TableNames => self.set_expressions(|table| table.names = columns(answer))?,
            Question::TableCondition => {
                self.set_expressions(|table| table.condition = answer.into())?;
            }
            Question::StepPointer(index) => {
                let (row, column) = answer.split_once('@').unwrap_or((answer, ""));
                let pointer = Pointer { row: row.trim().into(), column: column.trim().into() };
                self.document.change_steps()[index].point =
                    Some(pointer).filter(|pointer| !pointer.row.is_empty());
                self.list_steps(index);
            }
            Question::LectureTitle => self.document.title = answer.into(),
        }
        Ok(())
    }
}
