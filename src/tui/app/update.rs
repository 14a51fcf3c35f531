//! What each command does.

use super::App;
use crate::formats::Format;
use crate::homology::{Coefficients, Field, Prime};
use crate::session::{Pane, View};
use crate::tui::document::Start;
use crate::tui::editor::Editor;
use crate::tui::keymap::{Action, Direction};
use crate::tui::overlay::{Command, Destination, Overlay, Question};
use crate::tui::panes;
use crate::tui::worker::Answer;

const GRACE: std::time::Duration = std::time::Duration::from_secs(1);

/// The neighbour of an item in a ring.
fn turned<T: Copy + PartialEq>(ring: &[T], item: T, direction: Direction) -> T {
    let at = ring.iter().position(|own| *own == item).unwrap_or(ring.len() - 1);
    ring[(at + if direction == Direction::Forward { 1 } else { ring.len() - 1 }) % ring.len()]
}

impl App {
    /// A command that lacks a result changes nothing, and is tried again when one arrives.
    pub(super) fn run(&mut self, command: Command) -> Answer<()> {
        match command {
            Command::Do(action) => self.act(action)?,
            Command::Offer(menu) => self.offer(*menu),
            Command::Nothing => self.close_overlay(),
            Command::Select(vertex) => self.select(vertex)?,
            Command::Partition(partition) => self.choose_partition(&partition),
            Command::ReadAs(options) => {
                self.change(|scene| (scene.from, scene.sets) = (options.from, options.sets));
            }
            Command::Ask(question) => self.ask(question),
            Command::Answer(question, answer) => self.answer(question, answer.trim())?,
            Command::Open(start) => self.open(*start),
            Command::Replace(start) => self.replace(*start),
            Command::SaveFirst(then) => {
                self.after_save = Some(*then);
                self.save()?;
            }
            Command::Overwrite(path) => self.write_session(&path)?,
            Command::PickFormat(subject, destination) => self.pick_format(subject, destination)?,
            Command::Deliver(subject, format, destination) => {
                self.deliver(subject, format, destination)?;
            }
            Command::Weigh(order, path) => self.weigh(order, path)?,
            Command::Export(order, path) => self.export(order, path),
            Command::Recover(index) => self.recover(index),
            Command::DiscardAbandoned => {
                self.abandoned.drain(..).for_each(|work| work.file.discard());
            }
            Command::GoToStep(index) => self.go_to_step(index),
            Command::AddStepToList => self.add_step(true)?,
            Command::RetakeStep(index) => self.retake_step(index)?,
            Command::DeleteStep(index) => self.delete_step(index),
            Command::Discard => {
                self.autosaver.update(None, None);
                self.has_quit = true;
            }
        }
        Ok(())
    }

