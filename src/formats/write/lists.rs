//! Results that are lists of small objects: components, primes, partitions and collapses.

use std::io::{self, Write};
use std::ops::ControlFlow;

use itertools::Itertools;
use serde_json::json;

use super::listing::Listing;
use super::spelling::{chains, label, quoted};
use super::tables;
use super::targets::require;
use crate::compute::dual::IdealDual;
use crate::compute::primary::Primary;
use crate::constructions::koszul::Expansion;
use crate::formats::notation::counted;
use crate::formats::{Format, WriteError};
use crate::{BigUint, ChainPartition, Depolarization, Names, Power, Progress, Round, Vertex};

const FORMATS: [Format; 2] = [Format::Text, Format::Json];

/// Adds the sizes of a complex on its way to the core.
pub(crate) fn with_rounds<'a>(listing: Listing<'a>, rounds: &[Round]) -> Listing<'a> {
    let remarks = rounds.iter().enumerate().map(|(i, round)| {
        let (vertices, facets) =
            (counted(round.vertices, "vertex"), counted(round.facets, "facet"));
        format!("round {i}: {vertices}, {facets}")
    });
    let sizes = rounds.iter().map(|r| json!({"vertices": r.vertices, "facets": r.facets}));
    listing.annotated(remarks, "rounds", &sizes.collect())
}

/// The name that each vertex of an expansion has in the polarization.
pub(crate) fn images(expansion: &Expansion, variables: &Names) -> impl Iterator<Item = String> {
    (0..expansion.complex().vertices().len() as Vertex).map(|vertex| {
        let image = expansion.polarized(vertex);
        format!("{}_{}", variables[image.variable as usize], image.exponent)
    })
}

/// Adds the map from the vertices of an expansion to those of the polarization.
pub(crate) fn with_images<'a>(
    listing: Listing<'a>,
    expansion: &Expansion,
    variables: &Names,
) -> Listing<'a> {
    let images = images(expansion, variables).collect_vec();
    let pairs = expansion.complex().vertices().iter().zip(&images);
    let remarks = pairs
        .filter(|(own, image)| own != image)
        .map(|(own, image)| format!("{} is {} in the polarization", label(own), label(image)));
    listing.annotated(remarks, "polarized", &json!(images))
}

/// One elementary collapse on each line.
pub(crate) fn collapse(
    expansion: &Expansion,
    format: Format,
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "a collapse")?;
    let vertices = expansion.complex().vertices();
    let names = |face: &[Vertex]| face.iter().map(|&v| &*vertices[v as usize]).collect_vec();
    let spelled = |face: &[Vertex]| names(face).into_iter().map(label).join(",");
    progress.stage("collapsing", 0);
    for step in expansion.collapse() {
        progress.check()?;
        if format == Format::Json {
            let pair = json!({"face": names(&step.face), "coface": names(&step.coface)});
            tables::json_line(&pair, out)?;
        } else {
            writeln!(out, "{{{}}} < {{{}}}", spelled(&step.face), spelled(&step.coface))?;
        }
        progress.advance(1);
    }
    Ok(())
}

/// As text, one partition on each line; as JSON, one depolarization on each line.
pub(crate) fn partitions(
    partitions: impl Iterator<Item = crate::Result<ChainPartition>>,
    depolarize: impl Fn(ChainPartition) -> Depolarization,
    format: Format,
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "a list of partitions")?;
    for partition in partitions {
        let partition = partition?;
        if format == Format::Json {
            let chosen = depolarize(partition);
            Listing::depolarized(&chosen.ideal(progress)?, &chosen).write(format, out, progress)?;
        } else {
            let vertices = partition.poset().polarization().vertices();
            writeln!(out, "{}", chains(partition.chains(), vertices))?;
        }
    }
    Ok(())
}

/// The irreducible components of the ideal that a dual was taken of.
pub(crate) fn components(
    dual: &IdealDual,
    format: Format,
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<(), WriteError> {
    ideals("components", dual.variables(), format, out, |visit| {
        dual.for_each_component(&BigUint::ZERO, progress, visit)
    })
}

/// Primes, each given by its variables.
pub(crate) fn primes(
    primes: &[Vec<u32>],
    names: &Names,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    ideals("primes", names, format, out, |visit| {
        let powers = |prime: &Vec<u32>| prime.iter().map(|&v| Power::new(v, 1)).collect_vec();
        let _ = primes.iter().try_for_each(|prime| visit(&powers(prime)));
        Ok(())
    })
}

/// The primary components of an ideal: as text one on each line, and as JSON each with its prime.
pub(crate) fn primary(
    components: &[Primary],
    names: &Names,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "a list of ideals")?;
    if format == Format::Json {
        let vector = |powers: &[Power]| crate::exponents(powers, names.len());
        let component = |Primary { prime, ideal }: &Primary| {
            let prime = vector(&prime.iter().map(|&own| Power::new(own, 1)).collect_vec());
            json!({"prime": prime, "generators": ideal.generators().map(vector).collect_vec()})
        };
        let (variables, all) =
            (names.iter().map(|name| quoted(name)), components.iter().map(component));
        writeln!(
            out,
            "{{\"variables\": [{}], \"primary\": [{}]}}",
            variables.format(","),
            all.format(",")
        )?;
        return Ok(());
    }
    let spell = tables::plain_monomials(names);
    for Primary { ideal, .. } in components {
        let generators = ideal.generators().map(&spell).join(", ");
        writeln!(out, "({})", if ideal.is_zero() { "0" } else { &generators })?;
    }
    Ok(())
}

/// Ideals that are generated by powers of variables, as `each` visits them.
fn ideals(
    key: &str,
    names: &Names,
    format: Format,
    out: &mut dyn Write,
    each: impl FnOnce(&mut dyn FnMut(&[Power]) -> ControlFlow<()>) -> crate::Result<()>,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "a list of ideals")?;
    let (is_json, spell) = (format == Format::Json, tables::plain_monomials(names));
    if is_json {
        let variables = names.iter().map(|name| quoted(name)).join(",");
        write!(out, "{{\"variables\": [{variables}], \"{key}\": [")?;
    }
    let (mut comma, mut written) = ("", io::Result::Ok(()));
    each(&mut |powers| {
        written = if is_json {
            let exponents = crate::exponents(powers, names.len()).iter().join(",");
            write!(out, "{}[{exponents}]", std::mem::replace(&mut comma, ","))
        } else if powers.is_empty() {
            writeln!(out, "(0)")
        } else {
            writeln!(out, "({})", powers.chunks(1).map(&spell).join(", "))
        };
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    written?;
    Ok(if is_json { writeln!(out, "]}}") } else { Ok(()) }?)
}
