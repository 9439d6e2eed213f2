//! What an import reports.

use hairpin_store::excerpt;
use serde::Serialize;

use super::draft::map_to_complete;
use super::header::HeaderSearch;
use super::layout::Layout;

/// What an import did.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Imported {
    /// How many participants have new answers.
    pub participants: usize,
    /// How many answers were added.
    pub answers: usize,
    /// How many cells had no answer.
    pub missing: usize,
    /// How many cells said what the study already held.
    pub repeated: usize,
    /// How many answers on paper were replaced or taken back.
    pub corrected: usize,
    /// Whether the counts only say what would have been stored.
    pub is_dry_run: bool,
    /// `long` or `wide`.
    pub layout: &'static str,
    /// What each column was taken for, from left to right.
    pub columns: Vec<MatchedColumn>,
    /// Each assumption that was made.
    pub notes: Vec<String>,
    /// What may be a slip: columns that were not matched, questions with no column, and ids that are much alike.
    pub warnings: Vec<String>,
    /// A map to complete, if some columns of a wide table were not matched.
    pub map_to_complete: Option<String>,
}

/// What one column of an imported table was taken for.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MatchedColumn {
    /// The column's heading, as a map names it.
    pub heading: String,
    /// `participant`, `condition`, `answers`, `ignored` or `unmatched`. A long table has `question` and `value`.
    pub role: &'static str,
    /// The id of the question whose answers the column holds.
    pub question: Option<String>,
    /// The condition or track that all its answers are about.
    pub condition: Option<String>,
    /// The option of a multiple choice, if the column only says whether that one was ticked.
    pub option: Option<String>,
    /// What the question was matched by: `id`, `text`, `form number` or `map`.
    pub matched_by: Option<&'static str>,
}

impl MatchedColumn {
    pub(super) fn new(heading: String, role: &'static str) -> Self {
        Self {
            heading,
            role,
            question: None,
            condition: None,
            option: None,
            matched_by: None,
        }
    }
}

impl Imported {
    /// What is known once the columns are matched.
    pub(super) fn of_layout(layout: &Layout, HeaderSearch { names, map }: HeaderSearch) -> Self {
        let mut imported = Self::default();
        match layout {
            Layout::Long(long) => {
                imported.layout = "long";
                imported.columns = long.describe(map);
            }
            Layout::Wide(wide) => {
                imported.layout = "wide";
                imported.columns = wide.describe();
            }
        }
        let unmatched = imported.columns.iter().filter(|column| column.role == "unmatched");
        let unmatched: Vec<String> = unmatched.map(|column| excerpt(&column.heading)).collect();
        if !unmatched.is_empty() {
            let headings = unmatched.join("`, `");
            imported.warnings.push(format!(
                "These columns were not matched, and are left out: `{headings}`."
            ));
        }
        let Layout::Wide(wide) = layout else { return imported };
        if !unmatched.is_empty() {
            imported.map_to_complete = Some(map_to_complete(&wide.columns, names.protocol, map));
        }
        let has_column = |id: &str| {
            imported
                .columns
                .iter()
                .any(|column| column.question.as_deref() == Some(id))
        };
        let ids = names.protocol.questions.iter().map(|question| question.id.as_str());
        let absent: Vec<&str> = ids.filter(|id| !has_column(id)).collect();
        if !absent.is_empty() {
            let ids = absent.join("`, `");
            imported
                .warnings
                .push(format!("These questions have no column: `{ids}`."));
        }
        imported
    }
}
