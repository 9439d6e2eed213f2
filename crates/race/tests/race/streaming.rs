//! An endless road is laid ahead of the car and dropped behind it.

use std::collections::HashMap;

use hairpin_adapt::Rule;
use hairpin_drive::{CarKind, Controls, Driver, Preset};
use hairpin_race::{MAX_LIVE_SEGMENTS, Race, Setup};
use hairpin_track::SegmentKind;

use crate::ground::*;

/// Where a short slalom on the next long straight ends, against where it began.
fn slalom(race: &mut Race, driver: &mut Driver) -> [f64; 3] {
    let is_roomy = |race: &Race| {
        let segment = race.outcome().segment;
        segment.kind() == SegmentKind::Straight && segment.length_m > 70.0
    };
    while !is_roomy(race) {
        drive_on(race, driver, 1);
    }
    let start_m = race.road().span(race.outcome().index).unwrap().start_m() + 20.0;
    launch(race, start_m, 0.0, 15.0, 0.0);
    hold(race, Controls::new(1.0, 0.0, 0.3), 0.6);
    hold(race, Controls::new(0.0, 0.5, -0.3), 0.8);
    [
        race.car().place.frame.distance_m - start_m,
        race.car().place.lateral_m,
        speed(race),
    ]
}

#[test]
fn two_thousand_segments_leave_nothing_behind_and_reset_the_expert_at_most_ten_times() {
    let mut race = Race::endless(&Setup::new(Rule::Linear, 1));
    let mut driver = Driver::new(Preset::Expert.style(), CarKind::Road, 1);
    let mut resets = 0;
    let mut overheads = Vec::new();
    for _ in 0..2000 {
        resets += drive_on(&mut race, &mut driver, 1)[0].outcome.resets;
        // Rapier learns of new and dropped colliders in the next step.
        let live = race.road().spans().len();
        let entities = race.census().entities;
        race.step_driven_by(&mut driver);
        assert!(live <= MAX_LIVE_SEGMENTS);
        assert_eq!(race.census().colliders, 1 + 3 * live);
        overheads.push(entities - 3 * live);
    }
    assert_eq!(overheads.iter().min(), overheads.iter().max());
    assert!(race.car().body.position_m.length() > 50_000.0 && race.car().body.position_m.y < -5_000.0);
    assert_within("resets", f64::from(resets), 0.0, 10.0);
}

#[test]
fn handling_after_two_thousand_segments_is_that_of_the_start() {
    let mut race = Race::endless(&Setup::new(Rule::Control, 2));
    let mut driver = Driver::new(Preset::Expert.style(), CarKind::Road, 2);
    let first = slalom(&mut race, &mut driver);
    drive_on(&mut race, &mut driver, 2000);
    let last = slalom(&mut race, &mut driver);
    assert!(first[1] > 0.5, "the slalom must move the car");
    for (first, last) in first.into_iter().zip(last) {
        assert_within("difference", last - first, -0.01, 0.01);
    }
}

#[test]
fn road_once_shown_never_changes_and_always_covers_the_sight_distance() {
    let mut race = Race::endless(&Setup::new(Rule::Proportional, 4));
    let mut driver = Driver::new(Preset::Novice.style(), CarKind::Road, 4);
    let mut shown = HashMap::new();
    while race.outcome().index < 40 {
        assert!(race.road().last().end_m() >= race.car().place.frame.distance_m + 250.0);
        for span in race.road().spans() {
            assert_eq!(shown.entry(span.index()).or_insert_with(|| span.clone()), span);
        }
        race.step_driven_by(&mut driver);
    }
}

#[test]
fn with_no_sight_distance_there_are_exactly_two_segments_each_way() {
    let mut setup = Setup::new(Rule::Linear, 4);
    setup.tuning.streaming.sight_distance_m = 0.0;
    let mut race = Race::endless(&setup);
    let mut driver = Driver::new(Preset::Skilled.style(), CarKind::Road, 4);
    while race.outcome().index < 20 {
        let index = race.outcome().index;
        assert_eq!(
            (race.road().first().index(), race.road().last().index()),
            (index.saturating_sub(2), index + 2)
        );
        race.step_driven_by(&mut driver);
    }
}

#[test]
fn short_segments_and_a_long_sight_stop_at_the_most_that_may_live() {
    let mut setup = Setup::new(Rule::Control, 4);
    setup.tuning.streaming.sight_distance_m = 1000.0;
    setup.tuning.min_length.start_m = 20.0;
    setup.tuning.max_length.start_m = 20.0;
    assert_eq!(Race::endless(&setup).road().spans().len(), MAX_LIVE_SEGMENTS);
}
