//! The explorer's memory and threads, on an input whose jobs each want the whole budget.

use std::cell::Cell;
use std::fs;

use tempfile::TempDir;

use crate::common::terminal::Terminal;

const SESSION: &str =
    r#"(version: 2, scene: (text: "random_ideal(14,300,6,1)", view: Invariants))"#;

struct Peak {
    mebibytes: u64,
    threads: u64,
}

/// Runs until a job has failed for memory, under a cap on the data in KiB.
fn explore(cap: &str, flags: &str) -> Peak {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("large.ron"), SESSION).unwrap();
    let script = format!("ulimit -d {cap}; exec \"$0\" large.ron {flags}");
    let mut terminal =
        Terminal::run(folder.path(), &["sh", "-c", &script, env!("CARGO_BIN_EXE_depolar")]);
    let status = format!("/proc/{}/status", terminal.child.process_id().unwrap());
    let number = |name: &str| {
        let status = fs::read_to_string(&status).ok()?;
        let line = status.lines().find_map(|line| line.strip_prefix(name))?;
        line.split_whitespace().next()?.parse::<u64>().ok()
    };
    let threads = Cell::new(0);
    terminal.expect("Ctrl-C cancels").until("the memory message", |screen| {
        threads.set(threads.get().max(number("Threads:").unwrap_or(0)));
        screen.contains("budget of")
    });
    let mebibytes = number("VmHWM:").expect("the explorer has ended") >> 10;
    terminal.signal("TERM");
    terminal.finish();
    assert!(!terminal.parser.screen().alternate_screen());
    Peak { mebibytes, threads: threads.get() }
}

#[test]
fn the_jobs_stay_within_one_budget() {
    let peak = explore("unlimited", "--memory 100MiB --threads 2").mebibytes;
    assert!(peak < 140, "{peak} MiB");
}

#[test]
fn a_cap_on_data_aborts_nothing_even_with_many_threads() {
    let threads = explore("614400", "--threads 64").threads;
    assert!((1..200).contains(&threads), "{threads} threads");
}
