//! What each command does. All state changes here, or in the editor as keys are typed.

use std::time::Duration;

use bytesize::ByteSize;

use super::state::App;
use crate::formats::Format;
use crate::results::worker::Outcome;
use crate::tui::keys::{Action, Direction, MENUS};
use crate::tui::menus::{exports, faces, families, moves, palette, pickers, steps, tables};
use crate::tui::overlay::command::{Command, Destination, Menu, Overlay};
use crate::tui::overlay::prompt::Question;
use crate::tui::state::start::Start;
use crate::views::{Context, Pane, Scene, partitions, properties};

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
            Command::Apply(scene) => self.workspace.apply(*scene),
            Command::Theme(theme) => self.looks.theme = theme,
            Command::UseParameter(name) => self.workspace.parameter = name,
            Command::AtFace(function, face) => self.apply_at_face(function, &face)?,
            Command::Construct(function) => self.construct(function)?,
            Command::AddColumn(column) => self.change_table(|table| table.columns.push(column))?,
            Command::ShowProperty(function) => {
                self.go_on(|cx| properties::showing(cx, function))?;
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
            Command::EditStep(index, action) => self.edit_step(index, action, true)?,
            Command::RetakeStep(index) => self.retake_step(index)?,
            Command::DeleteStep(index) => self.delete_step(index),
            Command::SetLayout { index, step, entry } => {
                self.dialogs.offer(steps::layout(&step, index, entry));
                self.document.change_steps()[index] = *step;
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

    /// Goes to a scene that is made from what the screen shows.
    pub(super) fn go_on(&mut self, scene: impl FnOnce(&Context) -> Outcome<Scene>) -> Outcome<()> {
        let scene = scene(&self.context())?;
        self.workspace.apply(scene);
        Ok(())
    }

    #[expect(clippy::too_many_lines, reason = "one short arm for each action")]
    fn act(&mut self, action: Action) -> Outcome<()> {
        self.keep_answers_hidden(action)?;
        let (mode, view, workspace) = (self.mode(), self.workspace.view(), &mut self.workspace);
        self.looks.invites_to_tour &=
            matches!(action, Action::Escape | Action::Menu(_) | Action::Help);
        match action {
            Action::Focus(pane) => workspace.focus(pane),
            Action::CyclePane(direction) => {
                let shown = workspace.scene.viewpoint.panes.clone().unwrap_or(Pane::ALL.into());
                if !shown.is_empty() {
                    workspace.focus(cycled(&shown, view.pane(), direction));
                }
            }
            Action::NextView => {
                workspace.go_to(cycled(view.pane().views(), view, Direction::Forward));
            }
            Action::NextForm if view.spec().forms.is_empty() => {
                self.dialogs.say("This tab has only one form.");
            }
            Action::NextForm => {
                let forms: Vec<_> = view.spec().forms.iter().map(|own| own.0).collect();
                let viewpoint = &mut workspace.scene.viewpoint;
                viewpoint.set_form(view, cycled(&forms, viewpoint.form(view), Direction::Forward));
            }
            Action::Show(view) => workspace.go_to(view),
            Action::ShowForm(view, form) => {
                workspace.go_to(view);
                if workspace.scene.viewpoint.form(view) != form {
                    workspace.scene.viewpoint.set_form(view, form);
                }
            }
            Action::Zoom => workspace.scene.viewpoint.zoom ^= true,
            Action::Explain => workspace.scene.viewpoint.explain ^= true,
            Action::Help => self.dialogs.overlay = Some(Overlay::Help),
            Action::Palette => self.offer(|cx| Ok(palette::menu(cx, mode)))?,
            Action::Menu(key) => {
                self.dialogs.overlay =
                    MENUS.iter().find(|own| own.key == key).map(pickers::keys).map(Overlay::Menu);
            }
            Action::Escape => workspace.escape(),
            Action::Interrupt => self.interrupt(),
            Action::Quit => self.quit(),
            Action::Resume => self.worker.resume(),

            Action::Move(motion) => self.go(motion)?,
            Action::Choose => self.choose()?,
            Action::Search => self.ask(Question::Search)?,
            Action::SelectAll => self.edit()?.select_all(),
            Action::Undo => self.undo(Direction::Backward)?,
            Action::Redo => self.undo(Direction::Forward)?,
            Action::StepParameter(direction) => {
                workspace.bound_parameters()?;
                self.adopt_row()?;
                self.workspace.step_parameter(direction)?;
            }

            Action::CyclePartition(direction) => {
                self.go_on(|cx| partitions::neighbour(cx, direction == Direction::Forward))?;
            }
            Action::MoveVertex | Action::Join | Action::Finer | Action::Coarser => {
                let vertex = self.vertex_to_move()?;
                self.offer(|cx| moves::menu(&cx.results, action, vertex))?;
            }
            Action::Split => self.split()?,
            Action::Fewest => workspace.change(|scene| scene.chains.clear()),
            Action::Trivial => {
                let chosen = self.context().results.depolarization()?;
                self.choose_partition(&chosen.partition().poset().trivial_partition());
            }
            Action::TypeChains => self.ask(Question::Chains)?,
            Action::PinChains => self.pin_partition()?,
            Action::SwapTie => self.swap_tie()?,
            Action::TypeOrder => self.ask(Question::Order)?,

            Action::Examples => self.dialogs.offer(pickers::all_examples()),
            Action::Family => self.dialogs.offer(families::menu()),
            Action::Lectures => self.dialogs.offer(pickers::all_lectures()),
            Action::Tour => pickers::lecture("tour").into_iter().for_each(|tour| self.watch(tour)),
            Action::Open => self.ask(Question::Open)?,
            Action::New => self.open(Start::of_text("", "untitled")),
            Action::Recover => match self.storage.recovery() {
                Some(menu) => self.dialogs.offer(menu),
                None => self.dialogs.say("No unsaved work was left by an earlier run."),
            },
            Action::MakeInput => self.offer(|cx| exports::subjects(cx, Destination::Input))?,
            Action::AtFace => self.offer(faces::menu)?,
            Action::Visit(direction) => workspace.revisit(direction)?,
            Action::ReadAs => self.dialogs.offer(pickers::readings(&workspace.scene)),
            Action::PickParameter => {
                let (all, chosen) = workspace.bound_parameters()?;
                self.dialogs.offer(pickers::parameters(&all, chosen));
            }

            Action::Export => self.offer(|cx| exports::subjects(cx, Destination::File))?,
            Action::Copy => {
                let subject = exports::in_focus(&self.context())?[0];
                self.deliver(subject, Format::Text, Destination::Clipboard)?;
            }
            Action::CopyAs => self.offer(|cx| exports::subjects(cx, Destination::Clipboard))?,
            Action::Slides => self.ask(Question::Slides)?,
            Action::Save => self.save()?,
            Action::SaveAs => self.ask(Question::SaveAs)?,

            Action::AddColumn => self.offer(tables::column_menu)?,
            Action::TypeColumns => self.ask(Question::TableColumns)?,
            Action::TypeNames => self.ask(Question::TableNames)?,
            Action::TypeCondition => self.ask(Question::TableCondition)?,
            Action::TypeRanges => self.ask(Question::TableRanges)?,
            Action::Table(edit) => self.go_on(|cx| tables::edited(cx, edit))?,

            Action::Step(direction) => self.step(direction),
            Action::Restore => self.restore_step(),
            Action::Steps => self.list_steps(self.current_step()),
            Action::AddStep => self.add_step(false)?,
            Action::EditStep(_) => self.edit_step(self.current_step(), action, false)?,
            Action::NameLecture => self.ask(Question::LectureTitle)?,
            Action::Present => self.toggle_talk()?,

            Action::Coefficients => self.dialogs.offer(pickers::coefficients(&workspace.scene)),
            Action::Multidegree => self.ask(Question::Multidegree)?,
            Action::Pin => self.pin_result()?,
            Action::Theme => self.dialogs.offer(pickers::themes(self.looks.theme)),
            Action::ToggleAscii => self.looks.ascii ^= true,
            Action::MoreMemory => {
                let budget = ByteSize(self.worker.double_budget());
                self.dialogs.say(format!("The memory budget is now {budget}."));
            }
        }
        Ok(())
    }

    /// Outside the editor the change may be out of sight, so it is named.
    fn undo(&mut self, direction: Direction) -> Outcome<()> {
        let what = self.workspace.undo(direction)?;
        if !self.workspace.is_editing() {
            let verb = if direction == Direction::Backward { "Undid" } else { "Redid" };
            let has_steps = self.talk.is_none() && !self.document.steps.is_empty();
            let steps = if has_steps { " Steps have their own undo, under L l." } else { "" };
            self.dialogs.say(format!("{verb} {what}.{steps}"));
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
