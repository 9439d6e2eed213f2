//! How fast and how far the front wheels turn, and how much a curve needs.

/// Time from centre to full lock. It makes a key usable as a wheel, and binds pads and bots alike.
pub const TO_LOCK_S: f64 = 0.2;
/// Time from full lock back to centre.
pub const TO_CENTRE_S: f64 = 0.1;
/// At speed, full lock asks for this many times the grip that the car has.
pub const LOCK_GRIP_FACTOR: f64 = 1.18;
/// What the `road` car adds to its lock, for the slip of the front tyres.
pub const LOCK_SLIP_RAD: f64 = 0.04;
/// The `road` car's lock at a standstill.
pub const MAX_LOCK_RAD: f64 = 0.6;
/// The `road` car's understeer at full grip has this part, which is proportional to the grip used.
pub const LINEAR_UNDERSTEER_RAD: f64 = 0.014;
/// The other part of the understeer at full grip, which grows as the fifth power of the grip used.
pub const LIMIT_UNDERSTEER_RAD: f64 = 0.016;
/// A driver allows for the understeer of at most this share of the car's grip.
pub const MAX_GRIP_USED: f64 = 1.1;
