//! From a recruiter's link to a record.
//!
//! The token is drawn when the consent is shown, and kept in a cookie. So a request to begin can be repeated, and the
//! recruiter's link leads back to the record, but only in the same browser.

use std::time::Instant;

use hairpin_study::{Admission, Browser, Origin};
use serde::Deserialize;
use serde_json::json;

use crate::host::{Host, has_drives};
use crate::keys::{access_of, draw_token, is_same, is_token};
use crate::limits::{MAX_RECORDS, MAX_RECRUITER_ID_LETTERS};
use crate::pages;
use crate::refusal::Refusal;
use crate::routes::{Answer, Asked};

const BROWSERS: [&str; 5] = ["Chrome", "Edge", "Firefox", "Safari", "other"];
const SYSTEMS: [&str; 7] = ["Windows", "macOS", "Linux", "ChromeOS", "Android", "iOS", "other"];
const MAX_WINDOW_PX: u32 = 100_000;
const MAX_FRAMES_PER_S: f64 = 10_000.0;

/// What a link says.
struct Link {
    /// A pilot has none, so that the researcher can try any link any number of times.
    recruiter_id: Option<String>,
    origin: Origin,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Consent {
    token: String,
    browser: Browser,
}

impl Link {
    fn of(host: &Host, asked: &Asked) -> Result<Self, Refusal> {
        if let Some(secret) = asked.parameter("pilot") {
            let pilot = Self {
                recruiter_id: None,
                origin: Origin::Pilot,
            };
            return is_same(&secret, &host.keys.pilot_secret())
                .then_some(pilot)
                .ok_or(Refusal::BadLink);
        }
        let recruiter_id = asked
            .parameter(&host.protocol().online.id_parameter)
            .map(|id| id.trim().to_owned());
        if let Some(id) = &recruiter_id {
            // A placeholder that the recruiter has not filled in would make everyone one person.
            let is_odd = id.contains(|letter: char| letter.is_control() || "{}".contains(letter));
            if is_odd || !(1..=MAX_RECRUITER_ID_LETTERS).contains(&id.chars().count()) {
                return Err(Refusal::BadLink);
            }
        }
        Ok(Self {
            recruiter_id,
            origin: Origin::Online,
        })
    }
}

pub fn show(host: &Host, asked: &Asked) -> Result<Answer, Refusal> {
    let link = Link::of(host, asked)?;
    let cookie_name = host
        .keys
        .cookie_name(link.recruiter_id.as_deref().unwrap_or(""), link.origin == Origin::Pilot);
    let mut token = asked
        .cookie(&cookie_name)
        .filter(|token| is_token(token))
        .map_or_else(draw_token, String::from);
    if let Some(id) = host.owner_of(&token) {
        let is_unfinished = host
            .reception
            .visit(&id, |sitting| sitting.page().is_some() && !sitting.has_stopped())?;
        if let Some(recruiter_id) = &link.recruiter_id {
            // The server may have been killed between making the record and noting the id.
            if is_unfinished == Some(true) {
                host.recruits.add(recruiter_id, &id)?;
            }
            return Ok(Answer::Redirect(format!("p/{token}")));
        }
        if is_unfinished == Some(true) {
            return Ok(Answer::Redirect(format!("p/{token}")));
        }
        // With no id, whoever comes after the end is the next person at this computer.
        token = draw_token();
    }
    if link
        .recruiter_id
        .is_some_and(|id| host.recruits.participant_of(&id).is_some())
    {
        return Err(Refusal::BegunElsewhere);
    }
    if link.origin == Origin::Online && host.reception.is_full() {
        return Err(Refusal::Full);
    }
    Ok(Answer::PageWithCookie(
        pages::consent(host.protocol(), &token),
        cookie_name,
        token,
    ))
}

pub fn begin(host: &Host, asked: &Asked) -> Result<Answer, Refusal> {
    let link = Link::of(host, asked)?;
    let Consent { token, browser } = asked.json()?;
    if !is_token(&token) {
        return Err(Refusal::Malformed(
            "the token is not one that the page was given".into(),
        ));
    }
    check_browser(host, &browser, link.origin)?;
    let access = access_of(&token);
    let is_new = host.reception.id_of(&access).is_none();
    if is_new && host.reception.admitted_count() >= MAX_RECORDS {
        return Err(Refusal::Full);
    }
    if is_new && !host.sessions_of_address.allows(asked.address, Instant::now()) {
        return Err(Refusal::TooMany);
    }
    let claimed = link.recruiter_id.as_deref().filter(|_| is_new);
    if claimed.is_some_and(|id| !host.recruits.claim(id, &access)) {
        return Err(Refusal::BegunElsewhere);
    }
    let admitted = admit(host, &link, &access, browser);
    if let Some(id) = claimed {
        host.recruits.release(id);
    }
    admitted?;
    Ok(Answer::Json(json!({ "next": format!("p/{token}") })))
}

fn admit(host: &Host, link: &Link, access: &str, browser: Browser) -> Result<(), Refusal> {
    let Admission::Admitted(id) = host.reception.admit(access, link.origin, browser)? else {
        return Err(Refusal::Full);
    };
    if let Some(recruiter_id) = &link.recruiter_id {
        host.recruits.add(recruiter_id, &id)?;
    }
    Ok(())
}

/// A pilot passes at any frame rate, so that the researcher can see the whole study on any machine.
fn check_browser(host: &Host, browser: &Browser, origin: Origin) -> Result<(), Refusal> {
    let is_possible = BROWSERS.contains(&browser.name.as_str())
        && SYSTEMS.contains(&browser.system.as_str())
        && browser.window_px.iter().all(|side_px| *side_px <= MAX_WINDOW_PX)
        && browser
            .frames_per_s
            .is_none_or(|rate| (0.0..=MAX_FRAMES_PER_S).contains(&rate));
    if !is_possible {
        return Err(Refusal::Invalid("the browser is not described as a page describes it"));
    }
    let protocol = host.protocol();
    let is_smooth = browser
        .frames_per_s
        .is_some_and(|rate| rate >= protocol.online.min_frames_per_s);
    if has_drives(protocol) && !is_smooth && origin != Origin::Pilot {
        return Err(Refusal::TooSlow);
    }
    Ok(())
}
