//! Lists of monomials in each system's syntax.

use itertools::Itertools;

use super::comments::comments;
use super::listing::Listing;
use super::sink::Sink;
use super::speller::Speller;
use super::spelling::Spelling;
use super::written::Written;
use crate::formats::Format;
use crate::formats::read::KEYWORDS;
use crate::objects::ideal::monomial::degree;
use crate::support::limits::grouped;
use crate::{Error, Power, Result};

/// The largest exponent that Singular's rings, and so Sage's, hold unless they ask for more.
const SINGULAR_EXPONENT: u32 = i16::MAX as u32;
/// Macaulay2's `monomialIdeal` takes time in proportion to the exponents, and `ideal` does not.
const MONOMIAL_IDEAL_EXPONENT: u32 = 10_000_000;
/// The largest exponent in Singular and Sage, and the largest degree in Macaulay2.
const LARGEST: u64 = i32::MAX as u64;

/// The text around and between the monomials.
struct Frame {
    /// The declarations, which are written in any case.
    ring: String,
    open: &'static str,
    between: &'static str,
    close: &'static str,
    /// What stands for `open` and `close` when there is no monomial.
    empty: &'static str,
    end: String,
    one: &'static str,
    times: &'static str,
}

impl Frame {
    /// A monomial on each line, with `*` between its powers.
    fn script(
        ring: String,
        open: &'static str,
        close: &'static str,
        empty: &'static str,
        one: &'static str,
    ) -> Self {
        Self { ring, open, between: ",\n ", close, empty, end: "\n".into(), one, times: "*" }
    }
}

/// The frame of a script for a computer algebra system; none for the other formats. `top` is an
/// exponent that no monomial passes.
fn system_frame(listing: &Listing, format: Format, names: &[String], top: u32) -> Option<Frame> {
    let (list, script) = (names.join(", "), Frame::script);
    let strings = || names.iter().map(|name| format!("\"{name}\"")).join(", ");
    Some(match format {
        Format::Macaulay2 if listing.is_complex() => {
            let ring = format!("needsPackage \"SimplicialComplexes\";\nR = QQ[{list}];\n");
            script(
                ring,
                "D = simplicialComplex {\n ",
                "\n};",
                "D = simplicialComplex monomialIdeal(1_R);",
                "1_R",
            )
        }
        Format::Macaulay2 => script(
            format!("R = QQ[{list}];\n"),
            if top > MONOMIAL_IDEAL_EXPONENT { "I = ideal(\n " } else { "I = monomialIdeal(\n " },
            "\n);",
            "I = monomialIdeal(0_R);",
            "1_R",
        ),
        Format::Singular => {
            let order = match top {
                0..=SINGULAR_EXPONENT => "dp".into(),
                _ => format!("(dp, L({}))", LARGEST.min(top.into())),
            };
            script(
                format!("ring R = 0, ({list}), {order};\n"),
                "ideal I =\n ",
                ";",
                "ideal I = 0;",
                "1",
            )
        }
        Format::Cocoa => script(
            format!("use R ::= QQ[{list}];\n"),
            "I := ideal(R, [\n ",
            "\n]);",
            "I := ideal(R, []);",
            "one(R)",
        ),
        Format::Sage => {
            let option = if top > SINGULAR_EXPONENT { ", implementation=\"generic\"" } else { "" };
            let ring = format!("R.<{list}> = PolynomialRing(QQ, {}{option})\n", names.len());
            script(ring, "I = R.ideal([\n ", "\n])", "I = R.ideal([0])", "1")
        }
        Format::Gap => {
            let ring = format!(
                "R := PolynomialRing(Rationals, [{}]);;\nAssignGeneratorVariables(R);;\n",
                strings()
            );
            script(ring, "I := Ideal(R, [\n ", "\n]);;", "I := Ideal(R, [Zero(R)]);;", "One(R)")
        }
        Format::Oscar => {
            // A tuple of one needs its comma.
            let comma = if names.len() == 1 { "," } else { "" };
            let ring =
                format!("using Oscar\nR, ({list}{comma}) = polynomial_ring(QQ, [{}])\n", strings());
            script(ring, "I = ideal(R, [\n ", "\n])", "I = ideal(R, [zero(R)])", "one(R)")
        }
        _ => return None,
    })
}

