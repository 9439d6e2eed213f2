//! The time and peak memory of reading each kind of file: at a usual size, at ten times that, and past the limits.
//! It is here because a study reads every kind. Each reading is a process of its own, so that its peak is its own.

mod files;

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use hairpin_study::Study;

/// The fastest run is the one that other programs disturbed least.
const RUNS: usize = 5;
/// How much more ten times the input may cost. Quadratic growth would be 100.
const MAX_GROWTH: f64 = 20.0;
/// The cost below which a ratio is mostly noise.
const NOISE: Cost = Cost {
    time_ms: 1.0,
    memory_mb: 1.0,
};
const MAX_REFUSAL_COST: Cost = Cost {
    time_ms: 1000.0,
    memory_mb: 200.0,
};
const FILE_VARIABLE: &str = "HAIRPIN_BENCH_FILE";

#[derive(Clone, Copy)]
struct Cost {
    time_ms: f64,
    /// The peak above what the process held before. It is zero on systems other than Linux.
    memory_mb: f64,
}

impl Cost {
    fn is_within(self, budget: Self) -> bool {
        self.time_ms <= budget.time_ms && self.memory_mb <= budget.memory_mb
    }
}

fn main() {
    if let Some(path) = env::var_os(FILE_VARIABLE) {
        return read_and_print(Path::new(&path));
    }
    let mut misses: Vec<&str> = Vec::new();
    println!("{:<50}{:>18}{:>18}", "read", "usual", "ten times");
    for (label, file_name, text) in files::GROWING {
        let [usual, tenfold] = [1, 10].map(|times| measure(file_name, &text(times), None));
        println!("{label:<50}{}{}", shown(usual), shown(tenfold));
        let time_ms = MAX_GROWTH * usual.time_ms.max(NOISE.time_ms);
        let budget = Cost {
            time_ms,
            memory_mb: MAX_GROWTH * usual.memory_mb.max(NOISE.memory_mb),
        };
        if !tenfold.is_within(budget) {
            misses.push(label);
        }
    }
    println!("refused");
    for (label, file_name, text, cause) in files::EXCESSIVE {
        let cost = measure(file_name, &text(), Some(cause));
        println!("{label:<50}{}", shown(cost));
        if !cost.is_within(MAX_REFUSAL_COST) {
            misses.push(label);
        }
    }
    assert!(misses.is_empty(), "over the budget: {misses:?}");
}

fn shown(cost: Cost) -> String {
    format!("{:>7.1} ms{:>5.0} MB", cost.time_ms, cost.memory_mb)
}

fn measure(file_name: &str, text: &str, refusal: Option<&str>) -> Cost {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join(file_name);
    fs::write(folder.path().join("study.toml"), files::protocol(2)).expect("a temporary file");
    fs::write(&path, text).expect("a temporary file");
    let run = |_| {
        fs::remove_dir_all(folder.path().join("data")).ok();
        let output = Command::new(env::current_exe().expect("its own path"))
            .env(FILE_VARIABLE, &path)
            .output();
        let printed = String::from_utf8(output.expect("it can run itself").stdout).expect("text");
        let [time_ms, memory_mb, message] = printed.splitn(3, ' ').collect::<Vec<&str>>()[..] else {
            panic!("reading {file_name} crashed")
        };
        assert!(
            refusal.map_or(message.is_empty(), |cause| message.contains(cause)),
            "{file_name}: {message}"
        );
        Cost {
            time_ms: time_ms.parse().expect("a number"),
            memory_mb: memory_mb.parse().expect("a number"),
        }
    };
    (0..RUNS)
        .map(run)
        .min_by(|a, b| a.time_ms.total_cmp(&b.time_ms))
        .expect("at least one run")
}

fn read_and_print(path: &Path) {
    let before_mb = peak_mb().unwrap_or(0.0);
    let start = Instant::now();
    let study = || Study::open(path.parent().expect("a folder"));
    let message = match path.file_name().and_then(|name| name.to_str()) {
        Some("study.toml") => study().err().map(|error| error.to_string()),
        Some("answers.csv") => study()
            .and_then(|study| study.import(path))
            .err()
            .map(|error| error.to_string()),
        _ => Level::open(path, &ImportOptions::default())
            .err()
            .map(|error| error.to_string()),
    };
    let time_ms = 1000.0 * start.elapsed().as_secs_f64();
    print!(
        "{time_ms} {} {}",
        peak_mb().unwrap_or(0.0) - before_mb,
        message.unwrap_or_default()
    );
}

fn peak_mb() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find(|line| line.starts_with("VmHWM:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<f64>().ok()? / 1024.0)
}
