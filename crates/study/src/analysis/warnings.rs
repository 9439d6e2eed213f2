//! What a reader must know before trusting the results.

use std::collections::BTreeSet;

use super::cohort::Cohort;
use crate::ids::near_match_warnings;
use crate::record::{Answer, Attempt, Record};

/// Below this frame rate, steering lags enough to change how a track feels.
const MIN_FRAMES_PER_S: f64 = 25.0;
/// A warning names at most this many drives or participants.
const MAX_NAMES: usize = 20;

pub(super) fn all(cohort: &Cohort) -> Vec<String> {
    let checks: [fn(&Cohort) -> Option<String>; _] = [
        nobody,
        simulated,
        changed_protocol,
        unused_answers,
        resumed,
        mixed_physics,
        pad_disconnections,
        low_frame_rates,
        idle_drives,
        misread_answers,
        groups_without_design,
        answers_outside_group,
        unknown_groups,
    ];
    let mut warnings: Vec<String> = checks.iter().filter_map(|check| check(cohort)).collect();
    if !cohort.is_simulated {
        let ids = cohort.members.iter().map(|record| record.header.id.as_str());
        warnings.extend(near_match_warnings(ids));
    }
    warnings
}

/// The names as a list, or `None` if there are none.
fn listed(names: Vec<String>) -> Option<String> {
    match names.len() {
        0 => None,
        1..=MAX_NAMES => Some(names.join(", ")),
        count => Some(format!(
            "{} and {} more",
            names[..MAX_NAMES].join(", "),
            count - MAX_NAMES
        )),
    }
}

fn listed_members(cohort: &Cohort, is_meant: impl Fn(&Record) -> bool) -> Option<String> {
    let meant = cohort.members.iter().filter(|record| is_meant(record));
    listed(meant.map(|record| record.header.id.clone()).collect())
}

/// Lists the analysed drives for which `remark` gives anything, each followed by that.
fn listed_drives(cohort: &Cohort, remark: impl Fn(&Attempt) -> Option<String>) -> Option<String> {
    let mut drives: Vec<String> = Vec::new();
    for record in &cohort.members {
        for drive in record.finished_drives() {
            if let Some(remark) = remark(drive) {
                drives.push(format!("{} in {}{remark}", record.header.id, drive.condition));
            }
        }
    }
    listed(drives)
}

fn nobody(cohort: &Cohort) -> Option<String> {
    if cohort.everyone().next().is_none() {
        Some("There are no participants yet.".into())
    } else if cohort.members.is_empty() {
        Some("Every participant is excluded.".into())
    } else {
        None
    }
}

fn simulated(cohort: &Cohort) -> Option<String> {
    if !cohort.is_simulated {
        return None;
    }
    Some("These participants are simulated. Their answers are made up, and say nothing about people or fun.".into())
}

fn changed_protocol(cohort: &Cohort) -> Option<String> {
    let had_other_protocol = |record: &&Record| record.hashes.iter().any(|hash| *hash != cohort.protocol.hash);
    let changed = cohort.members.iter().filter(had_other_protocol).count();
    if changed == 0 {
        return None;
    }
    Some(format!(
        "The protocol has changed since data was collected. Participants under another one: {changed}; \
         participants.csv gives their hashes."
    ))
}

/// The latest answers of a participant that were not skipped.
fn given_answers(record: &Record) -> impl Iterator<Item = &Answer> {
    let answers = record.current_answers().map(|(answer, _)| answer);
    answers.filter(|answer| answer.value.is_some())
}

fn unused_answers(cohort: &Cohort) -> Option<String> {
    let answers = cohort.members.iter().flat_map(given_answers);
    let unused = answers.filter(|answer| !cohort.fits_protocol(answer)).count();
    if unused == 0 {
        return None;
    }
    Some(format!(
        "Answers that no longer fit the protocol, and are only in answers.csv: {unused}."
    ))
}

fn resumed(cohort: &Cohort) -> Option<String> {
    let resumed = cohort.members.iter().filter(|record| record.resumes > 0).count();
    if resumed == 0 {
        return None;
    }
    Some(format!(
        "Participants who were interrupted and resumed: {resumed}. The CSV files flag where."
    ))
}

