//! Results go to standard output, and all else to standard error. A closed pipe is no error.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anyhow::{Result, bail};
use serde::Serialize;

use super::Global;

pub fn print<T: Serialize>(global: &Global, result: &T, for_people: impl FnOnce(&T) -> String) -> Result<()> {
    let text = if global.json { serde_json::to_string(result)? } else { for_people(result) };
    match writeln!(io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => bail!("cannot write the result: {error}"),
        _ => Ok(()),
    }
}

pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
