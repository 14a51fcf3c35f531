//! The facets of the Alexander dual Δ^∨.

use crate::figures::text::{Role, remark};
use crate::formats::notation::counted;
use crate::results::worker::{Missing, Outcome};
use crate::results::{DualMethod, Ideal, Query};
use crate::views::common::{self, NO_NON_FACES, equation};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Context, List, Page, View};

pub const VIEW: Spec = Spec {
    name: "Dual",
    title: "Alexander dual",
    terms: &["Stanley–Reisner complex of P", "facets of the dual"],
    build,
    definition: "A set is a face of $Δ^∨$ if its complement is not a face of $Δ$. So the facets of \
        $Δ^∨$ are the complements of the minimal non-faces of $Δ$. It is the Stanley–Reisner complex \
        of $P$, and is found from the smaller dual $J^∨$.",
    example: |cx| common::non_face_example(cx, &cx.viewpoint.row(View::DualFacets)),
    ..PLAIN
};

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::DualFacets, Query::Dual(Ideal::Depolarized)];
    if let (Ok(_), Err(Missing::Failed(_))) = (cx.results.object(), cx.results.polarization()) {
        // An ideal is a depolarization of its own polarization, so the count needs no vertices.
        let unnamed = cx.results.varied(|choices| choices.method = DualMethod::default());
        let heading =
            |count| Role::Strong.words(format!("Alexander dual: {}", counted(count, "facet")));
        page.add(unnamed.rows(Query::NonFaces).map(heading));
        page.add(remark("It has too many vertices to be listed. The dual of $I$ itself is in pane 1, under Components."));
        return Ok(());
    }
    let (rows, count) = (common::non_face_rows(cx, true)?, cx.results.rows(Query::NonFaces));
    let list = List::new(cx, View::DualFacets, rows, count).or_else(NO_NON_FACES);
    page.count("Alexander dual: ", &list, "facet");
    if cx.viewpoint.shows_chains() {
        let ideal = page.cell(common::dual_of_j(cx));
        page.add(equation("J^∨", ideal));
    }
    page.add(list.headed(["facets of $Δ^∨$"]));
    Ok(())
}
