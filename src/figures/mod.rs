//! Text and pictures whose parts say what they mean. Nothing here knows an output or a colour.

pub mod embedding;
pub mod speller;
pub mod text;
