//! Plans, shards and merging, with made-up results in place of runs.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use hairpin_experiment::{Folder, Measured, Plan, Shard, bundled_names};

const SAMPLE: &str = include_str!("samples/plan-v1.toml");

fn open(folder: &Path, bytes: impl AsRef<[u8]>) -> Result<Plan, String> {
    let path = folder.join("plan.toml");
    fs::write(&path, bytes).unwrap();
    Plan::open(&path).map_err(|error| error.to_string())
}

fn commands(plan: &Plan) -> Vec<String> {
    plan.runs().iter().map(ToString::to_string).collect()
}

#[test]
fn a_grid_is_the_product_of_its_lists_however_the_file_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let runs = commands(&open(folder.path(), SAMPLE).unwrap());
    assert_eq!(runs.len(), 2 * 2 * 3 + 2);
    assert_eq!(runs[0], "evolve ga --objective curvature --points 5 --seed 1");
    assert_eq!(
        runs[11],
        "evolve ga --objective curvature --points 10 --random --seed 3"
    );
    assert_eq!(runs[13], "simulate --rule flow --driver novice --seed 0");
    let windows = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n").replace("points", "Points"));
    let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [windows.into_bytes(), wide, SAMPLE.replace('\n', "\r").into_bytes()] {
        assert_eq!(commands(&open(folder.path(), saved).unwrap()), runs);
    }
}

#[test]
fn a_faulty_plan_is_refused_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to, words) in [
        ("version = 1", "version = 2", "version 2"),
        ("seeds = 3", "seeds = 0", "line 4"),
        ("[7, 0]", "[7, 7]", "line 16"),
        ("[5, 10]", "[5, 5]", "lists 5 twice"),
        ("[5, 10]", "[]", "line 11"),
        ("[5, 10]", "nan", "finite"),
        ("rule =", "seed =", "cannot set `seed`"),
        ("command = \"simulate\"", "", "needs a `command`"),
        ("\"novice\"", "\"absent.json\"", "absent.json"),
        ("seeds = 3", "seeds = 30000", "over 100000 runs"),
    ] {
        let message = open(folder.path(), SAMPLE.replace(from, to)).unwrap_err();
        assert!(message.contains("plan.toml") && message.contains(words), "{message}");
    }
    for end in 0..SAMPLE.len() {
        let read = open(folder.path(), &SAMPLE[..end]);
        assert!(read.map_or_else(|message| message.contains("plan.toml"), |plan| !plan.runs().is_empty()));
    }
}

#[test]
fn shards_share_out_every_run_once() {
    for (runs, count) in [(0, 1), (5, 8), (90, 7)] {
        for first in [0, 1] {
            let of = |index: usize| {
                format!("{index}/{count}")
                    .parse::<Shard>()
                    .unwrap()
                    .of((0..runs).collect())
            };
            let mut all: Vec<usize> = (first..first + count).flat_map(of).collect();
            all.sort_unstable();
            assert_eq!(all, (0..runs).collect::<Vec<usize>>());
        }
    }
    assert!(
        ["3/2", "1/0", "-1/2", "2"]
            .iter()
            .all(|text| text.parse::<Shard>().is_err())
    );
}

#[test]
fn a_run_keeps_its_folder_until_a_setting_or_a_file_of_its_own_changes() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = Folder::claim(&scratch.path().join("out")).unwrap();
    let places = |options: &str, tuning: &str| {
        fs::write(scratch.path().join("t.toml"), tuning).unwrap();
        let plan = open(
            scratch.path(),
            format!("seeds = 1\n[[grid]]\ncommand = 'simulate'\n{options}"),
        )
        .unwrap();
        plan.runs().iter().map(|run| folder.of(run)).collect::<BTreeSet<_>>()
    };
    let first = places("rule = 'flow'\ntuning = 't.toml'", "#a");
    assert!(first.is_subset(&places("tuning = 't.toml'\nrule = ['linear', 'flow']", "#a")));
    assert!(first.is_disjoint(&places("rule = 'flow'\ntuning = 't.toml'", "#b")));
}

