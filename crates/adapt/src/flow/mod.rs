//! The `flow` rule: estimate the driver, then choose each segment for a set chance of driving it cleanly.

mod belief;
mod composer;
mod demand;
mod difficulty;
mod estimate;
mod fitted;
mod model;
mod motif;
mod opening;
mod portrait;
mod ramp;
mod shape;
mod tracker;
mod traits;

use std::collections::VecDeque;

use hairpin_track::{Segment, TurnRoom};
use rand_chacha::ChaCha8Rng;

use crate::{Adjustment, Change, FlowTuning, Outcome, Parameter, Parameters, Reason};
use composer::Composer;
use demand::Approach;
use difficulty::{Difficulty, Forecast};
pub(crate) use estimate::Memory;
pub use estimate::{Estimate, Guess};
use motif::Motif;
use opening::Opening;
pub use portrait::Portrait;
use tracker::Tracker;

/// How many segments are drawn, to choose one from. Many more would always find the same extreme of a motif's ranges.
const CANDIDATES: usize = 6;
/// The share of the running shortfall in predicted chance that the next segment is to make up.
const REPAYMENT: f64 = 0.3;
/// A shortfall beyond this is forgiven, or a spell at a limit would be paid for long after.
const MAX_SHORTFALL: f64 = 0.15;
/// How far an outcome's surprise moves the correction. It removes a steady error in about 30 segments.
const CORRECTION_GAIN: f64 = 0.15;
/// The limit of the correction, in standard deviations of clearance. A larger error is a change of driver, which the
/// tracker follows.
const MAX_CORRECTION: f64 = 0.8;
/// The share of the skill that is lost while the corners are fully open, since speed on them takes no judgement.
const OPEN_SKILL_COST: f64 = 0.6;
/// A clean segment that came nearer a wall than this was a near miss.
const NEAR_MISS_M: f64 = 0.3;

#[derive(Clone, Debug)]
pub(crate) struct Flow {
    tuning: FlowTuning,
    target: f64,
    tracker: Tracker,
    /// Added to every predicted margin. It follows the hits alone, and so mends the model for drivers unlike those
    /// that it was fitted to.
    correction: f64,
    opening: Opening,
    composer: Composer,
    /// The approach at the start. `laid` is that at the end of the road so far, and `driven` at the end of what has
    /// been driven.
    start: Approach,
    laid: Approach,
    driven: Approach,
    last: Option<Segment>,
    /// The target less the predicted chance, summed over the segments laid.
    shortfall: f64,
    /// The predicted chance of a clean drive, for each segment that is laid but not yet driven.
    predictions: VecDeque<f64>,
    estimate: Option<Estimate>,
}

impl Flow {
    pub fn new(tuning: FlowTuning, target: f64, grip_mps2: f64) -> Self {
        let start = Approach::start(grip_mps2);
        Self {
            tuning,
            target,
            tracker: Tracker::new(tracker::unknown_driver()),
            correction: 0.0,
            opening: Opening::new(grip_mps2),
            composer: Composer::default(),
            start,
            laid: start,
            driven: start,
            last: None,
            shortfall: 0.0,
            predictions: VecDeque::new(),
            estimate: None,
        }
    }

    pub fn aim_at(&mut self, target: f64) {
        self.target = target;
    }

    pub fn set_grip_share(&mut self, grip_share: f64) {
        for approach in [&mut self.start, &mut self.laid, &mut self.driven] {
            approach.grip_share = grip_share;
        }
        self.opening.set_grip_mps2(self.start.grip_mps2 * grip_share);
    }

    /// Moves past a segment that says nothing of the driver.
    pub fn skip(&mut self, segment: &Segment) {
        self.driven.pass(segment);
        self.predictions.pop_front();
    }

    pub fn resume(&mut self, memory: &Memory) {
        self.tracker = Tracker::new(memory.belief());
        if let Some(opening) = &memory.opening {
            self.opening.resume(opening);
        }
    }

    pub fn memory(&self) -> Memory {
        Memory::of(self.tracker.belief(), self.opening.memory())
    }

    pub fn skill(&self) -> f64 {
        estimate::skill(self.tracker.belief()) * (1.0 - OPEN_SKILL_COST * self.opening.share())
    }

    pub fn estimate(&self) -> Option<Estimate> {
        self.estimate
    }

