//! The results that `info` gives about an object.

use anyhow::Result;

use super::context::Context;
use super::query::{Ideal, Query};
use crate::compute::dual::{IdealDual, Transversals};
use crate::constructions::poset::Shape;
use crate::formats::write::tables::Summary;
use crate::{Error, Object, Progress};

/// Whether an error is that of a fixed limit or of the memory budget.
fn is_too_large(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Error::Limit(_) | Error::Memory { .. }))
}

/// A part that is past a limit is left out and reported; the rest is still worth having.
pub fn summary(context: &Context, report: &dyn Fn(&str), progress: &Progress) -> Result<Summary> {
    let (mut is_flag, mut is_pseudomanifold) = (Ok(None), Ok(None));
    let input = context.object(progress)?;
    let mut summary = rayon::in_place_scope(|scope| {
        // These two take about as long as the rest, which leaves a core idle.
        if let Object::Complex(complex) = &*input {
            scope.spawn(|_| {
                is_flag = complex.is_flag(&progress.quiet()).map(Some);
                is_pseudomanifold = complex.is_pseudomanifold(&progress.quiet()).map(Some);
            });
        }
        poset_and_methods(context, report, progress)
    })?;
    summary.is_flag = part(is_flag, "whether it is flag", report)?.flatten();
    summary.is_pseudomanifold =
        part(is_pseudomanifold, "whether it is a pseudomanifold", report)?.flatten();
    Ok(summary)
}

fn poset_and_methods(
    context: &Context,
    report: &dyn Fn(&str),
    progress: &Progress,
) -> Result<Summary> {
    let shape = part(context.get::<Shape>(Query::Shape, progress), "the support poset", report)?;
    let mut summary = Summary { shape: shape.map(|shape| *shape), ..Summary::default() };
    let method_of_nonfaces = || {
        let nonfaces = context.get::<Transversals>(Query::NonFaces, progress);
        part(nonfaces.map(|nonfaces| nonfaces.strategy()), "the method", report)
    };
    match &*context.object(progress)? {
        Object::Ideal(ideal) => {
            let dual = context.get::<IdealDual>(Query::Dual(Ideal::Typed), progress);
            summary.method = part(dual.map(|dual| dual.strategy()), "the method", report)?;
            if !ideal.is_squarefree() {
                summary.polarized_method = method_of_nonfaces()?;
            }
        }
        Object::Complex(_) => summary.method = method_of_nonfaces()?,
    }
    Ok(summary)
}

fn part<T>(
    result: Result<T, impl Into<anyhow::Error>>,
    what: &str,
    report: &dyn Fn(&str),
) -> Result<Option<T>> {
    match result.map_err(Into::into) {
        Err(error) if is_too_large(&error) => {
            report(&format!("{what} is left out: {error:#}"));
            Ok(None)
        }
        other => other.map(Some),
    }
}
