//! Line segments: which pairs are near each other, which cross, and how far apart they are.

use std::convert::Infallible;
use std::ops::ControlFlow;

use glam::DVec2;

/// Up to this many segments, a sweep is faster than a tree, even when all of them share one x.
const MAX_SWEPT: usize = 2000;

/// The upright box round one line segment, or round several in a tree.
#[derive(Clone, Copy)]
struct BoundingBox {
    index: usize,
    low_m: DVec2,
    high_m: DVec2,
}

impl BoundingBox {
    fn meets(&self, other: &Self) -> bool {
        (self.low_m.cmple(other.high_m) & other.low_m.cmple(self.high_m)).all()
    }
}

/// Visits each pair of line segments whose boxes, grown by their margins, meet; the lower index comes first.
/// The time grows in step with the segments and the pairs, if the segments follow one another along a road.
pub(crate) fn near_pairs<Found>(
    segments: impl Iterator<Item = ([DVec2; 2], f64)>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    let boxes: Vec<BoundingBox> = segments
        .enumerate()
        .map(|(index, ([from_m, to_m], margin_m))| BoundingBox {
            index,
            low_m: from_m.min(to_m) - margin_m,
            high_m: from_m.max(to_m) + margin_m,
        })
        .collect();
    if boxes.len() <= MAX_SWEPT {
        swept_pairs(boxes, visit)
    } else {
        tree_pairs(boxes, &mut visit)
    }
}

/// Visits all the pairs that [`near_pairs`] finds, with no way to stop early.
pub(crate) fn for_each_near_pair(
    segments: impl Iterator<Item = ([DVec2; 2], f64)>,
    mut visit: impl FnMut(usize, usize),
) {
    let ControlFlow::<Infallible>::Continue(()) = near_pairs(segments, |first, second| {
        visit(first, second);
        ControlFlow::Continue(())
    });
}

/// Finds the pairs with a bounding-volume tree, each level of which joins neighbours along the road two by two.
fn tree_pairs<Found>(
    boxes: Vec<BoundingBox>,
    visit: &mut impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    let mut levels = vec![boxes];
    while let Some(below) = levels.last().filter(|level| level.len() > 1) {
        let join = |(index, pair): (usize, &[BoundingBox])| {
            let first = pair[0];
            let last = pair[pair.len() - 1];
            BoundingBox {
                index,
                low_m: first.low_m.min(last.low_m),
                high_m: first.high_m.max(last.high_m),
            }
        };
        levels.push(below.chunks(2).enumerate().map(join).collect());
    }
    let mut open = vec![(levels.len() - 1, 0, 0)];
    while let Some((level, first, second)) = open.pop() {
        let Some(first_box) = levels[level].get(first) else {
            continue;
        };
        let Some(second_box) = levels[level].get(second) else {
            continue;
        };
        if !first_box.meets(second_box) {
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
    mut boxes: Vec<BoundingBox>,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<Found>,
) -> ControlFlow<Found> {
    boxes.sort_unstable_by(|a, b| a.low_m.x.total_cmp(&b.low_m.x));
    for (rank, own) in boxes.iter().enumerate() {
        for other in boxes[rank + 1..]
            .iter()
            .take_while(|other| other.low_m.x <= own.high_m.x)
        {
            if other.low_m.y <= own.high_m.y && own.low_m.y <= other.high_m.y {
                visit(own.index.min(other.index), own.index.max(other.index))?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Whether two line segments cross. An end that lies on the other line counts as right of it, so a polyline that
/// crosses at a corner does so once.
pub(crate) fn segments_cross(a: [DVec2; 2], b: [DVec2; 2]) -> bool {
    let separates = |[from, to]: [DVec2; 2], ends: [DVec2; 2]| {
        let [first, second] = ends.map(|end| (to - from).perp_dot(end - from) > 0.0);
        first != second
    };
    separates(a, b) && separates(b, a)
}

/// Whether two line segments are at least this far apart. Most cases are settled cheaply, by the distance between their
/// middles or by their projections on the line through those.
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
    squared(a[0], b)
        .min(squared(a[1], b))
        .min(squared(b[0], a))
        .min(squared(b[1], a))
        .sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_finds_the_pairs_that_the_sweep_does() {
        for count in [1, 2, 3, 64, 333] {
            let centre_m = |index: usize| 20.0 * DVec2::new((0.11 * index as f64).sin(), (0.07 * index as f64).cos());
            let boxes: Vec<BoundingBox> = (0..count)
                .map(|index| BoundingBox {
                    index,
                    low_m: centre_m(index) - 1.5,
                    high_m: centre_m(index) + 1.5,
                })
                .collect();
            let mut found = [Vec::new(), Vec::new()];
            let mut note = |way: usize, first: usize, second: usize| {
                found[way].push((first, second));
                ControlFlow::<()>::Continue(())
            };
            assert!(swept_pairs(boxes.clone(), |first, second| note(0, first, second)).is_continue());
            assert!(tree_pairs(boxes, &mut |first, second| note(1, first, second)).is_continue());
            for pairs in &mut found {
                pairs.sort_unstable();
            }
            assert!(found[0] == found[1] && found[0].len() >= count - 1, "{count}");
        }
    }
}
