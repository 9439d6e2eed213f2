//! Closed polygons, as lists of corners.

use glam::DVec2;

/// The edges that arrive at a corner and leave it.
pub(super) fn edges_at(corners_m: &[DVec2], index: usize) -> (DVec2, DVec2) {
    let count = corners_m.len();
    let corner_m = corners_m[index % count];
    (
        corner_m - corners_m[(index + count - 1) % count],
        corners_m[(index + 1) % count] - corner_m,
    )
}

/// The edge that leaves a corner.
pub(super) fn leaving_edge_m(corners_m: &[DVec2], index: usize) -> DVec2 {
    let (_, leaving_m) = edges_at(corners_m, index);
    leaving_m
}

/// The angle between the two edges at a corner, positive to the left.
pub(super) fn turn_rad((arriving_m, leaving_m): (DVec2, DVec2)) -> f64 {
    arriving_m.perp_dot(leaving_m).atan2(arriving_m.dot(leaving_m))
}

pub(super) fn perimeter_m(corners_m: &[DVec2]) -> f64 {
    (0..corners_m.len())
        .map(|index| leaving_edge_m(corners_m, index).length())
        .sum()
}

pub(super) fn sides_m(corners_m: &[DVec2]) -> Vec<[DVec2; 2]> {
    (0..corners_m.len())
        .map(|index| [corners_m[index], corners_m[(index + 1) % corners_m.len()]])
        .collect()
}

/// The mean of some points, or the origin if there are none.
pub(super) fn centre_m(points_m: impl IntoIterator<Item = DVec2>) -> DVec2 {
    let mut sum_m = DVec2::ZERO;
    let mut count = 0.0_f64;
    for point_m in points_m {
        sum_m += point_m;
        count += 1.0;
    }
    sum_m / count.max(1.0)
}

/// The indices of the convex hull's corners, anticlockwise, by Andrew's monotone chain.
pub(super) fn convex_hull(points_m: &[DVec2]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..points_m.len()).collect();
    order.sort_by(|&a, &b| {
        points_m[a]
            .x
            .total_cmp(&points_m[b].x)
            .then(points_m[a].y.total_cmp(&points_m[b].y))
    });
    let mut hull: Vec<usize> = Vec::new();
    for _lower_then_upper in 0..2 {
        let chain_start = hull.len();
        for &next in &order {
            while let [.., before, last] = hull[chain_start..]
                && (points_m[last] - points_m[before]).perp_dot(points_m[next] - points_m[last]) <= 0.0
            {
                hull.pop();
            }
            hull.push(next);
        }
        hull.pop();
        order.reverse();
    }
    hull
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hull_leaves_out_inner_repeated_and_collinear_points() {
        let points_m = [(2., 2.), (1., 1.), (0., 0.), (1., 0.), (0., 2.), (2., 0.), (2., 0.)].map(DVec2::from);
        let hull_m: Vec<DVec2> = convex_hull(&points_m)
            .into_iter()
            .map(|index| points_m[index])
            .collect();
        assert_eq!(hull_m, [(0., 0.), (2., 0.), (2., 2.), (0., 2.)].map(DVec2::from));
    }
}
