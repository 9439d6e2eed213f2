//! A normal distribution over a driver's hidden traits, updated by assumed-density filtering.

use std::array::from_fn;

use super::fitted::POPULATION;
use super::traits::{Matrix, TRAITS, Traits};

/// The nodes and weights of seven-point Gauss-Hermite quadrature for a standard normal.
const NODES: [(f64, f64); 7] = [
    (-3.750_439_718, 0.000_548_268_856),
    (-2.366_759_411, 0.030_757_123_968),
    (-1.154_405_395, 0.240_123_178_605),
    (0.0, 0.457_142_857_143),
    (1.154_405_395, 0.240_123_178_605),
    (2.366_759_411, 0.030_757_123_968),
    (3.750_439_718, 0.000_548_268_856),
];

pub(super) fn dot<const N: usize>(one: &[f64; N], other: &[f64; N]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Belief {
    pub mean: Traits,
    pub covariance: Matrix,
}

impl Belief {
    /// A belief that is centred on `mean`, with a share of the variance that is found between drivers.
    pub fn around(mean: Traits, variance_share: f64) -> Self {
        Self {
            mean,
            covariance: POPULATION.map(|row| row.map(|entry| entry * variance_share)),
        }
    }

    /// The mean and variance of a weighted sum of the traits.
    pub fn along(&self, weights: &Traits) -> (f64, f64) {
        (
            dot(weights, &self.mean),
            dot(weights, &self.covariance.map(|row| dot(&row, weights))),
        )
    }

    /// Lets the traits wander by a share of the variance between drivers.
    pub fn loosen(&mut self, variance_share: f64) {
        self.covariance =
            from_fn(|row| from_fn(|column| self.covariance[row][column] + variance_share * POPULATION[row][column]));
    }

    /// Takes in an observation whose likelihood depends on two weighted sums of the traits, by matching the
    /// posterior's first two moments. Gives the observation's probability under the old belief.
    pub fn update(&mut self, sums: [&Traits; 2], likelihood: impl Fn(f64, f64) -> f64) -> f64 {
        let [(first, first_variance), (second, second_variance)] = sums.map(|weights| self.along(weights));
        // The two sums in terms of independent standard normals u and v, and each trait's covariance with those.
        let first_spread = first_variance.sqrt();
        let with_u: Traits = self.covariance.map(|row| dot(&row, sums[0]) / first_spread);
        let shared = dot(&with_u, sums[1]);
        let own = (second_variance - shared * shared).max(1e-12).sqrt();
        let with_v: Traits = from_fn(|row| (dot(&self.covariance[row], sums[1]) - shared * with_u[row]) / own);

        let mut moments: [f64; 6] = [0.0; 6];
        for (u, u_weight) in NODES {
            for (v, v_weight) in NODES {
                let mass = u_weight * v_weight * likelihood(first + first_spread * u, second + shared * u + own * v);
                for (moment, power) in moments.iter_mut().zip([1.0, u, v, u * u, u * v, v * v]) {
                    *moment += mass * power;
                }
            }
        }
        let [_, u, v, uu, uv, vv] = moments.map(|moment| moment / moments[0]);
        let uu = uu - u * u - 1.0;
        let uv = uv - u * v;
        let vv = vv - v * v - 1.0;
        for row in 0..TRAITS {
            self.mean[row] += with_u[row] * u + with_v[row] * v;
            for column in 0..TRAITS {
                self.covariance[row][column] += with_u[row] * (uu * with_u[column] + uv * with_v[column])
                    + with_v[row] * (uv * with_u[column] + vv * with_v[column]);
            }
        }
        moments[0]
    }

    /// The normal distribution with the mean and covariance of a mixture, whose weights need not add up to one.
    pub fn merged(parts: &[(f64, Belief)]) -> Self {
        let total: f64 = parts.iter().map(|(weight, _)| weight).sum();
        let average = |value: &dyn Fn(&Belief) -> f64| {
            parts.iter().map(|(weight, part)| weight * value(part)).sum::<f64>() / total
        };
        let mean: Traits = from_fn(|row| average(&|part| part.mean[row]));
        let entry = |row: usize, column: usize| {
            average(&|part| {
                part.covariance[row][column] + (part.mean[row] - mean[row]) * (part.mean[column] - mean[column])
            })
        };
        Self {
            mean,
            covariance: from_fn(|row| from_fn(|column| entry(row, column))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_normal_observation_gives_the_kalman_update() {
        let prior = Belief::around([0.2, -0.1, 0.0, 0.0, 0.3], 0.3);
        let sum = [0.6, 0.4, 0.0, 0.0, 0.0];
        let seen = 1.1;
        let mut belief = prior;
        let evidence = belief.update([&sum, &[0.0, 0.0, 1.0, 0.0, 0.0]], |x, _| {
            (-0.5 * (seen - x).powi(2)).exp()
        });

        let (mean, variance) = prior.along(&sum);
        let cross = prior.covariance.map(|row| dot(&row, &sum));
        for row in 0..TRAITS {
            assert!((belief.mean[row] - prior.mean[row] - cross[row] * (seen - mean) / (variance + 1.0)).abs() < 1e-3);
            for column in 0..TRAITS {
                let expected = prior.covariance[row][column] - cross[row] * cross[column] / (variance + 1.0);
                assert!((belief.covariance[row][column] - expected).abs() < 1e-3);
            }
        }
        let expected = (-0.5 * (seen - mean).powi(2) / (variance + 1.0)).exp() / (variance + 1.0).sqrt();
        assert!((evidence - expected).abs() < 1e-4);
    }

    #[test]
    fn a_mixture_has_the_variance_within_its_parts_and_between_them() {
        let part = |mean| Belief::around([mean, 0.0, 0.0, 0.0, 0.0], 1.0);
        let merged = Belief::merged(&[(3.0, part(0.0)), (1.0, part(4.0))]);
        assert!(
            (merged.mean[0] - 1.0).abs() < 1e-12 && (merged.covariance[0][0] - POPULATION[0][0] - 3.0).abs() < 1e-12
        );
    }
}
