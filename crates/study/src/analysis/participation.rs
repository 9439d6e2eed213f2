//! How many began, finished, were excluded and were analysed.

use std::collections::BTreeMap;

use serde::Serialize;

use super::cohort::{Cohort, Participant};
use crate::record::Status;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Participation {
    #[serde(flatten)]
    pub total: Counts,
    /// The counts of each group. The group of someone who withdrew is erased, so they are only in the total.
    pub groups: BTreeMap<String, Counts>,
    pub sentence: String,
}

/// Everyone who began has finished, stopped, is unfinished or withdrew. All but the last are excluded or analysed.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Counts {
    pub began: usize,
    pub finished: usize,
    pub stopped: usize,
    pub unfinished: usize,
    pub withdrew: usize,
    pub excluded: usize,
    pub analysed: usize,
}

impl Counts {
    fn add(&mut self, participant: Participant) {
        self.began += 1;
        match participant.record.status {
            Status::Completed => self.finished += 1,
            Status::Stopped => self.stopped += 1,
            Status::Unfinished => self.unfinished += 1,
        }
        if participant.exclusion.is_some() {
            self.excluded += 1;
        } else {
            self.analysed += 1;
        }
    }
}

pub(super) fn of(cohort: &Cohort) -> Participation {
    let mut total = Counts::default();
    // Whoever withdrew was a person, and is not counted among simulated participants.
    if !cohort.is_simulated {
        total.began = cohort.withdrawals;
        total.withdrew = cohort.withdrawals;
    }
    let mut groups: BTreeMap<String, Counts> = BTreeMap::new();
    if cohort.has_groups() {
        groups.extend(cohort.condition_names().map(|name| (name.into(), Counts::default())));
    }
    for participant in cohort.everyone() {
        total.add(participant);
        if let Some(group) = cohort.group_of(participant.record) {
            groups.entry(group.into()).or_default().add(participant);
        }
    }
    Participation {
        sentence: sentence(&total, cohort),
        total,
        groups,
    }
}

fn sentence(total: &Counts, cohort: &Cohort) -> String {
    let kind = if cohort.is_simulated { "simulated " } else { "" };
    let plural = if total.began == 1 { "" } else { "s" };
    let were = |count: usize| if count == 1 { "was" } else { "were" };
    let mut clauses = vec![format!("{} finished", total.finished)];
    if total.withdrew > 0 {
        clauses.push(format!("{} withdrew", total.withdrew));
    }
    if total.excluded > 0 {
        let excluded = total.excluded;
        // Backticks suit a terminal, and not a paper.
        let reasons = reasons(cohort).replace('`', "");
        clauses.push(format!("{excluded} {} excluded ({reasons})", were(excluded)));
    }
    format!(
        "Of {} {kind}participant{plural} who began, {} and {} {} analysed.",
        total.began,
        clauses.join(", "),
        total.analysed,
        were(total.analysed)
    )
}

/// The reasons for exclusion, each with its count if there are several.
fn reasons(cohort: &Cohort) -> String {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for reason in cohort.everyone().filter_map(|participant| participant.exclusion) {
        *counts.entry(reason).or_default() += 1;
    }
    if counts.len() == 1 {
        return counts.into_keys().collect();
    }
    let parts: Vec<String> = counts
        .iter()
        .map(|(reason, count)| format!("{reason}: {count}"))
        .collect();
    parts.join("; ")
}
