//! All that a request may need.

use std::path::Path;
use std::time::Instant;

use hairpin_store::{StoreError, make_folder};
use hairpin_study::{Protocol, Reception, Study};

use crate::error::OnlineError;
use crate::keys::{Keys, access_of};
use crate::limits::{REQUESTS_OF_ADDRESS, REQUESTS_OF_PARTICIPANT, SESSIONS_OF_ADDRESS, Throttle};
use crate::recruits::Recruits;
use crate::site::Site;

/// The folder, in the study's, for what is no part of its data.
const FOLDER: &str = "online";

pub struct Host {
    pub reception: Reception,
    pub keys: Keys,
    pub recruits: Recruits,
    pub site: Site,
    pub requests_of_address: Throttle,
    pub sessions_of_address: Throttle,
    pub requests_of_participant: Throttle,
    /// Tells the researcher of trouble.
    pub warn: fn(&str),
}

impl Host {
    pub fn open(study: Study, game: Option<&Path>, seed: u64, warn: fn(&str)) -> Result<Self, OnlineError> {
        if study.protocol.keeps_recordings {
            let cause = "recordings cannot be kept online; take `keep_recordings` out of the protocol";
            return Err(OnlineError::Unfit(cause.into()));
        }
        if game.is_none() && has_drives(&study.protocol) {
            let cause = "this binary has no browser's version of the game beside it; \
                build one with `scripts/web --build`, and name its folder with --web";
            return Err(OnlineError::Unfit(cause.into()));
        }
        let site = Site::read(game)?;
        let folder = study.folder().join(FOLDER);
        let reception = Reception::open(study, seed)?;
        make_private_folder(&folder)?;
        Ok(Self {
            reception,
            keys: Keys::open(&folder)?,
            recruits: Recruits::open(&folder)?,
            site,
            requests_of_address: Throttle::new(REQUESTS_OF_ADDRESS),
            sessions_of_address: Throttle::new(SESSIONS_OF_ADDRESS),
            requests_of_participant: Throttle::new(REQUESTS_OF_PARTICIPANT),
            warn,
        })
    }

    pub fn protocol(&self) -> &Protocol {
        &self.reception.study().protocol
    }

    /// The id of the participant whom a token belongs to.
    pub fn owner_of(&self, token: &str) -> Option<String> {
        let spare_owner = self.keys.owner_of_spare(token).map(String::from);
        spare_owner.or_else(|| self.reception.id_of(&access_of(token)))
    }

    /// Notices what the researcher's commands have changed, and forgets the askers who are gone.
    pub fn keep_house(&self) {
        if let Err(error) = self.reception.refresh() {
            (self.warn)(&error.to_string());
        }
        for throttle in [
            &self.requests_of_address,
            &self.sessions_of_address,
            &self.requests_of_participant,
        ] {
            throttle.tidy(Instant::now());
        }
    }
}

pub fn has_drives(protocol: &Protocol) -> bool {
    !protocol.conditions.is_empty() || protocol.warm_up.is_some()
}

/// Other users of the machine must not read the secret or the recruiters' ids.
fn make_private_folder(folder: &Path) -> Result<(), StoreError> {
    make_folder(folder)?;
    // A drive that has no permissions is used without.
    #[cfg(unix)]
    let _ = std::fs::set_permissions(folder, std::os::unix::fs::PermissionsExt::from_mode(0o700));
    Ok(())
}
