//! The crate's error, and the check that a value is in its range.

use std::ops::RangeInclusive;

use hairpin_layout::Fault;

use crate::Method;

/// Why there is no circuit.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// An option or a gene is outside its range.
    #[error("{name} is {value}, but must be from {low} to {high}")]
    OutOfRange {
        /// The name of the option or gene.
        name: &'static str,
        /// The value that was refused.
        value: f64,
        /// The lowest value allowed.
        low: f64,
        /// The highest value allowed.
        high: f64,
    },
    /// The genome or the options describe no lap, or not one that was asked for.
    #[error("{0}")]
    Infeasible(String),
    /// The genome describes a lap that cannot be raced.
    #[error("{0}")]
    Invalid(Fault),
    /// No draw was valid.
    #[error(
        "no valid {method} circuit in {attempts} attempts; try a longer lap, a narrower road or another number of \
         points (the last attempt: {last})"
    )]
    Exhausted {
        /// The method that drew the genomes.
        method: Method,
        /// The number of genomes that were drawn.
        attempts: u32,
        /// What was wrong with the last draw.
        last: Box<GenerateError>,
    },
}

impl GenerateError {
    pub(crate) fn infeasible(reason: impl Into<String>) -> Self {
        Self::Infeasible(reason.into())
    }
}

pub(crate) type Result<T> = std::result::Result<T, GenerateError>;

/// Refuses a value outside `range`, and so one that is not a number too.
pub(crate) fn check(name: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        Ok(())
    } else {
        Err(GenerateError::OutOfRange {
            name,
            value,
            low: *range.start(),
            high: *range.end(),
        })
    }
}
