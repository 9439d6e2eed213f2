//! The bed that the road lies in, as a row of cross-sections.
//!
//! The bed has a *rim* on each side, where the ground takes over from the road, and a *keel* under the centre line.

use std::collections::VecDeque;

use glam::{DVec2, DVec3};
use hairpin_track::{Frame, Side, Span, plan_of};

use crate::lap::LapGeometry;
use crate::roadway::{FOOTING_REACH_M, SHOULDER_EDGE_M, SKIRT_REACH_M};

/// The longest step along a rim, which is the line where the ground takes over from the road.
pub(super) const STEP_M: f64 = 4.0;
const RIM_BEYOND_EDGE_M: f64 = SHOULDER_EDGE_M + SKIRT_REACH_M as f64 + 0.1;
/// The rim lies this far below the road's plane, which is more than a chord of it strays in the tightest helix.
const RIM_DROP_M: f64 = 0.2;
/// The keel lies this far below the road. The bed is hollow because its triangles cannot follow a twist.
const KEEL_DROP_M: f64 = 0.7;
const STEPS_ACROSS_END: i32 = 6;
/// The bed runs on this many sections past the newest span, or the vertices that close it would warp a final hairpin.
const RUN_OUT_SECTIONS: usize = 2;
/// In a bend as tight as this, the view across the inside is kept fully open.
const BLIND_RADIUS_M: f64 = 90.0;
/// A bed this near to a lower road sinks to its level. The slope back up ends within the reach of the walls.
const DUG_REACH_M: f64 = FOOTING_REACH_M - 1.5 * STEP_M;

#[derive(Clone, Copy)]
pub(super) struct BedSection {
    frame: Frame,
    pub plan_m: DVec2,
    pub forward: DVec2,
    /// The distance from the centre line to each rim, seen from above.
    pub rim_offset_m: f64,
    rise_to_left: f64,
    /// Whether the section lies just past an end of the road, and closes the rim there.
    is_end: bool,
    /// The distance along the road from the section before.
    pub step_m: f64,
    /// The left rim, the keel and the right rim, except where the bed of a lower road takes their place.
    bed_m: [Option<DVec3>; 3],
}

/// Where a point lies from one section.
pub(super) struct RimOffset {
    /// How far the point is beyond the rim. It is zero on the road.
    pub gap_m: f64,
    /// The height of the nearest part of the rim.
    pub height_m: f64,
    /// One on the inside of a tight bend, and zero beside a straight or on the outside.
    pub inside: f64,
}

impl BedSection {
    fn new(frame: Frame) -> Self {
        let [left_m, right_m] = Side::BOTH.map(|side| rim_m(&frame, side, RIM_BEYOND_EDGE_M));
        Self {
            frame,
            plan_m: plan_of(frame.centre_m),
            forward: DVec2::from_angle(frame.heading_rad),
            rim_offset_m: (0.5 * frame.width_m + RIM_BEYOND_EDGE_M) * frame.bank_rad.cos(),
            rise_to_left: -frame.bank_rad.tan(),
            is_end: false,
            step_m: 0.0,
            bed_m: [left_m, frame.centre_m - DVec3::Y * KEEL_DROP_M, right_m].map(Some),
        }
    }

    /// A section of a circuit, whose bed keeps off, or under, every other pass of the lap.
    fn on_lap(lap: &LapGeometry, frame: Frame) -> Self {
        let frame = lap.narrowed(frame);
        let [left_m, right_m] =
            Side::BOTH.map(|side| rim_m(&frame, side, lap.room_m(&frame, side).min(RIM_BEYOND_EDGE_M)));
        let sunk_m = |at_m: DVec3| {
            let is_covering = lap.floor_m(&frame, at_m, RIM_BEYOND_EDGE_M) < at_m.y - KEEL_DROP_M;
            let floor_m = lap.floor_m(&frame, at_m + DVec3::Y * RIM_DROP_M, DUG_REACH_M);
            if is_covering {
                None
            } else {
                Some(at_m.with_y(floor_m - RIM_DROP_M))
            }
        };
        Self {
            bed_m: [left_m, frame.centre_m - DVec3::Y * KEEL_DROP_M, right_m].map(sunk_m),
            ..Self::new(frame)
        }
    }

    fn ahead_of(mut frame: Frame, ahead_m: f64) -> Self {
        frame.centre_m += frame.forward * ahead_m;
        frame.distance_m += ahead_m;
        Self::new(frame)
    }

    fn end(frame: Frame, ahead_m: f64) -> Self {
        Self {
            is_end: true,
            ..Self::ahead_of(frame, ahead_m)
        }
    }

    pub fn distance_m(&self) -> f64 {
        self.frame.distance_m
    }

    pub fn height_m(&self) -> f64 {
        self.frame.centre_m.y
    }

