//! The ideals and complexes of a text that holds several.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::context::Context;
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::Document;
use crate::formats::Pick;
use crate::results::worker::{Done, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::tui::pipeline::Parsed;
use crate::{Progress, Result};

pub const OBJECTS: ViewSpec = ViewSpec {
    name: "Objects",
    about: "of a text that holds several",
    definition: "A script or a census file may hold many ideals or complexes. One of them is the \
        input: the last, unless another is picked. # makes a table with a row for each.",
    example: |cx| {
        Ok(format!("the input is {}.", place(cx)?.unwrap_or("the only one".into())).into())
    },
    draw,
    least: Size::new(40, 10),
    list: Some(|cx| list::of(cx, names(cx)?)),
    ..PLAIN
};

#[derive(Clone, PartialEq)]
pub struct Objects {
    document: Done<Parsed<Document>>,
    /// None where the text ends on an object that is not understood.
    pub picked: Option<usize>,
}

impl Objects {
    pub fn len(&self) -> usize {
        self.document.result.as_ref().map_or(0, Document::len)
    }

    fn name(&self, index: usize) -> Option<&str> {
        self.document.result.as_ref().ok()?.name(index)
    }

    /// The name of the input, if it is one of several.
    pub fn picked_name(&self) -> Option<String> {
        self.name(self.picked.filter(|_| self.len() > 1)?).map(String::from)
    }

    /// Where the text gives an object: at its name, or on its line if each has one.
    fn offset(&self, index: usize, text: &str) -> Option<usize> {
        let Some(name) = self.name(index) else {
            let lines = text.split_inclusive('\n').scan(0, |end, line| {
                Some((std::mem::replace(end, *end + line.len()), line.trim()))
            });
            let filled =
                lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']));
            let starts: Vec<usize> = filled.map(|(start, _)| start).collect();
            return (starts.len() == self.len()).then(|| starts[index]);
        };
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
        let after = |at: usize| &text[at + name.len()..];
        let words = text.match_indices(name).map(|(at, _)| at);
        let mut words = words
            .filter(|&at| !text[..at].ends_with(is_in_name) && !after(at).starts_with(is_in_name));
        let mut bindings =
            words.clone().filter(|&at| after(at).trim_start().starts_with(['=', ':']));
        let earlier = (0..index).filter(|&other| self.name(other) == Some(name)).count();
        bindings.nth(earlier).or_else(|| words.nth(earlier))
    }

    /// The pick for an object: its name if that means no other, so that it outlives an edit.
    pub fn pick(&self, index: usize) -> Pick {
        let means_it = |pick: &Pick| {
            let is_name = pick.to_string().parse().is_ok_and(|again: Pick| again == *pick);
            is_name
                && self.document.result.as_ref().is_ok_and(|all| all.find(Some(pick)) == Ok(index))
        };
        let by_name = self.name(index).map(|name| Pick::Name(name.into()));
        by_name.filter(means_it).unwrap_or(Pick::Position(index + 1))
    }
}

impl RowSource for Objects {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.len().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let row = |index| {
            let name = self.name(index).map_or_else(|| faint("without a name"), Text::from);
            let mark = (Some(index) == self.picked).then(|| Role::Good.on("  ← the input"));
            Ok(text![name, mark.unwrap_or_default()])
        };
        wanted.serve(0..self.len(), row, visit)
    }
}

pub fn names(cx: &Context) -> Outcome<Objects> {
    let document = cx.results.document()?;
    let picked =
        cx.results.ask((document.clone(), cx.scene.pick.clone()), |(document, pick), _| {
            let all = document.result.as_ref().ok();
            Ok(all.and_then(|all| all.find(pick.as_ref()).or_else(|_| all.find(None)).ok()))
        })?;
    Ok(Objects { document, picked: *picked })
}

/// The byte at which the text gives the input, if that is one of several objects and can be found.
pub fn offset(cx: &Context) -> Outcome<Option<usize>> {
    let objects = names(cx)?;
    let Some(index) = objects.picked.filter(|_| objects.len() > 1) else { return Ok(None) };
    let input = (objects, index, cx.scene.text());
    Ok(*cx.results.ask(input, |(objects, index, text), _| Ok(objects.offset(index, &text)))?)
}

/// Which of several objects the input is; none if it is the only one.
pub fn place(cx: &Context) -> Outcome<Option<String>> {
    let objects = names(cx)?;
    Ok(objects.picked.filter(|_| objects.len() > 1).map(|index| {
        let name = objects.name(index).map(|name| format!("{name}, ")).unwrap_or_default();
        format!("{name}object {} of {}", grouped(index + 1), grouped(objects.len()))
    }))
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let objects = names(cx)?;
    page.surface.title = Some(strong(format!("Objects: {}", grouped(objects.len()))));
    if !cx.scrolls.borrow().has(View::Objects) {
        cx.fit(View::Objects, |scroll| scroll.row = objects.picked.unwrap_or(0).into());
    }
    let empty = "The text cannot be read, so it has no objects yet.";
    list::draw(cx, page, View::Objects, &list::of(cx, objects)?, None, empty)
}
