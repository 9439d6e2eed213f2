//! The plan file.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::path::Path;

use hairpin_store::{StoreError, check_version, parse_toml, read_imported};
use serde::Deserialize;
use toml::Spanned;
use toml::Value as Toml;

use crate::plan::{Grid, Plan, Setting, Value};

const VERSION: u32 = 1;
const MOST_RUNS: usize = 100_000;
/// The options whose value may be a file.
const FILE_OPTIONS: [&str; 2] = ["driver", "tuning"];
/// The experiment sets these itself, or they would make runs share seeds or files.
const RESERVED: [&str; 7] = ["seed", "out", "threads", "json", "record", "runs", "count"];

type Entries = BTreeMap<Spanned<String>, Toml>;

#[derive(Deserialize)]
struct Header {
    version: Option<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: Option<String>,
    note: Option<String>,
    seeds: Option<Spanned<Toml>>,
    #[serde(default)]
    grid: Vec<Spanned<Entries>>,
}

struct Reader<'a> {
    path: &'a Path,
    text: &'a str,
}

pub(crate) fn parse(path: &Path, text: &str) -> Result<Plan, StoreError> {
    check_version(path, "plan", parse_toml::<Header>(path, text)?.version.unwrap_or(VERSION), VERSION)?;
    let (file, reader): (File, Reader<'_>) = (parse_toml(path, text)?, Reader { path, text });
    let seeds = file.seeds.map(|seeds| reader.seeds(seeds.span().start, seeds.get_ref())).transpose()?;
    let (mut grids, mut room): (Vec<Grid>, usize) = (Vec::new(), MOST_RUNS);
    for entries in &file.grid {
        let grid = reader.grid(entries, seeds.as_deref(), room)?;
        room -= grid.settings.len() * grid.seeds.len();
        grids.push(grid);
    }
    if grids.is_empty() {
        return Err(reader.fault(text.len(), "a plan needs at least one [[grid]], with a `command`"));
    }
    let title = file.title.unwrap_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy().into());
    Ok(Plan { path: path.into(), title, note: file.note, grids })
}

impl Reader<'_> {
    fn fault(&self, offset: usize, cause: impl Display) -> StoreError {
        StoreError::invalid_at(self.path, self.text, offset, cause)
    }

    /// `room` is how many more runs the plan may have.
    fn grid(&self, entries: &Spanned<Entries>, seeds: Option<&[u64]>, room: usize) -> Result<Grid, StoreError> {
        let start = entries.span().start;
        let mut typed: Vec<(&Spanned<String>, &Toml)> = entries.get_ref().iter().collect();
        typed.sort_by_key(|(key, _)| key.span().start);
        let (mut command, mut name, mut note, mut seeds) = (None, None, None, seeds.map(<[u64]>::to_vec));
        let (mut options, mut keys): (Vec<(String, Vec<Value>)>, HashSet<String>) = Default::default();
        for (key, value) in typed {
            let (at, key) = (key.span().start, key.get_ref().trim().to_lowercase().replace(['_', ' '], "-"));
            let words = || value.as_str().ok_or_else(|| self.fault(at, format!("`{key}` must be text in quotes")));
            match key.as_str() {
                _ if !keys.insert(key.clone()) => return Err(self.fault(at, format!("`{key}` is given twice"))),
                "command" => {
                    command = Some(words()?.split_whitespace().collect::<Vec<&str>>().join(" ").to_lowercase())
                }
                "name" => name = Some(words()?.to_owned()),
                "note" => note = Some(words()?.to_owned()),
                "seeds" => seeds = Some(self.seeds(at, value)?),
                _ if RESERVED.contains(&key.as_str()) => {
                    return Err(self.fault(at, format!("a plan cannot set `{key}`; each of its `seeds` is one run")));
                }
                _ => options.push((key.clone(), self.values(at, &key, value)?)),
            }
        }
        let command = command.ok_or_else(|| self.fault(start, "this grid needs a `command`, such as \"evolve ga\""))?;
        let seeds =
            seeds.ok_or_else(|| self.fault(start, "this grid needs `seeds`, here or at the top of the plan"))?;
        if options.iter().fold(seeds.len(), |runs, (_, values)| runs.saturating_mul(values.len())) > room {
            return Err(self.fault(start, format!("with this grid the plan has over {MOST_RUNS} runs, the limit")));
        }
        let line = 1 + self.text[..start].matches('\n').count();
        let mut settings = vec![Setting { command: command.clone(), options: Vec::new(), line }];
        for (key, values) in &options {
            let with = |setting: &Setting, value: &Value| {
                let mut setting = setting.clone();
                setting.options.push((key.clone(), value.clone()));
                setting
            };
            settings = settings.iter().flat_map(|setting| values.iter().map(|value| with(setting, value))).collect();
        }
        let axes = options.into_iter().filter(|(_, values)| values.len() > 1).map(|(key, _)| key).collect();
        Ok(Grid { name: name.unwrap_or(command), note, axes, settings, seeds })
    }

    fn seeds(&self, at: usize, value: &Toml) -> Result<Vec<u64>, StoreError> {
        let seed = |value: &Toml| u64::try_from(value.as_integer()?).ok();
        let seeds: Option<Vec<u64>> = match value {
            Toml::Array(seeds) => seeds.iter().map(seed).collect(),
            count => seed(count).filter(|&count| count <= MOST_RUNS as u64).map(|count| (1..=count).collect()),
        };
        // A seed that came twice would narrow the intervals with no evidence.
        let is_sound = |seeds: &Vec<u64>| !seeds.is_empty() && HashSet::<&u64>::from_iter(seeds).len() == seeds.len();
        let cause = format!("`seeds` must be a count from 1 to {MOST_RUNS}, or a list of different whole numbers");
        seeds.filter(is_sound).ok_or_else(|| self.fault(at, cause))
    }

    fn values(&self, at: usize, key: &str, value: &Toml) -> Result<Vec<Value>, StoreError> {
        let typed: &[Toml] = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        let values: Vec<Value> = typed.iter().map(|value| self.value(at, key, value)).collect::<Result<_, _>>()?;
        let mut seen = HashSet::<String>::new();
        match values.iter().find(|value| !seen.insert(value.to_string())) {
            Some(twice) => Err(self.fault(at, format!("`{key}` lists {twice} twice"))),
            None if values.is_empty() => Err(self.fault(at, format!("`{key}` lists no value"))),
            None => Ok(values),
        }
    }

    fn value(&self, at: usize, key: &str, value: &Toml) -> Result<Value, StoreError> {
        match value {
            Toml::Boolean(is_on) => Ok(Value::Switch(*is_on)),
            Toml::Integer(number) => Ok(Value::Word(number.to_string())),
            Toml::Float(number) if number.is_finite() => Ok(Value::Word(number.to_string())),
            // Only a driver can be a name, and no name has these signs.
            Toml::String(typed)
                if FILE_OPTIONS.contains(&key) && (key != "driver" || typed.contains(['.', '/', '\\'])) =>
            {
                let path = self.path.parent().unwrap_or(Path::new("")).join(typed);
                let text = read_imported(&path).map_err(|error| self.fault(at, error))?;
                Ok(Value::File { typed: typed.clone(), path, digest: blake3::hash(text.as_bytes()).to_string() })
            }
            Toml::String(typed) => Ok(Value::Word(typed.trim().into())),
            _ => {
                Err(self.fault(at, format!("`{key}` must be a finite number, text, true or false, or a list of those")))
            }
        }
    }
}
