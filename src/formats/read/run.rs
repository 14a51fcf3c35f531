//! A long list of monomials, stored without a tree for each and read mostly without tokens.
//!
//! A large file spells all its generators alike. So the spelling of those that the parser has
//! read is remembered, and further ones that are made of the same pieces are read from the bytes.
//! Whatever is new goes to the parser, which therefore remains the only judge of the grammar.

use smallvec::SmallVec;

use super::prelude::*;
use super::text::is_keyword;
use super::tree::MonomialRun;

/// So many bases are remembered. Past that they are words such as `x1x5x9`, which never recur.
const BASES: usize = 1 << 16;
/// So many ways to part factors or entries are remembered, if each is at most so long.
const GAPS: usize = 6;
const GAP_BYTES: usize = 24;

pub(super) struct Run<'a> {
    text: &'a str,
    pub monomials: Box<MonomialRun<'a>>,
    pub span: Span,
    /// The position of each base, by its text.
    bases: FxHashMap<&'a [u8], u32>,
    /// What has stood between two factors, between two entries, and around an exponent.
    joints: Vec<&'a [u8]>,
    separators: Vec<&'a [u8]>,
    exponent_marks: Vec<(&'a [u8], &'a [u8])>,
}

fn is_base(expr: &Expr) -> bool {
    let are_numbers = |items: &[Expr]| items.iter().all(|i| matches!(i.node, Node::Number(_)));
    match &expr.node {
        Node::Word(_) | Node::Quoted(_) | Node::Typeset { .. } => true,
        Node::Call(_, indices) => are_numbers(indices),
        Node::Subscript(base, indices) | Node::Index(base, indices) => {
            is_base(base) && are_numbers(indices)
        }
        _ => false,
    }
}

/// A factor such as `x` or `x_1^2`.
struct Factor<'e, 'a> {
    base: &'e Expr<'a>,
    /// The exponent, and where it is written.
    exponent: Option<(u32, Span)>,
    end: usize,
}

impl<'e, 'a> Factor<'e, 'a> {
    fn of(expr: &'e Expr<'a>) -> Option<Self> {
        let (base, exponent) = match &expr.node {
            Node::Power(parts) => {
                let Node::Number(exponent) = parts[1].node else { return None };
                (&parts[0], Some((exponent.try_into().ok()?, parts[1].span)))
            }
            _ => (expr, None),
        };
        is_base(base).then_some(Self { base, exponent, end: expr.span.end })
    }
}

fn remember<T: PartialEq>(known: &mut Vec<T>, new: T, length: usize) {
    if length <= GAP_BYTES && known.len() < GAPS && !known.contains(&new) {
        known.push(new);
    }
}

/// `bytes.starts_with(start)`, without a call for the few bytes that `start` has.
#[inline]
fn starts_with(bytes: &[u8], start: &[u8]) -> bool {
    start.len() <= bytes.len() && start.iter().zip(bytes).all(|(a, b)| a == b)
}

impl<'a> Run<'a> {
    /// An empty run that starts at `at`.
    pub fn new(text: &'a str, at: usize) -> Self {
        let (joints, separators, exponent_marks) = Default::default();
        Self {
            text,
            monomials: Box::default(),
            span: Span::new(at, at),
            bases: FxHashMap::default(),
            joints,
            separators,
            exponent_marks,
        }
    }

    /// Adds an entry that the parser has read, if it is a product of powers.
    pub fn add(&mut self, entry: &Expr<'a>) -> Option<()> {
        let factors: SmallVec<[Factor; 16]> = match &entry.node {
            Node::Chain(links) => {
                links
                    .iter()
                    .all(|link| matches!(link.operator, Operator::Times | Operator::Adjacent))
                    .then_some(())?;
                let factors =
                    links.iter().map(|link| Factor::of(&link.operand)).collect::<Option<_>>()?;
                self.monomials.has_star |=
                    links.iter().any(|link| link.operator == Operator::Times);
                factors
            }
            _ => [Factor::of(entry)?].into_iter().collect(),
        };
        let bytes = self.text.as_bytes();
        let gap = |range: Span| bytes.get(range.start..range.end).unwrap_or_default();
        if let separator @ [_, ..] = gap(Span::new(self.span.end, entry.span.start)) {
            remember(&mut self.separators, separator, separator.len());
        }
        let mut row = SmallVec::<[Power; 16]>::new();
        for (index, Factor { base, exponent, end }) in factors.iter().enumerate() {
            if let Some(next) = factors.get(index + 1) {
                let joint = gap(Span::new(*end, next.base.span.start));
                remember(&mut self.joints, joint, joint.len());
            }
            if let Some((_, digits)) = exponent {
                let marks =
                    (gap(Span::new(base.span.end, digits.start)), gap(Span::new(digits.end, *end)));
                if marks.0.is_empty() || bytes[digits.start].is_ascii_digit() {
                    remember(&mut self.exponent_marks, marks, marks.0.len() + marks.1.len());
                }
                self.monomials.has_exponent = true;
            }
            let known = self.bases.get(self.text[base.span].as_bytes()).copied();
            row.push(Power::new(
                known.unwrap_or_else(|| self.new_base((*base).clone())),
                exponent.map_or(1, |e| e.0),
            ));
        }
        self.monomials.rows.push(row);
        self.span.end = entry.span.end;
        Some(())
    }

