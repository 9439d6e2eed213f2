//! The test of each two conditions, with Holm's correction.

use hairpin_stats::{
    MannWhitney, Mean, Wilcoxon, difference_of_means, holm, mann_whitney, mean, quartiles, wilcoxon_of_pairs,
};
use serde::Serialize;

use super::sentences::Wording;
use crate::Design;

/// The values of one sample, with a place for each of its participants. A missing value is `None`.
pub(super) struct Column<'a> {
    pub name: &'a str,
    pub values: Vec<Option<f64>>,
}

impl Column<'_> {
    pub fn present(&self) -> Vec<f64> {
        self.values.iter().flatten().copied().collect()
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Pair {
    pub a: String,
    pub b: String,
    #[serde(flatten)]
    pub test: PairTest,
    pub p_holm: Option<f64>,
    /// The mean of `a` minus that of `b`, over all who are in the test.
    pub difference: Mean,
    /// The medians of `a` and `b`, over all who are in the test.
    pub medians: [Option<f64>; 2],
    pub sentence: String,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "test", rename_all = "snake_case")]
pub(crate) enum PairTest {
    Wilcoxon(Wilcoxon),
    MannWhitney(MannWhitney),
}

/// What the results of both tests have in common.
pub(crate) struct PairResult {
    pub statistic: Option<f64>,
    pub z: Option<f64>,
    pub p: Option<f64>,
    pub is_exact: bool,
    pub rank_biserial: Option<f64>,
    pub reason: Option<&'static str>,
}

impl PairTest {
    pub fn result(&self) -> PairResult {
        match self {
            Self::Wilcoxon(test) => PairResult {
                statistic: test.statistic,
                z: test.z,
                p: test.p,
                is_exact: test.exact,
                rank_biserial: test.rank_biserial,
                reason: test.reason,
            },
            Self::MannWhitney(test) => PairResult {
                statistic: test.statistic,
                z: test.z,
                p: test.p,
                is_exact: test.exact,
                rank_biserial: test.rank_biserial,
                reason: test.reason,
            },
        }
    }
}

pub(super) fn all(columns: &[Column], design: Design, wording: &Wording) -> Vec<Pair> {
    let mut pairs: Vec<Pair> = Vec::new();
    for (index, a) in columns.iter().enumerate() {
        for b in &columns[index + 1..] {
            pairs.push(match design {
                Design::Within => of_same_people(a, b),
                Design::Between => of_groups(a, b),
            });
        }
    }
    let p_values: Vec<Option<f64>> = pairs.iter().map(|pair| pair.test.result().p).collect();
    let is_corrected = pairs.len() > 1;
    for (pair, p_holm) in pairs.iter_mut().zip(holm(&p_values)) {
        pair.p_holm = p_holm;
        pair.sentence = wording.pair(pair, is_corrected);
    }
    pairs
}

fn of_same_people(a: &Column, b: &Column) -> Pair {
    let side_by_side = a.values.iter().zip(&b.values);
    let both: Vec<[f64; 2]> = side_by_side.filter_map(|(a, b)| Some([(*a)?, (*b)?])).collect();
    let differences: Vec<f64> = both.iter().map(|[a, b]| a - b).collect();
    let median = |side: usize| quartiles(&both.iter().map(|pair| pair[side]).collect::<Vec<f64>>()).median;
    Pair {
        a: a.name.into(),
        b: b.name.into(),
        test: PairTest::Wilcoxon(wilcoxon_of_pairs(&both)),
        p_holm: None,
        difference: mean(&differences),
        medians: [median(0), median(1)],
        sentence: String::new(),
    }
}

fn of_groups(a: &Column, b: &Column) -> Pair {
    let first = a.present();
    let second = b.present();
    Pair {
        a: a.name.into(),
        b: b.name.into(),
        test: PairTest::MannWhitney(mann_whitney(&first, &second)),
        p_holm: None,
        difference: difference_of_means(&first, &second),
        medians: [quartiles(&first).median, quartiles(&second).median],
        sentence: String::new(),
    }
}
