//! The panels of a slide: the same that the screen shows for its scene.

use anyhow::{Context as _, Result};

use crate::figures::text::{Text, faint, text, words};
use crate::results::worker::Worker;
use crate::session::check;
use crate::views::{Context, EarlierInputs, Pane, Panel, Scene};

pub struct Titled {
    pub panel: Panel,
    /// It stays in sight while the blocks are hidden, so it holds no answer.
    pub title: Text,
    /// None for a pinned result and for the explanation.
    pub pane: Option<Pane>,
}

/// The panels in the order of the panes, with a pinned one before its partner. The worker must be
/// one that answers at once.
pub fn of_scene(worker: &Worker, scene: &Scene) -> Result<Vec<Titled>> {
    let (panes, earlier) = (scene.viewpoint.shown_panes(), EarlierInputs::default());
    if panes.is_empty() {
        return Ok(Vec::new());
    }
    let own = scene.on_own_text();
    let cx = Context::new(worker, &own, &earlier, true);
    check::text(&cx)?;
    if panes.contains(&Pane::Partition) && cx.results.polarization().is_ok() {
        check::chains(&cx)?;
    }
    let (cx, pinned) = (Context::new(worker, scene, &earlier, true), scene.pinned_result());
    let titled = |cx: &Context, view, pane| {
        let panel = Panel::new(cx, view);
        let setting =
            pinned.filter(|own| own.viewpoint.focus == view.pane()).map(|_| Panel::setting(cx));
        let setting = setting.filter(|own| !own.is_empty()).map(|own| text![faint(", "), own]);
        Titled { title: text![words(view.spec().title), setting.unwrap_or_default()], panel, pane }
    };
    let mut all: Vec<Titled> =
        panes.iter().map(|&pane| titled(&cx, scene.viewpoint.view_of(pane), Some(pane))).collect();
    if let Some(beside) = pinned {
        let earlier = EarlierInputs::default();
        let cx = Context::new(worker, beside, &earlier, true);
        check::text(&cx).context("beside")?;
        let partner = panes.iter().position(|&pane| pane == beside.viewpoint.focus);
        all.insert(partner.unwrap_or(panes.len()), titled(&cx, beside.viewpoint.view(), None));
    }
    if scene.viewpoint.explain {
        let panel = Panel::explanation(&cx, scene.viewpoint.view(), true);
        all.push(Titled { panel, title: "Explanation".into(), pane: None });
    }
    Ok(all)
}
