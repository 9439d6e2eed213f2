//! The most probable traits, by a synthetic likelihood (Wood 2010) that is linear near the present guess.
//!
//! Regression gives how habits follow traits, and how they vary together by luck. Both the habits and the prior have
//! Student's tails, by reweighting, so that a player unlike any style is still matched in time and hits.

use nalgebra::{SMatrix, SVector};

use super::habits::{self, Habits};
use super::traits::{self, Traits};

const DEGREES_OF_FREEDOM: f64 = 3.0;
const REWEIGHTINGS: usize = 12;
/// In scatters. The regression says nothing of what lies further off.
const LONGEST_STEP: f64 = 3.0;

type Terms = SVector<f64, { traits::COUNT + 1 }>;

/// `None` if the samples determine nothing.
pub(super) fn step(centre: &Traits, samples: &[Traits], simulated: &[Habits], observed: &Habits) -> Option<Traits> {
    let terms: Vec<Terms> = samples.iter().map(|sample| (sample - centre).push(1.0)).collect();
    let pairs = || terms.iter().zip(simulated);
    let inverse = terms.iter().map(|own| own * own.transpose()).sum::<SMatrix<f64, _, _>>().try_inverse()?;
    let plane = pairs().map(|(own, habits)| habits * own.transpose()).sum::<SMatrix<f64, _, _>>() * inverse;
    let residuals = pairs().map(|(own, habits)| habits - plane * own);
    let luck = residuals.map(|own| own * own.transpose()).sum::<SMatrix<f64, _, _>>() / samples.len() as f64;
    let (slopes, missed) =
        (plane.fixed_columns::<{ traits::COUNT }>(0).into_owned(), observed - plane.column(traits::COUNT));

    let (least_scatter, least_doubt) = (traits::SCATTER.map(|x| x * x), habits::TOLERANCE.map(|x| x * x));
    let (mut scatter, mut doubt, mut best) = (least_scatter, least_doubt, *centre);
    for _ in 0..REWEIGHTINGS {
        let prior = traits::shared_covariance() + SMatrix::from_diagonal(&scatter);
        let expected = slopes * prior * slopes.transpose() + luck + SMatrix::from_diagonal(&doubt);
        let pull = slopes.transpose() * expected.cholesky()?.solve(&(missed - slopes * (traits::typical() - centre)));
        best = traits::typical() + prior * pull;
        let (own_way, unexplained) = (scatter.component_mul(&pull), missed - slopes * (best - centre));
        scatter = least_scatter + own_way.map(|x| x * x / DEGREES_OF_FREEDOM);
        for habit in habits::ESSENTIAL..habits::COUNT {
            doubt[habit] = least_doubt[habit] + unexplained[habit].powi(2) / DEGREES_OF_FREEDOM;
        }
    }
    let length = (best - centre).component_div(&traits::SCATTER).amax();
    length.is_finite().then(|| centre + (best - centre) * (LONGEST_STEP / length).min(1.0))
}
