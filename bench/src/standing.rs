//! One row's race, and how the contestants did in it.

use std::ffi::OsString;

use crate::counter::{Counter, Task};
use crate::error::Result;
use crate::pattern::Pattern;
use crate::peer::Peer;
use crate::programs::{Programs, Stop, Timing};
use crate::suite::Model;

/// Whose time ours is compared with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Against {
    One(Peer),
    /// The fastest of the standard peers.
    Best,
    /// The fastest of all.
    Any,
}

impl Against {
    pub fn name(self) -> &'static str {
        match self {
            Self::One(peer) => peer.name(),
            Self::Best => "best peer",
            Self::Any => "any peer",
        }
    }

    fn includes(self, peer: Peer) -> bool {
        self == Self::One(peer) || self == Self::Any || self == Self::Best && peer.is_standard()
    }
}

/// A pattern, a text and what to count.
#[derive(Clone, Debug)]
pub struct Race {
    pub name: String,
    pub model: Model,
    pub pattern: Pattern,
    pub haystack: Vec<u8>,
}

impl Race {
    pub fn counter(&self) -> Counter {
        Counter { pattern: self.pattern.clone(), task: Task::Model(self.model) }
    }

    /// Times ctpcre and `peers`. When a peer gives up, the race is run again without it.
    pub fn run(
        &self,
        programs: &Programs<'_>,
        peers: Vec<Peer>,
    ) -> Result<std::result::Result<Standing, Stop>> {
        self.run_with(&self.counter(), programs, peers)
    }

    /// The same with another of ctpcre's ways to count.
    pub fn run_with(
        &self,
        counter: &Counter,
        programs: &Programs<'_>,
        mut peers: Vec<Peer>,
    ) -> Result<std::result::Result<Standing, Stop>> {
        let mut job: Vec<OsString> =
            ["race".into(), format!("{:?}", self.model), self.pattern.caseless.to_string()]
                .map(Into::into)
                .into();
        job.push(programs.input("pattern", self.pattern.text.as_bytes())?);
        job.push(programs.input("haystack", &self.haystack)?);
        let mut gave_up = Vec::new();
        loop {
            let names = peers.iter().map(|peer| peer.name().into());
            let job: Vec<OsString> = job.iter().cloned().chain(names).collect();
            match programs.run(counter, &job)? {
                Ok(timings) => {
                    let (name, bytes) = (self.name.clone(), self.haystack.len());
                    return Ok(Ok(Standing { name, bytes, timings, gave_up }));
                }
                Err(Stop::GaveUp { contestant, reason }) if Peer::named(&contestant).is_some() => {
                    peers.retain(|peer| peer.name() != contestant);
                    gave_up.push(format!("{contestant} ({reason})"));
                }
                Err(stop) => return Ok(Err(stop)),
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub name: String,
    pub bytes: usize,
    /// ctpcre's first.
    pub timings: Vec<Timing>,
    /// Each peer that did not finish, and why.
    pub gave_up: Vec<String>,
}

impl Standing {
    /// The first part of its name.
    pub fn suite(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    /// Its name without the last part.
    pub fn family(&self) -> &str {
        self.name.rsplit_once('/').map_or("", |parts| parts.0)
    }

    /// ctpcre's MB/s.
    pub fn speed(&self) -> f64 {
        self.bytes as f64 / 1e6 / self.timings[0].median()
    }

    /// A peer's time over ours. Only a peer that gives our count is compared.
    pub fn ratio(&self, against: Against) -> Option<f64> {
        let ours = &self.timings[0];
        let peers =
            self.peers().filter(|(peer, it)| against.includes(*peer) && it.count == ours.count);
        Some(peers.map(|(_, it)| it.median()).min_by(f64::total_cmp)? / ours.median())
    }

    /// The counts, if one of the peers that `against` stands for differs from ours.
    pub fn disagreement(&self, against: Against) -> Option<String> {
        let counts = self.timings.iter().map(|it| format!("{} {}", it.contestant, it.count));
        let differs = |(peer, it): (Peer, &Timing)| {
            against.includes(peer) && it.count != self.timings[0].count
        };
        self.peers().any(differs).then(|| {
            format!("{}: the counts differ: {}", self.name, counts.collect::<Vec<_>>().join(", "))
        })
    }

    fn peers(&self) -> impl Iterator<Item = (Peer, &Timing)> {
        self.timings.iter().filter_map(|timing| Some((Peer::named(&timing.contestant)?, timing)))
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// A standing on 1 MB, from each contestant's name, count and time.
    pub fn standing(name: &str, timings: &[(&str, usize, f64)]) -> Standing {
        let timing = |&(contestant, count, time): &(&str, _, _)| Timing {
            contestant: contestant.into(),
            count,
            samples: vec![time],
        };
        let timings = timings.iter().map(timing).collect();
        Standing { name: name.into(), bytes: 1_000_000, timings, gave_up: Vec::new() }
    }

    #[test]
    fn an_optional_peer_counts_only_where_it_agrees() {
        let row = standing(
            "a/b",
            &[("ctpcre", 5, 1.0), ("regex", 5, 4.0), ("resharp", 5, 2.0), ("Hyperscan", 9, 0.5)],
        );
        assert_eq!([Against::Best, Against::Any].map(|it| row.ratio(it)), [Some(4.0), Some(2.0)]);
        assert_eq!(row.disagreement(Against::Best), None);
    }

    #[test]
    fn a_standard_peer_must_agree() {
        let row = standing("a/b", &[("ctpcre", 5, 1.0), ("regex", 6, 4.0)]);
        let expected = "a/b: the counts differ: ctpcre 5, regex 6";
        assert_eq!(row.disagreement(Against::Best).as_deref(), Some(expected));
    }
}
