//! Searching a table for a counterexample, and asking for the reason behind a property.

use ratatui::style::Modifier;

use super::Rig;
use crate::views::{Form, View};

/// By Jacques, the regularity for the n-cycle is ⌊(n + 1)/3⌋, and ⌊n/3⌋ edges make an induced matching.
fn searched() -> Rig {
    let mut rig = Rig::on("n = 9\ncycle(n)");
    rig.keys("T l")
        .enter("I=edge_ideal(X)")
        .keys("T c")
        .enter("r=regularity(I), m=induced_matching_number");
    rig.keys("T w").enter("r != m").keys("z");
    rig
}

#[test]
fn a_condition_keeps_rows_and_enter_opens_one() {
    let mut rig = searched();
    rig.shows("2 kept of 7 tried").shows("5 2 1").shows("8 3 2").keys("↓ ↓ Enter");
    assert_eq!(&*rig.app.workspace.scene.text, "n = 8\ncycle(n)");
    rig.keys("T w")
        .enter("r > 9")
        .shows("No row is kept.")
        .keys("↓ End → T s x x z Enter")
        .shows("Select a row");
    rig.keys("T w")
        .enter("1/(r - 2) > 0")
        .shows("3 undecided")
        .keys("←")
        .shows("n=5: the condition has no value");
}

#[test]
fn a_column_that_is_used_stays() {
    let mut rig = searched();
    rig.keys("→ T d")
        .shows("used by r != m")
        .keys("T s T w")
        .enter(" ")
        .keys("T c")
        .enter("facets");
    assert_eq!(rig.shows("n facets").app.workspace.scene.table.sort, None);
}

#[test]
fn a_prompt_completes_names_and_underlines_a_mistake() {
    let mut rig = Rig::on("cycle(5)");
    rig.keys("T w")
        .write("not chor")
        .shows("chordal(G): whether")
        .keys("Tab")
        .write(" and iso")
        .keys("Tab");
    rig.shows("not chordal and isomorphic(")
        .write("X, cy")
        .keys("↓ Enter")
        .write("5)) or deth > 1");
    let (x, y) = rig.keys("Enter").shows("the nearest is `depth`").find("deth >");
    let is_underlined = |x| rig.buffer[(x, y)].modifier.contains(Modifier::UNDERLINED);
    assert_eq!([x - 1, x, x + 3, x + 4].map(is_underlined), [false, true, true, false]);
    assert_eq!(rig.app.workspace.scene.table.condition, "");
}

#[test]
fn a_shelling_is_stepped_through() {
    let mut rig = Rig::on("{1,2,3}, {2,3,4}, {1,2,4}");
    rig.keys(":")
        .enter("shellable")
        .shows("shellable yes")
        .keys("z x")
        .shows("Step 1 of 3: {1 2 3} comes first");
    rig.keys("→ → →")
        .shows("Step 3 of 3: {1 2 4} meets the earlier facets in {1 2},")
        .shows("{2 4}.");
    rig.keys("↓").shows("vertex_decomposable: whether").shows("Step 1 of");
}

#[test]
fn a_property_that_fails_says_where() {
    let mut rig = Rig::on("{1,2,3}, {1,4,5}");
    rig.form(View::Betti, Some(Form::Properties)).keys("z x /").enter("sr_cohen_macaulay");
    rig.shows("Here: no, since over Q, the link of {1} has homology in dimension 0")
        .hides("chordal");
    let mut rig = Rig::on("x^2, xy, y^2");
    rig.form(View::Betti, Some(Form::Properties)).keys("z x →").shows("the colon by xy is ⟨x⟩");
}

#[test]
fn the_list_of_partitions_can_have_one_for_each_ideal() {
    let mut rig = Rig::running();
    rig.form(View::Partitions, Some(Form::Distinct)).keys("z").shows("843 distinct ideals");
    rig.shows("3 with 3 chains, 60 with 4").keys("End Enter");
    assert_eq!(rig.app.context().results.depolarization().unwrap().partition().chains().len(), 10);
}
