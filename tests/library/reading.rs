//! The forms that are read, and those that are refused.

mod dialects;
mod documents;
mod invariance;
mod language;
mod mutations;
mod scripts;
mod support;

use depolar::Progress;
use depolar::formats::{self, Format, ReadError, ReadOptions, Sets, decode};
use itertools::Itertools;
use support::summary;

/// Reports every failure at once.
fn all_read_as(expected: &str, texts: &[&str]) {
    let found = texts.iter().map(|text| {
        (
            text,
            formats::parse(text).map_or_else(|error| error.to_string(), |object| summary(&object)),
        )
    });
    let wrong = found
        .filter(|(_, found)| found != expected)
        .map(|(text, found)| format!("{text:?} gave {found}"))
        .join("\n");
    assert!(wrong.is_empty(), "expected {expected}, but\n{wrong}");
}

#[test]
fn one_ideal_in_every_syntax() {
    all_read_as(
        "x y z | 2,1,0 0,0,3",
        &[
            "x^2y, z^3",
            "x^2*y; z^3;",
            "x**2 * y\nz**3\n",
            "x^2 y,\n\n z^3,",
            "x²y, z³",
            "⟨x²·y, z³⟩",
            "<x^2y, z^3>",
            "[x^2*y, z^3]",
            "I = (x^2y, z^3)",
            "(x^2y) + (z)^3",
            "(x)^2*(y) + (z^3)",
            "x^(2)y, z^{3}",
            "x^2\u{a0}y,\u{a0}z^3",
            "\u{feff}x^2y, z^3 # two",
            "vars x y z\nx2y, z3",
            "vars x, y, z\nxxy\nzzz",
            "vars x..z; x^2y, z^3",
            "x^2y, z^3, x^3y^2",
            "x^2 *\n y, z^3",
            "An ideal from the paper\nx^2y, z^3",
            "Example 3:\nR = QQ[x,y,z]\nI = ideal(x^2*y, z^3)",
            "$I = \\langle x^{2} y,\\, z^3\\rangle$.",
            "\\[ I=\\left\\langle x^2\\cdot y,\n z^3 \\right\\rangle\\subset\\mathbb{Q}[x,y,z] \\] % note",
            "I = ⟨x²y, z³⟩ ⊂ k[x,y,z]",
            "\\begin{align*} I &= (x^2y, \\\\ & z^3) \\end{align*}",
            "R = QQ[x,y,z]; I = ideal(x^2*y, z^3)",
            "R = ZZ/32003[x..z, MonomialOrder => Lex] -- ring\nmonomialIdeal {x^2*y,\n z^3}",
            "kk = ZZ/101\nS = kk[x,y,z]\n-* a\nnote *-\nI = ideal\"x2y,z3\"",
            "monomialIdeal(\"x2y, z3\")",
            "ideal(x^2*y, z^3)",
            "I = ideal(x^{2}y\n z^3).",
            "R = QQ[x,\\dots,z]; ideal(x^2y, z^3)",
            "I = ideal(x^2*y)\n + ideal(z^3)",
            "Δ = (x^2y, z^3)",
            "i[1]=x^2*y\ni[2]=z^3",
            "_[1]=x^2*y\n_[2]=z^3",
            "m_1 = x^2y, m_2 = z^3",
            "Ideal (x^2*y, z^3) of Multivariate Polynomial Ring in x, y, z over Rational Field",
            "R = QQ[x,y,z]; I = ideal matrix{{x^2*y, z^3}}",
            "R = QQ[x,y,z]\nideal(x^2*y) + ideal z^3",
            "i1 : R = QQ[x,y,z]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x^2*y,\n     z^3)\n\n             2    3\no2 = ideal (x y, z )\n",
            "R = QQ[x,y,z]\nA = ideal(x^2*y)\nB = ideal(z)\nI = A + B^3",
            "ring r = 0,(x,y,z),dp; // ring\nideal i = x2y,\nz3;",
            "LIB \"all.lib\";\n/* a\nnote */ ring R=(0,a),(x,y,z),(dp(2),lp);ideal I=x^2*y,z^3;I;",
            "use R ::= QQ[x,y,z]; I := ideal(x^2*y, z^3);",
            "Use R ::= Z/(101)[x,y,z], Lex;\nI := Ideal(x^2y, z^3);",
            "R.<x,y,z> = PolynomialRing(QQ, order='lex')\nI = R.ideal([x^2*y, z**3])",
            "sage: R.<x,y,z> = QQ[]\nsage: I = (x^2*y, z^3)*R",
            "R = PolynomialRing(GF(2), 'x,y,z')\nx, y, z = R.gens()\nI = Ideal(x^2*y, z^3)",
            "vars x, y, z;\n[\n x^2*y,\n z^3\n];",
            "(monomial-ideal-with-order\n (lex-order x y z)\n x^2*y\n z^3\n)",
            "2 3\n2 1 0\n0 0 3\nx y z\n",
            r#"{"variables": ["x","y","z"], "generators": [[2,1,0],[0,0,3]], "other": {}}"#,
        ],
    );
}

