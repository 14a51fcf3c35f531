//! A step's slide and its screen are drawn from the same blocks.

use itertools::Itertools;

use super::Rig;
use crate::results::worker::Worker;
use crate::session::examples;
use crate::views::{Block, Panel};

/// All that a block holds; of a list, its length and its first rows.
fn spelled(block: &Block, worker: &Worker) -> String {
    match block {
        Block::Text(text) | Block::Alert(text) => format!("{text:?}"),
        Block::Missing(missing) => format!("{:?}", crate::views::why_missing(missing)),
        Block::Table(grid) => format!("{grid:?}"),
        Block::List(list) => {
            let rows = list.window(worker, &list.row().unwrap_or_default(), 12).ok().unwrap();
            format!("{:?} {rows:?}", list.len.as_ref().ok())
        }
        Block::Figure(figure) => format!("{figure:?}"),
        Block::Source(source) => format!("{source:?}"),
        Block::Columns(all) => all.iter().flatten().map(|own| spelled(own, worker)).join("\n"),
    }
}

#[test]
fn each_step_has_the_same_blocks_on_its_slide_and_on_the_screen() {
    let frozen = include_str!("../../../tests/sessions/version-3.ron");
    for text in examples::LECTURES.iter().map(|lecture| lecture.text).chain([frozen]) {
        let (mut rig, worker) = (Rig::presenting(text), Worker::immediate(&crate::Progress::new()));
        rig.resize(200, 55);
        for step in rig.app.document.steps.clone() {
            let is_timed = rig.keys(if step.hide.is_empty() { "r" } else { "→" }).is_timed();
            let blocks = |panel: &Panel| {
                let all = panel.page.blocks.iter().map(|block| spelled(block, &worker));
                // Times differ from run to run.
                (
                    panel.view,
                    all.map(|own| if is_timed { String::new() } else { own }).collect_vec(),
                )
            };
            let drawn = &rig.app.drawn;
            let screen = drawn.slots.iter().map(|slot| blocks(&drawn.contents[slot].panel));
            let panels = crate::slides::of_scene(&worker, &step.scene).unwrap();
            let shown = panels.len() - usize::from(step.scene.viewpoint.explain);
            let slide = panels[..shown].iter().map(|own| blocks(&own.panel));
            assert_eq!(
                screen.sorted().collect_vec(),
                slide.sorted().collect_vec(),
                "{}",
                step.title
            );
            rig.keys("→");
        }
    }
}
