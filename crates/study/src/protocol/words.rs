//! The kiosk's own labels, which a protocol may translate.

use serde::{Deserialize, Serialize};

macro_rules! words {
    ($(#[$about:meta])* $name:ident { $($key:ident = $english:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            $(#[doc = $english] pub $key: String,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($key: $english.into(),)* }
            }
        }
    };
}
pub(super) use words;

macro_rules! kiosk_words {
    ($($key:ident = $english:literal,)*) => {
        words! {
            /// Every word of the kiosk's own that a participant sees, so that a protocol can translate it.
            Words { $($key = $english,)* }
        }

        impl Words {
            pub(crate) fn all(&self) -> Vec<&str> {
                vec![$(&self.$key,)*]
            }

            /// The English labels as a TOML table, for a new protocol.
            pub(crate) const ENGLISH_TOML: &'static str =
                concat!("[words]\n", $(stringify!($key), " = ", stringify!($english), "\n",)*);
        }
    };
}

kiosk_words! {
    agree = "I agree",
    decline = "I do not agree",
    next = "Next",
    skip = "Skip",
    neither = "Neither",
    start = "Start",
    finish = "Finish",
    track = "Track",
    warm_up = "Warm-up",
    throttle = "Go",
    brake = "Brake",
    steer = "Steer",
    handbrake = "Handbrake",
    reset = "Back on the road",
    wrong_way = "Wrong way",
    choose = "Choose",
    erase = "Delete",
    pause = "Pause",
    back = "Back",
    resume = "Go on",
    stop = "Stop, and keep my answers",
    withdraw = "Withdraw, and erase my data",
    confirm_withdrawal = "Erase all that you have driven and answered? This cannot be undone.",
    erased = "Your data has been erased.",
    your_id = "To have your data erased later, give the researcher this code:",
    halted = "The study has stopped because it cannot save. Please call the researcher.",
    any_options = "Choose all that apply",
    scroll = "Scroll",
    confirm_resuming = "A session with this code was begun before. If it was yours, you can go on with it.",
    form = "Questionnaire",
    participant = "Participant",
    keyboard = "abcdefghijklmnopqrstuvwxyz.,?!'-",
}
