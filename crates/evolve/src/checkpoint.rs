//! All that is needed to go on with a run.

use std::borrow::Cow;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::envelope::{self, GENETIC, damaged};
use super::physics::PhysicsVersions;
use crate::error::Result;
use crate::{Evolution, Generation, Member, Settings};

#[derive(Serialize, Deserialize)]
struct Checkpoint<'a> {
    settings: Cow<'a, Settings>,
    history: Cow<'a, [Generation]>,
    population: Cow<'a, [Member]>,
    finds: Cow<'a, [Member]>,
}

pub(crate) fn save(evolution: &Evolution, folder: &Path, physics: PhysicsVersions) -> Result<()> {
    let checkpoint = Checkpoint {
        settings: Cow::Borrowed(&evolution.settings),
        history: evolution.history().into(),
        population: evolution.search.members().into(),
        finds: evolution.finds.as_slice().into(),
    };
    envelope::save(folder, GENETIC, physics, &checkpoint)
}

pub(crate) fn load(folder: &Path) -> Result<Option<Evolution>> {
    let Some(stored) = envelope::load::<Checkpoint>(folder, GENETIC)? else { return Ok(None) };
    let mut evolution = Evolution::new(&stored.settings).map_err(|error| damaged(folder, error))?;
    let fits = |member: &Member| {
        member.genes.len() == evolution.encoding.gene_count()
            && member.genes.iter().all(|gene| (0.0..=1.0).contains(gene))
            && member.score.objectives.len() == stored.settings.goal.objective_count()
            && member.score.objectives.iter().all(|bits| (0.0..=5.0).contains(bits))
    };
    if !stored.population.iter().chain(stored.finds.iter()).all(fits) {
        return Err(damaged(folder, "a member does not fit its settings"));
    }
    evolution.search.restore(stored.history.len() as u64, stored.population.into());
    (evolution.history, evolution.finds) = (stored.history.into(), stored.finds.into());
    Ok(Some(evolution))
}
