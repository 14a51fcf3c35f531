//! The frames of the document. Fitting their contents to the page is left to TeX, which can measure.

use std::fmt::Write as _;
use std::io::Write;

use anyhow::{Context as _, Result};
use itertools::Itertools;

use super::blocks::{Typeset, Typesetter};
use super::panels::{self, Titled};
use super::{latex, text};
use crate::Progress;
use crate::formats::write::poset::CHAIN_COLOURS;
use crate::results::worker::Worker;
use crate::session::caption::{Line, Span};
use crate::session::{Session, Step, StepStyle, check};

/// The characters of text that fit on a frame above panels, and on a frame without them.
const TEXT_ABOVE_PANELS: usize = 600;
const TEXT_ALONE: usize = 1200;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// One page for each frame, with the answers shown and without the speaker's notes.
    pub handout: bool,
}

/// Writes a whole document for pdflatex. A session without steps gives the frame of its scene.
/// `report` is told of each result that a slide has only an excuse for.
pub fn write(
    session: &Session,
    options: Options,
    out: &mut dyn Write,
    report: &mut dyn FnMut(&str),
    progress: &Progress,
) -> Result<()> {
    let handout = if options.handout { ", handout" } else { "" };
    let mut document = format!("\\documentclass[aspectratio=169{handout}]{{beamer}}\n");
    document += include_str!("preamble.tex");
    for (chain, rgb) in CHAIN_COLOURS.iter().enumerate() {
        // They are darkened, since letters in the lighter ones would fade on white.
        writeln!(document, "\\definecolor{{chain{chain}}}{{HTML}}{{{rgb:06X}}}")?;
        writeln!(document, "\\colorlet{{chain{chain}}}{{chain{chain}!72!black}}")?;
    }
    document += "\n\\begin{document}\n";
    let scene =
        [Step { title: session.title.clone(), scene: session.scene.clone(), ..Step::default() }];
    let steps = if session.steps.is_empty() { &scene[..] } else { &session.steps };
    let lacks_title = session.steps.first().is_some_and(|step| step.style != StepStyle::Title);
    if lacks_title && !session.title.is_empty() {
        document += &frame(&title_page(&latex::marked(&session.title), ""), "c, plain");
    }
    let mut worker = Worker::immediate(progress);
    for (number, step) in (1..).zip(steps) {
        let place =
            if session.steps.is_empty() { "the scene".into() } else { format!("step {number}") };
        let panels = panels::of_scene(&worker, &step.scene).with_context(|| place.clone())?;
        for Titled { panel, .. } in &panels {
            check::blocks(&worker, panel, false)?
                .iter()
                .for_each(|own| report(&format!("{place}: {own}")));
        }
        document += &frames(&worker, step, &panels, options);
        progress.check()?;
        worker.end_frame();
    }
    // Nothing is written before this, so a step that fails leaves no half of a document.
    Ok(writeln!(out, "{document}\n\\end{{document}}")?)
}

fn frame(body: &str, options: &str) -> String {
    format!("\n\\begin{{frame}}[{options}]\n{body}\\end{{frame}}\n")
}

fn title_page(title: &str, text: &str) -> String {
    format!(
        "\\fitted{{\\textwidth}}{{76mm}}{{\\centering\n\
         {{\\LARGE\\color{{accent}}\\strut {title}\\par}}\\bigskip\n{text}}}\n"
    )
}

/// The room that a line takes, in characters. Its end takes half a line, on average.
fn length(line: &Line) -> usize {
    let spans = match line {
        Line::Text(spans) | Line::Item(_, spans) => &spans[..],
        Line::Display(_) | Line::Blank => &[],
    };
    spans.iter().map(|span| span.unicode().chars().count()).sum::<usize>() + 40
}

