//! Small pieces of our own syntax that stand outside any statement: a multidegree, chains, a name
//! or a ground set.

use super::eval::Evaluator;
use super::notation::Parser;
use super::prelude::*;
use crate::formats::ReadError;

/// The exponent vector of one monomial in the given variables, or of a list of exponents.
pub(crate) fn parse_point(text: &str, variables: &Names) -> Result<Vec<u32>, ReadError> {
    let numbers: Result<Vec<u32>, _> =
        text.trim_matches(['(', ')', '[', ']', ' ']).split(',').map(|n| n.trim().parse()).collect();
    if let Some(numbers) = numbers.ok().filter(|numbers| numbers.len() > 1) {
        crate::objects::ideal::check_length(&numbers, variables)?;
        return Ok(numbers);
    }
    let monomial = monomial(text, variables).map_err(|fault| fault.in_text(text))?;
    Ok(crate::exponents(&monomial, variables.len()))
}

fn monomial(text: &str, variables: &Names) -> Parsed<Vec<Power>> {
    let progress = Progress::new();
    let expr = Parser::new(text, 0, Dialect::default(), &progress).lone_expression()?;
    let evaluator = Evaluator::new(Dialect::default(), &progress);
    let monomial = expr.map(|expr| evaluator.point(&expr, variables)).transpose()?.flatten();
    monomial.map_or_else(|| fault(0..text.len(), Cause::Lacks("one monomial".into())), Ok)
}

/// Chains such as `4 1 2 | 5 3`. A vertex is given by its name, with or without the `_` before
/// its level; if no name is a number, it may be given by its position from 1.
pub(crate) fn parse_chains(text: &str, vertices: &Names) -> Result<Vec<Vec<Vertex>>, ReadError> {
    chains(text, vertices).map_err(|fault| fault.in_text(text))
}

fn chains(text: &str, vertices: &Names) -> Parsed<Vec<Vec<Vertex>>> {
    let progress = Progress::new();
    let lists = Parser::new(text, 0, Dialect::default(), &progress).chains()?;
    if lists.rows.is_empty() {
        return Ok(Vec::new());
    }
    let (known, mut evaluator) =
        (spellings(vertices), Evaluator::new(Dialect::default(), &progress));
    let chain = |labels| {
        let mut chain = Vec::new();
        evaluator.each_label(&lists, labels, |label, span| {
            match known.get(label).or_else(|| known.get(&label.replace('_', ""))) {
                Some(&Some(vertex)) if chain.len() <= vertices.len() => {
                    chain.push(vertex);
                    Ok(())
                }
                Some(Some(_)) => fault(span, Cause::ListedTwice),
                _ => fault(span, Cause::NoVertex(shortened(label))),
            }
        })?;
        Ok(chain)
    };
    lists.rows.iter().map(chain).collect()
}

/// The vertex that each spelling stands for; none for one that two vertices share.
fn spellings(vertices: &Names) -> FxHashMap<String, Option<Vertex>> {
    let mut known = FxHashMap::default();
    for (vertex, name) in (0..).zip(vertices.iter()) {
        let entry = known.entry(name.replace('_', ""));
        entry.and_modify(|shared| *shared = None).or_insert(Some(vertex));
    }
    if !vertices.iter().any(|name| is_numeral(name)) {
        let positions = 0..vertices.len() as Vertex;
        known.extend(positions.map(|vertex| ((vertex + 1).to_string(), Some(vertex))));
    }
    known.extend(vertices.iter().cloned().zip((0..).map(Some)));
    known
}

/// Declares the ground set that follows the word `vertices` at `at`, and gives where it ends.
pub(crate) fn declare_vertices(
    text: &str,
    at: usize,
    labels: &mut Labels,
    progress: &Progress,
) -> Parsed<usize> {
    let mut parser = Parser::new(text, at, Dialect::default(), progress);
    let vertices =
        Evaluator::new(Dialect::default(), progress).label_list(&parser.ground_set()?)?;
    labels.declare(vertices, Span::new(at, parser.position())).map(|()| parser.position())
}

/// The name, quoted or with subscripts, that starts at `at`, and where it ends.
pub(crate) fn name_at(text: &str, at: usize) -> Parsed<Option<(String, usize)>> {
    let progress = Progress::new();
    let mut parser = Parser::new(text, at, Dialect::default(), &progress);
    Ok(parser.literal_name()?.map(|name| (name, parser.position())))
}
