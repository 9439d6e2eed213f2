//! Circuits whose measures are known, and ways to measure others.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use hairpin_track::{Circuit, Stretch, plan_of};

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!(
        (actual - expected).abs() <= within,
        "{actual} is not within {within} of {expected}"
    );
}

pub fn stadium(straight_m: f64, radius_m: f64, width_m: f64) -> Circuit {
    let half = [
        Stretch::flat(straight_m, 0.0, width_m),
        Stretch::flat(PI * radius_m, 1.0 / radius_m, width_m),
    ];
    Circuit::new(half.repeat(2)).unwrap()
}

/// A figure of eight that starts at its crossing, where the straights meet at a right angle.
pub fn eight(radius_m: f64) -> Circuit {
    let straight = Stretch::flat(radius_m, 0.0, 10.0);
    let lobe = |side: f64| {
        [
            straight,
            Stretch::flat(1.5 * PI * radius_m, side / radius_m, 10.0),
            straight,
        ]
    };
    Circuit::new([lobe(1.0), lobe(-1.0)].concat()).unwrap()
}

pub fn edited(circuit: &Circuit, edit: impl FnOnce(&mut [Stretch])) -> Circuit {
    let mut stretches = circuit.stretches().to_vec();
    edit(&mut stretches);
    Circuit::new(stretches).unwrap()
}

pub fn polar(count: usize, radius_m: impl Fn(f64) -> f64) -> Vec<DVec2> {
    (0..count)
        .map(|index| TAU * index as f64 / count as f64)
        .map(|at| DVec2::from_angle(at) * radius_m(at))
        .collect()
}

pub fn points_of(circuit: &Circuit, step_m: f64) -> Vec<DVec2> {
    let road = circuit.road();
    let count = (circuit.length_m() / step_m).round();
    (0..count as usize)
        .map(|index| plan_of(road.frame(circuit.length_m() * index as f64 / count).centre_m))
        .collect()
}

pub fn straight_length_m(circuit: &Circuit, within_per_m: f64) -> f64 {
    let straights = circuit
        .stretches()
        .iter()
        .filter(|stretch| stretch.curvature_per_m.abs() <= within_per_m);
    straights.map(|stretch| stretch.length_m).sum()
}

/// The difference in height between the lowest and the highest point.
pub fn relief_m(circuit: &Circuit) -> f64 {
    let road = circuit.road();
    let heights_m = (0..circuit.length_m() as u32).map(|distance_m| road.frame(distance_m.into()).centre_m.y);
    heights_m.clone().fold(f64::MIN, f64::max) - heights_m.fold(f64::MAX, f64::min)
}

/// All the turning of a lap, left and right alike: a whole turn for a convex lap, and more for each wiggle.
pub fn winding_rad(circuit: &Circuit) -> f64 {
    circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.length_m * stretch.curvature_per_m.abs())
        .sum()
}

pub fn perimeter_m(points: &[DVec2]) -> f64 {
    points
        .iter()
        .zip(points.iter().cycle().skip(1))
        .map(|(from, to)| from.distance(*to))
        .sum()
}
