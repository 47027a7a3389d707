//! A crate under `target/` that holds a batch of patterns, and answers searches with them.

use std::fs::{self, File};
use std::io::{self, Error};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ctpcre_compiler::options::Charset;

use crate::pattern::Pattern;
use crate::search::Query;

/// The line of `src/main.rs` that holds the first pattern. Each has a line to itself.
pub const FIRST_PATTERN_LINE: usize = 3;

/// Which methods the driver calls.
#[derive(Clone, Copy)]
pub enum Probe {
    /// Those that search, with any flags.
    LikePcre,
    /// Those that `regex` has too. The crate gets the feature for that dialect.
    LikeRegex,
}

/// The driver's module for the haystacks of `pattern`.
pub fn view(pattern: &Pattern) -> &'static str {
    let options = pattern.compiler_options();
    match options.encoding {
        Some(Charset::Utf16) => "utf16",
        Some(Charset::Utf32) => "utf32",
        _ if options.searches_str() => "text",
        _ => "bytes",
    }
}

/// The crate's folder.
pub struct Scratch {
    folder: PathBuf,
    profile: &'static str,
    /// The driver's macro for a pattern.
    probe: &'static str,
    /// Keeps another run out of the folder.
    _lock: File,
}

impl Scratch {
    /// Writes all of the crate but its patterns, and builds it.
    pub fn new(probe: Probe, release: bool) -> io::Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").canonicalize()?;
        let (folder, features, probe) = match probe {
            Probe::LikePcre => ("target/differential", "", "probe"),
            Probe::LikeRegex => {
                ("target/differential-regex", "'regex-dialect'", "probe_like_regex")
            }
        };
        let folder = root.join(folder);
        let manifest = format!(
            "[package]\nname = 'scratch'\nedition = '2024'\n[workspace]\n\
             [dependencies]\nctpcre.path = {:?}\nctpcre.features = [{features}]\n\
             [profile.dev]\ndebug = false\nincremental = false\n",
            root.join("runtime")
        );
        fs::create_dir_all(folder.join("src"))?;
        let lock = File::create(folder.join("lock"))?;
        lock.lock()?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        let driver = [include_str!("driver.rs"), include_str!("../many/driver.rs")];
        fs::write(folder.join("src/lib.rs"), driver.join("\n"))?;
        let profile = if release { "release" } else { "dev" };
        let scratch = Self { folder, profile, probe, _lock: lock };
        scratch.build(&[])?.map_err(Error::other)?;
        Ok(scratch)
    }

    /// Builds the program for `patterns`, or gives rustc's complaint. A warning is one too.
    pub fn build(&self, patterns: &[&Pattern]) -> io::Result<Result<(), String>> {
        let probe = |it| format!("scratch::{}!({}, ctpcre::pcre!({it}))", self.probe, view(it));
        self.build_probes(patterns.iter().copied().map(probe))
    }

    /// The same for any expressions that answer a request.
    pub fn build_probes(
        &self,
        probes: impl Iterator<Item = String>,
    ) -> io::Result<Result<(), String>> {
        let mut source = "#![deny(warnings)]\nfn main() { scratch::serve(&[\n".to_owned();
        source.extend(probes.map(|probe| probe + ",\n"));
        fs::write(self.folder.join("src/main.rs"), source + "]) }\n")?;
        let output = self.cargo("build").output()?;
        Ok(match output.status.success() {
            true => Ok(()),
            false => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
        })
    }

    /// The lines of the reply to each search, which is for the pattern of that index.
    pub fn ask(&self, searches: &[(usize, &Query)]) -> io::Result<Vec<Vec<String>>> {
        let mut requests = String::new();
        for (index, query) in searches {
            requests += &format!("{index} {} {}", query.from, query.flags.0);
            requests.extend(query.haystack.iter().map(|byte| format!(" {byte}")));
            requests.push('\n');
        }
        let path = self.folder.join("requests");
        fs::write(&path, requests)?;
        let output = self.cargo("run").stdin(File::open(path)?).stderr(Stdio::null()).output()?;
        let text = String::from_utf8_lossy(&output.stdout);
        let replies: Vec<Vec<String>> = text
            .split_terminator("\n\n")
            .map(|all| all.lines().map(Into::into).collect())
            .collect();
        if !output.status.success() || replies.len() != searches.len() {
            let (folder, count) = (self.folder.display(), replies.len());
            return Err(Error::other(format!("{folder}: {} near request {count}", output.status)));
        }
        Ok(replies)
    }

    fn cargo(&self, verb: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args([verb, "--quiet", "--message-format=short", "--profile", self.profile]);
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", self.folder.join("target"));
        command
    }
}
