//! Hypergraphs, graphs, meshes and polymake's files, and the texts that are none of these.

mod incidences;
mod mrdi;

use depolar::formats::{
    self, Document, Format, ReadError, ReadOptions, Reading, Remedy, Sets, decode,
};
use depolar::{Error, Object, Progress};
use itertools::Itertools;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::common::inputs;

/// The ground set, and then the sorted facets in braces or the generators in round brackets.
fn summary(object: &Object) -> String {
    let names = object.names();
    let name = |vertex: u32| &names[vertex as usize];
    let rows = match object {
        Object::Ideal(ideal) => ideal
            .generators()
            .map(|row| format!("({})", row.iter().map(|power| name(power.variable)).join(",")))
            .collect_vec(),
        Object::Complex(complex) => complex
            .facets()
            .map(|row| format!("{{{}}}", row.iter().map(|&vertex| name(vertex)).join(",")))
            .collect_vec(),
    };
    format!("{} | {}", names.join(" "), rows.iter().sorted().join(" "))
}

fn read(text: &str, options: ReadOptions) -> Result<Reading, ReadError> {
    formats::read(text, options, &Progress::new())
}

fn from(format: Format) -> ReadOptions {
    ReadOptions::new().with_format(format)
}

/// Checks each text as it is, with other line ends, and with a byte-order mark.
fn all_read_as(options: ReadOptions, expected: &str, texts: &[&str]) {
    let saved = |text: &&str| {
        ["\n", "\r\n", "\r"]
            .map(|end| text.replace('\n', end))
            .into_iter()
            .chain([format!("\u{feff}{text}")])
    };
    let found = texts.iter().flat_map(saved).map(|text| {
        let found = read(&text, options).map_or_else(|e| e.to_string(), |r| summary(&r.object));
        (text, found)
    });
    let wrong = found
        .filter(|(_, found)| found != expected)
        .map(|(text, found)| format!("{text:?} gave {found}"));
    assert_eq!(wrong.collect_vec(), [""; 0], "expected {expected}");
}

/// Checks that each text is refused on the line given, with the words given.
fn all_refused(options: ReadOptions, cases: &[(&str, usize, &str)]) {
    let check = |&(text, line, cause): &(&str, usize, &str)| match read(text, options) {
        Err(ReadError::Syntax(e)) if e.line == line && e.cause.contains(cause) => None,
        other => Some(format!(
            "{text:?}: {:?}",
            other.map(|r| summary(&r.object)).map_err(|e| e.to_string())
        )),
    };
    assert_eq!(cases.iter().filter_map(check).join("\n"), "");
}

const DETECT: ReadOptions = ReadOptions::new();

#[test]
fn hypergraphs_are_ideals_on_their_declared_vertices() {
    let expected = "1 2 3 4 5 6 | (1,2) (1,4,5) (2,3)";
    let pace = [
        "p hs 6 3\n1 2\n2 3\n1 4 5",
        "c sets (three), {of 6}\nc\np hs 6 3\n2 1\nc more\n2 3 \n\n1\t4 5 4\n",
        "An instance\np hs 6 3\n1 2\n2 3\n1 4 5",
        "p htd 6 3\n1 1 2\n2 2 3\n3 1 4 5",
    ];
    all_read_as(DETECT, expected, &pace);
    all_read_as(from(Format::Hmetis), expected, &pace[..2]);
    all_read_as(
        from(Format::Hmetis),
        expected,
        &[
            "% nets\n3 6\n1 2\n% one more\n2 3\n1 4 5",
            "3 6 0\n1 2\n2 3\n1 4 5",
            "3 6 1\n9 1 2\n2 2 3\n1 1 4 5",
            "3 6 10\n1 2\n2 3\n1 4 5\n1\n1\n7\n2\n0\n3",
            "3 6 11\n9 1 2\n2 2 3\n1 1 4 5\n1\n1\n7\n2\n0\n3",
        ],
    );
    all_read_as(DETECT.with_sets(Sets::Facets), "1 2 3 4 5 6 | {1,2} {1,4,5} {2,3}", &pace);
    all_read_as(
        DETECT,
        "p q r s | (p,q,r) (p,s) (r,s)",
        &["% query\nE1 (p,q,r),\nE2(r, s),\nE3 (s,p).\n"],
    );
}

