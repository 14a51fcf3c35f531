//! A Hilbert series, with its lowest terms, its polynomial and its first values.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use serde_json::{Value, json};

use super::betti::{Ring, monomial};
use super::grid::{FORMATS, csv, json_number, row};
use crate::compute::hilbert::{Fraction, HilbertSeries, MultigradedNumerator};
use crate::formats::notation::printable;
use crate::formats::write::comments::comments;
use crate::formats::write::spelling::Spelling;
use crate::formats::write::targets::require;
use crate::formats::write::written::Written;
use crate::formats::{Format, WriteError};
use crate::support::limits::grouped;
use crate::{Names, Progress, exponents};

/// A reduced numerator has a term in nearly every degree, so it is left out past this one.
const MOST_REDUCED_DEGREE: u64 = 1_000_000;
/// The Hilbert polynomial is left out past this dimension, where its text has megabytes.
const MOST_DIMENSION: usize = 1000;

/// A series, with what else was asked for.
pub(crate) struct Hilbert<'a> {
    pub series: &'a HilbertSeries,
    pub multigraded: Option<(&'a MultigradedNumerator, &'a Names)>,
    /// The last degree in which the Hilbert function is wanted.
    pub upto: Option<u64>,
}

/// What is worked out from a series. None stands for a part that is left out.
struct Expansion {
    reduced: Option<Vec<BigInt>>,
    polynomial: Option<Vec<Fraction>>,
    values: Option<Vec<BigInt>>,
}

impl Expansion {
    fn reduced(&self) -> Option<impl Iterator<Item = (u64, &BigInt)>> {
        Some((0..).zip(self.reduced.as_ref()?).filter(|term| !term.1.is_zero()))
    }

    fn polynomial(&self) -> Option<impl DoubleEndedIterator<Item = (u64, &Fraction)>> {
        let terms = self.polynomial.as_ref()?.iter().enumerate();
        Some(terms.map(|(d, own)| (d as u64, own)).filter(|term| !term.1.numerator.is_zero()))
    }
}

