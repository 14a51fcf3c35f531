//! The Alexander dual and the irreducible components, streamed.

use std::ops::ControlFlow;

use anyhow::{Result, bail};
use itertools::Itertools;

use super::args::{self, Dual, Io};
use crate::dual::{IdealDual, Method, Transversals};
use crate::formats::Format;
use crate::formats::write::{Listing, Window, quoted, require, tables};
use crate::session::scene;
use crate::{BigUint, Object, Power, Progress};

pub fn dual(args: &Dual, progress: &Progress) -> Result<()> {
    let (loaded, output) = (args.io.input.load(progress)?, &args.io.output);
    let method = match args.method {
        args::Method::Auto => Method::Auto,
        args::Method::Depolarize => Method::Depolarize,
        args::Method::Direct => Method::Direct,
    };
    let window = Window {
        skip: args.window.skip.clone().unwrap_or_default(),
        limit: args.window.limit.clone(),
    };
    let print_count = |total: BigUint| {
        output.write(progress, |out| Ok(writeln!(out, "{}", window.size(&total))?))
    };
    // Hitting sets come back in the form in which the hypergraph came.
    let format =
        if loaded.is_hypergraph && args.wrt.is_none() { Format::Lines } else { Format::Text };

    match loaded.object() {
        Object::Ideal(ideal) if !args.polarized && !args.nonfaces => {
            let at = args
                .wrt
                .as_ref()
                .map(|text| scene::point("--wrt", text, ideal.variables()))
                .transpose()?;
            let dual = IdealDual::new(ideal, at.as_deref(), method, progress)?;
            if args.count {
                return print_count(dual.count(progress)?);
            }
            output.list(&Listing::dual_ideal(&dual).within(window), format, progress)
        }
        Object::Complex(_) if args.wrt.is_some() => {
            bail!("--wrt is for ideals, and the input is a complex")
        }
        object => {
            let transversals = Transversals::new(object, method, progress)?;
            if args.count {
                return print_count(transversals.count(progress)?);
            }
            let listing = match (args.nonfaces, args.polarized) {
                (true, _) => Listing::nonfaces,
                (false, true) => Listing::polarized_dual,
                (false, false) => Listing::dual_facets,
            };
            output.list(
                &listing(&transversals, &loaded.polarization()?).within(window),
                format,
                progress,
            )
        }
    }
}

pub fn components(io: &Io, primes: bool, progress: &Progress) -> Result<()> {
    require(io.output.format(), &[Format::Text, Format::Json], "a list of ideals")?;
    let is_json = io.output.format() == Format::Json;
    let ideal = io.input.load(progress)?.ideal(progress)?;
    let (dual, names) = (IdealDual::new(&ideal, None, Method::Auto, progress)?, ideal.variables());
    let spell = tables::plain_monomials(names);
    io.output.write(progress, |out| {
        if is_json {
            write!(
                out,
                "{{\"variables\": [{}], \"{}\": [",
                names.iter().map(|name| quoted(name)).join(","),
                if primes { "primes" } else { "components" }
            )?;
        }
        let (mut comma, mut written) = ("", Ok(()));
        let mut write = |powers: &[Power]| {
            written = if is_json {
                write!(
                    out,
                    "{}[{}]",
                    std::mem::replace(&mut comma, ","),
                    crate::exponents(powers, names.len()).iter().join(",")
                )
            } else {
                writeln!(
                    out,
                    "({})",
                    if powers.is_empty() {
                        "0".into()
                    } else {
                        powers.chunks(1).map(&spell).join(", ")
                    }
                )
            };
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        if primes {
            let _ = dual.associated_primes(progress)?.iter().try_for_each(|prime| {
                write(&prime.iter().map(|&v| Power::new(v, 1)).collect_vec())
            });
        } else {
            dual.for_each_component(&BigUint::ZERO, progress, write)?;
        }
        written?;
        Ok(if is_json { writeln!(out, "]}}") } else { Ok(()) }?)
    })
}
