//! The answers that the irreducible components of an ideal give.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::search::Question;
use crate::compute::dual::{IdealDual, Method, Transversals};
use crate::objects::ideal::monomial::degree;
use crate::{Object, Progress, Result};

/// So many components are compared. More would take time from the other methods.
const COMPARED: usize = 100_000;

/// Whether two components are found to differ in height, so that R/I is not Cohen–Macaulay.
pub(super) fn are_mixed(object: &Object, progress: &Progress) -> Result<bool> {
    let (mut first, mut seen, mut differ) = (None, 0, false);
    let mut compare = |height: usize| {
        (seen, differ) = (seen + 1, *first.get_or_insert(height) != height);
        if differ || seen == COMPARED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    match object {
        Object::Ideal(ideal) => IdealDual::new(ideal, None, Method::Auto, progress)?
            .for_each_component(&BigUint::ZERO, progress, |component| compare(component.len())),
        Object::Complex(_) => Transversals::new(object, Method::Auto, progress)?.for_each_box(
            &BigUint::ZERO,
            progress,
            |spans| compare(spans.len()),
        ),
    }?;
    Ok(differ)
}

/// The projective dimension, if some component has every variable of the generators: then the
/// depth is 0 in their ring. The regularity, if all components do: it is the top degree of the socle.
pub(super) fn answer(
    object: &Object,
    question: Question,
    progress: &Progress,
) -> Result<Option<usize>> {
    let Object::Ideal(ideal) = object else { return Ok(None) };
    let variables = ideal.lcm().into_iter().filter(|&exponent| exponent > 0).count();
    let is_artinian =
        ideal.generators().filter(|generator| generator.len() == 1).count() == variables;
    if is_artinian != question.is_regularity() {
        return Ok(is_artinian.then_some(variables));
    }
    let mut answer = None;
    let dual = IdealDual::new(ideal, None, Method::Auto, progress)?.in_any_order();
    dual.for_each_component(&BigUint::ZERO, progress, |component| {
        if is_artinian {
            answer = answer.max(Some(degree(component) as usize - variables));
        } else if component.len() == variables {
            answer = Some(variables);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    })?;
    Ok(answer)
}
