//! A road laid out in the world, and the way between distances along it and points in space.

use std::collections::VecDeque;

use glam::{DVec2, DVec3};

use crate::{Block, Frame, Segment, Side, Span, Stretch, plan_of, world_of};

/// An endless road never heads more than this far from the plan's x axis.
const HEADING_LIMIT_DEG: f64 = 90.0;

/// How far the next curve may turn each way.
///
/// A road that keeps to its room never loses ground along the plan's x axis, so two stretches
/// that face each other are at least twice the smallest radius apart and the road cannot meet
/// itself. One side always has 90° or more, so there is no dead end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TurnRoom {
    /// The largest angle of a left turn.
    pub left_deg: f64,
    /// The largest angle of a right turn.
    pub right_deg: f64,
}

impl TurnRoom {
    /// The room at a heading, measured anticlockwise from the plan's x axis.
    pub fn at_heading(heading_deg: f64) -> Self {
        Self {
            left_deg: (HEADING_LIMIT_DEG - heading_deg).max(0.0),
            right_deg: (HEADING_LIMIT_DEG + heading_deg).max(0.0),
        }
    }

    /// The largest angle towards one side.
    pub fn towards_deg(self, side: Side) -> f64 {
        match side {
            Side::Left => self.left_deg,
            Side::Right => self.right_deg,
        }
    }
}

/// A point in road coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The cross-section abreast of the point, or the road's end if the point is past it.
    pub frame: Frame,
    /// How far the point is to the left of the centre line, across the surface.
    pub lateral_m: f64,
    /// How far the point is above the surface, square to it.
    pub height_m: f64,
    /// How far the point is past either end of the road; zero beside it.
    pub overrun_m: f64,
}

/// The tangent plane of the road at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// A point of the surface.
    pub point_m: DVec3,
    /// The unit normal of the surface at that point.
    pub normal: DVec3,
}

/// The live part of a road. It grows at the front and is dropped at the back; a span never changes.
///
/// A circuit's road holds one lap. Its distances run on from lap to lap, and below zero before the line.
#[derive(Clone, Debug, PartialEq)]
pub struct Road {
    /// The live spans, oldest first. There is always at least one.
    pub(crate) spans: VecDeque<Span>,
    pub(crate) form: Form,
    pub(crate) blocks: Vec<Block>,
    pub(crate) grip_share: f64,
}

/// What lies beyond the end of a road.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// The road just ends.
    Open,
    /// The end meets the start.
    Closed,
    /// A car is carried from the end to the start.
    Ribbon,
}

/// The lap that a distance falls on.
pub(crate) struct Lap {
    /// A whole number: zero on the first lap, and negative before the start line.
    pub index: f64,
    pub start_m: f64,
}

impl Road {
    /// A road that starts at the origin and heads along the plan's x axis.
    pub fn new(first: Segment) -> Self {
        Self {
            spans: VecDeque::from([Span::first(first)]),
            form: Form::Open,
            blocks: Vec::new(),
            grip_share: 1.0,
        }
    }

    /// The road that goes round these stretches for ever. `wraps` makes it a ribbon.
    pub(crate) fn of_lap(stretches: &[Stretch], wraps: bool) -> Self {
        let form = if wraps { Form::Ribbon } else { Form::Closed };
        Self {
            spans: Span::of_lap(stretches),
            form,
            blocks: Block::all_on(stretches),
            grip_share: 1.0,
        }
    }

    /// The grip of the surface as a share of a dry road's. Tyres feel it, and drivers plan with it.
    pub fn grip_share(&self) -> f64 {
        self.grip_share
    }

    /// Makes the whole road wetter or drier.
    pub fn set_grip_share(&mut self, grip_share: f64) {
        self.grip_share = grip_share;
    }

    /// A copy of the spans of an open road that hold two distances and all between. A road with laps is copied whole.
    pub fn part(&self, from_m: f64, to_m: f64) -> Self {
        if self.form != Form::Open {
            return self.clone();
        }
        let first_index = self.first().index();
        let first = (self.span_at(from_m).index() - first_index) as usize;
        let last = (self.span_at(to_m).index() - first_index) as usize;
        Self {
            spans: self.spans.range(first..=last.max(first)).cloned().collect(),
            blocks: self.blocks.clone(),
            ..*self
        }
    }

    /// The obstacles of one lap.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// Each block, with the distance ahead to its middle.
    pub fn blocks_from(&self, distance_m: f64) -> impl Iterator<Item = (f64, &Block)> + Clone {
        self.blocks
            .iter()
            .map(move |block| (block.ahead_m(distance_m, self.last().end_m()), block))
    }

    /// The length of a lap, if the road has laps.
    pub fn lap_m(&self) -> Option<f64> {
        match self.form {
            Form::Open => None,
            Form::Closed | Form::Ribbon => Some(self.last().end_m()),
        }
    }

    /// The lap that a distance falls on. An open road is all one lap.
    pub(crate) fn lap_at(&self, distance_m: f64) -> Lap {
        let Some(lap_m) = self.lap_m() else {
            return Lap {
                index: 0.0,
                start_m: 0.0,
            };
        };
        let index = (distance_m / lap_m).floor();
        Lap {
            index,
            start_m: index * lap_m,
        }
    }

    /// Lays a segment, with its link, at the end.
    pub fn push(&mut self, segment: Segment) -> &Span {
        self.spans.push_back(self.last().followed_by(segment));
        self.last()
    }

