//! What a key can do.

use crate::results::table::RowKind;
use crate::views::{Form, Motion, Pane, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Backward,
    Forward,
}

/// An edit of the step under the cursor, in the list of steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepEdit {
    Title,
    Caption,
    Notes,
    /// Its style, its panes, and what it hides or points at.
    Layout,
    Recapture,
    Shift(Direction),
    Delete,
}

/// A change to the table that needs no more than the column under its cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableEdit {
    Rows(RowKind),
    RemoveColumn,
    Sort,
    PlotUp,
    PlotAcross,
    LogarithmUp,
    LogarithmAcross,
    NoPlot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Action {
    Focus(Pane), CyclePane(Direction), NextView, NextForm, Show(View), ShowForm(View, Option<Form>),
    Zoom, Explain, Help, Palette, Escape, Interrupt, Resume, Quit,
    /// Opens the small menu that has this key.
    Menu(char),
    Move(Motion), Choose, Search, SelectAll, Undo, Redo, StepParameter(Direction),
    CyclePartition(Direction), MoveVertex, Split, Join, Finer, Coarser, Fewest, Trivial, TypeChains,
    PinChains, SwapTie, TypeOrder,
    Examples, Family, Lectures, Tour, Open, New, Recover, MakeInput, AtFace, Visit(Direction), ReadAs,
    PickParameter,
    Export, Copy, CopyAs, Slides, Save, SaveAs,
    AddColumn, TypeColumns, TypeNames, TypeCondition, TypeRanges, Table(TableEdit),
    Step(Direction), Restore, Steps, AddStep, EditStep(StepEdit), NameLecture, Present,
    Coefficients, Multidegree, Pin, Theme, ToggleAscii, MoreMemory,
}
