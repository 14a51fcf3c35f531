//! Which variables a word stands for.
//!
//! With a declared ring, a word is a name, or else the one way to cut it into names. Without
//! one, each letter with its digits is a variable, unless the text gives a reason to doubt that.

use smallvec::SmallVec;

use super::prelude::*;
use crate::formats::notation::GREEK;
use crate::formats::read::word::{PROSE, is_wordy};

/// No longer word is cut into names.
const LONGEST_CUT: usize = 4096;

/// A text with more doubtful words than this is made of them, and so they are monomials.
const DOUBTED_WORDS: usize = 100;

#[derive(Default)]
pub(super) struct Variables {
    names: Vec<String>,
    index: FxHashMap<String, u32>,
    declared: bool,
    longest: usize,
    /// Whether `x2y` may mean x²y: every declared name is one letter.
    single_letters: bool,
    /// The declared variable that each ASCII letter is, which saves hashing in `x2y`.
    letters: Vec<Option<u32>>,
    pub signs: Signs,
}

/// What an undeclared text shows of its conventions.
#[derive(Default)]
pub(super) struct Signs {
    /// Whether a `*` stands between two variables.
    pub star: bool,
    pub caret: bool,
    /// Whether a function has made variables such as `x1`, which settles what `x2` is.
    pub numbered_variables: bool,
    /// The first word that was cut although it might be one name.
    cut_word: Option<(Span, String)>,
    /// The first few words that were cut although they might be words of a language.
    wordy: Vec<(Span, String)>,
    /// How often each variable has been met.
    uses: Vec<u32>,
    /// The first letter followed by digits, which might be a power.
    numbered: Option<(Span, String)>,
}

/// Whether a word is made of neighbours in the alphabet, as the variables of a ring are.
fn has_neighbouring_letters(word: &str) -> bool {
    let ends = word.chars().map(u32::from).minmax().into_option();
    ends.is_some_and(|(first, last)| (last - first) as usize <= word.chars().count())
}

/// The first few variables, for a message.
pub(super) fn in_short(names: &[String]) -> String {
    shortened(&names.iter().take(40).join(", "))
}

/// A letter with the digits that follow it directly.
fn as_power(piece: &str) -> Option<(&str, &str)> {
    let (letter, digits) = piece.split_at(piece.chars().next()?.len_utf8());
    digits.bytes().all(|byte| byte.is_ascii_digit()).then_some((letter, digits))
}

impl Variables {
    pub fn declared(names: &Names) -> Self {
        let mut letters = vec![None; 128];
        for (variable, name) in (0..).zip(names.iter()).filter(|(_, name)| name.len() == 1) {
            letters[usize::from(name.as_bytes()[0])] = Some(variable);
        }
        Self {
            letters,
            index: names.iter().cloned().zip(0..).collect(),
            longest: names.iter().map(String::len).max().unwrap_or(0),
            single_letters: names.iter().all(|name| name.chars().count() == 1),
            names: names.to_vec(),
            declared: true,
            signs: Signs::default(),
        }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.index.contains_key(name)
    }

    pub fn exactly(&self, name: &str) -> Option<u32> {
        self.index.get(name).copied()
    }

