//! Which features of a genome's circuits are steady, which say the same thing, and what an embedding of their outlines
//! shows (Piaggi 2025, section 4.1).
//!
//! [`run`] does a whole survey. It breeds a *family* for each track, which is a random circuit and its slight mutants,
//! and measures the features of every member. The variation within families gives each feature's [`Noise`], and the
//! families' means give the correlations. The parents' outlines are embedded by UMAP and t-SNE. The results go into a
//! folder as a page, a table and a UMAP model, which [`load_umap`] reads back.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod embedding;
mod error;
mod family;
mod folder;
mod noise;
mod page;
mod relations;
mod run;
mod settings;
mod survey;

pub use error::SurveyError;
pub use folder::load_umap;
pub use noise::Noise;
pub use run::run;
pub use settings::Settings;
pub use survey::Summary;
