//! The part of the page that each question has.

use hairpin_report::{Cell, Map, Page};

use super::figures::{Rows, figure, interval, marked_p_value, p_value};
use super::measures;
use crate::analysis::{ALL, Choices, Cohort, Findings, Sample, Split};
use crate::{Analysis, AnswerType, Question, outline};

pub(super) fn all(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    if !analysis.agreement_with_fitness.is_empty() {
        page.heading("Agreement with fitness, over all pairs");
        page.paragraph(
            "How often the fitter of two outlines was chosen, against a chance of a half. Answers of neither, and pairs \
             of equal fitness, are left out. As in Loiacono, Cardamone and Lanzi 2011, each choice counts as a trial.",
        );
        binomials(page, [("the fitter".into(), &analysis.agreement_with_fitness)]);
    }
    let protocol = cohort.protocol;
    let is_tested = |question: &&Question| question.expected.is_none();
    let tested = protocol.questions.iter().filter(is_tested);
    let (items, others): (Vec<&Question>, Vec<&Question>) = tested.partition(|question| protocol.is_item(question));
    if !items.is_empty() {
        page.heading("The scales' items");
        page.folded("Show each item, as it was answered", |page| {
            for item in items {
                page.subheading(&item.id);
                results(page, item, cohort, &analysis.questions[&item.id]);
            }
        });
    }
    for question in others {
        let findings = &analysis.questions[&question.id];
        if question.answer_type != AnswerType::Text || findings.answers > 0 {
            page.heading(&question.id);
            results(page, question, cohort, findings);
        }
    }
}

fn results(page: &mut Page, question: &Question, cohort: &Cohort, findings: &Findings) {
    page.paragraph(&question.text);
    if let Some(ratings) = &findings.ratings {
        if let Some(points) = question.points() {
            measures::bars(page, question, points, cohort);
        }
        measures::results(page, &cohort.described_samples(question.is_per_condition()), ratings);
    } else if let Some(found) = &findings.choices {
        choices(page, question, cohort, found);
    } else {
        remarks(page, question, cohort);
    }
}

fn choices(page: &mut Page, question: &Question, cohort: &Cohort, choices: &Choices) {
    let categories = question.categories();
    let map = |name: &String| {
        let entrant = cohort.protocol.circuits.get(name)?;
        Some(Map::new(
            &format!("{name}, fitness {:.2}", entrant.fitness),
            outline::of_circuit(&entrant.level.circuit),
        ))
    };
    page.maps(&categories.iter().filter_map(map).collect::<Vec<Map>>());
    let row = |sample: Sample| {
        let name = sample.name();
        (
            name.into(),
            categories
                .iter()
                .map(|category| Cell::new(choices.counts[name][category]))
                .collect(),
        )
    };
    let columns: Vec<&str> = [""].into_iter().chain(categories.iter().map(String::as_str)).collect();
    let samples = cohort.described_samples(question.is_per_condition());
    page.table(&columns, &samples.into_iter().map(row).collect::<Rows>());
    if !choices.preference.is_empty() {
        page.paragraph("Exact binomial tests against an even share, among those who chose one; they are not corrected for their number.");
        let mut tests: Vec<(String, &Vec<Split>)> = categories
            .iter()
            .filter_map(|name| Some((name.clone(), choices.preference.get(name)?)))
            .collect();
        // Between two circuits that are only shown, agreement is the very same test as the fitter one's.
        let is_driven = cohort.protocol.condition(&categories[0]).is_some();
        if is_driven {
            tests.push(("the fitter circuit".into(), &choices.agreement_with_fitness));
        }
        binomials(page, tests);
    }
}

fn binomials<'a>(page: &mut Page, tests: impl IntoIterator<Item = (String, &'a Vec<Split>)>) {
    let mut rows: Rows = Vec::new();
    let mut sentences: Vec<&str> = Vec::new();
    for (name, splits) in tests {
        for (index, Split { group, test, sentence }) in splits.iter().enumerate() {
            if group == ALL {
                sentences.push(sentence);
            }
            let share = if test.n > 0 {
                Some(test.count as f64 / test.n as f64)
            } else {
                None
            };
            let cells = vec![
                Cell::words(group),
                Cell::new(format!("{} of {}", test.count, test.n)),
                figure(share),
                interval(test.ci95),
                marked_p_value(test.p),
                Cell::new(p_value(test.p_two_sided)),
            ];
            rows.push((if index == 0 { name.clone() } else { String::new() }, cells));
        }
    }
    page.table(
        &[
            "chose",
            "who",
            "count",
            "share",
            "95% interval",
            "p, as many or more",
            "p, two-sided",
        ],
        &rows,
    );
    page.folded("A sentence for each", |page| {
        for sentence in sentences {
            page.quotable(sentence);
        }
    });
}

fn remarks(page: &mut Page, question: &Question, cohort: &Cohort) {
    let mut rows: Rows = Vec::new();
    for sample in cohort.whole_samples(question.is_per_condition()) {
        for (record, value) in cohort.values(question, sample) {
            let mut cells: Vec<Cell> = Vec::new();
            if let Some(condition) = sample.about {
                cells.push(Cell::words(condition));
            }
            cells.push(Cell::words(value));
            rows.push((record.header.id.clone(), cells));
        }
    }
    let columns = if question.is_per_condition() {
        &["participant", "condition", "answer"][..]
    } else {
        &["participant", "answer"]
    };
    page.table(columns, &rows);
}
