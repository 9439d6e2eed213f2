//! Finds places where two parts of a lap are too close to each other.

use std::f64::consts::FRAC_PI_2;
use std::ops::ControlFlow;

use crate::placed::{PlacedStretch, Station};
use crate::sweep::{are_apart, near_pairs};

/// The least height of a bridge, from the lower road's surface to the upper one's.
pub(crate) const BRIDGE_HEIGHT_M: f64 = 5.5;
/// Walls this much too close still pass, so that an exact fit is not left to rounding.
const SLACK_M: f64 = 1e-3;
/// A road that turns less than this in all has a chord of over 2/π of its length, so it cannot come back on itself.
const HARMLESS_WINDING_RAD: f64 = 1.75;

/// A search for places where two parts of a lap are too close.
///
/// Two points clash when they are nearer than their half-widths and the gap, and further apart along the road than
/// the half circle which has that clearance as its diameter; any nearer along it, they are the same piece of road.
pub(crate) struct Overlaps<'lap> {
    pub lap: &'lap [PlacedStretch],
    pub wraps: bool,
    pub gap_m: f64,
    /// Points that differ this much in height do not clash.
    pub headroom_m: f64,
    /// Arcs that cannot be shown to be clear are halved down to this length.
    pub resolution_m: f64,
}

impl Overlaps<'_> {
    /// Visits pairs of points that clash, the earlier of each pair first.
    pub fn visit<Found>(&self, mut visit: impl FnMut(&Station, &Station) -> ControlFlow<Found>) -> ControlFlow<Found> {
        for placed in self.lap {
            self.within(placed, &mut visit)?;
        }
        let reach_m = |placed: &PlacedStretch| placed.bulge_m() + 0.5 * (placed.widest_m() + self.gap_m);
        near_pairs(
            self.lap.iter().map(|placed| (placed.chord_m(), reach_m(placed))),
            |first, second| self.between(&self.lap[first], &self.lap[second], &mut visit),
        )
    }

    /// Visits the clashes of a stretch with itself.
    fn within<Found>(
        &self,
        placed: &PlacedStretch,
        visit: &mut impl FnMut(&Station, &Station) -> ControlFlow<Found>,
    ) -> ControlFlow<Found> {
        if placed.end.winding_rad - placed.start.winding_rad < HARMLESS_WINDING_RAD {
            return ControlFlow::Continue(());
        }
        let [first, second] = placed.halves();
        self.within(&first, visit)?;
        self.within(&second, visit)?;
        self.between(&first, &second, visit)
    }

    /// Visits the clashes between two parts, by halving the longer until both are short or clearly apart.
    fn between<Found>(
        &self,
        first: &PlacedStretch,
        second: &PlacedStretch,
        visit: &mut impl FnMut(&Station, &Station) -> ControlFlow<Found>,
    ) -> ControlFlow<Found> {
        if self.are_clear(first, second) {
            ControlFlow::Continue(())
        } else if first.length_m().max(second.length_m()) <= self.resolution_m {
            let a = first.at(0.5);
            let b = second.at(0.5);
            let point = |station| PlacedStretch {
                start: station,
                end: station,
                curvature_per_m: 0.0,
            };
            if self.are_clear(&point(a), &point(b)) {
                ControlFlow::Continue(())
            } else {
                visit(&a, &b)
            }
        } else if first.length_m() > second.length_m() {
            first
                .halves()
                .iter()
                .try_for_each(|half| self.between(half, second, visit))
        } else {
            second
                .halves()
                .iter()
                .try_for_each(|half| self.between(first, half, visit))
        }
    }

    /// True only if no point of one clashes with a point of the other. The cheapest proofs come first.
    fn are_clear(&self, first: &PlacedStretch, second: &PlacedStretch) -> bool {
        let finish = &PlacedStretch::finish(self.lap, self.wraps);
        let shorter_way_round = |measure: fn(&Station) -> f64| first.span_with(second, finish, measure);
        let least_clearance_m = 0.5 * (first.narrowest_m() + second.narrowest_m()) + self.gap_m;
        if shorter_way_round(|station| station.winding_rad) < HARMLESS_WINDING_RAD
            || shorter_way_round(|station| station.distance_m) < FRAC_PI_2 * least_clearance_m
        {
            return true;
        }
        let (first_low_m, first_high_m) = first.height_bounds_m();
        let (second_low_m, second_high_m) = second.height_bounds_m();
        let clearance_m = 0.5 * (first.widest_m() + second.widest_m()) + self.gap_m - SLACK_M;
        let rise_m = (first_low_m - second_high_m).max(second_low_m - first_high_m);
        rise_m >= self.headroom_m
            || are_apart(
                [first.chord_m(), second.chord_m()],
                clearance_m + first.bulge_m() + second.bulge_m(),
            )
    }
}
