use std::ops::ControlFlow;

use glam::DVec2;

/// Up to here a sweep is the faster, even when all the segments share one x.
const MOST_SWEPT: usize = 2000;

/// A segment's index, and the low and high corners of its box.
type Boxed = (usize, DVec2, DVec2);

/// Visits each pair of line segments whose boxes, grown by their margins, meet; the lower index comes first.
/// The time grows in step with the segments and the pairs, if the segments follow one another along a road.
pub(crate) fn near_pairs<Found>(
    segments: impl Iterator<Item = ([DVec2; 2], f64)>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    let boxes: Vec<Boxed> = segments
        .enumerate()
        .map(|(index, ([from_m, to_m], margin_m))| (index, from_m.min(to_m) - margin_m, from_m.max(to_m) + margin_m))
        .collect();
    if boxes.len() <= MOST_SWEPT { swept_pairs(boxes, visit) } else { tree_pairs(boxes, &mut visit) }
}

/// A bounding-volume tree, each level of which joins neighbours along the road two by two.
fn tree_pairs<Found>(
    boxes: Vec<Boxed>,
    visit: &mut impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    let mut levels = vec![boxes];
    while let Some(below) = levels.last().filter(|level| level.len() > 1) {
        let join = |(index, pair): (usize, &[Boxed])| {
            let (first, last) = (pair[0], pair[pair.len() - 1]);
            (index, first.1.min(last.1), first.2.max(last.2))
        };
        levels.push(below.chunks(2).enumerate().map(join).collect());
    }
    let mut open = vec![(levels.len() - 1, 0, 0)];
    while let Some((level, first, second)) = open.pop() {
        let (Some(a), Some(b)) = (levels[level].get(first), levels[level].get(second)) else { continue };
        if !(a.1.cmple(b.2) & b.1.cmple(a.2)).all() {
            continue;
        }
        if level > 0 {
            let halves = [(1, 1), (1, 0), (0, 1), (0, 0)].map(|(a, b)| (level - 1, 2 * first + a, 2 * second + b));
            open.extend(halves.into_iter().filter(|(_, first, second)| first <= second));
        } else if first != second {
            visit(first, second)?;
        }
    }
    ControlFlow::Continue(())
}

/// Sorts along x, and compares the boxes that overlap in it.
fn swept_pairs<Found>(
    mut boxes: Vec<Boxed>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_finds_the_pairs_that_the_sweep_does() {
        for count in [1, 2, 3, 64, 333] {
            let centre_m = |index: usize| 20.0 * DVec2::new((0.11 * index as f64).sin(), (0.07 * index as f64).cos());
            let boxes: Vec<Boxed> = (0..count).map(|at| (at, centre_m(at) - 1.5, centre_m(at) + 1.5)).collect();
            let mut found = [Vec::new(), Vec::new()];
            let mut note = |way: usize, first: usize, second: usize| {
                found[way].push((first, second));
                ControlFlow::<()>::Continue(())
            };
            assert!(swept_pairs(boxes.clone(), |first, second| note(0, first, second)).is_continue());
            assert!(tree_pairs(boxes, &mut |first, second| note(1, first, second)).is_continue());
            found.iter_mut().for_each(|pairs| pairs.sort_unstable());
            assert!(found[0] == found[1] && found[0].len() >= count - 1, "{count}");
        }
    }
}
