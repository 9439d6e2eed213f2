//! Reading a plan from its TOML file.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::path::Path;

use hairpin_store::{Header, StoreError, check_version, parse_toml, read_imported, read_typed};
use serde::Deserialize;
use toml::Spanned;
use toml::Value as Toml;

use crate::bundled;
use crate::plan::{Grid, Plan, Setting, Value};

const VERSION: u32 = 1;
const MAX_RUNS: usize = 100_000;
/// The options whose value may be a file.
const FILE_OPTIONS: [&str; 2] = ["driver", "tuning"];
/// The experiment sets these itself, or they would make runs share seeds or files.
const RESERVED: [&str; 7] = ["seed", "out", "threads", "json", "record", "runs", "count"];

type Entries = BTreeMap<Spanned<String>, Toml>;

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

impl Plan {
    /// Reads a plan from a file, or else takes the bundled plan of that name.
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        match bundled::text(&path.to_string_lossy()) {
            Some(text) if !path.is_file() => parse(path, text),
            None if !path.exists() => {
                let names = bundled::bundled_names().collect::<Vec<&str>>().join(", ");
                Err(StoreError::invalid(
                    path,
                    None,
                    format!("there is no such file or plan; the plans are {names}"),
                ))
            }
            _ => parse(path, &read_typed(path)?),
        }
    }
}

fn parse(path: &Path, text: &str) -> Result<Plan, StoreError> {
    let version = Header::from_toml(path, text)?.version.unwrap_or(VERSION);
    check_version(path, "plan", version, VERSION)?;
    let file: File = parse_toml(path, text)?;
    let reader = Reader { path, text };
    let seeds = file
        .seeds
        .map(|seeds| reader.seeds(seeds.span().start, seeds.get_ref()))
        .transpose()?;
    let mut grids: Vec<Grid> = Vec::new();
    let mut runs_left = MAX_RUNS;
    for entries in &file.grid {
        let grid = reader.grid(entries, seeds.as_deref(), runs_left)?;
        runs_left -= grid.settings.len() * grid.seeds.len();
        grids.push(grid);
    }
    if grids.is_empty() {
        return Err(reader.fault(text.len(), "a plan needs at least one [[grid]], with a `command`"));
    }
    let title = file
        .title
        .unwrap_or_else(|| path.file_stem().unwrap_or_default().to_string_lossy().into());
    Ok(Plan {
        path: path.into(),
        title,
        note: file.note,
        grids,
    })
}

impl Reader<'_> {
    fn fault(&self, offset: usize, cause: impl Display) -> StoreError {
        StoreError::invalid_at(self.path, self.text, offset, cause)
    }

    /// Reads one grid. `runs_left` is how many more runs the plan may have.
    fn grid(&self, entries: &Spanned<Entries>, seeds: Option<&[u64]>, runs_left: usize) -> Result<Grid, StoreError> {
        let start = entries.span().start;
        let mut typed: Vec<(&Spanned<String>, &Toml)> = entries.get_ref().iter().collect();
        typed.sort_by_key(|(key, _)| key.span().start);
        let mut command = None;
        let mut name = None;
        let mut note = None;
        let mut seeds = seeds.map(<[u64]>::to_vec);
        let mut options: Vec<(String, Vec<Value>)> = Vec::new();
        let mut keys: HashSet<String> = HashSet::new();
        for (key, value) in typed {
            let at = key.span().start;
            let key = key.get_ref().trim().to_lowercase().replace(['_', ' '], "-");
            if !keys.insert(key.clone()) {
                return Err(self.fault(at, format!("`{key}` is given twice")));
            }
            let words = || {
                value
                    .as_str()
                    .ok_or_else(|| self.fault(at, format!("`{key}` must be text in quotes")))
            };
            match key.as_str() {
                "command" => {
                    command = Some(
                        words()?
                            .split_whitespace()
                            .collect::<Vec<&str>>()
                            .join(" ")
                            .to_lowercase(),
                    )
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
        let run_count = options
            .iter()
            .fold(seeds.len(), |runs, (_, values)| runs.saturating_mul(values.len()));
        if run_count > runs_left {
            return Err(self.fault(
                start,
                format!("with this grid the plan has over {MAX_RUNS} runs, the limit"),
            ));
        }
        let line = 1 + self.text[..start].matches('\n').count();
        let mut settings = vec![Setting {
            command: command.clone(),
            options: Vec::new(),
            line,
        }];
        for (key, values) in &options {
            let with = |setting: &Setting, value: &Value| {
                let mut setting = setting.clone();
                setting.options.push((key.clone(), value.clone()));
                setting
            };
            settings = settings
                .iter()
                .flat_map(|setting| values.iter().map(|value| with(setting, value)))
                .collect();
        }
        let axes = options
            .into_iter()
            .filter(|(_, values)| values.len() > 1)
            .map(|(key, _)| key)
            .collect();
        Ok(Grid {
            name: name.unwrap_or(command),
            note,
            axes,
            settings,
            seeds,
        })
    }

    fn seeds(&self, at: usize, value: &Toml) -> Result<Vec<u64>, StoreError> {
        let seed = |value: &Toml| u64::try_from(value.as_integer()?).ok();
        let seeds: Option<Vec<u64>> = match value {
            Toml::Array(seeds) => seeds.iter().map(seed).collect(),
            count => seed(count)
                .filter(|&count| count <= MAX_RUNS as u64)
                .map(|count| (1..=count).collect()),
        };
        // A seed that came twice would narrow the intervals with no evidence.
        let is_sound = |seeds: &Vec<u64>| !seeds.is_empty() && HashSet::<&u64>::from_iter(seeds).len() == seeds.len();
        let cause = format!("`seeds` must be a count from 1 to {MAX_RUNS}, or a list of different whole numbers");
        seeds.filter(is_sound).ok_or_else(|| self.fault(at, cause))
    }

    fn values(&self, at: usize, key: &str, value: &Toml) -> Result<Vec<Value>, StoreError> {
        let typed: &[Toml] = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        let values: Vec<Value> = typed
            .iter()
            .map(|value| self.value(at, key, value))
            .collect::<Result<_, _>>()?;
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
                Ok(Value::File {
                    typed: typed.clone(),
                    path,
                    digest: blake3::hash(text.as_bytes()).to_string(),
                })
            }
            Toml::String(typed) => Ok(Value::Word(typed.trim().into())),
            _ => Err(self.fault(
                at,
                format!("`{key}` must be a finite number, text, true or false, or a list of those"),
            )),
        }
    }
}
