//! The rings of a text, which of them its variables refer to, and the ways between them.

use super::prelude::*;
use super::variables::Variables;

/// The variables of rings that were in use longer ago than this many are forgotten.
const IN_USE: usize = 64;

#[derive(Default)]
pub(super) struct Ring {
    pub variables: Variables,
    /// The names in the order of the ring. For undeclared variables this may be out of date.
    names: Names,
    /// For undeclared variables, the one at each place of `names`.
    order: Vec<u32>,
    /// Other names to give the variables of a result, as Frobby's `CoCoA` files do.
    pub printed_names: Option<Names>,
    pub characteristic: Option<u32>,
    pub is_weighted: bool,
}

pub(super) struct Rings {
    all: Vec<Ring>,
    /// The rings whose variables can be named; of two with one name, the later has it.
    in_use: Vec<RingId>,
    /// Why variables cannot be named, after a statement that made an unknown ring current.
    lost: Option<Box<Fault>>,
    variables: usize,
}

impl std::ops::Index<RingId> for Rings {
    type Output = Ring;

    fn index(&self, ring: RingId) -> &Ring {
        &self.all[ring.0]
    }
}

impl std::ops::IndexMut<RingId> for Rings {
    fn index_mut(&mut self, ring: RingId) -> &mut Ring {
        &mut self.all[ring.0]
    }
}

/// Gives each variable of the rows its new number.
fn renumber(rows: &mut Rows<Power>, new: &[u32]) {
    rows.items_mut().iter_mut().for_each(|power| power.variable = new[power.variable as usize]);
    (0..rows.len()).for_each(|row| rows.row_mut(row).sort_unstable());
}

/// For each of `count` variables, whether it occurs among the powers.
pub(super) fn occurring(powers: &[Power], count: usize) -> Vec<bool> {
    let mut occurs = vec![false; count];
    for power in powers {
        occurs[power.variable as usize] = true;
    }
    occurs
}

impl Rings {
    pub fn new() -> Self {
        Self { all: vec![Ring::default()], in_use: Vec::new(), lost: None, variables: 0 }
    }

    pub fn add(&mut self, names: Names, progress: &Progress) -> Parsed<RingId> {
        self.variables += names.len() + 12;
        progress.afford(self.variables, 200)?;
        self.all.push(Ring { variables: Variables::declared(&names), names, ..Ring::default() });
        Ok(RingId(self.all.len() - 1))
    }

    pub fn has_declared(&self) -> bool {
        !self.in_use.is_empty() || self.lost.is_some()
    }

    /// The ring that new variables and constants belong to.
    pub fn current(&self) -> Parsed<RingId> {
        match (self.in_use.last(), &self.lost) {
            (Some(&ring), _) => Ok(ring),
            (None, Some(fault)) => Err(fault.clone()),
            (None, None) => Ok(UNDECLARED),
        }
    }

    /// Makes a ring the current one; with `alone`, the variables of all others are hidden.
    pub fn enter(&mut self, ring: RingId, alone: bool) {
        self.in_use.retain(|&other| other != ring && !alone);
        self.in_use.drain(..self.in_use.len().saturating_sub(IN_USE));
        self.in_use.push(ring);
    }

    /// Lets the variables of a ring be named, where no other ring has the name.
    pub fn offer(&mut self, ring: RingId) {
        if self.in_use.len() < IN_USE {
            self.in_use.insert(0, ring);
        }
    }

    /// Hides all variables, as at the start of the text.
    pub fn leave_all(&mut self) {
        (self.in_use, self.lost) = (Vec::new(), None);
    }

    /// Hides all variables, since they may now belong to a ring that is not known.
    pub fn lose(&mut self, cause: Box<Fault>) {
        self.in_use.clear();
        self.lost = Some(cause);
    }

    /// The declared variable that has exactly this name.
    pub fn variable(&self, name: &str) -> Option<Monomial> {
        let in_ring =
            |&ring: &RingId| Some(Monomial::variable(ring, self[ring].variables.exactly(name)?));
        self.in_use.iter().rev().find_map(in_ring)
    }

    /// The names of a ring, in its order.
    pub fn names(&mut self, ring: RingId) -> Names {
        let own = &mut self[ring];
        if own.names.len() != own.variables.names().len() {
            own.order = own.variables.order();
            let names =
                own.order.iter().map(|&variable| own.variables.names()[variable as usize].clone());
            own.names = Names::distinct(names);
        }
        own.names.clone()
    }

    /// The names of the ring in its order, and the generators with their variables numbered so.
    pub fn ordered(&mut self, generators: Generators) -> (Names, Rows<Power>) {
        let (names, mut rows) = (self.names(generators.ring), Rc::unwrap_or_clone(generators.rows));
        let order = &self[generators.ring].order;
        if !order.is_sorted() {
            let mut place = vec![0; order.len()];
            (0..).zip(order).for_each(|(new, &old)| place[old as usize] = new);
            renumber(&mut rows, &place);
        }
        (names, rows)
    }

    /// Undoes what [`Self::ordered`] does to the rows.
    pub fn restore_numbers(&self, ring: RingId, rows: &mut Rows<Power>) {
        if !self[ring].order.is_sorted() {
            renumber(rows, &self[ring].order);
        }
    }

    /// The same monomials in another ring, with variables matched by name.
    pub fn moved(&self, mut generators: Generators, to: RingId, span: Span) -> Parsed<Generators> {
        if generators.ring == to {
            return Ok(generators);
        }
        let names = self[generators.ring].variables.names();
        let mut new = vec![0; names.len()];
        let mut is_taken = vec![false; self[to].variables.names().len()];
        for (old, _) in
            occurring(generators.rows.items(), names.len()).iter().enumerate().filter(|o| *o.1)
        {
            match self[to].variables.find(&names[old]) {
                Some(variable) if !std::mem::replace(&mut is_taken[variable as usize], true) => {
                    new[old] = variable;
                }
                _ => return fault(span, Cause::NotInRing(shortened(&names[old]))),
            }
        }
        renumber(Rc::make_mut(&mut generators.rows), &new);
        Ok(Generators { ring: to, ..generators })
    }

    /// A ring that holds both lists: that of one, with what it lacks of the other. Of undeclared
    /// variables only those that occur count.
    pub fn common(
        &mut self,
        a: &Generators,
        b: &Generators,
        span: Span,
        progress: &Progress,
    ) -> Parsed<RingId> {
        let (first, second) = if a.ring == UNDECLARED { (b, a) } else { (a, b) };
        let names = self[second.ring].variables.names();
        let occurs = occurring(second.rows.items(), names.len());
        let is_needed = |&(name, occurs): &(&String, bool)| {
            (occurs || second.ring != UNDECLARED) && self[first.ring].variables.find(name).is_none()
        };
        let lacking: Vec<&String> =
            names.iter().zip(occurs).filter(is_needed).map(|pair| pair.0).collect();
        if lacking.is_empty() {
            return Ok(first.ring);
        }
        let all = located(Names::new(self[first.ring].names.iter().chain(lacking)), span)?;
        let ring = self.add(all, progress)?;
        self[ring].characteristic = self[first.ring].characteristic;
        Ok(ring)
    }
}
