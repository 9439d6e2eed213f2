use crate::piece::{Piece, Profile};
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
    pub(crate) link: Piece,
    pub(crate) body: Piece,
}

impl Span {
    pub(crate) fn first(segment: Segment) -> Self {
        let profile = Profile::of(&segment);
        let link = Piece::at_origin(profile, true);
        let body = link.followed_by(segment.length_m, segment.curvature_per_m, profile);
        Self { index: 0, segment, link, body }
    }

    /// A circuit's spans have no links: its plan is kept exactly.
    pub(crate) fn round(stretches: &[Stretch]) -> impl Iterator<Item = Self> {
        let start = stretches.last().map(|last| Piece::at_origin(Profile::at_end_of(last), false));
        (0..).zip(stretches).scan(start, |end, (index, stretch)| {
            let link = end.take()?;
            let body = link.followed_by(stretch.length_m, stretch.curvature_per_m, Profile::at_end_of(stretch));
            *end = Some(body.followed_by(0.0, 0.0, body.to));
            Some(Self { index, segment: stretch.segment(), link, body })
        })
    }

    /// A part of a circuit's segment, from one cross-section to another.
    pub(crate) fn between(index: u64, segment: Segment, [start, end]: [Frame; 2]) -> Self {
        let profile = |frame: Frame| Profile { width_m: frame.width_m, slope: frame.slope, bank_rad: frame.bank_rad };
        let link = Piece {
            start_m: start.distance_m,
            pose: Pose { position_m: plan_of(start.centre_m), heading_rad: start.heading_rad },
            height_m: start.centre_m.y,
            ..Piece::at_origin(profile(start), false)
        };
        let body = link.followed_by(end.distance_m - start.distance_m, segment.curvature_per_m, profile(end));
        Self { index, segment: Segment { length_m: body.length_m, ..segment }, link, body }
    }

    pub(crate) fn followed_by(&self, segment: Segment) -> Self {
        let profile = Profile::of(&segment);
        let spare_m = if segment.turn().is_none() { segment.length_m } else { 0.0 };
        let link_m = self.body.to.link_length_m(profile).max(self.body.to.leisurely_length_m(profile).min(spare_m));
        let link = self.body.followed_by(link_m, 0.0, profile);
        let body_m = match segment.kind() {
            SegmentKind::Straight => (segment.length_m - link.length_m).max(0.0),
            SegmentKind::Curve => segment.length_m,
        };
        let body = link.followed_by(body_m, segment.curvature_per_m, profile);
        Self { index: self.index + 1, segment, link, body }
    }

    /// The segment's number on its road, from zero.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// What was asked for.
    pub fn segment(&self) -> &Segment {
        &self.segment
    }

    /// Where the link begins.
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

    pub(crate) fn piece_at(&self, distance_m: f64) -> &Piece {
        if distance_m < self.body.start_m { &self.link } else { &self.body }
    }

    /// The cross-section at a distance along the road, held within this span.
    pub fn frame(&self, distance_m: f64) -> Frame {
        self.piece_at(distance_m).frame(distance_m)
    }

    /// Cross-sections from start to end, at most `longest_step_m` apart and close enough for the
    /// chords between them to stay within `tolerance_m` of the centre line.
    pub fn frames(&self, tolerance_m: f64, longest_step_m: f64) -> Vec<Frame> {
        let chord_m = (8.0 * tolerance_m / self.body.curvature_per_m.abs()).sqrt();
        let is_twisted = (self.body.to.bank_rad - self.body.from.bank_rad).abs()
            + (self.body.to.slope - self.body.from.slope).abs()
            > 1e-3;
        let mut frames: Vec<Frame> = Vec::new();
        for (piece, step_m) in
            [(&self.link, LINK_STEP_M), (&self.body, if is_twisted { chord_m.min(LINK_STEP_M) } else { chord_m })]
        {
            // A sliver of a piece would only make degenerate triangles.
            let steps = ((piece.length_m - 0.01) / step_m.min(longest_step_m)).ceil().max(0.0) as usize;
            frames.extend(
                (0..steps).map(|step| piece.frame(piece.start_m + piece.length_m * step as f64 / steps as f64)),
            );
        }
        frames.push(self.body.frame(self.end_m()));
        frames
    }
}