#[test]
fn a_label_that_starts_like_a_known_number_is_another() {
    let text = "1 2 12 7\n12 012 1a 2\n1 18446744073709551617 2.0\n";
    let expected = "1 2 7 12 012 18446744073709551617 1a";
    let object = read(text, ReadOptions::new()).unwrap().object;
    assert_eq!(
        object.names().iter().sorted().collect_vec(),
        expected.split(' ').sorted().collect_vec()
    );
    assert_eq!(object.size(), 3);
    all_refused(ReadOptions::new(), &[("1 2 3\n2 3 4 3 1\n", 2, "`3` is in this set twice")]);
}

#[test]
fn a_bare_hmetis_header_stays_a_facet_with_a_note() {
    let reading = read("3 6\n1 2\n2 3 4\n5 6", DETECT).unwrap();
    assert_eq!(summary(&reading.object), "1 2 3 4 5 6 | {1,2} {2,3,4} {3,6} {5,6}");
    assert_eq!(reading.remedies, [Remedy::Format(Format::Hmetis)]);
    assert_eq!(read("4 5\n1 2\n2 3 4\n5 6", DETECT).unwrap().notes, [""; 0]);
    for text in
        ["3 5\n1 2\n2 3 4\n5 6", "4 3\n0 1\n1 2\n2 3", "9 2\n10 20 30\n20 40", "2\na b\nb c"]
    {
        assert!(read(text, DETECT).unwrap().notes[0].contains("header"), "{text}");
    }
    assert!(read("4 2 0\n0 1 2\n1 2 3", DETECT).unwrap().notes[0].contains("header"));
    assert_eq!(read("1 2 3\n2 3 4\n3 4 5", DETECT).unwrap().notes, [""; 0]);
    let counted = read("4\n1 2 3\n1 2 5\n1 3 5\n2 3 5", DETECT).unwrap();
    assert!(counted.notes[0].contains("sizes"));
    let adjacency = read("5 4\n2 3 4\n1\n1\n1 5\n4", DETECT).unwrap();
    assert!(adjacency.notes.concat().contains("METIS"));
}

#[test]
fn a_hash_sign_that_starts_no_comment_is_part_of_a_label() {
    all_read_as(from(Format::Lines), "a#1= b | {a#1=,b}", &["a#1= b"]);
}

#[test]
fn graphs_keep_their_isolated_vertices() {
    let graphs = [
        "p edge 4 2\ne 1 2\ne 2 3",
        "c FILE: path.col\np col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p edge 4 2\nn 1 7\ne 1 2 0.5\ne 3 2 8",
        "p edge 4 4\ne 1 2\ne 2 3",
        "p tw 4 2\n1 2\n2 3",
    ];
    all_read_as(DETECT, "1 2 3 4 | {1,2} {2,3} {4}", &graphs);
    all_read_as(
        DETECT,
        "1 2 3 4 | {1,2} {2,3} {4}",
        &["1 -- 2\n2 -- 3;\n4", "1 - 2 - 3\n4", "1--2\n2--3\n4"],
    );
    all_read_as(DETECT.with_sets(Sets::Hypergraph), "1 2 3 4 | (1,2) (2,3)", &graphs);
    all_read_as(DETECT, "a b c | {a,b} {b,c}", &["a -- b\nb -- c"]);
}

/// The Petersen graph is as Sage writes it; the other codes follow the specification.
#[test]
fn graph6_and_sparse6_are_decoded() {
    all_read_as(DETECT, "0 1 2 3 | {0,1} {0,3} {1,2} {2,3}", &["Cl", ">>graph6<<Cl\n"]);
    all_read_as(
        DETECT,
        "0 1 2 3 4 5 6 7 8 9 | {0,1} {0,4} {0,5} {1,2} {1,6} {2,3} {2,7} {3,4} {3,8} {4,9} \
            {5,7} {5,8} {6,8} {6,9} {7,9}",
        &["IheA@GUAo", ":I`ES@obGkqegW~", ">>sparse6<<:I`ES@obGkqegW~"],
    );
    // Here sparse6 pads with a zero, since ones would be a loop at the last vertex.
    all_read_as(DETECT.with_sets(Sets::Hypergraph), "0 1 2 3 | (0,2) (1,2)", &[":CoJ"]);
    let empty_on_63 = format!("~??~{}", "?".repeat(326));
    assert_eq!(read(&empty_on_63, DETECT).unwrap().object.size(), 63);
    all_read_as(DETECT, "C D | (C,D)", &["CD"]);
}

