//! The most probable traits, by a synthetic likelihood (Wood 2010) that is linear near the present guess.
//!
//! Regression gives how habits follow traits, and how they vary together by chance. Both the habits and the prior have
//! Student's tails, by reweighting, so that a player unlike any style is still matched in time and hits.

use nalgebra::{SMatrix, SVector};

use super::habits::{self, Habits};
use super::traits::{self, Traits};

const DEGREES_OF_FREEDOM: f64 = 3.0;
const REWEIGHTINGS: usize = 12;
/// The longest step, in units of [`traits::SCATTER`]. The regression says nothing of what lies further off.
const MAX_STEP: f64 = 3.0;

type Terms = SVector<f64, { traits::COUNT + 1 }>;

/// Moves the guess `centre` towards the most probable traits; `None` if the samples determine nothing.
pub(super) fn step(centre: &Traits, samples: &[Traits], simulated: &[Habits], observed: &Habits) -> Option<Traits> {
    let terms: Vec<Terms> = samples.iter().map(|sample| (sample - centre).push(1.0)).collect();
    let pairs = || terms.iter().zip(simulated);
    let inverse = terms
        .iter()
        .map(|own| own * own.transpose())
        .sum::<SMatrix<f64, _, _>>()
        .try_inverse()?;
    let plane = pairs()
        .map(|(own, habits)| habits * own.transpose())
        .sum::<SMatrix<f64, _, _>>()
        * inverse;
    let residuals = pairs().map(|(own, habits)| habits - plane * own);
    let noise = residuals.map(|own| own * own.transpose()).sum::<SMatrix<f64, _, _>>() / samples.len() as f64;
    let slopes = plane.fixed_columns::<{ traits::COUNT }>(0).into_owned();
    let missed = observed - plane.column(traits::COUNT);

    let min_scatter = traits::SCATTER.map(|x| x * x);
    let min_habit_variance = habits::TOLERANCE.map(|x| x * x);
    let mut scatter = min_scatter;
    let mut habit_variance = min_habit_variance;
    let mut best = *centre;
    for _ in 0..REWEIGHTINGS {
        let prior = traits::shared_covariance() + SMatrix::from_diagonal(&scatter);
        let expected = slopes * prior * slopes.transpose() + noise + SMatrix::from_diagonal(&habit_variance);
        let pull = slopes.transpose()
            * expected
                .cholesky()?
                .solve(&(missed - slopes * (traits::typical() - centre)));
        best = traits::typical() + prior * pull;
        let deviation = scatter.component_mul(&pull);
        let unexplained = missed - slopes * (best - centre);
        scatter = min_scatter + deviation.map(|x| x * x / DEGREES_OF_FREEDOM);
        for habit in habits::ESSENTIAL..habits::COUNT {
            habit_variance[habit] = min_habit_variance[habit] + unexplained[habit].powi(2) / DEGREES_OF_FREEDOM;
        }
    }
    let length = (best - centre).component_div(&traits::SCATTER).amax();
    if !length.is_finite() {
        return None;
    }
    Some(centre + (best - centre) * (MAX_STEP / length).min(1.0))
}
