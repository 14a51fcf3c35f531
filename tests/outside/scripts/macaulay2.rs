//! Scripts of Macaulay2.

use itertools::Itertools;

use super::generator::Grammar;
use super::system::System;
use crate::programs;

pub const SYSTEM: System = System {
    grammar: Grammar { rings: RINGS, rules: RULES },
    prelude: r#"needsPackage "SimplicialComplexes"; needsPackage "EdgeIdeals";
        show := (index, name) -> (
            object := value name;
            isOne := instance(object, Ideal);
            rows := if isOne then flatten entries gens monomialIdeal object else facets object;
            print concatenate("@|", index, "|", name, if isOne then "|ideal|" else "|complex|",
                between(" ", toString \ gens ring object), "|", toString flatten(exponents \ rows)));"#,
    call: |index, path, names| {
        let shown = names.iter().map(|name| format!("show(\"{index}\", \"{name}\")")).join("; ");
        format!("try (load {path:?}; {shown}); clearAll();")
    },
    start: programs::macaulay2,
};

const RINGS: &[(&str, &str)] = &[
    ("R = QQ[x,y,z]", "x y z"),
    ("R = QQ[a..d];", "a b c d"),
    ("S = ZZ/32003[p, q, r]", "p q r"),
    ("kk = ZZ/101; S = kk[u_1..u_4]", "u_1 u_2 u_3 u_4"),
    ("R = QQ[w_0..w_2, t, MonomialOrder => Lex];", "w_0 w_1 w_2 t"),
    ("T = QQ[x1, x2, xx, y]", "x1 x2 xx y"),
    ("S = QQ[v_(1,1)..v_(2,2)]", "v_(1,1) v_(1,2) v_(2,1) v_(2,2)"),
    ("size3 = 3\nR = QQ[e_1..e_size3]", "e_1 e_2 e_3"),
    ("R = QQ[x,y,z, Degrees => {1,2,3}]", "x y z"),
    ("R = QQ[vars(0..3)]", "a b c d"),
];

