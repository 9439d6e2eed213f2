//! Where the corners are, and how a driver misjudges each.

use hairpin_track::{Road, SegmentKind};
use rand::RngExt;
use rand_distr::StandardNormal;

use super::{Style, Technique};
use crate::random::random_stream;
use crate::{Line, Station};

/// On a circuit, a bend of less curvature than this is no corner.
const MIN_CORNER_PER_M: f64 = 1.0 / 400.0;
/// A driver who has had no practice takes corners slower by this share.
const UNPRACTISED_CAUTION: f64 = 0.1;
/// Such a driver's misjudgements are larger by this share.
const UNPRACTISED_ERROR: f64 = 0.3;
/// Half of that caution and error is gone after this distance.
const HALF_PRACTISED_M: f64 = 3000.0;

/// How one corner is misjudged.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Misjudgement {
    /// The factor on the speed at which the corner is taken.
    pub speed_factor: f64,
    /// How late the braking for the corner begins.
    pub late_s: f64,
}

impl Misjudgement {
    /// Draws the errors for corner `key`. Each corner has its own random stream, so they are the same whenever it is
    /// planned.
    /// On a circuit, the keys count the corners on from lap to lap.
    pub fn of(style: &Style, seed: u64, key: u64) -> Self {
        let mut random = random_stream(seed, key);
        let [speed, braking]: [f64; 2] = std::array::from_fn(|_| random.sample(StandardNormal));
        Self {
            speed_factor: (speed * style.speed_error).exp(),
            late_s: braking * style.braking_error_s,
        }
    }

    /// The same corner, met `driven_m` into a run. A driver on keys starts cautious and less exact, and improves
    /// quickly at first and then ever more slowly. The others do not change.
    pub fn with_practice(self, technique: Technique, driven_m: f64) -> Self {
        if technique != Technique::Keys {
            return self;
        }
        let unpractised = HALF_PRACTISED_M / (HALF_PRACTISED_M + driven_m.max(0.0));
        let error_factor = 1.0 + UNPRACTISED_ERROR * unpractised;
        Self {
            speed_factor: self.speed_factor.powf(error_factor) * (1.0 - UNPRACTISED_CAUTION * unpractised),
            late_s: self.late_s * error_factor,
        }
    }
}

/// The distance to the middle of each corner of a lap that is given as lengths and curvatures. A corner may be made of
/// many short arcs.
pub fn corner_middles_m(arcs: impl IntoIterator<Item = (f64, f64)>) -> Vec<f64> {
    let mut middles_m: Vec<f64> = Vec::new();
    let mut end_m = 0.0;
    let mut last_bend: i8 = 0;
    for (length_m, curvature_per_m) in arcs {
        let bend = (curvature_per_m / MIN_CORNER_PER_M).clamp(-1.0, 1.0) as i8;
        if bend != 0 && bend != last_bend {
            middles_m.push(end_m);
        }
        if bend != 0
            && let Some(middle_m) = middles_m.last_mut()
        {
            *middle_m += 0.5 * length_m;
        }
        end_m += length_m;
        last_bend = bend;
    }
    middles_m
}

/// The middle and the key of each corner along a line.
pub(super) fn corners_in_sight(line: &Line, road: &Road) -> Vec<(f64, u64)> {
    if let Some(lap_m) = road.lap_m()
        && let [first, .., last] = line.stations()
    {
        return corners_of_laps(road, lap_m, first, last);
    }
    let curves = road.spans().filter(|span| span.segment().kind() == SegmentKind::Curve);
    curves
        .map(|span| (0.5 * (span.entry_m() + span.end_m()), span.index()))
        .collect()
}

/// The middle and the key of each corner of a circuit near the stations from `first` to `last`.
fn corners_of_laps(road: &Road, lap_m: f64, first: &Station, last: &Station) -> Vec<(f64, u64)> {
    let middles_m = corner_middles_m(
        road.spans()
            .map(|span| (span.segment().length_m, span.segment().curvature_per_m)),
    );
    let laps = (first.distance_m / lap_m) as u64..=(last.distance_m / lap_m) as u64;
    let first_key = laps.start() * middles_m.len() as u64;
    let all = laps.flat_map(|lap| middles_m.iter().map(move |middle_m| lap as f64 * lap_m + middle_m));
    let reach_m = last.distance_m - first.distance_m;
    all.zip(first_key..)
        .filter(|(middle_m, _)| (middle_m - first.distance_m).abs() < 2.0 * reach_m)
        .collect()
}
