//! The crate through its public interface, against shapes whose measures are known.

mod closing;
mod csv;
mod drawings;
mod files;
mod fitting;
mod full_laps;
mod geojson;
mod invented;
mod repairing;
mod shapes;
mod validation;
