//! A client of the second release: documents, options, and objects as text and through serde.

use std::collections::HashSet;
use std::path::Path;

use depolar::formats::{
    self, Assignment, Document, Format, Pick, ReadError, ReadOptions, Remedy, Sets,
};
use depolar::{Limit, MonomialIdeal, Names, Object, Progress, SimplicialComplex, families};
use serde_json::{from_value, json, to_value};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_document_holds_several_objects() -> Outcome {
    let progress = &Progress::new();
    let text = "n = 5\nG = cycle(n)\nI = edge_ideal(G)";
    let document = Document::parse(text, ReadOptions::new(), &[Assignment::new("n", 4)], progress)?;
    assert_eq!((document.len(), document.name(0), document.name(1)), (2, Some("G"), Some("I")));
    assert_eq!(document.find(None)?, 1);
    assert_eq!(document.find(Some(&Pick::Name("G".into())))?, 0);
    assert!(document.find(Some(&Pick::Position(3))).is_err());

    let square = families::cycle(4, progress)?;
    assert_eq!(document.reading(1, progress)?.object, square.edge_ideal(progress)?.into());
    assert_eq!(document.reading_of(Some(&Pick::Position(1)), progress)?.object, square.into());

    let unrelated = Document::parse("A = (x^2)\nB = (y, z)", ReadOptions::new(), &[], progress)?;
    assert!(unrelated.reading_of(None, progress)?.remedies.contains(&Remedy::Pick));
    Ok(())
}

#[test]
fn picks_and_assignments_parse_and_print() -> Outcome {
    let assignment: Assignment = "n = -9".parse()?;
    assert_eq!(assignment, Assignment::new(String::from("n"), -9));
    assert_eq!((assignment.name.as_str(), assignment.value), ("n", -9));
    assert_eq!(assignment.to_string(), "n=-9");
    for (text, pick) in [("I", Pick::Name("I".into())), ("2", Pick::Position(2))] {
        assert_eq!(pick.to_string(), text);
        assert_eq!(text.parse(), Ok(pick));
    }
    assert!("n".parse::<Assignment>().is_err() && "0".parse::<Pick>().is_err());
    Ok(())
}

#[test]
fn options_are_built_in_steps() -> Outcome {
    let detect = ReadOptions::new();
    assert_eq!(detect, ReadOptions::default());
    let options = detect.with_format(Format::Lines).with_sets(Sets::Hypergraph);
    assert_eq!((options.from, options.sets), (Some(Format::Lines), Some(Sets::Hypergraph)));
    assert_eq!(formats::read("a b\nb c", options, &Progress::new())?.object, "ab, bc".parse()?);

    let text = "2 3\n1 2\n2 3\n";
    assert_eq!(detect.for_file(Path::new("a.hgr"), text).from, Some(Format::Hmetis));
    assert_eq!(detect.for_file(Path::new("a.txt"), text), detect);
    assert_eq!(options.for_file(Path::new("a.hgr"), text), options);
    Ok(())
}

#[test]
fn formats_keep_their_names_and_directions() {
    use Format::{Dimacs, Graph6, Hmetis, Obj, Off, Oscar, Pace};
    let added = [Oscar, Pace, Hmetis, Dimacs, Graph6, Off, Obj];
    assert_eq!(Format::ALL[15..22], added);
    let names = ["oscar", "pace", "hmetis", "dimacs", "graph6", "off", "obj"];
    for (format, name) in added.into_iter().zip(names) {
        assert_eq!((format.to_string().as_str(), name.parse()), (name, Ok(format)));
        assert!(format.is_readable());
    }
    assert!(Oscar.is_writable() && Format::Dot.is_writable() && !Format::Polymake.is_writable());
}

#[test]
fn a_reading_tells_of_its_ring() -> Outcome {
    let read = |text| formats::read(text, ReadOptions::new(), &Progress::new());
    let plain = read("R = QQ[x,y]; ideal(x^2, y)")?;
    assert_eq!((plain.characteristic, plain.weighted), (None, false));
    let graded = read("R = ZZ/7[x,y, Degrees => {1,2}]; ideal(x^2, y)")?;
    assert_eq!((graded.characteristic, graded.weighted), (Some(7), true));
    Ok(())
}

#[test]
fn an_error_tells_its_remedies_and_its_limit() {
    let Err(ReadError::Syntax(error)) = formats::parse("1 2\n2 3") else { panic!() };
    assert!(error.remedies.contains(&Remedy::Format(Format::Lines)));
    assert_eq!(error.limit, None);
    let Err(ReadError::Syntax(error)) = formats::parse("{xy, yz}") else { panic!() };
    assert!(error.remedies.contains(&Remedy::Sets(Sets::Facets)));

    let error = formats::parse(&format!("x^{}0", Limit::EXPONENT.most())).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::EXPONENT));
    assert!(matches!(error, ReadError::Syntax(error) if error.limit == Some(Limit::EXPONENT)));
}

#[test]
fn objects_print_parse_and_hash() -> Outcome {
    let ideal: MonomialIdeal = "x^2y, z".parse()?;
    let complex: SimplicialComplex = "{1,2}, {2,3}".parse()?;
    assert_eq!(ideal.to_string(), "vars x y z; x^2*y, z");
    assert_eq!(complex.to_string(), "vertices 1 2 3; {1,2}, {2,3}");
    assert_eq!(Names::new(["x", "a b"])?.to_string(), "x \"a b\"");
    assert!("{1,2}".parse::<MonomialIdeal>().is_err());

    let objects = HashSet::from([Object::from(ideal), Object::from(complex)]);
    for object in &objects {
        assert_eq!(&object.to_string().parse::<Object>()?, object);
    }
    assert!(objects.contains(&"vars x y z; z, x^2y".parse()?));
    assert!(objects.contains(&"{3,2}, {2,1}".parse()?));
    assert!(!objects.contains(&"vars z y x; z, x^2y".parse()?));
    Ok(())
}

#[test]
fn serde_has_the_fields_of_the_json_format() -> Outcome {
    let ideal: MonomialIdeal = "x^3y, y^2".parse()?;
    let value = json!({"variables": ["x", "y"], "generators": [[3, 1], [0, 2]]});
    assert_eq!(to_value(&ideal)?, value);
    assert_eq!(to_value(ideal.variables())?, value["variables"]);
    assert_eq!(&from_value::<Names>(value["variables"].clone())?, ideal.variables());
    assert_eq!(from_value::<MonomialIdeal>(value.clone())?, ideal);
    assert_eq!(from_value::<Object>(value)?, ideal.into());

    let complex: SimplicialComplex = "{1,2}, {3}".parse()?;
    let value = json!({"vertices": ["1", "2", "3"], "facets": [["1", "2"], ["3"]]});
    assert_eq!(to_value(&complex)?, value);
    assert_eq!(from_value::<SimplicialComplex>(value.clone())?, complex);
    assert_eq!(to_value(Object::from(complex))?, value);

    let redundant = json!({"variables": ["x"], "generators": [[3], [2]]});
    assert_eq!(from_value::<Object>(redundant)?, "x^2".parse()?);
    assert!(from_value::<Object>(json!({"vertices": ["a"], "facets": [["b"]]})).is_err());
    Ok(())
}
