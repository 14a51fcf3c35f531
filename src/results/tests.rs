//! What holds for every result.

use std::fmt::Write;

use anyhow::Result;
use itertools::Itertools;

use super::{Choices, Complex, Context, DualMethod, Ideal, Letters, Query};
use crate::compute::dual::Method;
use crate::constructions::poset::Shape;
use crate::formats::write::tables::Cell;
use crate::formats::{Format, parse};
use crate::{Error, Object, Progress};

const PROJECTIVE_PLANE: &str =
    "{1,2,3},{1,3,4},{1,4,5},{1,5,6},{1,2,6},{2,3,5},{3,4,6},{2,4,5},{3,5,6},{2,4,6}";

/// Inputs, each with choices that all differ from the defaults.
fn inputs_with_choices() -> Vec<(Object, Choices)> {
    let case = |text: &str, chains: &str, order: &str, at: &str, dual_at: &str| {
        let choices = Choices {
            chains: chains.into(),
            order: order.into(),
            letters: Letters::Distinct,
            over: "2".parse().unwrap(),
            at: at.into(),
            dual_at: dual_at.into(),
            method: DualMethod::Search(Method::Direct),
            max_size: Some(2),
            in_any_order: true,
            is_distinct: true,
        };
        (parse(text).unwrap(), choices)
    };
    vec![
        case("a^2b, b^2c^2, ac", "a1 | a2 | b1 b2 | c1 | c2", "c2 b2", "a^2bc", "a^3b^2c^2"),
        case(
            "{1,2,3,4,5}, {1,2,3,6}, {4,5,6}",
            "2 1 | 3 | 4 5 | 6",
            "2 1",
            "1,1,1,1,1,0",
            "2,1,1,1,1,1",
        ),
        case(PROJECTIVE_PLANE, "6 | 5 | 4 | 3 | 2 | 1", "", "1,1,1,1,1,0", "1,1,1,1,1,2"),
    ]
}

/// All that can be seen of a result: its rows, and its text in each format.
fn observed(context: &Context, query: Query, progress: &Progress) -> Result<String> {
    let answer = context.answer(query, progress)?;
    let mut seen = format!("{:?}\n", answer.rows(progress)?);
    match query {
        Query::Shape => write!(seen, "{:?}", context.get::<Shape>(query, progress)?)?,
        Query::Invariant(..) => write!(seen, "{:?}", context.get::<Cell>(query, progress)?)?,
        _ => {}
    }
    let formats = query.formats(context.input()).iter();
    for &format in formats.filter(|format| matches!(format, Format::Text | Format::Json)) {
        let mut text = Vec::new();
        answer.write(format, &mut text, progress)?;
        seen += std::str::from_utf8(&text)?;
    }
    Ok(seen)
}

fn outcome(input: &Object, choices: &Choices, query: Query) -> Result<String, String> {
    let context = Context::new(input.clone(), choices.clone());
    observed(&context, query, &Progress::new()).map_err(|error| error.to_string())
}

#[test]
fn a_result_depends_on_its_relevant_choices_alone() {
    let mut changed = 0;
    for (input, choices) in inputs_with_choices() {
        let by_chains = Choices { method: DualMethod::Chains, max_size: None, ..choices.clone() };
        for (choices, query) in [choices, by_chains].iter().cartesian_product(Query::all()) {
            let under_all = outcome(&input, choices, query);
            assert_eq!(outcome(&input, &query.relevant(choices), query), under_all, "{query:?}");
            let by_default = outcome(&input, &Choices::default(), query);
            changed += usize::from(under_all.is_ok() && under_all != by_default);
        }
    }
    assert!(changed > 100, "the choices changed only {changed} results");
}

#[test]
fn a_result_is_the_same_when_its_basis_is_handed_over() {
    let progress = Progress::new();
    for ((input, choices), query) in inputs_with_choices().iter().cartesian_product(Query::all()) {
        let Some(basis) = query.basis(choices) else { continue };
        let made = Context::new(input.clone(), basis.relevant(choices)).answer(basis, &progress);
        let Ok(made) = made else { continue };
        let context = Context::new(input.clone(), choices.clone()).knowing(basis, made);
        let seen = observed(&context, query, &progress).map_err(|error| error.to_string());
        assert_eq!(seen, outcome(input, choices, query), "{query:?}");
    }
}

#[test]
fn every_listed_format_can_be_written_and_no_other_is_accepted() {
    let progress = Progress::new();
    for (text, query) in ["xy, yz", "{1,2}, {3}"].into_iter().cartesian_product(Query::all()) {
        let context = Context::new(parse(text).unwrap(), Choices::default());
        let answer = context.answer(query, &progress).unwrap();
        for &format in Format::ALL {
            let is_accepted = query.require(format, context.input()).is_ok();
            let written = answer.write(format, &mut Vec::new(), &progress);
            // Lines hold only squarefree ideals, which cannot be known beforehand.
            let is_exempt = is_accepted && format == Format::Lines;
            assert!(written.is_ok() == is_accepted || is_exempt, "{query:?} of {text} as {format}");
        }
    }
}

