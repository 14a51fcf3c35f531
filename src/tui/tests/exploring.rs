//! Typing, choosing and scrolling. The expected values are the paper's.

use crossterm::event::Event;
use ratatui::style::Modifier;

use super::Rig;
use crate::results::{Complex, Query};
use crate::tui::Start;
use crate::views::{Form, Pane, View};

const J: &str = "J = ⟨a⁴, ac³, a³b³c², bc³⟩";

impl Rig {
    fn has_style(&self, text: &str, modifier: Modifier) -> bool {
        self.buffer[self.find(text)].modifier.contains(modifier)
    }
}

#[test]
fn a_mistake_is_marked_while_the_last_results_stay_dimmed() {
    let mut rig = Rig::running();
    assert!(!rig.shows(J).shows("15 facets").has_style(J, Modifier::DIM));
    rig.keys("Enter").write("^-1").shows("Line 2, column 18").shows("negative").shows(J);
    assert!(rig.has_style(J, Modifier::DIM) && rig.has_style("-1", Modifier::UNDERLINED));
    rig.keys("Esc W y").shows("results shown are from before");
    assert!(!rig.keys("Ctrl-Z").hides("negative").has_style(J, Modifier::DIM));
}

#[test]
fn an_edit_recomputes_only_what_it_affects() {
    let mut rig = Rig::running();
    let results = |rig: &Rig| {
        [Query::Poset, Query::Homology(Complex::Delta)]
            .map(|query| rig.app.context().results.answer(query).unwrap())
    };
    let (before, dual) = (results(&rig), rig.app.context().results.nonfaces().unwrap());
    rig.keys("Enter").write(" # a comment").keys("Esc");
    assert!(results(&rig) == before && rig.app.context().results.nonfaces().unwrap() == dual);
    rig.keys("C n");
    assert!(results(&rig) == before && rig.app.context().results.nonfaces().unwrap() != dual);
}

#[test]
fn moves_are_legal_and_can_be_undone() {
    let mut rig = Rig::running();
    rig.keys("3 C j").shows("No other chain can take it").shows("Not b: ").keys("Esc");
    rig.keys("/").enter("x2").keys("C s").shows("d x₂ ≺ x₃").shows("3 are").shows("15 facets");
    rig.keys("C j").shows("a y₁ ≺ x₁").keys("Enter").shows(J);
    rig.keys("/").enter("z1").keys("C m Enter").shows("b  z₁ ≺ t₁ ≺ y₂ ≺ y₃");
    rig.keys("Ctrl-Z")
        .shows(J)
        .keys("Ctrl-Y")
        .hides(J)
        .keys("C t")
        .shows("10 → 10")
        .keys("C n")
        .shows("the last partition");
    rig.keys("C f")
        .shows(J)
        .keys("C p")
        .shows("the first partition")
        .keys("→ → →")
        .shows("no. 4 of the 4")
        .keys("→ z")
        .shows("1 of the 144")
        .keys("z");
    rig.keys("C e")
        .enter("x1 z1 | x2")
        .shows("in no chain")
        .keys("Esc C f /")
        .enter("x1")
        .keys("C o")
        .shows("x₂, x₁")
        .shows("y₁ ≺ x₂ ≺ x₁");
    rig.keys("3 v").shows("2,893").keys("End Enter v").shows("10 → 10");
}

#[test]
fn chains_that_no_longer_fit_are_set_aside() {
    let mut rig = Rig::running();
    rig.keys("C t Enter").write(", w").shows("Your chains fit").shows("fewest");
}

#[test]
fn a_billion_facets_scroll_to_the_end() {
    let mut rig = Rig::on("x1^8, ..., x10^8");
    rig.shows("1,073,741,824 facets")
        .keys("5 z End")
        .shows("1,073,741,824│ all but {x₁,₈ x₂,₈ x₃,₈");
    rig.keys("/")
        .enter("#1073741825")
        .shows("The last row is 1,073,741,824")
        .keys("Esc /")
        .enter("#10")
        .shows("10│ all but {x₁,₁")
        .shows("x₉,₂ x₁₀,₂}");
    rig.keys("/").enter("x8_2 x10_3").shows("67 of 1,073,741,824").keys("/ Enter").shows("75 of");
}

#[test]
fn the_tree_folds_and_the_mouse_selects() {
    let mut rig = Rig::running();
    rig.keys("2 ↓ ←").shows("y₁ ≺ …").hides("x₁, x₂").keys("→").shows("x₁, x₂");
    rig.keys("5").click("t₁ ≺").shows("C(t₁) =");
    assert_eq!(rig.app.workspace.view().pane(), Pane::Partition);
}

#[test]
fn results_become_inputs_and_go_to_the_clipboard() {
    let mut rig = Rig::running();
    rig.keys("3 W y");
    assert_eq!(
        crate::formats::parse(&rig.app.take_clipboard().unwrap()),
        crate::formats::parse("vars a b c\na^4, ac^3, a^3b^3c^2, bc^3")
    );
    rig.keys("E i")
        .enter("facets of Δ^∨")
        .shows("15 facets, 10")
        .shows("H̃₆ = ℤ")
        .shows("dual: 4 facets");
    rig.keys("E b").shows(J).keys("E B").shows("dual: 4 facets");
    rig.keys("E f").enter("pure").enter("3 4").shows("k = 4").shows("64 facets");
}

#[test]
fn the_coefficients_are_chosen_or_typed() {
    let mut rig = Rig::on(crate::session::examples::INPUTS[7].text);
    rig.shows("H̃₁ = ℤ/2").keys("S c").enter("Q").shows("all H̃ᵢ = 0");
    rig.keys("S c").enter("another").enter("4").shows("prime");
    rig.keys("Ctrl-A").enter("2").shows("H̃₂ = ℤ/2");
}

