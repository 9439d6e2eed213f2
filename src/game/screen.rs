//! Which screen the window shows.

use bevy::prelude::*;

/// The game's state. Each screen is drawn by a module in `screens`, except that `hud` draws over a race.
#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Screen {
    Title,
    Daily,
    Circuits,
    /// How a file of another program's is read.
    Import,
    PersonalTrack,
    Players,
    Typing(TextField),
    RoadAndCar,
    Settings,
    Race,
    Pause,
    /// The results of a race on the endless road.
    Results,
    CircuitResults,
    Replay,
    Study,
    Workshop,
}

/// What the player is typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TextField {
    Seed,
    NewPlayerName,
    PlayerName,
    CircuitNote,
}

impl Screen {
    /// What the window's title calls the screen.
    pub fn name(self) -> &'static str {
        match self {
            Screen::Title => "menu",
            Screen::Daily => "daily road",
            Screen::Replay => "replay",
            Screen::Circuits => "circuits",
            Screen::Import => "import",
            Screen::PersonalTrack => "personal",
            Screen::Players => "players",
            Screen::Typing(_) => "typing",
            Screen::RoadAndCar => "road and car",
            Screen::Settings => "settings",
            Screen::Race => "race",
            Screen::Pause => "paused",
            Screen::Results | Screen::CircuitResults => "results",
            Screen::Study => "study",
            Screen::Workshop => "workshop",
        }
    }

    /// Whether the race can be restarted from here. While the player types or binds a key, it cannot.
    pub fn allows_restart(self) -> bool {
        matches!(
            self,
            Screen::Race | Screen::Pause | Screen::Results | Screen::CircuitResults
        )
    }

    /// Whether the screen fills the window, so that the race behind it is neither seen nor heard.
    pub fn hides_race(self) -> bool {
        matches!(self, Screen::Study | Screen::Workshop)
    }
}
