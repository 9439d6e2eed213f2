//! All that is needed to go on with a run.

use std::borrow::Cow;
use std::path::Path;

use hairpin_store::{StoreError, check_version, read_text, write_atomically};
use serde::{Deserialize, Serialize};

use crate::error::{EvolveError, Result};
use crate::{Evolution, Generation, Member, Settings};

pub(super) const FILE: &str = "checkpoint.json";
const FORMAT: &str = "hairpin-evolution";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct Checkpoint<'a> {
    format: Cow<'a, str>,
    version: u32,
    settings: Cow<'a, Settings>,
    history: Cow<'a, [Generation]>,
    population: Cow<'a, [Member]>,
    finds: Cow<'a, [Member]>,
}

pub(crate) fn save(evolution: &Evolution, folder: &Path) -> Result<()> {
    let checkpoint = Checkpoint {
        format: FORMAT.into(),
        version: VERSION,
        settings: Cow::Borrowed(&evolution.settings),
        history: evolution.history().into(),
        population: evolution.search.members().into(),
        finds: evolution.finds.as_slice().into(),
    };
    let path = folder.join(FILE);
    let bytes = serde_json::to_vec(&checkpoint).map_err(|error| StoreError::write(&path, error.into()))?;
    Ok(write_atomically(&path, &bytes)?)
}

pub(crate) fn load(folder: &Path) -> Result<Option<Evolution>> {
    let path = folder.join(FILE);
    if !path.is_file() {
        return Ok(None);
    }
    let text = read_text(&path)?;
    let damaged = |cause: &dyn std::fmt::Display| {
        StoreError::invalid(&path, None, format!("this is no checkpoint to resume ({cause}); choose another folder"))
    };
    match serde_json::from_str(&text).map_err(|error| damaged(&error))? {
        Header { format: Some(format), version: Some(version) } if format == FORMAT => {
            check_version(&path, "checkpoint", version, VERSION)?;
        }
        _ => return Err(EvolveError::Taken(path)),
    }
    let stored: Checkpoint = serde_json::from_str(&text).map_err(|error| damaged(&error))?;
    let mut evolution = Evolution::new(&stored.settings).map_err(|error| damaged(&error))?;
    let fits = |member: &Member| {
        member.genes.len() == evolution.encoding.gene_count()
            && member.genes.iter().all(|gene| (0.0..=1.0).contains(gene))
            && member.score.objectives.len() == stored.settings.goal.objective_count()
            && member.score.objectives.iter().all(|bits| (0.0..=5.0).contains(bits))
    };
    if !stored.population.iter().chain(stored.finds.iter()).all(fits) {
        return Err(damaged(&"a member does not fit its settings").into());
    }
    evolution.search.restore(stored.history.len() as u64, stored.population.into());
    (evolution.history, evolution.finds) = (stored.history.into(), stored.finds.into());
    Ok(Some(evolution))
}
