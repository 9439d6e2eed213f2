//! What is remembered of a circuit.

use hairpin_career::{Logbook, Medal, Medals};
use hairpin_track::{Circuit, Obstacle, Stretch};

const SAMPLE: &str = include_str!("samples/logbook-v1.json");
const SAMPLE_2: &str = include_str!("samples/logbook-v2.json");

fn ring(width_m: f64) -> Circuit {
    Circuit::new(vec![Stretch::flat(150.0, std::f64::consts::TAU / 150.0, width_m)]).unwrap()
}

fn blocked_ring(obstacle: Obstacle) -> Circuit {
    let mut stretches = ring(8.0).stretches().to_vec();
    stretches[0].obstacle = Some(obstacle);
    Circuit::new(stretches).unwrap()
}

/// The folder is the one that `ring(8.0)` has always had.
fn home_with(text: &str) -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("logbooks/04ad9a48ce763c27");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("logbook.json"), text).unwrap();
    home
}

#[test]
fn version_1_opens_whole_and_its_lap_blocks_no_new_record() {
    let home = home_with(SAMPLE);
    let (mut logbook, trouble) = Logbook::open(home.path(), &ring(8.0));
    assert_eq!(trouble, None);
    assert_eq!(logbook.value.best_lap_s, None);
    assert!(logbook.value.ghost.is_empty());
    logbook.value.best_lap_s = Some(14.0);
    logbook.save().unwrap();

    let again = Logbook::open(home.path(), &ring(8.0)).0.value;
    let stored: Logbook = serde_json::from_str(SAMPLE).unwrap();
    assert_eq!(again.best_lap_s, Some(14.0));
    assert_eq!(again.old_best_lap_s(), Some(10.0));
    assert_eq!(again.old_ghost(), stored.ghost);
    assert_eq!(
        (again.name, again.rating, again.note),
        (stored.name, stored.rating, stored.note)
    );
    assert_eq!(Logbook::open(home.path(), &ring(9.0)).0.value, Logbook::default());
}

#[test]
fn versions_2_and_3_open_whole() {
    for (sample, medal) in [
        (SAMPLE_2, None),
        (include_str!("samples/logbook-v3.json"), Some(Medal::Silver)),
    ] {
        let (logbook, trouble) = Logbook::open(home_with(sample).path(), &ring(8.0));
        assert_eq!(trouble, None);
        let mut stored: serde_json::Value = serde_json::from_str(sample).unwrap();
        stored["version"] = 3.into();
        assert_eq!(serde_json::to_value(&logbook.value).unwrap(), stored);
        assert_eq!(logbook.value.medal(), medal);
    }
}

#[test]
fn a_lap_that_shows_a_medals_time_earns_it() {
    let medals = Medals::new([80.0, 70.0, 65.25, 60.0]);
    let earned = [80.006, 80.004, 65.254, 12.0].map(|lap_s| medals.earned_by(lap_s));
    assert_eq!(
        earned,
        [None, Some(Medal::Bronze), Some(Medal::Gold), Some(Medal::Author)]
    );
    let next = [None, Some(75.0), Some(59.0)].map(|best_s| medals.next_after(best_s));
    assert_eq!(next, [Some(Medal::Bronze), Some(Medal::Silver), None]);
}

#[test]
fn a_circuit_with_obstacles_finds_what_version_1_stored_and_no_later_lap() {
    for text in [SAMPLE, SAMPLE_2] {
        let (logbook, trouble) = Logbook::open(home_with(text).path(), &blocked_ring(Obstacle::Left));
        assert_eq!(trouble, None);
        assert_eq!(logbook.value.rating, Some(4));
        assert_eq!(logbook.value.old_best_lap_s(), Some(10.0));
        assert_eq!(logbook.value.best_lap_s, None);
    }
}

#[test]
fn other_obstacles_make_another_logbook() {
    let home = tempfile::tempdir().unwrap();
    let circuits = [ring(8.0), blocked_ring(Obstacle::Left), blocked_ring(Obstacle::Right)];
    for (rating, circuit) in (1..).zip(&circuits) {
        let (mut logbook, _) = Logbook::open(home.path(), circuit);
        assert_eq!(logbook.value, Logbook::default());
        logbook.value.rating = Some(rating);
        logbook.save().unwrap();
    }
    let ratings = circuits.map(|circuit| Logbook::open(home.path(), &circuit).0.value.rating);
    assert_eq!(ratings, [Some(1), Some(2), Some(3)]);
}

#[test]
fn the_gap_is_to_the_time_at_which_the_ghost_was_at_the_same_place() {
    let logbook: Logbook = serde_json::from_str(SAMPLE).unwrap();
    assert_eq!(
        [logbook.gap_s(4.0, 37.5), logbook.gap_s(7.0, 112.5)],
        [Some(1.0), Some(-1.0)]
    );
    assert_eq!([logbook.gap_s(1.0, -3.0), logbook.gap_s(11.0, 160.0)], [None, None]);
}

#[test]
fn merging_keeps_the_quicker_lap_the_old_lap_and_both_notes_once() {
    let mut old = Logbook::open(home_with(SAMPLE).path(), &ring(8.0)).0.value;
    old.note = "Tight".into();
    old.offer_lap(20.0, Vec::new());
    let mut here = Logbook::default();
    here.note = "Fast".into();
    here.offer_lap(21.0, Vec::new());
    for _ in 0..2 {
        here.merge(old.clone());
        assert_eq!((here.best_lap_s, here.note.as_str()), (Some(20.0), "Fast / Tight"));
        assert_eq!((here.old_ghost(), here.rating), (old.old_ghost(), old.rating));
    }
    assert!(!here.old_ghost().is_empty());
}
