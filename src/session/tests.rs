use std::ops::ControlFlow;

use itertools::Itertools;

use super::recovery::StateFolder;
use super::{Session, StepStyle, caption, examples};
use crate::compute::dual::{IdealDual, Transversals};
use crate::formats::notation::to_ascii;
use crate::formats::{Pick, read};
use crate::results::table::RowKind;
use crate::results::{Context, Ideal, Query};
use crate::views::{Form, Pane, Pointer, Scene, View};
use crate::{BigUint, Progress, exponents};

const VERSION_1: &str = include_str!("../../tests/sessions/version-1.ron");
const VERSION_2: &str = include_str!("../../tests/sessions/version-2.ron");
const VERSION_3: &str = include_str!("../../tests/sessions/version-3.ron");
const VERSION_4: &str = include_str!("../../tests/sessions/version-4.ron");

fn parsed(text: &str) -> Session {
    let session = Session::parse(text).unwrap();
    let saved = Session::parse(&session.to_ron().unwrap()).unwrap();
    assert_eq!(saved, Session { contradictions: Vec::new(), ..session.clone() });
    session
}

fn context(scene: &Scene) -> Context {
    let object = read(&scene.text, scene.options, &Progress::new()).unwrap().object;
    Context::new(object, scene.choices())
}

#[test]
fn version_1_opens_with_its_objects_views_and_rows() {
    let session = parsed(VERSION_1);
    let summary = |scene: &Scene| {
        let shown = &scene.viewpoint;
        assert!(
            shown.shows_chains() && shown.shown_panes().len() == if shown.zoom { 1 } else { 5 }
        );
        let (input, view) = (context(scene).input().clone(), shown.view());
        format!(
            "{} on {}, {view:?}, row {}",
            input.object(&Progress::new()).unwrap().size(),
            input.ground_size(),
            shown.row(view) + 1_u8
        )
    };
    assert_eq!(summary(&session.scene), "3 on 6, Chains, row 1");
    assert_eq!(
        session.steps[..6].iter().map(|step| summary(&step.scene)).collect_vec(),
        [
            "3 on 4, Editor, row 1",
            "3 on 4, Partitions, row 1",
            "4 on 7, Koszul, row 2",
            "20 on 200, DualFacets, row 100000000000000000000",
            "2 on 3, Tree, row 1",
            "2 on 3, Facets, row 1",
        ]
    );
}

