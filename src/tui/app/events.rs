//! From keys, pastes and the mouse to commands.

use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use crate::figures::text::Role;
use crate::formats::ReadOptions;
use crate::formats::file::with_plain_newlines;
use crate::results::worker::Missing;
use crate::tui::keys::{self, Action, Mode};
use crate::tui::overlay::command::{Command, Entry, Menu, Overlay};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::{Prompt, Question};
use crate::tui::paint::page::Hit;
use crate::tui::state::editor::Editor;
use crate::tui::tasks::Finished;
use crate::tui::terminal::Input;
use crate::views::Scene;
use crate::views::why_missing;
use itertools::Itertools;

use super::state::App;

/// How long a key waits for the command before it, so that fast typing loses nothing.
const PATIENCE: Duration = Duration::from_millis(400);
/// The rows that a page key moves in an overlay.
const PAGE: isize = 10;
/// No one types this many different keys at the same instant, even over a slow line.
const PASTED: usize = 8;

/// How far a key moves in an overlay.
fn rows_moved(code: KeyCode) -> Option<isize> {
    Some(match code {
        KeyCode::Up | KeyCode::BackTab => -1,
        KeyCode::Down | KeyCode::Tab => 1,
        KeyCode::PageUp => -PAGE,
        KeyCode::PageDown => PAGE,
        KeyCode::Home => isize::MIN,
        KeyCode::End => isize::MAX,
        _ => return None,
    })
}

fn key_of(c: char) -> KeyEvent {
    match c {
        '\t' => KeyCode::Tab,
        '\r' | '\n' => KeyCode::Enter,
        c => KeyCode::Char(c),
    }
    .into()
}

/// Whether keys that came at once are a text that was pasted, and not commands.
fn is_paste(burst: &str, mode: Mode) -> bool {
    let length = burst.chars().count();
    if length < 3 || burst.chars().all_equal() {
        return false;
    }
    if mode.editing {
        // Only a tab would do anything but type.
        return length >= PASTED || burst.contains('\t') && !burst.starts_with('\t');
    }
    // These keys open a place to type in, and no ideal or complex starts with one.
    let opens_field = burst.starts_with([':', '/', '\r']) && !burst.trim().contains(['\r', '\n']);
    !opens_field
        && (length >= PASTED || burst.chars().any(|c| keys::action(key_of(c), mode).is_none()))
}

impl App {
    pub fn handle(&mut self, input: Input) {
        self.has_new_input = true;
        match input {
            Input::Burst(burst)
                if self.dialogs.overlay.is_none() && is_paste(&burst, self.mode()) =>
            {
                self.paste(&burst);
            }
            Input::Burst(burst) => {
                // One line answers a prompt. More must be a paste, which may not run as commands.
                if self.dialogs.overlay.is_some()
                    && burst.trim_end().contains(['\r', '\n'])
                    && burst.len() >= PASTED
                {
                    self.paste(&burst);
                } else {
                    self.dialogs.queued.extend(burst.chars());
                    self.press_queued_key();
                }
            }
            Input::Event(Event::Key(key)) => self.press(key),
            Input::Event(Event::Paste(text)) => self.paste(&text),
            Input::Event(Event::Mouse(mouse)) => self.point(mouse),
            Input::Event(_) => {}
        }
        self.remember();
    }

    pub fn has_queued_keys(&self) -> bool {
        !self.dialogs.queued.is_empty()
    }

    pub fn press_queued_key(&mut self) {
        if let Some(c) = self.dialogs.queued.pop_front() {
            self.has_new_input = true;
            self.press(key_of(c));
            self.remember();
        }
    }

    /// Gives an earlier command a moment to finish, and then gives it up.
    fn catch_up(&mut self, is_urgent: bool) {
        loop {
            let seen = self.worker.ended();
            self.poll();
            let is_behind = self.dialogs.waiting.is_some() || !self.tasks.is_empty();
            if is_urgent || !is_behind || !self.worker.wait(seen, self.dialogs.deadline) {
                break;
            }
        }
        (self.dialogs.waiting, self.dialogs.message) = (None, None);
        self.workspace.note_pause(&self.worker);
    }

    /// Takes up whatever was waiting for the worker.
    pub(super) fn poll(&mut self) {
        if let Some(command) = self.dialogs.waiting.take() {
            self.attempt(command);
        }
        for ended in self.tasks.poll(&self.worker) {
            match ended.as_deref() {
                Ok(finished) => self.finish(finished),
                Err(missing) => self.dialogs.say(why_missing(missing)),
            }
            self.remember();
        }
        if let Some(error) = self.storage.autosaver.failure() {
            self.dialogs.complain(format!("Unsaved work cannot be autosaved: {error}"));
        }
    }

