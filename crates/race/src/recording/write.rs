use std::io::{self, Write};
use std::path::Path;

use hairpin_drive::Assists;
use hairpin_store::{AtomicFile, StoreError, check_replaceable};
use serde::Serialize;

use super::{END, Entry, FORMAT, Header, Step, VERSION};
use crate::{Event, Heat, Race, Setup};

/// Writes races to a file as they go. The file takes its name in [`Recorder::finish`].
#[derive(Debug)]
pub struct Recorder {
    file: AtomicFile,
    assists: Assists,
}

impl Recorder {
    /// Starts a recording. A path that cannot be written fails here.
    pub fn create(path: &Path) -> Result<Self, StoreError> {
        check_replaceable(path, FORMAT, VERSION)?;
        let mut recorder = Self { file: AtomicFile::create(path)?, assists: Assists::default() };
        recorder.line(&Header { format: FORMAT.into(), version: VERSION })?;
        Ok(recorder)
    }

    /// Call it before a race's first step.
    pub fn begin_run(&mut self, setup: &Setup, driver: Option<&str>) -> Result<(), StoreError> {
        self.assists = setup.assists;
        self.line(&Entry::Run { setup: Box::new(setup.clone()), driver: driver.map(String::from) })
    }

    /// Call it before the first step of a race on a circuit.
    pub fn begin_heat(&mut self, heat: &Heat, driver: Option<&str>) -> Result<(), StoreError> {
        self.assists = heat.assists;
        self.line(&Entry::Heat { heat: Box::new(heat.clone()), driver: driver.map(String::from) })
    }

    /// Call it after each step.
    pub fn record_step(&mut self, race: &Race) -> Result<(), StoreError> {
        if race.car().assists != self.assists {
            self.assists = race.car().assists;
            self.line(&Entry::Assists(self.assists))?;
        }
        self.line(&Entry::Step(Step::of(race)))?;
        race.events().iter().try_for_each(|event| match event {
            Event::Finished(finished) => self.line(&Entry::Segment(finished.clone())),
            _ => Ok(()),
        })
    }

    /// Gives the file its name.
    pub fn finish(mut self) -> Result<(), StoreError> {
        writeln!(self.file, "{END}").map_err(|cause| StoreError::write(self.file.path(), cause))?;
        self.file.commit()
    }

    fn line(&mut self, value: &impl Serialize) -> Result<(), StoreError> {
        let written = serde_json::to_writer(&mut self.file, value).map_err(io::Error::from);
        written.and_then(|()| self.file.write_all(b"\n")).map_err(|cause| StoreError::write(self.file.path(), cause))
    }
}
