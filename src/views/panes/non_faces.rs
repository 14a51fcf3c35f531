//! The minimal non-faces of Δ: one by one, in boxes, or as the products of a generator of J^∨.

use itertools::Itertools;

use crate::compute::dual::{Span, box_size};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, listed, remark, text, words};
use crate::formats::notation::counted;
use crate::results::products::{Products, Verdict};
use crate::results::worker::{Done, Outcome, refuse};
use crate::results::{Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, NO_NON_FACES};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Context, Form, List, Motion, Page, Scene, View, list};
use crate::{BigUint, MonomialIdeal};

pub const VIEW: Spec = Spec {
    name: "Non-faces",
    title: "Minimal non-faces of $Δ$",
    terms: &["Stanley–Reisner ideal", "hitting sets", "transversals", "vertex covers", "dual of P"],
    forms: &[(None, "sets"), (Some(Form::Boxes), "boxes"), (Some(Form::Products), "products")],
    build,
    definition: "A minimal non-face lies in no facet of $Δ$, though each smaller set does. Each \
        generator $ν$ of $J^∨$ gives a set $M^ν$ of products, with one vertex from the start of some \
        chains, and the minimal ones are these non-faces. They fall into disjoint boxes.",
    example,
    moved,
    ..PLAIN
};

/// The products that are told apart to count the minimal ones.
const COUNTED: u32 = 2000;

fn boxes(cx: &Context) -> Outcome<List> {
    let input = (cx.results.nonfaces()?, cx.results.depolarization()?);
    let rows = list::rows(cx, input, |(nonfaces, chosen), wanted, visit| {
        let partition = chosen.partition();
        let spell =
            Speller::vertices(partition.poset().polarization().vertices()).at_most(wanted.most);
        let stretch = |span: &Span| match &partition.chain(span.variable as usize)
            [span.low as usize - 1..span.high as usize]
        {
            &[first, _, _, .., last] if wanted.most < usize::MAX => {
                text!["{", spell.name(first), " … ", spell.name(last), "}"]
            }
            vertices => spell.set(vertices.iter().copied()),
        };
        nonfaces.for_each_box(wanted.skip, wanted.progress, |spans| {
            let product = listed(spans.iter().map(stretch), " × ", wanted.most);
            let product = if spans.is_empty() { "{}".into() } else { product };
            visit(vec![product, faint(counted(box_size(spans), "set"))])
        })
    })?;
    Ok(List::new(cx, View::NonFaces, rows, cx.results.rows(Query::Boxes)).or_else(NO_NON_FACES))
}

/// The generators of J^∨, with the cursor on the one whose products are shown.
fn generators(cx: &Context) -> Outcome<List> {
    common::components(cx, View::DualIdeal, Ideal::Depolarized)
}

fn products(cx: &Context) -> Outcome<Done<Products>> {
    let generators = generators(cx)?;
    if generators.len.clone()?.bits() == 0 {
        return refuse("J^∨ is zero, and has no generators.");
    }
    let ideal = cx.results.get::<MonomialIdeal>(Query::Ideal(Ideal::Depolarized))?;
    let input = (ideal, cx.results.dual(Ideal::Depolarized)?, generators.row().unwrap_or_default());
    cx.results.ask(input, |(ideal, dual, row), progress| {
        Ok(Products::new(ideal.into(), &dual, &row, progress)?)
    })
}

