//! Algorithm 1 (Bird, Feltwell and Cielniak 2012): the roads that come out.

use std::f64::consts::PI;

use hairpin_adapt::{Designer, Rule, Tuning};
use hairpin_track::{Road, Segment, Side, TurnRoom, plan_of};
use proptest::prelude::{ProptestConfig, any};
use proptest::test_runner::RngSeed;
use proptest::{prop_assert, proptest};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::fixture::*;

const SEGMENTS: usize = 60;
const ANY_TURN: TurnRoom = TurnRoom {
    left_deg: 360.0,
    right_deg: 360.0,
};

/// A road adapted to random outcomes, which have a seed of their own.
fn lay(rule: Rule, tuning: &Tuning, seed: u64, outcome_seed: u64, room: fn(&Road) -> TurnRoom) -> Road {
    let mut random = ChaCha8Rng::seed_from_u64(outcome_seed);
    let mut designer = Designer::new(rule, tuning, GRIP_MPS2, seed);
    let mut segment = designer.next_segment(TurnRoom::at_heading(0.0));
    let mut road = Road::new(segment);
    for _ in 1..SEGMENTS {
        designer.observe(&random_outcome(segment, &mut random));
        segment = designer.next_segment(room(&road));
        road.push(segment);
    }
    road
}

/// The widest road with the tightest hairpins that validation allows.
fn hairpin_tuning() -> Tuning {
    let mut tuning = tuning();
    tuning.turn.max_angle_deg = 180.0;
    for (length, max_m) in [(&mut tuning.min_length, 11.0), (&mut tuning.max_length, 30.0)] {
        length.min_m = 11.0;
        length.start_m = 11.0;
        length.max_m = max_m;
    }
    tuning.validate().unwrap();
    tuning
}

/// The least gap, from above, between points of the centre line over half a tightest turn apart.
fn closest_approach_m(road: &Road, tuning: &Tuning) -> f64 {
    const SPACING_M: f64 = 3.0;
    let count = (road.last().end_m() / SPACING_M) as usize;
    let points: Vec<_> = (0..=count)
        .map(|index| plan_of(road.frame(index as f64 * SPACING_M).centre_m))
        .collect();
    let neighbours = (PI * tuning.min_length.min_m / SPACING_M).ceil() as usize;
    points
        .iter()
        .enumerate()
        .flat_map(|(index, point)| {
            points
                .iter()
                .skip(index + neighbours)
                .map(|other| point.distance(*other))
        })
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn straights_and_curves_alternate_and_take_the_current_parameters() {
    for rule in Rule::ALL.into_iter().filter(|rule| *rule != Rule::Flow) {
        let mut random = ChaCha8Rng::seed_from_u64(7);
        let mut designer = designer(rule, &tuning());
        for index in 0..400 {
            let now = designer.parameters();
            let segment = designer.next_segment(ANY_TURN);
            let context = format!("{rule}, segment {index}: {segment:?} from {now:?}");
            assert_eq!(segment.radius_m().is_some(), index % 2 == 1, "{context}");
            assert_eq!(
                (segment.width_m, segment.gradient_deg),
                (now.width_m, now.gradient_deg),
                "{context}"
            );
            assert_eq!(
                segment.camber_deg,
                segment.turn().map_or(0.0, |_| now.camber_deg),
                "{context}"
            );
            let drawn_m = segment.radius_m().unwrap_or(segment.length_m);
            assert!(
                (now.min_length_m - 1e-9..=now.max_length_m + 1e-9).contains(&drawn_m),
                "{context}"
            );
            assert!(
                segment.length_m >= 20.0 - 1e-9 && segment.angle_deg() <= 80.0 + 1e-9,
                "{context}"
            );
            designer.observe(&random_outcome(segment, &mut random));
        }
    }
}

#[test]
fn lengths_radii_angles_and_directions_are_drawn_uniformly() {
    let mut designer = designer(Rule::Control, &tuning());
    let pairs: Vec<[Segment; 2]> = (0..2000)
        .map(|_| [(); 2].map(|()| designer.next_segment(ANY_TURN)))
        .collect();
    let assert_share = |name: &str, expected: f64, holds: fn(&[Segment; 2]) -> bool| {
        let share = pairs.iter().filter(|pair| holds(pair)).count() as f64 / pairs.len() as f64;
        assert!(
            (share - expected).abs() < 0.04,
            "{name}: expected {expected}, got {share}"
        );
    };
    assert_share("short straights", 0.25, |[straight, _]| straight.length_m < 60.0);
    assert_share("wide radii", 0.25, |[_, curve]| curve.radius_m().unwrap() > 100.0);
    assert_share("left turns", 0.5, |[_, curve]| curve.turn() == Some(Side::Left));
    assert_share("small angles", 0.5, |[_, curve]| {
        curve.angle_deg() < 0.5 * ((20.0 / curve.radius_m().unwrap()).to_degrees() + 80.0)
    });
}

#[test]
fn the_first_straight_has_room_to_start() {
    assert_eq!(
        designer(Rule::Linear, &hairpin_tuning())
            .next_segment(ANY_TURN)
            .length_m,
        60.0
    );
}

#[test]
fn only_control_is_the_same_road_whatever_the_outcomes() {
    for rule in Rule::ALL {
        let [one, other] = [1, 2].map(|outcome_seed| lay(rule, &tuning(), 5, outcome_seed, Road::turn_room));
        assert_eq!(one == other, rule == Rule::Control, "{rule}");
    }
    assert_eq!(designer(Rule::Control, &tuning()).observe(&straight(&[])).changes, []);
}

#[test]
fn the_seed_decides_the_road() {
    for rule in Rule::ALL {
        let [first, again, other] = [5, 5, 6].map(|seed| lay(rule, &tuning(), seed, 1, Road::turn_room));
        assert!(first == again, "{rule}: one seed gave two roads");
        assert!(first != other, "{rule}: two seeds gave one road");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_road_never_meets_itself(seed in any::<u64>(), outcome_seed in any::<u64>()) {
        for tuning in [tuning(), hairpin_tuning()] {
            for rule in Rule::ALL {
                let gap_m = closest_approach_m(&lay(rule, &tuning, seed, outcome_seed, Road::turn_room), &tuning);
                prop_assert!(gap_m >= tuning.width.max_m + 5.0, "{}: centre lines {} m apart", rule, gap_m);
            }
        }
    }
}

/// Shows that the test above can fail.
#[test]
fn a_road_that_ignores_its_room_meets_itself() {
    let tuning = hairpin_tuning();
    assert!(closest_approach_m(&lay(Rule::Control, &tuning, 0, 0, |_| ANY_TURN), &tuning) < tuning.width.min_m);
}

#[test]
fn every_rules_summary_fits_one_line_of_a_menu() {
    for rule in Rule::ALL {
        assert!((20..60).contains(&rule.summary().chars().count()), "{rule}");
    }
}
