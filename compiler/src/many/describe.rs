//! How a set is split, in words.

use std::fmt;

use ctpcre_formats::set::records::Dependence;

use super::needles::Needle;
use super::rule::WhyCode;
use super::sieves::SieveKind;
use super::split::{Account, Split};

impl fmt::Display for Needle<'_> {
    /// Its window. A dot is a place that allows several bytes.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.window().iter().map(|class| match class.folded() {
            Some(_) if class.mask == 0xFF => class.value.escape_ascii().to_string(),
            Some(folded) => folded.escape_ascii().to_string(),
            None => "·".into(),
        });
        let text: String = places.collect();
        let text = text.trim_matches('·');
        if text.is_empty() {
            return write!(f, "classes of {:.0} bits", -self.rate().log2());
        }
        write!(f, "`{text}`")
    }
}

impl fmt::Display for Split {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (tables, rules) = (&self.tables, self.accounts.len());
        let code = self.code.len();
        writeln!(f, "rules: {rules}, of which {} are programs and {code} are code", rules - code)?;
        for sieve in &tables.sieves {
            write!(f, "sieve: {} needles by ", sieve.needles)?;
            match sieve.kind {
                SieveKind::Pairs(_) => writeln!(f, "pairs of bytes")?,
                SieveKind::Grams { length, stride, .. } => {
                    writeln!(f, "grams of {length} bytes, sampled at a stride of {stride}")?;
                }
            }
        }
        let indexes = |test: &dyn Fn(&Account) -> bool| {
            let chosen = self.accounts.iter().enumerate().filter(|(_, account)| test(account));
            let indexes: Vec<_> = chosen.map(|(index, _)| index.to_string()).collect();
            if indexes.is_empty() { "none".into() } else { indexes.join(", ") }
        };
        if let Some(automaton) = &tables.automaton {
            let states =
                (automaton.cells.len() - automaton.asks.len()) / (usize::from(automaton.edge) + 1);
            writeln!(f, "automaton: {states} states, for {}", indexes(&|it| it.is_in_automaton))?;
        }
        writeln!(f, "always run: {}", indexes(&|account| account.needles.is_empty()))?;
        for (index, account) in self.accounts.iter().enumerate() {
            match account.matcher {
                Ok(steps) => write!(f, "{index:>5}: a program of {steps} steps")?,
                Err(why) => write!(f, "{index:>5}: code, because {why}")?,
            }
            if !account.needles.is_empty() {
                write!(f, "; tried at {}", account.needles.join(", "))?;
            }
            if account.dependence != Dependence::None {
                f.write_str("; asked anew for each match of an iteration")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

impl fmt::Display for WhyCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FewRules => "the set is small",
            Self::NoNeedle => "it has no rare needle",
            Self::Nullable => "it can match the empty string",
            Self::Irregular => "no program can run it",
        })
    }
}
