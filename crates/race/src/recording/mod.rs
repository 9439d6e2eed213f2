//! Recordings: one JSON object a line. `docs/recordings.md` gives the format.

mod format;
mod read;
mod traces;
mod write;

pub use format::{Entry, Step};
pub use read::{Recording, read_recording};
pub use traces::read_traces;
pub use write::Recorder;
