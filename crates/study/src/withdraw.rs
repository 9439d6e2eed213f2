//! Erasing a participant's data.

use hairpin_store::{StoreError, write_atomically};

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::record::{Header, Origin};
use crate::report;
use crate::study::Study;

impl Study {
    /// Erases a participant's data for good.
    ///
    /// The id and seed stay, so that the id is not used again and a merge does not bring the data back.
    /// The report's files hold the data too, so they are deleted.
    pub fn withdraw(&self, id: &str) -> Result<()> {
        if !self.is_used(id)? {
            return refuse(format!("there is no participant {id} in {}", self.folder.display()));
        }
        let path = self.path_of(id);
        // A damaged record can be erased too, but not one that is being written or is of a later release.
        let seed = match Journal::open(&path) {
            Err(StoreError::Invalid { .. }) => 0,
            opened => opened?.record.header.seed,
        };
        let trace = journal::line(&Header::new(id, Origin::Withdrawn, "", seed, Vec::new()));
        report::remove(&self.folder)?;
        Ok(write_atomically(&path, &trace)?)
    }
}
