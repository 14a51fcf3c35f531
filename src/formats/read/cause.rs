//! Every reason for which a text is refused, with its message and the choices that would help.

use itertools::Itertools;

use super::fault::shortened;
use super::functions::{self, Function};
use super::options::Remedy::{self, Format, Sets};
use super::options::Sets::Facets;
use crate::Error;
use crate::formats;
use crate::formats::Format::{FourTiTwo, Hmetis, Lines, Sage, Text};

/// Declares [`Cause`] from rows `Name(fields) [remedies] => message;`. A message is a format
/// string, in which `text` is the start of the text at fault.
macro_rules! causes {
    (|$text:ident| $($name:ident $(($($field:ident: $type:ty),*))? $([$($remedy:expr),*])?
        => $message:literal $(, $argument:expr)*;)*) => {
        #[derive(Clone, Debug)]
        pub(crate) enum Cause {
            $($name $(($($type),*))?,)*
        }

        impl Cause {
            pub fn message(&self, $text: &str) -> String {
                match self {
                    $(Self::$name $(($($field),*))? => format!($message $(, $argument)*),)*
                }
            }

            #[expect(unused_variables, reason = "few remedies depend on a field")]
            pub fn remedies(&self) -> Vec<Remedy> {
                match self {
                    $(Self::$name $(($($field),*))? => vec![$($($remedy),*)?],)*
                }
            }
        }
    };
}

