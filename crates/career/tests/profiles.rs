//! Profiles, and the care that is taken of their file.

use std::fs;

use hairpin_adapt::{Designer, Outcome, Rule, Tuning};
use hairpin_career::{DailyResult, Medal, Mode, PastRace, Profiles, Tally};
use hairpin_levels::Day;
use hairpin_store::SaveFile;
use hairpin_track::Segment;

const SAMPLE: &str = include_str!("samples/profiles-v1.json");
const SAMPLE_3: &str = include_str!("samples/profiles-v3.json");

fn home_with(text: &str) -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("profiles.json"), text).unwrap();
    home
}

fn as_json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

/// A race of one straight, driven in this time.
fn tally(mode: Mode, time_s: f64) -> Tally {
    let mut tally = Tally::new(mode, 0.0);
    let mut outcome = Outcome::new(0, Segment::straight(90.0, 10.0, 0.0), 0.0);
    outcome.time_s = time_s;
    tally.step(90.0, 30.0, 0.0, &mut Vec::new());
    tally.finish_segment(&outcome, &mut Vec::new());
    tally
}

/// What a sample becomes: of today's version, and with nothing to teach a player who has driven.
fn migrated(sample: &str) -> serde_json::Value {
    let mut expected = as_json(sample);
    expected["version"] = 3.into();
    for profile in expected["profiles"].as_array_mut().unwrap() {
        if profile["distance_m"].as_f64().unwrap() > 0.0 {
            profile["lessons"] = serde_json::json!(["steering", "braking", "handbrake"]);
        }
    }
    expected
}

#[test]
fn versions_2_and_3_open_whole() {
    let version_2 = include_str!("samples/profiles-v2.json");
    for (sample, expected) in [(version_2, migrated(version_2)), (SAMPLE_3, as_json(SAMPLE_3))] {
        let (kept, message) = SaveFile::<Profiles>::open(home_with(sample).path());
        assert_eq!(message, None);
        assert_eq!(serde_json::to_value(&kept.value).unwrap(), expected);
    }
}

#[test]
fn a_day_keeps_its_quickest_run_through_a_merge_and_no_race_is_counted_twice() {
    let stored: Profiles = serde_json::from_str(SAMPLE_3).unwrap();
    let day = "2026-12-24".parse().unwrap();
    let mut here = stored.clone();
    here.current_mut().enter_daily(day, DailyResult::new(140.0, None));
    assert_eq!(here, stored);
    here.current_mut()
        .enter_daily(day, DailyResult::new(99.0, Some(Medal::Gold)));
    let mut there = stored.clone();
    there.merge(here.clone());
    assert_eq!(there, here);
    assert_eq!(there.current().dailies()[&day].medal, Some(Medal::Gold));
}

#[test]
fn a_long_history_keeps_its_first_and_latest_races_and_stops_growing() {
    let mut profiles = Profiles::default();
    let first: Day = "2026-01-01".parse().unwrap();
    for later in 0..3000 {
        profiles
            .current_mut()
            .remember(PastRace::new(first.plus_days(later), &tally(Mode::Cruise, 3.0), 0.5));
    }
    let history = profiles.current().history();
    assert!(history.len() <= 400 && history.is_sorted_by_key(|race| race.day));
    assert_eq!(
        [history[0].day, history[history.len() - 1].day],
        [first, first.plus_days(2999)]
    );
}

#[test]
fn a_record_of_old_physics_stays_last_and_blocks_no_new_one() {
    let mut profiles = SaveFile::<Profiles>::open(home_with(SAMPLE).path()).0.value;
    let profile = profiles.current_mut();
    for time_s in [9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0] {
        assert_eq!(profile.enter(&tally(Mode::SPRINT, time_s), 1), Some(1));
    }
    let records = profile.records(Mode::SPRINT);
    let are_old: Vec<bool> = records.iter().map(|record| record.has_old_physics()).collect();
    assert_eq!(are_old, [false, false, false, false, false, true]);
    assert_eq!(records[5].score, 9120);
}

#[test]
fn version_1_opens_whole_and_a_returning_player_starts_at_their_level() {
    let home = home_with(SAMPLE);
    let (kept, message) = SaveFile::<Profiles>::open(home.path());
    assert_eq!(message, None);
    kept.save().unwrap();
    let mut expected = migrated(SAMPLE);
    for mode in ["sprints", "endless"] {
        expected["profiles"][1][mode][0]["physics_version"] = 1.into();
    }
    assert_eq!(
        as_json(&fs::read_to_string(home.path().join("profiles.json")).unwrap()),
        expected
    );

    let profile = kept.value.current();
    assert_eq!(
        (profile.name.as_str(), profile.records(Mode::SPRINT)[0].score),
        ("Zoë", 9120)
    );
    let start = |rule| {
        Designer::new(rule, &Tuning::default(), 10.0, 1)
            .resuming(&profile.level)
            .parameters()
    };
    assert_eq!(
        (start(Rule::Linear).width_m, start(Rule::Linear).gradient_deg),
        (7.2, 0.0)
    );
    assert!(start(Rule::Flow).width_m < 7.5);
    assert_eq!(start(Rule::Control).width_m, Tuning::default().width.start_m);
}

