//! The land round the road, streamed in tiles.

mod corridor;
mod ground;
mod level;
mod scatter;
mod site;
mod skin;
mod tile;

use std::collections::BTreeSet;

use glam::{DVec2, DVec3};
use hairpin_track::{Road, Span, plan_of};

use crate::landscape::Fields;
use crate::lap::Lap;
use crate::{Mesh, Placed};
use corridor::Corridor;
use ground::Ground;
use level::Level;
use site::{ROAD_REACH_M, Site};
pub use tile::{Detail, Tile, TileId};

/// The haze's end, some travel between updates, and the ragged border of a tile.
const BUILT_WITHIN_M: f64 = 296.0;
/// A little further, so that a viewer who dithers does not build the same tile over and over.
const DROPPED_BEYOND_M: f64 = 310.0;
/// Road and levels are kept this far behind, for a viewer who turns back.
const FORGOTTEN_BEYOND_M: f64 = 1200.0;

/// What to show and what to remove after an update.
#[derive(Default)]
#[non_exhaustive]
pub struct Changes {
    /// New tiles, and those that new road has altered.
    pub built: Vec<Tile>,
    /// Tiles that are now out of sight.
    pub dropped: Vec<TileId>,
}

/// Terrain and all that stands on it, shaped to a road as that is laid.
pub struct Land {
    detail: Detail,
    fields: Fields,
    corridor: Corridor,
    level: Level,
    shown: BTreeSet<TileId>,
    /// Those of the shown tiles that no road has come near since they were built.
    current: BTreeSet<TileId>,
    /// A ribbon's ends. A viewer is carried from one to the other in an instant, so their land stays built.
    kept_m: Vec<DVec2>,
}

impl Land {
    /// Land with no road yet.
    pub fn new(seed: u64, detail: Detail) -> Self {
        Self {
            detail,
            fields: Fields::new(seed),
            corridor: Corridor::default(),
            level: Level::default(),
            shown: BTreeSet::new(),
            current: BTreeSet::new(),
            kept_m: Vec::new(),
        }
    }

    /// Land round the whole of a circuit's road, which takes no more spans.
    pub fn around_circuit(seed: u64, detail: Detail, road: &Road) -> Self {
        if !road.wraps() {
            return Self { corridor: Corridor::around(&Lap::new(road)), ..Self::new(seed, detail) };
        }
        let kept_m = vec![DVec2::ZERO, plan_of(road.last().frame(road.last().end_m()).centre_m)];
        Self { kept_m, ..Self::around_circuit(seed, detail, &road.with_aprons().0) }
    }

    /// Spans come in order, but the first may be any span of its road.
    pub fn add_span(&mut self, span: &Span) {
        for section in self.corridor.extend(span) {
            self.current.retain(|tile| tile.distance_m(section.plan_m) > ROAD_REACH_M);
        }
    }

    /// Brings the tiles round a viewer up to date. There are none until there is a road to set their height.
    pub fn update(&mut self, viewer_m: DVec3) -> Changes {
        if self.corridor.sections().len() == 0 {
            return Changes::default();
        }
        let viewer_m = plan_of(viewer_m);
        self.corridor.forget_behind(viewer_m, FORGOTTEN_BEYOND_M);
        self.level.forget_beyond(viewer_m, FORGOTTEN_BEYOND_M);
        let places_m = || self.kept_m.iter().copied().chain([viewer_m]);
        let is_far = |tile: &TileId| places_m().all(|place_m| tile.distance_m(place_m) > DROPPED_BEYOND_M);
        let dropped = self.shown.extract_if(.., is_far).collect();
        self.shown.extend(places_m().flat_map(|place_m| TileId::around(place_m, BUILT_WITHIN_M)));
        let wanted: Vec<TileId> = self.shown.difference(&self.current).copied().collect();
        self.current.clone_from(&self.shown);
        Changes { built: wanted.into_iter().map(|id| self.build(id)).collect(), dropped }
    }

    fn build(&mut self, id: TileId) -> Tile {
        let site = Site::new(id, self.detail, &self.fields, self.level.around(id, &self.corridor), &self.corridor);
        let ground = Ground::new(&site);
        let [mut surface, mut props] = [Mesh::default(), Mesh::default()];
        skin::paint(&site, &ground, &mut surface, &mut props);
        scatter::furnish(&site, &ground, &mut props);
        let placed = |mesh| Placed { origin_m: site.origin_m, mesh };
        Tile { id, ground: placed(surface), props: placed(props) }
    }
}

#[cfg(test)]
mod tests {
    use hairpin_track::{Road, Segment, Side};

    use super::*;

    #[test]
    fn what_is_held_stays_bounded_over_hundreds_of_kilometres() {
        let mut road = Road::new(Segment::straight(200.0, 10.0, -8.0));
        let mut land = Land::new(1, Detail::Low);
        land.add_span(road.first());
        while road.last().end_m() < 300_000.0 {
            for turn in [Side::Left, Side::Right].repeat(50) {
                land.add_span(road.push(Segment::curve(turn, 200.0, 60.0, 10.0, -8.0, 0.0)));
                road.drop_first();
            }
            land.update(road.frame(road.last().start_m()).centre_m);
            let held = [land.shown.len(), land.current.len(), land.level.node_count(), land.corridor.sections().len()];
            assert!(held.iter().zip([100, 100, 250, 500]).all(|(&count, most)| count <= most), "{held:?}");
        }
    }
}
