mod measure;
mod task;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Result, bail, ensure};
use clap::{Args, value_parser};
use hairpin_experiment::{Folder, Job, Merged, Plan, Run, Shard, bundled_names};
use hairpin_store::StoreError;
use rayon::ThreadPoolBuilder;
use serde::Serialize;
use serde_json::json;

use super::{Global, output, progress};
use task::Task;

const USUAL_SHARDS: usize = 100;
/// Of a grid's measures, those that fit a terminal.
const MOST_PRINTED: usize = 3;

#[derive(Debug, Args)]
pub struct Arguments {
    #[arg(value_name = "PLAN.toml", help = format!("A plan, or one of {}", Vec::from_iter(bundled_names()).join(", ")))]
    plan: PathBuf,
    /// The folder for the runs and report.html; runs that are finished there are skipped
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Do only every Nth run, from the Ith, and leave the merging
    #[arg(long, value_name = "I/N", group = "part")]
    shard: Option<Shard>,
    /// Run nothing, and merge what is finished
    #[arg(long, group = "part")]
    merge: bool,
    /// Run nothing, and write scripts for a Slurm job array and its merge; --threads is each task's CPUs
    #[arg(long, group = "part")]
    slurm: bool,
    /// Tasks in the array [default: one for each run, up to 100]
    #[arg(long, value_name = "N", requires = "slurm", value_parser = value_parser!(u32).range(1..))]
    shards: Option<u32>,
}

#[derive(Default, Serialize)]
struct Tally {
    runs: usize,
    /// They were finished before.
    skipped: usize,
    ran: usize,
    failed: usize,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    tally: Tally,
    #[serde(flatten)]
    merged: Option<Merged>,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let plan = Plan::open(&arguments.plan)?;
    if global.seed.is_some() {
        output::note("note: the plan gives the seeds, so --seed changes nothing");
    }
    // A mistake in the last grid must not wait for hours of work on the first.
    for setting in plan.settings() {
        let checked = Task::new(setting, 0).and_then(|task| task.check());
        checked.map_err(|error| {
            StoreError::invalid(&arguments.plan, Some(setting.line), format!("`{setting}`: {error}"))
        })?;
    }
    ensure!(!arguments.merge || arguments.out.is_dir(), "there is no folder {} to merge", arguments.out.display());
    let (folder, runs) = (Folder::claim(&arguments.out)?, plan.runs());
    if arguments.slurm {
        let shards = arguments.shards.map_or(USUAL_SHARDS, |shards| shards as usize).min(runs.len());
        return write_job(&plan, &folder, shards, global);
    }

    let runs = if let Some(shard) = arguments.shard { shard.of(runs) } else { runs };
    let mut waiting: Vec<Run<'_>> = Vec::new();
    for run in &runs {
        waiting.extend(folder.result(run)?.is_none().then_some(run));
    }
    let mut tally = Tally { runs: runs.len(), skipped: runs.len() - waiting.len(), ..Tally::default() };
    if !arguments.merge {
        (tally.ran, tally.failed) = perform_all(&waiting, &folder, global)?;
    }
    let (left, failed) = (waiting.len() - tally.ran, tally.failed);
    let merged = arguments.shard.is_none().then(|| folder.merge(&plan)).transpose()?;
    let missing = merged.as_ref().and_then(|merged| merged.missing.first().cloned()).unwrap_or_default();
    if let Some(warning) = merged.as_ref().and_then(Merged::physics_warning) {
        output::note(format_args!("warning: {warning}"));
    }
    output::print(global, &Report { tally, merged }, |report| describe(report, &folder.report()))?;
    match left {
        0 => Ok(()),
        _ if arguments.merge => bail!("{left} of {} runs are not finished, such as `{missing}`", runs.len()),
        _ if left == failed => bail!("{failed} of {} runs failed", runs.len()),
        _ => bail!("stopped with {left} of {} runs to go; the same command goes on from here", runs.len()),
    }
}

/// How many were finished, and how many failed. Whole runs side by side waste less than threads within one run do.
fn perform_all(runs: &[Run<'_>], folder: &Folder, global: &Global) -> Result<(usize, usize)> {
    let threads = global.thread_pool()?.current_num_threads();
    let workers = threads.min(runs.len());
    let pools = (0..workers).map(|_| ThreadPoolBuilder::new().num_threads(threads / workers).build());
    let (pools, bar) = (pools.collect::<Result<Vec<_>, _>>()?, progress::start(runs.len() as u64, "runs")?);
    let [next, ran, failed] = [0; 3].map(AtomicUsize::new);
    let perform = |run: &Run<'_>| -> Result<()> {
        Ok(folder.keep(run, Task::new(run.setting, run.seed)?.perform(&folder.of(run))?)?)
    };
    let work = || {
        while let Some(run) = runs.get(next.fetch_add(1, Ordering::Relaxed)).filter(|_| !progress::is_interrupted()) {
            match perform(run) {
                Err(_) if progress::is_interrupted() => {}
                Err(error) => {
                    failed.fetch_add(1, Ordering::Relaxed);
                    bar.suspend(|| output::note(format_args!("error: `{run}`: {error}")));
                }
                Ok(()) => {
                    let number = 1 + ran.fetch_add(1, Ordering::Relaxed);
                    // A job's log has no bar.
                    bar.is_hidden().then(|| output::note(format_args!("{number}/{}: {run}", runs.len())));
                }
            }
            bar.inc(1);
        }
    };
    std::thread::scope(|scope| pools.iter().for_each(|pool| _ = scope.spawn(|| pool.install(work))));
    Ok((ran.into_inner(), failed.into_inner()))
}

fn write_job(plan: &Plan, folder: &Folder, shards: usize, global: &Global) -> Result<()> {
    let mut job = Job::new(std::env::current_exe()?, shards);
    if let Some(warning) = job.warning() {
        output::note(format_args!("warning: {warning}"));
    }
    job.cpus = global.threads.map_or(job.cpus, usize::from);
    let (script, runs) = (job.write(plan, folder)?.display().to_string(), plan.runs().len());
    output::print(global, &json!({ "runs": runs, "shards": shards, "submit": script }), |_| {
        format!(
            "Wrote a job array of {shards} tasks for {runs} runs, and its merge. To submit both, run sh on {script}"
        )
    })
}

fn describe(Report { tally, merged }: &Report, page: &Path) -> String {
    let mut text = String::new();
    for table in merged.iter().flat_map(|merged| &merged.grids) {
        let width =
            table.settings.iter().map(|row| &row.label).chain([&table.name]).map(|words| words.chars().count()).max();
        let line = |name: &str, cell: &dyn Fn(&str) -> String| {
            let cells = table.columns.iter().take(MOST_PRINTED).map(|column| format!(" {:>18}", cell(column)));
            format!("{name:<0$}{1}\n", width.unwrap_or(0), cells.collect::<String>())
        };
        text += &line(&table.name, &str::to_owned);
        text.extend(table.settings.iter().map(|row| line(&row.label, &|column| row.figure(column))));
        text += "\n";
    }
    text += &format!("Of {} runs, {} were done now and {} before. ", tally.runs, tally.ran, tally.skipped);
    match merged {
        Some(_) => text + &format!("See {}", page.display()),
        None => text + "Use --merge once every shard is done.",
    }
}
