//! Betti diagrams, and the invariants that are read from them.

use std::collections::BTreeMap;
use std::io::{self, Write};

use itertools::Itertools;
use serde_json::json;

use super::grid::{FORMATS, Grid, aligned, csv, json_line, json_number, latex, row};
use crate::compute::betti::{BettiTable, MultigradedBetti};
use crate::formats::notation::{self, to_ascii};
use crate::formats::write::comments::comments;
use crate::formats::write::ideal::spell_monomial;
use crate::formats::write::spelling::{Spelling, quoted};
use crate::formats::write::targets::require;
use crate::formats::{Format, WriteError};
use crate::{Names, Power};

/// The Betti diagram as Macaulay2 lays it out. A run of more than `longest_gap` empty rows
/// becomes one row of `fold`.
pub(crate) fn betti_diagram(table: &BettiTable, longest_gap: u64, fold: &str) -> Grid {
    let totals = table.totals();
    let mut rows: BTreeMap<u64, Vec<String>> = BTreeMap::new();
    let empty = vec![".".to_owned(); totals.len()];
    for (place, rank) in table.entries() {
        rows.entry(place.degree - place.i as u64).or_insert_with(|| empty.clone())[place.i] =
            rank.to_string();
    }
    let mut grid =
        vec![[row([""]), row(0..totals.len())].concat(), [row(["total:"]), row(&totals)].concat()];
    let mut next = 0;
    for (number, cells) in rows {
        if number - next > longest_gap {
            grid.push(row([fold]));
        } else {
            grid.extend(
                (next..number).map(|number| [vec![format!("{number}:")], empty.clone()].concat()),
            );
        }
        grid.push([vec![format!("{number}:")], cells].concat());
        next = number + 1;
    }
    grid
}

/// Betti numbers, with the multigraded ones if they were asked for.
pub(crate) struct Betti<'a> {
    pub table: &'a BettiTable,
    pub multigraded: Option<(&'a MultigradedBetti, &'a Names)>,
    pub longest_gap: u64,
}

/// What the text calls an ideal and its quotient ring.
#[derive(Clone, Copy)]
pub(crate) struct Ring {
    pub ideal: &'static str,
    pub quotient: &'static str,
}

