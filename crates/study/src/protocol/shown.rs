//! All the text of a protocol that participants see.

use super::Protocol;
use super::pages::Part;

impl Protocol {
    /// Each part of the protocol that participants read: what to call it in a message, and its text.
    pub fn shown_texts(&self) -> Vec<(String, String)> {
        let mut texts: Vec<(String, String)> = vec![
            ("`consent`".into(), self.consent.clone()),
            ("`instructions`".into(), self.instructions.clone()),
            ("`thanks`".into(), self.thanks.clone()),
            ("`words`".into(), self.words.all().join("\n")),
        ];
        for scale in &self.scales {
            texts.push((format!("The scale `{}`", scale.id), scale.text.clone()));
        }
        for part in &self.parts {
            texts.push((format!("The question `{}`", part.id()), part.shown_text()));
        }
        texts
    }
}

impl Part {
    fn shown_text(&self) -> String {
        use super::AnswerType::{Choice, Likert, Multiple, Slider};

        let question = match self {
            Part::Text(page) => return page.text.clone(),
            Part::Question(question) => question,
        };
        let answers: &[String] = match &question.answer_type {
            Likert(points) | Slider(points) => points.labels(),
            Choice(options) | Multiple(options) => options,
            _ => &[],
        };
        format!("{}\n{}", question.text, answers.join("\n"))
    }
}
