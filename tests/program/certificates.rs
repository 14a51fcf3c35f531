//! Each kind of certificate is checked here by its definition, with nothing of the search.

use depolar::formats::{self, Format};
use depolar::{Object, SimplicialComplex};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::definitions::{self, is_good_order};
use crate::common::{PROJECTIVE_PLANE, RUNNING_IDEAL, brute, stdout};
use crate::run::{on, outcome};

fn certificate(claim: &str, text: &str) -> Value {
    serde_json::from_str(&stdout(&["certify", claim, "-e", text, "--over", "2", "--json"])).unwrap()
}

fn vertex(name: &Value) -> u32 {
    name.as_str().unwrap().parse::<u32>().unwrap() - 1
}

fn set(names: &Value) -> u32 {
    names.as_array().unwrap().iter().map(|name| 1 << vertex(name)).sum()
}

/// Seeded complexes, each with its facets and its certificate of a property. Both answers occur.
fn certified(property: &str) -> Vec<(Vec<u32>, Value)> {
    let named = [PROJECTIVE_PLANE, "sphere(2)"].map(|own| formats::parse_complex(own).unwrap());
    let certify = |own: SimplicialComplex| {
        (definitions::facets(&own), certificate(property, &definitions::typed(&own)))
    };
    let all = definitions::complexes(13, 60).chain(named).map(certify).collect_vec();
    assert!([true, false].iter().all(|&answer| all.iter().any(|own| own.1["holds"] == answer)));
    all
}

/// Whether the face of a refusal has a link with homology where the certificate says, too low down.
fn has_low_homology(facets: &[u32], refusal: &Value) -> bool {
    let skeleton = refusal["skeleton"].as_i64().map(|own| definitions::pure_skeleton(facets, own));
    let link = definitions::link(skeleton.as_deref().unwrap_or(facets), set(&refusal["face"]));
    let dimension = refusal["dim"].as_i64().unwrap();
    dimension < definitions::dimension(&link)
        && brute::homology(&definitions::faces(&link), 2).contains_key(&dimension)
}

#[test]
fn a_shelling_is_one() {
    for (facets, found) in certified("shellable") {
        if found["holds"] == true {
            let order = found["order"].as_array().unwrap().iter().map(set).collect_vec();
            assert!(order.iter().sorted().eq(facets.iter().sorted()), "{found}");
            assert!(
                is_good_order(&order, |earlier, &own| definitions::is_shelling_step(earlier, own)),
                "{found}"
            );
        } else {
            assert!(has_low_homology(&facets, &found), "{found}");
        }
    }
}

fn decomposes(facets: &[u32], tree: &Value) -> bool {
    if tree["vertex"].is_null() {
        return facets == Vec::from_iter(tree.get("simplex").map(set));
    }
    let shed = vertex(&tree["vertex"]);
    definitions::sheds(facets, shed)
        && decomposes(&definitions::link(facets, 1 << shed), &tree["link"])
        && decomposes(&definitions::deletion(facets, shed), &tree["deletion"])
}

#[test]
fn a_tree_of_shedding_vertices_is_one() {
    for (facets, found) in certified("vertex_decomposable") {
        match (found["holds"] == true, found["search"] == true) {
            (true, _) => assert!(decomposes(&facets, &found["tree"]), "{found}"),
            (false, true) => assert!(!definitions::is_vertex_decomposable(&facets), "{found}"),
            (false, false) => assert!(has_low_homology(&facets, &found), "{found}"),
        }
    }
}

#[test]
fn a_bad_link_is_bad() {
    let refusals = |property| certified(property).into_iter().filter(|own| own.1["holds"] == false);
    for (facets, found) in
        refusals("sr_cohen_macaulay").chain(refusals("sr_sequentially_cohen_macaulay"))
    {
        assert!(has_low_homology(&facets, &found), "{found}");
    }
    for (facets, found) in refusals("homology_manifold").filter(|own| !own.0.is_empty()) {
        let face = set(&found["face"]);
        assert!(face != 0 && !definitions::link(&facets, face).is_empty(), "{found}");
        assert!(!definitions::has_spherical_link(&facets, face, 2), "{found}");
    }
    let bow_tie = certificate("sr_cohen_macaulay", "{1,2,3}, {1,4,5}");
    assert_eq!(bow_tie, json!({"holds": false, "face": ["1"], "dim": 0}));
}

#[test]
fn an_order_has_linear_quotients() {
    let is_step = |earlier: &[Vec<u32>], own: &Vec<u32>| definitions::is_linear_step(earlier, own);
    for ideal in
        brute::ideals(14, 60, 4, 2).chain([formats::parse_ideal("max_power(3, 3)").unwrap()])
    {
        let text = formats::to_string(&Object::from(ideal.clone()), Format::Text).unwrap();
        let found = certificate("linear_quotients", &text);
        if found["holds"] == true {
            let order: Vec<Vec<u32>> = serde_json::from_value(found["order"].clone()).unwrap();
            assert_eq!(found["variables"], json!(ideal.variables().iter().collect_vec()));
            assert_eq!(order.iter().cloned().sorted().collect_vec(), brute::vectors(&ideal));
            assert!(is_good_order(&order, is_step), "{found}");
        } else {
            assert!(!definitions::has_good_order(&brute::vectors(&ideal), is_step), "{ideal}");
        }
    }
}

/// The generators of a squarefree ideal, as sets of names under a map.
fn renamed_supports(text: &str, map: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    let ideal = formats::parse_ideal(text).unwrap();
    let name = |power: &depolar::Power| map(&ideal.variables()[power.variable as usize]);
    ideal.generators().map(|own| own.iter().map(name).sorted().collect()).sorted().collect()
}

#[test]
fn a_map_turns_one_polarization_into_the_other() {
    let text = format!("A = ({RUNNING_IDEAL})\nB = depolarize(A)\nC = A^2");
    let found = certificate("copolar(A, B)", &text);
    let image = |name: &str| found["map"][name].as_str().unwrap().to_owned();
    let polarized = |name| format!("{text}\npolarize({name})");
    assert_eq!(
        renamed_supports(&polarized("A"), image),
        renamed_supports(&polarized("B"), str::to_owned)
    );
    for claim in ["isomorphic(A, B)", "copolar(A, C)"] {
        assert_eq!(certificate(claim, &text)["holds"], false, "{claim}");
    }
    let swapped = certificate("isomorphic(X, (b^2*a, a^3))", "x^2y, y^3");
    assert_eq!(swapped, json!({"holds": true, "map": {"x": "b", "y": "a"}}));
}

#[test]
fn a_claim_without_a_certificate_is_refused_with_those_that_have_one() {
    for claim in ["regularity", "pure", "depth > 1", "shelable"] {
        let (status, out, notes) = outcome(&["certify", claim, "-e", "cycle(4)"]);
        assert!(status == 1 && out.is_empty() && notes.contains("shellable"), "{claim}: {notes}");
    }
    assert!(on("{1,2}, {3,4}", "certify shellable").starts_with("no: "));
}
