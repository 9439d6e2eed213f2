//! Scripts that spread an experiment over a Slurm cluster with a shared file system.

use std::path::{self, Path, PathBuf};

use hairpin_store::{StoreError, make_folder, write_atomically};

use crate::folder::SLURM;
use crate::{Folder, Plan};

/// The merge needs more memory than a task, since it reads every result at once.
const MERGE_MEMORY: &str = "2G";
const TASK_MEMORY_PER_CPU: &str = "500M";
/// The highest task number in an array, under Slurm's default `MaxArraySize` of 1001.
const DEFAULT_MAX_TASKS: usize = 1000;

/// How an experiment's runs are divided among the tasks of a Slurm job array.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The binary that the nodes run.
    pub program: PathBuf,
    /// The number of tasks in the array.
    pub shards: usize,
    /// The number of CPUs for each task.
    pub cpus: usize,
}

impl Job {
    /// A job with one CPU for each task.
    pub fn new(program: PathBuf, shards: usize) -> Self {
        Self {
            program,
            shards,
            cpus: 1,
        }
    }

    /// A warning if the array has more tasks than Slurm accepts by default.
    pub fn warning(&self) -> Option<String> {
        if self.shards <= DEFAULT_MAX_TASKS {
            return None;
        }
        Some(format!(
            "Slurm by default refuses an array of over {DEFAULT_MAX_TASKS} tasks, and this has {}. Lower --shards, \
             unless `scontrol show config` gives a MaxArraySize above that.",
            self.shards
        ))
    }

    /// Writes a job array, its merge and the script that submits both, and returns that script. No path or other
    /// text of the user's goes into an `#SBATCH` line, where it could not be quoted.
    pub fn write(&self, plan: &Plan, folder: &Folder) -> Result<PathBuf, StoreError> {
        let Self { shards, cpus, .. } = self;
        let source = if plan.path.is_file() {
            absolute(&plan.path)?
        } else {
            quoted(&plan.path.to_string_lossy())
        };
        let command = format!(
            "exec {} experiment {source} --out {}",
            absolute(&self.program)?,
            absolute(&folder.path)?
        );
        let array = format!(
            "#!/bin/sh\n#SBATCH --job-name=hairpin\n#SBATCH --array=1-{shards}\n#SBATCH --cpus-per-task={cpus}\n\
             #SBATCH --mem-per-cpu={TASK_MEMORY_PER_CPU}\n#SBATCH --requeue\n#SBATCH --open-mode=append\n\
             #SBATCH --output=shard-%A-%a.log\n\
             {command} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads \"${{SLURM_CPUS_PER_TASK:-{cpus}}}\"\n"
        );
        let merge = format!(
            "#!/bin/sh\n#SBATCH --job-name=hairpin-merge\n#SBATCH --mem={MERGE_MEMORY}\n\
             #SBATCH --output=merge-%j.log\n{command} --merge\n"
        );
        let scripts = folder.path.join(SLURM);
        make_folder(&scripts)?;
        write_atomically(&scripts.join("array.sbatch"), array.as_bytes())?;
        write_atomically(&scripts.join("merge.sbatch"), merge.as_bytes())?;
        let submit = scripts.join("submit.sh");
        write_atomically(&submit, include_bytes!("submit.sh"))?;
        Ok(submit)
    }
}

fn absolute(path: &Path) -> Result<String, StoreError> {
    let whole = path::absolute(path).map_err(|cause| StoreError::write(path, cause))?;
    // sbatch refuses a script with a carriage return, and would read a line of the path as a directive.
    let text = whole.to_str().filter(|text| !text.contains(char::is_control));
    text.map(quoted)
        .ok_or_else(|| StoreError::invalid(path, None, "a job script needs a path of printable UTF-8"))
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
