//! The programs in which sets and lexers race their peers.

use std::ffi::OsString;

use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::programs::{self, Timing};
use crate::scratch::{Built, Dependency, Profile, Scratch};

/// The package of the programs that race.
pub fn package(arguments: &Arguments) -> Result<Scratch> {
    let mut features = vec!["sets".to_owned()];
    features.extend(has_hyperscan(arguments).then(|| "hyperscan".to_owned()));
    let ctpcre = Dependency::Ctpcre(arguments.checkout.as_deref());
    Scratch::new("many", "target", &[ctpcre, Dependency::Race(&features), Dependency::Logos])
}

pub fn has_hyperscan(arguments: &Arguments) -> bool {
    arguments.extra_peers.iter().any(|peer| peer.name() == "Hyperscan")
}

pub fn profile(arguments: &Arguments) -> Profile {
    if arguments.effort == Effort::Check { Profile::Debug } else { Profile::Release }
}

/// The timings of one row, of which ours is the first.
pub fn race(program: &Built, job: &[OsString], arguments: &Arguments) -> Result<Vec<Timing>> {
    let program = program.as_ref().map_err(|error| format!("does not build: {error}"))?;
    let job = [&[format!("{:?}", arguments.effort).into()], job].concat();
    Ok(programs::outcome(program, &job, arguments)?.map_err(|stop| stop.to_string())?)
}
