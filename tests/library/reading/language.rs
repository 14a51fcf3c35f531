//! Definitions, numbers and functions in our own syntax. The values are worked out from the
//! definitions; `operations` tests the computations themselves.

use depolar::formats;

use super::support::{check, summary};

pub const NUMBERS: &[(&str, &str)] = &[
    ("n = 3\nx1^2, ..., xn^2", "x1^2 x2^2 x3^2"),
    ("n = 4\nx_1x_2, x_2x_3, ..., x_{n-1}x_n", "x_1*x_2 x_2*x_3 x_3*x_4"),
    ("n = 3; k = n - 1\nvars x_1..x_k\n(x_1, ..., x_k)^k", "x_1*x_2 x_1^2 x_2^2"),
    ("n = 3\nvars x(1..n)\nx(n)^(n+1), x[1]^{2n}", "x_1^6 x_3^4"),
    ("n = 3\nx^ny^n, z^n", "x^3*y^3 z^3"),
    ("n = 4\n{1..n-1}, {n-1, n}", "{1,2,3} {3,4}"),
    ("n = 2*3 - 1\npath(n - 2)", "{1,2} {2,3}"),
    ("size = 2\n{v_1..v_size}, {v_{size+1}}", "{v_1,v_2} {v_3}"),
    ("{1-2, 2-3}", "{1-2,2-3}"),
    ("x1x2, x2x3, ..., x4x5", "x1*x2 x2*x3 x3*x4 x4*x5"),
    ("x1y1^2, ..., x3y3^2", "x1*y1^2 x2*y2^2 x3*y3^2"),
    ("x1x2, x1x3, ..., x1x5", "x1*x2 x1*x3 x1*x4 x1*x5"),
    ("n = 4\nx1x2, ..., x_{n-1}x_n", "x1*x2 x2*x3 x3*x4"),
    ("$(x_1\\cdots x_3, y^2)$", "x_1*x_2*x_3 y^2"),
    ("$(x_1^2x_2^2 \\dots x_4^2y)$", "x_1^2*x_2^2*x_3^2*x_4^2*y"),
    ("$(x_1, \\cdots, x_3)$", "x_1 x_2 x_3"),
    ("n = 1\nx1 * ... * xn", "x1"),
    ("x1 ⋯ x3", "x1*x2*x3"),
    ("$x_1x_3\\cdots x_7$", "!1 longer steps"),
    ("$x_1\\cdots x_3^3$", "!1 same exponent"),
    ("$(x_1,y_1)\\cdots(x_3,y_3)$", "!1 two variables"),
    ("x1 * ...", "!1 ellipsis"),
    ("x1x2, x1x3, ..., x6x7", "!1 ellipsis"),
    ("x1x2, x1x3, ..., x3x5", "!1 write it out"),
    ("x1x2, x3x4, ..., x7x8", "!1 longer steps"),
    ("cycle(n)", "!1 `n` is not a whole number"),
    ("n = 2\nn x", "!2 is a number"),
    ("n = 2\nx^(1-n)", "!2 negative"),
    ("n = 4000000000\nx^(n*n*n)", "!2 too large"),
];

