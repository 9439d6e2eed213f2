//! How far to either side a line may go.

use hairpin_track::Block;

use crate::spec;

/// The gap that the widest line leaves between a door and the wall.
const WALL_MARGIN_M: f64 = 0.55;
/// A car is held to a passage while its middle is this near the block's.
const ABREAST_M: f64 = 0.5 * (Block::LENGTH_M + spec::LENGTH_M) + 3.0;
/// A wall only scrapes, but a block stops a car, so it is given this much more room where there is some.
const BLOCK_MARGIN_M: f64 = 1.2;
/// From this far before or after a block, a line may leave its usual bounds to reach the passage.
const APPROACH_M: f64 = 70.0;
/// The share of the width that a line may use near a block, if it usually takes less.
const APPROACH_SHARE: f64 = 0.7;

/// How far from the centre a line may go, if it uses a share of the road's width.
#[inline]
pub(super) fn room_m(width_m: f64, share: f64) -> f64 {
    (share * (0.5 * (width_m - spec::WIDTH_M) - WALL_MARGIN_M)).max(0.02)
}

/// The offset of the middle of a line's bounds, and its room to either side. Each block comes with its distance ahead.
#[inline]
pub fn bounds_m<'a>(width_m: f64, share: f64, blocks: impl Iterator<Item = (f64, &'a Block)>) -> (f64, f64) {
    let usual_m = room_m(width_m, share);
    let widest_m = room_m(width_m, share.max(APPROACH_SHARE));
    let mut right_m = -usual_m;
    let mut left_m = usual_m;
    for (ahead_m, block) in blocks.filter(|(ahead_m, _)| ahead_m.abs() < APPROACH_M) {
        let passage_m = block.passage_m[1] - block.passage_m[0];
        let margin_m = (0.5 * (passage_m - spec::WIDTH_M)).clamp(0.0, BLOCK_MARGIN_M);
        let way_m = block.way_m() + (0.5 * margin_m).copysign(block.way_m() - block.sides_m[0]);
        let room_m = room_m(passage_m - margin_m, share);
        if ahead_m.abs() < ABREAST_M {
            return (way_m, room_m);
        }
        right_m = right_m.min((way_m - room_m).max(-widest_m));
        left_m = left_m.max((way_m + room_m).min(widest_m));
    }
    (0.5 * (right_m + left_m), 0.5 * (left_m - right_m))
}
