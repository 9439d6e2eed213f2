//! The results of one measure: its summaries, the differences between conditions, and the effect of order.

use std::collections::BTreeMap;

use hairpin_stats::{Friedman, KruskalWallis, MannWhitney, Mean, Quartiles, friedman, kruskal_wallis, mean, quartiles};
use serde::Serialize;

use super::cohort::{ALL, Cohort, Sample};
use super::measure::Measure;
use super::pairs::{self, Column, Pair, PairTest};
use super::sentences::Wording;
use crate::record::Record;

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Ratings {
    pub means: BTreeMap<String, Option<f64>>,
    pub medians: BTreeMap<String, Option<f64>>,
    pub summaries: BTreeMap<String, Summary>,
    /// The test of any difference between conditions that everyone drives.
    pub friedman: Option<Friedman>,
    /// The test of the difference between groups, where there are two.
    pub mann_whitney: Option<MannWhitney>,
    /// The test of any difference between groups.
    pub kruskal_wallis: Option<KruskalWallis>,
    pub pairs: Vec<Pair>,
    pub order: Option<OrderEffect>,
    /// The main result, ready to quote.
    pub sentence: String,
    #[serde(skip)]
    count: usize,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Summary {
    #[serde(flatten)]
    pub mean: Mean,
    #[serde(flatten)]
    pub quartiles: Quartiles,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct OrderEffect {
    pub by_position: Vec<Mean>,
    pub friedman: Friedman,
    pub sentence: String,
}

impl Ratings {
    /// How many values there are in all.
    pub fn count(&self) -> usize {
        self.count
    }

    fn describe(&mut self, column: &Column) {
        let values = column.present();
        let summary = Summary {
            mean: mean(&values),
            quartiles: quartiles(&values),
        };
        self.means.insert(column.name.into(), summary.mean.mean);
        self.medians.insert(column.name.into(), summary.quartiles.median);
        self.summaries.insert(column.name.into(), summary);
    }
}

fn column<'a>(measure: Measure, sample: Sample<'a>, cohort: &Cohort) -> Column<'a> {
    let members = cohort.members_in(sample);
    Column {
        name: sample.name(),
        values: members.map(|record| measure.of(record, sample.about)).collect(),
    }
}

/// A row for each participant who has a value in every column.
fn complete_rows(columns: &[Column]) -> Vec<Vec<f64>> {
    let participants = columns.first().map_or(0, |column| column.values.len());
    let row = |index: usize| columns.iter().map(|column| column.values[index]).collect();
    (0..participants).filter_map(row).collect()
}

pub(super) fn of(measure: Measure, cohort: &Cohort) -> Ratings {
    let wording = Wording::new(measure.noun(), cohort);
    let samples = cohort.compared_samples(measure.is_per_condition());
    let columns: Vec<Column> = samples.iter().map(|sample| column(measure, *sample, cohort)).collect();
    let mut ratings = Ratings::default();
    if measure.is_per_condition() {
        ratings.count = columns.iter().map(|column| column.present().len()).sum();
    } else {
        ratings.describe(&column(measure, Sample::EVERYONE, cohort));
        ratings.count = ratings.summaries[ALL].mean.n;
    }
    for column in &columns {
        ratings.describe(column);
    }

    ratings.pairs = pairs::all(&columns, cohort.protocol.design, &wording);
    if cohort.has_groups() {
        let groups: Vec<Vec<f64>> = columns.iter().map(Column::present).collect();
        ratings.kruskal_wallis = Some(kruskal_wallis(&groups));
    } else if measure.is_per_condition() {
        ratings.friedman = Some(friedman(&complete_rows(&columns)));
        ratings.order = order_effect(measure, cohort, &wording);
    }
    if let [pair] = &ratings.pairs[..]
        && let PairTest::MannWhitney(test) = &pair.test
    {
        ratings.mann_whitney = Some(test.clone());
    }
    ratings.sentence = main_sentence(&ratings, &wording);
    ratings
}

fn main_sentence(ratings: &Ratings, wording: &Wording) -> String {
    if let [pair] = &ratings.pairs[..] {
        return pair.sentence.clone();
    }
    if let Some(test) = &ratings.kruskal_wallis {
        return wording.kruskal_wallis(test);
    }
    if let Some(test) = &ratings.friedman
        && !ratings.pairs.is_empty()
    {
        return wording.friedman(test, "conditions");
    }
    wording.description(ratings.summaries.values().next())
}

/// Compares values by their track's place in the order. Paper forms are left out, since they have no order.
fn order_effect(measure: Measure, cohort: &Cohort, wording: &Wording) -> Option<OrderEffect> {
    let places = cohort.protocol.conditions.len();
    let has_order = |record: &&Record| record.order().count() == places;
    let members: Vec<&Record> = cohort.members.iter().filter(has_order).collect();
    if places < 2 || members.is_empty() {
        return None;
    }
    let column = |place: usize| {
        let value = |record: &&Record| measure.of(record, Some(&record.order().nth(place)?.condition));
        Column {
            name: "",
            values: members.iter().map(value).collect(),
        }
    };
    let columns: Vec<Column> = (0..places).map(column).collect();
    let test = friedman(&complete_rows(&columns));
    Some(OrderEffect {
        by_position: columns.iter().map(|column| mean(&column.present())).collect(),
        sentence: wording.friedman(&test, "places in the order"),
        friedman: test,
    })
}
