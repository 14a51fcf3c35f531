//! Objects that are known by their non-faces, and are listed only when that is needed.

use serde_json::json;

use crate::run::{json_of, on, run};

#[test]
fn an_unlisted_object_has_the_results_of_its_listing() {
    let columns = "variables,vertices,facets,dimension,height,multiplicity,depth,regularity,\
        cohen_macaulay,gorenstein,linear_resolution,homology,fvector,pure,sr_dimension,\
        sr_multiplicity,sr_depth,sr_regularity,sr_cohen_macaulay,sr_gorenstein,sr_linear_resolution";
    let table = format!("table --columns {columns}");
    let commands =
        [&table, "homology --dual", "fvector --dual", "hilbert", "hilbert --stanley-reisner"];
    let texts = [
        "independence_complex(complement(grid(2, 13)))",
        "clique_complex(complement(bipartite(12, 13)))",
        "clique_complex(bipartite(13, 13))",
        "cover_ideal(complement(cycle(26)))",
        "stanley_reisner(edge_ideal(complement(path(25))))",
        // These graphs have an isolated vertex.
        "independence_complex(complement(bipartite(1, 25)))",
        "cover_ideal(complement(bipartite(1, 25)))",
    ];
    for text in texts {
        let listed = on(text, "convert");
        for command in commands {
            assert_eq!(json_of(text, command), json_of(&listed, command), "{command} of {text}");
        }
    }
}

#[test]
fn a_complex_with_too_many_facets_still_has_its_invariants() {
    let text = "D = independence_complex(cycle(200))";
    assert_eq!(on(text, "homology"), "reduced homology over Z:\nH~_66 = Z\n");
    let row = &json_of(text, "table --columns dimension,sr_regularity,depth")["rows"][0];
    assert_eq!(row, &json!({"name": "D", "dimension": 99, "sr_regularity": 67, "depth": 132}));
    for (text, command) in [(text, "convert"), (&format!("{text}\ncone(D)"), "homology")] {
        let (status, _, error) = run(text, command);
        assert!(
            status == 1 && error.contains("line 1") && error.contains("past the limit"),
            "{error}"
        );
    }
}

#[test]
fn a_later_statement_can_use_an_unlisted_object() {
    for (function, call) in
        [("cone", "independence_complex(cycle(25))"), ("dual", "cover_ideal(cycle(25))")]
    {
        let named = on(&format!("A = {call}\n{function}(A)"), "convert");
        assert_eq!(named, on(&format!("{function}({call})"), "convert"));
    }
    let both = "independence_complex(cycle(30))\nindependence_complex(cycle(31))";
    assert_eq!(on(both, "table --columns facets --to csv"), "name,facets\n1,4610\n2,6107\n");
}
