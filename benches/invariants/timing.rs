//! Reading what the program printed.

use serde_json::Value;

use crate::support::Timing;

pub fn json(timing: &Timing) -> Value {
    serde_json::from_str(timing.output.as_ref().expect("depolar was stopped")).unwrap()
}
