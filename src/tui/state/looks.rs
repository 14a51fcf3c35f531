//! How the screen is drawn, whatever it shows.

use crate::figures::Colouring;
use crate::tui::paint::styler::Styler;
use crate::tui::paint::theme::{Palette, Theme, ThemeName};

#[derive(Clone, Copy)]
pub struct Looks {
    pub theme: ThemeName,
    pub palette: Palette,
    pub ascii: bool,
    /// Whether the status bar tells a newcomer of the tour.
    pub invites_to_tour: bool,
}

impl Looks {
    pub fn styler(self, colouring: Colouring) -> Styler {
        Styler { theme: Theme::new(self.theme, self.palette), ascii: self.ascii, colouring }
    }
}
