//! A session that was pasted with its prompts and its output.

use super::head::Head;
use super::system::candidates;
use crate::formats::read::prelude::*;
use crate::formats::read::word::is_wordy;

/// The prompts that start a statement. That of Singular also continues one of GAP, and starts a
/// quotation, so it tells no system.
const PROMPTS: [(&str, Option<Format>); 6] = [
    ("sage: ", Some(Format::Sage)),
    (">>> ", Some(Format::Sage)),
    ("gap> ", Some(Format::Gap)),
    ("julia> ", Some(Format::Oscar)),
    ("/**/ ", None),
    ("> ", None),
];
const CONTINUATIONS: [&str; 4] = ["....: ", "... ", ". ", ">"];
const POLYMAKE_APPLICATIONS: [&str; 5] = ["topaz", "polytope", "fan", "graph", "common"];

/// The length of the prompt that starts a line, and the system that it tells.
fn prompt(line: &str) -> Option<(usize, Option<Format>)> {
    let rest = line.trim_start();
    let digits = |text| str::trim_start_matches(text, |c: char| c.is_ascii_digit());
    let numbered = rest.strip_prefix('i').filter(|number| digits(number) != *number);
    let application = POLYMAKE_APPLICATIONS.iter().find_map(|name| rest.strip_prefix(name));
    let (rest, format) = if let Some(number) = numbered {
        let rest = digits(number).strip_prefix(" :")?;
        rest.chars()
            .next()
            .is_none_or(char::is_whitespace)
            .then_some((rest, Some(Format::Macaulay2)))?
    } else if let Some(rest) = application {
        // A line that continues has its number: `topaz (2)> `.
        let continued =
            rest.strip_prefix(" (").and_then(|number| digits(number).strip_prefix(")> "));
        (continued.or(rest.strip_prefix(" > "))?, Some(Format::Polymake))
    } else {
        PROMPTS.iter().find_map(|&(mark, format)| {
            Some((if format.is_some() { rest } else { line }.strip_prefix(mark)?, format))
        })?
    };
    Some((line.len() - rest.len(), format))
}

/// The line without the `o2` before a result of Macaulay2, if it has that.
pub(super) fn after_result_name(line: &str) -> Option<&str> {
    let number = line.trim_start().strip_prefix('o')?;
    Some(number.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| *rest != number)
}

/// Whether what stands above the first prompt is a greeting or output, and no part of the input.
fn is_banner(above: &str) -> bool {
    let is_output = |line: &str| {
        after_result_name(line).is_some() || line.contains("]=") || line.starts_with("$ ")
    };
    let is_code =
        |line: Line| !is_output(line.text) && line.text.replace("==", "").contains(['=', '^']);
    let has_words = |line: Line| {
        is_output(line.text) || line.words().any(|word| word.len() > 3 && is_wordy(word))
    };
    let mut lines = content_lines(above, 0);
    !Head::of(above).is_open
        && !above.contains("///")
        && !lines.clone().any(is_code)
        && (lines.clone().any(has_words) || lines.next().is_none())
}

/// How many more brackets a line opens than it closes.
fn opened(line: &str) -> isize {
    let code = line.split('"').step_by(2).flat_map(str::bytes);
    code.map(|byte| isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte))).sum()
}

/// The text with all but what was typed blanked out, so that each byte keeps its place; and the
/// system that the prompts tell. A text without prompts is given back as it is.
pub(super) fn typed_part<'a>(
    text: &'a str,
    from: Option<Format>,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<(Cow<'a, str>, Option<Format>)> {
    let head = start_of(text, 4096);
    let mut prompts = head.split(is_newline).filter_map(prompt);
    let lines = head.split_inclusive(is_newline).take_while(|line| prompt(line).is_none());
    let above = &head[..lines.map(str::len).sum()];
    if above.len() == head.len() || !is_banner(above) {
        return Ok((without_output_types(text), None));
    }
    let (format, mut has_output) = (prompts.find_map(|prompt| prompt.1), false);
    progress.afford(text.len(), 2)?;
    let (mut typed, mut depth, mut width, mut is_incomplete) =
        (String::with_capacity(text.len()), 0, None, false);
    for line in text.split_inclusive(is_newline) {
        progress.check()?;
        let content = line.trim_end_matches(is_newline);
        let margin = content.len() - content.trim_start().len();
        let continuation = CONTINUATIONS.iter().find(|mark| content[margin..].starts_with(**mark));
        // Macaulay2 and Julia indent the further lines of a statement by the width of the prompt.
        let is_indented = matches!(format, Some(Format::Macaulay2 | Format::Oscar))
            && width.is_some_and(|width| margin >= width);
        let goes_on = margin < content.len() && (depth > 0 || is_incomplete || is_indented);
        let blanked = match (prompt(content), continuation) {
            _ if line == "\n" && typed.ends_with('\r') => 0,
            (Some((length, _)), _) => {
                let continues = content.starts_with('>') && format == Some(Format::Gap);
                (depth, width) = (if continues { depth } else { 0 }, Some(length));
                length
            }
            (None, Some(mark)) if width.is_some() => margin + mark.len(),
            _ if width.is_some() && goes_on => 0,
            _ => {
                (width, has_output) =
                    (None, has_output || content_lines(content, 0).next().is_some());
                content.len()
            }
        };
        let code = &content[blanked..];
        if !code.trim().is_empty() {
            (depth, is_incomplete) =
                (depth + opened(code), code.trim_end().ends_with([',', '*', '+', '=']));
        }
        typed.extend(std::iter::repeat_n(' ', blanked));
        typed += &line[blanked..];
    }
    // Without a system that has such a prompt, a `>` is no reason to drop the other lines.
    let has_prompt = |format| matches!(format, Format::Singular | Format::Gap | Format::Cocoa);
    if format.is_none()
        && has_output
        && !has_prompt(from.unwrap_or_else(|| candidates(&mut Head::of(&typed))[0].format))
    {
        return Ok((text.into(), None));
    }
    if content_lines(above, 0).next().is_some() {
        notes.push("the lines above the first prompt were not read");
    }
    Ok((typed.into(), format))
}

/// Blanks the lines such as `o2 : Ideal of R`, with which Macaulay2 follows a result.
fn without_output_types(text: &str) -> Cow<'_, str> {
    let is_type = |line: &str| {
        let kind =
            after_result_name(line).and_then(|rest| rest.strip_prefix(" : ")).unwrap_or_default();
        matches!(kind.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', b'a'..=b'z', ..] | [b'Z', b'Z', ..])
    };
    if text.len() > 1 << 20 || !text.lines().any(is_type) {
        return text.into();
    }
    let kept =
        |line: &str| if is_type(line) { " ".repeat(line.len() - 1) + "\n" } else { line.into() };
    text.split_inclusive('\n').map(kept).collect::<String>().into()
}
