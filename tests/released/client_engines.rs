//! A client of the second release: the engines, which are public but hidden from the reference.

use depolar::betti::Engine::{AllSubsets, ConnectedSets, InducedComplexes, Tree};
use depolar::homology::Engine::{Coreductions, VertexOrder};
use depolar::homology::{Coefficients, Field, Homology};
use depolar::{BigUint, Progress, Result, betti::BettiTable, families};

#[test]
fn every_engine_gives_the_invariants_of_the_pentagon() -> Result<()> {
    let progress = &Progress::new();
    let pentagon = families::cycle(5, progress)?;
    let ideal = pentagon.edge_ideal(progress)?.into();
    for engine in [Tree, InducedComplexes, AllSubsets, ConnectedSets] {
        let table = BettiTable::with_engine(&ideal, engine, Field::Rationals, progress)?;
        assert_eq!(table.totals(), [1_u32, 5, 5, 1].map(BigUint::from), "{engine:?}");
    }
    for engine in [Coreductions, VertexOrder] {
        let homology = Homology::with_engine(&pentagon, engine, Coefficients::Integers, progress)?;
        assert_eq!(homology.unwrap().to_string(), "H~_1 = Z", "{engine:?}");
    }
    Ok(())
}
