//! How a segment was driven: what the rules learn from.

use hairpin_track::{Segment, Side};
use serde::{Deserialize, Serialize};

/// One meeting with a wall, however long the scrape.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WallHit {
    /// The side of the wall that was hit.
    pub side: Side,
    /// The car's speed as it touched.
    pub speed_mps: f64,
}

impl WallHit {
    /// A hit on one wall.
    pub fn new(side: Side, speed_mps: f64) -> Self {
        Self { side, speed_mps }
    }
}

/// How one segment was driven.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The segment's number on its road, from zero.
    pub index: u64,
    /// The segment as it was built.
    pub segment: Segment,
    /// The car's speed as it entered.
    pub entry_speed_mps: f64,
    /// The time spent on the segment.
    pub time_s: f64,
    /// The distance driven on the segment.
    pub distance_m: f64,
    /// The wall hits, earliest first.
    pub hits: Vec<WallHit>,
    /// Times the car was put back on the road.
    pub resets: u32,
    /// The closest the car came to a wall.
    pub min_clearance_m: f64,
    /// Whether another car pushed this one here, or just before. The rules learn nothing from such a segment.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub was_bumped: bool,
}

impl Outcome {
    /// The outcome as the car enters a segment, before anything has happened.
    pub fn new(index: u64, segment: Segment, entry_speed_mps: f64) -> Self {
        Self {
            index,
            segment,
            entry_speed_mps,
            time_s: 0.0,
            distance_m: 0.0,
            hits: Vec::new(),
            resets: 0,
            min_clearance_m: 0.5 * segment.width_m,
            was_bumped: false,
        }
    }

    /// Whether there was no hit and no reset.
    pub fn is_clean(&self) -> bool {
        self.hits.is_empty() && self.resets == 0
    }

    /// The number of hits on the inside of a curve; zero on a straight.
    pub fn inside_hits(&self) -> usize {
        self.hits.iter().filter(|hit| self.is_inside(hit)).count()
    }

    /// The number of hits on the outside of a curve; zero on a straight.
    pub fn outside_hits(&self) -> usize {
        self.hits.iter().filter(|hit| self.is_outside(hit)).count()
    }

    /// The mean speed; `None` if no time has passed or the car has not moved.
    pub(crate) fn mean_speed_mps(&self) -> Option<f64> {
        let speed_mps = self.distance_m / self.time_s;
        speed_mps.is_normal().then_some(speed_mps.abs())
    }

    pub(crate) fn is_inside(&self, hit: &WallHit) -> bool {
        self.segment.turn() == Some(hit.side)
    }

    pub(crate) fn is_outside(&self, hit: &WallHit) -> bool {
        self.segment.turn().is_some_and(|turn| turn != hit.side)
    }
}
