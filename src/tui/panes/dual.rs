//! The facets of Δ^∨, the minimal non-faces that they complement, and the boxes that hold them.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::list::{self, List, Source, Visit, Wanted};
use super::{Kind, USUAL, dual_ideal, excuse};
use crate::complex::complement;
use crate::dual::{Method, Span, Transversals, box_size};
use crate::formats::notation::counted;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, listed, strong, text};
use crate::tui::worker::{Answer, Done, Lack};
use crate::{Depolarization, Progress, Result};

pub const DUAL_FACETS: Kind = Kind {
    name: "Alexander dual",
    about: "the facets of Δ^∨",
    definition: "A set is a face of Δ^∨ if its complement is not a face of Δ. So the facets of Δ^∨ \
        are the complements of the minimal non-faces of Δ.",
    worked: |app| worked(app, View::DualFacets),
    draw: draw_facets,
    subject: Subject::DualFacets,
    list: Some(|app| sets(app, View::DualFacets)),
    ..USUAL
};

pub const NON_FACES: Kind = Kind {
    name: "Minimal non-faces",
    about: "the Stanley–Reisner ideal of Δ",
    definition: "A minimal non-face lies in no facet of Δ, though each smaller set does. These are \
        the least sets that meet every generator of I, and they generate the Stanley–Reisner ideal \
        of Δ.",
    worked: |app| worked(app, View::NonFaces),
    draw: draw_nonfaces,
    subject: Subject::NonFaces,
    list: Some(|app| sets(app, View::NonFaces)),
    ..USUAL
};

pub const BOXES: Kind = Kind {
    name: "Boxes",
    about: "the minimal non-faces, as products",
    definition: "A box is a product of stretches of chains: one vertex from each stretch makes a \
        minimal non-face. The boxes are disjoint and cover all, so the dual is counted and indexed \
        without being stored.",
    worked: |app| {
        Ok(list::current(app, &sets(app, View::Boxes)?, View::Boxes)?
            .unwrap_or_else(|| NONE.into()))
    },
    draw: draw_boxes,
    least: Size::new(46, 0),
    subject: Subject::NonFaces,
    list: Some(|app| sets(app, View::Boxes)),
    ..USUAL
};

const NONE: &str = "Δ is a full simplex. It has no non-faces, so Δ^∨ is void.";
/// On more vertices than this, a facet is shown by the few that it lacks.
const SPELLED_OUT: usize = 16;

#[derive(Clone, PartialEq)]
struct Sets {
    nonfaces: Done<Transversals>,
    chosen: Done<Depolarization>,
    view: View,
}

impl Source for Sets {
    fn count(&self, progress: &Progress) -> Result<BigUint> {
        if self.view == View::Boxes {
            self.nonfaces.count_boxes(progress)
        } else {
            self.nonfaces.count(progress)
        }
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let partition = self.chosen.partition();
        let names = partition.poset().polarization().vertices();
        let spell = Speller::vertices(names).at_most(wanted.most);
        let stretch = |span: &Span| match &partition.chain(span.variable as usize)
            [span.low as usize - 1..span.high as usize]
        {
            &[only] => spell.name(only),
            &[first, _, _, .., last] if wanted.most < usize::MAX => {
                text!["{", spell.name(first), " … ", spell.name(last), "}"]
            }
            vertices => spell.set(vertices.iter().copied()),
        };
        if self.view == View::Boxes {
            return self.nonfaces.for_each_box(wanted.skip, wanted.progress, |spans| {
                let product = if spans.is_empty() {
                    "{}".into()
                } else {
                    listed(spans.iter().map(stretch), " × ", wanted.most)
                };
                visit(text![product, faint(format!(": {}", counted(box_size(spans), "set")))])
            });
        }
        self.nonfaces.for_each(wanted.skip, wanted.progress, |set| {
            visit(match self.view {
                View::NonFaces => spell.set(set.iter().copied()),
                _ if names.len() > SPELLED_OUT && 2 * set.len() < names.len() => {
                    text![faint("all but "), spell.set(set.iter().copied())]
                }
                _ => spell.set(complement(set.iter().copied(), names.len())),
            })
        })
    }
}

pub fn sets(app: &App, view: View) -> Answer<List> {
    list::of(app, Sets { nonfaces: app.nonfaces()?, chosen: app.depolarization()?, view })
}

/// Puts a count in the title once it is known, and in a line of its own if it is long.
pub fn announce(page: &mut Page, name: &str, count: &Answer<Done<BigUint>>, noun: &str) {
    match count.as_ref().map(|count| counted(&**count, noun)) {
        Ok(count) if name.chars().count() + count.len() + 4 <= page.width() => {
            page.sheet.title = Some(strong(format!("{name}: {count}")));
        }
        Ok(count) => page.wrap(strong(count), 3),
        Err(lack) => page.wrap(excuse(lack), 3),
    }
}

fn draw_facets(app: &App, page: &mut Page) -> Answer<()> {
    if let Err(lack @ Lack::Failed(_)) = app.polarization() {
        // An ideal is a depolarization of its own polarization, so the count needs no vertices.
        let sets = app.worker.ask(app.object()?, |object, progress| {
            Ok(Transversals::new(&object, Method::Auto, progress)?)
        });
        announce(page, DUAL_FACETS.name, &sets.and_then(|sets| app.count_of_sets(sets)), "facet");
        page.foot(faint("The dual of the ideal itself is in pane 1, under Components."), 2);
        return Err(lack);
    }
    let facets = sets(app, View::DualFacets)?;
    announce(page, DUAL_FACETS.name, &list::count(app, &facets), "facet");
    let ideal = dual_ideal::preview(app).unwrap_or_else(|lack| {
        if matches!(lack, Lack::Failed(_)) { excuse(&lack) } else { faint("…") }
    });
    page.wrap(text!["J^∨ = ", ideal], 1.max(page.height() / 8));
    if page.height() >= 14 {
        page.line(faint("minimal non-faces, by box"));
        let boxes = list::slice(app, &sets(app, View::Boxes)?, &BigUint::ZERO, 5)?;
        let shown = if boxes.len() == 5 { [&boxes[..3], &[faint("…")]].concat() } else { boxes };
        for row in shown {
            page.line(text!["  ", row]);
        }
    }
    page.line(faint("facets of Δ^∨"));
    list::draw(app, page, View::DualFacets, &facets, NONE)
}

fn draw_nonfaces(app: &App, page: &mut Page) -> Answer<()> {
    let nonfaces = sets(app, View::NonFaces)?;
    announce(page, "Non-faces", &list::count(app, &nonfaces), "set");
    page.line(faint("the least sets that are not in Δ"));
    list::draw(app, page, View::NonFaces, &nonfaces, NONE)
}

fn draw_boxes(app: &App, page: &mut Page) -> Answer<()> {
    let boxes = sets(app, View::Boxes)?;
    announce(page, "Non-faces", &list::count(app, &boxes), "box");
    page.line(faint("take one vertex from each factor"));
    list::draw(app, page, View::Boxes, &boxes, NONE)
}

fn worked(app: &App, view: View) -> Answer<Text> {
    let row = app.cursors.get(view).row;
    Ok(match list::slice(app, &sets(app, View::NonFaces)?, &row, 1)?.pop() {
        Some(set) => text![
            set,
            " is not a face of Δ, though each smaller set is. The other vertices form a facet of Δ^∨."
        ],
        None => NONE.into(),
    })
}
