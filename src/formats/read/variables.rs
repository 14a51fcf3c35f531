//! Which variables a word stands for.
//!
//! With a declared ring, a word is a name, or else the one way to cut it into names. Without
//! one, each letter with its digits is a variable, unless the text gives a reason to doubt that.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::cursor::shortened;
use super::word::{Word, is_letter};
use super::{Format, Parsed, fault, located, ranges};
use crate::formats::notation::GREEK;
use crate::rows::Rows;
use crate::{Limit, Names, Power};

/// The powers of a monomial in the order typed.
pub(super) type Factors = SmallVec<[Power; 8]>;

/// Short words that are likely to be pasted along with an ideal.
const PROSE: [&str; 8] = ["and", "or", "in", "of", "is", "to", "the", "for"];

/// No longer word is cut into names.
const LONGEST_CUT: usize = 4096;

#[derive(Default)]
pub(super) struct Variables {
    names: Vec<String>,
    index: FxHashMap<String, u32>,
    declared: bool,
    longest: usize,
    /// Whether `x2y` may mean x²y: every declared name is one letter.
    single_letters: bool,
    /// Names to give the result in place of the declared ones.
    pub final_names: Option<Names>,
    pub signs: Signs,
}

/// What an undeclared text shows of its conventions.
#[derive(Default)]
pub(super) struct Signs {
    pub star: bool,
    pub caret: bool,
    /// The first word that was cut although it might be one name.
    cut_word: Option<(Range<usize>, String)>,
    /// The first letter followed by digits, which might be a power.
    numbered: Option<(Range<usize>, String)>,
}

/// Whether a run of letters looks like a word of a language more than like a product.
pub(super) fn is_wordy(letters: &str) -> bool {
    let count = letters.chars().count();
    let pronounceable = letters.contains(['a', 'e', 'i', 'o', 'u']) && !letters.chars().is_sorted();
    !letters.chars().all_unique()
        || count >= 4 && pronounceable
        || count >= 3 && GREEK.iter().any(|greek| greek.1 == letters)
}

/// A word cut before each letter.
pub(super) fn pieces(word: &str) -> impl Iterator<Item = &str> {
    let starts = word.match_indices(is_letter).map(|(at, _)| at).chain([word.len()]);
    starts.tuple_windows().map(|(start, end)| &word[start..end])
}

/// A letter with the digits that follow it directly.
fn as_power(piece: &str) -> Option<(&str, &str)> {
    let (letter, digits) = piece.split_at(piece.chars().next()?.len_utf8());
    digits.bytes().all(|byte| byte.is_ascii_digit()).then_some((letter, digits))
}

impl Variables {
    pub fn declare(&mut self, names: Vec<String>, span: Range<usize>) -> Parsed<()> {
        if self.declared || !self.names.is_empty() {
            return fault(span, "the variables must be declared once, before the generators");
        }
        located(Names::new(&names), span)?;
        self.index = names.iter().cloned().zip(0..).collect();
        self.longest = names.iter().map(String::len).max().unwrap_or(0);
        self.single_letters = names.iter().all(|name| name.chars().count() == 1);
        (self.names, self.declared) = (names, true);
        Ok(())
    }

    pub fn is_declared(&self) -> bool {
        self.declared
    }