/// The frames of a step: one, unless it has too much text.
fn frames(worker: &Worker, step: &Step, panels: &[Titled], options: Options) -> String {
    let title = latex::marked(&step.title);
    let heading = |earlier: usize| {
        let mark = if earlier > 0 { " {\\small(continued)}" } else { "" };
        format!("\\frametitle{{\\strut {title}{mark}}}\n")
    };
    let [statement, rest] = step.statement_and_rest();
    let whole: usize = statement.iter().chain(&rest).map(length).sum();
    let (mut bodies, mut above) = (Vec::new(), String::new());
    if panels.is_empty() || whole > TEXT_ABOVE_PANELS || step.style == StepStyle::Title {
        for (index, [statement, rest]) in pages([statement, rest]).iter().enumerate() {
            let (heading, text) = (heading(index), styled(step, statement, rest));
            bodies.push(match step.style {
                StepStyle::Title if index == 0 => (title_page(&title, &text), "c, plain"),
                _ => (format!("{heading}\\fitted{{\\textwidth}}{{68mm}}{{\\large {text}}}\n"), "c"),
            });
        }
    } else if whole > 0 {
        above = format!("\\steptext{{{}}}\n", styled(step, &statement, &rest));
    }
    if !panels.is_empty() {
        // More than three panels stand in two rows, as the panes do.
        let rows = panels.chunks(if panels.len() > 3 { panels.len().div_ceil(2) } else { 3 });
        let halved = if rows.len() > 1 { "\\halveroom\n" } else { "" };
        let rows = rows.map(|row| side_by_side(worker, step, row)).join("\\nextrow\n");
        bodies.push((format!("{}{above}{halved}{rows}\n", heading(bodies.len())), "t"));
    }
    if !step.notes.is_empty() && !options.handout {
        bodies[0].0.extend(["\\note{", &latex::marked(&step.notes), "}\n"]);
    }
    bodies.iter().map(|(body, options)| frame(body, options)).collect()
}

/// The statement in its box, and the rest below it.
fn styled(step: &Step, statement: &[Line], rest: &[Line]) -> String {
    let label = step.style.label().filter(|_| !statement.is_empty());
    let boxed =
        label.map(|label| format!("\\statement{{{label}}}{{{}}}\n", latex::caption(statement)));
    boxed.unwrap_or_default() + &latex::caption(rest)
}

/// A line cut between words into parts that each fit a page.
fn parts(line: Line) -> Vec<Line> {
    let Line::Text(spans) = line else { return vec![line] };
    let pieces = spans.into_iter().flat_map(|span| match span {
        Span::Words(text) => {
            text.split_inclusive(' ').map(|word| Span::Words(word.into())).collect()
        }
        other => vec![other],
    });
    let mut length = 0;
    let pages = pieces.chunk_by(|piece| {
        length += piece.unicode().chars().count();
        length / TEXT_ALONE
    });
    pages.into_iter().map(|(_, spans)| Line::Text(spans.collect())).collect()
}

/// The statement and the rest of a text, cut into pages; there is at least one.
fn pages(text: [Vec<Line>; 2]) -> Vec<[Vec<Line>; 2]> {
    let (mut pages, mut page, mut used) = (Vec::new(), <[Vec<Line>; 2]>::default(), 0);
    for (half, lines) in text.into_iter().enumerate() {
        for line in lines.into_iter().flat_map(parts) {
            if used > 0 && used + length(&line) > TEXT_ALONE {
                pages.push(std::mem::take(&mut page));
                used = 0;
            }
            used += length(&line);
            page[half].push(line);
        }
    }
    pages.push(page);
    pages
}

fn side_by_side(worker: &Worker, step: &Step, panels: &[Titled]) -> String {
    const GAP: f64 = 0.04;
    let typeset = |Titled { panel, pane, .. }: &Titled| {
        let pointer = step.point.as_ref().filter(|_| *pane == Some(step.scene.viewpoint.focus));
        let colouring = &panel.colouring;
        Typesetter { worker, colouring, pointer, is_past_cursor: false }.stack(&panel.page.blocks)
    };
    let contents = panels.iter().map(typeset).collect_vec();
    let weight = |content: &Typeset| content.width.clamp(32, 80) as f64;
    let unit = (1.0 - GAP * (panels.len() - 1) as f64) / contents.iter().map(weight).sum::<f64>();
    let framed = |(own, content): (&Titled, &Typeset)| {
        let is_hidden = step.hide.contains(&own.pane.unwrap_or(own.panel.view.pane()));
        let title = text::typeset(&own.title, &own.panel.colouring);
        let overlay = if is_hidden { "\\visible<2->" } else { "" };
        let share = unit * weight(content);
        format!("\\panel{{{share:.3}}}{{{title}}}{{{overlay}{{%\n{}}}}}", content.latex)
    };
    format!("\\hbox to\\textwidth{{{}}}", panels.iter().zip(&contents).map(framed).join("\\hss\n"))
}
