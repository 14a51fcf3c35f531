//! How the explorer answers, in a real pseudo-terminal. Memory and CPU are read from Linux's `/proc`.

mod support;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/common/terminal.rs"]
mod terminal;

use std::fs;
use std::thread::sleep;
use std::time::{Duration, Instant};

use itertools::Itertools;
use terminal::Terminal;

const ROUNDS: usize = 7;

/// A file of each thread of the program.
fn of_threads(terminal: &Terminal, name: &str) -> Vec<String> {
    let threads =
        fs::read_dir(format!("/proc/{}/task", terminal.child.process_id().unwrap())).unwrap();
    threads.filter_map(|thread| fs::read_to_string(thread.ok()?.path().join(name)).ok()).collect()
}

fn is_running(terminal: &Terminal) -> bool {
    of_threads(terminal, "stat").iter().any(|stat| stat.contains(") R "))
}

fn cpu_time(terminal: &Terminal) -> Duration {
    let nanoseconds = |line: &String| line.split(' ').next().unwrap().parse::<u64>().unwrap();
    Duration::from_nanos(of_threads(terminal, "schedstat").iter().map(nanoseconds).sum())
}

fn peak_memory(terminal: &Terminal) -> String {
    let status = of_threads(terminal, "status").remove(0);
    let kilobytes: f64 =
        status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap();
    format!("{:.0} MB", kilobytes / 1024.0)
}

fn timed(action: impl FnOnce()) -> Duration {
    let start = Instant::now();
    action();
    start.elapsed()
}

fn report(what: &str, times: impl IntoIterator<Item = Duration>) {
    let times = times
        .into_iter()
        .map(|time| time.as_secs_f64() * 1e3)
        .sorted_by(f64::total_cmp)
        .collect_vec();
    println!(
        "| {what} | median {:.1} ms, worst {:.1} ms, of {} |",
        times[times.len() / 2],
        times[times.len() - 1],
        times.len()
    );
}

fn billion(folder: &std::path::Path) {
    let (mut counts, mut ends, mut memory) = (Vec::new(), Vec::new(), String::new());
    let text = (1..=10).map(|variable| format!("x{variable}^8")).join(",");
    for _ in 0..ROUNDS {
        let mut terminal = Terminal::start(&tempfile::tempdir_in(folder).unwrap().keep(), &[]);
        terminal.expect("15 facets").send("\x01");
        for typed in text[..text.len() - 1].chars() {
            terminal.send(&typed.to_string());
            sleep(Duration::from_millis(10));
        }
        terminal.expect("exponent");
        counts.push(timed(|| _ = terminal.send("8").expect("1,073,741,824 facets")));
        terminal.send("\x1b[Z").expect("┏ 5");
        ends.push(timed(|| _ = terminal.send("\x1b[F").expect("row 1,073,741,824")));
        memory = peak_memory(&terminal);
    }
    report("⟨x₁⁸, …, x₁₀⁸⟩: from the last key to the count", counts);
    report("the same: from End to the last facet", ends);
    println!("| the same: peak memory | {memory} |");
}

fn under_load(folder: &std::path::Path, path: &str) {
    let (mut keys, mut cancellations) = (Vec::new(), Vec::new());
    for round in 0..ROUNDS {
        let mut terminal = Terminal::start(folder, &[path]);
        terminal.expect("Ctrl-C cancels");
        sleep(Duration::from_millis(1500 * round as u64));
        for (key, frame) in [("2", "┏2"), ("3", "┏ 3"), ("5", "┏ 5")].into_iter().cycle().take(21)
        {
            keys.push(timed(|| _ = terminal.send(key).expect(frame)));
            sleep(Duration::from_millis(20));
        }
        assert!(is_running(&terminal), "the work ended too soon to be measured");
        cancellations.push(timed(|| {
            terminal.send("\x03").expect("Cancelled");
            while is_running(&terminal) {
                sleep(Duration::from_millis(1));
            }
        }));
    }
    report("while `n11d11` computes: from a key to its frame", keys);
    report("the same: from Ctrl-C until no thread runs", cancellations);
}

fn main() {
    if !std::path::Path::new("/proc/self/schedstat").exists() {
        return eprintln!("skipped: this benchmark needs Linux");
    }
    let folder = tempfile::tempdir().unwrap();
    support::table_head(&["the explorer at 80×24", "measured"]);
    billion(folder.path());
    support::corpus("hard/n11d11.test").inspect(|path| under_load(folder.path(), path));

    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.expect("15 facets");
    sleep(Duration::from_millis(500));
    let before = cpu_time(&terminal);
    sleep(Duration::from_secs(3));
    println!("| CPU time in 3 s of idling | {:?} |", cpu_time(&terminal).saturating_sub(before));
}
