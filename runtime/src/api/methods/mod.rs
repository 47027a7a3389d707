//! The methods that `Regex` and `AnyRegex` share, written once.
//!
//! Each macro is called twice for a type: with `plain` for the methods that most users want, and
//! with `fallible` for their `try_` twins, which the documentation then lists after all of those.
//! `typed` or `erased` says which type it is.

mod replace;
mod search;
mod substitute;

pub(super) use replace::{replace_by_closure_methods, replace_by_text_methods};
pub(super) use search::{find_methods, split_methods};
pub(super) use substitute::substitute_methods;

/// The first block of items in the pass `plain`, and the second in the pass `fallible`.
macro_rules! in_pass {
    (plain { $($plain:tt)* } $fallible:tt) => { $($plain)* };
    (fallible $plain:tt { $($fallible:tt)* }) => { $($fallible)* };
    (both { $($plain:tt)* } { $($fallible:tt)* }) => { $($plain)* $($fallible)* };
}

/// Defines a method and its `try_` twin. The comment before the twin is the body of its example.
///
/// `requires` names a constant that may fail the build. The method that the user calls has to
/// name it, for rustc to show the user's line.
macro_rules! twins {
    (
        $pass:ident;
        $(#[$doc:meta])*
        fn $name:ident<$h:lifetime $(, $param:ident: $bound:path)*>
            (&$self:ident $(, $argument:ident: $type:ty)*) -> $output:ty;
        $(requires $check:expr;)?
        $(#[$example:meta])*
        fn $try_name:ident $body:block
    ) => {
        $crate::api::methods::in_pass!($pass {
            $(#[$doc])*
            ///
            /// # Panics
            ///
            #[doc = concat!("Where [`", stringify!($try_name), "`](Self::", stringify!($try_name),
                ") returns an error.")]
            #[inline]
            #[track_caller]
            pub fn $name<$h $(, $param: $bound)*>(&$self $(, $argument: $type)*) -> $output {
                $(let () = $check;)?
                $crate::api::error::or_panic($self.$try_name($($argument),*))
            }
        } {
            #[doc = concat!("As [`", stringify!($name), "`](Self::", stringify!($name),
                "), without the panic.")]
            ///
            /// ```
            /// # use ctpcre::pcre;
            $(#[$example])*
            /// # Ok::<(), ctpcre::MatchError>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If a search reaches a limit, or its start is past the end or inside a character.
            #[inline]
            pub fn $try_name<$h $(, $param: $bound)*>(&$self $(, $argument: $type)*)
                -> Result<$output, $crate::MatchError>
            {
                $(let () = $check;)?
                $body
            }
        });
    };
}

/// The line of an example that suits the type.
#[cfg(feature = "alloc")]
macro_rules! by_kind {
    (typed, $typed:expr, $erased:expr) => {
        $typed
    };
    (erased, $typed:expr, $erased:expr) => {
        $erased
    };
}

/// A line of an example that binds `re` to `$pattern`.
macro_rules! let_re {
    ($pattern:literal, typed) => {
        concat!(" let re = ctpcre::pcre!(r\"", $pattern, "\");")
    };
    ($pattern:literal, erased) => {
        concat!(" let re = ctpcre::pcre!(r\"", $pattern, "\").erase();")
    };
}

#[cfg(feature = "alloc")]
pub(super) use by_kind;
pub(super) use {in_pass, let_re, twins};
