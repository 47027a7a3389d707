// The part of the scratch crate's library that is for sets and lexers.

#[macro_export]
macro_rules! probe_set {
    ($view:ident, $set:expr, $matches:literal) => {
        |request: &$crate::Request| {
            use $crate::$view::{input, span};
            let (set, input) = ($set, input(request));
            macro_rules! groups {
                () => { |(index, m)| (index, Vec::from_iter(m.iter().map(|it| it.map(span)))) };
            }
            $crate::reply(set.try_is_match(input));
            $crate::reply(set.try_matches(input).map(Vec::from_iter));
            $crate::reply(set.try_first(input).map(|found| found.map(groups!())));
            let mut all = set.try_find_iter(input).take($matches);
            $crate::reply_all(&mut || Some(all.next()?.map(|(index, m)| (index, span(m)))));
            let mut all = set.try_captures_iter(input).take($matches);
            $crate::reply_all(&mut || Some(all.next()?.map(groups!())));
            let mut all = (0..set.len()).filter_map(|index| {
                Some(set.get(index)?.try_find(input).transpose()?.map(|m| (index, span(m))))
            });
            $crate::reply_all(&mut || all.next());
        }
    };
}

#[macro_export]
macro_rules! probe_lexer {
    ($view:ident, $token:ident) => {
        |request: &$crate::Request| {
            let mut all = $token::lex($crate::$view::haystack(&request.haystack));
            $crate::reply_all(&mut || {
                let (token, range) = all.next()?;
                let shown = match token {
                    Ok(token) => format!("{token:?}"),
                    Err(ctpcre::ParseError::Limit(error)) => return Some(Err(error)),
                    Err(error) => format!("{error:?}"),
                };
                Some(Ok((shown, range.start * $crate::$view::UNIT, range.end * $crate::$view::UNIT)))
            });
        }
    };
}
