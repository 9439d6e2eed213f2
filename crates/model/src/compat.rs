//! Released names that have since been replaced.

use hairpin_drive::Network;

use crate::neural::DriverTrainer;

#[doc(hidden)]
#[deprecated(note = "use `DriverTrainer`")]
pub type Academy = DriverTrainer;

impl DriverTrainer {
    #[doc(hidden)]
    #[deprecated(note = "use `DriverTrainer::best`")]
    pub fn graduate(&self) -> (Network, f64) {
        self.best()
    }
}
