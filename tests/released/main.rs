//! What the releases promised: their library and their commands keep working.
//!
//! | release | library | commands |
//! | --- | --- | --- |
//! | 0.1.0, commit 1b97d6a | `client.rs`, `signatures.rs` | `commands.jsonl` |
//! | the second, commit 30fca45 | `client_*.rs`, `signatures_second_release.rs` | `commands_*.jsonl` |
//!
//! The files of the second release hold what it added. Its commands read `inputs/`, `sessions/`
//! and `tests/sessions/`. Of `slides`, `check` and `present`, only the flags, the exit status and
//! the verdict of `check` on a frozen session are promised, and not the LaTeX or the screen.
//!
//! All these files are frozen; `commands.rs` only runs the recordings. A change that needs one of
//! them edited breaks somebody's program, unless it corrects a wrong result.

// Its macros state the signatures of later releases too.
#[macro_use]
mod signatures;

mod client;
mod client_engines;
mod client_operations;
mod client_reading;
mod client_results;
mod commands;
mod signatures_second_release;
