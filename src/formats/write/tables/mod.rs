//! Results that are tables, as text, JSON, LaTeX and CSV.

mod betti;
mod cell;
mod counts;
mod cycles;
mod fvector;
mod grid;
mod hilbert;
mod homology;
mod info;
mod paper;
mod rows;

pub(crate) use betti::{Betti, Ring, betti_diagram, plain_monomials};
pub(crate) use cell::Cell;
pub(crate) use counts::{Counts, count};
pub(crate) use cycles::cycles;
pub(crate) use fvector::f_vector;
pub(crate) use grid::{FORMATS, aligned, json_line, latex_words};
pub(crate) use hilbert::Hilbert;
pub(crate) use homology::homology;
pub(crate) use info::{Info, Summary};
pub(crate) use paper::paper;
pub(crate) use rows::{Heading, RowWriter, Searched};
