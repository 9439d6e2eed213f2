//! The server's secret, and the tokens that it gives out.

use std::path::Path;

use hairpin_store::{StoreError, check_header, create_atomically, parse_json, read_text};
use serde::{Deserialize, Serialize};

const FILE: &str = "keys.json";
const FORMAT: &str = "hairpin-keys";
const VERSION: u32 = 1;
const TOKEN_DIGITS: usize = 32;

/// One secret, kept in the study's folder so that every link outlasts a restart.
#[derive(Serialize, Deserialize)]
pub struct Keys {
    format: String,
    version: u32,
    secret: String,
}

/// 128 random bits in hexadecimal, from a generator that the system seeds.
pub fn draw_token() -> String {
    format!("{:032x}", rand::random::<u128>())
}

pub fn is_token(text: &str) -> bool {
    text.len() == TOKEN_DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// What a record holds of its token. Whoever reads the record cannot work the token out.
pub fn access_of(token: &str) -> String {
    blake3::hash(token.as_bytes()).to_string()
}

/// Compares secrets in a time that says nothing of where they differ.
pub fn is_same(one: &str, other: &str) -> bool {
    blake3::hash(one.as_bytes()) == blake3::hash(other.as_bytes())
}

impl Keys {
    /// Reads the secret from the folder, or makes it the first time.
    pub fn open(folder: &Path) -> Result<Self, StoreError> {
        let path = folder.join(FILE);
        if !path.exists() {
            let keys = Self {
                format: FORMAT.into(),
                version: VERSION,
                secret: draw_token() + &draw_token(),
            };
            let text = serde_json::to_string(&keys).map_err(|error| StoreError::write(&path, error.into()))?;
            create_atomically(&path, (text + "\n").as_bytes())?;
        }
        let text = read_text(&path)?;
        check_header(&path, &text, FORMAT, VERSION)?;
        let keys: Self = parse_json(&path, &text)?;
        if keys.secret.len() < TOKEN_DIGITS {
            let cause = "the secret is too short; delete the file, and a new one is made";
            return Err(StoreError::invalid(&path, None, cause));
        }
        Ok(keys)
    }

    fn derive(&self, purpose: &str, subject: &str) -> String {
        let key = blake3::hash(self.secret.as_bytes());
        let hash = blake3::keyed_hash(key.as_bytes(), format!("{purpose}\n{subject}").as_bytes());
        hash.to_hex()[..TOKEN_DIGITS].into()
    }

    pub fn progress_secret(&self) -> String {
        self.derive("progress", "")
    }

    pub fn pilot_secret(&self) -> String {
        self.derive("pilot", "")
    }

    /// The name of the cookie that holds a participant's token. Each study and each recruiter's id has its own.
    pub fn cookie_name(&self, recruiter_id: &str, is_pilot: bool) -> String {
        let purpose = if is_pilot { "pilot's cookie" } else { "cookie" };
        format!("hairpin-{}", &self.derive(purpose, recruiter_id)[..12])
    }

    /// A second token for a participant, which the researcher can send to someone who has lost theirs.
    pub fn spare_token(&self, id: &str) -> String {
        format!("{id}.{}", self.derive("spare", id))
    }

    /// The participant whose spare token this is.
    pub fn owner_of_spare<'a>(&self, token: &'a str) -> Option<&'a str> {
        let (id, _) = token.rsplit_once('.')?;
        is_same(token, &self.spare_token(id)).then_some(id)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open_text(text: &str) -> Result<Keys, StoreError> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(FILE), text).unwrap();
        Keys::open(folder.path())
    }

    /// The values are from Python's `blake3`.
    #[test]
    fn version_1_gives_the_links_that_it_always_did_and_a_newer_one_is_refused() {
        let sample = include_str!("../tests/samples/keys-v1.json");
        let keys = open_text(sample).unwrap();
        assert_eq!(keys.progress_secret(), "e6a8a6579597bf84fa30fe7bb9f86a0b");
        assert_eq!(
            keys.owner_of_spare("MVX-4630.d80b86a7a91e9ab27b7359b5f6203225"),
            Some("MVX-4630")
        );
        assert_eq!(keys.owner_of_spare("MVX-4631.d80b86a7a91e9ab27b7359b5f6203225"), None);
        let newer = open_text(&sample.replace("\"version\":1", "\"version\":2"));
        assert!(matches!(newer, Err(StoreError::NewerVersion { .. })));
    }
}
