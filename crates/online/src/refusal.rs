//! The ways in which a request is turned down.

use axum::http::StatusCode;
use hairpin_store::StoreError;
use hairpin_study::{OnlineWords, StudyError, TurnError};

/// None of these tells a participant of a file, a question's id or a condition.
#[derive(Debug)]
pub enum Refusal {
    /// A wrong token, secret, path or recruiter's id.
    BadLink,
    /// The request is not one that a page makes, for this reason.
    Malformed(String),
    TooLarge,
    TooMany,
    Full,
    TooSlow,
    BegunElsewhere,
    OutOfTurn,
    Invalid(&'static str),
    /// The cause is for the researcher alone.
    CannotSave(String),
}

impl Refusal {
    pub fn status(&self) -> StatusCode {
        match self {
            Self::BadLink => StatusCode::NOT_FOUND,
            Self::Malformed(_) => StatusCode::BAD_REQUEST,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::TooMany => StatusCode::TOO_MANY_REQUESTS,
            Self::Full | Self::TooSlow | Self::BegunElsewhere => StatusCode::FORBIDDEN,
            Self::OutOfTurn => StatusCode::CONFLICT,
            Self::Invalid(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Self::CannotSave(_) => StatusCode::SERVICE_UNAVAILABLE,
        }
    }

    /// What a participant is told.
    pub fn message<'a>(&self, words: &'a OnlineWords) -> &'a str {
        match self {
            Self::BadLink => &words.bad_link,
            Self::Malformed(_) | Self::TooLarge | Self::Invalid(_) => &words.not_accepted,
            Self::TooMany | Self::CannotSave(_) => &words.cannot_save,
            Self::Full => &words.full,
            Self::TooSlow => &words.too_slow,
            Self::BegunElsewhere => &words.begun_elsewhere,
            Self::OutOfTurn => &words.moved_on,
        }
    }

    /// What whoever writes a client needs to know.
    pub fn cause(&self) -> Option<&str> {
        match self {
            Self::Malformed(cause) => Some(cause),
            Self::Invalid(cause) => Some(cause),
            Self::TooLarge => Some("the body or a text in it is too long"),
            Self::TooMany => Some("there have been too many requests"),
            _ => None,
        }
    }
}

impl From<StudyError> for Refusal {
    fn from(error: StudyError) -> Self {
        Self::CannotSave(error.to_string())
    }
}

impl From<StoreError> for Refusal {
    fn from(error: StoreError) -> Self {
        Self::CannotSave(error.to_string())
    }
}

impl From<TurnError> for Refusal {
    fn from(error: TurnError) -> Self {
        match error {
            TurnError::OutOfTurn => Self::OutOfTurn,
            TurnError::Invalid(cause) => Self::Invalid(cause),
            other => Self::CannotSave(other.to_string()),
        }
    }
}
