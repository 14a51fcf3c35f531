//! The support poset as a tree. A class with several lower covers is drawn once, and referred to.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::context::Context;
use super::rows;
use super::spec::{PLAIN, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, listed, text};
use crate::formats::notation::{counted, is_numeral};
use crate::results::worker::{Done, Footprint, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::keys::Motion;
use crate::tui::paint::page::Page;
use crate::tui::paint::wrap::fitting;
use crate::{Depolarization, Progress, Result, SupportPoset, Vertex};

pub const TREE: ViewSpec = ViewSpec {
    name: "Support poset",
    about: "as a tree that folds",
    definition: "C(v) is the set of variables that lie in every generator of P that has v. A \
        branch leads to a larger set, and ═ joins equal ones. If a branch leads from u to v, then \
        every facet of Δ that has u also has v.",
    example,
    draw,
    select: Some(select),
    ..PLAIN
};

struct Row {
    class: usize,
    parent: Option<usize>,
    is_last: bool,
    /// The class is drawn in full in another row.
    is_reference: bool,
}

struct Tree {
    rows: Vec<Row>,
    /// The row of each class, unless it is folded away.
    row_of: Vec<Option<usize>>,
}

impl Footprint for Tree {
    fn bytes(&self) -> usize {
        2 * size_of::<Row>() * self.rows.len()
    }
}

impl Tree {
    fn new(poset: &SupportPoset, folded: &BTreeSet<usize>, progress: &Progress) -> Result<Self> {
        let (count, mut covers, mut edges) = (poset.classes().len(), Vec::new(), 0);
        let mut has_lower = vec![false; count];
        let in_order = |classes: Vec<usize>| {
            classes.into_iter().sorted_by_key(|&class| poset.class(class)[0]).collect_vec()
        };
        for class in 0..count {
            covers.push(in_order(poset.covers(class)));
            covers[class].iter().for_each(|&upper| has_lower[upper] = true);
            edges += covers[class].len();
            progress.afford(edges, 2 * size_of::<Row>())?;
        }
        let mut tree = Self { rows: Vec::new(), row_of: vec![None; count] };
        let roots = in_order((0..count).filter(|&class| !has_lower[class]).collect());
        let mut stack = roots.into_iter().rev().map(|class| (class, None, true)).collect_vec();
        while let Some((class, parent, is_last)) = stack.pop() {
            let (index, is_reference) = (tree.rows.len(), tree.row_of[class].is_some());
            tree.rows.push(Row { class, parent, is_last, is_reference });
            tree.row_of[class].get_or_insert(index);
            if !is_reference && !folded.contains(&class) {
                stack.extend(
                    covers[class]
                        .iter()
                        .rev()
                        .enumerate()
                        .map(|(from_end, &upper)| (upper, Some(index), from_end == 0)),
                );
            }
        }
        Ok(tree)
    }

    /// The lines that lead to a row, cut to the nearest `most` levels.
    fn branches(&self, index: usize, most: usize) -> String {
        let path =
            std::iter::successors(Some(&self.rows[index]), |row| Some(&self.rows[row.parent?]));
        let path = path.take_while(|row| row.parent.is_some()).take(most + 1).collect_vec();
        let glyph = |(height, row): (usize, &&Row)| match (height, row.is_last) {
            _ if height == most => "…",
            (0, true) => "└ ",
            (0, false) => "├ ",
            (_, true) => "  ",
            (_, false) => "│ ",
        };
        path.iter().enumerate().rev().map(glyph).collect()
    }
}

fn tree(cx: &Context) -> Outcome<Done<Tree>> {
    cx.results
        .ask((cx.results.poset()?, cx.navigation.folded.clone()), |(poset, folded), progress| {
            Ok(Tree::new(&poset, &folded, progress)?)
        })
}

/// Whether each chain is one vertex, under the name of that vertex.
pub fn keeps_names(chosen: &Depolarization) -> bool {
    let (partition, letters) = (chosen.partition(), chosen.variables());
    let vertices = partition.poset().polarization().vertices();
    // The letters are the typed variables for all chains or for none.
    letters.len() == vertices.len()
        && letters.first().is_none_or(|first| *first == vertices[partition.chain(0)[0] as usize])
}

/// Whether vertices are shown with the letters of their chains; not until a lecture has come to
/// chains, and not where they would repeat the names.
pub fn has_letters(cx: &Context, chosen: &Depolarization) -> bool {
    cx.scene.shows_chains() && !keeps_names(chosen)
}

/// The letters of the chains that some vertices lie in, and a colon.
pub fn letters(cx: &Context, chosen: &Depolarization, vertices: &[Vertex]) -> Text {
    if !has_letters(cx, chosen) {
        return Text::default();
    }
    let chains = vertices
        .iter()
        .take(64)
        .map(|&vertex| chosen.partition().place(vertex).chain as u32)
        .unique();
    let spell = Speller::chains(chosen.variables());
    text![listed(chains.map(|chain| spell.name(chain)), "", 2), faint(":")]
}

/// A row of vertices. On one line it starts far enough along that the selected one shows.
pub fn run_of(
    page: &Page,
    label: Text,
    spell: &Speller,
    vertices: &[Vertex],
    separator: &str,
) -> rows::Row {
    let room = page.width().saturating_sub(2 + page.styler.width(&label));
    let at = vertices.iter().position(|&vertex| Some(vertex) == page.styler.selected).unwrap_or(0);
    let left = room.saturating_sub(if at + 1 == vertices.len() { 0 } else { 2 })
        + separator.chars().count();
    let width =
        |&vertex: &Vertex| page.styler.width(&spell.name(vertex)) + separator.chars().count();
    let fitting = fitting(vertices[..=at].iter().rev().map(width), left);
    let start = if fitting > at { 0 } else { (at + 2 - fitting).min(at) };
    let from = |start: usize| spell.names(vertices[start..].iter().copied(), separator);
    let excerpt = (start > 0).then(|| text![faint("… "), from(start)]);
    rows::Row { label, body: from(0), excerpt }
}

/// Spells out the set of the selected vertex at the bottom, or else says what the poset is.
pub fn footer(cx: &Context, page: &mut Page, poset: Done<SupportPoset>) -> Outcome<()> {
    let Some(vertex) = page.styler.selected else {
        // The width answers a question that a lecture may still be asking.
        if !cx.scene.shows_chains() {
            return Ok(());
        }
        page.footer(
            faint(format!(
                "{}, width {}",
                counted(poset.classes().len(), "set"),
                grouped(poset.width())
            )),
            1,
        );
        return Ok(());
    };
    let line = cx.results.ask((poset, vertex), |(poset, vertex), _| {
        let spell = Speller::vertices(poset.polarization().vertices());
        Ok(match poset.support(vertex) {
            Some(support) => text!["C(", spell.name(vertex), ") = ", spell.set(support)],
            None => text![spell.name(vertex), " is in no generator"],
        })
    })?;
    page.footer((*line).clone(), 2.max(page.height() / 5));
    Ok(())
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (tree, chosen) = (tree(cx)?, cx.results.depolarization()?);
    let poset = chosen.partition().poset();
    footer(cx, page, cx.results.poset()?)?;
    if tree.rows.is_empty() {
        page.wrap(faint("There are no variables to order."), 3);
    }
    let spell = Speller::vertices(poset.polarization().vertices());
    let widths = poset
        .classes()
        .take(500)
        .chain(chosen.partition().chains().last())
        .map(|members| page.styler.width(&letters(cx, &chosen, members)));
    let margin = widths.max().filter(|&width| width > 0).map_or(0, |width| width + 1);
    // A letter beside a bare number could be anything, so there a heading is worth its row.
    let has_numbers = poset.polarization().vertices().first().is_some_and(|name| is_numeral(name));
    if margin > 0 && has_numbers && page.height() > 3 {
        page.line(faint("  chain: vertex"));
    }
    let line = |page: &Page, index: usize| {
        let row = &tree.rows[index];
        let (members, branches) =
            (poset.class(row.class), tree.branches(index, (page.width() / 5).max(2)));
        if row.is_reference {
            let again = text![spell.name(members[0]), faint(" again")];
            return rows::Row { label: text![" ".repeat(margin), faint(branches)], ..again.into() };
        }
        let letters = letters(cx, &chosen, members);
        let space = margin.saturating_sub(page.styler.width(&letters)).max(margin.min(1));
        let label = text![letters, " ".repeat(space), faint(branches)];
        let mut run = run_of(page, label, &spell, members, " ═ ");
        if cx.navigation.folded.contains(&row.class) {
            run.body = text![run.body, faint(" [+]")];
        }
        run
    };
    let current = page.styler.selected.and_then(|vertex| tree.row_of[poset.class_of(vertex)]);
    rows::held(cx, page, View::Tree, tree.rows.len(), rows::Current::Selected(current), line);
    Ok(())
}

fn select(cx: &Context, motion: Motion) -> Outcome<Option<Vertex>> {
    let (tree, chosen) = (tree(cx)?, cx.results.depolarization()?);
    let poset = chosen.partition().poset();
    let vertices = tree
        .rows
        .iter()
        .filter(|row| !row.is_reference)
        .flat_map(|row| poset.class(row.class))
        .copied()
        .collect_vec();
    let selected = cx.selected()?;
    let Some(at) = vertices.iter().position(|&vertex| Some(vertex) == selected) else {
        return Ok(if motion == Motion::Last { vertices.last() } else { vertices.first() }.copied());
    };
    if motion == Motion::Left {
        let parent =
            tree.row_of[poset.class_of(vertices[at])].and_then(|row| tree.rows[row].parent);
        return Ok(parent.map(|row| poset.class(tree.rows[row].class)[0]));
    }
    Ok(Some(vertices[rows::moved(cx, View::Tree, at, vertices.len(), motion)]))
}

pub fn example(cx: &Context) -> Outcome<Text> {
    let Some(vertex) = cx.selected()? else {
        return Ok("select a vertex, with , or . or the arrows.".into());
    };
    let line = cx.results.ask((cx.results.poset()?, vertex), |(poset, vertex), progress| {
        let polarization = poset.polarization();
        let spell = Speller::vertices(polarization.vertices()).at_most(12);
        let Some(support) = poset.support(vertex) else {
            return Ok(text![
                spell.name(vertex),
                " is in every facet, so Δ is a cone. It is in no generator, and a chain by itself."
            ]);
        };
        let indices = (0..polarization.source().size()).take_while(|_| progress.check().is_ok());
        let having = indices
            .map(|index| polarization.generator(index))
            .filter(|generator| generator.contains(&vertex));
        let having = listed(having.map(|generator| spell.product(generator)), ", ", 3);
        Ok(text![
            spell.name(vertex),
            " is in ",
            having,
            "; what these share is ",
            spell.set(support),
            "."
        ])
    })?;
    Ok((*line).clone())
}
