//! Long numbers, long names and long tables in the room that there is.

use itertools::Itertools;

use super::Rig;
use crate::figures::Colouring;
use crate::figures::text::Text;
use crate::tui::paint::styler::Styler;
use crate::tui::paint::theme::{Palette, Theme, ThemeName};
use crate::views::View;

fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_numeric() && c != ',').filter(|word| !word.is_empty()).collect()
}

#[test]
fn a_number_is_whole_or_left_out() {
    let line = "total: 211725 and 1,400 of t²¹ in m_39999";
    for ascii in [false, true] {
        let theme = Theme::new(ThemeName::Dark, Palette::Full);
        let styler = Styler { theme, ascii, colouring: Colouring::default() };
        let (text, whole) = (Text::from(&*styler.shown(line)), styler.shown(line));
        for (skip, width) in (0..50).cartesian_product(4..50) {
            let shown = styler.clipped(&styler.panned(&text, skip), width).to_string();
            assert!(numbers(&shown).iter().all(|own| numbers(&whole).contains(own)), "{shown}");
        }
    }
}

#[test]
fn a_betti_diagram_scrolls_by_columns_beside_its_pinned_side() {
    // The Koszul complex on n variables has the binomial coefficients for its Betti numbers.
    let mut rig = Rig::on("n = 16\npure_powers(n, 1)");
    rig.resize(120, 40);
    rig.view(View::Betti).keys("S p").shows("←→ scroll").keys("- - - - → →");
    rig.shows("total: … 120 560 1820").shows("projective dimension 16");
    // The pinned side is the wider, and is read to its end all the same.
    rig.keys("→ → → → → → → →").shows("560 120 16  1").keys("Home").shows("total: 1 16 120");
    rig.keys("S p").hides("scroll");
}

#[test]
fn long_names_wrap_where_there_is_room() {
    let mut rig = Rig::on(
        "{alexandria,barcelona,constantinople},{constantinople,dusseldorf},{dusseldorf,alexandria}",
    );
    rig.view(View::Cycles).shows("(dusseldorf)").shows("barcelona ");
    for view in [View::Chains, View::Partitions, View::NonFaces, View::Components] {
        let screen = rig.view(view).screen();
        let mut inside = screen.lines().filter_map(|line| line.split('┃').nth(1));
        assert!(inside.all(|line| !line.contains('…')), "{screen}");
    }
}

#[test]
fn a_staircase_grows_with_its_pane() {
    let mut rig = Rig::on("x^3, x*y, y^4");
    rig.resize(200, 55);
    rig.app.looks.theme = ThemeName::Plain;
    let screen = rig.view(View::DualIdeal).keys("z").screen();
    assert!(screen.lines().filter(|line| line.contains("░░░░")).count() >= 15, "{screen}");
}

#[test]
fn no_name_is_doubled_or_has_two_meanings() {
    Rig::on("edge_ideal(cycle(7))").hides("x₁ x₁").hides("x₁  x₁").hides("x₁: x₁");
    Rig::on("{1,2},{2,3},{1,3}").shows("for each chain").shows("a 1");
    Rig::on("x^2*y, x1*x, y^2*x1").shows("x x1 y").shows("x1₁").shows("x₁ ≺ x₂");
}

#[test]
fn objects_without_vertices_are_described_in_whole_phrases() {
    Rig::on("0").shows("the zero ideal").hides("generators in").hides("comparable");
    let mut rig = Rig::on("{}");
    rig.shows("1 facet, no vertices").view(View::Cycles).shows("[∅]");
    rig.view(View::DualIdeal).hides("Choose a partition");
}