    fn act(&mut self, action: Action) -> Answer<()> {
        match action {
            Action::Focus(pane) => self.focus_on(pane),
            Action::CyclePane(direction) => {
                self.focus_on(turned(&Pane::ALL, self.focus, direction));
            }
            Action::CycleView(direction) => {
                self.set_view(turned(self.focus.views(), self.view(), direction));
            }
            Action::Show(view) => self.set_view(view),
            Action::PickView => self.pick_view(),
            Action::Zoom => self.scene.zoom ^= true,
            Action::Explain => self.scene.explain ^= true,
            Action::Help => self.overlay = Some(Overlay::Help(0)),
            Action::Palette => self.palette(),
            Action::Escape => self.escape(),
            Action::Interrupt => self.interrupt(),
            Action::Quit => self.quit(),
            Action::Resume => self.worker.resume(),
            Action::CycleTheme => self.theme = self.theme.next(),
            Action::ToggleAscii => self.ascii ^= true,

            Action::Move(motion) => self.go(motion)?,
            Action::CycleVertex(direction) => self.cycle_vertex(direction)?,
            Action::Fold(direction) => self.fold(direction)?,
            Action::Choose => self.choose_row()?,
            Action::GoToRow => self.ask(Question::Row),
            Action::SearchAgain if !self.search.is_empty() => {
                self.find(&self.search.clone(), true)?;
            }
            Action::Search | Action::SearchAgain => self.ask(Question::Search),

            Action::Edit => self.edit()?,
            Action::SelectAll => {
                self.edit()?;
                self.editor.iter_mut().for_each(Editor::select_all);
            }
            Action::Undo => self.undo(Direction::Backward)?,
            Action::Redo => self.undo(Direction::Forward)?,
            Action::New => self.open(Start::of_text("", "untitled")),
            Action::ReadAs => self.pick_reading(),
            Action::Examples => self.pick_example(),
            Action::Family => self.pick_family(),
            Action::Adopt => self.pick_subject(Destination::Input)?,
            Action::Visit(direction) => self.revisit(direction)?,

            Action::CyclePartition(direction) => self.cycle_partition(direction)?,
            Action::MoveVertex | Action::Join | Action::Finer | Action::Coarser => {
                self.offer_moves(action)?;
            }
            Action::Split => self.split()?,
            Action::Fewest => self.change(|scene| scene.chains.clear()),
            Action::Trivial => self
                .choose_partition(&self.depolarization()?.partition().poset().trivial_partition()),
            Action::TypeChains => self.ask(Question::Chains),
            Action::Pin => self.pin()?,
            Action::Maximal => {
                self.scene.maximal = !self.scene.maximal || self.view() != View::Partitions;
                self.set_view(View::Partitions);
            }
            Action::SwapTie => self.swap_tie()?,
            Action::TypeOrder => self.ask(Question::Order),

            Action::CycleCoefficients => {
                let finite = |p| Prime::new(p).map(|prime| Field::Finite(prime).into());
                let ring =
                    [Coefficients::Integers, Field::Rationals.into(), finite(2)?, finite(3)?];
                self.change(|scene| scene.over = turned(&ring, scene.over, Direction::Forward));
            }
            Action::TypeCoefficients => self.ask(Question::Coefficients),
            Action::Multidegree => self.ask(Question::Multidegree),
            Action::Race => {
                self.race += 1;
                self.set_view(View::Race);
            }

            Action::Open => self.ask(Question::Open),
            Action::Save => self.save()?,
            Action::SaveAs => self.ask(Question::SaveAs),
            Action::Export => self.pick_subject(Destination::File)?,
            Action::Copy => self.deliver(
                panes::kind(self.view()).subject,
                Format::Text,
                Destination::Clipboard,
            )?,
            Action::CopyAs => self.pick_subject(Destination::Clipboard)?,
            Action::Recover => {
                self.offer_recovery();
                if self.overlay.is_none() {
                    self.say("No unsaved work was left by an earlier run.");
                }
            }

            Action::Step(direction) => self.step(direction),
            Action::Restore => self.restore_step(),
            Action::Steps | Action::EditStep(_) => {
                self.list_steps(self.lecture.as_ref().map_or(0, |lecture| lecture.step));
            }
            Action::AddStep => self.add_step(false)?,
            Action::NameLecture => self.ask(Question::LectureTitle),
            Action::Present => self.toggle_lecture()?,
        }
        Ok(())
    }

    pub(super) fn focus_on(&mut self, pane: Pane) {
        self.focus = pane;
        self.editing = self.view() == View::Editor && self.editor.is_some();
    }

    pub(super) fn set_view(&mut self, view: View) {
        (self.focus, self.editing) = (view.pane(), false);
        self.views[self.focus as usize] = view;
    }

    /// A Ctrl-C that comes just too late for the work that it was meant for does not quit.
    fn interrupt(&mut self) {
        let was_offered =
            self.shown.offered_to_cancel.take().is_some_and(|when| when.elapsed() < GRACE);
        if self.worker.stop() {
            self.say("Cancelled. Ctrl-C again quits.");
        } else if was_offered {
            self.say("That work had just finished. Ctrl-C again quits.");
        } else {
            self.quit();
        }
    }

    fn escape(&mut self) {
        let open = [&mut self.editing, &mut self.scene.explain, &mut self.scene.zoom]
            .into_iter()
            .find(|flag| **flag);
        match open {
            Some(flag) => *flag = false,
            None => self.scene.select.clear(),
        }
    }
}
