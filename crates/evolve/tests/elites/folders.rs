//! Runs of MAP-Elites in a folder: steps, stops, and old or damaged checkpoints.

use std::cell::Cell;
use std::fs::{read_to_string, write};

use hairpin_evolve::EvolveError;
use hairpin_evolve::elites::{FolderRun, Settings, Snapshot, run, stored};
use hairpin_generate::Method;
use tempfile::{TempDir, tempdir};

use crate::{finish, small};

const SAMPLE: &str = include_str!("../samples/elites-v1.json");
const GENETIC_SAMPLE: &str = include_str!("../samples/checkpoint-v1.json");

fn sample_settings() -> Settings {
    let mut settings = small(10);
    settings.genome = Method::Hull;
    settings
}

fn holding(checkpoint: &str) -> TempDir {
    let folder = tempdir().unwrap();
    write(folder.path().join("checkpoint.json"), checkpoint).unwrap();
    folder
}

#[test]
fn stops_and_threads_change_no_byte() {
    let pool = |threads: usize| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let settings = small(320);
    let whole = tempdir().unwrap();
    let broken = tempdir().unwrap();
    let expected = pool(1).install(|| finish(&settings, whole.path())).unwrap();
    // Before anything, within the random start, and after a remap.
    for (threads, stop_at) in [(2, 0), (3, 100), (2, 260)] {
        let stopped = pool(threads).install(|| {
            let heard = Cell::new(0);
            run(
                &settings,
                broken.path(),
                |_, done| heard.set(done),
                || heard.get() == stop_at,
            )
        });
        assert!(matches!(stopped, Err(EvolveError::Stopped { done, total: 320, .. }) if done == stop_at));
        assert_eq!(stored(broken.path()).unwrap().unwrap().1.evaluations, stop_at);
    }
    assert!(pool(3).install(|| finish(&settings, broken.path())).unwrap() == expected);
    assert!(finish(&settings, broken.path()).unwrap() == expected);
    for name in ["checkpoint.json", "history.csv", "report.html", "tracks/001.json"] {
        let [first, second] = [&whole, &broken].map(|folder| read_to_string(folder.path().join(name)).unwrap());
        assert!(first == second, "{name} differs");
    }
}

#[test]
fn a_version_1_checkpoint_resumes_where_it_stopped() {
    let folder = holding(SAMPLE);
    let mut seen = Vec::<Snapshot>::new();
    let outcome = run(
        &sample_settings(),
        folder.path(),
        |snapshot, _| seen.push(snapshot()),
        || false,
    )
    .unwrap();
    assert_eq!(
        seen.iter().map(|snapshot| snapshot.evaluations).collect::<Vec<u32>>(),
        [5, 10]
    );
    assert!(!seen[0].elites.is_empty() && seen[1].elites.len() == outcome.tracks.len());
}

#[test]
fn a_version_2_checkpoint_resumes_where_it_stopped() {
    let folder = holding(include_str!("../samples/elites-v2.json"));
    let mut heard: Vec<u32> = Vec::new();
    run(&sample_settings(), folder.path(), |_, done| heard.push(done), || false).unwrap();
    assert_eq!(heard, [5, 10]);
}

#[test]
fn elites_of_other_physics_are_raced_again_before_they_compete() {
    let inflated = SAMPLE.replace(r#""fitness":2."#, r#""fitness":992."#);
    assert!(inflated != SAMPLE);
    let folder = holding(&inflated);
    assert!(finish(&sample_settings(), folder.path()).unwrap().tracks[0].fitness < 10.0);
    assert!(
        !read_to_string(folder.path().join("checkpoint.json"))
            .unwrap()
            .contains(r#""fitness":992."#)
    );
    assert!(
        read_to_string(folder.path().join("report.html"))
            .unwrap()
            .contains("began with physics version 1")
    );
}

#[test]
fn other_settings_and_other_searches_are_refused() {
    let message = finish(&small(10), holding(SAMPLE).path()).unwrap_err().to_string();
    assert!(
        message.contains(r#"genome is "hull" there and "voronoi" here"#),
        "{message}"
    );
    assert!(matches!(
        finish(&small(10), holding(GENETIC_SAMPLE).path()),
        Err(EvolveError::OtherSearch(_))
    ));
    assert!(matches!(
        hairpin_evolve::stored_seed(holding(SAMPLE).path()),
        Err(EvolveError::OtherSearch(_))
    ));
    for folder in [tempdir().unwrap(), holding(GENETIC_SAMPLE), holding("{}")] {
        assert!(stored(folder.path()).unwrap().is_none());
    }
}

#[test]
fn checkpoints_that_are_newer_or_damaged_are_left_alone() {
    for (text, words) in [
        (
            SAMPLE.replacen(r#""version":1"#, r#""version":3"#, 1),
            "checkpoint version 3 is newer",
        ),
        (SAMPLE[..300].into(), "no checkpoint to resume"),
        (SAMPLE.replacen(r#""edges":[["#, r#""edges":[[0.5,"#, 1), "does not fit"),
        (
            SAMPLE.replacen(r#""races":1"#, r#""races":4294967295"#, 1),
            "does not fit",
        ),
    ] {
        let folder = holding(&text);
        let message = finish(&sample_settings(), folder.path()).unwrap_err().to_string();
        assert!(message.contains(words) && stored(folder.path()).is_err(), "{message}");
        assert!(read_to_string(folder.path().join("checkpoint.json")).unwrap() == text);
    }
}

#[test]
fn a_run_in_steps_can_be_saved_moved_to_a_thread_and_finished() {
    let settings = sample_settings();
    let expected = finish(&settings, tempdir().unwrap().path()).unwrap();

    let folder = tempdir().unwrap();
    let mut stepped = FolderRun::open(&settings, folder.path()).unwrap();
    stepped.step().unwrap();
    stepped.save().unwrap();
    assert!(!stepped.is_finished());
    assert_eq!(stepped.snapshot().evaluations, 5);
    let (_, saved) = stored(folder.path()).unwrap().unwrap();
    assert_eq!(saved.evaluations, 5);

    let mut resumed = FolderRun::open(&settings, folder.path()).unwrap();
    assert!(std::thread::spawn(move || resumed.finish()).join().unwrap().unwrap() == expected);
}
