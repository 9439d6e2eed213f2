//! Experiments, against the commands that they stand for.

use std::fs;
use std::path::Path;

use crate::{assert_refused, hairpin, json};

const PLAN: &str = r#"seeds = 2
[[grid]]
command = "evolve ga"
objective = "curvature"
generations = 4
points = [5, 6]
[[grid]]
command = "simulate"
rule = "flow"
driver = "casual"
segments = 4
[[grid]]
command = "track generate"
method = "hull"
seeds = [9]
"#;

fn command(folder: &Path, plan: &str, out: &str) -> String {
    fs::write(folder.join("plan.toml"), plan).unwrap();
    format!("experiment {0}/plan.toml --out {0}/{out}", folder.display())
}

fn assert_same_results(folder: &Path, outs: [&str; 2]) {
    for file in ["report.html", "runs.csv", "summary.csv"] {
        let [first, second] = outs.map(|out| fs::read_to_string(folder.join(out).join(file)).unwrap());
        assert!(first == second, "{file}");
    }
}

#[test]
fn its_means_are_those_of_the_commands_and_a_longer_plan_runs_only_what_is_new() {
    let folder = tempfile::tempdir().unwrap();
    let merged = json(&command(folder.path(), PLAN, "out"));
    let alone = |seed: u32| {
        let search = format!("evolve ga --objective curvature --generations 4 --points 6 --seed {seed}");
        let search = json(&format!("{search} --out {}/alone-{seed}", folder.path().display()));
        let drive = json(&format!(
            "simulate --rule flow --driver casual --segments 4 --seed {seed}"
        ));
        [&search["tracks"][0]["fitness"], &drive["runs"][0]["simulated_s"]].map(|value| value.as_f64().unwrap())
    };
    let grids = &merged["grids"];
    let alone = [alone(1), alone(2)];
    let means = [
        &grids[0]["settings"][1]["measures"]["fitness"],
        &grids[1]["settings"][0]["measures"]["time_s"],
    ];
    for (which, mean) in means.into_iter().enumerate() {
        assert!((mean["mean"].as_f64().unwrap() - (alone[0][which] + alone[1][which]) / 2.0).abs() < 1e-9);
    }
    let longer = json(&command(folder.path(), &PLAN.replace("seeds = 2", "seeds = 3"), "out"));
    assert_eq!([&longer["runs"], &longer["skipped"], &longer["ran"]], [10, 7, 3]);
}

#[test]
fn shards_and_a_merge_give_the_files_of_one_run() {
    let folder = tempfile::tempdir().unwrap();
    json(&command(folder.path(), PLAN, "whole"));
    let parts = command(folder.path(), PLAN, "parts");
    json(&format!("{parts} --shard 2/2 --threads 1"));
    assert_refused(
        &hairpin(&format!("{parts} --merge")),
        1,
        &["4 of 7 runs are not finished"],
    );
    json(&format!("{parts} --shard 1/2"));
    json(&format!("{parts} --merge"));
    assert_same_results(folder.path(), ["whole", "parts"]);
}

#[cfg(unix)]
#[test]
fn the_job_scripts_work_from_a_folder_whose_name_a_shell_would_expand() {
    let folder = tempfile::tempdir().unwrap();
    let odd = "Zoë's$(false)`false`;*";
    json(&command(folder.path(), PLAN, "whole"));
    json(&format!("{} --slurm --shards 2", command(folder.path(), PLAN, odd)));
    for (script, task) in [("array.sbatch", "1"), ("array.sbatch", "2"), ("merge.sbatch", "")] {
        let script = folder.path().join(odd).join("slurm").join(script);
        let output = std::process::Command::new("sh")
            .arg(script)
            .env("SLURM_ARRAY_TASK_ID", task)
            .output()
            .unwrap();
        assert_refused(&output, 0, &[]);
    }
    assert_same_results(folder.path(), ["whole", odd]);
}

#[test]
fn a_mistake_in_any_grid_is_found_before_the_first_run() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to, words) in [
        (
            "method = \"hull\"",
            "metod = \"hull\"",
            ["line 12", "did you mean --method"],
        ),
        (
            "method = \"hull\"",
            "method = \"hull\"\nwidth = 500",
            ["line 12", "500"],
        ),
        (
            "method = \"hull\"",
            "method = \"hull\"\nplain-hul = false",
            ["line 12", "did you mean --plain-hull"],
        ),
        ("\"casual\"", "\"nobody\"", ["line 7", "no such file or driver"]),
        ("\"simulate\"", "\"play\"", ["line 7", "must be one of"]),
        ("[5, 6]", "[5, 1]", ["line 2", "--points 1"]),
    ] {
        assert_refused(
            &hairpin(&command(folder.path(), &PLAN.replace(from, to), "out")),
            1,
            &words,
        );
        assert!(!folder.path().join("out").exists());
    }
}

#[test]
fn every_setting_of_the_bundled_plans_is_valid() {
    let folder = tempfile::tempdir().unwrap();
    for name in hairpin_experiment::bundled_names() {
        let job = json(&format!("experiment {name} --slurm --out {}", folder.path().display()));
        assert!(Path::new(job["submit"].as_str().unwrap()).is_file());
    }
}
