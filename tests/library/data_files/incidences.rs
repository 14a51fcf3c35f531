//! Tables of incidences, and the Hypergraph Interchange Format.

use depolar::formats::{Format, Sets};

use super::{DETECT, all_read_as, all_refused, from};

const PAIRS: &str = r#""incidences": [{"edge": 1, "node": "p"}, {"edge": "e", "node": "q"},
    {"node": "q", "edge": 1, "weight": 2.5}, {"edge": "e", "node": "r", "attrs": {"node": 7}}]"#;

#[test]
fn a_table_of_edges_and_nodes_is_a_hypergraph() {
    let tables = [
        "edge,node\n1,4\n1,5\n2,5\n2,6\n",
        ",edge,node\n0,1,4\n1,1,5\n2,2,5\n3,2,6\n",
        "\"\",\"edge\",\"node\"\n\"1\",1,4\n\"2\",1,5\n\"3\",2,5\n\"4\",2,6\n",
        "node_id\tedge_id\n4\ta\n5\tb\n5\ta\n6\tb\n5\tb",
        "# pairs\n\"Hyperedge\";\"Vertex\";\"weight\"\n1;4;0.5\n1;5;1\n2;5;1\n2;6;1",
    ];
    all_read_as(DETECT, "4 5 6 | (4,5) (5,6)", &tables);
    all_read_as(from(Format::Csv), "4 5 6 | (4,5) (5,6)", &tables);
    all_read_as(DETECT.with_sets(Sets::Facets), "4 5 6 | {4,5} {5,6}", &tables);
    all_refused(
        DETECT,
        &[
            ("edge,node\n1,4\n2\n", 3, "incidence"),
            ("edge,node\n1,4\n#N/A,5", 3, "spreadsheet"),
            ("edge,node,direction\n1,4,head", 1, "directed"),
        ],
    );
}

#[test]
fn hif_is_a_hypergraph_unless_it_is_a_complex() {
    let with = |keys: &str| format!("{{{keys}{PAIRS}}}");
    let nodes = r#""nodes": [{"node": "p"}, {"node": "s"}], "#;
    all_read_as(
        DETECT,
        "p q r | (p,q) (q,r)",
        &[&with(""), &with(r#""network-type": "undirected", "#)],
    );
    all_read_as(DETECT, "p q r s | (p,q) (q,r)", &[&with(nodes)]);
    all_read_as(DETECT.with_sets(Sets::Facets), "p q r | {p,q} {q,r}", &[&with("")]);
    all_read_as(
        DETECT,
        "p q r s | {p,q} {q,r} {s}",
        &[&with(&format!(r#""network-type": "asc", {nodes}"#))],
    );
    all_refused(
        DETECT,
        &[
            (&with(r#""network-type": "directed", "#), 1, "directed"),
            (&with(r#""network-type": "other", "#), 1, "\"asc\""),
            (r#"{"incidences": [{"edge": 1}]}"#, 1, "\"node\""),
            (r#"{"incidences": [{"edge": 1, "node": 2}, {"edge": 1, "node": "2"}]}"#, 1, "string"),
        ],
    );
}
