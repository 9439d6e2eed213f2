//! Every branch of Algorithm 3 (Bird, Feltwell and Cielniak 2012) under each rule.

use hairpin_adapt::Parameter::{Camber, Gradient, MaxLength, MinLength, Width};
use hairpin_adapt::{Reason, Rule};
use hairpin_track::{Segment, Side};

use crate::fixture::*;

const MIN_LENGTH_UP_M: [f64; 3] = [45.0, 64.0, 42.0];
const CAMBER_UP_DEG: [f64; 3] = [5.0, 5.0, 3.8];
const CAMBER_DOWN_DEG: [f64; 3] = [1.0, 1.0, 2.2];

#[test]
fn nominal_speeds_go_with_the_root_of_the_radius() {
    let designer = designer(Rule::Linear, &tuning());
    assert_eq!(designer.nominal_speed_mps(64.0), 16.0..=24.0);
    assert_eq!(designer.nominal_speed_mps(16.0), 8.0..=12.0);
}

#[test]
fn a_fast_outside_hit_raises_min_length() {
    for hits in [&[(OUTSIDE, FAST)][..], &[(INSIDE, FAST), (OUTSIDE, FAST)]] {
        assert_step(
            &tuning(),
            &[curve(NOMINAL, hits)],
            MinLength,
            Reason::FastOutsideHit,
            MIN_LENGTH_UP_M,
        );
    }
}

#[test]
fn anything_else_lowers_min_length() {
    for hits in [
        &[][..],
        &[(INSIDE, FAST)],
        &[(OUTSIDE, SLOW)],
        &[(OUTSIDE, NOMINAL)],
        &[(OUTSIDE, 24.0)],
    ] {
        assert_step(
            &tuning(),
            &[curve(FAST, hits)],
            MinLength,
            Reason::NoFastOutsideHit,
            [35.0, 25.0, 38.0],
        );
    }
}

#[test]
fn a_slow_entry_lowers_max_length() {
    for hits in [&[][..], &[(OUTSIDE, NOMINAL)]] {
        assert_step(
            &tuning(),
            &[curve(SLOW, hits)],
            MaxLength,
            Reason::SlowEntry,
            [110.0, 80.0, 116.0],
        );
    }
}

#[test]
fn any_other_entry_raises_max_length() {
    for entry_mps in [16.0, NOMINAL, FAST] {
        assert_step(
            &tuning(),
            &[curve(entry_mps, &[])],
            MaxLength,
            Reason::BriskEntry,
            [130.0, 180.0, 124.0],
        );
    }
}

#[test]
fn an_inside_hit_at_any_speed_lowers_camber() {
    for hit_mps in [SLOW, NOMINAL, FAST] {
        assert_step(
            &tuning(),
            &[curve(NOMINAL, &[(INSIDE, hit_mps)])],
            Camber,
            Reason::InsideHit,
            CAMBER_DOWN_DEG,
        );
    }
}

#[test]
fn inside_hits_carry_camber_through_zero() {
    let outcomes = vec![curve(NOMINAL, &[(INSIDE, NOMINAL)]); 4];
    assert_step(&tuning(), &outcomes, Camber, Reason::InsideHit, [-5.0, -5.0, -0.2]);
}

#[test]
fn an_outside_hit_at_a_nominal_speed_raises_camber() {
    for hit_mps in [16.0, NOMINAL, 24.0] {
        let outcome = curve(FAST, &[(OUTSIDE, hit_mps)]);
        assert_step(&tuning(), &[outcome], Camber, Reason::NominalOutsideHit, CAMBER_UP_DEG);
    }
}

#[test]
fn an_outside_hit_at_another_speed_leaves_camber() {
    for hit_mps in [SLOW, FAST] {
        assert_untouched(&curve(NOMINAL, &[(OUTSIDE, hit_mps)]), Camber);
    }
}

#[test]
fn no_hit_levels_camber_from_either_side_and_stops_at_zero() {
    let mut tuning = tuning();
    for (start_deg, expected_deg) in [
        (3.0, CAMBER_DOWN_DEG),
        (-3.0, [-1.0, -1.0, -2.2]),
        (0.5, [0.0; 3]),
        (-0.5, [0.0; 3]),
        (0.0, [0.0; 3]),
    ] {
        tuning.camber.start_deg = start_deg;
        assert_step(&tuning, &[curve(NOMINAL, &[])], Camber, Reason::NoHit, expected_deg);
    }
}

#[test]
fn the_first_hit_decides_camber() {
    let inside = (INSIDE, NOMINAL);
    let outside = (OUTSIDE, NOMINAL);
    assert_step(
        &tuning(),
        &[curve(NOMINAL, &[inside, outside])],
        Camber,
        Reason::InsideHit,
        CAMBER_DOWN_DEG,
    );
    assert_step(
        &tuning(),
        &[curve(NOMINAL, &[outside, inside])],
        Camber,
        Reason::NominalOutsideHit,
        CAMBER_UP_DEG,
    );
}

#[test]
fn the_walls_swap_in_a_right_turn() {
    let hitting = |side| {
        [driven(
            Segment::curve(Side::Right, 64.0, 45.0, 10.0, 0.0, 0.0),
            FAST,
            &[(side, FAST)],
        )]
    };
    assert_step(
        &tuning(),
        &hitting(Side::Left),
        MinLength,
        Reason::FastOutsideHit,
        MIN_LENGTH_UP_M,
    );
    assert_step(
        &tuning(),
        &hitting(Side::Right),
        Camber,
        Reason::InsideHit,
        CAMBER_DOWN_DEG,
    );
}

#[test]
fn skill_above_the_threshold_tilts_the_road_down() {
    assert_step(
        &tuning(),
        &[curve(NOMINAL, &[])],
        Gradient,
        Reason::HighSkill,
        [0.5, 0.5, 0.8],
    );
}

#[test]
fn skill_below_the_threshold_tilts_the_road_up() {
    assert_step(
        &tuning(),
        &[curve(FAST, &[(OUTSIDE, FAST)])],
        Gradient,
        Reason::LowSkill,
        [1.5, 1.5, 1.2],
    );
}

#[test]
fn width_waits_for_a_straight() {
    assert_untouched(&curve(NOMINAL, &[]), Width);
    assert_untouched(&curve(FAST, &[(OUTSIDE, FAST)]), Width);
}
