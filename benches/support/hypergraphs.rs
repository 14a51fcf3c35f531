//! Families of hypergraphs with structure, each in its natural order.
//!
//! The threshold graphs, the self-dual forms, the choices from pairs and the Fano planes are
//! classes from Murakami and Uno's paper, <https://arxiv.org/abs/1102.3813>.

use std::ops::RangeInclusive;

use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;

use super::inputs::{self, Sets};

pub fn vertex_count(sets: &Sets) -> u32 {
    sets.iter().flatten().max().map_or(0, |last| last + 1)
}

/// The same hypergraph with its vertices renamed and its sets reordered at random.
pub fn shuffled(sets: &Sets, seed: u64) -> Sets {
    let (mut rng, mut names) = (inputs::rng(seed), (0..vertex_count(sets)).collect_vec());
    names.shuffle(&mut rng);
    let rename = |set: &Vec<u32>| set.iter().map(|&v| names[v as usize]).sorted().collect();
    let mut renamed: Sets = sets.iter().map(rename).collect();
    renamed.shuffle(&mut rng);
    renamed
}

/// Every second vertex is joined to all before it. `n` is even.
pub fn threshold(n: u32) -> Sets {
    (1..n).step_by(2).flat_map(|j| (0..j).map(move |i| vec![i, j])).collect()
}

/// With two new vertices a and b: {a, b}, each set with a, and each minimal transversal with b.
fn self_dual(sets: Sets, transversals: impl Iterator<Item = Vec<u32>>) -> Sets {
    let a = vertex_count(&sets);
    let with = |vertex: u32| move |set: Vec<u32>| [set, vec![vertex]].concat();
    let sets = sets.into_iter().map(with(a));
    [vec![a, a + 1]].into_iter().chain(sets).chain(transversals.map(with(a + 1))).collect()
}

pub fn self_dual_threshold(n: u32) -> Sets {
    let without = |j: u32| (0..j).chain((j + 2..n).step_by(2)).collect();
    let covers = [(1..n).step_by(2).collect()].into_iter().chain((1..n).step_by(2).map(without));
    self_dual(threshold(n), covers)
}

/// The lines of a Fano plane are its own minimal transversals.
pub fn self_dual_fano(planes: u32) -> Sets {
    let lines = |plane: u32| (0..7).map(move |i| [0, 1, 3].map(|d| 7 * plane + (i + d) % 7));
    let one_of_each = (0..planes).map(lines).multi_cartesian_product();
    self_dual((0..planes).flat_map(lines).map(Vec::from).collect(), one_of_each.map(|l| l.concat()))
}

/// One vertex from each of so many groups.
pub fn choices(groups: u32, size: u32) -> Sets {
    (0..groups).map(|group| group * size..(group + 1) * size).multi_cartesian_product().collect()
}

pub fn cycle(n: u32) -> Sets {
    (0..n).map(|v| vec![v, (v + 1) % n]).collect()
}

/// The runs of `length` consecutive vertices.
pub fn runs(n: u32, length: u32) -> Sets {
    (0..=n - length).map(|first| (first..first + length).collect()).collect()
}

/// The squares of a board, joined by each of some moves.
pub fn board(rows: i32, columns: i32, moves: &[(i32, i32)]) -> Sets {
    let square = |r: i32, c: i32| {
        ((0..rows).contains(&r) && (0..columns).contains(&c)).then(|| (r * columns + c) as u32)
    };
    let edge = |(r, c, &(down, right))| Some(vec![square(r, c)?, square(r + down, c + right)?]);
    itertools::iproduct!(0..rows, 0..columns, moves).filter_map(edge).collect()
}

pub fn grid(rows: i32, columns: i32) -> Sets {
    board(rows, columns, &[(0, 1), (1, 0)])
}

/// The paths between opposite corners of a grid, each as a set of edges.
pub fn grid_paths(rows: i32, columns: i32) -> Sets {
    let (edges, end) = (grid(rows, columns), (rows * columns - 1) as u32);
    let (mut paths, mut open) = (Sets::new(), vec![(vec![0], Vec::new())]);
    while let Some((vertices, path)) = open.pop() {
        let last = vertices[vertices.len() - 1];
        if last == end {
            paths.push(path.into_iter().sorted().collect());
            continue;
        }
        for (index, edge) in (0..).zip(&edges).filter(|(_, edge)| edge.contains(&last)) {
            let next = edge[0] + edge[1] - last;
            if !vertices.contains(&next) {
                open.push(([&vertices[..], &[next]].concat(), [&path[..], &[index]].concat()));
            }
        }
    }
    paths
}

/// Each vertex of a graph with its neighbours. The transversals are the dominating sets.
pub fn neighbourhoods(graph: &Sets) -> Sets {
    let around =
        |v| graph.iter().filter(|e| e.contains(&v)).flatten().copied().sorted().dedup().collect();
    (0..vertex_count(graph)).map(around).collect()
}

/// Each vertex is joined to a random one of the first `hubs` before it.
pub fn random_tree(n: u32, hubs: u32, seed: u64) -> Sets {
    let mut rng = inputs::rng(seed);
    (1..n).map(|v| vec![rng.random_range(0..v.min(hubs)), v]).collect()
}

/// Random sets whose sizes are in a range.
pub fn random_of_sizes(vertices: usize, count: usize, sizes: RangeInclusive<usize>) -> Sets {
    let mut rng = inputs::rng(1);
    let set = |_| {
        let size = rng.random_range(sizes.clone());
        inputs::random_sets(&mut rng, vertices, 1, size)
    };
    (0..count).flat_map(set).collect()
}

/// The smallest `count` sets of columns in which two rows of a random table of bits differ. Their
/// transversals are the keys of the table.
pub fn differences(rows: usize, columns: u32, count: usize) -> Sets {
    let mut rng = inputs::rng(1);
    let table = (0..rows).map(|_| rng.random::<u64>()).collect_vec();
    let differ =
        |(a, b): (&u64, &u64)| (0..columns).filter(|own| (a ^ b) >> own & 1 == 1).collect_vec();
    table
        .iter()
        .tuple_combinations()
        .map(differ)
        .unique()
        .sorted_by_key(Vec::len)
        .take(count)
        .collect()
}