fn frame(
    listing: &Listing,
    format: Format,
    names: &[String],
    top: u32,
    sink: &Sink,
) -> Result<Frame> {
    if names.is_empty()
        && matches!(
            format,
            Format::Singular | Format::Sage | Format::Gap | Format::Cocoa | Format::Oscar
        )
    {
        return Err(Error::invalid(format!("{format} needs a ring with at least one variable")));
    }
    if let Some(frame) = system_frame(listing, format, names, top) {
        return Ok(frame);
    }
    let (list, script) = (names.join(", "), Frame::script);
    Ok(match format {
        Format::Monos => script(format!("vars {list};\n"), "[\n ", "\n];", "[\n];", "1"),
        Format::Latex => Frame {
            between: ",\\allowbreak\n",
            end: format!(" \\rangle \\subseteq k[{list}]$\n"),
            times: " ",
            ..script("$I = \\langle ".into(), "", "", "0", "1")
        },
        Format::Json => Frame {
            end: format!("]{}}}\n", listing.json_extras),
            between: "],[",
            ..script(
                format!("{{\"variables\": [{}], \"generators\": [", names.join(",")),
                "[",
                "]",
                "",
                "",
            )
        },
        Format::FourTiTwo => Frame {
            end: if names.is_empty() { String::new() } else { format!(" {}\n", names.join(" ")) },
            between: "\n ",
            ..script(
                format!("{} {}\n", listing.count(sink.progress)?, names.len()),
                " ",
                "\n",
                "",
                "",
            )
        },
        _ => {
            // Letters side by side must not spell a keyword.
            let letters: String = names.concat();
            let juxtapose = names.iter().all(|name| name.chars().count() == 1)
                && !KEYWORDS.split(' ').any(|word| word.chars().all(|c| letters.contains(c)));
            let ring = format!("{}\n", format!("vars {}", names.join(" ")).trim_end());
            Frame {
                between: ",\n",
                times: if juxtapose { "" } else { "*" },
                ..script(ring, "", "", "0", "1")
            }
        }
    })
}

pub(super) fn write(listing: &Listing, format: Format, sink: &mut Sink) -> Result<Written> {
    let Spelling { names, renamed } = Spelling::variables(listing.names, format);
    let bounds = listing.exponent_bounds();
    let frame = frame(listing, format, &names, bounds.iter().copied().max().unwrap_or(0), sink)?;
    let may_overflow = bounds.iter().copied().map(u64::from).sum::<u64>() > LARGEST;
    let mut overflow = None;
    sink.push(&comments(format, &listing.remarks, &renamed));
    sink.push(&frame.ring);
    let mut first = true;
    sink.progress.stage("writing", 0);
    if listing.is_streamed_as_sets() && !matches!(format, Format::Json | Format::FourTiTwo) {
        let mut speller = Speller::new(&names, frame.times, listing.complements());
        listing.each_set(sink.progress, |set, shared| {
            if std::mem::take(&mut first) {
                sink.push(frame.open);
                // Only a lone generator can be 1.
                if !speller.spell(set, &mut sink.buffer) {
                    sink.push(frame.one);
                }
            } else {
                speller.queue(frame.between, set, shared, &mut sink.buffer);
            }
            sink.end_item()
        })?;
        speller.flush(frame.between, &mut sink.buffer);
    } else {
        listing.each_monomial(sink.progress, |monomial| {
            if may_overflow && overflow.is_none() {
                overflow = overflow_note(monomial, format);
            }
            sink.push(if std::mem::take(&mut first) { frame.open } else { frame.between });
            match format {
                Format::Json => exponent_vector(monomial, names.len(), ",", sink),
                Format::FourTiTwo => exponent_vector(monomial, names.len(), " ", sink),
                _ if monomial.is_empty() => sink.push(frame.one),
                _ => spell_monomial(monomial, &names, frame.times, format, &mut sink.buffer),
            }
            sink.end_item()
        })?;
    }
    sink.push(if first { frame.empty } else { frame.close });
    sink.push(&frame.end);
    Ok(Written { renamed, notes: overflow.into_iter().collect() })
}

/// Says that a system cannot load a monomial, if it cannot.
fn overflow_note(monomial: &[Power], format: Format) -> Option<String> {
    let exponent = || monomial.iter().map(|power| u64::from(power.exponent)).max().unwrap_or(0);
    let (system, what, size) = match format {
        Format::Macaulay2 => ("Macaulay2", "a degree", degree(monomial)),
        Format::Singular => ("Singular", "an exponent", exponent()),
        Format::Sage => ("Sage", "an exponent", exponent()),
        _ => return None,
    };
    (size > LARGEST).then(|| {
        format!(
            "{system} cannot hold {what} above {}, so it will not load this ideal",
            grouped(LARGEST)
        )
    })
}

/// Appends the powers of a monomial; nothing for 1.
pub(super) fn spell_monomial(
    monomial: &[Power],
    names: &[String],
    times: &str,
    format: Format,
    out: &mut Vec<u8>,
) {
    let (raise, lower) = if format == Format::Latex { ("^{", "}") } else { ("^", "") };
    let (mut push, mut number) =
        (|text: &str| out.extend_from_slice(text.as_bytes()), itoa::Buffer::new());
    for (index, power) in monomial.iter().enumerate() {
        push(if index > 0 { times } else { "" });
        push(&names[power.variable as usize]);
        if power.exponent > 1 {
            [raise, number.format(power.exponent), lower].into_iter().for_each(&mut push);
        }
    }
}

fn exponent_vector(monomial: &[Power], variables: usize, separator: &str, sink: &mut Sink) {
    let (mut powers, mut number) = (monomial.iter().peekable(), itoa::Buffer::new());
    for variable in 0..variables as u32 {
        sink.push(if variable > 0 { separator } else { "" });
        sink.push(
            powers
                .next_if(|power| power.variable == variable)
                .map_or("0", |power| number.format(power.exponent)),
        );
    }
}
