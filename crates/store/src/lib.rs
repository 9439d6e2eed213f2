//! Files on disk: tolerant reading, atomic writing, format versions, and errors that say where.
//!
//! - **Reading.** [`read_text`], [`read_typed`] and [`read_imported`] give a file's text, whatever its encoding.
//!   [`parse_json`], [`parse_toml`] and [`Table`] parse that text. A [`StoreError`] names the file and the place.
//! - **Versions.** Every stored format has a [`Header`], which is checked before the rest is read.
//! - **Writing.** [`write_atomically`] and [`AtomicFile`] leave a whole file or none. A [`PartialFile`] also keeps what
//!   was written before a crash. None of them replaces a read-only file.
//! - **Places.** A [`SaveFile`] holds the player's data in [`home_dir`]. A [`RunFolder`] holds a command's results.
//! - **In a browser** the page keeps the files. Code that runs there asks [`is_file`], [`list_folder`] and the like in
//!   place of `std::fs`, and writes only with [`write_atomically`].
//!
//! ```
//! use hairpin_store::{Claim, RunFolder, check_header};
//!
//! let scratch = tempfile::tempdir()?;
//! let folder = RunFolder::new(scratch.path(), "checkpoint.json", &["report.html"]);
//! assert_eq!(folder.claim()?, Claim::New);
//! folder.write_marker(br#"{"format": "hairpin-example", "version": 1}"#)?;
//!
//! let Claim::Started(text) = folder.claim()? else { panic!("the marker is lost") };
//! check_header(&folder.marker_path(), &text, "hairpin-example", 1)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod atomic;
mod cell;
mod compat;
mod disk;
mod error;
mod file;
mod header;
mod home;
mod json;
mod memory;
mod partial;
mod run_folder;
mod save_file;
mod sync;
mod table;
mod text;
mod toml_text;

pub use atomic::{AtomicFile, create_atomically, make_folder, write_atomically};
pub use cell::{csv_text, parse_number, without_csv_guards};
#[allow(deprecated)]
pub use compat::Kept;
pub use disk::{Revision, delete, is_file, is_folder, is_taken, list_folder, revision};
pub use error::{StoreError, excerpt};
pub use file::{
    read_imported, read_imported_bytes, read_logged, read_logged_bytes, read_partial_text, read_text, read_typed,
};
pub use header::{Header, check_header, check_replaceable, check_version, parse_versioned_json};
pub use home::home_dir;
pub use json::{check_json_size, parse_json};
pub use memory::resident_mb;
pub use partial::PartialFile;
pub use run_folder::{Claim, RunFolder};
pub use save_file::{Format, SaveFile};
pub use sync::sync_to_disk;
pub use table::{Marked, Row, Table};
pub use text::decode_text;
pub use toml_text::{parse_toml, toml_document};
