//! How much a feature changes when its circuit barely does.

use hairpin_stats::{mean_and_deviation, mean_of};
use serde::Serialize;

/// In the unit of any feature, less than this is rounding error.
const NEGLIGIBLE: f64 = 1e-6;

/// The steadiness of one feature within families of near-identical circuits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Noise {
    /// The name of the feature.
    pub name: &'static str,
    /// The mean over all circuits, in the feature's unit.
    pub mean: f64,
    /// The pooled standard deviation within families, in the feature's unit.
    pub sd: f64,
    /// The coefficient of variation: `sd` over the size of `mean`. None if the mean is zero.
    pub cv: Option<f64>,
    /// The signal-to-noise ratio: the size of `mean` over `sd`. None if there is no noise.
    pub snr: Option<f64>,
    /// The share of the variance that lies between families, ICC(1). None if the feature never varies.
    pub reliability: Option<f64>,
}

impl Noise {
    /// The noise of a feature, from its values in each family. All families must be the same size.
    pub(crate) fn of(name: &'static str, families: &[Vec<f64>]) -> Self {
        let mut means = Vec::new();
        let mut variances = Vec::new();
        for values in families {
            let (mean, deviation) = mean_and_deviation(values.iter().copied());
            means.push(mean);
            variances.push(deviation.powi(2));
        }
        let (mean, deviation_of_means) = mean_and_deviation(means);
        let within = mean_of(variances);
        let family_size = families.first().map_or(1, Vec::len);
        // A family's mean keeps part of its members' noise.
        let between = (deviation_of_means.powi(2) - within / family_size as f64).max(0.0);
        let mean = zero_if_negligible(mean);
        let sd = zero_if_negligible(within.sqrt());
        Self {
            name,
            mean,
            sd,
            cv: (mean != 0.0).then(|| sd / mean.abs()),
            snr: (sd != 0.0).then(|| mean.abs() / sd),
            reliability: ((between + within).sqrt() >= NEGLIGIBLE).then(|| between / (between + within)),
        }
    }
}

fn zero_if_negligible(value: f64) -> f64 {
    if value.abs() < NEGLIGIBLE { 0.0 } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_match_an_analysis_of_variance() {
        // The mean squares are 24 between the families and 1 within them.
        let noise = Noise::of("", &[vec![1.0, 2.0, 3.0], vec![5.0, 6.0, 7.0]]);
        assert_eq!(
            (noise.mean, noise.sd, noise.cv, noise.snr),
            (4.0, 1.0, Some(0.25), Some(4.0))
        );
        assert!((noise.reliability.unwrap() - 23.0 / 26.0).abs() < 1e-12);
    }

    #[test]
    fn rounding_error_is_no_signal() {
        let noise = Noise::of("", &[vec![1e-13, -3e-13], vec![5e-12, 4e-12]]);
        assert_eq!(
            (noise.mean, noise.cv, noise.snr, noise.reliability),
            (0.0, None, None, None)
        );
    }
}