causes! { |text|
    // The form of a text.
    Library(error: Error) => "{error}";
    Expected(what: String) => "expected {what}, found `{text}`";
    Lacks(what: String) => "expected {what}";
    TextEnds(what: String) => "expected {what}, but the text ends";
    LineEnds(what: String) => "expected {what}, but the line ends";
    NotClosed => "this `{text}` is not closed";
    UnclosedSet => "this `{text}` is not closed before the next set opens";
    FullWidth => "`{text}` is a full-width character; write the plain one";
    Coefficient => "a coefficient: a monomial has none, and an exponent needs `^`";
    Polynomial => "a polynomial: the generators must be monomials, separated by commas";
    NegativeExponent => "a negative exponent: a monomial has none";
    FractionalExponent => "a fractional exponent: a monomial has none";
    SecondExponent => "a second exponent: write the power with one";
    Frobenius => "a Frobenius power is not read; write out its generators";
    PartedByLayout => "only layout parts these, so they could be one product or two entries; put \
        a comma or `\\cdot` between them";
    WordsInFormula => "these words are not read; give the formula without them";
    ComputedList => "a list that a loop or a function makes is not evaluated; have the system \
        print the result, and give that";
    TitleOrGenerator(shown: String) => "`{shown}` could be a title or a generator; put `#` before \
        a title, or begin with a line `vars …`";
    RaisedExponents => "this is printed Macaulay2 output, whose exponents and subscripts stand on \
        other lines; paste the input, or the result of `toString I`";
    Summary(what: &'static str, advice: &'static str) => "this is {what}; paste {advice}";
    AssignedEntry => "this changes an entry of a list, which is not evaluated; give the whole list";
    RepeatedVertex(label: String) => "vertex `{label}` is in this set twice";
    RepeatedBit(bit: String) => "`{bit}` is here twice, so this is no set of vertices; exponents, coordinates \
        and matrices are not read in this form";
    RunTogether(label: String, other: String) [Sets(Facets)] => "`{label}` could be one vertex or \
        {other}, or say that the sets are facets";
    FormulaInWords => "only the words around this formula say what it is; give the ideal or the \
        complex as one formula, such as `$I = (x^2, xy)$`";
    ComplexInWords => "the words speak of a complex, but this alone is an ideal; write the facets \
        as sets, or as in `$\\Delta = \\langle abc, cd \\rangle$`";
    ListedTwice => "a vertex is listed twice";
    NoVertex(label: String) => "there is no vertex `{label}`";
    DeclaredTwice(label: String) => "vertex `{label}` is declared twice";
    UndeclaredVertex(label: String) => "vertex `{label}` is not among the declared vertices";
    SubscriptAfterExponent => "write the subscript before the exponent, as in `x_1^2`";
    NeverOpened => "this bracket was never opened";
    NoRange(first: String, last: String) => "there is no range from `{first}` to `{last}`";
    LeapBeforeRange(before: String, first: String) => "after `{before}` and `{first}`, this range \
        could go by ones or by longer steps; write it out";
    Keyword => "a statement with `{text}` is not evaluated";
    UnclosedString => "this string or comment is not closed";

    // Its dialect.
    TwoDialects(first: formats::Format, a: String, second: formats::Format, b: String)
        [Format(*first), Format(*second)] => "read as {first} the text gives {a}, and as {second} {b}";
    TwoPrecedences(system: formats::Format, theirs: String, ours: String) [Format(*system)]
        => "the precedence of {system} gives {theirs} here, where ours would give {ours}";
    Python [Format(Sage)] => "this is a Python program, and no script of Sage; have it print its \
        facets or generators, and give those";

    // The meaning of its expressions.
    QuotientRing => "a quotient ring: only ideals of polynomial rings are read";
    NotCommutative => "an exterior algebra or another ring that is not commutative: only ideals \
        of polynomial rings are read";
    TwoRings => "this mixes the variables of two rings";
    Ellipsis => "an ellipsis is read between monomials of one shape whose indices all go up \
        together, as in `x1^2, ..., x9^2` or `x1x2, x2x3, ..., x8x9`";
    EllipsisInProduct => "in a product, an ellipsis is read between two variables with the same \
        exponent, as in `x1^2 * ... * x9^2`";
    UpperIndex => "this could be an exponent or an upper index; write `x^2`, or two subscripts as \
        in `x_{{1,2}}`";
    UnknownFunction(name: String) => "`{}` is not a function; the nearest is {}",
        shortened(name), functions::nearest(name).signature;
    OtherFunction(name: String) => "`{name}` is not a function that is evaluated";
    Usage(function: &'static Function) => "this function is written {}", function.usage();
    UncalledFunction(function: &'static Function) => "`{}` is a function, which is written {}",
        function.name, function.usage();
    OpenRange(end: &'static str) => "a range needs a first and a last {end}";
    Holds(kind: &'static str, needed: &'static str) => "this holds {kind}, where {needed} is \
        needed";
    MixedObjects => "this does not go with what came before; give one ideal or one complex";
    EarlierResult(word: String) => "`{word}` stands for an earlier result, which is not kept; \
        give that a name";
    UndefinedNumber(word: String) => "`{word}` is not a whole number that the text defines; \
        define it on an earlier line, as in `{word} = 3`";
    Undefined(word: String) => "`{word}` is not defined in this text";
    HoldsName(word: String, name: String) => "`{word}` is not defined, and holds the defined name \
        `{name}`; write each `*`";
    NoObject(first: Box<Cause>) => "{}, and the text gives no ideal or complex",
        first.message(text);
    EnglishWord(word: String) => "`{word}` could be an English word or a product; leave out the \
        words, or write the `*`";
    VariableOrPower(letter: String, digits: String) => "`{letter}{digits}` could be a variable or \
        the power {letter}^{digits}; write `{letter}_{digits}` or `{letter}^{digits}`, or start \
        with a line such as `vars {letter} …`";
    TooLarge => "this number is too large";
    NoPower(kind: &'static str) => "{kind} has no power that is read";
    DeclaredAnew(name: String) => "this declares `{name}` anew, which empties it before it is used";
    NamedCoefficient(shown: String) => "`{shown}` is a coefficient: a monomial has none";
    NamesForVariables => "there is not one name for each variable";
    NumberAsMonomial => "{}", if text.starts_with(char::is_alphabetic) { Self::Mismatch("a number", "a monomial").message(text) } else { Self::Coefficient.message(text) };
    UndefinedComplex => "`{text}` is not a complex that an earlier line defines";
    NotByFacets => "a complex is read from the list of its facets, and not from other properties \
        such as its non-faces";
    NotSquarefree => "the monomials of a simplicial complex or a graph must be squarefree";
    LabelsForVertices => "there is not one label for each vertex";
    EllipsisExponents => "the powers around an ellipsis must have the same exponent";
    EllipsisSteps => "the indices before this ellipsis do not go up as those after it would; \
        write it out";
    Mismatch(kind: &'static str, needed: &'static str) => "`{text}` is {kind}, where {needed} is \
        needed";
    NotEvaluated => "`{text}` is not evaluated";
    Sign => "a sign: a monomial has no coefficient";
    LoneEllipsis => "an ellipsis must stand between two entries of a list";
    InfiniteExponent => "only a saturation, as in `I : J^∞`, has this exponent";
    Tower => "a ring over another polynomial ring, where it is open which names are coefficients; \
        declare all the variables in one ring";
    NoEntry(index: i64, length: i64) => "there is no entry {index} in a list of {length}";
    UnknownOrder => "the order and number of these generators are the system's own choice";
    TwoGraphPackages => "both Graphs and EdgeIdeals are loaded, and they give this graph \
        different variables";
    GraphOutsideRing => "the vertices of this graph must be variables of its ring";
    NoEdge => "an edge of a graph has two vertices";
    LongerSteps => "this range could go by ones or by longer steps; write it out";
    Permutation => "a permutation: in GAP, a set is in square brackets";
    SubscriptOutOfRange(number: i64) => "the subscript {number} is out of range";
    LateVertices => "the vertices must be declared before the facets";
    RingOrVariable(name: String) => "`{name}` could be the ring or a variable; leave out the \
        ring, or write the `*`";
    WordBesideIdeal(word: String) => "`{word}` is no function or operator; for a product with an \
        ideal, write the `*`";
    PastLetters => "`vars` is read for the 52 letters only";
    LateVariables => "the variables must be declared before the generators";
    NotInRing(name: String) => "`{name}` is not a variable of this ring";
    MayChange(what: String) => "{what} may be changed by `{text}`, which is not evaluated";
    UsedAbove(name: String) => "`{name}` is used above, where it would be a variable; define it \
        first, or declare the variables";
    AssignedVariable(name: String) => "`{name}` is a declared variable, and cannot be given a \
        value";
    PartOrObject(name: String) => "this could belong to `{name}` or be another object; put a \
        comma before it, or brackets around it";
    TwoSpellings(twin: String, name: String) => "`{twin}` and `{name}` could be one variable or \
        two; spell them alike, or declare both";
    Undeclared(name: String, ring: String) => "`{name}` is an undeclared variable: the ring has \
        {ring}";
    SeveralCuts(word: String) => "`{word}` can be cut into the declared variables in more than \
        one way; put `*` between them";
    VariableOrProduct(word: String, unknown: &'static str, product: String)
        => "`{word}`{unknown} could be one variable or the product {product}; write the `*`, or \
        declare the variables on a first line such as `vars {word} …`";

    // Formulas and families.
    OtherSign(ours: &'static str) => "`{text}` is no operator here; write `{ours}`";
    TwoComparisons => "a comparison has two sides; join two of them with `and`";
    NothingToRepeat => "this `for` has no entry before it";
    NumbersWithoutSign => "this has two readings; write each `*`, and brackets where they are meant";
    NoTruthConstant => "there is no `{text}`; write the condition alone, or with `not`";
    LoneLoop => "a family is written in brackets, with a `for` for each name, as in \
        (x_i*x_j for i in 1..3 for j in i..3)";
    UnknownName(name: String, nearest: Option<String>) => "there is no column `{name}`, and no such name{}",
        nearest.as_ref().map(|own| format!("; the nearest is `{own}`")).unwrap_or_default();
    PowerOrSymbolic => "this could be an ordinary or a symbolic power; write I^k, or symbolic_power(I, k)";
    NoCertificate => "`{text}` has no certificate; these have one: {}",
        functions::FUNCTIONS.iter().filter(|own| own.certify.is_some()).map(|own| own.name).join(", ");
    ValueAlone(kind: &'static str) => "`{text}` is {kind}, and no ideal or complex; to see it, make it \
        a column of a table";
    OursOrTheirs(name: String) [Format(Text)] => "this text could be a script, in which `{name}` may \
        mean something else";

    // Data files.
    Polytope => "this is a polytope, given by coordinates or inequalities, and not a simplicial \
        complex; if it is simplicial, give the vertices of each facet (`VERTICES_IN_FACETS` in \
        polymake)";
    BrokenByte => "a control character or a broken byte; is this a binary file?";
    Digraph6 => "this is a directed graph, in digraph6";
    IncrementalSparse6 => "incremental sparse6 is not read; nauty's `copyg` expands it";
    Graph6Character => "this is not graph6, which has only the characters from `?` to `~`";
    Graph6Length(vertices: u64, length: u64, found: usize) => "a graph on {vertices} vertices has \
        {length} characters after its size in graph6, and this has {found}";
    Graph6Padding => "this is not graph6, which fills its last character with zeros";
    PastEdges(count: usize) => "this line is past the {count} edges that the header announces";
    JsonType(name: String) => "this JSON has the type `{name}`, which is neither a simplicial \
        complex nor an ideal of a polynomial ring";
    OnlyHmetis [Format(Hmetis)] => "these lines are not all sets, but they fit an hMETIS file \
        with this header";
    DecimalField [Format(Lines)] => "`{text}` is a decimal, so these rows look like coordinates \
        or weights, and not like sets of vertices";
    ColonInField [Format(Lines)] => "`{text}` has a colon, so these rows look like named sets or \
        the adjacency lists of a graph; give one facet or edge on each line";
    Punctuation [Format(Lines)] => "`{text}` is punctuation, and would be read as a vertex; part \
        the vertices by spaces or commas";
    UnbracketedCall(function: &'static Function) [Format(Lines)] => "{}",
        Self::UncalledFunction(function).message(text);
    NoNumberedVertex(count: usize, first: usize) => "there is no vertex {text}: there are \
        {count}, numbered from {first}";
    TooFewVertices(needed: usize, count: usize) => "these faces need {needed} vertices, but \
        {count} are declared";
    WrongCount(announced: usize, items: &'static str, found: usize) => "the header announces \
        {announced} {items}, but there are {found}{}",
        if found < announced { "; is the file cut short?" } else { "" };
    UnclosedQuote => "this quotation mark is not closed";
    Binary(kind: &'static str) => "this is a binary file, {kind}";
    ControlCharacter => "a control character: this is a binary file, and not text";
    OtherFormat(what: &'static str, advice: &'static str) => "this is {what}, which is not read; \
        {advice}";
    Xml(advice: &'static str) => "this is XML, which is not read{advice}";
    Graph6WithoutSize => "this graph ends before its number of vertices";
    RowNames [Format(Lines)] => "this line starts with an empty cell, so the first column could \
        be row names or vertices; save the table without row names and headings";
    TitleOrVariables(shown: String) => "`{shown}` could be a title or a row of variables; put `#` \
        before a title, or give exponents as a 4ti2 matrix";
    TitleOrFacet(shown: String) [Format(Lines)] => "`{shown}` could be a title or a facet; put \
        `#` before a title, or begin with a line `vertices …`";
    OtherColumn(heading: String) => "the column `{heading}` does not hold vertices; remove it";
    InvalidJson(cause: String) => "not valid JSON: {cause}";
    Notebook => "this is a Jupyter notebook; copy its code, or export it as a script";
    JsonKeys => "expected exactly one of the keys \"generators\", \"facets\", \"nonfaces\" and \
        \"incidences\", or polymake's \"FACETS\" or \"INPUT_FACES\"";
    RepeatedKey(key: String) => "this object has the key \"{key}\" twice";
    Directed => "this hypergraph is directed, which is not read";
    NumberAndString(label: String) => "{label} is here both as a number and as a string; rename one";
    IncidenceCells(needed: usize, found: usize)
        => "this row of an incidence list has {found} cells, and its heading {needed}";
    Header => "this line is no set, and counts the lines below it; put `#` before a header";
    DecimalVertex => "this is a decimal, so these look like coordinates, and not like vertices";
    EmptyName => "a name cannot be empty";
    TwoSeparators => "this line has two kinds of separator, so it may be one set or several; put \
        each set on a line of its own, or in braces";
    FailedCell => "a cell holds a spreadsheet's error, and no vertex";
    Weights [Format(Lines)] => "the last column has decimals, so it looks like weights, and not \
        like vertices; remove it";
    HeadlessDimacs [Format(Lines)] => "these look like the edges of a DIMACS graph, but its line \
        `p edge`, with the numbers of vertices and edges, is missing";
    RepeatedNumbers(what: &'static str) => "these rows repeat numbers, so they are not sets of \
        vertices but {what} or exponents; exponents need a first line with the numbers of rows \
        and columns";
    TooManyNames(columns: usize) => "there are more names than the {columns} columns";
    TooFewNames(count: usize, columns: usize) => "there are {count} names for {columns} columns";
    Polygon(corners: usize) => "this face is a polygon with {corners} corners, not a simplex; \
        triangulate the mesh";
    ColourOrFace => "`{text}` could be a colour or the start of a face; put each face on its own line";
    NoFaces => "this mesh has the coordinates of points, but no faces";
    NoObjVertex(number: String, vertices: usize) => "there is no vertex {number}: {vertices} come \
        before this line, numbered from 1";
    FreeForm => "this is a free-form curve or surface; export it as triangles";
    TooFewCorners(statement: String, size: usize) => "`{statement}` needs at least {size} vertices";
    PastFullStop => "the full stop before this has ended the hypergraph";
    OtherProblem(name: String, what: &'static str) [Format(Lines)] => "`p {name}` heads {what}; \
        of the DIMACS and PACE files, those of graphs (`p edge`) and of hitting sets (`p hs`) are \
        read";
    MatrixOrFacets(height: usize, width: usize) [Format(FourTiTwo), Format(Lines)]
        => "these rows could be a {height}×{width} matrix of exponents or the facets of a \
        complex; put facets in braces, or name the format";
    GeneratorsOrFacets [Format(Text), Format(Lines)] => "these lines could be the generators of \
        an ideal or the facets of a complex; put the ideal in ( ) or the facets in {{ }}, or name \
        the format";
}
