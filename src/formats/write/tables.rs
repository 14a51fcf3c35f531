//! f-vectors, homology and Betti numbers as text, JSON, LaTeX and CSV.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Write};

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use serde_json::{Value, json};

use super::require;
use super::spelling::Spelling;
use crate::betti::{BettiTable, MultigradedBetti};
use crate::formats::notation::{self, printable, to_ascii};
use crate::formats::{Format, WriteError};
use crate::homology::Homology;
use crate::{FVector, Names, Power};

pub(crate) const FORMATS: [Format; 4] = [Format::Text, Format::Latex, Format::Csv, Format::Json];

/// A table of text, with its heading as the first row.
pub(crate) type Grid = Vec<Vec<String>>;

pub(crate) fn row<T: Display>(cells: impl IntoIterator<Item = T>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}

/// Rows of CSV. A cell that a spreadsheet would run as a formula gets a `'` before it.
pub(crate) fn csv(
    rows: impl IntoIterator<Item = Vec<String>>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let inert = |cell: &String| {
        let is_formula =
            cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<BigInt>().is_err();
        format!("{}{}", if is_formula { "'" } else { "" }, printable(cell))
    };
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(out);
    for row in rows {
        writer.write_record(row.iter().map(inert)).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    writer.flush()
}

/// A `tabular` of cells in math mode, with rules after the first row and column.
pub(crate) fn latex(grid: &Grid, out: &mut dyn Write) -> io::Result<()> {
    let columns = grid.iter().map(Vec::len).max().unwrap_or(1);
    writeln!(out, "\\begin{{tabular}}{{r|{}}}", "r".repeat(columns - 1))?;
    for (index, row) in grid.iter().enumerate() {
        let cells = row
            .iter()
            .map(|cell| if cell.is_empty() { String::new() } else { format!("${cell}$") })
            .join(" & ");
        writeln!(out, "  {cells} \\\\{}", if index == 0 { " \\hline" } else { "" })?;
    }
    writeln!(out, "\\end{{tabular}}")
}

/// The rows with each column set flush right.
pub(crate) fn aligned(grid: &Grid, gap: &str) -> Vec<String> {
    use unicode_width::UnicodeWidthStr;
    let mut widths = vec![0; grid.iter().map(Vec::len).max().unwrap_or(0)];
    grid.iter()
        .flat_map(|row| row.iter().enumerate())
        .for_each(|(i, cell)| widths[i] = cell.width().max(widths[i]));
    let padded =
        |(cell, width): (&String, &usize)| format!("{}{cell}", " ".repeat(width - cell.width()));
    grid.iter().map(|row| row.iter().zip(&widths).map(padded).join(gap)).collect()
}

/// One line of JSON, safe for a terminal.
pub(crate) fn json_line(value: &Value, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", printable(&value.to_string()))
}

/// A number, or a decimal string where a double would lose digits.
pub(crate) fn json_number(number: impl Display) -> Value {
    let digits = number.to_string();
    digits
        .parse::<i64>()
        .ok()
        .filter(|n| n.unsigned_abs() <= 1 << 53)
        .map_or(digits.into(), Value::from)
}

pub(crate) fn f_vector(
    f: &FVector,
    h: &[BigInt],
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "an f-vector")?;
    let (counts, euler) = (f.counts(), f.reduced_euler_characteristic());
    let dimensions = || -1..counts.len() as i64 - 1;
    match format {
        Format::Json => json_line(
            &json!({"f": row(counts), "h": row(h), "reduced_euler": euler.to_string()}),
            out,
        )?,
        Format::Csv => {
            let rows = dimensions()
                .zip(counts)
                .map(|(dimension, count)| row([dimension.to_string(), count.to_string()]));
            csv([row(["dimension", "faces"])].into_iter().chain(rows), out)?;
        }
        Format::Latex => latex(
            &vec![[row(["i"]), row(dimensions())].concat(), [row(["f_i"]), row(counts)].concat()],
            out,
        )?,
        _ => writeln!(
            out,
            "f = ({})\nh = ({})\nreduced Euler characteristic: {euler}",
            counts.iter().join(", "),
            h.iter().join(", ")
        )?,
    }
    Ok(())
}

pub(crate) fn homology(
    homology: &Homology,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    require(format, &FORMATS, "homology")?;
    let (over, groups) = (homology.over(), homology.groups());
    let named = |group| to_ascii(&notation::group(group, over)).into_owned();
    match format {
        Format::Json => {
            let torsion = |orders: &[BigUint]| orders.iter().map(json_number).collect_vec();
            let reduced = groups.iter().map(
                |g| json!({"dim": g.dimension, "rank": g.rank, "torsion": torsion(&g.torsion)}),
            );
            json_line(&json!({"over": over.to_string(), "reduced": reduced.collect_vec()}), out)?;
        }
        Format::Csv => {
            let rows = groups.iter().map(|g| {
                row([g.dimension.to_string(), g.rank.to_string(), g.torsion.iter().join(" ")])
            });
            csv([row(["dimension", "rank", "torsion"])].into_iter().chain(rows), out)?;
        }
        Format::Latex => {
            let summand = |text: &str| {
                text.split_once('^')
                    .map_or(text.into(), |(base, power)| format!("{base}^{{{power}}}"))
            };
            let typeset = |group| {
                named(group)
                    .split(" + ")
                    .map(summand)
                    .join(" \\oplus ")
                    .replace('Z', "\\mathbf{Z}")
                    .replace('Q', "\\mathbf{Q}")
            };
            let rows =
                groups.iter().map(|group| row([group.dimension.to_string(), typeset(group)]));
            latex(&[row(["i", "\\widetilde{H}_i"])].into_iter().chain(rows).collect(), out)?;
        }
        _ => {
            let ring = to_ascii(&notation::coefficients(over)).into_owned();
            writeln!(
                out,
                "reduced homology over {ring}{}",
                if groups.is_empty() { ": all groups are zero" } else { ":" }
            )?;
            groups
                .iter()
                .try_for_each(|group| writeln!(out, "H~_{} = {}", group.dimension, named(group)))?;
        }
    }
    Ok(())
}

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

impl Betti<'_> {
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<(), WriteError> {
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
                write!(out, "{}", super::comments(format, &[], &spelling.renamed))?;
                latex(
                    &[row(["i", "\\mu", "\\beta_{i,\\mu}"])].into_iter().chain(rows).collect(),
                    out,
                )?;
            }
            _ => self.text(out)?,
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
        });
        let Some((numbers, names)) = self.multigraded else { return json_line(&value, out) };
        // This list may be long, so it is not built as a value.
        let head = value.to_string();
        write!(
            out,
            "{},\"variables\":[{}],\"multigraded\":[",
            &head[..head.len() - 1],
            names.iter().map(|name| super::quoted(name)).join(",")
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

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (table, series) = (self.table, self.table.hilbert_series());
        let field = to_ascii(&notation::coefficients(table.over())).into_owned();
        let (Some(height), Some(length), Some(regularity)) =
            (series.height(), table.projective_dimension(), table.regularity())
        else {
            return writeln!(out, "I is the unit ideal, so R/I is zero and has no Betti numbers");
        };
        writeln!(out, "Betti numbers of R/I over {field}")?;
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

fn monomial(monomial: &[Power], spelling: &Spelling, format: Format) -> String {
    let mut text = Vec::new();
    super::ideal::spell_monomial(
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
