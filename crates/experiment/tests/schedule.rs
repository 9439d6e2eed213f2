//! Sharing runs among threads: each is done once, failures are counted, and stopped work is resumed.

use std::path::Path;
use std::sync::Mutex;

use hairpin_experiment::{Folder, Measured, Plan, Run, Schedule, Tally};
use hairpin_store::StoreError;

/// Performs a plan of six seeds, and gives the seeds that were tried.
fn perform(scratch: &Path, threads: usize, failing_seed: u64, max_runs: usize) -> (Tally, Vec<u64>) {
    let plan_path = scratch.join("plan.toml");
    std::fs::write(&plan_path, "seeds = 6\n[[grid]]\ncommand = \"simulate\"\n").unwrap();
    let plan = Plan::open(&plan_path).unwrap();
    let folder = Folder::claim(&scratch.join("out")).unwrap();
    let tried: Mutex<Vec<u64>> = Mutex::default();
    let work = |run: &Run<'_>, path: &Path| {
        tried.lock().unwrap().push(run.seed);
        if run.seed == failing_seed {
            return Err(StoreError::invalid(path, None, "this run fails"));
        }
        Ok(Measured::default())
    };
    let should_stop = || tried.lock().unwrap().len() >= max_runs;
    let schedule = Schedule::new(&folder, &plan.runs()).unwrap();
    let tally = schedule.perform(threads, work, |_, _| {}, should_stop).unwrap();
    let mut tried = tried.into_inner().unwrap();
    tried.sort();
    (tally, tried)
}

#[test]
fn a_schedule_stops_when_asked_and_later_does_only_what_is_unfinished() {
    let scratch = tempfile::tempdir().unwrap();
    let (stopped, tried) = perform(scratch.path(), 1, 0, 2);
    assert_eq!(tried, [1, 2]);
    assert_eq!([stopped.ran, stopped.failed, stopped.unfinished()], [2, 0, 4]);

    let (resumed, tried) = perform(scratch.path(), 3, 4, usize::MAX);
    assert_eq!(tried, [3, 4, 5, 6]);
    assert_eq!(
        [resumed.skipped, resumed.ran, resumed.failed, resumed.unfinished()],
        [2, 3, 1, 1]
    );

    let (retried, tried) = perform(scratch.path(), 3, 0, usize::MAX);
    assert_eq!(tried, [4]);
    assert_eq!(retried.unfinished(), 0);
}
