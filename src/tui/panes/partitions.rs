//! The depolarization poset: all chain partitions or the maximal ones, counted and listed lazily.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::list::{self, List, Source, Visit, Wanted};
use super::{Kind, USUAL, excuse};
use crate::formats::notation::{counted, qualifier};
use crate::once::Once;
use crate::poset::{Maximal, PartitionCounts};
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, listed, rounded, strong, text};
use crate::tui::worker::{Answer, Done, refuse};
use crate::{ChainPartition, Progress, Result, SupportPoset};

pub const PARTITIONS: Kind = Kind {
    name: "All partitions",
    about: "the depolarization poset",
    definition: "Every chain partition gives a depolarization. One is coarser than another if it \
        comes from it by joining chains, and maximal if no join is left. A maximal one need not \
        have the fewest chains.",
    worked,
    draw,
    least: Size::new(56, 14),
    subject: Subject::Depolarized,
    list: Some(partitions),
    ..USUAL
};

/// The partitions that are looked at to find the maximal ones.
const EXAMINED: usize = 20_000;

/// The poset with the user's tie order, which the chosen chains do not affect.
struct Ordered {
    poset: SupportPoset,
    /// The heading and the list both need these, and neither waits for the other to draw.
    counts: Once<PartitionCounts>,
}

impl Ordered {
    fn counts(&self, progress: &Progress) -> Result<&PartitionCounts> {
        self.counts.get_or(progress, || self.poset.count_partitions(progress))
    }
}

fn ordered(app: &App) -> Answer<Done<Ordered>> {
    app.worker.ask((app.poset()?, app.scene.order.clone()), |(poset, order), _| {
        let poset = crate::session::scene::partition(&poset, "", &order)
            .map_or_else(|_| (*poset).clone(), |fewest| fewest.poset().clone());
        Ok(Ordered { poset, counts: Once::new() })
    })
}

fn counts(app: &App) -> Answer<Done<PartitionCounts>> {
    app.worker.ask(ordered(app)?, |ordered, progress| Ok(ordered.counts(progress)?.clone()))
}

fn maximal(app: &App) -> Answer<Done<Maximal>> {
    app.worker.ask(ordered(app)?, |ordered, progress| {
        Ok(ordered.poset.maximal_partitions(EXAMINED, progress)?)
    })
}

pub fn spelled(partition: &ChainPartition, spell: &Speller) -> Text {
    listed(
        partition.chains().map(|chain| spell.names(chain.iter().copied(), " ")),
        " | ",
        spell.most,
    )
}

#[derive(Clone, PartialEq)]
enum Partitions {
    All(Done<Ordered>),
    Maximal(Done<Maximal>),
}

impl Source for Partitions {
    fn count(&self, progress: &Progress) -> Result<BigUint> {
        match self {
            Self::All(ordered) => Ok(ordered.counts(progress)?.total()),
            Self::Maximal(found) => Ok(found.partitions.len().into()),
        }
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let row = |partition: &ChainPartition| {
            let spell =
                Speller::vertices(partition.poset().polarization().vertices()).at_most(wanted.most);
            Ok(text![faint(format!("({}) ", partition.chains().len())), spelled(partition, &spell)])
        };
        list::within_reach(wanted.first())?;
        match self {
            Self::All(ordered) => wanted.serve(
                ordered.poset.partitions(0, wanted.progress)?,
                |partition| row(&partition?),
                visit,
            ),
            Self::Maximal(found) => wanted.serve(found.partitions.iter(), row, visit),
        }
    }
}

fn partitions(app: &App) -> Answer<List> {
    list::of(
        app,
        if app.scene.maximal {
            Partitions::Maximal(maximal(app)?)
        } else {
            Partitions::All(ordered(app)?)
        },
    )
}

/// The partition in a row of the list.
pub fn listed_partition(app: &App, row: usize) -> Answer<ChainPartition> {
    let found = if app.scene.maximal {
        maximal(app)?.partitions.get(row).cloned()
    } else {
        (*app.worker.ask(
            (ordered(app)?, list::within_reach(row)?),
            |(ordered, row), progress| {
                Ok(ordered.poset.partitions(0, progress)?.nth(row).transpose()?)
            },
        )?)
        .clone()
    };
    found.map_or_else(|| refuse("There is no partition in this row."), Ok)
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let width = app.poset()?.width();
    if app.scene.maximal {
        let found = maximal(app)?;
        page.sheet.title = Some(strong(format!(
            "Chains: {}{}",
            qualifier(found.exact),
            counted(found.partitions.len(), "maximal partition")
        )));
        page.wrap(
            faint("No two chains of these can be joined. In brackets, the number of chains."),
            2,
        );
    } else {
        let by_chains = counts(app).map(|counts| {
            page.sheet.title = Some(strong(format!(
                "Chain partitions: {}{}",
                qualifier(counts.exact),
                rounded(&counts.total())
            )));
            let each =
                counts.by_chains.iter().enumerate().skip(width).map(|(chains, count)| {
                    text![faint(format!("({chains})\u{a0}")), rounded(count)]
                });
            text![
                faint(format!("By (chains){}: ", if counts.exact { "" } else { ", at least" })),
                listed(each, ", ", 60)
            ]
        });
        page.wrap(by_chains.unwrap_or_else(|lack| excuse(&lack)), 2.max(page.height() / 5));
    }
    list::draw(
        app,
        page,
        View::Partitions,
        &partitions(app)?,
        "None was found among those examined.",
    )
}

fn worked(app: &App) -> Answer<Text> {
    let partition = listed_partition(app, app.cursors.get(View::Partitions).index())?;
    let (chains, width) = (partition.chains().len(), partition.poset().width());
    let verdict =
        if partition.is_maximal() { "no two can be joined" } else { "some can be joined" };
    Ok(format!(
        "this row has {}, and {verdict}. The fewest possible is {width}. Enter takes it.",
        counted(chains, "chain")
    )
    .into())
}
