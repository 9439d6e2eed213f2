//! What stands on the road's own structure: reflecting posts, a venue's grid and hoardings, bridges and tunnels.
//!
//! All of it is laid on a grid of distance, so it carries over the joints between spans.

mod bridge;
mod tunnel;
mod venue;

use glam::{Affine3A, DVec3, Vec3, vec2, vec3};
use hairpin_track::{Frame, Road, Side, WALL_HEIGHT_M};

use crate::builder::MeshBuilder;
use crate::lap::LapGeometry;
use crate::mesh::{Paint, Placed};
use crate::places::Places;
use crate::signs::style::PAPER_SRGB;
pub(crate) use tunnel::{MOUND_REACH_M, light_by_lamps};
pub(crate) use venue::add_grid;

const PANEL_M: f64 = 6.0;
/// The colours of the reflectors on the left and on the right, which tell the two sides apart in the dark.
const REFLECTORS_SRGB: [u32; 2] = [0xffb43c, 0xe4f0ff];
/// On a bend tighter than this, there is a post on every panel, and elsewhere on every other.
const CLOSE_POSTS_RADIUS_M: f64 = 200.0;

/// One step of the grid.
struct Panel {
    number: i64,
    near: Frame,
    far: Frame,
    origin_m: DVec3,
}

impl Panel {
    /// A point beyond an edge of the road and above its plane, in the mesh's coordinates.
    fn beside(&self, frame: &Frame, side: Side, [outward_m, height_m]: [f64; 2]) -> Vec3 {
        (frame.beside(side, outward_m, height_m) - self.origin_m).as_vec3()
    }

    /// A builder's frame at a point, that faces the oncoming driver along Z, with X to the driver's right.
    fn facing_driver(&self, at_m: Vec3) -> Affine3A {
        let left = self.near.left.as_vec3a();
        let up = self.near.up.as_vec3a();
        Affine3A::from_cols(-left, up, up.cross(left), at_m.into())
    }
}

/// Adds the furniture of the road between two distances. Each panel belongs to the part in which it ends, since the
/// road beyond that may not have been laid yet.
pub(crate) fn add(
    placed: &mut Placed,
    road: &Road,
    [from_m, to_m]: [f64; 2],
    places: &Places,
    lap: Option<&LapGeometry>,
) {
    if matches!(places, Places::None) {
        return;
    }
    let frame_at = |joint: i64| {
        let frame = road.frame(joint as f64 * PANEL_M);
        lap.map_or(frame, |lap| lap.narrowed(frame))
    };
    let mut builder = MeshBuilder::new(&mut placed.mesh, Affine3A::IDENTITY);
    for number in (from_m / PANEL_M).floor() as i64..(to_m / PANEL_M).floor() as i64 {
        let panel = Panel {
            number,
            near: frame_at(number),
            far: frame_at(number + 1),
            origin_m: placed.origin_m,
        };
        let [starts_inside, ends_inside] = [&panel.near, &panel.far].map(|frame| places.is_tunnel(frame));
        if starts_inside || ends_inside {
            tunnel::add_panel(&mut builder, &panel, [!starts_inside, !ends_inside]);
            continue;
        }
        add_posts(&mut builder, &panel);
        if places.is_bridge(&panel.near) && places.is_bridge(&panel.far) {
            bridge::add_panel(&mut builder, &panel, places);
        } else if let Some(lap) = lap.filter(|_| places.is_venue()) {
            venue::add_hoardings(&mut builder, &panel, lap);
        }
    }
}

fn add_posts(builder: &mut MeshBuilder, panel: &Panel) {
    let is_bend = panel.near.curvature_per_m.abs() * CLOSE_POSTS_RADIUS_M > 1.0;
    if !is_bend && panel.number % 2 != 0 {
        return;
    }
    for (side, reflector_srgb) in Side::BOTH.into_iter().zip(REFLECTORS_SRGB) {
        let foot_m = panel.beside(&panel.near, side, [0.17, WALL_HEIGHT_M - 0.05]);
        let mut post = builder.part(panel.facing_driver(foot_m));
        post.rod(Vec3::ZERO, vec3(0.0, 0.5, 0.0), [0.07; 2], Paint::matte(PAPER_SRGB));
        post.panel(vec2(-0.085, 0.2), vec2(0.085, 0.5), 0.08, Paint::lamp(reflector_srgb));
    }
}
