use hairpin_track::Circuit;

use crate::draw::Draw;
use crate::error::{GenerateError, Result};
use crate::{Genome, Method, Options, hills, start};

const ATTEMPTS: u32 = 400;
/// After these, the shapes grow plainer, so that a cramped lap is still found.
const BOLD_ATTEMPTS: u32 = 60;
const LENGTH_TOLERANCE: f64 = 0.05;
/// Room for a grid and a run to the first corner.
const START_STRAIGHT_M: f64 = 150.0;
const START_STRAIGHT_SHARE: f64 = 0.1;

/// Draws genomes until one maps to a valid circuit that meets the options. The same arguments give the same result.
pub fn generate(method: Method, options: &Options, seed: u64) -> Result<(Genome, Circuit)> {
    options.check(method)?;
    let mut draw = Draw::new(options, seed);
    let mut attempts = 0;
    loop {
        attempts += 1;
        match attempt(method, &mut draw) {
            Ok(found) => return Ok(found),
            Err(last) if attempts == ATTEMPTS => {
                return Err(GenerateError::Exhausted { method, attempts, last: Box::new(last) });
            }
            Err(_) => draw.boldness = (f64::from(BOLD_ATTEMPTS) / f64::from(attempts)).powi(2).min(1.0),
        }
    }
}

fn attempt(method: Method, draw: &mut Draw) -> Result<(Genome, Circuit)> {
    let genome = Genome::draw(method, draw)?;
    let circuit = genome.unvalidated_circuit()?;
    check_wishes(&circuit, draw.options)?;
    Ok((genome, crate::genome::validated(circuit)?))
}

fn check_wishes(circuit: &Circuit, options: &Options) -> Result<()> {
    let length_m = circuit.length_m();
    if (length_m / options.length_m - 1.0).abs() > LENGTH_TOLERANCE {
        return Err(GenerateError::Infeasible(format!("the lap is {length_m:.0} m long")));
    }
    if start::longest_straight(circuit.stretches()).length_m < START_STRAIGHT_M.min(START_STRAIGHT_SHARE * length_m) {
        return Err(GenerateError::infeasible("no straight is long enough for the start"));
    }
    if options.elevation_m > 0.0 && hills::range_m(circuit.stretches()) < 0.98 * options.elevation_m {
        return Err(GenerateError::infeasible("the hills are too steep"));
    }
    Ok(())
}
