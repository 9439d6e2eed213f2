//! Finding the folder for the player's data.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use directories::ProjectDirs;

use crate::error::StoreError;

/// The folder for the player's data: `HAIRPIN_HOME`, else the platform's own. It may not exist yet.
pub fn home_dir() -> Result<PathBuf, StoreError> {
    chosen_or_platform(env::var_os("HAIRPIN_HOME"))
}

fn chosen_or_platform(chosen: Option<OsString>) -> Result<PathBuf, StoreError> {
    match chosen.filter(|folder| !folder.is_empty()) {
        Some(folder) => Ok(folder.into()),
        None => ProjectDirs::from("", "", "hairpin")
            .map(|dirs| dirs.data_dir().into())
            .ok_or(StoreError::NoHome),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variable_wins_unless_it_is_empty() {
        assert_eq!(
            chosen_or_platform(Some("saves".into())).unwrap(),
            PathBuf::from("saves")
        );
        let platform = chosen_or_platform(Some("".into())).unwrap();
        assert!(
            platform.is_absolute() && platform.iter().any(|part| part == "hairpin"),
            "{platform:?}"
        );
    }
}
