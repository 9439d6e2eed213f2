//! Least squared curvature between two walls, by a primal-dual interior-point method.
//!
//! For small offsets n, the line's curvature is the road's plus n''. That makes a quadratic
//! programme with box limits and a five-diagonal matrix, so a Newton step costs O(stations).
//! `N` lines are solved side by side, in vector registers, and none affects another.

use std::array::from_fn;

const FIRST_BARRIER: f64 = 0.01;

/// One station of `N` lines.
#[derive(Clone, Copy, Debug)]
pub struct Strip<const N: usize> {
    /// The road's curvature, times the square of the stations' spacing.
    pub bend_m: [f64; N],
    /// The weight of the station's bend: one, or zero at a line's first and last stations and past its end.
    pub weight: [f64; N],
    /// The room to either side, which must be more than zero.
    pub room_m: [f64; N],
    /// The line's offset, which [`straighten`] sets.
    pub offset_m: [f64; N],
}

/// A row of the Newton system, after elimination.
#[derive(Clone, Copy)]
struct Row<const N: usize> {
    /// The two bands right of the diagonal, over the pivot.
    bands: [[f64; N]; 2],
    step_m: [f64; N],
    /// The force of the right and the left wall, and one over the gap to each.
    forces: [[f64; N]; 2],
    nearness_per_m: [[f64; N]; 2],
}

/// Sets the offsets of all but the first two stations, which hold the line's place and direction.
/// The walls' barrier shrinks by `ratio` in each iteration.
#[inline(always)]
pub fn straighten<const N: usize>(strips: &mut [Strip<N>], iterations: u8, ratio: f64) {
    for strip in strips.iter_mut().skip(2) {
        strip.offset_m = [0.0; N];
    }
    let blank = Row {
        bands: [[0.0; N]; 2],
        step_m: [0.0; N],
        forces: [[0.01; N]; 2],
        nearness_per_m: [[0.0; N]; 2],
    };
    let mut rows: Vec<Row<N>> = vec![blank; strips.len().saturating_sub(2)];
    for barrier in std::iter::successors(Some(FIRST_BARRIER), |barrier| Some(barrier * ratio)).take(iterations.into()) {
        eliminate(strips, &mut rows, barrier);
        let share = substitute(&mut rows);
        for (strip, row) in strips.iter_mut().skip(2).zip(&mut rows) {
            // Keeps the compiler from vectorising across stations instead, with gathers.
            std::hint::black_box(());
            for (side, sign) in [1.0, -1.0].into_iter().enumerate() {
                let force = row.forces[side];
                let nearness = row.nearness_per_m[side];
                row.forces[side] = from_fn(|i| {
                    larger(
                        (barrier - force[i] * sign * row.step_m[i]) * nearness[i],
                        0.1 * force[i],
                    )
                });
            }
            strip.offset_m = from_fn(|i| strip.offset_m[i] + share[i] * row.step_m[i]);
        }
    }
}

/// The larger of two numbers. Unlike `f64::max`, it is one instruction.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The weight of a station's bend, and the weighted bend itself.
#[inline(always)]
fn bend<const N: usize>(strips: &[Strip<N>], middle: usize) -> [[f64; N]; 2] {
    let Some([before, here, after]) = strips.get(middle - 1..middle + 2) else {
        return [[0.0; N]; 2];
    };
    let bend_m = |i: usize| here.bend_m[i] + before.offset_m[i] - 2.0 * here.offset_m[i] + after.offset_m[i];
    [here.weight, from_fn(|i| here.weight[i] * bend_m(i))]
}

/// Builds each row of the symmetric system and eliminates below the diagonal, in one pass.
#[inline(always)]
fn eliminate<const N: usize>(strips: &[Strip<N>], rows: &mut [Row<N>], barrier: f64) {
    let [mut weight_0, mut bend_0] = bend(strips, 1);
    let [mut weight_1, mut bend_1] = bend(strips, 2);
    // What earlier rows take from this row's diagonal, first band and value, and from the next row's.
    let mut diagonal = [0.0; N];
    let mut band = [0.0; N];
    let mut value = [0.0; N];
    let mut next_diagonal = [0.0; N];
    let mut next_value = [0.0; N];
    for ((index, strip), row) in strips.iter().enumerate().skip(2).zip(rows) {
        let [weight_2, bend_2] = bend(strips, index + 1);
        let room_m = strip.room_m;
        let offset_m = strip.offset_m;
        let forces = row.forces;
        let both: [f64; N] = from_fn(|i| 1.0 / ((room_m[i] + offset_m[i]) * (room_m[i] - offset_m[i])));
        let right: [f64; N] = from_fn(|i| both[i] * (room_m[i] - offset_m[i]));
        let left: [f64; N] = from_fn(|i| both[i] * (room_m[i] + offset_m[i]));
        let own =
            |i: usize| weight_0[i] + 4.0 * weight_1[i] + weight_2[i] + forces[0][i] * right[i] + forces[1][i] * left[i];
        let inverse: [f64; N] = from_fn(|i| 1.0 / (own(i) - diagonal[i]));
        let first: [f64; N] = from_fn(|i| -2.0 * (weight_1[i] + weight_2[i]) - band[i]);
        let downhill: [f64; N] =
            from_fn(|i| 2.0 * bend_1[i] - bend_0[i] - bend_2[i] + barrier * (right[i] - left[i]) - value[i]);
        let bands: [[f64; N]; 2] = [
            from_fn(|i| first[i] * inverse[i]),
            from_fn(|i| weight_2[i] * inverse[i]),
        ];
        row.bands = bands;
        row.step_m = from_fn(|i| downhill[i] * inverse[i]);
        row.nearness_per_m = [right, left];
        diagonal = from_fn(|i| next_diagonal[i] + bands[0][i] * first[i]);
        band = from_fn(|i| bands[0][i] * weight_2[i]);
        value = from_fn(|i| next_value[i] + bands[0][i] * downhill[i]);
        next_diagonal = from_fn(|i| bands[1][i] * weight_2[i]);
        next_value = from_fn(|i| bands[1][i] * downhill[i]);
        weight_0 = weight_1;
        bend_0 = bend_1;
        weight_1 = weight_2;
        bend_1 = bend_2;
    }
}

/// Finishes the Newton step, and gives the share of it that stays inside the walls.
#[inline(always)]
fn substitute<const N: usize>(rows: &mut [Row<N>]) -> [f64; N] {
    const SAFETY: f64 = 0.95;
    let mut next_m = [0.0; N];
    let mut after_m = [0.0; N];
    let mut reach = [SAFETY; N];
    for row in rows.iter_mut().rev() {
        let step_m: [f64; N] = from_fn(|i| row.step_m[i] - row.bands[1][i] * after_m[i] - row.bands[0][i] * next_m[i]);
        let [right, left] = row.nearness_per_m;
        reach = from_fn(|i| larger(reach[i], larger(-step_m[i] * right[i], step_m[i] * left[i])));
        row.step_m = step_m;
        after_m = next_m;
        next_m = step_m;
    }
    from_fn(|i| SAFETY / reach[i])
}
