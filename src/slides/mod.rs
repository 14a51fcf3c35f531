//! A session as a Beamer document: the text of each step, and the blocks of the panes that it shows.

mod blocks;
mod document;
mod figure;
mod latex;
mod panels;
mod text;

pub use document::{Options, write};
#[cfg(test)]
pub use panels::of_scene;
