//! Whether a table's numbers are those of a scale's points, or count the points from 1.
//!
//! A 2 on a scale from −3 to 3 is +2 to someone who typed in a form, and most likely −2 to a survey tool.

use std::collections::BTreeMap;

use super::map_file::Numbers;
use super::notes::Notes;
use super::point::{index_at_position, stated_number};
use super::survey_tool::Tool;
use crate::{AnswerType, Points, Question};

/// Who or what made a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Writer {
    Person,
    Tool(Tool),
    /// Hairpin's report, whose numbers are the stored ones.
    Report,
    /// The report of the first release, whose numbers are positions.
    FirstReleaseReport,
}

/// Whether the two readings of a number can differ for this question.
pub(super) fn has_two_readings(question: &Question) -> bool {
    // Every tool exports a slider's own numbers.
    let AnswerType::Likert(points) = &question.answer_type else {
        return false;
    };
    let counts_from_one = points.value(0) == 1.0 && points.value(1) == 2.0;
    !counts_from_one || points.has_other_numbers()
}

/// What the numbers given for one question show.
struct Evidence<'p> {
    points: &'p Points,
    first_line: usize,
    /// Whether some number is a point's and no position, such as 0 or +1.
    has_published: bool,
    /// Whether some number is a position and no point's, such as 7 on a scale from −3 to 3.
    has_position: bool,
}

/// The evidence on each question that has two readings and that the map says nothing about, by its id.
#[derive(Default)]
pub(super) struct Census<'p>(BTreeMap<&'p str, Evidence<'p>>);

/// Why a table's numbers cannot be read.
pub(super) struct Doubt {
    pub line: usize,
    pub cause: String,
}

impl<'p> Census<'p> {
    pub fn add(&mut self, question: &'p Question, cell: &str, line: usize) {
        let Some(points) = question.points() else { return };
        let Some(number) = stated_number(points, cell) else {
            return;
        };
        let is_published = question.parse(&number.to_string()).is_ok();
        let is_position = !cell.starts_with('+') && index_at_position(number, points.count()).is_some();
        if !is_published && !is_position {
            return;
        }
        let evidence = self.0.entry(&question.id).or_insert(Evidence {
            points,
            first_line: line,
            has_published: false,
            has_position: false,
        });
        evidence.has_published |= !is_position;
        evidence.has_position |= !is_published;
    }

    /// The reading of each question that was counted, by its id.
    pub fn settle(&self, writer: Writer, notes: &mut Notes) -> Result<BTreeMap<&'p str, Numbers>, Doubt> {
        let mut readings = BTreeMap::new();
        for (id, evidence) in &self.0 {
            readings.insert(*id, self.reading(id, evidence, writer, notes)?);
        }
        Ok(readings)
    }

    fn reading(&self, id: &str, evidence: &Evidence, writer: Writer, notes: &mut Notes) -> Result<Numbers, Doubt> {
        let count = evidence.points.count();
        let left = evidence.points.value(0);
        let right = evidence.points.value(count - 1);
        // The items of one questionnaire are coded alike, so each speaks for the others.
        let is_alike =
            |other: &&Evidence| other.points.count() == count && other.points.range() == evidence.points.range();
        let is_shown_published = self.0.values().filter(is_alike).any(|other| other.has_published);
        if writer == Writer::FirstReleaseReport && !is_shown_published {
            notes.say("This table has no `label` column, so it is an earlier release's, whose numbers count the points from 1.".into());
            return Ok(Numbers::Positions);
        }
        // A number that is no point is refused later, with its line.
        let is_refused_later = self.0.values().filter(is_alike).any(|other| other.has_position);
        if evidence.has_published || is_refused_later {
            return Ok(Numbers::Published);
        }
        if let Writer::Tool(tool) = writer
            && !is_shown_published
        {
            return Err(Doubt {
                line: evidence.first_line,
                cause: format!(
                    "the numbers for `{id}` may be its points, {left} to {right}, or {}'s codes for them, 1 to {count}; \
                     export the labels, or put `numbers = \"published\"` or `numbers = \"positions\"` in a map (--map)",
                    tool.name()
                ),
            });
        }
        notes.say(format!(
            "The numbers for `{id}` are read as participants see them. If they count its points from 1 to {count}, \
             put `numbers = \"positions\"` in a map and import with --correct."
        ));
        Ok(Numbers::Published)
    }
}
