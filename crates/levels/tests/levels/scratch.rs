//! A temporary folder in which to write and open level files.

use std::path::PathBuf;

use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use tempfile::TempDir;

/// A folder with spaces and accents in its name.
pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::with_prefix("mes tracés ").unwrap())
    }

    fn path(&self, extension: &str) -> PathBuf {
        self.0.path().join(format!("été 1.{extension}"))
    }

    /// Opens this content as a file with this extension, and asserts that any error names the file.
    pub fn open(&self, extension: &str, content: impl AsRef<[u8]>) -> Result<Level, String> {
        let path = self.path(extension);
        std::fs::write(&path, content).unwrap();
        let opened = Level::open(&path, &ImportOptions::default()).map_err(|error| error.to_string());
        std::fs::remove_file(&path).unwrap();
        opened.inspect_err(|message| assert!(message.contains(&*path.to_string_lossy()), "{message}"))
    }

    pub fn text_of(&self, level: &Level, extension: &str) -> String {
        level.save(&self.path(extension)).unwrap();
        std::fs::read_to_string(self.path(extension)).unwrap()
    }

    #[track_caller]
    pub fn assert_refused(&self, extension: &str, content: &str, words: &str) {
        let message = self.open(extension, content).map(|level| level.notes).unwrap_err();
        assert!(message.contains(words), "no `{words}` in: {message}");
    }
}
