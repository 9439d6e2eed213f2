//! The median and the spread, by which an import tells what is usual in a file.

/// The middle value, or the upper of the two in the middle. There must be at least one.
pub(super) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    let (_, median, _) = values.select_nth_unstable_by(middle, f64::total_cmp);
    *median
}

/// The range of the values without their highest and lowest fiftieth, which may be errors. It is zero if there are none.
pub(super) fn spread(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    let Some(last) = values.len().checked_sub(1) else {
        return 0.0;
    };
    let [low, high] = [last / 50, last - last / 50].map(|rank| *values.select_nth_unstable_by(rank, f64::total_cmp).1);
    high - low
}
