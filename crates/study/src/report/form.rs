//! The questions as a page to print. Like the kiosk, it names no condition.

use hairpin_report::{Map, Page};

use super::figures::point_labels;
use crate::{AnswerType, Protocol, Question, outline};

pub(super) fn html(protocol: &Protocol) -> String {
    let words = &protocol.words;
    let mut page = Page::new(&words.form);
    paragraphs(&mut page, &protocol.consent);
    boxes(&mut page, [words.agree.clone()]);
    page.paragraph(&format!("{}: ______________", words.participant));
    paragraphs(&mut page, &protocol.instructions);
    let is_comment = |next: &Question| next.answer_type == AnswerType::Text && next.id.ends_with("_comment");
    for group in protocol.questions.chunk_by(|_, next| is_comment(next)) {
        page.together(|page| {
            page.subheading(&format!("{} [{}]", group[0].text, group[0].id));
            for (index, question) in group.iter().enumerate() {
                if index > 0 {
                    page.paragraph(&question.text);
                }
                if !question.is_per_condition() {
                    space_to_answer(page, question, protocol);
                    continue;
                }
                for number in 1..=protocol.conditions.len() {
                    page.paragraph(&format!("{} {number}", words.track));
                    space_to_answer(page, question, protocol);
                }
            }
        });
    }
    page.html()
}

fn paragraphs(page: &mut Page, text: &str) {
    for paragraph in text.split("\n\n") {
        page.paragraph(paragraph);
    }
}

/// Adds a line of boxes to tick.
fn boxes(page: &mut Page, labels: impl IntoIterator<Item = String>) {
    let labelled = labels.into_iter().map(|label| format!("☐\u{a0}{label}"));
    page.paragraph(&labelled.collect::<Vec<String>>().join("\u{2003}\u{2003}"));
}

fn space_to_answer(page: &mut Page, question: &Question, protocol: &Protocol) {
    match &question.answer_type {
        AnswerType::Likert(_) | AnswerType::Slider(_) => boxes(page, point_labels(question)),
        AnswerType::Choice(options) | AnswerType::Multiple(options) => boxes(page, options.clone()),
        AnswerType::Preference { among, allows_neither } => {
            let mut labels: Vec<String> = (1..=protocol.conditions.len())
                .map(|number| format!("{} {number}", protocol.words.track))
                .collect();
            if protocol.condition(&among[0]).is_none() {
                labels = vec!["A".into(), "B".into()];
                let map = |(letter, name): (&String, &String)| {
                    Map::new(letter, outline::of_circuit(&protocol.circuits[name].level.circuit))
                };
                page.maps(&labels.iter().zip(among).map(map).collect::<Vec<Map>>());
            }
            if *allows_neither {
                labels.push(protocol.words.neither.clone());
            }
            boxes(page, labels);
        }
        AnswerType::Number(_) | AnswerType::Text => page.blank(),
    }
}