fn add_products(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (products, chosen, generators) =
        (products(cx)?, cx.results.depolarization()?, generators(cx)?);
    let rows =
        list::rows(cx, (products.clone(), chosen.clone()), |(all, chosen), wanted, visit| {
            let partition = chosen.partition();
            let spell =
                Speller::vertices(partition.poset().polarization().vertices()).at_most(wanted.most);
            let product = |levels: &[crate::Power]| {
                let vertex = |own: &crate::Power| {
                    partition.chain(own.variable as usize)[own.exponent as usize - 1]
                };
                spell.product(levels.iter().map(vertex))
            };
            for found in all.from(wanted.skip, wanted.progress) {
                let (levels, verdict) = found?;
                let (mark, why) = match verdict {
                    Verdict::New => (Role::Good.on("✓ "), Text::default()),
                    Verdict::Repeated(row) => (
                        Role::Good.on("✓ "),
                        faint(format!("also from generator {}", grouped(row))),
                    ),
                    Verdict::MultipleOf(part) => {
                        (Role::Bad.on("✗ "), text![faint("a multiple of "), product(&part)])
                    }
                };
                if visit(vec![text![mark, product(&levels)], why]).is_break() {
                    break;
                }
            }
            Ok(())
        })?;
    let (spell, dual) = (Speller::chains(chosen.variables()), cx.results.dual(Ideal::Depolarized)?);
    let (number, total) = (generators.row().unwrap_or_default() + 1_u8, generators.len?);
    page.add(text![
        Role::Strong.words("$M^ν$ for $ν$ = "),
        spell.monomial(common::reflected(&dual, &products.component)),
        faint(format!(", generator {} of {}, from ", grouped(number), grouped(&total))),
        spell.irreducible(&products.component)
    ]);
    if cx.viewpoint.row(View::DualIdeal) >= total {
        page.warnings.push(format!("rows: J^∨ has only {}", counted(total, "generator")));
    }
    let mut sizes = counted(products.size(), "product");
    if products.size() <= COUNTED.into() {
        let minimal = cx.results.ask(products.clone(), |products, progress| {
            let verdicts = products.from(&BigUint::ZERO, progress);
            let minimal = verdicts.filter_ok(|(_, own)| !matches!(own, Verdict::MultipleOf(_)));
            Ok(minimal.process_results(|minimal| minimal.count())?)
        })?;
        sizes = format!("{sizes}, with {}", counted(*minimal, "minimal non-face"));
    }
    page.add(faint(format!("{sizes}, marked ✓")));
    page.add(List::new(cx, View::NonFaces, rows, Ok(products.size())));
    Ok(())
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::NonFaces, Query::PolarizedDual];
    let form = cx.viewpoint.form(View::NonFaces);
    if form == Some(Form::Products) {
        return add_products(cx, page);
    }
    let (rows, count) = (common::non_face_rows(cx, false)?, cx.results.rows(Query::NonFaces));
    let sets = List::new(cx, View::NonFaces, rows, count).or_else(NO_NON_FACES);
    page.count("", &sets, "minimal non-face");
    if form == Some(Form::Boxes) {
        let boxes = boxes(cx)?;
        let advice =
            |count| faint(format!("in {}: take one vertex from each set", counted(count, "box")));
        page.add(boxes.len.clone().map(advice));
        page.add(boxes);
    } else {
        page.add(remark("the least sets that are not in $Δ$"));
        page.add(sets);
    }
    Ok(())
}

/// Among the products, sideways goes to another generator.
fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    if !motion.is_sideways() || cx.viewpoint.form(View::NonFaces) != Some(Form::Products) {
        return Ok(None);
    }
    let generators = generators(cx)?;
    let row = generators.row().unwrap_or_default();
    let row = match motion {
        Motion::Right if &row + 1_u8 < generators.len? => row + 1_u8,
        Motion::Left if row.bits() > 0 => row - 1_u8,
        _ => row,
    };
    Ok(Some(cx.scene.viewed(|viewpoint| {
        viewpoint.rows.insert(View::DualIdeal, row);
        viewpoint.rows.remove(&View::NonFaces);
    })))
}

fn example(cx: &Context) -> Outcome<Text> {
    Ok(match cx.viewpoint.form(View::NonFaces) {
        Some(Form::Boxes) => boxes(cx)?
            .current(cx)?
            .map_or(remark(NO_NON_FACES), |row| listed(row, " stands for ", 2)),
        Some(_) => {
            let (products, chosen) = (products(cx)?, cx.results.depolarization()?);
            let sides = products.component.iter().map(|power| power.exponent.to_string().into());
            let component =
                Speller::chains(chosen.variables()).at_most(12).irreducible(&products.component);
            text![
                words("$ν$ belongs to "),
                component,
                ", whose products number ",
                listed(sides, " × ", 12),
                "."
            ]
        }
        None => common::non_face_example(cx, &cx.viewpoint.row(View::NonFaces))?,
    })
}