impl Hilbert<'_> {
    pub fn write(
        &self,
        ring: Ring,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Written, WriteError> {
        require(format, &FORMATS, "a Hilbert series")?;
        let (series, mut notes) = (self.series, Vec::new());
        let values = self.upto.map(|last| series.values(last, progress)).transpose()?;
        if format == Format::Csv {
            self.csv(values, out)?;
            return Ok(Written::default());
        }
        let mut expansion = Expansion { reduced: None, polynomial: None, values };
        if series.reduced_degree() > Some(MOST_REDUCED_DEGREE) {
            let most = grouped(MOST_REDUCED_DEGREE);
            notes.push(format!("the reduced series is left out, as its degree is above {most}"));
        } else {
            expansion.reduced = Some(series.reduced(progress)?);
        }
        if series.dimension() > Some(MOST_DIMENSION) {
            let most = grouped(MOST_DIMENSION);
            notes.push(format!(
                "the Hilbert polynomial is left out, as the dimension is above {most}"
            ));
        } else {
            expansion.polynomial = Some(series.polynomial(progress)?);
        }
        match format {
            Format::Json => self.json(&expansion, out)?,
            _ => self.formulas(&expansion, ring, format, out)?,
        }
        Ok(Written { notes, ..Written::default() })
    }

    /// One table: the values or the multigraded terms if they are wanted, and else the numerator.
    fn csv(&self, values: Option<Vec<BigInt>>, out: &mut dyn Write) -> io::Result<()> {
        let pair = |(degree, value): (u64, &BigInt)| vec![degree.to_string(), value.to_string()];
        if let Some(values) = values {
            csv([row(["degree", "value"])].into_iter().chain((0..).zip(&values).map(pair)), out)
        } else if let Some((numerator, names)) = self.multigraded {
            let heading = [row(["coefficient"]), names.to_vec()].concat();
            let term = |(powers, own)| [row([own]), row(exponents(powers, names.len()))].concat();
            csv([heading].into_iter().chain(numerator.terms().map(term)), out)
        } else {
            let heading = row(["degree", "coefficient"]);
            csv([heading].into_iter().chain(self.series.numerator().map(pair)), out)
        }
    }

    /// The lists may be long, so they are not built as values.
    fn json(&self, expansion: &Expansion, out: &mut dyn Write) -> io::Result<()> {
        let series = self.series;
        write!(out, "{{\"numerator\":{}", json_terms(Some(series.numerator())))?;
        write!(out, ",\"denominator_exponent\":{}", series.variables())?;
        write!(out, ",\"reduced_numerator\":{}", json_terms(expansion.reduced()))?;
        write!(out, ",\"dimension\":{}", json!(series.dimension()))?;
        write!(out, ",\"multiplicity\":{}", json!(series.multiplicity().map(|e| e.to_string())))?;
        write!(out, ",\"polynomial\":{}", json_terms(expansion.polynomial()))?;
        if let Some(values) = &expansion.values {
            write!(out, ",\"values\":{}", json!(row(values)))?;
        }
        if let Some((numerator, names)) = self.multigraded {
            let terms = numerator.terms().format_with(",", |(powers, coefficient), write| {
                let at = exponents(powers, names.len()).into_iter().format(",");
                write(&format_args!("{{\"multidegree\":[{at}],\"coefficient\":\"{coefficient}\"}}"))
            });
            let variables = json!(names).to_string();
            write!(out, ",\"variables\":{},\"multigraded\":[{terms}]", printable(&variables))?;
        }
        writeln!(out, "}}")
    }

    /// A line for each part, as text or LaTeX.
    fn formulas(
        &self,
        expansion: &Expansion,
        ring: Ring,
        format: Format,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (series, is_latex) = (self.series, format == Format::Latex);
        let power = |base: &str, exponent: u64| match exponent {
            0 => String::new(),
            1 => base.into(),
            _ if is_latex => format!("{base}^{{{exponent}}}"),
            _ => format!("{base}^{exponent}"),
        };
        let fraction = |above: String, exponent: usize| match power("(1 - t)", exponent as u64) {
            below if below.is_empty() => above,
            below => format!("({above}) / {below}"),
        };
        let in_t =
            |(degree, coefficient): (u64, &BigInt)| (coefficient.to_string(), power("t", degree));
        let numerator = sum(series.numerator().map(in_t), "");
        let mut lines = vec![("Hilbert series", fraction(numerator, series.variables()))];
        if let Some(terms) = expansion.reduced() {
            let reduced = fraction(sum(terms.map(in_t), ""), series.dimension().unwrap_or(0));
            lines.push(("in lowest terms", reduced));
        }
        if let Some(terms) = expansion.polynomial() {
            let in_d = |(degree, own): (u64, &Fraction)| (own.to_string(), power("d", degree));
            lines.push(("Hilbert polynomial", sum(terms.rev().map(in_d), " ")));
        }
        lines.extend(series.dimension().map(|own| ("dimension", own.to_string())));
        lines.extend(series.multiplicity().map(|own| ("multiplicity", own.to_string())));
        if let Some(values) = &expansion.values {
            lines.push(("values from degree 0", values.iter().join(", ")));
        }
        if let Some((numerator, names)) = self.multigraded {
            let spelling = Spelling::variables(names, format);
            write!(out, "{}", comments(format, &[], &spelling.renamed))?;
            let term = |(powers, coefficient): (&[_], i64)| {
                let product = (!powers.is_empty()).then(|| monomial(powers, &spelling, format));
                (coefficient.to_string(), product.unwrap_or_default())
            };
            let times = if is_latex { " " } else { "*" };
            lines.push(("multigraded numerator", sum(numerator.terms().map(term), times)));
        }
        for (index, (name, formula)) in lines.into_iter().enumerate() {
            let of = if index == 0 { format!(" of {}", ring.quotient) } else { String::new() };
            if is_latex {
                writeln!(out, "{name}{of}: ${formula}$\\par")?;
            } else {
                writeln!(out, "{name}{of}: {formula}")?;
            }
        }
        Ok(())
    }
}

/// The sum of some terms, each a coefficient and a monomial that is empty for 1.
fn sum(terms: impl Iterator<Item = (String, String)>, times: &str) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms {
        let (is_negative, size) =
            (coefficient.starts_with('-'), coefficient.trim_start_matches('-'));
        text += match (text.is_empty(), is_negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        match (size, monomial.as_str()) {
            (_, "") => text += size,
            ("1", _) => text += &monomial,
            _ => text.extend([size, times, &monomial]),
        }
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A polynomial as a list of its terms; null if it is left out.
fn json_terms(terms: Option<impl Iterator<Item = (u64, impl Display)>>) -> String {
    let Some(terms) = terms else { return Value::Null.to_string() };
    let mut text = String::new();
    for (degree, coefficient) in terms {
        let _ = write!(
            text,
            ",{{\"degree\":{},\"coefficient\":\"{coefficient}\"}}",
            json_number(degree)
        );
    }
    format!("[{}]", text.trim_start_matches(','))
}
