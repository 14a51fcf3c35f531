//! A view, built: what a pane of the screen and a panel of a slide are both drawn from.

use itertools::Itertools;

use super::block::{Block, Page};
use super::context::Context;
use super::panes::View;
use super::scene::Scene;
use crate::figures::Colouring;
use crate::figures::text::{Role, Text, faint, text, words};
use crate::formats::read::parameters;
use crate::results::worker::Missing;

#[derive(Clone)]
pub struct Panel {
    pub view: View,
    pub page: Page,
    pub colouring: Colouring,
    /// Why the view as a whole has nothing to show. It is the last block too.
    pub missing: Option<Missing>,
}

impl Panel {
    pub fn new(cx: &Context, view: View) -> Self {
        let mut page = Page::default();
        let missing = (view.spec().build)(cx, &mut page).err();
        page.blocks.extend(missing.clone().map(Block::Missing));
        Self { view, page, colouring: cx.colouring(), missing }
    }

    /// The definition of what a view shows and, if asked, an example of it from the selection.
    pub fn explanation(cx: &Context, view: View, has_example: bool) -> Self {
        let mut page = Page::default();
        let (spec, of_row) = (view.spec(), (view.spec().of_row)(cx));
        page.add(
            of_row.as_ref().map_or_else(|| words(spec.definition), |own| own.definition.clone()),
        );
        match has_example.then(|| of_row.map_or_else(|| (spec.example)(cx), |own| own.example)) {
            None | Some(Err(Missing::Failed(_))) => {}
            Some(example) => page.add(example.map(|own| text![Role::Accent.on("Here: "), own])),
        }
        Self { view, page, colouring: cx.colouring(), missing: None }
    }

    /// The numbers that the text binds, which tell a pinned result from the present one.
    pub fn setting(cx: &Context) -> Text {
        let input = cx.results.input().ok().filter(|input| input.text.len() <= Scene::SEARCHED);
        let bound = input.map(|input| parameters(&input.text)).unwrap_or_default();
        faint(bound.iter().map(|own| format!("{} = {}", own.name, own.value)).join(", "))
    }
}
