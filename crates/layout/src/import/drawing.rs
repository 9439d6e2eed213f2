//! The points of a file, as every reader hands them on.

use crate::ring::Node;

/// The points of a file, in order, and what is known of them.
pub(super) struct Drawing {
    pub nodes: Vec<Node>,
    pub has_widths: bool,
    /// Whether the points came from longitude and latitude, and so cannot be a scale model.
    pub is_full_size: bool,
    pub notes: Vec<String>,
}

/// Why a drawing is no circuit.
pub(super) struct DrawingError {
    /// The index of the point at fault, if one is.
    pub point: Option<usize>,
    pub cause: String,
}

impl From<String> for DrawingError {
    fn from(cause: String) -> Self {
        Self { point: None, cause }
    }
}
