//! The programs that the benchmark writes, builds and runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;
use crate::arguments::Effort;

/// A crate that a scratch program can depend on.
#[derive(Clone, Copy)]
pub enum Dependency {
    Ctpcre,
    Race,
    Regex,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

/// One line of what `ctpcre_race` prints.
#[derive(Clone, Debug)]
pub struct Sample {
    pub row: String,
    pub contestant: String,
    pub count: usize,
    pub seconds: f64,
}

/// A package under `target/bench`.
pub struct Scratch {
    name: &'static str,
    folder: PathBuf,
    target: PathBuf,
}

impl Scratch {
    /// The package `name`. Those with the same `target` build their dependencies once.
    pub fn new(name: &'static str, target: &str, dependencies: &[Dependency]) -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = bench.parent().ok_or("the benchmark should be inside the workspace")?;
        let home = root.join("target/bench");
        let scratch = Self { name, folder: home.join(name), target: home.join(target) };
        let mut manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\n"
        );
        for dependency in dependencies {
            manifest += &match dependency {
                Dependency::Ctpcre => format!("ctpcre.path = {:?}\n", root.join("runtime")),
                Dependency::Race => format!("ctpcre-race.path = {:?}\n", bench.join("race")),
                Dependency::Regex => "regex = \"1\"\n".to_owned(),
            };
        }
        scratch.write("Cargo.toml", manifest.as_bytes())?;
        Ok(scratch)
    }

    /// A package that `ctpcre_race` runs in.
    pub fn for_race(name: &'static str) -> Result<Self> {
        Self::new(name, "target", &[Dependency::Ctpcre, Dependency::Race])
    }

    /// Writes a file of the package and gives its path. One that is unchanged is left alone, so
    /// that cargo has nothing to rebuild.
    pub fn write(&self, name: &str, contents: &[u8]) -> Result<PathBuf> {
        let path = self.folder.join(name);
        if !fs::read(&path).is_ok_and(|old| old == contents) {
            fs::create_dir_all(path.parent().unwrap_or(&self.folder))
                .and_then(|()| fs::write(&path, contents))
                .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        }
        Ok(path)
    }

    /// Builds the program `source`, and gives the seconds that this took.
    pub fn build(&self, source: &str, profile: Profile) -> Result<f64> {
        self.write("src/main.rs", source.as_bytes())?;
        let start = Instant::now();
        self.cargo(if profile == Profile::Release { &["build", "--release"] } else { &["build"] })?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// As [`build`](Self::build), from nothing but sources that are already downloaded.
    pub fn build_clean(&self, source: &str, profile: Profile) -> Result<f64> {
        self.write("src/main.rs", source.as_bytes())?;
        self.cargo(&["fetch"])?;
        self.cargo(&["clean"])?;
        self.build(source, profile)
    }

    /// Builds and runs a program that calls `ctpcre_race`, and gives its samples row by row.
    pub fn race(&self, source: &str, effort: Effort) -> Result<Vec<Vec<Sample>>> {
        let profile = if effort == Effort::Check { Profile::Debug } else { Profile::Release };
        let program = self.target.join(format!("{profile:?}").to_lowercase()).join(self.name);
        eprintln!("building and running {}", program.display());
        self.build(source, profile)?;
        let output = Command::new(&program).stderr(Stdio::inherit()).output()?;
        let samples = String::from_utf8(output.stdout)?.lines().map(Sample::parse).collect();
        let samples: Vec<Sample> = Option::ok_or(samples, "the program printed a stray line")?;
        if !output.status.success() {
            let last = samples.last().map_or("none", |sample| &sample.row);
            return Err(format!("{}; the last row to finish was {last}", output.status).into());
        }
        Ok(samples.chunk_by(|a, b| a.row == b.row).map(<[_]>::to_vec).collect())
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target).env("PCRE2_SYS_STATIC", "1");
        if !cargo.status().map_err(|error| format!("cannot run cargo: {error}"))?.success() {
            return Err(
                format!("`cargo {}` failed in {}", arguments[0], self.folder.display()).into()
            );
        }
        Ok(())
    }
}

impl Sample {
    fn parse(line: &str) -> Option<Self> {
        let [row, contestant, count, seconds] = *line.split('\t').collect::<Vec<_>>() else {
            return None;
        };
        let (count, seconds) = (count.parse().ok()?, seconds.parse().ok()?);
        Some(Self { row: row.into(), contestant: contestant.into(), count, seconds })
    }
}
