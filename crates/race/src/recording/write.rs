//! Writes a recording as a race goes on.

use std::io::{self, Write};
use std::path::Path;

use hairpin_drive::{Assists, PHYSICS_VERSION};
use hairpin_store::{PartialFile, StoreError, check_replaceable};
use serde::Serialize;

use super::format::{END, Entry, FORMAT, Header, Step, VERSION};
use crate::{Event, Heat, Race, Setup};

/// The steps between saves: a second of driving.
const STEPS_PER_SAVE: u64 = 120;

/// Writes races to `NAME.partial` as they go, so that a crash loses about a second at most.
///
/// The file takes its name in [`Recorder::finish`], or when a panic drops the recorder. Dropped in any other way, as
/// after an error, it leaves the partial file. With no step recorded, a drop leaves nothing.
#[derive(Debug)]
pub struct Recorder {
    /// The partial file; `None` only once it has been finished.
    file: Option<PartialFile>,
    assists: Assists,
    /// The rewinds of this race that have been written.
    rewinds: u32,
    steps: u64,
}

impl Recorder {
    /// Starts a recording. A path that cannot be written fails here.
    pub fn create(path: &Path) -> Result<Self, StoreError> {
        check_replaceable(path, FORMAT, VERSION)?;
        let mut recorder = Self {
            file: Some(PartialFile::create(path)?),
            assists: Assists::default(),
            rewinds: 0,
            steps: 0,
        };
        recorder.line(&Header {
            format: FORMAT.into(),
            version: VERSION,
            physics_version: PHYSICS_VERSION,
        })?;
        Ok(recorder)
    }

    /// Records the start of an endless race. Call it before the first step.
    pub fn begin_run(&mut self, setup: &Setup, driver: Option<&str>) -> Result<(), StoreError> {
        self.assists = setup.assists;
        self.rewinds = 0;
        self.line(&Entry::Run {
            setup: Box::new(setup.clone()),
            driver: driver.map(String::from),
        })
    }

    /// Records the start of a race on a circuit. Call it before the first step.
    pub fn begin_heat(&mut self, heat: &Heat, driver: Option<&str>) -> Result<(), StoreError> {
        self.assists = heat.assists;
        self.rewinds = 0;
        self.line(&Entry::Heat {
            heat: Box::new(heat.clone()),
            driver: driver.map(String::from),
        })
    }

    /// Records the step that a race has just made. Call it after each step.
    pub fn record_step(&mut self, race: &Race) -> Result<(), StoreError> {
        while self.rewinds < race.rewinds() {
            self.rewinds += 1;
            self.line(&Entry::Rewind {})?;
        }
        if race.car().assists != self.assists {
            self.assists = race.car().assists;
            self.line(&Entry::Assists(self.assists))?;
        }
        self.line(&Entry::Step(Step::of(race)))?;
        for event in race.events() {
            if let Event::Finished(finished) = event {
                self.line(&Entry::Segment(finished.clone()))?;
            }
        }
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_SAVE) {
            self.file().save()?;
        }
        Ok(())
    }

    /// Gives the file its name.
    pub fn finish(mut self) -> Result<(), StoreError> {
        self.file.take().map_or(Ok(()), end_and_commit)
    }

    fn file(&mut self) -> &mut PartialFile {
        self.file
            .as_mut()
            .expect("only finishing takes the file, and that consumes the recorder")
    }

    fn line(&mut self, value: &impl Serialize) -> Result<(), StoreError> {
        let file = self.file();
        let written = serde_json::to_writer(&mut *file, value).map_err(io::Error::from);
        written
            .and_then(|()| file.write_all(b"\n"))
            .map_err(|cause| StoreError::write(file.path(), cause))
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        let Some(file) = self.file.take() else { return };
        if self.steps == 0 {
            file.discard();
        } else if std::thread::panicking() {
            // There is nobody to tell of a failure, and it leaves the partial file.
            let _ = end_and_commit(file);
        }
    }
}

fn end_and_commit(mut file: PartialFile) -> Result<(), StoreError> {
    writeln!(file, "{END}").map_err(|cause| StoreError::write(file.path(), cause))?;
    file.commit()
}
