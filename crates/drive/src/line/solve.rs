//! Least squared curvature between two walls, by a primal-dual interior-point method.
//!
//! For small offsets n, the line's curvature is the road's plus n''. That makes a quadratic
//! programme with box limits and a five-diagonal matrix, so a Newton step costs O(stations).

use super::{Line, Station};

const ITERATIONS: i32 = 18;

/// Sets the offsets of all but the first two stations, which hold the line's place and direction.
pub(super) fn straighten(stations: &mut [Station]) {
    let count = stations.len().saturating_sub(2);
    stations.iter_mut().skip(2).for_each(|station| station.offset_m = 0.0);
    // The force of the right and the left wall on each free station.
    let mut walls: Vec<[f64; 2]> = vec![[0.01; 2]; count];
    for iteration in 0..ITERATIONS {
        let barrier = 0.01 * 0.5f64.powi(iteration);
        let (mut bands, mut steps_m) = bending(stations);
        let gaps_m = |station: &Station| [station.room_m + station.offset_m, station.room_m - station.offset_m];
        for (index, station) in stations[2..].iter().enumerate() {
            let [right_m, left_m] = gaps_m(station);
            bands[index][0] += walls[index][0] / right_m + walls[index][1] / left_m;
            steps_m[index] += barrier / right_m - barrier / left_m;
        }
        solve_banded(&mut bands, &mut steps_m);
        let mut share: f64 = 1.0;
        for (station, step_m) in stations[2..].iter().zip(&steps_m) {
            share = share.min(0.95 * gaps_m(station)[usize::from(*step_m > 0.0)] / step_m.abs());
        }
        for ((station, wall), step_m) in stations[2..].iter_mut().zip(&mut walls).zip(&steps_m) {
            for ((force, gap_m), opening_m) in wall.iter_mut().zip(gaps_m(station)).zip([*step_m, -step_m]) {
                *force = ((barrier - *force * opening_m) / gap_m).max(0.1 * *force);
            }
            station.offset_m += share * step_m;
        }
    }
}

/// The upper bands of the Hessian, and the downhill gradient, of the summed squared bends.
fn bending(stations: &[Station]) -> (Vec<[f64; 3]>, Vec<f64>) {
    const WEIGHTS: [f64; 3] = [1.0, -2.0, 1.0];
    let mut bands: Vec<[f64; 3]> = vec![[0.0; 3]; stations.len()];
    let mut downhill: Vec<f64> = vec![0.0; stations.len()];
    for (first, three) in stations.windows(3).enumerate() {
        let bend_m = three[1].road_curvature_per_m * Line::SPACING_M * Line::SPACING_M + three[0].offset_m
            - 2.0 * three[1].offset_m
            + three[2].offset_m;
        for row in 0..3 {
            downhill[first + row] -= WEIGHTS[row] * bend_m;
            for column in row..3 {
                bands[first + row][column - row] += WEIGHTS[row] * WEIGHTS[column];
            }
        }
    }
    (bands.split_off(2), downhill.split_off(2))
}

/// Gaussian elimination on a symmetric positive definite matrix; `values` becomes the solution.
fn solve_banded(bands: &mut [[f64; 3]], values: &mut [f64]) {
    let count = values.len();
    for row in 0..count {
        let pivot = bands[row];
        for below in (1..3).filter(|below| row + below < count) {
            let factor = pivot[below] / pivot[0];
            for column in below..3 {
                bands[row + below][column - below] -= factor * pivot[column];
            }
            values[row + below] -= factor * values[row];
        }
    }
    for row in (0..count).rev() {
        let known: f64 =
            (1..3).filter(|right| row + right < count).map(|right| bands[row][right] * values[row + right]).sum();
        values[row] = (values[row] - known) / bands[row][0];
    }
}
