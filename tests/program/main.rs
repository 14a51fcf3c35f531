//! The `depolar` program, run as its users run it.

mod cases;
mod check;
mod commands;
#[path = "../common/mod.rs"]
mod common;
#[cfg(unix)]
mod explorer;
mod flags;
mod hilbert;
mod listing;
mod output;
mod packed;
mod refusals;
#[cfg(target_os = "linux")]
mod resources;
mod run;
mod slides;
mod tables;
mod unlisted;
