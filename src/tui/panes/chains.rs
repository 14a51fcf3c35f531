//! The chains of the partition, and the ideal J that they give.

use super::{Kind, USUAL, rows, tree};
use crate::formats::notation::counted;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::{App, refusal};
use crate::tui::keymap::Motion;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, generated, text};
use crate::tui::worker::{Answer, Done};
use crate::{Depolarization, Vertex};

pub const CHAINS: Kind = Kind {
    name: "Chain partition",
    about: "the chains, and J",
    definition: "Cut the poset into chains and give each a letter. A generator of I meets a chain \
        in its lowest k vertices, which become the k-th power of the letter. The result is the \
        depolarization J.",
    worked,
    draw,
    subject: Subject::Depolarized,
    steer: Some(steer),
    ..USUAL
};

/// The place of a partition among its like is sought in posets this small, and this far.
const RANKED_VERTICES: usize = 40;
const RANKED: usize = 2000;

/// The first generators of J, as an ideal.
pub fn ideal(app: &App, chosen: Done<Depolarization>) -> Answer<Text> {
    let shown = app.worker.ask(chosen, |chosen, _| {
        let (spell, size) = (
            Speller::chains(chosen.variables()).at_most(20),
            chosen.partition().poset().polarization().source().size(),
        );
        Ok(generated((0..size).map(|index| spell.monomial(chosen.generator(index))), 60))
    })?;
    Ok((*shown).clone())
}

/// Where the partition stands among those with as many chains.
fn rank(app: &App, chosen: Done<Depolarization>) -> Answer<Done<String>> {
    app.worker.ask(chosen, |chosen, progress| {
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
        Ok(format!(
            "{} of {all} with {}",
            place.map_or("one".into(), grouped),
            counted(chains, "chain")
        ))
    })
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let (choice, chosen) = (app.choice()?, app.depolarization()?);
    let (partition, poset) = (chosen.partition(), chosen.partition().poset());
    let (many, few, width) = (poset.vertex_count(), chosen.variables().len(), poset.width());
    if many <= RANKED_VERTICES && width < many {
        page.foot(
            faint(rank(app, chosen.clone()).map(|rank| (*rank).clone()).unwrap_or_default()),
            usize::from(page.height() > few + 2),
        );
    }
    let verdict = match few {
        _ if width == many => faint("nothing to gain, as no two vertices are comparable"),
        _ if width == few => Ink::Good.on("the fewest"),
        _ => faint(format!("{} would do", grouped(width))),
    };
    let unit = if page.width() < 28 { "var" } else { "variable" };
    page.foot(text![format!("{} → {}: ", grouped(many), counted(few, unit)), verdict], 3);
    page.foot(
        text!["J = ", ideal(app, chosen.clone())?],
        page.height().saturating_sub(few).clamp(1, 8),
    );
    if let Some(error) = &choice.refused {
        page.foot(Ink::Bad.on(format!("Your choice does not fit ({error}).")), 3);
    }
    let (spell, letters) =
        (Speller::vertices(poset.polarization().vertices()), Speller::chains(chosen.variables()));
    let margin = page.brush.width(&letters.names((0..few as u32).last(), "")) + 2;
    let line = |page: &Page, chain: usize| {
        let (letter, room) = (letters.name(chain as u32), page.width().saturating_sub(2 + margin));
        let space = " ".repeat(margin.saturating_sub(page.brush.width(&letter)));
        text![letter, space, tree::run_of(page, &spell, partition.chain(chain), " ≺ ", room)]
    };
    let current = page.brush.selected.map(|vertex| partition.place(vertex).chain);
    rows::held(app, page, View::Chains, few, rows::Current::Selected(current), line);
    Ok(())
}

fn steer(app: &App, motion: Motion) -> Answer<Option<Vertex>> {
    let chosen = app.depolarization()?;
    let partition = chosen.partition();
    let Some(place) = app.selected()?.map(|vertex| partition.place(vertex)) else {
        return Ok(partition.chains().next().map(|chain| chain[0]));
    };
    let chain = partition.chain(rows::moved(
        app,
        View::Chains,
        place.chain,
        partition.chains().len(),
        motion,
    ));
    Ok(Some(chain[chain.len().min(place.level as usize) - 1]))
}

fn worked(app: &App) -> Answer<Text> {
    let line =
        app.worker.ask((app.depolarization()?, app.selected()?), |(chosen, selected), _| {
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
        })?;
    Ok((*line).clone())
}
