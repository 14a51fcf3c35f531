//! The chains of the partition, and the ideal J that they give.

use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use super::{rows, tree};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, generated, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::keys::Motion;
use crate::tui::paint::page::Page;
use crate::tui::pipeline::Pipeline;
use crate::{ChainPartition, Depolarization, Vertex};

pub const CHAINS: ViewSpec = ViewSpec {
    name: "Chain partition",
    about: "the chains, and J",
    definition: "Cut the poset into chains and give each a letter. A generator of P meets a chain \
        in its first k vertices, which become the k-th power of the letter. The result is the \
        depolarization J.",
    example,
    draw,
    select: Some(select),
    ..PLAIN
};

/// The place of a partition among its like is sought in posets this small, and this far.
const RANKED_VERTICES: usize = 40;
const RANKED: usize = 2000;

/// The first generators of J, as an ideal.
pub fn ideal(results: &Pipeline) -> Outcome<Text> {
    let shown = results.ask(results.depolarization()?, |chosen, _| {
        let (spell, size) = (
            Speller::chains(chosen.variables()).at_most(20),
            chosen.partition().poset().polarization().source().size(),
        );
        Ok(generated((0..size).map(|index| spell.monomial(chosen.generator(index))), 60))
    })?;
    Ok((*shown).clone())
}

/// Where the partition stands among those with as many chains.
fn rank(cx: &Context, chosen: Done<Depolarization>) -> Outcome<Done<String>> {
    cx.results.ask(chosen, |chosen, progress| {
        let (own, chains) = (chosen.partition(), chosen.variables().len());
        let (mut place, mut count) = (None, 0);
        for other in own.poset().partitions(chains, progress)?.take(RANKED + 1) {
            let other = other?;
            if other.chains().len() > chains {
                break;
            }
            count += 1;
            place = place.or((other == *own).then_some(count));
        }
        let all = if count > RANKED { format!("over {}", grouped(RANKED)) } else { grouped(count) };
        let chains = counted(chains, "chain");
        Ok(match place {
            _ if count == 1 => format!("the only way with {chains}"),
            Some(place) => format!("way {} of {all} with {chains}", grouped(place)),
            None => format!("one of {all} ways with {chains}"),
        })
    })
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (chosen, apex) = (cx.results.depolarization()?, cx.results.apex()?);
    let (partition, poset) = (chosen.partition(), chosen.partition().poset());
    let (many, few, width) = (poset.vertex_count(), chosen.variables().len(), poset.width());
    if many <= RANKED_VERTICES && width < many {
        page.footer(
            faint(rank(cx, chosen.clone()).map(|rank| (*rank).clone()).unwrap_or_default()),
            usize::from(page.height() > few + 2),
        );
    }
    let verdict = match few {
        _ if width == few && apex.is_some() => faint("Δ is a cone"),
        _ if width == many && (many < 2 || page.height() < few + 5) => faint("nothing to gain"),
        _ if width == many => faint("nothing to gain, as no two vertices are comparable"),
        _ if width == few => Role::Good.on("the fewest"),
        _ => faint(format!("{} are enough", grouped(width))),
    };
    let (spell, letters) =
        (Speller::vertices(poset.polarization().vertices()), Speller::chains(chosen.variables()));
    if let Some(apex) = apex {
        let why = faint(", or K(J) would be only its link.");
        page.footer(text![faint("J keeps the apex "), spell.name(apex), why], 3);
    }
    let unit = if page.width() < 28 { "var" } else { "variable" };
    page.footer(text![format!("{} → {}: ", grouped(many), counted(few, unit)), verdict], 3);
    page.footer(text!["J = ", ideal(&cx.results)?], page.height().saturating_sub(few).clamp(1, 8));
    // An audience has no use for this.
    if !cx.is_presenting && cx.results.chains_misfit()?.is_some() {
        page.footer(faint("Your chains fit another text."), 2);
    }
    let has_letters = !tree::keeps_names(&chosen);
    let margin = page.styler.width(&letters.names((0..few as u32).last(), "")) + 2;
    let line = |page: &Page, chain: usize| {
        let letter = letters.name(chain as u32);
        let space = " ".repeat(margin.saturating_sub(page.styler.width(&letter)));
        let label = if has_letters { text![letter, space] } else { Text::default() };
        tree::run_of(page, label, &spell, partition.chain(chain), " ≺ ")
    };
    let current = page.styler.selected.map(|vertex| partition.place(vertex).chain);
    rows::held(cx, page, View::Chains, few, rows::Current::Selected(current), line);
    Ok(())
}

fn select(cx: &Context, motion: Motion) -> Outcome<Option<Vertex>> {
    let chosen = cx.results.depolarization()?;
    let partition = chosen.partition();
    let Some(place) = cx.selected()?.map(|vertex| partition.place(vertex)) else {
        return Ok(partition.chains().next().map(|chain| chain[0]));
    };
    let chain = partition.chain(rows::moved(
        cx,
        View::Chains,
        place.chain,
        partition.chains().len(),
        motion,
    ));
    Ok(Some(chain[chain.len().min(place.level as usize) - 1]))
}

fn example(cx: &Context) -> Outcome<Text> {
    let line = cx.results.ask(
        (cx.results.depolarization()?, cx.selected()?),
        |(chosen, selected), _| {
            let (partition, poset) = (chosen.partition(), chosen.partition().poset());
            let letter = |chain: usize| Speller::chains(chosen.variables()).name(chain as u32);
            let antichain = Speller::vertices(poset.polarization().vertices())
                .at_most(12)
                .set(poset.antichain());
            let proof = text![
                "no two of ",
                antichain,
                format!(" are comparable, so {} is the fewest chains.", poset.width())
            ];
            let own = selected.map_or(0, |vertex| partition.place(vertex).chain);
            let mut others = (0..partition.chains().len()).filter(|&other| other != own).take(1000);
            Ok(
                match others.find_map(|other| {
                    Some((other, partition.obstacle(other, partition.chain(own))?))
                }) {
                    Some((other, pair)) => text![
                        proof,
                        " ",
                        letter(own),
                        " cannot join ",
                        letter(other),
                        ": ",
                        refusal(partition, pair)
                    ],
                    None => proof,
                },
            )
        },
    )?;
    Ok((*line).clone())
}

/// Why two vertices cannot share a chain: for each, a generator that has it without the other.
pub fn refusal(partition: &ChainPartition, [a, b]: [Vertex; 2]) -> Text {
    let (poset, polarization) = (partition.poset(), partition.poset().polarization());
    let spell = Speller::vertices(polarization.vertices()).at_most(12);
    let witness = |with, without| match poset.separating_generator(with, without) {
        Some(index) => text![
            spell.product(polarization.generator(index)),
            " has ",
            spell.name(with),
            " without ",
            spell.name(without)
        ],
        None => text![spell.name(with), " is in no generator"],
    };
    text![witness(a, b), ", and ", witness(b, a), "."]
}
