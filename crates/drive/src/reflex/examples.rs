//! The nearest-neighbour driver.

use serde::{Deserialize, Serialize};

use super::{Command, Senses, Sensor};
use crate::range::check_range;

/// What a player sensed and did, for a nearest-neighbour classifier.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Examples {
    /// What the senses were measured with.
    pub sensors: [Sensor; 6],
    /// What was sensed and done in each moment. There are from one to [`Examples::MAX_MOMENTS`].
    pub moments: Vec<(Senses, Command)>,
}

impl Examples {
    /// The most moments that a model holds, since every decision searches them all. This is five minutes of driving.
    pub const MAX_MOMENTS: usize = 6000;

    #[inline(always)]
    pub(super) fn command(&self, senses: &Senses) -> Command {
        let mut nearest: f32 = f32::MAX;
        let mut chosen: Command = [0; 2];
        for (seen, command) in &self.moments {
            let squares: Senses = std::array::from_fn(|i| (seen[i] - senses[i]) * (seen[i] - senses[i]));
            let halves: [f32; 4] = std::array::from_fn(|i| squares[i] + squares[i + 4]);
            let apart = (halves[0] + halves[2]) + (halves[1] + halves[3]);
            if apart < nearest {
                nearest = apart;
                chosen = *command;
            }
        }
        chosen
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        self.sensors.iter().try_for_each(Sensor::check)?;
        check_range(
            "the number of moments",
            self.moments.len() as f64,
            [1.0, Self::MAX_MOMENTS as f64],
        )?;
        self.moments.iter().try_for_each(|(senses, command)| {
            senses
                .iter()
                .try_for_each(|sense| check_range("a sense", (*sense).into(), [-10.0, 10.0]))?;
            command
                .iter()
                .try_for_each(|part| check_range("a command", (*part).into(), [-1.0, 1.0]))
        })
    }
}
