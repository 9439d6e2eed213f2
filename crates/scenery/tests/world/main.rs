//! The world round the road, through the crate's public interface.

mod atmosphere;
mod circuits;
mod exports;
mod fixture;
mod laps;
mod places;
mod signs;
mod streaming;
mod terrain;
