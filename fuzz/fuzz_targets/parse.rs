//! Any pattern is parsed or refused with a message: no panic, and no hang.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((pattern, options)) = ctpcre_fuzz::invocation(input)
        && let Err(error) = ctpcre_compiler::lower::parse(pattern, &options)
    {
        assert!(!error.render(pattern).is_empty());
    }
});
