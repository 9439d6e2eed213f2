//! The warning that every search gives when its folder was begun with other physics.

use std::path::Path;

use anyhow::Result;

use crate::cli::output;

pub fn warn_of_other_physics(folder: &Path) -> Result<()> {
    if let Some(warning) = hairpin_evolve::physics_warning(folder)? {
        output::warn(warning);
    }
    Ok(())
}
