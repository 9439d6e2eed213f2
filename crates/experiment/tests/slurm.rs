//! The script that submits an experiment, run against a stand-in for `sbatch`.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use hairpin_experiment::{Folder, Job, Plan};

/// Shell code that defines the stand-in, and then runs `submit.sh` as `$0`. For each job the stand-in logs a line with
/// its options, and after them those in its script.
const WITH_STAND_IN: &str = r#"
sbatch() {
    for last do :; done
    case $last in
        *.sbatch) script=$(cat "$last") ;;
        *) script=$(cat) ;;
    esac
    echo "$(printf '%s|' "$@")$(printf '%s\n' "$script" | sed -n 's/^#SBATCH //p' | tr '\n' '|')" >> jobs.log
    echo '41;cluster'
}
. "$0"
"#;

/// The options that reached Slurm for each job.
struct Submitted {
    array: Vec<String>,
    merge: Vec<String>,
}

fn submit(arguments: &[&str]) -> Submitted {
    let scratch = tempfile::tempdir().unwrap();
    let plan = Plan::open(Path::new("piaggi-2025")).unwrap();
    let folder = Folder::claim(scratch.path()).unwrap();
    let script = Job::new("hairpin".into(), 4).write(&plan, &folder).unwrap();
    let output = Command::new("sh")
        .args(["-c", WITH_STAND_IN])
        .arg(&script)
        .args(arguments)
        .output()
        .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "array 41\nmerge 41\n",
        "{output:?}"
    );

    let log = fs::read_to_string(script.with_file_name("jobs.log")).unwrap();
    let mut jobs = log.lines().map(|line| line.split('|').map(String::from).collect());
    Submitted {
        array: jobs.next().unwrap(),
        merge: jobs.next().unwrap(),
    }
}

fn starting_with<'a>(options: &'a [String], start: &str) -> Vec<&'a str> {
    options
        .iter()
        .map(String::as_str)
        .filter(|option| option.starts_with(start))
        .collect()
}

#[test]
fn each_job_asks_for_memory_once() {
    let usual = submit(&[]);
    assert_eq!(starting_with(&usual.array, "--mem"), ["--mem-per-cpu=500M"]);
    assert_eq!(starting_with(&usual.merge, "--mem"), ["--mem=2G"]);

    for arguments in [
        &["--mem=8G"][..],
        &["--mem", "8G"],
        &["--mem-per-cpu=1G"],
        &["--mem-per-cpu", "1G"],
    ] {
        let submitted = submit(arguments);
        assert_eq!(starting_with(&submitted.array, "--mem"), [arguments[0]]);
        assert_eq!(starting_with(&submitted.merge, "--mem"), [arguments[0]]);
        assert_eq!(starting_with(&submitted.array, "--array"), ["--array=1-4"]);
    }
}

#[test]
fn the_merge_gets_every_option_but_the_array() {
    for array in [
        &["--array=1-4%2"][..],
        &["--array", "1-4%2"],
        &["-a", "1-4%2"],
        &["-a1-4%2"],
    ] {
        let submitted = submit(&[&["--account", "a lab"], array, &["--time=5"]].concat());
        assert!(submitted.array.iter().any(|option| option.ends_with("1-4%2")));
        let expected = [
            "--parsable",
            "--account",
            "a lab",
            "--time=5",
            "--dependency=afterok:41",
        ];
        assert_eq!(submitted.merge[..expected.len()], expected);
    }
}

#[test]
fn an_array_beyond_the_default_limit_is_warned_of() {
    assert_eq!(Job::new("hairpin".into(), 1000).warning(), None);
    let warning = Job::new("hairpin".into(), 1001).warning().unwrap();
    assert!(
        warning.contains("MaxArraySize") && warning.contains("--shards"),
        "{warning}"
    );
}
