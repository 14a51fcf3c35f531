//! Comparisons with other programs and other people's data. All are ignored unless asked for:
//! `cargo test --test outside -- --ignored`, with `DEPOLAR_CORPUS` set and the programs installed.

mod algebra;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
mod typesetting;

/// What a program prints when it succeeds on some input.
fn run(program: &str, arguments: &[&str], input: &str) -> String {
    let mut command = assert_cmd::Command::new(program);
    let output = command
        .args(arguments)
        .write_stdin(input)
        .timeout(std::time::Duration::from_mins(10))
        .output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success(),
        "{program} failed on\n{input}\n{printed}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    printed
}
