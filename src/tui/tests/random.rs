//! Thousands of random keys, pastes, clicks and resizes.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Rig, event, top_level_keys};
use crate::session::{Session, examples};
use crate::tui::overlay::command::Overlay;
use crate::tui::state::editor::Editor;
use crate::tui::{Start, keys};
use crate::views::Pane;

const PASTES: [&str; 11] = [
    "n = 4\ncycle(n)",
    "A = x^2, y\nB = {1,2}, {3}",
    "x^2y",
    ", ",
    "{1,2}",
    "\r\n",
    "中\u{301}\t",
    "\u{1b}[31m",
    "3 4",
    "x1",
    "{}",
];

fn random_event(rng: &mut ChaCha8Rng) -> Event {
    let all = top_level_keys().collect_vec();
    let below = keys::MENUS.iter().flat_map(|menu| menu.bindings).map(|own| own.key).collect_vec();
    let plain = |code: KeyCode| Event::Key(code.into());
    match rng.random_range(0..100) {
        0..34 => event(*all.choose(rng).unwrap()),
        34..44 => plain(KeyCode::Char(keys::MENUS.choose(rng).unwrap().key)),
        44..58 => event(*below.choose(rng).unwrap()),
        58..66 => plain(KeyCode::Esc),
        66..74 => plain(KeyCode::Enter),
        74..80 => plain(KeyCode::Char('v')),
        80..86 => plain(
            *[
                KeyCode::Down,
                KeyCode::Delete,
                KeyCode::Char('y'),
                KeyCode::Char('d'),
                KeyCode::Char('^'),
                KeyCode::Char('é'),
            ]
            .choose(rng)
            .unwrap(),
        ),
        86..90 => {
            let code = *[KeyCode::Left, KeyCode::Up, KeyCode::Char(rng.random_range('a'..='z'))]
                .choose(rng)
                .unwrap();
            Event::Key(KeyEvent::new(
                code,
                *[KeyModifiers::SHIFT, KeyModifiers::CONTROL, KeyModifiers::ALT]
                    .choose(rng)
                    .unwrap(),
            ))
        }
        90..93 => Event::Paste((*PASTES.choose(rng).unwrap()).into()),
        93..96 => Event::Paste(examples::INPUTS.choose(rng).unwrap().text.into()),
        _ => {
            let kind = *[
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollDown,
                MouseEventKind::ScrollUp,
            ]
            .choose(rng)
            .unwrap();
            Event::Mouse(MouseEvent {
                kind,
                column: rng.random_range(0..90),
                row: rng.random_range(0..30),
                modifiers: KeyModifiers::NONE,
            })
        }
    }
}

fn assert_valid(rig: &mut Rig) {
    let app = &rig.app;
    let workspace = &app.workspace;
    assert!(workspace.editor().is_none_or(|editor| editor.text() == *workspace.scene.text));
    assert!(!workspace.is_editing() || workspace.editor().is_some());
    assert!(Pane::ALL.iter().all(|&pane| workspace.scene.viewpoint.view_of(pane).pane() == pane));
    assert!(app.talk.as_ref().is_none_or(|talk| talk.step < app.document.steps.len()));
    let session = app.document.session(workspace.snapshot(), &workspace.inputs);
    assert_eq!(Session::parse(&session.to_ron().unwrap()).unwrap(), session);
    rig.hides("fault in depolar").hides("\u{1b}");
}

/// `DEPOLAR_SEEDS` asks for a longer run.
#[test]
fn nothing_panics_and_the_state_stays_valid() {
    for seed in 0..std::env::var("DEPOLAR_SEEDS").map_or(8, |seeds| seeds.parse().unwrap()) {
        let (mut rng, mut rig) =
            (ChaCha8Rng::seed_from_u64(seed), Rig::new(Start::running_example(), 80, 24));
        for _ in 0..600 {
            let (event, path) =
                (random_event(&mut rng), rig.path(["a.ron", "b.txt"].choose(&mut rng).unwrap()));
            // Whatever was typed, files stay in the test's own folder.
            if let Some(Overlay::Prompt(prompt)) = &mut rig.app.dialogs.overlay
                && prompt.takes_path()
            {
                (prompt.field, prompt.picked) = (Editor::new(&path.to_string_lossy()), None);
            }
            if rng.random_ratio(1, 25) {
                let sizes =
                    [(80, 24), (120, 40), (rng.random_range(1..130), rng.random_range(1..45))];
                let (width, height) = *sizes.choose(&mut rng).unwrap();
                rig.resize(width, height);
            }
            rig.send(event);
            rig.draw();
            assert_valid(&mut rig);
        }
    }
}
