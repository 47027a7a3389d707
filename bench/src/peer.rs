//! The engines that ctpcre is raced against.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Peer {
    Regex,
    Jit,
    Fancy,
    Resharp,
    Hyperscan,
    /// In its streaming mode, which only the race of streams has.
    HyperscanStream,
}

impl Peer {
    pub const ALL: [Self; 5] =
        [Self::Regex, Self::Jit, Self::Fancy, Self::Resharp, Self::Hyperscan];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .chain([Self::HyperscanStream])
            .find(|peer| peer.name().eq_ignore_ascii_case(name))
    }

    /// Its name in reports, and in `ctpcre_race`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regex => "regex",
            Self::Jit => "PCRE2-JIT",
            Self::Fancy => "fancy-regex",
            Self::Resharp => "resharp",
            Self::Hyperscan => "Hyperscan",
            Self::HyperscanStream => "Hyperscan streaming",
        }
    }

    /// Whether it is always built, and must give our count. The others find other matches.
    pub fn is_standard(self) -> bool {
        !matches!(self, Self::Resharp | Self::Hyperscan | Self::HyperscanStream)
    }

    /// The feature of `ctpcre_race` for a peer that is not standard.
    pub fn feature(self) -> String {
        self.name().to_lowercase()
    }
}
