//! The exact binomial test.

use serde::Serialize;
use statrs::distribution::{self, Discrete};
use statrs::function::beta::inv_beta_reg;

use crate::confidence::TAIL;

/// The exact test of a count against chance.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Binomial {
    /// The number of successes.
    pub count: u64,
    /// The number of trials.
    pub n: u64,
    /// The one-sided p-value: the probability of this many successes or more.
    pub p: Option<f64>,
    /// The two-sided p-value: the probability of any count that is no likelier than this one.
    pub p_two_sided: Option<f64>,
    /// The Clopper-Pearson 95% confidence interval of the share of successes.
    pub ci95: Option<[f64; 2]>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Tests `count` successes in `n` trials against the hypothesis that each succeeds with probability `chance`.
pub fn binomial(count: u64, n: u64, chance: f64) -> Binomial {
    let law = match distribution::Binomial::new(chance, n) {
        Ok(law) if n > 0 && count <= n => law,
        _ => {
            return Binomial {
                count,
                n,
                reason: Some("there are no choices to test"),
                ..Binomial::default()
            };
        }
    };
    // The margin keeps the mirror image of the count from being lost to rounding.
    let as_likely = law.pmf(count) * (1.0 + 1e-7);
    let unlikely = (0..=n).map(|other| law.pmf(other)).filter(|mass| *mass <= as_likely);

    Binomial {
        count,
        n,
        p: Some((count..=n).map(|other| law.pmf(other)).sum::<f64>().min(1.0)),
        p_two_sided: Some(unlikely.sum::<f64>().min(1.0)),
        ci95: Some([lower_bound(count, n), 1.0 - lower_bound(n - count, n)]),
        reason: None,
    }
}

/// The lower end of the Clopper-Pearson interval.
fn lower_bound(count: u64, n: u64) -> f64 {
    if count == 0 {
        0.0
    } else {
        inv_beta_reg(count as f64, (n - count + 1) as f64, TAIL)
    }
}
