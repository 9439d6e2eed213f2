//! The five values that the rules adapt.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Tuning;

/// The values that new segments are made from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parameters {
    /// The road's width, from wall to wall.
    pub width_m: f64,
    /// The slope along the road; positive uphill.
    pub gradient_deg: f64,
    /// The slope across curves; positive when they lean inwards.
    pub camber_deg: f64,
    /// The shortest straight and the tightest radius.
    pub min_length_m: f64,
    /// The longest straight and the widest radius.
    pub max_length_m: f64,
}

impl Parameters {
    pub(crate) fn at_start(tuning: &Tuning) -> Self {
        Self {
            width_m: tuning.width.start_m,
            gradient_deg: tuning.gradient.start_deg,
            camber_deg: tuning.camber.start_deg,
            min_length_m: tuning.min_length.start_m,
            max_length_m: tuning.max_length.start_m,
        }
    }

    pub(crate) fn value_mut(&mut self, parameter: Parameter) -> &mut f64 {
        match parameter {
            Parameter::Width => &mut self.width_m,
            Parameter::Gradient => &mut self.gradient_deg,
            Parameter::Camber => &mut self.camber_deg,
            Parameter::MinLength => &mut self.min_length_m,
            Parameter::MaxLength => &mut self.max_length_m,
        }
    }
}

/// Names one of the [`Parameters`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Parameter {
    /// [`Parameters::width_m`].
    Width,
    /// [`Parameters::gradient_deg`].
    Gradient,
    /// [`Parameters::camber_deg`].
    Camber,
    /// [`Parameters::min_length_m`].
    MinLength,
    /// [`Parameters::max_length_m`].
    MaxLength,
}

impl Parameter {
    /// The symbol of its unit: `m` or `°`.
    pub fn unit(self) -> &'static str {
        match self {
            Parameter::Width | Parameter::MinLength | Parameter::MaxLength => "m",
            Parameter::Gradient | Parameter::Camber => "°",
        }
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Parameter::Width => "Width",
            Parameter::Gradient => "Gradient",
            Parameter::Camber => "Camber",
            Parameter::MinLength => "Tightest radius",
            Parameter::MaxLength => "Widest radius",
        })
    }
}
