//! The rules that some dialects have and others lack.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Feature {
    /// A programming language, whose statements need not all be understood.
    Script,
    /// Commands of layout are space, and a subscript without braces is one letter.
    Typeset,
    /// A space parts generators, and no bracket holds a set.
    SpacedGenerators,
    /// Where all variables are single letters, `x2y` is x²y.
    ShortMonomials,

    /// `f x` is a call, `_` and `#` take entries, and `a..b` is a sequence within a list.
    Application,
    /// A name is declared with its type and keeps it, and belongs to the ring that is current.
    TypedNames,
    /// `use R ::= QQ[x,y]`, after which a list `Names` may rename the variables.
    UseStatements,
    /// `R.<x,y> = …`, methods, and blocks that are indented.
    Methods,
    /// `Vector{Int}`, `:symbol`, `1:5` as a range, and `;` among arguments.
    TypeParameters,
    /// `$name`, `@list`, `qw(a b)` and `new Type(PROPERTY => …)`.
    Sigils,
    /// The end of a line ends a statement. Otherwise `;` does.
    LinesEndStatements,
    /// A block is in braces, and needs no `;` after it.
    BracedBlocks,
    KeywordsInAnyCase,
    /// `name = value` in a call is a named argument, and in a function it makes a local name.
    NamedArguments,
    /// The variable of a loop is gone when the loop ends.
    LocalLoopVariables,
    /// `(1,2)` is a permutation.
    Permutations,

    /// `f(I)^2` is f of I², and `I : J : K` is `I : (J : K)`.
    LooseCalls,
    /// `:` and `∩` bind as the table says, and not as in our syntax.
    OwnOperatorLevels,
    /// `xy^2` is x²y², and `(x,y)^2` is x², y².
    WholePowers,

    IndexFromZero,
    /// A list that is passed to a function, or given a second name, can be changed there.
    SharedLists,
    /// So can a complex.
    SharedComplexes,
    /// `+` joins two lists.
    PlusJoinsLists,
    /// A function that makes a list takes its entries as arguments.
    ListsOfArguments,
    /// A saturation comes in a list with its exponent.
    SaturationIndex,
    /// A new ring's variables take over their names at once.
    NewRingIsCurrent,
    /// A new ring comes in a list with its variables.
    RingWithVariables,
    /// `ideal "x2y,z3"` has short monomials, and a complex has monomials for facets.
    MonomialArguments,
    /// No facets give {∅}, and not the void complex.
    NoVoidComplex,
    /// A list called `vertices` is also the ground set for a constructor, as in what we write.
    NamedGroundSet,

    // Detection adds these for one text.
    /// No ring is declared, and yet `x2y` is x²y, as in what Singular prints.
    PrintedMonomials,
    /// The text could be a script too, so our syntax guesses nothing that a script would read
    /// otherwise: `x2`, `dim (I)` or `I_0`.
    BesideScript,
    /// A script is among the readings that remain, so a function that it could have too is not called.
    Rivalled,
    /// Our syntax reads the whole text, so what it takes for a comment is one.
    AnyComments,
    /// Neither the user nor a ring says that the text is this system's.
    Presumed,
}
