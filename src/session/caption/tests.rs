use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::symbols::{self, DOUBLE_STRUCK, LOWERED, RAISED};
use super::{Line, Span, escape, escape_dashes, lines, parse, plain, problems};
use crate::formats::notation::to_ascii;

#[test]
fn formulas_are_set_in_unicode() {
    for (typed, shown) in [
        (r"$\langle x_1^2, yz^{10} \rangle$", "⟨x₁², yz¹⁰⟩"),
        (r"$\N\subset\Z\subset\Q\subset\R$", "ℕ ⊂ ℤ ⊂ ℚ ⊂ ℝ"),
        (r"$\tilde H_{i-1}(K;\mathbb{Z})=\ZZ^2\oplus\mathbb Z/2$", "H̃ᵢ₋₁(K;ℤ) = ℤ² ⊕ ℤ/2"),
        (r"$\Delta^\vee$, $J^{\vee}$", "Δ^∨, J^∨"),
        (r"$u\prec v\subset\{1,2\}$", "u ≺ v ⊂ {1,2}"),
        (r"$\beta_{i,\mu}=-1-n$", "β_(i,μ) = −1 − n"),
        (r"$\frac{n+1}{2}\le\binom nk$", "(n + 1)/2 ≤ C(n, k)"),
        (r"$\dim K$ and $\lcm(a, b)$", "dim K and lcm(a, b)"),
        (r"$n'\text{ of 50\% }x$", "n′ of 50% x"),
        ("$x₁² ≺ Δ$", "x₁² ≺ Δ"),
        (r"\(I\xrightarrow{\text{pol}}P\xleftarrow[g]{f}J\)", "I —pol→ P ←f, g— J"),
        (
            r"Cohen--Macaulay---or not, \-- `--notes` $1--1$",
            "Cohen–Macaulay—or not, -- --notes 1 − −1",
        ),
    ] {
        assert_eq!((plain(typed), problems(typed)), (shown.into(), Vec::new()), "{typed}");
    }
}

#[test]
fn keys_and_terms_are_spans_of_their_own() {
    let words = |text: &str| Span::Words(text.into());
    assert_eq!(
        parse("Press `*` for a *free face*."),
        [
            words("Press "),
            Span::Key("*".into()),
            words(" for a "),
            Span::Strong("free face".into()),
            words(".")
        ]
    );
    assert!(matches!(&parse("*the dual $J$*")[..], [Span::Strong(_), Span::Math(_)]));
    for product in ["x*y*z", "2 * 3 * 4", "a*b"] {
        assert_eq!(parse(product), [words(product)]);
    }
}

#[test]
fn emphasis_may_hold_a_formula_with_braces() {
    let spans = parse(r"not \emph{every $x_{1}$} one");
    assert!(matches!(
        &spans[..],
        [Span::Words(_), Span::Emphasis(_), Span::Math(_), Span::Words(_)]
    ));
    assert!(!plain(&format!("{}x{}", r"\emph{".repeat(5000), "}".repeat(5000))).is_empty());
}

#[test]
fn lists_and_displays_are_lines_of_their_own() {
    let outline = |text: &str| {
        let words = |spans: &[Span]| spans.iter().map(Span::unicode).collect::<String>();
        let line = |line: Line| match line {
            Line::Text(spans) => words(&spans).trim().into(),
            Line::Item(mark, spans) => format!("({mark}) {}", words(&spans)),
            Line::Display(formula) => format!("[{}]", Span::Math(formula).unicode()),
            Line::Blank => "¶".into(),
        };
        itertools::join(lines(text).into_iter().map(line), " / ")
    };
    assert_eq!(
        outline("So $$a=b$$ holds.\n\n\nAnd\n$$\nc\n$$\nso.\n"),
        "So / [a = b] / holds. / ¶ / And / [c] / so."
    );
    assert_eq!(
        outline("Ask:\n- one\n2. $x$ two\n-3 is none"),
        "Ask: / (•) one / (2.) x two / -3 is none"
    );
    let typed = "Ask\n\\begin{enumerate}\n  \\item one\n  \\item two\n\\end{enumerate}\nEnd";
    assert_eq!(outline(typed), "Ask / (1.) one / (2.) two / End");
}

#[test]
fn only_the_dashes_among_words_are_escaped() {
    assert_eq!(escape_dashes(r"a --- b `--x` $1--1$ \$ --"), r"a \-\-- b `--x` $1--1$ \$ \--");
}

#[test]
fn what_is_not_understood_is_shown_and_reported() {
    for (typed, shown, cause) in [
        (r"$\foo{a}{b}+1$", r"\foo{a}{b} + 1", r"\foo is not"),
        (r"$\foo x$", r"\foo x", r"\foo is not"),
        ("It costs $5.", "It costs $5.", "a $ is not closed"),
        ("Press `q", "Press `q", "a ` is not closed"),
        ("$x^{2$", "x²", "a { in a formula"),
        ("$x}$", "x}", "a } in a formula"),
        ("$x_$", "x", "_ lacks its argument"),
    ] {
        assert_eq!(plain(typed), shown);
        assert!(matches!(&problems(typed)[..], [only] if only.starts_with(cause)), "{typed}");
    }
    for opening in ["{", "x^{", r"\bar"] {
        let nested = format!("${}$", opening.repeat(100_000));
        assert!(problems(&nested).iter().any(|problem| problem.contains("too deeply")));
    }
}

#[test]
fn an_escaped_text_is_shown_as_it_is() {
    let pieces = ["$", "`", "*", "\\", "{", "}", "^", "_", " ", "\n", "x", "é", r"\text", r"\frac"];
    let pieces = [&pieces[..], &["-", "$$", r"\emph{", r"\item", r"\[", r"\xrightarrow["]].concat();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let length = random.random_range(0..12);
        let text: String = (0..length).map(|_| *pieces.choose(&mut random).unwrap()).collect();
        assert_eq!((plain(&escape(&text)), problems(&escape(&text))), (text.clone(), Vec::new()));
        assert_eq!(plain(&text).matches('é').count(), text.matches('é').count(), "{text}");
    }
}

#[test]
fn every_symbol_has_an_ascii_form() {
    let symbols = symbols::all().map(|symbol| symbol.0).chain(DOUBLE_STRUCK.map(|letter| letter.0));
    let styled = plain(r"$\tilde a \bar a \hat a \sqrt a - a'$");
    let all = symbols.chain([RAISED[1], LOWERED[1], &styled].into_iter().flat_map(str::chars));
    let lacking: String = all.filter(|c| !to_ascii(&c.to_string()).is_ascii()).collect();
    assert_eq!(lacking, "");
}
