//! The model's coefficients, as `scripts/fit-flow.py` prints them.

use super::belief::Matrix;
use super::demand::FEATURES;

/// For straights, then for curves.
pub(super) type Weights = [[f64; FEATURES]; 2];

pub(super) const EASE: Weights = [
    [1.2978, 1.4571, -0.4959, 0.1115, -0.0752, 0.083, -0.0633, 0.0552],
    [0.9941, 1.5338, -0.4409, -0.6795, -0.1809, -0.2517, 0.0499, -0.0675],
];
pub(super) const CAUTION: [f64; 2] = [0.0218, 0.069];
pub(super) const SCALE: Weights = [
    [-0.1914, 0.6663, 0.1087, 0.2523, -0.02, -0.8256, -0.0134, -0.0176],
    [-0.0604, 0.6561, -0.0368, -0.0021, -0.0568, 0.3039, -0.0515, -0.0154],
];
pub(super) const SPEED: Weights = [
    [3.2536, 0.0651, 0.121, 0.1521, -0.0133, 0.0699, 0.0104, 0.0029],
    [2.9271, 0.0804, 0.4081, -0.2034, 0.1996, -0.1906, 0.0899, 0.0058],
];
pub(super) const SPEED_SCATTER: [f64; 2] = [0.1208, 0.1471];
pub(super) const POPULATION: Matrix = [
    [1.8767, 1.238, -0.487, 0.076, -0.3395],
    [1.238, 0.9386, -0.2842, 0.0324, -0.1992],
    [-0.487, -0.2842, 0.1567, -0.0292, 0.1084],
    [0.076, 0.0324, -0.0292, 0.0141, -0.0356],
    [-0.3395, -0.1992, 0.1084, -0.0356, 0.1673],
];
