//! What an experiment is made of: a plan, its grids, their settings, and the runs of each.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The folder, within an experiment's, that has a folder for each setting.
pub(crate) const RUNS: &str = "runs";

/// The most letters of a setting's values that go into its folder's name.
const MAX_SLUG_LETTERS: usize = 48;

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
    /// The command, such as `evolve ga`.
    pub command: String,
    /// Each option's name, without its leading dashes, and its value, in the plan's order.
    pub options: Vec<(String, Value)>,
    /// The line of the plan on which the setting's grid begins.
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
        /// The path as the plan gives it.
        typed: String,
        /// The path from the current folder.
        path: PathBuf,
        /// A hash of the file's text, so that editing the file makes a new setting.
        digest: String,
    },
}

/// One setting with one seed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run<'a> {
    /// What is run.
    pub setting: &'a Setting,
    /// The value of the run's `--seed`.
    pub seed: u64,
}

/// Every Nth run, from the Ith. Shard 0 is shard N, so they may be counted from either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Plan {
    /// The settings of all the grids, in order.
    pub fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.grids.iter().flat_map(|grid| &grid.settings)
    }

    /// Every run, in the plan's order. A run that two grids share comes once.
    pub fn runs(&self) -> Vec<Run<'_>> {
        let mut seen = std::collections::HashSet::<PathBuf>::new();
        let all = self
            .grids
            .iter()
            .flat_map(|grid| grid.settings.iter().flat_map(|setting| grid.runs_of(setting)));
        all.filter(|run| seen.insert(run.folder())).collect()
    }
}

impl Grid {
    pub fn runs_of<'a>(&'a self, setting: &'a Setting) -> impl Iterator<Item = Run<'a>> {
        self.seeds.iter().map(move |&seed| Run { setting, seed })
    }
}

impl Setting {
    /// The name of the setting's folder. It is the same for the same command, options and files, in any order and on
    /// any machine, so a plan that grows keeps its finished runs.
    pub(crate) fn id(&self) -> String {
        let mut given: Vec<&(String, Value)> = self
            .options
            .iter()
            .filter(|(_, value)| *value != Value::Switch(false))
            .collect();
        given.sort_by_key(|option| &option.0);
        let mut hasher = blake3::Hasher::new();
        let mut words = self.command.clone();
        hasher.update(self.command.as_bytes());
        for (name, value) in given {
            let digest = if let Value::File { digest, .. } = value {
                digest.as_str()
            } else {
                ""
            };
            hasher.update(format!("\0{name}\0{value}\0{digest}").as_bytes());
            match value {
                Value::Switch(_) => words += &format!(" {name}"),
                _ => words += &format!(" {value}"),
            }
        }
        let plain = |letter: char| {
            if letter.is_ascii_alphanumeric() {
                letter.to_ascii_lowercase()
            } else {
                '-'
            }
        };
        let slug: String = words.chars().map(plain).take(MAX_SLUG_LETTERS).collect();
        format!("{slug}-{}", &hasher.finalize().to_hex()[..10])
    }
}

impl Run<'_> {
    /// The run's folder, relative to the experiment's.
    pub(crate) fn folder(&self) -> PathBuf {
        Path::new(RUNS)
            .join(self.setting.id())
            .join(format!("seed-{}", self.seed))
    }
}

impl Shard {
    /// Picks this shard's runs. Neighbouring runs cost about the same, so taking every Nth evens out the work.
    pub fn of<T>(self, runs: Vec<T>) -> Vec<T> {
        let first = (self.index + self.count - 1) % self.count;
        runs.into_iter().skip(first).step_by(self.count).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const ADVICE: &str = "give I/N with I from 1 to N, as in 2/8";

        let number = |digits: &str| digits.trim().parse::<u32>().map_err(|_| ADVICE);
        let (index, count) = text.split_once('/').ok_or(ADVICE)?;
        let index = number(index)? as usize;
        let count = number(count)? as usize;
        if count == 0 || index > count {
            return Err(ADVICE);
        }
        Ok(Self { index, count })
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

/// Shows the setting as it would be typed after `hairpin`.
impl Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.command)?;
        for (name, value) in &self.options {
            match value {
                Value::Switch(false) => {}
                Value::Switch(true) => write!(formatter, " --{name}")?,
                _ => write!(formatter, " --{name} {value}")?,
            }
        }
        Ok(())
    }
}

impl Display for Run<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} --seed {}", self.setting, self.seed)
    }
}
