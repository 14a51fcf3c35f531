//! The staircases of J and of J^∨, when J has two variables.

use ratatui::layout::Size;

use super::context::Context;
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, generated, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Ideal, Query};
use crate::tui::paint::page::Page;
use crate::{MonomialIdeal, exponents};

pub const STAIRCASE: ViewSpec = ViewSpec {
    name: "Staircase",
    about: "J and J^∨ in two variables",
    definition: "Each cell is a monomial. The shaded ones are in the ideal, and ● marks its \
        generators. Within the box up to μ, turn the unshaded part of J half round: it is the \
        shaded part of J^∨.",
    example,
    draw,
    least: Size::new(70, 15),
    sizing: Sizing::Picture,
    ..PLAIN
};

/// The most lines that one cell is drawn on.
const LARGEST_CELL: usize = 6;

struct Stairs {
    /// The exponents of the generators, by rising first and so by falling second.
    corners: Vec<[usize; 2]>,
    ideal: Text,
}

impl Stairs {
    fn new(ideal: &MonomialIdeal) -> Self {
        let corner = |generator| [0, 1].map(|variable| exponents(generator, 2)[variable] as usize);
        let mut corners: Vec<[usize; 2]> = ideal.generators().map(corner).collect();
        corners.sort_unstable();
        let spell = Speller::chains(ideal.variables());
        Self {
            corners,
            ideal: generated(
                ideal.generators().map(|generator| spell.monomial(generator.iter().copied())),
                30,
            ),
        }
    }

    /// The cell that covers `step` exponents each way from `x` and `y`: one of its lines, of
    /// which the lowest has the mark.
    fn cell(&self, [x, y]: [usize; 2], step: usize, width: usize, is_lowest: bool) -> Text {
        let reaching = &self.corners[..self.corners.partition_point(|corner| corner[0] < x + step)];
        let low_enough = reaching
            .iter()
            .rev()
            .take_while(|corner| corner[0] >= x)
            .any(|corner| (y..y + step).contains(&corner[1]));
        match reaching.last() {
            _ if low_enough && is_lowest => {
                text![Role::Accent.on("●"), faint("░".repeat(width - 1))]
            }
            Some(corner) if corner[1] < y + step => faint("░".repeat(width)),
            _ => faint(format!("{:width$}", if is_lowest { "·" } else { "" })),
        }
    }

    fn draw(&self, page: &mut Page, name: &str, lengths: [usize; 2], spell: &Speller) {
        page.wrap(text![strong(name), " = ", self.ideal.clone()], 1);
        let name_width = page.styler.width(&spell.name(1));
        let margin = lengths[1].to_string().len() + 1 + name_width;
        let room = [page.width().saturating_sub(margin + 4) / 2, page.height().saturating_sub(1)];
        let step =
            (0..2).map(|axis| (lengths[axis] + 1).div_ceil(room[axis].max(1))).max().unwrap_or(1);
        let [columns, rows] = lengths.map(|length| length / step + 1);
        let size = (room[0] / columns).min(room[1] / rows).clamp(1, LARGEST_CELL);
        for line in (0..rows * size).rev() {
            let (y, is_lowest) = (line / size * step, line % size == 0);
            let letter =
                if line + 1 == rows * size { spell.name(1) } else { " ".repeat(name_width).into() };
            let number = if is_lowest { y.to_string() } else { String::new() };
            let cells = (0..columns).map(|x| self.cell([x * step, y], step, 2 * size, is_lowest));
            page.line(text![
                letter,
                faint(format!("{number:>0$} ", margin - name_width)),
                cells.collect::<Text>()
            ]);
        }
        let every = (lengths[0].to_string().len() + 1).div_ceil(2 * size);
        let ticks = (0..columns)
            .step_by(every)
            .map(|column| faint(format!("{:<1$}", column * step, 2 * size * every)));
        page.line(text![" ".repeat(margin + 1), ticks.collect::<Text>(), spell.name(0)]);
        if step > 1 {
            page.surface.corner = faint(format!("a cell is {step} × {step}"));
        }
    }
}

impl Footprint for [Stairs; 2] {
    fn bytes(&self) -> usize {
        2 * size_of_val(&*self[0].corners)
    }
}

fn stairs(cx: &Context) -> Outcome<Done<[Stairs; 2]>> {
    let ideal = cx.results.get::<MonomialIdeal>(Query::Ideal(Ideal::Depolarized))?;
    cx.results.ask((ideal, cx.results.dual(Ideal::Depolarized)?), |(ideal, dual), progress| {
        Ok([Stairs::new(&ideal), Stairs::new(&dual.to_ideal(progress)?)])
    })
}

/// Why there is no picture.
fn why_no_picture(cx: &Context) -> Outcome<Option<String>> {
    let (chains, poset) = (cx.results.depolarization()?.variables().len(), cx.results.poset()?);
    let advice = if (poset.width()..=poset.vertex_count()).contains(&2) {
        "Choose a partition with two chains."
    } else {
        "No partition of this poset has two chains; e has an example."
    };
    Ok((chains != 2).then(|| {
        format!(
            "A staircase needs two variables, and J has {}. {advice}",
            counted(chains, "variable")
        )
    }))
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    if let Some(why) = why_no_picture(cx)? {
        page.wrap(faint(why), 4);
        return Ok(());
    }
    let (chosen, stairs) = (cx.results.depolarization()?, stairs(cx)?);
    let (lengths, spell) = (
        [0, 1].map(|chain| chosen.partition().chain(chain).len()),
        Speller::chains(chosen.variables()),
    );
    let left = page.take_left(page.width() / 2);
    stairs[0].draw(&mut page.within(left), "J", lengths, &spell);
    stairs[1].draw(page, "J^∨", lengths, &spell);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    if let Some(why) = why_no_picture(cx)? {
        return Ok(why.into());
    }
    let [own, dual] = stairs(cx)?.each_ref().map(|stairs| stairs.corners.len());
    Ok(format!(
        "J has {}, and the notches of its staircase give the {dual} of J^∨.",
        counted(own, "generator")
    )
    .into())
}
