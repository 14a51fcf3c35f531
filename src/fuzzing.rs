//! The parsers that are not public, for the targets in `.ci/fuzz/`. Only `cargo fuzz` builds this.

use crate::results::choices::{partition, point};
use crate::session::Session;
use crate::{Polarization, Progress, SupportPoset, formats};

/// Reads a session, and checks that saving it loses nothing.
pub fn session(text: &str) {
    Session::is_session(None, text);
    if let Ok(session) = Session::parse(text) {
        let saved = Session::parse(&session.to_ron().unwrap()).unwrap();
        assert_eq!(saved, Session { contradictions: Vec::new(), ..session });
    }
}

/// Reads the first line as chains and as a multidegree, and the rest as a tie order.
pub fn choices(text: &str) {
    let (first, order) = text.split_once('\n').unwrap_or((text, ""));
    for input in ["x^2y, y^2", "{1,2,\"a b\"}, {3}"] {
        let object = formats::parse(input).unwrap();
        let _ = point("at", first, object.names());
        let poset = SupportPoset::new(&Polarization::new(object).unwrap(), &Progress::new());
        let _ = partition(&poset.unwrap(), first, order);
    }
}

/// Edits a text as the explorer does.
pub fn edits(text: &str) {
    for parameter in formats::read::parameters(text) {
        assert_eq!(text[parameter.span].parse(), Ok(parameter.value));
    }
    formats::read::apply_to_last(text, "link", "{1}");
}
