//! A segment in its place on a road.

use std::collections::VecDeque;

use crate::arc::{PlacedArc, Profile};
use crate::{Frame, Pose, Segment, SegmentKind, Stretch, plan_of};

/// Height of the walls that are drawn, square to the road.
pub const WALL_HEIGHT_M: f64 = 0.85;

/// Cross-sections are this close on a link, where the surface twists.
const LINK_STEP_M: f64 = 2.5;

/// A segment in its place on a road: a straight link that blends from the segment before, then
/// the body. A straight's link is part of its length; a curve's link comes before its arc, so the
/// whole arc has the camber that was asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    index: u64,
    segment: Segment,
    pub(crate) link: PlacedArc,
    pub(crate) body: PlacedArc,
}

impl Span {
    pub(crate) fn first(segment: Segment) -> Self {
        let profile = Profile::of(&segment);
        let link = PlacedArc::at_origin(profile, true);
        let body = link.followed_by(segment.length_m, segment.curvature_per_m, profile);
        Self {
            index: 0,
            segment,
            link,
            body,
        }
    }

    /// One span for each stretch of a circuit. Their links have no length, so the plan is kept exactly.
    pub(crate) fn of_lap(stretches: &[Stretch]) -> VecDeque<Self> {
        let mut spans = VecDeque::with_capacity(stretches.len());
        let Some(last) = stretches.last() else { return spans };
        let mut link = PlacedArc::at_origin(Profile::at_end_of(last), false);
        for (index, stretch) in (0..).zip(stretches) {
            let body = link.followed_by(stretch.length_m, stretch.curvature_per_m, Profile::at_end_of(stretch));
            spans.push_back(Self {
                index,
                segment: stretch.segment(),
                link,
                body,
            });
            link = body.followed_by(0.0, 0.0, body.to);
        }
        spans
    }

    /// A part of a circuit's segment, from one cross-section to another.
    pub(crate) fn between(index: u64, segment: Segment, [start, end]: [Frame; 2]) -> Self {
        let profile = |frame: Frame| Profile {
            width_m: frame.width_m,
            slope: frame.slope,
            bank_rad: frame.bank_rad,
        };
        let link = PlacedArc {
            start_m: start.distance_m,
            pose: Pose {
                position_m: plan_of(start.centre_m),
                heading_rad: start.heading_rad,
            },
            height_m: start.centre_m.y,
            ..PlacedArc::at_origin(profile(start), false)
        };
        let body = link.followed_by(end.distance_m - start.distance_m, segment.curvature_per_m, profile(end));
        Self {
            index,
            segment: Segment {
                length_m: body.length_m,
                ..segment
            },
            link,
            body,
        }
    }

    /// The next span of an endless road.
    pub(crate) fn followed_by(&self, segment: Segment) -> Self {
        let profile = Profile::of(&segment);
        let spare_m = if segment.turn().is_none() {
            segment.length_m
        } else {
            0.0
        };
        let needed_m = self.body.to.link_length_m(profile);
        let leisurely_m = self.body.to.leisurely_length_m(profile).min(spare_m);
        let link_m = needed_m.max(leisurely_m);
        let link = self.body.followed_by(link_m, 0.0, profile);
        let body_m = match segment.kind() {
            SegmentKind::Straight => (segment.length_m - link.length_m).max(0.0),
            SegmentKind::Curve => segment.length_m,
        };
        let body = link.followed_by(body_m, segment.curvature_per_m, profile);
        Self {
            index: self.index + 1,
            segment,
            link,
            body,
        }
    }

    /// The segment's number on its road, from zero.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// The segment that this span was laid from.
    pub fn segment(&self) -> &Segment {
        &self.segment
    }

    /// The distance along the road at which the span, with its link, begins.
    pub fn start_m(&self) -> f64 {
        self.link.start_m
    }

    /// Where a driver enters the segment. The link before a curve is driven as part of its approach.
    pub fn entry_m(&self) -> f64 {
        match self.segment.kind() {
            SegmentKind::Straight => self.link.start_m,
            SegmentKind::Curve => self.body.start_m,
        }
    }

    /// Where the next span begins.
    pub fn end_m(&self) -> f64 {
        self.body.end_m()
    }

    pub(crate) fn arc_at(&self, distance_m: f64) -> &PlacedArc {
        if distance_m < self.body.start_m {
            &self.link
        } else {
            &self.body
        }
    }

    /// The cross-section at a distance along the road, held within this span.
    pub fn frame(&self, distance_m: f64) -> Frame {
        self.arc_at(distance_m).frame(distance_m)
    }

    /// Cross-sections from start to end, at most `longest_step_m` apart and close enough for the
    /// chords between them to stay within `tolerance_m` of the centre line.
    pub fn frames(&self, tolerance_m: f64, longest_step_m: f64) -> Vec<Frame> {
        let chord_m = (8.0 * tolerance_m / self.body.curvature_per_m.abs()).sqrt();
        let bank_change_rad = (self.body.to.bank_rad - self.body.from.bank_rad).abs();
        let slope_change = (self.body.to.slope - self.body.from.slope).abs();
        let is_twisted = bank_change_rad + slope_change > 1e-3;
        let body_step_m = if is_twisted { chord_m.min(LINK_STEP_M) } else { chord_m };
        let mut frames: Vec<Frame> = Vec::new();
        for (arc, step_m) in [(&self.link, LINK_STEP_M), (&self.body, body_step_m)] {
            // A sliver of an arc would only make degenerate triangles.
            let steps = ((arc.length_m - 0.01) / step_m.min(longest_step_m)).ceil().max(0.0) as usize;
            let distances_m = (0..steps).map(|step| arc.start_m + arc.length_m * step as f64 / steps as f64);
            frames.extend(distances_m.map(|distance_m| arc.frame(distance_m)));
        }
        frames.push(self.body.frame(self.end_m()));
        frames
    }
}
