use serde::Serialize;
use statrs::distribution::{self, Discrete};
use statrs::function::beta::inv_beta_reg;

use crate::TAIL;

/// The exact test of a count against chance.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Binomial {
    /// The successes.
    pub count: u64,
    /// The trials.
    pub n: u64,
    /// The chance of this many or more.
    pub p: Option<f64>,
    /// The chance of any count that is no likelier than this one.
    pub p_two_sided: Option<f64>,
    /// Of the share, by Clopper and Pearson.
    pub ci95: Option<[f64; 2]>,
    /// Why there is no result.
    pub reason: Option<&'static str>,
}

/// Tests `count` of `n`, where each trial succeeds with `chance`.
pub fn binomial(count: u64, n: u64, chance: f64) -> Binomial {
    let Some(law) = distribution::Binomial::new(chance, n).ok().filter(|_| n > 0 && count <= n) else {
        return Binomial { count, n, reason: Some("there are no choices to test"), ..Binomial::default() };
    };
    // The margin keeps the mirror image of the count from being lost to rounding.
    let as_likely = law.pmf(count) * (1.0 + 1e-7);
    let unlikely = (0..=n).map(|other| law.pmf(other)).filter(|mass| *mass <= as_likely);
    let lowest = |count: u64| if count == 0 { 0.0 } else { inv_beta_reg(count as f64, (n - count + 1) as f64, TAIL) };
    Binomial {
        count,
        n,
        p: Some((count..=n).map(|other| law.pmf(other)).sum::<f64>().min(1.0)),
        p_two_sided: Some(unlikely.sum::<f64>().min(1.0)),
        ci95: Some([lowest(count), 1.0 - lowest(n - count)]),
        reason: None,
    }
}
