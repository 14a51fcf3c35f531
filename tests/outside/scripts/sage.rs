//! Scripts of Sage.

use super::generator::Grammar;
use super::system::System;
use crate::programs;

pub const SYSTEM: System = System {
    grammar: Grammar { rings: RINGS, rules: RULES },
    prelude: r#"
def run(index, path, names):
    scope = dict(globals())
    try:
        exec(preparse(open(path).read()), scope)
    except Exception as error:
        return print(index, error)
    for name in names:
        value = scope[name]
        if isinstance(value, SimplicialComplex):
            kind, labels = "complex", sorted(value.vertices())
            rows = [[int(v in facet) for v in labels] for facet in value.facets()]
        else:
            kind, labels = "ideal", value.ring().gens()
            rows = [list(m.exponents()[0]) for m in value.groebner_basis() if m]
        print("@", index, name, kind, " ".join(map(str, labels)), rows, sep="|")
"#,
    call: |index, path, names| format!("run({index}, {path:?}, {names:?})"),
    start: programs::sage,
};

const RINGS: &[(&str, &str)] = &[
    ("R.<x,y,z> = QQ[]", "x y z"),
    ("R.<a,b,c,d> = PolynomialRing(GF(7), 4, order='lex')", "a b c d"),
    ("R = PolynomialRing(QQ, 3, 'x')\nR.inject_variables()", "x0 x1 x2"),
    ("R = PolynomialRing(QQ, ['p', 'q', 'r'])\np, q, r = R.gens()", "p q r"),
    ("R = QQ['s,t,u']; (s, t, u) = R.gens()", "s t u"),
    ("R = PolynomialRing(QQ, 'w', 3)\nw = R.gens()", "w[0] w[1] w[2]"),
];

const RULES: &[(&str, &[&str])] = &[
    (
        "start",
        &[
            "",
            "# An example; see [1]",
            "import itertools",
            "\"\"\"\nAn example, with J = R.ideal(x).\n\"\"\"",
        ],
    ),
    ("power", &["$var$", "$var$", "$var$^$number$", "$var$**2"]),
    (
        "monomials",
        &[
            "$monomial$",
            "$monomial$, $monomial$",
            "$monomial$,$monomial$,$monomial$",
            "$monomial$, # first\n  $monomial$",
        ],
    ),
    (
        "atom",
        &[
            "$old:ideal$",
            "$old:ideal$",
            "R.ideal($monomials$)",
            "R.ideal([$monomials$])",
            "Ideal([$monomials$])",
            "R.ideal($old:list$)",
        ],
    ),
    (
        "ideal",
        &[
            "$atom$",
            "$atom$",
            "($var$, $monomials$)*R",
            "R*[$monomials$]",
            "$atom$ + $atom$",
            "$atom$*$atom$",
            "$atom$^2",
            "$atom$ + $atom$ * $atom$",
            "$atom$.intersection($atom$)",
            "$atom$.quotient($ideal$)",
            "$atom$.saturation($atom$)[0]",
            "($ideal$).radical()",
            "$atom$ + \\\n  $atom$",
        ],
    ),
    ("low", &["0", "1", "2"]),
    ("high", &["4", "5", "10"]),
    (
        "face",
        &[
            "[$low$,$high$]",
            "($high$, $low$, 7)",
            "[$low$..4]",
            "[$high$]",
            "[$old:number$, 6]",
            "range(3)",
        ],
    ),
    ("faces", &["[$face$, $face$]", "[$face$,\n  $face$, $face$,]", "[$face$]"]),
    ("end", &["", "", ";", "  # done"]),
    (
        "helper",
        &[
            "$new:number$ = 2$end$",
            "$new:number$ = 5 - 2$end$",
            "$again:number$ = 1$end$",
            "$new:monomial$ = $monomial$$end$",
            "$new:list$ = [$monomials$]$end$",
            "$new:faces$ = $faces$$end$",
        ],
    ),
    (
        "object",
        &[
            "$new:ideal$ = $ideal$$end$",
            "$new:ideal$=$ideal$$end$",
            "$again:ideal$ = $ideal$$end$",
            "$new:complex$ = SimplicialComplex($faces$)$end$",
            "$new:complex$ = SimplicialComplex($old:faces$, is_mutable=True)$end$",
        ],
    ),
    (
        "use",
        &[
            "def unused(C):\n    C.add_face([8, 9])",
            "print($old:ideal$)",
            "$old:ideal$.dimension()",
            "$old:complex$.f_vector()",
            "print(\"size\", len($old:ideal$.gens()))",
            "top = $old:complex$.dimension()",
            "assert $old:ideal$ is not None",
            "for i in range(2):\n    print(i)\n",
        ],
    ),
    (
        "unusual",
        &[
            "$last:complex$.add_face([8, 9])",
            "same = $last:complex$\nsame.add_face([8, 9])",
            "$last:complex$.remove_face([4])",
            "more = [[1, 2]]\nmore.append([8])\n$new:complex$ = SimplicialComplex(more)",
            "$new:complex$ = $old:complex$.alexander_dual()",
            "$new:complex$ = SimplicialComplex([[i, i + 1] for i in range(3)])",
            "$new:complex$ = SimplicialComplex($faces$ + $faces$)",
            "$new:complex$ = SimplicialComplex([2])",
            "$last:ideal$ += R.ideal($var$)",
            "for m in R.gens():\n    $last:ideal$ = $last:ideal$ + R.ideal(m^2)\n",
            "if False:\n    $last:ideal$ = R.ideal($var$)\n",
            "$new:ideal$ = R.ideal($old:ideal$.gens()[0])",
            "$new:ideal$ = R.ideal($monomial$ // $var$, $monomial$)",
        ],
    ),
    ("name", &["glue", "glue_faces", "print_homology", "is_pure", "show", "sorted", "dimension"]),
    (
        "function",
        &[
            "def $own$(C):\n    C.add_face([8, 9])\n$own$($last:complex$)",
            "def $own$(C):\n    C.add_face([8, 9])\nprint($own$(C=$last:complex$))",
            "def $own$(C):\n    C.add_face([8, 9])\nlist(map($own$, [$last:complex$]))",
            "def $own$(C):\n    C.add_face([8, 9])\n[$own$(each) for each in [$last:complex$]]",
            "$own$ = lambda C: C.add_face([8, 9])\n$own$($last:complex$)",
            "$own$ = $last:complex$.add_face\n$own$([8, 9])",
            "def $own$():\n    $last:complex$.add_face([8, 9])\n$own$()",
            "def $own$():\n    return $last:complex$\n$own$().add_face([8, 9])",
            "def $own$(faces):\n    faces.append([8, 9])\nmore = $faces$\n$own$(more)\n$new:complex$ = SimplicialComplex(more)",
            "def $own$():\n    global $last:ideal$\n    $last:ideal$ = R.ideal($var$)\n$own$()",
            "class Tool:\n    def $own$(self, C):\n        C.add_face([8, 9])\ntool = Tool()\ntool.$own$($last:complex$)",
            "def $own$(C):\n    C.add_face([8, 9])\nprint(f'gives {$own$($last:complex$)}')",
            "def $own$(A):\n    return A^2\n$new:ideal$ = $own$($old:ideal$)",
            "def $own$(A):\n    A = A^2\n$own$($old:ideal$)",
        ],
    ),
    ("finish", &[""]),
];
