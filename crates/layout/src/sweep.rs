use std::ops::ControlFlow;

use glam::DVec2;

/// Visits each pair of line segments whose boxes, grown by their margins, meet; the lower index comes first.
/// Sorting along x keeps this near linear for a circuit.
pub(crate) fn near_pairs<Found>(
    segments: impl Iterator<Item = ([DVec2; 2], f64)>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    let mut boxes: Vec<(usize, DVec2, DVec2)> = segments
        .enumerate()
        .map(|(index, ([from_m, to_m], margin_m))| (index, from_m.min(to_m) - margin_m, from_m.max(to_m) + margin_m))
        .collect();
    boxes.sort_unstable_by(|a, b| a.1.x.total_cmp(&b.1.x));
    for (rank, &(index, low_m, high_m)) in boxes.iter().enumerate() {
        for &(other, other_low_m, other_high_m) in boxes[rank + 1..].iter().take_while(|other| other.1.x <= high_m.x) {
            if other_low_m.y <= high_m.y && low_m.y <= other_high_m.y {
                visit(index.min(other), index.max(other))?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// An end that lies on the other line counts as right of it, so a polyline that crosses at a corner does so once.
pub(crate) fn segments_cross(a: [DVec2; 2], b: [DVec2; 2]) -> bool {
    let parts = |[from, to]: [DVec2; 2], ends: [DVec2; 2]| {
        let [first, second] = ends.map(|end| (to - from).perp_dot(end - from) > 0.0);
        first != second
    };
    parts(a, b) && parts(b, a)
}

/// Whether two segments keep this distance. Their middles and their shadows on the line between those settle most.
pub(crate) fn are_apart([a, b]: [[DVec2; 2]; 2], distance_m: f64) -> bool {
    let between_m = 0.5 * (b[0] + b[1] - a[0] - a[1]);
    let squared_m2 = between_m.length_squared();
    if squared_m2 < distance_m * distance_m {
        return false;
    }
    let gap_m2 = squared_m2 - 0.5 * ((a[1] - a[0]).dot(between_m).abs() + (b[1] - b[0]).dot(between_m).abs());
    (gap_m2 > 0.0 && gap_m2 * gap_m2 >= distance_m * distance_m * squared_m2)
        || distance_between_segments_m(a, b) >= distance_m
}

fn distance_between_segments_m(a: [DVec2; 2], b: [DVec2; 2]) -> f64 {
    if segments_cross(a, b) {
        return 0.0;
    }
    let squared = |point: DVec2, [from, to]: [DVec2; 2]| {
        let share = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
        point.distance_squared(from.lerp(to, share.clamp(0.0, 1.0)))
    };
    squared(a[0], b).min(squared(a[1], b)).min(squared(b[0], a)).min(squared(b[1], a)).sqrt()
}
