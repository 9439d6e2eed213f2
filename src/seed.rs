//! The seed of a race or a search for which nobody has chosen one.

/// Draws a seed from the system. It is short enough to read out and type.
pub fn draw_seed() -> u64 {
    rand::random_range(1..1_000_000)
}
