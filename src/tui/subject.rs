//! The results that can be exported, copied or made the new input.

use std::io::{self, Write};

use anyhow::{Result, bail};

use super::worker::Done;
use crate::betti::BettiTable;
use crate::dual::{
    IdealDual, Method, Transversals, stanley_reisner_complex, stanley_reisner_ideal,
};
use crate::formats::write::{self, Listing, tables};
use crate::formats::{Format, Renaming};
use crate::homology::{Coefficients, Homology};
use crate::koszul::{Expansion, koszul_complex};
use crate::session::scene;
use crate::{Core, Depolarization, FVector, Object, Polarization, Progress};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Input,
    Polarization,
    Complex,
    Depolarized,
    Reduced,
    Core,
    DualFacets,
    NonFaces,
    DepolarizedDual,
    OwnDual,
    StanleyReisner,
    Koszul,
    Expanded,
    Poset,
    FVector,
    Homology,
    Betti,
}

impl Subject {
    /// Those that are ideals or complexes.
    pub const OBJECTS: [Self; 12] = [
        Self::Polarization,
        Self::Complex,
        Self::Depolarized,
        Self::Reduced,
        Self::Core,
        Self::DualFacets,
        Self::NonFaces,
        Self::DepolarizedDual,
        Self::OwnDual,
        Self::StanleyReisner,
        Self::Koszul,
        Self::Expanded,
    ];
    pub const OTHERS: [Self; 5] =
        [Self::Input, Self::Poset, Self::FVector, Self::Homology, Self::Betti];

    pub fn name(self) -> &'static str {
        match self {
            Self::Input => "the input",
            Self::Polarization => "the squarefree ideal I",
            Self::Complex => "the complex Δ",
            Self::Depolarized => "the depolarization J",
            Self::Reduced => "the reduced complex K(J)",
            Self::Core => "the core of Δ",
            Self::DualFacets => "the facets of Δ^∨",
            Self::NonFaces => "the minimal non-faces of Δ",
            Self::DepolarizedDual => "the dual ideal J^∨",
            Self::OwnDual => "the dual of the ideal as typed",
            Self::StanleyReisner => "the Stanley–Reisner ideal or complex",
            Self::Koszul => "the Koszul complex",
            Self::Expanded => "the expanded Koszul complex",
            Self::Poset => "the support poset",
            Self::FVector => "the f-vector of Δ",
            Self::Homology => "the homology of Δ",
            Self::Betti => "the Betti diagram",
        }
    }

    pub fn formats(self, input: &Object) -> &'static [Format] {
        let is_complex = matches!(input, Object::Complex(_));
        match self {
            Self::Poset => &write::poset::FORMATS,
            Self::FVector | Self::Homology | Self::Betti => &tables::FORMATS,
            Self::Input => Listing::formats(is_complex),
            Self::StanleyReisner => Listing::formats(!is_complex),
            Self::Complex
            | Self::Reduced
            | Self::Core
            | Self::DualFacets
            | Self::Koszul
            | Self::Expanded => Listing::formats(true),
            _ => Listing::formats(false),
        }
    }
}

/// A result to be written, with all that it depends on.
#[derive(Clone, PartialEq)]
pub struct Order {
    pub subject: Subject,
    pub format: Format,
    pub input: Done<Object>,
    /// None where the polarization is past a limit.
    pub depolarization: Option<Done<Depolarization>>,
    pub over: Coefficients,
    pub at: String,
}

impl Order {
    fn depolarization(&self) -> Result<&Depolarization> {
        match &self.depolarization {
            Some(depolarization) => Ok(depolarization),
            None => bail!("{} needs the support poset, which is too large", self.subject.name()),
        }
    }

