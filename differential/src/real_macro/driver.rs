//! The library of the scratch crate: answers searches read from standard input.
//!
//! A request is a line of a pattern's index, a start, flags and the haystack's bytes, as numbers.
//! Its reply is a line for each method, in the order that the probe calls them.

use std::borrow::Cow;
use std::fmt::Debug;

pub use ctpcre::{Input, Match, MatchError};

/// One search.
pub struct Request {
    pub haystack: Vec<u8>,
    pub from: usize,
    pub flags: usize,
}

/// Defines what depends on the haystack's type. Requests and replies count bytes.
macro_rules! view {
    ($module:ident, $haystack:ty, $unit:literal, $convert:expr, $back:expr) => {
        pub mod $module {
            use super::*;

            pub const UNIT: usize = $unit;

            pub fn length(text: &$haystack) -> usize {
                size_of_val(text)
            }

            pub fn haystack(bytes: &[u8]) -> &$haystack {
                $convert(bytes)
            }

            pub fn input(request: &Request) -> Input<'_, $haystack> {
                let haystack = haystack(&request.haystack);
                let setters = [
                    Input::anchored,
                    Input::not_bol,
                    Input::not_eol,
                    Input::not_empty,
                    Input::not_empty_at_start,
                ];
                let given =
                    setters.iter().enumerate().filter(|(bit, _)| request.flags >> bit & 1 != 0);
                given.fold(Input::new(haystack).start(request.from / $unit), |input, (_, set)| set(input))
            }

            pub fn span(found: Match<'_, $haystack>) -> (usize, usize) {
                (found.start() * $unit, found.end() * $unit)
            }

            pub fn describe<'h>(
                count: usize,
                group: &dyn Fn(usize) -> Option<Match<'h, $haystack>>,
                mark: Option<&$haystack>,
            ) -> Described {
                let groups = (0..count).map(|index| group(index).map(span)).collect();
                (groups, mark.map($back))
            }
        }
    };
}

view!(text, str, 1, |bytes| str::from_utf8(bytes).unwrap(), Vec::from);
view!(bytes, [u8], 1, |bytes| bytes, Vec::from);
view!(utf16, [u16], 2, |bytes| units(bytes, u16::from_ne_bytes), |it| bytes_of(it, u16::to_ne_bytes));
view!(utf32, [u32], 4, |bytes| units(bytes, u32::from_ne_bytes), |it| bytes_of(it, u32::to_ne_bytes));

fn units<U, const N: usize>(bytes: &[u8], read: fn([u8; N]) -> U) -> &'static [U] {
    Vec::from_iter(bytes.as_chunks().0.iter().copied().map(read)).leak()
}

fn bytes_of<U: Copy, const N: usize>(units: &[U], write: fn(U) -> [u8; N]) -> Vec<u8> {
    units.iter().copied().flat_map(write).collect()
}

pub type Described = (Vec<Option<(usize, usize)>>, Option<Vec<u8>>);

/// A template that names each of `count` groups.
pub fn every_group(count: usize) -> String {
    (0..count).map(|group| format!("<${group}>")).collect()
}

pub fn reply<T: Debug>(answer: Result<T, MatchError>) {
    match answer {
        Ok(value) => println!("{value:?}"),
        Err(_) => println!("gave up"),
    }
}

pub fn reply_text<H: AsRef<[u8]> + ToOwned + ?Sized>(answer: Result<Cow<'_, H>, MatchError>) {
    reply(answer.map(|text| H::as_ref(&text).to_vec()));
}

pub fn reply_all<T: Debug>(next: &mut dyn FnMut() -> Option<Result<T, MatchError>>) {
    reply(std::iter::from_fn(next).collect::<Result<Vec<T>, _>>());
}

#[macro_export]
macro_rules! described {
    ($view:ident, $found:expr) => {
        match $found {
            Ok(Some(m)) => Ok(Some($crate::$view::describe(m.len(), &|i| m.get(i), m.mark()))),
            Ok(None) => Ok(None),
            Err(error) => Err(error),
        }
    };
}

#[macro_export]
macro_rules! reply_with_first {
    ($view:ident, $regex:ident, $input:expr) => {
        $crate::reply($regex.try_is_match($input));
        $crate::reply($regex.try_find($input).map(|found| found.map($crate::$view::span)));
        $crate::reply($crate::described!($view, $regex.try_captures($input)));
    };
}

#[macro_export]
macro_rules! reply_with_every {
    ($view:ident, $regex:ident, $input:expr) => {
        let mut all = $regex.try_find_iter($input);
        $crate::reply_all(&mut || Some(all.next()?.map($crate::$view::span)));
        let mut all = $regex.try_captures_iter($input);
        $crate::reply_all(&mut || $crate::described!($view, all.next().transpose()).transpose());
    };
}

#[macro_export]
macro_rules! probe {
    ($view:ident, $regex:expr) => {
        |request: &$crate::Request| {
            let (regex, input) = ($regex, $crate::$view::input(request));
            $crate::reply_with_first!($view, regex, input);
            $crate::reply($crate::described!($view, regex.try_full_match(input)));
            $crate::reply_with_every!($view, regex, input);
        }
    };
}

/// `regex` iterates only from the start of a haystack.
#[macro_export]
macro_rules! probe_like_regex {
    ($view:ident, $regex:expr) => {
        |request: &$crate::Request| {
            use $crate::$view::{haystack, input};
            let (regex, whole, dash) = ($regex, haystack(&request.haystack), haystack(b"-"));
            $crate::reply_with_first!($view, regex, input(request));
            $crate::reply_with_every!($view, regex, whole);
            let mut pieces = regex.try_split(whole);
            $crate::reply_all(&mut || Some(pieces.next()?.map(Vec::<u8>::from)));
            let mut pieces = regex.try_splitn(whole, 3);
            $crate::reply_all(&mut || Some(pieces.next()?.map(Vec::<u8>::from)));
            $crate::reply_text(regex.try_replace(whole, dash));
            $crate::reply_text(regex.try_replace_all(whole, dash));
            $crate::reply_text(regex.try_replacen(whole, 2, dash));
            let every_group = $crate::every_group(regex.captures_len());
            let template = regex.template(haystack(every_group.as_bytes())).unwrap();
            $crate::reply_text(regex.try_substitute_all(whole, template));
        }
    };
}

pub fn serve(probes: &[fn(&Request)]) {
    for line in std::io::stdin().lines() {
        let numbers: Vec<usize> = line.unwrap().split(' ').map(|n| n.parse().unwrap()).collect();
        let haystack = numbers[3..].iter().map(|&byte| byte as u8).collect();
        let request = Request { haystack, from: numbers[1], flags: numbers[2] };
        if std::panic::catch_unwind(|| probes[numbers[0]](&request)).is_err() {
            println!("panicked");
        }
        println!();
    }
}
