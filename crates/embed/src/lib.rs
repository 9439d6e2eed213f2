//! Maps of the space of circuits: outlines, their embedding in a plane, and clusters.
//!
//! Everything runs on the calling thread and draws only from its seed. Items may be of any length: a number that is
//! missing or not finite counts as zero.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod decay;
mod k_means;
mod linkage;
mod outline;
mod principal;
mod table;
mod trust;
mod tsne;
mod umap;

pub use k_means::k_means;
pub use linkage::{Merge, average_linkage};
pub use outline::outline;
pub use trust::trustworthiness;
pub use tsne::tsne;
pub use umap::Umap;
