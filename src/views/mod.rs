//! What each pane can show, as blocks that the terminal and the slides both draw.
//!
//! A view is one function from a [`Context`] to a [`Page`] of [`Block`]s. It asks the worker for
//! its results, never waits, and knows nothing of sizes, keys or colours. To add one, write a file
//! under `panes/` with its [`spec::Spec`], and name it in the table of `panes/mod.rs`.

mod block;
mod certificate;
mod common;
mod context;
mod list;
mod panel;
mod panes;
pub mod partitions;
mod pipeline;
mod pointer;
pub mod properties;
mod scene;
mod shared_text;
mod spec;
pub mod tables;

pub use block::{Block, Grid, Page, Row, Source};
pub use common::{mistake, refusal, why_missing};
pub use context::Context;
pub use list::{Cursor, List};
pub use panel::Panel;
pub use panes::{Pane, View};
pub use pipeline::{EarlierInputs, Input, Pipeline};
pub use pointer::{Pointed, Pointer};
pub use scene::{Form, Scene, Viewpoint};
pub use shared_text::SharedText;
pub use spec::Motion;
