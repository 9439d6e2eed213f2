//! The score and the clock.

use hairpin_adapt::{Outcome, WallHit};
use hairpin_career::{Award, Mode, Tally};
use hairpin_track::{Segment, Side};

fn roll(tally: &mut Tally, speed_mps: f64, drift_deg: f64, seconds: f64) -> Vec<Award> {
    let mut awards = Vec::new();
    let start_m = tally.distance_m();
    for step in 1..=(seconds * 120.0).round() as u32 {
        tally.step(
            start_m + speed_mps * f64::from(step) / 120.0,
            speed_mps.abs(),
            drift_deg.to_radians(),
            &mut awards,
        );
    }
    awards
}

fn drive(tally: &mut Tally, segment: Segment, speed_mps: f64, hits: usize) -> u32 {
    let before = tally.score();
    let mut outcome = Outcome::new(0, segment, speed_mps);
    outcome.time_s = segment.length_m / speed_mps;
    outcome.hits = vec![WallHit::new(Side::Left, speed_mps); hits];
    roll(tally, speed_mps, 0.0, outcome.time_s);
    if hits > 0 {
        tally.crash(&mut Vec::new());
    }
    tally.finish_segment(&outcome, &mut Vec::new());
    tally.score() - before
}

fn par() -> Segment {
    Segment::straight(90.0, 10.0, 0.0)
}

#[test]
fn pace_and_difficulty_raise_a_segments_points_and_a_hit_halves_them() {
    let points = |segment, speed_mps, hits| drive(&mut Tally::new(Mode::SPRINT, 0.0), segment, speed_mps, hits);
    assert_eq!(
        [points(par(), 30.0, 0), points(par(), 15.0, 0), points(par(), 30.0, 2)],
        [100, 25, 50]
    );
    assert_eq!(points(Segment::straight(90.0, 5.0, 0.0), 30.0, 0), 200);
    assert!(points(Segment::curve(Side::Left, 25.0, 150.0, 10.0, 0.0, 0.0), 15.0, 0) > 200);
}

#[test]
fn a_clean_streak_multiplies_until_a_hit_and_the_sprint_ends_on_its_last_segment() {
    let mut tally = Tally::new(Mode::Sprint(15), 0.0);
    let points: Vec<u32> = (0..14)
        .map(|index| drive(&mut tally, par(), 30.0, usize::from(index == 13)) / 50)
        .collect();
    assert_eq!(points, [2, 2, 2, 4, 4, 4, 4, 6, 6, 6, 6, 6, 8, 1]);
    assert!(!tally.is_over());
    assert_eq!(
        (drive(&mut tally, par(), 30.0, 0), tally.best_streak, tally.is_over()),
        (100, 13, true)
    );
}

#[test]
fn a_drift_is_banked_when_it_ends_well_and_only_on_new_road() {
    let mut tally = Tally::new(Mode::Cruise, 0.0);
    assert_eq!(roll(&mut tally, 20.0, 20.1, 2.0), []);
    assert_eq!(roll(&mut tally, 20.0, 0.0, 1.0), [Award::Drift(80)]);
    roll(&mut tally, 20.0, 20.0, 2.0);
    tally.crash(&mut Vec::new());
    roll(&mut tally, -20.0, 20.0, 2.0);
    assert_eq!((roll(&mut tally, 20.0, 0.0, 1.0), tally.score()), (vec![], 80));
}

#[test]
fn checkpoints_add_time_and_the_clock_catches_every_speed_in_the_end() {
    let lasted_s = [0.0, 15.0, 25.0, 40.0].map(|speed_mps| {
        let mut tally = Tally::new(Mode::Endless, 0.0);
        let mut added_s = 0.0;
        while !tally.is_over() {
            for award in roll(&mut tally, speed_mps, 0.0, 1.0 / 120.0) {
                added_s += if let Award::Checkpoint(bonus_s) = award {
                    bonus_s
                } else {
                    0.0
                };
            }
        }
        assert!((tally.time_s - 45.0 - added_s).abs() < 0.02);
        assert_eq!(tally.checkpoints, (tally.distance_m() / 600.0) as u32);
        tally.time_s
    });
    assert!(
        lasted_s.is_sorted_by(|a, b| a < b) && lasted_s[3] < 900.0,
        "{lasted_s:?}"
    );
}

/// The points of 40 m at 20.1° of drift, which is to the right for a positive `sign`.
fn drift_points_on(segment: Segment, sign: f64) -> u32 {
    let mut tally = Tally::new(Mode::Cruise, 0.0);
    for step in 1..=240 {
        tally.step_on(
            &segment,
            f64::from(step) / 6.0,
            20.0,
            sign * 20.1_f64.to_radians(),
            &mut Vec::new(),
        );
    }
    tally.open_drift_points().unwrap_or(0)
}

fn corner(radius_m: f64) -> Segment {
    Segment::curve(Side::Right, radius_m, (99.0 / radius_m).to_degrees(), 10.0, 0.0, 0.0)
}

#[test]
fn a_drift_earns_only_round_a_curve_and_less_in_a_wide_one() {
    assert_eq!(
        [40.0, 160.0].map(|radius_m| drift_points_on(corner(radius_m), 1.0)),
        [80, 20]
    );
    assert_eq!(drift_points_on(corner(40.0), -1.0), 0);
    assert_eq!([1.0, -1.0].map(|sign| drift_points_on(par(), sign)), [0, 0]);
}

/// The time that the first checkpoint adds after six corners. The last of them has this many hits.
fn first_bonus_s(radius_m: f64, speed_mps: f64, hits: usize) -> f64 {
    let mut tally = Tally::new(Mode::Endless, 0.0);
    for index in 0..6 {
        drive(
            &mut tally,
            corner(radius_m),
            speed_mps,
            if index == 5 { hits } else { 0 },
        );
    }
    roll(&mut tally, 30.0, 0.0, 1.0);
    (tally.clock_s.unwrap() + tally.time_s - 45.0).round()
}

#[test]
fn overshot_and_open_corners_take_time_off_a_checkpoint_and_a_brush_does_not() {
    assert_eq!([0, 1].map(|hits| first_bonus_s(50.0, 20.0, hits)), [33.0, 33.0]);
    assert_eq!([0, 1].map(|hits| first_bonus_s(50.0, 30.0, hits)), [33.0, 8.0]);
    assert_eq!(
        [80.0, 160.0, 600.0].map(|radius_m| first_bonus_s(radius_m, 20.0, 0)),
        [33.0, 8.0, 3.0]
    );
}

#[test]
fn a_straight_is_worth_less_after_an_open_or_overshot_corner() {
    let points_after = |radius_m: f64, hits: usize| {
        let mut tally = Tally::new(Mode::SPRINT, 0.0);
        drive(&mut tally, corner(radius_m), 30.0, hits);
        drive(&mut tally, par(), 30.0, 0)
    };
    assert_eq!(
        [points_after(50.0, 0), points_after(160.0, 0), points_after(50.0, 1)],
        [100, 25, 24]
    );
}
