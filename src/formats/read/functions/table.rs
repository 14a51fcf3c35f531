//! Every function, each declared once. To add a function or a column, add its row here, and its
//! name to the manual.

use super::Invariant as I;
use super::Trait::{Coefficients, Degrees, Field, Timed, Yields};
use super::{About, Body, Function, Gives, Parameter, Quantity, certificates};
use crate::constructions::families::{self, Family};
use crate::constructions::poset::Shape;
use crate::formats::read::exact;
use crate::formats::write::tables::Cell;
use crate::{Core, Depolarization, Object};

/// Declares [`FUNCTIONS`]. A row has the name and the arguments, their kinds, the type of the value,
/// the meaning and the computation, and may end in the function that gives a certificate. A quantity
/// has its two headings in place of the arguments, and its traits in place of their kinds.
macro_rules! functions {
    (
        |$a:ident, $x:ident, $p:ident|
        $(constructions, reserved: $is_reserved:literal {$(
            $name:literal $arguments:literal [$($kind:ident),*] $gives:ident $meaning:literal => $value:expr;
        )*})*
        arithmetic {$(
            $of_numbers:literal $numbers:literal [$($number:ident),*] $result:literal => $arithmetic:expr;
        )*}
        relations {$(
            $relation:literal $related:literal [$($side:ident),*] $test:literal => $holds:expr $(, $proof:ident)?;
        )*}
        $(quantities of $about:ident $argument:literal {$(
            $column:literal $heading:literal $latex:literal [$($trait:expr),*] $type:ident $says:literal
                => $cell:expr $(, $witness:ident)?;
        )*})*
    ) => {
        &[
            $($(functions!(@row $name $arguments [$($kind),*] $gives $meaning $is_reserved,
                Body::Construction(|$a, $p| {
                    let _ = $a;
                    $value.map(Object::from)
                })
            ),)*)*
            $(functions!(@row $of_numbers $numbers [$($number),*] Number $result false,
                Body::Arithmetic($arithmetic)
            ),)*
            $(functions!(@row $relation $related [$($side),*] Truth $test false,
                Body::Relation(|$a, $p| $holds) $(, $proof)?
            ),)*
            $($(functions!(@row $column $argument [Either] $type $says false,
                Body::Quantity(Quantity {
                    heading: $heading,
                    latex: $latex,
                    about: About::$about,
                    traits: &[$($trait),*],
                    value: |$x, $p| $p.check().and_then(|()| $cell.map(Cell::from)),
                }) $(, $witness)?
            ),)*)*
        ]
    };
    (@row $name:literal $arguments:literal [$($kind:ident),*] $gives:ident $meaning:literal
        $is_reserved:literal, $body:expr $(, $certify:ident)?) => {
        Function {
            name: $name,
            signature: concat!($name, $arguments),
            meaning: $meaning,
            takes: &[$(Parameter::$kind),*],
            gives: Gives::$gives,
            body: $body,
            certify: functions!(@certify $($certify)?),
            is_reserved: $is_reserved,
        }
    };
    (@certify) => { None };
    (@certify $certify:ident) => { Some(certificates::$certify) };
}

