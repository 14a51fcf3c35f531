//! Text and pictures whose parts say what they mean. Nothing here knows an output or a colour.
//!
//! A [`Figure`] is laid out once. The terminal draws it in braille, and the slides in `TikZ`.

mod colouring;
pub mod complex;
pub mod embedding;
mod figure;
pub mod hasse;
pub mod plot;
pub mod speller;
pub mod staircase;
pub mod text;

pub use colouring::Colouring;
pub use figure::{Anchor, Extent, Figure, Point, Shape};