    /// With `as_input`, the result is an ideal or a complex that reads back.
    pub fn write(
        &self,
        as_input: bool,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Vec<Renaming>> {
        let (input, format) = (&*self.input, self.format);
        let polarization = || Polarization::new(input.clone());
        let koszul =
            || scene::koszul_input(input, self.depolarization.as_deref(), &self.at, progress);
        let mut list = |listing: Listing| Ok(listing.write(format, out, progress)?);
        let object: Object = match (self.subject, input) {
            (Subject::Input, _) => input.clone(),
            (Subject::Polarization, _) => polarization()?.ideal(progress)?.into(),
            (Subject::Complex, _) => polarization()?.complex(progress)?.into(),
            (Subject::Core, _) => Core::of(input, progress)?.complex.into(),
            (Subject::Reduced, _) => self.depolarization()?.complex(progress)?.into(),
            (Subject::StanleyReisner, Object::Ideal(_)) => {
                stanley_reisner_complex(&polarization()?.ideal(progress)?, progress)?.into()
            }
            (Subject::StanleyReisner, Object::Complex(complex)) => {
                stanley_reisner_ideal(complex, progress)?.into()
            }
            (Subject::Koszul, _) => {
                koszul().and_then(|(ideal, at)| koszul_complex(&ideal, &at, progress))?.into()
            }
            (Subject::Expanded, _) => koszul()
                .and_then(|(ideal, at)| Expansion::new(&ideal, &at, progress))?
                .complex()
                .clone()
                .into(),
            (Subject::Depolarized, _) => {
                let depolarization = self.depolarization()?;
                return list(Listing::depolarized(
                    &depolarization.ideal(progress)?,
                    depolarization,
                ));
            }
            (Subject::DepolarizedDual, _) => {
                return list(Listing::dual_ideal(&IdealDual::of_depolarization(
                    self.depolarization()?,
                    progress,
                )?));
            }
            (Subject::OwnDual, Object::Ideal(ideal)) => {
                return list(Listing::dual_ideal(&IdealDual::new(
                    ideal,
                    None,
                    Method::Auto,
                    progress,
                )?));
            }
            (Subject::DualFacets | Subject::NonFaces | Subject::OwnDual, _) => {
                let listing = match self.subject {
                    Subject::DualFacets => Listing::dual_facets,
                    Subject::NonFaces if !as_input => Listing::nonfaces,
                    _ => Listing::polarized_dual,
                };
                return list(listing(
                    &Transversals::of_depolarization(self.depolarization()?, progress)?,
                    &polarization()?,
                ));
            }
            _ => return self.write_table(out, progress).map(|()| Vec::new()),
        };
        list(Listing::object(&object))
    }

    fn write_table(&self, out: &mut dyn Write, progress: &Progress) -> Result<()> {
        let (input, format) = (&*self.input, self.format);
        match self.subject {
            Subject::Poset => write::poset::write(self.depolarization()?, format, out, progress)?,
            Subject::Homology => {
                tables::homology(&Homology::of(input, self.over, progress)?, format, out)?;
            }
            Subject::FVector => {
                let f = FVector::of(input, progress)?;
                tables::f_vector(&f, &f.h_vector(progress)?, format, out)?;
            }
            _ => {
                let table = &BettiTable::of(input, self.over.field(), progress)?;
                tables::Betti { table, multigraded: None, longest_gap: 100 }.write(format, out)?;
            }
        }
        Ok(())
    }

    /// The start of the result, and whether that is all of it.
    pub fn head(&self, as_input: bool, most: usize, progress: &Progress) -> Result<(String, bool)> {
        let mut out = Capped { bytes: Vec::new(), most, is_full: false };
        let written = self.write(as_input, &mut out, progress);
        if !out.is_full {
            written?;
        }
        Ok((String::from_utf8_lossy(&out.bytes).into(), !out.is_full))
    }
}

/// Memory that takes only so much.
struct Capped {
    bytes: Vec<u8>,
    most: usize,
    is_full: bool,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.extend_from_slice(bytes);
        self.is_full = self.bytes.len() > self.most;
        if self.is_full { Err(io::ErrorKind::StorageFull.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
