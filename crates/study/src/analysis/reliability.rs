//! How consistently the items of a scale were answered.

use hairpin_stats::{cronbach_alpha, mean, pearson};
use serde::Serialize;

use super::cohort::Cohort;
use super::measure::scored_answers;
use super::sentences::{Wording, fraction};
use crate::protocol::Scale;

/// Cronbach's alpha over the complete sets of answers, after reversing.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Reliability {
    pub alpha: Option<f64>,
    /// Why there is no alpha.
    pub reason: Option<&'static str>,
    /// The number of complete sets. A participant has one for each condition that they answered about.
    pub n: usize,
    pub items: Vec<ItemFit>,
    pub sentence: String,
}

/// How well one item goes with the others, after reversing.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ItemFit {
    pub id: String,
    pub mean: Option<f64>,
    /// Pearson's correlation with the sum of the other items.
    pub r_with_rest: Option<f64>,
    pub alpha_without: Option<f64>,
}

pub(super) fn of(scale: &Scale, cohort: &Cohort) -> Reliability {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for sample in cohort.whole_samples(scale.when.is_per_condition()) {
        let members = cohort.members_in(sample);
        rows.extend(members.map(|record| scored_answers(record, scale, sample.about)));
    }
    rows.retain(|row| row.len() == scale.items.len());

    let alpha = cronbach_alpha(&rows);
    let predicate = match alpha {
        Ok(alpha) => format!(
            "had a Cronbach's α of {} ({} items, {} complete sets of answers)",
            fraction(Some(alpha)),
            scale.items.len(),
            rows.len()
        ),
        Err(reason) => format!("has no Cronbach's α: {reason}"),
    };
    let items = scale.items.iter().enumerate();
    Reliability {
        alpha: alpha.ok(),
        reason: alpha.err(),
        n: rows.len(),
        items: items.map(|(index, item)| item_fit(&item.id, index, &rows)).collect(),
        sentence: Wording::new(format!("the scale “{}”", scale.id), cohort).sentence(&predicate),
    }
}

fn item_fit(id: &str, index: usize, rows: &[Vec<f64>]) -> ItemFit {
    let own: Vec<f64> = rows.iter().map(|row| row[index]).collect();
    let without_item = |row: &Vec<f64>| [&row[..index], &row[index + 1..]].concat();
    let rests: Vec<Vec<f64>> = rows.iter().map(without_item).collect();
    let rest_sums = rests.iter().map(|rest| rest.iter().sum());
    let points: Vec<(f64, f64)> = own.iter().copied().zip(rest_sums).collect();
    ItemFit {
        id: id.into(),
        mean: mean(&own).mean,
        r_with_rest: pearson(&points).r,
        alpha_without: cronbach_alpha(&rests).ok(),
    }
}
