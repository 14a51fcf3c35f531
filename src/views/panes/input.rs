//! The text, what was read from it, and its polarization.

use itertools::Itertools;

use crate::Object;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, generated, listed, remark, text, words};
use crate::formats::notation::counted;
use crate::formats::read::{FUNCTIONS, parameters};
use crate::formats::{Document, Format, Reading};
use crate::results::worker::{Missing, Outcome};
use crate::results::{Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, IN_LINE, equation};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Page, Source};

pub const VIEW: Spec = Spec {
    name: "Input",
    title: "Input",
    terms: &["ideal", "complex", "generators", "variables"],
    build,
    definition: "A monomial ideal $I$ is polarized to a squarefree ideal $P$. The complements of the \
        generators of $P$ are the facets of a complex $Δ$; you can also type $Δ$, and get $P$ from \
        it. The Stanley–Reisner complex of $P$ is not $Δ$, but its Alexander dual.",
    example,
    ..PLAIN
};

fn sentence(words: &str) -> String {
    // Only a word gets a capital; the name of a variable would become another.
    let start = words.strip_prefix("a ").unwrap_or(words).chars().take(2);
    let is_word = start.filter(char::is_ascii_lowercase).count() == 2;
    let (first, rest) = words.split_at(usize::from(is_word));
    format!("{}{rest}.", first.to_uppercase())
}

/// What the user should know of how the text was read, in sentences.
fn notes(cx: &Context, reading: &Reading) -> Vec<String> {
    let mut notes = reading.notes.iter().map(|note| sentence(note)).collect_vec();
    notes.last_mut().into_iter().for_each(|last| last.push_str(common::advice(&reading.remedies)));
    let is_chosen = |p: &u32| cx.scene.over.to_string() == p.to_string();
    if let Some(p) = reading.characteristic.filter(|p| !is_chosen(p)) {
        notes.push(format!("The ring has characteristic {p}; S c computes over it."));
    }
    if reading.weighted {
        notes.push("The ring's weights are not used: each variable has degree 1.".into());
    }
    notes
}

/// Where a text gives an object: at its name, or on its line if each has one.
fn offset(document: &Document, index: usize, text: &str) -> Option<usize> {
    let Some(name) = document.name(index) else {
        let lines = text
            .split_inclusive('\n')
            .scan(0, |end, line| Some((std::mem::replace(end, *end + line.len()), line.trim())));
        let filled = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']));
        let starts = filled.map(|(start, _)| start).collect_vec();
        return (starts.len() == document.len()).then(|| starts[index]);
    };
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let after = |at: usize| &text[at + name.len()..];
    let places = text.match_indices(name).map(|(at, _)| at);
    let mut words = places
        .filter(|&at| !text[..at].ends_with(is_in_name) && !after(at).starts_with(is_in_name));
    let mut bindings = words.clone().filter(|&at| after(at).trim_start().starts_with(['=', ':']));
    let earlier = (0..index).filter(|&other| document.name(other) == Some(name)).count();
    bindings.nth(earlier).or_else(|| words.nth(earlier))
}

/// The byte at which the input starts: at the picked object, or else after the comments.
fn start(cx: &Context, text: &str) -> usize {
    let of_picked = || {
        let Some(picked) = cx.results.picked()?.filter(|picked| picked.of > 1) else {
            return Ok(None);
        };
        let input = (cx.results.document()?, picked.index, cx.results.input()?.text);
        let found = cx.results.ask(input, |(document, index, text), _| {
            Ok(document.result.as_ref().ok().and_then(|all| offset(all, index, &text)))
        });
        found.map(|found| *found)
    };
    let is_comment = |line: &&str| {
        let line = line.trim();
        line.is_empty() || ["#", "%", "--", "//", "c "].iter().any(|mark| line.starts_with(mark))
    };
    let comments =
        || text.split_inclusive('\n').take(10_000).take_while(is_comment).map(str::len).sum();
    of_picked().ok().flatten().unwrap_or_else(comments)
}

/// Whether a text builds its object, and is short: then it says more than the object does.
fn is_construction(text: &str) -> bool {
    let calls = |name: &str| text.contains(&format!("{name}("));
    text.len() < 200
        && (!parameters(text).is_empty()
            || FUNCTIONS.iter().any(|own| own.is_construction() && calls(own.name)))
}

