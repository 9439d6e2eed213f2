//! The parts of the page that say who took part, and who was left out.

use std::collections::BTreeMap;

use hairpin_report::{Cell, Page};

use super::figures::Rows;
use crate::Analysis;
use crate::analysis::{Cohort, Counts};

pub(super) fn participation(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    let participation = &analysis.participation;
    page.heading("Who took part");
    page.quotable(&participation.sentence);
    let row = |name: &str, counts: &Counts| {
        let numbers = [
            counts.began,
            counts.finished,
            counts.stopped,
            counts.unfinished,
            counts.withdrew,
            counts.excluded,
            counts.analysed,
        ];
        (name.to_owned(), numbers.map(Cell::new).into())
    };
    let mut rows: Rows = Vec::new();
    for name in cohort.condition_names() {
        if let Some(counts) = participation.groups.get(name) {
            rows.push(row(name, counts));
        }
    }
    rows.push(row("all", &participation.total));
    let columns = [
        "",
        "began",
        "finished",
        "stopped",
        "unfinished",
        "withdrew",
        "excluded",
        "analysed",
    ];
    page.table(&columns, &rows);
    if participation.total.analysed > 0 && participation.total.stopped + participation.total.unfinished > 0 {
        page.paragraph("Those who stopped or are unfinished are analysed wherever they answered.");
    }
    attention_checks(page, cohort, analysis);
}

fn attention_checks(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    let mut rows: Rows = Vec::new();
    for question in &cohort.protocol.questions {
        if let Some(counts) = &analysis.questions[&question.id].attention_check {
            let cells = vec![
                Cell::words(&question.text),
                Cell::new(counts.right),
                Cell::new(counts.wrong),
            ];
            rows.push((question.id.clone(), cells));
        }
    }
    if !rows.is_empty() {
        page.table(&["attention check", "text", "right answers", "wrong answers"], &rows);
    }
}

pub(super) fn left_out(page: &mut Page, analysis: &Analysis) {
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
    let mut rows: Rows = Vec::new();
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
