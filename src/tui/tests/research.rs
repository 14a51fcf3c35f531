//! Building objects, varying them, and comparing results.

use std::fs;

use super::Rig;
use crate::views::{Form, View};

const OCTAHEDRON: &str = "cross_polytope(3)";

#[test]
fn the_editor_completes_and_describes_functions() {
    let mut rig = Rig::on("");
    rig.keys("Enter").write("edg").shows("Tab edge_ideal(").keys("Tab").write("cyc").keys("Tab");
    rig.shows("edge_ideal(cycle(").shows("cycle(n): ").write("5)").shows("edge_ideal(G): ");
    rig.write(")").shows("5 generators").keys("Tab").shows("┏2");
}

#[test]
fn a_parameter_is_stepped_from_any_pane_and_the_view_stays() {
    let mut rig = Rig::running();
    rig.keys("E f").enter("edge_ideal(cycle").keys("Enter").shows("n = 7").hides("EDIT");
    // The regularities for n = 7, 8 and 5 are from Macaulay2.
    rig.view(View::Betti).shows("regularity 2 ").keys("5 + 1").shows("regularity 3");
    rig.keys("- - -")
        .shows("step n = 5")
        .shows("regularity 2 ")
        .keys("Ctrl-Z 1")
        .shows("step n = 6");
    rig.keys("E f").enter("max_power").enter("2 3").keys("E p ↓ Enter +").shows("step k = 4");
    rig.keys("E f").enter("max_power").shows("2 3");
}

#[test]
fn a_link_is_written_into_the_text() {
    let mut rig = Rig::on(OCTAHEDRON);
    rig.keys("E d").shows("Select a vertex").keys("2 ↓ E d l").shows("H̃₁ = ℤ").shows("4 facets");
    assert!(rig.app.workspace.scene.text.contains("link("));
    assert_eq!(&*rig.keys("E b").app.workspace.scene.text, OCTAHEDRON);
    assert_eq!(&*rig.keys("2 ↓ E d s Ctrl-Z").app.workspace.scene.text, OCTAHEDRON);
    rig.view(View::Facets).keys("Esc E d d");
    assert_eq!(rig.app.context().results.object().unwrap().size(), 7);
    // For an ideal, Δ is written out first.
    let mut rig = Rig::on("x^2, y");
    rig.keys("2 ↓ E d s").shows("the star at").shows("facet");
}

#[test]
fn a_complex_shows_its_stanley_reisner_ring_first() {
    let mut rig = Rig::on(OCTAHEDRON);
    rig.view(View::Betti).keys("z").shows("total: 1 3 3 1");
    let screen = rig.view(View::Betti).screen();
    let words = itertools::join(screen.split_whitespace(), " ");
    assert!(words.contains("k[Δ] R/P R/J") && words.contains("Gorenstein yes no no"), "{screen}");
}

#[test]
fn any_result_is_pinned_beside_the_next() {
    let mut rig = Rig::on(crate::session::examples::INPUTS[7].text);
    rig.keys("4 S c")
        .enter("Q")
        .keys("S p S c")
        .enter("2")
        .shows("pinned")
        .shows("ℚ-homology")
        .shows("ℤ/2-homology")
        .shows("all H̃ᵢ = 0");
    rig.shows("H̃₂ = ℤ/2").keys("S p").hides("ℚ-homology");
    let mut rig = Rig::on("n = 4\nedge_ideal(cycle(n))");
    rig.view(View::Betti).keys("S p +").shows("total: 1 4 4 1").shows("total: 1 5 5 1");
    rig.shows(" n = 4 ").shows(" n = 5 ");
    let mut rig = Rig::on(OCTAHEDRON);
    rig.keys("2 ↓ E d l 4 S p E b").shows("H̃₁ = ℤ").shows("H̃₂ = ℤ");
}

#[test]
fn a_cycle_is_marked_among_the_facets() {
    let mut rig = Rig::on("{1,2}, {2,3}, {1,3}, {3,4}");
    rig.view(View::Cycles).shows("in H̃₁: 3 edges").shows("(1)").hides("(4)");
    rig.view(View::Facets).shows("{1 2} ●").shows("{1 3} ●").hides("{3 4} ●");
}

#[test]
fn a_table_is_sorted_plotted_opened_and_exported() {
    let mut rig = Rig::on("n = 9\nedge_ideal(cycle(n))");
    rig.keys("T c").enter("regularity, dual, dual/generators").keys("→ → T s T s T y");
    rig.shows("●").shows("against n").keys("W w Enter").enter("csv").enter_path("table.csv");
    let written = fs::read_to_string(rig.path("table.csv")).unwrap();
    let start = |line: &str| line.rsplit_once(',').unwrap().0.to_owned();
    let rows: Vec<String> = written.lines().skip(1).map(start).collect();
    assert_eq!(rows, ["9,3,12", "8,3,10", "7,2,7", "5,2,5", "6,2,5", "3,1,3", "4,1,2"]);
    rig.keys("Home ↓ Enter").shows("n = 8").shows("8 generators");
}

#[test]
fn the_panes_follow_the_row_of_a_table_and_browsing_is_no_change() {
    let mut rig = Rig::on("first=[[1,2],[2,3]]\nsecond=[[1,2,3]]\nthird=[[1],[2],[3],[4]]\n");
    // The duals have one facet for each minimal non-face: {1 3}, none, and the six pairs.
    rig.shows("third, object 3 of 3").keys("T t").shows("▸ third").shows("dual: 6 facets");
    rig.keys("Home").shows("▸ first").shows("first, object 1").shows("dual: 1 facet");
    rig.keys("↓").shows("dual: 0 facets").hides("unsaved");
    rig.keys("Enter Ctrl-S").enter_path("census.ron");
    assert!(fs::read_to_string(rig.path("census.ron")).unwrap().contains("pick: \"second\""));

    let mut rig = Rig::on("k = 3\npure_powers(2, k)");
    rig.keys("T t").shows("dual: 9 facets").keys("↑").shows("dual: 4 facets").shows("k = 2");
    rig.hides("unsaved").keys("q");
    assert!(rig.app.has_quit());
}

