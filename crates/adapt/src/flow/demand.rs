//! What a segment asks of a driver, given the road that leads to it.

use hairpin_track::Segment;

pub(super) const FEATURES: usize = 8;
/// The `road` and `cuboid` cars are this wide.
const CAR_WIDTH_M: f64 = 1.7;
/// The share of grip at which a middling driver corners.
const GRIP_SHARE: f64 = 0.72;

/// A segment as the model reads it. `docs/flow.md` lists the features.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    pub is_curve: bool,
    pub features: [f64; FEATURES],
    /// The share of a dry road's grip that the weather leaves.
    pub grip_share: f64,
}

fn room(width_m: f64) -> f64 {
    (0.5 * (width_m - CAR_WIDTH_M) / 4.0).ln()
}

/// The road just before a segment, and the speed that a middling driver leaves it at.
#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    /// The car's grip on a dry road.
    pub grip_mps2: f64,
    /// The share of that grip which the weather leaves.
    pub grip_share: f64,
    speed_mps: f64,
    radius_m: f64,
    angle_deg: f64,
}

impl Approach {
    /// The approach from rest, as if after the gentlest of bends.
    pub fn start(grip_mps2: f64) -> Self {
        Self {
            grip_mps2,
            grip_share: 1.0,
            speed_mps: 0.0,
            radius_m: 150.0,
            angle_deg: 0.0,
        }
    }

    /// Reads the next segment, and moves on past it.
    pub fn pass(&mut self, segment: &Segment) -> Demand {
        let entry_mps = self.speed_mps;
        let free_mps = accelerated_mps(entry_mps, segment.length_m);
        let room = room(segment.width_m);
        let climb = segment.gradient_deg / 5.0;
        let Some(radius_m) = segment.radius_m() else {
            self.speed_mps = free_mps;
            let length = (segment.length_m / 60.0).ln();
            let speed = (0.5 * (entry_mps + free_mps) / 28.0).ln();
            let before = (self.radius_m / 50.0).ln();
            let swing = self.angle_deg / 90.0;
            return Demand {
                is_curve: false,
                grip_share: self.grip_share,
                features: [1.0, room, length, before, swing, speed, length * length, climb],
            };
        };
        // A wet corner allows the speed of a tighter dry one, and the model was fitted in the dry.
        let radius_m = radius_m * self.grip_share;
        let corner_mps = (GRIP_SHARE * self.grip_mps2 * radius_m).sqrt();
        *self = Self {
            speed_mps: corner_mps.min(free_mps),
            radius_m,
            angle_deg: segment.angle_deg(),
            ..*self
        };
        let radius = (radius_m / 50.0).ln();
        let angle = (self.angle_deg / 70.0).ln();
        let speed = (entry_mps / 28.0).ln();
        let braking = (entry_mps - corner_mps).max(0.0) / 10.0;
        Demand {
            is_curve: true,
            grip_share: self.grip_share,
            features: [
                1.0,
                room,
                radius,
                angle,
                segment.camber_deg / 10.0,
                speed,
                braking,
                climb,
            ],
        }
    }
}

/// The speed after accelerating over a length at a constant 95 W/kg, which is close to the cars' power above first
/// gear.
fn accelerated_mps(from_mps: f64, length_m: f64) -> f64 {
    (from_mps.powi(3) + 3.0 * 95.0 * length_m).cbrt()
}
