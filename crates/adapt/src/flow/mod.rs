//! The `flow` rule: estimate the driver, then choose each segment for a set chance of driving it cleanly.

mod belief;
mod composer;
mod demand;
mod estimate;
mod fitted;
mod model;
mod motif;
mod tracker;

use std::collections::VecDeque;

use hairpin_track::{Segment, Side, TurnRoom};
use rand_chacha::ChaCha8Rng;

use crate::{Adjustment, Change, FlowTuning, Outcome, Parameter, Parameters, Reason};
use composer::Composer;
use demand::{Approach, Demand};
pub(crate) use estimate::Memory;
pub use estimate::{Estimate, Guess};
use motif::Motif;
use tracker::Tracker;

/// Many more would always find the same corner of a motif's ranges.
const CANDIDATES: usize = 6;
/// The share of the running shortfall in predicted chance that the next segment is to make up.
const REPAYMENT: f64 = 0.3;
/// A shortfall beyond this is forgiven, or a spell at a limit would be paid for long after.
const MOST_SHORTFALL: f64 = 0.15;
/// Between 78% and 64% of a middling pace, a clean run stops being a sign of skill.
const CRAWLING_PACE: [f64; 2] = [-0.25, -0.45];
/// A clean segment that came nearer a wall than this was a near miss.
const NEAR_MISS_M: f64 = 0.3;

#[derive(Clone, Debug)]
pub(crate) struct Flow {
    tuning: FlowTuning,
    target: f64,
    tracker: Tracker,
    composer: Composer,
    /// The middle of each motif: the mix of road that the width is chosen for.
    typical: Vec<Demand>,
    /// At the end of the road that has been laid, and of that which has been driven.
    laid: Approach,
    driven: Approach,
    last: Option<Segment>,
    /// The target less the predicted chance, summed over the segments laid.
    shortfall: f64,
    /// For the segments that are laid but not yet driven.
    predictions: VecDeque<f64>,
    estimate: Option<Estimate>,
}

impl Flow {
    pub fn new(tuning: FlowTuning, target: f64, grip_mps2: f64) -> Self {
        let start = Approach::start(grip_mps2);
        Self {
            tuning,
            target,
            tracker: Tracker::new(tracker::stranger()),
            composer: Composer::default(),
            typical: typical_demands(start),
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

    pub fn resume(&mut self, memory: &Memory) {
        self.tracker = Tracker::new(memory.belief());
    }

    pub fn memory(&self) -> Memory {
        Memory::of(self.tracker.belief())
    }

    pub fn skill(&self) -> f64 {
        estimate::skill(self.tracker.belief())
    }

    pub fn estimate(&self) -> Option<Estimate> {
        self.estimate
    }

    /// The width that the road is heading for, and the ends of the motifs' ranges.
    pub fn parameters(&self) -> Parameters {
        let (gradient_deg, camber_deg) = self.last.map_or((0.0, 0.0), |last| (last.gradient_deg, last.camber_deg));
        let [min_length_m, max_length_m] = [Motif::Hairpin.shape().radius_m[0], Motif::Breather.shape().radius_m[1]];
        Parameters { width_m: self.width_for_m(self.target), gradient_deg, camber_deg, min_length_m, max_length_m }
    }

    /// The width at which the typical mix of road has a chance, by bisection.
    fn width_for_m(&self, chance: f64) -> f64 {
        let FlowTuning { min_width_m, max_width_m, crawling_width_m, .. } = self.tuning;
        let [slow, crawling] = CRAWLING_PACE;
        let crawl = ((self.tracker.belief().along(&model::PACE).0 - slow) / (crawling - slow)).clamp(0.0, 1.0);
        let narrowest_m = min_width_m + crawl * (crawling_width_m.clamp(min_width_m, max_width_m) - min_width_m);
        let (mut narrow_m, mut wide_m) = (narrowest_m, max_width_m);
        for _ in 0..10 {
            let width_m = 0.5 * (narrow_m + wide_m);
            let total: f64 =
                self.typical.iter().map(|demand| demand.at_width(width_m).clean_chance(self.tracker.belief())).sum();
            *(if total < chance * self.typical.len() as f64 { &mut narrow_m } else { &mut wide_m }) = width_m;
        }
        0.5 * (narrow_m + wide_m)
    }

    pub fn next_segment(&mut self, random: &mut ChaCha8Rng, room: TurnRoom) -> Segment {
        let aim = self.target + REPAYMENT * self.shortfall;
        let wanted_m = self.width_for_m(aim);
        let width_m = self.last.map_or(wanted_m, |last| {
            let most_m = (self.tuning.width_step_share * last.width_m).min(self.tuning.width_step_m);
            wanted_m.clamp(last.width_m - most_m, last.width_m + most_m)
        });
        let is_curve = self.last.is_some_and(|last| last.turn().is_none());
        if !is_curve {
            self.composer.begin_motif(random, room);
        }
        let candidates: [(Segment, f64); CANDIDATES] = std::array::from_fn(|_| {
            let segment = if is_curve {
                self.composer.curve(random, width_m, room)
            } else {
                self.composer.straight(random, width_m)
            };
            (segment, { self.laid }.pass(&segment).clean_chance(self.tracker.belief()))
        });
        let nearer = |best: (Segment, f64), next: (Segment, f64)| {
            if (next.1 - aim).abs() < (best.1 - aim).abs() { next } else { best }
        };
        let (segment, chance) = candidates.into_iter().fold(candidates[0], nearer);

        self.shortfall = (self.shortfall + self.target - chance).clamp(-MOST_SHORTFALL, MOST_SHORTFALL);
        self.predictions.push_back(chance);
        self.composer.lay(&segment);
        self.laid.pass(&segment);
        self.last = Some(segment);
        segment
    }

    pub fn observe(&mut self, outcome: &Outcome) -> Adjustment {
        let (from, demand) = (self.width_for_m(self.target), self.driven.pass(&outcome.segment));
        let predicted = self.predictions.pop_front().unwrap_or_else(|| demand.clean_chance(self.tracker.belief()));
        self.tracker.observe(&demand, outcome, &self.tuning);
        self.estimate = Some(Estimate::new(self.tracker.belief(), predicted, demand.features));
        let to = self.width_for_m(self.target);
        let reason = match outcome {
            Outcome { resets: 1.., .. } => Reason::Reset,
            _ if !outcome.hits.is_empty() && demand.is_curve => Reason::HitInCurve,
            _ if !outcome.hits.is_empty() => Reason::HitOnStraight,
            _ if to <= from => Reason::NoHit,
            _ if outcome.min_clearance_m < NEAR_MISS_M => Reason::NearMiss,
            _ => Reason::Unsteady,
        };
        Adjustment { changes: vec![Change { parameter: Parameter::Width, from, to, reason }] }
    }
}

fn typical_demands(mut approach: Approach) -> Vec<Demand> {
    let middle = |[low, high]: [f64; 2]| 0.5 * (low + high);
    let segments =
        [Motif::Corner].into_iter().chain(Motif::ALL).chain([Motif::Ess]).map(Motif::shape).flat_map(|shape| {
            let curve = Segment::curve(
                Side::Left,
                middle(shape.radius_m),
                middle(shape.angle_deg),
                10.0,
                0.0,
                middle(shape.camber_deg),
            );
            [Segment::straight(middle(shape.straight_m), 10.0, 0.0), curve]
        });
    // The first pair only gets the car moving.
    segments.map(|segment| approach.pass(&segment)).skip(2).collect()
}
