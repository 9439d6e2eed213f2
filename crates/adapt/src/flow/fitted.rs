//! The model's coefficients, as `scripts/fit-flow.py` prints them.

use super::demand::FEATURES;
use super::traits::Matrix;

/// For straights, then for curves.
pub(super) type Weights = [[f64; FEATURES]; 2];

pub(super) const EASE: Weights = [
    [0.8476, 1.556, -0.6422, 0.3211, 0.1306, -0.1863, -0.2082, 0.0234],
    [0.7965, 1.5374, -0.2382, -0.5401, 0.1777, -0.5462, 0.2104, -0.0943],
];
pub(super) const CAUTION: [f64; 2] = [0.0501, 0.0752];
pub(super) const SCALE: Weights = [
    [-0.0185, 0.6727, 0.0252, 0.0558, -0.0356, -0.0973, -0.0138, -0.0182],
    [0.1126, 0.7058, -0.1759, -0.0472, -0.1946, 0.5954, -0.1885, -0.0173],
];
pub(super) const SPEED: Weights = [
    [3.2473, 0.0877, 0.1455, 0.1863, -0.0527, -0.1223, -0.005, 0.0313],
    [2.9564, 0.0932, 0.3601, -0.1447, 0.1733, -0.0522, 0.0303, 0.0181],
];
pub(super) const SPEED_SCATTER: [f64; 2] = [0.1312, 0.1582];
pub(super) const POPULATION: Matrix = [
    [1.0879, 0.5893, -0.2998, 0.0553, -0.1396],
    [0.5893, 0.5657, -0.1273, 0.0168, -0.1406],
    [-0.2998, -0.1273, 0.108, -0.0239, 0.0439],
    [0.0553, 0.0168, -0.0239, 0.0205, -0.0163],
    [-0.1396, -0.1406, 0.0439, -0.0163, 0.1408],
];
