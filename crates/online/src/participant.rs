//! What the holder of a token is shown, and what is taken from them.

use std::time::Instant;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use hairpin_study::{
    AnswerType, DriveReport, NEITHER, OPTION_SEPARATOR, PageReport, Protocol, Question, Reply, Rig, Sitting, StudyPage,
    Value,
};
use serde::Deserialize;
use serde_json::json;

use crate::host::Host;
use crate::limits::MAX_TEXT_LETTERS;
use crate::pages;
use crate::refusal::Refusal;
use crate::routes::{Answer, Asked};

/// What a page sends.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
enum Action {
    Answer(FilledPage),
    Start { page: usize, key: String },
    Drive(DriveReport),
    Stop {},
    Withdraw {},
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FilledPage {
    page: usize,
    turn: usize,
    fields: Vec<Field>,
    device: String,
    hidden_s: f64,
}

/// One question's answer. Points, options and tracks go by their place, so that no page holds a condition's name.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Field {
    #[serde(default)]
    chosen: Vec<usize>,
    #[serde(default)]
    typed: String,
    time_s: f64,
}

fn identify(host: &Host, token: &str) -> Result<String, Refusal> {
    let id = host.owner_of(token).ok_or(Refusal::BadLink)?;
    if !host.requests_of_participant.allows(&id, Instant::now()) {
        return Err(Refusal::TooMany);
    }
    Ok(id)
}

pub fn show(host: &Host, token: &str, asked: &Asked) -> Result<Answer, Refusal> {
    let protocol = host.protocol();
    let view = |sitting: &mut Sitting| {
        let is_complete = sitting.page().is_none();
        match (asked.parameter("view").as_deref(), &protocol.online.completion_url) {
            (Some("complete"), Some(url)) if is_complete => Answer::Redirect(url.clone()),
            (Some("withdraw"), _) => Answer::Page(pages::withdrawal(protocol, sitting, token)),
            _ if is_complete || sitting.has_stopped() => Answer::Page(pages::end(protocol, sitting, token)),
            (Some("leave"), _) => Answer::Page(pages::leaving(protocol, sitting, token)),
            _ => {
                if let Some(index) = asked.parameter("page").and_then(|index| index.parse().ok()) {
                    sitting.go_back_to(index);
                }
                Answer::Page(pages::due(protocol, sitting, token))
            }
        }
    };
    let answer = host.reception.visit(&identify(host, token)?, view)?;
    Ok(answer.unwrap_or_else(|| Answer::Page(pages::message(protocol, "../", &protocol.words.erased))))
}

pub fn take(host: &Host, token: &str, asked: &Asked) -> Result<Answer, Refusal> {
    let id = identify(host, token)?;
    let own_page = format!("p/{token}");
    let action: Action = asked.json()?;
    if matches!(action, Action::Withdraw {}) {
        host.reception.withdraw(&id)?;
        return Ok(Answer::Json(json!({ "next": own_page })));
    }
    let obey = |sitting: &mut Sitting| -> Result<serde_json::Value, Refusal> {
        match action {
            Action::Answer(filled) => {
                let next_page = filled.page.saturating_add(1);
                take_page(sitting, filled)?;
                return Ok(json!({ "next": format!("{own_page}?page={next_page}") }));
            }
            Action::Start { page, key } => {
                sitting.take_start(page, &key)?;
                return Ok(json!({ "order": order_of_drive(host.protocol(), sitting)? }));
            }
            Action::Drive(report) => sitting.take_drive(report)?,
            Action::Stop {} | Action::Withdraw {} => sitting.take_stop()?,
        }
        Ok(json!({ "next": own_page }))
    };
    let outcome = host.reception.visit(&id, obey)?.ok_or(Refusal::BadLink)?;
    Ok(Answer::Json(outcome?))
}

/// The browser must know the rule, but a glance at its traffic need not show it.
fn order_of_drive(protocol: &Protocol, sitting: &Sitting) -> Result<String, Refusal> {
    let Some(StudyPage::Drive(slot)) = sitting.page() else {
        return Err(Refusal::OutOfTurn);
    };
    let order = protocol.drive_order(slot).ok_or(Refusal::OutOfTurn)?;
    let json = serde_json::to_vec(&(order, &protocol.words)).map_err(|error| Refusal::CannotSave(error.to_string()))?;
    Ok(BASE64_STANDARD.encode(json))
}

fn take_page(sitting: &mut Sitting, filled: FilledPage) -> Result<(), Refusal> {
    let replies = sitting.with_page(filled.page, |sitting| replies_of(sitting, &filled.fields))??;
    let rig = Rig {
        device: filled.device,
        frames_per_s: None,
    };
    Ok(sitting.take_page(PageReport {
        page: filled.page,
        turn: filled.turn,
        replies,
        rig,
        hidden_s: filled.hidden_s,
    })?)
}

fn replies_of(sitting: &Sitting, fields: &[Field]) -> Result<Vec<Reply>, Refusal> {
    let questions: &[Question] = match sitting.page() {
        Some(StudyPage::Questions(page)) => &page.questions,
        Some(StudyPage::Drive(_)) => return Err(Refusal::OutOfTurn),
        _ => &[],
    };
    if questions.len() != fields.len() {
        return Err(Refusal::Invalid("the page has another number of questions"));
    }
    let reply = |(question, field): (&Question, &Field)| {
        Ok(Reply {
            value: value_of(field, question, sitting)?,
            time_s: field.time_s,
        })
    };
    questions.iter().zip(fields).map(reply).collect()
}

fn value_of(field: &Field, question: &Question, sitting: &Sitting) -> Result<Option<Value>, Refusal> {
    const OUT_OF_RANGE: Refusal = Refusal::Invalid("an answer is out of range");
    if field.typed.chars().count() > MAX_TEXT_LETTERS {
        return Err(Refusal::TooLarge);
    }
    // They would act on a terminal that shows the answer.
    if field
        .typed
        .contains(|letter: char| letter.is_control() && !"\n\r\t".contains(letter))
    {
        return Err(Refusal::Invalid("a text has a control character"));
    }
    let typed = field.typed.trim();
    let offered = offered_values(question, sitting);
    let chosen: Option<Vec<&Value>> = field.chosen.iter().map(|index| offered.get(*index)).collect();
    match (&question.answer_type, &chosen.ok_or(OUT_OF_RANGE)?[..], typed) {
        (_, [], "") => Ok(None),
        (AnswerType::Text | AnswerType::Number(_), [], _) => question.parse(typed).map(Some).map_err(|_| OUT_OF_RANGE),
        (_, [only], "") => Ok(Some((*only).clone())),
        (AnswerType::Multiple(_), several, "") => {
            let options: Vec<String> = several.iter().map(ToString::to_string).collect();
            Ok(Some(Value::Text(options.join(OPTION_SEPARATOR))))
        }
        _ => Err(OUT_OF_RANGE),
    }
}

/// The value of each point, option or track, in the order in which a page shows them.
pub fn offered_values(question: &Question, sitting: &Sitting) -> Vec<Value> {
    match &question.answer_type {
        AnswerType::Likert(points) | AnswerType::Slider(points) => (0..points.count())
            .map(|index| Value::Number(points.value(index)))
            .collect(),
        AnswerType::Choice(options) | AnswerType::Multiple(options) => {
            options.iter().cloned().map(Value::Text).collect()
        }
        AnswerType::Preference { allows_neither, .. } => {
            let names = sitting.candidates(question).into_iter().map(|track| track.name);
            names
                .chain(allows_neither.then(|| NEITHER.into()))
                .map(Value::Text)
                .collect()
        }
        _ => Vec::new(),
    }
}
