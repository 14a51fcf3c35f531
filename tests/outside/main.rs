//! Comparisons with other programs and other people's data. All are ignored unless asked for:
//! `cargo test --test outside -- --ignored`, with the programs installed, `DEPOLAR_CORPUS` set, and
//! `DEPOLAR_PYTHON` naming a Python that has passagemath. `.ci/run` arranges all that.

mod algebra;
#[path = "../common/mod.rs"]
mod common;
mod corpus;
mod exchange;
mod nauty;
mod operations;
mod programs;
mod properties;
mod scripts;
mod slides;
mod typesetting;

use programs::run;