#[test]
fn meshes_give_their_faces() {
    let points = "0 0 0\n1 0 0\n0 1.5 0\n1e0 1 -2\n";
    let off = [
        format!("OFF\n4 2 0\n{points}3 0 1 2\n3 3 2 1\n"),
        format!("# two\nCOFF 4 2 5\n\n{points}3 0 1 2 255 0 0\n3 3 2 1 0.5 0.5 0.5 1 # grey"),
        format!("OFF4 2 0\n{points}3 0\n1 2\n3 3 2 1"),
        format!("OFF 4 2 0 {} 3 0 1\n2\n3 3 2 1", points.replace('\n', " ")),
        format!("OFF\n4\n2\n0\n{}3 0 1 2\n3 3 2 1", points.replace(' ', "\n")),
        format!("OFF 4 2 0 {} 3 0 1 2 3 3 2 1", points.replace('\n', " ")),
        "OFF\n4 2 0\n0 0 0 1 0\n0 0 1 0\n1 1 1\n3 0\n1 2\n3 3 2 1".into(),
        format!("OFF\n4 2 0\n{}3 0 1 2 7\n3 3 2 1 7", points.replace('\n', " 255 0 0\n")),
        format!("nOFF\n3\n4 2 1\n{points}3 0 1 2\n3 3 2 1\n0 1"),
    ];
    all_read_as(DETECT, "0 1 2 3 | {0,1,2} {1,2,3}", &off.each_ref().map(String::as_str));
    let points = points.lines().map(|point| format!("v {point}\n")).join("");
    let obj = [
        format!("{points}f 1 2 3\nf 4 3 2"),
        format!(
            "{}f\\\n1 2 3 # not continued \\\nf 4 \\\n3 \\\n2",
            points.replace("v 0", "v 0 \\\n")
        ),
        format!(
            "mtllib a.mtl\no two\n{points}vn 0 0 1\ng a\nf 1/1/1 2//1 3/2\ns off\ng b\nf -1 -2 \\\n -3"
        ),
    ];
    all_read_as(DETECT, "1 2 3 4 | {1,2,3} {2,3,4}", &obj.each_ref().map(String::as_str));
    all_read_as(DETECT, "1 2 3 4 | {1,2} {2,3} {4}", &[&format!("{points}l 1 2 3\np 4")]);
    all_read_as(DETECT, "1 2 3 v | {1,2,3,v}", &["v 1 2 3"]);
}

