//! Algorithms 2 and 3 and the skill estimate of Bird, Feltwell and Cielniak 2012.

use std::ops::RangeInclusive;

use crate::{Adjustment, AngleTuning, Change, LengthTuning, Outcome, Parameter, Parameters, Reason, Tuning};

/// The paper's three ways to size a step.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Linear,
    Proportional,
    WidthWeighted,
}

#[derive(Clone, Copy)]
enum Direction {
    Up,
    Down,
}

use Direction::{Down, Up};

/// A method, with the width-weighted rule's weight fixed for the length of one adjustment.
#[derive(Clone, Copy)]
struct Stepper {
    proportional: bool,
    weight: f64,
}

impl Stepper {
    fn length_m(self, from_m: f64, direction: Direction, tuning: &LengthTuning) -> f64 {
        let to_m = match (self.proportional, direction) {
            (true, Up) => from_m * tuning.factor,
            (true, Down) => from_m / tuning.factor,
            (false, Up) => from_m + self.weight * tuning.step_m,
            (false, Down) => from_m - self.weight * tuning.step_m,
        };
        to_m.max(tuning.min_m).min(tuning.max_m)
    }

    /// One step of an angle. It is never proportional, since a ratio could not carry an angle through zero.
    fn angle_deg(self, from_deg: f64, direction: Direction, tuning: &AngleTuning) -> f64 {
        let to_deg = match direction {
            Up => from_deg + self.weight * tuning.step_deg,
            Down => from_deg - self.weight * tuning.step_deg,
        };
        to_deg.max(-tuning.limit_deg).min(tuning.limit_deg)
    }

    fn levelled_deg(self, from_deg: f64, tuning: &AngleTuning) -> f64 {
        if from_deg < 0.0 {
            self.angle_deg(from_deg, Up, tuning).min(0.0)
        } else {
            self.angle_deg(from_deg, Down, tuning).max(0.0)
        }
    }
}

/// The parameters as Bird's rules move them.
#[derive(Clone, Debug)]
pub(crate) struct Bird {
    method: Method,
    parameters: Parameters,
    /// Width changes only after a straight, so trouble in a curve waits here until then.
    curve_trouble: Option<Reason>,
}

impl Bird {
    pub fn new(method: Method, tuning: &Tuning) -> Self {
        Self {
            method,
            parameters: Parameters::at_start(tuning),
            curve_trouble: None,
        }
    }

    /// Takes up parameters from an earlier race, within this tuning's limits. A race starts on its own gradient.
    pub fn resume(&mut self, earlier: Parameters, tuning: &Tuning) {
        let within = |length_m: f64, limits: &LengthTuning| length_m.max(limits.min_m).min(limits.max_m);
        let now = &mut self.parameters;
        now.width_m = within(earlier.width_m, &tuning.width);
        now.max_length_m = within(earlier.max_length_m, &tuning.max_length);
        now.min_length_m = within(earlier.min_length_m, &tuning.min_length).min(now.max_length_m);
        now.camber_deg = earlier
            .camber_deg
            .max(-tuning.camber.limit_deg)
            .min(tuning.camber.limit_deg);
    }

    pub fn parameters(&self) -> Parameters {
        self.parameters
    }

    /// A weighted mean of how far each parameter is towards its expert's end.
    pub fn skill(&self, tuning: &Tuning) -> f64 {
        let now = &self.parameters;
        let weights = &tuning.skill;
        let terms = [
            (
                weights.width_weight,
                1.0 - share(now.width_m, tuning.width.min_m, tuning.width.max_m),
            ),
            (
                weights.min_length_weight,
                1.0 - share(now.min_length_m, tuning.min_length.min_m, tuning.min_length.max_m),
            ),
            (
                weights.max_length_weight,
                share(now.max_length_m, tuning.max_length.min_m, tuning.max_length.max_m),
            ),
            (
                weights.camber_weight,
                1.0 - share(now.camber_deg.abs(), 0.0, tuning.camber.limit_deg),
            ),
        ];
        let total: f64 = terms.iter().map(|(weight, _)| weight).sum();
        share(terms.iter().map(|(weight, score)| weight * score).sum(), 0.0, total)
    }

    pub fn observe(&mut self, outcome: &Outcome, tuning: &Tuning, grip_mps2: f64) -> Adjustment {
        let stepper = self.stepper(tuning);
        let mut changes = match outcome.segment.radius_m() {
            None => vec![self.adjust_width(outcome, stepper, tuning)],
            Some(radius_m) => {
                self.curve_trouble = trouble(outcome, Reason::HitInCurve);
                let nominal_mps = tuning.nominal_speed.interval_mps(radius_m, grip_mps2);
                let mut changes = vec![
                    self.adjust_min_length(outcome, &nominal_mps, stepper, tuning),
                    self.adjust_max_length(outcome, &nominal_mps, stepper, tuning),
                ];
                changes.extend(self.adjust_camber(outcome, &nominal_mps, stepper, tuning));
                changes
            }
        };
        changes.push(self.adjust_gradient(stepper, tuning));
        Adjustment { changes }
    }

