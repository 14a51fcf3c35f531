//! The views, one file for each thing drawn. A view asks for its results as it draws.

mod algorithm;
mod betti;
mod chains;
mod collapse;
mod comparison;
mod complex;
mod drawing;
mod dual;
mod dual_ideal;
pub mod editor;
mod embedding;
mod experiments;
mod facets;
mod hasse;
mod invariants;
mod koszul;
pub mod list;
mod partitions;
mod polarization;
mod products;
mod race;
mod rows;
mod staircase;
mod tree;

use ratatui::layout::Size;

pub use partitions::listed_partition;

use super::app::App;
use super::keymap::Motion;
use super::screen::activity;
use super::screen::page::Page;
use super::subject::Subject;
use super::text::{Ink, Text, faint};
use super::worker::{Answer, Lack};
use crate::Vertex;
use crate::session::View;

/// The vertex that a motion leads to.
type Steer = fn(&App, Motion) -> Answer<Option<Vertex>>;

/// All that the explorer knows of a view.
pub struct Kind {
    pub name: &'static str,
    pub about: &'static str,
    /// For the explain key: the definition, and the same worked on the selection.
    pub definition: &'static str,
    pub worked: fn(&App) -> Answer<Text>,
    pub draw: fn(&App, &mut Page) -> Answer<()>,
    /// The smallest frame in which it reads well.
    pub least: Size,
    /// What it exports or copies.
    pub subject: Subject,
    /// Its rows, if they can be searched and gone to.
    pub list: Option<fn(&App) -> Answer<list::List>>,
    /// Where the arrows select vertices instead of scrolling.
    pub steer: Option<Steer>,
}

/// For the fields that a view leaves out.
const USUAL: Kind = Kind {
    name: "",
    about: "",
    definition: "",
    worked: |_| Ok(Text::default()),
    draw: |_, _| Ok(()),
    least: Size::new(0, 0),
    subject: Subject::Input,
    list: None,
    steer: None,
};

pub fn kind(view: View) -> &'static Kind {
    match view {
        View::Editor => &editor::EDITOR,
        View::Polarization => &polarization::POLARIZATION,
        View::Betti => &betti::BETTI,
        View::Invariants => &invariants::INVARIANTS,
        View::Components => &dual_ideal::COMPONENTS,
        View::Tree => &tree::TREE,
        View::Hasse => &hasse::HASSE,
        View::Chains => &chains::CHAINS,
        View::Partitions => &partitions::PARTITIONS,
        View::Comparison => &comparison::COMPARISON,
        View::Summary => &complex::SUMMARY,
        View::Facets => &facets::FACETS,
        View::Drawing => &drawing::DRAWING,
        View::Core => &facets::CORE,
        View::DualComplex => &complex::DUAL_COMPLEX,
        View::Koszul => &koszul::KOSZUL,
        View::Collapse => &collapse::COLLAPSE,
        View::DualFacets => &dual::DUAL_FACETS,
        View::NonFaces => &dual::NON_FACES,
        View::Boxes => &dual::BOXES,
        View::DualIdeal => &dual_ideal::DUAL_IDEAL,
        View::Products => &products::PRODUCTS,
        View::Algorithm => &algorithm::ALGORITHM,
        View::Staircase => &staircase::STAIRCASE,
        View::Race => &race::RACE,
        View::Experiments => &experiments::EXPERIMENTS,
    }
}

/// Why there is nothing to show, in full.
pub fn excuse(lack: &Lack) -> Text {
    match lack {
        Lack::Busy(job) => activity(*job),
        Lack::Failed(cause) => Ink::Bad.on(cause),
        Lack::Stopped => faint("Cancelled. r resumes."),
        Lack::NoInput => faint("This waits for an ideal or a complex in pane 1."),
    }
}

/// The cells of a table whose parts arrive one by one.
#[derive(Default)]
struct Cells {
    trouble: Option<Lack>,
}

impl Cells {
    fn of<T>(&mut self, answer: &Answer<T>, show: impl FnOnce(&T) -> Text) -> Text {
        match answer {
            Ok(value) => show(value),
            Err(lack) => {
                if !matches!(self.trouble, Some(Lack::Failed(_))) {
                    self.trouble = Some(lack.clone());
                }
                if matches!(lack, Lack::Failed(_)) { Ink::Bad.on("✗") } else { faint("…") }
            }
        }
    }

    /// Says why cells are missing, and tells whether any are.
    fn account(&self, page: &mut Page) -> bool {
        self.trouble.as_ref().inspect(|lack| page.foot(excuse(lack), 3)).is_some()
    }
}

/// A bar of up to `width` cells, to an eighth of a cell.
fn bar(fraction: f64, width: usize) -> String {
    let eighths = ((fraction.clamp(0.0, 1.0) * 8.0 * width as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
