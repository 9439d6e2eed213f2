/// What is wrong with a file, and where.
#[derive(Debug)]
pub(crate) struct Fault {
    /// In bytes of the decoded text.
    pub offset: usize,
    pub cause: String,
}

impl Fault {
    pub fn at(offset: usize, cause: impl ToString) -> Self {
        Self { offset, cause: cause.to_string() }
    }
}