    /// The width that the road is heading for, and the ends of the motifs' radii.
    pub fn parameters(&self) -> Parameters {
        let difficulty = self.difficulty(self.target);
        Parameters {
            width_m: difficulty.width_m,
            gradient_deg: self.last.map_or(0.0, |last| last.gradient_deg),
            camber_deg: self.last.map_or(0.0, |last| last.camber_deg),
            min_length_m: difficulty.shape(Motif::Hairpin).radius_m[0],
            max_length_m: difficulty.shape(Motif::Breather).radius_m[1],
        }
    }

    fn difficulty(&self, chance: f64) -> Difficulty {
        let belief = self.tracker.belief();
        let driver = Forecast {
            belief,
            correction: self.correction,
            opening: self.opening,
            start: self.start,
        };
        Difficulty::for_chance(chance, &driver, &self.tuning)
    }

    pub fn next_segment(&mut self, random: &mut ChaCha8Rng, room: TurnRoom) -> Segment {
        let aim = self.target + REPAYMENT * self.shortfall;
        let mut difficulty = self.difficulty(aim);
        if let Some(last) = self.last {
            let max_step_m = (self.tuning.width_step_share * last.width_m).min(self.tuning.width_step_m);
            difficulty.width_m = difficulty
                .width_m
                .clamp(last.width_m - max_step_m, last.width_m + max_step_m);
        }
        let is_curve = self.last.is_some_and(|last| last.turn().is_none());
        if !is_curve {
            self.composer.begin_motif(random, room);
        }
        let candidates: [Segment; CANDIDATES] = std::array::from_fn(|_| {
            if is_curve {
                self.composer.curve(random, &difficulty, room)
            } else {
                self.composer.straight(random, &difficulty)
            }
        });
        let miss = |segment: &Segment| (self.chance_if_laid(segment) - aim).abs();
        let segment = candidates
            .into_iter()
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
            .unwrap_or(candidates[0]);
        let chance = self.chance_if_laid(&segment);

        self.shortfall = (self.shortfall + self.target - chance).clamp(-MAX_SHORTFALL, MAX_SHORTFALL);
        self.predictions.push_back(chance);
        self.composer.lay(&segment);
        self.laid.pass(&segment);
        self.last = Some(segment);
        segment
    }

    fn chance_if_laid(&self, segment: &Segment) -> f64 {
        let mut approach = self.laid;
        approach
            .pass(segment)
            .clean_chance(self.tracker.belief(), self.correction)
    }

    pub fn observe(&mut self, outcome: &Outcome) -> Adjustment {
        let before = self.parameters();
        let was_open = self.opening.share() > 0.0;
        self.learn(outcome);
        let after = self.parameters();

        let reason = width_reason(outcome, after.width_m > before.width_m);
        let mut changes = vec![Change {
            parameter: Parameter::Width,
            from: before.width_m,
            to: after.width_m,
            reason,
        }];
        if outcome.segment.turn().is_some() && (was_open || self.opening.share() > 0.0) {
            let reason = radius_reason(outcome, after.min_length_m > before.min_length_m);
            let parameter = Parameter::MinLength;
            changes.push(Change {
                parameter,
                from: before.min_length_m,
                to: after.min_length_m,
                reason,
            });
        }
        Adjustment { changes }
    }

    fn learn(&mut self, outcome: &Outcome) {
        let demand = self.driven.pass(&outcome.segment);
        let expected = demand.clean_chance(self.tracker.belief(), self.correction);
        let observed = if outcome.is_clean() { 1.0 } else { 0.0 };
        let surprise = observed - expected;
        self.correction = (self.correction + CORRECTION_GAIN * surprise).clamp(-MAX_CORRECTION, MAX_CORRECTION);
        self.tracker.observe(&demand, outcome, &self.tuning);
        self.opening.observe(outcome);
        let predicted = self.predictions.pop_front().unwrap_or(expected);
        self.estimate = Some(Estimate::new(self.tracker.belief(), predicted, demand.features));
    }
}

fn width_reason(outcome: &Outcome, has_widened: bool) -> Reason {
    match outcome {
        Outcome { resets: 1.., .. } => Reason::Reset,
        _ if !outcome.hits.is_empty() && outcome.segment.turn().is_some() => Reason::HitInCurve,
        _ if !outcome.hits.is_empty() => Reason::HitOnStraight,
        _ if !has_widened => Reason::NoHit,
        _ if outcome.min_clearance_m < NEAR_MISS_M => Reason::NearMiss,
        _ => Reason::Unsteady,
    }
}

fn radius_reason(curve: &Outcome, has_opened: bool) -> Reason {
    if !has_opened {
        Reason::NoFastOutsideHit
    } else if curve.outside_hits() > 0 {
        Reason::FastOutsideHit
    } else {
        Reason::BriskEntry
    }
}
