//! The answers of a page that have been marked or typed, but not yet confirmed.

use hairpin_study::{AnswerType, NEITHER, OPTION_SEPARATOR, Points, Question, QuestionPage, Reply, Sitting, Value};

/// What a page holds so far, with one entry for each of its questions.
#[derive(Default)]
pub struct Draft {
    pub entries: Vec<Entry>,
    /// The time on this page that has not yet gone to any question.
    unassigned_s: f64,
}

/// The answer to one question so far.
#[derive(Default)]
pub struct Entry {
    /// The indices of the marked points or options. Only a multiple choice has more than one.
    pub marked: Vec<usize>,
    /// A text or a number, or the beginning of a point's number.
    pub typed: String,
    time_s: f64,
}

/// What a typed character has done to a rating.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typed {
    Nothing,
    /// It has marked a point, whose number may be the beginning of another's, as 1 is of 10.
    PointSoFar,
    Point,
}

/// The answers that a question's buttons stand for, in the order in which they are shown.
fn options(question: &Question, sitting: &Sitting) -> Vec<String> {
    match &question.answer_type {
        AnswerType::Choice(options) | AnswerType::Multiple(options) => options.clone(),
        AnswerType::Preference { allows_neither, .. } => {
            let mut names: Vec<String> = sitting
                .candidates(question)
                .into_iter()
                .map(|track| track.name)
                .collect();
            if *allows_neither {
                names.push(NEITHER.into());
            }
            names
        }
        _ => Vec::new(),
    }
}

impl Draft {
    /// Gives a new draft its entries, which hold whatever the participant has answered on this page before.
    pub fn prepare(&mut self, page: &QuestionPage, sitting: &Sitting) {
        if !self.entries.is_empty() {
            return;
        }
        for question in &page.questions {
            let mut entry = Entry::default();
            if let Some(value) = sitting.given(question, page.condition.as_deref()) {
                entry.hold(&value, question, sitting);
            }
            self.entries.push(entry);
        }
    }

    pub fn count_time(&mut self, frame_s: f64) {
        self.unassigned_s += frame_s;
    }

    /// Gives a question the time since the last one was marked.
    pub fn assign_time(&mut self, index: usize) {
        self.entries[index].time_s += std::mem::take(&mut self.unassigned_s);
    }

    /// The page's replies. The time after the last mark goes to the last question.
    pub fn replies(&mut self, page: &QuestionPage, sitting: &Sitting) -> Vec<Reply> {
        self.assign_time(self.entries.len() - 1);
        let reply = |(entry, question): (&Entry, &Question)| Reply {
            value: entry.value(question, sitting),
            time_s: (100.0 * entry.time_s).round() / 100.0,
        };
        self.entries.iter().zip(&page.questions).map(reply).collect()
    }
}

impl Entry {
    fn hold(&mut self, value: &Value, question: &Question, sitting: &Sitting) {
        let text = value.to_string();
        match (&question.answer_type, value) {
            (AnswerType::Likert(points) | AnswerType::Slider(points), Value::Number(number)) => {
                self.marked.extend(points.index_of(*number));
            }
            (AnswerType::Number(_) | AnswerType::Text, _) => self.typed = text,
            (AnswerType::Multiple(options), _) => {
                let is_ticked = |index: &usize| text.split(OPTION_SEPARATOR).any(|part| part == options[*index]);
                self.marked.extend((0..options.len()).filter(is_ticked));
            }
            _ => {
                let options = options(question, sitting);
                self.marked.extend(options.iter().position(|option| *option == text));
            }
        }
    }

    /// The answer, or `None` while there is none that the question takes.
    pub fn value(&self, question: &Question, sitting: &Sitting) -> Option<Value> {
        if let Some(points) = question.points() {
            return Some(Value::Number(points.value(*self.marked.first()?)));
        }
        if !self.marked.is_empty() {
            let options = options(question, sitting);
            let ticked: Vec<&str> = self.marked.iter().map(|index| options[*index].as_str()).collect();
            return Some(Value::Text(ticked.join(OPTION_SEPARATOR)));
        }
        if self.typed.trim().is_empty() {
            return None;
        }
        question.parse(&self.typed).ok()
    }

    pub fn mark(&mut self, index: usize) {
        self.marked = vec![index];
    }

    pub fn toggle(&mut self, index: usize) {
        match self.marked.binary_search(&index) {
            Ok(place) => _ = self.marked.remove(place),
            Err(place) => self.marked.insert(place, index),
        }
    }

    pub fn clear(&mut self) {
        self.marked.clear();
        self.typed.clear();
    }

    /// Marks the point whose shown number is being typed: `-` and `3` mark −3, and `3` alone marks +3.
    pub fn type_point(&mut self, letter: Option<char>, points: &Points) -> Typed {
        let Some(letter) = letter else { return Typed::Nothing };
        let numbers: Vec<String> = (0..points.count()).map(|index| typed_number(points, index)).collect();
        let begins_some_number = |start: &str| numbers.iter().any(|number| number.starts_with(start));
        let letter = if letter == ',' { '.' } else { letter };
        self.typed.push(letter);
        if !begins_some_number(&self.typed) {
            self.typed = letter.into();
        }
        let Some(index) = numbers.iter().position(|number| *number == self.typed) else {
            return Typed::Nothing;
        };
        self.mark(index);
        if numbers.iter().filter(|number| number.starts_with(&self.typed)).count() > 1 {
            return Typed::PointSoFar;
        }
        self.typed.clear();
        Typed::Point
    }
}

/// The keys that spell the number on a point.
fn typed_number(points: &Points, index: usize) -> String {
    let mut shown = points.shown_number(index);
    if shown.is_empty() {
        shown = points.shown_words(index).into();
    }
    shown.replace('−', "-").replace('+', "")
}
