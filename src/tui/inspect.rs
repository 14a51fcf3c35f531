//! Trying a step of a lecture on a projector's screen, without a terminal.

use ratatui::layout::Rect;

use super::keys::Mode;
use super::paint::theme::{Palette, ThemeName};
use super::screen::frame::{Drawn, Frame};
use super::state::document::Document;
use super::state::looks::Looks;
use super::state::start::Start;
use super::state::talk::Talk;
use super::state::workspace::Workspace;
use crate::results::worker::Worker;
use crate::session::{Session, Step};
use crate::views::Cursor;

/// What would not show as written at 80×24, each as the rest of a sentence about the step. The
/// worker must be one that answers at once.
pub fn inspect(step: &Step, worker: &Worker) -> Vec<String> {
    let session =
        Session { steps: vec![Step { hide: Vec::new(), ..step.clone() }], ..Session::default() };
    let mut workspace = Workspace::default();
    workspace.show(step.scene.clone());
    let frame = Frame {
        worker,
        workspace: &workspace,
        document: &Document::new(Start::new(session, None, true)),
        talk: Some(&Talk::new(step.scene.clone())),
        overlay: None,
        message: None,
        looks: Looks {
            theme: ThemeName::Plain,
            palette: Palette::Full,
            ascii: false,
            invites_to_tour: false,
        },
        mode: Mode { presenting: true, ..Mode::default() },
        is_unsaved: false,
        last: &Drawn::default(),
    };
    let (_, drawn) = super::screen::draw(frame, Rect::new(0, 0, 80, 24));
    let (mut found, viewpoint) = (drawn.shortcomings.clone(), &step.scene.viewpoint);
    // The rows of a list are known to its block; the lines of any other view only to the screen.
    let (view, mut contents) = (viewpoint.view(), drawn.contents.values());
    let list = contents.find(|own| own.panel.view == view).and_then(|own| own.panel.page.list());
    if list.is_none_or(|list| matches!(list.cursor, Cursor::Selection(_)))
        && viewpoint.index(view) > drawn.scroll(view).last_line
    {
        found.push(format!("its view has no row {} to go to", viewpoint.row(view) + 1_u8));
    }
    found
}