    fn new_base(&mut self, base: Expr<'a>) -> u32 {
        let position = self.monomials.bases.len();
        if position < BASES {
            self.bases.insert(self.text[base.span].as_bytes(), position as u32);
        }
        self.monomials.bases.push(base);
        position as u32
    }

    /// Adds the entry at `at`, if it has a known spelling and another follows it, and gives the
    /// start of that one. `row` is space to work in.
    #[inline]
    pub fn read(&mut self, mut at: usize, row: &mut Vec<Power>) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let before_letter = |gaps: &[&[u8]], at: usize| {
            let fits = |gap: &&&[u8]| {
                starts_with(&bytes[at..], gap)
                    && bytes.get(at + gap.len()).is_some_and(u8::is_ascii_alphabetic)
            };
            gaps.iter().find(fits).map(|gap| at + gap.len())
        };
        row.clear();
        loop {
            let span = Span::new(at, base_end(bytes, at)?);
            let (exponent, end) = self.exponent(span.end).unwrap_or((1, span.end));
            let next_entry = before_letter(&self.separators, end);
            let next = next_entry.or_else(|| before_letter(&self.joints, end))?;
            let base = match self.bases.get(&bytes[span.start..span.end]) {
                Some(&base) => base,
                None => self.new_word(span, row.is_empty() && next_entry.is_some())?,
            };
            row.push(Power::new(base, exponent));
            if next_entry.is_some() {
                self.monomials.rows.push(row.iter().copied());
                self.span.end = end;
                return next_entry;
            }
            at = next;
        }
    }

    /// Adds a base that is a word in every dialect: letters and digits that are a whole entry.
    fn new_word(&mut self, span: Span, is_entry: bool) -> Option<u32> {
        let word = &self.text[span];
        let is_plain = word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
        (is_entry && is_plain && !is_keyword(word))
            .then(|| self.new_base(Expr::new(Node::Word(word.into()), span)))
    }

    /// The exponent at `at`, and its end.
    #[inline]
    fn exponent(&self, at: usize) -> Option<(u32, usize)> {
        let bytes = self.text.as_bytes();
        self.exponent_marks.iter().find_map(|(before, after)| {
            starts_with(&bytes[at..], before).then_some(())?;
            let (start, mut value) = (at + before.len(), 0_u32);
            let mut end = start;
            for c in self.text.get(start..)?.chars() {
                // Only raised digits need no mark before them.
                let digit = if before.is_empty() {
                    SUPERSCRIPTS.iter().position(|&own| own == c).map(|d| d as u32)
                } else {
                    c.to_digit(10)
                };
                let Some(digit) = digit else { break };
                (value, end) = (value.checked_mul(10)?.checked_add(digit)?, end + c.len_utf8());
            }
            (end > start && starts_with(&bytes[end..], after)).then_some((value, end + after.len()))
        })
    }
}

/// The end of a name such as `x1`, `x_{1,2}`, `x(1)(2)` or `x₁` that starts at `at`.
#[inline]
fn base_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
    while byte(at).is_ascii_alphanumeric() || byte(at) == b'_' {
        at += 1;
    }
    while matches!(byte(at), b'(' | b'[' | b'{') {
        at += 1;
        while byte(at).is_ascii_digit() || byte(at) == b',' {
            at += 1;
        }
        matches!(byte(at), b')' | b']' | b'}').then_some(())?;
        at += 1;
    }
    while let [0xe2, 0x82, 0x80..=0x89, ..] = bytes[at..] {
        at += 3;
    }
    Some(at)
}
