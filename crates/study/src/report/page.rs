//! The page, from the overview to who was left out.

use std::collections::BTreeMap;

use hairpin_report::{Cell, Page, Plot};
use hairpin_stats::{mean, mean_of};

use super::figures::{figure, friedman_sentence, interval, p_value, two_places};
use super::questions;
use crate::analysis::{ALL, Cohort, trajectory};
use crate::error::Result;
use crate::record::{Attempt, Record};
use crate::{Analysis, Finish, Question};

/// More than this many dots add only weight to the page.
const MAX_DOTS: usize = 400;

pub(super) fn html(cohort: &Cohort, analysis: &Analysis) -> Result<String> {
    let mut page = Page::new(&cohort.protocol.title);
    if cohort.is_simulated {
        page.stamp("Simulated participants");
    }
    for warning in &analysis.warnings {
        page.warning(warning);
    }
    page.paragraph(&format!(
        "{}: {}. Protocol {}. Holm's p and the one-sided binomial p are marked where they are under 0.05.",
        if cohort.is_simulated {
            "Simulated participants"
        } else {
            "Participants"
        },
        analysis.participants,
        &analysis.protocol_hash[..12]
    ));
    overview(&mut page, cohort, analysis);
    questions::all(&mut page, cohort, analysis);
    skill_against_answers(&mut page, cohort, analysis)?;
    trajectories(&mut page, cohort)?;
    order_effects(&mut page, cohort, analysis);
    left_out(&mut page, analysis);
    Ok(page.html())
}

/// Table 3 of Bird, Feltwell and Cielniak 2012, and how each condition was driven.
fn overview(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    let names: Vec<&str> = cohort
        .protocol
        .conditions
        .iter()
        .map(|condition| condition.name.as_str())
        .collect();
    if names.is_empty() {
        return;
    }
    let answered = |question: &Question| {
        let findings = &analysis.questions[&question.id];
        if question.is_per_condition()
            && let Some(ratings) = &findings.ratings
        {
            let means = names.iter().map(|name| figure(ratings.means[*name])).collect();
            return Some((format!("{}, mean", question.id), means));
        }
        let choices = findings.choices.as_ref()?;
        let is_among_all_conditions = names.iter().all(|name| choices.preference.contains_key(*name));
        if !is_among_all_conditions {
            return None;
        }
        let counts = names.iter().map(|name| Cell::new(choices.counts[ALL][*name])).collect();
        Some((format!("{}, count", question.id), counts))
    };
    let measures: [(&str, fn(&Attempt, &Finish) -> Option<f64>); _] = [
        ("time in s, mean", |_, finish| Some(finish.time_s)),
        ("wall hits, mean", |_, finish| Some(finish.wall_hits.into())),
        ("skill, mean", |attempt, _| attempt.mean_skill()),
    ];
    let mut rows: Vec<(String, Vec<Cell>)> = cohort.protocol.questions.iter().filter_map(answered).collect();
    for (label, measure) in measures {
        let condition_mean = |name: &&str| {
            let attempts = cohort.members.iter().filter_map(|record| record.finished(name));
            let values: Vec<f64> = attempts
                .filter_map(|attempt| measure(attempt, attempt.finish.as_ref()?))
                .collect();
            mean(&values).mean
        };
        let means: Vec<Option<f64>> = names.iter().map(condition_mean).collect();
        if means.iter().any(Option::is_some) {
            rows.push((label.into(), means.into_iter().map(figure).collect()));
        }
    }
    page.heading("The conditions side by side");
    page.table(&[&[""], &names[..]].concat(), &rows);
}

fn skill_against_answers(page: &mut Page, cohort: &Cohort, analysis: &Analysis) -> Result<()> {
    let mut plots: Vec<Plot> = Vec::new();
    let mut rows: Vec<(String, Vec<Cell>)> = Vec::new();
    for id in cohort.protocol.questions.iter().map(|question| &question.id) {
        let Some(link) = &analysis.questions[id].skill else {
            continue;
        };
        let mut points = link.points.clone();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let title = format!("{id}, r = {}", two_places(link.pearson.r));
        let mut plot = Plot::new(
            &title,
            (id, Plot::range_of(points.iter().map(|point| point.0))),
            ("mean skill", 0.0..1.0),
        );
        plot.dots(
            "one track",
            points.iter().step_by(points.len().div_ceil(MAX_DOTS)).copied(),
        );
        let mean_point = |alike: &[(f64, f64)]| {
            let (answer, _) = alike[0];
            (answer, mean_of(alike.iter().map(|(_, skill)| *skill)))
        };
        plot.line(
            "mean at each answer",
            points.chunk_by(|a, b| a.0 == b.0).map(mean_point),
        );
        plots.push(plot);
        let tracks = &link.pearson;
        let people = &link.by_participant;
        let p = match people.reason {
            Some(reason) => Cell::words(reason),
            None => Cell::new(p_value(people.p)),
        };
        let cells = vec![
            Cell::new(tracks.n),
            figure(tracks.r),
            figure(link.spearman.r),
            Cell::new(people.n),
            figure(people.r),
            interval(people.ci95),
            p,
        ];
        rows.push((id.clone(), cells));
    }
    if !plots.is_empty() {
        page.heading("Skill against answers");
        page.paragraph(
            "As in Figure 4 of Bird, Feltwell and Cielniak 2012, each finished track is a point, and an answer that was \
             given once is repeated for each. One person's tracks are not independent, so the interval and p are of \
             each participant's means.",
        );
        page.plots(&plots)?;
        page.table(
            &[
                "",
                "tracks",
                "Pearson's r",
                "Spearman's ρ",
                "participants",
                "their r",
                "95% interval",
                "p",
            ],
            &rows,
        );
    }
    Ok(())
}