#[test]
fn the_merge_has_students_intervals_names_what_is_missing_and_keeps_text_as_text() {
    let scratch = tempfile::tempdir().unwrap();
    let plan = open(scratch.path(), SAMPLE.replace("Searches", "=1+<b>")).unwrap();
    let folder = Folder::claim(&scratch.path().join("out")).unwrap();
    for (run, value) in plan.runs().iter().zip([1.0, 2.0, 6.0]) {
        folder
            .keep(run, Measured::new([("fitness", value), ("radius_m", f64::INFINITY)]))
            .unwrap();
    }
    let merged = folder.merge(&plan).unwrap();
    assert_eq!(merged.missing.len(), 11);
    assert_eq!(&merged.grids[0].columns, &vec!["fitness".to_owned()]);
    // With two degrees of freedom, t = 0.95 √(2 / (1 − 0.95²)).
    let reach = 0.95 * (2.0f64 / (1.0 - 0.95 * 0.95)).sqrt() * (7.0f64 / 3.0).sqrt();
    let row = &merged.grids[0].settings[0];
    assert!((row.measures["fitness"].ci95.unwrap()[1] - 3.0 - reach).abs() < 1e-6);
    assert_eq!(row.figure("fitness"), "3.0 ± 6.6");
    let page = fs::read_to_string(folder.report()).unwrap();
    assert!(page.contains("=1+&lt;b&gt;") && !page.contains("=1+<b>") && page.contains("left out: 11"));
    let sheet = fs::read_to_string(scratch.path().join("out/runs.csv")).unwrap();
    assert_eq!(sheet.lines().nth(3), Some("'=1+<b>,,curvature,5,false,,3,fitness,6"));
}

#[test]
fn versions_1_and_2_open_and_what_is_newer_or_foreign_is_left_alone() {
    let scratch = tempfile::tempdir().unwrap();
    let plan = open(scratch.path(), SAMPLE).unwrap();
    let out = scratch.path().join("out");
    // The folder's name is part of the format: it is how a finished run is found.
    let result = out.join("runs/simulate-novice-flow-ebfbe89aa7/seed-7/result.json");
    fs::create_dir_all(result.parent().unwrap()).unwrap();
    assert!(
        Folder::claim(&out)
            .unwrap_err()
            .to_string()
            .contains("holds no experiment")
    );
    let marker = include_str!("samples/experiment-v1.json");
    let text = include_str!("samples/result-v1.json");
    fs::write(out.join("experiment.json"), marker).unwrap();
    fs::write(&result, text).unwrap();
    let folder = Folder::claim(&out).unwrap();
    let run = plan.runs()[12];
    assert_eq!(folder.of(&run), result.parent().unwrap());
    let mut old = folder.result(&run).unwrap().unwrap();
    assert_eq!(old.physics_version, 1);
    old.physics_version = 2;
    folder.keep(&run, old.clone()).unwrap();
    assert_eq!(
        fs::read_to_string(&result).unwrap(),
        include_str!("samples/result-v2.json")
    );
    assert_eq!(folder.result(&run).unwrap(), Some(old));

    fs::write(&result, text.replace("\"version\":1", "\"version\":3")).unwrap();
    assert!(folder.result(&run).unwrap_err().is_newer_version());
    fs::write(&result, &text[..100]).unwrap();
    assert!(
        folder
            .result(&run)
            .unwrap_err()
            .to_string()
            .contains("delete this file")
    );
    fs::write(out.join("experiment.json"), marker.replace('1', "2")).unwrap();
    assert!(Folder::claim(&out).unwrap_err().is_newer_version());
}

#[test]
fn the_merge_warns_of_runs_with_other_physics() {
    let scratch = tempfile::tempdir().unwrap();
    let plan = open(scratch.path(), SAMPLE).unwrap();
    let folder = Folder::claim(&scratch.path().join("out")).unwrap();
    folder
        .keep(&plan.runs()[13], Measured::new([("clean_share", 0.75)]))
        .unwrap();
    assert_eq!(folder.merge(&plan).unwrap().physics_warning(), None);

    let old_run = folder.of(&plan.runs()[12]);
    fs::create_dir_all(&old_run).unwrap();
    fs::write(old_run.join("result.json"), include_str!("samples/result-v1.json")).unwrap();
    let warning = folder.merge(&plan).unwrap().physics_warning().unwrap();
    assert!(
        warning.contains("mixed") && warning.contains("1 with version 1"),
        "{warning}"
    );
    assert!(
        fs::read_to_string(folder.report())
            .unwrap()
            .contains("Physics versions are mixed")
    );
    let sheet = fs::read_to_string(scratch.path().join("out/runs.csv")).unwrap();
    assert!(
        sheet.contains("value,physics_version\n") && sheet.contains("7,clean_share,0.5,1\n"),
        "{sheet}"
    );
}

#[test]
fn the_bundled_plans_open() {
    let runs = bundled_names().map(|name| Plan::open(Path::new(name)).unwrap().runs().len());
    assert_eq!(runs.collect::<Vec<usize>>(), [16 * (12 + 15), 90, 600, 12, 30]);
}
