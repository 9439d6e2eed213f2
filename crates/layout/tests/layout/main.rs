//! The crate through its public interface, against shapes whose measures are known.

mod closing;
mod fitting;
mod shapes;
mod validation;
