//! What each command does. All state changes here, or in the editor as keys are typed.

use std::time::Duration;

use bytesize::ByteSize;

use super::state::App;
use crate::compute::homology::{Coefficients, Field, Prime};
use crate::formats::Format;
use crate::results::worker::Outcome;
use crate::session::{Pane, View};
use crate::tui::keys::{Action, Direction};
use crate::tui::menus::{exports, faces, families, moves, pickers, steps, tables};
use crate::tui::overlay::command::{Command, Destination, Menu, Overlay};
use crate::tui::overlay::prompt::Question;
use crate::tui::state::start::Start;
use crate::tui::views::context::Context;
use crate::tui::views::table::Shown;

/// A Ctrl-C this soon after the screen offered to cancel is meant for the work.
const GRACE: Duration = Duration::from_secs(1);

/// The next or the previous item of a list, going round at its ends.
fn cycled<T: Copy + PartialEq>(all: &[T], item: T, direction: Direction) -> T {
    let at = all.iter().position(|own| *own == item).unwrap_or(all.len() - 1);
    all[(at + if direction == Direction::Forward { 1 } else { all.len() - 1 }) % all.len()]
}

impl App {
    /// A command that lacks a result changes nothing, and is tried again when one arrives.
    pub(super) fn run(&mut self, command: Command) -> Outcome<()> {
        match command {
            Command::Close => {
                self.dialogs.after_save = None;
                self.storage.abandoned.clear();
            }
            Command::Do(action) => self.act(action)?,
            Command::Offer(menu) => self.dialogs.offer(*menu),
            Command::Ask(question) => self.ask(question)?,
            Command::Answer(question, answer) => self.answer(question, answer.trim())?,
            Command::Start(task) => self.tasks.start(*task, &self.worker),

            Command::Select(vertex) => self.select(vertex)?,
            Command::Partition(partition) => self.choose_partition(&partition),
            Command::ReadAs(options) => {
                self.workspace
                    .change(|scene| (scene.from, scene.sets) = (options.from, options.sets));
            }
            Command::UseParameter(name) => self.workspace.parameter = name,
            Command::AtFace(function, face) => self.apply_at_face(function, &face)?,
            Command::Construct(function) => self.construct(function)?,
            Command::SetTable(definition) => {
                self.workspace.change(|scene| scene.table = *definition);
            }

            Command::PickFormat(subject, to) => {
                self.offer(|cx| exports::formats(cx, subject, to))?;
            }
            Command::Deliver(subject, format, to) => self.deliver(subject, format, to)?,

            Command::Open(start) => self.open(*start),
            Command::Replace(start) => self.replace(*start),
            Command::SaveFirst(then) => {
                self.take_back_session();
                self.dialogs.after_save = Some(*then);
                self.save()?;
            }
            Command::Overwrite(path) => self.write_session(&path)?,
            Command::Recover(index) => self.recover(index)?,
            Command::DiscardAbandoned => {
                self.storage.abandoned.drain(..).for_each(|work| work.file.discard());
            }
            Command::Discard => {
                self.storage.autosaver.update(None, None);
                self.has_quit = true;
            }

            Command::GoToStep(index) => self.go_to_step(index),
            Command::LeaveTalk => self.leave_talk(),
            Command::Watch(start) => self.watch(*start),
            Command::ListSteps(cursor) => self.list_steps(cursor),
            Command::RetakeStep(index) => self.retake_step(index)?,
            Command::DeleteStep(index) => self.delete_step(index),
            Command::SetLayout { index, step, entry } => {
                self.dialogs.offer(steps::layout(&step, index, entry));
                self.document.steps[index] = *step;
                if self.talk.as_ref().is_some_and(|talk| talk.step == index) {
                    self.go_to_step(index);
                }
            }
        }
        Ok(())
    }

    fn offer(&mut self, menu: impl FnOnce(&Context) -> Outcome<Menu>) -> Outcome<()> {
        let menu = menu(&self.context())?;
        self.dialogs.offer(menu);
        Ok(())
    }

