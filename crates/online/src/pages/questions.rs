//! The fields of a page of questions. They are the browser's own controls, so that typing and screen readers work.

use hairpin_study::{
    AnswerType, MAX_BUTTON_POINTS, OPTION_SEPARATOR, Points, Protocol, Question, QuestionPage, Recalled, Sitting, Value,
};
use maud::{Markup, html};

use super::prose;
use crate::limits::MAX_TEXT_LETTERS;
use crate::participant::offered_values;

/// One question, with what has been answered to it before.
struct Field<'a> {
    name: String,
    question: &'a Question,
    given: Option<Value>,
    /// The places of the points, options or tracks that were chosen.
    chosen: Vec<usize>,
}

pub fn fields(protocol: &Protocol, sitting: &Sitting, page: &QuestionPage) -> Markup {
    let condition = page.condition.as_deref();
    html! {
        @if let Some(name) = condition { figure.recalled { (track(protocol, &sitting.recall(name), 0)) } }
        @if !page.instruction.is_empty() { (prose(&page.instruction)) }
        @for (index, question) in page.questions.iter().enumerate() {
            @let field = Field::new(index, question, sitting, condition);
            fieldset {
                legend id=(field.name) dir="auto" { (question.text) }
                (field.controls(protocol, sitting))
            }
        }
    }
}

impl<'a> Field<'a> {
    fn new(index: usize, question: &'a Question, sitting: &Sitting, condition: Option<&str>) -> Self {
        let given = sitting.given(question, condition);
        let is_chosen = |offered: &Value| match (&question.answer_type, &given) {
            (AnswerType::Multiple(_), Some(Value::Text(options))) => options
                .split(OPTION_SEPARATOR)
                .any(|option| option == offered.to_string()),
            _ => given.as_ref() == Some(offered),
        };
        let offered = offered_values(question, sitting);
        Self {
            name: format!("q{index}"),
            question,
            chosen: (0..offered.len()).filter(|index| is_chosen(&offered[*index])).collect(),
            given,
        }
    }

    fn controls(&self, protocol: &Protocol, sitting: &Sitting) -> Markup {
        let is_required = !self.question.is_optional;
        let typed = self.given.as_ref().map(Value::to_string).unwrap_or_default();
        match &self.question.answer_type {
            AnswerType::Likert(points) if points.count() <= MAX_BUTTON_POINTS => html! {
                div.points {
                    @for index in 0..points.count() {
                        (self.option("radio", index, html! { b { (points.shown_number(index)) } " " span { (points.shown_words(index)) } }))
                    }
                }
            },
            AnswerType::Likert(points) | AnswerType::Slider(points) => {
                self.line(points, &protocol.online.words.unset_line)
            }
            AnswerType::Choice(options) => self.list("radio", options),
            AnswerType::Multiple(options) => {
                html! { p.quiet { (protocol.words.any_options) } (self.list("checkbox", options)) }
            }
            AnswerType::Preference { allows_neither, .. } => {
                let tracks = sitting.candidates(self.question);
                html! {
                    div.tracks {
                        @for (index, candidate) in tracks.iter().enumerate() { (self.option("radio", index, track(protocol, candidate, index))) }
                    }
                    @if *allows_neither { div.options { (self.option("radio", tracks.len(), html! { (protocol.words.neither) })) } }
                }
            }
            AnswerType::Number([min, max]) => html! {
                input type="number" name=(self.name) min=(min) max=(max) step="any" value=(typed) required[is_required] aria-labelledby=(self.name);
                span.quiet dir="ltr" { " " (min) " – " (max) }
            },
            _ => html! {
                textarea name=(self.name) rows="6" dir="auto" maxlength=(MAX_TEXT_LETTERS) required[is_required] aria-labelledby=(self.name) { (typed) }
            },
        }
    }

    fn option(&self, kind: &str, index: usize, face: Markup) -> Markup {
        let is_required = kind == "radio" && !self.question.is_optional;
        html! {
            label dir="auto" {
                input type=(kind) name=(self.name) value=(index) checked[self.chosen.contains(&index)] required[is_required];
                (face)
            }
        }
    }

    fn list(&self, kind: &str, options: &[String]) -> Markup {
        html! {
            div.options data-required[!self.question.is_optional] {
                @for (index, option) in options.iter().enumerate() { (self.option(kind, index, html! { span { (option) } })) }
            }
        }
    }

    /// It has no handle until it is touched, so that a place that nobody chose is never taken for an answer.
    fn line(&self, points: &Points, hint: &str) -> Markup {
        let last = points.count() - 1;
        let label = |index: usize| {
            format!("{} {}", points.shown_number(index), points.shown_words(index))
                .trim()
                .to_owned()
        };
        let labels = serde_json::Value::from_iter((0..=last).map(label)).to_string();
        html! {
            div.line dir="ltr" data-required[!self.question.is_optional] {
                output aria-hidden="true" data-unset=(hint) {}
                input type="range" name=(self.name) min="0" max=(last) value=(self.chosen.first().copied().unwrap_or(last / 2))
                    data-unset[self.chosen.is_empty()] data-labels=(labels) aria-labelledby=(self.name) aria-describedby={ (self.name) "-ends" };
                div.ends id={ (self.name) "-ends" } { span dir="auto" { (label(0)) } " " span dir="auto" { (label(last)) } }
            }
        }
    }
}

/// A track's map under its number. One that is only shown has a letter, by its place.
fn track(protocol: &Protocol, track: &Recalled, place: usize) -> Markup {
    let name = match track.number {
        Some(number) => format!("{} {number}", protocol.words.track),
        None => ('A'..='Z').nth(place).map(String::from).unwrap_or_default(),
    };
    // The plan's y points up, and a picture's down.
    let points: Vec<[f32; 2]> = track.outline_m.iter().map(|[x, y]| [*x, -y]).collect();
    let [low, high] = [f32::min, f32::max]
        .map(|pick| [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)));
    let size = [0, 1].map(|axis| high[axis] - low[axis]);
    let margin = 0.06 * size[0].max(size[1]).max(1.0);
    let view = format!(
        "{:.0} {:.0} {:.0} {:.0}",
        low[0] - margin,
        low[1] - margin,
        size[0] + 2.0 * margin + 1.0,
        size[1] + 2.0 * margin + 1.0
    );
    let line: Vec<String> = points.iter().map(|[x, y]| format!("{x:.0},{y:.0}")).collect();
    html! {
        b { (name) }
        svg viewBox=(view) aria-hidden="true" {
            polyline points=(line.join(" ")) {}
            @if let (Some([x, y]), Some(_)) = (points.first(), track.number) { circle cx=(x) cy=(y) r=(0.45 * margin) {} }
        }
    }
}
