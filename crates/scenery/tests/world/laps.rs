//! Circuits with the awkward places that real ones have.

use std::f64::consts::{PI, TAU};

use glam::dvec2;
use hairpin_layout::{Limits, Waypoint, fit, repair, validate};
use hairpin_track::{Circuit, Stretch};

/// A figure of eight that is traced flat and then given its bridge, as an imported circuit is. It crosses itself at a
/// right angle if `breadth` is one.
pub fn figure_of_eight(breadth: f64, start_rad: f64) -> Circuit {
    let waypoint = |step: u32| {
        let angle_rad = start_rad + TAU * f64::from(step) / 240.0;
        let position_m = 260.0 * dvec2(angle_rad.sin(), 0.5 * breadth * (2.0 * angle_rad).sin());
        Waypoint {
            position_m,
            width_m: 12.0,
        }
    };
    let flat = fit(&Vec::from_iter((0..240).map(waypoint)), 0.1).unwrap();
    let circuit = repair(flat, &mut Vec::new()).unwrap();
    validate(&circuit, &Limits::DRIVABLE).unwrap();
    circuit
}

/// Two legs of 200 m, 12 m wide, joined by hairpins. One leg has a hill, and the other a dip.
pub fn paperclip(radius_m: f64, gradient_deg: f64) -> Circuit {
    let half = |sign: f64| {
        let leg = [1.0, 0.0, -1.0, 0.0].map(|share| {
            let mut stretch = Stretch::flat(50.0, 0.0, 12.0);
            stretch.gradient_deg = sign * share * gradient_deg;
            stretch
        });
        leg.into_iter()
            .chain([Stretch::flat(PI * radius_m, radius_m.recip(), 12.0)])
    };
    Circuit::new(half(1.0).chain(half(-1.0)).collect()).unwrap()
}
