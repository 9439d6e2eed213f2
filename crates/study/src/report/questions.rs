//! The part of the page that each question has.

use hairpin_report::{Cell, Map, Page};

use super::figures::{
    MEAN_COLUMNS, figure, friedman_sentence, interval, marked_p_value, mean_cells, p_value, point_labels,
};
use crate::analysis::{ALL, Choices, Cohort, Ratings, Split};
use crate::{Analysis, AnswerType, Question, Value, outline};

type Rows = Vec<(String, Vec<Cell>)>;

pub(super) fn all(page: &mut Page, cohort: &Cohort, analysis: &Analysis) {
    if !analysis.agreement_with_fitness.is_empty() {
        page.heading("Agreement with fitness, over all pairs");
        page.paragraph(
            "How often the fitter of two outlines was chosen, against a chance of a half. Answers of neither, and pairs \
             of equal fitness, are left out. As in Loiacono, Cardamone and Lanzi 2011, each choice counts as a trial.",
        );
        binomials(page, [("the fitter".into(), &analysis.agreement_with_fitness)]);
    }
    for question in &cohort.protocol.questions {
        let findings = &analysis.questions[&question.id];
        if question.answer_type == AnswerType::Text && findings.answers == 0 {
            continue;
        }
        page.heading(&question.id);
        page.paragraph(&question.text);
        if let Some(found) = &findings.ratings {
            ratings(page, question, cohort, found);
        } else if let Some(found) = &findings.choices {
            choices(page, question, cohort, found);
        } else {
            remarks(page, question, cohort);
        }
    }
}

fn ratings(page: &mut Page, question: &Question, cohort: &Cohort, ratings: &Ratings) {
    let subjects = cohort.subjects(question);
    let points = point_labels(question);
    if !points.is_empty() {
        let bar = |subject: &Option<&str>| {
            let values: Vec<Value> = cohort.values(question, *subject).map(|(_, value)| value).collect();
            let count = |point: usize| {
                values
                    .iter()
                    .filter(|value| **value == Value::Number(point as f64))
                    .count()
            };
            (subject.unwrap_or(ALL).into(), (1..=points.len()).map(count).collect())
        };
        page.diverging_bars(
            &points,
            &subjects.iter().map(bar).collect::<Vec<(String, Vec<usize>)>>(),
        );
    }
    let names = subjects.iter().map(|subject| subject.unwrap_or(ALL));
    let rows: Rows = names
        .map(|name| (name.into(), mean_cells(&ratings.summaries[name])))
        .collect();
    page.table(&[&[""], &MEAN_COLUMNS[..]].concat(), &rows);
    if let Some(test) = &ratings.friedman {
        page.paragraph(&friedman_sentence(test));
    }
    if ratings.pairs.is_empty() {
        return;
    }
    let rows = ratings.pairs.iter().map(|pair| {
        let test = &pair.test;
        let difference = &pair.difference;
        let p = match test.reason {
            Some(reason) => reason.into(),
            None if test.exact => p_value(test.p),
            None => format!("≈ {}", p_value(test.p)),
        };
        let cells = vec![
            Cell::new(difference.n),
            figure(difference.mean),
            interval(difference.ci95),
            Cell::new(test.n_differing),
            figure(test.rank_biserial),
            Cell::new(p),
            marked_p_value(pair.p_holm),
        ];
        (format!("{} − {}", pair.a, pair.b), cells)
    });
    let columns = [
        "pair",
        "n",
        "difference",
        "95% interval",
        "unequal",
        "rank-biserial r",
        "Wilcoxon's p",
        "Holm's p",
    ];
    page.table(&columns, &rows.collect::<Rows>());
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
    let row = |subject: Option<&str>| {
        let name = subject.unwrap_or(ALL);
        (
            name.into(),
            categories
                .iter()
                .map(|category| Cell::new(choices.counts[name][category]))
                .collect(),
        )
    };
    let columns: Vec<&str> = [""].into_iter().chain(categories.iter().map(String::as_str)).collect();
    page.table(
        &columns,
        &cohort.subjects(question).into_iter().map(row).collect::<Rows>(),
    );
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
    for (name, splits) in tests {
        for (index, Split { group, test }) in splits.iter().enumerate() {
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
}

fn remarks(page: &mut Page, question: &Question, cohort: &Cohort) {
    let mut rows: Rows = Vec::new();
    for subject in cohort.subjects(question) {
        for (record, value) in cohort.values(question, subject) {
            let mut cells: Vec<Cell> = Vec::new();
            if let Some(condition) = subject {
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
