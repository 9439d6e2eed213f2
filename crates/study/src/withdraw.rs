//! Erasing a participant's data.

use std::path::Path;

use hairpin_store::{StoreError, write_atomically};

use crate::error::Result;
use crate::journal::{self, Lines};
use crate::lock::Lock;
use crate::record::{Event, Fingerprint, Header, Origin};
use crate::study::{Study, record_files};
use crate::{recordings, report};

/// Two people can give the same answers, but hardly in the same times on this many pages or drives.
const MIN_TIMED_EVENTS: usize = 3;

impl Study {
    /// Erases a participant's data for good, with their recordings and any copy that a merge has renamed.
    ///
    /// The id, identity and seed stay, so that the id is not used again and a merge does not bring the data back.
    /// The report's files hold the data too, so they are deleted.
    pub fn withdraw(&self, id: &str) -> Result<()> {
        let trace = self.erase(&self.existing_path_of(id)?, id)?;
        if trace.identity.is_none() {
            return Ok(());
        }
        for file in record_files(&self.folder)? {
            // Someone else's damaged record must not keep this person's data from being erased.
            if let Ok(header) = journal::read_header(&file)
                && header.identity == trace.identity
                && header.origin != Origin::Withdrawn
            {
                self.erase(&file, &header.id)?;
            }
        }
        Ok(())
    }

    /// Replaces one record by its trace, and gives that.
    fn erase(&self, path: &Path, id: &str) -> Result<Header> {
        let _lock = Lock::take(path)?;
        // A damaged record can be erased too, but not one of a later release.
        let trace = match Lines::read(path) {
            Ok(lines) => trace_of(&lines),
            Err(StoreError::Invalid { .. }) => match journal::read_header(path) {
                Ok(header) => trace_of(&Lines::without_events(header)),
                Err(_) => Header::trace(id, None, 0),
            },
            Err(other) => return Err(other.into()),
        };
        report::remove(&self.folder)?;
        recordings::erase(path)?;
        write_atomically(path, &journal::line(&trace))?;
        Ok(trace)
    }
}

/// All that stays of a record.
fn trace_of(lines: &Lines) -> Header {
    let header = &lines.header;
    if header.origin == Origin::Withdrawn {
        return header.clone();
    }
    let mut trace = Header::trace(&header.id, header.identity.clone(), header.seed);
    let is_timed = |event: &&Event| matches!(event, Event::Answer(answer) if answer.time_s.is_some());
    if header.identity.is_none() && lines.events().filter(is_timed).count() >= MIN_TIMED_EVENTS {
        trace.fingerprint = Some(Fingerprint::of(lines, usize::MAX));
    }
    trace
}

impl Fingerprint {
    /// The fingerprint of at most this many of a record's first lines. What a researcher has added does not count.
    pub fn of(lines: &Lines, max_events: usize) -> Self {
        let mut hasher = blake3::Hasher::new();
        let mut events = 0;
        for line in lines
            .after_header
            .iter()
            .filter(|line| line.event.is_from_sitting())
            .take(max_events)
        {
            hasher.update(&line.bytes);
            events += 1;
        }
        Self {
            events,
            hash: hasher.finalize().to_string(),
        }
    }
}
