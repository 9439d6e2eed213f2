//! The kinds of simulated driver, as they are stored and passed around.

use serde::{Deserialize, Serialize};

use crate::driver::Technique;
use crate::{Examples, Network, Preset, Style};

/// All that decides how a simulated driver drives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Model {
    /// The human-like driver.
    Style(Style),
    /// The neural driver of Togelius, De Nardi and Lucas 2006.
    Network(Box<Network>),
    /// A driver that does what a player did in the most similar moment.
    Nearest(Examples),
    /// The human-like driver on a keyboard, who improves over a run. `steering_noise` also sets how much the size of
    /// a tap varies, and `reaction_s` how slowly the taps follow each other.
    ///
    /// ```
    /// use hairpin_drive::{CarKind, Driver, Model, Preset};
    ///
    /// let mut careful = Preset::KeysIntermediate.style();
    /// careful.top_speed_mps = 22.0;
    /// let driver = Driver::new(Model::Keys(careful), CarKind::Road, 1);
    /// ```
    Keys(Style),
    /// A ready-made driver, stored by its name.
    #[serde(untagged)]
    Preset(Preset),
}

impl Model {
    /// The driver's line, pace and errors. A driver that only reacts gives a style with no errors.
    pub fn style(&self) -> Style {
        match self {
            Self::Style(style) | Self::Keys(style) => *style,
            Self::Preset(preset) => preset.style(),
            Self::Network(_) | Self::Nearest(_) => Preset::Expert.style().without_errors(),
        }
    }

    /// How the driver of a [`style`](Self::style) works the controls.
    pub fn technique(&self) -> Technique {
        match self {
            Self::Keys(_) => Technique::Keys,
            Self::Preset(preset) => preset.technique(),
            Self::Style(_) | Self::Network(_) | Self::Nearest(_) => Technique::Analogue,
        }
    }

    /// Checks a model that was read from a file. The error names the number that is out of range.
    pub fn check(&self) -> Result<(), String> {
        match self {
            Self::Style(style) | Self::Keys(style) => style.check(),
            Self::Network(network) => network.check(),
            Self::Nearest(examples) => examples.check(),
            Self::Preset(_) => Ok(()),
        }
    }
}

impl From<Style> for Model {
    fn from(style: Style) -> Self {
        Self::Style(style)
    }
}

impl From<Preset> for Model {
    fn from(preset: Preset) -> Self {
        Self::Preset(preset)
    }
}

impl From<Network> for Model {
    fn from(network: Network) -> Self {
        Self::Network(network.into())
    }
}