pub const IDEALS: &[(&str, &str)] = &[
    ("(x,y) ∩ (y,z)", "x*z y"),
    ("intersect((x,y), (y,z), z)", "x*z y*z"),
    ("$\\langle x,y\\rangle \\cap \\langle z \\rangle$", "x*z y*z"),
    ("(x) + (y) ∩ (z)", "x y*z"),
    ("I = (x^2, y^3)\n\\sqrt{I}", "x y"),
    ("√(x^2y)", "x*y"),
    ("I = (xy, yz, zx)\nI^{(2)}", "x*y*z x^2*y^2 x^2*z^2 y^2*z^2"),
    ("I = (xy, yz, zx)\nsymbolic_power(I, 2)", "x*y*z x^2*y^2 x^2*z^2 y^2*z^2"),
    ("I = (x^2y, yz)\nm = xy\nI : m", "x z"),
    ("I = (x^2y, z)\nsaturate(I, x)", "y z"),
    ("I = (x^2y, z)\nI : x^∞", "y z"),
    ("I = (x,y)\nJ = (z)\nIJ + xI", "x*y x*z x^2 y*z"),
    ("\\mathfrak{m} = (x,y)\n\\mathfrak{m}^2", "x*y x^2 y^2"),
    ("$I = (x,y)$ $J = (z)$ $I \\cap J$", "x*z y*z"),
    ("dual((x^2, y))", "x*y"),
    ("polarize((x^2, xy)) : (x_1)", "x_2 y_1"),
    ("edge_ideal(cycle(4)) : (x2)", "x1 x3"),
    ("edge_ideal(path(2)) + (x_1^2, y)", "x1*x2 x1^2 y"),
    ("cover_ideal(path(3))", "x1*x3 x2"),
    ("edge_ideal(complement(path(3)))", "x1*x3"),
    ("cover_ideal(complement(path(3)))", "x1 x3"),
    ("facet_ideal(complement(path(3)))", "x1*x3 x2"),
    ("max_power(2,2) ∩ pure_powers(2,3)", "x1^3 x2^3"),
    ("vars link a b\nlink(a, b)", "a*link b*link"),
    ("stanley_reisner(cycle(4)) : (x1)", "2*4 3"),
    ("edge_ideal(path(2)) + stanley_reisner(path(3))", "3*x1 x1*x2"),
    ("I = J^2\nJ = (x,y)", "!2 used above"),
    ("$I = (x^2,xy)S \\subset S$", "!1 the ring or a variable"),
    ("$(x_1x_1', x_2x_2')$", "x_1*x_1' x_2*x_2'"),
    ("\\[ I = (x) \\quad\\text{and}\\quad J = (y), \\quad K = I + J \\]", "x y"),
    ("$(x^2, \\text{all cubics})$", "!1 these words"),
    ("$(x^2 & xy \\quad y^3)$", "!1 only layout"),
    ("$x_1^{(1)}x_1^{(2)}$", "!1 upper index"),
    ("$\\operatorname{rad}(x^2,xy)$", "!1 no function"),
    ("$B(x_2x_3, x_4)$", "!1 no function"),
    ("$E = k\\langle x,y \\rangle$", "!1 not commutative"),
    ("$I = (u,v)$, $u = xy$", "!1 used above"),
    ("(x1 · · · x3, y1) ⊂ K[x1, . . . , x3, y1]", "x1*x2*x3 y1"),
    ("cycle 5", "!1 written cycle(n)"),
    ("cylce(5)", "!1 the nearest is cycle(n)"),
    ("I = (x,y)\nsr(I)", "!2 not a function"),
    ("I = (x,y)\nP(I)", "!2 no function"),
    ("(x,y) mod (z,t)", "!1 no function"),
    ("cycle(5, 2)", "!1 written cycle(n)"),
    ("petersen", "!1 written petersen()"),
    ("radical(cycle(5))", "!1 a complex, where an ideal"),
    ("max_power(30, 30)", "!1 20,000,000"),
    ("I = x^2\ny^3", "!2 could belong to `I`"),
    ("(x) ⊂ k[x,y]/(y^2)", "!1 quotient"),
];

