//! A client of the second release: operations on ideals and complexes, and the named families.

use depolar::{Error, families, monomial};
use depolar::{FVector, MonomialIdeal, Names, Progress, Result, SimplicialComplex};

/// An ideal in x, y and z.
fn ideal(generators: &str) -> MonomialIdeal {
    format!("vars x y z; {generators}").parse().unwrap()
}

/// The facets, sorted and with their names run together: `12 23`.
fn facets(complex: &SimplicialComplex) -> String {
    let name = |&vertex: &u32| complex.vertices()[vertex as usize].as_str();
    let mut facets: Vec<String> =
        complex.facets().map(|facet| facet.iter().map(name).collect()).collect();
    facets.sort();
    facets.join(" ")
}

fn f_vector(complex: SimplicialComplex) -> Result<String> {
    Ok(FVector::of(&complex.into(), &Progress::new())?.to_string())
}

#[test]
fn ideals_are_combined() -> Result<()> {
    let progress = &Progress::new();
    let (i, j) = (ideal("x^2y, y^3"), ideal("x, z"));
    assert_eq!(i.sum(&j, progress)?, ideal("x, y^3, z"));
    assert_eq!(i.product(&j, progress)?, ideal("x^3y, x^2yz, xy^3, y^3z"));
    assert_eq!(i.power(2, progress)?, ideal("x^4y^2, x^2y^4, y^6"));
    assert_eq!(i.power(0, progress)?, ideal("1"));
    assert_eq!(i.intersection(&j, progress)?, ideal("x^2y, xy^3, y^3z"));
    assert_eq!(i.colon(&ideal("x"), progress)?, ideal("xy, y^3"));
    assert_eq!(i.saturation(&ideal("x"), progress)?, ideal("y"));
    assert!(i.contains(&monomial(&[2, 2, 1])) && !i.contains(&monomial(&[1, 2, 1])));

    let triangle = ideal("xy, xz, yz");
    let (square, symbolic) = (triangle.power(2, progress)?, triangle.symbolic_power(2, progress)?);
    assert_eq!(symbolic, ideal("xyz, x^2y^2, x^2z^2, y^2z^2"));
    assert!(symbolic.contains_ideal(&square, progress)?);
    assert!(!square.contains_ideal(&symbolic, progress)?);
    Ok(())
}

#[test]
fn variables_are_matched_by_name() -> Result<()> {
    let progress = &Progress::new();
    let other: MonomialIdeal = "vars z x; z^2x".parse().unwrap();
    assert_eq!(other.in_ring(&Names::new(["x", "y", "z"])?, progress)?, ideal("xz^2"));
    assert_eq!(ideal("y").sum(&other, progress)?, ideal("y, xz^2"));
    assert!(matches!(other.in_ring(&Names::new(["x"])?, progress), Err(Error::Invalid { .. })));
    Ok(())
}

#[test]
fn subcomplexes_are_taken() -> Result<()> {
    let progress = &Progress::new();
    let complex: SimplicialComplex = "{a,b,c}, {c,d}, {d,e}".parse().unwrap();
    let c = complex.vertices_named(["c"])?;
    assert_eq!(complex.vertices_named(vec![String::from("d"), String::from("a")])?, [3, 0]);
    assert!(complex.vertices_named(["f"]).is_err());
    assert!(complex.contains(&[0, 2]) && !complex.contains(&[0, 3]));
    assert_eq!(facets(&complex.link(&c, progress)?), "ab d");
    assert_eq!(facets(&complex.star(&c, progress)?), "abc cd");
    assert_eq!(facets(&complex.deletion(&c, progress)?), "ab de");
    assert_eq!(facets(&complex.induced_subcomplex(&[0, 2, 3], progress)?), "ac cd");
    assert_eq!(facets(&complex.skeleton(1, progress)?), "ab ac bc cd de");
    assert!(matches!(complex.link(&[0, 3], progress), Err(Error::Invalid { .. })));
    Ok(())
}

#[test]
fn complexes_and_ideals_are_built_on_a_graph() -> Result<()> {
    let progress = &Progress::new();
    let path = families::path(3, progress)?;
    assert_eq!(facets(&path.join(&families::path(2, progress)?, progress)?), "1245 2345");
    assert_eq!(facets(&path.cone(progress)?), "124 234");
    assert_eq!(facets(&path.suspension(progress)?), "124 125 234 235");
    assert_eq!(facets(&path.subdivision(progress)?), "14 24 25 35");
    assert_eq!(facets(&path.complement(progress)?), "13 2");
    assert_eq!(facets(&path.independence_complex(progress)?), "13 2");
    assert_eq!(facets(&families::cycle(3, progress)?.clique_complex(progress)?), "123");
    assert_eq!(Ok(path.edge_ideal(progress)?), "vars x1 x2 x3; x1*x2, x2*x3".parse());
    assert_eq!(Ok(path.cover_ideal(progress)?), "vars x1 x2 x3; x2, x1*x3".parse());
    Ok(())
}

#[test]
fn complexes_are_tested() -> Result<()> {
    let progress = &Progress::new();
    for (text, expected) in [
        ("{1,2}, {2,3}, {1,3}", [true, false, true]),
        ("{1,2}, {2,3}", [true, true, false]),
        ("{1,2}, {3}", [false, true, false]),
    ] {
        let complex: SimplicialComplex = text.parse().unwrap();
        let found =
            [complex.is_pure(), complex.is_flag(progress)?, complex.is_pseudomanifold(progress)?];
        assert_eq!(found, expected, "{text}");
    }
    Ok(())
}

#[test]
fn families_keep_their_numbering() -> Result<()> {
    let progress = &Progress::new();
    assert_eq!(facets(&families::cycle(4, progress)?), "12 14 23 34");
    assert_eq!(facets(&families::path(4, progress)?), "12 23 34");
    assert_eq!(facets(&families::complete(4, progress)?), "12 13 14 23 24 34");
    assert_eq!(facets(&families::bipartite(2, 3, progress)?), "13 14 15 23 24 25");
    assert_eq!(facets(&families::grid(2, 3, progress)?), "12 14 23 25 36 45 56");
    assert_eq!(facets(&families::simplex(2, progress)?), "123");
    assert_eq!(facets(&families::sphere(1, progress)?), "12 13 23");
    assert_eq!(facets(&families::cross_polytope(2, progress)?), "13 14 23 24");
    assert_eq!(facets(&families::chessboard(2, 3, progress)?), "15 16 24 26 34 35");
    assert_eq!(facets(&families::matching(4, progress)?), "16 25 34");
    assert_eq!(f_vector(families::petersen(progress)?)?, "(1, 10, 15)");
    assert_eq!(f_vector(families::sphere(-1, progress)?)?, "(1)");
    Ok(())
}

#[test]
fn a_seed_gives_the_same_object() -> Result<()> {
    let progress = &Progress::new();
    let exponents = [[1, 0, 1, 1], [0, 1, 0, 3]];
    let names = Names::new(["x1", "x2", "x3", "x4"])?;
    let expected = MonomialIdeal::from_exponents(names, exponents)?;
    assert_eq!(families::random_ideal(4, 5, 3, 7, progress)?, expected);
    assert_eq!(facets(&families::random_complex(6, 4, 3, 7, progress)?), "125 126 235 456");
    Ok(())
}
