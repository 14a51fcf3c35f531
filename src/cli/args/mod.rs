//! The arguments of the command line.

mod commands;
mod shared;
mod specific;

pub use commands::{Cli, Command};
pub use shared::{Choice, Input, Io, Letters, Output, Screen};
pub use specific::{Certify, Depolarize, Dual, Family, Hilbert, Koszul, Method, Table};
