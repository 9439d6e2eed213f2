//! The adaptation rules, by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// How the road answers the player's driving.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// Each parameter changes by fixed steps.
    Linear,
    /// Width and lengths change by a fixed ratio.
    Proportional,
    /// Fixed steps that shrink to nothing as the road narrows.
    WidthWeighted,
    /// The road does not adapt.
    Control,
    /// Estimates the player, and holds their chance of a clean segment steady.
    Flow,
}

impl Rule {
    /// The rule of the game when none is named.
    pub const FOR_PLAYERS: Rule = Rule::Flow;

    /// Every rule.
    pub const ALL: [Rule; 5] = [
        Rule::Linear,
        Rule::Proportional,
        Rule::WidthWeighted,
        Rule::Control,
        Rule::Flow,
    ];

    /// The name used on the command line and in files.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Linear => "linear",
            Rule::Proportional => "proportional",
            Rule::WidthWeighted => "width-weighted",
            Rule::Control => "control",
            Rule::Flow => "flow",
        }
    }

    /// What the rule does, in one short line for a player's menu.
    pub fn summary(self) -> &'static str {
        match self {
            Rule::Linear => "Narrows when you are clean, widens when you crash",
            Rule::Proportional => "Like linear, but changes by a percentage",
            Rule::WidthWeighted => "Like linear, with smaller steps as the road narrows",
            Rule::Control => "Never adapts: the same road for everyone",
            Rule::Flow => "Learns how you drive and shapes the corners to suit",
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is not a rule's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no rule `{0}`; the rules are {names}", names = Rule::ALL.map(Rule::name).join(", "))]
pub struct UnknownRule(String);

impl FromStr for Rule {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<Self, UnknownRule> {
        Rule::ALL
            .into_iter()
            .find(|rule| rule.name() == name)
            .ok_or_else(|| UnknownRule(name.into()))
    }
}
