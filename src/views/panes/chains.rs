//! The chains of the partition and the ideal J that they give, beside those that are pinned.

use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, remark, rounded, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Outcome};
use crate::results::{Complex, Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, equation, refusal};
use crate::views::partitions;
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Context, Cursor, Grid, List, Motion, Page, Pipeline, Scene};
use crate::{Depolarization, FVector};

pub const VIEW: Spec = Spec {
    name: "Chains",
    title: "Chain partition",
    terms: &["depolarization J", "depolarize", "fewest variables", "Dilworth"],
    build,
    definition: "Cut the poset into chains and give each a letter. A generator of $P$ meets a chain \
        in its first $k$ vertices, which become the $k$-th power of the letter. The result is the \
        depolarization $J$.",
    example,
    moved,
    motions: ["vertex", "partition"],
    ..PLAIN
};

/// The place of a partition among its like is sought in posets this small, and this far.
const RANKED_VERTICES: usize = 40;
const RANKED: usize = 2000;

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
            _ if count == 1 => format!("the only partition into {chains}"),
            Some(place) => format!("no. {} of the {all} partitions into {chains}", grouped(place)),
            None => format!("one of {all} partitions into {chains}"),
        })
    })
}

/// What a partition leaves to do.
fn costs(results: &Pipeline, page: &mut Page) -> [Text; 3] {
    let faces = results.get::<FVector>(Query::FVector(Complex::Reduced));
    [
        page.cell(results.depolarization().map(|chosen| grouped(chosen.variables().len()))),
        page.cell(results.rows(Query::Dual(Ideal::Depolarized)).map(|count| rounded(&count))),
        page.cell(faces.map(|faces| rounded(&faces.total()))),
    ]
}

/// The pinned chains beside the present ones, unless they were for another text.
fn compare(cx: &Context, page: &mut Page) -> Outcome<()> {
    let pinned = cx.results.varied(|choices| choices.chains.clone_from(&cx.scene.pinned));
    if pinned.chains_misfit()?.is_some() {
        return Ok(());
    }
    // The colours belong to the present chains.
    let spell = Speller::plain(cx.results.polarization()?.vertices());
    let chains = common::chains_in_line(pinned.depolarization()?.partition(), &spell);
    let ideal = Role::Plain.math(common::ideal(&pinned, Ideal::Depolarized)?);
    page.add(text![strong("pinned: "), chains, ", with ", equation("J", ideal)]);
    let names = ["variables", "generators of $J^∨$", "faces of $K(J)$"].map(remark);
    let rows = itertools::izip!(names, costs(&pinned, page), costs(&cx.results, page));
    let headings = ["", "pinned", "present"].map(strong).into();
    let grid = Grid::new(headings, rows.map(|row| <[Text; 3]>::from(row).into()).collect());
    page.add(Grid { numeric: vec![1, 2], ..grid });
    page.conclude(Text::default());
    Ok(())
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Ideal(Ideal::Depolarized), Query::Chains];
    let (chosen, apex, selected) =
        (cx.results.depolarization()?, cx.results.apex()?, cx.selected()?);
    let (partition, poset) = (chosen.partition(), chosen.partition().poset());
    let (many, few, width) = (poset.vertex_count(), chosen.variables().len(), poset.width());
    let spell = Speller::vertices(poset.polarization().vertices());
    let current = Cursor::Selection(selected.map(|vertex| partition.place(vertex).chain));
    let (own, has_letters, names) = (chosen.clone(), !common::keeps_names(&chosen), spell.clone());
    let list = List::live(few, current, move |chain| {
        let letter = has_letters.then(|| Speller::chains(own.variables()).name(chain as u32));
        let members = common::around(&names, own.partition().chain(chain), selected, " ≺ ");
        letter.into_iter().chain([members]).collect()
    });
    page.add(remark("A variable for each chain:"));
    page.add(list);
    page.add(remark("Depolarization:"));
    page.add(equation("J", common::ideal(&cx.results, Ideal::Depolarized)?));
    let verdict = match few {
        _ if width == few && apex.is_some() => remark("$Δ$ is a cone"),
        _ if width == many => faint("nothing to gain"),
        _ if width == few => Role::Good.on("fewest"),
        _ => faint(format!("{} are enough", grouped(width))),
    };
    page.add(text![format!("{} → {}: ", grouped(many), counted(few, "variable")), verdict]);
    if let Some(apex) = apex {
        let why = remark(", or $K(J)$ would be only its link.");
        page.add(text![remark("$J$ keeps the apex "), spell.name(apex), why]);
    }
    if !cx.has_audience && cx.results.chains_misfit()?.is_some() {
        page.add(Role::Accent.on("Your chains fit another text."));
    }
    if !cx.scene.pinned.is_empty() {
        compare(cx, page)?;
    } else if many <= RANKED_VERTICES && width < many && !cx.has_audience {
        page.add(faint(&*rank(cx, chosen)?));
    }
    Ok(())
}

/// Up and down go through the vertices, chain by chain, and sideways through the partitions.
fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    if motion.is_sideways() {
        return partitions::neighbour(cx, motion == Motion::Right).map(Some);
    }
    let (chosen, selected) = (cx.results.depolarization()?, cx.selected()?);
    let vertices: Vec<_> = chosen.partition().chains().flatten().copied().collect();
    let at = vertices.iter().position(|&vertex| Some(vertex) == selected);
    vertices.get(motion.among(at, vertices.len())).map(|&vertex| cx.selecting(vertex)).transpose()
}

fn example(cx: &Context) -> Outcome<Text> {
    let line = cx.results.ask(
        (cx.results.depolarization()?, cx.selected()?),
        |(chosen, selected), _| {
            let (partition, poset) = (chosen.partition(), chosen.partition().poset());
            let letter = |chain: usize| Speller::chains(chosen.variables()).name(chain as u32);
            let spell = Speller::vertices(poset.polarization().vertices()).at_most(12);
            let bound = format!(" are comparable, so {} is the fewest chains.", poset.width());
            let own = selected.map_or(0, |vertex| partition.place(vertex).chain);
            let mut others = (0..partition.chains().len()).filter(|&other| other != own).take(1000);
            let why = others.find_map(|other| {
                let why = refusal(partition, partition.obstacle(other, partition.chain(own))?);
                Some(text![" ", letter(own), " cannot join ", letter(other), ": ", why])
            });
            Ok(text!["no two of ", spell.set(poset.antichain()), bound, why.unwrap_or_default()])
        },
    )?;
    Ok((*line).clone())
}
