//! The paper's Algorithm 1 on the present input, a step at a time, and its race against the
//! direct method.

use itertools::Itertools;

use crate::compute::dual::Method;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, bar, faint, listed, remark, strong, words};
use crate::formats::notation::counted;
use crate::results::race::{Run, verdict};
use crate::results::worker::{Missing, Outcome};
use crate::results::{Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, IN_LINE, why_missing};
use crate::views::spec::{Choice, PLAIN, Spec};
use crate::views::{Context, Cursor, Grid, List, Page, Scene, View};

pub const VIEW: Spec = Spec {
    name: "Algorithm",
    title: "The dual by depolarization",
    terms: &["Algorithm 1", "race against the direct method", "timing"],
    build,
    definition: "To dualize a complex, pass to its ideal, depolarize, take the dual there, and expand \
        the result again. Only step 4 is hard, and it runs in few variables. The last row races this \
        against a search of $P$ as it is.",
    example: |cx| Ok(words(STEPS[step(cx)].1)),
    motions: ["step", ""],
    choice: Some(Choice { verb: "race", apply: |cx| Ok(race_again(cx.scene)) }),
    ..PLAIN
};

/// What each step gives, and how.
const STEPS: [(&str, &str); 7] = [
    ("the complex $Δ$", "it is given by its facets, on a fixed ground set."),
    (
        "complements: the ideal $P$",
        "each facet leaves out some vertices, whose product is a generator.",
    ),
    ("depolarize: the ideal $J$", "each chain of the support poset becomes one variable."),
    ("dualize: $J^∨$", "a search finds the irreducible components of $J$."),
    (
        "expand: minimal non-faces",
        "each component is a product of stretches of chains, cut into disjoint boxes.",
    ),
    ("complements: the dual $Δ^∨$", "each minimal non-face leaves a facet."),
    (
        "race the direct method",
        "both count the facets of $Δ^∨$ from the input, on one thread each.",
    ),
];
const RACE: usize = STEPS.len() - 1;

fn step(cx: &Context) -> usize {
    cx.viewpoint.index(View::Algorithm).min(RACE)
}

fn race_again(scene: &Scene) -> Scene {
    scene.viewed(|viewpoint| {
        viewpoint.rows.insert(View::Algorithm, RACE.into());
        viewpoint.race += 1;
    })
}

fn size(cx: &Context, step: usize) -> Outcome<String> {
    let chosen = cx.results.depolarization()?;
    let (size, many) = (cx.results.object()?.size(), chosen.partition().poset().vertex_count());
    let (few, rows) =
        (counted(chosen.variables().len(), "variable"), |query| cx.results.rows(query));
    Ok(match step {
        0 => format!("{} on {}", counted(size, "facet"), counted(many, "vertex")),
        1 => format!("{} in {}", counted(size, "generator"), counted(many, "variable")),
        2 => format!("{} in {few}", counted(size, "generator")),
        3 => format!("{} in {few}", counted(rows(Query::Dual(Ideal::Depolarized))?, "generator")),
        4 => format!(
            "{} in {}",
            grouped(rows(Query::NonFaces)?),
            counted(rows(Query::Boxes)?, "box")
        ),
        5 => counted(rows(Query::NonFaces)?, "facet"),
        _ => String::new(),
    })
}

/// The start of what a step gives.
fn object(cx: &Context, step: usize) -> Outcome<Text> {
    match step {
        0 => {
            let facets = cx.results.ask(cx.results.polarization()?, |delta, _| {
                let spell = Speller::vertices(delta.vertices()).at_most(IN_LINE);
                let facets = (0..delta.source().size()).map(|index| spell.set(delta.facet(index)));
                Ok(listed(facets, ", ", IN_LINE))
            });
            facets.map(|facets| (*facets).clone())
        }
        1 => common::ideal(&cx.results, Ideal::Polarized),
        2 => common::ideal(&cx.results, Ideal::Depolarized),
        3 => common::dual_of_j(cx),
        _ => Ok(listed(
            common::first_cells(cx, &common::non_face_rows(cx, step == 5)?, 0)?,
            ", ",
            IN_LINE,
        )),
    }
}

fn race(cx: &Context, page: &mut Page) -> Outcome<()> {
    let object = cx.results.object()?;
    let runs = [Method::Direct, Method::Depolarize].map(|method| {
        let input = (object.clone(), method, cx.viewpoint.race);
        cx.results.ask(input, |(object, method, _), progress| Run::new(&object, method, progress))
    });
    let times = runs.each_ref().map(|run| match run {
        Ok(run) => Some(run.time.as_secs_f64()),
        Err(Missing::Busy(job)) => Some(job.elapsed.as_secs_f64()),
        Err(_) => None,
    });
    let longest = times.into_iter().flatten().fold(1e-9, f64::max);
    let row = |(name, run, time): (_, &Outcome<_>, Option<f64>)| {
        let outcome = run.as_deref().map_or_else(why_missing, |run: &Run| match &run.count {
            Some(count) => faint(counted(count, "facet")),
            None => Role::Bad.on("stopped at the time limit"),
        });
        let timed = time.map(|time| [format!("{time:.4} s").into(), bar(time / longest, 20)]);
        [vec![strong(name)], timed.unwrap_or_default().into(), vec![outcome]].concat()
    };
    let rows = itertools::izip!(["direct", "depolarized"], &runs, times).map(row).collect();
    page.add(Grid { numeric: vec![1], ..Grid::new(Vec::new(), rows) });
    if let [Ok(direct), Ok(depolarized)] = &runs {
        page.add(Text::from(verdict(direct, depolarized)));
    }
    Ok(())
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::DualFacets, Query::Dual(Ideal::Depolarized)];
    cx.results.depolarization()?;
    let reached = step(cx);
    let row = |(index, (name, _)): (usize, &(&str, &str))| {
        let (role, size) =
            (if index <= reached { Role::Plain } else { Role::Faint }, size(cx, index));
        let number = if index == RACE { remark("") } else { faint(index + 1) };
        vec![number, role.words(name), page.cell(size.map(|size| role.on(size)))]
    };
    let rows = STEPS.iter().enumerate().map(row).collect_vec();
    let cursor = Cursor::At(cx.viewpoint.row(View::Algorithm));
    page.add(List::live(STEPS.len(), cursor, move |index| rows[index].clone()));
    page.conclude(Text::default());
    if reached == RACE {
        return race(cx, page);
    }
    page.add(object(cx, reached));
    Ok(())
}