#[test]
fn polymake_files_keep_their_labels() {
    all_read_as(
        DETECT,
        "p q r | {p,q} {q,r}",
        &[
            r#"{"_type":"topaz::SimplicialComplex","FACETS":[[0,1],[1,2]],"VERTEX_LABELS":["p","q","r"]}"#,
            r#"{"INPUT_FACES":[[3,5],[5,9]],"VERTEX_LABELS":["p","q","r"],"_type":"topaz::SimplicialComplex"}"#,
            r#"{"MINIMAL_NON_FACES":[[0,2],{"cols":3}],"VERTEX_LABELS":["p","q","r"]}"#,
            "_application topaz\n\nINPUT_FACES\n{3 5}\n{5 9}\n\nVERTEX_LABELS\np q r\n",
        ],
    );
    all_read_as(
        DETECT,
        "1 2 5 7 | {1,2,5} {5,7}",
        &[
            r#"{"_type":"topaz::GeometricSimplicialComplex<Rational>","INPUT_FACES":[[1,2,5],[5,7]]}"#,
            r#"{"data":[[1,2,5],[5,7]],"_type":"common::Array<Set<Int>>"}"#,
        ],
    );
    all_read_as(DETECT, "0 1 2 | {0,1}", &[r#"{"FACETS":[[0,1]],"N_VERTICES":3}"#]);
    all_read_as(DETECT, " | {}", &[r#"{"INPUT_FACES":[]}"#]);
    all_read_as(DETECT, "1 2 3 | (1,2) (2,3)", &[r#"{"nonfaces":[[1,2],[2,3]]}"#]);
}

#[test]
fn several_objects_are_not_merged() {
    let objects = |text: &str| {
        let progress = Progress::new();
        let document = Document::parse(text, DETECT, &[], &progress).unwrap();
        let object = |index| summary(&document.reading(index, &progress).unwrap().object);
        (0..document.len())
            .map(|index| format!("{}: {}", document.name(index).unwrap_or("?"), object(index)))
            .collect_vec()
    };
    assert_eq!(objects("A_\nB?\n"), ["?: 0 1 | {0,1}", "?: 0 1 2 | {0} {1} {2}"]);
    assert_eq!(
        objects("v 0 0 0\nv 1 0 0\nv 0 1 0\no face\nf 1 2 3\no edge\nl 2 3"),
        ["face: 1 2 3 | {1,2,3}", "edge: 2 3 | {2,3}"]
    );
    let (first, second) = (r#"{"name":"a","facets":[[1,2]]}"#, r#"{"_id":"b","FACETS":[[0]]}"#);
    for text in [format!("{first}\n{second}"), format!("[{first}, {second}]")] {
        assert_eq!(objects(&text), ["a: 1 2 | {1,2}", "b: 0 | {0}"]);
    }
}

#[test]
fn a_file_name_settles_only_what_the_text_leaves_open() {
    let format = |name: &str, text| DETECT.for_file(name.as_ref(), text).from;
    assert_eq!(format("a.hgr", "% nets\n1 2\n1 2"), Some(Format::Hmetis));
    assert_eq!(format("A.G6", "CW"), Some(Format::Graph6));
    assert_eq!(format("a.hgr", "p hs 2 1\n1 2"), None);
    assert_eq!(format("a.hgr", "{1,2}"), None);
    assert_eq!(format("a.txt", "1 2\n1 2"), None);
}

#[test]
fn a_damaged_file_is_refused_at_the_damage() {
    all_refused(
        DETECT,
        &[
            ("p hs 5 3\n1 2\n2 3", 1, "cut short"),
            ("p hs 5 1\n1 2\n2 3", 1, "announces 1 sets, but there are 2"),
            ("p hs 5 2\n1 2\n2 6", 3, "no vertex 6"),
            ("p hs 5 2\n0 2\n2 3", 2, "no vertex 0"),
            ("p hs 5000000 0", 1, "1,000,000"),
            ("p edge 3 3\ne 1 2", 1, "cut short"),
            ("p edge 3 1\na 1 2", 2, "expected an edge"),
            ("p edge 3 1\ne 1", 2, "second vertex"),
            ("1 -- 2 0.5\n2 -- 3 0.5", 1, "expected an edge"),
            ("3 3\n1 2\n2 3\n1 3", 1, "hMETIS"),
            (">>graph6<<Cl\nD?", 2, "5 vertices"),
            ("C~\nC]\nC^\nDQ\n", 4, "5 vertices"),
            ("OFF\n3 2 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2", 2, "cut short"),
            ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 1 2 3", 6, "no vertex 3"),
            ("OFF 4 2 0\n0 0 0 1 0 0 0 1 0 0 0 1\n3 0 1 2 3\n1 2 3", 3, "a colour or"),
            ("v 0 0 0\nv 1 0 0\nf 1 2 3", 3, "no vertex 3"),
            (r#"{"FACETS":[[0,3]],"VERTEX_LABELS":["a","b"]}"#, 1, "2 are declared"),
            ("1 2 3\n3 4 4\n4 5 6", 2, "twice"),
        ],
    );
    all_refused(
        from(Format::Hmetis),
        &[
            ("2 3\n1 2", 1, "cut short"),
            ("1 3\n1 2\n2 3", 3, "past the 1 edges"),
            ("1 3 2\n1 2", 1, "1, 10 or 11"),
            ("1 3 10\n1 2\n1", 1, "3 weights"),
        ],
    );
}

#[test]
fn other_kinds_of_text_are_refused_as_what_they_are() {
    let gzip = decode(vec![0x1f, 0x8b, 8, 0, 0xff, 3]);
    all_refused(
        DETECT,
        &[
            ("0 0 0\n1 0 0\n0 1 0", 1, "coordinates"),
            ("0 0\n1 0\n0 1", 1, "coordinates"),
            ("0.0 0.0\n1.0 0.0\n0.0 1.0", 1, "coordinates"),
            ("x,y,z\n0.1,0.2,0.3\n1.5,2.5,3.5", 2, "coordinates"),
            ("1.5e+00 2.5e-01\n3.0e+00 4.0e+00", 1, "coordinates"),
            ("0 1 1\n1 0 1\n1 1 0", 1, "adjacency matrix"),
            ("1 2 0.5\n2 3 0.5", 1, "weights"),
            ("1 2 7.0\n2 3 8.0", 1, "weights"),
            ("source,target,weight\n1,2,7\n2,3,8", 1, "`weight`"),
            ("3 2\ne 1 2\ne 2 3\ne 3 4", 2, "`p edge`"),
            ("v1,v2\nabout 1,2\n2,3", 1, "title or a facet"),
            ("1: 2 3\n2: 1", 1, "adjacency lists"),
            ("| 1 | 2 |\n| 2 | 3 |", 1, "punctuation"),
            ("p cnf 3 1\n1 -2 0", 1, "Boolean formula"),
            ("&DI?AO?", 1, "directed"),
            ("OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3", 7, "polygon"),
            ("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4", 5, "polygon"),
            ("v 0.5 0 0\nv 1 0 0", 1, "no faces"),
            ("ply\nformat ascii 1.0\nelement vertex 0", 1, "PLY"),
            (
                "%%MatrixMarket matrix coordinate pattern general\n3 4 2\n1 2\n2 3",
                1,
                "Matrix Market",
            ),
            ("graph G {\n 1 -- 2;\n}", 1, "DOT"),
            ("cube\nH-representation\nbegin\n2 2 rational\n1 1\n1 -1\nend", 2, "polytope"),
            ("POINTS\n1 0 0\n1 1 0", 1, "polytope"),
            ("FACETS\n4 1 2\n5 -1 0", 2, "polytope"),
            (r#"{"_type":"polytope::Polytope<Rational>","FACETS":[["4","1"]]}"#, 1, "polytope"),
            (r#"{"cells":[],"nbformat":4}"#, 1, "notebook"),
            ("<?xml version=\"1.0\"?>\n<object type=\"topaz::SimplicialComplex\"/>", 1, "XML"),
            (&gzip, 1, "gzip"),
            ("\u{7f}ELF\u{2}\u{1}\0\0", 1, "binary"),
        ],
    );
    all_read_as(from(Format::Lines), "0.5 1 2 | {0.5,1} {1,2}", &["0.5 1\n1 2"]);
}

const SAMPLES: [&str; 12] = [
    "edge,node\n1,4\n1,5\n2,5\n",
    r#"{"network-type":"asc","nodes":[{"node":3}],"incidences":[{"edge":"e","node":1}]}"#,
    r#"{"_ns":{"Oscar":[]},"_type":{"name":"MPolyIdeal","params":"r"},"data":[[[["2"],"1"]]],"_refs":{"r":{"_type":"MPolyRing","data":{"symbols":["x"],"base_ring":{"_type":"QQField"}}}}}"#,
    "c é\np hs 5 2\n1 2\n1 4 5\n",
    "p edge 3 2\nn 1 4\ne 1 2\ne 2 3\n",
    "2 3 11\n4 1 2\n5 2 3\n1\n2\n3\n",
    ">>graph6<<IheA@GUAo\n:I`ES@obGkqegW~\n",
    "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
    "o a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1/1 2 -1\no b\nl 1 2\n",
    r#"[{"name":"é","FACETS":[[0,1],{"cols":2}],"VERTEX_LABELS":["a\"","b"]},{"generators":[[1]]}]"#,
    "N_VERTICES\n3\n\nFACETS\n{0 1}\n{1 2}\n",
    "Title\n\"a b\",c;\n1 -- 2\nE1 (p,q),\nE2 (q).\n",
];

#[test]
fn reading_can_be_cancelled() {
    let progress = Progress::new();
    progress.cancel();
    for text in SAMPLES {
        let error = formats::read(text, DETECT, &progress).unwrap_err();
        assert_eq!(error, ReadError::Stopped(Error::Cancelled), "{text}");
    }
}

#[test]
fn a_mutated_file_is_read_or_refused_at_a_place_within_it() {
    let (mut rng, mut accepted) = (inputs::rng(7), 0);
    let pieces = [
        "", "", "\n", "\r", " ", "0", "9", "-", "é", "\u{a0}", "\"", "#", "%", "~", "[", "}", ",",
        "/*",
    ];
    let named =
        [Format::Hmetis, Format::Graph6, Format::Off, Format::Obj, Format::Pace, Format::FourTiTwo];
    for round in 0..6000 {
        let mut text = String::from(SAMPLES[round % SAMPLES.len()]);
        for _ in 0..rng.random_range(1..4) {
            let at = text.floor_char_boundary(rng.random_range(0..=text.len()));
            let end = text.floor_char_boundary(at + rng.random_range(0..3));
            text.replace_range(at..end, pieces.choose(&mut rng).unwrap());
        }
        let options = if round % 4 == 0 { from(*named.choose(&mut rng).unwrap()) } else { DETECT };
        match read(&text, options) {
            Ok(_) => accepted += 1,
            Err(ReadError::Syntax(error)) => assert!(text.get(error.span).is_some(), "{text:?}"),
            Err(other) => panic!("{text:?}: {other}"),
        }
    }
    assert!(accepted > 300, "{accepted}");
}
