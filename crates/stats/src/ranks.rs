//! The ranking that the rank tests share.

/// Two numbers are equal if they differ by no more than this share of the largest in their sample.
/// Rounding parts numbers that are equal on paper, such as 3.4 − 3.3 and 6.9 − 6.8, by far less.
const ROUNDING_SHARE: f64 = 1e-12;

/// The largest difference between two of these values that rounding can explain.
pub(crate) fn rounding_error(values: &[f64]) -> f64 {
    let sizes = values.iter().map(|value| value.abs()).filter(|size| size.is_finite());
    ROUNDING_SHARE * sizes.fold(0.0, f64::max)
}

/// Calls `visit` with the indices of each set of equal values, from the lowest to the highest.
pub(crate) fn for_each_tie(values: &[f64], tolerance: f64, visit: impl FnMut(&[usize])) {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    let are_tied = |&a: &usize, &b: &usize| values[a] == values[b] || (values[b] - values[a]).abs() <= tolerance;
    order.chunk_by(are_tied).for_each(visit);
}

/// The rank of each value, counted from one. Equal values share the mean of their ranks.
pub(crate) fn mid_ranks(values: &[f64]) -> Vec<f64> {
    let mut ranks = vec![0.0; values.len()];
    let mut count_below = 0;
    for_each_tie(values, rounding_error(values), |tied| {
        let rank = count_below as f64 + 0.5 * (tied.len() + 1) as f64;
        for &index in tied {
            ranks[index] = rank;
        }
        count_below += tied.len();
    });
    ranks
}

/// The sum of the ranks' squared distances from their mean. Ties make it smaller, which is the tie correction.
pub(crate) fn spread(ranks: &[f64]) -> f64 {
    let middle = 0.5 * (ranks.len() + 1) as f64;
    ranks.iter().map(|rank| (rank - middle).powi(2)).sum()
}
