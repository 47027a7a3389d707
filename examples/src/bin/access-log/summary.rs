//! Totals over a log.

use std::collections::BTreeMap;
use std::fmt;

use crate::entry::Entry;

/// The rows of each ranking.
const TOP: usize = 5;

/// What the entries so far add up to.
#[derive(Default)]
pub struct Summary {
    pub requests: u64,
    pub unparsed: u64,
    bytes: u128,
    first: String,
    last: String,
    statuses: BTreeMap<u16, u64>,
    paths: BTreeMap<String, u64>,
    clients: BTreeMap<String, u64>,
}

impl Summary {
    pub fn add(&mut self, entry: &Entry<'_>) {
        self.last.clear();
        self.last.extend([entry.day, " ", entry.time]);
        if self.requests == 0 {
            self.first.clone_from(&self.last);
        }
        self.requests += 1;
        self.bytes += u128::from(entry.size.unwrap_or(0));
        *self.statuses.entry(entry.status).or_default() += 1;
        count(&mut self.clients, &entry.client);
        count(&mut self.paths, entry.path().as_deref().unwrap_or("(not HTTP)"));
    }
}

/// Allocates only for a key that is new.
fn count(counts: &mut BTreeMap<String, u64>, key: &str) {
    match counts.get_mut(key) {
        Some(count) => *count += 1,
        None => drop(counts.insert(key.to_owned(), 1)),
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { requests, unparsed, bytes, first, last, .. } = self;
        writeln!(f, "requests: {requests}\nunparsed lines: {unparsed}\nbytes sent: {bytes}")?;
        if *requests == 0 {
            return Ok(());
        }
        writeln!(f, "first: {first}\nlast: {last}\n\nstatuses")?;
        for (status, count) in &self.statuses {
            writeln!(f, "{count:>8}  {status}")?;
        }
        for (title, counts) in [("top paths", &self.paths), ("top clients", &self.clients)] {
            let mut ranking: Vec<_> = counts.iter().collect();
            ranking.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
            writeln!(f, "\n{title}")?;
            for (key, count) in ranking.into_iter().take(TOP) {
                // Strangers wrote this text, so it must not reach a terminal as it is.
                writeln!(f, "{count:>8}  {}", key.escape_debug())?;
            }
        }
        Ok(())
    }
}
