//! Sessions of earlier formats open on the same object, result and row. The expected words are the
//! paper's values, or those that the release of that format drew.

use super::Rig;
use crate::session::Session;
use crate::tui::Start;

const VERSION_1: &str = include_str!("../../../tests/sessions/version-1.ron");
const VERSION_2: &str = include_str!("../../../tests/sessions/version-2.ron");

fn opened(text: &str) -> Rig {
    Rig::new(Start::new(Session::parse(text).unwrap(), None, true), 160, 40)
}

/// Each name that a view has had, the first format with it, a row, and what then shows.
const NAMES: [(&str, u8, u8, &[&str]); 29] = [
    ("Editor", 1, 0, &["x^3y, yz^3"]),
    ("Polarization", 1, 3, &["▸ 3│ x²y³z²t x₁x₂y₁y₂y₃z₁z₂t₁ a³b³c²"]),
    ("Betti", 1, 0, &["total: 1 4 4 1"]),
    ("Invariants", 1, 0, &["R/I R/P R/J", "regularity 7 7 7"]),
    ("Components", 1, 3, &["▸ 3│ ⟨x³, z³, t⟩"]),
    ("Table", 2, 1, &["reg R/I", "▸ 1 4 4 6 3 7"]),
    ("Objects", 2, 1, &["name", "▸ 1"]),
    ("Tree", 1, 0, &["└≺ x₁, x₂"]),
    ("Hasse", 1, 0, &["x₁,x₂", "width 3"]),
    ("Chains", 1, 0, &["b t₁ ≺ y₂ ≺ y₃"]),
    ("Partitions", 1, 5, &["2,893 partitions", "▸ 5│ 4 chains"]),
    ("Comparison", 1, 0, &["pinned", "present"]),
    ("Summary", 1, 0, &["H̃₁ = ℤ H̃₁ = ℤ"]),
    ("Facets", 1, 3, &["▸ 3│ {x₃ z₃}"]),
    ("Drawing", 1, 0, &["K(J): 3 facets", "⠤"]),
    ("Cycles", 2, 1, &["in H̃₁"]),
    ("Core", 1, 0, &["vertices: 10 → 3"]),
    ("DualComplex", 1, 0, &["H̃₆ = ℤ"]),
    ("Koszul", 1, 0, &["{y z t}"]),
    ("Collapse", 1, 3, &["step 2 of 70"]),
    ("DualFacets", 1, 3, &["▸ 3│ {x₁ x₂ x₃ y₂ y₃ z₁ z₂ t₁}"]),
    ("NonFaces", 1, 3, &["▸ 3│ {y₁ z₃}"]),
    ("Boxes", 1, 3, &["▸ 3│ {y₁} × {t₁}"]),
    ("DualIdeal", 1, 3, &["▸ 3│ ⟨a³, c³⟩ a²c"]),
    ("Products", 1, 3, &["ν = a²c", "9 products"]),
    ("Algorithm", 1, 4, &["▸ 4 dualize"]),
    ("Staircase", 1, 0, &["J = ⟨x³, xy, y²⟩", "●"]),
    ("Race", 1, 0, &["direct", "depolarized"]),
    ("Experiments", 1, 2, &["▸ 1 max-power 5 15"]),
];

#[test]
fn every_old_name_of_a_view_opens_on_its_result_and_row() {
    for (name, first, row, parts) in NAMES {
        assert!(VERSION_2.contains(name) && (first > 1 || VERSION_1.contains(name)), "{name}");
        for version in first..=2 {
            let (text, more) = match name {
                "Staircase" => ("x^3, xy, y^2", ""),
                "Comparison" => ("x^2, y^2", r#"pinned: "x1 | x2 | y1 y2""#),
                // The usual columns have times, which take seconds to measure.
                "Experiments" if version == 2 => ("x", r#"table: (columns: ["dual"])"#),
                _ => ("x^3y, yz^3, x^2y^3z^2t, z^3t", ""),
            };
            let scene = format!("text: {text:?}, view: {name}, row: {row}, zoom: true, {more}");
            let mut rig = opened(&format!("(version: {version}, scene: ({scene}))"));
            for part in parts {
                rig.shows(part);
            }
        }
    }
}

#[test]
fn the_frozen_files_play_to_their_ends() {
    for (text, to_first_shared_step) in [(VERSION_1, "L p"), (VERSION_2, "L p → →")] {
        let mut rig = opened(text);
        rig.shows("pinned")
            .shows("a 2 ≺ 1 ≺ 3")
            .shows("ℤ/5")
            .shows("C(4) = {4 5}")
            .shows("[Hasse]");
        rig.keys(to_first_shared_step).shows("A hypergraph").shows("I = ⟨x₁x₂, x₂x₃, x₃x₄⟩");
        rig.keys(if text == VERSION_1 { "→" } else { "→ →" })
            .shows("1 maximal partition")
            .shows("explained");
        rig.keys("→").shows("at x²y²z").keys("→").shows("100,000,000,000,000,000,000 of");
        for _ in 0..rig.app.document.steps.len() {
            rig.keys("→").hides("fault in depolar");
        }
        rig.shows("the last step");
    }
}
