//! The files that are served. They are read once at the start, so no request ever names a path on the disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use axum::body::Bytes;
use hairpin_store::{list_folder, read_imported_bytes};

use crate::error::OnlineError;

macro_rules! assets {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../web/study/", $name)))),*] };
}

/// The style and the scripts of the study's own pages.
const ASSETS: [(&str, &str); 8] = assets![
    "study.css",
    "main.js",
    "arrival.js",
    "drive.js",
    "questions.js",
    "page.js",
    "send.js",
    "store.js"
];

/// Files by the path at which they are served.
pub struct Site(HashMap<String, Bytes>);

/// The browser's version of the game that came with this binary: in an installed archive, or in its own folder.
pub fn find_site() -> Option<PathBuf> {
    let binary = std::env::current_exe().and_then(|path| path.canonicalize()).ok()?;
    let folder = binary.parent()?;
    let places = [folder.join("../share/hairpin/web"), folder.join("web")];
    places.into_iter().find(|place| place.join("index.html").is_file())
}

impl Site {
    /// Takes only the game's page and its `app-` folder, and no link, whatever else the folder holds.
    pub fn read(game: Option<&Path>) -> Result<Self, OnlineError> {
        let assets = ASSETS.map(|(name, text)| (format!("/assets/{name}"), Bytes::from_static(text.as_bytes())));
        let mut files = HashMap::from(assets);
        let Some(game) = game else { return Ok(Self(files)) };
        let mut paths: Vec<PathBuf> = vec![game.join("index.html"), game.join("manifest.webmanifest")];
        for folder in list_folder(game).unwrap_or_default() {
            if name_of(&folder).starts_with("app-") && !folder.is_symlink() {
                paths.extend(list_folder(&folder).unwrap_or_default());
            }
        }
        if !paths.iter().any(|path| name_of(path) == "hairpin.bin") {
            let message = format!(
                "{} holds no browser's version of the game; `scripts/web --build` makes one",
                game.display()
            );
            return Err(OnlineError::Unfit(message));
        }
        for path in paths.iter().filter(|path| !path.is_symlink()) {
            let inside = path
                .strip_prefix(game)
                .unwrap_or(path)
                .to_string_lossy()
                .replace('\\', "/");
            files.insert(format!("/game/{inside}"), read_imported_bytes(path)?.into());
        }
        Ok(Self(files))
    }

    /// A file and its media type.
    pub fn get(&self, path: &str) -> Option<(Bytes, &'static str)> {
        let media_type = match path.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("svg") => "image/svg+xml",
            Some("png") => "image/png",
            Some("jpg") => "image/jpeg",
            _ => "application/octet-stream",
        };
        Some((self.0.get(path)?.clone(), media_type))
    }
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
