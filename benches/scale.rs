//! Reading, minimalizing and the support poset at one size and at ten times that size.

mod support;

use depolar::families::Family;
use depolar::formats::{self, Format};
use itertools::Itertools;
use rand::Rng;
use support::inputs::{self, lines};
use support::{Process, family, save};

/// Makes the smaller text, or the one ten times as large.
type Make<'a> = &'a dyn Fn(bool) -> String;

fn main() {
    let text = |ideal: depolar::MonomialIdeal| {
        formats::to_string(&ideal.into(), Format::Macaulay2).unwrap()
    };
    let max_power =
        |tenfold: bool| family(Family::MaxPower { n: 10, k: if tenfold { 14 } else { 10 } });
    let scale = |tenfold: bool| if tenfold { 1_000_000 } else { 100_000 };
    let redundant = |tenfold: bool| {
        let mut rng = inputs::rng(1);
        (0..scale(tenfold))
            .map(|_| {
                (1..=8)
                    .map(|variable| format!("x{variable}^{}", rng.random_range(1..100)))
                    .join("*")
                    + ",\n"
            })
            .collect()
    };
    let mixed = |tenfold: bool| {
        (3..=6)
            .map(|size| {
                lines(&inputs::random_sets(
                    &mut inputs::rng(size as u64),
                    10_000,
                    scale(tenfold) / 4,
                    size,
                ))
            })
            .collect()
    };
    let rows: [(&str, &[&str], Make); 4] = [
        ("max-power 10 10 and 10 14: 92,378 and 817,190 generators", &[], &|tenfold| {
            text(max_power(tenfold))
        }),
        ("their shuffled polarizations", &["--as", "hypergraph"], &|tenfold| {
            lines(&inputs::shuffled_polarization(&mut inputs::rng(0), &max_power(tenfold)))
        }),
        ("10⁵ and 10⁶ random monomials in 8 variables, most redundant", &[], &redundant),
        ("10⁵ and 10⁶ random faces of 3 to 6 among 10,000 vertices", &[], &mixed),
    ];
    support::table_head(&["`depolar info` of", "the smaller", "the larger"]);
    for (name, flags, make) in rows.into_iter().filter(|(name, ..)| support::wanted(name)) {
        let [small, large] = [false, true].map(|tenfold| {
            Process::depolar(&[&["info", &save("scale.txt", &make(tenfold))], flags].concat())
                .time()
        });
        println!("| {name} | {} | {} |", small.cell(), large.against(&small));
    }
}
