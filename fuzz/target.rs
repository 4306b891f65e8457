//! Fuzzes the parser that `PARSER` names. `fuzz/run` starts it.

#![no_main]

use std::sync::LazyLock;

static CHECK: LazyLock<fn(&[u8]) -> bool> = LazyLock::new(|| {
    let name = std::env::var("PARSER").unwrap_or_default();
    statecraft::parser_check(&name).expect("PARSER must name a folder of fuzz/seeds")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    CHECK(bytes);
});
