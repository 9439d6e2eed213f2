//! No run of outcomes takes a parameter out of its range.

use hairpin_adapt::Parameter::{Camber, Gradient, MaxLength, MinLength, Width};
use hairpin_adapt::{Reason, Rule};

use crate::fixture::*;

#[test]
fn every_parameter_stops_at_its_limits() {
    let crash = curve(FAST, &[(OUTSIDE, FAST)]);
    let mut tuning = tuning();
    // The two lengths must not hold each other back here.
    tuning.max_length.min_m = 110.0;
    for (outcome, parameter, reason, limit) in [
        (straight(&[(INSIDE, SLOW)]), Width, Reason::HitOnStraight, 16.0),
        (straight(&[]), Width, Reason::NoHit, 6.0),
        (crash.clone(), MinLength, Reason::FastOutsideHit, 100.0),
        (curve(NOMINAL, &[]), MinLength, Reason::NoFastOutsideHit, 20.0),
        (curve(NOMINAL, &[]), MaxLength, Reason::BriskEntry, 200.0),
        (curve(SLOW, &[]), MaxLength, Reason::SlowEntry, 110.0),
        (
            curve(NOMINAL, &[(OUTSIDE, NOMINAL)]),
            Camber,
            Reason::NominalOutsideHit,
            15.0,
        ),
        (curve(NOMINAL, &[(INSIDE, NOMINAL)]), Camber, Reason::InsideHit, -15.0),
        (crash, Gradient, Reason::LowSkill, 8.0),
        (curve(NOMINAL, &[]), Gradient, Reason::HighSkill, -8.0),
    ] {
        assert_step(&tuning, &vec![outcome; 200], parameter, reason, [limit; 3]);
    }
}

#[test]
fn the_two_lengths_stop_at_each_other() {
    let mut tuning = tuning();
    tuning.max_length.start_m = 41.0;
    // A slow entry and a fast outside hit push them together.
    let squeeze = [curve(SLOW, &[(OUTSIDE, FAST)])];
    assert_step(&tuning, &squeeze, MinLength, Reason::FastOutsideHit, [41.0; 3]);
    assert_step(&tuning, &squeeze, MaxLength, Reason::SlowEntry, [41.0; 3]);
}

#[test]
fn min_length_never_passes_max_length() {
    for rule in RULES {
        let mut designer = designer(rule, &tuning());
        for _ in 0..50 {
            designer.observe(&curve(SLOW, &[(OUTSIDE, FAST)]));
            let now = designer.parameters();
            assert!(now.min_length_m <= now.max_length_m, "{rule}: {now:?}");
        }
        assert_eq!(
            designer.parameters().min_length_m,
            designer.parameters().max_length_m,
            "{rule}"
        );
    }
}

#[test]
fn width_weighted_steps_vanish_at_the_minimum_width() {
    let mut tuning = tuning();
    tuning.width.start_m = 6.0;
    let mut designer = designer(Rule::WidthWeighted, &tuning);
    let before = designer.parameters();
    for outcome in [straight(&[(INSIDE, FAST)]), curve(SLOW, &[(INSIDE, SLOW)])] {
        designer.observe(&outcome);
        assert_eq!(designer.parameters(), before);
    }
}

#[test]
fn width_weighted_steps_are_whole_at_the_maximum_width() {
    let mut tuning = tuning();
    tuning.width.start_m = 16.0;
    assert_step(&tuning, &[straight(&[])], Width, Reason::NoHit, [15.0, 12.8, 15.0]);
}
