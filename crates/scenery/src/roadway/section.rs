//! Where the road is cut. Cuts lie on a grid of distance, so patterns carry over joints.

use glam::{DVec3, Vec3};
use hairpin_track::{Side, Span};

use super::fit::VergeFit;
use crate::lap::LapGeometry;
use crate::places::Places;

/// The length of a bay, which is one step of the grid. It is the length of a dash, the gap between posts and
/// the longest slice.
const BAY_M: f64 = 3.0;
/// Dashes and stripes both repeat after this many bays, and a lap holds a whole number of repeats.
const BAYS_PER_REPEAT: f64 = 6.0;
/// A cut this close to a joint is left out, since it would only make slivers.
const SLIVER_M: f64 = 0.1;
/// Below each of these radii slices are halved, which keeps barriers within about 3 cm of their arc.
const HALVING_RADII_M: [f64; 2] = [60.0, 22.0];
/// Above each of these changes of bank over a bay slices are halved, since triangles cannot twist.
const HALVING_TWISTS_RAD: [f64; 2] = [0.02, 0.05];

/// A cross-section, relative to the mesh's origin.
pub(super) struct CrossSection {
    distance_m: f64,
    bay_m: f64,
    centre_m: Vec3,
    left: Vec3,
    pub forward: Vec3,
    pub up: Vec3,
    pub half_width_m: f32,
    pub is_deck: bool,
    pub is_tunnel: bool,
    /// The fit of the left verge, then that of the right.
    fits: [VergeFit; 2],
}

impl CrossSection {
    /// The point `offset_m` to one side of the centre line.
    pub fn across(&self, side: Side, offset_m: f32) -> Vec3 {
        self.centre_m + self.outward(side) * offset_m
    }

    /// The point beyond one edge of the road and above its plane.
    pub fn beside(&self, side: Side, [outward_m, height_m]: [f32; 2]) -> Vec3 {
        self.across(side, self.half_width_m + outward_m) + self.up * height_m
    }

    pub fn outward(&self, side: Side) -> Vec3 {
        self.left * side.sign() as f32
    }

    pub fn fit(&self, side: Side) -> VergeFit {
        match side {
            Side::Left => self.fits[0],
            Side::Right => self.fits[1],
        }
    }

    fn bay(&self) -> i64 {
        (self.distance_m / self.bay_m + 1e-6).floor() as i64
    }
}

/// The cross-sections of a span, from its start to its end.
pub(super) fn sections(span: &Span, origin_m: DVec3, lap: Option<&LapGeometry>, places: &Places) -> Vec<CrossSection> {
    let bay_m = lap.map_or(BAY_M, bay_of_lap_m);
    let mut distances_m = vec![span.start_m()];
    for (from_m, to_m) in [(span.start_m(), span.entry_m()), (span.entry_m(), span.end_m())] {
        if to_m > from_m {
            let bays = (from_m / bay_m).floor() as i64..(to_m / bay_m).ceil() as i64;
            let cuts_m = bays.flat_map(|bay| cuts_m(span, bay as f64 * bay_m, bay_m));
            distances_m.extend(cuts_m.filter(|cut_m| (from_m + SLIVER_M..to_m - SLIVER_M).contains(cut_m)));
            distances_m.push(to_m);
        }
    }
    let section = |distance_m| {
        let frame = span.frame(distance_m);
        let frame = lap.map_or(frame, |lap| lap.narrowed(frame));
        CrossSection {
            distance_m,
            bay_m,
            centre_m: (frame.centre_m - origin_m).as_vec3(),
            left: frame.left.as_vec3(),
            forward: frame.forward.as_vec3(),
            up: frame.up.as_vec3(),
            half_width_m: 0.5 * frame.width_m as f32,
            is_deck: lap.is_some_and(|lap| lap.is_deck(distance_m)) || places.is_bridge(&frame),
            is_tunnel: places.is_tunnel(&frame),
            fits: Side::BOTH.map(|side| lap.map_or(VergeFit::OPEN, |lap| VergeFit::on_lap(lap, &frame, side))),
        }
    };
    distances_m.into_iter().map(section).collect()
}

/// The length of a bay, shortened so that the lap holds a whole number of repeats.
fn bay_of_lap_m(lap: &LapGeometry) -> f64 {
    let repeats = (lap.length_m / (BAYS_PER_REPEAT * BAY_M)).ceil();
    lap.length_m / (BAYS_PER_REPEAT * repeats)
}

/// The distances at which one bay is cut into slices, beginning with its start.
fn cuts_m(span: &Span, bay_start_m: f64, bay_m: f64) -> impl Iterator<Item = f64> {
    let near = span.frame(bay_start_m);
    let far = span.frame(bay_start_m + bay_m);
    let for_turn = HALVING_RADII_M
        .iter()
        .filter(|&radius_m| far.curvature_per_m.abs() * radius_m > 1.0)
        .count();
    let for_twist = HALVING_TWISTS_RAD
        .iter()
        .filter(|&&rad| (far.bank_rad - near.bank_rad).abs() > rad)
        .count();
    let slices = 1 << for_turn.max(for_twist);
    (0..slices).map(move |slice| bay_start_m + bay_m * f64::from(slice) / f64::from(slices))
}

/// The road between two neighbouring cross-sections.
pub(super) struct Slice<'a> {
    pub near: &'a CrossSection,
    pub far: &'a CrossSection,
    /// The side to which the road turns, if the slice is on an arc.
    pub turn: Option<Side>,
    /// The number of the slice's bay, counted from the start of the road.
    pub bay: i64,
    /// The number of the kerb's stripe. Stripes are shorter in slow corners.
    pub stripe: i64,
    pub ends_bay: bool,
    pub starts_segment: bool,
    pub ends_segment: bool,
}

impl<'a> Slice<'a> {
    pub fn between(near: &'a CrossSection, far: &'a CrossSection, span: &Span, turn: Option<Side>) -> Self {
        let middle_m = 0.5 * (near.distance_m + far.distance_m);
        let is_slow = span.segment().curvature_per_m.abs() * HALVING_RADII_M[0] > 1.0;
        let stripe_m = if is_slow { 0.5 * near.bay_m } else { near.bay_m };
        Self {
            near,
            far,
            turn: if middle_m > span.entry_m() { turn } else { None },
            bay: (middle_m / near.bay_m).floor() as i64,
            stripe: (middle_m / stripe_m).floor() as i64,
            ends_bay: far.bay() > near.bay(),
            starts_segment: near.distance_m == span.entry_m(),
            ends_segment: far.distance_m == span.end_m(),
        }
    }

    /// The strip between two lines along the road. It faces up if `outer` is beyond `inner`.
    pub fn strip(
        &self,
        side: Side,
        inner: impl Fn(&CrossSection) -> Vec3,
        outer: impl Fn(&CrossSection) -> Vec3,
    ) -> [Vec3; 4] {
        anticlockwise_on(
            side,
            [inner(self.near), inner(self.far), outer(self.far), outer(self.near)],
        )
    }
}

/// Takes corners that are anticlockwise on the left of the road, and orders them to be anticlockwise on `side`.
pub(super) fn anticlockwise_on<T>(side: Side, [a, b, c, d]: [T; 4]) -> [T; 4] {
    match side {
        Side::Left => [a, b, c, d],
        Side::Right => [a, d, c, b],
    }
}
