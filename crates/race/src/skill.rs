//! Estimates the player's skill from each segment that they finish.
//!
//! The estimate is the rule's own, so the arithmetic is in `hairpin-adapt`: see [`Designer::observe`] and
//! [`Designer::skill`].

use bevy::prelude::*;
use hairpin_adapt::{Designer, Estimate};

use crate::event::{Event, Events, Finished};
use crate::judging::SegmentProgress;
use crate::resources::Rules;
use crate::schedule::{RaceStep, Stage};

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(RaceStep, estimate_skill.in_set(Stage::Estimate));
}

/// How skilled the rule takes the player to be. It is a component of the player's car.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skill {
    /// The skill as one number, from 0 to 1.
    pub value: f64,
    /// The traits behind that number; `None` before the first segment, and under any rule but `flow`.
    pub estimate: Option<Estimate>,
}

impl Skill {
    pub(crate) fn according_to(designer: &Designer) -> Self {
        Self {
            value: designer.skill(),
            estimate: designer.estimate(),
        }
    }
}

/// Shows the rule each finished segment, from which it revises the skill and the road that is still to be made.
fn estimate_skill(
    mut rules: ResMut<Rules>,
    mut cars: Query<(&mut SegmentProgress, &mut Skill)>,
    mut events: ResMut<Events>,
) {
    for (mut progress, mut skill) in &mut cars {
        for outcome in progress.finished.drain(..) {
            let adjustment = rules.designer.observe(&outcome);
            *skill = Skill::according_to(&rules.designer);
            events.push(Event::Finished(Box::new(Finished {
                outcome,
                adjustment,
                parameters: rules.designer.parameters(),
                skill: skill.value,
                estimate: skill.estimate,
            })));
        }
    }
}
