//! Whole numbers, texts and columns of numbers as bytes. A small number takes one byte.

use super::CodeError;

/// No sum of a column's numbers can overflow if each is smaller than this.
const MAX_MAGNITUDE: i64 = 1 << 31;

#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    /// Writes the number in zigzag LEB128, as Protocol Buffers do.
    pub fn number(&mut self, number: i64) {
        let mut bits = ((number << 1) ^ (number >> 63)) as u64;
        while bits >= 0x80 {
            self.0.push(bits as u8 | 0x80);
            bits >>= 7;
        }
        self.0.push(bits as u8);
    }

    pub fn text(&mut self, text: &str) {
        self.number(text.len() as i64);
        self.0.extend(text.as_bytes());
    }

    pub fn column(&mut self, numbers: &[i64]) {
        for number in numbers {
            self.number(*number);
        }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }
}

pub(super) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub fn number(&mut self) -> Result<i64, CodeError> {
        let mut bits: u64 = 0;
        for shift in (0..35).step_by(7) {
            let byte = *self.0.split_off_first().ok_or(CodeError::Damaged)?;
            bits |= u64::from(byte & 0x7f) << shift;
            let number = (bits >> 1) as i64 ^ -((bits & 1) as i64);
            if byte < 0x80 && number.abs() < MAX_MAGNITUDE {
                return Ok(number);
            }
            if byte < 0x80 {
                break;
            }
        }
        Err(CodeError::Damaged)
    }

    /// A count of things that are still to come, each of which takes at least a byte.
    pub fn count(&mut self) -> Result<usize, CodeError> {
        let count = usize::try_from(self.number()?).ok();
        count.filter(|count| *count <= self.0.len()).ok_or(CodeError::Damaged)
    }

    pub fn text(&mut self) -> Result<&'a str, CodeError> {
        let length = self.count()?;
        let bytes = self.0.split_off(..length).ok_or(CodeError::Damaged)?;
        str::from_utf8(bytes).map_err(|_| CodeError::Damaged)
    }

    pub fn column(&mut self, count: usize) -> Result<Vec<i64>, CodeError> {
        (0..count).map(|_| self.number()).collect()
    }

    pub fn end(&self) -> Result<(), CodeError> {
        if self.0.is_empty() {
            Ok(())
        } else {
            Err(CodeError::Damaged)
        }
    }
}

/// Each value as a whole number of units.
pub(super) fn rounded(values: impl Iterator<Item = f64>, unit: f64) -> Vec<i64> {
    values.map(|value| (value / unit).round() as i64).collect()
}

/// Each number less the one before, which makes a smooth column small.
pub(super) fn differences(numbers: &[i64]) -> Vec<i64> {
    let befores = std::iter::once(&0).chain(numbers);
    numbers
        .iter()
        .zip(befores)
        .map(|(number, before)| number.saturating_sub(*before))
        .collect()
}

/// Undoes [`differences`].
pub(super) fn sums(numbers: &[i64]) -> Vec<i64> {
    let add = |sum: &mut i64, number: &i64| {
        *sum = sum.saturating_add(*number);
        Some(*sum)
    };
    numbers.iter().scan(0, add).collect()
}
