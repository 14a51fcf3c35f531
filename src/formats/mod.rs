//! Reading and writing ideals and complexes as text.
//!
//! ```
//! use depolar::formats::{self, Format};
//!
//! let ideal = formats::parse(r"$\langle x^{2}y,\, z \rangle$")?;
//! let m2 = formats::to_string(&ideal, Format::Macaulay2)?;
//! assert_eq!(m2, "R = QQ[x, y, z];\nI = monomialIdeal(\n x^2*y,\n z\n);\n");
//! assert_eq!(formats::parse(&m2)?, ideal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
pub(crate) mod file;
mod format;
pub(crate) mod notation;
pub(crate) mod read;
mod traits;
pub(crate) mod write;

pub use error::{ReadError, SyntaxError, WriteError};
pub use file::decode;
pub use format::Format;
pub use read::{
    Assignment, Document, Pick, ReadOptions, Reading, Remedy, Sets, parse, parse_complex,
    parse_ideal, read,
};
pub use write::{Renaming, to_string, write};
