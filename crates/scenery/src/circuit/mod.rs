//! The scenery of a closed road, which is known whole and may pass beside or over itself.

pub(crate) mod blocks;
mod bridge;
mod corners;

use hairpin_track::{Road, Side, Span};

use crate::lap::Lap;
use crate::roadway::lay_circuit_span;
use crate::signs::{circuit_signs, gate_line};
use crate::{Gate, Mesh, Placed, gantry};
pub use corners::{Corner, corners};

/// An imported lap has thousands of short spans, which are drawn together in pieces of about this length.
const PIECE_M: f64 = 100.0;
/// How far a gantry reaches beyond the road's edge.
const GANTRY_REACH_M: f64 = 1.8;

/// The road and all its furniture, in pieces that can be culled.
pub fn circuit_scenery(road: &Road) -> Vec<Placed> {
    if !road.wraps() {
        return furnished(road, &[0.0]);
    }
    // The same gantry stands at both ends, so that the road looks the same before and after the car is carried.
    let (drawn, line_m) = road.with_aprons();
    furnished(&drawn, &[line_m, line_m + road.last().end_m()])
}

fn furnished(road: &Road, lines_m: &[f64]) -> Vec<Placed> {
    let (lap, corners) = (Lap::new(road), corners(road));
    let spans: Vec<&Span> = road.spans().collect();
    let piece = |span: &Span| (span.start_m() / PIECE_M) as u64;
    let runs = spans.chunk_by(|span, next| piece(span) == piece(next));
    let mut pieces: Vec<Placed> = runs.map(|run| roadway(&lap, run, &corners)).collect();
    pieces.extend(lap.decks_m.iter().map(|&deck_m| bridge::supports(&lap, deck_m)));
    let befores = corners.last().into_iter().chain(&corners);
    pieces.extend(corners.iter().zip(befores).map(|(corner, before)| {
        let approach_m = (corner.entry_m - before.end_m + 1e-6).rem_euclid(lap.length_m);
        circuit_signs(&lap, corner, approach_m)
    }));
    pieces.extend(road.blocks().iter().map(|block| blocks::block(road, block)));
    for start in lines_m.iter().map(|&line_m| lap.pinched(road.frame(line_m))) {
        let is_crowded = lap.rises_m(&start, GANTRY_REACH_M).next().is_some();
        pieces.push(if is_crowded { gate_line(&start, Gate::Start) } else { gantry(&start, Gate::Start) });
    }
    pieces.retain(|piece| !piece.mesh.positions_m.is_empty());
    pieces
}

fn roadway(lap: &Lap, spans: &[&Span], corners: &[Corner]) -> Placed {
    let mut placed = Placed { origin_m: spans[0].frame(spans[0].start_m()).centre_m, mesh: Mesh::default() };
    for span in spans {
        lay_circuit_span(&mut placed, lap, span, turn(lap, span, corners));
    }
    placed
}

/// Only corners get kerbs, since the straights of a traced circuit are made of slight arcs.
fn turn(lap: &Lap, span: &Span, corners: &[Corner]) -> Option<Side> {
    let middle_m = span.start_m().midpoint(span.end_m());
    let holds = |corner: &&Corner| (middle_m - corner.entry_m).rem_euclid(lap.length_m) < corner.end_m - corner.entry_m;
    corners.iter().find(holds).map(|corner| corner.turn)
}
