//! A whole lap as a list of stretches, and what can be measured of it.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::entropy::curvature_profile_m;
use crate::{Block, Pose, Road, Segment, Stretch, entropy_bits, plan_of};

/// A lap that starts at the origin and heads along the plan's x axis. Whether it closes is for its maker to check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Circuit {
    stretches: Vec<Stretch>,
    wraps: bool,
}

/// The form of a circuit in a file.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a list of stretches, or a `ribbon` of them")]
enum Stored {
    Closed(Vec<Stretch>),
    Wrapping { ribbon: Vec<Stretch> },
}

/// How far the end of a lap is from its start.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Closure {
    /// The position of the end relative to the start, seen from above.
    pub position_m: DVec2,
    /// The height of the end above the start.
    pub height_m: f64,
    /// The heading at the end relative to that at the start, without whole turns.
    pub heading_rad: f64,
}

/// The longest lap allowed, which is longer than any road circuit that has been raced.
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
            for (name, value, low, high) in limits {
                if !(low..=high).contains(&value) {
                    return Err(format!(
                        "stretch {number}: `{name}` is {value}, but must be from {low} to {high}"
                    ));
                }
            }
        }
        if stretches.is_empty() {
            return Err("a circuit needs at least one stretch".into());
        }
        let circuit = Self {
            stretches,
            wraps: false,
        };
        let length_m = circuit.length_m();
        if length_m > LONGEST_LAP_M {
            return Err(format!(
                "the lap is {length_m:.0} m long, and may be at most {LONGEST_LAP_M}"
            ));
        }
        Ok(circuit)
    }

    /// Sets whether the circuit is a ribbon. A ribbon need not close: a car is carried from its end to its start.
    pub fn wrapping(self, wraps: bool) -> Self {
        Self { wraps, ..self }
    }

    /// Whether the circuit is a ribbon, which carries a car from its end to its start.
    pub fn wraps(&self) -> bool {
        self.wraps
    }

    /// The obstacles of the lap, in the order of driving.
    pub fn blocks(&self) -> Vec<Block> {
        Block::all_on(&self.stretches)
    }

    /// The stretches in the order of driving. There is always at least one.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The length of the centre line, seen from above.
    pub fn length_m(&self) -> f64 {
        self.stretches.iter().map(|stretch| stretch.length_m).sum()
    }

    /// The radius of the tightest corner, or infinity if nothing turns.
    pub fn min_radius_m(&self) -> f64 {
        self.stretches
            .iter()
            .map(|stretch| stretch.curvature_per_m.abs().recip())
            .fold(f64::INFINITY, f64::min)
    }

    /// The width of the road at its narrowest.
    pub fn min_width_m(&self) -> f64 {
        self.stretches
            .iter()
            .map(|stretch| stretch.width_m)
            .fold(f64::INFINITY, f64::min)
    }

    /// The diversity of the lap's curvature in bits, as [`curvature_entropy`](crate::curvature_entropy) defines it.
    pub fn curvature_entropy(&self) -> f64 {
        entropy_bits(&self.curvature_profile_m())
    }

    /// The length of road in each bin of curvature, from the tightest right to the tightest left.
    pub fn curvature_profile_m(&self) -> [f64; 16] {
        curvature_profile_m(&self.stretches.iter().map(Stretch::segment).collect::<Vec<Segment>>())
    }

    /// The difference in height between the lowest and the highest joint of two stretches.
    pub fn elevation_m(&self) -> f64 {
        let mut low_m = 0.0_f64;
        let mut high_m = 0.0_f64;
        for height_m in self.heights_m() {
            low_m = low_m.min(height_m);
            high_m = high_m.max(height_m);
        }
        high_m - low_m
    }

    /// The height above the start line at the end of each stretch.
    fn heights_m(&self) -> impl Iterator<Item = f64> {
        let slope = |stretch: &Stretch| stretch.gradient_deg.to_radians().tan();
        let befores = self.stretches.iter().cycle().skip(self.stretches.len() - 1);
        self.stretches
            .iter()
            .zip(befores)
            .scan(0.0, move |height_m, (own, before)| {
                *height_m += 0.5 * (slope(own) + slope(before)) * own.length_m;
                Some(*height_m)
            })
    }

    /// How far the lap is from closing.
    pub fn closure(&self) -> Closure {
        let height_m = self.heights_m().last().unwrap_or(0.0);
        let end = self.stretches.iter().fold(Pose::default(), |pose, stretch| {
            pose.advanced(stretch.length_m, stretch.curvature_per_m)
        });
        Closure {
            position_m: end.position_m,
            height_m,
            heading_rad: DVec2::from_angle(end.heading_rad).to_angle(),
        }
    }

    /// The centre line seen from above: its start, then `steps` evenly spaced points. The last point is the start
    /// again, except on a ribbon.
    pub fn outline_m(&self, steps: u32) -> Vec<DVec2> {
        let road = self.road();
        let lap_m = self.length_m();
        let point_m = |step: u32| {
            plan_of(
                road.frame_from(lap_m * f64::from(step) / f64::from(steps), 0.0)
                    .centre_m,
            )
        };
        (0..=steps).map(point_m).collect()
    }

    /// The road that goes round the circuit for ever, with one span for each stretch.
    pub fn road(&self) -> Road {
        Road::of_lap(&self.stretches, self.wraps)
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
        if wraps {
            Self::Wrapping { ribbon: stretches }
        } else {
            Self::Closed(stretches)
        }
    }
}

impl From<Circuit> for Vec<Stretch> {
    fn from(circuit: Circuit) -> Self {
        circuit.stretches
    }
}
