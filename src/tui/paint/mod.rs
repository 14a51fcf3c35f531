//! Putting text and lines on a rectangle of the screen. Nothing here knows the explorer's state.

pub mod ascii;
pub mod canvas;
pub mod caption;
pub mod page;
pub mod styler;
pub mod theme;
pub mod wrap;
