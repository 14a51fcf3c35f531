//! What was read, and how large it is.

use anyhow::Result;
use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::args::Io;
use super::output::note;
use crate::dual::{IdealDual, Method, Transversals};
use crate::formats::Format;
use crate::formats::write::{label, require, tables};
use crate::poset::Shape;
use crate::{Error, Object, Progress, Vertex};

/// Facts, each with a line of text and a key of JSON.
#[derive(Default)]
struct Facts {
    lines: Vec<String>,
    json: Map<String, Value>,
}

impl Facts {
    fn add(&mut self, key: &str, heading: &str, text: impl std::fmt::Display, value: Value) {
        self.lines.push(format!("{heading}: {text}").trim_end().into());
        self.json.insert(key.into(), value);
    }

    fn number(&mut self, key: &str, heading: &str, number: impl std::fmt::Display) {
        self.add(key, heading, &number, tables::json_number(&number));
    }

    fn word(&mut self, key: &str, heading: &str, word: &str) {
        self.add(key, heading, word, word.into());
    }
}

/// A part that is past a limit is left out with a note; the rest is still worth having.
fn unless_too_large<T>(result: crate::Result<T>, what: &str) -> Result<Option<T>> {
    match result {
        Err(error @ (Error::Limit(_) | Error::Memory { .. })) => {
            note(&format!("{what} is left out: {error}"));
            Ok(None)
        }
        other => Ok(Some(other?)),
    }
}

pub fn info(io: &Io, progress: &Progress) -> Result<()> {
    require(io.output.format(), &[Format::Text, Format::Json], "this summary")?;
    let loaded = io.input.load(progress)?;
    let (object, names, mut facts) = (loaded.object(), loaded.object().names(), Facts::default());
    let listed = |list: &[String]| {
        format!("{} ({})", list.len(), list.iter().map(|name| label(name)).join(" "))
    };
    facts.word(
        "kind",
        "kind",
        if matches!(object, Object::Ideal(_)) { "ideal" } else { "complex" },
    );
    facts.word("format", "format", &loaded.reading.format.to_string());
    match object {
        Object::Ideal(ideal) => {
            facts.add("variables", "variables", listed(names), json!(names[..]));
            facts.number("size", "generators", object.size());
            facts.number("redundant", "redundant generators", loaded.reading.redundant);
            facts.add(
                "squarefree",
                "squarefree",
                if ideal.is_squarefree() { "yes" } else { "no" },
                ideal.is_squarefree().into(),
            );
            let spell = tables::plain_monomials(names);
            for (key, exponents) in
                [("lcm", ideal.lcm()), ("gcd", ideal.gcd()), ("span", ideal.span())]
            {
                facts.add(key, key, spell(&crate::monomial(&exponents)), exponents.into());
            }
            facts.number("polarized_variables", "polarized variables", object.ground_size());
        }
        Object::Complex(complex) => {
            facts.add("vertices", "vertices", listed(names), json!(names[..]));
            facts.number("size", "facets", object.size());
            facts.number("redundant", "redundant faces", loaded.reading.redundant);
            facts.add(
                "dimension",
                "dimension",
                complex.dimension().map_or("none (void)".into(), |d| d.to_string()),
                complex.dimension().into(),
            );
            let mut vertices = |key, heading, list: Vec<Vertex>| {
                let list = names.select(list);
                facts.add(
                    key,
                    heading,
                    if list.is_empty() { "none".into() } else { listed(&list) },
                    json!(list[..]),
                );
            };
            vertices("cone_points", "cone points", complex.cone_points());
            vertices("unused_vertices", "vertices in no face", complex.unused_vertices());
        }
    }
    if let Some(shape) = unless_too_large(Shape::of(object, progress), "the support poset")? {
        facts.number("classes", "poset classes", shape.classes);
        facts.number("width", "poset width", shape.width);
        facts.number("height", "poset height", shape.height);
    }
    let transversals =
        || unless_too_large(Transversals::new(object, Method::Auto, progress), "the method");
    match object {
        Object::Ideal(ideal) => {
            if let Some(dual) =
                unless_too_large(IdealDual::new(ideal, None, Method::Auto, progress), "the method")?
            {
                facts.word("method", "method for the dual", &dual.strategy());
            }
            if !ideal.is_squarefree() {
                transversals()?.inspect(|found| {
                    facts.word(
                        "polarized_method",
                        "method for the polarized dual",
                        &found.strategy(),
                    );
                });
            }
        }
        Object::Complex(_) => drop(
            transversals()?
                .inspect(|found| facts.word("method", "method for the dual", &found.strategy())),
        ),
    }
    io.output.write(progress, |out| match io.output.format() {
        Format::Json => Ok(tables::json_line(&facts.json.into(), out)?),
        _ => Ok(writeln!(out, "{}", facts.lines.join("\n"))?),
    })
}