    fn stepper(&self, tuning: &Tuning) -> Stepper {
        let weight = match self.method {
            Method::Linear | Method::Proportional => 1.0,
            Method::WidthWeighted => share(self.parameters.width_m, tuning.width.min_m, tuning.width.max_m),
        };
        Stepper {
            proportional: matches!(self.method, Method::Proportional),
            weight,
        }
    }

    fn adjust_width(&mut self, outcome: &Outcome, stepper: Stepper, tuning: &Tuning) -> Change {
        let in_curve = self.curve_trouble.take();
        let (direction, reason) = match trouble(outcome, Reason::HitOnStraight).or(in_curve) {
            Some(reason) => (Up, reason),
            None => (Down, Reason::NoHit),
        };
        self.set(
            Parameter::Width,
            stepper.length_m(self.parameters.width_m, direction, &tuning.width),
            reason,
        )
    }

    fn adjust_min_length(
        &mut self,
        outcome: &Outcome,
        nominal_mps: &RangeInclusive<f64>,
        stepper: Stepper,
        tuning: &Tuning,
    ) -> Change {
        let overshot = outcome
            .hits
            .iter()
            .any(|hit| outcome.is_outside(hit) && hit.speed_mps > *nominal_mps.end());
        let (direction, reason) = if overshot {
            (Up, Reason::FastOutsideHit)
        } else {
            (Down, Reason::NoFastOutsideHit)
        };
        let to_m = stepper.length_m(self.parameters.min_length_m, direction, &tuning.min_length);
        self.set(Parameter::MinLength, to_m.min(self.parameters.max_length_m), reason)
    }

    fn adjust_max_length(
        &mut self,
        outcome: &Outcome,
        nominal_mps: &RangeInclusive<f64>,
        stepper: Stepper,
        tuning: &Tuning,
    ) -> Change {
        let slow = outcome.entry_speed_mps < *nominal_mps.start();
        let (direction, reason) = if slow {
            (Down, Reason::SlowEntry)
        } else {
            (Up, Reason::BriskEntry)
        };
        let to_m = stepper.length_m(self.parameters.max_length_m, direction, &tuning.max_length);
        self.set(Parameter::MaxLength, to_m.max(self.parameters.min_length_m), reason)
    }

    fn adjust_camber(
        &mut self,
        outcome: &Outcome,
        nominal_mps: &RangeInclusive<f64>,
        stepper: Stepper,
        tuning: &Tuning,
    ) -> Option<Change> {
        let from_deg = self.parameters.camber_deg;
        // The first hit is the mistake; later ones are mostly rebounds from it.
        let (to_deg, reason) = match outcome.hits.first() {
            None => (stepper.levelled_deg(from_deg, &tuning.camber), Reason::NoHit),
            Some(hit) if outcome.is_inside(hit) => {
                (stepper.angle_deg(from_deg, Down, &tuning.camber), Reason::InsideHit)
            }
            Some(hit) if nominal_mps.contains(&hit.speed_mps) => (
                stepper.angle_deg(from_deg, Up, &tuning.camber),
                Reason::NominalOutsideHit,
            ),
            Some(_) => return None,
        };
        Some(self.set(Parameter::Camber, to_deg, reason))
    }

    fn adjust_gradient(&mut self, stepper: Stepper, tuning: &Tuning) -> Change {
        let skilled = self.skill(tuning) > tuning.skill.threshold;
        let (direction, reason) = if skilled {
            (Down, Reason::HighSkill)
        } else {
            (Up, Reason::LowSkill)
        };
        let to_deg = stepper.angle_deg(self.parameters.gradient_deg, direction, &tuning.gradient);
        self.set(Parameter::Gradient, to_deg, reason)
    }

    fn set(&mut self, parameter: Parameter, to: f64, reason: Reason) -> Change {
        let from = std::mem::replace(self.parameters.value_mut(parameter), to);
        Change {
            parameter,
            from,
            to,
            reason,
        }
    }
}

/// Why a segment counts as hitting the edge, if it does.
fn trouble(outcome: &Outcome, hit: Reason) -> Option<Reason> {
    if !outcome.hits.is_empty() {
        Some(hit)
    } else if outcome.resets > 0 {
        Some(Reason::Reset)
    } else {
        None
    }
}

/// Where a value lies from `low` (0) to `high` (1). A value pinned by equal limits is at neither end.
fn share(value: f64, low: f64, high: f64) -> f64 {
    if high > low {
        ((value - low) / (high - low)).clamp(0.0, 1.0)
    } else {
        0.5
    }
}
