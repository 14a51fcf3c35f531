//! The files that OSCAR saves, from its version 1.0 on: simplicial complexes, ideals of polynomial
//! rings, and vectors of either. The format is that of `data/schema.json` in OSCAR's sources.

use super::json::polymake_properties;
use super::json_value::{Json, Keys};
use super::polymake::Faces;
use super::records::{Word, is_digits};
use crate::formats::read::prelude::*;
use crate::formats::read::word::with_plain_subscripts;
use crate::objects::ideal::check_length;
use crate::objects::ideal::monomial::powers;

/// A value with its type, which is a name or has one, and perhaps parameters.
struct Typed<'a> {
    name: String,
    place: Span,
    parameters: Option<Json<'a>>,
    data: Option<Json<'a>>,
}

impl<'a> Typed<'a> {
    fn new(mut kind: Json<'a>, data: Option<Json<'a>>) -> Parsed<Self> {
        let (place, keys) = (kind.here(), { kind }.keys("a type").ok());
        if let Some(keys) = &keys {
            kind = keys.needed("name")?;
        }
        Ok(Self {
            name: kind.string()?.into(),
            place,
            parameters: keys.and_then(|keys| keys.get("params")),
            data,
        })
    }

    /// What this one is made over. It is among the data before version 1.4, and later among the
    /// parameters; in both it may be the name of an entry of the file's `_refs`.
    fn base(&self, key: &str, file: &Keys<'a>) -> Parsed<Self> {
        let inside = |value: Option<Json<'a>>| value?.get(key);
        let base = inside(self.data).or(inside(self.parameters)).or(self.parameters);
        let Some(mut base) = base else {
            return fault(self.place, Cause::Lacks("the ring of this type".into()));
        };
        if let Ok(name) = { base }.string() {
            base = file.needed("_refs")?.keys("the references")?.needed(&name)?;
        }
        let keys = base.keys("a ring")?;
        Self::new(keys.needed("_type")?, keys.get("data"))
    }

    fn data(&self) -> Parsed<Json<'a>> {
        self.data
            .map_or_else(|| fault(self.place, Cause::Lacks("the data of this type".into())), Ok)
    }
}

/// Appends the objects of a file.
pub(super) fn read(
    file: &Keys,
    entries: &mut Vec<Entry>,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<()> {
    let (whole, mut bytes) = (Typed::new(file.needed("_type")?, file.get("data"))?, 0);
    let mut add = |value: Typed| {
        let found = match value.name.as_str() {
            "SimplicialComplex" => complex(value.data()?, notes, progress)?,
            "MPolyIdeal" => ideal(&value, file, progress)?,
            "MPolyQuoIdeal" => return fault(value.place, Cause::QuotientRing),
            "Polyhedron" => return fault(value.place, Cause::Polytope),
            name => return fault(value.place, Cause::JsonType(shortened(name))),
        };
        bytes += size_of::<Entry>() + found.raw.bytes();
        entries.push(Entry::new(None, Ok(found)));
        Ok(progress.afford(bytes, 1)?)
    };
    match whole.parameters {
        Some(kind) if whole.name == "Vector" => whole.data()?.each("a vector", |item| {
            add(Typed::new(kind, Some(*item))?)?;
            item.pass_value()
        }),
        _ => add(whole),
    }
}

/// OSCAR keeps the vertices that it was given beside polymake's facets, which it counts from 1.
fn complex(mut data: Json, notes: &mut Notes, progress: &Progress) -> Parsed<Found> {
    let keys = data.keys("a complex")?;
    let Some(mut properties) = polymake_properties(&keys, [Faces::Input, Faces::Facets], progress)?
    else {
        return fault(keys.start.here(), Cause::Lacks("the faces of this complex".into()));
    };
    properties.first = 1;
    Ok(Found { raw: properties.complex(notes, progress)?, ..Found::default() })
}

fn ideal<'a>(ideal: &Typed<'a>, file: &Keys<'a>, progress: &Progress) -> Parsed<Found> {
    let (mut ring, mut is_weighted) = (ideal.base("base_ring", file)?, false);
    if ring.name == "MPolyDecRing" {
        let grading = ring.data()?.get("grading").unwrap_or(ring.data()?);
        let degrees = grading.get("data").unwrap_or(grading).parse::<Vec<[&str; 1]>>("degrees");
        is_weighted = !degrees.is_ok_and(|all| all.iter().all(|degree| *degree == ["1"]));
        ring = ring.base("ring", file)?;
    }
    let (symbols, span) = ring.data()?.keys("a ring")?.needed("symbols")?.labels()?;
    let names = located(Names::new(symbols.iter().map(|name| with_plain_subscripts(name))), span)?;
    let field = ring.base("base_ring", file)?;
    if field.name.contains("Poly") && field.name.ends_with("Ring") {
        return fault(field.place, Cause::Tower);
    }
    // A prime field has its size for data, and any other lies over a ring over such a field.
    let fields = std::iter::successors(Some(field), |field| field.base("base_ring", file).ok());
    let characteristic = fields
        .take(8)
        .find_map(|field| field.data?.string().ok().filter(|size| is_digits(size))?.parse().ok());
    let mut generators = Rows::default();
    ideal.data()?.each("the generators", |polynomial| {
        let count = generators.len();
        polynomial.each("a polynomial", |term| {
            let start = term.at;
            let (exponents, coefficient): (Vec<&str>, serde_json::Value) = term.parse("a term")?;
            let span = Span::new(start, term.at);
            let exponents: Vec<u32> = exponents
                .iter()
                .map(|text| Word { text, start: start + 2 }.exponent())
                .try_collect()?;
            if generators.len() > count {
                return fault(span, Cause::Polynomial);
            }
            // In an extension of a field, 1 is a polynomial of degree 0.
            if coefficient != "1" && coefficient != serde_json::json!([["0", "1"]]) {
                return fault(span, Cause::NamedCoefficient(shortened(&coefficient.to_string())));
            }
            located(check_length(&exponents, &names), span)?;
            Ok(generators.try_push(powers(&exponents), progress)?)
        })
    })?;
    let raw = Raw::Monomials(names, generators);
    Ok(Found { raw, characteristic, is_weighted, ..Found::default() })
}
