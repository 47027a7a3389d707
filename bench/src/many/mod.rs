//! Many patterns at once: sets and lexers against their peers, and what a set adds to a build.

pub mod build_time;
pub mod lexers;
pub mod sets;

use std::ffi::OsString;

use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::programs::{self, Timing};
use crate::scratch::{Built, Dependency, Profile, Scratch};

/// The package of the programs that race.
fn package(arguments: &Arguments) -> Result<Scratch> {
    let mut features = vec!["sets".to_owned()];
    features.extend(has_hyperscan(arguments).then(|| "hyperscan".to_owned()));
    let ctpcre = Dependency::Ctpcre(arguments.checkout.as_deref());
    Scratch::new("many", "target", &[ctpcre, Dependency::Race(&features), Dependency::Logos])
}

fn has_hyperscan(arguments: &Arguments) -> bool {
    arguments.extra_peers.iter().any(|peer| peer.name() == "Hyperscan")
}

fn profile(arguments: &Arguments) -> Profile {
    if arguments.effort == Effort::Check { Profile::Debug } else { Profile::Release }
}

/// The timings of one row, of which ours is the first.
fn race(program: &Built, job: &[OsString], arguments: &Arguments) -> Result<Vec<Timing>> {
    let program = program.as_ref().map_err(|error| format!("does not build: {error}"))?;
    let job = [&[format!("{:?}", arguments.effort).into()], job].concat();
    Ok(programs::outcome(program, &job, arguments)?.map_err(|stop| stop.to_string())?)
}
