//! The land round the road, streamed in tiles.

mod base_height;
mod colouring;
mod corridor;
mod ground;
mod lots;
mod scatter;
mod site;
mod tile;

use std::collections::BTreeSet;

use glam::{DVec2, DVec3};
use hairpin_track::{Road, Span, plan_of};

use crate::detail::Detail;
use crate::landscape::NoiseFields;
use crate::lap::LapGeometry;
use crate::mesh::{Mesh, Placed};
use crate::places::Places;
use crate::setting::Setting;
use base_height::BaseHeights;
use corridor::Corridor;
use ground::Ground;
use site::{ROAD_REACH_M, TileSite};
pub use tile::{Tile, TileId};

/// Tiles this near to a viewer are built. The distance covers all that shows through the haze, some travel between
/// updates, and the ragged border of a tile.
const BUILT_WITHIN_M: f64 = 296.0;
/// Tiles are dropped a little further away than they are built, so that a viewer who moves to and fro does not build
/// the same tile over and over.
const DROPPED_BEYOND_M: f64 = 310.0;
/// The road and the base heights are kept this far behind, for a viewer who turns back.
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
    fields: NoiseFields,
    places: Places,
    corridor: Corridor,
    base_heights: BaseHeights,
    /// The tiles that have been built and not dropped.
    shown: BTreeSet<TileId>,
    /// Those of the shown tiles that no road has come near since they were built.
    up_to_date: BTreeSet<TileId>,
    /// Places whose land stays built: the two ends of a ribbon, between which a viewer is carried in an instant.
    kept_m: Vec<DVec2>,
}

impl Land {
    /// Land with no road yet.
    pub fn new(seed: u64, detail: Detail) -> Self {
        Self::in_setting(&Setting::plain(seed), detail)
    }

    pub(crate) fn in_setting(setting: &Setting, detail: Detail) -> Self {
        Self {
            detail,
            fields: NoiseFields::new(setting.seed, setting.order),
            places: setting.places.clone(),
            corridor: Corridor::default(),
            base_heights: BaseHeights::default(),
            shown: BTreeSet::new(),
            up_to_date: BTreeSet::new(),
            kept_m: Vec::new(),
        }
    }

    /// Land round the whole of a circuit's road. Do not add spans to it.
    pub fn around_circuit(seed: u64, detail: Detail, road: &Road) -> Self {
        Self::new(seed, detail).shaped_to_circuit(road)
    }

    pub(crate) fn shaped_to_circuit(self, road: &Road) -> Self {
        if !road.wraps() {
            return Self {
                corridor: Corridor::around(&LapGeometry::new(road.clone())),
                ..self
            };
        }
        let kept_m = vec![DVec2::ZERO, plan_of(road.last().frame(road.last().end_m()).centre_m)];
        let (drawn, _) = road.with_aprons();
        Self {
            kept_m,
            ..self.shaped_to_circuit(&drawn)
        }
    }

    /// Shapes the land to one more span of road. Spans must come in order, but the first may be any span of its road.
    pub fn add_span(&mut self, span: &Span) {
        for section in self.corridor.extend(span) {
            self.up_to_date
                .retain(|tile| tile.distance_m(section.plan_m) > ROAD_REACH_M);
        }
    }

    /// Brings the tiles round a viewer up to date. There are none until there is a road to set their height.
    ///
    /// To spread the work over frames, use [`Land::build_next`].
    pub fn update(&mut self, viewer_m: DVec3) -> Changes {
        let viewer_m = plan_of(viewer_m);
        let dropped = self.drop_far_from(viewer_m);
        let built = self
            .tiles_to_build(viewer_m)
            .into_iter()
            .map(|id| self.build(id))
            .collect();
        Changes { built, dropped }
    }

    /// Does one step of [`Land::update`]: drops every tile that is out of sight, and builds at most one, the nearest
    /// that is missing or outdated. It returns `None` once nothing is left to do for this viewer.
    ///
    /// Calling it until then gives the same tiles as one update. Before then, a tile that new road has altered may not
    /// fit a neighbour that is still outdated.
    pub fn build_next(&mut self, viewer_m: DVec3) -> Option<Changes> {
        let viewer_m = plan_of(viewer_m);
        let dropped = self.drop_far_from(viewer_m);
        let by_distance = |a: &TileId, b: &TileId| a.distance_m(viewer_m).total_cmp(&b.distance_m(viewer_m));
        match self.tiles_to_build(viewer_m).into_iter().min_by(by_distance) {
            Some(nearest) => Some(Changes {
                built: vec![self.build(nearest)],
                dropped,
            }),
            None if dropped.is_empty() => None,
            None => Some(Changes {
                built: Vec::new(),
                dropped,
            }),
        }
    }

    /// Forgets all that is far from the viewer, and returns the shown tiles among it.
    fn drop_far_from(&mut self, viewer_m: DVec2) -> Vec<TileId> {
        self.corridor.forget_behind(viewer_m, FORGOTTEN_BEYOND_M);
        self.base_heights.forget_beyond(viewer_m, FORGOTTEN_BEYOND_M);
        let places_m = self.places_in_view_m(viewer_m);
        let is_far = |tile: &TileId| {
            places_m
                .iter()
                .all(|&place_m| tile.distance_m(place_m) > DROPPED_BEYOND_M)
        };
        self.up_to_date.retain(|tile| !is_far(tile));
        self.shown.extract_if(.., is_far).collect()
    }

    /// The tiles that are in view but not shown, and those that are shown but outdated.
    fn tiles_to_build(&self, viewer_m: DVec2) -> Vec<TileId> {
        if self.corridor.sections().len() == 0 {
            return Vec::new();
        }
        let mut wanted = self.shown.clone();
        for place_m in self.places_in_view_m(viewer_m) {
            wanted.extend(TileId::around(place_m, BUILT_WITHIN_M));
        }
        wanted.difference(&self.up_to_date).copied().collect()
    }

    fn places_in_view_m(&self, viewer_m: DVec2) -> Vec<DVec2> {
        self.kept_m.iter().copied().chain([viewer_m]).collect()
    }

    /// Builds a tile, which counts as shown and up to date from then on.
    fn build(&mut self, id: TileId) -> Tile {
        self.shown.insert(id);
        self.up_to_date.insert(id);
        let base_heights = self.base_heights.around(id, &self.corridor);
        let site = TileSite::new(
            id,
            self.detail,
            &self.fields,
            &self.places,
            base_heights,
            &self.corridor,
        );
        let ground = Ground::new(&site);
        let mut surface = Mesh::default();
        let mut props = Mesh::default();
        colouring::paint(&site, &ground, &mut surface, &mut props);
        scatter::add_props(&site, &ground, &mut props);
        let placed = |mesh| Placed {
            origin_m: site.origin_m,
            mesh,
        };
        Tile {
            id,
            ground: placed(surface),
            props: placed(props),
        }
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
            assert!(land.shown.len() <= 100);
            assert!(land.up_to_date.len() <= 100);
            assert!(land.base_heights.node_count() <= 250);
            assert!(land.corridor.sections().len() <= 500);
        }
    }
}