    /// Forgets the oldest span, unless it is the only one.
    pub fn drop_first(&mut self) {
        if self.spans.len() > 1 {
            self.spans.pop_front();
        }
    }

    /// The live spans, oldest first.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = &Span> + ExactSizeIterator + Clone {
        self.spans.iter()
    }

    /// The oldest live span.
    pub fn first(&self) -> &Span {
        &self.spans[0]
    }

    /// The newest span.
    pub fn last(&self) -> &Span {
        &self.spans[self.spans.len() - 1]
    }

    /// The span with this index, if it is alive.
    pub fn span(&self, index: u64) -> Option<&Span> {
        let position = index.checked_sub(self.first().index())?;
        self.spans.get(usize::try_from(position).ok()?)
    }

    /// The span that holds a distance, or the nearest one.
    pub fn span_at(&self, distance_m: f64) -> &Span {
        let distance_m = distance_m - self.lap_at(distance_m).start_m;
        &self.spans[self
            .spans
            .partition_point(|span| span.start_m() <= distance_m)
            .saturating_sub(1)]
    }

    /// The cross-section at a distance, held within the live road.
    pub fn frame(&self, distance_m: f64) -> Frame {
        let lap = self.lap_at(distance_m);
        let mut frame = self.span_at(distance_m).frame(distance_m - lap.start_m);
        frame.distance_m += lap.start_m;
        if lap.index != 0.0 && !self.wraps() {
            frame.heading_rad += lap.index * self.last().body.end_pose().heading_rad;
        }
        frame
    }

    /// How far the next curve may turn without the road ever meeting itself.
    pub fn turn_room(&self) -> TurnRoom {
        TurnRoom::at_heading(self.last().body.end_pose().heading_rad.to_degrees())
    }

    /// The distance along the road that is abreast of a point, found by walking from arc to arc from `near_m`.
    fn project_m(&self, point_m: DVec3, near_m: f64) -> f64 {
        let (start_m, end_m) = self.ends_m();
        let mut distance_m = near_m.clamp(start_m, end_m);
        for _ in 0..2 * self.spans.len() + 2 {
            let line_m = self.lap_at(distance_m).start_m;
            let arc = self.span_at(distance_m).arc_at(distance_m - line_m);
            let plan_m = plan_of(
                self.carry(near_m, distance_m)
                    .map_or(point_m, |carry| carry.point_m(point_m)),
            );
            let projected_m = line_m + arc.project_m(plan_m, distance_m - line_m);
            let next_m = projected_m.clamp(line_m + arc.start_m - 1e-6, line_m + arc.end_m() + 1e-6);
            if next_m == projected_m || !(start_m..=end_m).contains(&next_m) {
                return projected_m;
            }
            distance_m = next_m;
        }
        distance_m
    }

    /// How far a distance is past either end of the road. A frame's own distance is rounded, and would not give zero.
    fn overrun_m(&self, distance_m: f64) -> f64 {
        let (start_m, end_m) = self.ends_m();
        (start_m - distance_m).max(distance_m - end_m).max(0.0)
    }

    /// Where the road begins and ends; one with laps does neither.
    pub fn ends_m(&self) -> (f64, f64) {
        if self.form == Form::Open {
            (self.first().start_m(), self.last().end_m())
        } else {
            (f64::NEG_INFINITY, f64::INFINITY)
        }
    }

    /// Puts a world point in road coordinates. `near_m` says which part of the road is meant.
    pub fn locate(&self, point_m: DVec3, near_m: f64) -> Place {
        let distance_m = self.project_m(point_m, near_m);
        let frame = self.frame_from(distance_m, near_m);
        let offset_m = point_m - frame.centre_m;
        Place {
            frame,
            lateral_m: offset_m.dot(frame.up.cross(frame.forward)),
            height_m: offset_m.dot(frame.up),
            overrun_m: self.overrun_m(distance_m),
        }
    }

    /// The exact surface straight under or over a point; `None` more than `verge_m` off the road.
    pub fn surface(&self, point_m: DVec3, near_m: f64, verge_m: f64) -> Option<Surface> {
        let distance_m = self.project_m(point_m, near_m);
        let span = self.span_at(distance_m);
        let carry = self.carry(distance_m, near_m);
        let distance_m = distance_m - self.lap_at(distance_m).start_m;
        let arc = span.arc_at(distance_m);
        let frame = arc.frame(distance_m);
        let frame = carry.map_or(frame, |carry| carry.frame(frame));
        let across: DVec2 = plan_of(frame.left);
        let lateral_m = plan_of(point_m - frame.centre_m).dot(across) / across.length_squared();
        if lateral_m.abs() > 0.5 * frame.width_m + verge_m || self.overrun_m(distance_m) > verge_m {
            return None;
        }
        // Off the centre line the run is shorter or longer, and a twist adds to the rise.
        let bank_cos = across.length();
        let run: DVec2 = plan_of(frame.forward).normalize() * (1.0 - frame.curvature_per_m * lateral_m * bank_cos);
        let rise = frame.slope - lateral_m * arc.twist_rad_per_m(distance_m) / bank_cos;
        let normal = world_of(run, rise).cross(frame.left).normalize();
        Some(Surface {
            point_m: frame.point(lateral_m, 0.0),
            normal,
        })
    }
}
