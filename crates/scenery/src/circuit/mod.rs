//! The scenery of a closed road, which may pass beside or over itself.

pub(crate) mod blocks;
mod bridge;

use std::ops::Range;

use hairpin_track::{Road, Side, Span};

use crate::corners::{Corner, corners};
use crate::furniture;
use crate::lap::LapGeometry;
use crate::mesh::{Mesh, Placed};
use crate::places::Places;
use crate::roadway::lay_circuit_span;
use crate::signs::{Gate, circuit_signs, gantry, gate_line};

/// An imported lap has thousands of short spans, which are drawn together in parts of about this length.
const PART_LENGTH_M: f64 = 100.0;
/// How far a gantry reaches beyond the road's edge.
const GANTRY_REACH_M: f64 = 1.8;

/// A circuit's road with its bridges, signs, obstacles and gantries, in parts that can be culled.
///
/// To spread the work over frames, use [`circuit_scenery_parts`].
pub fn circuit_scenery(road: &Road) -> Vec<Placed> {
    circuit_scenery_parts(road.clone()).collect()
}

/// The parts of [`circuit_scenery`], in the same order, each built only when it is asked for.
///
/// A part is about 100 m of road (or one longer span), or the supports of a bridge, the signs of a corner, an obstacle
/// or a gantry. The first call of `next` also indexes the lap and finds its corners.
pub fn circuit_scenery_parts(road: Road) -> impl Iterator<Item = Placed> + Send + 'static {
    parts_in_setting(road, Places::None)
}

pub(crate) fn parts_in_setting(road: Road, places: Places) -> impl Iterator<Item = Placed> + Send + 'static {
    let build_lazily = |(road, places): (Road, Places)| {
        let scenery = CircuitScenery::new(road, places);
        scenery.parts().into_iter().map(move |part| scenery.build(part))
    };
    std::iter::once((road, places))
        .flat_map(build_lazily)
        .filter(|placed| !placed.mesh.positions_m.is_empty())
}

/// One part of a circuit's scenery, before it is built.
enum Part {
    /// The spans at these positions in the lap.
    Roadway(Range<usize>),
    /// The supports of the deck between these two distances.
    Bridge([f64; 2]),
    /// The signs of the corner with this index.
    Signs(usize),
    /// The obstacle with this index.
    Block(usize),
    /// The start line at this distance.
    StartLine(f64),
}

/// All that must be known about a whole lap before any part of it is built.
struct CircuitScenery {
    lap: LapGeometry,
    corners: Vec<Corner>,
    start_lines_m: Vec<f64>,
    places: Places,
}

impl CircuitScenery {
    fn new(road: Road, places: Places) -> Self {
        if !road.wraps() {
            return Self::with_start_lines(road, vec![0.0], places);
        }
        // A ribbon's car is carried from the end back to the start. The same gantry at both hides the jump.
        let (drawn, line_m) = road.with_aprons();
        Self::with_start_lines(drawn, vec![line_m, line_m + road.last().end_m()], places)
    }

    fn with_start_lines(road: Road, start_lines_m: Vec<f64>, places: Places) -> Self {
        let corners = corners(&road);
        Self {
            lap: LapGeometry::new(road),
            corners,
            start_lines_m,
            places,
        }
    }

    fn parts(&self) -> Vec<Part> {
        let part_number = |span: &Span| (span.start_m() / PART_LENGTH_M) as u64;
        let part_numbers: Vec<u64> = self.lap.road.spans().map(part_number).collect();
        let mut parts = Vec::new();
        let mut first_span = 0;
        for run in part_numbers.chunk_by(u64::eq) {
            parts.push(Part::Roadway(first_span..first_span + run.len()));
            first_span += run.len();
        }
        parts.extend(self.lap.decks_m.iter().copied().map(Part::Bridge));
        parts.extend((0..self.corners.len()).map(Part::Signs));
        parts.extend((0..self.lap.road.blocks().len()).map(Part::Block));
        parts.extend(self.start_lines_m.iter().copied().map(Part::StartLine));
        parts
    }

    fn build(&self, part: Part) -> Placed {
        let road = &self.lap.road;
        match part {
            Part::Roadway(positions) => self.roadway(positions),
            Part::Bridge(deck_m) => bridge::supports(&self.lap, deck_m),
            Part::Signs(index) => self.signs(index),
            Part::Block(index) => blocks::block(road, &road.blocks()[index]),
            Part::StartLine(distance_m) => self.start_line(distance_m),
        }
    }

    fn roadway(&self, positions: Range<usize>) -> Placed {
        let spans: Vec<&Span> = self
            .lap
            .road
            .spans()
            .skip(positions.start)
            .take(positions.len())
            .collect();
        let mut placed = Placed {
            origin_m: spans[0].frame(spans[0].start_m()).centre_m,
            mesh: Mesh::default(),
        };
        for span in &spans {
            lay_circuit_span(&mut placed, &self.lap, span, self.turn(span), &self.places);
        }
        let ends_m = [spans[0].start_m(), spans[spans.len() - 1].end_m()];
        furniture::add(&mut placed, &self.lap.road, ends_m, &self.places, Some(&self.lap));
        placed
    }

    /// The side to which a span turns, if it is part of a corner. Only corners get kerbs, since the straights of a
    /// traced circuit are made of slight arcs.
    fn turn(&self, span: &Span) -> Option<Side> {
        let middle_m = span.start_m().midpoint(span.end_m());
        let holds_span = |corner: &&Corner| {
            (middle_m - corner.entry_m).rem_euclid(self.lap.length_m) < corner.end_m - corner.entry_m
        };
        self.corners.iter().find(holds_span).map(|corner| corner.turn)
    }

    fn signs(&self, index: usize) -> Placed {
        let corner = &self.corners[index];
        let previous = &self.corners[(index + self.corners.len() - 1) % self.corners.len()];
        // The margin keeps rounding from turning no approach into a whole lap.
        let approach_m = (corner.entry_m - previous.end_m + 1e-6).rem_euclid(self.lap.length_m);
        circuit_signs(&self.lap, corner, approach_m, &self.places)
    }

    fn start_line(&self, distance_m: f64) -> Placed {
        let frame = self.lap.narrowed(self.lap.road.frame(distance_m));
        let is_crowded = self.lap.rises_m(&frame, GANTRY_REACH_M).next().is_some();
        // A stage on the open road is driven once, from one gantry to the other.
        let is_finish = matches!(self.places, Places::InTurn { .. }) && distance_m > self.start_lines_m[0];
        let gate = if is_finish { Gate::Finish } else { Gate::Start };
        let mut placed = if is_crowded {
            gate_line(&frame, gate)
        } else {
            gantry(&frame, gate)
        };
        if self.places.is_venue() && self.lap.road.lap_m().is_some() {
            furniture::add_grid(&mut placed, &self.lap.road);
        }
        placed
    }
}
