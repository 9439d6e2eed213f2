//! The check of a number that was read from a driver file.

pub(crate) fn check_range(name: &str, value: f64, [low, high]: [f64; 2]) -> Result<(), String> {
    if (low..=high).contains(&value) {
        Ok(())
    } else {
        Err(format!("`{name}` is {value}, but must be from {low} to {high}"))
    }
}