#[test]
fn duality_without_vertices() {
    for (text, groups) in [("{}", "H̃₋₁ = ℤ all H̃ᵢ = 0"), ("void", "all H̃ᵢ = 0 H̃₋₁ = ℤ")]
    {
        Rig::on(text).form(View::Summary, Some(Form::DualComplex)).shows(groups);
    }
}

#[test]
fn a_doubtful_or_a_large_text_still_opens() {
    Rig::on("1 2\n2 3").shows("could be").keys("E a").enter("facets").shows("2 facets");
    let path = (1..20_000)
        .map(|vertex| format!("{vertex} {}\n", vertex + 1))
        .take(9000)
        .collect::<Vec<_>>()
        .concat();
    Rig::on(&format!("vertices 1..9001\n{path}"))
        .shows("read-only")
        .shows("9,000 facets")
        .keys("Enter")
        .shows("too large to edit");
}

#[test]
fn the_explorer_outlives_a_limit_and_an_exhausted_budget() {
    Rig::on("(x,y,z,t)^100000").shows("20,000,000");
    Rig::on("(x,y,z,t)^470")
        .shows("double it")
        .hides("earlier")
        .keys("Enter Ctrl-A")
        .write("x^2")
        .shows("2 facets");
    Rig::on("x^4000000000, y^2").shows("8,000,000,000 facets").keys("v v").shows("4000000000");
}

#[test]
fn dimmed_results_are_those_of_the_text_that_the_user_paused_on() {
    let mut rig = Rig::running();
    // On the way it is read as p, as p², and as ⟨p², q⟩.
    rig.keys("Ctrl-A").write("p^2, q^").shows(J).shows("earlier text");
    rig.write("3").keys("Esc Ctrl-A").write("{").shows("J = ⟨p², q³⟩");
}

#[test]
fn chains_are_named_apart_from_the_input() {
    Rig::on("x^2, y^3").shows("J = ⟨x², y³⟩");
    Rig::on("b^2c, a^3, ac").keys("C t").shows("d b₁").hides("│  a  ");
    Rig::on("{a,b}, {b,c}, {c,d}").shows("e  ");
}

#[test]
fn a_vertex_in_no_face_is_pointed_out() {
    Rig::on("x^3y, yz^3").shows("7, 1 unused");
}

#[test]
fn a_cone_is_called_one() {
    let mut rig = Rig::on("{1,2,4},{2,3,4},{1,3,4}");
    rig.shows("a cone with apex 4")
        .hides("nothing to gain")
        .view(View::Core)
        .shows("4 → 1")
        .shows("Δ is a cone");
}

#[test]
fn an_error_is_shown_once_and_whole() {
    for (text, end) in [("x^4000000000, y^2", "past the limit"), ("1 2\n2 3", "the reading.")] {
        let screen = Rig::on(text).screen();
        assert_eq!((screen.matches(end).count(), screen.contains("--")), (1, false), "{screen}");
    }
    Rig::on("x^-1").keys("v").shows("negative");
    let mut rig = Rig::on("octahedron");
    rig.shows("`vars octahedron …`").resize(80, 14);
    rig.settle().shows("error below").shows("`vars octahedron …`").shows(" KEYS ");
}

#[test]
fn a_small_screen_cuts_nothing_that_matters() {
    let mut rig = Rig::on("x^9y^9z^9t^9, x^12, y^12z");
    rig.view(View::Polarization).shows("x⁹y⁹z⁹t⁹").shows("a⁹b¹⁰c¹⁷ ");
    Rig::on("{a_vertex_with_a_very_long_name_indeed_it_is, b}, {b, c}").shows("a_vertex_with");
    let comments = "# a remark\n".repeat(30);
    Rig::new(Start::of_content(comments + "x^7, y", Some("f".as_ref())).unwrap(), 80, 24)
        .shows("x^7, y");
}

#[test]
fn the_example_starts_selected_and_loses_its_title_when_changed() {
    let mut rig = Rig::new(Start::running_example(), 80, 24);
    rig.shows("The running example").send(Event::Paste("x^2, y^2".into())).settle();
    assert_eq!(&*rig.hides("The running example").app.workspace.scene.text, "x^2, y^2");
    let mut rig = Rig::new(Start::running_example(), 80, 24);
    assert_eq!(&*rig.write("xy").app.workspace.scene.text, "xy");
}

#[test]
fn stray_typing_changes_no_setting() {
    for view in View::all() {
        let mut rig = Rig::running();
        let before = rig.view(view).app.workspace.snapshot();
        let looks = (rig.app.looks.theme, rig.app.looks.ascii);
        // Only q, which quits, is left out.
        rig.write("abcdefghijklmnoprstuvwxyz^0123456789*,.{}()[]<>=#@ ");
        assert!(before.has_work_of(&rig.app.workspace.scene), "{view:?}");
        assert_eq!(looks, (rig.app.looks.theme, rig.app.looks.ascii));
        rig.hides("unsaved");
    }
}

#[test]
fn the_ending_of_a_script_says_nothing_of_a_text_typed_in_its_place() {
    let script = "I = ideal(x^2, y^2)\nradical(I)^2".to_owned();
    let mut rig = Rig::new(Start::of_content(script, Some("a.m2".as_ref())).unwrap(), 120, 40);
    rig.shows("2 generators").view(View::Editor).keys("Ctrl-A").write("edge_ideal(cycle(5))");
    rig.shows("5 generators");
}
