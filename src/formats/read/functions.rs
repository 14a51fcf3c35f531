//! The functions of our own syntax. One table drives the evaluator, and the editor's completion
//! and hints.

use itertools::Itertools;

use crate::compute::dual::{
    IdealDual, Method, dual_complex, stanley_reisner_complex, stanley_reisner_ideal,
};
use crate::constructions::families::{self, Family};
use crate::constructions::koszul::koszul_complex;
use crate::{
    Core, Depolarization, Error, MonomialIdeal, Object, Polarization, Progress, Result,
    SimplicialComplex, Vertex,
};

/// The words that make an ideal of generators. They are syntax, and not in the table.
pub(crate) const CONSTRUCTORS: [&str; 4] = ["ideal", "Ideal", "monomialIdeal", "MonomialIdeal"];

/// The name under which `√I` is called, which no variable can hide.
pub(crate) const ROOT: &str = "√";

pub(super) const NEEDS_IDEAL: &str = "this is a complex, where an ideal is needed";
pub(super) const NEEDS_COMPLEX: &str = "this is an ideal, where a complex is needed";

/// A function that a text may call.
#[derive(Debug)]
pub(crate) struct Function {
    pub name: &'static str,
    /// A call with named arguments, such as `link(D, F)`.
    pub signature: &'static str,
    /// What it gives, in a few words.
    pub meaning: &'static str,
    pub(super) takes: &'static [Parameter],
    pub(super) apply: fn(&Arguments, &Progress) -> Result<Object>,
}

impl Function {
    /// The signature, with how to type its arguments.
    pub(super) fn usage(&self) -> String {
        let forms = self.takes.iter().filter_map(|parameter| match parameter {
            Parameter::Number => None,
            Parameter::Ideal | Parameter::MoreIdeals => Some("an ideal as in (x^2, xy)"),
            Parameter::Complex => Some("a complex as in {{1,2}, {2,3}}"),
            Parameter::Either => Some("an ideal as in (x^2, xy) or a complex as in {{1,2}, {2,3}}"),
            Parameter::Vertices => Some("vertices as in {1,2}"),
        });
        match forms.dedup().join(", and ") {
            forms if forms.is_empty() => self.signature.into(),
            forms => format!("{}, with {forms}", self.signature),
        }
    }
}

/// What an argument must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    Number,
    Ideal,
    /// Any number of further ideals.
    MoreIdeals,
    Complex,
    /// An ideal or a complex.
    Either,
    /// A set of vertices of the first argument.
    Vertices,
}

/// The values of a call. Numbers and objects are each counted from 0, in their order.
#[derive(Default)]
pub(crate) struct Arguments {
    pub numbers: Vec<i64>,
    pub objects: Vec<Object>,
    pub vertices: Vec<Vertex>,
}

impl Arguments {
    /// A number that must not be negative.
    fn count<T: TryFrom<i64>>(&self, index: usize) -> Result<T> {
        let number = self.numbers[index];
        let fault = if number < 0 { "negative" } else { "too large" };
        number.try_into().map_err(|_| Error::invalid(format!("the argument {number} is {fault}")))
    }

    fn ideal(&self, index: usize) -> Result<&MonomialIdeal> {
        match &self.objects[index] {
            Object::Ideal(ideal) => Ok(ideal),
            Object::Complex(_) => Err(Error::invalid(NEEDS_IDEAL)),
        }
    }

    fn complex(&self, index: usize) -> Result<&SimplicialComplex> {
        match &self.objects[index] {
            Object::Complex(complex) => Ok(complex),
            Object::Ideal(_) => Err(Error::invalid(NEEDS_COMPLEX)),
        }
    }
}

fn dual(object: &Object, progress: &Progress) -> Result<Object> {
    Ok(match object {
        Object::Ideal(ideal) => {
            IdealDual::new(ideal, None, Method::Auto, progress)?.to_ideal(progress)?.into()
        }
        Object::Complex(complex) => dual_complex(complex, progress)?.into(),
    })
}

