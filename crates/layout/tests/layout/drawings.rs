//! Points that are coarse, noisy or badly joined.

use std::f64::consts::TAU;

use glam::DVec2;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::files::{assert_noted, assert_refused, drawing};
use crate::shapes::{assert_near, perimeter_m, points_of, polar, stadium, straight_length_m, winding_rad};

fn corners<const COUNT: usize>(points: [(i32, i32); COUNT]) -> [DVec2; COUNT] {
    points.map(|(x, y)| DVec2::new(x.into(), y.into()))
}

#[test]
fn a_rectangle_keeps_its_straights_and_its_length() {
    let circuit = drawing(&corners([(0, 0), (600, 0), (600, 300), (0, 300)]))
        .unwrap()
        .circuit;
    assert_near(circuit.length_m(), 1800.0, 2.0);
    assert!(straight_length_m(&circuit, 0.0) > 1500.0);
    assert!(circuit.min_radius_m() > 10.0);
}

#[test]
fn a_coarse_circle_is_round() {
    assert_near(
        drawing(&polar(12, |_| 200.0)).unwrap().circuit.min_radius_m(),
        200.0,
        5.0,
    );
}

#[test]
fn a_small_gap_is_closed_and_an_open_road_refused() {
    let points = points_of(&stadium(500.0, 60.0, 10.0), 4.0);
    assert_noted(&drawing(&points[1..]).unwrap().notes, "Closed a gap of 8.0 m");
    assert_noted(&drawing(&points[2..]).unwrap().notes, "Closed a gap of 12 m");
    assert_refused(drawing(&points[points.len() / 20..]), "open road");
}

#[test]
fn a_sideways_miss_leaves_no_kink() {
    let mut points = points_of(&stadium(500.0, 60.0, 10.0), 5.0);
    points.rotate_left(50);
    points.push(points[0]);
    let count = points.len() as f64;
    for (index, point) in points.iter_mut().enumerate() {
        point.y += 4.0 * index as f64 / count;
    }
    let imported = drawing(&points).unwrap();
    assert_noted(&imported.notes, "Closed a gap of 4.0 m");
    assert!(imported.circuit.min_radius_m() > 50.0);
}

#[test]
fn only_one_lap_is_read() {
    let exact = stadium(500.0, 60.0, 10.0);
    let lap = points_of(&exact, 5.0);
    for (extra, note) in [(3, "run on past the start"), (lap.len(), "Averaged laps 1, 2 of 2")] {
        let imported = drawing(&[&lap[..], &lap[..extra]].concat()).unwrap();
        assert_near(imported.circuit.length_m(), exact.length_m(), 1.0);
        assert_noted(&imported.notes, note);
    }
}

#[test]
fn the_two_sides_of_a_street_both_fit() {
    for apart in [1, 4, 8, 11] {
        let points = corners([
            (0, 0),
            (300, -150),
            (400, 0),
            (900, 0),
            (1000, -100),
            (1100, 0),
            (1000, 100),
            (900, apart),
            (400, apart),
            (300, 150),
        ]);
        let imported = drawing(&points).unwrap();
        assert_near(
            imported.circuit.length_m(),
            perimeter_m(&points),
            0.005 * perimeter_m(&points),
        );
        assert!((6.0..9.0).contains(&imported.circuit.min_width_m()));
        assert_noted(&imported.notes, "Narrowed");
    }
}

#[test]
fn a_needle_gets_a_hairpin() {
    let points = corners([(0, 0), (600, 0), (0, 60)]);
    let imported = drawing(&points).unwrap();
    assert_near(
        imported.circuit.length_m(),
        perimeter_m(&points),
        0.005 * perimeter_m(&points),
    );
    assert_noted(&imported.notes, "Eased");
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(3))]

    #[test]
    fn noise_does_not_become_wiggles(errors_m in prop::collection::vec([-0.7..0.7, -0.7..0.7], 3000).no_shrink()) {
        let exact = stadium(500.0, 60.0, 10.0);
        for step_m in [0.5, 5.0] {
            let mut points = points_of(&exact, step_m);
            prop_assert!(points.len() <= errors_m.len());
            for (point, &error_m) in points.iter_mut().zip(&errors_m) {
                *point += DVec2::from_array(error_m);
            }
            let circuit = drawing(&points).unwrap().circuit;
            assert_near(circuit.length_m(), exact.length_m(), 0.005 * exact.length_m());
            assert_near(winding_rad(&circuit), TAU, 0.5);
            prop_assert!(circuit.min_radius_m() > 45.0);
        }
    }
}

proptest! {
    #![proptest_config(config(26))]

    #[test]
    fn any_polygon_round_a_centre_is_raceable(radii_m in prop::collection::vec(200.0_f64..500.0, 4..30)) {
        let mut points = polar(radii_m.len(), |_| 1.0);
        for (point, radius_m) in points.iter_mut().zip(radii_m) {
            *point *= radius_m;
        }
        points.push(points[0]);
        let drawn_m = perimeter_m(&points);
        assert_near(drawing(&points).unwrap().circuit.length_m(), drawn_m, 0.005 * drawn_m);
    }
}
