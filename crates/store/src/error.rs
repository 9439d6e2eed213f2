//! The error of every file operation, and how a file's text is quoted in it.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

/// Why a file could not be used. The message is complete: it has the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    /// The system refused to read a file.
    #[error("cannot read {}: {cause}", path.display())]
    Read {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The system refused to write a file.
    #[error("cannot write {}: {cause}", path.display())]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A file's content is wrong.
    #[error("{}{}: {cause}", path.display(), place(*line, *column))]
    Invalid {
        /// The file.
        path: PathBuf,
        /// The line of the fault, counted from one.
        line: Option<usize>,
        /// The column of the fault, in characters counted from one.
        column: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// A later Hairpin wrote the file, so it may be sound and must not be treated as damaged.
    #[error(
        "{}: {format_name} version {found} is newer than this Hairpin reads (up to version {newest}); update Hairpin",
        path.display()
    )]
    NewerVersion {
        /// The file.
        path: PathBuf,
        /// The kind of file.
        format_name: String,
        /// The file's version.
        found: u32,
        /// The newest version that can be read.
        newest: u32,
    },
    /// There is nowhere to keep the player's data.
    #[error("cannot find a folder for Hairpin's data; set HAIRPIN_HOME to one")]
    NoHome,
}

impl StoreError {
    /// A fault in a file's content, on a line counted from one.
    pub fn invalid(path: &Path, line: Option<usize>, cause: impl Display) -> Self {
        Self::Invalid {
            path: path.into(),
            line,
            column: None,
            cause: printable(cause),
        }
    }

    /// A fault at a byte offset of a file's text, reported by line and column.
    pub fn invalid_at(path: &Path, text: &str, offset: usize, cause: impl Display) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&letter| letter != '\n').count();
        Self::Invalid {
            path: path.into(),
            line: Some(line),
            column: Some(column),
            cause: printable(cause),
        }
    }

    /// A failure to write, such as one from an [`AtomicFile`](crate::AtomicFile)'s `Write` methods.
    pub fn write(path: &Path, cause: io::Error) -> Self {
        Self::Write {
            path: path.into(),
            cause,
        }
    }

    /// Whether the file was refused only for being of a later version.
    pub fn is_newer_version(&self) -> bool {
        matches!(self, Self::NewerVersion { .. })
    }
}

/// Shortens a cause and removes control codes, since a parser may quote any amount of a file as it is.
fn printable(cause: impl Display) -> String {
    const KEPT_AT_EACH_END_BYTES: usize = 600;

    let mut cause = cause.to_string();
    let start = cause.ceil_char_boundary(KEPT_AT_EACH_END_BYTES);
    let end = cause.floor_char_boundary(cause.len().saturating_sub(KEPT_AT_EACH_END_BYTES));
    if start < end {
        cause.replace_range(start..end, "…");
    }
    cause.replace(|letter: char| letter.is_control() && letter != '\n', " ")
}

fn place(line: Option<usize>, column: Option<usize>) -> String {
    match (line, column) {
        (Some(line), Some(column)) => format!(", line {line}, column {column}"),
        (Some(line), None) => format!(", line {line}"),
        (None, _) => String::new(),
    }
}

/// As much of a file's text as a message should quote: the start of its first line, with nothing that a terminal obeys.
pub fn excerpt(text: &str) -> String {
    const MAX_LETTERS: usize = 60;

    let text = text.trim();
    let letters = text.chars().take_while(|&letter| letter != '\n').take(MAX_LETTERS);
    let shown: String = letters
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect();
    if text.chars().nth(shown.chars().count()).is_some() {
        shown + "…"
    } else {
        shown
    }
}
