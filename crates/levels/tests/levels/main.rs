//! Circuits in and out of files.

mod any_format;
mod daily;
mod imports;
mod limits;
mod own_format;
#[path = "../../../store/tests/saving/mod.rs"]
mod saving;
mod scratch;
