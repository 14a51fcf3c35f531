//! The entries of a list, as a parser collects them. Once a list is long, each stretch of
//! monomials in it becomes one node.

use super::prelude::*;
use super::run::Run;

/// The entries that keep their own nodes.
const SHORT: usize = 64;

#[derive(Default)]
pub(crate) struct Entries<'a> {
    items: Vec<Expr<'a>>,
    /// The run that the next monomial joins.
    run: Option<Box<Run<'a>>>,
}

fn check_size(run: &Run, progress: &Progress) -> Parsed<()> {
    let monomials = &run.monomials;
    located(Limit::GENERATORS.check(monomials.rows.len()), run.span)?;
    Ok(progress.afford(monomials.rows.bytes() + 2 * size_of_val(monomials.bases.as_slice()), 1)?)
}

impl<'a> Entries<'a> {
    pub fn push(&mut self, text: &'a str, item: Expr<'a>, progress: &Progress) -> Parsed<()> {
        if self.items.len() >= SHORT {
            let run = self.run.get_or_insert_with(|| Box::new(Run::new(text, item.span.start)));
            if run.add(&item).is_some() {
                return check_size(run, progress);
            }
        }
        self.end_run();
        self.items.push(item);
        // A node has children, which this allows for roughly.
        Ok(progress.afford(self.items.len(), 8 * size_of::<Expr>())?)
    }

    fn end_run(&mut self) {
        if let Some(run) = self.run.take().filter(|run| !run.span.is_empty()) {
            self.items.push(Expr::new(Node::Monomials(run.monomials), run.span));
        }
    }

    /// Reads the entries from `at` on that are spelled like those before, and gives the start of
    /// the first that is left to the parser.
    pub fn read_ahead(&mut self, mut at: usize, progress: &Progress) -> Parsed<usize> {
        let (Some(run), mut row) = (&mut self.run, Vec::new()) else { return Ok(at) };
        while let Some(next) = run.read(at, &mut row) {
            at = next;
            check_size(run, progress)?;
        }
        Ok(at)
    }

    /// How many distinct bases the present run has.
    pub fn bases(&self) -> usize {
        self.run.as_ref().map_or(0, |run| run.monomials.bases.len())
    }

    pub fn finish(mut self) -> Vec<Expr<'a>> {
        self.end_run();
        self.items
    }
}
