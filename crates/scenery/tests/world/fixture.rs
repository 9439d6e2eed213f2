//! Roads at the limits of the rules, and ways to probe meshes.

use std::collections::{BTreeMap, HashMap};

use glam::{DVec2, DVec3, I64Vec2, Vec3, i64vec2};
use hairpin_scenery::{Changes, Detail, Land, Placed, Tile, TileId};
use hairpin_track::{Frame, Road, Segment, Side, plan_of};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

pub const DETAILS: [Detail; 3] = [Detail::Low, Detail::Medium, Detail::High];
/// Seeds that each start in a different landscape.
pub const SEEDS: [u64; 4] = [4, 0, 6, 3];

pub type Triangle = [DVec3; 3];
pub type Tiles = BTreeMap<TileId, Tile>;

/// The settings of a property test that draws the same cases on every run.
pub fn seeded(seed: u64, cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Roads of straights and curves in turn. Every curve takes all the room there is, so most are hairpins with their legs
/// side by side.
pub fn extreme_roads() -> impl Strategy<Value = Road> {
    let start = (select(&[4.5, 18.0][..]), select(&[-8.0, 0.0, 8.0][..]))
        .prop_map(|(width_m, gradient_deg)| Segment::straight(40.0, width_m, gradient_deg));
    let lengths_m = 13.0..90.0;
    let widths_m = select(&[4.5, 18.0, 18.0][..]);
    let gradients_deg = select(&[-8.0, 8.0, 8.0][..]);
    let radii_m = select(&[13.0, 13.0, 13.0, 30.0][..]);
    let cambers_deg = select(&[-15.0, 0.0, 15.0][..]);
    let shapes = prop::collection::vec((lengths_m, widths_m, gradients_deg, radii_m, cambers_deg), 7);
    (start, shapes).prop_map(|(start, shapes)| {
        let mut road = Road::new(start);
        for (index, (length_m, width_m, gradient_deg, radius_m, camber_deg)) in shapes.into_iter().enumerate() {
            if index % 2 == 1 {
                road.push(Segment::straight(length_m, width_m, gradient_deg));
            } else {
                let room = road.turn_room();
                let turn = if room.left_deg > room.right_deg {
                    Side::Left
                } else {
                    Side::Right
                };
                road.push(Segment::curve(
                    turn,
                    radius_m,
                    room.towards_deg(turn),
                    width_m,
                    gradient_deg,
                    camber_deg,
                ));
            }
        }
        road
    })
}

/// One of [`extreme_roads`], for a test that needs only an example.
pub fn extreme_road(seed: u64) -> Road {
    extreme_roads()
        .new_tree(&mut TestRunner::new(seeded(seed, 1)))
        .unwrap()
        .current()
}

pub fn land_beside(road: &Road, seed: u64, detail: Detail) -> Land {
    let mut land = Land::new(seed, detail);
    for span in road.spans() {
        land.add_span(span);
    }
    land
}

/// Applies changes to the tiles that are shown, as the window does.
pub fn show(changes: Changes, tiles: &mut Tiles) {
    for id in changes.dropped {
        assert!(tiles.remove(&id).is_some(), "{id:?} was never shown");
    }
    tiles.extend(changes.built.into_iter().map(|tile| (tile.id, tile)));
}

pub fn frames(road: &Road, step_m: f64) -> impl Iterator<Item = Frame> {
    road.spans().flat_map(move |span| span.frames(1.0, step_m))
}

pub fn triangles_m(placed: &Placed) -> impl Iterator<Item = Triangle> {
    let (corners_m, _) = placed.mesh.positions_m.as_chunks::<3>();
    corners_m
        .iter()
        .map(|at_m| at_m.map(|position_m| placed.origin_m + Vec3::from(position_m).as_dvec3()))
}

/// Finds the triangles over or under a point.
pub struct PlumbLine(HashMap<I64Vec2, Vec<Triangle>>);

impl PlumbLine {
    pub fn new<'a>(meshes: impl IntoIterator<Item = &'a Placed>) -> Self {
        let mut cells: HashMap<_, Vec<_>> = HashMap::new();
        for triangle_m in meshes.into_iter().flat_map(triangles_m) {
            let [a, b, c] = triangle_m.map(|corner_m| Self::cell(plan_of(corner_m)));
            let low = a.min(b).min(c);
            let high = a.max(b).max(c);
            for cell in (low.x..=high.x).flat_map(|x| (low.y..=high.y).map(move |y| i64vec2(x, y))) {
                cells.entry(cell).or_default().push(triangle_m);
            }
        }
        Self(cells)
    }

    fn cell(plan_m: DVec2) -> I64Vec2 {
        (plan_m / 8.0).floor().as_i64vec2()
    }

    /// How far above the point each upward face is.
    pub fn rises_m(&self, point_m: DVec3) -> impl Iterator<Item = f64> {
        self.0
            .get(&Self::cell(plan_of(point_m)))
            .into_iter()
            .flatten()
            .filter_map(move |triangle_m| {
                let [a, b, c] = triangle_m.map(|corner_m| corner_m - point_m);
                let weights = DVec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| plan_of(p).perp_dot(plan_of(q))));
                let covers = weights.min_element() >= 0.0 && weights.element_sum() > 0.0;
                covers.then(|| weights.dot(DVec3::new(a.y, b.y, c.y)) / weights.element_sum())
            })
    }

    pub fn rise_m(&self, point_m: DVec3) -> f64 {
        self.rises_m(point_m)
            .reduce(f64::max)
            .unwrap_or_else(|| panic!("no ground at {point_m}"))
    }
}
