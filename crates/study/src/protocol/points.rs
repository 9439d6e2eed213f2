//! The points of a rating scale: their numbers and their labels.

use hairpin_store::parse_number;

use crate::text::fold;

/// Two numbers are the same point if they differ by less than this share of a step.
const TOLERANCE_STEPS: f64 = 1e-6;

/// The evenly spaced points of a Likert question or a slider, from left to right.
#[derive(Clone, Debug, PartialEq)]
pub struct Points {
    numbering: Numbering,
    /// One label for each point. A label may be empty.
    labels: Vec<String>,
}

/// The number of the first point, and the distance from each point to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Numbering {
    pub first: f64,
    pub step: f64,
}

impl Numbering {
    pub const FROM_ONE: Self = Self { first: 1.0, step: 1.0 };

    /// The numbering that labels such as `-3`, `0 = never` or `+1 (a little)` state, if they are evenly spaced.
    pub fn stated_by(labels: &[String]) -> Option<Self> {
        let mut numbered: Vec<(usize, f64)> = Vec::new();
        for (index, label) in labels.iter().enumerate() {
            if !label.trim().is_empty() {
                let (number, _) = split_number(label)?;
                numbered.push((index, number));
            }
        }
        let [(first_index, first_number), .., (last_index, last_number)] = numbered[..] else {
            return None;
        };
        let step = (last_number - first_number) / (last_index - first_index) as f64;
        let numbering = Self {
            first: first_number - step * first_index as f64,
            step,
        };
        let is_even = numbered
            .iter()
            .all(|(index, number)| numbering.index_of(*number) == Some(*index));
        is_even.then_some(numbering)
    }

    pub fn value(self, index: usize) -> f64 {
        let exact = self.first + self.step * index as f64;
        // Three steps of 0.1 must give 0.3, and adding zero turns a negative zero into a positive one.
        (exact * 1e9).round() / 1e9 + 0.0
    }

    pub fn index_of(self, value: f64) -> Option<usize> {
        let steps = (value - self.first) / self.step;
        let is_on_point = (steps - steps.round()).abs() < TOLERANCE_STEPS;
        (is_on_point && steps > -0.5).then_some(steps.round() as usize)
    }
}

/// Splits a label such as `0 = never` into its number and its words. A range such as `1 - 2 times` has no number.
fn split_number(label: &str) -> Option<(f64, &str)> {
    let label = label.trim();
    let end = label.find(|letter: char| letter.is_whitespace() || ":=(".contains(letter));
    let (digits, rest) = label.split_at(end.unwrap_or(label.len()));
    let number = parse_number(&digits.replace('–', "-"))?;
    let mut words = rest.trim_start_matches(|letter: char| letter.is_whitespace() || ":=-–".contains(letter));
    if let Some(inside) = words.strip_prefix('(').and_then(|open| open.strip_suffix(')')) {
        words = inside;
    }
    let is_range = words.starts_with(|letter: char| letter.is_ascii_digit());
    (!is_range).then_some((number, words))
}

impl Points {
    pub(super) fn new(numbering: Numbering, labels: Vec<String>) -> Self {
        Self { numbering, labels }
    }

    /// How many points there are. There are at least two.
    pub fn count(&self) -> usize {
        self.labels.len()
    }

    /// The number that is stored for the point with this index. The leftmost point has the index 0.
    pub fn value(&self, index: usize) -> f64 {
        self.numbering.value(index)
    }

    /// The index of the point that has this number.
    pub fn index_of(&self, value: f64) -> Option<usize> {
        self.numbering.index_of(value).filter(|index| *index < self.count())
    }

    /// The lowest and the highest number.
    pub fn range(&self) -> [f64; 2] {
        let left = self.value(0);
        let right = self.value(self.count() - 1);
        [left.min(right), left.max(right)]
    }

    /// The labels as the protocol has them, one for each point. A label may be empty.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The number that participants see on a point. It is empty where it would compete with a number in the label.
    pub fn shown_number(&self, index: usize) -> String {
        if self.has_other_numbers() {
            return String::new();
        }
        let value = self.value(index);
        let [lowest, _] = self.range();
        if value < 0.0 {
            format!("−{}", -value)
        } else if value > 0.0 && lowest < 0.0 {
            format!("+{value}")
        } else {
            value.to_string()
        }
    }

    /// The words that participants see with a point's number: its label, without that number.
    pub fn shown_words(&self, index: usize) -> &str {
        let label = self.labels[index].trim();
        let Some((_, words)) = split_number(label) else {
            return label;
        };
        // Words that several labels share are a unit, as in `10 min`, and say nothing without their number.
        let has_same_words = |other: &&String| split_number(other).is_some_and(|(_, own)| own == words);
        let is_unit = !words.is_empty() && self.labels.iter().filter(has_same_words).count() > 1;
        if is_unit || self.has_other_numbers() || !self.label_states_value(index) {
            return label;
        }
        words
    }

    fn label_states_value(&self, index: usize) -> bool {
        split_number(&self.labels[index]).is_some_and(|(number, _)| self.index_of(number) == Some(index))
    }

    /// Whether some label is a bare number that is not its point's, as in `1, 2, 5, 10`.
    pub(crate) fn has_other_numbers(&self) -> bool {
        (0..self.count())
            .any(|index| parse_number(self.labels[index].trim()).is_some() && !self.label_states_value(index))
    }

    /// The index of the only point that has this label, whatever its case and the encoding of its accents.
    pub(crate) fn index_of_label(&self, typed: &str) -> Option<usize> {
        let wanted = fold(typed);
        let number = parse_number(typed.trim());
        let is_meant = |index: &usize| {
            let label = self.labels[*index].trim();
            let is_same_number = number.is_some() && parse_number(label) == number;
            is_same_number || fold(label) == wanted || fold(self.shown_words(*index)) == wanted
        };
        let mut meant = (0..self.count()).filter(is_meant);
        let first = meant.next()?;
        (!wanted.is_empty() && meant.next().is_none()).then_some(first)
    }

    /// The index of the point that someone typed as a label or a number. A label wins over a number.
    pub(super) fn parse(&self, typed: &str) -> Option<usize> {
        self.index_of_label(typed)
            .or_else(|| self.index_of(parse_number(typed)?))
    }

    /// What may be typed, for an error message.
    pub(super) fn describe(&self) -> String {
        let [lowest, highest] = self.range();
        let step = self.numbering.step.abs();
        let mut text = if step == 1.0 && lowest.fract() == 0.0 {
            format!("a whole number from {lowest} to {highest}")
        } else {
            format!("a number from {lowest} to {highest} in steps of {step}")
        };
        let words: Vec<&str> = (0..self.count())
            .map(|index| self.shown_words(index))
            .filter(|words| !words.is_empty())
            .collect();
        if !words.is_empty() {
            text += &format!(", or one of `{}`", words.join("`, `"));
        }
        text
    }
}
