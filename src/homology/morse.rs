//! Coreductions between the faces of two consecutive sizes (Mrozek and Batko).
//!
//! An upper face with one lower face left is paired with it, which is a pivot that causes no
//! fill. When there is no such pair, one lower face is declared critical and taken away.

use std::collections::VecDeque;

use crate::rows::Rows;
use crate::{Progress, Result};

/// What became of a lower face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Open,
    /// It was the upper face of a pair one size down, and counts as zero.
    Gone,
    /// The critical face with this number.
    Critical(u32),
    /// The lower face of the pair with this number. The rest of the boundary of its partner was
    /// settled earlier.
    Paired(u32),
}

/// The pairs between one size and the next.
pub(super) struct Matching {
    pub fates: Vec<Fate>,
    /// The upper face of each pair.
    pub partners: Vec<u32>,
    pub critical: Vec<u32>,
}

impl Matching {
    /// `boundaries` has `width` lower faces for each upper face; `gone` are the partners from the
    /// size below.
    pub fn new(
        lower: usize,
        gone: &[u32],
        boundaries: &[u32],
        width: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let mut fates = vec![Fate::Open; lower];
        for &face in gone {
            fates[face as usize] = Fate::Gone;
        }
        let sides = |upper: u32| &boundaries[upper as usize * width..][..width];
        let uppers = 0..(boundaries.len() / width) as u32;
        let incidences =
            uppers.clone().flat_map(|upper| sides(upper).iter().map(move |&side| (side, upper)));
        let cofaces = Rows::grouped(lower, incidences);
        let open_sides = |upper| {
            sides(upper).iter().filter(|&&side| fates[side as usize] == Fate::Open).count() as u8
        };
        let mut open: Vec<u8> = uppers.clone().map(open_sides).collect();
        let mut ready: VecDeque<u32> =
            uppers.clone().filter(|&upper| open[upper as usize] == 1).collect();
        // Removing a side of one of these sets off new pairs, so they are the best to break into.
        let mut nearly: VecDeque<u32> = uppers.filter(|&upper| open[upper as usize] == 2).collect();

        let mut matching = Self { fates, partners: Vec::new(), critical: Vec::new() };
        let mut unsettled = 0..lower as u32;
        for step in 0_u32.. {
            if step.is_multiple_of(1 << 16) {
                progress.check()?;
            }
            let is_open = |face: &u32| matching.fates[*face as usize] == Fate::Open;
            let next_with = |queue: &mut VecDeque<u32>, count: u8| {
                let upper = std::iter::from_fn(|| queue.pop_front())
                    .find(|&upper| open[upper as usize] == count)?;
                Some((upper, sides(upper).iter().copied().find(is_open)?))
            };
            let face = if let Some((upper, face)) = next_with(&mut ready, 1) {
                matching.fates[face as usize] = Fate::Paired(matching.partners.len() as u32);
                matching.partners.push(upper);
                face
            } else if let Some(face) =
                next_with(&mut nearly, 2).map(|pair| pair.1).or_else(|| unsettled.find(is_open))
            {
                matching.fates[face as usize] = Fate::Critical(matching.critical.len() as u32);
                matching.critical.push(face);
                face
            } else {
                break;
            };
            for &upper in &cofaces[face as usize] {
                open[upper as usize] -= 1;
                match open[upper as usize] {
                    1 => ready.push_back(upper),
                    2 => nearly.push_back(upper),
                    _ => {}
                }
            }
        }
        Ok(matching)
    }
}
