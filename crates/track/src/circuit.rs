use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::entropy::curvature_profile_m;
use crate::{Block, Obstacle, Pose, Road, Segment, entropy_bits, plan_of};

/// A straight or an arc of a [`Circuit`]. Width, gradient and bank are those at its end; along it, they
/// change evenly from those of the stretch before, which for the first is the last.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stretch {
    /// Of the centre line, seen from above.
    pub length_m: f64,
    /// One over the radius; positive to the left, zero on a straight.
    pub curvature_per_m: f64,
    /// From wall to wall.
    pub width_m: f64,
    /// Positive uphill.
    #[serde(default)]
    pub gradient_deg: f64,
    /// Positive when the left edge is the lower one.
    #[serde(default)]
    pub bank_deg: f64,
    /// A block, halfway along.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub obstacle: Option<Obstacle>,
}

impl Stretch {
    /// A level stretch with no bank.
    pub fn flat(length_m: f64, curvature_per_m: f64, width_m: f64) -> Self {
        Self { length_m, curvature_per_m, width_m, gradient_deg: 0.0, bank_deg: 0.0, obstacle: None }
    }

    pub(crate) fn segment(&self) -> Segment {
        let Self { length_m, curvature_per_m, width_m, gradient_deg, bank_deg, .. } = *self;
        let camber_deg = if curvature_per_m == 0.0 { 0.0 } else { bank_deg * curvature_per_m.signum() };
        Segment { length_m, curvature_per_m, width_m, gradient_deg, camber_deg }
    }
}

/// A lap that starts at the origin and heads along the plan's x axis. Whether it closes is for its maker to check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Circuit {
    stretches: Vec<Stretch>,
    wraps: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a list of stretches, or a `ribbon` of them")]
enum Stored {
    Closed(Vec<Stretch>),
    Wrapping { ribbon: Vec<Stretch> },
}

/// The end of a lap less its start.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Closure {
    /// Seen from above.
    pub position_m: DVec2,
    /// Upwards.
    pub height_m: f64,
    /// Less the whole turns.
    pub heading_rad: f64,
}

/// Longer than any road circuit that has been raced.
const LONGEST_LAP_M: f64 = 200_000.0;

impl Circuit {
    /// Refuses numbers that no geometry can be made of. The error says which stretch, counted from one, and why.
    pub fn new(stretches: Vec<Stretch>) -> Result<Self, String> {
        for (number, stretch) in (1..).zip(&stretches) {
            let limits: [(&str, f64, f64, f64); _] = [
                ("length_m", stretch.length_m, 1e-6, LONGEST_LAP_M),
                ("curvature_per_m", stretch.curvature_per_m, -100.0, 100.0),
                ("width_m", stretch.width_m, 0.01, 200.0),
                ("gradient_deg", stretch.gradient_deg, -60.0, 60.0),
                ("bank_deg", stretch.bank_deg, -60.0, 60.0),
            ];
            if let Some((name, value, low, high)) =
                limits.into_iter().find(|(_, value, low, high)| !(*low..=*high).contains(value))
            {
                return Err(format!("stretch {number}: `{name}` is {value}, but must be from {low} to {high}"));
            }
        }
        let circuit = Self { stretches, wraps: false };
        match circuit.length_m() {
            _ if circuit.stretches.is_empty() => Err("a circuit needs at least one stretch".into()),
            length_m if length_m > LONGEST_LAP_M => {
                Err(format!("the lap is {length_m:.0} m long, and may be at most {LONGEST_LAP_M}"))
            }
            _ => Ok(circuit),
        }
    }

    /// Makes it a ribbon, or not. A ribbon need not close: a car is carried from its end to its start.
    pub fn wrapping(self, wraps: bool) -> Self {
        Self { wraps, ..self }
    }

    /// Whether it is a ribbon.
    pub fn wraps(&self) -> bool {
        self.wraps
    }

    /// Its obstacles, in order.
    pub fn blocks(&self) -> Vec<Block> {
        Block::all_on(&self.stretches)
    }

    /// Never empty.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// Of the centre line, seen from above.
    pub fn length_m(&self) -> f64 {
        self.stretches.iter().map(|stretch| stretch.length_m).sum()
    }

    /// Infinite if nothing turns.
    pub fn min_radius_m(&self) -> f64 {
        self.stretches.iter().map(|stretch| stretch.curvature_per_m.abs().recip()).fold(f64::INFINITY, f64::min)
    }

    /// The narrowest place.
    pub fn min_width_m(&self) -> f64 {
        self.stretches.iter().map(|stretch| stretch.width_m).fold(f64::INFINITY, f64::min)
    }

    /// See [`curvature_entropy`](crate::curvature_entropy).
    pub fn curvature_entropy(&self) -> f64 {
        entropy_bits(&self.curvature_profile_m())
    }

    /// The length of road in each bin of curvature, from the tightest right to the tightest left.
    pub fn curvature_profile_m(&self) -> [f64; 16] {
        curvature_profile_m(&self.stretches.iter().map(Stretch::segment).collect::<Vec<Segment>>())
    }

    /// From the lowest end of a stretch to the highest.
    pub fn elevation_m(&self) -> f64 {
        let widen = |(low_m, high_m): (f64, f64), height_m: f64| (low_m.min(height_m), high_m.max(height_m));
        let (low_m, high_m) = self.heights_m().fold((0.0, 0.0), widen);
        high_m - low_m
    }

    /// At the end of each stretch, over the start.
    fn heights_m(&self) -> impl Iterator<Item = f64> {
        let slope = |stretch: &Stretch| stretch.gradient_deg.to_radians().tan();
        let befores = self.stretches.iter().cycle().skip(self.stretches.len() - 1);
        self.stretches.iter().zip(befores).scan(0.0, move |height_m, (own, before)| {
            *height_m += 0.5 * (slope(own) + slope(before)) * own.length_m;
            Some(*height_m)
        })
    }

    /// How far the lap is from closing.
    pub fn closure(&self) -> Closure {
        let height_m = self.heights_m().last().unwrap_or(0.0);
        let end = self
            .stretches
            .iter()
            .fold(Pose::default(), |pose, stretch| pose.advanced(stretch.length_m, stretch.curvature_per_m));
        Closure { position_m: end.position_m, height_m, heading_rad: DVec2::from_angle(end.heading_rad).to_angle() }
    }

    /// The centre line from above, at `steps` even steps after its start. Only a ribbon's ends elsewhere.
    pub fn outline_m(&self, steps: u32) -> Vec<DVec2> {
        let (road, lap_m) = (self.road(), self.length_m());
        let point_m = |step: u32| plan_of(road.frame_from(lap_m * f64::from(step) / f64::from(steps), 0.0).centre_m);
        (0..=steps).map(point_m).collect()
    }

    /// The road that goes round it for ever, with one span for each stretch.
    pub fn road(&self) -> Road {
        Road::round(self)
    }
}

impl TryFrom<Stored> for Circuit {
    type Error = String;

    fn try_from(stored: Stored) -> Result<Self, String> {
        match stored {
            Stored::Closed(stretches) => Self::new(stretches),
            Stored::Wrapping { ribbon } => Ok(Self::new(ribbon)?.wrapping(true)),
        }
    }
}

impl From<Circuit> for Stored {
    fn from(Circuit { stretches, wraps }: Circuit) -> Self {
        if wraps { Self::Wrapping { ribbon: stretches } } else { Self::Closed(stretches) }
    }
}

impl From<Circuit> for Vec<Stretch> {
    fn from(circuit: Circuit) -> Self {
        circuit.stretches
    }
}