#[test]
fn each_damaged_file_is_set_aside_under_a_name_of_its_own() {
    let home = home_with("");
    let damaged = [
        &SAMPLE[..200],
        &SAMPLE.replace("\"current\": 1", "\"current\": 2"),
        &SAMPLE.replace("sprints", "sprnts"),
        "",
    ];
    for (number, text) in (1..).zip(damaged) {
        fs::write(home.path().join("profiles.json"), text).unwrap();
        let (kept, message) = SaveFile::<Profiles>::open(home.path());
        kept.save().unwrap();
        let name = format!("profiles.damaged-{number}.json");
        assert!(message.unwrap().contains(&name));
        assert_eq!(fs::read_to_string(home.path().join(name)).unwrap(), text);
        assert_eq!(kept.value, Profiles::default());
    }
}

#[test]
fn a_newer_file_is_refused_by_name_and_never_touched() {
    let newer = r#"{"version": 4, "players": {}}"#;
    let home = home_with(newer);
    let (kept, message) = SaveFile::<Profiles>::open(home.path());
    kept.save().unwrap();
    assert!(message.unwrap().contains("profiles version 4 is newer"));
    assert_eq!(fs::read_to_string(home.path().join("profiles.json")).unwrap(), newer);
}

#[test]
fn a_first_save_makes_the_folder() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("new/home");
    let (mut kept, message) = SaveFile::<Profiles>::open(&folder);
    kept.value.add("  ../Ünal \"x\" ").unwrap();
    kept.save().unwrap();
    assert_eq!(
        (
            message,
            SaveFile::<Profiles>::open(&folder).0.value.current().name.as_str()
        ),
        (None, "../Ünal \"x\"")
    );
}

#[test]
fn names_are_unique_and_there_is_always_a_player() {
    let mut profiles = Profiles::default();
    assert!(profiles.add("PLAYER").is_err() && profiles.add(" ").is_err() && profiles.rename("PLAYER").is_ok());
    profiles.add("Second").unwrap();
    assert!(profiles.rename("player").is_err());
    profiles.remove();
    assert_eq!(profiles.current().name, "PLAYER");
    profiles.remove();
    assert_eq!(profiles, Profiles::default());
}

#[test]
fn the_five_best_are_kept_in_order() {
    let mut profiles = Profiles::default();
    let profile = profiles.current_mut();
    let places = [5.0, 3.0, 4.0, 3.0, 6.0, 7.0, 2.0].map(|time_s| profile.enter(&tally(Mode::SPRINT, time_s), 1));
    assert_eq!(places, [Some(1), Some(1), Some(2), Some(2), Some(5), None, Some(1)]);
    let scores: Vec<u32> = profile
        .records(Mode::SPRINT)
        .iter()
        .map(|record| record.score)
        .collect();
    assert_eq!(scores, [196, 100, 100, 56, 36]);
    assert_eq!(profile.enter(&tally(Mode::Sprint(1), 2.0), 1), None);
}

fn with_sprints(name: &str, times_s: &[f64]) -> Profiles {
    let mut profiles = Profiles::default();
    profiles.rename(name).unwrap();
    for time_s in times_s {
        profiles.current_mut().enter(&tally(Mode::SPRINT, *time_s), 1);
        profiles.current_mut().distance_m += 90.0;
    }
    profiles
}

#[test]
fn merging_keeps_the_best_five_of_both_once_and_every_player() {
    let mut here = with_sprints("Ann", &[3.0, 5.0, 7.0]);
    let mut there = with_sprints("ANN", &[4.0, 5.0, 6.0, 8.0]);
    there.add("Bob").unwrap();
    for _ in 0..2 {
        here.merge(there.clone());
        let expected = with_sprints("Ann", &[3.0, 4.0, 5.0, 6.0, 7.0]);
        assert_eq!(
            here.current().records(Mode::SPRINT),
            expected.current().records(Mode::SPRINT)
        );
        assert_eq!(
            (here.current().name.as_str(), here.current().distance_m),
            ("Ann", 360.0)
        );
        assert_eq!(here.all().len(), 2);
    }
}

#[test]
fn a_file_follows_another_window_and_never_overwrites_a_newer_version() {
    let home = tempfile::tempdir().unwrap();
    let (mut here, _) = SaveFile::<Profiles>::open(home.path());
    let (mut there, _) = SaveFile::<Profiles>::open(home.path());
    there.value.add("Bob").unwrap();
    there.save().unwrap();
    assert!(!there.refresh().unwrap());
    assert!(here.refresh().unwrap());
    assert_eq!(here.value, there.value);

    let newer = r#"{"version": 99}"#;
    fs::write(home.path().join("profiles.json"), newer).unwrap();
    assert!(here.refresh().unwrap_err().to_string().contains("99"));
    here.save().unwrap();
    assert_eq!(fs::read_to_string(home.path().join("profiles.json")).unwrap(), newer);
}
