//! Lists of monomials in each system's syntax.

use itertools::Itertools;

use super::listing::{Listing, Sink};
use super::spelling::Spelling;
use super::{Renaming, comments};
use crate::formats::Format;
use crate::formats::read::KEYWORDS;
use crate::{Error, Power, Result};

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

fn frame(listing: &Listing, format: Format, names: &[String], sink: &Sink) -> Result<Frame> {
    let list = names.join(", ");
    let script = |ring: String, open, close, empty, one| Frame {
        ring,
        open,
        between: ",\n ",
        close,
        empty,
        end: "\n".into(),
        one,
        times: "*",
    };
    if names.is_empty()
        && matches!(format, Format::Singular | Format::Sage | Format::Gap | Format::Cocoa)
    {
        return Err(Error::invalid(format!("{format} needs a ring with at least one variable")));
    }
    Ok(match format {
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
            "I = monomialIdeal(\n ",
            "\n);",
            "I = monomialIdeal(0_R);",
            "1_R",
        ),
        Format::Singular => {
            script(format!("ring R = 0, ({list}), dp;\n"), "ideal I =\n ", ";", "ideal I = 0;", "1")
        }
        Format::Cocoa => script(
            format!("use R ::= QQ[{list}];\n"),
            "I := ideal(R, [\n ",
            "\n]);",
            "I := ideal(R, []);",
            "one(R)",
        ),
        Format::Sage => {
            let ring = format!("R.<{list}> = PolynomialRing(QQ, {})\n", names.len());
            script(ring, "I = R.ideal([\n ", "\n])", "I = R.ideal([0])", "1")
        }
        Format::Gap => {
            let strings = names.iter().map(|name| format!("\"{name}\"")).join(", ");
            let ring = format!(
                "R := PolynomialRing(Rationals, [{strings}]);;\nAssignGeneratorVariables(R);;\n"
            );
            script(ring, "I := Ideal(R, [\n ", "\n]);;", "I := Ideal(R, []);;", "One(R)")
        }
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
                && !KEYWORDS.iter().any(|word| word.chars().all(|c| letters.contains(c)));
            let ring = format!("{}\n", format!("vars {}", names.join(" ")).trim_end());
            Frame {
                between: ",\n",
                times: if juxtapose { "" } else { "*" },
                ..script(ring, "", "", "0", "1")
            }
        }
    })
}

pub(super) fn write(listing: &Listing, format: Format, sink: &mut Sink) -> Result<Vec<Renaming>> {
    let Spelling { names, renamed } = Spelling::variables(listing.names, format);
    let frame = frame(listing, format, &names, sink)?;
    sink.push(&comments(format, &listing.remarks, &renamed));
    sink.push(&frame.ring);
    let mut first = true;
    sink.progress.stage("writing", 0);
    listing.each_monomial(sink.progress, |monomial| {
        sink.push(if std::mem::take(&mut first) { frame.open } else { frame.between });
        match format {
            Format::Json => exponent_vector(monomial, names.len(), ",", sink),
            Format::FourTiTwo => exponent_vector(monomial, names.len(), " ", sink),
            _ if monomial.is_empty() => sink.push(frame.one),
            _ => spell_monomial(monomial, &names, frame.times, format, &mut sink.buffer),
        }
        sink.end_item()
    })?;
    sink.push(if first { frame.empty } else { frame.close });
    sink.push(&frame.end);
    Ok(renamed)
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
