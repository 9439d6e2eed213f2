//! Maps of the space of circuits: outlines, their embedding in a plane, and clusters.
//!
//! [`outline()`] turns a circuit into an *item*, a vector of numbers. [`Umap`] and [`tsne()`] embed items as *points*
//! in a plane, and [`trustworthiness`] scores the result. [`k_means()`] clusters points, and [`average_linkage`] builds
//! a dendrogram from any distances.
//!
//! Everything runs on the calling thread, and all randomness comes from a seed. Items may be of any length: a number
//! that is missing or not finite counts as zero.
//!
//! ```
//! use hairpin_embed::Umap;
//!
//! let items: Vec<Vec<f32>> = (0..20).map(|index| vec![index as f32, (index % 5) as f32, 1.0]).collect();
//! let umap = Umap::fit(&items, 7);
//! assert_eq!(umap.points().len(), 20);
//! assert_eq!(umap.place(&items[3]), umap.points()[3]);
//! ```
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
