//! The neural driver's network.

use std::array::from_fn;

use serde::{Deserialize, Serialize};

use super::{Senses, Sensor};
use crate::range::check_range;

const MAX_WEIGHT: f64 = 1000.0;

/// A 9-6-2 perceptron with tanh units, and the sensors that feed it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Network {
    /// The wall sensors, which evolve with the weights.
    pub sensors: [Sensor; 6],
    /// The weights from each sense, and last from the bias, to each hidden unit.
    pub hidden: [[f32; 6]; 9],
    /// The weights from each hidden unit to the drive and steering outputs.
    pub output: [[f32; 2]; 6],
}

/// Lambert's continued fraction, within 0.0002. Unlike the library's, it is the same on every platform.
#[inline(always)]
fn tanh(value: f32) -> f32 {
    let x = value.clamp(-4.9, 4.9);
    let square = x * x;
    x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)))
        / (135_135.0 + square * (62_370.0 + square * (3_150.0 + 28.0 * square)))
}

impl Network {
    /// A network whose weights are all zero.
    pub fn blank(sensors: [Sensor; 6]) -> Self {
        Self {
            sensors,
            hidden: [[0.0; 6]; 9],
            output: [[0.0; 2]; 6],
        }
    }

    /// The activations of the hidden units, and of the two outputs.
    #[inline(always)]
    pub fn outputs(&self, senses: &Senses) -> ([f32; 6], [f32; 2]) {
        let mut sums: [f32; 6] = self.hidden[8];
        for (sense, weights) in senses.iter().zip(&self.hidden) {
            sums = from_fn(|unit| sums[unit] + sense * weights[unit]);
        }
        let hidden: [f32; 6] = from_fn(|unit| tanh(sums[unit]));
        let output_sum = |which: usize| (0..6).map(|unit| hidden[unit] * self.output[unit][which]).sum();
        (hidden, from_fn(|which| tanh(output_sum(which))))
    }

    /// All 66 weights.
    pub fn weights_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        self.hidden
            .as_flattened_mut()
            .iter_mut()
            .chain(self.output.as_flattened_mut())
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        self.sensors.iter().try_for_each(Sensor::check)?;
        let mut weights = self.hidden.as_flattened().iter().chain(self.output.as_flattened());
        weights.try_for_each(|weight| check_range("a weight", (*weight).into(), [-MAX_WEIGHT, MAX_WEIGHT]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outputs_are_those_of_a_tanh_perceptron() {
        let mut network = Network::blank(Sensor::FAN);
        for (weight, index) in network.weights_mut().zip(1u8..) {
            *weight = 2.0 * f32::from(index).sin();
        }
        let inputs = [0.7, -0.2, 0.1, 0.9, 0.0, 0.4, 0.6, 0.3, 1.0];
        let hidden = |unit: usize| {
            (0..9)
                .map(|input| inputs[input] * network.hidden[input][unit])
                .sum::<f32>()
                .tanh()
        };
        for (which, output) in network.outputs(inputs.first_chunk().unwrap()).1.into_iter().enumerate() {
            let expected = (0..6)
                .map(|unit| hidden(unit) * network.output[unit][which])
                .sum::<f32>()
                .tanh();
            assert!((output - expected).abs() < 1e-3, "{output} {expected}");
        }
    }
}
