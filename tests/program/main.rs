//! The `depolar` program, run as its users run it.

mod cases;
mod census;
mod certificates;
mod check;
mod commands;
#[path = "../common/mod.rs"]
mod common;
#[cfg(unix)]
mod explorer;
mod expressions;
mod flags;
mod hilbert;
mod listing;
mod output;
mod packed;
mod properties;
mod refusals;
#[cfg(target_os = "linux")]
mod resources;
mod run;
mod slides;
mod tables;
mod unlisted;
