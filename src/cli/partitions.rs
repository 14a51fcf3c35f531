//! The commands that depend on a chain partition.

use anyhow::Result;
use serde_json::json;

use super::args::{Choice, Depolarize, Io, Output};
use super::output::note;
use crate::formats::Format;
use crate::formats::notation::qualifier;
use crate::formats::write::{self, Listing, require, tables};
use crate::poset::Maximal;
use crate::{Depolarization, Progress, SupportPoset};

/// The partitions that are looked at to count the maximal ones.
const MOST_EXAMINED: usize = 200_000;

pub fn poset(io: &Io, choice: &Choice, progress: &Progress) -> Result<()> {
    let depolarization = io.input.load(progress)?.depolarization(choice, progress)?;
    io.output.write(progress, |out| {
        Ok(write::poset::write(&depolarization, io.output.format(), out, progress)?)
    })
}

fn note_if_no_gain(depolarization: &Depolarization) {
    let poset = depolarization.partition().poset();
    if poset.width() == poset.vertex_count() {
        note("no two vertices are comparable, so depolarization gains nothing here");
    }
}

pub fn reduce(io: &Io, choice: &Choice, progress: &Progress) -> Result<()> {
    let depolarization = io.input.load(progress)?.depolarization(choice, progress)?;
    note_if_no_gain(&depolarization);
    let complex = depolarization.complex(progress)?.into();
    io.output.list(&Listing::object(&complex).with_chains(&depolarization), Format::Text, progress)
}

pub fn depolarize(args: &Depolarize, progress: &Progress) -> Result<()> {
    let output = &args.io.output;
    let depolarization = args.io.input.load(progress)?.depolarization(&args.choice, progress)?;
    let poset = depolarization.partition().poset();
    if args.count || args.by_chains {
        count(poset, args, progress)
    } else if args.all || args.maximal {
        list(poset, args, output, progress)
    } else {
        note_if_no_gain(&depolarization);
        output.list(
            &Listing::depolarized(&depolarization.ideal(progress)?, &depolarization),
            Format::Text,
            progress,
        )
    }
}

fn count(poset: &SupportPoset, args: &Depolarize, progress: &Progress) -> Result<()> {
    let output = &args.io.output;

    if args.maximal {
        let Maximal { partitions, exact } = poset.maximal_partitions(MOST_EXAMINED, progress)?;
        return output
            .write(progress, |out| Ok(writeln!(out, "{}{}", qualifier(exact), partitions.len())?));
    }
    let counts = poset.count_partitions(progress)?;
    let mut rows = counts.by_chains.iter().enumerate().skip(poset.width());
    output.write(progress, |out| {
        match output.format() {
            _ if !args.by_chains => writeln!(out, "{}{}", qualifier(counts.exact), counts.total())?,
            Format::Json => {
                let rows: Vec<_> = rows.map(|(chains, count)| json!({"chains": chains, "count": count.to_string()})).collect();
                tables::json_line(&json!({"count": counts.total().to_string(), "exact": counts.exact, "by_chains": rows}), out)?;
            }
            format => {
                require(format, &[Format::Text, Format::Json], "these counts")?;
                rows.try_for_each(|(chains, count)| writeln!(out, "{chains}: {}{count}", qualifier(counts.exact)))?;
            }
        }
        Ok(())
    })
}

/// As text, one partition on each line; as JSON, one depolarization on each line.
fn list(
    poset: &SupportPoset,
    args: &Depolarize,
    output: &Output,
    progress: &Progress,
) -> Result<()> {
    require(output.format(), &[Format::Text, Format::Json], "a list of partitions")?;
    let wanted = poset.partitions(0, progress)?.filter(|found| {
        !args.maximal || !found.as_ref().is_ok_and(|partition| !partition.is_maximal())
    });
    output.write(progress, |out| {
        for partition in wanted.take(args.limit.unwrap_or(usize::MAX)) {
            let depolarization = Depolarization::new(partition?);
            if output.format() == Format::Json {
                Listing::depolarized(&depolarization.ideal(progress)?, &depolarization).write(
                    Format::Json,
                    out,
                    progress,
                )?;
            } else {
                writeln!(
                    out,
                    "{}",
                    write::chains(
                        depolarization.partition().chains(),
                        poset.polarization().vertices()
                    )
                )?;
            }
        }
        Ok(())
    })
}
