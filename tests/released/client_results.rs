//! A client of the second release: duals as iterators, cycles, invariants, and results as text.

use std::collections::{BTreeMap, HashSet};

use depolar::betti::{BettiTable, MultigradedBetti};
use depolar::dual::{IdealDual, Iter, Method, Transversals, box_size};
use depolar::hilbert::HilbertSeries;
use depolar::homology::{Coefficients, Cycles, Field, Homology, Term};
use depolar::{
    BigInt, BigUint, Core, Depolarization, Error, FVector, MonomialIdeal, Object, Progress, Result,
    families, monomial,
};

fn object(text: &str) -> Object {
    text.parse().unwrap()
}

fn sorted<T: Ord>(rows: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut rows = rows.collect::<Result<Vec<T>>>()?;
    rows.sort();
    Ok(rows)
}

fn counts<const N: usize>(by_size: [(usize, u32); N]) -> BTreeMap<usize, BigUint> {
    by_size.into_iter().map(|(size, count)| (size, count.into())).collect()
}

#[test]
fn hitting_sets_are_iterated_and_counted_by_size() -> Result<()> {
    let (progress, start) = (&Progress::new(), &BigUint::ZERO);
    let star = object("vars a b c d; ab, ac, ad");
    for method in [Method::Auto, Method::Depolarize, Method::Direct, Method::Diagram] {
        let all = Transversals::new(&star, method, progress)?;
        assert_eq!(sorted(all.sets(start, progress))?, [vec![0], vec![1, 2, 3]]);
        assert!(all.sets(&1_u32.into(), progress).eq(all.sets(start, progress).skip(1)));
        assert_eq!(all.count_by_size(progress)?, counts([(1, 1), (3, 1)]));
        let boxes = sorted(all.boxes(start, progress))?;
        assert_eq!(boxes.iter().map(|spans| box_size(spans)).sum::<BigUint>(), 2_u32.into());

        let small = all.clone().with_max_size(2);
        assert_eq!(sorted(small.sets(start, progress))?, [[0]]);
        assert_eq!((small.count(progress)?, all.count(progress)?), (1_u32.into(), 2_u32.into()));
    }
    Ok(())
}

#[test]
fn a_dual_ideal_is_iterated_and_counted_by_size() -> Result<()> {
    let (progress, start) = (&Progress::new(), &BigUint::ZERO);
    // This is (x) ∩ (x³, y), and its lcm is x³y.
    let ideal: MonomialIdeal = "x^3, xy".parse().unwrap();
    let dual = IdealDual::new(&ideal, None, Method::Auto, progress)?;
    assert_eq!(sorted(dual.generators(start, progress))?, [monomial(&[1, 1]), monomial(&[3, 0])]);
    assert_eq!(sorted(dual.components(start, progress))?, [monomial(&[1, 0]), monomial(&[3, 1])]);
    assert_eq!(dual.count_by_size(progress)?, counts([(1, 1), (2, 1)]));
    let small = dual.clone().with_max_size(1);
    assert_eq!(sorted(small.generators(start, progress))?, [monomial(&[3, 0])]);
    Ok(())
}

#[test]
fn an_iterator_outlives_its_dual_and_ends_on_an_error() -> Result<()> {
    let progress = Progress::with_budget(1 << 30);
    assert_eq!(progress.budget(), 1 << 30);
    let dual = Transversals::new(&object("x1^10, ..., x20^10"), Method::Auto, &progress)?;
    let mut sets: Iter<u32> = dual.sets(&BigUint::ZERO, &progress);
    drop(dual);
    assert_eq!(sets.next().unwrap()?.len(), 20);
    progress.cancel();
    assert_eq!(sets.find_map(Result::err), Some(Error::Cancelled));
    assert_eq!(sets.next(), None);
    Ok(())
}

