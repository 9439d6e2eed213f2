//! A lap that does not close: a car is carried from its end to its start (Togelius, De Nardi and Lucas 2006).
//!
//! Every lap lies in the same place. A point belongs to the lap of the distance that comes with it, and from there the
//! next lap is seen to carry on beyond the end.

use glam::{DQuat, DVec3};

use crate::road::Form;
use crate::{Block, Circuit, Frame, Road, Span, Stretch, plan_of};

/// As far as the game's haze lets anyone see.
const APRON_M: f64 = 260.0;
/// Room for a car that is half over the line.
const SHORTEST_APRON_M: f64 = 5.0;
const APRON_STEP_M: f64 = 5.0;
/// From wall to wall, between an apron and any other road.
const APRON_GAP_M: f64 = 8.0;
/// Enough to brake in from any speed.
const RUN_OUT_M: f64 = 400.0;

/// The turn and shift from one lap of a ribbon to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Carry {
    turn_rad: f64,
    shift_m: DVec3,
}

impl Carry {
    /// Seen from above, anticlockwise.
    pub fn turn_rad(&self) -> f64 {
        self.turn_rad
    }

    /// For directions and velocities.
    pub fn rotation(&self) -> DQuat {
        DQuat::from_rotation_y(self.turn_rad)
    }

    /// Where a point is carried to.
    pub fn point_m(&self, point_m: DVec3) -> DVec3 {
        self.rotation() * point_m + self.shift_m
    }

    /// The same cross-section, carried.
    pub fn frame(&self, frame: Frame) -> Frame {
        let [forward, left, up] = [frame.forward, frame.left, frame.up].map(|axis| self.rotation() * axis);
        let (centre_m, heading_rad) = (self.point_m(frame.centre_m), frame.heading_rad + self.turn_rad);
        Frame { centre_m, forward, left, up, heading_rad, ..frame }
    }

    fn undone(&self) -> Self {
        Self { turn_rad: -self.turn_rad, shift_m: -(self.rotation().inverse() * self.shift_m) }
    }
}

impl Road {
    /// Whether it is a ribbon.
    pub fn wraps(&self) -> bool {
        self.form == Form::Ribbon
    }

    /// From the lap of one distance to that of another; `None` if they are the same, or this is no ribbon.
    pub fn carry(&self, from_m: f64, to_m: f64) -> Option<Carry> {
        let laps = self.wraps().then(|| self.laps_in(from_m).0 - self.laps_in(to_m).0).filter(|laps| *laps != 0.0)?;
        let end = self.last().frame(self.last().end_m());
        let back = Carry { turn_rad: end.heading_rad, shift_m: end.centre_m };
        let one = if laps > 0.0 { back } else { back.undone() };
        let again = |sum: Carry| Carry { turn_rad: sum.turn_rad + one.turn_rad, shift_m: one.point_m(sum.shift_m) };
        Some((1..laps.abs() as u64).fold(one, |sum, _| again(sum)))
    }

    /// The cross-section at a distance, as a car at `near_m` sees it.
    pub fn frame_from(&self, distance_m: f64, near_m: f64) -> Frame {
        let frame = self.frame(distance_m);
        self.carry(distance_m, near_m).map_or(frame, |carry| carry.frame(frame))
    }

    /// A ribbon as it is drawn: an open road, with as much of the laps before and after as has room.
    /// Also gives the distance along it of the start line.
    pub fn with_aprons(&self) -> (Road, f64) {
        let lap_m = self.last().end_m();
        let steps = |length_m: f64| (0..=(length_m / APRON_STEP_M) as u32).map(|step| f64::from(step) * APRON_STEP_M);
        let mut laid: Vec<Frame> = steps(lap_m).map(|distance_m| self.frame_from(distance_m, 0.0)).collect();
        let [after_m, before_m] = [(lap_m, 1.0), (0.0, -1.0)].map(|(line_m, sign)| {
            let frames = steps(APRON_M).map(|past_m| self.frame_from(line_m + sign * past_m, 0.0));
            let clear = frames.take_while(|frame| {
                laid.push(*frame);
                !laid.iter().any(|other| clash(frame, other))
            });
            ((clear.count() as f64 - 2.0) * APRON_STEP_M).max(SHORTEST_APRON_M)
        });
        (self.laid_out(-before_m, lap_m + after_m), before_m)
    }

    fn laid_out(&self, from_m: f64, to_m: f64) -> Road {
        let lap_m = self.last().end_m();
        let laps_m = || (self.laps_in(from_m).0 as i64..=self.laps_in(to_m).0 as i64).map(|lap| lap as f64 * lap_m);
        let is_inside = |distance_m: &f64| (from_m + 0.01..to_m - 0.01).contains(distance_m);
        let joints_m = laps_m().flat_map(|laps_m| self.spans().map(move |span| laps_m + span.start_m()));
        let ends_m: Vec<f64> = [from_m].into_iter().chain(joints_m.filter(is_inside)).chain([to_m]).collect();
        let spans = (0..).zip(ends_m.windows(2)).map(|(index, ends_m)| {
            let frames =
                [ends_m[0], ends_m[1]].map(|at_m| Frame { distance_m: at_m - from_m, ..self.frame_from(at_m, 0.0) });
            Span::between(index, *self.span_at(ends_m[0].midpoint(ends_m[1])).segment(), frames)
        });
        let blocks =
            laps_m().flat_map(|laps_m| self.blocks().iter().map(move |block| (laps_m + block.distance_m, block)));
        let moved = |(at_m, block): (f64, &Block)| Block { distance_m: at_m - from_m, ..*block };
        Road {
            spans: spans.collect(),
            form: Form::Open,
            blocks: blocks.filter(|(at_m, _)| is_inside(at_m)).map(moved).collect(),
        }
    }

    /// An open road from a distance on, and a straight to stop on, as a ribbon.
    pub fn ribbon_from(&self, start_m: f64) -> Result<Circuit, String> {
        let stretch = |length_m: f64, curvature_per_m: f64, end: Frame| Stretch {
            gradient_deg: end.slope.atan().to_degrees(),
            bank_deg: end.bank_rad.to_degrees(),
            ..Stretch::flat(length_m, curvature_per_m, end.width_m)
        };
        let pieces = self.spans().flat_map(|span| [&span.link, &span.body]);
        let stretches = pieces.filter_map(|piece| {
            let length_m = piece.end_m() - piece.start_m.max(start_m);
            (length_m > 0.01).then(|| stretch(length_m, piece.curvature_per_m, piece.frame(piece.end_m())))
        });
        Ok(Circuit::new(stretches.chain([stretch(RUN_OUT_M, 0.0, self.frame(start_m))]).collect())?.wrapping(true))
    }
}

/// Cross-sections that are close along the road are the same piece of it.
fn clash(first: &Frame, second: &Frame) -> bool {
    let needed_m = 0.5 * (first.width_m + second.width_m) + APRON_GAP_M;
    plan_of(first.centre_m - second.centre_m).length() < needed_m
        && (first.distance_m - second.distance_m).abs() > 2.0 * needed_m
}
