//! What is remembered of a player between races.

use serde::{Deserialize, Serialize};

use crate::Parameters;
use crate::flow::{Memory, Portrait};

/// What the rules have learnt about a player, to carry from one race to the next. The default knows nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Level {
    /// Where Bird's rules left off.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) parameters: Option<Parameters>,
    /// What `flow` believes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) flow: Option<Memory>,
}

impl Level {
    /// What `flow` believes of the player; `None` until they have raced under it.
    pub fn portrait(&self) -> Option<Portrait> {
        self.flow.as_ref().map(Memory::portrait)
    }
}
