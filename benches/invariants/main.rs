//! Single invariants beside Frobby and Python, Betti numbers and shellings beside Macaulay2, homology
//! beside GUDHI, the core, and a sweep that compares our own engines. Every answer is compared.

mod betti;
mod families;
mod homology;
mod properties;
mod questions;
#[path = "../support/mod.rs"]
mod support;
mod sweep;
mod timing;

fn main() {
    questions::tables();
    betti::tables();
    homology::tables();
    properties::tables();
    sweep::table();
}
