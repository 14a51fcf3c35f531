//! The examples and lectures that are built into the binary.

/// A text that the explorer can open without a file.
#[derive(Debug)]
pub struct Example {
    /// The file's name without its ending, which `present` and `check` also take.
    pub name: &'static str,
    pub title: &'static str,
    pub text: &'static str,
}

macro_rules! embedded {
    ($folder:literal, $ending:literal: $($name:literal $title:literal,)*) => {
        &[$(Example { name: $name, title: $title, text: include_str!(concat!("../../", $folder, $name, $ending)) }),*]
    };
}

/// Ideals and complexes. The first is the paper's running example.
pub const INPUTS: &[Example] = embedded!("assets/examples/", ".txt":
    "running" "The running example, as an ideal",
    "running-complex" "The running example, as a complex",
    "six-vertices" "Six vertices that reduce to a triangle",
    "expansion" "An ideal to expand and collapse",
    "two-rounds" "A complex that takes several rounds to its core",
    "staircase" "A staircase in two variables",
    "cone" "The cone over a hollow triangle",
    "projective-plane" "The projective plane on six vertices",
    "torus" "The torus on seven vertices",
    "billion" "Ten generators, a billion facets",
    "max-power" "The fifth power of the maximal ideal",
);

/// Sessions with steps.
pub const LECTURES: &[Example] = embedded!("sessions/", ".ron":
    "tour" "A tour of the keys",
    "paper" "The whole paper",
    "collapse" "The expansion and its collapse",
    "reduction" "The six-vertex reduction",
    "billion" "A dual with a billion facets",
    "torsion" "Torsion, and where nothing is gained",
    "questions" "The paper's two questions, in tables",
    "conjecture" "A conjecture, and its smallest counterexample",
);

pub fn lecture(name: &str) -> Option<&'static Example> {
    LECTURES.iter().find(|lecture| lecture.name == name)
}
