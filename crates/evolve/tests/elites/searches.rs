//! What whole runs of MAP-Elites deliver.

use hairpin_evolve::elites::{Boundaries, Settings, stored};
use hairpin_generate::Method;
use hairpin_levels::Level;
use tempfile::tempdir;

use crate::{finish, small};

#[test]
fn every_genome_delivers_each_elite_as_a_valid_level() {
    for genome in Method::ALL {
        let folder = tempdir().unwrap();
        let mut settings = small(40);
        settings.genome = genome;
        let outcome = finish(&settings, folder.path()).unwrap();
        let (kept, snapshot) = stored(folder.path()).unwrap().unwrap();
        assert_eq!(kept, settings);
        assert_eq!(snapshot.evaluations, 40);
        assert_eq!(snapshot.qd_score, outcome.qd_score);
        assert_eq!(outcome.coverage, outcome.tracks.len() as f64 / 25.0);
        assert!(outcome.tracks.len() > 4 && outcome.tracks.is_sorted_by(|a, b| a.fitness >= b.fitness));
        for track in &outcome.tracks {
            let level = Level::open(&folder.path().join(&track.file), &Default::default()).unwrap();
            let elite = snapshot.elites.iter().find(|elite| elite.cell == track.cell).unwrap();
            assert!(level.fault().is_none() && level.genome.as_ref() == Some(&elite.genome));
            assert_eq!(elite.features.get("speed_entropy"), Some(track.descriptors[1]));
        }
    }
}

#[test]
fn breeding_beats_random_sampling_on_the_same_grid() {
    let [bred, random] = [false, true].map(|is_random| {
        let mut settings = small(600);
        settings.archive = Boundaries::Grid;
        settings.is_random = is_random;
        settings.objective = "length_m".parse().unwrap();
        settings.descriptors[0] = "curvature_entropy".into();
        finish(&settings, tempdir().unwrap().path()).unwrap()
    });
    assert!(
        bred.qd_score > random.qd_score,
        "{} and {}",
        bred.qd_score,
        random.qd_score
    );
    // No race changes a length.
    assert!((bred.retested_qd_score - bred.qd_score).abs() < 1e-6);
}

#[test]
fn an_elite_that_races_again_has_the_mean_of_new_races() {
    let folder = tempdir().unwrap();
    let mut settings = small(100);
    settings.objective = "lap_s".parse().unwrap();
    let outcome = finish(&settings, folder.path()).unwrap();
    let (_, snapshot) = stored(folder.path()).unwrap().unwrap();
    assert!(outcome.tracks.iter().any(|track| track.races > 1));
    for track in &outcome.tracks {
        let elite = snapshot.elites.iter().find(|elite| elite.cell == track.cell).unwrap();
        let first_lap_s = elite.features.get("lap_s").unwrap();
        assert_eq!(track.fitness == first_lap_s, track.races == 1);
        assert!((track.fitness / first_lap_s - 1.0).abs() < 0.1 && track.retested_fitness != first_lap_s);
    }
}

#[test]
fn the_smallest_run_copes_with_a_descriptor_that_never_varies() {
    let mut settings = small(10);
    settings.archive = Boundaries::Grid;
    settings.descriptors[1] = "wall_hits".into();
    assert!(finish(&settings, tempdir().unwrap().path()).unwrap().coverage > 0.0);
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let changes: [(fn(&mut Settings), &str); 6] = [
        (|settings| settings.evaluations = 0, "number of evaluations"),
        (|settings| settings.side = 1, "side"),
        (|settings| settings.qd_offset = f64::NAN, "offset"),
        (
            |settings| settings.descriptors[1] = "fun".into(),
            "no descriptor `fun`; choose from umap1, umap2, length_m",
        ),
        (|settings| settings.descriptors[1] = "umap1".into(), "must differ"),
        (
            |settings| settings.ranges = Some([[0.0, 1.0], [2.0, 2.0]]),
            "range of `speed_entropy`",
        ),
    ];
    for (change, words) in changes {
        let folder = tempdir().unwrap();
        let mut settings = small(40);
        change(&mut settings);
        let message = finish(&settings, folder.path()).unwrap_err().to_string();
        assert!(
            message.contains(words) && folder.path().read_dir().unwrap().count() == 0,
            "{message}"
        );
    }
}

#[test]
fn a_fitness_below_the_qd_offset_is_warned_of() {
    let folder = tempdir().unwrap();
    let mut settings = small(10);
    settings.objective = "-length_m".parse().unwrap();
    let outcome = finish(&settings, folder.path()).unwrap();
    assert!(outcome.qd_score < 0.0);

    let longest_m = outcome.tracks.iter().map(|track| track.length_m).fold(0.0, f64::max);
    let safe_offset = outcome.tracks.last().unwrap().fitness.floor();
    assert!((safe_offset + longest_m).abs() < 1.1);
    let warning = outcome.qd_warning(settings.qd_offset).unwrap();
    assert!(
        warning.contains(&format!("--qd-offset of {safe_offset} or less")),
        "{warning}"
    );
    assert!(
        std::fs::read_to_string(folder.path().join("report.html"))
            .unwrap()
            .contains(&warning)
    );
    assert_eq!(outcome.qd_warning(safe_offset), None);
}
