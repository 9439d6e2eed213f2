//! Turning the finished runs of an experiment into its page and its sheets.

use hairpin_store::write_atomically;

use crate::folder::{RUNS_SHEET, SUMMARY_SHEET};
use crate::{ExperimentError, Folder, Merged, Plan, page, sheets};

impl Folder {
    /// Writes the page and the two sheets from the runs that are finished.
    pub fn merge(&self, plan: &Plan) -> Result<Merged, ExperimentError> {
        let merged = Merged::of(plan, self)?;
        write_atomically(&self.report(), page::html(plan, &merged)?.as_bytes())?;
        sheets::write(&self.path.join(RUNS_SHEET), &sheets::runs(&merged))?;
        sheets::write(&self.path.join(SUMMARY_SHEET), &sheets::summary(&merged))?;
        Ok(merged)
    }
}
