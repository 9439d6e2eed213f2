//! The asphalt and its markings. Every section has the same strips, so there are no T-junctions.

use hairpin_track::Side;

use super::section::{CrossSection, Slice, anticlockwise_on};
use crate::mesh::{Mesh, Paint};

const CENTRE_LINE_M: f32 = 0.16;
const EDGE_LINE_M: f32 = 0.14;
const MAX_KERB_WIDTH_M: f32 = 0.65;
/// A kerb takes at most this share of half the road's width, so a narrow road has narrow kerbs.
const KERB_SHARE_OF_HALF_WIDTH: f32 = 0.16;
/// One bay in this many has a dash.
const BAYS_PER_DASH: i64 = 3;

pub(super) struct Surface {
    asphalt: Paint,
    worn_asphalt: Paint,
    gutter: Paint,
    line: Paint,
    kerb_stripes: [Paint; 2],
}

impl Surface {
    pub fn new() -> Self {
        Self {
            asphalt: Paint::asphalt(0x737b8a),
            worn_asphalt: Paint::asphalt(0x6f7786),
            gutter: Paint::asphalt(0x666d7b),
            line: Paint::matte(0xf1eee4),
            kerb_stripes: [Paint::matte(0xd8453a), Paint::matte(0xf1eee4)],
        }
    }

    /// Lays everything from beside the centre line to one edge.
    pub fn lay_half(&self, mesh: &mut Mesh, slice: &Slice, side: Side) {
        let border = if slice.turn.is_some() {
            self.kerb_stripes[slice.stripe as usize % 2]
        } else {
            self.gutter
        };
        let paints = [self.asphalt, self.worn_asphalt, self.asphalt, self.line, border];
        let [near_m, far_m] =
            [slice.near, slice.far].map(|section| offsets_m(section).map(|offset_m| section.across(side, offset_m)));
        // Shading follows the true surface, or a twisting link would look like a saw.
        let normals = anticlockwise_on(side, [slice.near.up, slice.far.up, slice.far.up, slice.near.up]);
        for (strip, paint) in paints.into_iter().enumerate() {
            let corners_m = [near_m[strip], far_m[strip], far_m[strip + 1], near_m[strip + 1]];
            mesh.smooth_quad(anticlockwise_on(side, corners_m), normals, paint);
        }
    }

    /// Lays the strip down the middle, which on a public road has dashes.
    pub fn lay_centre_line(&self, mesh: &mut Mesh, slice: &Slice, has_dashes: bool) {
        let edge = |side| move |section: &CrossSection| section.across(side, 0.5 * CENTRE_LINE_M);
        let paint = if has_dashes && slice.bay % BAYS_PER_DASH == 0 {
            self.line
        } else {
            self.asphalt
        };
        let normals = [slice.near.up, slice.far.up, slice.far.up, slice.near.up];
        mesh.smooth_quad(
            slice.strip(Side::Left, edge(Side::Right), edge(Side::Left)),
            normals,
            paint,
        );
    }

    /// Lays asphalt under a joint. Spans have different origins, so rounding can open a pinhole between them.
    pub fn underlay_joint(&self, mesh: &mut Mesh, joint: &CrossSection) {
        let [left_m, right_m] = Side::BOTH.map(|side| joint.beside(side, [0.0, -0.015]));
        let reach_m = 0.4 * joint.forward;
        mesh.facet(
            [right_m - reach_m, right_m + reach_m, left_m + reach_m, left_m - reach_m],
            self.asphalt,
        );
    }
}

/// The strips' borders, from the centre outward. A lane is three strips so that it can follow a twist.
fn offsets_m(section: &CrossSection) -> [f32; 6] {
    let kerb_m = section.half_width_m - MAX_KERB_WIDTH_M.min(KERB_SHARE_OF_HALF_WIDTH * section.half_width_m);
    let inner_m = 0.5 * CENTRE_LINE_M;
    let outer_m = kerb_m - EDGE_LINE_M;
    let third_m = (outer_m - inner_m) / 3.0;
    [
        inner_m,
        inner_m + third_m,
        outer_m - third_m,
        outer_m,
        kerb_m,
        section.half_width_m,
    ]
}
