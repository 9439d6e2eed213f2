//! Runs in a folder: steps, stops, old checkpoints, and files that must be left alone.

use std::cell::Cell;
use std::fs::{read_to_string, write};

use hairpin_evolve::{EvolveError, FolderRun, Goal, Settings, physics_warning, run, stored_finds, stored_seed};
use tempfile::tempdir;

use crate::{finish, small};

const SAMPLE: &str = include_str!("../samples/checkpoint-v1.json");

fn sample_settings() -> Settings {
    let mut settings = Settings::new(Goal::Curvature, 4, 11);
    settings.population = 4;
    settings.generations = 10;
    settings
}

#[test]
fn stops_and_threads_change_no_byte() {
    let pool = |threads: usize| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    for settings in [small(Goal::Curvature), small(Goal::Pareto)] {
        let whole = tempdir().unwrap();
        let broken = tempdir().unwrap();
        let expected = pool(1).install(|| finish(&settings, whole.path())).unwrap();
        assert_eq!(stored_seed(broken.path()).unwrap(), None);
        for (threads, stop_at) in [(2, 0), (3, 7), (1, 13)] {
            let stopped = pool(threads).install(|| {
                let bred = Cell::new(0);
                run(
                    &settings,
                    broken.path(),
                    |done| bred.set(done),
                    || bred.get() == stop_at,
                )
            });
            assert!(matches!(stopped, Err(EvolveError::Stopped { done, total: 20, .. }) if done == stop_at));
            assert_eq!(stored_seed(broken.path()).unwrap(), Some(7));
        }
        let mut heard: Vec<u32> = Vec::new();
        let resumed = pool(2).install(|| run(&settings, broken.path(), |done| heard.push(done), || false));
        assert_eq!(resumed.unwrap(), expected);
        assert_eq!(heard, (13..=20).collect::<Vec<u32>>());
        assert_eq!(finish(&settings, broken.path()).unwrap(), expected);
        for name in ["checkpoint.json", "history.csv", "report.html", "tracks/01.json"] {
            let [first, second] = [&whole, &broken].map(|folder| read_to_string(folder.path().join(name)).unwrap());
            assert!(first == second, "{name} differs");
        }
    }
}

#[test]
fn a_version_1_checkpoint_resumes_where_it_stopped() {
    let folder = tempdir().unwrap();
    let mut heard = Vec::new();
    write(folder.path().join("checkpoint.json"), SAMPLE).unwrap();
    let outcome = run(&sample_settings(), folder.path(), |done| heard.push(done), || false).unwrap();
    assert_eq!(heard, (5..=10).collect::<Vec<u32>>());
    assert_eq!(outcome.evaluations, 44);
    let stored: serde_json::Value = serde_json::from_str(SAMPLE).unwrap();
    assert!(outcome.tracks[0].fitness >= stored["history"][5]["best_fitness"].as_f64().unwrap());
}

#[test]
fn a_version_2_checkpoint_resumes_where_it_stopped() {
    let folder = tempdir().unwrap();
    write(
        folder.path().join("checkpoint.json"),
        include_str!("../samples/checkpoint-v2.json"),
    )
    .unwrap();
    let mut heard = Vec::new();
    run(&sample_settings(), folder.path(), |done| heard.push(done), || false).unwrap();
    assert_eq!(heard, (5..=10).collect::<Vec<u32>>());
}

#[test]
fn scores_of_other_physics_are_replaced_before_they_compete() {
    let settings = small(Goal::Speed);
    let whole = tempdir().unwrap();
    let expected = finish(&settings, whole.path()).unwrap();
    assert_eq!(physics_warning(whole.path()).unwrap(), None);

    let folder = tempdir().unwrap();
    let bred = Cell::new(0);
    run(&settings, folder.path(), |done| bred.set(done), || bred.get() == 10).unwrap_err();
    let path = folder.path().join("checkpoint.json");
    let mut checkpoint: serde_json::Value = serde_json::from_str(&read_to_string(&path).unwrap()).unwrap();
    checkpoint["physics_version"] = 1.into();
    checkpoint["start_physics_version"] = 1.into();
    for list in ["population", "finds"] {
        for member in checkpoint[list].as_array_mut().unwrap() {
            member["score"]["objectives"][0] = 4.99.into();
        }
    }
    write(&path, checkpoint.to_string()).unwrap();
    assert_eq!(finish(&settings, folder.path()).unwrap().tracks[0], expected.tracks[0]);
    assert!(!read_to_string(&path).unwrap().contains("[4.99]"));
    assert!(
        physics_warning(folder.path())
            .unwrap()
            .unwrap()
            .contains("began with physics version 1")
    );
    assert!(
        read_to_string(folder.path().join("report.html"))
            .unwrap()
            .contains("The physics differ")
    );
}

#[test]
fn other_settings_are_refused_by_name() {
    let folder = tempdir().unwrap();
    let mut settings = sample_settings();
    write(folder.path().join("checkpoint.json"), SAMPLE).unwrap();
    settings.points = 5;
    settings.bounds.width_m = 9.0;
    let message = finish(&settings, folder.path()).unwrap_err().to_string();
    assert!(
        message.contains(": points is 4 there and 5 here, width_m is 12.0 there and 9.0 here;"),
        "{message}"
    );
}

#[test]
fn files_that_are_newer_damaged_or_somebody_elses_are_left_alone() {
    let newer = SAMPLE.replace(r#""version":1"#, r#""version":3"#);
    let misfit = SAMPLE.replacen(r#""genes":["#, r#""genes":[0.5,"#, 1);
    for (name, text, words) in [
        ("checkpoint.json", newer.as_str(), "checkpoint version 3 is newer"),
        ("checkpoint.json", &SAMPLE[..300], "no checkpoint to resume"),
        ("checkpoint.json", &misfit, "does not fit"),
        ("checkpoint.json", r#"{"epoch": 3}"#, "no evolution wrote it"),
        ("report.html", "mine", "no evolution wrote it"),
        ("history.csv", "mine", "no evolution wrote it"),
        ("tracks", "mine", "no evolution wrote it"),
    ] {
        let folder = tempdir().unwrap();
        write(folder.path().join(name), text).unwrap();
        let message = finish(&sample_settings(), folder.path()).unwrap_err().to_string();
        assert!(message.contains(name) && message.contains(words), "{message}");
        assert_eq!(read_to_string(folder.path().join(name)).unwrap(), text);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_run_in_steps_can_be_saved_moved_to_a_thread_and_finished() {
    let settings = small(Goal::Curvature);
    let expected = finish(&settings, tempdir().unwrap().path()).unwrap();

    let folder = tempdir().unwrap();
    let mut stepped = FolderRun::open(&settings, folder.path()).unwrap();
    for _ in 0..=10 {
        stepped.step().unwrap();
    }
    stepped.save().unwrap();
    assert!(!stepped.is_finished());
    assert!(!stepped.finds().circuits.is_empty());
    let stored = stored_finds(folder.path()).unwrap().unwrap();
    assert_eq!(stored.generations_bred, 10);
    assert_eq!(stored.circuits, stepped.finds().circuits);

    let mut resumed = FolderRun::open(&settings, folder.path()).unwrap();
    // Steps beyond the end change nothing.
    for _ in 0..15 {
        resumed.step().unwrap();
    }
    assert!(resumed.is_finished());
    assert_eq!(
        std::thread::spawn(move || resumed.finish()).join().unwrap().unwrap(),
        expected
    );
}