pub const COMPLEXES: &[(&str, &str)] = &[
    ("D = {{1,2,3}, {1,3,4}, {4,5}}\nlink(D, {3})", "{1,2} {1,4}"),
    ("F = {1}\nstar(sphere(1), F)", "{1,2} {1,3}"),
    ("link(cycle(5), 3)", "{2} {4}"),
    ("deletion(sphere(1), {1,2})", "{1,3} {2,3}"),
    ("induced({{a,b,c}, {c,d}}, {a,c,d})", "{a,c} {c,d}"),
    ("D = {1,2}, {2,3}\nV = {1,2}\ninduced(D, V)", "{1,2}"),
    ("skeleton(simplex(2), 0)", "{1} {2} {3}"),
    ("join({1,2}, {a})", "{1,2,a}"),
    ("stanley_reisner(edge_ideal(path(3)))", "{x1,x3} {x2}"),
    ("koszul((x^2, y^2))", "{x} {y}"),
    ("F = {1,2}\nG = {2,3}\n⟨F, G⟩", "{1,2} {2,3}"),
    ("skeleton(core({1,2}, {2,3}, {1,3}), 0)", "{1} {2} {3}"),
    ("D = [[1,2],[2,3]]\nf = (1,3,2)", "{1,2} {2,3}"),
    ("$\\Gamma_1 = \\langle abc, cd \\rangle$", "{a,b,c} {c,d}"),
    ("∆ = ⟨abc, cd⟩", "{a,b,c} {c,d}"),
    ("The complex has facets $abc, cd$.", "!1 speak of a complex"),
    ("123 124 134\n125 126 156", "!1 one vertex or the facet"),
    ("link(cycle(5), {1,3})", "!1 face"),
    ("link(D, {3})", "!1 earlier line"),
];

#[test]
fn numbers_stand_in_exponents_subscripts_and_ranges() {
    check(NUMBERS);
}

#[test]
fn operations_on_ideals() {
    check(IDEALS);
}

#[test]
fn operations_on_complexes() {
    check(COMPLEXES);
}

#[test]
fn the_words_around_formulas_are_no_variables() {
    for (text, expected) in [
        ("Let $I = (x^2, xy)$.", "x y | 2,0 1,1"),
        ("\\item[(a)] The ideal \\[ (x^2, xy). \\tag{1} \\] % z", "x y | 2,0 1,1"),
        ("Take $I = (x^2, xy)$ in $k[x,y,z]$, for \\$5.", "x y z | 2,0,0 1,1,0"),
        ("For $n = 2$, let $I = (x_n)$ in\n$S = k[x_1,\\dots,x_n]$.", "x_1 x_2 | 0,1"),
    ] {
        assert_eq!(summary(&formats::parse(text).unwrap()), expected, "{text}");
    }
    check(&[("Let $I$ be generated by $x^2$ and $y$.", "!1 only the words")]);
}

#[test]
fn each_family_has_its_size() {
    let sizes = [
        ("complete(5)", 10),
        ("bipartite(2, 3)", 6),
        ("grid(2, 3)", 7),
        ("petersen()", 15),
        ("complement(petersen())", 30),
        ("cross_polytope(3)", 8),
        ("chessboard(2, 3)", 6),
        ("matching(4)", 3),
        ("cone(cycle(5))", 5),
        ("suspension(cycle(5))", 10),
        ("subdivision(simplex(2))", 6),
        ("clique_complex(complete(4))", 1),
        ("independence_complex(cycle(6))", 5),
        ("core(cone(cycle(4)))", 1),
        ("layered(4)", 10),
        ("lex_quadrics(2)", 3),
        ("depolarize(polarize((x^2, xy, y^3)))", 3),
    ];
    assert_eq!(sizes.map(|(text, _)| (text, formats::parse(text).unwrap().size())), sizes);
    let progress = depolar::Progress::new();
    let ideal = depolar::families::random_ideal(4, 5, 3, 7, &progress).unwrap();
    assert_eq!(formats::parse_ideal("random_ideal(4, 5, 3, 7)").unwrap(), ideal);
    let complex = depolar::families::random_complex(8, 5, 3, 7, &progress).unwrap();
    assert_eq!(formats::parse_complex("random_complex(8, 5, 3, 7)").unwrap(), complex);
}

#[test]
fn a_built_ideal_goes_to_the_declared_ring() {
    let object = formats::parse("vars x3 x2 x1 t\nedge_ideal(path(2))").unwrap();
    assert_eq!(summary(&object), "x3 x2 x1 t | 0,1,1,0");
}
