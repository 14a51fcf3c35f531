//! The one table of keys. It feeds the menus, the help, the palette and the docs.
//!
//! A small letter or a digit by itself changes only what is on view, so that stray typing does no
//! harm. Capitals open the menus.

use crossterm::event::KeyCode as K;
use itertools::Itertools;

use super::action::Direction::{Backward, Forward};
use super::action::{Action, Action as A, StepEdit, TableEdit};
use super::key::{Key, c, ctrl, key, shift};
use crate::results::table::RowKind;
use crate::views::{Motion, Pane, View};

#[derive(Clone, Copy)]
pub struct Binding {
    pub key: Key,
    pub action: Action,
    /// Neighbours with the same help share a line.
    pub help: &'static str,
}

const fn bind(key: Key, action: Action, help: &'static str) -> Binding {
    Binding { key, action, help }
}

/// Keys of the top level.
pub struct Group {
    pub name: &'static str,
    /// Whether they act only while presenting, and then before all others.
    pub is_for_talks: bool,
    pub bindings: &'static [Binding],
}

impl Group {
    /// Each help, after the names of its keys.
    pub fn entries(&self) -> Vec<(String, &'static str)> {
        let entry = |same: &[Binding]| {
            (same.iter().map(|own| own.key).join(" ").replace(" Shift-", " "), same[0].help)
        };
        self.bindings.chunk_by(|a, b| a.help == b.help).map(entry).collect()
    }
}

