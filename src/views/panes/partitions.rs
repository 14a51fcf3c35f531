//! The depolarization poset: all chain partitions, the maximal ones, or one for each ideal. They are
//! counted and listed lazily.

use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, listed, rounded, strong, text};
use crate::formats::notation::{counted, qualifier};
use crate::results::worker::{Done, Outcome, refuse};
use crate::results::{Partitions, Query};
use crate::views::spec::{Choice, PLAIN, Spec};
use crate::views::{Block, Context, Form, List, Page, View, common, list, partitions};
use crate::{ChainPartition, Progress, Result};

pub const VIEW: Spec = Spec {
    name: "Partitions",
    title: "Chain partitions",
    terms: &["depolarization poset", "all depolarizations", "isomorphism classes"],
    forms: &[(None, "all"), (Some(Form::Maximal), "maximal"), (Some(Form::Distinct), "distinct")],
    build,
    definition: "Every chain partition gives a depolarization. One is coarser than another if it \
        comes from it by joining chains, and maximal if no join is left. A maximal one need not \
        have the fewest chains. Two are distinct if no renaming turns one $J$ into the other.",
    example,
    choice: Some(Choice { verb: "take", apply: |cx| Ok(partitions::choosing(cx, &current(cx)?)) }),
    ..PLAIN
};

fn query(cx: &Context) -> Query {
    if cx.viewpoint.form(View::Partitions) == Some(Form::Maximal) {
        Query::MaximalPartitions
    } else {
        Query::Partitions
    }
}

/// The partitions that the list has, of which the maximal ones are held.
fn each<'a>(
    all: &'a Partitions,
    progress: &'a Progress,
) -> Result<Box<dyn Iterator<Item = Result<ChainPartition>> + 'a>> {
    Ok(if all.is_held() {
        Box::new(all.maximal(progress)?.partitions.iter().cloned().map(Ok))
    } else {
        Box::new(all.counted(progress)?)
    })
}

fn rows(cx: &Context) -> Outcome<List> {
    let rows = list::rows(cx, cx.results.get::<Partitions>(query(cx))?, |all, wanted, visit| {
        let spell = Speller::vertices(all.poset.polarization().vertices()).at_most(wanted.most);
        let row = |partition: Result<ChainPartition>| {
            let partition = partition?;
            let chains = faint(counted(partition.chains().len(), "chain"));
            Ok(vec![chains, common::chains_in_line(&partition, &spell)])
        };
        list::within_reach(wanted.first())?;
        wanted.serve(each(all, wanted.progress)?, row, visit)
    })?;
    let list = List::new(cx, View::Partitions, rows, cx.results.rows(query(cx)));
    Ok(list.or_else("None was found among those examined."))
}

/// The partition in the row under the cursor.
fn current(cx: &Context) -> Outcome<ChainPartition> {
    let row = usize::try_from(rows(cx)?.row().unwrap_or_default()).unwrap_or(usize::MAX);
    let input = (cx.results.get::<Partitions>(query(cx))?, list::within_reach(row)?);
    let found = cx
        .results
        .ask(input, |(all, row), progress| Ok(each(&all, progress)?.nth(row).transpose()?))?;
    (*found).clone().map_or_else(|| refuse("There is no partition in this row."), Ok)
}

/// Their number, and a line on what they are.
fn heading(cx: &Context) -> Outcome<Done<Vec<Text>>> {
    cx.results.ask(cx.results.get::<Partitions>(query(cx))?, |all, progress| {
        if all.is_held() {
            let found = all.maximal(progress)?;
            let count = counted(found.partitions.len(), "maximal partition");
            let title = strong(format!("{}{count}", qualifier(found.exact)));
            return Ok(vec![title, faint("In each of these, no two chains can be joined.")]);
        }
        let (counts, width) = (all.counts(progress)?, all.poset.width());
        let each = counts.by_chains.iter().enumerate().skip(width).map(|(chains, count)| {
            let with = if chains == width { counted(chains, "chain") } else { chains.to_string() };
            text![rounded(count), faint(format!("\u{a0}with\u{a0}{with}"))]
        });
        let (least, total) = (qualifier(counts.exact), counts.total());
        let total = if all.only_distinct {
            counted(total, "distinct ideal")
        } else if total.bits() < 40 {
            counted(total, "partition")
        } else {
            rounded(&total) + " partitions"
        };
        Ok(vec![strong(format!("{least}{total}")), text![faint(least), listed(each, ", ", 60)]])
    })
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![query(cx)];
    let rows = rows(cx)?;
    match heading(cx) {
        Ok(lines) => page.blocks.extend(lines.iter().cloned().map(Block::Text)),
        Err(missing) => page.add(Block::Missing(missing)),
    }
    page.add(rows);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let partition = current(cx)?;
    let (chains, width) = (counted(partition.chains().len(), "chain"), partition.poset().width());
    let verdict =
        if partition.is_maximal() { "no two can be joined" } else { "some can be joined" };
    Ok(format!("this row has {chains}, and {verdict}. The fewest possible is {width}.").into())
}
