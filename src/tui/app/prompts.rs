//! Asking for a line of text, and acting on the answer.

use itertools::Itertools;

use super::App;
use super::errands::Task;
use crate::Object;
use crate::families::Family;
use crate::session::recovery::StateFolder;
use crate::session::{View, scene};
use crate::tui::editor::{self, Editor};
use crate::tui::overlay::{Overlay, Prompt, Question, StepAt};
use crate::tui::panes;
use crate::tui::worker::{Answer, refuse};

const PATH_ADVICE: &str = "Tab completes; ↑↓ picks.";

/// The family with the parameters of an answer.
fn with_parameters(family: Family, answer: &str) -> Answer<Family> {
    let numbers: Vec<u32> = answer
        .split([' ', ','])
        .filter(|word| !word.is_empty())
        .map(str::parse)
        .try_collect()
        .unwrap_or_default();
    Ok(match (family, &numbers[..]) {
        (Family::MaxPower { .. }, &[n, k]) => Family::MaxPower { n, k },
        (Family::PurePowers { .. }, &[n, k]) => Family::PurePowers { n, k },
        (Family::Layered { .. }, &[n]) => Family::Layered { n },
        (Family::LexQuadrics { .. }, &[n]) => Family::LexQuadrics { n },
        (Family::MaxPower { .. } | Family::PurePowers { .. }, _) => {
            return refuse("Give two whole numbers, n and k.");
        }
        _ => return refuse("Give one whole number, n."),
    })
}

impl App {
    pub(super) fn ask(&mut self, question: Question) {
        let step = |index: usize| self.document.steps.get(index).cloned().unwrap_or_default();
        let none = String::new;
        let (title, advice, initial): (String, &str, String) = match question {
            Question::Open => (
                "Open".into(),
                "A session, an ideal or a complex. Tab completes; ↑↓ picks.",
                none(),
            ),
            Question::SaveAs => (
                "Save the session as".into(),
                PATH_ADVICE,
                self.document.suggested_path().display().to_string(),
            ),
            Question::Export(subject, format) => (
                format!("Export {} to", subject.name()),
                PATH_ADVICE,
                format!("result.{}", format.extension()),
            ),
            Question::Row => ("Go to row".into(), "Rows are numbered from 1.", none()),
            Question::Search if panes::kind(self.view()).list.is_some() => (
                "Search".into(),
                "The next row with all of these, such as x1 z3 or a^2. Then n finds more.",
                self.search.clone(),
            ),
            Question::Search => ("Find a vertex".into(), "Its name, such as x2.", none()),
            Question::Family(family) => {
                let spelled = family.to_string();
                let (name, numbers) = spelled.split_once(' ').unwrap_or_default();
                let advice = if numbers.contains(' ') {
                    "n variables, then the exponent k."
                } else {
                    "The number of variables, n."
                };
                (name.into(), advice, numbers.into())
            }
            Question::Coefficients => {
                ("Coefficients".into(), "Z, Q or a prime.", self.scene.over.to_string())
            }
            Question::Multidegree => (
                "Multidegree".into(),
                "A monomial, such as x^2y. Empty for the lcm.",
                self.scene.at.clone(),
            ),
            Question::Chains => (
                "Chains".into(),
                "Such as 4 1 2 | 5 3. Empty for the fewest.",
                self.scene.chains.clone(),
            ),
            Question::Order => (
                "Tie order".into(),
                "The vertices that come first among equal sets, such as x2 x1.",
                self.scene.order.clone(),
            ),
            Question::StepTitle(StepAt { index, .. }) => {
                (format!("Title of step {}", index + 1), "A few words.", step(index).title)
            }
            Question::StepCaption(StepAt { index, .. }) => (
                format!("Caption of step {}", index + 1),
                "Up to four lines fit a projector.",
                step(index).caption,
            ),
            Question::LectureTitle => {
                ("Title of the lecture".into(), "A few words.", self.document.title.clone())
            }
        };
        let mut field = Editor::new(if initial.len() <= editor::LARGEST { &initial } else { "" });
        field.select_all();
        let recent = self
            .folder
            .iter()
            .filter(|_| question == Question::Open)
            .flat_map(StateFolder::recent_files);
        let recent =
            recent.filter(|path| path.is_file()).map(|path| path.display().to_string()).collect();
        let mut prompt = Prompt {
            question,
            title,
            advice: advice.into(),
            field,
            error: None,
            suggestions: Vec::new(),
            picked: None,
            recent,
        };
        prompt.suggest();
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    pub(super) fn answer(&mut self, question: Question, answer: &str) -> Answer<()> {
        match question {
            Question::Open | Question::SaveAs | Question::Export(..) => {
                self.answer_path(question, answer)?;
            }
            Question::Row => self.go_to_row(answer)?,
            Question::Search => self.find(answer, false)?,
            Question::Family(family) => {
                self.start_errand(Task::Generate(with_parameters(family, answer)?));
            }
            Question::Coefficients => {
                let over = answer.parse()?;
                self.change(|scene| scene.over = over);
            }
            Question::Multidegree => {
                match &*self.object()? {
                    _ if answer.is_empty() => {}
                    Object::Ideal(ideal) => {
                        drop(scene::point("multidegree", answer, ideal.variables())?);
                    }
                    Object::Complex(_) => {
                        return refuse("The input is a complex. Make J the input first, with i.");
                    }
                }
                self.change(|scene| scene.at = answer.into());
                if self.view() != View::Collapse {
                    self.set_view(View::Koszul);
                }
            }
            Question::Chains => {
                self.verified(answer, &self.scene.order)?;
                self.change(|scene| scene.chains = answer.into());
            }
            Question::Order => {
                self.verified("", answer)?;
                self.change(|scene| scene.order = answer.into());
            }
            Question::StepTitle(at) => {
                self.document.steps[at.index].title = answer.into();
                if self.document.steps[at.index].caption.is_empty() {
                    self.ask(Question::StepCaption(at));
                } else {
                    self.list_steps(at.index);
                }
            }
            Question::StepCaption(at) => {
                self.document.steps[at.index].caption = answer.into();
                if at.in_list {
                    self.list_steps(at.index);
                } else {
                    self.say(format!(
                        "This is now step {}. L lists the steps, and P presents them.",
                        at.index + 1
                    ));
                }
            }
            Question::LectureTitle => self.document.title = answer.into(),
        }
        Ok(())
    }
}
