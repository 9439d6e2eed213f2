//! The error of every stage of reading, before it is given a file name and a line.

/// What is wrong with a file, and where.
#[derive(Debug)]
pub(crate) struct ParseError {
    /// The position of the fault, in bytes of the decoded text.
    pub offset: usize,
    pub cause: String,
}

impl ParseError {
    pub fn at(offset: usize, cause: impl ToString) -> Self {
        Self {
            offset,
            cause: cause.to_string(),
        }
    }
}
