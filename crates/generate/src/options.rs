//! What a caller may ask of a generated circuit.

use std::ops::RangeInclusive;

use hairpin_layout::Limits;

use crate::error::{GenerateError, Result, check};
use crate::{Method, hill_limits};

pub(crate) const WIDTHS_M: RangeInclusive<f64> = Limits::GENERATED.min_width_m..=30.0;
pub(crate) const BANKINGS_DEG: RangeInclusive<f64> = 0.0..=30.0;

/// What to ask of [`generate`](crate::generate()).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The length of the lap, which is met within 5%.
    pub length_m: f64,
    /// The width from wall to wall.
    pub width_m: f64,
    /// The height from the lowest point to the highest. Zero is flat.
    pub elevation_m: f64,
    /// The most that a curve is banked.
    pub banking_deg: f64,
    /// Maciel's exponent, for `hull`: the nearer to zero, the further midpoints move and the harder the lap.
    pub difficulty: f64,
    /// Whether `hull` smooths the bare hull, as Piaggi does, and displaces no midpoints.
    pub is_plain_hull: bool,
    /// The number of scattered points (`hull`), chosen cells (`voronoi`), noise samples (`perlin`) or control points
    /// (`polar`).
    /// With none, the number suits the length.
    pub points: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            length_m: 2000.0,
            width_m: 12.0,
            elevation_m: 0.0,
            banking_deg: 0.0,
            difficulty: 1.0,
            is_plain_hull: false,
            points: None,
        }
    }
}

impl Options {
    /// Refuses options that are out of range, and says which. Generating does this too.
    pub fn check(&self, method: Method) -> Result<()> {
        check("the length in metres", self.length_m, 300.0..=25_000.0)?;
        check("the width in metres", self.width_m, WIDTHS_M)?;
        check("the elevation in metres", self.elevation_m, hill_limits::RANGES_M)?;
        check("the banking in degrees", self.banking_deg, BANKINGS_DEG)?;
        check("the difficulty", self.difficulty, 0.01..=100.0)?;
        if let Some(points) = self.points {
            let fewest = if method == Method::Voronoi { 1.0 } else { 3.0 };
            check("the number of points", points as f64, fewest..=200.0)?;
        }
        let highest_m = hill_limits::greatest_range_m(self.length_m).floor();
        if self.elevation_m > highest_m {
            return Err(GenerateError::Infeasible(format!(
                "a lap of {} m can climb {highest_m} m at most, not {} m; make it longer or flatter",
                self.length_m, self.elevation_m
            )));
        }
        Ok(())
    }
}
