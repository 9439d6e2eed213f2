use std::ops::RangeInclusive;

use hairpin_track::{Segment, TurnRoom};

use crate::bird::{Bird, Method};
use crate::{Adjustment, Level, Outcome, Parameters, Rule, Tuning, draw};

/// What a rule remembers between segments.
#[derive(Clone, Debug)]
enum State {
    Adapting(Bird),
    /// The shadow never reaches the road; it is there to estimate the skill.
    Fixed {
        shadow: Bird,
    },
}

/// Makes one endless road, a segment at a time, and adapts it to the outcomes it is shown.
#[derive(Clone, Debug)]
pub struct Designer {
    rule: Rule,
    tuning: Tuning,
    grip_mps2: f64,
    seed: u64,
    next_index: u64,
    state: State,
}

impl Designer {
    /// A designer for a car whose greatest sideways acceleration is `grip_mps2`.
    /// The road is drivable only if the tuning passes [`Tuning::validate`].
    pub fn new(rule: Rule, tuning: &Tuning, grip_mps2: f64, seed: u64) -> Self {
        let state = match rule {
            Rule::Linear => State::Adapting(Bird::new(Method::Linear, tuning)),
            Rule::Proportional => State::Adapting(Bird::new(Method::Proportional, tuning)),
            Rule::WidthWeighted => State::Adapting(Bird::new(Method::WidthWeighted, tuning)),
            Rule::Control => State::Fixed { shadow: Bird::new(Method::Linear, tuning) },
        };
        Self { rule, tuning: tuning.clone(), grip_mps2, seed, next_index: 0, state }
    }

    /// The same designer, starting from what earlier races have shown. `control` is the same for everyone.
    pub fn resuming(mut self, level: &Level) -> Self {
        if let (State::Adapting(bird), Some(parameters)) = (&mut self.state, level.parameters) {
            bird.resume(parameters, &self.tuning);
        }
        self
    }

    /// Notes what this race has shown, and leaves what other rules know.
    pub fn update_level(&self, level: &mut Level) {
        if let State::Adapting(bird) = &self.state {
            level.parameters = Some(bird.parameters());
        }
    }

    /// The next segment, from the current parameters: a straight first, then a curve, and so on.
    pub fn next_segment(&mut self, room: TurnRoom) -> Segment {
        let segment = draw::segment(self.seed, self.next_index, &self.parameters(), &self.tuning, room);
        self.next_index += 1;
        segment
    }

    /// Adapts to a finished segment. Outcomes come in order, but may lag any way behind generation.
    pub fn observe(&mut self, outcome: &Outcome) -> Adjustment {
        match &mut self.state {
            State::Adapting(bird) => bird.observe(outcome, &self.tuning, self.grip_mps2),
            State::Fixed { shadow } => {
                shadow.observe(outcome, &self.tuning, self.grip_mps2);
                Adjustment::default()
            }
        }
    }

    /// The estimate of the player's skill, from 0 to 1.
    pub fn skill(&self) -> f64 {
        match &self.state {
            State::Adapting(bird) | State::Fixed { shadow: bird } => bird.skill(&self.tuning),
        }
    }

    /// What the next segment will be made from.
    pub fn parameters(&self) -> Parameters {
        match &self.state {
            State::Adapting(bird) => bird.parameters(),
            State::Fixed { .. } => Parameters::at_start(&self.tuning),
        }
    }

    /// The speeds that are neither timid nor reckless for a curve.
    pub fn nominal_speed_mps(&self, radius_m: f64) -> RangeInclusive<f64> {
        self.tuning.nominal_speed.interval_mps(radius_m, self.grip_mps2)
    }

    /// The rule in use.
    pub fn rule(&self) -> Rule {
        self.rule
    }
}
