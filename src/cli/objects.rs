//! The commands whose result is an ideal or a complex, held whole.

use anyhow::Result;
use itertools::Itertools;
use serde_json::json;

use super::args::{self, Io, Koszul, Output};
use crate::dual::{stanley_reisner_complex, stanley_reisner_ideal};
use crate::families::Family;
use crate::formats::Format;
use crate::formats::notation::counted;
use crate::formats::write::{Listing, label, require, tables};
use crate::koszul::{Expansion, koszul_complex};
use crate::session::scene;
use crate::{Core, Object, Progress, Vertex};

fn write(object: impl Into<Object>, output: &Output, progress: &Progress) -> Result<()> {
    output.list(&Listing::object(&object.into()), Format::Text, progress)
}

pub fn polarize(io: &Io, progress: &Progress) -> Result<()> {
    write(io.input.load(progress)?.polarization()?.ideal(progress)?, &io.output, progress)
}

pub fn convert(io: &Io, stanley_reisner: bool, progress: &Progress) -> Result<()> {
    let object = match io.input.load(progress)?.reading.object {
        Object::Ideal(ideal) if stanley_reisner => {
            stanley_reisner_complex(&ideal, progress)?.into()
        }
        Object::Complex(complex) if stanley_reisner => {
            stanley_reisner_ideal(&complex, progress)?.into()
        }
        object => object,
    };
    write(object, &io.output, progress)
}

pub fn family(family: args::Family, output: &Output, progress: &Progress) -> Result<()> {
    let family = match family {
        args::Family::MaxPower { n, k } => Family::MaxPower { n, k },
        args::Family::PurePowers { n, k } => Family::PurePowers { n, k },
        args::Family::Layered { n } => Family::Layered { n },
        args::Family::LexQuadrics { n } => Family::LexQuadrics { n },
    };
    write(family.ideal(progress)?, output, progress)
}

pub fn core(io: &Io, progress: &Progress) -> Result<()> {
    let Core { rounds, complex } = Core::of(io.input.load(progress)?.object(), progress)?;
    let remarks = rounds.iter().enumerate().map(|(i, round)| {
        format!(
            "round {i}: {}, {}",
            counted(round.vertices, "vertex"),
            counted(round.facets, "facet")
        )
    });
    let sizes = rounds
        .iter()
        .map(|round| json!({"vertices": round.vertices, "facets": round.facets}))
        .collect();
    io.output.list(
        &Listing::object(&complex.into()).annotated(remarks, "rounds", &sizes),
        Format::Text,
        progress,
    )
}

pub fn koszul(args: &Koszul, progress: &Progress) -> Result<()> {
    let (loaded, output) = (args.io.input.load(progress)?, &args.io.output);
    let ideal = loaded.ideal(progress)?;
    let at = match (&args.at, loaded.object()) {
        (Some(text), _) => scene::point("--at", text, ideal.variables())?,
        (None, Object::Ideal(_)) => ideal.lcm(),
        // A cone point is in no generator, and must stay.
        (None, Object::Complex(_)) => vec![1; ideal.variables().len()],
    };
    if !args.expanded && !args.collapse {
        return write(koszul_complex(&ideal, &at, progress)?, output, progress);
    }
    let expansion = Expansion::new(&ideal, &at, progress)?;
    if args.collapse {
        return collapse(&expansion, output, progress);
    }
    let vertices = expansion.complex().vertices();
    let image = |vertex| {
        Some(expansion.polarized(vertex))
            .map(|p| format!("{}_{}", ideal.variables()[p.variable as usize], p.exponent))
    };
    let images = (0..vertices.len() as Vertex).filter_map(image).collect_vec();
    let moved = vertices.iter().zip(&images).filter(|(own, image)| own != image);
    let remarks =
        moved.map(|(own, image)| format!("{} is {} in the polarization", label(own), label(image)));
    output.list(
        &Listing::object(&expansion.complex().clone().into()).annotated(
            remarks,
            "polarized",
            &json!(images),
        ),
        Format::Text,
        progress,
    )
}

fn collapse(expansion: &Expansion, output: &Output, progress: &Progress) -> Result<()> {
    require(output.format(), &[Format::Text, Format::Json], "a collapse")?;
    let names = |face: &[Vertex]| {
        face.iter()
            .map(|&vertex| expansion.complex().vertices()[vertex as usize].as_str())
            .collect_vec()
    };
    let spelled = |face: &[Vertex]| names(face).into_iter().map(label).join(",");
    output.write(progress, |out| {
        progress.stage("collapsing", 0);
        for step in expansion.collapse() {
            progress.check()?;
            match output.format() {
                Format::Json => tables::json_line(
                    &json!({"face": names(&step.face), "coface": names(&step.coface)}),
                    out,
                )?,
                _ => writeln!(out, "{{{}}} < {{{}}}", spelled(&step.face), spelled(&step.coface))?,
            }
            progress.advance(1);
        }
        Ok(())
    })
}
