//! Random scripts from a grammar. The generator knows which names have which type, and nothing of
//! their values: those come from the real system.
//!
//! In a template, `$rule$` is one of that rule's templates, and these are built in:
//!
//! | | |
//! | --- | --- |
//! | `$var$` | a variable of the current ring |
//! | `$letter$` | the same, if all of them are single letters |
//! | `$#0$` | the variable at that position |
//! | `$old:T$` | a name that has the type T |
//! | `$new:T$` | an unused name, which gets the type T |
//! | `$again:T$` | a name of type T, which gets another value |
//! | `$last:T$` | the last ideal or complex, if it has the type T |
//! | `$own$` | the name of the statement's own function, one of the rule `name` |

use itertools::Itertools;
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::common::inputs;

/// The scripts of one system.
pub struct Grammar {
    /// Declarations of rings, each with its variables.
    pub rings: &'static [(&'static str, &'static str)],
    /// The templates of each rule. A script is made of `start`, `helper` (binds something else
    /// than an object), `object`, `use` (changes nothing), `finish`, `unusual` (may change an
    /// object in a way that the reader need not follow), and `function` (the same, by a function
    /// of the script's own).
    pub rules: &'static [(&'static str, &'static [&'static str])],
}

/// The rules that hold wherever a grammar has none of that name.
const COMMON: &[(&str, &[&str])] = &[
    ("number", &["2", "2", "3", "1", "$old:number$", "(1+1)"]),
    ("power", &["$var$", "$var$", "$var$^$number$"]),
    (
        "monomial",
        &[
            "$power$",
            "$power$*$power$",
            "$power$ * $power$*$var$",
            "($var$*$var$)^2",
            "$old:monomial$",
            "$old:monomial$*$var$",
        ],
    ),
];

impl Grammar {
    fn templates(&self, rule: &str) -> &'static [&'static str] {
        self.rules.iter().chain(COMMON).find(|entry| entry.0 == rule).expect(rule).1
    }
}

pub struct Script {
    pub text: String,
    /// The ideals and complexes in the last ring, in the order in which they got their values.
    pub objects: Vec<&'static str>,
    /// Whether it has a statement of the rule `unusual` or `function`.
    pub is_unusual: bool,
}

const OBJECTS: [&str; 2] = ["ideal", "complex"];

fn names_for(kind: &str) -> &'static [&'static str] {
    match kind {
        "ideal" => &["J", "K", "I1", "I2", "myIdeal", "Q"],
        "complex" => &["D1", "D2", "sphere", "K3"],
        "number" => &["n", "k"],
        "monomial" => &["f", "g", "mon"],
        "graph" => &["G", "H"],
        "faces" => &["F", "F2", "triangles"],
        _ => &["L", "L2", "items"],
    }
}

struct Generator<'a> {
    grammar: &'a Grammar,
    rng: ChaCha8Rng,
    variables: Vec<&'static str>,
    /// Each name with its type, the latest last.
    bound: Vec<(&'static str, &'static str)>,
    /// What the statement being made will bind.
    binding: Option<(&'static str, &'static str)>,
    /// The name of the function that it may define.
    function: &'static str,
    text: String,
}

impl Generator<'_> {
    fn objects(&self) -> impl DoubleEndedIterator<Item = (&'static str, &'static str)> {
        self.bound.iter().copied().filter(|(_, kind)| OBJECTS.contains(kind))
    }

    /// None if the template needs a name that there is not, or nests too deeply.
    fn fill(&mut self, template: &'static str, depth: usize) -> Option<String> {
        let piece = |(index, piece)| {
            if index % 2 == 0 { Some(String::from(piece)) } else { self.expand(piece, depth) }
        };
        template.split('$').enumerate().map(piece).collect()
    }

    fn expand(&mut self, rule: &'static str, depth: usize) -> Option<String> {
        if rule == "var" {
            return self.variables.choose(&mut self.rng).map(|name| (*name).into());
        }
        if rule == "own" {
            return Some(self.function.into());
        }
        if rule == "letter" {
            let are_letters = self.variables.iter().all(|name| name.len() == 1);
            return self.expand("var", depth).filter(|_| are_letters);
        }
        if let Some(position) = rule.strip_prefix('#') {
            return Some(self.variables[position.parse::<usize>().unwrap()].into());
        }
        let Some((mode, kind)) = rule.split_once(':') else {
            let templates = self.grammar.templates(rule);
            return (0..if depth < 7 { 8 } else { 0 }).find_map(|_| {
                let template = templates.choose(&mut self.rng)?;
                // A rule calls itself only near the top, which keeps the degrees small.
                (depth < 3 || !template.contains(&format!("${rule}$")))
                    .then(|| self.fill(template, depth + 1))?
            });
        };
        let is_bound = |name: &&str| self.bound.iter().any(|bound| bound.0 == *name);
        let of_kind = |(name, own)| (own == kind).then_some(name);
        let names = match mode {
            "new" => names_for(kind).iter().copied().filter(|name| !is_bound(name)).collect_vec(),
            "last" => self.objects().next_back().and_then(of_kind).into_iter().collect(),
            _ => self.bound.iter().copied().filter_map(of_kind).collect(),
        };
        let name = *names.choose(&mut self.rng)?;
        if matches!(mode, "new" | "again") {
            self.binding = Some((name, kind));
        }
        Some(name.into())
    }

    /// Adds a statement of a rule, and tells whether one was possible.
    fn statement(&mut self, rule: &'static str) -> bool {
        let templates = self.grammar.templates(rule);
        for _ in 0..50 {
            self.binding = None;
            self.function = self.grammar.templates("name").choose(&mut self.rng).unwrap();
            let template = templates.choose(&mut self.rng).expect(rule);
            let Some(statement) = self.fill(template, 1) else { continue };
            if let Some(binding) = self.binding {
                self.bound.retain(|bound| bound.0 != binding.0);
                self.bound.push(binding);
            }
            self.text += &statement;
            self.text.push('\n');
            return true;
        }
        false
    }

    fn ring(&mut self) {
        let (declaration, variables) = self.grammar.rings.choose(&mut self.rng).unwrap();
        self.variables = variables.split(' ').collect();
        self.bound.retain(|bound| bound.1 == "number");
        self.text += declaration;
        self.text.push('\n');
    }
}

pub fn script(grammar: &Grammar, seed: u64) -> Script {
    let (variables, bound, function, text) = Default::default();
    let mut generator = Generator {
        grammar,
        rng: inputs::rng(seed),
        variables,
        bound,
        binding: None,
        function,
        text,
    };
    let mut is_unusual = false;
    generator.statement("start");
    for _ in 0..if generator.rng.random_ratio(1, 5) { 2 } else { 1 } {
        generator.ring();
        for _ in 0..generator.rng.random_range(0..5) {
            let rule = ["helper", "object", "object", "use"].choose(&mut generator.rng).unwrap();
            generator.statement(rule);
        }
        assert!(generator.statement("object"));
    }
    if generator.rng.random_ratio(2, 5) {
        let rule = ["unusual", "function"].choose(&mut generator.rng).unwrap();
        is_unusual = generator.statement(rule);
        if generator.rng.random() {
            generator.statement("object");
        }
    }
    for _ in 0..generator.rng.random_range(0..3) {
        generator.statement("use");
    }
    generator.statement("finish");
    let objects = generator.objects().map(|(name, _)| name).collect();
    Script { text: generator.text, objects, is_unusual }
}
