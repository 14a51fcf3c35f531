//! Timing whole processes, and printing the comparison as a Markdown table.
#![allow(dead_code, reason = "each benchmark uses a part")]

#[path = "../../tests/common/inputs.rs"]
pub mod inputs;

pub mod hypergraphs;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use depolar::dual::{Method, Transversals};
use depolar::families::Family;
use depolar::{MonomialIdeal, Progress};
use rand::Rng;

/// A rival is stopped after this many seconds, unless `DEPOLAR_BENCH_TIMEOUT` says otherwise.
const TIMEOUT: f64 = 45.0;

fn timeout() -> f64 {
    std::env::var("DEPOLAR_BENCH_TIMEOUT")
        .ok()
        .and_then(|seconds| seconds.parse().ok())
        .unwrap_or(TIMEOUT)
}

/// Whether a row is wanted: any word on the command line picks the rows that have it.
pub fn wanted(row: &str) -> bool {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    words.is_empty() || words.iter().any(|word| row.contains(word))
}

pub fn family(family: Family) -> MonomialIdeal {
    family.ideal(&Progress::new()).unwrap()
}

/// The random ideal of the benchmarks: 10 variables, 60 generators, exponents to 8, two in five
/// of them 0. The seed is the first whose polarized dual has about two million generators.
pub fn random_ideal() -> MonomialIdeal {
    let of_seed = |seed| {
        let mut rng = inputs::rng(seed);
        let mut exponent = || if rng.random_ratio(2, 5) { 0 } else { rng.random_range(1..=8) };
        inputs::ideal(10, (0..60).map(|_| [(); 10].map(|()| exponent())))
    };
    let has_size = |ideal: &MonomialIdeal| {
        let sets =
            Transversals::new(&ideal.clone().into(), Method::Auto, &Progress::new()).unwrap();
        (depolar::BigUint::from(1_800_000_u32)..2_200_000_u32.into())
            .contains(&sets.count(&Progress::new()).unwrap())
    };
    (0..10_000).map(of_seed).find(has_size).unwrap()
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(name.replace(|c: char| !c.is_alphanumeric() && c != '.', "-"))
}

pub fn save(name: &str, text: &str) -> String {
    fs::write(scratch(name), text).unwrap();
    scratch(name).display().to_string()
}

pub fn corpus(name: &str) -> Option<String> {
    let folder = std::env::var_os("DEPOLAR_CORPUS");
    if folder.is_none() {
        eprintln!("skipped {name}: DEPOLAR_CORPUS is not set");
    }
    Some(Path::new(&folder?).join(name).display().to_string())
}

pub fn runs(program: &str, arguments: &[&str]) -> bool {
    Command::new(program)
        .args(arguments)
        .stdin(Stdio::null())
        .output()
        .is_ok_and(|output| output.status.success())
}

/// A command, whose standard output goes to a file.
pub struct Process {
    words: Vec<String>,
    input: Option<String>,
    /// Whether the output of the timed runs goes to `/dev/null`.
    discards: bool,
}

pub struct Timing {
    pub seconds: f64,
    /// None without GNU time.
    pub megabytes: Option<f64>,
    /// What was printed; none if the process was stopped.
    pub output: Option<String>,
}

impl Process {
    pub fn new(words: &[&str]) -> Self {
        Self {
            words: words.iter().map(|&word| word.into()).collect(),
            input: None,
            discards: false,
        }
    }

    pub fn depolar(arguments: &[&str]) -> Self {
        Self::new(&[&[env!("CARGO_BIN_EXE_depolar")], arguments].concat())
    }

    pub fn reading(self, path: &str) -> Self {
        Self { input: Some(path.into()), ..self }
    }

    pub fn discarding(self) -> Self {
        Self { discards: true, ..self }
    }

    /// The seconds taken, and whether it succeeded.
    fn once(&self, wrapper: &[&str], keeps_output: bool) -> (f64, bool) {
        let words: Vec<&str> =
            wrapper.iter().copied().chain(self.words.iter().map(String::as_str)).collect();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).stdin(
            self.input.as_ref().map_or(Stdio::null(), |path| File::open(path).unwrap().into()),
        );
        // A fresh file each time: overwriting one makes some file systems flush it.
        let _ = fs::remove_file(scratch("stdout"));
        let output = if keeps_output {
            File::create(scratch("stdout")).unwrap().into()
        } else {
            Stdio::null()
        };
        command.stdout(output).stderr(Stdio::null());
        let start = Instant::now();
        let succeeded = command.status().unwrap().success();
        (start.elapsed().as_secs_f64(), succeeded)
    }

    /// One run for the answer and the peak memory; if that is quick, the median of more runs.
    pub fn time(&self) -> Timing {
        let (limit, report) = (timeout().to_string(), scratch("peak").display().to_string());
        let _ = fs::remove_file(&report);
        let mut wrapper = Vec::new();
        if runs("time", &["-f", "%M", "true"]) {
            wrapper.extend(["time", "-f", "%M", "-o", &report]);
        }
        if runs("timeout", &["1", "true"]) {
            wrapper.extend(["timeout", "-s", "KILL", "--foreground", &limit]);
        }
        let (first, succeeded) = self.once(&wrapper, true);
        assert!(succeeded || first >= timeout(), "{:?} failed", self.words);
        let kilobytes = fs::read_to_string(&report)
            .ok()
            .and_then(|text| text.lines().last()?.parse::<f64>().ok());
        let output = succeeded.then(|| fs::read_to_string(scratch("stdout")).unwrap());
        let repeats = if first < 0.5 { 9 } else { 3 * usize::from(first < 3.0) };
        let repeats = repeats.max(usize::from(self.discards && succeeded));
        let mut times: Vec<f64> = (0..repeats).map(|_| self.once(&[], !self.discards).0).collect();
        times.sort_by(f64::total_cmp);
        Timing {
            seconds: times.get(repeats / 2).copied().unwrap_or(first),
            megabytes: kilobytes.map(|k| k / 1024.0),
            output,
        }
    }
}

impl Timing {
    pub fn cell(&self) -> String {
        let memory =
            self.megabytes.map(|megabytes| format!(", {megabytes:.0} MB")).unwrap_or_default();
        match self.seconds {
            _ if self.output.is_none() => format!("over {} s", timeout()),
            seconds @ ..0.1 => format!("{:.1} ms{memory}", seconds * 1000.0),
            seconds => format!("{seconds:.2} s{memory}"),
        }
    }

    /// How many times slower this is than `ours`.
    pub fn ratio(&self, ours: &Self) -> String {
        let (ratio, bound) =
            (self.seconds / ours.seconds, if self.output.is_none() { "over " } else { "" });
        format!("{bound}{ratio:.*}×", usize::from(ratio < 20.0))
    }

    /// The cell of a rival, with its ratio.
    pub fn against(&self, ours: &Self) -> String {
        format!("{} ({})", self.cell(), self.ratio(ours))
    }
}

pub fn table_head(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
