//! The one table of actions. It feeds the keys, the hint bar, the help, the palette and the docs.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use crate::session::{Pane, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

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
    Recapture,
    Shift(Direction),
    Delete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Action {
    Focus(Pane), CyclePane(Direction), CycleView(Direction), Show(View), PickView, Zoom, Explain,
    Help, Palette, Escape, Interrupt, Resume, Quit, CycleTheme, ToggleAscii,
    Move(Motion), CycleVertex(Direction), Fold(Direction), Choose, GoToRow, Search, SearchAgain,
    Edit, SelectAll, Undo, Redo, New, ReadAs, Examples, Family, Adopt, Visit(Direction),
    CyclePartition(Direction), MoveVertex, Split, Join, Finer, Coarser, Fewest, Trivial,
    TypeChains, Pin, Maximal, SwapTie, TypeOrder,
    CycleCoefficients, TypeCoefficients, Multidegree, Race,
    Open, Save, SaveAs, Export, Copy, CopyAs, Recover,
    Step(Direction), Restore, Steps, AddStep, EditStep(StepEdit), NameLecture, Present,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub control: bool,
}

const fn key(code: KeyCode) -> Key {
    Key { code, control: false }
}

const fn c(c: char) -> Key {
    key(KeyCode::Char(c))
}

const fn ctrl(c: char) -> Key {
    Key { code: KeyCode::Char(c), control: true }
}

impl Key {
    /// Whether the editor has a use of its own for the key.
    fn is_typed(self) -> bool {
        !self.control
            && !matches!(
                self.code,
                KeyCode::Tab
                    | KeyCode::BackTab
                    | KeyCode::Esc
                    | KeyCode::F(_)
                    | KeyCode::PageUp
                    | KeyCode::PageDown
            )
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.code {
            KeyCode::Char(c) if self.control => {
                return write!(f, "Ctrl-{}", c.to_ascii_uppercase());
            }
            KeyCode::Left => "←",
            KeyCode::Right => "→",
            KeyCode::Up => "↑",
            KeyCode::Down => "↓",
            KeyCode::BackTab => "Shift-Tab",
            KeyCode::PageUp => "PgUp",
            KeyCode::PageDown => "PgDn",
            // These two have other names on a Mac.
            KeyCode::Enter => "Enter",
            KeyCode::Backspace => "Backspace",
            code => return write!(f, "{code}"),
        })
    }
}

/// Where a key acts or a hint shows. Where two scopes hold, the earlier wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Steps,
    Lecture,
    Editor,
    Views(&'static [View]),
    Anywhere,
}

/// What the keys act on now.
#[derive(Clone, Copy)]
pub struct Context {
    pub view: View,
    pub editing: bool,
    pub presenting: bool,
    pub in_steps: bool,
}

impl Scope {
    fn rank(self, context: Context) -> Option<u8> {
        match self {
            _ if context.in_steps => (self == Self::Steps).then_some(0),
            Self::Steps => None,
            Self::Lecture => context.presenting.then_some(1),
            Self::Editor => context.editing.then_some(2),
            Self::Views(views) => views.contains(&context.view).then_some(3),
            Self::Anywhere => Some(4),
        }
    }
}

