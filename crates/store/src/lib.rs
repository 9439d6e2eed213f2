//! Files on disk: tolerant reading, atomic writing, format versions, and errors that say where.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod atomic;
mod cell;
mod error;
mod file;
mod header;
mod home;
mod json;
mod kept;
mod memory;
mod partial;
mod table;
mod text;
mod toml_text;

pub use atomic::{AtomicFile, create_atomically, make_folder, write_atomically};
pub use cell::{csv_text, parse_number};
pub use error::{StoreError, check_version, excerpt};
pub use file::{read_imported, read_imported_bytes, read_partial_text, read_text, read_typed};
pub use header::{check_header, check_replaceable};
pub use home::home_dir;
pub use json::{check_json_size, parse_json};
pub use kept::{Format, Kept};
pub use memory::resident_mb;
pub use partial::PartialFile;
pub use table::{Marked, Row, Table};
pub use text::decode_text;
pub use toml_text::{parse_toml, toml_document};