#[test]
fn indexed_variables() {
    all_read_as(
        "x_1 x_10 y | 3,1,0 0,0,1",
        &[
            "$I=\\langle x_1^{3}x_{10},\\, y\\rangle$",
            "x₁³x₁₀, y",
            "x_1^3x_10, y",
            "x(1)^3*x(10), y",
            "x[1]^3x[10], y",
        ],
    );
    all_read_as(
        "x1 x2 x3 | 1,1,0 0,1,1",
        &[
            "x1x2, x2x3",
            "x1*x2, x3*x2",
            "vars x1..x3\nx₁x₂, x2 x3",
            "2 3\n1 1 0\n0 1 1",
            "R = PolynomialRing(QQ, ['x1','x2','x3'])\nI = R.ideal(x1*x2, x2*x3)",
        ],
    );
    all_read_as(
        "x_1 x_2 x_3 | 2,0,0 0,2,0 0,0,2",
        &[
            "⟨x₁², …, x₃²⟩",
            "x = symbol x; R = QQ[x_1..x_3]; ideal(x_1^2, x_2^2, x_3^2)",
            "ring r = 0,(x(1..3)),dp; ideal i = x(1)^2, x(2)^2, x(3)^2;",
            "\\langle x_1^2,\\ldots,x_3^2\\rangle\\subseteq\\kb[x_1,\\dots,x_3]",
        ],
    );
    all_read_as(
        "z_0_1 z_0_2 | 1,2",
        &[
            "R = QQ[z_{0,1}, z_{0,2}]; ideal(z_{0,1}*z_{0,2}^2)",
            "R = QQ[z_(0,1)..z_(0,2)]; ideal(z_(0,1)*z_(0,2)^2)",
            "z₀,₁z₀,₂²",
        ],
    );
    // Singular raises the whole of a short monomial.
    all_read_as("x y | 4,2", &["ring r = 0,(x,y),dp; ideal i = x2y^2;"]);
    all_read_as(
        "p q | 2,1",
        &["Use R ::= Q[x[1..2]];\nNames := [\"p\", \"q\"];\nI := Ideal(\n x[1]^2x[2]\n);"],
    );
    all_read_as("x0 x1 | 1,1", &["R = PolynomialRing(QQ, 2, 'x')\nI = R.ideal(x0*x1)"]);
    all_read_as("xy z | 1,1", &["vars xy z\nxy*z", "R = QQ[xy, z]; ideal(xy*z)"]);
    all_read_as(
        "x y z | 1,1,0 0,1,1",
        &["xy, yz", "xy\nyz", "xy; yz", "x y, y z", "_[1]=xy\n_[2]=yz"],
    );
}

#[test]
fn sums_products_and_powers() {
    let size = |text| formats::parse(text).unwrap().size();
    assert_eq!(
        [
            size("(x,y,z)^5 + (t^2)"),
            size("(x,y)*(y,z)"),
            size("((x,y)^2 + (z))^2"),
            size("(xy, yz, zx)^3")
        ],
        [22, 4, 9, 10]
    );
    all_read_as(
        "x y | 0,0",
        &[
            "vars x y\n1",
            "(x,y)^0",
            "R = QQ[x,y]; monomialIdeal(1_R)",
            "R = QQ[x,y]\nmonomialIdeal 1",
        ],
    );
    all_read_as(
        "x y | ",
        &[
            "vars x y\n0",
            "vars x y",
            "R = QQ[x,y]; monomialIdeal(0_R)",
            "R = QQ[x,y]\nideal 0",
            "vars x, y;\n[\n];",
        ],
    );
}

