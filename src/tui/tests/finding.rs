//! What a newcomer sees first, and how they find the rest.

use itertools::Itertools;

use super::{Rig, top_level_keys};
use crate::tui::Start;
use crate::tui::keys::{GROUPS, Group, MENUS};
use crate::views::{Form, Pane, View};

#[test]
fn the_first_screen_has_the_three_ideals_in_five_panes() {
    let mut rig = Rig::new(Start::running_example(), 80, 24);
    rig.shows("I = ⟨x³y, yz³, x²y³z²t, z³t⟩").shows("J = ⟨a⁴, ac³, a³b³c², bc³⟩");
    rig.shows("P = ⟨x₁x₂x₃y₁, y₁z₁z₂z₃,").shows("x₁x₂y₁y₂y₃z₁z₂t₁, z₁z₂z₃t₁⟩");
    assert_eq!(rig.app.drawn.panes(), Pane::ALL);
}

#[test]
fn there_are_few_views_and_keys_and_no_key_has_two_meanings() {
    assert!(View::all().count() <= 18);
    assert!(top_level_keys().map(|key| key.to_string()).unique().count() <= 42);
    let outside = GROUPS.iter().filter(|group| !group.is_for_talks).flat_map(|own| own.bindings);
    assert!(outside.map(|own| own.key.to_string()).all_unique());
    assert!(
        MENUS.iter().all(|menu| menu.bindings.iter().map(|own| own.key.to_string()).all_unique())
    );
}

#[test]
fn the_help_and_each_menu_fit_one_screen() {
    let mut rig = Rig::running();
    rig.keys("?");
    for (keys, help) in GROUPS.iter().flat_map(Group::entries) {
        rig.shows(&format!("{keys} {help}"));
    }
    for menu in MENUS {
        rig.keys(&format!("Esc {}", menu.key));
        for binding in menu.bindings {
            rig.shows(&format!("{} {}", binding.key, binding.help));
        }
    }
}

#[test]
fn every_tab_and_form_can_be_clicked() {
    let mut rig = Rig::running();
    rig.resize(160, 40);
    for view in View::all() {
        let number = view.pane().number();
        rig.keys(&format!("{}", number % 5 + 1));
        let first = view.pane().views()[0].spec().name;
        let tab =
            if view.is_first() { format!("{first}]") } else { format!("{} ", view.spec().name) };
        assert_eq!(rig.click(&tab).app.workspace.view(), view);
        rig.view(view.pane().views()[0]);
    }
    let viewpoint = &rig.view(View::NonFaces).click("boxes").app.workspace.scene.viewpoint;
    assert_eq!(viewpoint.form(View::NonFaces), Some(Form::Boxes));
}

#[test]
fn the_palette_finds_what_a_mathematician_would_type() {
    for (typed, result) in [
        ("regularity", "regularity 7"),
        ("Cohen", "Cohen–Macaulay no"),
        ("cohen-macaulay", "Cohen–Macaulay no"),
        ("betti", "total: 1 4 4 1"),
        ("f-vector", "1 10 33 49 40"),
        ("torsion", "┏ 4"),
        ("collapse", "step 0 of"),
        ("slides", "Write Beamer slides to"),
        ("torus", "14 facets"),
        ("trivial", "10 → 10"),
    ] {
        Rig::running().keys(":").enter(typed).shows(result);
    }
    Rig::running().keys(":").write("linkqq").shows("Nothing matches");
}
