//! Every branch of Algorithm 2 (Bird, Feltwell and Cielniak 2012) under each rule.

use hairpin_adapt::Parameter::{Camber, Gradient, MaxLength, MinLength, Width};
use hairpin_adapt::Reason;
use hairpin_track::Side;

use crate::fixture::*;

const WIDER_M: [f64; 3] = [11.0, 12.5, 10.4];
const NARROWER_M: [f64; 3] = [9.0, 8.0, 9.6];

#[test]
fn a_hit_on_either_wall_widens_the_road() {
    for side in Side::BOTH {
        assert_step(
            &tuning(),
            &[straight(&[(side, SLOW)])],
            Width,
            Reason::HitOnStraight,
            WIDER_M,
        );
    }
}

#[test]
fn several_hits_make_one_step() {
    let outcome = straight(&[(Side::Left, FAST), (Side::Right, SLOW)]);
    assert_step(&tuning(), &[outcome], Width, Reason::HitOnStraight, WIDER_M);
}

#[test]
fn no_hit_narrows_the_road() {
    assert_step(&tuning(), &[straight(&[])], Width, Reason::NoHit, NARROWER_M);
    assert_step(
        &tuning(),
        &[curve(NOMINAL, &[]), straight(&[])],
        Width,
        Reason::NoHit,
        NARROWER_M,
    );
}

#[test]
fn a_hit_in_the_curve_before_widens_the_road() {
    let outcomes = [curve(NOMINAL, &[(INSIDE, SLOW)]), straight(&[])];
    assert_step(&tuning(), &outcomes, Width, Reason::HitInCurve, WIDER_M);
}

#[test]
fn a_hit_in_a_curve_is_forgotten_after_one_straight() {
    let outcomes = [
        curve(NOMINAL, &[(INSIDE, SLOW)]),
        straight(&[]),
        curve(NOMINAL, &[]),
        straight(&[]),
    ];
    // At 10.4 m the weight is 0.44.
    assert_step(&tuning(), &outcomes, Width, Reason::NoHit, [10.0, 10.0, 9.96]);
}

#[test]
fn a_reset_counts_as_a_hit() {
    assert_step(&tuning(), &[with_reset(straight(&[]))], Width, Reason::Reset, WIDER_M);
    assert_step(
        &tuning(),
        &[with_reset(curve(NOMINAL, &[])), straight(&[])],
        Width,
        Reason::Reset,
        WIDER_M,
    );
}

#[test]
fn skill_above_the_threshold_tilts_the_road_down() {
    // The skill starts just under the threshold, so this also shows that the new width is used.
    assert_step(
        &tuning(),
        &[straight(&[])],
        Gradient,
        Reason::HighSkill,
        [0.5, 0.5, 0.8],
    );
}

#[test]
fn skill_below_the_threshold_tilts_the_road_up() {
    assert_step(
        &tuning(),
        &[straight(&[(Side::Left, SLOW)])],
        Gradient,
        Reason::LowSkill,
        [1.5, 1.5, 1.2],
    );
}

#[test]
fn skill_at_the_threshold_tilts_the_road_up() {
    let mut tuning = tuning();
    // Only max_length counts, and it is exactly halfway.
    tuning.skill.width_weight = 0.0;
    tuning.skill.min_length_weight = 0.0;
    tuning.skill.camber_weight = 0.0;
    tuning.skill.threshold = 0.5;
    assert_step(&tuning, &[straight(&[])], Gradient, Reason::LowSkill, [1.5, 1.5, 1.2]);
}

#[test]
fn lengths_and_camber_wait_for_a_curve() {
    for parameter in [MinLength, MaxLength, Camber] {
        assert_untouched(&straight(&[]), parameter);
        assert_untouched(&straight(&[(Side::Right, FAST)]), parameter);
    }
}
