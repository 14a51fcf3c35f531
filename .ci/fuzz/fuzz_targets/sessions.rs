//! No text makes the reader of sessions panic, and a session is saved whole.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| depolar::fuzzing::session(text));
