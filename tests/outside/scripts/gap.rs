//! Scripts of GAP.

use super::generator::Grammar;
use super::system::System;
use crate::programs;

pub const SYSTEM: System = System {
    grammar: Grammar { rings: RINGS, rules: RULES },
    // Debian has no simpcomp, so its constructors are stood in for; GAP evaluates their arguments.
    prelude: r#"SC := facets -> rec(facets := StructuralCopy(facets));; SCFromFacets := SC;;
        SCHomology := Ignore;; SCFVector := Ignore;;
        PrintObject := function(index, name)
            local object, names, rows, kind;
            object := ValueGlobal(name);
            if IsRecord(object) then object := object.facets; fi;
            if IsList(object) then
                kind := "complex"; names := Union(object);
                rows := List(object, face -> List(names, v -> Number(face, w -> v = w)));
            else
                kind := "ideal"; names := IndeterminatesOfPolynomialRing(LeftActingRingOfIdeal(object));
                rows := List(GeneratorsOfIdeal(object), m -> List(names, v -> DegreeIndeterminate(m, v)));
            fi;
            Print("\n@|", index, "|", name, "|", kind, "|", JoinStringsWithSeparator(List(names, String), " "),
                "|", String(List(rows, row -> List(row))), "\n");
        end;;
        Run := function(index, path, names)
            local name;
            Read(path);
            for name in names do PrintObject(index, name); UnbindGlobal(name); od;
        end;;"#,
    call: |index, path, names| format!("Run({index}, {path:?}, {names:?});"),
    start: programs::gap,
};

const RINGS: &[(&str, &str)] = &[
    (
        "R := PolynomialRing(Rationals, [\"x\", \"y\", \"z\"]);;\nAssignGeneratorVariables(R);;",
        "x y z",
    ),
    (
        "R := PolynomialRing(GF(5), [\"a\",\"b\",\"c\",\"d\"]); AssignGeneratorVariables(R);",
        "a b c d",
    ),
    (
        "R := PolynomialRing(Rationals, [\"p\", \"q\"]);;\nvs := IndeterminatesOfPolynomialRing(R);;\np := vs[1];; q := vs[2];;",
        "p q",
    ),
    (
        "s := Indeterminate(Rationals, \"s\");; t := X(Rationals, \"t\");;\nR := PolynomialRing(Rationals, [s, t]);;",
        "s t",
    ),
];

const RULES: &[(&str, &[&str])] = &[
    ("start", &["", "# An example; see [1]", "LoadPackage(\"GAPDoc\");"]),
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
        "ideal",
        &[
            "Ideal(R, [$monomials$])",
            "Ideal( R, [ $monomials$ ] )",
            "Ideal(R, $old:list$)",
            "$old:ideal$",
            "$old:ideal$ + $old:ideal$",
        ],
    ),
    ("low", &["1", "2", "3"]),
    ("high", &["4", "5", "10"]),
    (
        "face",
        &["[$low$,$high$]", "[ $high$, $low$, 7 ]", "[$low$..4]", "[$high$]", "[$old:number$, 6]"],
    ),
    ("faces", &["[$face$, $face$]", "[ $face$,\n  $face$, $face$ ]", "[$face$]"]),
    ("end", &[";", ";;", ";; # done"]),
    (
        "helper",
        &[
            "$new:number$ := 2$end$",
            "$new:number$ := 5 - 2$end$",
            "$again:number$ := 1$end$",
            "$new:monomial$ := $monomial$$end$",
            "$new:list$ := [$monomials$]$end$",
            "$new:faces$ := $faces$$end$",
        ],
    ),
    (
        "object",
        &[
            "$new:ideal$ := $ideal$$end$",
            "$again:ideal$:=$ideal$$end$",
            "$new:complex$ := SC($faces$)$end$",
            "$new:complex$ := SCFromFacets($old:faces$)$end$",
            "$again:complex$ := SC($old:faces$)$end$",
        ],
    ),
    (
        "use",
        &[
            "$own$ := function(list) Add(list, [8, 9]); end;;",
            "Print($old:ideal$, \"\\n\");",
            "SCHomology($old:complex$);",
            "SCFVector($old:complex$);",
            "Length($old:faces$);",
            "SetInfoLevel(InfoWarning, 0);",
            "Display(GeneratorsOfIdeal($old:ideal$));",
            "count := Length(GeneratorsOfIdeal($old:ideal$));;",
        ],
    ),
    (
        "unusual",
        &[
            "Add($old:faces$, [8, 9]);\n$new:complex$ := SC($old:faces$);",
            "more := [[1, 2]];; same := more;; Add(same, [8, 9]);\n$new:complex$ := SC(more);",
            "more := [[1, 2]];; Add(more[1], 9);\n$new:complex$ := SC(more);",
            "more := [[1, 2]];; more[2] := [3];;\n$new:complex$ := SC(more);",
            "more := [[1]];; for i in [2..4] do Add(more, [1, i]); od;\n$new:complex$ := SC(more);",
            "$new:complex$ := SC(Combinations([1..4], 2));",
            "$new:complex$ := SC(Concatenation($faces$, $faces$));",
            "$new:complex$ := SC($faces$ + 1);",
            "$new:complex$ := SC([[1,3..7], [2]]);",
            "$new:complex$ := SC(List($faces$, face -> face * 2));",
            "if 1 < 2 then $last:ideal$ := Ideal(R, [$var$]); fi;",
            "change := function() $last:ideal$ := Ideal(R, [$var$]); end;;\nchange();",
            "$new:ideal$ := Ideal(R, [$monomial$, $monomial$]{[2]});",
        ],
    ),
    ("name", &["glue", "GlueFaces", "PrintFaces", "SCGlue", "IsGlued", "HomologyOf"]),
    (
        "function",
        &[
            "$own$ := function(list) Add(list, [8, 9]); end;;\nmore := $faces$;;\n$own$(more);\n$new:complex$ := SC(more);",
            "$own$ := function(list) Add(list, 9); end;;\nmore := [[1], [2]];;\nPerform(more, $own$);\n$new:complex$ := SC(more);",
            "$own$ := function(list) Add(list, 9); return 0; end;;\nmore := [[1], [2]];;\nList(more, $own$);\n$new:complex$ := SC(more);",
            "$own$ := function(list) Add(list, 9); return 0; end;;\nmore := [[1], [2]];;\nPrint($own$(more[1]));\n$new:complex$ := SC(more);",
            "$own$ := list -> list;;\nmore := $faces$;; same := $own$(more);; Add(same, [8, 9]);\n$new:complex$ := SC(more);",
            "more := $faces$;;\n$own$ := function() Add(more, [8, 9]); end;;\n$own$();\n$new:complex$ := SC(more);",
            "$own$ := list -> Length(list);;\n$own$($old:faces$);\n$new:complex$ := SC($old:faces$);",
        ],
    ),
    ("finish", &["", "# J := [[1, 2]];"]),
];
