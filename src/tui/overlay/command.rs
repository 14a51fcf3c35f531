//! Every change of state, as a value that a key, a menu or a prompt can give.

use std::path::PathBuf;

use super::menu;
use super::prompt::{Prompt, Question, Subject};
use super::words::Words;
use crate::formats::Format;
use crate::formats::read::Function;
use crate::results::table::Column;
use crate::session::Step;
use crate::tui::keys::Action;
use crate::tui::paint::theme::ThemeName;
use crate::tui::state::start::Start;
use crate::tui::tasks::Task;
use crate::views::Scene;
use crate::{ChainPartition, Vertex};

pub type Menu = menu::Menu<Command>;
pub type Entry = menu::Entry<Command>;

pub enum Overlay {
    Menu(Menu),
    Prompt(Prompt),
    Words(Box<Words>),
    Help,
}

/// Where a result goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    File,
    Clipboard,
    Input,
}

#[derive(Clone, Default)]
pub enum Command {
    /// Closes the overlay, and changes nothing else.
    #[default]
    Close,
    Do(Action),
    Offer(Box<Menu>),
    Ask(Question),
    Answer(Question, String),
    Start(Box<Task>),

    Select(Vertex),
    Partition(ChainPartition),
    /// Goes to a scene that was made from the present one.
    Apply(Box<Scene>),
    Theme(ThemeName),
    /// Makes this the parameter that the keys step.
    UseParameter(String),
    /// Applies a function of a complex and a face, such as `link`.
    AtFace(&'static str, Vec<Vertex>),
    /// Writes a call of a function into the text.
    Construct(&'static Function),
    AddColumn(Column),
    ShowProperty(&'static Function),

    PickFormat(Subject, Destination),
    Deliver(Subject, Format, Destination),

    /// Opens it, asking first if work would be lost.
    Open(Box<Start>),
    Replace(Box<Start>),
    /// Saves, and then goes on.
    SaveFirst(Box<Command>),
    Overwrite(PathBuf),
    Recover(usize),
    DiscardAbandoned,
    /// Quits, and forgets any unsaved work.
    Discard,

    /// Presents a built-in lecture, and sets the session aside meanwhile.
    Watch(Box<Start>),
    ListSteps(usize),
    GoToStep(usize),
    LeaveTalk,

    EditStep(usize, Action),
    RetakeStep(usize),
    DeleteStep(usize),
    /// Replaces a step, and returns to this entry of the menu of its layout.
    SetLayout {
        index: usize,
        step: Box<Step>,
        entry: usize,
    },
}
