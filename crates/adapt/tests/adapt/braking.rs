//! Noticing a player who does not brake, and what `flow` does about it.

use hairpin_adapt::{Designer, Level, Parameter, Reason, Rule};
use hairpin_track::Segment;

use crate::fixture::*;

/// Far above the 25 m/s at which the fixture's curve can be driven.
const FLAT_OUT_MPS: f64 = 40.0;

fn approach(designer: &mut Designer) {
    designer.observe(&driven(Segment::straight(100.0, 10.0, 0.0), FLAT_OUT_MPS, &[]));
}

fn overshoot(designer: &mut Designer, corners: usize) {
    for _ in 0..corners {
        approach(designer);
        designer.observe(&curve(FLAT_OUT_MPS, &[(OUTSIDE, FLAT_OUT_MPS)]));
    }
}

fn brake(designer: &mut Designer, corners: usize) {
    for _ in 0..corners {
        approach(designer);
        designer.observe(&curve(NOMINAL, &[]));
    }
}

#[test]
fn under_every_rule_three_overshot_corners_call_for_advice_and_braking_ends_it() {
    for rule in Rule::ALL {
        let mut designer = designer(rule, &tuning());
        overshoot(&mut designer, 2);
        assert!(!designer.needs_braking_advice(), "{rule}");
        overshoot(&mut designer, 1);
        assert!(designer.needs_braking_advice(), "{rule}");
        brake(&mut designer, 1);
        assert!(!designer.needs_braking_advice(), "{rule}");
    }
}

#[test]
fn other_crashes_call_for_no_advice() {
    let braked_too_little = curve(30.0, &[(OUTSIDE, 28.0)]);
    let turned_in_early = curve(FLAT_OUT_MPS, &[(INSIDE, FLAT_OUT_MPS)]);
    for crash in [braked_too_little, turned_in_early] {
        let mut designer = designer(Rule::Linear, &tuning());
        for _ in 0..10 {
            approach(&mut designer);
            designer.observe(&crash);
        }
        assert!(!designer.needs_braking_advice(), "{crash:?}");
    }
}

#[test]
fn flow_opens_the_corners_to_the_players_speed_says_why_and_closes_them_once_they_brake() {
    let mut designer = designer(Rule::Flow, &tuning());
    overshoot(&mut designer, 2);
    approach(&mut designer);
    let change = designer
        .observe(&curve(FLAT_OUT_MPS, &[(OUTSIDE, FLAT_OUT_MPS)]))
        .changes[1];
    assert_eq!(
        (change.parameter, change.reason),
        (Parameter::MinLength, Reason::FastOutsideHit)
    );
    assert!(change.to > FLAT_OUT_MPS * FLAT_OUT_MPS / GRIP_MPS2, "{change:?}");
    brake(&mut designer, 3);
    assert!(designer.parameters().min_length_m < 20.0);
}

#[test]
fn the_next_race_starts_with_the_corners_open() {
    let mut first = designer(Rule::Flow, &tuning());
    overshoot(&mut first, 4);
    let mut level = Level::default();
    first.update_level(&mut level);
    let stored: Level = toml::from_str(&toml::to_string(&level).unwrap()).unwrap();
    let next = designer(Rule::Flow, &tuning()).resuming(&stored);
    assert_eq!(next.parameters().min_length_m, first.parameters().min_length_m);
    assert!(!next.needs_braking_advice());
}