/// The expected rows are those that the release of version 1 drew.
#[test]
fn a_row_of_version_1_is_the_same_item() {
    let session = parsed(r#"(version: 1, scene: (text: "x^3y, yz^3, x^2y^3z^2t, z^3t", row: 3))"#);
    let (context, progress) = (context(&session.scene), Progress::new());
    let skip = session.scene.viewpoint.row(View::Editor);
    let mut found = Vec::new();
    let mut keep = |row: Vec<u32>| {
        found.push(row);
        ControlFlow::Break(())
    };
    let nonfaces = context.get::<Transversals>(Query::NonFaces, &progress).unwrap();
    nonfaces.for_each(&skip, &progress, |set| keep(set.to_vec())).unwrap();
    let dual = context.get::<IdealDual>(Query::Dual(Ideal::Depolarized), &progress).unwrap();
    dual.for_each(&skip, &progress, |generator| keep(exponents(generator, 3))).unwrap();
    // The non-face {y₁, z₃}, and the generator a²c.
    assert_eq!(found, [vec![3, 8], vec![2, 0, 1]]);
}

#[test]
fn captions_of_version_1_read_as_before() {
    let text = r"From $5 to $6: *so*, `q`, \$ and \\.";
    let file =
        format!("(version: 1, title: {text:?}, steps: [(title: {text:?}, caption: {text:?})])");
    let session = parsed(&file);
    for marked in [&session.title, &session.steps[0].title, &session.steps[0].caption] {
        assert_eq!(caption::parse(marked), [caption::Span::Words(text.into())]);
    }
}

#[test]
fn version_2_opens_whole() {
    let session = parsed(VERSION_2);
    let steps = &session.steps;
    let named =
        steps.iter().flat_map(|step| Pane::ALL.map(|pane| step.scene.viewpoint.view_of(pane)));
    assert_eq!(named.unique().count(), View::all().count());
    assert_eq!((steps[0].style, &*steps[0].notes), (StepStyle::Title, "For the speaker."));
    assert_eq!(steps[0].scene.viewpoint.shown_panes(), []);
    assert_eq!(caption::plain(&steps[1].caption), "The dual Δ^∨ is on 5.");
    assert_eq!(steps[1].point, Some(Pointer { row: "faces".into(), column: "K(J)".into() }));
    assert_eq!(steps[1].scene.beside.as_ref().unwrap().text, session.scene.text);
    assert_eq!(steps[3].hide, [Pane::Partition]);
    assert_eq!(steps[5].scene.viewpoint.row(View::DualFacets) + 1_u8, BigUint::from(10_u8).pow(20));
    assert_eq!(
        steps[6].scene.table.needed_columns().iter().join(" "),
        "regularity dual/generators n dual"
    );
    assert_eq!(&*steps[7].scene.text, "n = 5\nk = 2\nedge_ideal(cycle(n))^k");
    assert!(steps[7].scene.beside.as_ref().unwrap().text.starts_with("n = 5\nk = 1\n"));
    assert_eq!(steps[8].scene.pick, Some(Pick::Name("A".into())));
    assert_eq!(steps[9].scene.pick, Some(Pick::Position(2)));
    let texts = |scenes: &[Scene]| scenes.iter().map(|scene| scene.text.to_string()).collect_vec();
    assert_eq!(texts(&session.back), ["x^3, y^3", &session.scene.text]);
    assert_eq!(texts(&session.forward), ["ab, bc", "ab, bc"]);
}

#[test]
fn version_3_opens_whole() {
    let session = parsed(VERSION_3);
    let shown = session.steps.iter().map(|step| &step.scene.viewpoint).collect_vec();
    assert_eq!(session.scene.viewpoint.folded, "x_1");
    assert!(shown[0].shows_chains() && shown[0].index(View::Polarization) == 1);
    assert_eq!(shown[1].forms, [Form::Maximal, Form::Drawing, Form::Collapse, Form::Boxes].into());
    assert_eq!([View::NonFaces, View::DualIdeal].map(|view| shown[2].index(view)), [1, 2]);
    assert_eq!((shown[3].index(View::Table), shown[3].column), (1, 1));
    let rows = session.steps[3..].iter().map(|step| step.scene.table.rows).collect_vec();
    assert_eq!(rows, [RowKind::Usual, RowKind::Objects, RowKind::Paper]);
}

#[test]
fn version_4_opens_whole() {
    let session = parsed(VERSION_4);
    let table = &session.scene.table;
    assert_eq!(table.names.iter().join(" "), "I=edge_ideal(X)");
    assert_eq!(
        table.columns.iter().map(|own| own.name.as_deref()).collect_vec(),
        [Some("r"), None]
    );
    assert_eq!(table.condition, "r > induced_matching_number");
    let shown = session.steps.iter().map(|step| &step.scene.viewpoint).collect_vec();
    assert_eq!((shown[0].form(View::Betti), shown[0].step), (Some(Form::Properties), 2));
    assert_eq!(shown[1].form(View::Partitions), Some(Form::Distinct));
}

#[test]
fn dashes_in_a_caption_of_version_2_read_as_before() {
    let session = parsed(r#"(version: 2, steps: [(caption: "use --step, $a--b$ and `--notes`")])"#);
    assert!(caption::plain(&session.steps[0].caption).starts_with("use --step, a"));
    assert!(caption::plain(&session.steps[0].caption).ends_with("--notes"));
}

#[test]
fn a_text_is_stored_once_and_a_pick_is_not_handed_on_by_mistake() {
    let mut session = parsed(
        r#"(scene: (text: "xyz", pick: 1, beside: ()), steps: [(), ()], back: [(), ()], forward: [()])"#,
    );
    assert_eq!(session.to_ron().unwrap().matches("xyz").count(), 1);
    assert_eq!(session.steps[1].scene.pick, Some(Pick::Position(1)));
    session.steps[1].scene.pick = None;
    assert_eq!(parsed(&session.to_ron().unwrap()), session);
}

#[test]
fn a_fault_in_a_scene_names_its_place() {
    for (file, message) in [
        (r#"(steps: [(), (scene: (text: "x", set: "n=2"))])"#, "step 2: set: the text has no line"),
        (r#"(scene: (text: "n = 1", set: "n"))"#, "scene: set: \"n\" is not a name and"),
        ("(back: [(beside: (beside: ()))])", "back: beside: only one result"),
        ("(version: 5, novelty: 1)", "this session has format version 5"),
    ] {
        let error = Session::parse(file).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn the_focus_is_on_a_pane_that_shows() {
    let scene = |fields| parsed(&format!("(scene: ({fields}))")).scene.viewpoint;
    assert_eq!(scene("panes: [Dual, Poset]").focus, Pane::Dual);
    assert_eq!(scene("panes: [Dual, Poset], view: Hasse").focus, Pane::Poset);
    assert_eq!(scene("panes: [Dual], pane: Input, zoom: true").shown_panes(), [Pane::Dual]);
    assert_eq!(scene("panes: [], view: Hasse").view_of(Pane::Poset), View::Hasse);
}

#[test]
fn a_pointer_names_whole_words() {
    let pointer = Pointer { row: "1 x²".into(), ..Pointer::default() };
    assert!(pointer.is_in("▸  1   x² → a"));
    assert!(!pointer.is_in("11 x²") && !pointer.is_in("1 x²y"));
}

#[test]
fn talks_and_families_are_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let state = StateFolder::at(folder.path().join("new"));
    state.note_talk("a \"talk\"\n", Some(4)).unwrap();
    state.note_talk("paper", Some(7)).unwrap();
    state.note_talk("paper", None).unwrap();
    assert_eq!(["a \"talk\"\n", "paper"].map(|talk| state.interrupted_talk(talk)), [Some(4), None]);
    std::fs::write(folder.path().join("new/families"), "damaged").unwrap();
    assert_eq!(state.family_values("cycle"), None);
    state.remember_family("cycle", "7");
    assert_eq!(state.family_values("cycle").as_deref(), Some("7"));
}

#[test]
fn the_lectures_open_on_a_title_and_need_no_unusual_font() {
    for lecture in examples::LECTURES {
        let steps = parsed(lecture.text).steps;
        assert_eq!(steps[0].style, StepStyle::Title);
        for step in steps {
            assert!(step.scene.viewpoint.shown_panes().len() <= 2, "{}", step.title);
            for text in [step.title, step.caption, step.notes] {
                assert_eq!(caption::problems(&text), [""; 0], "{text}");
                assert!(to_ascii(&caption::plain(&text)).is_ascii(), "{text}");
            }
        }
    }
}
