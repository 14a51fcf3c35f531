//! The `depolar` program, run as its users run it.

mod commands;
#[path = "../common/mod.rs"]
mod common;
#[cfg(unix)]
mod explorer;
mod refusals;
