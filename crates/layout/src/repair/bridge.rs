//! Builds bridges where a lap crosses itself.

use hairpin_track::Circuit;

use super::clash::clashes;
use crate::close::close;
use crate::crossing::crossing_distances_m;
use crate::cyclic::ahead_m;
use crate::overlap::BRIDGE_HEIGHT_M;
use crate::placed::Station;
use crate::split::split_and_edit;

/// The curvatures of ramps, tried in turn. The first is gentle at any speed; the others are for loops too short for it,
/// which are slow as well.
const VERTICAL_CURVATURES_PER_M: [f64; 3] = [0.00145, 0.004, 0.012];
const BUILT_HEIGHT_M: f64 = BRIDGE_HEIGHT_M + 0.5;
/// A deck reaches at most this far each way from its crossing.
const DECK_REACH_M: f64 = 80.0;
const DECK_OVERHANG_M: f64 = 2.0;
/// The road before the start line that the grid and a ramp need.
const GRID_AND_RAMP_M: f64 = 250.0;
const MAX_CROSSINGS: usize = 24;
/// The most combinations of which road goes over which that are tried.
const MAX_CHOICES: u32 = 1024;
/// The number of points in a quick check of a crossing. A glancing one has thousands, and this many rule out most
/// choices.
const SPOT_CHECKS: usize = 16;

/// Two passes over one place.
struct Crossing {
    distances_m: [f64; 2],
    /// Points of the first and second pass that lie over each other.
    overlap: Vec<[Station; 2]>,
}

/// What it takes to put one pass of a crossing over the other.
#[derive(Clone, Copy)]
struct Deck {
    over_m: f64,
    under_m: f64,
    lift_m: f64,
    span_m: [f64; 2],
}

/// Level decks, all raised alike, with a ramp of two parabolas at each end.
struct Decks {
    lap_m: f64,
    lift_m: f64,
    ramp_m: f64,
    /// The distances at which each deck begins and ends, in order. They may run past the finish line.
    spans_m: Vec<[f64; 2]>,
}

/// What the decks add to the road at one place.
#[derive(Default)]
struct Rise {
    height_m: f64,
    slope: f64,
}

/// Raises one road over the other wherever they cross with too little headroom.
pub(super) fn bridged(circuit: Circuit, notes: &mut Vec<String>) -> Result<Circuit, String> {
    let crossings = crossings(&circuit)?;
    let lap_m = circuit.length_m();
    let low: Vec<&Crossing> = crossings
        .iter()
        .filter(|crossing| !crossing.is_clear(usize::MAX, |_| 0.0))
        .collect();
    if low.is_empty() {
        return Ok(circuit);
    }
    let ways: Vec<[Deck; 2]> = low.iter().map(|crossing| crossing.decks(lap_m)).collect();
    // What the best attempt left too low: the others are not at fault.
    let mut blocked = low.clone();
    for curvature_per_m in VERTICAL_CURVATURES_PER_M {
        // Each bit of `swaps` says whether one crossing is built the other way up.
        for swaps in 0..MAX_CHOICES.min(1 << low.len()) {
            let chosen: Vec<Deck> = ways
                .iter()
                .enumerate()
                .map(|(bit, ways)| ways[(swaps as usize >> bit) & 1])
                .collect();
            let decks = Decks::new(&chosen, curvature_per_m, lap_m);
            let found_low = |checks: usize| -> Vec<&Crossing> {
                let is_low = |crossing: &&Crossing| !crossing.is_clear(checks, |at_m| decks.rise(at_m).height_m);
                crossings.iter().filter(is_low).take(blocked.len()).collect()
            };
            if !decks.fit_in_lap() || found_low(SPOT_CHECKS).len() == blocked.len() {
                continue;
            }
            let still_low = found_low(usize::MAX);
            if still_low.is_empty() {
                let ramps = if curvature_per_m > VERTICAL_CURVATURES_PER_M[0] {
                    ", with short, sharp ramps"
                } else {
                    ""
                };
                notes.extend(chosen.iter().map(|Deck { over_m, under_m, .. }| {
                    format!("Built a bridge at {over_m:.0} m into the lap, over the road at {under_m:.0} m{ramps}.")
                }));
                return decks.built_on(&circuit);
            }
            if still_low.len() < blocked.len() {
                blocked = still_low;
            }
        }
    }
    let [first_m, second_m] = blocked[0].distances_m;
    Err(format!(
        "the road crosses itself at {first_m:.0} m and {second_m:.0} m into the lap, with no room for a bridge"
    ))
}

fn crossings(circuit: &Circuit) -> Result<Vec<Crossing>, String> {
    let lap_m = circuit.length_m();
    let found_m = crossing_distances_m(circuit);
    if found_m.len() > MAX_CROSSINGS {
        return Err(format!(
            "the road crosses itself {} times; give one lap, with its points in order",
            found_m.len()
        ));
    }
    let clashes = clashes(circuit, f64::INFINITY)?;
    let crossing = |distances_m: [f64; 2]| {
        let reach_m = DECK_REACH_M.min(ahead_m(distances_m[0], distances_m[1], lap_m).abs() / 4.0);
        let belongs = |pair: &[Station; 2]| {
            (0..2).all(|pass| ahead_m(distances_m[pass], pair[pass].distance_m, lap_m).abs() < reach_m)
        };
        Crossing {
            distances_m,
            overlap: clashes
                .iter()
                .flat_map(|&[a, b]| [[a, b], [b, a]])
                .filter(belongs)
                .collect(),
        }
    };
    Ok(found_m.into_iter().map(crossing).collect())
}

