//! The ground's triangles: a Delaunay triangulation of a jittered grid and of the road's rims.
//!
//! Rim vertices are close together and the grid keeps clear of them, so each step along a rim is an
//! edge and no triangle crosses onto the road. A Delaunay triangle depends only on the points near it,
//! so tiles that each triangulate a margin round themselves agree on their common border.

use glam::{DVec2, DVec3, dvec2};
use hairpin_track::{plan_of, world_of};
use spade::{DelaunayTriangulation, FloatTriangulation, HasPosition, Point2, Triangulation};

use super::corridor::STEP_M;
use super::site::TileSite;
use super::tile::{TILE_M, cells};
use crate::random::Stream;

/// The spacing of the grid at low, medium and high detail.
const CELL_M: [f64; 3] = [9.5, 6.0, 4.6];
const JITTER_CELLS: f32 = 0.36;
const RIM_CLEARANCE_M: f64 = 0.55 * STEP_M;
/// Vertices are multiples of this, which `f32` holds exactly at any tile's origin.
const QUANTUM_M: f64 = 1.0 / 4096.0;
/// Four points on one circle could be triangulated either way, so rims are shaken a little.
const RIM_JITTER_M: f32 = 0.004;

struct Vertex {
    at_m: DVec3,
    is_roadbed: bool,
    water_share: f64,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        plan_of(self.at_m).to_array().into()
    }
}

pub(super) struct Face {
    /// The corners in world coordinates, anticlockwise seen from above.
    pub corners_m: [DVec3; 3],
    pub centre_m: DVec2,
    /// Whether all the corners are on a rim or under the road.
    pub is_roadbed: bool,
    /// The least and the most that a corner is down a bank. Both are one on open water.
    pub water_shares: [f64; 2],
}

pub(super) struct Ground(DelaunayTriangulation<Vertex>);

impl Ground {
    pub fn new(site: &TileSite) -> Self {
        let cell_m = site.detail.select(CELL_M);
        // The margin is wider than any circle that is empty of vertices.
        let margin_m = 2.5 * cell_m + STEP_M;
        let mut vertices = grid(site, cell_m, margin_m);
        vertices.extend(roadbed(site).filter(|vertex| site.id.distance_m(plan_of(vertex.at_m)) < margin_m));
        for vertex in &mut vertices {
            vertex.at_m = (vertex.at_m / QUANTUM_M).round() * QUANTUM_M;
        }
        Self(DelaunayTriangulation::bulk_load(vertices).expect("a road's coordinates are finite"))
    }

    /// The triangles whose centres are in the tile.
    pub fn faces(&self, site: &TileSite) -> impl Iterator<Item = Face> {
        let faces = self.0.inner_faces().map(|face| {
            let corners_m = face.vertices().map(|vertex| vertex.data().at_m);
            let is_roadbed = face.vertices().iter().all(|vertex| vertex.data().is_roadbed);
            let shares = face.vertices().map(|vertex| vertex.data().water_share);
            Face {
                water_shares: [
                    shares.into_iter().fold(1.0, f64::min),
                    shares.into_iter().fold(0.0, f64::max),
                ],
                corners_m,
                centre_m: plan_of(corners_m.iter().sum::<DVec3>()) / 3.0,
                is_roadbed,
            }
        });
        faces.filter(|face| site.id.contains(face.centre_m))
    }

    /// The lowest and highest of the drawn ground at a point and on a circle round it.
    pub fn heights_m(&self, plan_m: DVec2, radius_m: f64) -> [f64; 2] {
        let interpolation = self.0.barycentric();
        let height_m = |offset: DVec2| {
            interpolation.interpolate(
                |vertex| vertex.data().at_m.y,
                (plan_m + offset * radius_m).to_array().into(),
            )
        };
        let heights_m = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y]
            .into_iter()
            .filter_map(height_m);
        heights_m.fold([f64::INFINITY, f64::NEG_INFINITY], |[low_m, high_m], at_m| {
            [low_m.min(at_m), high_m.max(at_m)]
        })
    }
}

fn grid(site: &TileSite, cell_m: f64, margin_m: f64) -> Vec<Vertex> {
    let corner_m = site.id.corner_m();
    let mut vertices = Vec::new();
    for cell in cells(corner_m - margin_m, corner_m + TILE_M + margin_m, cell_m) {
        let mut random = site.random(Stream::Vertex, cell);
        let jitter = dvec2(
            random.plus_or_minus(JITTER_CELLS).into(),
            random.plus_or_minus(JITTER_CELLS).into(),
        );
        let plan_m = (cell.as_dvec2() + 0.5 + jitter) * cell_m;
        if site.id.distance_m(plan_m) >= margin_m {
            continue;
        }
        let proximity = site.proximity(plan_m);
        if proximity.gap_m > RIM_CLEARANCE_M {
            let terrain = site.terrain(plan_m, &proximity);
            vertices.push(Vertex {
                at_m: world_of(plan_m, terrain.height_m),
                is_roadbed: false,
                water_share: terrain.water_share,
            });
        }
    }
    vertices
}

fn roadbed(site: &TileSite) -> impl Iterator<Item = Vertex> {
    site.sections
        .iter()
        .flat_map(|section| section.vertices_m())
        .map(|at_m| {
            let mut random = site.random(Stream::Vertex, (plan_of(at_m) / QUANTUM_M).as_i64vec2());
            let jitter_m = dvec2(
                random.plus_or_minus(RIM_JITTER_M).into(),
                random.plus_or_minus(RIM_JITTER_M).into(),
            );
            let terrain = site.in_gorge(plan_of(at_m), at_m.y, at_m.y);
            Vertex {
                at_m: at_m.with_y(terrain.height_m) + world_of(jitter_m, 0.0),
                is_roadbed: true,
                water_share: terrain.water_share,
            }
        })
}
