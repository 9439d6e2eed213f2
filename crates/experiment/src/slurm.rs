//! Scripts that spread an experiment over a Slurm cluster with a shared file system.

use std::path::{self, Path, PathBuf};

use hairpin_store::{StoreError, make_folder, write_atomically};

use crate::folder::SLURM;
use crate::{Folder, Plan};

/// Merging reads every result at once.
const MERGE_MEMORY: &str = "2G";
const TASK_MEMORY_A_CPU: &str = "500M";

/// How the runs are divided.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The binary that the nodes run.
    pub program: PathBuf,
    /// Tasks in the array.
    pub shards: usize,
    /// For each task.
    pub cpus: usize,
}

impl Job {
    /// Of one CPU a task.
    pub fn new(program: PathBuf, shards: usize) -> Self {
        Self { program, shards, cpus: 1 }
    }

    /// Writes a job array, its merge and the script that submits both, and returns that script. No path or other
    /// text of the user's goes into an `#SBATCH` line, where it could not be quoted.
    pub fn write(&self, plan: &Plan, folder: &Folder) -> Result<PathBuf, StoreError> {
        let Self { shards, cpus, .. } = self;
        let source = if plan.path.is_file() { absolute(&plan.path)? } else { quoted(&plan.path.to_string_lossy()) };
        let command =
            format!("exec {} experiment {source} --out {}", absolute(&self.program)?, absolute(&folder.path)?);
        let array = format!(
            "#!/bin/sh\n#SBATCH --job-name=hairpin\n#SBATCH --array=1-{shards}\n#SBATCH --cpus-per-task={cpus}\n\
             #SBATCH --mem-per-cpu={TASK_MEMORY_A_CPU}\n#SBATCH --requeue\n#SBATCH --open-mode=append\n\
             #SBATCH --output=shard-%A-%a.log\n\
             {command} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads \"${{SLURM_CPUS_PER_TASK:-{cpus}}}\"\n"
        );
        let merge = format!(
            "#!/bin/sh\n#SBATCH --job-name=hairpin-merge\n#SBATCH --mem={MERGE_MEMORY}\n\
             #SBATCH --output=merge-%j.log\n{command} --merge\n"
        );
        let scripts = folder.path.join(SLURM);
        make_folder(&scripts)?;
        for (name, text) in
            [("array.sbatch", &*array), ("merge.sbatch", &merge), ("submit.sh", include_str!("submit.sh"))]
        {
            write_atomically(&scripts.join(name), text.as_bytes())?;
        }
        Ok(scripts.join("submit.sh"))
    }
}

fn absolute(path: &Path) -> Result<String, StoreError> {
    let whole = path::absolute(path).map_err(|cause| StoreError::write(path, cause))?;
    // sbatch refuses a script with a carriage return, and would read a line of the path as a directive.
    let text = whole.to_str().filter(|text| !text.contains(char::is_control));
    text.map(quoted).ok_or_else(|| StoreError::invalid(path, None, "a job script needs a path of printable UTF-8"))
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
