//! The link, the star and the deletion at a face of Δ.

use itertools::Itertools;

use crate::figures::speller::Speller;
use crate::figures::text::{faint, text};
use crate::results::worker::{Outcome, refuse};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::views::Context;
use crate::views::View;

const OPERATIONS: [(&str, char, &str); 3] = [
    ("link", 'l', "the faces that avoid it, and form a face with it"),
    ("star", 's', "the facets that contain it, with their faces"),
    ("deletion", 'd', "the faces that do not contain it"),
];

/// The menu for the selected vertex and, in the list of facets, for the facet under the cursor.
pub fn menu(cx: &Context) -> Outcome<Menu> {
    let (delta, row) = (cx.results.polarization()?, cx.viewpoint.index(View::Facets));
    let has_facet = cx.viewpoint.view() == View::Facets && row < delta.source().size();
    let facet = has_facet.then(|| delta.facet(row));
    let faces =
        cx.selected()?.map(|vertex| vec![vertex]).into_iter().chain(facet).dedup().collect_vec();
    if faces.is_empty() {
        return refuse(
            "Select a vertex first, in pane 2 or 3 or by a click; or a facet in pane 4.",
        );
    }
    let spell = Speller::vertices(delta.vertices()).at_most(8);
    let mut menu = Menu::new("Make the new input", MenuKind::Plain, []);
    for (index, face) in faces.into_iter().enumerate() {
        for (function, key, about) in OPERATIONS {
            let label = text![
                function,
                " of ",
                spell.set(face.iter().copied()),
                faint(format!(": {about}"))
            ];
            let entry = Entry::new(label, Command::AtFace(function, face.clone()));
            menu.entries.push(if index == 0 { entry.on_key(key) } else { entry });
        }
    }
    menu.remarks
        .push(faint("It is written into the text, where you can change the face; E b goes back."));
    Ok(menu)
}
