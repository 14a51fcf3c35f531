//! The files that OSCAR saves. Their layout is that of the files in OSCAR's own `data` folder.

use super::{DETECT, all_read_as, all_refused, read};

fn file(rest: &str) -> String {
    format!(
        r#"{{"_ns": {{"Oscar": ["https://github.com/oscar-system/Oscar.jl", "1.0.0"]}}, {rest}}}"#
    )
}

/// A ring as it is saved before OSCAR 1.4, and since then.
const RINGS: [&str; 2] = [
    r#"{"_type": "MPolyRing", "data": {"symbols": ["x", "y[1]"], "base_ring": {"_type": "Nemo.fpField", "data": "7"}}}"#,
    r#"{"_type": {"name": "MPolyRing", "params": {"_type": "Nemo.fpField", "data": "7"}}, "data": {"symbols": ["x", "y[1]"]}}"#,
];

fn ideal(ring: &str, generators: &str) -> String {
    file(&format!(
        r#""_type": {{"name": "MPolyIdeal", "params": "id"}}, "data": {generators}, "_refs": {{"id": {ring}}}"#
    ))
}

#[test]
fn an_ideal_has_its_variables_and_its_characteristic() {
    for ring in RINGS {
        let reading =
            read(&ideal(ring, r#"[[[["2", "1"], "1"]], [], [[["0", "3"], "1"]]]"#), DETECT)
                .unwrap();
        assert_eq!(reading.object, depolar::formats::parse("vars x y_1; x^2*y_1, y_1^3").unwrap());
        assert_eq!((reading.characteristic, reading.weighted), (Some(7), false));
        all_refused(
            DETECT,
            &[
                (&ideal(ring, r#"[[[["2", "1"], "1"], [["0", "3"], "1"]]]"#), 1, "polynomial"),
                (&ideal(ring, r#"[[[["2", "1"], "5"]]]"#), 1, "coefficient"),
                (&ideal(ring, r#"[[[["2"], "1"]]]"#), 1, "for 2"),
            ],
        );
    }
}

#[test]
fn a_complex_has_the_vertices_that_oscar_shows() {
    let data = |faces: &str| format!(r#"{{"_type": "topaz::SimplicialComplex", {faces}}}"#);
    let complex =
        |faces| file(&format!(r#""_type": "SimplicialComplex", "data": {}"#, data(faces)));
    let (given, renumbered) =
        (r#""INPUT_FACES": [[1, 2], [2, 3]]"#, r#""FACETS": [[0, 1], [1, 2]]"#);
    let vector = |items: &str| {
        file(&format!(
            r#""_type": {{"name": "Vector", "params": "SimplicialComplex"}}, "data": [{items}]"#
        ))
    };
    let two = vector(&format!("{}, {}", data(r#""INPUT_FACES": [[1]]"#), data(given)));
    all_read_as(DETECT, "1 2 3 | {1,2} {2,3}", &[&complex(given), &complex(renumbered), &two]);
    all_refused(
        DETECT,
        &[
            (&vector(""), 1, "an object in this list"),
            (&file(r#""_type": "QQField""#), 1, "`QQField`"),
            (&file(r#""_type": {"name": "MPolyQuoIdeal"}"#), 1, "quotient"),
        ],
    );
}
