//! The world round the road, through the crate's public interface.

mod atmosphere;
mod fixture;
mod signs;
mod streaming;
mod terrain;
