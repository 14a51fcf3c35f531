//! Verifying a step before a talk: its words, its text and choices, and the blocks that it shows.
//!
//! What would break the step is an error. What the audience might only find odd is a warning.

use anyhow::{Context as _, Result, anyhow, bail};

use super::caption;
use super::step::Step;
use crate::results::choices;
use crate::results::worker::{Missing, Outcome, Worker};
use crate::views::{
    Block, Context, Cursor, EarlierInputs, List, Pane, Panel, Scene, View, why_missing,
};

fn error(missing: &Missing) -> anyhow::Error {
    if *missing == Missing::Cancelled {
        crate::Error::Cancelled.into()
    } else {
        anyhow!("{}", why_missing(missing))
    }
}

fn found<T>(outcome: Outcome<T>) -> Result<T> {
    outcome.map_err(|missing| error(&missing))
}

/// Returns the warnings. The worker must be one that answers at once.
pub fn step(worker: &Worker, step: &Step) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    for (part, words) in
        [("title", &step.title), ("caption", &step.caption), ("notes", &step.notes)]
    {
        warnings.extend(caption::problems(words).iter().map(|fault| format!("{part}: {fault}")));
        if words.contains(|c: char| c.is_control() && c != '\n') {
            warnings
                .push(format!("{part}: there is a control character; write \\\\ for a backslash"));
        }
    }
    let shown = step.scene.viewpoint.shown_panes();
    let unseen = step.hide.iter().filter(|pane| !shown.contains(pane));
    warnings.extend(unseen.map(|pane| format!("hide: the step does not show the pane {pane:?}")));
    warnings.extend(scene(worker, &step.scene)?);
    Ok(warnings)
}

/// Reads the text, applies every choice, and builds the panes on screen. Returns the warnings.
pub fn scene(worker: &Worker, scene: &Scene) -> Result<Vec<String>> {
    let (panes, earlier) = (scene.viewpoint.shown_panes(), EarlierInputs::default());
    if panes.is_empty() {
        return Ok(Vec::new());
    }
    // The choices belong to the scene's own text, whichever row of its table is selected.
    let own = scene.on_own_text();
    let cx = Context::new(worker, &own, &earlier, true);
    text(&cx)?;
    chosen(&cx)?;
    if scene.viewpoint.view() == View::Table
        && let Some(name) = scene.table.missing_parameter(&scene.text)
    {
        bail!("table: the text has no parameter `{name}`");
    }
    let (cx, mut warnings) = (Context::new(worker, scene, &earlier, true), Vec::new());
    for pane in panes {
        let panel = Panel::new(&cx, scene.viewpoint.view_of(pane));
        warnings.extend(blocks(worker, &panel, pane == scene.viewpoint.focus)?);
    }
    if let Some(beside) = &scene.beside {
        // Of a scene beside another, only the view in focus shows.
        let found = self::scene(worker, &beside.viewed(|own| own.zoom = true)).context("beside")?;
        warnings.extend(found.iter().map(|warning| format!("beside: {warning}")));
    }
    Ok(warnings)
}

/// Fails if the text cannot be read, or lacks the object that is picked.
pub fn text(cx: &Context) -> Result<()> {
    let document = found(cx.results.document())?;
    document
        .result
        .as_ref()
        .map_err(Clone::clone)?
        .find(found(cx.results.input())?.pick.as_ref())?;
    found(cx.results.reading())?.result.as_ref().map_err(Clone::clone)?;
    Ok(())
}

/// Fails if the chains or the tie order do not fit the input.
pub fn chains(cx: &Context) -> Result<()> {
    if cx.scene.chains.is_empty() && cx.scene.order.is_empty() {
        return Ok(());
    }
    found(cx.results.chains_misfit())?.map_or(Ok(()), |cause| bail!(cause))
}

/// A choice that is left at its default asks nothing of the input.
fn chosen(cx: &Context) -> Result<()> {
    let Scene { pinned, order, at, viewpoint, .. } = cx.scene;
    chains(cx)?;
    if !pinned.is_empty()
        && let Err(error) = choices::partition(&*found(cx.results.poset())?, pinned, order)
    {
        bail!("pinned {error}");
    }
    for (field, names, most) in
        [("select", &viewpoint.select, 1), ("folded", &viewpoint.folded, usize::MAX)]
    {
        if !names.is_empty()
            && choices::vertices(field, names, found(cx.results.polarization())?.vertices())?.len()
                > most
        {
            bail!("{field}: only one vertex can be selected");
        }
    }
    if !at.is_empty() {
        choices::point("at", at, found(cx.results.object())?.names())?;
    }
    Ok(())
}

/// Why a list cannot show the row of its cursor, if it cannot.
fn failure(worker: &Worker, list: &List) -> Option<Missing> {
    list.len.clone().and_then(|_| list.window(worker, &list.row().unwrap_or_default(), 1)).err()
}

/// A view in focus must have its main result. Any other that is missing gets a warning.
pub fn blocks(worker: &Worker, panel: &Panel, has_focus: bool) -> Result<Vec<String>> {
    let (view, list) = (panel.view, panel.page.list());
    let main = panel.missing.clone().or_else(|| list?.len.clone().err());
    if let Some(missing) = main.filter(|own| has_focus || *own == Missing::Cancelled) {
        return Err(error(&missing).context(format!("the view {view:?}")));
    }
    let mut missing = panel.page.leaves().filter_map(|block| match block {
        Block::Missing(missing) => Some(missing.clone()),
        Block::List(list) => failure(worker, list),
        _ => None,
    });
    let mut warnings = panel.page.warnings.clone();
    if let Some(List { cursor: Cursor::At(row), len: Ok(len), .. }) = list
        && row >= len
    {
        warnings.push(format!("row: there is no row {}; the list has {len}", row + 1_u8));
    }
    // Scripts rely on this being an error for the rows of a dual, and on its not being one elsewhere.
    if has_focus
        && view.pane() == Pane::Dual
        && view != View::Algorithm
        && let Some(first) = warnings.first()
    {
        bail!("{first}");
    }
    warnings.extend(
        missing
            .next()
            .map(|own| format!("the view {view:?} cannot show all: {}", why_missing(&own))),
    );
    Ok(warnings)
}