fn stanley_reisner(object: &Object, progress: &Progress) -> Result<Object> {
    Ok(match object {
        Object::Ideal(ideal) => stanley_reisner_complex(ideal, progress)?.into(),
        Object::Complex(complex) => stanley_reisner_ideal(complex, progress)?.into(),
    })
}

fn koszul(object: &Object, progress: &Progress) -> Result<Object> {
    match object {
        Object::Ideal(ideal) => Ok(koszul_complex(ideal, &ideal.lcm(), progress)?.into()),
        // A complex is the Koszul complex of its own ideal.
        Object::Complex(_) => Ok(object.clone()),
    }
}

/// The rows of [`FUNCTIONS`]: name and arguments, their kinds, the meaning, and the computation.
macro_rules! functions {
    (|$a:ident, $p:ident| $($name:literal $arguments:literal [$($kind:ident),*] $meaning:literal => $value:expr;)*) => {
        &[$(Function {
            name: $name,
            signature: concat!($name, $arguments),
            meaning: $meaning,
            takes: &[$(Parameter::$kind),*],
            apply: |$a, $p| {
                let _ = $a;
                $value.map(Object::from)
            },
        }),*]
    };
}

/// Every function.
pub(crate) const FUNCTIONS: &[Function] = functions! { |a, p|
    "intersect" "(I, J, …)" [Ideal, MoreIdeals] "the intersection of ideals"
        => a.ideal(0)?.intersection(a.ideal(1)?, p);
    "saturate" "(I, J)" [Ideal, Ideal] "the union of I : J, I : J², …"
        => a.ideal(0)?.saturation(a.ideal(1)?, p);
    "radical" "(I)" [Ideal] "the ideal of the supports of the generators" => a.ideal(0)?.radical(p);
    "symbolic_power" "(I, k)" [Ideal, Number] "the k-th symbolic power, over all associated primes"
        => a.ideal(0)?.symbolic_power(a.count(0)?, p);
    "dual" "(X)" [Either] "the Alexander dual of an ideal or a complex" => dual(&a.objects[0], p);
    "polarize" "(X)" [Either] "the squarefree ideal of an ideal or a complex"
        => Polarization::new(a.objects[0].clone())?.ideal(p);
    "depolarize" "(X)" [Either] "a depolarization in the fewest variables"
        => Depolarization::fewest_variables(a.objects[0].clone(), p)?.ideal(p);
    "stanley_reisner" "(X)" [Either] "the ideal of a complex, or the complex of an ideal"
        => stanley_reisner(&a.objects[0], p);
    "koszul" "(I)" [Either] "the Koszul complex at the lcm" => koszul(&a.objects[0], p);
    "core" "(X)" [Either] "the complex that is left when no vertex is dominated"
        => Core::of(&a.objects[0], p).map(|core| core.complex);
    "edge_ideal" "(G)" [Complex] "the ideal of the edges of a graph; vertex 3 is x3"
        => a.complex(0)?.edge_ideal(p);
    "facet_ideal" "(D)" [Complex] "the ideal of all facets, single vertices too"
        => a.complex(0)?.facet_ideal(p);
    "cover_ideal" "(G)" [Complex] "the ideal of the minimal vertex covers"
        => a.complex(0)?.cover_ideal(p);
    "max_power" "(n, k)" [Number, Number] "the k-th power of the ideal of n variables"
        => Family::MaxPower { n: a.count(0)?, k: a.count(1)? }.ideal(p);
    "pure_powers" "(n, k)" [Number, Number] "the ideal of the k-th powers of n variables"
        => Family::PurePowers { n: a.count(0)?, k: a.count(1)? }.ideal(p);
    "layered" "(n)" [Number] "powers of the products of up to n/2 variables"
        => Family::Layered { n: a.count(0)? }.ideal(p);
    "lex_quadrics" "(n)" [Number] "the degree-lex initial ideal of n generic quadrics"
        => Family::LexQuadrics { n: a.count(0)? }.ideal(p);
    "random_ideal" "(variables, generators, top, seed)" [Number, Number, Number, Number]
        "random monomials with exponents up to top"
        => families::random_ideal(a.count(0)?, a.count(1)?, a.count(2)?, a.count(3)?, p);
    "link" "(D, F)" [Complex, Vertices] "the faces that miss F and make a face with it"
        => a.complex(0)?.link(&a.vertices, p);
    "star" "(D, F)" [Complex, Vertices] "the facets that contain the face F"
        => a.complex(0)?.star(&a.vertices, p);
    "deletion" "(D, F)" [Complex, Vertices] "the faces that do not contain the face F"
        => a.complex(0)?.deletion(&a.vertices, p);
    "induced" "(D, W)" [Complex, Vertices] "the faces within the vertices W"
        => a.complex(0)?.induced_subcomplex(&a.vertices, p);
    "skeleton" "(D, k)" [Complex, Number] "the faces up to dimension k"
        => a.complex(0)?.skeleton(a.numbers[0], p);
    "join" "(D, E)" [Complex, Complex] "the join; vertices that clash are renamed"
        => a.complex(0)?.join(a.complex(1)?, p);
    "cone" "(D)" [Complex] "the join with a point" => a.complex(0)?.cone(p);
    "suspension" "(D)" [Complex] "the join with two points" => a.complex(0)?.suspension(p);
    "subdivision" "(D)" [Complex] "the barycentric subdivision" => a.complex(0)?.subdivision(p);
    "clique_complex" "(G)" [Complex] "the cliques of a graph" => a.complex(0)?.clique_complex(p);
    "independence_complex" "(G)" [Complex] "the independent sets of a graph"
        => a.complex(0)?.independence_complex(p);
    "complement" "(G)" [Complex] "the graph of the missing edges" => a.complex(0)?.complement(p);
    "cycle" "(n)" [Number] "the cycle on n vertices" => families::cycle(a.count(0)?, p);
    "path" "(n)" [Number] "the path on n vertices" => families::path(a.count(0)?, p);
    "complete" "(n)" [Number] "the complete graph on n vertices"
        => families::complete(a.count(0)?, p);
    "bipartite" "(m, n)" [Number, Number] "the complete bipartite graph"
        => families::bipartite(a.count(0)?, a.count(1)?, p);
    "grid" "(m, n)" [Number, Number] "the grid graph of m by n vertices"
        => families::grid(a.count(0)?, a.count(1)?, p);
    "petersen" "()" [] "the Petersen graph" => families::petersen(p);
    "simplex" "(d)" [Number] "the d-simplex" => families::simplex(a.numbers[0], p);
    "sphere" "(d)" [Number] "the boundary of the (d+1)-simplex" => families::sphere(a.numbers[0], p);
    "cross_polytope" "(d)" [Number] "the boundary of the d-dimensional cross-polytope"
        => families::cross_polytope(a.count(0)?, p);
    "chessboard" "(m, n)" [Number, Number] "the placings of rooks that do not attack each other"
        => families::chessboard(a.count(0)?, a.count(1)?, p);
    "matching" "(n)" [Number] "the matchings of the complete graph on n vertices"
        => families::matching(a.count(0)?, p);
    "random_complex" "(vertices, facets, size, seed)" [Number, Number, Number, Number]
        "random facets of the given size"
        => families::random_complex(a.count(0)?, a.count(1)?, a.count(2)?, a.count(3)?, p);
};

pub(crate) fn named(name: &str) -> Option<&'static Function> {
    let name = if name == ROOT { "radical" } else { name };
    // No function has a digit, and most words of a large file do.
    let may_be_one = !name.ends_with(|c: char| c.is_ascii_digit());
    may_be_one.then(|| FUNCTIONS.iter().find(|function| function.name == name))?
}

/// The function whose name is most like an unknown one.
pub(crate) fn nearest(name: &str) -> &'static Function {
    let name = name[..name.floor_char_boundary(64)].to_lowercase();
    let likeness = |function: &Function| {
        strsim::jaro_winkler(&name, function.name)
            + strsim::normalized_damerau_levenshtein(&name, function.name)
    };
    FUNCTIONS.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or(&FUNCTIONS[0])
}
