//! The checkpoint of an [`Evolution`]: all that is needed to go on with it.

use std::borrow::Cow;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::folder::envelope::{self, GENETIC};
use crate::folder::files::damaged;
use crate::folder::physics::PhysicsVersions;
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

pub(crate) fn parse(folder: &Path, text: &str) -> Result<Evolution> {
    let stored: Checkpoint = envelope::parse(folder, text, GENETIC)?;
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
    for find in stored.finds.iter() {
        evolution
            .encoding
            .genome(&find.genes)
            .map_err(|error| damaged(folder, error))?;
    }
    evolution
        .search
        .restore(stored.history.len() as u64, stored.population.into());
    evolution.history = stored.history.into();
    evolution.finds = stored.finds.into();
    Ok(evolution)
}
