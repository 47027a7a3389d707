//! The programs that the benchmark writes, builds and runs.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::error::Result;

/// A crate that a scratch program can depend on.
#[derive(Clone, Copy)]
pub enum Dependency<'a> {
    /// That of another checkout, or else of this one.
    Ctpcre(Option<&'a Path>),
    /// With these features.
    Race(&'a [String]),
    Regex,
    Logos,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn build(self) -> [&'static str; 3] {
        ["build", "--profile", if self == Self::Release { "release" } else { "dev" }]
    }
}

/// A program's path, or the first error in its source.
pub type Built = std::result::Result<PathBuf, String>;

/// A package under `target/bench`.
pub struct Scratch {
    folder: PathBuf,
    target: PathBuf,
}

impl Scratch {
    /// The package `name`. Those with the same `target` build their dependencies once.
    pub fn new(name: &str, target: &str, dependencies: &[Dependency<'_>]) -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = bench.parent().ok_or("the benchmark should be inside the workspace")?;
        let home = root.join("target/bench");
        let scratch = Self { folder: home.join(name), target: home.join(target) };
        let mut manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\n"
        );
        for dependency in dependencies {
            manifest += &match dependency {
                Dependency::Ctpcre(checkout) => {
                    let runtime = std::path::absolute(checkout.unwrap_or(root).join("runtime"))?;
                    format!("ctpcre.path = {runtime:?}\n")
                }
                Dependency::Race(features) => {
                    let path = bench.join("race");
                    format!("ctpcre-race = {{ path = {path:?}, features = {features:?} }}\n")
                }
                Dependency::Regex => "regex = \"1\"\n".to_owned(),
                Dependency::Logos => "logos = \"0.16\"\n".to_owned(),
            };
        }
        scratch.write("Cargo.toml", manifest.as_bytes())?;
        Ok(scratch)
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
        self.cargo(&profile.build())?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// As [`build`](Self::build), from nothing but sources that are already downloaded.
    pub fn build_clean(&self, source: &str, profile: Profile) -> Result<f64> {
        self.write("src/main.rs", source.as_bytes())?;
        self.cargo(&["fetch"])?;
        self.cargo(&["clean"])?;
        self.build(source, profile)
    }

    /// Builds several programs side by side, each given as its name and its source.
    pub fn build_each(
        &self,
        programs: &[(String, String)],
        profile: Profile,
    ) -> Result<Vec<Built>> {
        if programs.is_empty() {
            return Ok(Vec::new());
        }
        let mut cargo = self.command(&profile.build());
        cargo.args(["--keep-going", "--message-format=json"]).stderr(Stdio::piped());
        for (name, source) in programs {
            self.write(&format!("src/bin/{name}.rs"), source.as_bytes())?;
            cargo.args(["--bin", name]);
        }
        let output = cargo.output().map_err(|error| format!("cannot run cargo: {error}"))?;
        let mut built = BTreeMap::new();
        let mut complaints = String::from_utf8_lossy(&output.stderr).into_owned();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let Ok(record) = serde_json::from_str::<serde_json::Value>(line) else { continue };
            let name = record["target"]["name"].as_str().unwrap_or_default().to_owned();
            let text = |key| record["message"][key].as_str().unwrap_or_default();
            if let Some(path) = record["executable"].as_str() {
                built.insert(name, Ok(path.into()));
            } else if text("level").starts_with("error") {
                let headline = text("message").lines().next().unwrap_or_default();
                built.entry(name).or_insert(Err(headline.to_owned()));
                complaints += text("rendered");
            }
        }
        // A program with neither a path nor an error was never reached.
        let each: Option<_> = programs.iter().map(|(name, _)| built.remove(name)).collect();
        Ok(each.ok_or(format!("`cargo build` failed in {}\n{complaints}", self.folder.display()))?)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let status = self.command(arguments).status();
        if !status.map_err(|error| format!("cannot run cargo: {error}"))?.success() {
            return Err(
                format!("`cargo {}` failed in {}", arguments[0], self.folder.display()).into()
            );
        }
        Ok(())
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target).env("PCRE2_SYS_STATIC", "1");
        cargo
    }
}