const RULES: &[(&str, &[&str])] = &[
    (
        "start",
        &[
            "needsPackage \"SimplicialComplexes\"\nneedsPackage \"EdgeIdeals\"",
            "-- An example; see (1.2)\nneedsPackage(\"EdgeIdeals\");",
            "-* several\nlines, with I = ideal(x) *-\nneedsPackage \"EdgeIdeals\"",
        ],
    ),
    (
        "monomials",
        &[
            "$monomial$",
            "$monomial$, $monomial$",
            "$monomial$,$monomial$,$monomial$",
            "$monomial$, -- first\n  $monomial$",
        ],
    ),
    (
        "listed",
        &[
            "ideal($monomials$)",
            "monomialIdeal($monomials$)",
            "ideal {$monomials$}",
            "monomialIdeal {$monomials$}",
            "ideal matrix {{$monomials$}}",
            "ideal $old:list$",
            "monomialIdeal($old:list$)",
            "ideal($var$)",
        ],
    ),
    ("atom", &["$old:ideal$", "$old:ideal$", "($listed$)", "ideal($monomials$)"]),
    (
        "ideal",
        &[
            "$listed$",
            "$listed$",
            "$atom$",
            "$atom$ + $atom$",
            "$atom$*$atom$",
            "$atom$^2",
            "$atom$ + $atom$ * $atom$",
            "$var$ * $atom$",
            "intersect($atom$, $atom$)",
            "intersect {$atom$, $atom$, $atom$}",
            "$atom$ : $atom$",
            "$atom$ : $var$",
            "$atom$ : $atom$ + $atom$",
            "quotient($atom$, $atom$)",
            "saturate($atom$, $atom$)",
            "saturate($atom$, $var$)",
            "saturate $atom$",
            "radical $atom$",
            "radical($ideal$)",
            "trim($ideal$)",
            "dual monomialIdeal($ideal$)",
            "radical $atom$ + $atom$",
            "trim $atom$^2",
            "($ideal$) +\n  $atom$",
            "edgeIdeal $old:graph$",
            "coverIdeal($old:graph$)",
        ],
    ),
    ("end", &["", "", ";", " -- done", ";--x"]),
    (
        "helper",
        &[
            "$new:number$ = 2$end$",
            "$new:number$ = 5 - 2$end$",
            "$again:number$ = 1$end$",
            "$new:monomial$ = $monomial$$end$",
            "$new:list$ = {$monomials$}$end$",
            "$new:graph$ = graph {{$#0$, $#1$}, {$#1$, $#2$}}$end$",
            "$new:graph$ = graph({$#0$*$#2$, $#1$*$#2$})$end$",
        ],
    ),
    ("squarefree", &["$#0$*$#1$", "$#1$*$#2$", "$#0$*$#2$", "$#0$*$#1$*$#2$", "$var$"]),
    (
        "object",
        &[
            "$new:ideal$ = $ideal$$end$",
            "$new:ideal$ = $ideal$$end$",
            "$new:ideal$=$listed$$end$",
            "$again:ideal$ = $ideal$$end$",
            "$new:complex$ = simplicialComplex {$squarefree$, $squarefree$}$end$",
            "$new:complex$ = simplicialComplex monomialIdeal($squarefree$, $squarefree$)$end$",
            "$new:complex$ = dual $old:complex$$end$",
            "$new:ideal$ = monomialIdeal $old:complex$$end$",
        ],
    ),
    (
        "use",
        &[
            "$own$ = A -> A^2",
            "betti res $old:ideal$",
            "print $old:ideal$",
            "codim $old:ideal$, dim $old:ideal$",
            "gbTrace = 0",
            "C = res($old:ideal$, LengthLimit => 2);",
            "<< \"generators: \" << numgens $old:ideal$ << endl;",
            "$old:ideal$ == $old:ideal$",
            "fVector $old:complex$",
            "scan(3, i -> print i)",
            "hs = hilbertSeries $old:ideal$;",
            "assert(#flatten entries gens $old:ideal$ >= 0)",
        ],
    ),
    (
        "unusual",
        &[
            "for i from 1 to 2 do $last:ideal$ = $last:ideal$ * ideal($var$)",
            "scan({$var$}, m -> $last:ideal$ = $last:ideal$ + ideal(m))",
            "if numgens $last:ideal$ > 1 then $last:ideal$ = radical $last:ideal$",
            "grow = () -> ($last:ideal$ = $last:ideal$^2)\ngrow()",
            "$new:ideal$ = ideal apply(gens ring $last:ideal$, m -> m^2)",
            "$new:ideal$ = ideal(($monomial$) // $var$, $monomial$)",
            "$new:ideal$ = ideal({$monomial$, $monomial$}#1)",
            "$new:ideal$ = ideal $var$^2",
            "$new:ideal$ = $old:ideal$^[2]",
            "$new:ideal$ = ideal($old:ideal$_0)",
            "$new:ideal$ = sub($old:ideal$, $var$ => 1)",
            "$new:ideal$ = dual(monomialIdeal($var$^2), {3,3,3})",
            "($last:ideal$, other) = (ideal($var$), 1)",
            "value \"$last:ideal$ = ideal($var$)\"",
            "$last:ideal$ = trim $last:ideal$; ($last:ideal$ = ideal($var$); 1)",
        ],
    ),
    ("name", &["grow", "printBetti", "facesOf", "petersen", "dimOf"]),
    (
        "function",
        &[
            "$own$ = A -> A^2\n$new:ideal$ = $own$ $old:ideal$",
            "$own$ = A -> ($last:ideal$ = A^2; 0)\n$own$($old:ideal$)",
            "$own$ = A -> ($last:ideal$ := A^2; dim A)\n$own$ $old:ideal$",
            "$own$ = k -> $last:ideal$ = ideal($var$^k)\nscan({2}, $own$)",
            "$own$ = () -> $last:ideal$ = ideal($var$)\nouter = () -> $own$()\nouter()",
            "$own$ = () -> $last:ideal$ = ideal($var$)\nalias = $own$\nprint alias()",
            "$own$ = method()\n$own$ Ideal := A -> $last:ideal$ = A^2\n$own$ $old:ideal$",
            "$own$ = () -> $last:complex$ = simplicialComplex {$var$}\n$own$()",
        ],
    ),
    ("finish", &["", "", "", "end\nJ = ideal($var$)", "end--\nrestart\nload \"this.m2\""]),
];
