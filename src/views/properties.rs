//! The properties of the input, each of which is decided by itself, and their certificates.

use std::rc::Rc;

use super::certificate::Stepped;
use super::spec::Explanation;
use super::{Block, Context, Cursor, Form, List, Motion, Page, Scene, View, list};
use crate::Object;
use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::notation;
use crate::formats::read::functions::{self, About, Gives, Subject, Trait};
use crate::formats::read::{FUNCTIONS, Function};
use crate::formats::write::Certificate;
use crate::formats::write::tables::Cell;
use crate::results::worker::{Done, Outcome, refuse};
use crate::views::common::yes_or_no;

pub fn are_shown(cx: &Context) -> bool {
    cx.viewpoint.form(View::Betti) == Some(Form::Properties)
}

/// Each quantity that is a yes or a no, and all those of a graph, with what it is about.
pub fn all() -> impl Iterator<Item = (&'static Function, About)> {
    let quantities = FUNCTIONS.iter().filter_map(|own| Some((own, own.quantity()?.about)));
    quantities.filter(|(own, about)| own.gives == Gives::Truth || *about == About::Graph)
}

/// Those that apply to the input.
fn listed(cx: &Context) -> Outcome<Vec<&'static Function>> {
    let object = cx.results.object()?;
    let is_graph = *cx.results.ask(object.clone(), |object, _| match &*object {
        Object::Ideal(ideal) => Ok(ideal.is_edge_ideal()),
        Object::Complex(complex) => Ok(complex.is_graph()),
    })?;
    let applies = |(function, about)| match about {
        About::Ideal | About::Ring => matches!(*object, Object::Ideal(_)).then_some(function),
        About::Complex => Some(function),
        About::Graph => is_graph.then_some(function),
    };
    Ok(all().filter_map(applies).collect())
}

fn at_row(cx: &Context, row: usize) -> Scene {
    cx.scene.viewed(|viewpoint| {
        viewpoint.go_to(View::Betti);
        viewpoint.set_form(View::Betti, Some(Form::Properties));
        viewpoint.rows.insert(View::Betti, row.into());
        viewpoint.step = 0;
    })
}

/// The scene with the cursor on a property.
pub fn showing(cx: &Context, function: &Function) -> Outcome<Scene> {
    match listed(cx)?.iter().position(|own| own.name == function.name) {
        Some(row) => Ok(at_row(cx, row)),
        None if function.quantity().is_some_and(|own| own.about == About::Graph) => {
            refuse("The input is no graph, nor the edge ideal of one.")
        }
        None => refuse(
            "The input is a complex. For its Stanley–Reisner ring, the names start with sr_.",
        ),
    }
}

fn current(cx: &Context) -> Outcome<&'static Function> {
    let all = listed(cx)?;
    Ok(all[cx.viewpoint.index(View::Betti).min(all.len() - 1)])
}

fn value(cx: &Context, function: &Function) -> Outcome<String> {
    let input = (cx.results.object()?, function.name, cx.scene.over);
    let cell = cx.results.ask(input, |(object, name, over), progress| {
        let subject = Subject::new((*object).clone(), over);
        let quantity = functions::quantity(name).and_then(Function::quantity);
        Ok(quantity.map_or(Ok(Cell::Undefined), |own| (own.value)(&subject, progress))?)
    })?;
    Ok(match *cell {
        Cell::Truth(holds) => yes_or_no(holds).into(),
        Cell::Undefined => "none".into(),
        ref number => number.to_string(),
    })
}

/// That of the property under the cursor, if it has one.
fn certificate(cx: &Context) -> Outcome<Option<Done<Certificate>>> {
    let function = current(cx)?;
    let input = (cx.results.object()?, function.name, cx.scene.over);
    let found = function.certify.map(|_| {
        cx.results.ask(input, |(object, name, over), progress| {
            let certify = functions::quantity(name).and_then(|own| own.certify);
            let certify = certify.ok_or_else(|| anyhow::anyhow!("{name} has no certificate"))?;
            Ok(certify(&[Rc::new(Subject::new((*object).clone(), over))], progress)?)
        })
    });
    found.transpose()
}

/// The certificate that is open, if there is one and it has arrived.
fn opened(cx: &Context) -> Option<Stepped> {
    let is_open = are_shown(cx) && cx.viewpoint.explain && cx.viewpoint.view() == View::Betti;
    Some(Stepped::new(is_open.then(|| certificate(cx))?.ok()??, cx.viewpoint.step))
}

/// Whether moving sideways steps through a certificate.
pub fn has_steps(cx: &Context) -> bool {
    opened(cx).is_some_and(|own| own.steps() > 1)
}

pub fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (all, current) = (listed(cx)?, current(cx)?);
    let row = |own: &&Function| vec![own.name.into(), page.cell(value(cx, own).map(strong))];
    let rows: Vec<_> = all.iter().map(row).collect();
    let names = all.iter().map(|own| own.name).collect::<Vec<_>>();
    let searched = list::rows(cx, names, |names, wanted, visit| {
        wanted.serve(
            names.iter(),
            |name| Ok(vec![(*name).into(), name.replace('_', " ").into()]),
            visit,
        )
    })?;
    let cursor = Cursor::At(cx.viewpoint.row(View::Betti));
    let mut list = List::live(all.len(), cursor, move |row| rows[row].clone());
    list.rows = Some(searched);

    let picture = opened(cx).map(|own| own.picture(cx)).transpose()?.filter(|own| !own.is_empty());
    page.add(Block::Columns([vec![list.into()]].into_iter().chain(picture).collect()));
    let key = if current.certify.is_some() && !cx.has_audience {
        text![" ", Role::Accent.on("x"), faint(" says why.")]
    } else {
        Text::default()
    };
    let verdict = text![faint(format!("{}.", meaning(cx, current))), key];
    page.conclude(if cx.viewpoint.explain { Text::default() } else { verdict });
    Ok(())
}

/// What a property says, with the coefficients if they matter.
fn meaning(cx: &Context, function: &Function) -> String {
    let over = if function.has(Trait::Field) {
        notation::coefficients(cx.scene.over.field())
    } else if function.has(Trait::Coefficients) {
        notation::coefficients(cx.scene.over)
    } else {
        return function.meaning.into();
    };
    format!("{}, over {over}", function.meaning)
}

pub fn explanation(cx: &Context) -> Option<Explanation> {
    let function = are_shown(cx).then(|| current(cx))?.ok()?;
    let example = certificate(cx).and_then(|found| match found {
        Some(certificate) => Ok(Stepped::new(certificate, cx.viewpoint.step).words()),
        None => Ok(format!("{}.", value(cx, function)?).into()),
    });
    Some(Explanation {
        definition: text![strong(function.name), format!(": {}.", meaning(cx, function))],
        example,
    })
}

pub fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    if !are_shown(cx) {
        return Ok(None);
    }
    if !motion.is_sideways() {
        let rows = listed(cx)?.len();
        let row = motion.among(Some(cx.viewpoint.index(View::Betti).min(rows - 1)), rows);
        return Ok(Some(at_row(cx, row)));
    }
    let Some(opened) = opened(cx).filter(|own| own.steps() > 1) else {
        return refuse("x opens a certificate. A shelling can then be stepped through with ←→.");
    };
    Ok(Some(cx.scene.viewed(|own| own.step = motion.among(Some(opened.step()), opened.steps()))))
}
