//! Notes and warnings, which go to standard error. A closed pipe is no error.

use std::fmt::Display;
use std::io::{self, Write};

/// Prints a line as it is.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a line that starts with `warning:`.
pub fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}
