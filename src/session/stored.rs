//! A scene as a file has it: with defaults left out, and perhaps with the name of a retired view.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::as_text;
use super::view_name::ViewName;
use crate::compute::homology::Coefficients;
use crate::formats::notation::printable;
use crate::formats::read::Pick;
use crate::formats::{Format, ReadOptions, Sets};
use crate::results::table::{Definition, RowKind};
use crate::views::{Form, Pane, Scene, SharedText, View};
use crate::{BigUint, Error};

/// The row of Algorithm 1 that holds its race, from 0.
const RACE: u8 = 6;

/// Counted from 1; 0 stands for none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
struct RowNumber(#[serde(with = "as_text")] BigUint);

/// `docs/sessions.md` says what each field means.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Scene", default, deny_unknown_fields)]
#[expect(clippy::struct_excessive_bools, reason = "they are fields of the file")]
pub struct Stored {
    #[serde(skip_serializing_if = "is_default")]
    text: Option<SharedText>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    from: Option<Format>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    sets: Option<Sets>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pick: Option<Pick>,
    #[serde(skip_serializing)]
    set: String,
    #[serde(skip_serializing_if = "is_default")]
    order: String,
    #[serde(skip_serializing_if = "is_default")]
    chains: String,
    #[serde(skip_serializing_if = "is_default")]
    pinned: String,
    #[serde(with = "as_text", skip_serializing_if = "is_default")]
    over: Coefficients,
    #[serde(skip_serializing_if = "is_default")]
    at: String,
    #[serde(skip_serializing_if = "is_default")]
    table: Definition,
    #[serde(skip_serializing_if = "is_default")]
    beside: Option<Box<Stored>>,
    #[serde(skip_serializing_if = "is_default")]
    panes: Option<Vec<Pane>>,
    #[serde(skip_serializing_if = "is_default")]
    with_chains: bool,
    #[serde(skip_serializing_if = "is_default")]
    pane: Option<Pane>,
    #[serde(skip_serializing_if = "is_default")]
    view: Option<ViewName>,
    #[serde(skip_serializing_if = "is_default")]
    others: Vec<ViewName>,
    #[serde(skip_serializing_if = "is_default")]
    forms: BTreeSet<Form>,
    #[serde(skip_serializing)]
    maximal: bool,
    #[serde(skip_serializing_if = "is_default")]
    zoom: bool,
    #[serde(skip_serializing_if = "is_default")]
    explain: bool,
    #[serde(skip_serializing_if = "is_default")]
    select: String,
    #[serde(skip_serializing_if = "is_default")]
    folded: String,
    #[serde(skip_serializing_if = "is_default")]
    row: RowNumber,
    #[serde(skip_serializing_if = "is_default")]
    rows: BTreeMap<View, RowNumber>,
    #[serde(skip_serializing_if = "is_default")]
    column: usize,
    /// Counted from 1; 0 stands for the first too.
    #[serde(skip_serializing_if = "is_default")]
    step: usize,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A contradiction in how a scene names its panes. The scene opens all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Contradiction {
    Error(String),
    Warning(String),
}

impl Stored {
    /// A scene without the text that it shares with the one `before` it.
    pub fn of(scene: &Scene, before: &Scene) -> Self {
        let Scene {
            text,
            options,
            pick,
            order,
            chains,
            pinned,
            over,
            at,
            table,
            beside,
            viewpoint,
        } = scene.clone();
        let is_inherited = (&text, options) == (&before.text, before.options)
            && (pick.is_some() || before.pick.is_none());
        let (view, views) = (viewpoint.view(), Pane::ALL.map(|pane| viewpoint.view_of(pane)));
        let others = views.into_iter().filter(|&other| !other.is_first() && other != view);
        let numbered = |(&view, row): (&View, &BigUint)| (view, RowNumber(row + 1_u8));
        let mut rows: BTreeMap<_, _> = viewpoint.rows.iter().map(numbered).collect();
        let is_implied = !view.is_first()
            || view.pane() == Pane::Input && viewpoint.panes.as_ref().is_none_or(Vec::is_empty);
        Self {
            text: (!is_inherited).then_some(text),
            from: options.from,
            sets: options.sets,
            beside: beside.map(|pinned| Self { beside: None, ..Self::of(&pinned, scene) }.into()),
            pane: (!is_implied).then_some(view.pane()),
            view: (!view.is_first()).then_some(ViewName::Current(view)),
            others: others.map(ViewName::Current).collect(),
            row: rows.remove(&view).unwrap_or_default(),
            panes: viewpoint.panes,
            with_chains: viewpoint.with_chains,
            forms: viewpoint.forms,
            zoom: viewpoint.zoom,
            explain: viewpoint.explain,
            select: viewpoint.select,
            folded: viewpoint.folded,
            column: viewpoint.column,
            step: if viewpoint.step == 0 { 0 } else { viewpoint.step.saturating_add(1) },
            set: String::new(),
            maximal: false,
            pick,
            order,
            chains,
            pinned,
            over,
            at,
            table,
            rows,
        }
    }

    /// The opening scene. Left out whole, it would be taken for that of the first step.
    pub fn opening(scene: &Scene, has_steps: bool) -> Self {
        let stored = Self::of(scene, &Scene::default());
        if has_steps && is_default(&stored) {
            Self { text: Some("".into()), ..stored }
        } else {
            stored
        }
    }

    /// The pane that is named to have the focus.
    fn named_pane(&self) -> Option<Pane> {
        self.pane.or(self.view.map(ViewName::pane))
    }

    /// The pane in focus. It is one of `panes`, if there are any.
    fn focus(&self) -> Pane {
        let (named, listed) = (self.named_pane(), self.panes.as_deref().unwrap_or_default());
        let shown = named.filter(|pane| listed.contains(pane)).or(listed.first().copied());
        shown.or(named).unwrap_or_default()
    }

    fn view_of(&self, pane: Pane) -> ViewName {
        let mut named = self.view.iter().chain(&self.others).copied();
        named.find(|name| name.pane() == pane).unwrap_or(ViewName::Current(pane.views()[0]))
    }

    pub fn contradiction(&self) -> Option<Contradiction> {
        if let Some((pane, view)) =
            self.pane.zip(self.view).filter(|(pane, view)| view.pane() != *pane)
        {
            let cause = format!("view: it belongs to the pane {:?}, not to {pane:?}", view.pane());
            return Some(Contradiction::Error(cause));
        }
        let unlisted = self.named_pane().filter(|own| {
            self.panes.as_ref().is_some_and(|all| !all.is_empty() && !all.contains(own))
        });
        unlisted.map(|pane| {
            Contradiction::Warning(format!("panes: the pane {pane:?} is not among them"))
        })
    }

    /// Whether it shows the paper's experiments under their old name, as a view of the dual's pane.
    /// Among all five panes, they had room only when they had the focus.
    pub fn shows_old_experiments(&self) -> bool {
        let is_listed =
            !self.zoom && self.panes.as_ref().is_some_and(|all| all.contains(&Pane::Dual));
        self.view_of(Pane::Dual) == ViewName::Experiments
            && (self.focus() == Pane::Dual || is_listed)
    }

    /// The scene that it stands for. Without a text it takes that of the one `before` it, and with
    /// it the way to read it.
    pub fn scene(&self, before: &Scene) -> Result<Scene, Error> {
        let source = if self.text.is_none() { before } else { &Scene::default() };
        let own = self.clone();
        let mut scene = Scene {
            text: own.text.unwrap_or_else(|| source.text.clone()),
            options: ReadOptions {
                from: own.from.or(source.options.from),
                sets: own.sets.or(source.options.sets),
            },
            pick: own.pick.or_else(|| source.pick.clone()),
            order: own.order,
            chains: own.chains,
            pinned: own.pinned,
            over: own.over,
            at: own.at,
            table: own.table,
            ..Scene::default()
        };
        for assignment in self.set.split(',').filter(|own| !own.trim().is_empty()) {
            let applied = assignment.parse().and_then(|own| scene.set_parameter(&own));
            applied.map_err(|cause| {
                Error::invalid(format!("set: {}", printable(&cause.to_string())))
            })?;
        }
        if let Some(beside) = &self.beside {
            if beside.beside.is_some() {
                return Err(Error::invalid("beside: only one result can be pinned"));
            }
            let beside =
                beside.scene(&scene).map_err(|cause| Error::invalid(format!("beside: {cause}")))?;
            scene.beside = Some(Scene { beside: None, ..beside }.into());
        }
        self.set_viewpoint(&mut scene);
        if self.shows_old_experiments() {
            move_experiments(&mut scene);
        }
        Ok(scene)
    }

    fn set_viewpoint(&self, scene: &mut Scene) {
        let (own, viewpoint) = (self.clone(), &mut scene.viewpoint);
        (viewpoint.panes, viewpoint.with_chains, viewpoint.focus) =
            (own.panes, own.with_chains, self.focus());
        (viewpoint.zoom, viewpoint.explain, viewpoint.column) = (own.zoom, own.explain, own.column);
        (viewpoint.select, viewpoint.folded, viewpoint.forms) = (own.select, own.folded, own.forms);
        viewpoint.step = own.step.saturating_sub(1);
        viewpoint.forms.extend(own.maximal.then_some(Form::Maximal));
        let mut rows = own.rows;
        for name in Pane::ALL.map(|pane| self.view_of(pane)) {
            let (view, form) = name.successor();
            if name != ViewName::Experiments {
                viewpoint.set_view(view);
            }
            viewpoint.forms.extend(form);
            if name.pane() == self.focus() && own.row.0.bits() > 0 {
                // The row of the products was that of their generator.
                rows.insert(
                    if name == ViewName::Products { View::DualIdeal } else { view },
                    own.row.clone(),
                );
            }
            match name {
                ViewName::Invariants => viewpoint.with_chains |= !viewpoint.shows_chains(),
                ViewName::Objects => scene.table.rows = RowKind::Objects,
                ViewName::Race => drop(rows.insert(view, RowNumber((RACE + 1).into()))),
                _ => {}
            }
        }
        let given = rows.into_iter().filter(|(_, row)| row.0.bits() > 0);
        viewpoint.rows = given.map(|(view, row)| (view, row.0 - 1_u8)).collect();
    }
}

/// Shows the experiments where they now are: as the table, in the input's pane. If a step lists
/// that pane too, the view that is not in focus is pinned beside the other.
fn move_experiments(scene: &mut Scene) {
    let before = Scene { beside: None, ..scene.clone() };
    let mut moved = before.clone();
    moved.table.rows = RowKind::Paper;
    let viewpoint = &mut moved.viewpoint;
    viewpoint.set_view(View::Table);
    if viewpoint.focus == Pane::Dual {
        viewpoint.focus = Pane::Input;
    }
    let panes = before.viewpoint.panes.as_ref();
    viewpoint.panes = panes.map(|all| {
        let moved = all.iter().map(|&pane| if pane == Pane::Dual { Pane::Input } else { pane });
        itertools::Itertools::unique(moved).collect()
    });
    let is_taken = panes.is_some() && before.viewpoint.shown_panes().contains(&Pane::Input);
    let mut displaced =
        before.viewed(|own| (own.focus, own.panes) = (Pane::Input, viewpoint.panes.clone()));
    if before.viewpoint.focus == Pane::Input {
        std::mem::swap(&mut moved, &mut displaced);
    }
    *scene = Scene { beside: scene.beside.take().or(is_taken.then(|| displaced.into())), ..moved };
}
