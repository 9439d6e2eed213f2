//! `backprop` and `nearest`: what the player's sensors would have read, and what the player did.

use std::array::from_fn;

use hairpin_drive::{Examples, Moment, Network, Senses, Sensor, Surround, Trace};
use hairpin_stats::mean_of;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::FitError;
use crate::recorded_road::{STEPS_PER_DECISION, command};

const EPOCHS: u32 = 300;
const FIRST_RATE: f32 = 0.02;
const FIRST_WEIGHT: f32 = 0.5;

/// Pairs what the player would have sensed with what they did next, at each decision or evenly thinned to the most
/// that a model holds.
fn examples(traces: &[Trace]) -> Vec<(Senses, &Moment)> {
    let steps: usize = traces.iter().map(|trace| trace.moments.len()).sum();
    let every = STEPS_PER_DECISION.max(steps.div_ceil(Examples::MAX_MOMENTS - traces.len()));
    let mut examples: Vec<(Senses, &Moment)> = Vec::new();
    for trace in traces {
        // A moment holds the car as it was after its controls.
        let surround = Surround::of(&trace.circuit.road());
        let pairs = trace.moments.windows(2).step_by(every);
        examples.extend(pairs.map(|pair| (surround.sense(&Sensor::FAN, &pair[0].view), &pair[1])));
    }
    examples
}

pub(crate) fn remember(traces: &[Trace]) -> Examples {
    let rounded = |senses: Senses| senses.map(|sense| (1000.0 * sense).round() / 1000.0);
    let moments = examples(traces)
        .into_iter()
        .map(|(senses, moment)| (rounded(senses), command(moment)))
        .collect();
    Examples {
        sensors: Sensor::FAN,
        moments,
    }
}

/// Trains a network by stochastic gradient descent. Gives it with its mean squared error in the last epoch.
pub(crate) fn train(
    traces: &[Trace],
    seed: u64,
    go_on: &mut dyn FnMut(f64) -> bool,
) -> Result<(Network, f64), FitError> {
    let mut examples = examples(traces);
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut network = Network::blank(Sensor::FAN);
    let mut error = 0.0;
    for weight in network.weights_mut() {
        *weight = rng.random_range(-FIRST_WEIGHT..FIRST_WEIGHT);
    }
    for epoch in 0..EPOCHS {
        let done = f64::from(epoch) / f64::from(EPOCHS);
        if !go_on(done) {
            return Err(FitError::Stopped);
        }
        examples.shuffle(&mut rng);
        let rate = FIRST_RATE * (1.0 - done as f32);
        let errors = examples
            .iter()
            .map(|(senses, moment)| learn(&mut network, senses, [moment.pedal, moment.steer], rate));
        error = mean_of(errors.map(f64::from));
    }
    Ok((network, error))
}

fn learn(network: &mut Network, senses: &Senses, wanted: [f32; 2], rate: f32) -> f32 {
    let (hidden, outputs) = network.outputs(senses);
    let errors: [f32; 2] = from_fn(|which| wanted[which].clamp(-1.0, 1.0) - outputs[which]);
    let pulls: [f32; 2] = from_fn(|which| rate * errors[which] * (1.0 - outputs[which].powi(2)));
    for (unit, (level, weights)) in hidden.into_iter().zip(&mut network.output).enumerate() {
        let pull = (pulls[0] * weights[0] + pulls[1] * weights[1]) * (1.0 - level * level);
        *weights = from_fn(|which| weights[which] + pulls[which] * level);
        for (input, row) in senses.iter().chain([&1.0]).zip(&mut network.hidden) {
            row[unit] += pull * input;
        }
    }
    0.5 * (errors[0].powi(2) + errors[1].powi(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_of_learning_follows_the_numerical_gradient() {
        let mut network = Network::blank(Sensor::FAN);
        for (weight, index) in network.weights_mut().zip(1u8..) {
            *weight = 0.5 * f32::from(index).sin();
        }
        let senses = [0.7, -0.2, 0.1, 0.9, 0.3, 0.4, 0.6, 0.3];
        let wanted = [1.0, -0.4];
        let mut taught = network.clone();
        learn(&mut taught, &senses, wanted, 1.0);
        for (index, after) in taught.weights_mut().enumerate() {
            let error = |by: f32| {
                let mut moved = network.clone();
                *moved.weights_mut().nth(index).unwrap() += by;
                learn(&mut moved, &senses, wanted, 0.0)
            };
            let downhill = (error(-0.01) - error(0.01)) / 0.02;
            assert!(
                (*after - *network.clone().weights_mut().nth(index).unwrap() - downhill).abs() < 2e-3,
                "{index}"
            );
        }
    }
}
