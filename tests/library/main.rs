//! The library, through its public interface.

mod brute;
#[path = "../common/mod.rs"]
mod common;
mod duals;
mod invariants;
mod paper;
mod partitions;
mod reading;
mod writing;
