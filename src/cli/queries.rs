//! Which result each command asks for.

use anyhow::{Result, bail};

use super::args::{self, Choice, Depolarize, Dual, Hilbert, Io, Koszul, Output};
use super::notes;
use super::output::note;
use super::request::{self, Flags, Prepared, Request};
use crate::compute::dual::Method;
use crate::compute::homology::{Coefficients, Field};
use crate::constructions::families::Family;
use crate::formats::Format;
use crate::formats::read::Kind;
use crate::formats::write::Window;
use crate::results::{Complex, DualMethod, Extent, Ideal, Query, choices};
use crate::{Error, Object, Progress, SupportPoset};

/// A command whose result no flag changes.
pub fn plain(io: &Io, query: Query, progress: &Progress) -> Result<()> {
    Request::for_query(io, query, progress)?.print(query)
}

fn on_chains<'a>(
    io: &'a Io,
    choice: &Choice,
    query: Query,
    progress: &'a Progress,
) -> Result<Prepared<'a>> {
    Ok(Request::new(io, progress)?.ask(query, Flags { choice: Some(choice), ..Flags::default() }))
}

pub fn poset(io: &Io, choice: &Choice, progress: &Progress) -> Result<()> {
    on_chains(io, choice, Query::Chains, progress)?.print()
}

/// Prints J or K(J), with a note if it is no smaller than the input.
pub fn reduced(io: &Io, choice: &Choice, query: Query, progress: &Progress) -> Result<()> {
    let prepared = on_chains(io, choice, query, progress)?;
    let poset = prepared.context.get::<SupportPoset>(Query::Poset, progress)?;
    if poset.width() == poset.vertex_count() {
        note("no two vertices are comparable, so depolarization gains nothing here");
    }
    prepared.print()
}

pub fn depolarize(args: &Depolarize, progress: &Progress) -> Result<()> {
    let Depolarize { io, choice, all, maximal, distinct, count, by_chains, limit } = args;
    if !(*all || *maximal || *distinct || *count || *by_chains) {
        return reduced(io, choice, Query::Ideal(Ideal::Depolarized), progress);
    }
    let query = if *maximal { Query::MaximalPartitions } else { Query::Partitions };
    let flags = Flags { choice: Some(choice), is_distinct: *distinct, ..Flags::default() };
    let prepared = Request::new(io, progress)?.ask(query, flags);
    let window = Window { limit: limit.map(Into::into), ..Window::default() };
    match (by_chains, count) {
        (true, _) => prepared.print_sizes(),
        (_, true) => prepared.print_count(&window),
        _ => prepared.print_part(window, Format::Text),
    }
}

pub fn about_an_ideal<'a>(io: &'a Io, progress: &'a Progress) -> Result<Request<'a>> {
    let request = Request::new(io, progress)?;
    if request.input().kind() == Kind::Complex {
        notes::of_complements("`convert --stanley-reisner` first", request.input().is_graph());
    }
    Ok(request)
}

/// Refuses a monomial that is not in the ring of the input, under the name of its flag.
fn check_point(flag: &'static str, text: Option<&str>, request: &Request) -> Result<()> {
    text.map(|text| choices::point(flag, text, request.input().names())).transpose()?;
    Ok(())
}

pub fn koszul(args: &Koszul, progress: &Progress) -> Result<()> {
    let request = about_an_ideal(&args.io, progress)?;
    check_point("--at", args.at.as_deref(), &request)?;
    let query = match (args.collapse, args.expanded) {
        (true, _) => Query::Collapse(Ideal::Typed),
        (_, true) => Query::Complex(Complex::Expanded(Ideal::Typed)),
        _ => Query::Complex(Complex::Koszul(Ideal::Typed)),
    };
    request.ask(query, Flags { at: args.at.clone(), ..Flags::default() }).print()
}

pub fn homology(
    io: &Io,
    query: Query,
    over: Option<Coefficients>,
    progress: &Progress,
) -> Result<()> {
    Request::for_query(io, query, progress)?.ask(query, Flags { over, ..Flags::default() }).print()
}

