//! Reading and refusing tuning files.

use std::fs;

use hairpin_adapt::Tuning;
use hairpin_store::StoreError;
use tempfile::tempdir;

use crate::fixture::tuning;

const SAMPLE: &str = include_str!("../samples/tuning-v1.toml");

fn load(text: &str) -> Result<Tuning, StoreError> {
    let folder = tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, text).unwrap();
    Tuning::load(&path)
}

#[track_caller]
fn assert_refused(text: &str, line: usize, cause: &str) {
    let message = load(text).unwrap_err().to_string();
    assert!(
        message.contains(&format!("mine.toml, line {line},")) && message.contains(cause),
        "{message}"
    );
}

/// Spoils one line of the sample and expects that line to be blamed.
#[track_caller]
fn assert_edit_refused(sound: &str, spoilt: &str, cause: &str) {
    let line = 1 + SAMPLE.lines().position(|line| line == sound).unwrap();
    assert_refused(&SAMPLE.replacen(sound, spoilt, 1), line, cause);
}

#[test]
fn the_defaults_are_complete_and_valid() {
    assert_eq!(load(Tuning::DEFAULT_TOML).unwrap(), Tuning::default());
}

/// The reader takes each key's type from the defaults, where `10` for `10.0` would bar fractions.
#[test]
fn the_defaults_write_only_counts_as_whole_numbers() {
    let written: toml::Table = Tuning::DEFAULT_TOML.parse().unwrap();
    assert_eq!(written, toml::Table::try_from(Tuning::default()).unwrap());
}

#[test]
fn a_version_1_file_loads() {
    let tuning = tuning();
    assert_eq!(
        (tuning.width.factor, tuning.turn.max_angle_deg, tuning.camber.start_deg),
        (1.25, 80.0, 3.0)
    );
    assert_eq!(
        (tuning.streaming.segments_ahead, tuning.streaming.segments_behind),
        (3, 4)
    );
    assert_eq!((tuning.contact.scrape_gap_s, tuning.rescue.stuck_s), (0.25, 5.0));
}

#[test]
fn the_first_releases_defaults_load_with_their_own_values() {
    let tuning = load(include_str!("../samples/tuning-v1-defaults.toml")).unwrap();
    assert_eq!(
        (
            tuning.flow.min_width_m,
            tuning.flow.crawling_width_m,
            tuning.skill.width_weight
        ),
        (4.5, 8.0, 0.4)
    );
}

#[test]
fn a_file_that_caps_flow_below_its_default_narrowest_width_still_loads() {
    let flow = load("[flow]\nmax_width_m = 5.0").unwrap().flow;
    assert_eq!((flow.min_width_m, flow.max_width_m), (5.0, 5.0));
    assert_refused(
        "[flow]\nmin_width_m = 6.5\nmax_width_m = 5.0",
        2,
        "must not exceed `flow.max_width_m`",
    );
}

#[test]
fn a_partial_file_keeps_the_other_defaults() {
    let mut expected = Tuning::default();
    assert_eq!(load("# nothing is changed").unwrap(), expected);
    expected.rescue.stuck_s = 77.0;
    for text in [
        "[rescue]\nstuck_s = 77.0",
        "rescue.stuck_s = 77",
        "rescue = { stuck_s = 77 }",
        "\u{feff}version = 1\r\n[rescue]\r\nstuck_s = 77.0\r\n",
    ] {
        assert_eq!(load(text).unwrap(), expected, "{text:?}");
    }
}

#[test]
fn a_wrong_key_is_refused_by_name() {
    assert_edit_refused(
        "step_m = 5.0",
        "stepm = 5.0",
        "unknown key `min_length.stepm`; expected one of",
    );
    assert_edit_refused("[camber]", "[banking]", "unknown key `banking`");
    assert_refused("\nturn.angle = 3", 2, "expected one of max_angle_deg");
}

#[test]
fn a_value_of_the_wrong_type_is_refused_by_name() {
    assert_edit_refused(
        "step_m = 1.0",
        "step_m = \"big\"",
        "`width.step_m` must be a number, not `\"big\"`",
    );
    assert_edit_refused(
        "version = 1",
        "version = \"1\"",
        "`version` must be a positive whole number",
    );
    for count in ["2.5", "-2"] {
        let spoilt = format!("segments_ahead = {count}");
        assert_edit_refused(
            "segments_ahead = 3",
            &spoilt,
            "`streaming.segments_ahead` must be a positive whole",
        );
    }
    assert_refused("\nwidth = 8", 2, "`width` must be a table");
}

#[test]
fn every_value_has_a_range() {
    let mut table = String::new();
    for (index, line) in SAMPLE.lines().enumerate() {
        if line.starts_with('[') {
            table = line.trim_matches(['[', ']']).into();
        } else if !table.is_empty()
            && let Some((key, _)) = line.split_once(" = ")
        {
            for value in ["-5000", "5000", "nan", "inf"] {
                let spoilt = format!("{key} = {value}");
                let mut lines: Vec<&str> = SAMPLE.lines().collect();
                lines[index] = &spoilt;
                assert_refused(&lines.join("\n"), index + 1, &format!("`{table}.{key}`"));
            }
        }
    }
    assert_eq!(table, "rescue", "the walk should reach the sample's last table");
}

#[test]
fn values_at_odds_are_refused_by_both_names() {
    for (sound, spoilt, cause) in [
        (
            "start_m = 10.0",
            "start_m = 17.0",
            "`width.start_m` (17) must not exceed `width.max_m` (16)",
        ),
        (
            "start_m = 10.0",
            "start_m = 5.0",
            "`width.min_m` (6) must not exceed `width.start_m` (5)",
        ),
        (
            "max_m = 100.0",
            "max_m = 300.0",
            "`min_length.max_m` (300) must not exceed `max_length.max_m` (200)",
        ),
        (
            "min_m = 20.0",
            "min_m = 10.0",
            "`min_length.min_m` is 10, but must be at least 11 (half of `width.max_m`",
        ),
        (
            "low_grip_share = 0.4",
            "low_grip_share = 1.0",
            "must not exceed `nominal_speed.high_grip_share`",
        ),
        (
            "segments_ahead = 3",
            "segments_ahead = 20",
            "and `streaming.segments_behind` add up to 24",
        ),
    ] {
        let message = load(&SAMPLE.replacen(sound, spoilt, 1)).unwrap_err().to_string();
        assert!(
            message.contains("mine.toml, line ") && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn the_skill_needs_one_weight() {
    let text = "[skill]\nwidth_weight = 0\nmin_length_weight = 0\nmax_length_weight = 0\ncamber_weight = 0";
    assert_refused(text, 2, "`skill.camber_weight` must be above zero");
}

#[test]
fn broken_syntax_is_quoted() {
    assert_edit_refused("factor = 1.25", "factor = 1,25", "cannot read `factor = 1,25`");
    assert_refused(
        "[turn]\nmax_angle_deg = 50\nmax_angle_deg = 60",
        3,
        "cannot read `max_angle_deg = 60`",
    );
}

#[test]
fn a_newer_version_is_refused_before_its_keys_are_read() {
    let error = load("a_later_key = true\nversion = 999").unwrap_err();
    assert!(error.is_newer_version());
    assert!(
        error
            .to_string()
            .contains("mine.toml: tuning file version 999 is newer"),
        "{error}"
    );
}

#[test]
fn version_zero_is_refused_with_its_line() {
    assert_edit_refused("version = 1", "version = 0", "`version` is 0");
}
