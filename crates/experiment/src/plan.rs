//! What an experiment is made of.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use hairpin_store::{StoreError, read_typed};

use crate::{bundled, read};

/// The most letters of a setting's values that go into its folder's name.
const LONGEST_SLUG: usize = 48;

/// Grids of settings, each run with several seeds.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    pub(crate) note: Option<String>,
    pub(crate) grids: Vec<Grid>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid {
    pub name: String,
    pub note: Option<String>,
    /// The options that have more than one value.
    pub axes: Vec<String>,
    pub settings: Vec<Setting>,
    pub seeds: Vec<u64>,
}

/// A command with one value for each option.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// Such as `evolve ga`.
    pub command: String,
    /// By the flag's name without its leading dashes, in the plan's order.
    pub options: Vec<(String, Value)>,
    /// Where in the plan its grid begins.
    pub line: usize,
}

/// What an option is set to.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Whether a flag with no value is given.
    Switch(bool),
    /// A number or a name, as it would be typed.
    Word(String),
    /// A file that the run reads.
    File {
        /// As in the plan.
        typed: String,
        /// From the current folder.
        path: PathBuf,
        /// Of its text, so that an edit makes a new setting.
        digest: String,
    },
}

/// One setting with one seed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run<'a> {
    /// What is run.
    pub setting: &'a Setting,
    /// Its `--seed`.
    pub seed: u64,
}

/// Every Nth run, from the Ith. Shard 0 is shard N, so they may be counted from either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Plan {
    /// A file, or else a bundled plan by its name.
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        match bundled::text(&path.to_string_lossy()) {
            Some(text) if !path.is_file() => read::parse(path, text),
            None if !path.exists() => {
                let names = bundled::bundled_names().collect::<Vec<&str>>().join(", ");
                Err(StoreError::invalid(path, None, format!("there is no such file or plan; the plans are {names}")))
            }
            _ => read::parse(path, &read_typed(path)?),
        }
    }

    /// Of all the grids, in order.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.grids.iter().flat_map(|grid| &grid.settings)
    }

    /// In the plan's order. A run that two grids share comes once.
    pub fn runs(&self) -> Vec<Run<'_>> {
        let mut seen = std::collections::HashSet::<PathBuf>::new();
        let all = self.grids.iter().flat_map(|grid| grid.settings.iter().flat_map(|setting| grid.runs_of(setting)));
        all.filter(|run| seen.insert(run.folder())).collect()
    }
}

impl Grid {
    pub fn runs_of<'a>(&'a self, setting: &'a Setting) -> impl Iterator<Item = Run<'a>> {
        self.seeds.iter().map(move |&seed| Run { setting, seed })
    }
}

impl Setting {
    /// The same for the same command, options and files, in any order and on any machine. A plan that grows therefore
    /// keeps its finished runs.
    pub(crate) fn id(&self) -> String {
        let mut given: Vec<&(String, Value)> =
            self.options.iter().filter(|(_, value)| *value != Value::Switch(false)).collect();
        given.sort_by_key(|option| &option.0);
        let (mut hasher, mut words) = (blake3::Hasher::new(), self.command.clone());
        hasher.update(self.command.as_bytes());
        for (name, value) in given {
            let digest = if let Value::File { digest, .. } = value { digest.as_str() } else { "" };
            hasher.update(format!("\0{name}\0{value}\0{digest}").as_bytes());
            words += &if let Value::Switch(_) = value { format!(" {name}") } else { format!(" {value}") };
        }
        let plain = |letter: char| if letter.is_ascii_alphanumeric() { letter.to_ascii_lowercase() } else { '-' };
        let slug: String = words.chars().map(plain).take(LONGEST_SLUG).collect();
        format!("{slug}-{}", &hasher.finalize().to_hex()[..10])
    }
}

impl Run<'_> {
    /// Relative to the experiment's.
    pub(crate) fn folder(&self) -> PathBuf {
        Path::new(crate::folder::RUNS).join(self.setting.id()).join(format!("seed-{}", self.seed))
    }
}

impl Shard {
    /// Those of `runs` that are this shard's. Neighbours cost alike, so dealing them out evens the work.
    pub fn of<T>(self, runs: Vec<T>) -> Vec<T> {
        runs.into_iter().skip((self.index + self.count - 1) % self.count).step_by(self.count).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |digits: &str| digits.trim().parse::<u32>().ok().map(|number| number as usize);
        let shard = text.split_once('/').and_then(|(i, n)| Some(Self { index: number(i)?, count: number(n)? }));
        shard
            .filter(|shard| shard.count > 0 && shard.index <= shard.count)
            .ok_or("give I/N with I from 1 to N, as in 2/8")
    }
}

impl Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Switch(is_on) => is_on.fmt(formatter),
            Self::Word(typed) | Self::File { typed, .. } => typed.fmt(formatter),
        }
    }
}

/// As it would be typed after `hairpin`.
impl Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.command)?;
        self.options.iter().try_for_each(|(name, value)| match value {
            Value::Switch(false) => Ok(()),
            Value::Switch(true) => write!(formatter, " --{name}"),
            _ => write!(formatter, " --{name} {value}"),
        })
    }
}

impl Display for Run<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} --seed {}", self.setting, self.seed)
    }
}