#[test]
fn one_complex_in_every_syntax() {
    all_read_as(
        "0 2 7 10 | {0,2,10} {7,10}",
        &[
            "{0,2,10}, {10,7}",
            "{0 2 10}\n{7 10}\n{7}",
            "{{0,2,10},{7,10}}",
            "[[0,2,10],[7,10]]",
            "[(0,2,10),(7,10,)]",
            "(0,2,10), (7,10)",
            "$\\Delta=\\{\\{0,2,10\\},\\{7,10\\}\\}$",
            "Δ = ⟨{0,2,10}, {7,10}⟩",
            "# header\nfacets:=[ [ 0, 2, 10 ],\n [ 7, 10 ] ];;",
            "K = SimplicialComplex([[0,2,10],[7,10]], is_mutable=False)",
            "FACETS\n{0 2 10}\n{7 10}\n\nDIM\n2\n",
            "$s = new SimplicialComplex(FACETS=>[[0,2,10],[7,10]]);",
            r#"{"facets": [["0",2,"10"],[7,10]]}"#,
            "0 2 10\n7 10",
            "0\t2\t10\r\n\r\n7\t10\t\r\n",
            "0,2,10\n7,10,\n,,\n",
            "0;2;10;\n7;10;;",
            "0, 2, 10\r7, 10",
            "0,2,10.0\n7,10,",
            "\"0\",\"2\",\"10\"\n\"7\",\"10\",\"\"",
            "sep=;\n0;2;10\n7;10;",
            "My complex\n0 2 10\n7 10",
            "v1,v2,v3\n0,2,10\n7,10,",
            "% note\n0\u{a0}2 10 // first\n-- note\n7 10 # second",
            "vertices 0 2 7 10\n0 2 10\n7 10",
            "F_1 = {0,2,10}, F_2 = {7,10}",
            "Simplicial complex with vertex set (0, 2, 7, 10) and facets {(0, 2, 10), (7, 10)}",
            "K1 = {{1}}\nK2 = {{0,2,10},{7,10}}",
            "```csv\n0,2,10\n7,10\n```",
            "\"V1\",\"V2\",\"V3\"\n0,2,10\n7,10,NA",
        ],
    );
    all_read_as(
        "a b c | {a,b} {b,c}",
        &[
            "{a,b}, {b,c}",
            "a b\nb c",
            "a,b\nb,c",
            "[['a','b'],[\"b\",\"c\"]]",
            "R = QQ[a..c]; D = simplicialComplex {a*b, b*c}",
            "N_VERTICES\n3\n\nVERTEX_LABELS\na b c\n\nFACETS\n{0 1}\n{1 2}\n",
        ],
    );
    all_read_as("1 2 v_3 | {1,2} {v_3}", &["\\{\\{1,2\\},\\{v_3\\}\\}", "{1,2}, {v₃}"]);
    all_read_as(
        "Boston New York Rome | {Boston,New York} {New York,Rome}",
        &["New York,Boston\nRome,New York", "{\"New York\", Boston}, {Rome, 'New York'}"],
    );
    all_read_as(
        "1 2 3 4 | {1,2,3}",
        &[
            "vertices 1 2 3 4\n{1..3}",
            "vertices 1..4\n{1, …, 3}",
            "vertices := [1 .. 4];; facets := [[1,2,3]];",
        ],
    );
    all_read_as("2 a\"}^ | {2,a\"}^}", &[r#"{2, "a\"}^"}"#]);
    all_read_as(" | {}", &["{}", "{{}}", "{∅}", "[[]]"]);
    all_read_as(" | ", &["void", "[]", "∅"]);
}

#[test]
fn files_as_people_save_them() {
    let text = "# Poincaré\r\n1\u{a0}2 3\r\n3 4\r\n";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect_vec()
    };
    let latin1 = text.chars().map(|c| c as u8).collect_vec();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        latin1,
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        utf16(u16::to_be_bytes, ""),
    ] {
        assert_eq!(decode(bytes), "# Poincaré\n1\u{a0}2 3\n3 4\n");
    }
    assert_eq!(decode(b"\x93a\x94 x\xb2".to_vec()), "“a” x²");
}

