//! Where the lap begins.

use hairpin_track::{Circuit, Stretch};

/// The length of the grid, which is five rows of two cars.
const GRID_M: f64 = 60.0;
const NEARLY_STRAIGHT_PER_M: f64 = 1.0 / 500.0;
/// The shortest part that the start line cuts off a stretch. It moves to a joint rather than cut off less.
const SHORTEST_CUT_M: f64 = 10.0;

/// Consecutive stretches that are nearly straight. They may run over the end of the list.
pub(crate) struct Straight {
    first: usize,
    pub length_m: f64,
}

/// The length of the straight that the start line is put on. A radius of 500 m or more counts as straight.
pub fn longest_straight_m(circuit: &Circuit) -> f64 {
    longest_straight(circuit.stretches()).length_m
}

/// The longest straight of a lap. If nothing is nearly straight, it has no length and lies at the gentlest curve.
pub(crate) fn longest_straight(stretches: &[Stretch]) -> Straight {
    let count = stretches.len();
    let bend = |index: usize| stretches[index % count].curvature_per_m.abs();
    let gentlest = (0..count).min_by(|&a, &b| bend(a).total_cmp(&bend(b))).unwrap_or(0);
    let mut longest = Straight {
        first: gentlest,
        length_m: 0.0,
    };
    for first in (0..count).filter(|first| bend(first + count - 1) > NEARLY_STRAIGHT_PER_M) {
        let run = (first..first + count).take_while(|&index| bend(index) <= NEARLY_STRAIGHT_PER_M);
        let length_m = run.map(|index| stretches[index % count].length_m).sum();
        if length_m > longest.length_m {
            longest = Straight { first, length_m };
        }
    }
    longest
}

/// The same flat lap, begun on its longest straight with room for the grid behind.
pub(crate) fn from_start_line(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    let straight = longest_straight(&stretches);
    stretches.rotate_left(straight.first);
    let mut to_line_m = GRID_M.min(0.6 * straight.length_m);
    while to_line_m >= SHORTEST_CUT_M {
        if stretches[0].length_m >= to_line_m + SHORTEST_CUT_M {
            let mut behind = stretches[0];
            behind.length_m = to_line_m;
            stretches[0].length_m -= to_line_m;
            stretches.push(behind);
            break;
        }
        to_line_m -= stretches[0].length_m;
        stretches.rotate_left(1);
    }
    stretches
}
