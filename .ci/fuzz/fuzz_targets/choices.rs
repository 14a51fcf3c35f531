//! No text makes the readers of chains, tie orders and multidegrees panic.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| depolar::fuzzing::choices(text));
