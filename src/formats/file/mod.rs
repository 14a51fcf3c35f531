//! Reading files in any common encoding, and writing them without leaving half a file.

mod batches;
mod input;
#[cfg(feature = "cli")]
mod output;

pub(crate) use batches::Batches;
pub use input::decode;
pub(crate) use input::{Unpacked, read_file, with_plain_newlines};
#[cfg(feature = "cli")]
pub(crate) use output::{Destination, write_atomically, write_unless_cancelled};
