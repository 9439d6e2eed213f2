//! The smallest part of a road: one placed arc, along which width, slope and bank blend.

use glam::{DVec2, DVec3};

use crate::{Frame, Pose, Segment, Stretch, world_of};

/// The sharpest crest or dip on the centre line: 0.4 g at 180 km/h.
const CENTRE_VERTICAL_CURVATURE_PER_M: f64 = 0.0015;
/// The sharpest crest or dip that a change of camber makes, at the road's very edge.
const EDGE_VERTICAL_CURVATURE_PER_M: f64 = 0.004;
/// The steepest taper of one wall where the width changes.
const WALL_TAPER: f64 = 0.05;
/// The taper of a wall where there is room, which is too gentle for the eye to catch.
const UNSEEN_WALL_TAPER: f64 = 0.015;
const SHORTEST_LINK_M: f64 = 4.0;

/// The values that blend across a joint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Profile {
    pub width_m: f64,
    pub slope: f64,
    pub bank_rad: f64,
}

impl Profile {
    pub fn of(segment: &Segment) -> Self {
        Self {
            width_m: segment.width_m,
            slope: segment.gradient_deg.to_radians().tan(),
            bank_rad: segment
                .turn()
                .map_or(0.0, |turn| turn.sign() * segment.camber_deg.to_radians()),
        }
    }

    pub fn at_end_of(stretch: &Stretch) -> Self {
        Self {
            bank_rad: stretch.bank_deg.to_radians(),
            ..Self::of(&stretch.segment())
        }
    }

    /// The length over which a change to the width of `next` goes unnoticed.
    pub fn leisurely_length_m(self, next: Self) -> f64 {
        1.5 * 0.5 * (next.width_m - self.width_m).abs() / UNSEEN_WALL_TAPER
    }

    /// The length over which this profile turns into `next` with no step or launch ramp.
    /// A smoothstep of height h over l has a peak slope of 1.5 h/l and curvature of 6 h/l².
    pub fn link_length_m(self, next: Self) -> f64 {
        let edge_rise_m = 0.5 * self.width_m.max(next.width_m) * (next.bank_rad - self.bank_rad).abs();
        let for_bank_m = (6.0 * edge_rise_m / EDGE_VERTICAL_CURVATURE_PER_M).sqrt();
        let for_slope_m = (next.slope - self.slope).abs() / CENTRE_VERTICAL_CURVATURE_PER_M;
        let for_width_m = 1.5 * 0.5 * (next.width_m - self.width_m).abs() / WALL_TAPER;
        for_bank_m.max(for_slope_m).max(for_width_m).max(SHORTEST_LINK_M)
    }
}

/// A placed arc along which one profile turns into another: width and bank by a smoothstep,
/// and slope linearly, which makes the height a parabola.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PlacedArc {
    pub start_m: f64,
    pub pose: Pose,
    pub height_m: f64,
    pub length_m: f64,
    pub curvature_per_m: f64,
    pub from: Profile,
    pub to: Profile,
    /// Whether width and bank blend by a smoothstep. On a circuit they do not, since its short arcs would ripple.
    pub is_eased: bool,
}

impl PlacedArc {
    /// An arc of no length, for a road to start from.
    pub fn at_origin(profile: Profile, is_eased: bool) -> Self {
        Self {
            start_m: 0.0,
            pose: Pose::default(),
            height_m: 0.0,
            length_m: 0.0,
            curvature_per_m: 0.0,
            from: profile,
            to: profile,
            is_eased,
        }
    }

    /// The arc that carries on from this one.
    pub fn followed_by(&self, length_m: f64, curvature_per_m: f64, to: Profile) -> Self {
        Self {
            start_m: self.end_m(),
            pose: self.end_pose(),
            height_m: self.height_m + 0.5 * (self.from.slope + self.to.slope) * self.length_m,
            length_m,
            curvature_per_m,
            from: self.to,
            to,
            is_eased: self.is_eased,
        }
    }

    pub fn end_m(&self) -> f64 {
        self.start_m + self.length_m
    }

    pub fn end_pose(&self) -> Pose {
        self.pose.advanced(self.length_m, self.curvature_per_m)
    }

    /// How much of the arc lies before a distance along the road, from 0 to 1.
    fn share(&self, distance_m: f64) -> f64 {
        if self.length_m > 0.0 {
            ((distance_m - self.start_m) / self.length_m).clamp(0.0, 1.0)
        } else {
            1.0
        }
    }

    /// The cross-section at a distance along the road, held within this arc.
    pub fn frame(&self, distance_m: f64) -> Frame {
        let share = self.share(distance_m);
        let along_m = share * self.length_m;
        let eased = if self.is_eased {
            share * share * (3.0 - 2.0 * share)
        } else {
            share
        };
        let slope = self.from.slope + (self.to.slope - self.from.slope) * share;
        let bank_rad = self.from.bank_rad + (self.to.bank_rad - self.from.bank_rad) * eased;
        let pose = self.pose.advanced(along_m, self.curvature_per_m);
        let direction = DVec2::from_angle(pose.heading_rad);
        let (bank_sin, bank_cos) = bank_rad.sin_cos();
        let forward: DVec3 = world_of(direction, slope).normalize();
        let left: DVec3 = world_of(direction.perp() * bank_cos, -bank_sin);
        Frame {
            distance_m: self.start_m + along_m,
            centre_m: world_of(
                pose.position_m,
                self.height_m + 0.5 * (self.from.slope + slope) * along_m,
            ),
            forward,
            left,
            up: forward.cross(left).normalize(),
            heading_rad: pose.heading_rad,
            curvature_per_m: self.curvature_per_m,
            width_m: self.from.width_m + (self.to.width_m - self.from.width_m) * eased,
            slope,
            bank_rad,
        }
    }

    /// How fast the bank changes with distance.
    pub fn twist_rad_per_m(&self, distance_m: f64) -> f64 {
        let share = self.share(distance_m);
        let rate = if self.is_eased {
            6.0 * share * (1.0 - share)
        } else {
            1.0
        };
        (self.to.bank_rad - self.from.bank_rad) * rate / self.length_m.max(f64::EPSILON)
    }

    /// The distance of the point abreast of `plan_m`, on this arc or its continuation.
    /// An arc has many such points; the one within half a turn of `near_m` is taken.
    pub fn project_m(&self, plan_m: DVec2, near_m: f64) -> f64 {
        let along_m = self.share(near_m) * self.length_m;
        let pose = self.pose.advanced(along_m, self.curvature_per_m);
        let direction = DVec2::from_angle(pose.heading_rad);
        let offset_m = plan_m - pose.position_m;
        let ahead_m = offset_m.dot(direction);
        let left_m = offset_m.dot(direction.perp());
        let curvature = self.curvature_per_m;
        let further_m = if curvature == 0.0 {
            ahead_m
        } else {
            (ahead_m * curvature).atan2(1.0 - left_m * curvature) / curvature
        };
        self.start_m + along_m + further_m
    }
}
