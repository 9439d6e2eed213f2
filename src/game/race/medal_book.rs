//! Finds the medals of whichever circuit is asked about, in the background, and remembers the latest few.

use std::collections::VecDeque;
use std::sync::Arc;

use bevy::prelude::*;
use hairpin_headless::MedalLaps;
use hairpin_levels::Level;
use serde::{Deserialize, Serialize};

use crate::game::notices::Notices;
use crate::game::platform::jobs::{self, Job, JobRunner, Progress, Work};
use crate::game::platform::portable::{Portable, PortableLevel};

const KEPT_CIRCUITS: usize = 16;

#[derive(Resource, Default)]
pub struct MedalBook {
    /// Each circuit with its laps, or with none if they could not be driven. The latest is last.
    known: VecDeque<(Arc<Level>, Option<Arc<MedalLaps>>)>,
    wanted: Option<Arc<Level>>,
    /// The circuit that `job` is driving.
    driven: Option<Arc<Level>>,
    job: Option<Job<DriveMedalLaps>>,
}

impl MedalBook {
    /// The medal laps of a circuit. Until they have been driven it gives `None`, so ask again in each frame.
    pub fn laps_of(&mut self, level: &Arc<Level>) -> Option<Arc<MedalLaps>> {
        let is_same = |other: &Arc<Level>| Arc::ptr_eq(other, level) || other == level;
        if let Some((_, laps)) = self.known.iter().find(|(known, _)| is_same(known)) {
            return laps.clone();
        }
        self.wanted = Some(level.clone());
        None
    }
}

pub(super) fn drive_wanted(book: ResMut<MedalBook>, runner: Res<JobRunner>, mut notices: ResMut<Notices>) {
    let book = book.into_inner();
    if let Some(result) = jobs::collect(&mut book.job)
        && let Some(level) = book.driven.take()
    {
        let laps = result
            .map_err(|error| notices.tell(error))
            .ok()
            .and_then(|work| work.laps);
        book.known.push_back((level, laps.map(Arc::new)));
        if book.known.len() > KEPT_CIRCUITS {
            book.known.pop_front();
        }
        book.wanted = None;
    }
    if let Some(level) = book.wanted.take()
        && book.driven.as_ref() != Some(&level)
    {
        book.job = Some(runner.start_heavy(DriveMedalLaps {
            level: PortableLevel(level.clone()),
            laps: None,
        }));
        book.driven = Some(level);
    }
}

#[derive(Serialize, Deserialize)]
pub struct DriveMedalLaps {
    level: PortableLevel,
    laps: Option<MedalLaps>,
}

impl Work for DriveMedalLaps {
    type Preview = ();

    fn step(&mut self) -> anyhow::Result<Progress> {
        self.laps = Some(MedalLaps::drive(&self.level.0)?);
        Ok(Progress::Done)
    }
}

impl Portable for DriveMedalLaps {}
