//! A row for each dialect. A list of words is one string, with spaces between them.

#[cfg_attr(
    not(test),
    expect(clippy::enum_glob_use, reason = "the rows name nearly all features")
)]
use super::feature::Feature::{self, *};
use crate::formats::Format;
use crate::formats::read::tree::Operator::{
    self, Colon, Concatenate, Divide, Intersect, Other, Range,
};

#[derive(PartialEq, Eq)]
pub(crate) struct Table {
    pub format: Format,
    pub features: &'static [Feature],
    pub line_comments: &'static [&'static str],
    pub block_comments: &'static [(&'static str, &'static str)],
    /// The marks around a string; a longer one comes first.
    pub quotes: &'static [&'static str],
    /// What starts code within a string, up to its opening bracket.
    pub interpolation: Option<&'static str>,
    /// What a name may hold beside letters and digits.
    pub name_characters: &'static str,
    pub assignments: &'static str,
    /// The words that open and close a block.
    pub block_openers: &'static str,
    pub block_closers: &'static str,
    /// The other words that are no names.
    pub keywords: &'static str,
    /// The words that define a function.
    pub definers: &'static str,
    /// The words before a statement that do not change its meaning.
    pub prefixes: &'static str,
    /// The words that declare a name with a type, or pass it by reference.
    pub types: &'static str,
    /// The words before names that are deleted, and before those that are a function's own.
    pub deleters: &'static str,
    pub localizers: &'static str,
    /// The statements that end the script.
    pub exits: &'static str,
    /// The operators beside those of arithmetic, each with its precedence.
    pub operators: &'static [(&'static str, Operator, u8)],
    /// What the variables of a ring are called, before their number, if it names none.
    pub default_stem: Option<&'static str>,
    /// The text of its file under `assets/vocabulary`.
    pub(super) vocabulary: &'static str,
}

pub(super) const COLON: u8 = 40;
pub(super) const SUM: u8 = 50;
pub(super) const INTERSECTION: u8 = 54;
/// In Macaulay2 `ZZ/2[x]` is `(ZZ/2)[x]`: the bracket binds less tightly than a product.
pub(crate) const RING_BRACKET: u8 = 56;
pub(super) const PRODUCT: u8 = 58;
/// `f x` binds more tightly than a product, and less than a power.
pub(crate) const ADJACENT: u8 = 62;
pub(crate) const POWER: u8 = 70;

/// A row with what most dialects have.
const fn usual(format: Format, names: &'static str) -> Table {
    Table {
        format,
        features: &[],
        line_comments: &["#"],
        block_comments: &[],
        quotes: &["\"\"\"", "\""],
        interpolation: None,
        name_characters: "_",
        assignments: "=",
        block_openers: "",
        block_closers: "",
        keywords: "",
        definers: "",
        prefixes: "",
        types: "",
        deleters: "",
        localizers: "",
        exits: "exit quit",
        operators: &[("..", Range, 20)],
        default_stem: None,
        vocabulary: names,
    }
}

macro_rules! names {
    ($system:literal) => {
        include_str!(concat!("../../../../assets/vocabulary/", $system, ".txt"))
    };
}

pub(super) static ALL: [&Table; 9] =
    [&LATEX, &MONOS, &MACAULAY2, &SINGULAR, &SAGE, &GAP, &COCOA, &POLYMAKE, &OSCAR];

pub(super) static OURS: Table =
    Table { features: &[ShortMonomials, NewRingIsCurrent], ..usual(Format::Text, "") };
static LATEX: Table = Table { features: &[Typeset, NewRingIsCurrent], ..usual(Format::Latex, "") };
static MONOS: Table =
    Table { features: &[SpacedGenerators, NewRingIsCurrent], ..usual(Format::Monos, "") };

pub(super) static ANY: Table = Table {
    line_comments: &["#", "--", "//", "%"],
    block_comments: &[("-*", "*-"), ("/*", "*/"), ("#=", "=#")],
    quotes: &["\"\"\"", "'''", "\"", "'"],
    name_characters: "_'",
    ..usual(Format::Text, "")
};

#[rustfmt::skip]
static MACAULAY2: Table = Table {
    line_comments: &["--"],
    block_comments: &[("-*", "*-")],
    quotes: &["///", "\""],
    name_characters: "'",
    assignments: "= := <-",
    keywords: "if then else for from to in of when while do list new try catch throw return break \
        continue and or not local global",
    prefixes: "time elapsedTime",
    localizers: "local",
    exits: "end exit quit",
    operators: &[
        (":", Colon, COLON), ("|", Concatenate, 42), ("..", Range, 48), ("**", Other, 54),
        ("//", Divide, PRODUCT),
    ],
    features: &[
        Script, Application, LinesEndStatements, LocalLoopVariables, LooseCalls, IndexFromZero,
        ListsOfArguments, NewRingIsCurrent, MonomialArguments,
    ],
    ..usual(Format::Macaulay2, names!("macaulay2"))
};