fn trajectories(page: &mut Page, cohort: &Cohort) -> Result<()> {
    let mut plots: Vec<Plot> = Vec::new();
    for name in cohort.protocol.conditions.iter().map(|condition| &condition.name) {
        let all = trajectory(cohort, name);
        let Some(segments) = all.iter().map(Vec::len).max() else {
            continue;
        };
        let mut plot = Plot::new(name, ("segment", 0.0..segments as f64), ("skill", 0.0..1.0));
        for (label, share) in [("median", 0.5), ("10th percentile", 0.1), ("90th percentile", 0.9)] {
            let at = |segment: usize| {
                let mut skills: Vec<f64> = all.iter().filter_map(|own| own.get(segment).copied()).collect();
                skills.sort_by(f64::total_cmp);
                let rank = (share * (skills.len() - 1) as f64).round() as usize;
                (segment as f64 + 1.0, skills[rank])
            };
            plot.line(label, (0..segments).map(at));
        }
        plots.push(plot);
    }
    if !plots.is_empty() {
        page.heading("Skill along each track");
        page.paragraph("The game's estimate after each segment, over the participants who finished that track.");
        page.plots(&plots)?;
    }
    Ok(())
}

fn order_effects(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    let mut orders: BTreeMap<String, usize> = BTreeMap::new();
    let named = |record: &Record| {
        record
            .order()
            .map(|slot| slot.condition.as_str())
            .collect::<Vec<&str>>()
            .join(" → ")
    };
    for record in cohort.members.iter().filter(|record| record.order().count() > 1) {
        *orders.entry(named(record)).or_default() += 1;
    }
    if orders.is_empty() {
        return;
    }
    page.heading("Order effects");
    page.paragraph("Mean answers by a track's place in the order, whichever condition it was.");
    let effect = |question: &Question| {
        let effect = analysis.questions[&question.id].ratings.as_ref()?.order.as_ref()?;
        let means = effect.by_position.iter().map(|mean| figure(mean.mean));
        Some((
            question.id.clone(),
            means
                .chain([Cell::words(friedman_sentence(&effect.friedman))])
                .collect(),
        ))
    };
    let rows: Vec<(String, Vec<Cell>)> = cohort.protocol.questions.iter().filter_map(effect).collect();
    if !rows.is_empty() {
        let places: Vec<String> = (1..=cohort.protocol.conditions.len())
            .map(|place| format!("track {place}"))
            .collect();
        page.table(
            &[vec![""], places.iter().map(String::as_str).collect(), vec![""]].concat(),
            &rows,
        );
    }
    let rows: Vec<(String, Vec<Cell>)> = orders
        .into_iter()
        .map(|(order, count)| (order, vec![Cell::new(count)]))
        .collect();
    page.table(&["order", "participants"], &rows);
}

fn left_out(page: &mut Page, analysis: &Analysis) {
    page.heading("Who was left out");
    let mut alike: BTreeMap<(&str, &str, &str), Vec<&str>> = BTreeMap::new();
    for gap in &analysis.left_out {
        let key = (
            gap.question.as_deref().unwrap_or("(every question)"),
            gap.tests.as_str(),
            gap.reason.as_str(),
        );
        alike.entry(key).or_default().push(&gap.participant);
    }
    if alike.is_empty() {
        page.paragraph("Nobody.");
        return;
    }
    let mut rows: Vec<(String, Vec<Cell>)> = Vec::new();
    for ((question, tests, reason), ids) in alike {
        let cells = vec![
            Cell::words(tests),
            Cell::words(reason),
            Cell::new(ids.len()),
            Cell::words(ids.join(", ")),
        ];
        rows.push((question.into(), cells));
    }
    page.table(&["question", "tests", "why", "n", "who"], &rows);
}