impl Crossing {
    /// The least height of one pass over the other.
    fn headroom_m(&self, upper: usize) -> f64 {
        self.overlap
            .iter()
            .map(|pair| pair[upper].height_m - pair[1 - upper].height_m)
            .fold(f64::INFINITY, f64::min)
    }

    /// Whether one pass is high enough over the other at up to `checks` points, once each is raised by `rise_m` of its
    /// distance.
    fn is_clear(&self, checks: usize, rise_m: impl Fn(f64) -> f64) -> bool {
        let height_m = |at: &Station| at.height_m + rise_m(at.distance_m);
        let pairs = || self.overlap.iter().step_by(self.overlap.len().div_ceil(checks).max(1));
        (0..2).any(|upper| pairs().all(|pair| height_m(&pair[upper]) - height_m(&pair[1 - upper]) >= BRIDGE_HEIGHT_M))
    }

    /// The two ways to bridge this crossing, with the preferred one first.
    fn decks(&self, lap_m: f64) -> [Deck; 2] {
        let preferred = self.upper(lap_m);
        [preferred, 1 - preferred].map(|upper| {
            let [over_m, under_m] = [upper, 1 - upper].map(|pass| self.distances_m[pass]);
            let aheads_m = self
                .overlap
                .iter()
                .map(|pair| ahead_m(over_m, pair[upper].distance_m, lap_m));
            let behind_m = aheads_m.clone().fold(0.0, f64::min);
            let beyond_m = aheads_m.fold(0.0, f64::max);
            let span_m = [over_m + behind_m - DECK_OVERHANG_M, over_m + beyond_m + DECK_OVERHANG_M];
            Deck {
                over_m,
                under_m,
                lift_m: BUILT_HEIGHT_M - self.headroom_m(upper),
                span_m,
            }
        })
    }

    /// The pass that should go on top: the one that is higher already, or else the later one, unless that would put the
    /// grid on a ramp.
    fn upper(&self, lap_m: f64) -> usize {
        let preference_m = if lap_m - self.distances_m[1] < GRID_AND_RAMP_M {
            -0.01
        } else {
            0.01
        };
        if self.headroom_m(1) + preference_m > self.headroom_m(0) {
            1
        } else {
            0
        }
    }
}

impl Decks {
    fn new(decks: &[Deck], curvature_per_m: f64, lap_m: f64) -> Self {
        let lift_m = decks.iter().map(|deck| deck.lift_m).fold(0.0, f64::max);
        let ramp_m = 2.0 * (lift_m / curvature_per_m).sqrt();
        let mut spans_m: Vec<[f64; 2]> = decks.iter().map(|deck| deck.span_m).collect();
        spans_m.sort_by(|a, b| a[0].total_cmp(&b[0]));
        // Decks with no room for two ramps between them become one.
        spans_m.dedup_by(|next, kept| {
            let joins = next[0] - kept[1] < 2.0 * ramp_m;
            if joins {
                kept[1] = kept[1].max(next[1]);
            }
            joins
        });
        if let [first, .., last] = &mut spans_m[..]
            && first[0] + lap_m - last[1] < 2.0 * ramp_m
        {
            last[1] = last[1].max(first[1] + lap_m);
            spans_m.remove(0);
        }
        Self {
            lap_m,
            lift_m,
            ramp_m,
            spans_m,
        }
    }

    fn fit_in_lap(&self) -> bool {
        self.spans_m
            .iter()
            .all(|[from_m, to_m]| to_m - from_m + 2.0 * self.ramp_m <= self.lap_m)
    }

    /// The height and the slope that the decks and their ramps add at a distance.
    fn rise(&self, distance_m: f64) -> Rise {
        let mut rise = Rise::default();
        for [from_m, to_m] in &self.spans_m {
            let from_middle_m = ahead_m(0.5 * (from_m + to_m), distance_m, self.lap_m);
            // Zero on the deck, and one at the foot of a ramp.
            let down = ((from_middle_m.abs() - 0.5 * (to_m - from_m)) / self.ramp_m).clamp(0.0, 1.0);
            let from_end = down.min(1.0 - down);
            let share = if down < 0.5 {
                1.0 - 2.0 * from_end.powi(2)
            } else {
                2.0 * from_end.powi(2)
            };
            rise.height_m += self.lift_m * share;
            rise.slope -= from_middle_m.signum() * 4.0 * from_end * self.lift_m / self.ramp_m;
        }
        rise
    }

    fn built_on(&self, circuit: &Circuit) -> Result<Circuit, String> {
        // A ramp's curvature changes at its top, its middle and its foot.
        let mut cuts_m = Vec::new();
        for &[from_m, to_m] in &self.spans_m {
            for down in [0.0, 0.5, 1.0] {
                cuts_m.push((from_m - down * self.ramp_m).rem_euclid(self.lap_m));
                cuts_m.push((to_m + down * self.ramp_m).rem_euclid(self.lap_m));
            }
        }
        let raised = split_and_edit(circuit, cuts_m, |stretch, end_m| {
            let slope = stretch.gradient_deg.to_radians().tan() + self.rise(end_m).slope;
            stretch.gradient_deg = slope.atan().to_degrees();
        })?;
        if raised.wraps() { Ok(raised) } else { close(&raised) }
    }
}
