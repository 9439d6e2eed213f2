//! A lap to send to a friend: its road, its time and its ghost, as one short line of text.
//!
//! `docs/challenges.md` gives the format.

mod bytes;
mod path;
mod road;

use std::io::{Read, Write};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use hairpin_drive::PHYSICS_VERSION;
use hairpin_levels::Level;

use crate::{Ghost, Profile};
use bytes::{Reader, Writer};

/// A code is this, its version, a full stop and its data.
const PREFIX: &str = "HAIRPIN";
const VERSION: u32 = 1;
const MAX_UNPACKED_BYTES: u64 = 512 * 1024;
const MAX_LAP_S: f64 = 3600.0;

/// Why a ghost code cannot be made or opened. Each reads as a clause for a player.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// The text holds no code.
    #[error("this is not a challenge; its code would begin with {PREFIX}{VERSION}")]
    Missing,
    /// The code is not whole, or holds what no lap could.
    #[error("the challenge is damaged, or was cut short on its way here")]
    Damaged,
    /// The code, or what it unpacks to, is over the limit.
    #[error("the challenge is too large")]
    TooLarge,
    /// The code has this version, which is newer than this release's.
    #[error("the challenge is of version {0}, and this Hairpin reads up to version {VERSION}; update it")]
    Newer(u32),
    /// The road is unknown or cannot be raced, for this reason.
    #[error("the challenge's road cannot be raced: {0}")]
    Road(String),
}

/// One player's lap of one road.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SharedLap {
    /// The name of the player, which may be any text.
    pub driver: String,
    /// The road.
    pub level: Level,
    /// The lap.
    pub ghost: Ghost,
    /// The version of the physics that it was driven under.
    pub physics_version: u32,
}

impl SharedLap {
    /// No longer text is searched for a code, and no longer code is made.
    pub const MAX_CODE_BYTES: usize = 100_000;

    /// A lap that was driven under today's physics.
    pub fn new(driver: &str, level: Level, ghost: Ghost) -> Self {
        Self {
            driver: plain(driver, Profile::LONGEST_NAME),
            level,
            ghost,
            physics_version: PHYSICS_VERSION,
        }
    }

    /// The code, which has only letters, digits, `-`, `_` and one full stop.
    pub fn to_code(&self) -> Result<String, CodeError> {
        if self.ghost.lap_s > MAX_LAP_S {
            return Err(CodeError::TooLarge);
        }
        let mut writer = Writer::default();
        writer.number(self.physics_version.into());
        writer.text(&self.driver);
        road::write(&mut writer, &self.level);
        path::write(&mut writer, &self.ghost, &self.level.circuit.road())?;

        let bytes = writer.into_bytes();
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
        let packed = encoder.write_all(&bytes).and_then(|()| encoder.finish());
        let code = format!(
            "{PREFIX}{VERSION}.{}",
            BASE64_URL_SAFE_NO_PAD.encode(packed.map_err(|_| CodeError::TooLarge)?)
        );
        if code.len() > Self::MAX_CODE_BYTES || bytes.len() as u64 > MAX_UNPACKED_BYTES {
            return Err(CodeError::TooLarge);
        }
        Ok(code)
    }

    /// Whether a text has something in it that is meant to be a code.
    pub fn is_in(text: &str) -> bool {
        find_code(text).is_some()
    }

    /// Reads the code in a text, such as a link or a message. Lines that a mail program has broken are joined again.
    pub fn from_text(text: &str) -> Result<Self, CodeError> {
        if text.len() > 2 * Self::MAX_CODE_BYTES {
            return Err(CodeError::TooLarge);
        }
        let (version, data) = find_code(text).ok_or(CodeError::Missing)?;
        if version > VERSION {
            return Err(CodeError::Newer(version));
        }
        let bytes = unpack(data)?;
        let mut reader = Reader::new(&bytes);
        let physics_version = reader.number()?.try_into().map_err(|_| CodeError::Damaged)?;
        let driver = plain(reader.text()?, Profile::LONGEST_NAME);
        let level = road::read(&mut reader)?;
        let ghost = path::read(&mut reader, &level.circuit)?;
        reader.end()?;
        Ok(Self {
            driver,
            level,
            ghost,
            physics_version,
        })
    }

    /// Whether the lap's road is this level's, as nearly as a code can carry it.
    pub fn is_on(&self, level: &Level) -> bool {
        road::is_same(&self.level.circuit, &level.circuit)
    }
}

/// The version of the first code in a text, and all that follows its full stop.
fn find_code(text: &str) -> Option<(u32, &str)> {
    text.match_indices(PREFIX).find_map(|(start, _)| {
        let (version, data) = text[start + PREFIX.len()..].split_once('.')?;
        Some((version.parse().ok().filter(|version| *version > 0)?, data))
    })
}

/// The zlib stream knows its own end and has a checksum, so words after the code do no harm and damage is found.
fn unpack(data: &str) -> Result<Vec<u8>, CodeError> {
    let is_digit = |letter: &char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let is_line_break = |letter: &char| letter.is_whitespace() || *letter == '>';
    let mut digits: String = data
        .chars()
        .filter(|letter| !is_line_break(letter))
        .take_while(is_digit)
        .collect();
    if digits.len() > SharedLap::MAX_CODE_BYTES {
        return Err(CodeError::TooLarge);
    }
    // Zeros fill the last group of four, which words after the code may have left in any state.
    digits += &"A".repeat(digits.len().next_multiple_of(4) - digits.len());
    let packed = BASE64_URL_SAFE_NO_PAD.decode(digits).map_err(|_| CodeError::Damaged)?;
    let mut bytes: Vec<u8> = Vec::new();
    let mut decoder = ZlibDecoder::new(&packed[..]).take(MAX_UNPACKED_BYTES + 1);
    decoder.read_to_end(&mut bytes).map_err(|_| CodeError::Damaged)?;
    if bytes.len() as u64 > MAX_UNPACKED_BYTES {
        return Err(CodeError::TooLarge);
    }
    Ok(bytes)
}

/// A name that is short enough to show, with no character that could steer a terminal or break a line.
fn plain(name: &str, max_letters: usize) -> String {
    name.chars()
        .take(max_letters)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect()
}
