//! The road between two control points: a turn, a link that is straight or sweeps, and another turn.

use std::f64::consts::FRAC_PI_2;

use glam::DVec2;
use hairpin_track::{Pose, Stretch};

const SHORTEST_ARC_M: f64 = 10.0;
pub(super) const SHORTEST_CHORD_M: f64 = 3.0 * SHORTEST_ARC_M;
const MISS_TOLERANCE_M: f64 = 1e-9;
const MAX_STEPS: usize = 60;

/// The road between two control points. Its angles are measured from the chord between them.
pub(super) struct Join {
    /// The distance between the two points, which is at least [`SHORTEST_CHORD_M`].
    pub chord_m: f64,
    pub start_heading_rad: f64,
    pub start_radius_m: f64,
    /// How far the link turns.
    pub sweep_rad: f64,
    pub end_radius_m: f64,
    pub end_heading_rad: f64,
}

struct Turn {
    length_m: f64,
    curvature_per_m: f64,
}

impl Join {
    pub fn stretches(&self, width_m: f64) -> [Stretch; 3] {
        let (first, gap_m, last) = self.turns(self.link_bearing_rad());
        let half_sweep_rad = 0.5 * self.sweep_rad;
        let arc_per_chord = if half_sweep_rad == 0.0 {
            1.0
        } else {
            half_sweep_rad / half_sweep_rad.sin()
        };
        let link_m = gap_m.length() * arc_per_chord;
        [
            Stretch::flat(first.length_m, first.curvature_per_m, width_m),
            Stretch::flat(link_m, self.sweep_rad / link_m, width_m),
            Stretch::flat(last.length_m, last.curvature_per_m, width_m),
        ]
    }

    /// The bearing that points along the gap which its own turns leave, by the secant method within a bracket.
    /// The turns cannot use up the chord, so the gap points forwards and there is a root within a right angle.
    fn link_bearing_rad(&self) -> f64 {
        let mut low_rad = -FRAC_PI_2;
        let mut high_rad = FRAC_PI_2;
        let mut bearing_rad = 0.0;
        let mut before: Option<(f64, f64)> = None;
        for _ in 0..MAX_STEPS {
            let (_, gap_m, _) = self.turns(bearing_rad);
            let miss_m = DVec2::from_angle(bearing_rad).perp_dot(gap_m);
            if miss_m.abs() < MISS_TOLERANCE_M {
                break;
            }
            if miss_m > 0.0 {
                low_rad = bearing_rad;
            } else {
                high_rad = bearing_rad;
            }
            let rate_m_per_rad = match before {
                Some((before_rad, before_m)) => (miss_m - before_m) / (bearing_rad - before_rad),
                None => -gap_m.length(),
            };
            before = Some((bearing_rad, miss_m));
            let next_rad = bearing_rad - miss_m / rate_m_per_rad;
            bearing_rad = if low_rad < next_rad && next_rad < high_rad {
                next_rad
            } else {
                0.5 * (low_rad + high_rad)
            };
        }
        bearing_rad
    }

    /// The turns onto and off a link whose chord has this bearing, and the gap between them.
    fn turns(&self, bearing_rad: f64) -> (Turn, DVec2, Turn) {
        let link_end_rad = bearing_rad + 0.5 * self.sweep_rad;
        let first = self.turn(
            link_end_rad - self.sweep_rad - self.start_heading_rad,
            self.start_radius_m,
        );
        let last = self.turn(self.end_heading_rad - link_end_rad, self.end_radius_m);
        let gap_m = DVec2::X * self.chord_m - first.chord_m(self.start_heading_rad) - last.chord_m(link_end_rad);
        (first, gap_m, last)
    }

    /// A turn through an angle. The radius gives way where the arc would be too short, or would leave too little for
    /// the link.
    fn turn(&self, angle_rad: f64, radius_m: f64) -> Turn {
        let length_m = (radius_m * angle_rad.abs())
            .min(0.5 * (self.chord_m - SHORTEST_ARC_M))
            .max(SHORTEST_ARC_M);
        Turn {
            length_m,
            curvature_per_m: angle_rad / length_m,
        }
    }
}

impl Turn {
    fn chord_m(&self, heading_rad: f64) -> DVec2 {
        Pose {
            position_m: DVec2::ZERO,
            heading_rad,
        }
        .advanced(self.length_m, self.curvature_per_m)
        .position_m
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_quarter_circles_keep_their_radii() {
        let join = Join {
            chord_m: 200.0,
            start_heading_rad: -FRAC_PI_2,
            start_radius_m: 30.0,
            sweep_rad: 0.0,
            end_radius_m: 30.0,
            end_heading_rad: FRAC_PI_2,
        };
        let [first, link, last] = join.stretches(10.0);
        assert!((first.curvature_per_m - 1.0 / 30.0).abs() < 1e-9 && (last.curvature_per_m - 1.0 / 30.0).abs() < 1e-9);
        assert!((link.length_m - 140.0).abs() < 1e-6 && link.curvature_per_m == 0.0);
    }

    #[test]
    fn every_join_arrives() {
        let angles_rad = [-1.9, -0.8, 0.0, 0.01, 1.2, 1.9];
        for (chord_m, radius_m) in [(30.0, 12.0), (45.0, 300.0), (120.0, 40.0), (900.0, 500.0)] {
            for index in 0..6 * 6 * 6 {
                let [start_heading_rad, sweep_rad, end_heading_rad] =
                    [1, 6, 36].map(|step| angles_rad[index / step % 6]);
                let join = Join {
                    chord_m,
                    start_heading_rad,
                    start_radius_m: radius_m,
                    sweep_rad,
                    end_radius_m: 25.0,
                    end_heading_rad,
                };
                let mut pose = Pose {
                    position_m: DVec2::ZERO,
                    heading_rad: start_heading_rad,
                };
                for stretch in join.stretches(10.0) {
                    assert!(stretch.length_m > SHORTEST_ARC_M - 1e-9);
                    pose = pose.advanced(stretch.length_m, stretch.curvature_per_m);
                }
                assert!(
                    pose.position_m.distance(DVec2::X * chord_m) < 1e-6,
                    "{chord_m} m, case {index}: {pose:?}"
                );
                assert!((pose.heading_rad - end_heading_rad).abs() < 1e-9);
            }
        }
    }
}
