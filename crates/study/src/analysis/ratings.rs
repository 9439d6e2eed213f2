//! Answers that are numbers: means, differences between conditions, and the effect of order.

use std::collections::BTreeMap;

use hairpin_stats::{Friedman, Mean, Wilcoxon, friedman, holm, mean, wilcoxon};
use serde::Serialize;

use super::cohort::{Cohort, number};
use crate::Question;
use crate::record::Record;

/// What stands for the condition of a question that is asked once.
pub(crate) const ALL: &str = "all";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Ratings {
    pub means: BTreeMap<String, Option<f64>>,
    pub summaries: BTreeMap<String, Mean>,
    /// The test of any difference between conditions, for a question that is asked about each.
    pub friedman: Option<Friedman>,
    pub pairs: Vec<Pair>,
    pub order: Option<OrderEffect>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Pair {
    pub a: String,
    pub b: String,
    #[serde(flatten)]
    pub test: Wilcoxon,
    pub p_holm: Option<f64>,
    /// The mean of `a` minus `b`, over all who answered for both.
    pub difference: Mean,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct OrderEffect {
    pub by_position: Vec<Mean>,
    pub friedman: Friedman,
}

/// Answers with a row for each participant. A missing answer is `None`.
type Grid = Vec<Vec<Option<f64>>>;

fn column_mean(grid: &Grid, column: usize) -> Mean {
    mean(&grid.iter().filter_map(|row| *row.get(column)?).collect::<Vec<f64>>())
}

fn complete_rows(grid: &Grid) -> Vec<Vec<f64>> {
    grid.iter().filter_map(|row| row.iter().copied().collect()).collect()
}

pub(super) fn of(question: &Question, cohort: &Cohort) -> Ratings {
    let subjects = cohort.subjects(question);
    let names: Vec<String> = subjects.iter().map(|subject| subject.unwrap_or(ALL).into()).collect();
    let row = |record: &Record| {
        subjects
            .iter()
            .map(|subject| number(record, question, *subject))
            .collect()
    };
    let grid: Grid = cohort.members.iter().map(row).collect();
    let summaries: BTreeMap<String, Mean> = names
        .iter()
        .enumerate()
        .map(|(column, name)| (name.clone(), column_mean(&grid, column)))
        .collect();

    let mut pairs: Vec<Pair> = Vec::new();
    for a in 0..names.len() {
        for b in a + 1..names.len() {
            let differences: Vec<f64> = grid.iter().filter_map(|row| Some(row[a]? - row[b]?)).collect();
            pairs.push(Pair {
                a: names[a].clone(),
                b: names[b].clone(),
                test: wilcoxon(&differences),
                p_holm: None,
                difference: mean(&differences),
            });
        }
    }
    let p_values: Vec<Option<f64>> = pairs.iter().map(|pair| pair.test.p).collect();
    for (pair, p_holm) in pairs.iter_mut().zip(holm(&p_values)) {
        pair.p_holm = p_holm;
    }
    Ratings {
        means: summaries
            .iter()
            .map(|(name, summary)| (name.clone(), summary.mean))
            .collect(),
        summaries,
        friedman: if question.is_per_condition() {
            Some(friedman(&complete_rows(&grid)))
        } else {
            None
        },
        pairs,
        order: order_effect(question, cohort, names.len()),
    }
}

/// Compares answers by their track's place in the order. Paper forms are left out, since they have no order.
fn order_effect(question: &Question, cohort: &Cohort, conditions: usize) -> Option<OrderEffect> {
    let row = |record: &Record| {
        record
            .order()
            .map(|slot| number(record, question, Some(&slot.condition)))
            .collect()
    };
    let grid: Grid = cohort
        .members
        .iter()
        .filter(|record| record.order().count() == conditions)
        .map(row)
        .collect();
    if conditions < 2 || grid.is_empty() {
        return None;
    }
    Some(OrderEffect {
        by_position: (0..conditions).map(|column| column_mean(&grid, column)).collect(),
        friedman: friedman(&complete_rows(&grid)),
    })
}
