//! Sharing an experiment's runs among threads.

use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use hairpin_store::StoreError;
use rayon::ThreadPoolBuilder;
use serde::Serialize;

use crate::folder::Folder;
use crate::measured::Measured;
use crate::plan::Run;

/// The runs that are asked for, and how far they have come.
#[derive(Debug)]
pub struct Schedule<'a> {
    folder: &'a Folder,
    waiting: Vec<Run<'a>>,
    tally: Tally,
}

/// How many runs of a [`Schedule`] are in each state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// All the runs that were asked for.
    pub runs: usize,
    /// The runs that had been finished before.
    pub skipped: usize,
    /// The runs that were finished now.
    pub ran: usize,
    /// The runs that ended with an error.
    pub failed: usize,
}

impl Tally {
    /// How many runs have no result, whether they failed or were never done.
    pub fn unfinished(&self) -> usize {
        self.runs - self.skipped - self.ran
    }
}

impl<'a> Schedule<'a> {
    /// Finds which of the runs have no result in the folder yet.
    pub fn new(folder: &'a Folder, runs: &[Run<'a>]) -> Result<Self, StoreError> {
        let mut waiting: Vec<Run<'a>> = Vec::new();
        for run in runs {
            if folder.result(run)?.is_none() {
                waiting.push(*run);
            }
        }
        let tally = Tally {
            runs: runs.len(),
            skipped: runs.len() - waiting.len(),
            ran: 0,
            failed: 0,
        };
        Ok(Self { folder, waiting, tally })
    }

    /// The counts before any run is done.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// Does the unfinished runs and stores their results. It fails only if the threads cannot be started.
    ///
    /// Whole runs go side by side, which wastes less time than threads within one run do. Threads to spare are shared
    /// out among the runs as rayon pools. `work` does one run in that run's own folder. `on_end` then hears how many
    /// runs have been finished so far, or else the error. An error that comes after a stop is not a failure.
    pub fn perform<E: From<StoreError>>(
        self,
        threads: usize,
        work: impl Fn(&Run<'_>, &Path) -> Result<Measured, E> + Sync,
        on_end: impl Fn(&Run<'_>, Result<usize, E>) + Sync,
        should_stop: impl Fn() -> bool + Sync,
    ) -> io::Result<Tally> {
        let workers = threads.min(self.waiting.len());
        let mut pools = Vec::new();
        for _ in 0..workers {
            pools.push(
                ThreadPoolBuilder::new()
                    .num_threads(threads / workers)
                    .build()
                    .map_err(io::Error::other)?,
            );
        }
        let work_and_store = |run: &Run<'_>| -> Result<(), E> {
            let measured = work(run, &self.folder.of(run))?;
            Ok(self.folder.keep(run, measured)?)
        };
        let next = AtomicUsize::new(0);
        let ran = AtomicUsize::new(0);
        let failed = AtomicUsize::new(0);
        let take_runs = || {
            while !should_stop()
                && let Some(run) = self.waiting.get(next.fetch_add(1, Ordering::Relaxed))
            {
                match work_and_store(run) {
                    Ok(()) => {
                        let finished = 1 + ran.fetch_add(1, Ordering::Relaxed);
                        on_end(run, Ok(finished));
                    }
                    Err(_) if should_stop() => {}
                    Err(error) => {
                        failed.fetch_add(1, Ordering::Relaxed);
                        on_end(run, Err(error));
                    }
                }
            }
        };
        std::thread::scope(|scope| {
            for pool in &pools {
                scope.spawn(|| pool.install(take_runs));
            }
        });
        Ok(Tally {
            ran: ran.into_inner(),
            failed: failed.into_inner(),
            ..self.tally
        })
    }
}
