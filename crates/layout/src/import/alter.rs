//! What a user may ask of a circuit from any source: to close it, to move its start and to reverse it.

use hairpin_track::{Circuit, Obstacle, Placement, Stretch, plan_of};

use super::drawing::Drawing;
use super::options::ImportOptions;
use crate::close::close;
use crate::ring::nodes_along;
use crate::split::split_at;

/// Closes a lap: by small changes all round it if that can be done, and else by a new piece of road.
pub fn close_any_gap(circuit: &Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    let open = circuit.clone().wrapping(false);
    if let Ok(closed) = close(&open) {
        let gap_m = open.closure().position_m.length();
        notes.push(format!(
            "Closed a gap of {gap_m:.1} m by small changes all round the lap."
        ));
        return Ok(closed);
    }
    let drawing = Drawing {
        nodes: nodes_along(&open.wrapping(true)),
        has_widths: true,
        is_full_size: true,
        ..Drawing::default()
    };
    let options = ImportOptions {
        close: true,
        ..ImportOptions::default()
    };
    let imported = drawing.into_imported(&options).map_err(|refusal| refusal.cause)?;
    notes.extend(imported.notes);
    Ok(imported.circuit)
}

/// Moves the start and reverses the circuit, as the options ask. The placement follows, so the road lies where it did.
pub fn turn(circuit: &mut Circuit, placement: &mut Option<Placement>, options: &ImportOptions) -> Result<(), String> {
    if let Some(start_m) = options.start_m.filter(|start_m| *start_m != 0.0) {
        let lap_m = circuit.length_m();
        if circuit.wraps() || circuit.closure().position_m.length() > 0.01 {
            return Err("--start needs a closed lap".into());
        }
        if start_m.is_nan() || start_m.abs() >= lap_m {
            return Err(format!("--start is {start_m} m, but the lap is only {lap_m:.0} m long"));
        }
        let start_m = start_m.rem_euclid(lap_m);
        move_start(placement.get_or_insert_default(), circuit, start_m);
        *circuit = started_at(circuit, start_m)?;
    }
    if options.reverse {
        let placement = placement.get_or_insert_default();
        move_start(placement, circuit, circuit.length_m());
        placement.heading_deg = (placement.heading_deg + 360.0).rem_euclid(360.0) - 180.0;
        *circuit = reversed(circuit)?;
    }
    Ok(())
}

fn move_start(placement: &mut Placement, circuit: &Circuit, distance_m: f64) {
    let frame = circuit.road().frame_from(distance_m, 0.0);
    placement.start_m = placement.source_m(plan_of(frame.centre_m));
    placement.height_m += frame.centre_m.y;
    placement.heading_deg += plan_of(frame.forward).to_angle().to_degrees();
}

fn started_at(circuit: &Circuit, start_m: f64) -> Result<Circuit, String> {
    let (mut stretches, passed) = split_at(circuit, start_m)?;
    stretches.rotate_left(passed);
    Circuit::new(stretches)
}

/// A stretch holds the width, gradient and bank at its end, so each takes those of the one that came before it.
fn reversed(circuit: &Circuit) -> Result<Circuit, String> {
    let stretches = circuit.stretches();
    let turned = |index: usize| {
        let own = stretches[index];
        let before = stretches[(index + stretches.len() - 1) % stretches.len()];
        let mut stretch = Stretch::flat(own.length_m, -own.curvature_per_m, before.width_m);
        stretch.gradient_deg = -before.gradient_deg;
        stretch.bank_deg = -before.bank_deg;
        stretch.obstacle = match own.obstacle {
            Some(Obstacle::Left) => Some(Obstacle::Right),
            Some(Obstacle::Right) => Some(Obstacle::Left),
            other => other,
        };
        stretch
    };
    Ok(Circuit::new((0..stretches.len()).rev().map(turned).collect())?.wrapping(circuit.wraps()))
}
