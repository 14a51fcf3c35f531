//! The colours, as data. They are from the usual 256, or from the basic eight.

use ratatui::style::{Color, Modifier, Style};

/// A set of colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ThemeName {
    /// Light on dark
    #[default]
    Dark,
    /// Dark on light
    Light,
    /// High contrast, for projectors
    #[value(alias = "high-contrast")]
    Contrast,
    /// No colours
    Plain,
}

/// The colours that a terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    None,
    Eight,
    Full,
}

pub struct Theme {
    pub base: Style,
    pub faint: Style,
    pub accent: Style,
    pub key: Style,
    pub good: Style,
    pub bad: Style,
    pub border: Style,
    /// The row under the cursor.
    pub row: Style,
    /// A result that no longer matches the text.
    pub stale: Style,
    /// The inside of a triangle; without colours it is shaded instead.
    pub fill: Option<Color>,
    /// The nearest to Okabe and Ito's colours, which suit any common colour blindness.
    chains: [Style; 7],
}

impl Theme {
    pub fn new(name: ThemeName, palette: Palette) -> Self {
        if palette == Palette::Eight && name != ThemeName::Plain {
            return Self::of_eight_colours();
        }
        let colour = |index| Style::new().fg(Color::Indexed(index));
        let coloured = |[text, paper, faint, accent, good, bad, border, row, fill]: [u8; 9],
                        chains: [u8; 7]| Self {
            base: colour(text).bg(Color::Indexed(paper)),
            faint: colour(faint),
            accent: colour(accent).add_modifier(Modifier::BOLD),
            key: colour(accent).bg(Color::Indexed(row)).add_modifier(Modifier::BOLD),
            good: colour(good),
            bad: colour(bad).add_modifier(Modifier::BOLD),
            border: colour(border),
            row: Style::new().bg(Color::Indexed(row)),
            stale: colour(faint).add_modifier(Modifier::DIM),
            fill: Some(Color::Indexed(fill)),
            chains: chains.map(colour),
        };
        match name {
            ThemeName::Dark => coloured(
                [253, 234, 246, 153, 115, 209, 241, 237, 238],
                [75, 214, 36, 175, 227, 202, 33],
            ),
            ThemeName::Light => coloured(
                [234, 231, 241, 24, 23, 124, 246, 254, 252],
                [25, 130, 29, 126, 94, 160, 55],
            ),
            ThemeName::Contrast => {
                let theme = coloured(
                    [231, 16, 252, 226, 123, 217, 250, 18, 239],
                    [117, 214, 49, 218, 227, 209, 147],
                );
                Self { base: theme.base.add_modifier(Modifier::BOLD), ..theme }
            }
            ThemeName::Plain => {
                let (plain, bold) = (Style::new(), Style::new().add_modifier(Modifier::BOLD));
                Self {
                    base: plain,
                    faint: plain,
                    accent: bold,
                    key: bold.add_modifier(Modifier::UNDERLINED),
                    good: plain,
                    bad: bold,
                    border: plain,
                    row: bold,
                    stale: plain.add_modifier(Modifier::DIM),
                    fill: None,
                    chains: [plain; 7],
                }
            }
        }
    }

    /// On the terminal's own background, whichever that is.
    fn of_eight_colours() -> Self {
        let (plain, colour) = (Self::new(ThemeName::Plain, Palette::None), |c| Style::new().fg(c));
        let [red, green, yellow, blue, magenta, cyan] =
            [Color::Red, Color::Green, Color::Yellow, Color::Blue, Color::Magenta, Color::Cyan];
        Self {
            accent: plain.accent.fg(cyan),
            key: plain.key.fg(cyan),
            good: colour(green),
            bad: plain.bad.fg(red),
            chains: [cyan, yellow, green, magenta, blue, red, Color::Reset].map(colour),
            ..plain
        }
    }

    pub fn chain(&self, index: usize) -> Style {
        self.chains[index % self.chains.len()]
    }
}
