//! The support poset as a tree. A class with several lower covers has its branches under the first.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::figures::speller::Speller;
use crate::figures::text::{faint, remark, text};
use crate::formats::write;
use crate::results::Query;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Context, Cursor, List, Motion, Page, Scene, common};
use crate::{Progress, Result, SupportPoset};

pub const VIEW: Spec = Spec {
    name: "Poset",
    title: "Support poset",
    terms: &["dominated vertices", "width", "tree"],
    build,
    definition: "$C(v)$ is the set of variables that lie in every generator of $P$ that has $v$. \
        These sets, ordered by inclusion, are the support poset; variables with equal sets share a \
        row. If $u ≺ v$, every facet of $Δ$ that has $u$ also has $v$.",
    example: common::support_example,
    moved,
    motions: ["vertex", "fold"],
    ..PLAIN
};

/// The levels of branches that are drawn before a row.
const DEEPEST: usize = 6;

struct Row {
    class: usize,
    parent: Option<usize>,
    is_last: bool,
    /// Whether it has branches that are not under this row.
    is_closed: bool,
}

struct Tree {
    rows: Vec<Row>,
    /// The first row of each class, unless it is folded away.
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
            let index = tree.rows.len();
            let is_open =
                *tree.row_of[class].get_or_insert(index) == index && !folded.contains(&class);
            let is_closed = !is_open && !covers[class].is_empty();
            tree.rows.push(Row { class, parent, is_last, is_closed });
            let uppers = covers[class].iter().rev().enumerate().filter(|_| is_open);
            stack.extend(uppers.map(|(from_end, &upper)| (upper, Some(index), from_end == 0)));
        }
        Ok(tree)
    }

    /// The lines that lead to a row.
    fn branches(&self, index: usize) -> String {
        let path =
            std::iter::successors(Some(&self.rows[index]), |row| Some(&self.rows[row.parent?]));
        let path = path.take_while(|row| row.parent.is_some()).take(DEEPEST + 1).collect_vec();
        let glyph = |(height, row): (usize, &&Row)| match (height, row.is_last) {
            (DEEPEST, _) => "…",
            (0, true) => "└≺\u{a0}",
            (0, false) => "├≺\u{a0}",
            (_, true) => "\u{a0}\u{a0}",
            (_, false) => "│\u{a0}",
        };
        path.iter().enumerate().rev().map(glyph).collect()
    }
}

fn folded(cx: &Context) -> Outcome<BTreeSet<usize>> {
    let (poset, named) = (cx.results.poset()?, cx.results.vertices_named(&cx.viewpoint.folded));
    Ok(named.unwrap_or_default().into_iter().map(|vertex| poset.class_of(vertex)).collect())
}

fn tree(cx: &Context) -> Outcome<Done<Tree>> {
    cx.results.ask((cx.results.poset()?, folded(cx)?), |(poset, folded), progress| {
        Ok(Tree::new(&poset, &folded, progress)?)
    })
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Chains];
    let (tree, chosen, selected) = (tree(cx)?, cx.results.depolarization()?, cx.selected()?);
    let current = selected.and_then(|own| tree.row_of[chosen.partition().poset().class_of(own)]);
    let list = List::live(tree.rows.len(), Cursor::Selection(current), move |index| {
        let (row, poset) = (&tree.rows[index], chosen.partition().poset());
        let spell = Speller::vertices(poset.polarization().vertices());
        let members = common::around(&spell, poset.class(row.class), selected, ", ");
        vec![text![
            faint(tree.branches(index)),
            members,
            faint(if row.is_closed { " ≺ …" } else { "" })
        ]]
    });
    page.add(list.or_else("There are no variables to order."));
    page.add(
        common::support(cx)?
            .unwrap_or_else(|| remark("$u$\u{a0}$≺$\u{a0}$v$: no $v$ without\u{a0}$u$")),
    );
    Ok(())
}

/// Up and down go through the vertices. Left folds a branch or leaves it, and right unfolds it.
fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    let (tree, chosen, selected) = (tree(cx)?, cx.results.depolarization()?, cx.selected()?);
    let poset = chosen.partition().poset();
    let Some(class) = selected.filter(|_| motion.is_sideways()).map(|own| poset.class_of(own))
    else {
        let classes = tree.rows.iter().map(|row| row.class).unique();
        let vertices = classes.flat_map(|class| poset.class(class)).copied().collect_vec();
        let at = vertices.iter().position(|&vertex| Some(vertex) == selected);
        return vertices
            .get(motion.among(at, vertices.len()))
            .map(|&own| cx.selecting(own))
            .transpose();
    };
    let mut folded = folded(cx)?;
    if motion == Motion::Right {
        folded.remove(&class);
    } else if poset.covers(class).is_empty() || !folded.insert(class) {
        let parent = tree.row_of[class].and_then(|row| tree.rows[row].parent);
        return cx
            .selecting(poset.class(parent.map_or(class, |row| tree.rows[row].class))[0])
            .map(Some);
    }
    let members = folded.iter().map(|&class| poset.class(class)[0]).collect_vec();
    let names = write::chains([&members[..]].into_iter(), poset.polarization().vertices());
    Ok(Some(cx.scene.viewed(|viewpoint| viewpoint.folded = names)))
}