/// The object as a formula, and its sizes with the names that were read.
fn describe(cx: &Context, redundant: usize, page: &mut Page) -> Outcome<()> {
    let lines = cx.results.ask((cx.results.object()?, redundant), |(object, redundant), _| {
        let (size, indices) = (object.size(), 0..object.names().len() as u32);
        let dropped = (redundant > 0).then(|| format!(" ({} redundant)", grouped(redundant)));
        let dropped = dropped.unwrap_or_default();
        Ok(match &*object {
            Object::Ideal(ideal) => {
                let spell = Speller::plain(ideal.variables()).at_most(IN_LINE);
                let generators = ideal.generators().map(|own| spell.monomial(own.iter().copied()));
                let kind = match size {
                    0 => "the zero ideal".into(),
                    _ if ideal.is_unit() => "the unit ideal".into(),
                    _ => counted(size, "generator"),
                };
                let link = if indices.is_empty() { "" } else { " in " };
                vec![
                    equation("I", generated(generators, IN_LINE)),
                    text![faint(format!("{kind}{dropped}{link}")), spell.names(indices, " ")],
                ]
            }
            Object::Complex(complex) => {
                let spell = Speller::vertices(complex.vertices()).at_most(IN_LINE);
                let facets = complex.facets().map(|facet| {
                    let set = spell.set(facet.iter().copied());
                    if facet.len() <= 6 { set.unbroken() } else { set }
                });
                let kind =
                    if size == 0 { "the void complex".into() } else { counted(size, "facet") };
                let vertices = match indices.len() {
                    0 => "no vertices".into(),
                    ground => format!("{}: ", counted(ground, "vertex")),
                };
                vec![
                    equation("Δ", text!["⟨", listed(facets, ", ", IN_LINE), "⟩"]),
                    text![faint(format!("{kind}{dropped}, {vertices}")), spell.names(indices, " ")],
                ]
            }
        })
    })?;
    let is_ideal = matches!(*cx.results.object()?, Object::Ideal(_));
    // Typed facets read as they are; typed monomials do not.
    page.blocks.extend(
        lines[usize::from(!is_ideal && !cx.has_audience)..].iter().cloned().map(Block::Text),
    );
    if cx.viewpoint.shows_chains() {
        // Where it is too large to write out, the other panes say so.
        match common::ideal(&cx.results, Ideal::Polarized) {
            Err(Missing::Failed(_)) => {}
            polarized => {
                let variables = counted(cx.results.polarization()?.vertices().len(), "variable");
                let name = if is_ideal { "Polarization" } else { "Complements" };
                page.add(remark(format!("{name}, in {variables}:")));
                page.add(polarized.map(|ideal| equation("P", ideal)));
            }
        }
    }
    Ok(())
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Input, Query::StanleyReisner];
    let (text, parsed) = (cx.results.input()?.text, cx.results.reading());
    let reading = parsed.as_ref().ok().and_then(|parsed| parsed.result.as_ref().ok());
    let (is_blank, mistake) = (text.trim_start().is_empty(), common::mistake(cx));
    if !cx.has_audience || is_construction(&text) {
        let error = mistake.as_ref().map_or(0..0, |own| own.bytes.clone());
        page.add(Block::Source(Source { start: start(cx, &text), text, error }));
    }
    // An audience keeps seeing the last input while the speaker types the next.
    if cx.has_audience {
        return describe(cx, reading.map_or(0, |own| own.redundant), page);
    }
    match (reading, mistake) {
        _ if is_blank => page.add(faint("Type x^2y, yz or {1,2}, {2,3} or cycle(5).")),
        (_, Some(mistake)) => page.add(Block::Alert(mistake.cause)),
        (None, None) => page.blocks.extend(parsed.err().map(Block::Missing)),
        (Some(reading), None) => {
            let notes = Some(notes(cx, reading).join(" ")).filter(|all| !all.is_empty());
            page.blocks.extend(notes.map(|all| Block::Alert(Role::Accent.on(all))));
            if let Err(missing) = describe(cx, reading.redundant, page) {
                page.add(Block::Missing(missing));
            }
            if reading.format != Format::Text {
                page.add(faint(format!("read as {}", reading.format)));
            }
        }
    }
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let polarization = cx.results.polarization()?;
    let spell = Speller::vertices(polarization.vertices()).at_most(12);
    if polarization.source().size() == 0 {
        return Ok(words("$P$ is the zero ideal, and $Δ$ is void: it has no faces at all."));
    }
    let (generator, facet) =
        (spell.product(polarization.generator(0)), spell.set(polarization.facet(0)));
    Ok(match polarization.source() {
        Object::Ideal(ideal) => {
            let typed = Speller::plain(ideal.variables()).monomial(ideal.rows()[0].iter().copied());
            text![
                typed,
                " becomes ",
                generator,
                ", and the other variables form the facet ",
                facet,
                "."
            ]
        }
        Object::Complex(_) => text!["the facet ", facet, " leaves the generator ", generator, "."],
    })
}
