//! From keys, pastes and the mouse to commands.

use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use super::App;
use crate::formats::file::with_plain_newlines;
use crate::tui::editor::Editor;
use crate::tui::keymap::{self, Action, Motion};
use crate::tui::overlay::{Command, Menu, MenuKind, Overlay, Prompt};
use crate::tui::screen::Hit;
use crate::tui::worker::Lack;

/// How long a key waits for the command before it, so that fast typing loses nothing.
const PATIENCE: Duration = Duration::from_millis(400);
/// The rows that a page key moves in an overlay.
const PAGE: isize = 10;

/// How far a key moves in an overlay.
fn rows_moved(code: KeyCode, has_letters: bool) -> Option<isize> {
    Some(match code {
        KeyCode::Up | KeyCode::BackTab => -1,
        KeyCode::Down | KeyCode::Tab => 1,
        KeyCode::Char('k') if has_letters => -1,
        KeyCode::Char('j') if has_letters => 1,
        KeyCode::PageUp => -PAGE,
        KeyCode::PageDown => PAGE,
        KeyCode::Home => isize::MIN,
        KeyCode::End => isize::MAX,
        _ => return None,
    })
}

impl App {
    pub fn handle(&mut self, event: &Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                let is_urgent = keymap::action(*key, self.context()) == Some(Action::Interrupt);
                self.catch_up(is_urgent);
                self.press(*key);
            }
            Event::Paste(text) => {
                self.catch_up(false);
                self.paste(&with_plain_newlines(text.clone()));
            }
            Event::Mouse(mouse) => self.point(*mouse),
            _ => return,
        }
        self.autosave();
    }

    /// Gives an earlier command a moment to finish, and then gives it up.
    fn catch_up(&mut self, is_urgent: bool) {
        loop {
            let seen = self.worker.ended();
            self.poll();
            let is_behind = self.waiting.is_some() || !self.errands.is_empty();
            if is_urgent || !is_behind || !self.worker.wait(seen, self.patience) {
                break;
            }
        }
        (self.waiting, self.message) = (None, None);
    }

    /// Takes up whatever was waiting for the worker.
    pub fn poll(&mut self) {
        if let Some(command) = self.waiting.take() {
            self.attempt(command);
        }
        self.attend_errands();
        if let Some(error) = self.autosaver.failure() {
            self.complain(format!("Unsaved work cannot be autosaved: {error}"));
        }
    }

    pub(super) fn command(&mut self, command: Command) {
        self.patience = Instant::now() + PATIENCE;
        self.attempt(command);
    }

    fn attempt(&mut self, command: Command) {
        // A prompt stays open until its answer is accepted.
        let overlay = self.overlay.take().filter(|_| matches!(command, Command::Answer(..)));
        let Err(lack) = self.run(command.clone()) else { return self.autosave() };
        self.overlay = overlay;
        let cause = match lack {
            Lack::Busy(_) => return self.waiting = Some(command),
            Lack::Failed(cause) => cause,
            Lack::Stopped => "That needs work that was cancelled; r resumes it.".into(),
            Lack::NoInput => "There is no ideal or complex yet.".into(),
        };
        match &mut self.overlay {
            Some(Overlay::Prompt(prompt)) => prompt.error = Some(cause),
            _ => self.complain(cause),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        let action = keymap::action(key, self.context());
        let is_control = |c| key.code == KeyCode::Char(c) && key.modifiers == KeyModifiers::CONTROL;
        match self.overlay.take() {
            // Asked twice, it quits; the work stays in the autosave.
            Some(Overlay::Menu(menu))
                if menu.kind == MenuKind::Quit
                    && (is_control('q') || is_control('c') || key.code == KeyCode::Char('q')) =>
            {
                self.has_quit = true;
            }
            Some(_) if is_control('q') => self.command(Command::Do(Action::Quit)),
            Some(_) if is_control('s') => self.command(Command::Do(Action::Save)),
            Some(_) if key.code == KeyCode::Esc || is_control('c') => self.close_overlay(),
            Some(Overlay::Menu(menu)) => self.press_in_menu(menu, key, action),
            Some(Overlay::Prompt(prompt)) => self.press_in_prompt(prompt, key),
            Some(Overlay::Help(top)) => {
                let by =
                    rows_moved(key.code, true).or((key.code == KeyCode::Char(' ')).then_some(PAGE));
                self.overlay = by.map(|by| {
                    Overlay::Help(top.saturating_add_signed(by).min(self.shown.help_end.get()))
                });
            }
            None => match action {
                Some(action) => self.command(Command::Do(action)),
                None if self.editing => self.type_key(key),
                None => {}
            },
        }
    }

    pub(super) fn close_overlay(&mut self) {
        (self.overlay, self.after_save) = (None, None);
        self.abandoned.clear();
    }

    fn press_in_menu(&mut self, mut menu: Menu, key: KeyEvent, action: Option<Action>) {
        let is_searched = menu.kind == MenuKind::Searched;
        let matches = menu.matches();
        let chosen = match key.code {
            KeyCode::Enter => matches.get(menu.cursor),
            KeyCode::Char(c) => matches.iter().find(|entry| entry.key == Some(c)),
            _ => None,
        };
        if let Some(command) = chosen.map(|entry| entry.command.clone()) {
            return self.command(command);
        }
        let last = matches.len().saturating_sub(1);
        match (action, rows_moved(key.code, !is_searched), key.code) {
            (Some(action), ..) if menu.kind == MenuKind::Steps => {
                return self.act_on_step(action, menu.cursor);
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
        self.offer(menu);
    }

    fn press_in_prompt(&mut self, mut prompt: Prompt, key: KeyEvent) {
        let is_enter = key.code == KeyCode::Enter
            || key.modifiers == KeyModifiers::CONTROL
                && matches!(key.code, KeyCode::Char('j' | 'm'));
        let last = prompt.suggestions.len().checked_sub(1);
        match key.code {
            _ if is_enter => {
                let answer = Command::Answer(prompt.question, prompt.answer());
                self.overlay = Some(Overlay::Prompt(prompt));
                return self.command(answer);
            }
            KeyCode::Tab => prompt.complete(),
            KeyCode::Down => {
                prompt.picked = prompt.picked.map_or(Some(0), |index| Some(index + 1)).min(last);
            }
            KeyCode::Up => prompt.picked = prompt.picked.and_then(|index| index.checked_sub(1)),
            _ if prompt.field.press(key) => prompt.suggest(),
            _ => {}
        }
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    fn paste(&mut self, pasted: &str) {
        let line = || pasted[..pasted.floor_char_boundary(4096)].trim().replace('\n', " ");
        match &mut self.overlay {
            Some(Overlay::Prompt(prompt)) => {
                let (text, cursor) = prompt.field.with_inserted(&line());
                prompt.field =
                    Editor::new(&text[..text.floor_char_boundary(crate::tui::editor::LARGEST)]);
                prompt.field.jump(cursor);
                prompt.suggest();
            }
            Some(Overlay::Menu(menu)) if menu.kind == MenuKind::Searched => {
                (menu.query, menu.cursor) = (line().chars().take(60).collect(), 0);
            }
            Some(_) => {}
            None => self.paste_text(pasted),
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
        let hits = self.shown.hits_at(mouse.column, mouse.row);
        if let Some(overlay) = &mut self.overlay {
            match (overlay, hits.last(), key) {
                (Overlay::Menu(menu), Some(Hit::Entry(index)), KeyCode::Enter) => {
                    menu.cursor = *index;
                }
                (.., KeyCode::Enter) => return,
                _ => {}
            }
            return self.press(key.into());
        }
        for hit in hits {
            match hit {
                Hit::Pane(pane) if key == KeyCode::Enter || pane != self.focus => {
                    self.command(Command::Do(Action::Focus(pane)));
                }
                _ if key != KeyCode::Enter => {}
                Hit::Vertex(vertex) => self.command(Command::Select(vertex)),
                Hit::Row(view, row) => drop(self.cursors.update(view, |cursor| cursor.row = row)),
                Hit::Byte(at) => self.editor.iter_mut().for_each(|editor| editor.jump(at)),
                Hit::Pane(_) | Hit::Entry(_) => {}
            }
        }
        match key {
            KeyCode::Enter => {}
            _ if self.editing => self.type_key(key.into()),
            KeyCode::Up => self.command(Command::Do(Action::Move(Motion::Up))),
            _ => self.command(Command::Do(Action::Move(Motion::Down))),
        }
    }
}
