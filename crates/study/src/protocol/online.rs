//! The `[online]` table: how a study is run from a link.

use hairpin_store::StoreError;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::source::Source;
use super::words::words;

/// How a study is run from a link. None of it counts as a change to the protocol.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Online {
    /// The name under which a link gives the recruiter's id.
    pub id_parameter: String,
    /// The code for those who complete the study.
    pub completion_code: Option<String>,
    /// The web address to which those who complete the study go on.
    pub completion_url: Option<String>,
    /// The code for those whose device fails the check.
    pub screen_out_code: Option<String>,
    /// How many participants are wanted, if there is a limit.
    pub quota: Option<u32>,
    /// The least frame rate that passes the check.
    pub min_frames_per_s: f64,
    /// How long a participant who does nothing holds their place in the balance and the quota.
    pub idle_minutes: f64,
    /// The language of the pages, as a tag such as `en`, for screen readers.
    pub language: String,
    /// The labels that only the web pages have.
    pub words: OnlineWords,
}

words! {
    /// Every word that a participant sees online and not at the kiosk, so that a protocol can translate it.
    OnlineWords {
        study = "Study",
        page = "Page",
        check = "A short check",
        check_keys = "Press each of the four arrow keys on your keyboard. Meanwhile we test how smoothly the game runs.",
        check_speed = "Smoothness",
        too_slow = "The game does not run smoothly enough on this device for this study. Nothing has been stored.",
        no_keyboard = "I have no keyboard",
        needs_keyboard = "This study needs a keyboard. Nothing has been stored.",
        declined = "Nothing has been stored. You can close this page.",
        full = "This study has all the participants that it needs. Thank you for your interest.",
        begun_elsewhere = "This study has been begun with your id. Go on in the browser that you began in, or ask the researcher for a new link.",
        bad_link = "This link is incomplete or no longer valid. If you withdrew, your data has been erased.",
        unset_line = "Choose a place on the line.",
        leave = "Leave the study",
        sending = "Waiting for the connection. What you have given is kept, and will be sent.",
        cannot_save = "The study cannot save at the moment. Please try again later, or tell the researcher.",
        moved_on = "This study has gone on in another tab or window. Reload this page to go on here.",
        not_accepted = "Please answer every question, within the range that is shown.",
        completion_code = "Your completion code:",
        complete = "Complete the study",
        needs_script = "This study needs JavaScript, which is turned off in this browser.",
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct OnlineEntry {
    id_parameter: Option<Spanned<String>>,
    completion_code: Option<String>,
    completion_url: Option<Spanned<String>>,
    screen_out_code: Option<String>,
    quota: Option<Spanned<u32>>,
    min_frames_per_s: Option<Spanned<f64>>,
    idle_minutes: Option<Spanned<f64>>,
    language: Option<String>,
    words: OnlineWords,
}

impl OnlineEntry {
    pub fn checked(self, source: &Source) -> Result<Online, StoreError> {
        if let Some(name) = &self.id_parameter {
            let is_usable = !["", "pilot"].contains(&name.get_ref().trim());
            source.ensure(is_usable, name, "`id_parameter` needs a name, other than `pilot`")?;
        }
        if let Some(url) = &self.completion_url {
            let cause = "`completion_url` must begin with https:// or http://, and have only ASCII and no spaces";
            source.ensure(is_web_address(url.get_ref()), url, cause)?;
        }
        if let Some(quota) = &self.quota {
            source.ensure(*quota.get_ref() > 0, quota, "`quota` must be at least 1")?;
        }
        if let Some(rate) = &self.min_frames_per_s {
            let is_possible = (0.0..=240.0).contains(rate.get_ref());
            source.ensure(is_possible, rate, "`min_frames_per_s` must be from 0 to 240")?;
        }
        if let Some(minutes) = &self.idle_minutes {
            let is_possible = *minutes.get_ref() > 0.0 && *minutes.get_ref() <= 1e6;
            source.ensure(
                is_possible,
                minutes,
                "`idle_minutes` must be over 0, and at most a million",
            )?;
        }
        Ok(Online {
            id_parameter: self.id_parameter.map_or("PROLIFIC_PID".into(), Spanned::into_inner),
            completion_code: self.completion_code,
            completion_url: self.completion_url.map(Spanned::into_inner),
            screen_out_code: self.screen_out_code,
            quota: self.quota.map(Spanned::into_inner),
            min_frames_per_s: self.min_frames_per_s.map_or(30.0, Spanned::into_inner),
            idle_minutes: self.idle_minutes.map_or(30.0, Spanned::into_inner),
            language: self.language.unwrap_or("en".into()),
            words: self.words,
        })
    }
}

fn is_web_address(text: &str) -> bool {
    let rest = text.strip_prefix("https://").or(text.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_graphic()))
}