fn is_cancelled(error: &anyhow::Error) -> bool {
    let stopped = match error.downcast_ref() {
        Some(crate::formats::WriteError::Stopped(error)) => Some(error),
        _ => error.downcast_ref::<Error>(),
    };
    stopped == Some(&Error::Cancelled)
}

/// Each result is cancelled at its first check, and at ever later ones until it finishes. What it
/// is made from is computed beforehand, so that the checks are its own.
#[test]
fn a_cancelled_result_stops_and_can_be_asked_for_again() {
    let choices = Choices { method: DualMethod::Chains, ..Choices::default() };
    let inputs = ["x^2y, yz^2, x^2z, y^2t, zt", PROJECTIVE_PLANE].map(|text| parse(text).unwrap());
    for query in Query::all() {
        let mut cancellations = 0;
        for input in &inputs {
            let whole = outcome(input, &choices, query);
            for checks in std::iter::successors(Some(0), |checks| Some(checks * 3 / 2 + 1)) {
                let context = Context::new(input.clone(), choices.clone());
                if let Some(basis) = query.basis(&choices) {
                    context.answer(basis, &Progress::new()).unwrap();
                }
                let first = observed(&context, query, &Progress::cancelling_after(checks));
                let was_cancelled = first.as_ref().is_err_and(is_cancelled);
                let last =
                    if was_cancelled { observed(&context, query, &Progress::new()) } else { first };
                assert_eq!(last.map_err(|e| e.to_string()), whole, "{query:?} after {checks}");
                if !was_cancelled {
                    break;
                }
                cancellations += 1;
            }
        }
        // The polarization only names the vertices, of which there are at most a million.
        assert!(cancellations > 0 || query == Query::Polarization, "{query:?} never checks");
    }
}

#[test]
fn the_stanley_reisner_complex_keeps_a_variable_that_is_in_no_generator() {
    let context = Context::new(parse("vars x y z\nxy").unwrap(), Choices::default());
    let complex = context.get::<Object>(Query::StanleyReisner, &Progress::new()).unwrap();
    assert_eq!(*complex, parse("vertices x y z\n{x,z}, {y,z}").unwrap());
}

/// The explorer finds a dual through the chosen chains, and the commands by a search of their own.
/// The order of the rows may differ, and the names of the chains; the objects may not.
#[test]
fn the_choices_of_the_explorer_and_of_the_commands_give_one_object() {
    let (explorer, progress) = (crate::views::Scene::default().choices(), Progress::new());
    let texts =
        ["x^3y, yz^3, x^2y^3z^2t, z^3t", "vars x y z\nxy", "{1,2,4}, {2,3,4}, {1,3,4}", "0", "1"];
    for (text, query) in texts.into_iter().cartesian_product(Query::all()) {
        let input = parse(text).unwrap();
        let commands = Choices { letters: explorer.letters, ..Choices::default() };
        let readable = if query == Query::NonFaces { Query::PolarizedDual } else { query };
        let is_object = matches!(
            readable,
            Query::Ideal(_)
                | Query::Complex(_)
                | Query::StanleyReisner
                | Query::DualFacets
                | Query::PolarizedDual
                | Query::Dual(_)
        );
        if !is_object {
            let is_about_rows = matches!(query, Query::Boxes);
            let [ours, theirs] = [&explorer, &commands].map(|c| outcome(&input, c, query));
            assert!(ours == theirs || is_about_rows, "{query:?} of {text}");
            continue;
        }
        let [ours, theirs] = [&explorer, &commands].map(|choices| {
            let answer = Context::new(input.clone(), choices.clone()).answer(readable, &progress);
            let mut written = Vec::new();
            answer.ok()?.write(Format::Json, &mut written, &progress).unwrap();
            Some(parse(std::str::from_utf8(&written).unwrap()).unwrap())
        });
        assert_eq!(ours, theirs, "{query:?} of {text}");
    }
}

#[test]
fn letters_change_the_names_of_the_chains_and_nothing_else() {
    let (input, progress) = (parse("b^2c, a^3, ac").unwrap(), Progress::new());
    for query in [Query::Ideal(Ideal::Depolarized), Query::Complex(Complex::Reduced)] {
        let [plain, distinct] = [Letters::Alphabet, Letters::Distinct].map(|letters| {
            let context = Context::new(input.clone(), Choices { letters, ..Choices::default() });
            context.get::<Object>(query, &progress).unwrap()
        });
        assert_eq!([&plain.names()[..], &distinct.names()[..]], [["a", "b"], ["d", "e"]]);
        match (&*plain, &*distinct) {
            (Object::Ideal(a), Object::Ideal(b)) => assert!(a.generators().eq(b.generators())),
            (Object::Complex(a), Object::Complex(b)) => assert!(a.facets().eq(b.facets())),
            _ => panic!("{query:?} changed its kind"),
        }
    }
}
