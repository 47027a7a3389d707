//! The library of the scratch crate: answers searches read from standard input.
//!
//! A request is a line of a pattern's index, a start, flags and the haystack's bytes, as numbers.
//! Its reply is a line for each method, in the order that `probe!` calls them.

use std::fmt::Debug;

pub use ctpcre::{Input, Match, MatchError};

/// One search.
pub struct Request {
    pub haystack: Vec<u8>,
    pub from: usize,
    pub flags: usize,
}

/// Defines what depends on the haystack's type.
macro_rules! view {
    ($module:ident, $haystack:ty, $convert:expr) => {
        pub mod $module {
            use super::*;

            pub fn input(request: &Request) -> Input<'_, $haystack> {
                let haystack: &$haystack = $convert(&request.haystack);
                let setters = [
                    Input::anchored,
                    Input::not_bol,
                    Input::not_eol,
                    Input::not_empty,
                    Input::not_empty_at_start,
                ];
                let given =
                    setters.iter().enumerate().filter(|(bit, _)| request.flags >> bit & 1 != 0);
                given.fold(Input::new(haystack).start(request.from), |input, (_, set)| set(input))
            }

            pub fn span(found: Match<'_, $haystack>) -> (usize, usize) {
                (found.start(), found.end())
            }

            pub fn describe<'h>(
                count: usize,
                group: &dyn Fn(usize) -> Option<Match<'h, $haystack>>,
                mark: Option<&$haystack>,
            ) -> Described {
                let groups = (0..count).map(|index| group(index).map(span)).collect();
                (groups, mark.map(|mark| AsRef::<[u8]>::as_ref(mark).to_vec()))
            }
        }
    };
}

view!(text, str, |bytes| str::from_utf8(bytes).unwrap());
view!(bytes, [u8], Vec::as_slice);

pub type Described = (Vec<Option<(usize, usize)>>, Option<Vec<u8>>);

pub fn reply<T: Debug>(answer: Result<T, MatchError>) {
    match answer {
        Ok(value) => println!("{value:?}"),
        Err(_) => println!("gave up"),
    }
}

pub fn reply_all<T: Debug>(next: &mut dyn FnMut() -> Option<Result<T, MatchError>>) {
    reply(std::iter::from_fn(next).collect::<Result<Vec<T>, _>>());
}

#[macro_export]
macro_rules! probe {
    ($view:ident, $regex:expr) => {
        |request: &$crate::Request| {
            use $crate::$view::{describe, input, span};
            let regex = $regex;
            macro_rules! described {
                ($found:expr) => {
                    match $found {
                        Ok(Some(m)) => Ok(Some(describe(m.len(), &|index| m.get(index), m.mark()))),
                        Ok(None) => Ok(None),
                        Err(error) => Err(error),
                    }
                };
            }
            $crate::reply(regex.try_is_match(input(request)));
            $crate::reply(regex.try_find(input(request)).map(|found| found.map(span)));
            $crate::reply(described!(regex.try_captures(input(request))));
            $crate::reply(described!(regex.try_full_match(input(request))));
            let mut all = regex.try_find_iter(input(request));
            $crate::reply_all(&mut || Some(all.next()?.map(span)));
            let mut all = regex.try_captures_iter(input(request));
            $crate::reply_all(&mut || described!(all.next().transpose()).transpose());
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