impl Betti<'_> {
    pub fn write(&self, ring: Ring, format: Format, out: &mut dyn Write) -> Result<(), WriteError> {
        require(format, &FORMATS, "Betti numbers")?;
        match (format, self.multigraded) {
            (Format::Json, _) => self.json(out)?,
            (Format::Csv, None) => {
                let rows = self.table.entries().map(|(place, rank)| {
                    row([place.i.to_string(), place.degree.to_string(), rank.to_string()])
                });
                csv([row(["i", "degree", "rank"])].into_iter().chain(rows), out)?;
            }
            (Format::Csv, Some((numbers, names))) => {
                let rows = numbers.entries().map(|e| {
                    [row([e.i as u64, e.rank]), row(crate::exponents(e.multidegree, names.len()))]
                        .concat()
                });
                csv([[row(["i", "rank"]), names.to_vec()].concat()].into_iter().chain(rows), out)?;
            }
            (Format::Latex, None) => {
                let mut grid = betti_diagram(self.table, self.longest_gap, "\\vdots");
                grid[1][0] = "\\mathrm{total}:".into();
                latex(&grid, out)?;
            }
            (Format::Latex, Some((numbers, names))) => {
                let spelling = Spelling::variables(names, format);
                let rows = numbers.entries().map(|e| {
                    row([
                        e.i.to_string(),
                        monomial(e.multidegree, &spelling, format),
                        e.rank.to_string(),
                    ])
                });
                write!(out, "{}", comments(format, &[], &spelling.renamed))?;
                latex(
                    &[row(["i", "\\mu", "\\beta_{i,\\mu}"])].into_iter().chain(rows).collect(),
                    out,
                )?;
            }
            _ => self.text(ring, out)?,
        }
        Ok(())
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (table, series) = (self.table, self.table.hilbert_series());
        let graded = table.entries().map(|(place, rank)| json!({"i": place.i, "degree": json_number(place.degree), "rank": rank.to_string()}));
        let numerator = series.numerator().map(
            |(degree, c)| json!({"degree": json_number(degree), "coefficient": c.to_string()}),
        );
        let value = json!({
            "over": table.over().to_string(),
            "graded": graded.collect_vec(),
            "total": row(table.totals()),
            "height": series.height(),
            "dimension": series.dimension(),
            "projective_dimension": table.projective_dimension(),
            "regularity": table.regularity().map(json_number),
            "cohen_macaulay": table.is_cohen_macaulay(),
            "gorenstein": table.is_gorenstein(),
            "hilbert_numerator": numerator.collect_vec(),
            "depth": table.depth(),
            "multiplicity": table.multiplicity().map(|count| count.to_string()),
            "linear_resolution": table.has_linear_resolution(),
        });
        let Some((numbers, names)) = self.multigraded else { return json_line(&value, out) };
        // This list may be long, so it is not built as a value.
        let head = value.to_string();
        write!(
            out,
            "{},\"variables\":[{}],\"multigraded\":[",
            &head[..head.len() - 1],
            names.iter().map(|name| quoted(name)).join(",")
        )?;
        for (index, entry) in numbers.entries().enumerate() {
            let (comma, exponents) = (
                if index > 0 { "," } else { "" },
                crate::exponents(entry.multidegree, names.len()),
            );
            write!(
                out,
                "{comma}{{\"i\":{},\"multidegree\":[{}],\"rank\":\"{}\"}}",
                entry.i,
                exponents.iter().join(","),
                entry.rank
            )?;
        }
        writeln!(out, "]}}")
    }

    fn text(&self, Ring { ideal, quotient }: Ring, out: &mut dyn Write) -> io::Result<()> {
        let (table, series) = (self.table, self.table.hilbert_series());
        let field = to_ascii(&notation::coefficients(table.over())).into_owned();
        let (Some(height), Some(length), Some(regularity)) =
            (series.height(), table.projective_dimension(), table.regularity())
        else {
            return writeln!(
                out,
                "{ideal} is the unit ideal, so {quotient} is zero and has no Betti numbers"
            );
        };
        writeln!(out, "Betti numbers of {quotient} over {field}")?;
        aligned(&betti_diagram(table, self.longest_gap, "..."), " ")
            .iter()
            .try_for_each(|line| writeln!(out, "{line}"))?;
        let answer = |holds: Option<bool>| if holds == Some(true) { "yes" } else { "no" };
        writeln!(out, "\nheight: {height}\ndimension: {}", series.variables() - height)?;
        writeln!(out, "projective dimension: {length}\nregularity: {regularity}")?;
        writeln!(
            out,
            "Cohen-Macaulay: {}\nGorenstein: {}",
            answer(table.is_cohen_macaulay()),
            answer(table.is_gorenstein())
        )?;
        writeln!(
            out,
            "Hilbert series: ({}) / (1 - t)^{}",
            to_ascii(&notation::polynomial(series.numerator())),
            series.variables()
        )?;
        let (depth, multiplicity) =
            (series.variables() - length, series.multiplicity().unwrap_or_default());
        writeln!(out, "depth: {depth}\nmultiplicity: {multiplicity}")?;
        writeln!(out, "linear resolution: {}", answer(table.has_linear_resolution()))?;
        if let Some((numbers, names)) = self.multigraded {
            let spelling = Spelling::variables(names, Format::Text);
            writeln!(out, "\ni rank multidegree")?;
            numbers.entries().try_for_each(|e| {
                writeln!(
                    out,
                    "{} {:>4} {}",
                    e.i,
                    e.rank,
                    monomial(e.multidegree, &spelling, Format::Text)
                )
            })?;
        }
        Ok(())
    }
}

pub(super) fn monomial(monomial: &[Power], spelling: &Spelling, format: Format) -> String {
    let mut text = Vec::new();
    spell_monomial(
        monomial,
        &spelling.names,
        if format == Format::Latex { " " } else { "*" },
        format,
        &mut text,
    );
    if text.is_empty() { "1".into() } else { String::from_utf8_lossy(&text).into_owned() }
}

/// A monomial in the product's own syntax.
pub(crate) fn plain_monomials(names: &Names) -> impl Fn(&[Power]) -> String + use<> {
    let spelling = Spelling::variables(names, Format::Text);
    move |powers| monomial(powers, &spelling, Format::Text)
}
