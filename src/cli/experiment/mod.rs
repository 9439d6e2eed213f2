//! `hairpin experiment`: runs a plan's grid of settings and seeds, and merges the results.

mod setting;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::{Args, value_parser};
use hairpin_experiment::{Folder, Job, Measured, Merged, Plan, Run, Schedule, Shard, Table, Tally, bundled_names};
use hairpin_store::StoreError;
use serde::Serialize;
use serde_json::json;

use super::options::Global;
use super::{output, progress};
use setting::task_of;

const DEFAULT_SHARDS: usize = 100;
/// How many of a grid's measures fit a terminal.
const MAX_PRINTED_MEASURES: usize = 3;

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
    check_settings(&plan, &arguments.plan)?;
    ensure!(
        !arguments.merge || arguments.out.is_dir(),
        "there is no folder {} to merge",
        arguments.out.display()
    );
    let folder = Folder::claim(&arguments.out)?;
    let mut runs = plan.runs();
    if arguments.slurm {
        let shards = arguments
            .shards
            .map_or(DEFAULT_SHARDS, |shards| shards as usize)
            .min(runs.len());
        return write_job(&plan, &folder, shards, global);
    }

    if let Some(shard) = arguments.shard {
        runs = shard.of(runs);
    }
    let schedule = Schedule::new(&folder, &runs)?;
    let tally = if arguments.merge {
        schedule.tally()
    } else {
        perform(schedule, global)?
    };
    let merged = if arguments.shard.is_none() {
        Some(folder.merge(&plan)?)
    } else {
        None
    };
    if let Some(warning) = merged.as_ref().and_then(Merged::physics_warning) {
        output::warn(warning);
    }
    let report = Report { tally, merged };
    output::print(global, &report, |report| describe(report, &folder.report()))?;
    check_finished(&report, arguments.merge)
}

/// Checks every setting first, so that a mistake in the last grid does not wait for hours of work on the first.
fn check_settings(plan: &Plan, path: &Path) -> Result<()> {
    for setting in plan.settings() {
        let checked = task_of(setting, 0).and_then(|task| Ok(task.check()?));
        if let Err(error) = checked {
            return Err(StoreError::invalid(path, Some(setting.line), format!("`{setting}`: {error:#}")).into());
        }
    }
    Ok(())
}

fn perform(schedule: Schedule<'_>, global: &Global) -> Result<Tally> {
    let threads = global.thread_pool()?.current_num_threads();
    let total = schedule.tally().unfinished();
    let bar = progress::start(total as u64, "runs")?;
    let work = |run: &Run<'_>, folder: &Path| -> Result<Measured> {
        let task = task_of(run.setting, run.seed)?;
        Ok(task.perform(folder, progress::is_interrupted)?)
    };
    let show = |run: &Run<'_>, ending: Result<usize>| {
        match ending {
            // The log of a cluster job has no bar.
            Ok(finished) if bar.is_hidden() => output::note(format_args!("{finished}/{total}: {run}")),
            Ok(_) => {}
            Err(error) => bar.suspend(|| output::note(format_args!("error: `{run}`: {error:#}"))),
        }
        bar.inc(1);
    };
    Ok(schedule.perform(threads, work, show, progress::is_interrupted)?)
}

fn check_finished(Report { tally, merged }: &Report, is_merge_only: bool) -> Result<()> {
    let Tally { runs, failed, .. } = *tally;
    let left = tally.unfinished();
    if left == 0 {
        return Ok(());
    }
    if is_merge_only {
        let example = merged
            .as_ref()
            .and_then(|merged| merged.missing.first().cloned())
            .unwrap_or_default();
        bail!("{left} of {runs} runs are not finished, such as `{example}`");
    }
    if left == failed {
        bail!("{failed} of {runs} runs failed");
    }
    bail!("stopped with {left} of {runs} runs to go; the same command goes on from here")
}

fn write_job(plan: &Plan, folder: &Folder, shards: usize, global: &Global) -> Result<()> {
    let mut job = Job::new(std::env::current_exe()?, shards);
    if let Some(warning) = job.warning() {
        output::warn(warning);
    }
    job.cpus = global.threads.map_or(job.cpus, usize::from);
    let script = job.write(plan, folder)?.display().to_string();
    let runs = plan.runs().len();
    output::print(
        global,
        &json!({ "runs": runs, "shards": shards, "submit": script }),
        |_| {
            format!(
                "Wrote a job array of {shards} tasks for {runs} runs, and its merge. To submit both, run sh on {script}"
            )
        },
    )
}

fn describe_grid(table: &Table) -> String {
    let labels = table.settings.iter().map(|row| &row.label).chain([&table.name]);
    let width = labels.map(|label| label.chars().count()).max().unwrap_or(0);
    let columns = &table.columns[..table.columns.len().min(MAX_PRINTED_MEASURES)];
    let mut text = format!("{:<width$}", table.name);
    for column in columns {
        text += &format!(" {column:>18}");
    }
    for row in &table.settings {
        text += &format!("\n{:<width$}", row.label);
        for column in columns {
            text += &format!(" {:>18}", row.figure(column));
        }
    }
    text + "\n"
}

fn describe(Report { tally, merged }: &Report, page: &Path) -> String {
    let mut text = String::new();
    for table in merged.iter().flat_map(|merged| &merged.grids) {
        text += &describe_grid(table);
        text += "\n";
    }
    text += &format!(
        "Of {} runs, {} were done now and {} before. ",
        tally.runs, tally.ran, tally.skipped
    );
    match merged {
        Some(_) => text + &format!("See {}", page.display()),
        None => text + "Use --merge once every shard is done.",
    }
}
