//! The least changes that let the game race a circuit that was made for something else.

mod bridge;
mod clash;
mod kinks;
mod spread;
mod width;

use hairpin_track::{Circuit, Stretch};

use crate::bulk::check_bulk;
use crate::close::close;
use crate::ring::Ring;
use crate::validate::{Limits, validate};

pub(crate) use kinks::{KINK_RADIUS_M, ease_kinks};

/// The most rounds of repairs. One can call for another: moving a road may tighten a corner, and easing that may move
/// the road.
const MAX_ROUNDS: usize = 8;
/// Notes name this many places.
const MAX_PLACES: usize = 5;
/// Places nearer than this along the lap are one place.
const SAME_PLACE_M: f64 = 40.0;

/// Makes a closed circuit or a ribbon pass [`Limits::DRIVABLE`], and adds a sentence to `notes` for each kind of change.
/// One that already passes is returned as it is.
pub fn repair(circuit: Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    check_bulk(&circuit)?;
    if validate(&circuit, &Limits::DRIVABLE).is_ok() {
        return Ok(circuit);
    }
    let wraps = circuit.wraps();
    let mut circuit = if wraps { circuit } else { closed(&circuit, notes)? };
    circuit = width::widened(flattened(circuit, notes)?, notes)?.wrapping(wraps);
    let mut changes = Changes::default();
    for round in 0..MAX_ROUNDS {
        if circuit.min_radius_m() < Limits::DRIVABLE.min_radius_m {
            let mut ring = Ring::of(&circuit);
            // Fitting arcs tightens a corner a little, so each round aims wider.
            changes
                .eased_m
                .extend(ease_kinks(&mut ring, KINK_RADIUS_M + 0.5 * round as f64));
            circuit = ring.circuit()?;
        }
        circuit = width::pinched(circuit, &mut changes.pinched_m)?;
        circuit = bridge::bridged(circuit, notes)?;
        circuit = match spread::spread(&circuit, &mut changes.spread_m)? {
            Some(spread) => spread,
            None => width::narrowed(circuit, &mut changes.narrowed_m)?,
        };
        if validate(&circuit, &Limits::DRIVABLE).is_ok() {
            break;
        }
    }
    validate(&circuit, &Limits::DRIVABLE).map_err(|fault| format!("the circuit cannot be made raceable: {fault}"))?;
    notes.extend(changes.notes());
    Ok(circuit)
}

/// Distances round the lap at which each kind of change was made.
#[derive(Default)]
pub(crate) struct Changes {
    pub eased_m: Vec<f64>,
    pub pinched_m: Vec<f64>,
    pub spread_m: Vec<f64>,
    pub narrowed_m: Vec<f64>,
}

impl Changes {
    /// One sentence for each kind of change that was made.
    pub fn notes(self) -> impl Iterator<Item = String> {
        [
            (
                "Eased corners too tight for a car to a radius of about 7 m",
                self.eased_m,
            ),
            (
                "Pinched the road where a corner is too tight for its width",
                self.pinched_m,
            ),
            ("Moved apart stretches that had no room side by side", self.spread_m),
            ("Narrowed the road where two stretches would overlap", self.narrowed_m),
        ]
        .into_iter()
        .filter(|(_, distances_m)| !distances_m.is_empty())
        .map(|(change, distances_m)| format!("{change}, {}.", places(distances_m)))
    }
}

/// Names places for a note, as in "around 120, 480 m into the lap".
fn places(mut distances_m: Vec<f64>) -> String {
    distances_m.sort_by(f64::total_cmp);
    let runs = distances_m.chunk_by(|before_m, after_m| after_m - before_m < SAME_PLACE_M);
    let names: Vec<String> = runs.map(|run| format!("{:.0}", run[run.len() / 2])).collect();
    let (named, others) = names.split_at(names.len().min(MAX_PLACES));
    let more = if others.is_empty() {
        String::new()
    } else {
        format!(" and {} more", others.len())
    };
    format!("around {} m into the lap{more}", named.join(", "))
}

fn closed(circuit: &Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    let gap = circuit.closure();
    let gap_m = gap.position_m.length().hypot(gap.height_m);
    let closed = close(circuit)?;
    if gap_m >= 0.01 {
        notes.push(format!(
            "Closed a gap of {gap_m:.2} m between the end of the lap and its start."
        ));
    }
    Ok(closed)
}

/// Lowers hills that are too steep. All slopes are scaled alike, which keeps the height closed.
fn flattened(circuit: Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    let steepest_deg = circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.gradient_deg.abs())
        .fold(0.0, f64::max);
    if steepest_deg <= Limits::DRIVABLE.max_gradient_deg {
        return Ok(circuit);
    }
    let share = Limits::DRIVABLE.max_gradient_deg.to_radians().tan() / steepest_deg.to_radians().tan();
    notes.push(format!(
        "Lowered the hills to {:.0}% of their height, as one was {steepest_deg:.0}° steep.",
        100.0 * share
    ));
    let mut stretches: Vec<Stretch> = circuit.into();
    for stretch in &mut stretches {
        stretch.gradient_deg = (share * stretch.gradient_deg.to_radians().tan()).atan().to_degrees();
    }
    Circuit::new(stretches)
}