    fn finish(&mut self, finished: &Finished) {
        match finished {
            Finished::Loaded(start) => self.open((**start).clone()),
            Finished::Written(report) => self.dialogs.say(Role::Good.on(report)),
            Finished::Enormous(size, task) => {
                let question = format!("{size} Ctrl-C can cancel it, and leaves no file.");
                let yes = Entry::new("Yes, export it", Command::Start(task.clone())).on_key('y');
                self.dialogs.offer(Menu::confirm("Export so much?", question, [yes]));
            }
            Finished::Copied { text, name } => {
                self.dialogs.clipboard = Some(text.clone());
                self.dialogs
                    .say(Role::Good.on(format!("Sent {name} to the terminal's clipboard.")));
            }
            Finished::Input { text, name } => {
                self.visit_text(Scene::of_text(&**text, ReadOptions::default()), name);
            }
        }
    }

    fn command(&mut self, command: Command) {
        self.dialogs.deadline = Instant::now() + PATIENCE;
        self.attempt(command);
    }

    fn attempt(&mut self, command: Command) {
        // A prompt stays open until its answer is accepted.
        let overlay =
            self.dialogs.overlay.take().filter(|_| matches!(command, Command::Answer(..)));
        let row = self.selected_row();
        let outcome = self.run(command.clone());
        // Chains that were chosen for a row would not fit the text.
        if let (true, Some(row)) = (std::mem::take(&mut self.workspace.has_new_choice), row) {
            self.workspace.adopt(row);
        }
        let Err(missing) = outcome else { return self.remember() };
        self.dialogs.overlay = overlay.or(self.dialogs.overlay.take());
        let cause = match missing {
            Missing::Busy(_) => return self.dialogs.waiting = Some(command),
            Missing::Failed(cause) => cause,
            Missing::Cancelled => "That needs work that was cancelled; r resumes it.".into(),
            Missing::NoInput => "There is no ideal or complex yet.".into(),
        };
        let mistake = self.dialogs.mistake.take();
        match &mut self.dialogs.overlay {
            Some(Overlay::Prompt(prompt)) => prompt.refuse(cause, mistake),
            _ => self.dialogs.complain(cause),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        // A terminal cannot tell Esc and a quick next key from that key with Alt.
        let is_typing =
            self.mode().editing || matches!(self.dialogs.overlay, Some(Overlay::Words(_)));
        if let KeyCode::Char(c) = key.code
            && key.modifiers.contains(KeyModifiers::ALT)
            && !(is_typing && Editor::uses_alt(c))
        {
            self.press(KeyCode::Esc.into());
            return self.press(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT));
        }
        let action = keys::action(key, self.mode());
        self.catch_up(action == Some(Action::Interrupt));
        // What it waited for may have opened a menu.
        let action = keys::action(key, self.mode());
        let is_control = |c| key.code == KeyCode::Char(c) && key.modifiers == KeyModifiers::CONTROL;
        let is_quit = is_control('c') || key.code == KeyCode::Char('q');
        match self.dialogs.overlay.take() {
            // Asked twice, it quits; the work stays in the autosave.
            Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Quit && is_quit => {
                self.has_quit = true;
            }
            Some(_) if is_control('s') => self.command(Command::Do(Action::Save)),
            Some(overlay) if key.code == KeyCode::Esc || is_control('c') => {
                let step = match overlay {
                    Overlay::Menu(Menu { kind: MenuKind::Step(index), .. }) => Some(index),
                    Overlay::Prompt(Prompt { question: Question::StepPointer(index), .. }) => {
                        Some(index)
                    }
                    Overlay::Words(words) if words.in_list => Some(words.index),
                    Overlay::Words(words) => {
                        let number = words.index + 1;
                        self.dialogs.say(format!(
                            "Step {number} is kept. L l lists the steps, and L p presents them."
                        ));
                        None
                    }
                    Overlay::Menu(_) | Overlay::Prompt(_) | Overlay::Help => None,
                };
                self.command(step.map_or(Command::Close, Command::ListSteps));
            }
            Some(Overlay::Menu(menu)) => self.press_in_menu(menu, key, action),
            Some(Overlay::Prompt(mut prompt)) => {
                let answer = Command::Answer(prompt.question, prompt.answer());
                let is_enter = (key.code == KeyCode::Enter || is_control('m'))
                    && !prompt.is_picking_function();
                if !is_enter {
                    prompt.press(key);
                }
                self.dialogs.overlay = Some(Overlay::Prompt(prompt));
                if is_enter {
                    self.command(answer);
                }
            }
            Some(Overlay::Words(mut words)) => {
                words.press(key, &mut self.document.steps[words.index]);
                self.dialogs.overlay = Some(Overlay::Words(words));
            }
            Some(Overlay::Help) => {}
            None if key.code == KeyCode::Tab && self.workspace.complete() => {}
            None => match action {
                Some(action) => self.command(Command::Do(action)),
                None if self.workspace.is_editing() => {
                    self.workspace.type_key(key, self.drawn.editor_width);
                }
                None if matches!(key.code, KeyCode::Char(_)) => {
                    self.dialogs.say("That key does nothing here. Ctrl-A types a new input, and ? lists the keys.");
                }
                None => {}
            },
        }
    }