/// A key that opens a small menu of further keys.
pub struct KeyMenu {
    pub key: char,
    pub name: &'static str,
    pub bindings: &'static [Binding],
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = &[
    Group { name: "Looking", is_for_talks: false, bindings: &[
        bind(c('1'), A::Focus(Pane::Input), "go to a pane"),
        bind(c('2'), A::Focus(Pane::Poset), "go to a pane"),
        bind(c('3'), A::Focus(Pane::Partition), "go to a pane"),
        bind(c('4'), A::Focus(Pane::Complex), "go to a pane"),
        bind(c('5'), A::Focus(Pane::Dual), "go to a pane"),
        bind(key(K::Tab), A::CyclePane(Forward), "next pane"),
        bind(c('v'), A::NextView, "next tab of this pane"),
        bind(c('f'), A::NextForm, "next form of this tab"),
        bind(c('x'), A::Explain, "explain this tab"),
        bind(c('z'), A::Zoom, "zoom this pane"),
        bind(key(K::Up), A::Move(Motion::Up), "move; see the hint bar"),
        bind(key(K::Down), A::Move(Motion::Down), "move; see the hint bar"),
        bind(key(K::Left), A::Move(Motion::Left), "move; see the hint bar"),
        bind(key(K::Right), A::Move(Motion::Right), "move; see the hint bar"),
        bind(key(K::PageUp), A::Move(Motion::PageUp), "move by a page"),
        bind(key(K::PageDown), A::Move(Motion::PageDown), "move by a page"),
        bind(key(K::Home), A::Move(Motion::First), "first and last row"),
        bind(key(K::End), A::Move(Motion::Last), "first and last row"),
        bind(c('/'), A::Search, "search, or go to a row"),
    ] },
    Group { name: "Changing", is_for_talks: false, bindings: &[
        bind(key(K::Enter), A::Choose, "edit, or take this row"),
        bind(ctrl('a'), A::SelectAll, "type over the input"),
        bind(key(K::Esc), A::Escape, "stop editing, or close"),
        bind(c('+'), A::StepParameter(Forward), "step a parameter"),
        bind(c('-'), A::StepParameter(Backward), "step a parameter"),
        bind(ctrl('z'), A::Undo, "undo"),
        bind(ctrl('y'), A::Redo, "redo"),
        bind(ctrl('s'), A::Save, "save the session"),
    ] },
    Group { name: "Menus", is_for_talks: false, bindings: &[
        bind(c('C'), A::Menu('C'), "chains"),
        bind(c('E'), A::Menu('E'), "examples, families, files"),
        bind(c('W'), A::Menu('W'), "write and copy"),
        bind(c('T'), A::Menu('T'), "table"),
        bind(c('L'), A::Menu('L'), "lecture"),
        bind(c('S'), A::Menu('S'), "settings"),
        bind(c(':'), A::Palette, "find anything by name"),
    ] },
    Group { name: "Program", is_for_talks: false, bindings: &[
        bind(c('?'), A::Help, "help"),
        bind(ctrl('c'), A::Interrupt, "cancel work, or quit"),
        bind(c('r'), A::Resume, "resume cancelled work"),
        bind(c('q'), A::Quit, "quit"),
    ] },
    Group { name: "In a talk", is_for_talks: true, bindings: &[
        bind(key(K::Right), A::Step(Forward), "reveal, or next step"),
        bind(c(' '), A::Step(Forward), "reveal, or next step"),
        bind(key(K::PageDown), A::Step(Forward), "reveal, or next step"),
        bind(key(K::Left), A::Step(Backward), "previous step"),
        bind(key(K::PageUp), A::Step(Backward), "previous step"),
        bind(c('r'), A::Restore, "reset the step"),
        bind(ctrl('r'), A::Restore, "reset the step"),
        bind(shift(K::Left), A::Move(Motion::Left), "move sideways"),
        bind(shift(K::Right), A::Move(Motion::Right), "move sideways"),
    ] },
];

#[rustfmt::skip]
pub const MENUS: &[KeyMenu] = &[
    KeyMenu { key: 'C', name: "Chains", bindings: &[
        bind(c('n'), A::CyclePartition(Forward), "next partition"),
        bind(c('p'), A::CyclePartition(Backward), "previous partition"),
        bind(c('f'), A::Fewest, "fewest chains"),
        bind(c('t'), A::Trivial, "trivial partition"),
        bind(c('r'), A::Finer, "refine: a finer partition"),
        bind(c('c'), A::Coarser, "a coarser partition"),
        bind(c('e'), A::TypeChains, "type the chains"),
        bind(c('m'), A::MoveVertex, "move the selected vertex"),
        bind(c('s'), A::Split, "split its chain there"),
        bind(c('j'), A::Join, "join its chain to another"),
        bind(c('o'), A::SwapTie, "swap it with an equal vertex"),
        bind(c('O'), A::TypeOrder, "type the order of equal vertices"),
        bind(c('k'), A::PinChains, "keep these chains to compare"),
    ] },
    KeyMenu { key: 'E', name: "Examples and inputs", bindings: &[
        bind(c('e'), A::Examples, "an example"),
        bind(c('f'), A::Family, "a family with parameters"),
        bind(c('l'), A::Lectures, "a built-in lecture"),
        bind(c('t'), A::Tour, "the tour"),
        bind(c('o'), A::Open, "open a file or a session"),
        bind(c('n'), A::New, "a new, empty text"),
        bind(c('r'), A::Recover, "recover unsaved work"),
        bind(c('i'), A::MakeInput, "make a result the input"),
        bind(c('d'), A::AtFace, "link, star or deletion"),
        bind(c('b'), A::Visit(Backward), "back to the earlier input"),
        bind(c('B'), A::Visit(Forward), "forward to the later input"),
        bind(c('a'), A::ReadAs, "read the text as a given format"),
        bind(c('p'), A::PickParameter, "choose the parameter to step"),
    ] },
    KeyMenu { key: 'W', name: "Write and copy", bindings: &[
        bind(c('w'), A::Export, "export a result of this tab to a file"),
        bind(c('y'), A::Copy, "copy its result to the clipboard"),
        bind(c('c'), A::CopyAs, "copy as LaTeX, Macaulay2, JSON, …"),
        bind(c('b'), A::Slides, "write Beamer slides"),
        bind(c('s'), A::SaveAs, "save the session under a new name"),
    ] },
    KeyMenu { key: 'T', name: "Table", bindings: &[
        bind(c('t'), A::Show(View::Table), "show the table"),
        bind(c('r'), A::TypeRanges, "rows: values of parameters"),
        bind(c('o'), A::Table(TableEdit::Rows(RowKind::Objects)), "rows: the objects of the text"),
        bind(c('p'), A::Table(TableEdit::Rows(RowKind::Paper)), "rows: the paper's experiments"),
        bind(c('u'), A::Table(TableEdit::Rows(RowKind::Usual)), "the usual rows and columns"),
        bind(c('a'), A::AddColumn, "add a column"),
        bind(c('c'), A::TypeColumns, "type the columns, as expressions"),
        bind(c('l'), A::TypeNames, "let: names for the expressions"),
        bind(c('w'), A::TypeCondition, "where: keep only some rows"),
        bind(c('d'), A::Table(TableEdit::RemoveColumn), "remove this column"),
        bind(c('s'), A::Table(TableEdit::Sort), "sort by it: up, down, not at all"),
        bind(c('y'), A::Table(TableEdit::PlotUp), "plot it on the vertical axis"),
        bind(c('x'), A::Table(TableEdit::PlotAcross), "plot it on the horizontal axis"),
        bind(c('Y'), A::Table(TableEdit::LogarithmUp), "logarithmic vertical axis"),
        bind(c('X'), A::Table(TableEdit::LogarithmAcross), "logarithmic horizontal axis"),
        bind(c('n'), A::Table(TableEdit::NoPlot), "no plot"),
    ] },
    KeyMenu { key: 'L', name: "Lecture", bindings: &[
        bind(c('l'), A::Steps, "list the steps, to jump or edit"),
        bind(c('a'), A::AddStep, "add a step: capture the screen"),
        bind(c('c'), A::EditStep(StepEdit::Caption), "edit the caption and the notes"),
        bind(c('p'), A::Present, "present, or leave the talk"),
        bind(c('t'), A::NameLecture, "give the lecture a title"),
    ] },
    KeyMenu { key: 'S', name: "Settings", bindings: &[
        bind(c('c'), A::Coefficients, "coefficients: ℤ, a field, a characteristic"),
        bind(c('m'), A::Multidegree, "multidegree of the Koszul complex"),
        bind(c('p'), A::Pin, "pin this result to compare, or unpin"),
        bind(c('t'), A::Theme, "theme of colours"),
        bind(c('a'), A::ToggleAscii, "ASCII or Unicode, to suit the font"),
        bind(c('b'), A::MoreMemory, "double the memory budget"),
    ] },
];

/// The keys of the list of steps.
#[rustfmt::skip]
pub const STEP_KEYS: &[Binding] = &[
    bind(c('a'), A::AddStep, "add"),
    bind(c('t'), A::EditStep(StepEdit::Title), "title"),
    bind(c('c'), A::EditStep(StepEdit::Caption), "caption"),
    bind(c('n'), A::EditStep(StepEdit::Notes), "notes"),
    bind(c('p'), A::EditStep(StepEdit::Layout), "panes and style"),
    bind(c('r'), A::EditStep(StepEdit::Recapture), "retake from the screen"),
    bind(c('K'), A::EditStep(StepEdit::Shift(Backward)), "move up"),
    bind(c('J'), A::EditStep(StepEdit::Shift(Forward)), "move down"),
    bind(c('d'), A::EditStep(StepEdit::Delete), "delete"),
    bind(ctrl('z'), A::Undo, "undo"),
    bind(ctrl('y'), A::Redo, "redo"),
];