#[rustfmt::skip]
static SINGULAR: Table = Table {
    line_comments: &["//", "#"],
    block_comments: &[("/*", "*/")],
    quotes: &["\""],
    name_characters: "_@'",
    keywords: "if else for while proc static example return and or",
    definers: "proc example",
    types: "ideal poly int def list ring qring matrix module vector number bigint intvec intmat \
        bigintmat map resolution string link proc cring",
    deleters: "kill",
    exits: "exit quit $",
    operators: &[("..", Range, 48)],
    features: &[
        Script, ShortMonomials, TypedNames, BracedBlocks, WholePowers, SaturationIndex,
        NewRingIsCurrent,
    ],
    ..usual(Format::Singular, names!("singular"))
};

#[rustfmt::skip]
static SAGE: Table = Table {
    quotes: &["\"\"\"", "'''", "\"", "'"],
    block_openers: "for while if elif else def class with try except finally",
    keywords: "import from del in lambda and or not is assert as return yield",
    definers: "def class lambda",
    prefixes: "time",
    deleters: "del",
    interpolation: Some("{"),
    operators: &[("..", Range, 20), ("//", Divide, PRODUCT)],
    features: &[
        Script, Methods, LinesEndStatements, NamedArguments, IndexFromZero, SharedLists,
        SharedComplexes, PlusJoinsLists, SaturationIndex, NoVoidComplex, NamedGroundSet,
    ],
    ..usual(Format::Sage, names!("sage"))
};

#[rustfmt::skip]
static GAP: Table = Table {
    name_characters: "_@",
    assignments: ":=",
    block_openers: "do if function repeat",
    block_closers: "od fi end until",
    keywords: "for while then else elif in and or not mod return",
    definers: "function",
    localizers: "local",
    exits: "quit QUIT QuitGap QUIT_GAP FORCE_QUIT_GAP",
    default_stem: Some("x_"),
    features: &[Script, Permutations, SharedLists, SharedComplexes],
    ..usual(Format::Gap, names!("gap"))
};

#[rustfmt::skip]
static COCOA: Table = Table {
    line_comments: &["--", "//"],
    block_comments: &[("/*", "*/")],
    quotes: &["\"", "'"],
    assignments: ":= ::=",
    block_openers: "define for foreach while if func repeat try block",
    block_closers: "enddefine endfor endforeach endwhile endif endfunc endrepeat until endtry \
        endblock end",
    keywords: "do then else elif in to and or return",
    definers: "define func",
    types: "ref var",
    prefixes: "time",
    exits: "quit ciao exit",
    operators: &[("..", Range, 48), (":", Colon, PRODUCT)],
    features: &[Script, UseStatements, KeywordsInAnyCase, OwnOperatorLevels, SharedLists],
    ..usual(Format::Cocoa, names!("cocoa"))
};

#[rustfmt::skip]
static POLYMAKE: Table = Table {
    quotes: &["\"", "'"],
    name_characters: "_$@",
    keywords: "if unless else elsif for foreach while sub use return",
    definers: "sub",
    prefixes: "my declare our",
    exits: "exit __END__",
    features: &[Script, Sigils, BracedBlocks, IndexFromZero, SharedLists, ListsOfArguments],
    ..usual(Format::Polymake, names!("polymake"))
};

#[rustfmt::skip]
static OSCAR: Table = Table {
    block_comments: &[("#=", "=#")],
    name_characters: "_!@",
    interpolation: Some("$("),
    block_openers: "for while if function begin let do try struct macro quote module",
    block_closers: "end",
    keywords: "using import else elseif in return",
    definers: "function macro",
    prefixes: "const global @time",
    localizers: "local",
    // Between numbers a colon makes a range, which the evaluator tells from a quotient.
    operators: &[(":", Colon, 48), ("∩", Intersect, PRODUCT)],
    default_stem: Some("x"),
    features: &[
        Script, TypeParameters, LinesEndStatements, NamedArguments, LocalLoopVariables,
        OwnOperatorLevels, SharedLists, RingWithVariables, NoVoidComplex,
    ],
    ..usual(Format::Oscar, names!("oscar"))
};
