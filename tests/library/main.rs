//! The library, through its public interface.

#[path = "../common/mod.rs"]
mod common;
mod cycles;
mod data_files;
mod duals;
mod invariants;
mod limits;
mod operations;
mod paper;
mod partitions;
mod properties;
mod reading;
mod traits;
mod writing;

use common::brute;