    /// The variable with this name, where `x_1` is also how a variable `x1` is shown. The vertex 1
    /// is the variable `1` of a Stanley–Reisner ideal and `x1` of an edge ideal, so those match too.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.exactly(name).or_else(|| {
            let joined = name.replacen('_', "", 1);
            self.exactly(&joined).or_else(|| match joined.strip_prefix('x') {
                Some(vertex) if is_numeral(vertex) => self.exactly(vertex),
                _ if is_numeral(name) => self.exactly(&format!("x{name}")),
                _ => None,
            })
        })
    }

    pub fn forget_from(&mut self, count: usize) {
        self.names.drain(count..).for_each(|name| _ = self.index.remove(&name));
    }

    /// Forgets the variables from `count` on, which a statement that was then skipped has added.
    pub fn truncate(&mut self, count: usize, statement: Span) {
        self.forget_from(count);
        let is_recent = |doubt: &mut (Span, String)| doubt.0.start >= statement.start;
        self.signs.cut_word.take_if(is_recent);
        self.signs.numbered.take_if(is_recent);
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The variable with exactly this name; a new one if nothing is declared.
    pub fn named(&mut self, name: &str, span: Span) -> Parsed<u32> {
        if let Some(&variable) = self.index.get(name) {
            return Ok(variable);
        }
        if self.declared {
            return self.find(name).map_or_else(|| self.undeclared(name, span), Ok);
        }
        let (letter, rest) = name.split_at(name.ceil_char_boundary(1));
        let twin = rest
            .strip_prefix('_')
            .map_or_else(|| format!("{letter}_{rest}"), |index| format!("{letter}{index}"));
        if rest.ends_with(|c: char| c.is_ascii_digit()) && self.knows(&twin) {
            return fault(span, Cause::TwoSpellings(twin, name.into()));
        }
        located(Limit::VERTICES.check(self.names.len() + 1), span)?;
        self.index.insert(name.into(), self.names.len() as u32);
        self.names.push(name.into());
        Ok(self.names.len() as u32 - 1)
    }

    fn undeclared<T>(&self, name: &str, span: Span) -> Parsed<T> {
        let ring = in_short(&self.names);
        let ring = if ring.is_empty() { "none".into() } else { ring };
        fault(span, Cause::Undeclared(shortened(name), ring))
    }

    /// Appends the variables of a word. One that `is_whole` is never cut.
    pub fn resolve(
        &mut self,
        text: &str,
        is_whole: bool,
        span: Span,
        dialect: Dialect,
        factors: &mut Factors,
    ) -> Parsed<()> {
        if let Some(&variable) = self.index.get(text) {
            factors.push(Power::new(variable, 1));
            return Ok(());
        }
        if !self.declared && !is_whole && PROSE.contains(&text) {
            return fault(span, Cause::EnglishWord(text.into()));
        }
        let lettered_subscript = || text.split('_').skip(1).any(|part| part.starts_with(is_letter));
        if is_whole
            || !self.single_letters && pieces(text).nth(1).is_none()
            || !self.declared && lettered_subscript() && !dialect.has(Feature::Typeset)
        {
            self.note_numbered(text, span);
            factors.push(Power::new(self.named(text, span)?, 1));
        } else if !self.declared {
            self.cut_undeclared(text, span, dialect, factors)?;
        } else if self.single_letters
            && dialect.has(Feature::ShortMonomials)
            && !dialect.has(Feature::BesideScript)
        {
            self.short_monomial(text, span, factors)?;
        } else {
            self.cut_declared(text, span, factors)?;
        }
        Ok(())
    }

    /// `x2y` as x²y.
    pub fn short_monomial(&mut self, text: &str, span: Span, factors: &mut Factors) -> Parsed<()> {
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (letter, after) = rest.split_at(first.len_utf8());
            let (digits, after) =
                after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
            if !is_letter(first) || !after.is_empty() && !after.starts_with(is_letter) {
                return self.undeclared(pieces(rest).next().unwrap_or(rest), span);
            }
            rest = after;
            let exponent = if digits.is_empty() { Ok(1) } else { digits.parse() };
            let exponent = exponent.map_err(|_| Error::Limit(Limit::EXPONENT));
            let known = self.letters.get(first as usize).copied().flatten();
            let variable = known.map_or_else(|| self.named(letter, span), Ok)?;
            factors.push(Power::new(variable, located(exponent, span)?));
        }
        Ok(())
    }

    fn cut_declared(&mut self, text: &str, span: Span, factors: &mut Factors) -> Parsed<()> {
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
            _ => fault(span, Cause::SeveralCuts(shortened(text))),
        }
    }

    fn cut_undeclared(
        &mut self,
        text: &str,
        span: Span,
        dialect: Dialect,
        factors: &mut Factors,
    ) -> Parsed<()> {
        // In LaTeX a word ends with its subscript, which may be a letter.
        let end = text.find('_').filter(|_| dialect.has(Feature::Typeset)).unwrap_or(text.len());
        let mut parts: SmallVec<[&str; 16]> = pieces(&text[..end]).collect();
        if let Some(last) = parts.last_mut() {
            *last = &text[end - last.len()..];
        }
        let plainly_indexed = parts.iter().all(|part| part.contains(|c: char| c.is_ascii_digit()))
            && parts.iter().map(|part| part.chars().next()).all_equal();
        if parts.len() > 1 && !plainly_indexed && !dialect.has(Feature::Typeset) {
            if text.chars().all(is_letter) && is_wordy(text) {
                if !text.chars().all_unique() || GREEK.iter().any(|greek| greek.1 == text) {
                    return two_readings_of_word(span, text);
                }
                if !has_neighbouring_letters(text) && self.signs.wordy.len() < DOUBTED_WORDS {
                    self.signs.wordy.push((span, text.into()));
                }
            }
            self.signs.cut_word.get_or_insert_with(|| (span, text.into()));
        }
        for part in &parts {
            self.note_numbered(part, span);
            factors.push(Power::new(self.named(part, span)?, 1));
        }
        Ok(())
    }

    /// Counts the variables of a word as met.
    pub fn count_uses(&mut self, factors: &[Power]) {
        self.signs.uses.resize(self.names.len(), 0);
        for power in factors {
            self.signs.uses[power.variable as usize] += 1;
        }
    }

    fn note_numbered(&mut self, name: &str, span: Span) {
        if self.signs.numbered.is_none()
            && !self.declared
            && as_power(name).is_some_and(|power| !power.1.is_empty())
        {
            self.signs.numbered = Some((span, name.into()));
        }
    }

    /// Refuses an undeclared text whose words could mean something else.
    pub fn check_readings(&self, dialect: Dialect) -> Parsed<()> {
        // A word is a product if most of its letters are variables of other words too.
        for (span, word) in &self.signs.wordy {
            let uses =
                pieces(word).filter_map(|name| self.signs.uses.get(self.exactly(name)? as usize));
            if 2 * uses.filter(|&&uses| uses > 1).count() <= word.chars().count() {
                return two_readings_of_word(*span, word);
            }
        }
        if let Some((span, word)) = &self.signs.cut_word
            && (self.signs.star || dialect.is_script())
        {
            return two_readings_of_word(*span, word);
        }
        let Some((span, name)) = &self.signs.numbered else { return Ok(()) };
        let powers = self.names.iter().filter_map(|name| as_power(name));
        let numbered = powers.filter(|power| !power.1.is_empty()).collect_vec();
        let letters: FxHashSet<&str> = numbered.iter().map(|power| power.0).collect();
        // Nobody writes an exponent 0 or 1, or gives an ideal by several powers of one letter.
        let are_indices = self.signs.numbered_variables
            || numbered.iter().any(|power| matches!(power.1, "0" | "1"))
            || self.names.len() > 1 && letters.len() == 1 && numbered.len() == self.names.len();
        let spelled_out =
            (self.signs.caret || self.signs.star || !dialect.has(Feature::ShortMonomials))
                && !letters.iter().any(|letter| self.knows(letter));
        if are_indices || spelled_out {
            return Ok(());
        }
        let (letter, digits) = as_power(name).unwrap_or_default();
        fault(*span, Cause::VariableOrPower(letter.into(), digits.into()))
    }

    /// The variables in the order of the ring. Undeclared ones are in order of first use, with
    /// those of one stem together by index.
    pub fn order(&self) -> Vec<u32> {
        let mut stems = FxHashMap::default();
        let key = |name: &String| {
            let ((stem, indices), next) = (ranges::indexed(name), stems.len());
            (*stems.entry(stem).or_insert(next), indices)
        };
        let keys = self.names.iter().map(key).collect_vec();
        (0..keys.len() as u32).sorted_by_key(|&old| &keys[old as usize]).collect()
    }
}

fn two_readings_of_word<T>(span: Span, word: &str) -> Parsed<T> {
    let unknown =
        if word.len() > 3 && is_wordy(word) { " is no function or defined name, and" } else { "" };
    let (product, word) = (shortened(&pieces(word).take(40).join("*")), shortened(word));
    fault(span, Cause::VariableOrProduct(word, unknown, product))
}
