//! Scripts of Singular.

use itertools::Itertools;

use super::generator::Grammar;
use super::system::System;
use crate::programs;

pub const SYSTEM: System = System {
    grammar: Grammar { rings: RINGS, rules: RULES },
    prelude: r#"option(noredefine); LIB "primdec.lib";
        proc printObject(string index, string name, ideal object) {
            object = simplify(std(object), 2);
            string rows; string labels; int i;
            for (i = 1; i <= size(object); i++) {
                if (i > 1) { rows = rows + ","; }
                rows = rows + "[" + string(leadexp(object[i])) + "]";
            }
            for (i = 1; i <= nvars(basering); i++) { labels = labels + " " + varstr(i); }
            print("@|" + index + "|" + name + "|ideal|" + labels + "|[" + rows + "]");
        }"#,
    // What a procedure defines is gone when it returns.
    call: |index, path, names| {
        let shown = names
            .iter()
            .map(|name| format!("printObject(\"{index}\", \"{name}\", {name});"))
            .join(" ");
        format!("proc run{index}() {{ execute(read({path:?})); {shown} }}\nrun{index}();")
    },
    start: programs::singular,
};

const RINGS: &[(&str, &str)] = &[
    ("ring r = 0,(x,y,z),dp;", "x y z"),
    ("ring R = 32003, (x, y, z, w), lp;", "x y z w"),
    ("ring S=0,(x(1..4)),Dp;", "x(1) x(2) x(3) x(4)"),
    ("ring A = (0,t), (a,b,c), (dp(2), lp);", "a b c"),
    ("ring B = QQ, (x1,x2,xx),\n  dp;", "x1 x2 xx"),
    ("ring W = 0,(x,y,z),wp(1,2,3);", "x y z"),
    ("int size3 = 3;\nring C = 7,(u(1..size3)),dp;", "u(1) u(2) u(3)"),
];

const RULES: &[(&str, &[&str])] = &[
    (
        "start",
        &[
            "",
            "// An example; see (1.2)\nLIB \"inout.lib\";",
            "/* ideal J = x;\n */ option(redSB);",
        ],
    ),
    ("power", &["$var$", "$var$", "$var$^$number$", "$var$**2", "var(2)"]),
    (
        "monomial",
        &[
            "$power$",
            "$power$*$power$",
            "$power$ * $power$*$var$",
            "($var$*$var$)^2",
            "$old:monomial$",
            "$old:monomial$*$var$",
            "$short$",
        ],
    ),
    ("short", &["$letter$2", "$letter$$letter$", "$letter$3$letter$2", "$letter$2$letter$^2"]),
    (
        "monomials",
        &[
            "$monomial$",
            "$monomial$, $monomial$",
            "$monomial$,$monomial$,$monomial$",
            "$monomial$, // first\n  $monomial$",
        ],
    ),
    (
        "atom",
        &["$old:ideal$", "$old:ideal$", "ideal($monomials$)", "ideal($monomials$)", "maxideal(2)"],
    ),
    (
        "ideal",
        &[
            "$atom$",
            "$atom$ + $atom$",
            "$atom$*$atom$",
            "$atom$^2",
            "$atom$ + $atom$ * $atom$",
            "$var$ * $atom$",
            "intersect($atom$, $atom$)",
            "intersect($atom$, $atom$, $atom$)",
            "quotient($ideal$, $atom$)",
            "quotient($atom$, $var$)",
            "radical($ideal$)",
            "std($ideal$)",
            "groebner($ideal$)",
            "interred($ideal$)",
            "($ideal$) +\n  $atom$",
        ],
    ),
    ("value", &["$ideal$", "$ideal$", "$monomials$", "$old:ideal$, $monomials$"]),
    ("end", &[";", ";", "; // done", " ;"]),
    (
        "helper",
        &[
            "int $new:number$ = 2$end$",
            "int $new:number$ = 5 - 2$end$",
            "$again:number$ = 1$end$",
            "poly $new:monomial$ = $monomial$$end$",
        ],
    ),
    (
        "object",
        &[
            "ideal $new:ideal$ = $value$$end$",
            "ideal $new:ideal$=$monomials$$end$",
            "def $new:ideal$ = $ideal$$end$",
            "$again:ideal$ = $value$$end$",
        ],
    ),
    (
        "use",
        &[
            "proc $own$(ideal own) { return(own^2); }",
            "$last:ideal$;",
            "print(betti(mres($old:ideal$, 0)), \"betti\");",
            "dim(std($old:ideal$));",
            "option(redTail);",
            "resolution F = mres($old:ideal$, 0);",
            "\"generators:\"; size($old:ideal$);",
            "short = 0;",
            "basering;",
            "list parts = minAssGTZ($old:ideal$);",
            "int height = nvars(basering) - dim(std($old:ideal$));",
        ],
    ),
    (
        "unusual",
        &[
            "for (int i = 1; i <= 2; i++) { $last:ideal$ = $last:ideal$ * $var$; }",
            "if (size($last:ideal$) > 1) { $last:ideal$ = radical($last:ideal$); }",
            "$last:ideal$[1] = $monomial$;",
            "$last:ideal$[size($last:ideal$) + 1] = $var$;",
            "ideal $new:ideal$ = ($var$, $var$)^2;",
            "ideal $new:ideal$ = ($var$, $var$)*$var$;",
            "ideal $new:ideal$ = $old:ideal$[1];",
            "ideal $new:ideal$ = sat($old:ideal$, $atom$)[1];",
            "ideal $new:ideal$ = subst($old:ideal$, $var$, 1);",
            "ideal $new:ideal$ = $monomial$ / $var$, $monomial$;",
            "ideal $new:ideal$ = $old:ideal$ + $var$;",
            "ideal $new:ideal$;",
            "ideal $new:ideal$ = $old:ideal$ : $atom$;",
            "execute(\"$last:ideal$ = $var$;\");",
        ],
    ),
    ("name", &["grow", "printBetti", "facesOf", "cycle", "dimOf"]),
    (
        "function",
        &[
            "proc $own$(ideal own) { return(own^2); }\nideal $new:ideal$ = $own$($old:ideal$);",
            "proc $own$() { ideal $last:ideal$ = $var$; export($last:ideal$); }\n$own$();",
            "proc $own$(ideal own) { own = own^2; return(0); }\n$own$($last:ideal$);",
            "proc $own$(ideal own) { return(size(own)); }\nint count = $own$($old:ideal$);",
        ],
    ),
    ("finish", &["", "// the end"]),
];