    pub fn knows(&self, name: &str) -> bool {
        self.index.contains_key(name)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The variable with exactly this name; a new one if nothing is declared.
    pub fn named(&mut self, name: &str, span: &Range<usize>) -> Parsed<u32> {
        if let Some(&variable) = self.index.get(name) {
            return Ok(variable);
        }
        if self.declared {
            // `x₁` is how a declared `x1` is shown.
            return self
                .index
                .get(&name.replacen('_', "", 1))
                .map_or_else(|| self.undeclared(name, span), |&variable| Ok(variable));
        }
        let (letter, rest) = name.split_at(name.ceil_char_boundary(1));
        let twin = rest
            .strip_prefix('_')
            .map_or_else(|| format!("{letter}_{rest}"), |index| format!("{letter}{index}"));
        if rest.ends_with(|c: char| c.is_ascii_digit()) && self.knows(&twin) {
            return fault(
                span.clone(),
                format!(
                    "`{twin}` and `{name}` could be one variable or two; spell them alike, or declare both"
                ),
            );
        }
        located(Limit::VERTICES.check(self.names.len() + 1), span.clone())?;
        self.index.insert(name.into(), self.names.len() as u32);
        self.names.push(name.into());
        Ok(self.names.len() as u32 - 1)
    }

    fn undeclared<T>(&self, name: &str, span: &Range<usize>) -> Parsed<T> {
        let ring = shortened(&self.names.iter().take(40).join(", "));
        fault(
            span.clone(),
            format!(
                "`{}` is an undeclared variable: the ring has {}",
                shortened(name),
                if ring.is_empty() { "none" } else { &ring }
            ),
        )
    }

    /// Appends the variables of a word.
    pub fn resolve(&mut self, word: &Word, format: Format, factors: &mut Factors) -> Parsed<()> {
        let (text, span) = (&*word.text, &word.span);
        if let Some(&variable) = self.index.get(text) {
            factors.push(Power::new(variable, 1));
            return Ok(());
        }
        if !self.declared && !word.whole && PROSE.contains(&text) {
            return fault(
                span.clone(),
                format!(
                    "`{text}` could be an English word or a product; leave out the words, or write the `*`"
                ),
            );
        }
        let lettered_subscript = text.split('_').skip(1).any(|part| part.starts_with(is_letter));
        if word.whole
            || pieces(text).nth(1).is_none() && !self.single_letters
            || !self.declared && lettered_subscript && format != Format::Latex
        {
            self.note_numbered(text, span);
            factors.push(Power::new(self.named(text, span)?, 1));
        } else if !self.declared {
            self.cut_undeclared(text, span, format, factors)?;
        } else if self.single_letters && matches!(format, Format::Text | Format::Singular) {
            self.short_monomial(text, span, factors)?;
        } else {
            self.cut_declared(text, span, factors)?;
        }
        Ok(())
    }

    /// `x2y` as x²y.
    pub fn short_monomial(
        &mut self,
        text: &str,
        span: &Range<usize>,
        factors: &mut Factors,
    ) -> Parsed<()> {
        for piece in pieces(text) {
            let Some((letter, digits)) = as_power(piece) else {
                return self.undeclared(piece, span);
            };
            let exponent = if digits.is_empty() {
                Ok(1)
            } else {
                digits.parse().map_err(|_| crate::Error::Limit(Limit::EXPONENT))
            };
            factors.push(Power::new(self.named(letter, span)?, located(exponent, span.clone())?));
        }
        Ok(())
    }

    fn cut_declared(
        &mut self,
        text: &str,
        span: &Range<usize>,
        factors: &mut Factors,
    ) -> Parsed<()> {
        if text.len() > LONGEST_CUT {
            return self.undeclared(text, span);
        }
        let starts =
            text.match_indices(is_letter).map(|(at, _)| at).chain([text.len()]).collect_vec();
        // For each start, the number of ways to cut the rest, up to 2, and the first name of one.
        let mut ways = vec![(0_u8, 0, 0); starts.len()];
        ways[starts.len() - 1].0 = 1;
        for from in (0..starts.len() - 1).rev() {
            for to in (from + 1..starts.len())
                .take_while(|&to| starts[to] - starts[from] <= self.longest + 1)
            {
                let name = &text[starts[from]..starts[to]];
                let variable = self.index.get(name).or_else(|| {
                    self.index.get(&name.replacen('_', "", 1)).filter(|_| to == from + 1)
                });
                if let (Some(&variable), 1..) = (variable, ways[to].0) {
                    ways[from] = ((ways[from].0 + ways[to].0).min(2), variable, to);
                }
            }
        }
        match ways[0].0 {
            0 => self.undeclared(text, span),
            1 => {
                let steps = std::iter::successors(Some(ways[0]), |step| {
                    Some(ways[step.2]).filter(|_| step.2 + 1 < starts.len())
                });
                factors.extend(steps.map(|step| Power::new(step.1, 1)));
                Ok(())
            }
            _ => fault(
                span.clone(),
                format!(
                    "`{}` can be cut into the declared variables in more than one way; put `*` \
                        between them",
                    shortened(text)
                ),
            ),
        }
    }

    fn cut_undeclared(
        &mut self,
        text: &str,
        span: &Range<usize>,
        format: Format,
        factors: &mut Factors,
    ) -> Parsed<()> {
        // In LaTeX a word ends with its subscript, which may be a letter.
        let (letters, subscript) = text.split_at(if format == Format::Latex {
            text.find('_').unwrap_or(text.len())
        } else {
            text.len()
        });
        let mut parts = pieces(letters).map(str::to_owned).collect_vec();
        parts.last_mut().into_iter().for_each(|last| last.push_str(subscript));
        let plainly_indexed = parts.iter().all(|part| part.contains(|c: char| c.is_ascii_digit()))
            && parts.iter().map(|part| part.chars().next()).all_equal();
        if parts.len() > 1 && !plainly_indexed && format != Format::Latex {
            if text.chars().all(is_letter) && is_wordy(text) {
                return two_readings_of_word(span.clone(), text);
            }
            self.signs.cut_word.get_or_insert_with(|| (span.clone(), text.into()));
        }
        for part in &parts {
            self.note_numbered(part, span);
            factors.push(Power::new(self.named(part, span)?, 1));
        }
        Ok(())
    }

    fn note_numbered(&mut self, name: &str, span: &Range<usize>) {
        if self.signs.numbered.is_none()
            && !self.declared
            && as_power(name).is_some_and(|power| !power.1.is_empty())
        {
            self.signs.numbered = Some((span.clone(), name.into()));
        }
    }

    /// Refuses an undeclared text whose words could mean something else.
    fn check_readings(&self, format: Format) -> Parsed<()> {
        if let Some((span, word)) = &self.signs.cut_word
            && (self.signs.star || !matches!(format, Format::Text | Format::Latex))
        {
            return two_readings_of_word(span.clone(), word);
        }
        let Some((span, name)) = &self.signs.numbered else { return Ok(()) };
        let numbered = self
            .names
            .iter()
            .filter_map(|name| as_power(name))
            .filter(|power| !power.1.is_empty())
            .collect_vec();
        let letters: FxHashSet<&str> = numbered.iter().map(|power| power.0).collect();
        // Nobody writes an exponent 0 or 1, or gives an ideal by several powers of one letter.
        let are_indices = numbered.iter().any(|power| matches!(power.1, "0" | "1"))
            || self.names.len() > 1 && letters.len() == 1 && numbered.len() == self.names.len();
        let spelled_out = (self.signs.caret || self.signs.star || format != Format::Text)
            && !letters.iter().any(|letter| self.knows(letter));
        if are_indices || spelled_out {
            return Ok(());
        }
        let (letter, digits) = as_power(name).unwrap_or_default();
        fault(
            span.clone(),
            format!(
                "`{name}` could be a variable or the power {letter}^{digits}; write \
                    `{letter}_{digits}` or `{letter}^{digits}`, or start with a line such as `vars \
                    {letter} …`"
            ),
        )
    }

    /// The ring, and the generators in it. Undeclared variables are in order of first use, with
    /// those of one stem together by index.
    pub fn finish(
        mut self,
        mut generators: Rows<Power>,
        format: Format,
    ) -> Parsed<(Names, Rows<Power>)> {
        if self.declared {
            return Ok((
                self.final_names.unwrap_or_else(|| Names::distinct(self.names)),
                generators,
            ));
        }
        self.check_readings(format)?;
        let mut stems = FxHashMap::default();
        let key = |name: &String| {
            let ((stem, indices), next) = (ranges::indexed(name), stems.len());
            (*stems.entry(stem).or_insert(next), indices)
        };
        let keys = self.names.iter().map(key).collect_vec();
        let order = (0..keys.len()).sorted_by_key(|&old| &keys[old]).collect_vec();
        let mut position = vec![0; order.len()];
        (0..).zip(&order).for_each(|(new, &old)| position[old] = new);
        generators
            .items_mut()
            .iter_mut()
            .for_each(|power| power.variable = position[power.variable as usize]);
        (0..generators.len()).for_each(|row| generators.row_mut(row).sort_unstable());
        Ok((
            Names::distinct(order.into_iter().map(|old| std::mem::take(&mut self.names[old]))),
            generators,
        ))
    }
}

fn two_readings_of_word<T>(span: Range<usize>, word: &str) -> Parsed<T> {
    let (product, word) = (shortened(&pieces(word).take(40).join("*")), shortened(word));
    fault(
        span,
        format!(
            "`{word}` could be one variable or the product {product}; write the `*`, or declare \
                the variables on a first line such as `vars {word} …`"
        ),
    )
}
