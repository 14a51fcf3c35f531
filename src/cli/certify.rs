//! The command `certify`.

use anyhow::Result;

use super::args::Certify;
use super::notes::{self, Dependence};
use crate::Progress;
use crate::formats::Pick;
use crate::formats::read::Kind;
use crate::formats::read::formula::{Formulas, OBJECT, Role, Row, Sample};
use crate::formats::write::tables::Cell;
use crate::formats::write::{Certificate, require};
use crate::results::table::Column;

pub fn certify(args: &Certify, progress: &Progress) -> Result<()> {
    let (output, source) = (&args.io.output, args.io.input.source()?);
    require(output.format(), &Certificate::FORMATS, "a certificate")?;
    let (document, claim) = (source.document(progress)?, Column::new(&args.claim));
    // A claim about named objects needs no note on which one is the input.
    let is_about_input = claim.is_plain() || claim.mentions(OBJECT);
    let last = (!is_about_input)
        .then(|| document.find(None))
        .transpose()?
        .map(|own| Pick::Position(own + 1));
    let outline = document.outline_of(source.pick().or(last.as_ref()), progress);
    let outline = outline.map_err(|error| source.explain(error))?;
    let (kind, names) = (outline.given.kind(), outline.given.names().clone());
    let sample = Sample { kind: Some(kind), names, document: Some(&document) };
    let mut formulas = Formulas::new(Vec::new(), args.over.unwrap_or_default());
    let added = formulas.add(None, &args.claim, Role::Claim, &sample);
    let position = added.map_err(|mistake| notes::of_mistake("the claim", &mistake))?;

    notes::of_reader(&outline.notes, &outline.remedies);
    notes::of_redundant(&outline);
    if args.over.is_none() {
        let dependence = Dependence::of_functions(&formulas[position].quantities);
        notes::of_coefficients(&source.scene, outline.characteristic, dependence);
    }
    if formulas[position].asks_ring_of_complex && kind == Kind::Complex {
        notes::of_complements("stanley_reisner(X)", outline.given.is_graph());
    }
    let trees = formulas.trees();
    let row = Row::new(&trees, outline.given, &|_| Cell::Undefined, Some(&document));
    let certificate = row.certificate(position, progress)?;
    output.write(progress, |out| Ok(certificate.write(output.format(), out, progress)?))
}
