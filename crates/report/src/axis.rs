//! The axes of figures: the extent of the data, where a value lies, and which values get a tick.

use std::ops::Range;

const MAX_TICKS: usize = 6;

/// A named linear axis.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub name: String,
    pub range: Range<f64>,
}

/// A labelled value on an axis.
pub(crate) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    pub fn new((name, range): (&str, Range<f64>)) -> Self {
        Self {
            name: name.into(),
            range,
        }
    }

    /// The signed distance from the start of the range to its end.
    pub fn span(&self) -> f64 {
        self.range.end - self.range.start
    }

    /// How far along the axis a value lies, from 0 to 1. A value outside the range is held at the nearer end.
    pub fn share(&self, value: f64) -> f64 {
        if self.span() == 0.0 {
            return 0.5;
        }
        ((value - self.range.start) / self.span()).clamp(0.0, 1.0)
    }

    /// Up to six ticks, whose step is 1, 2 or 5 times a power of ten. The span must be finite.
    pub fn ticks(&self) -> Vec<Tick> {
        let low = self.range.start.min(self.range.end);
        let high = self.range.start.max(self.range.end);
        let exponent = ((high - low) / MAX_TICKS as f64).log10().floor();
        for factor in [1.0, 2.0, 5.0, 10.0] {
            let step = factor * 10f64.powf(exponent);
            // The margins keep a tick at either end from being lost to rounding.
            let first = (low / step - 1e-9).ceil();
            let last = (high / step + 1e-9).floor();
            let count = last - first + 1.0;
            if (1.0..=MAX_TICKS as f64).contains(&count) {
                let decimals = (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
                let values = (0..count as usize).map(|index| (first + index as f64) * step);
                return values
                    .map(|value| Tick {
                        value,
                        label: format!("{value:.decimals$}"),
                    })
                    .collect();
            }
        }
        // The range is a single value, or too narrow to divide.
        vec![Tick {
            value: low,
            label: low.to_string(),
        }]
    }
}

/// The least and the greatest of some values, or `None` if there are none.
pub(crate) fn extent<T: Copy + Into<f64>>(values: impl IntoIterator<Item = T>) -> Option<[f64; 2]> {
    let mut values = values.into_iter().map(Into::into);
    let first = values.next()?;
    Some(values.fold([first, first], |[min, max], value| [min.min(value), max.max(value)]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: Range<f64>) -> Vec<String> {
        Axis::new(("", range))
            .ticks()
            .into_iter()
            .map(|tick| tick.label)
            .collect()
    }

    #[test]
    fn ticks_are_round_numbers_within_the_range() {
        assert_eq!(labels(0.0..1.0), ["0.0", "0.2", "0.4", "0.6", "0.8", "1.0"]);
        assert_eq!(labels(0.0..60.0), ["0", "20", "40", "60"]);
        assert_eq!(labels(-0.06..0.07), ["-0.05", "0.00", "0.05"]);
        assert_eq!(labels(-0.1..3.2), ["0", "1", "2", "3"]);
        assert_eq!(labels(0.3..0.7), ["0.3", "0.4", "0.5", "0.6", "0.7"]);
        assert_eq!(labels(4.0..0.0), ["0", "1", "2", "3", "4"]);
    }

    #[test]
    fn a_range_of_one_value_has_it_in_the_middle() {
        assert_eq!(labels(0.0..0.0), ["0"]);
        assert_eq!(labels(2.5..2.5), ["2.5"]);
        assert_eq!(Axis::new(("", 2.5..2.5)).share(2.5), 0.5);
    }
}
