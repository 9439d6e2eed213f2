//! A lap that does not close: a car is carried from its end to its start (Togelius, De Nardi and Lucas 2006).
//!
//! Every lap lies in the same place. A point belongs to the lap of the distance that comes with it, and from there the
//! next lap is seen to carry on beyond the end.

use glam::{DQuat, DVec3};

use crate::road::Form;
use crate::{Block, Circuit, Frame, Road, Span, Stretch, plan_of};

/// The length of an apron, the road drawn beyond either end of a ribbon. The game's haze hides anything further.
const APRON_M: f64 = 260.0;
/// The shortest apron, which has room for a car that is half over the line.
const SHORTEST_APRON_M: f64 = 5.0;
const APRON_STEP_M: f64 = 5.0;
/// The gap from wall to wall between an apron and any other road.
const APRON_GAP_M: f64 = 8.0;
/// The length of the straight that ends a ribbon made from an open road. A car can stop in it from any speed.
const RUN_OUT_M: f64 = 400.0;

/// The turn and shift from one lap of a ribbon to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Carry {
    turn_rad: f64,
    shift_m: DVec3,
}

impl Carry {
    /// The angle of the turn, anticlockwise as seen from above.
    pub fn turn_rad(&self) -> f64 {
        self.turn_rad
    }

    /// The rotation that carries directions and velocities.
    pub fn rotation(&self) -> DQuat {
        DQuat::from_rotation_y(self.turn_rad)
    }

    /// Where a point is carried to.
    pub fn point_m(&self, point_m: DVec3) -> DVec3 {
        self.rotation() * point_m + self.shift_m
    }

    /// Where a cross-section is carried to.
    pub fn frame(&self, frame: Frame) -> Frame {
        let [forward, left, up] = [frame.forward, frame.left, frame.up].map(|axis| self.rotation() * axis);
        let centre_m = self.point_m(frame.centre_m);
        let heading_rad = frame.heading_rad + self.turn_rad;
        Frame {
            centre_m,
            forward,
            left,
            up,
            heading_rad,
            ..frame
        }
    }

    fn inverse(&self) -> Self {
        Self {
            turn_rad: -self.turn_rad,
            shift_m: -(self.rotation().inverse() * self.shift_m),
        }
    }
}

impl Road {
    /// Whether the road is a ribbon, which carries a car from its end to its start.
    pub fn wraps(&self) -> bool {
        self.form == Form::Ribbon
    }

    /// The move from the lap of one distance to that of another. `None` if they are on one lap, or this is no ribbon.
    pub fn carry(&self, from_m: f64, to_m: f64) -> Option<Carry> {
        if !self.wraps() {
            return None;
        }
        let laps = self.lap_at(from_m).index - self.lap_at(to_m).index;
        if laps == 0.0 {
            return None;
        }
        let end = self.last().frame(self.last().end_m());
        let lap_back = Carry {
            turn_rad: end.heading_rad,
            shift_m: end.centre_m,
        };
        let one_lap = if laps > 0.0 { lap_back } else { lap_back.inverse() };
        let mut total = one_lap;
        for _ in 1..laps.abs() as u64 {
            total.turn_rad += one_lap.turn_rad;
            total.shift_m = one_lap.point_m(total.shift_m);
        }
        Some(total)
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
        let mut laid: Vec<Frame> = steps(lap_m)
            .map(|distance_m| self.frame_from(distance_m, 0.0))
            .collect();
        let mut apron_m = |line_m: f64, direction: f64| {
            let mut clear_frames = 0.0;
            for past_m in steps(APRON_M) {
                let frame = self.frame_from(line_m + direction * past_m, 0.0);
                laid.push(frame);
                if laid.iter().any(|other| clash(&frame, other)) {
                    break;
                }
                clear_frames += 1.0;
            }
            f64::max((clear_frames - 2.0) * APRON_STEP_M, SHORTEST_APRON_M)
        };
        let after_m = apron_m(lap_m, 1.0);
        let before_m = apron_m(0.0, -1.0);
        (self.laid_out(-before_m, lap_m + after_m), before_m)
    }

    /// The open road between two distances, which may be on different laps.
    fn laid_out(&self, from_m: f64, to_m: f64) -> Road {
        let lap_m = self.last().end_m();
        let is_inside = |distance_m: f64| (from_m + 0.01..to_m - 0.01).contains(&distance_m);
        let mut joints_m = vec![from_m];
        let mut blocks = Vec::new();
        for lap in self.lap_at(from_m).index as i64..=self.lap_at(to_m).index as i64 {
            let line_m = lap as f64 * lap_m;
            joints_m.extend(
                self.spans()
                    .map(|span| line_m + span.start_m())
                    .filter(|&at_m| is_inside(at_m)),
            );
            for block in self.blocks() {
                let at_m = line_m + block.distance_m;
                if is_inside(at_m) {
                    blocks.push(Block {
                        distance_m: at_m - from_m,
                        ..*block
                    });
                }
            }
        }
        joints_m.push(to_m);

        let frame = |at_m: f64| Frame {
            distance_m: at_m - from_m,
            ..self.frame_from(at_m, 0.0)
        };
        let spans = (0..).zip(joints_m.windows(2)).map(|(index, ends_m)| {
            let segment = *self.span_at(ends_m[0].midpoint(ends_m[1])).segment();
            Span::between(index, segment, [frame(ends_m[0]), frame(ends_m[1])])
        });
        Road {
            spans: spans.collect(),
            form: Form::Open,
            blocks,
            grip_share: self.grip_share,
        }
    }

    /// Makes a ribbon of an open road from a distance on, and ends it with a straight to stop on.
    pub fn ribbon_from(&self, start_m: f64) -> Result<Circuit, String> {
        let stretch = |length_m: f64, curvature_per_m: f64, end: Frame| Stretch {
            gradient_deg: end.slope.atan().to_degrees(),
            bank_deg: end.bank_rad.to_degrees(),
            ..Stretch::flat(length_m, curvature_per_m, end.width_m)
        };
        let mut stretches = Vec::new();
        for arc in self.spans().flat_map(|span| [&span.link, &span.body]) {
            let length_m = arc.end_m() - arc.start_m.max(start_m);
            if length_m > 0.01 {
                stretches.push(stretch(length_m, arc.curvature_per_m, arc.frame(arc.end_m())));
            }
        }
        stretches.push(stretch(RUN_OUT_M, 0.0, self.frame(start_m)));
        Ok(Circuit::new(stretches)?.wrapping(true))
    }
}

/// Whether two cross-sections are too near each other. Those that are also close along the road are just neighbours.
fn clash(first: &Frame, second: &Frame) -> bool {
    let needed_m = 0.5 * (first.width_m + second.width_m) + APRON_GAP_M;
    let apart_m = plan_of(first.centre_m - second.centre_m).length();
    apart_m < needed_m && (first.distance_m - second.distance_m).abs() > 2.0 * needed_m
}
