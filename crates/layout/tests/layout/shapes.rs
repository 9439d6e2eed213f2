use std::f64::consts::{PI, TAU};

use glam::DVec2;
use hairpin_track::{Circuit, Stretch, plan_of};

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual} is not within {within} of {expected}");
}

pub fn stadium(straight_m: f64, radius_m: f64, width_m: f64) -> Circuit {
    let half = [Stretch::flat(straight_m, 0.0, width_m), Stretch::flat(PI * radius_m, 1.0 / radius_m, width_m)];
    Circuit::new(half.repeat(2)).unwrap()
}

/// Starts at the crossing, where the straights meet at a right angle.
pub fn eight(radius_m: f64) -> Circuit {
    let straight = Stretch::flat(radius_m, 0.0, 10.0);
    let lobe = |side: f64| [straight, Stretch::flat(1.5 * PI * radius_m, side / radius_m, 10.0), straight];
    Circuit::new([lobe(1.0), lobe(-1.0)].concat()).unwrap()
}

pub fn edited(circuit: &Circuit, edit: impl FnOnce(&mut [Stretch])) -> Circuit {
    let mut stretches = circuit.stretches().to_vec();
    edit(&mut stretches);
    Circuit::new(stretches).unwrap()
}

pub fn polar(count: usize, radius_m: impl Fn(f64) -> f64) -> Vec<DVec2> {
    (0..count).map(|index| TAU * index as f64 / count as f64).map(|at| DVec2::from_angle(at) * radius_m(at)).collect()
}

pub fn points_of(circuit: &Circuit, step_m: f64) -> Vec<DVec2> {
    let (road, count) = (circuit.road(), (circuit.length_m() / step_m).round());
    (0..count as usize).map(|index| plan_of(road.frame(circuit.length_m() * index as f64 / count).centre_m)).collect()
}

pub fn straight_length_m(circuit: &Circuit, within_per_m: f64) -> f64 {
    let straights = circuit.stretches().iter().filter(|stretch| stretch.curvature_per_m.abs() <= within_per_m);
    straights.map(|stretch| stretch.length_m).sum()
}