/// Reads the input for a result of R/I, or of the Stanley–Reisner ring, and says which ring that is.
fn about_a_ring<'a>(
    io: &'a Io,
    query: Query,
    ideal: Ideal,
    progress: &'a Progress,
) -> Result<Request<'a>> {
    let request = Request::for_query(io, query, progress)?;
    match (ideal, request.input().kind()) {
        (Ideal::StanleyReisner, Kind::Ideal) => note(
            "the complex of an ideal has the complements of its polarized generators as facets; \
                for R/I itself, leave out --stanley-reisner",
        ),
        (Ideal::Typed, Kind::Complex) => {
            notes::of_complements("--stanley-reisner", request.input().is_graph());
        }
        _ => {}
    }
    Ok(request)
}

pub fn betti(
    io: &Io,
    over: Option<Field>,
    ideal: Ideal,
    multigraded: bool,
    progress: &Progress,
) -> Result<()> {
    let query = if multigraded { Query::MultigradedBetti(ideal) } else { Query::Betti(ideal) };
    let request = about_a_ring(io, query, ideal, progress)?;
    let printed =
        request.ask(query, Flags { over: over.map(Into::into), ..Flags::default() }).print();
    if let Some(Error::Memory { .. }) = printed.as_ref().err().and_then(|own| own.downcast_ref()) {
        let prefix = if ideal == Ideal::StanleyReisner { "sr_" } else { "" };
        note(&format!(
            "one invariant needs no table; try `depolar table --columns {prefix}depth,{prefix}regularity`"
        ));
    }
    printed
}

pub fn hilbert(args: &Hilbert, progress: &Progress) -> Result<()> {
    let ideal = if args.stanley_reisner { Ideal::StanleyReisner } else { Ideal::Typed };
    let query =
        if args.multigraded { Query::MultigradedHilbert(ideal) } else { Query::Hilbert(ideal) };
    if args.multigraded && args.upto.is_some() && args.io.output.format() == Format::Csv {
        bail!("CSV holds one table, so give either --upto or --multigraded");
    }
    let prepared = about_a_ring(&args.io, query, ideal, progress)?.ask(query, Flags::default());
    prepared.print_extent(Extent { upto: args.upto, ..Extent::default() }, Format::Text)
}

pub fn dual(args: &Dual, progress: &Progress) -> Result<()> {
    let request = Request::new(&args.io, progress)?;
    let query = match request.input().kind() {
        Kind::Complex if args.wrt.is_some() => {
            bail!("--wrt is for ideals, and the input is a complex")
        }
        _ if args.nonfaces => Query::NonFaces,
        _ if args.polarized => Query::PolarizedDual,
        Kind::Ideal => Query::Dual(Ideal::Typed),
        Kind::Complex => Query::DualFacets,
    };
    check_point("--wrt", args.wrt.as_deref(), &request)?;
    if query == Query::DualFacets && (args.by_size || args.max_size.is_some()) {
        note("sizes are those of the minimal non-faces, the complements of the facets of the dual");
    }
    // Hitting sets come back as lines, as the edges of a hypergraph do.
    let as_lines = request.is_hypergraph() && args.wrt.is_none();
    let method = DualMethod::Search(match args.method {
        args::Method::Auto => Method::Auto,
        args::Method::Depolarize => Method::Depolarize,
        args::Method::Direct => Method::Direct,
        args::Method::Diagram => Method::Diagram,
    });
    let (dual_at, max_size) = (args.wrt.clone(), args.max_size);
    let flags =
        Flags { dual_at, method, max_size, in_any_order: args.any_order, ..Flags::default() };
    let prepared = request.ask(query, flags);
    let window = Window {
        skip: args.window.skip.clone().unwrap_or_default(),
        limit: args.window.limit.clone(),
        is_partial: max_size.is_some(),
    };
    match (args.by_size, args.count) {
        (true, _) => prepared.print_sizes(),
        (_, true) => prepared.print_count(&window),
        _ => prepared.print_part(window, if as_lines { Format::Lines } else { Format::Text }),
    }
}

pub fn family(family: args::Family, output: &Output, progress: &Progress) -> Result<()> {
    let family = match family {
        args::Family::MaxPower { n, k } => Family::MaxPower { n, k },
        args::Family::PurePowers { n, k } => Family::PurePowers { n, k },
        args::Family::Layered { n } => Family::Layered { n },
        args::Family::LexQuadrics { n } => Family::LexQuadrics { n },
    };
    let answer = Object::from(family.ideal(progress)?).into();
    request::print(&answer, Extent::default(), output.format(), output, progress)
}
