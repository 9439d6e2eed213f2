//! The page, from the overview to who was left out.

use std::collections::BTreeMap;

use hairpin_report::{Cell, Page, Plot};
use hairpin_stats::{mean, mean_of};

use super::figures::{Rows, figure, interval, p_value};
use super::{measures, people, questions};
use crate::Analysis;
use crate::analysis::{ALL, Behaviour, Cohort, Measure, Ratings, trajectory, two_places};
use crate::error::Result;
use crate::record::Record;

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
    for note in &analysis.notes {
        page.paragraph(note);
    }
    page.paragraph(&format!(
        "{}: {}. Protocol {}. Holm's p and the one-sided binomial p are marked where they are under 0.05. Holm's \
         correction is over the pairs of one measure. The shaded sentences are ready to quote.",
        if cohort.is_simulated {
            "Simulated participants"
        } else {
            "Participants"
        },
        analysis.participants,
        &analysis.protocol_hash[..12]
    ));
    people::participation(&mut page, cohort, analysis);
    overview(&mut page, cohort, analysis);
    measures::scales(&mut page, cohort, analysis);
    questions::all(&mut page, cohort, analysis);
    measures::behaviour(&mut page, cohort, analysis);
    skill_against_answers(&mut page, cohort, analysis)?;
    trajectories(&mut page, cohort)?;
    order_effects(&mut page, cohort, analysis);
    people::left_out(&mut page, analysis);
    Ok(page.html())
}

/// The results of the scales, of the ratings that are not their items, and of the driving, each with its name.
fn main_ratings<'a>(cohort: &'a Cohort, analysis: &'a Analysis) -> Vec<(&'a str, &'a Ratings)> {
    let mut all: Vec<(&str, &Ratings)> = Vec::new();
    for measure in cohort.protocol.main_measures() {
        let is_compared = !cohort.compared_samples(measure.is_per_condition()).is_empty();
        if is_compared && let Some(ratings) = analysis.findings(measure.id()).and_then(|found| found.ratings.as_ref()) {
            all.push((measure.id(), ratings));
        }
    }
    for behaviour in Behaviour::ALL {
        if let Some(ratings) = analysis.behaviour.get(behaviour.id()) {
            all.push((behaviour.label(), ratings));
        }
    }
    all
}

/// Table 3 of Bird, Feltwell and Cielniak 2012, and how each condition was driven.
fn overview(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    let names: Vec<&str> = cohort.condition_names().collect();
    if names.is_empty() {
        return;
    }
    let mut rows: Rows = Vec::new();
    for (label, ratings) in main_ratings(cohort, analysis) {
        let means = names.iter().map(|name| figure(ratings.means[*name]));
        rows.push((format!("{label}, mean"), means.collect()));
    }
    let mean_skill = |name: &&str| {
        let drives = cohort.members.iter().filter_map(|record| record.finished(name));
        mean(&drives.filter_map(|drive| drive.mean_skill()).collect::<Vec<f64>>()).mean
    };
    let skills: Vec<Option<f64>> = names.iter().map(mean_skill).collect();
    if skills.iter().any(Option::is_some) {
        rows.push(("skill, mean".into(), skills.into_iter().map(figure).collect()));
    }
    for question in &cohort.protocol.questions {
        if let Some(choices) = &analysis.questions[&question.id].choices
            && names.iter().all(|name| choices.preference.contains_key(*name))
        {
            let counts = names.iter().map(|name| Cell::new(choices.counts[ALL][*name]));
            rows.push((format!("{}, count", question.id), counts.collect()));
        }
    }
    page.heading("The conditions side by side");
    page.table(&[&[""], &names[..]].concat(), &rows);
}

fn skill_against_answers(page: &mut Page, cohort: &Cohort, analysis: &Analysis) -> Result<()> {
    let mut plots: Vec<Plot> = Vec::new();
    let mut rows: Rows = Vec::new();
    let mut sentences: Vec<&str> = Vec::new();
    for id in cohort.protocol.main_measures().into_iter().map(Measure::id) {
        let Some(link) = analysis.findings(id).and_then(|found| found.skill.as_ref()) else {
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
        rows.push((id.into(), cells));
        sentences.push(&link.sentence);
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
        page.folded("A sentence for each", |page| {
            for sentence in sentences {
                page.quotable(sentence);
            }
        });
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
    page.paragraph("Means by a track's place in the order, whichever condition it was, with Friedman's test.");
    let mut rows: Rows = Vec::new();
    for (label, ratings) in main_ratings(cohort, analysis) {
        let Some(effect) = &ratings.order else { continue };
        let mut cells: Vec<Cell> = effect.by_position.iter().map(|mean| figure(mean.mean)).collect();
        cells.push(Cell::words(&effect.sentence));
        rows.push((label.into(), cells));
    }
    if !rows.is_empty() {
        let places: Vec<String> = (1..=cohort.protocol.conditions.len())
            .map(|place| format!("track {place}"))
            .collect();
        page.table(
            &[vec![""], places.iter().map(String::as_str).collect(), vec![""]].concat(),
            &rows,
        );
    }
    let rows: Rows = orders
        .into_iter()
        .map(|(order, count)| (order, vec![Cell::new(count)]))
        .collect();
    page.table(&["order", "participants"], &rows);
}
