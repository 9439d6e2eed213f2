//! The road's geometry against closed forms, and its promises on random roads.

use glam::DVec3;
use hairpin_track::{Road, Segment, Side, plan_of};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The wildest road that the default limits allow, with hairpins wherever there is room.
fn random_road(seed: u64, segments: usize) -> Road {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut road = Road::new(Segment::straight(50.0, 10.0, 0.0));
    for index in 1..segments {
        let (width, gradient) = (rng.random_range(6.0..16.0), rng.random_range(-8.0..8.0));
        let size = if rng.random() { 20.0 } else { rng.random_range(20.0..200.0) };
        let room = road.turn_room();
        let side = if rng.random_range(0.0..180.0) < room.left_deg { Side::Left } else { Side::Right };
        let angle = room.towards_deg(side) * if rng.random() { 1.0 } else { rng.random_range(0.1..1.0) };
        road.push(match index % 2 {
            0 => Segment::straight(size, width, gradient),
            _ => Segment::curve(side, size, angle, width, gradient, rng.random_range(-15.0..15.0)),
        });
    }
    road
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
fn edges_have_no_step_and_no_launch_ramp() {
    for seed in 0..10 {
        let road = random_road(seed, 30);
        let step = 0.25;
        for index in 1..(road.last().end_m() / step) as usize - 1 {
            for side in Side::BOTH {
                let height = |offset: f64| road.frame((index as f64 + offset) * step).beside(side, 0.0, 0.0).y;
                let curvature = (height(-1.0) - 2.0 * height(0.0) + height(1.0)) / (step * step);
                assert!(curvature.abs() < 0.0075, "seed {seed}, {} m: {curvature}", index as f64 * step);
            }
        }
    }
}

#[test]
fn a_road_that_keeps_to_its_room_never_meets_itself() {
    for seed in 0..20 {
        let road = random_road(seed, 60);
        let points: Vec<_> =
            (0..road.last().end_m() as usize / 5).map(|i| plan_of(road.frame(i as f64 * 5.0).centre_m)).collect();
        for (index, point) in points.iter().enumerate() {
            // 13 samples is half of the smallest circle.
            assert!(points.iter().skip(index + 13).all(|other| other.distance(*point) > 39.9), "seed {seed}");
        }
    }
}

#[test]
fn laid_road_does_not_change_as_the_road_grows_and_shrinks() {
    let mut road = random_road(1, 10);
    let before = road.last().frames(0.02, 5.0);
    road.push(Segment::straight(30.0, 6.0, -8.0));
    road.drop_first();
    assert_eq!(road.span(9).unwrap().frames(0.02, 5.0), before);
    assert!(road.span(0).is_none());
}

#[test]
fn surface_points_are_found_again_with_the_normal_of_finite_differences() {
    let road = random_road(2, 40);
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..2000 {
        let distance = rng.random_range(1.0..road.last().end_m() - 1.0);
        let lateral = rng.random_range(-3.0..3.0);
        let point = road.frame(distance).point(lateral, 0.0);
        let near = distance + rng.random_range(-15.0..15.0);
        assert!((road.locate(point, near).frame.distance_m - distance).abs() < 1e-5);
        assert_eq!(road.locate(point, near).overrun_m, 0.0);
        let surface = road.surface(point + DVec3::Y, near, 0.0).unwrap();
        assert!(surface.point_m.distance(point) < 1e-5);
        let along = road.frame(distance + 1e-4).point(lateral, 0.0) - point;
        assert!(surface.normal.dot(along.normalize()).abs() < 1e-4);
    }
}

#[test]
fn there_is_no_surface_beside_or_past_the_road() {
    let road = Road::new(Segment::straight(100.0, 10.0, 0.0));
    assert!(road.surface(DVec3::new(50.0, 0.0, 6.1), 50.0, 1.0).is_none());
    assert!(road.surface(DVec3::new(-2.0, 0.0, 0.0), 0.0, 1.0).is_none());
    assert!((road.locate(DVec3::new(107.0, 0.0, 0.0), 99.0).overrun_m - 7.0).abs() < 1e-9);
}
