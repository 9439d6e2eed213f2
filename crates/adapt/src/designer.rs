//! The one entry to every rule: it lays segments, observes outcomes and estimates the skill.

use std::ops::RangeInclusive;

use hairpin_track::{Segment, TurnRoom};

use crate::bird::{Bird, Method};
use crate::braking::BrakingHabit;
use crate::flow::Flow;
use crate::{Adjustment, Challenge, Estimate, Level, Outcome, Parameters, Rule, Tuning, draw};

/// Braking advice is due once it is this likely that the player does not brake.
const ADVICE_CHANCE: f64 = 0.9;

/// What a rule remembers between segments.
#[derive(Clone, Debug)]
enum State {
    Adapting(Bird),
    /// The road does not adapt. The linear rule runs beside it as a shadow, only to estimate the skill.
    Fixed {
        shadow: Bird,
    },
    Flowing(Box<Flow>),
}

/// Makes one endless road, a segment at a time, and adapts it to the outcomes it is shown.
#[derive(Clone, Debug)]
pub struct Designer {
    rule: Rule,
    tuning: Tuning,
    dry_grip_mps2: f64,
    /// The grip on the road as it is now.
    grip_mps2: f64,
    seed: u64,
    next_index: u64,
    state: State,
    /// Whether the player brakes, as this race alone has shown it, under any rule.
    braking: BrakingHabit,
}

impl Designer {
    /// A designer for a car whose greatest sideways acceleration is `grip_mps2`.
    /// The road is drivable only if the tuning passes [`Tuning::validate`].
    pub fn new(rule: Rule, tuning: &Tuning, grip_mps2: f64, seed: u64) -> Self {
        let state = match rule {
            Rule::Linear => State::Adapting(Bird::new(Method::Linear, tuning)),
            Rule::Proportional => State::Adapting(Bird::new(Method::Proportional, tuning)),
            Rule::WidthWeighted => State::Adapting(Bird::new(Method::WidthWeighted, tuning)),
            Rule::Control => State::Fixed {
                shadow: Bird::new(Method::Linear, tuning),
            },
            Rule::Flow => State::Flowing(Box::new(Flow::new(tuning.flow, tuning.flow.normal_clean, grip_mps2))),
        };
        Self {
            rule,
            tuning: tuning.clone(),
            dry_grip_mps2: grip_mps2,
            grip_mps2,
            seed,
            next_index: 0,
            state,
            braking: BrakingHabit::default(),
        }
    }

    /// The same designer, starting from what earlier races have shown. `control` is the same for everyone.
    pub fn resuming(mut self, level: &Level) -> Self {
        match (&mut self.state, level) {
            (
                State::Adapting(bird),
                Level {
                    parameters: Some(parameters),
                    ..
                },
            ) => bird.resume(*parameters, &self.tuning),
            (State::Flowing(flow), Level { flow: Some(memory), .. }) => flow.resume(memory),
            _ => {}
        }
        self
    }

    /// The same designer, aiming at another share of clean segments if its rule can.
    pub fn with_challenge(mut self, challenge: Challenge) -> Self {
        if let State::Flowing(flow) = &mut self.state {
            flow.aim_at(self.tuning.flow.target(challenge));
        }
        self
    }

    /// Tells the rule how much of a dry road's grip there is, so that it expects less speed in the wet.
    pub fn set_grip_share(&mut self, grip_share: f64) {
        self.grip_mps2 = self.dry_grip_mps2 * grip_share;
        if let State::Flowing(flow) = &mut self.state {
            flow.set_grip_share(grip_share);
        }
    }

    /// Writes what this race has shown into a player's level, and leaves what other rules have put there.
    pub fn update_level(&self, level: &mut Level) {
        match &self.state {
            State::Adapting(bird) => level.parameters = Some(bird.parameters()),
            State::Flowing(flow) => level.flow = Some(flow.memory()),
            State::Fixed { .. } => {}
        }
    }

    /// The next segment, from the current parameters: a straight first, then a curve, and so on.
    pub fn next_segment(&mut self, room: TurnRoom) -> Segment {
        let segment = match &mut self.state {
            State::Flowing(flow) => flow.next_segment(&mut draw::stream(self.seed, self.next_index), room),
            _ => draw::segment(self.seed, self.next_index, &self.parameters(), &self.tuning, room),
        };
        self.next_index += 1;
        segment
    }

    /// Adapts to a finished segment. Outcomes come in order, but may lag any way behind generation.
    pub fn observe(&mut self, outcome: &Outcome) -> Adjustment {
        if outcome.was_bumped {
            if let State::Flowing(flow) = &mut self.state {
                flow.skip(&outcome.segment);
            }
            return Adjustment::default();
        }
        self.braking.observe(outcome, self.grip_mps2);
        match &mut self.state {
            State::Adapting(bird) => bird.observe(outcome, &self.tuning, self.grip_mps2),
            State::Flowing(flow) => flow.observe(outcome),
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
            State::Flowing(flow) => flow.skill(),
        }
    }

    /// Whether this race's outcomes show that the player does not brake for corners that need it, under any rule.
    /// It takes about three overshot corners, and turns false again once the player slows for corners.
    pub fn needs_braking_advice(&self) -> bool {
        self.braking.no_braking_chance() > ADVICE_CHANCE
    }

    /// What the `flow` rule made of the last outcome; `None` before the first, and under other rules.
    pub fn estimate(&self) -> Option<Estimate> {
        if let State::Flowing(flow) = &self.state {
            flow.estimate()
        } else {
            None
        }
    }

    /// What the next segment will be made from.
    pub fn parameters(&self) -> Parameters {
        match &self.state {
            State::Adapting(bird) => bird.parameters(),
            State::Flowing(flow) => flow.parameters(),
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
