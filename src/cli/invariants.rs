//! The commands whose result is a table of numbers.

use anyhow::Result;

use super::args::Io;
use crate::betti::{BettiTable, MultigradedBetti};
use crate::formats::write::{require, tables};
use crate::homology::{Coefficients, Field, Homology};
use crate::{FVector, Progress};

pub fn f_vector(io: &Io, dual: bool, progress: &Progress) -> Result<()> {
    require(io.output.format(), &tables::FORMATS, "an f-vector")?;
    let loaded = io.input.load(progress)?;
    let f = if dual {
        FVector::of_dual(loaded.object(), progress)
    } else {
        FVector::of(loaded.object(), progress)
    }?;
    let h = f.h_vector(progress)?;
    io.output.write(progress, |out| Ok(tables::f_vector(&f, &h, io.output.format(), out)?))
}

pub fn homology(io: &Io, dual: bool, over: Coefficients, progress: &Progress) -> Result<()> {
    require(io.output.format(), &tables::FORMATS, "homology")?;
    let loaded = io.input.load(progress)?;
    let homology = if dual {
        Homology::of_dual(loaded.object(), over, progress)
    } else {
        Homology::of(loaded.object(), over, progress)
    }?;
    io.output.write(progress, |out| Ok(tables::homology(&homology, io.output.format(), out)?))
}

pub fn betti(io: &Io, over: Field, multigraded: bool, progress: &Progress) -> Result<()> {
    require(io.output.format(), &tables::FORMATS, "Betti numbers")?;
    let loaded = io.input.load(progress)?;
    loaded.explain_ideal();
    let object = loaded.object();
    let numbers = multigraded.then(|| MultigradedBetti::of(object, over, progress)).transpose()?;
    let table = numbers.as_ref().map_or_else(
        || BettiTable::of(object, over, progress),
        |numbers| Ok(numbers.graded().clone()),
    )?;
    // A script gets every row, unless huge exponents would make millions of them.
    let longest_gap = if io.output.is_terminal() { 4 } else { 100 };
    let betti = tables::Betti {
        table: &table,
        multigraded: numbers.as_ref().map(|numbers| (numbers, object.names())),
        longest_gap,
    };
    io.output.write(progress, |out| Ok(betti.write(io.output.format(), out)?))
}