pub struct Binding {
    pub action: Action,
    pub keys: &'static [Key],
    pub scope: Scope,
    pub help: &'static str,
    hint: Option<(&'static str, Scope)>,
}

const fn bind(action: Action, keys: &'static [Key], help: &'static str) -> Binding {
    Binding { action, keys, scope: Scope::Anywhere, help, hint: None }
}

impl Binding {
    const fn only(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    const fn hint(self, word: &'static str) -> Self {
        Self { hint: Some((word, self.scope)), ..self }
    }

    const fn hint_in(self, word: &'static str, scope: Scope) -> Self {
        Self { hint: Some((word, scope)), ..self }
    }

    pub fn key_names(&self) -> String {
        self.keys.iter().join(" ")
    }
}

pub struct Group {
    pub name: &'static str,
    pub bindings: &'static [Binding],
}

#[rustfmt::skip]
pub const GROUPS: &[Group] = {
    use Action as A;
    use Direction::{Backward, Forward};
    use KeyCode as K;
    use Scope::{Editor, Lecture, Steps, Views};
    use View as V;
    const LEFT: &[Key] = &[key(K::Left), c('h')];
    const RIGHT: &[Key] = &[key(K::Right), c('l')];
    const CHAINS: Scope = Views(&[V::Chains]);
    const FOLLOWING: Scope = Views(&[V::Chains, V::Comparison, V::Summary, V::Drawing, V::Staircase]);
    const POSET: Scope = Views(&[V::Tree, V::Hasse]);
    const DUALS: Scope = Views(&[V::DualFacets, V::NonFaces, V::Boxes, V::DualIdeal, V::Components]);
    const STEPPED: Scope = Views(&[V::Collapse, V::Algorithm, V::Products]);
    &[
        Group { name: "Panes", bindings: &[
            bind(A::Escape, &[key(K::Esc)], "Leave the editor; close the explanation or the zoom").hint_in("leave", Editor),
            bind(A::CyclePane(Forward), &[key(K::Tab)], "Next pane").hint_in("pane", Editor),
            bind(A::CyclePane(Backward), &[key(K::BackTab)], "Previous pane"),
            bind(A::Focus(Pane::Input), &[c('1')], "Go to the input"),
            bind(A::Focus(Pane::Poset), &[c('2')], "Go to the support poset"),
            bind(A::Focus(Pane::Partition), &[c('3')], "Go to the chain partition"),
            bind(A::Focus(Pane::Complex), &[c('4')], "Go to the complex"),
            bind(A::Focus(Pane::Dual), &[c('5')], "Go to the Alexander dual"),
            bind(A::CycleView(Forward), &[c('v')], "Next view of this pane"),
            bind(A::CycleView(Backward), &[c('V')], "Previous view of this pane"),
            bind(A::PickView, &[c('b')], "Browse all views"),
            bind(A::Explain, &[c('x')], "Explain this view, on the selection").hint("explain"),
            bind(A::Zoom, &[c('z')], "Zoom this pane").hint("zoom"),
            bind(A::Palette, &[c(':'), ctrl('p')], "Search the commands"),
            bind(A::Help, &[c('?'), key(K::F(1))], "Help on the keys"),
            bind(A::CycleTheme, &[c('t')], "Next theme: dark, light, contrast, plain"),
            bind(A::ToggleAscii, &[], "Draw in ASCII, or in Unicode"),
            bind(A::Interrupt, &[ctrl('c')], "Cancel running work; quit if there is none"),
            bind(A::Resume, &[c('r')], "Resume cancelled work"),
            bind(A::Quit, &[c('q'), ctrl('q')], "Quit").hint_in("quit", Editor),
        ] },
        Group { name: "Moving", bindings: &[
            bind(A::Move(Motion::Up), &[key(K::Up), c('k')], "Up").hint_in("vertex", POSET),
            bind(A::Move(Motion::Down), &[key(K::Down), c('j')], "Down").hint_in("vertex", POSET),
            bind(A::Move(Motion::Left), LEFT, "Left; the previous step or generator").hint_in("through", STEPPED),
            bind(A::Move(Motion::Right), RIGHT, "Right; the next step or generator").hint_in("through", STEPPED),
            bind(A::Move(Motion::PageUp), &[key(K::PageUp)], "A page up"),
            bind(A::Move(Motion::PageDown), &[key(K::PageDown)], "A page down"),
            bind(A::Move(Motion::First), &[key(K::Home)], "The first row"),
            bind(A::Move(Motion::Last), &[key(K::End), c('G')], "The last row").hint_in("last", DUALS),
            bind(A::GoToRow, &[c('g')], "Go to a row by its number").hint_in("go to", DUALS),
            bind(A::Search, &[c('/')], "Search the list, or find a vertex").hint_in("search", DUALS),
            bind(A::SearchAgain, &[c('n')], "The next match"),
            bind(A::Fold(Backward), LEFT, "Fold a branch of the tree").only(Views(&[V::Tree])).hint("fold"),
            bind(A::Fold(Forward), RIGHT, "Unfold a branch of the tree").only(Views(&[V::Tree])).hint("fold"),
            bind(A::Choose, &[key(K::Enter)], "Take this partition or experiment; expand this generator").hint_in("choose", Views(&[V::Partitions, V::Experiments])),
        ] },
        Group { name: "Input", bindings: &[
            bind(A::Edit, &[key(K::Enter)], "Edit the text").only(Views(&[V::Editor])).hint("edit"),
            bind(A::SelectAll, &[ctrl('a')], "Select the whole text, to type over it").hint_in("select all", Editor),
            bind(A::Undo, &[c('u'), ctrl('z')], "Undo typing or a choice").hint_in("undo", Editor),
            bind(A::Redo, &[c('U'), ctrl('y')], "Redo"),
            bind(A::New, &[ctrl('n')], "Start with an empty text"),
            bind(A::Examples, &[c('e'), key(K::F(2))], "Open an example or a built-in lecture").hint_in("examples", Views(&[V::Editor])),
            bind(A::Family, &[c('F')], "Generate an ideal from one of the paper's families"),
            bind(A::ReadAs, &[c('a')], "Read the text as a given format"),
            bind(A::Adopt, &[c('i')], "Make a result the new input").hint_in("as input", Views(&[V::Core, V::DualIdeal, V::Facets, V::Polarization])),
            bind(A::Visit(Backward), &[c('[')], "Back to the earlier input"),
            bind(A::Visit(Forward), &[c(']')], "Forward to the later input"),
        ] },
        Group { name: "Chain partitions", bindings: &[
            bind(A::CyclePartition(Backward), LEFT, "Previous partition, in a view that follows it").only(FOLLOWING).hint("partition"),
            bind(A::CyclePartition(Forward), RIGHT, "Next partition, in a view that follows it").only(FOLLOWING).hint("partition"),
            bind(A::CyclePartition(Backward), &[c('<')], "Previous partition, from any view"),
            bind(A::CyclePartition(Forward), &[c('>')], "Next partition, from any view"),
            bind(A::MoveVertex, &[c('m')], "Move the selected vertex to another chain").hint_in("move", CHAINS),
            bind(A::Split, &[c('s')], "Split the chain at the selected vertex").hint_in("split", CHAINS),
            bind(A::Join, &[c('J')], "Join the selected chain to another").hint_in("join", CHAINS),
            bind(A::CycleVertex(Backward), &[c(',')], "Select the previous vertex along the chains").hint_in("vertex", CHAINS),
            bind(A::CycleVertex(Forward), &[c('.')], "Select the next vertex along the chains").hint_in("vertex", CHAINS),
            bind(A::Fewest, &[c('f')], "The fewest chains").hint_in("fewest", CHAINS),
            bind(A::Trivial, &[c('T')], "The trivial partition"),
            bind(A::Finer, &[c('+')], "Go to a finer partition"),
            bind(A::Coarser, &[c('-')], "Go to a coarser partition"),
            bind(A::Maximal, &[c('M')], "List the maximal partitions, or all").hint_in("maximal", Views(&[V::Partitions])),
            bind(A::Pin, &[c('p')], "Pin this partition, to compare others with it").hint_in("pin", Views(&[V::Comparison])),
            bind(A::TypeChains, &[c('=')], "Type the chains"),
            bind(A::SwapTie, &[c('o')], "Swap the selected vertex in the order of equal sets").hint_in("tie order", POSET),
            bind(A::TypeOrder, &[c('O')], "Type the order that breaks ties"),
        ] },
        Group { name: "Results", bindings: &[
            bind(A::CycleCoefficients, &[c('c')], "Next coefficients: ℤ, ℚ, ℤ/2, ℤ/3").hint_in("coefficients", Views(&[V::Summary, V::DualComplex, V::Betti, V::Invariants, V::Koszul])),
            bind(A::TypeCoefficients, &[c('C')], "Type the coefficients: any prime"),
            bind(A::Multidegree, &[c('@')], "Choose the multidegree of the Koszul complex").hint_in("multidegree", Views(&[V::Koszul, V::Collapse])),
            bind(A::Race, &[c('R')], "Race the direct method against depolarization").hint_in("again", Views(&[V::Race])),
            bind(A::Export, &[c('w')], "Export a result to a file").hint_in("export", DUALS),
            bind(A::Copy, &[c('y')], "Copy this result to the clipboard"),
            bind(A::CopyAs, &[c('Y')], "Copy any result, in any format"),
        ] },
        Group { name: "Sessions", bindings: &[
            bind(A::Open, &[ctrl('o')], "Open a session, an ideal or a complex"),
            bind(A::Save, &[ctrl('s')], "Save the session").hint_in("save", Editor),
            bind(A::SaveAs, &[c('S')], "Save the session under a new name"),
            bind(A::Recover, &[], "Recover unsaved work from an earlier run"),
        ] },
        Group { name: "Lectures", bindings: &[
            bind(A::Step(Backward), &[key(K::Left), key(K::PageUp), key(K::Backspace)], "Previous step").only(Lecture).hint("step"),
            bind(A::Step(Forward), &[key(K::Right), key(K::PageDown), c(' ')], "Next step").only(Lecture).hint("step"),
            bind(A::Restore, &[c('r'), ctrl('r')], "Return to the step as written").only(Lecture).hint("reset"),
            bind(A::Steps, &[c('L')], "List the steps, to jump or to edit them").hint_in("steps", Lecture),
            bind(A::AddStep, &[ctrl('t')], "Capture the screen as a new step"),
            bind(A::Present, &[c('P'), key(K::F(5))], "Start or leave the lecture"),
            bind(A::NameLecture, &[], "Give the lecture a title"),
        ] },
        Group { name: "In the list of steps", bindings: &[
            bind(A::AddStep, &[c('a')], "Capture the screen as a new step").only(Steps).hint("add"),
            bind(A::EditStep(StepEdit::Title), &[c('t')], "Edit the title").only(Steps).hint("title"),
            bind(A::EditStep(StepEdit::Caption), &[c('c')], "Edit the caption").only(Steps).hint("caption"),
            bind(A::EditStep(StepEdit::Recapture), &[c('r')], "Replace the step's scene by the screen").only(Steps).hint("retake"),
            bind(A::EditStep(StepEdit::Shift(Backward)), &[c('K')], "Move the step up").only(Steps).hint("reorder"),
            bind(A::EditStep(StepEdit::Shift(Forward)), &[c('J')], "Move the step down").only(Steps).hint("reorder"),
            bind(A::EditStep(StepEdit::Delete), &[c('d')], "Delete the step").only(Steps).hint("delete"),
        ] },
    ]
};

pub fn bindings() -> impl Iterator<Item = &'static Binding> + Clone {
    GROUPS.iter().flat_map(|group| group.bindings)
}

fn lookup(key: Key, context: Context) -> Option<Action> {
    if context.editing && key.is_typed() {
        return None;
    }
    let ranked = bindings().filter(|binding| binding.keys.contains(&key));
    let ranked = ranked.filter_map(|binding| Some((binding.scope.rank(context)?, binding.action)));
    ranked.min_by_key(|(rank, _)| *rank).map(|(_, action)| action)
}

pub fn action(event: KeyEvent, context: Context) -> Option<Action> {
    let key = Key { code: event.code, control: event.modifiers.contains(KeyModifiers::CONTROL) };
    lookup(key, context).filter(|_| !event.modifiers.contains(KeyModifiers::ALT))
}

/// A word of the hint bar, with its keys.
pub struct Hint {
    pub keys: String,
    pub word: &'static str,
}

/// A key that does the action now.
pub fn key_for(action: Action, context: Context) -> Option<Key> {
    let keys =
        bindings().filter(|binding| binding.action == action).flat_map(|binding| binding.keys);
    keys.copied().find(|&key| lookup(key, context) == Some(action))
}

/// The hints that apply, the most particular first.
pub fn hints(context: Context) -> Vec<Hint> {
    let applicable = bindings().filter_map(|binding| {
        let (word, scope) = binding.hint?;
        Some((scope.rank(context)?, word, key_for(binding.action, context)?))
    });
    let sorted = applicable.sorted_by_key(|(rank, ..)| *rank).collect_vec();
    let merge = |same: &[(u8, &'static str, Key)]| {
        let keys = same.iter().map(|(.., key)| key.to_string()).collect_vec();
        let separator = if keys.iter().all(|key| key.chars().count() == 1 && !key.is_ascii()) {
            ""
        } else {
            " "
        };
        Hint { keys: keys.join(separator), word: same[0].1 }
    };
    sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(merge).collect()
}
