//! Filters on values that go round a lap, so that the last is next to the first.

use std::ops::{Add, Mul, Sub};

/// Nearly a Gaussian blur whose standard deviation is `reach` places: three running means.
pub(crate) fn blurred<T>(values: &[T], reach: usize) -> Vec<T>
where
    T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let count = values.len();
    let reach = reach.min((count - 1) / 2);
    let running_mean = |values: &[T]| -> Vec<T> {
        let wrapped = [&values[count - reach..], values, &values[..=reach]].concat();
        let mut sum = wrapped[..=2 * reach]
            .iter()
            .fold(T::default(), |sum, &value| sum + value);
        (0..count)
            .map(|index| {
                let mean = sum * (1.0 / (2 * reach + 1) as f64);
                sum = sum + wrapped[index + 2 * reach + 1] - wrapped[index];
                mean
            })
            .collect()
    };
    running_mean(&running_mean(&running_mean(values)))
}

/// The least value within `reach` places of each.
pub(crate) fn eroded(values: &[f64], reach: usize) -> Vec<f64> {
    let count = values.len();
    let reach = reach.min(count / 2);
    let wrapped = [&values[count - reach..], values, &values[..reach]].concat();
    wrapped
        .windows(2 * reach + 1)
        .map(|window| window.iter().copied().fold(f64::INFINITY, f64::min))
        .collect()
}

/// The value at a share of the lap, between evenly spaced ones.
pub(crate) fn value_at(values: &[f64], share: f64) -> f64 {
    let place = share.rem_euclid(1.0) * values.len() as f64;
    let [from, to] = [0, 1].map(|step| values[(place as usize + step) % values.len()]);
    from + (to - from) * place.fract()
}

/// Each value with its neighbours, as `[before, value, after]`.
pub(crate) fn triples<T: Copy>(values: &[T]) -> impl Iterator<Item = [T; 3]> {
    let count = values.len();
    (0..count).map(move |index| {
        [
            values[(index + count - 1) % count],
            values[index],
            values[(index + 1) % count],
        ]
    })
}

/// How far `distance_m` is ahead of `origin_m` by the shorter way round; negative if behind.
pub(crate) fn ahead_m(origin_m: f64, distance_m: f64, lap_m: f64) -> f64 {
    (distance_m - origin_m + 0.5 * lap_m).rem_euclid(lap_m) - 0.5 * lap_m
}
