//! Runs a survey, from its settings to its files.

use std::path::Path;

use rayon::prelude::*;

use crate::error::{Result, SurveyError};
use crate::family::Family;
use crate::folder;
use crate::settings::{Settings, TRACKS};
use crate::survey::{Summary, Survey};

const FAMILIES_AT_ONCE: usize = 8;

/// Runs a survey, and writes its page, its features and its UMAP model into `folder`.
///
/// The races run on the current rayon pool, whose size changes no result. `advance` is told how many more tracks are
/// done. Once `should_stop` returns true, the survey ends and writes nothing.
pub fn run(
    settings: &Settings,
    folder: &Path,
    advance: impl Fn(usize) + Sync,
    should_stop: impl Fn() -> bool + Sync,
) -> Result<Summary> {
    if !TRACKS.contains(&settings.tracks) {
        return Err(SurveyError::Tracks(settings.tracks));
    }
    folder::claim(folder)?;
    let check_not_stopped = || {
        if should_stop() {
            Err(SurveyError::Stopped)
        } else {
            Ok(())
        }
    };
    let race_batch = |first: usize| {
        check_not_stopped()?;
        let end = settings.tracks.min(first + FAMILIES_AT_ONCE);
        let families = Family::raced(first..end, settings)?;
        advance(families.len());
        Ok(families)
    };
    let batches: Vec<Vec<Family>> = (0..settings.tracks)
        .into_par_iter()
        .step_by(FAMILIES_AT_ONCE)
        .map(race_batch)
        .collect::<Result<_>>()?;
    let survey = Survey::of(batches.into_iter().flatten().collect(), *settings);
    check_not_stopped()?;
    folder::write(&survey, folder)?;
    Ok(survey.summary)
}