#[test]
fn a_refusal_names_the_place_and_the_cause() {
    let deep = "(".repeat(100_000);
    let cases = [
        ("x^2 + y", "1:5 polynomial"),
        ("ideal(x*y,\n x-y)", "2:3 polynomial"),
        ("(x+y)^2", "1:3 polynomial"),
        ("ideal((x)^2+(y)^2)", "1:12 polynomial"),
        ("ideal\"x2+y\"", "1:9 polynomial"),
        ("ring r=0,(x,y),dp; ideal i=(x)^2+(y);", "1:33 polynomial"),
        ("x, y-z", "1:5 polynomial"),
        ("2x, y^2", "1:1 coefficient"),
        ("x^-1", "1:3 negative"),
        ("x^{-1}", "1:4 negative"),
        ("x⁻¹", "1:2 negative"),
        ("2 2\n1 -1\n1 1", "2:3 negative"),
        ("x^1.5", "1:3 fractional"),
        ("x^(1/2)", "1:4 fractional"),
        (r#"{"generators": [[1.5]]}"#, "1:18 fractional"),
        ("x^2^3", "1:4 second exponent"),
        ("x^2/y", "1:4 expected"),
        ("x^", "1:3 exponent"),
        ("vars x y\nx*w", "2:3 undeclared"),
        ("R=QQ[x,y];\nideal(x2*y)", "2:7 undeclared"),
        ("vars x1 x2\nx13", "2:1 undeclared"),
        ("vars x x\nx", "1:1 twice"),
        ("vars a ab b c bc\nabc", "2:1 more than one way"),
        ("dual(x,y)", "1:1 function"),
        ("(x, y", "1:1 not closed"),
        ("{1,2}, {3", "1:8 not closed"),
        ("{1,2, {3}", "1:1 not closed"),
        ("[[1,2],[3]", "1:1 not closed"),
        ("(x, y]", "1:6 to close"),
        ("x^2, y)", "1:7 never opened"),
        ("{1,2,1}", "1:6 twice"),
        ("vertices 1 2\n{1,3}", "2:4 not among"),
        ("{1,2}, x^2", "1:8 set of vertices"),
        ("", "1:1 expected an ideal"),
        ("R = QQ[x]", "1:10 expected an ideal"),
        ("{\"facets\": [[1],}", "1:17 JSON"),
        ("1 2\0 3\n3 4 5", "1:4 control"),
        (r#"{"variables": ["x"], "generators": [[1,2]]}"#, "1:37 2 entries for 1"),
        ("o2 = ideal (x y, z )", "1:1 printed Macaulay2"),
        ("{１,2}, {1,3}", "1:2 full-width"),
        ("1,2,3\n3,#N/A,5", "2:3 spreadsheet"),
        ("R=QQ[x,y]; (ideal(x,y))^[2]", "1:24 Frobenius"),
        ("x^{2}0", "1:6 coefficient"),
        (" 2    3\nx y, z", "1:1 printed Macaulay2"),
        // Two readings.
        ("{xy, yz, xz}", "1:1 one vertex or a monomial"),
        ("G = \\{x_1x_2, x_2x_3\\}", "1:1 one vertex or a monomial"),
        ("123, 234, 45", "1:1 the facet {4,5}"),
        ("{1}, {2,4,...,8}", "1:9 longer steps"),
        ("[[1,3..7]]", "1:5 longer steps"),
        ("x1^2, x3^2, ..., x9^2", "1:13 longer steps"),
        ("vars x1, x3, ..., x9", "1:14 longer steps"),
        ("x^2, xy and y^2", "1:9 English"),
        ("x_1^2, x1^3", "1:8 one variable or two"),
        ("x1,x2,x3\n2,1,0\n0,1,3", "1:1 row of variables"),
        (",0,1\n0,5,6\n1,6,7", "1:1 row names"),
        ("xy*z", "1:1 one variable or the product x*y"),
        ("beta^2, x", "1:1 one variable"),
        ("x^2y, torus", "1:7 one variable"),
        ("x2", "1:1 variable or the power x^2"),
        ("x2y, z3", "1:1 power x^2"),
        ("2 3\n1 2 3\n4 5 6", "1:1 matrix of exponents"),
        ("Torus 7\n1 2 7\n2 3 7", "1:1 title or a facet"),
        ("my complex\na b\nb c", "1:1 title or a facet"),
        ("a,b\nc,d", "1:1 generators of an ideal"),
        ("1 2, 3 4", "1:4 two kinds of separator"),
        // Limits.
        ("x^4294967296", "1:3 4,294,967,295"),
        ("x^4294967295*x", "1:1 4,294,967,295"),
        ("(x,y,z,t)^100000", "1:1 20,000,000"),
        ("(xy,yz,zt,tx)^100000", "1:1 20,000,000"),
        ("vars x1..x99999999", "1:8 1,000,000"),
        (&deep, "1:65 64 nested"),
        (&deep.replace('(', "["), "1:65 64 nested"),
    ];
    let check = |(text, expected): (&str, &str)| {
        let (place, cause) = expected.split_once(' ').unwrap();
        match formats::parse(text) {
            Err(ReadError::Syntax(e))
                if format!("{}:{}", e.line, e.column) == place
                    && e.cause.contains(cause)
                    && e.excerpt(text).ends_with('^') =>
            {
                None
            }
            other => Some(format!(
                "{:?}: expected {expected}, got {:?}",
                &text[..text.len().min(60)],
                other.map(|object| summary(&object)).map_err(|e| e.to_string())
            )),
        }
    };
    assert_eq!(cases.into_iter().filter_map(check).join("\n"), "");
}

#[test]
fn options_choose_between_readings() {
    let read = |text, from, sets| {
        let mut options = ReadOptions::default();
        (options.from, options.sets) = (from, sets);
        formats::read(text, options, &Progress::new()).unwrap()
    };
    assert_eq!(summary(&read("1 2\n2 3", Some(Format::FourTiTwo), None).object), "x1 x2 | 2,3");
    assert_eq!(summary(&read("1 2\n2 3", Some(Format::Lines), None).object), "1 2 3 | {1,2} {2,3}");
    assert_eq!(
        summary(&read("1 2\n2 3", None, Some(Sets::Hypergraph)).object),
        "1 2 3 | 1,1,0 0,1,1"
    );
    assert_eq!(
        summary(&read("a,b\nc,d", Some(Format::Text), None).object),
        "a b c d | 1,0,0,0 0,1,0,0 0,0,1,0 0,0,0,1"
    );
    let titled = read("Some facets\n1 2 3\n1 2\n3 4", None, None);
    assert!(titled.redundant == 1 && titled.notes[0].contains("title"));
}

#[test]
fn a_long_word_is_a_product_where_its_letters_are_variables() {
    all_read_as("a b d c | 1,1,1,1", &["abdc"]);
    all_read_as("f a c e b | 1,1,1,1,0 1,1,0,0,1 0,0,1,0,1", &["face, fab, cb"]);
}

#[test]
fn a_limit_keeps_its_type_and_its_place() {
    let error = formats::parse("x,\n y^4294967296").unwrap_err();
    assert_eq!(error.limit(), Some(depolar::Limit::EXPONENT));
    assert!(matches!(error, ReadError::Syntax(error) if (error.line, error.column) == (2, 4)));
}

/// Long lists take a path of their own, which must agree with that of short ones.
#[test]
fn long_lists_are_read_as_short_ones_are() {
    let exponents = (1..=300).map(|i| [i, 301 - i, i % 2]).collect_vec();
    let expected = exponents.iter().map(|row| row.iter().join(",")).join(" ");
    for (head, monomial, separator, tail) in [
        ("vars x y z\n", "x^A*y^B*z^C", ",\n", ""),
        ("vars x y z\n", "x^Az^Cy^B", "\n", ""),
        ("vars x y z\n", "x^Dxy^Bz^C", "; ", ""),
        ("vars x y z\n", "x ** A * y^B z^C", " # remark\n", ""),
        ("ring r = 0,(x,y,z),dp; ideal i = ", "xAyBzC", ",", ";"),
        ("$\\langle ", "x^{A} y^{B} z^{C}", ",\\allowbreak\n", "\\rangle$"),
        ("R = QQ[x,y,z]\nm = x*y\nI = ideal(", "m*x^D*y^E*z^C", ", ", ")"),
        ("R = QQ[x,y,z]\nJ = ideal(x)\nI = ideal(", "J*x^D*y^B*z^C", ",", ")"),
        ("ring r = 0,(x,y,z),dp; ideal i = ", "xy^1*x^D*y^E*z^C", ",\n ", ";"),
        ("R.<x,y,z> = QQ[]\nv = R.gens()\nI = R.ideal([", "v[0]^A*v[1]^B*z^C", ",", "])"),
    ] {
        let spell = |&[a, b, c]: &[u32; 3]| {
            let values = [('A', a), ('B', b), ('C', c), ('D', a - 1), ('E', b - 1)];
            values
                .iter()
                .fold(monomial.to_owned(), |text, (mark, k)| text.replace(*mark, &k.to_string()))
        };
        let text = format!("{head}{}{tail}", exponents.iter().map(spell).join(separator));
        all_read_as(&format!("x y z | {expected}"), &[&text]);
    }
}