    pub fn curvature_per_m(&self) -> f64 {
        self.frame.curvature_per_m
    }

    /// The ground's vertices on the rim and under the road.
    pub fn vertices_m(&self) -> Vec<DVec3> {
        match self.bed_m {
            [Some(left_m), _, Some(right_m)] if self.is_end => (0..=STEPS_ACROSS_END)
                .map(|step| left_m.lerp(right_m, f64::from(step) / f64::from(STEPS_ACROSS_END)))
                .collect(),
            bed_m => bed_m.into_iter().flatten().collect(),
        }
    }

    /// Whether a point could be within `gap_m` of the rim. This quick test rules out most sections.
    pub fn may_be_within(&self, gap_m: f64, plan_m: DVec2) -> bool {
        self.plan_m.distance_squared(plan_m) < (gap_m + self.rim_offset_m + 0.5 * STEP_M).powi(2)
    }

    pub fn offset_of(&self, plan_m: DVec2) -> RimOffset {
        let offset_m = plan_m - self.plan_m;
        let ahead_m = self.forward.dot(offset_m);
        let left_m = self.forward.perp_dot(offset_m);
        let across_m = left_m.clamp(-self.rim_offset_m, self.rim_offset_m);
        RimOffset {
            gap_m: DVec2::new((ahead_m.abs() - 0.5 * STEP_M).max(0.0), left_m - across_m).length(),
            height_m: self.height_m() + self.rise_to_left * across_m - RIM_DROP_M,
            inside: (self.frame.curvature_per_m * BLIND_RADIUS_M * left_m.signum()).clamp(0.0, 1.0),
        }
    }
}

fn rim_m(frame: &Frame, side: Side, beyond_edge_m: f64) -> DVec3 {
    frame.beside(side, beyond_edge_m, 0.0) - DVec3::Y * RIM_DROP_M
}

/// Cross-sections after the span's start and up to its end, at most a step apart along the outer rim.
fn sections_of(span: &Span, section: impl Fn(Frame) -> BedSection) -> impl Iterator<Item = BedSection> {
    let segment = span.segment();
    let outer_stretch = 1.0 + segment.curvature_per_m.abs() * (0.5 * segment.width_m + RIM_BEYOND_EDGE_M);
    let length_m = span.end_m() - span.start_m();
    let steps = (length_m * outer_stretch / STEP_M).ceil() as u32;
    (1..=steps).map(move |step| BedSection {
        step_m: length_m / f64::from(steps),
        ..section(span.frame(span.start_m() + length_m * f64::from(step) / f64::from(steps)))
    })
}

#[derive(Default)]
pub(super) struct Corridor {
    sections: VecDeque<BedSection>,
    is_closed: bool,
}

impl Corridor {
    /// The bed of a whole lap, which has no ends and is never forgotten.
    pub fn around(lap: &LapGeometry) -> Self {
        let sections = lap
            .road
            .spans()
            .flat_map(|span| sections_of(span, |frame| BedSection::on_lap(lap, frame)));
        Self {
            sections: sections.collect(),
            is_closed: true,
        }
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn sections(&self) -> impl DoubleEndedIterator<Item = &BedSection> + ExactSizeIterator {
        self.sections.iter()
    }

    /// Adds the bed of a span. Returns the section that it follows on from, and then the new ones.
    pub fn extend(&mut self, span: &Span) -> impl Iterator<Item = &BedSection> {
        self.sections
            .truncate(self.sections.len().saturating_sub(RUN_OUT_SECTIONS));
        let first_altered = self.sections.len().saturating_sub(1);
        if self.sections.is_empty() {
            let start = span.frame(span.start_m());
            self.sections
                .extend([BedSection::end(start, -RIM_BEYOND_EDGE_M), BedSection::new(start)]);
        }
        self.sections.extend(sections_of(span, BedSection::new));
        let end = span.frame(span.end_m());
        self.sections.extend([
            BedSection::ahead_of(end, STEP_M),
            BedSection::end(end, STEP_M + RIM_BEYOND_EDGE_M),
        ]);
        self.sections.range(first_altered..)
    }

    /// Drops the sections that are more than `kept_m` behind a viewer, but never the road's end, from which the next
    /// span carries on.
    pub fn forget_behind(&mut self, viewer_m: DVec2, kept_m: f64) {
        if self.is_closed {
            return;
        }
        let is_behind = |section: &&BedSection| {
            section.plan_m.x < viewer_m.x + STEP_M && section.plan_m.distance(viewer_m) > kept_m
        };
        let behind = self.sections.iter().take_while(is_behind).count();
        self.sections
            .drain(..behind.min(self.sections.len().saturating_sub(RUN_OUT_SECTIONS + 1)));
    }
}
