//! A driver's plan for one lap: the game's corner speeds, misjudged in the game's way, and a backward pass for braking.

use std::array::from_fn;

use hairpin_drive::shared::{HARMLESS_CREST_PER_M, Misjudgement, TOP_SPEED_MPS};
use hairpin_drive::{CarKind, GRAVITY_MPS2, Style};

use crate::course::Cell;
use crate::maths::{max, min, pick};

const GRAVITY: f32 = GRAVITY_MPS2 as f32;

/// Corners in order, each with the place of its middle among the cells.
pub(crate) type Corners = Vec<(f64, Misjudgement)>;

pub(crate) struct Plan {
    pub corners: Corners,
    /// The planned speed at each cell. The last cells serve only to plan the braking in those before.
    pub speeds_mps: Vec<f32>,
}

/// Plans `LAPS` laps. In the backward pass each cell waits for the next, so several cost little more than one.
#[inline(always)]
pub(crate) fn plan<const LAPS: usize>(
    cells: &[Cell],
    spacing_m: f32,
    style: &Style,
    corners: [Corners; LAPS],
) -> [Plan; LAPS] {
    let friction = (style.grip_share * CarKind::Road.grip_mps2() / GRAVITY_MPS2) as f32;
    // The one table holds in turn the friction that is meant, the squared limit, the squared plan and the plan.
    let mut plans = corners.map(|corners| Plan {
        speeds_mps: frictions(cells.len(), friction, &corners),
        corners,
    });
    for plan in &mut plans {
        for (value, cell) in plan.speeds_mps.iter_mut().zip(cells) {
            *value = squared_limit(*value, cell);
        }
    }
    let tables = plans.each_mut().map(|plan| &mut plan.speeds_mps[..cells.len()]);
    brake(
        tables,
        cells,
        spacing_m,
        friction * GRAVITY * style.braking_share as f32,
    );
    for plan in &mut plans {
        for value in &mut plan.speeds_mps {
            *value = min(value.sqrt(), style.top_speed_mps as f32);
        }
    }
    plans
}

fn frictions(count: usize, usual: f32, corners: &Corners) -> Vec<f32> {
    let mut frictions = Vec::with_capacity(count);
    for (index, (middle, misjudged)) in corners.iter().enumerate() {
        let end = corners
            .get(index + 1)
            .map_or(count, |(next, _)| (0.5 * (middle + next)).ceil() as usize);
        frictions.resize(
            end.clamp(frictions.len(), count),
            usual * misjudged.speed_factor.powi(2) as f32,
        );
    }
    frictions.resize(count, usual);
    frictions
}

#[inline(always)]
fn squared_limit(friction: f32, cell: &Cell) -> f32 {
    let lean =
        cell.bank_rad * (1.0 + cell.bank_rad * cell.bank_rad * (1.0 / 3.0)) * 1f32.copysign(cell.line_curvature_per_m);
    let curvature_per_m = cell.line_curvature_per_m.abs() + max(cell.crest_per_m - HARMLESS_CREST_PER_M as f32, 0.0);
    let squared = GRAVITY * max(friction + lean, 0.1) / (max(1.0 - friction * lean, 0.3) * curvature_per_m);
    min(squared, (TOP_SPEED_MPS * TOP_SPEED_MPS) as f32)
}

/// Lowers squared speeds to those from which the next cell's can be reached.
#[inline(always)]
fn brake<const LAPS: usize>(mut tables: [&mut [f32]; LAPS], cells: &[Cell], spacing_m: f32, braking_mps2: f32) {
    let full = 2.0 * spacing_m * braking_mps2;
    let mut next = [f32::MAX; LAPS];
    for (index, cell) in cells.iter().enumerate().rev() {
        let limits: [f32; LAPS] = from_fn(|lap| tables[lap][index]);
        let climb: f32 = 2.0 * spacing_m * GRAVITY * cell.slope;
        // A lone lap has no others to share the wait with, so it skips the cells that need no braking.
        if LAPS == 1 && next[0] >= limits[0] {
            next = limits;
            continue;
        }
        for (next, limit) in next.iter_mut().zip(limits) {
            // Cornering takes its part of the friction circle first.
            let squared = *next * *next;
            let per_limit = (limit * limit).recip();
            let gentle = (full + climb) - squared * (0.53 * full * per_limit);
            let gain = pick(
                squared * per_limit < 0.3,
                gentle,
                climb + full * max(1.0 - squared * per_limit, 0.0).sqrt(),
            );
            *next = min(limit, *next + max(gain, 0.0));
        }
        for (table, own) in tables.iter_mut().zip(next) {
            table[index] = own;
        }
    }
}
