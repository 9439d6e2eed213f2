//! The ranking that the rank tests share.

/// The rank of each value, counted from one. Equal values share the mean of their ranks.
pub(crate) fn mid_ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut count_below = 0;
    for tied in order.chunk_by(|&a, &b| values[a] == values[b]) {
        let rank = count_below as f64 + 0.5 * (tied.len() + 1) as f64;
        for &index in tied {
            ranks[index] = rank;
        }
        count_below += tied.len();
    }
    ranks
}
