//! Placing the vertices of a small complex in the plane.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use itertools::{Itertools, iproduct};

use super::Point;
use crate::{SimplicialComplex, Vertex};

/// How far a vertex should stay from an edge that is not its own, where edges have length 1.
const CLEARANCE: f64 = 0.4;

struct Graph {
    edges: Vec<[usize; 2]>,
    /// The distance wanted between each two vertices.
    distances: Vec<Vec<f64>>,
}

fn apart(a: Point, b: Point) -> f64 {
    ((a.x - b.x).powi(2) + (a.y - b.y).powi(2)).sqrt()
}

fn from_segment(at: Point, a: Point, b: Point) -> f64 {
    let along =
        ((at.x - a.x) * (b.x - a.x) + (at.y - a.y) * (b.y - a.y)) / apart(a, b).powi(2).max(1e-9);
    let along = along.clamp(0.0, 1.0);
    apart(at, Point { x: a.x + along * (b.x - a.x), y: a.y + along * (b.y - a.y) })
}

impl Graph {
    fn new(complex: &SimplicialComplex, faces: &BTreeSet<Vec<Vertex>>) -> Self {
        let count = complex.vertices().len();
        let edges = faces
            .iter()
            .filter_map(|face| face.iter().map(|&vertex| vertex as usize).collect_array())
            .collect_vec();
        let mut distances = vec![vec![f64::INFINITY; count]; count];
        for &[a, b] in &edges {
            // Vertices that share most of their facets sit closer, which opens up the holes.
            let ends = |facet: &&[Vertex]| {
                facet.iter().filter(|&&vertex| [a, b].contains(&(vertex as usize))).count()
            };
            let with = |least| complex.facets().filter(|facet| ends(facet) >= least).count() as f64;
            let length = 1.0 - 0.3 * with(2) / with(1);
            (distances[a][b], distances[b][a]) = (length, length);
        }
        for (via, a, b) in iproduct!(0..count, 0..count, 0..count) {
            distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
        }
        let farthest = distances
            .iter()
            .flatten()
            .copied()
            .filter(|length| length.is_finite())
            .fold(1.0, f64::max);
        distances.iter_mut().flatten().for_each(|length| *length = length.min(farthest + 0.3));
        Self { edges, distances }
    }

    /// The part of the picture's faults that a vertex has a share in: wrong distances, and
    /// vertices that crowd an edge.
    fn strain(&self, places: &[Point], own: usize) -> f64 {
        let others = || (0..places.len()).filter(|&other| other != own);
        let stress = others().map(|other| {
            (apart(places[own], places[other]) / self.distances[own][other] - 1.0).powi(2)
        });
        let crowding = |vertex: usize, [a, b]: [usize; 2]| {
            if [a, b].contains(&vertex) {
                0.0
            } else {
                (1.0 - from_segment(places[vertex], places[a], places[b]) / CLEARANCE)
                    .max(0.0)
                    .powi(2)
            }
        };
        let near = |&edge: &[usize; 2]| {
            if edge.contains(&own) {
                others().map(|other| crowding(other, edge)).sum()
            } else {
                crowding(own, edge)
            }
        };
        stress.sum::<f64>()
            + self.edges.iter().map(near).sum::<f64>() * places.len() as f64
                / self.edges.len().max(1) as f64
    }

    /// Starts on a circle, and moves one vertex at a time by ever smaller steps.
    fn relaxed(&self, turn: f64) -> Vec<Point> {
        let ray = |angle: f64, from: Point, length: f64| Point {
            x: from.x + length * angle.sin(),
            y: from.y - length * angle.cos(),
        };
        let count = self.distances.len();
        let mut places = (0..count)
            .map(|vertex| ray(vertex as f64 * turn, Point { x: 0.0, y: 0.0 }, 0.6))
            .collect_vec();
        for (round, own) in iproduct!(0..30, 0..count) {
            let (start, mut best) = (places[own], (self.strain(&places, own), places[own]));
            for direction in 0..8 {
                places[own] = ray(f64::from(direction) * TAU / 8.0, start, 0.87_f64.powi(round));
                let strain = self.strain(&places, own);
                if strain < best.0 - 1e-9 {
                    best = (strain, places[own]);
                }
            }
            places[own] = best.1;
        }
        places
    }
}

/// A place in the unit square for each vertex: the best of a few local searches.
pub fn places(complex: &SimplicialComplex, faces: &BTreeSet<Vec<Vertex>>) -> Vec<Point> {
    let (graph, count) = (Graph::new(complex, faces), complex.vertices().len());
    let total = |places: &Vec<Point>| {
        (100.0 * (0..count).map(|vertex| graph.strain(places, vertex)).sum::<f64>()).round() as u64
    };
    let tries = [TAU / count as f64, 2.4, 1.1, 2.9].map(|turn| graph.relaxed(turn));
    let mut places = tries.into_iter().min_by_key(total).unwrap_or_default();
    let range = |places: &[Point], of: fn(&Point) -> f64| {
        places.iter().map(of).minmax().into_option().unwrap_or_default()
    };
    let length = |(low, high): (f64, f64)| high - low;
    // A screen is wider than high.
    if length(range(&places, |place| place.y)) > 1.2 * length(range(&places, |place| place.x)) {
        for place in &mut places {
            std::mem::swap(&mut place.x, &mut place.y);
        }
    }
    let unit = |value: f64, range: (f64, f64)| {
        if length(range) > 0.2 { (value - range.0) / length(range) } else { 0.5 }
    };
    let (xs, ys) = (range(&places, |place| place.x), range(&places, |place| place.y));
    places.iter().map(|place| Point { x: unit(place.x, xs), y: unit(place.y, ys) }).collect()
}
