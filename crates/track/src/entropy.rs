//! How varied a lap's curvature and speed are, as the entropy of a histogram.

use crate::Segment;

const BINS: usize = 16;
/// The bins of curvature reach this far either way, which holds 99% of the road that ships with TORCS.
pub const CURVATURE_RANGE_PER_M: f64 = 0.05;

/// The number of bins in the speed entropy of Loiacono, Cardamone and Lanzi 2011.
pub const SPEED_BINS: usize = 16;
/// The range of the speed bins: what the simulated expert reaches in its second laps of the tracks of TORCS.
pub const SPEED_RANGE_MPS: [f64; 2] = [8.0, 70.0];

/// The histogram bin of a speed. The bins are equal, and the outer two also take speeds beyond the range.
#[inline]
pub fn speed_bin(speed_mps: f64) -> usize {
    let share = (speed_mps - SPEED_RANGE_MPS[0]) / (SPEED_RANGE_MPS[1] - SPEED_RANGE_MPS[0]);
    ((share * SPEED_BINS as f64) as usize).min(SPEED_BINS - 1)
}

/// The diversity measure of Loiacono, Cardamone and Lanzi 2011, in bits.
///
/// Curvature, weighted by length, falls in 16 equal bins over ±0.05 /m. The outer bins are open, and a value
/// on an edge goes in the upper bin.
pub fn curvature_entropy<'a>(segments: impl IntoIterator<Item = &'a Segment>) -> f64 {
    entropy_bits(&curvature_profile_m(segments))
}

/// The length of road in each bin of curvature, from the tightest right to the tightest left.
pub(crate) fn curvature_profile_m<'a>(segments: impl IntoIterator<Item = &'a Segment>) -> [f64; BINS] {
    let mut lengths_m: [f64; BINS] = [0.0; BINS];
    for segment in segments {
        let position = (segment.curvature_per_m / CURVATURE_RANGE_PER_M + 1.0) * 0.5 * BINS as f64;
        lengths_m[((position + 1e-9) as usize).min(BINS - 1)] += segment.length_m;
    }
    lengths_m
}

/// Shannon's entropy of a histogram.
pub fn entropy_bits(bins: &[f64]) -> f64 {
    let total: f64 = bins.iter().sum();
    bins.iter()
        .filter(|weight| **weight > 0.0)
        .fold(0.0, |sum, weight| sum + weight / total * (total / weight).log2())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entropy(parts: &[(f64, f64)]) -> f64 {
        let segment = |&(length_m, curvature_per_m)| Segment {
            curvature_per_m,
            ..Segment::straight(length_m, 10.0, 0.0)
        };
        curvature_entropy(&parts.iter().map(segment).collect::<Vec<_>>())
    }

    #[test]
    fn it_matches_closed_forms_and_puts_an_edge_in_the_upper_bin() {
        assert_eq!(entropy(&[(100.0, 0.0), (50.0, 0.006)]), 0.0);
        assert_eq!(entropy(&[(100.0, 0.0), (50.0, 0.00625), (50.0, -0.001)]), 1.5);
        assert_eq!(
            entropy(&[(10.0, 0.045), (10.0, 0.2), (10.0, -0.045), (10.0, -0.2)]),
            1.0
        );
        let even: Vec<(f64, f64)> = (0..16).map(|bin| (7.0, -0.05 + 0.00625 * f64::from(bin))).collect();
        assert_eq!(entropy(&even), 4.0);
    }
}
