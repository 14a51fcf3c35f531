//! A session as a Beamer document: the text of each step, and the results that its panes show.

mod block;
mod blocks;
mod document;
mod figure;
mod latex;
mod markup;
mod panels;
mod pictures;
mod text;

pub use document::{Options, write};
