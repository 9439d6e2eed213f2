//! Draws genomes until one gives a circuit that is valid and worth racing.

use std::f64::consts::TAU;

use hairpin_track::Circuit;

use crate::error::{GenerateError, Result};
use crate::genome::validated;
use crate::sampler::Sampler;
use crate::{Genome, Method, Options, hills, start};

const ATTEMPTS: u32 = 1000;
/// After this many attempts the shapes grow plainer, so that a cramped lap is still found.
const BOLD_ATTEMPTS: u32 = 80;
const LENGTH_TOLERANCE: f64 = 0.05;
/// The length that a start straight should have: room for a grid and a run to the first corner.
const START_STRAIGHT_M: f64 = 220.0;
/// On a short lap, the start straight need only be this share of it.
const START_STRAIGHT_SHARE: f64 = 0.11;
/// How much a lap of 2 km should turn against its own direction. Less makes a blob.
const COUNTER_TURNING_RAD: f64 = 4.5;

/// Draws genomes until one maps to a valid circuit that meets the options. The same arguments give the same result.
pub fn generate(method: Method, options: &Options, seed: u64) -> Result<(Genome, Circuit)> {
    options.check(method)?;
    let mut sampler = Sampler::new(options, seed);
    let mut attempts = 0;
    loop {
        attempts += 1;
        match attempt(method, &mut sampler) {
            Ok(found) => return Ok(found),
            Err(last) if attempts == ATTEMPTS => {
                return Err(GenerateError::Exhausted {
                    method,
                    attempts,
                    last: Box::new(last),
                });
            }
            Err(_) => sampler.boldness = (f64::from(BOLD_ATTEMPTS) / f64::from(attempts)).min(1.0).powf(1.5),
        }
    }
}

fn attempt(method: Method, sampler: &mut Sampler) -> Result<(Genome, Circuit)> {
    let genome = Genome::draw(method, sampler)?;
    let circuit = genome.unvalidated_circuit()?;
    check_options(&circuit, sampler.options)?;
    check_character(&circuit, method, sampler)?;
    Ok((genome, validated(circuit)?))
}

fn check_options(circuit: &Circuit, options: &Options) -> Result<()> {
    let length_m = circuit.length_m();
    if (length_m / options.length_m - 1.0).abs() > LENGTH_TOLERANCE {
        return Err(GenerateError::Infeasible(format!("the lap is {length_m:.0} m long")));
    }
    if options.elevation_m > 0.0 && hills::range_m(circuit.stretches()) < 0.98 * options.elevation_m {
        return Err(GenerateError::infeasible("the hills are too steep"));
    }
    Ok(())
}

/// Refuses a lap with no main straight or no infield. Both demands fade with boldness, for laps with no room.
fn check_character(circuit: &Circuit, method: Method, sampler: &Sampler) -> Result<()> {
    let insistence = (1.25 * sampler.boldness - 0.25).max(0.0);
    let straight_m = START_STRAIGHT_M.min(START_STRAIGHT_SHARE * circuit.length_m()) * insistence;
    if start::longest_straight_m(circuit) < straight_m {
        return Err(GenerateError::infeasible("no straight is long enough for the start"));
    }
    let twistiness = match method {
        // The number of points is the designer's own say in how much the lap turns.
        _ if sampler.options.points.is_some() => 0.0,
        Method::Hull if sampler.options.is_plain_hull => 0.0,
        Method::Hull => sampler.options.difficulty.recip().min(1.0),
        _ => 1.0,
    };
    let wanted_rad = COUNTER_TURNING_RAD * twistiness * sampler.intricacy().min(1.0) * insistence;
    let turning_rad: f64 = circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.curvature_per_m.abs() * stretch.length_m)
        .sum();
    if wanted_rad > 0.0 && turning_rad < TAU + 2.0 * wanted_rad {
        return Err(GenerateError::infeasible("the lap has no infield"));
    }
    Ok(())
}
