//! The crate through its public interface, against shapes whose measures are known.

mod closing;
mod csv;
mod drawings;
mod files;
mod fitting;
mod geojson;
mod real_circuits;
mod repairing;
mod shapes;
mod validation;