/// For a complex, I is the ideal P of the complements of its facets, as in the subcommands.
pub(crate) static FUNCTIONS: &[Function] = functions! { |a, x, p|
    constructions, reserved: true {
        "intersect" "(A, B, …)" [Either, More] Same "the intersection of ideals, or of complexes"
            => a.intersection(p);
        "saturate" "(I, J)" [Ideal, Ideal] Ideal "the union of I : J, I : J², …"
            => a.ideal(0)?.saturation(a.ideal(1)?, p);
        "radical" "(I)" [Ideal] Ideal "the ideal of the supports of the generators"
            => a.ideal(0)?.radical(p);
        "symbolic_power" "(I, k)" [Ideal, Number] Ideal
            "the k-th symbolic power, over all associated primes"
            => a.ideal(0)?.symbolic_power(a.count(0)?, p);
        "dual" "(X)" [Either] Same "the Alexander dual of an ideal or a complex" => a.dual(p);
        "polarize" "(X)" [Either] Ideal "the squarefree ideal of an ideal or a complex"
            => a.polarized(0, p);
        "depolarize" "(X)" [Either] Ideal "a depolarization in the fewest variables"
            => Depolarization::fewest_variables(a.objects[0].clone(), p)?.ideal(p);
        "stanley_reisner" "(X)" [Either] Opposite "the ideal of a complex, or the complex of an ideal"
            => a.stanley_reisner(p);
        "koszul" "(I)" [Either] Complex "the Koszul complex at the lcm" => a.koszul(p);
        "core" "(X)" [Either] Complex "the complex that is left when no vertex is dominated"
            => Core::of(&a.objects[0], p).map(|core| core.complex);
        "edge_ideal" "(G)" [Complex] Ideal "the ideal of the edges of a graph; vertex 3 is x3"
            => a.complex(0)?.edge_ideal(p);
        "facet_ideal" "(D)" [Complex] Ideal "the ideal of all facets, single vertices too"
            => a.complex(0)?.facet_ideal(p);
        "cover_ideal" "(G)" [Complex] Ideal "the ideal of the minimal vertex covers"
            => a.complex(0)?.cover_ideal(p);
        "max_power" "(n, k)" [Number, Number] Ideal "the k-th power of the ideal of n variables"
            => Family::MaxPower { n: a.count(0)?, k: a.count(1)? }.ideal(p);
        "pure_powers" "(n, k)" [Number, Number] Ideal "the ideal of the k-th powers of n variables"
            => Family::PurePowers { n: a.count(0)?, k: a.count(1)? }.ideal(p);
        "layered" "(n)" [Number] Ideal "powers of the products of up to n/2 variables"
            => Family::Layered { n: a.count(0)? }.ideal(p);
        "lex_quadrics" "(n)" [Number] Ideal "the degree-lex initial ideal of n generic quadrics"
            => Family::LexQuadrics { n: a.count(0)? }.ideal(p);
        "random_ideal" "(variables, generators, top, seed)" [Number, Number, Number, Number] Ideal
            "random monomials with exponents up to top"
            => families::random_ideal(a.count(0)?, a.count(1)?, a.count(2)?, a.count(3)?, p);
        "link" "(D, F)" [Complex, Vertices] Complex "the faces that miss F and make a face with it"
            => a.complex(0)?.link(&a.vertices, p);
        "star" "(D, F)" [Complex, Vertices] Complex "the facets that contain the face F"
            => a.complex(0)?.star(&a.vertices, p);
        "deletion" "(D, F)" [Complex, Vertices] Complex "the faces that do not contain the face F"
            => a.complex(0)?.deletion(&a.vertices, p);
        "induced" "(D, W)" [Complex, Vertices] Complex "the faces within the vertices W"
            => a.complex(0)?.induced_subcomplex(&a.vertices, p);
        "skeleton" "(D, k)" [Complex, Number] Complex "the faces up to dimension k"
            => a.complex(0)?.skeleton(a.numbers[0], p);
        "join" "(D, E)" [Complex, Complex] Complex "the join; vertices that clash are renamed"
            => a.complex(0)?.join(a.complex(1)?, p);
        "cone" "(D)" [Complex] Complex "the join with a point" => a.complex(0)?.cone(p);
        "suspension" "(D)" [Complex] Complex "the join with two points" => a.complex(0)?.suspension(p);
        "subdivision" "(D)" [Complex] Complex "the barycentric subdivision"
            => a.complex(0)?.subdivision(p);
        "clique_complex" "(G)" [Complex] Complex "the cliques of a graph"
            => a.complex(0)?.clique_complex(p);
        "independence_complex" "(G)" [Complex] Complex "the independent sets of a graph"
            => a.complex(0)?.independence_complex(p);
        "complement" "(G)" [Complex] Complex "the graph of the missing edges"
            => a.complex(0)?.complement(p);
        "cycle" "(n)" [Number] Complex "the cycle on n vertices" => families::cycle(a.count(0)?, p);
        "path" "(n)" [Number] Complex "the path on n vertices" => families::path(a.count(0)?, p);
        "complete" "(n)" [Number] Complex "the complete graph on n vertices"
            => families::complete(a.count(0)?, p);
        "bipartite" "(m, n)" [Number, Number] Complex "the complete bipartite graph"
            => families::bipartite(a.count(0)?, a.count(1)?, p);
        "grid" "(m, n)" [Number, Number] Complex "the grid graph of m by n vertices"
            => families::grid(a.count(0)?, a.count(1)?, p);
        "petersen" "()" [] Complex "the Petersen graph" => families::petersen(p);
        "simplex" "(d)" [Number] Complex "the d-simplex" => families::simplex(a.numbers[0], p);
        "sphere" "(d)" [Number] Complex "the boundary of the (d+1)-simplex"
            => families::sphere(a.numbers[0], p);
        "cross_polytope" "(d)" [Number] Complex "the boundary of the d-dimensional cross-polytope"
            => families::cross_polytope(a.count(0)?, p);
        "chessboard" "(m, n)" [Number, Number] Complex
            "the placings of rooks that do not attack each other"
            => families::chessboard(a.count(0)?, a.count(1)?, p);
        "matching" "(n)" [Number] Complex "the matchings of the complete graph on n vertices"
            => families::matching(a.count(0)?, p);
        "random_complex" "(vertices, facets, size, seed)" [Number, Number, Number, Number] Complex
            "random facets of the given size"
            => families::random_complex(a.count(0)?, a.count(1)?, a.count(2)?, a.count(3)?, p);
    }
    constructions, reserved: false {
        "path_ideal" "(G, t)" [Complex, Number] Ideal "the ideal of the paths on t vertices"
            => a.complex(0)?.path_ideal(a.count(0)?, p);
        "pure_skeleton" "(D, k)" [Complex, Number] Complex "the complex of the faces of dimension k"
            => a.complex(0)?.pure_skeleton(a.numbers[0], p);
        "neighborhood_complex" "(G)" [Complex] Complex "the sets of vertices with a common neighbour"
            => a.complex(0)?.neighborhood_complex(p);
        "union" "(D, E, …)" [Complex, More] Complex "the faces of any of the complexes"
            => a.complex(0)?.union(a.complex(1)?, p);
    }
    arithmetic {
        "floor" "(a)" [Number] "a number, rounded down" => |a| Ok(exact::floor(&a[0]));
        "ceil" "(a)" [Number] "a number, rounded up" => |a| Ok(exact::ceil(&a[0]));
        "min" "(a, b, …)" [Number, More] "the least of some numbers"
            => |a| Ok(a.iter().min_by(|a, b| a.compare(b)).cloned().into());
        "max" "(a, b, …)" [Number, More] "the greatest of some numbers"
            => |a| Ok(a.iter().max_by(|a, b| a.compare(b)).cloned().into());
        "mod" "(a, b)" [Number, Number] "the remainder of a divided by b, with the sign of b"
            => |a| exact::remainder(&a[0], &a[1]);
    }
    relations {
        "contains" "(I, J)" [Ideal, Ideal] "whether J lies in I"
            => a.ideal(0)?.contains_ideal(a.ideal(1)?, p);
        "isomorphic" "(A, B)" [Either, Either]
            "whether they are equal after renaming the variables or vertices that occur"
            => Ok(a.objects[0].isomorphism(&a.objects[1], p)?.is_some()), isomorphic;
        "copolar" "(I, J)" [Either, Either] "whether their polarizations are isomorphic"
            => Ok(a.polarized(0, p)?.isomorphism(&a.polarized(1, p)?, p)?.is_some()), copolar;
    }
    quantities of Ideal "(I)" {
        "variables" "vars" r"\mathrm{variables}" [] Number "the number of variables of I"
            => Ok(x.given.names().len());
        "generators" "#I" r"\#I" [] Number "the number of minimal generators of I" => x.size(p);
        "initial_degree" "indeg" r"\mathrm{indeg}" [] Number "the least degree of a generator of I"
            => x.initial_degree(p);
        "polarized_variables" "vars P" r"\mathrm{variables}(P)" [] Number "the number of variables of P"
            => Ok(x.given.ground_size() as i64);
        "width" "width" r"\mathrm{width}" [] Number
            "the width of the support poset: the fewest variables of a J"
            => Shape::of(x.object(p)?, p).map(|shape| shape.width as i64);
        "dual" "#I^∨" r"\#I^\vee" [] Number "the number of generators of the dual of I"
            => x.dual_size(p);
        "polarized_dual" "#P^∨" r"\#P^\vee" [] Number "the number of generators of the dual of P"
            => x.polarized_dual_size(p);
        "associated_primes" "#Ass" r"\#\mathrm{Ass}" [] Number "the number of associated primes of I"
            => x.associated_primes(p);
        "height" "height" r"\mathrm{ht}" [] Number "the height of I" => x.of_ring(I::Height, p);
        "dimension" "dim" r"\dim" [] Number "the dimension of a complex; for an ideal, that of R/I"
            => x.dimension(p);
        "krull_dimension" "dim R/I" r"\dim R/I" [] Number "the dimension of R/I, for a complex too"
            => x.of_ring(I::Dimension, p);
        "multiplicity" "e R/I" r"e(R/I)" [Degrees] Number "the multiplicity, or degree, of R/I"
            => x.of_ring(I::Multiplicity, p);
    }
    quantities of Ring "(I)" {
        "depth" "depth R/I" r"\mathrm{depth}(R/I)" [Field] Number "the depth of R/I"
            => x.of_ring(I::Depth, p);
        "projective_dimension" "pd R/I" r"\mathrm{pd}(R/I)" [Field] Number
            "the projective dimension of R/I" => x.of_ring(I::ProjectiveDimension, p);
        "regularity" "reg R/I" r"\mathrm{reg}(R/I)" [Field, Degrees] Number "the regularity of R/I"
            => x.of_ring(I::Regularity, p);
        "resolution_size" "sizeRes" r"\mathrm{sizeRes}(I)" [Field, Degrees] Number
            "the sum of the Betti numbers of I" => x.resolution_size(x.ring(), p);
        "linear_quotients" "lin. quotients" r"\mathrm{linear\ quotients}" [] Truth
            "whether I has linear quotients in some order of its generators"
            => x.ideal(p)?.linear_quotients(p).map(|order| order.is_some()), linear_quotients;
        "linear_resolution" "linear" r"\mathrm{linear}" [Field, Degrees] Truth
            "whether I has a linear resolution" => x.of_ring(I::LinearResolution, p);
        "unmixed" "unmixed" r"\mathrm{unmixed}" [] Truth
            "whether all associated primes of I have one height"
            => x.of_proper_ideal(p, |ideal| ideal.is_unmixed(p));
        "cohen_macaulay" "CM R/I" r"\mathrm{CM}" [Field] Truth "whether R/I is Cohen–Macaulay"
            => x.of_ring(I::CohenMacaulay, p);
        "sequentially_cohen_macaulay" "seq. CM R/I" r"\mathrm{seq.\ CM}" [Field] Truth
            "whether R/I is sequentially Cohen–Macaulay"
            => x.of_proper_ideal(p, |ideal| ideal.is_sequentially_cohen_macaulay(x.field(), p));
        "gorenstein" "Gor R/I" r"\mathrm{Gorenstein}" [Field] Truth "whether R/I is Gorenstein"
            => x.of_ring(I::Gorenstein, p);
    }
    quantities of Complex "(D)" {
        "vertices" "vertices" r"\mathrm{vertices}" [] Number "the size of the ground set of Δ"
            => Ok(x.given.ground_size() as i64);
        "facets" "facets" r"\mathrm{facets}" [] Number "the number of facets of Δ" => x.size(p);
        "fvector" "f-vector" r"f" [] Summary "the f-vector of Δ, from the empty face up"
            => x.faces(p).map(Cell::FVector);
        "euler" "χ\u{303}" r"\widetilde\chi" [] Number "the reduced Euler characteristic of Δ"
            => x.faces(p).map(|faces| Cell::Count(faces.reduced_euler_characteristic()));
        "homology" "homology" r"\widetilde{H}_*" [Coefficients] Summary "the reduced homology of Δ"
            => x.given.homology(x.over, p).map(|homology| Cell::Homology(homology.into()));
        "core_vertices" "core" r"\mathrm{core}" [] Number "the number of vertices of the core of Δ"
            => Core::of(x.object(p)?, p).map(|core| core.complex.vertices().len());
        "shellable" "shellable" r"\mathrm{shellable}" [] Truth
            "whether Δ is shellable; it need not be pure"
            => x.complex(p)?.shelling(p).map(|order| order.is_some()), shellable;
        "vertex_decomposable" "vertex dec." r"\mathrm{vertex\ decomposable}" [] Truth
            "whether Δ is vertex decomposable; it need not be pure"
            => x.complex(p)?.is_vertex_decomposable(p), vertex_decomposable;
        "pure" "pure" r"\mathrm{pure}" [] Truth "whether all facets of Δ have one dimension"
            => x.complex(p).map(|complex| complex.is_pure());
        "flag" "flag" r"\mathrm{flag}" [] Truth "whether Δ is the clique complex of its graph"
            => x.complex(p)?.is_flag(p);
        "pseudomanifold" "pseudomanifold" r"\mathrm{pseudomanifold}" [] Truth
            "whether Δ is a pseudomanifold without boundary" => x.complex(p)?.is_pseudomanifold(p);
        "homology_manifold" "manifold" r"\mathrm{homology\ manifold}" [Coefficients] Truth
            "whether Δ is a closed homology manifold"
            => x.complex(p)?.is_homology_manifold(x.over, p), manifold;

        "sr_dimension" "dim k[Δ]" r"\dim k[\Delta]" [] Number
            "the dimension of the Stanley–Reisner ring k[Δ]" => x.of_face_ring(I::Dimension, p);
        "sr_multiplicity" "e k[Δ]" r"e(k[\Delta])" [Degrees] Number "the multiplicity of k[Δ]"
            => x.of_face_ring(I::Multiplicity, p);
        "sr_depth" "depth k[Δ]" r"\mathrm{depth}\,k[\Delta]" [Field] Number "the depth of k[Δ]"
            => x.of_face_ring(I::Depth, p);
        "sr_projective_dimension" "pd k[Δ]" r"\mathrm{pd}\,k[\Delta]" [Field] Number
            "the projective dimension of k[Δ]" => x.of_face_ring(I::ProjectiveDimension, p);
        "sr_regularity" "reg k[Δ]" r"\mathrm{reg}\,k[\Delta]" [Field, Degrees] Number
            "the regularity of k[Δ]" => x.of_face_ring(I::Regularity, p);
        "sr_resolution_size" "sizeRes k[Δ]" r"\mathrm{sizeRes}\,I_\Delta" [Field, Degrees] Number
            "the sum of the Betti numbers of the Stanley–Reisner ideal"
            => x.resolution_size(x.face_ring(p)?, p);
        "sr_cohen_macaulay" "CM k[Δ]" r"k[\Delta]\ \mathrm{CM}" [Field] Truth
            "whether k[Δ] is Cohen–Macaulay" => x.of_face_ring(I::CohenMacaulay, p), cohen_macaulay;
        "sr_sequentially_cohen_macaulay" "seq. CM k[Δ]" r"k[\Delta]\ \mathrm{seq.\ CM}" [Field] Truth
            "whether k[Δ] is sequentially Cohen–Macaulay"
            => x.complex(p)?.is_sequentially_cohen_macaulay(x.field(), p), sequential;
        "sr_gorenstein" "Gor k[Δ]" r"k[\Delta]\ \mathrm{Gorenstein}" [Field] Truth
            "whether k[Δ] is Gorenstein" => x.of_face_ring(I::Gorenstein, p);
        "sr_linear_resolution" "linear k[Δ]" r"I_\Delta\ \mathrm{linear}" [Field, Degrees] Truth
            "whether the Stanley–Reisner ideal has a linear resolution"
            => x.of_face_ring(I::LinearResolution, p);
    }
    quantities of Graph "(G)" {
        "connected" "connected" r"\mathrm{connected}" [] Truth "whether the graph is connected"
            => x.graph(p).map(|graph| graph.is_connected());
        "chordal" "chordal" r"\mathrm{chordal}" [] Truth
            "whether each cycle of more than three vertices has a chord" => x.graph(p)?.is_chordal(p);
        "matching_number" "matching" r"\mathrm{matching}" [] Number
            "the most edges of which no two meet" => x.graph(p)?.matching_number(p);
        "induced_matching_number" "ind. matching" r"\mathrm{induced\ matching}" [] Number
            "the most edges of which no two meet or are joined by an edge"
            => x.graph(p)?.induced_matching_number(p);
        "chromatic_number" "colours" r"\chi" [] Number
            "the fewest colours with which no edge has one at both ends"
            => x.graph(p)?.chromatic_number(p);
    }
    quantities of Ideal "(X)" {
        "object" "object" r"\mathrm{object}" [] Text "the text of the object, which reads back"
            => x.text(p);
        "dual_seconds" "t(I^∨)" r"t(I^\vee)" [Timed, Yields("dual")] Number
            "the seconds to count the dual of I" => x.time_dual(p);
        "polarized_dual_seconds" "t(P^∨)" r"t(P^\vee)" [Timed, Yields("polarized_dual")] Number
            "the seconds to count the dual of P, which is depolarized first" => x.time_polarized_dual(p);
    }
    quantities of Ring "(X)" {
        "betti_seconds" "t(β I)" r"t(\beta(I))" [Timed, Yields("resolution_size"), Field, Degrees] Number
            "the seconds for the Betti numbers of I" => x.time_betti(p);
        "polarized_betti_seconds" "t(β P)" r"t(\beta(P))" [Timed, Field, Degrees] Number
            "the seconds for the Betti numbers of P, which is depolarized first"
            => x.time_polarized_betti(p);
    }
};