    fn press_in_menu(&mut self, mut menu: Menu, key: KeyEvent, action: Option<Action>) {
        let is_searched = menu.kind == MenuKind::Searched;
        let matches = menu.matches();
        let chosen = match key.code {
            KeyCode::Enter if menu.kind == MenuKind::Keys => None,
            KeyCode::Char(_) if key.modifiers.contains(KeyModifiers::CONTROL) => None,
            KeyCode::Enter => matches.get(menu.cursor),
            KeyCode::Char(' ') if matches!(menu.kind, MenuKind::Step(_)) => {
                matches.get(menu.cursor)
            }
            KeyCode::Char(c) => matches.iter().find(|entry| entry.key == Some(c)),
            _ => None,
        };
        if let Some(command) = chosen.map(|entry| entry.command.clone()) {
            return self.command(command);
        }
        let last = matches.len().saturating_sub(1);
        match (action, rows_moved(key.code), key.code) {
            _ if menu.kind == MenuKind::Keys => return,
            (Some(action), None, _) if menu.kind == MenuKind::Steps => {
                return self.command(Command::EditStep(menu.cursor, action));
            }
            (_, Some(by), _) => menu.cursor = menu.cursor.saturating_add_signed(by).min(last),
            (.., KeyCode::Char(c))
                if is_searched && !key.modifiers.contains(KeyModifiers::CONTROL) =>
            {
                menu.query.push(c);
                menu.cursor = 0;
            }
            (.., KeyCode::Backspace) if is_searched => {
                menu.query.pop();
                menu.cursor = 0;
            }
            _ => {}
        }
        self.dialogs.offer(menu);
    }

    /// A paste goes in at the cursor while editing, and otherwise becomes the new input.
    fn paste(&mut self, pasted: &str) {
        self.catch_up(false);
        let pasted = with_plain_newlines(pasted.into());
        let line = || pasted[..pasted.floor_char_boundary(4096)].trim().replace('\n', " ");
        match &mut self.dialogs.overlay {
            Some(Overlay::Prompt(prompt)) => prompt.insert(&line()),
            Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Searched => {
                (menu.query, menu.cursor) = (line().chars().take(60).collect(), 0);
            }
            Some(Overlay::Words(words)) => {
                words.insert(&pasted, &mut self.document.steps[words.index]);
            }
            Some(_) => {}
            None if self.workspace.is_editing() => self.workspace.insert(&pasted),
            None => {
                self.visit_text(Scene::of_text(pasted, ReadOptions::default()), "the pasted text");
            }
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let key = match mouse.kind {
            MouseEventKind::ScrollUp => KeyCode::Up,
            MouseEventKind::ScrollDown => KeyCode::Down,
            MouseEventKind::Down(MouseButton::Left) => KeyCode::Enter,
            _ => return,
        };
        self.catch_up(false);
        let hits = self.drawn.hits_at(mouse.column, mouse.row);
        if let Some(overlay) = &mut self.dialogs.overlay {
            match (overlay, hits.last(), key) {
                (Overlay::Menu(menu), Some(Hit::Entry(index)), KeyCode::Enter) => {
                    let chosen = menu.matches().get(*index).map(|entry| entry.command.clone());
                    return chosen.into_iter().for_each(|command| self.command(command));
                }
                (.., KeyCode::Enter) => return,
                _ => {}
            }
            return self.press(key.into());
        }
        for hit in hits {
            match hit {
                Hit::View(view) if view != self.workspace.view() => self.workspace.go_to(view),
                _ if key != KeyCode::Enter => {}
                Hit::Vertex(vertex) => self.command(Command::Select(vertex)),
                Hit::Row(view, row) => self.click_row(view, row),
                Hit::Form(view, form) => self.command(Command::Do(Action::ShowForm(view, form))),
                Hit::Byte(at) => self.workspace.move_cursor(at),
                Hit::View(_) | Hit::Entry(_) => {}
            }
        }
        if key != KeyCode::Enter {
            self.press(key.into());
        }
    }
}
