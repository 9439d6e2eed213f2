//! One scale of difficulty that sets both the width of the road and the severity of its corners.

use hairpin_track::{Segment, Side};

use super::belief::Belief;
use super::demand::Approach;
use super::model::PACE;
use super::motif::Motif;
use super::opening::Opening;
use super::ramp::ramp;
use super::shape::Shape;
use crate::FlowTuning;

/// The width at the easy end of the scale and at the hard end, before the tuning's limits.
const SCALE_WIDTHS_M: [f64; 2] = [30.0, 3.0];
/// Between these widths the corners go from gentlest to most severe. Only then does the road narrow further.
const SEVERITY_WIDTHS_M: [f64; 2] = [16.0, 8.5];
/// Between these paces a driver goes from brisk to cautious, and the narrowest road widens accordingly.
const CAUTIOUS_PACES: [f64; 2] = [-0.05, -0.17];
const BISECTIONS: usize = 10;

#[derive(Clone, Copy, Debug)]
pub(super) struct Difficulty {
    pub width_m: f64,
    /// How severe the corners are, from 0 to 1.
    severity: f64,
    opening: Opening,
}

impl Difficulty {
    /// The difficulty at which the typical mix of road has a chance of being driven cleanly, by bisection.
    pub fn for_chance(chance: f64, driver: &Forecast, tuning: &FlowTuning) -> Self {
        let narrowest_m = narrowest_m(driver.belief, tuning);
        let at = |scale_m: f64| Self {
            width_m: scale_m.max(narrowest_m).min(tuning.max_width_m),
            severity: ramp(scale_m.ln(), SEVERITY_WIDTHS_M.map(f64::ln)),
            opening: driver.opening,
        };
        let [mut easy_m, mut hard_m] = SCALE_WIDTHS_M;
        for _ in 0..BISECTIONS {
            let middle_m = (easy_m * hard_m).sqrt();
            if at(middle_m).typical_chance(driver) < chance {
                hard_m = middle_m;
            } else {
                easy_m = middle_m;
            }
        }
        at((easy_m * hard_m).sqrt())
    }

    pub fn shape(&self, motif: Motif) -> Shape {
        self.opening.open(&motif.shape(self.severity))
    }

    /// The mean chance of a clean segment over the middle of each motif's ranges.
    fn typical_chance(&self, driver: &Forecast) -> f64 {
        let mut approach = driver.start;
        // The first motif is driven twice, so that none is judged from a standing start.
        for segment in self.middle(Motif::TYPICAL[0]) {
            approach.pass(&segment);
        }
        let segments = Motif::TYPICAL.into_iter().flat_map(|motif| self.middle(motif));
        let total: f64 = segments
            .map(|segment| approach.pass(&segment).clean_chance(driver.belief, driver.correction))
            .sum();
        total / (2 * Motif::TYPICAL.len()) as f64
    }

    fn middle(&self, motif: Motif) -> [Segment; 2] {
        let shape = self.shape(motif);
        let mean = |[low, high]: [f64; 2]| 0.5 * (low + high);
        let geometric_mean = |[low, high]: [f64; 2]| (low * high).sqrt();
        let gradient_deg = mean(shape.gradient_deg);
        let radius_m = geometric_mean(shape.radius_m);
        let angle_deg = mean(shape.angle_deg);
        [
            Segment::straight(geometric_mean(shape.straight_m), self.width_m, gradient_deg),
            Segment::curve(
                Side::Left,
                radius_m,
                angle_deg,
                self.width_m,
                gradient_deg,
                mean(shape.camber_deg),
            ),
        ]
    }
}

/// All that is known of the driver when a difficulty is chosen.
pub(super) struct Forecast<'a> {
    pub belief: &'a Belief,
    /// Added to every margin that the model predicts.
    pub correction: f64,
    pub opening: Opening,
    /// The driver's car, at rest.
    pub start: Approach,
}

/// The narrowest road for a driver. A cautious one is clean on any road, and narrowing it would only punish the
/// caution.
fn narrowest_m(belief: &Belief, tuning: &FlowTuning) -> f64 {
    let (pace, _) = belief.along(&PACE);
    let spare_m = (tuning.crawling_width_m - tuning.min_width_m).max(0.0);
    tuning.min_width_m + ramp(pace, CAUTIOUS_PACES) * spare_m
}
