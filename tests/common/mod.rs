//! What the test programs share.
#![allow(dead_code, reason = "each test program uses a part")]

pub mod brute;
pub mod definitions;
pub mod inputs;
pub mod terminal;

use std::path::Path;

use depolar::FVector;
use depolar::homology::Homology;
use itertools::Itertools;

pub const RUNNING_IDEAL: &str = "x^3y, yz^3, x^2y^3z^2t, z^3t";
pub const RUNNING_COMPLEX: &str = "{5,6,7,8,9,10}, {1,2,3,5,6,10}, {3,9}, {1,2,3,4,5,6}";
pub const PROJECTIVE_PLANE: &str =
    "{1,2,3},{1,3,4},{1,4,5},{1,5,6},{1,2,6},{2,3,5},{3,4,6},{2,4,5},{3,5,6},{2,4,6}";

/// The groups in short, such as `1: 0 [2]; 3: 1 []`.
pub fn groups(homology: &Homology) -> String {
    homology
        .groups()
        .iter()
        .map(|group| format!("{}: {} {:?}", group.dimension, group.rank, group.torsion))
        .join("; ")
}

pub fn counts(f: &FVector) -> String {
    f.counts().iter().join(" ")
}

pub fn in_project(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path).display().to_string()
}

/// The `depolar` program.
pub fn depolar(arguments: &[&str]) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_depolar"));
    command.args(arguments).timeout(std::time::Duration::from_mins(5));
    command
}

/// What a successful run prints.
pub fn stdout(arguments: &[&str]) -> String {
    String::from_utf8(depolar(arguments).assert().success().get_output().stdout.clone()).unwrap()
}

/// The rows of the table of a text.
#[track_caller]
pub fn rows_of(text: &str, flags: &[&str]) -> Vec<serde_json::Value> {
    let output =
        depolar(&[&["table", "-", "--json"], flags].concat()).write_stdin(text).output().unwrap();
    let notes = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{notes}");
    let table: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    table["rows"].as_array().unwrap().clone()
}
