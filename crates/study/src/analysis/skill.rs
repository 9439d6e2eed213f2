//! The rules' estimate of skill, over a track and against what participants say.

use hairpin_stats::{Correlation, mean, pearson, spearman};
use serde::Serialize;

use super::cohort::Cohort;
use super::measure::Measure;
use super::sentences::Wording;
use crate::record::Record;

/// Figure 4 of Bird, Feltwell and Cielniak 2012: a point for each track driven, so that an answer which was
/// given once is repeated for each of its participant's tracks.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct SkillLink {
    pub pearson: Correlation,
    pub spearman: Correlation,
    /// The correlation with each participant's means as one point, which makes the points independent.
    pub by_participant: Correlation,
    pub sentence: String,
    /// The answer and the mean skill of each track.
    #[serde(skip)]
    pub points: Vec<(f64, f64)>,
}

pub(super) fn link(measure: Measure, cohort: &Cohort) -> Option<SkillLink> {
    let tracks = |record: &Record| {
        let point = |condition: &str| {
            let subject = if measure.is_per_condition() {
                Some(condition)
            } else {
                None
            };
            let answer = measure.of(record, subject)?;
            Some((answer, record.finished(condition)?.mean_skill()?))
        };
        record.order().filter_map(|slot| point(&slot.condition)).collect()
    };
    let all: Vec<Vec<(f64, f64)>> = cohort.members.iter().map(tracks).collect();
    let centre = |own: &Vec<(f64, f64)>| {
        let (answers, skills): (Vec<f64>, Vec<f64>) = own.iter().copied().unzip();
        mean(&answers).mean.zip(mean(&skills).mean)
    };
    let points = all.concat();
    if points.is_empty() {
        return None;
    }
    let centres: Vec<(f64, f64)> = all.iter().filter_map(centre).collect();
    let by_participant = pearson(&centres);
    Some(SkillLink {
        pearson: pearson(&points),
        spearman: spearman(&points),
        sentence: Wording::new(measure.noun(), cohort).correlation_with_skill(&by_participant),
        by_participant,
        points,
    })
}

/// Each participant's skill after each segment of one condition.
pub(crate) fn trajectory(cohort: &Cohort, condition: &str) -> Vec<Vec<f64>> {
    let attempts = cohort.members.iter().filter_map(|record| record.finished(condition));
    let skills = attempts.map(|attempt| {
        attempt
            .segments
            .iter()
            .map(|segment| segment.skill)
            .collect::<Vec<f64>>()
    });
    skills.filter(|skills| !skills.is_empty()).collect()
}
