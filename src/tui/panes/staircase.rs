//! The staircases of J and of J^∨, when J has two variables.

use ratatui::layout::Size;

use super::{Kind, USUAL};
use crate::formats::notation::counted;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, generated, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{MonomialIdeal, exponents};

pub const STAIRCASE: Kind = Kind {
    name: "Staircase",
    about: "J and J^∨ in two variables",
    definition: "Each cell is a monomial. The shaded ones are in the ideal, and ● marks its \
        generators. Within the box up to μ, turn the unshaded part of J half round: it is the \
        shaded part of J^∨.",
    worked,
    draw,
    least: Size::new(70, 15),
    subject: Subject::DepolarizedDual,
    ..USUAL
};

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

    /// The cell that covers `step` exponents each way from `x` and `y`.
    fn cell(&self, [x, y]: [usize; 2], step: usize) -> Text {
        let reaching = &self.corners[..self.corners.partition_point(|corner| corner[0] < x + step)];
        let low_enough = reaching
            .iter()
            .rev()
            .take_while(|corner| corner[0] >= x)
            .any(|corner| (y..y + step).contains(&corner[1]));
        match reaching.last() {
            _ if low_enough => text![Ink::Accent.on("●"), faint("░")],
            Some(corner) if corner[1] < y + step => faint("░░"),
            _ => faint("· "),
        }
    }

    fn draw(&self, page: &mut Page, name: &str, lengths: [usize; 2], spell: &Speller) {
        page.wrap(text![strong(name), " = ", self.ideal.clone()], 1);
        let margin = lengths[1].to_string().len() + 2;
        let room = [page.width().saturating_sub(margin + 4) / 2, page.height().saturating_sub(1)];
        let step =
            (0..2).map(|axis| (lengths[axis] + 1).div_ceil(room[axis].max(1))).max().unwrap_or(1);
        let [columns, rows] = lengths.map(|length| length / step + 1);
        for row in (0..rows).rev() {
            let letter = if row + 1 == rows { spell.name(1) } else { " ".into() };
            let cells = (0..columns).map(|column| self.cell([column * step, row * step], step));
            page.line(text![
                letter,
                faint(format!("{:>1$} ", row * step, margin - 1)),
                cells.collect::<Text>()
            ]);
        }
        let every = (lengths[0].to_string().len() + 1).div_ceil(2);
        let ticks = (0..columns)
            .step_by(every)
            .map(|column| faint(format!("{:<1$}", column * step, 2 * every)));
        page.line(text![" ".repeat(margin + 1), ticks.collect::<Text>(), spell.name(0)]);
        if step > 1 {
            page.sheet.corner = faint(format!("a cell is {step} × {step}"));
        }
    }
}

fn stairs(app: &App) -> Answer<Done<[Stairs; 2]>> {
    let chosen = app.depolarization()?;
    app.worker
        .ask((app.depolarized(chosen.clone())?, app.dual_of(chosen)?), |(ideal, dual), progress| {
            Ok([Stairs::new(&ideal), Stairs::new(&dual.to_ideal(progress)?)])
        })
}

/// Why there is no picture.
fn excuse(app: &App) -> Answer<Option<String>> {
    let (chains, width) = (app.depolarization()?.variables().len(), app.poset()?.width());
    let advice = if width <= 2 {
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

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    if let Some(excuse) = excuse(app)? {
        page.wrap(faint(excuse), 4);
        return Ok(());
    }
    let (chosen, stairs) = (app.depolarization()?, stairs(app)?);
    let (lengths, spell) = (
        [0, 1].map(|chain| chosen.partition().chain(chain).len()),
        Speller::chains(chosen.variables()),
    );
    let left = page.take_left(page.width() / 2);
    stairs[0].draw(&mut page.within(left), "J", lengths, &spell);
    stairs[1].draw(page, "J^∨", lengths, &spell);
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    if let Some(excuse) = excuse(app)? {
        return Ok(excuse.into());
    }
    let [own, dual] = stairs(app)?.each_ref().map(|stairs| stairs.corners.len());
    Ok(format!(
        "J has {}, and the notches of its staircase give the {dual} of J^∨.",
        counted(own, "generator")
    )
    .into())
}