fn mixed_physics(cohort: &Cohort) -> Option<String> {
    let counts = cohort.drives_by_physics_version();
    if counts.len() < 2 {
        return None;
    }
    let parts: Vec<String> = counts
        .iter()
        .map(|(version, count)| format!("{count} with version {version}"))
        .collect();
    Some(format!(
        "Physics versions are mixed, so times, wall hits, skill and ratings may not be comparable. Drives: {}. \
         tracks.csv gives the version of each.",
        parts.join(", ")
    ))
}

fn pad_disconnections(cohort: &Cohort) -> Option<String> {
    let drives = listed_drives(cohort, |drive| match drive.conduct.pad_disconnections {
        Some(1..) => Some(String::new()),
        _ => None,
    })?;
    Some(format!(
        "Drives in which the pad was disconnected: {drives}. tracks.csv gives the counts."
    ))
}

fn low_frame_rates(cohort: &Cohort) -> Option<String> {
    let drives = listed_drives(cohort, |drive| match drive.finish.as_ref()?.rig.frames_per_s {
        Some(rate) if rate < MIN_FRAMES_PER_S => Some(format!(" ({})", rate.floor())),
        _ => None,
    })?;
    Some(format!(
        "Drives with a low frame rate, under {MIN_FRAMES_PER_S} frames a second: {drives}. They are analysed like \
         the others; `hairpin study exclude` leaves a participant out."
    ))
}

fn idle_drives(cohort: &Cohort) -> Option<String> {
    let drives = listed_drives(cohort, |drive| if drive.is_idle() { Some(String::new()) } else { None })?;
    Some(format!(
        "Drives in which the participant was idle, and hardly touched the controls: {drives}. They are analysed like \
         the others; `hairpin study exclude` leaves a participant out."
    ))
}

fn misread_answers(cohort: &Cohort) -> Option<String> {
    let mut questions: Vec<String> = Vec::new();
    for question in &cohort.protocol.questions {
        let answers = cohort
            .members
            .iter()
            .flat_map(|record| record.current_answers_to(&question.id));
        let count = answers.filter(|answer| answer.may_be_misread(question)).count();
        if count > 0 {
            questions.push(format!("{count} to `{}`", question.id));
        }
    }
    Some(format!(
        "Typed-in answers that may have been misread: {}. An earlier release took a typed number for a point's \
         position from the left, and not for its label. If labels were typed, import the same file again with --correct. \
         If positions were, they are right, and a map with `numbers = \"positions\"` confirms that.",
        listed(questions)?
    ))
}

/// The conditions of the protocol that a participant answered anything about.
fn answered_conditions<'a>(record: &'a Record, cohort: &Cohort) -> BTreeSet<&'a str> {
    let named = given_answers(record).filter_map(|answer| answer.condition.as_deref());
    named.filter(|name| cohort.protocol.condition(name).is_some()).collect()
}

fn groups_without_design(cohort: &Cohort) -> Option<String> {
    if cohort.has_groups() {
        return None;
    }
    let mut answered_by_anyone: BTreeSet<&str> = BTreeSet::new();
    for record in &cohort.members {
        let own = answered_conditions(record, cohort);
        if own.len() > 1 {
            return None;
        }
        answered_by_anyone.extend(own);
    }
    if answered_by_anyone.len() < 2 {
        return None;
    }
    Some(
        "Nobody answered for two conditions, so the tests within participants have nothing to compare. If each \
         condition had its own group, write `design = \"between\"` at the top of study.toml."
            .into(),
    )
}

fn answers_outside_group(cohort: &Cohort) -> Option<String> {
    if !cohort.has_groups() {
        return None;
    }
    let ids = listed_members(cohort, |record| {
        let group = record.group();
        answered_conditions(record, cohort)
            .iter()
            .any(|name| Some(*name) != group)
    })?;
    Some(format!(
        "The `design` is between groups, but these participants answered for a condition that is not their group's: \
         {ids}. Those answers are only in answers.csv."
    ))
}

fn unknown_groups(cohort: &Cohort) -> Option<String> {
    if !cohort.has_groups() {
        return None;
    }
    let ids = listed_members(cohort, |record| cohort.group_of(record).is_none())?;
    Some(format!(
        "Participants whose group is not known, and who are in no comparison of groups: {ids}."
    ))
}