    #[expect(clippy::too_many_lines, reason = "one short arm for each action")]
    fn act(&mut self, action: Action) -> Outcome<()> {
        let (mode, view, workspace) = (self.mode(), self.workspace.view(), &mut self.workspace);
        // The legend has done its work once the user starts to look around.
        self.looks.legend &=
            matches!(action, Action::Escape | Action::Edit | Action::SelectAll | Action::Help);
        match action {
            Action::Focus(pane) => workspace.focus(pane),
            Action::CyclePane(direction) => {
                let shown = workspace.scene.panes.clone().filter(|shown| shown.len() > 1);
                workspace.focus(cycled(
                    shown.as_deref().unwrap_or(&Pane::ALL),
                    view.pane(),
                    direction,
                ));
            }
            Action::CycleView(direction) => {
                workspace.go_to(cycled(view.pane().views(), view, direction));
            }
            Action::Show(view) => workspace.go_to(view),
            Action::PickView => self.dialogs.offer(pickers::all_views(view)),
            Action::Zoom => workspace.scene.zoom ^= true,
            Action::Explain => workspace.scene.explain ^= true,
            Action::Help => self.dialogs.overlay = Some(Overlay::Help(0)),
            Action::Palette => self.dialogs.offer(pickers::palette(mode)),
            Action::Escape => workspace.escape(),
            Action::Interrupt => self.interrupt(),
            Action::Quit => self.quit(),
            Action::Resume => self.worker.resume(),
            Action::MoreMemory => {
                let budget = ByteSize(self.worker.double_budget());
                self.dialogs.say(format!("The memory budget is now {budget}."));
            }
            Action::CycleTheme => {
                self.looks.theme = self.looks.theme.next();
                self.dialogs.say(format!("Theme: {:?}", self.looks.theme));
            }
            Action::ToggleAscii => self.looks.ascii ^= true,

            Action::Move(motion) => self.go(motion)?,
            Action::CycleVertex(direction) => self.cycle_vertex(direction)?,
            Action::Fold(direction) => self.fold(direction)?,
            Action::Choose => self.choose_row()?,
            Action::GoToRow => self.ask(Question::Row)?,
            Action::SearchAgain if !workspace.navigation.last_search.is_empty() => {
                let query = workspace.navigation.last_search.clone();
                self.find(&query, true)?;
            }
            Action::Search | Action::SearchAgain => self.ask(Question::Search)?,

            Action::Edit => drop(workspace.start_editing()?),
            Action::SelectAll => workspace.start_editing()?.select_all(),
            Action::Undo => workspace.undo(Direction::Backward)?,
            Action::Redo => workspace.undo(Direction::Forward)?,
            Action::New => self.open(Start::of_text("", "untitled")),
            Action::ReadAs => self.dialogs.offer(pickers::readings(workspace.scene.sets)),
            Action::Examples => self.dialogs.offer(pickers::all_examples()),
            Action::Family => self.dialogs.offer(families::menu()),
            Action::MakeInput => self.offer(|cx| exports::subjects(cx, Destination::Input))?,
            Action::Visit(direction) => workspace.revisit(direction)?,
            Action::StepParameter(direction) => workspace.step_parameter(direction)?,
            Action::PickParameter => {
                let (all, chosen) = workspace.bound_parameters()?;
                self.dialogs.offer(pickers::parameters(&all, chosen));
            }
            Action::CycleObject(direction) => self.cycle_object(direction)?,
            Action::AtFace => self.offer(faces::menu)?,

            Action::CyclePartition(direction) => self.cycle_partition(direction)?,
            Action::MoveVertex | Action::Join | Action::Finer | Action::Coarser => {
                let vertex = self.vertex_to_move()?;
                self.offer(|cx| moves::menu(&cx.results, action, vertex))?;
            }
            Action::Split => self.split()?,
            Action::Fewest => workspace.change(|scene| scene.chains.clear()),
            Action::Trivial => {
                let chosen = self.results().depolarization()?;
                self.choose_partition(&chosen.partition().poset().trivial_partition());
            }
            Action::TypeChains => self.ask(Question::Chains)?,
            Action::Pin
                if matches!(view, View::Chains | View::Comparison)
                    && workspace.scene.beside.is_none() =>
            {
                self.pin_partition()?;
            }
            Action::Pin => self.pin_result()?,
            Action::Maximal => {
                workspace.scene.maximal = !workspace.scene.maximal || view != View::Partitions;
                workspace.go_to(View::Partitions);
            }
            Action::SwapTie => self.swap_tie()?,
            Action::TypeOrder => self.ask(Question::Order)?,

            Action::CycleCoefficients => {
                let finite = |p| Prime::new(p).map(|prime| Field::Finite(prime).into());
                let all = [Coefficients::Integers, Field::Rationals.into(), finite(2)?, finite(3)?];
                // Betti numbers are over ℚ for ℤ too, so there that step would seem to do nothing.
                let is_field = matches!(view, View::Betti | View::Invariants);
                let over = workspace.scene.over;
                let (all, over) =
                    if is_field { (&all[1..], over.field().into()) } else { (&all[..], over) };
                workspace.change(|scene| scene.over = cycled(all, over, Direction::Forward));
            }
            Action::TypeCoefficients => self.ask(Question::Coefficients)?,
            Action::Multidegree => self.ask(Question::Multidegree)?,
            Action::Race => {
                workspace.navigation.race = self.worker.new_generation();
                workspace.go_to(View::Race);
            }
            Action::EditTable => self.offer(|cx| tables::menu(cx, view))?,
            Action::SortColumn => {
                let shown = Shown::of(&self.context(), view)?;
                self.workspace.change(|scene| scene.table = tables::sorted(&shown));
                self.workspace.navigation.scrolls.of(view).follows = Some(shown.row());
            }

            Action::Open => self.ask(Question::Open)?,
            Action::Save => self.save()?,
            Action::SaveAs => self.ask(Question::SaveAs)?,
            Action::Export => self.offer(|cx| exports::subjects(cx, Destination::File))?,
            Action::Copy => {
                let subject = exports::in_focus(&self.context())?;
                self.deliver(subject, Format::Text, Destination::Clipboard)?;
            }
            Action::CopyAs => self.offer(|cx| exports::subjects(cx, Destination::Clipboard))?,
            Action::Recover => match self.storage.recovery() {
                Some(menu) => self.dialogs.offer(menu),
                None => self.dialogs.say("No unsaved work was left by an earlier run."),
            },

            Action::Step(direction) => self.step(direction),
            Action::Restore => self
                .talk
                .as_ref()
                .map(|talk| talk.step)
                .into_iter()
                .for_each(|step| self.go_to_step(step)),
            Action::Steps | Action::EditStep(_) => self
                .list_steps(self.talk.as_ref().map_or(self.document.last_edited, |talk| talk.step)),
            Action::AddStep => self.ask(self.new_step(false))?,
            Action::NameLecture => self.ask(Question::LectureTitle)?,
            Action::Present => self.toggle_talk()?,
            Action::Notes => self.talk.iter_mut().for_each(|talk| talk.shows_notes ^= true),
            Action::Tour => pickers::lecture("tour").into_iter().for_each(|tour| self.watch(tour)),
        }
        Ok(())
    }

    /// A Ctrl-C that comes just too late for the work that it was meant for does not quit.
    fn interrupt(&mut self) {
        let was_offered =
            self.dialogs.offered_to_cancel.take().is_some_and(|when| when.elapsed() < GRACE);
        let again = if self.talk.is_some() { "" } else { " Ctrl-C again quits." };
        if self.worker.cancel() {
            // An export says itself whether it was stopped in time.
            if !self.tasks.is_writing() {
                self.dialogs.say(format!("Cancelled.{again}"));
            }
        } else if was_offered {
            self.dialogs.say(format!("That work had just finished.{again}"));
        } else {
            self.quit();
        }
    }
}
