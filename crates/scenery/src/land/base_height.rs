//! The base height of the land, on which the hills stand. It follows the road up or down for ever.
//!
//! It is a lattice on the tiles' corners. A node is frozen when first needed, so that new road moves
//! only the ground beside it.

use std::array::from_fn;
use std::collections::HashMap;

use glam::{DVec2, FloatExt, I64Vec2, i64vec2};

use super::corridor::Corridor;
use super::tile::{TILE_M, TileId};

/// Road nearer than this to a node counts about equally towards its height.
const SMOOTHING_M: f64 = 70.0;
/// The climb over this many of the newest sections is expected to go on.
const TREND_SECTIONS: usize = 70;
/// A winding road covers about this much distance for each metre along X.
const WINDING: f64 = 1.25;

#[derive(Default)]
pub(super) struct BaseHeights {
    heights_m: HashMap<I64Vec2, f64>,
}

impl BaseHeights {
    pub fn around(&mut self, tile: TileId, corridor: &Corridor) -> LocalBaseHeights {
        let first = tile.cell() - 1;
        let mut height_m = |node: I64Vec2| {
            *self
                .heights_m
                .entry(node)
                .or_insert_with(|| forecast_m(node.as_dvec2() * TILE_M, corridor))
        };
        LocalBaseHeights {
            first,
            heights_m: from_fn(|x| from_fn(|y| height_m(first + i64vec2(x as i64, y as i64)))),
        }
    }

    pub fn forget_beyond(&mut self, viewer_m: DVec2, kept_m: f64) {
        self.heights_m
            .retain(|node, _| viewer_m.distance(node.as_dvec2() * TILE_M) < kept_m);
    }

    #[cfg(test)]
    pub fn node_count(&self) -> usize {
        self.heights_m.len()
    }
}

/// The base height at a place: the mean height of the known road, weighted by nearness and carried along its trend.
fn forecast_m(plan_m: DVec2, corridor: &Corridor) -> f64 {
    let trend = recent_slope(corridor);
    let mut sum_m = 0.0;
    let mut total_weight = 0.0;
    for section in corridor.sections() {
        let weight = (section.plan_m.distance_squared(plan_m) + SMOOTHING_M * SMOOTHING_M).powi(-3);
        sum_m += weight * (section.height_m() + trend * (plan_m.x - section.plan_m.x));
        total_weight += weight;
    }
    sum_m / total_weight
}

/// The rise for each metre along X at which the road is expected to go on. It is zero for a circuit.
fn recent_slope(corridor: &Corridor) -> f64 {
    if corridor.is_closed() {
        return 0.0;
    }
    let mut newest = corridor.sections().rev().take(TREND_SECTIONS);
    let Some(end) = newest.next() else { return 0.0 };
    let Some(earlier) = newest.next_back() else { return 0.0 };
    WINDING * (end.height_m() - earlier.height_m()) / (end.distance_m() - earlier.distance_m())
}

/// The base height over one tile and its eight neighbours.
pub(super) struct LocalBaseHeights {
    first: I64Vec2,
    heights_m: [[f64; 4]; 4],
}

impl LocalBaseHeights {
    pub fn height_m(&self, plan_m: DVec2) -> f64 {
        let nodes = plan_m / TILE_M;
        let cell = nodes.floor().as_i64vec2() - self.first;
        let share = nodes - nodes.floor();
        let [x, y] = cell.to_array().map(|index| index as usize);
        let [west_m, east_m] = [x, x + 1].map(|x| self.heights_m[x][y].lerp(self.heights_m[x][y + 1], share.y));
        west_m.lerp(east_m, share.x)
    }
}
