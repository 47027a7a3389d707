//! Any pattern becomes Rust that parses, or is refused with a message: no panic, and no hang.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((pattern, options)) = ctpcre_fuzz::invocation(input) else { return };
    match ctpcre_compiler::compile(pattern, &options) {
        Ok(compiled) => {
            assert!(!compiled.plan.to_string().is_empty());
            if let Err(error) = syn::parse_file(&compiled.matcher.source) {
                panic!("{error} in:\n{}", compiled.matcher.source);
            }
        }
        Err(error) => assert!(!error.render(pattern).is_empty()),
    }
});
