//! Which features of a genome's circuits are steady, which say the same thing, and what an embedding of their outlines
//! shows (Piaggi 2025, section 4.1).
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod embedding;
mod error;
mod family;
mod folder;
mod noise;
mod page;
mod relations;
mod survey;

pub use error::SurveyError;
pub use folder::load_umap;
pub use noise::Noise;
pub use survey::{Settings, Summary, run};
