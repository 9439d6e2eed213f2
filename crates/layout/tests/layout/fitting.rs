//! Fitting straights and arcs to points.

use std::f64::consts::TAU;

use glam::DVec2;
use hairpin_layout::{Waypoint, fit};

use crate::shapes::{assert_near, points_of, polar, stadium, straight_length_m};

fn ring(points: &[DVec2]) -> Vec<Waypoint> {
    points
        .iter()
        .map(|&position_m| Waypoint {
            position_m,
            width_m: 10.0,
        })
        .collect()
}

#[test]
fn points_on_a_circle_give_that_circle() {
    for count in [3, 4, 7, 200] {
        let circuit = fit(&ring(&polar(count, |_| 80.0)), 0.1).unwrap();
        assert_eq!(circuit.stretches().len(), 1);
        assert_near(circuit.length_m(), TAU * 80.0, 1e-6);
    }
}

#[test]
fn straights_stay_straight() {
    let exact = stadium(400.0, 50.0, 10.0);
    let circuit = fit(&ring(&points_of(&exact, 5.0)), 0.01).unwrap();
    assert_near(circuit.length_m(), exact.length_m(), 0.05);
    assert_near(straight_length_m(&circuit, 0.0), 800.0, 20.0);
}

#[test]
fn the_fit_closes_and_keeps_to_its_tolerance() {
    let points = polar(200, |at| 300.0 + 60.0 * (5.0 * at).cos());
    let circuit = fit(&ring(&points), 0.25).unwrap();
    assert!(circuit.closure().position_m.length() < 1e-6);
    assert!(circuit.stretches().len() < 100);
    let fitted: Vec<DVec2> = points_of(&circuit, 0.1)
        .into_iter()
        .map(|point| points[0] + point.perp())
        .collect();
    for point in points {
        assert!(
            fitted.iter().any(|near| near.distance(point) < 0.26),
            "{point} is missed"
        );
    }
}

#[test]
fn widths_are_followed() {
    let mut ring = ring(&polar(100, |_| 100.0));
    ring[25].width_m = 14.0;
    let road = fit(&ring, 0.1).unwrap().road();
    assert_near(road.frame(25.0 * TAU).width_m, 14.0, 0.2);
    assert_near(road.frame(50.0 * TAU).width_m, 10.0, 0.2);
}

#[test]
fn rings_with_no_shape_are_refused() {
    assert!(fit(&[], 0.1).unwrap_err().contains("3 different points"));
    assert!(
        fit(&ring(&[DVec2::ZERO, DVec2::X, DVec2::X, DVec2::ZERO]), 0.1)
            .unwrap_err()
            .contains("there are 2")
    );
    assert!(
        fit(&ring(&[DVec2::ZERO, DVec2::NAN, DVec2::Y]), 0.1)
            .unwrap_err()
            .contains("point 2")
    );
}
