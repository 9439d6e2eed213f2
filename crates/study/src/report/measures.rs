//! The part of the page about anything that is a number: a scale, a rating or a measure of driving.

use hairpin_report::{Cell, Page};

use super::codebook::{point_name, scale_meaning};
use super::figures::{Rows, figure, interval, marked_p_value, p_value};
use crate::analysis::{Behaviour, Cohort, Pair, PairTest, Ratings, Reliability, Sample};
use crate::{Analysis, MAX_BUTTON_POINTS, Points, Question, Value};

pub(super) fn scales(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    for scale in cohort.protocol.scored_scales() {
        let found = &analysis.scales[&scale.id];
        page.heading(&format!("Scale: {}", scale.id));
        page.paragraph(&scale_meaning(scale));
        if let Some(ratings) = &found.findings.ratings {
            results(page, &cohort.described_samples(scale.when.is_per_condition()), ratings);
        }
        reliability(page, &scale.items, &found.reliability);
    }
}

fn reliability(page: &mut Page, items: &[Question], reliability: &Reliability) {
    page.subheading("Reliability");
    page.quotable(&reliability.sentence);
    let mut rows: Rows = Vec::new();
    let mut has_contrary_item = false;
    for (item, fit) in items.iter().zip(&reliability.items) {
        let is_contrary = fit.r_with_rest.is_some_and(|r| r < 0.0);
        has_contrary_item |= is_contrary;
        let mark = if item.is_reversed { " (reversed)" } else { "" };
        let cells = vec![
            Cell::words(&item.text),
            figure(fit.mean),
            figure(fit.r_with_rest).marked_if(is_contrary),
            figure(fit.alpha_without),
        ];
        rows.push((format!("{}{mark}", item.id), cells));
    }
    page.table(
        &["item", "text", "mean as scored", "r with the rest", "α without it"],
        &rows,
    );
    if has_contrary_item {
        page.paragraph("A marked item runs against the others. Check whether it needs reversed = true in study.toml.");
    }
}

pub(super) fn behaviour(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    for measure in Behaviour::ALL {
        if let Some(ratings) = analysis.behaviour.get(measure.id()) {
            page.heading(&format!("Driving: {}", measure.label()));
            page.paragraph(measure.meaning());
            results(page, &cohort.described_samples(true), ratings);
        }
    }
}

/// Draws how often each point was chosen. Many points are gathered into ranges, so that their colours stay apart.
pub(super) fn bars(page: &mut Page, question: &Question, points: &Points, cohort: &Cohort) {
    let last_index = points.count() - 1;
    let last_bin = last_index.min(MAX_BUTTON_POINTS - 1);
    // Rounding to the nearest bin keeps the middle of the scale in the middle one.
    let bin_of = |index: usize| (index * last_bin + last_index / 2) / last_index;
    let bin_name = |bin: &[usize]| match bin {
        [first, .., last] => format!("{} to {}", points.value(*first), points.value(*last)),
        _ => point_name(points, bin[0]),
    };
    let indices: Vec<usize> = (0..=last_index).collect();
    let bins = indices.chunk_by(|a, b| bin_of(*a) == bin_of(*b));
    let names: Vec<String> = bins.map(bin_name).collect();
    let mut rows: Vec<(String, Vec<usize>)> = Vec::new();
    for sample in cohort.described_samples(question.is_per_condition()) {
        let mut counts = vec![0; names.len()];
        for (_, answer) in cohort.values(question, sample) {
            if let Value::Number(number) = answer
                && let Some(index) = points.index_of(number)
            {
                counts[bin_of(index)] += 1;
            }
        }
        rows.push((sample.name().into(), counts));
    }
    page.diverging_bars(&names, &rows);
}

/// The summary of each sample, the main result, and the test of each pair.
pub(super) fn results(page: &mut Page, samples: &[Sample], ratings: &Ratings) {
    let mut rows: Rows = Vec::new();
    for sample in samples {
        let summary = &ratings.summaries[sample.name()];
        let quartiles = summary.quartiles.q1.zip(summary.quartiles.q3);
        let cells = vec![
            Cell::new(summary.mean.n),
            figure(summary.mean.mean),
            figure(summary.mean.sd),
            interval(summary.mean.ci95),
            figure(summary.quartiles.median),
            interval(quartiles.map(Into::into)),
        ];
        rows.push((sample.name().into(), cells));
    }
    page.table(&["", "n", "mean", "SD", "95% interval", "median", "quartiles"], &rows);
    page.quotable(&ratings.sentence);
    pairs(page, &ratings.pairs);
}

fn pairs(page: &mut Page, pairs: &[Pair]) {
    let statistic = match pairs.first().map(|pair| &pair.test) {
        Some(PairTest::Wilcoxon(_)) => "Wilcoxon's T",
        Some(PairTest::MannWhitney(_)) => "Mann-Whitney U",
        None => return,
    };
    let columns = [
        "pair",
        "n",
        "difference",
        "95% interval",
        statistic,
        "rank-biserial r",
        "p",
        "Holm's p",
    ];
    page.table(&columns, &pairs.iter().map(pair_row).collect::<Rows>());
    if pairs.len() > 1 {
        page.folded("A sentence for each pair", |page| {
            for pair in pairs {
                page.quotable(&pair.sentence);
            }
        });
    }
}

fn pair_row(pair: &Pair) -> (String, Vec<Cell>) {
    let result = pair.test.result();
    let p = match result.reason {
        Some(reason) => reason.into(),
        None if result.is_exact => p_value(result.p),
        None => format!("≈ {}", p_value(result.p)),
    };
    let statistic = match result.statistic {
        Some(statistic) => Cell::new(statistic),
        None => figure(None),
    };
    let cells = vec![
        Cell::new(pair.difference.n),
        figure(pair.difference.mean),
        interval(pair.difference.ci95),
        statistic,
        figure(result.rank_biserial),
        Cell::new(p),
        marked_p_value(pair.p_holm),
    ];
    (format!("{} − {}", pair.a, pair.b), cells)
}
