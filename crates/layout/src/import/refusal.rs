//! The error of every stage, before it is given a file name.

use std::path::Path;

use hairpin_store::StoreError;

/// Why a file gives no circuit.
pub(super) struct Refusal {
    /// The line at fault, if one is.
    pub line: Option<usize>,
    pub cause: String,
}

impl Refusal {
    pub fn on_line(line: usize, cause: String) -> Self {
        Self {
            line: Some(line),
            cause,
        }
    }

    pub fn in_file(self, path: &Path) -> StoreError {
        StoreError::invalid(path, self.line, self.cause)
    }
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self { line: None, cause }
    }
}

impl From<&str> for Refusal {
    fn from(cause: &str) -> Self {
        cause.to_owned().into()
    }
}
