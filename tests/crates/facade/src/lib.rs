//! A crate that re-exports the macros, for users who do not depend on `ctpcre` themselves.

pub use ctpcre as patterns;

/// A pattern between word boundaries.
#[macro_export]
macro_rules! word {
    ($pattern:literal $(, $option:meta)*) => {
        $crate::patterns::pcre!(concat!(r"\b(?:", $pattern, r")\b") $(, $option)*)
    };
}
