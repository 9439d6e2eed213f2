//! The road's geometry against closed forms, and its promises on random roads.

use glam::DVec3;
use hairpin_track::{Road, Segment, Side, plan_of};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// What is left to chance in one segment.
#[derive(Clone, Debug)]
struct Choice {
    width_m: f64,
    gradient_deg: f64,
    camber_deg: f64,
    /// The length of a straight, or the radius of a curve.
    size_m: f64,
    /// The curve goes left if it has more room than this on the left.
    left_above_deg: f64,
    /// The share of its room that the curve turns through.
    share_of_room: f64,
}

prop_compose! {
    fn choice()(
        width_m in 6.0..16.0,
        gradient_deg in -8.0..8.0,
        camber_deg in -15.0..15.0,
        size_m in prop_oneof![Just(20.0), 20.0..200.0],
        left_above_deg in 0.0..180.0,
        share_of_room in prop_oneof![Just(1.0), 0.1..1.0],
    ) -> Choice {
        Choice { width_m, gradient_deg, camber_deg, size_m, left_above_deg, share_of_room }
    }
}

/// The wildest road that the default limits allow, with hairpins wherever there is room.
fn wild_road(segments: usize) -> impl Strategy<Value = Road> {
    prop::collection::vec(choice(), segments - 1).prop_map(|choices| {
        let mut road = Road::new(Segment::straight(50.0, 10.0, 0.0));
        for Choice {
            width_m,
            gradient_deg,
            camber_deg,
            size_m,
            left_above_deg,
            share_of_room,
        } in choices
        {
            if road.last().segment().turn().is_some() {
                road.push(Segment::straight(size_m, width_m, gradient_deg));
            } else {
                let room = road.turn_room();
                let side = if room.left_deg > left_above_deg {
                    Side::Left
                } else {
                    Side::Right
                };
                let angle_deg = room.towards_deg(side) * share_of_room;
                road.push(Segment::curve(
                    side,
                    size_m,
                    angle_deg,
                    width_m,
                    gradient_deg,
                    camber_deg,
                ));
            }
        }
        road
    })
}

#[test]
fn a_quarter_circle_ends_where_the_closed_form_says() {
    let road = Road::new(Segment::curve(Side::Left, 50.0, 90.0, 10.0, 5.0, 10.0));
    let end = road.frame(road.last().end_m());
    let rise = 25.0 * std::f64::consts::PI * 5f64.to_radians().tan();
    assert!(end.centre_m.distance(DVec3::new(50.0, rise, -50.0)) < 1e-9);
}

#[test]
fn positive_camber_lowers_the_inside_of_either_turn() {
    for (inside, outside) in [(Side::Left, Side::Right), (Side::Right, Side::Left)] {
        let frame = Road::new(Segment::curve(inside, 50.0, 90.0, 10.0, 0.0, 10.0)).frame(30.0);
        let drop = frame.beside(outside, 0.0, 0.0).y - frame.beside(inside, 0.0, 0.0).y;
        assert!((drop - 10.0 * 10f64.to_radians().sin()).abs() < 1e-9);
        assert!((frame.up.y - 10f64.to_radians().cos()).abs() < 1e-9);
    }
}

#[test]
fn there_is_no_surface_beside_or_past_the_road() {
    let road = Road::new(Segment::straight(100.0, 10.0, 0.0));
    assert!(road.surface(DVec3::new(50.0, 0.0, 6.1), 50.0, 1.0).is_none());
    assert!(road.surface(DVec3::new(-2.0, 0.0, 0.0), 0.0, 1.0).is_none());
    assert!((road.locate(DVec3::new(107.0, 0.0, 0.0), 99.0).overrun_m - 7.0).abs() < 1e-9);
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn edges_have_no_step_and_no_launch_ramp(road in wild_road(30)) {
        let step_m = 0.25;
        for index in 1..(road.last().end_m() / step_m) as usize - 1 {
            let at_m = index as f64 * step_m;
            for side in Side::BOTH {
                let height_m = |distance_m: f64| road.frame(distance_m).beside(side, 0.0, 0.0).y;
                let bend_m = height_m(at_m - step_m) - 2.0 * height_m(at_m) + height_m(at_m + step_m);
                let curvature_per_m = bend_m / (step_m * step_m);
                prop_assert!(curvature_per_m.abs() < 0.0075, "{at_m} m: {curvature_per_m}");
            }
        }
    }

    #[test]
    fn a_road_that_keeps_to_its_room_never_meets_itself(road in wild_road(60)) {
        let count = road.last().end_m() as usize / 5;
        let points: Vec<_> = (0..count).map(|index| plan_of(road.frame(index as f64 * 5.0).centre_m)).collect();
        for (index, point) in points.iter().enumerate() {
            // 13 samples is half of the smallest circle.
            prop_assert!(points.iter().skip(index + 13).all(|other| other.distance(*point) > 39.9));
        }
    }

    #[test]
    fn laid_road_does_not_change_as_the_road_grows_and_shrinks(mut road in wild_road(10)) {
        let before = road.last().frames(0.02, 5.0);
        road.push(Segment::straight(30.0, 6.0, -8.0));
        road.drop_first();
        prop_assert_eq!(road.span(9).unwrap().frames(0.02, 5.0), before);
        prop_assert!(road.span(0).is_none());
    }

    #[test]
    fn surface_points_are_found_again_with_the_normal_of_finite_differences(
        road in wild_road(40),
        probes in prop::collection::vec((0.0..1.0, -3.0..3.0, -15.0..15.0), 125),
    ) {
        for (share_of_road, lateral_m, hint_error_m) in probes {
            let distance_m: f64 = 1.0 + share_of_road * (road.last().end_m() - 2.0);
            let point_m = road.frame(distance_m).point(lateral_m, 0.0);
            let near_m = distance_m + hint_error_m;
            let place = road.locate(point_m, near_m);
            prop_assert!((place.frame.distance_m - distance_m).abs() < 1e-5);
            prop_assert_eq!(place.overrun_m, 0.0);
            let surface = road.surface(point_m + DVec3::Y, near_m, 0.0).unwrap();
            prop_assert!(surface.point_m.distance(point_m) < 1e-5);
            let along_m = road.frame(distance_m + 1e-4).point(lateral_m, 0.0) - point_m;
            prop_assert!(surface.normal.dot(along_m.normalize()).abs() < 1e-4);
        }
    }
}
