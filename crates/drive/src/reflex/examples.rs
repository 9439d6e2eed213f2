use serde::{Deserialize, Serialize};

use super::{Command, Senses, Sensor};
use crate::model::check_range;

/// What a player sensed and did, for a nearest-neighbour classifier.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Examples {
    /// What the senses were measured with.
    pub sensors: [Sensor; 6],
    /// From one to [`Examples::MOST`].
    pub moments: Vec<(Senses, Command)>,
}

impl Examples {
    /// Every decision searches them all. This is five minutes of driving.
    pub const MOST: usize = 6000;

    #[inline(always)]
    pub(super) fn command(&self, senses: &Senses) -> Command {
        let (mut least, mut chosen): (f32, Command) = (f32::MAX, [0; 2]);
        for (seen, command) in &self.moments {
            let squares: Senses = std::array::from_fn(|i| (seen[i] - senses[i]) * (seen[i] - senses[i]));
            let halves: [f32; 4] = std::array::from_fn(|i| squares[i] + squares[i + 4]);
            let apart = (halves[0] + halves[2]) + (halves[1] + halves[3]);
            if apart < least {
                (least, chosen) = (apart, *command);
            }
        }
        chosen
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        self.sensors.iter().try_for_each(Sensor::check)?;
        check_range("the number of moments", self.moments.len() as f64, [1.0, Self::MOST as f64])?;
        self.moments.iter().try_for_each(|(senses, command)| {
            senses.iter().try_for_each(|sense| check_range("a sense", (*sense).into(), [-10.0, 10.0]))?;
            command.iter().try_for_each(|part| check_range("a command", (*part).into(), [-1.0, 1.0]))
        })
    }
}
