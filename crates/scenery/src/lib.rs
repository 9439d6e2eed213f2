//! Everything that is drawn, as flat-shaded coloured triangles. It knows no engine.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod mesh;

pub use mesh::{Mesh, Paint, Placed};
