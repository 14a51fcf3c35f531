//! The depolarization poset: all chain partitions or the maximal ones, counted and listed lazily.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::why_missing;
use super::context::Context;
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, listed, rounded, strong, text};
use crate::formats::notation::{counted, qualifier};
use crate::results::worker::{Done, Outcome, refuse};
use crate::results::{Partitions, Query};
use crate::session::View;
use crate::tui::paint::page::Page;
use crate::{ChainPartition, Progress, Result};

pub const PARTITIONS: ViewSpec = ViewSpec {
    name: "All partitions",
    about: "the depolarization poset",
    definition: "Every chain partition gives a depolarization. One is coarser than another if it \
        comes from it by joining chains, and maximal if no join is left. A maximal one need not \
        have the fewest chains.",
    example,
    draw,
    least: Size::new(58, 14),
    list: Some(|cx| list::of(cx, Rows(partitions(cx)?))),
    ..PLAIN
};

fn partitions(cx: &Context) -> Outcome<Done<Partitions>> {
    cx.results.get(if cx.scene.maximal { Query::MaximalPartitions } else { Query::Partitions })
}

pub fn spelled(partition: &ChainPartition, spell: &Speller) -> Text {
    let chains = partition.chains().map(|chain| spell.names(chain.iter().copied(), " "));
    listed(chains, " | ", spell.most)
}

#[derive(Clone, PartialEq)]
struct Rows(Done<Partitions>);

impl Rows {
    /// The partitions that the list has, of which the maximal ones are held.
    fn each<'a>(
        &'a self,
        progress: &'a Progress,
    ) -> Result<Box<dyn Iterator<Item = Result<ChainPartition>> + 'a>> {
        Ok(if self.0.only_maximal {
            Box::new(self.0.maximal(progress)?.partitions.iter().cloned().map(Ok))
        } else {
            Box::new(self.0.iter(progress)?)
        })
    }
}

impl RowSource for Rows {
    fn count(&self, progress: &Progress) -> anyhow::Result<BigUint> {
        Ok(if self.0.only_maximal {
            self.0.maximal(progress)?.partitions.len().into()
        } else {
            self.0.counts(progress)?.total()
        })
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let spell = Speller::vertices(self.0.poset.polarization().vertices()).at_most(wanted.most);
        let row = |partition: Result<ChainPartition>| {
            let partition = partition?;
            let chains = faint(format!("{}: ", counted(partition.chains().len(), "chain")));
            Ok(text![chains, spelled(&partition, &spell)])
        };
        list::within_reach(wanted.first())?;
        wanted.serve(self.each(wanted.progress)?, row, visit)
    }
}

/// The partition in the row under the cursor.
pub fn current(cx: &Context) -> Outcome<ChainPartition> {
    let row = list::within_reach(cx.scroll(View::Partitions).index())?;
    let found = cx.results.ask((Rows(partitions(cx)?), row), |(rows, row), progress| {
        Ok(rows.each(progress)?.nth(row).transpose()?)
    })?;
    (*found).clone().map_or_else(|| refuse("There is no partition in this row."), Ok)
}

/// The title, and the line below it.
fn heading(cx: &Context) -> Outcome<Done<Vec<Text>>> {
    cx.results.ask(partitions(cx)?, |all, progress| {
        if all.only_maximal {
            let found = all.maximal(progress)?;
            let count = counted(found.partitions.len(), "maximal partition");
            let title = strong(format!("Chains: {}{count}", qualifier(found.exact)));
            return Ok(vec![title, faint("In each of these, no two chains can be joined.")]);
        }
        let (counts, width) = (all.counts(progress)?, all.poset.width());
        let each = counts.by_chains.iter().enumerate().skip(width).map(|(chains, count)| {
            let with = if chains == width { counted(chains, "chain") } else { chains.to_string() };
            text![rounded(count), faint(format!("\u{a0}with\u{a0}{with}"))]
        });
        let least = qualifier(counts.exact);
        let title = strong(format!("Chain partitions: {least}{}", rounded(&counts.total())));
        Ok(vec![title, text![faint(least), listed(each, ", ", 60)]])
    })
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let rows = list::of(cx, Rows(partitions(cx)?))?;
    let line = heading(cx).map(|heading| {
        page.surface.title = Some(heading[0].clone());
        heading[1].clone()
    });
    page.wrap(line.unwrap_or_else(|missing| why_missing(&missing)), 2.max(page.height() / 5));
    list::draw(cx, page, View::Partitions, &rows, None, "None was found among those examined.")
}

fn example(cx: &Context) -> Outcome<Text> {
    let partition = current(cx)?;
    let (chains, width) = (partition.chains().len(), partition.poset().width());
    let verdict =
        if partition.is_maximal() { "no two can be joined" } else { "some can be joined" };
    Ok(format!(
        "this row has {}, and {verdict}. The fewest possible is {width}. Enter takes it.",
        counted(chains, "chain")
    )
    .into())
}