#[test]
fn a_choice_or_a_step_on_a_row_makes_that_row_the_input() {
    let mut rig = Rig::on("k = 3\npure_powers(2, k)");
    let text = |rig: &Rig| rig.app.workspace.scene.text.lines().next().unwrap().to_owned();
    assert_eq!(text(rig.keys("T t ↑ C t").shows("4 → 4")), "k = 2");
    assert_eq!(text(rig.keys("Ctrl-Z").shows("Undid an edit")), "k = 3");
    assert_eq!(text(rig.keys("Home +")), "k = 2");
}

#[test]
fn rows_for_a_parameter_that_the_text_lacks_are_set_aside() {
    let mut rig = Rig::on("k = 3\npure_powers(2, k)");
    rig.keys("T r").enter("n=1..3").shows("no parameter n").keys("Ctrl-A").enter("k=1..4");
    rig.keys("T c").enter("polarized_dual, dual/k").keys("T y").shows("against k");
    rig.keys("Ctrl-A").write("x^5, y^7").keys("Esc").shows("▸ 1 35").hides("no parameter");
    rig.keys("L a Esc");
    assert_eq!(rig.app.document.steps[0].scene.table.ranges, []);
}

#[test]
fn sorting_keeps_the_selected_row_and_any_column_can_go_up() {
    let mut rig = Rig::on("n = 9\nedge_ideal(cycle(n))");
    rig.keys("T c")
        .enter("regularity, generators")
        .keys("→")
        .shows("reg R/I: the regularity of R/I");
    rig.keys("Home ↓ → T s T s T y T x T y");
    let plot = rig.app.workspace.scene.table.plot.clone().unwrap();
    assert_eq!([plot.x, plot.y].map(|axis| axis.to_string()), ["n", "generators"]);
    rig.keys("Enter").shows("n = 4");
}

#[test]
fn a_ratio_is_grouped_as_a_count_is() {
    let mut rig = Rig::on("k = 10\npure_powers(3, k)");
    rig.keys("T c").enter("polarized_dual, polarized_dual/dual");
    assert!(itertools::join(rig.screen().split_whitespace(), " ").contains("10 1,000 1,000"));
}

#[test]
fn an_export_refuses_the_extension_of_another_format() {
    let mut rig = Rig::on("n = 4\ncycle(n)");
    rig.keys("T t W w Enter")
        .enter("text")
        .shows("table.txt")
        .enter_path("t.csv")
        .shows("promises csv");
    assert!(!rig.path("t.csv").exists());
    assert!(rig.keys("Ctrl-A").enter_path("t.out").path("t.out").exists());
}

#[test]
fn the_palette_writes_constructions() {
    let mut rig = Rig::on(OCTAHEDRON);
    rig.keys("2 :").enter("suspension").shows("H̃₃ = ℤ");
    rig.keys("E b :").enter("skeleton").shows("skeleton(D, k): ").write("0");
    assert_eq!(&*rig.app.workspace.scene.text, "skeleton(cross_polytope(3), 0)");
    rig.keys("Esc :").enter("chessboard").write("2, 3").shows("6 facets");
}

#[test]
fn no_error_shows_while_a_completion_is_offered() {
    let mut rig = Rig::on("");
    rig.keys("Enter").write("chess").shows("Tab chessboard").hides("column").hides("below");
    rig.keys("Esc").shows("column");
}

#[test]
fn a_census_opens_at_the_picked_object() {
    for count in [100, 9000] {
        let text = itertools::join((0..count).map(|at| format!("m_{at}=[[1,2],[2,3]]")), "\n");
        let mut rig = Rig::on(&text);
        rig.keys("T o T c").enter("facets").keys("Home ↓ Enter").view(View::Editor);
        rig.shows("┃m_1=").hides("m_0=");
    }
}

#[test]
fn the_expansion_of_a_complex_keeps_its_vertices() {
    let mut rig = Rig::on("{1,2,5},{2,3,5},{3,4,5},{1,4,5}");
    rig.view(View::Koszul).shows("{1 2 5}").shows("EK is Δ itself").hides("a₁");
    // Only the edge {p q} has p, so it is the one collapse.
    let mut rig = Rig::on("{p,q},{q,r},{r,s},{q,s}");
    rig.form(View::Koszul, Some(Form::Collapse)).shows("{p} ⊂ {p q}").hides("a₁");
}

#[test]
fn invariants_are_shown_although_the_table_passes_the_budget() {
    let mut rig = Rig::on("edge_ideal(grid(6, 6))");
    rig.resize(160, 50);
    rig.view(View::Betti).shows("memory budget").shows("regularity 9 9 9").shows("depth 9 9 9");
}

#[test]
fn a_complex_with_too_many_facets_shows_its_own_homology() {
    // The results of the earlier text must not stand in for those that are refused.
    let mut rig = Rig::on("cycle(5)");
    rig.resize(160, 50);
    rig.keys("Ctrl-A").write("independence_complex(cycle(200))");
    rig.shows("past the limit").shows("₆₆ = ℤ").hides("5 facets");
}
