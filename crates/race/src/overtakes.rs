//! Counts a pass once it has been held, so that two cars side by side do not score in every step.

use bevy::prelude::*;
use hairpin_drive::STEP_S;

use crate::schedule::RaceStep;
use crate::{Timing, timing};

const HELD_S: f64 = 3.0;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Overtakes>().add_systems(RaceStep, count.after(timing::time));
}

#[derive(Resource, Default)]
pub(crate) struct Overtakes {
    pub count: u32,
    duels: Vec<Duel>,
}

/// One pair of cars.
struct Duel {
    first_leads: bool,
    /// How long the other has been ahead.
    challenged_s: f64,
}

impl Duel {
    /// True in the step that a pass comes to count.
    fn step(&mut self, first_is_ahead: bool) -> bool {
        self.challenged_s = if first_is_ahead == self.first_leads { 0.0 } else { self.challenged_s + STEP_S };
        let is_passed = self.challenged_s > HELD_S;
        if is_passed {
            *self = Self { first_leads: first_is_ahead, challenged_s: 0.0 };
        }
        is_passed
    }
}

fn count(cars: Query<&Timing>, mut overtakes: ResMut<Overtakes>) {
    for (index, [first, second]) in cars.iter_combinations().enumerate() {
        let first_is_ahead = first.is_ahead_of(second);
        if index == overtakes.duels.len() {
            overtakes.duels.push(Duel { first_leads: first_is_ahead, challenged_s: 0.0 });
        }
        overtakes.count += u32::from(overtakes.duels[index].step(first_is_ahead));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pass_that_is_held_counts_and_only_once() {
        let mut duel = Duel { first_leads: true, challenged_s: 0.0 };
        let mut passes =
            |first_is_ahead: bool, seconds: u32| (0..120 * seconds).filter(|_| duel.step(first_is_ahead)).count();
        assert_eq!(
            [passes(false, 2), passes(true, 1), passes(false, 2), passes(false, 20), passes(true, 4)],
            [0, 0, 0, 1, 1]
        );
    }
}
