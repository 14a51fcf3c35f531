//! Commands print what the release printed, and end with the same status.
//!
//! Each line of the `.jsonl` files was recorded from a released program. Standard error is not
//! compared, and neither are timings, help texts, completions, slides and the manual page.

use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct Recording {
    arguments: Vec<String>,
    #[serde(default)]
    stdin: String,
    status: i32,
    stdout: Option<String>,
}

/// Whether a JSON value has everything that the old one had. Objects may have gained keys.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

impl Recording {
    fn accepts(&self, printed: &str) -> bool {
        let Some(old) = &self.stdout else { return !printed.is_empty() };
        if let (Ok(new), Ok(old)) = (serde_json::from_str(printed), serde_json::from_str(old)) {
            return extends(&new, &old);
        }
        // These two print reports for people, which may gain lines.
        if ["info", "betti"].contains(&self.arguments[0].as_str()) {
            let mut lines = printed.lines();
            return old.lines().all(|old| lines.any(|new| new == old));
        }
        printed == old
    }

    /// How the program now differs from the recording, if it does.
    fn difference(&self) -> Option<String> {
        let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_depolar"))
            .args(&self.arguments)
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .write_stdin(self.stdin.as_str())
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        (output.status.code() != Some(self.status) || !self.accepts(&printed)).then(|| {
            format!(
                "{:?} {:?}\n--- released, status {}\n{}--- now, {}\n{printed}{}",
                self.arguments,
                self.stdin,
                self.status,
                self.stdout.as_deref().unwrap_or_default(),
                output.status,
                String::from_utf8_lossy(&output.stderr)
            )
        })
    }
}

fn replay(lines: &str) {
    let parse = |line| serde_json::from_str::<Recording>(line).unwrap();
    let recordings = lines.lines().map(parse);
    let differences: Vec<String> = recordings.filter_map(|line| line.difference()).collect();
    assert!(differences.is_empty(), "{} differ:\n\n{}", differences.len(), differences.join("\n"));
}

#[test]
fn recorded_commands_print_the_same() {
    replay(include_str!("commands.jsonl"));
}

#[test]
fn flags_and_json_keys_stay() {
    replay(include_str!("commands_flags.jsonl"));
}

#[test]
fn formats_are_read_and_written_the_same() {
    replay(include_str!("commands_formats.jsonl"));
}

#[test]
fn the_language_builds_the_same_objects() {
    replay(include_str!("commands_language.jsonl"));
}

#[test]
fn sessions_end_with_the_same_status() {
    replay(include_str!("commands_sessions.jsonl"));
}

#[test]
fn tables_have_the_same_cells() {
    replay(include_str!("commands_tables.jsonl"));
}

/// A recording cannot hold these values, so it would not miss their keys.
#[test]
fn timed_columns_are_numbers() {
    let columns = "dual_seconds,polarized_dual_seconds,betti_seconds,polarized_betti_seconds";
    let run = assert_cmd::Command::new(env!("CARGO_BIN_EXE_depolar"))
        .args(["table", "-e", "x^2, y", "--json", "--columns", columns])
        .assert()
        .success();
    let table: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert!(columns.split(',').all(|column| table["rows"][0][column].is_number()), "{table}");
}
