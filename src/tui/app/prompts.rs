//! Asking for a line of text, and acting on the answer.

use itertools::Itertools;

use super::partitions::spelled;
use super::state::App;
use crate::Object;
use crate::formats::ReadOptions;
use crate::results::table::{Column, Definition};
use crate::results::worker::{Missing, Outcome, refuse};
use crate::results::{Query, choices};
use crate::session::{Pointer, Scene, View, caption};
use crate::tui::menus::exports;
use crate::tui::menus::families::FAMILIES;
use crate::tui::overlay::command::Overlay;
use crate::tui::overlay::prompt::{Prompt, Question, StepAt};
use crate::tui::views;
use crate::tui::views::table::Shown;

const PATH_ADVICE: &str = "Tab completes; ↑↓ picks.";
const MARKS: &str =
    "Write mathematics as $x^2$, a key as `v`, a term as *term*, and a new line as //.";

/// A text of several lines as it is typed in a field of one.
fn on_one_line(text: &str) -> String {
    text.replace('\n', " // ")
}

fn on_lines(typed: &str) -> String {
    typed.replace(" //  // ", "\n\n").replace(" // ", "\n")
}

/// The items of an answer, parted by commas or spaces.
fn items(answer: &str) -> impl Iterator<Item = &str> {
    answer.split([',', ' ']).filter(|item| !item.is_empty())
}

impl App {
    fn table(&self) -> Outcome<Definition> {
        // A definition that fails must still be open to change.
        match Shown::of(&self.context(), self.workspace.view()) {
            Err(Missing::Failed(_)) => Ok(self.workspace.scene.table.clone()),
            shown => Ok(shown?.definition),
        }
    }

    pub(super) fn ask(&mut self, question: Question) -> Outcome<()> {
        if matches!(question, Question::SaveAs | Question::NewStep(_) | Question::LectureTitle) {
            self.may_change_session()?;
        }
        let (scene, view) = (&self.workspace.scene, self.workspace.view());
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
            Question::Row => new("Go to row", "Rows are numbered from 1.", ""),
            Question::Search if views::spec(view).list.is_some() => {
                let advice =
                    "The next row with all of these, such as x1 z3 or a^2. Then n finds more.";
                new("Search", advice, &self.workspace.navigation.last_search)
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
                let chosen = self.results().depolarization()?;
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
                new("The rows of the table", advice, &self.table()?.ranges.iter().join(", "))
            }
            Question::TableColumns => {
                let advice = "Such as regularity, polarized_dual/dual. The menu of the table lists them all.";
                new("The columns of the table", advice, &self.table()?.columns.iter().join(", "))
            }
            Question::NewStep(StepAt { index, .. }) => {
                self.scene_for_step()?;
                new(&of_step("Title", index), "A few words.", views::spec(view).name)
            }
            Question::StepTitle(StepAt { index, .. }) => {
                new(&of_step("Title", index), "A few words.", &step(index).title)
            }
            Question::StepCaption(StepAt { index, .. }) => {
                new(&of_step("Caption", index), MARKS, &on_one_line(&step(index).caption))
            }
            Question::StepNotes(index) => new(
                &of_step("Notes", index),
                "For the speaker; N shows them.",
                &on_one_line(&step(index).notes),
            ),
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

    /// Refuses chains or a tie order that do not fit the input.
    fn verify(&self, chains: &str, order: &str) -> Outcome<()> {
        let tried =
            self.results().varied(|own| (own.chains, own.order) = (chains.into(), order.into()));
        tried.chains_misfit()?.map_or(Ok(()), refuse)
    }

    pub(super) fn answer(&mut self, question: Question, answer: &str) -> Outcome<()> {
        match question {
            Question::Open | Question::SaveAs | Question::Export(..) => {
                self.answer_path(question, answer)?;
            }
            Question::Row => self.go_to_row(answer)?,
            Question::Search => self.find(answer, false)?,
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
                let input = self.results().object()?;
                match &*input {
                    _ if answer.is_empty() => {}
                    Object::Ideal(ideal) => {
                        drop(choices::point("multidegree", answer, ideal.variables())?);
                    }
                    Object::Complex(_) => {
                        return refuse("The input is a complex. Make J the input first, with i.");
                    }
                }
                self.workspace.change(|scene| scene.at = answer.into());
                if self.workspace.view() != View::Collapse {
                    self.workspace.go_to(View::Koszul);
                }
            }
            Question::Chains => {
                let order = self.results().choices_for(Query::Partitions)?.order;
                self.verify(answer, &order)?;
                self.workspace.change(|scene| (scene.chains, scene.order) = (answer.into(), order));
            }
            Question::Order => {
                self.verify("", answer)?;
                self.workspace.change(|scene| scene.order = answer.into());
            }
            Question::TableRanges => {
                let table = Definition {
                    ranges: items(answer).map(str::parse).try_collect()?,
                    ..self.table()?
                };
                self.workspace.change(|scene| scene.table = table);
            }
            Question::TableColumns => {
                let table = self.table()?;
                let keys = table.ranges.iter().map(|range| range.name.clone()).collect_vec();
                let columns =
                    items(answer).map(|name| Column::named(name).among(&keys)).try_collect()?;
                self.workspace.change(|scene| scene.table = Definition { columns, ..table });
            }
            Question::NewStep(at) => {
                self.add_step(at.index, answer)?;
                self.ask(Question::StepCaption(at))?;
            }
            Question::StepTitle(at) => {
                self.document.steps[at.index].title = answer.into();
                if self.document.steps[at.index].caption.is_empty() {
                    return self.ask(Question::StepCaption(at));
                }
                self.list_steps(at.index);
            }
            Question::StepCaption(StepAt { index, in_list }) => {
                self.document.steps[index].caption = on_lines(answer);
                if in_list {
                    self.list_steps(index);
                } else {
                    let number = index + 1;
                    self.dialogs.say(format!(
                        "This is now step {number}. L lists the steps, and P presents them."
                    ));
                }
                if let Some(problem) = caption::problems(answer).first() {
                    self.dialogs.complain(format!("In the caption, {problem}."));
                }
            }
            Question::StepNotes(index) => {
                self.document.steps[index].notes = on_lines(answer);
                self.list_steps(index);
            }
            Question::StepPointer(index) => {
                let (row, column) = answer.split_once('@').unwrap_or((answer, ""));
                let pointer = Pointer { row: row.trim().into(), column: column.trim().into() };
                self.document.steps[index].point =
                    Some(pointer).filter(|pointer| !pointer.row.is_empty());
                self.list_steps(index);
            }
            Question::LectureTitle => self.document.title = answer.into(),
        }
        Ok(())
    }
}
