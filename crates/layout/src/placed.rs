//! Stretches with their ends worked out: the form of a lap in which it is checked.

use glam::DVec2;
use hairpin_track::{Circuit, Pose};

/// The widest turn whose middle is found from its chord. Towards a half circle, that becomes ever less exact.
const WIDEST_SAGITTA_RAD: f64 = 2.8;

/// The centre line at one distance round the lap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub distance_m: f64,
    pub pose: Pose,
    /// All the turning so far, left and right alike.
    pub winding_rad: f64,
    pub width_m: f64,
    pub height_m: f64,
    pub slope: f64,
}

/// A stretch, or a part of one, in its place. Much cheaper to make and to cut than a span of a road.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedStretch {
    pub start: Station,
    pub end: Station,
    pub curvature_per_m: f64,
}

impl Station {
    fn advanced(&self, length_m: f64, curvature_per_m: f64, width_m: f64, slope: f64) -> Self {
        Self {
            distance_m: self.distance_m + length_m,
            pose: self.pose.advanced(length_m, curvature_per_m),
            winding_rad: self.winding_rad + length_m * curvature_per_m.abs(),
            width_m,
            height_m: self.height_m + 0.5 * (self.slope + slope) * length_m,
            slope,
        }
    }

    pub fn position_m(&self) -> DVec2 {
        self.pose.position_m
    }
}

impl PlacedStretch {
    /// Places each stretch of a circuit, in the order of driving.
    pub fn lap(circuit: &Circuit) -> Vec<Self> {
        let stretches = circuit.stretches();
        let last = stretches[stretches.len() - 1];
        let mut end = Station {
            distance_m: 0.0,
            pose: Pose::default(),
            winding_rad: 0.0,
            width_m: last.width_m,
            height_m: 0.0,
            slope: last.gradient_deg.to_radians().tan(),
        };
        let mut lap = Vec::with_capacity(stretches.len());
        for stretch in stretches {
            let start = end;
            let slope = stretch.gradient_deg.to_radians().tan();
            end = start.advanced(stretch.length_m, stretch.curvature_per_m, stretch.width_m, slope);
            lap.push(Self {
                start,
                end,
                curvature_per_m: stretch.curvature_per_m,
            });
        }
        lap
    }

    /// The end of the lap, for measuring the way round through the start line. On a ribbon that way is infinitely long.
    pub fn finish(lap: &[Self], wraps: bool) -> Station {
        let end = lap[lap.len() - 1].end;
        if wraps {
            Station {
                distance_m: f64::INFINITY,
                winding_rad: f64::INFINITY,
                ..end
            }
        } else {
            end
        }
    }

    pub fn length_m(&self) -> f64 {
        self.end.distance_m - self.start.distance_m
    }

    /// The station at a share of the length.
    pub fn at(&self, share: f64) -> Station {
        let Self {
            start,
            end,
            curvature_per_m,
        } = self;
        let width_m = start.width_m + (end.width_m - start.width_m) * share;
        let slope = start.slope + (end.slope - start.slope) * share;
        start.advanced(share * self.length_m(), *curvature_per_m, width_m, slope)
    }

    pub fn halves(&self) -> [Self; 2] {
        let middle = self.middle();
        [Self { end: middle, ..*self }, Self { start: middle, ..*self }]
    }

    /// The station halfway along. It is found from the chord and its sagitta, because a search for overlaps would
    /// otherwise spend its time on sines.
    fn middle(&self) -> Station {
        let Self {
            start,
            end,
            curvature_per_m,
        } = self;
        if end.winding_rad - start.winding_rad > WIDEST_SAGITTA_RAD {
            return self.at(0.5);
        }
        let chord_m = end.position_m() - start.position_m();
        let sine = 0.5 * chord_m.length() * curvature_per_m;
        let sagitta_m = chord_m.perp() * (0.5 * sine / (1.0 + (1.0 - sine * sine).sqrt()));
        let mean = |measure: fn(&Station) -> f64| 0.5 * (measure(start) + measure(end));
        let slope = mean(|station| station.slope);
        Station {
            distance_m: mean(|station| station.distance_m),
            pose: Pose {
                position_m: start.position_m() + 0.5 * chord_m - sagitta_m,
                heading_rad: mean(|station| station.pose.heading_rad),
            },
            winding_rad: mean(|station| station.winding_rad),
            width_m: mean(|station| station.width_m),
            height_m: start.height_m + 0.25 * (start.slope + slope) * self.length_m(),
            slope,
        }
    }

    /// The shorter, by `measure`, of the two ways round the lap that take in both this part and a later one.
    pub fn span_with(&self, later: &Self, finish: &Station, measure: fn(&Station) -> f64) -> f64 {
        let onward = measure(&later.end) - measure(&self.start);
        onward.min(measure(finish) - measure(&later.start) + measure(&self.end))
    }

    pub fn chord_m(&self) -> [DVec2; 2] {
        [self.start.position_m(), self.end.position_m()]
    }

    /// A bound on how far the centre line strays from its chord.
    pub fn bulge_m(&self) -> f64 {
        (self.length_m().powi(2) * self.curvature_per_m.abs() / 8.0).min(0.5 * self.length_m())
    }

    pub fn widest_m(&self) -> f64 {
        self.start.width_m.max(self.end.width_m)
    }

    pub fn narrowest_m(&self) -> f64 {
        self.start.width_m.min(self.end.width_m)
    }

    /// A lower and an upper bound on the height of the centre line.
    pub fn height_bounds_m(&self) -> (f64, f64) {
        let sag_m = (self.end.slope - self.start.slope).abs() * self.length_m() / 8.0;
        (
            self.start.height_m.min(self.end.height_m) - sag_m,
            self.start.height_m.max(self.end.height_m) + sag_m,
        )
    }
}

#[cfg(test)]
mod tests {
    use hairpin_track::Stretch;

    use super::*;

    #[test]
    fn the_middle_by_the_chord_is_the_middle_by_the_arc() {
        let mut stretches = [0.0, 1e-7, -0.01, 0.027, -0.05].map(|per_m| Stretch::flat(100.0, per_m, 10.0));
        stretches[2].gradient_deg = 5.0;
        stretches[2].width_m = 14.0;
        for placed in PlacedStretch::lap(&Circuit::new(stretches.into()).unwrap()) {
            let numbers = |at: Station| {
                let DVec2 { x, y } = at.position_m();
                [
                    x,
                    y,
                    at.pose.heading_rad,
                    at.distance_m,
                    at.winding_rad,
                    at.width_m,
                    at.height_m,
                    at.slope,
                ]
            };
            let quick = numbers(placed.middle());
            let exact = numbers(placed.at(0.5));
            assert!(
                quick
                    .iter()
                    .zip(exact)
                    .all(|(quick, exact)| (quick - exact).abs() < 1e-9),
                "{quick:?} {exact:?}"
            );
        }
    }
}
