//! Answers that are numbers: means, differences between conditions, and the effect of order.

use std::collections::BTreeMap;

use hairpin_stats::{Friedman, Mean, Wilcoxon, friedman, holm, mean, wilcoxon};
use serde::Serialize;

use super::Cohort;
use super::cohort::number;
use crate::Question;
use crate::record::Record;

/// What stands for the condition of a question that is asked once.
pub(crate) const ALL: &str = "all";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Ratings {
    pub means: BTreeMap<String, Option<f64>>,
    pub summaries: BTreeMap<String, Mean>,
    /// This and the rest only for a question about each condition.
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
    /// `a` less `b`, of all who answered both.
    pub difference: Mean,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct OrderEffect {
    pub by_position: Vec<Mean>,
    pub friedman: Friedman,
}

/// A row for each participant, with gaps.
type Grid = Vec<Vec<Option<f64>>>;

fn column_mean(grid: &Grid, column: usize) -> Mean {
    mean(&grid.iter().filter_map(|row| *row.get(column)?).collect::<Vec<f64>>())
}

fn whole_rows(grid: &Grid) -> Vec<Vec<f64>> {
    grid.iter().filter_map(|row| row.iter().copied().collect()).collect()
}

pub(super) fn of(question: &Question, cohort: &Cohort) -> Ratings {
    let subjects = cohort.subjects(question);
    let names: Vec<String> = subjects.iter().map(|subject| subject.unwrap_or(ALL).into()).collect();
    let row = |record: &Record| subjects.iter().map(|subject| number(record, question, *subject)).collect();
    let grid: Grid = cohort.members.iter().map(row).collect();
    let summaries: BTreeMap<String, Mean> =
        names.iter().enumerate().map(|(column, name)| (name.clone(), column_mean(&grid, column))).collect();

    let pair = |(a, b): (usize, usize)| {
        let differences: Vec<f64> = grid.iter().filter_map(|row| Some(row[a]? - row[b]?)).collect();
        let (test, difference) = (wilcoxon(&differences), mean(&differences));
        Pair { a: names[a].clone(), b: names[b].clone(), test, p_holm: None, difference }
    };
    let mut pairs: Vec<Pair> =
        (0..names.len()).flat_map(|a| (a + 1..names.len()).map(move |b| (a, b))).map(pair).collect();
    let adjusted = holm(&pairs.iter().map(|pair| pair.test.p).collect::<Vec<Option<f64>>>());
    pairs.iter_mut().zip(adjusted).for_each(|(pair, p_holm)| pair.p_holm = p_holm);
    Ratings {
        means: summaries.iter().map(|(name, summary)| (name.clone(), summary.mean)).collect(),
        summaries,
        friedman: question.is_per_condition().then(|| friedman(&whole_rows(&grid))),
        pairs,
        order: order_effect(question, cohort, names.len()),
    }
}

/// A paper form does not say in which order its tracks were driven.
fn order_effect(question: &Question, cohort: &Cohort, conditions: usize) -> Option<OrderEffect> {
    let row = |record: &Record| record.order().map(|slot| number(record, question, Some(&slot.condition))).collect();
    let grid: Grid = cohort.members.iter().filter(|record| record.order().count() == conditions).map(row).collect();
    (conditions > 1 && !grid.is_empty()).then(|| OrderEffect {
        by_position: (0..conditions).map(|column| column_mean(&grid, column)).collect(),
        friedman: friedman(&whole_rows(&grid)),
    })
}
