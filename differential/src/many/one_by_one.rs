//! What a set or a lexer should answer, by the definitions of the manual.

use ctpcre::__private::Flags;

use super::draw::{List, MATCHES};
use crate::real_macro::Replies;
use crate::reference::{self, STEPS};
use crate::search::{Found, GaveUp, Query};

/// The match of each pattern that has one, with its index.
fn each(list: &List, query: &Query) -> Result<Vec<(usize, Found)>, GaveUp> {
    // `\C` can end a match inside a character, and a search from there has no defined answer.
    if !list.is_boundary(query, query.from) {
        return Err(GaveUp);
    }
    let mut all = Vec::new();
    for (index, (_, hir)) in list.rules.iter().enumerate() {
        all.extend(reference::search(hir, query, STEPS)?.map(|found| (index, found)));
    }
    Ok(all)
}

/// What each searching method of the set should give.
pub fn set_replies(list: &List, query: &Query) -> Result<Replies, GaveUp> {
    let (matches, mut next, mut all) = (each(list, query)?, query.clone(), Vec::new());
    while all.len() < MATCHES
        && let Some((index, found)) = each(list, &next)?.into_iter().min_by_key(|it| it.1.span().0)
    {
        if !next.advance(query.flags, found.span()) {
            return Err(GaveUp);
        }
        all.push((index, found));
    }
    let groups = |(index, found): &(usize, Found)| (*index, found.groups.clone());
    let span = |(index, found): &(usize, Found)| (*index, found.span());
    Ok(vec![
        ("is_match", format!("{:?}", !matches.is_empty())),
        ("matches", format!("{:?}", Vec::from_iter(matches.iter().map(|it| it.0)))),
        ("first", format!("{:?}", matches.first().map(groups))),
        ("find_iter", format!("{:?}", Vec::from_iter(all.iter().map(span)))),
        ("captures_iter", format!("{:?}", Vec::from_iter(all.iter().map(groups)))),
        ("get", format!("{:?}", Vec::from_iter(matches.iter().map(span)))),
    ])
}

/// The tokens that the lexer should give: each as `Debug` shows it, with its span.
pub fn lexer_replies(list: &List, query: &Query) -> Result<Replies, GaveUp> {
    let mut query = Query { flags: Flags::ANCHORED.with(Flags::NOT_EMPTY), ..query.clone() };
    let (mut tokens, length) = (Vec::new(), query.haystack.len());
    while query.from < length {
        let start = query.from;
        let longest = each(list, &query)?.into_iter().rev().max_by_key(|it| it.1.span().1);
        let Some((index, found)) = longest.filter(|it| it.1.span().1 > start) else {
            query.from =
                (start + 1..length).find(|&at| list.is_boundary(&query, at)).unwrap_or(length);
            tokens.push(("NoMatch".to_owned(), start, query.from));
            continue;
        };
        query.from = found.span().1;
        if index < list.rules.len() - list.skips {
            let groups = found.groups[1..=list.fields(index)].iter();
            let lengths =
                Vec::from_iter(groups.map(|it| format!("{:?}", it.map(|it| it.1 - it.0))));
            let fields =
                if lengths.is_empty() { "".into() } else { format!("({})", lengths.join(", ")) };
            tokens.push((format!("V{index}{fields}"), start, query.from));
        }
    }
    Ok(vec![("lex", format!("{tokens:?}"))])
}