/// The length of an iterator that knows it, can be cloned and can be sent to another thread.
fn length<'a>(terms: impl ExactSizeIterator<Item = Term<'a>> + Clone + Send + Sync) -> usize {
    terms.len().min(terms.count())
}

#[test]
fn cycles_generate_homology() -> Result<()> {
    let progress = &Progress::new();
    let cycles = Cycles::of(&object("{a,b}, {b,c}, {a,c}"), Coefficients::Integers, progress)?;
    assert_eq!(cycles.to_string(), "H~_1: [a,b] - [a,c] + [b,c]");
    assert_eq!(cycles.homology().to_string(), "H~_1 = Z");
    assert_eq!(cycles.vertices()[..], ["a", "b", "c"]);
    assert_eq!(cycles.in_dimension(1), cycles.generators());
    assert!(cycles.in_dimension(0).is_empty());
    let [cycle] = cycles.generators() else { panic!() };
    assert_eq!((cycle.dimension(), cycle.order(), length(cycle.terms())), (1, None, 3));
    let term = cycle.terms().nth(1).unwrap();
    assert_eq!((term.face, term.coefficient), (&[0, 2][..], &BigInt::from(-1)));

    let matchings = families::matching(7, progress)?.into();
    let cycles = Cycles::of(&matchings, Coefficients::Integers, progress)?;
    assert_eq!(cycles.in_dimension(1)[0].order(), Some(&3_u32.into()));
    assert_eq!((cycles.in_dimension(2).len(), cycles.generators().len()), (20, 21));
    Ok(())
}

#[test]
fn invariants_are_read_from_betti_numbers() -> Result<()> {
    let progress = &Progress::new();
    for (text, depth, multiplicity, linear) in [
        ("xy, xz, yz", Some(1), Some(3_u32), Some(true)),
        ("x^2, y^3", Some(0), Some(6), Some(false)),
        ("vars x; 1", None, None, None),
    ] {
        let table = BettiTable::of(&object(text), Field::Rationals, progress)?;
        assert_eq!((table.depth(), table.has_linear_resolution()), (depth, linear), "{text}");
        assert_eq!(table.multiplicity(), multiplicity.map(BigUint::from), "{text}");
        let series = HilbertSeries::of(&object(text), progress)?;
        assert_eq!(series.multiplicity(), table.multiplicity(), "{text}");
    }
    Ok(())
}

#[test]
fn results_print() -> Result<()> {
    let progress = &Progress::new();
    let (ideal, points) = (object("x^2, y"), object("{1}, {2}"));
    assert_eq!(FVector::of(&points, progress)?.to_string(), "(1, 2)");
    assert_eq!(Core::of(&points, progress)?.to_string(), "vertices 1 2; {1}, {2}");
    assert_eq!(Homology::of(&object("{1,2}"), Coefficients::Integers, progress)?.to_string(), "0");
    let series = HilbertSeries::of(&ideal, progress)?;
    assert_eq!(series.to_string(), "(1 - t - t^2 + t^3) / (1 - t)^2");
    let table = BettiTable::of(&ideal, Field::Rationals, progress)?;
    assert_eq!(table.to_string(), "       0 1 2\ntotal: 1 2 1\n    0: 1 1 .\n    1: . 1 1");
    let multigraded = MultigradedBetti::of(&object("x^2y"), Field::Rationals, progress)?;
    assert_eq!(multigraded.to_string(), "b(0, 1) = 1\nb(1, x1^2*x2) = 1");

    let depolarization = Depolarization::fewest_variables(ideal, progress)?;
    let partition = depolarization.partition();
    assert_eq!(depolarization.to_string(), "a = x_1 x_2, b = y_1");
    assert_eq!(partition.to_string(), "x_1 x_2 | y_1");
    let partitions = [partition, partition, &partition.poset().trivial_partition()];
    let chains: HashSet<_> = partitions.into_iter().collect();
    assert_eq!(chains.len(), 2);
    Ok(())
}
