//! The colours that a car can have.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CarPaint {
    #[default]
    Red,
    Blue,
    Yellow,
    White,
    Teal,
    Violet,
    Black,
    Sky,
    Pink,
    Lime,
}

impl CarPaint {
    pub const NAMES: [(Self, &str); 10] = [
        (Self::Red, "Red"),
        (Self::Blue, "Blue"),
        (Self::Yellow, "Yellow"),
        (Self::White, "White"),
        (Self::Teal, "Teal"),
        (Self::Violet, "Violet"),
        (Self::Black, "Black"),
        (Self::Sky, "Sky"),
        (Self::Pink, "Pink"),
        (Self::Lime, "Lime"),
    ];

    /// The colour, written `0xRRGGBB`.
    pub fn srgb(self) -> u32 {
        match self {
            Self::Red => 0xf0481e,
            Self::Blue => 0x2f7de1,
            Self::Yellow => 0xffc835,
            Self::White => 0xf2f0ea,
            Self::Teal => 0x1fa88c,
            Self::Violet => 0x8a4fd8,
            Self::Black => 0x2a2f3c,
            Self::Sky => 0x62c4ff,
            Self::Pink => 0xe86fb0,
            Self::Lime => 0x9ccb3b,
        }
    }

    /// This paint for the player's car, and then all the others for the rivals, over and over.
    pub fn for_field(self) -> impl Iterator<Item = Self> {
        let others = Self::NAMES
            .into_iter()
            .map(|(paint, _)| paint)
            .filter(move |paint| *paint != self);
        std::iter::once(self).chain(others.cycle())
    }
}
