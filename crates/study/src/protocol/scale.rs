//! Scales: several items that are shown together and averaged into one score.

use super::question::{Question, When};

/// A set of items that measure one thing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scale {
    /// The scale's name in the data. No question has the same.
    pub id: String,
    /// The items that are averaged, in the order of the scale's list. Attention checks are not among them.
    pub items: Vec<Question>,
    /// The ids of all that is shown with the scale: its items, its subscales' items and its attention checks.
    pub shown_ids: Vec<String>,
    /// When every item is asked.
    pub when: When,
    /// Whether the report gives a score. A questionnaire that only gathers subscales may have none.
    pub is_scored: bool,
    /// The fewest answered items that give a score.
    pub min_items: usize,
    /// The instruction above the items.
    pub text: String,
    pub is_shuffled: bool,
    /// The most items on one page.
    pub items_per_page: usize,
}
