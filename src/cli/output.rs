//! Results go to standard output, and all else to standard error. A closed pipe is no error.

use std::io::{self, ErrorKind, Write};

use anyhow::{Result, bail};
use serde::Serialize;

pub use super::messages::{note, warn};
use super::options::Global;

/// Prints a command's result: as JSON with `--json`, or else as the text that `for_people` makes of it.
pub fn print<T: Serialize>(global: &Global, result: &T, for_people: impl FnOnce(&T) -> String) -> Result<()> {
    let text = if global.json {
        serde_json::to_string(result)?
    } else {
        for_people(result)
    };
    match writeln!(io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => bail!("cannot write the result: {error}"),
        _ => Ok(()),
    }
}
