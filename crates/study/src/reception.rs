//! The participants of a study that is run from a link: who they are, who holds a place, and whose turn it is to write.
//!
//! A record is locked only for one request, so the researcher's commands can work beside the server. What they
//! change is noticed by [`Reception::refresh`].

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use hairpin_store::{Revision, revision};

use crate::error::{Result, refuse};
use crate::journal::{self, Journal};
use crate::lock::Lock;
use crate::order::Peer;
use crate::record::{Browser, Header, Origin, Record, Status};
use crate::study::record_files;
use crate::{Sitting, Slot, Study};

/// Where a participant stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Standing {
    /// They have finished.
    Completed,
    /// They are taking part now.
    Active,
    /// They have done nothing for too long, and hold no place until they come back.
    Idle,
    /// They chose to stop.
    Stopped,
    /// The researcher or an attention check has left them out.
    Excluded,
    /// Their data has been erased.
    Withdrawn,
}

/// One participant, as the researcher's page shows them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attendee {
    /// Their id in the study.
    pub id: String,
    /// Whether they take part for real, try the study out, or have withdrawn.
    pub origin: Origin,
    /// Where they stand.
    pub standing: Standing,
    /// The conditions that they were given, in order.
    pub conditions: Vec<String>,
    /// The time for which their tab was hidden.
    pub hidden_s: f64,
}

/// What became of someone who asked to take part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Admission {
    /// Their record is on disk, under this id.
    Admitted(String),
    /// The quota is met, or held by those who are taking part.
    Full,
}

/// What is known of one record without reading it.
struct Entry {
    origin: Origin,
    slots: Vec<Slot>,
    conditions: Vec<String>,
    status: Status,
    is_excluded: bool,
    hidden_s: f64,
    active_at: SystemTime,
    /// Held while the record is read or written here.
    turn: Arc<Mutex<()>>,
}

#[derive(Default)]
struct Roster {
    entries: BTreeMap<String, Entry>,
    ids_by_access: HashMap<String, String>,
}

/// Admits participants to a study, and gives each their sitting. Only one can be open on a folder.
pub struct Reception {
    study: Study,
    run_seed: u64,
    roster: Mutex<Roster>,
    /// The revision of each file when it was last read.
    revisions: Mutex<HashMap<PathBuf, Revision>>,
    _lock: Lock,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Entry {
    fn standing(&self, patience: Duration) -> Standing {
        match self.status {
            _ if self.origin == Origin::Withdrawn => Standing::Withdrawn,
            _ if self.is_excluded => Standing::Excluded,
            Status::Completed => Standing::Completed,
            Status::Stopped => Standing::Stopped,
            Status::Unfinished if self.active_at.elapsed().is_ok_and(|idle| idle > patience) => Standing::Idle,
            Status::Unfinished => Standing::Active,
        }
    }
}

impl Reception {
    /// Reads the study's records. It fails if the disk is full, or another server has the folder.
    pub fn open(study: Study, run_seed: u64) -> Result<Self> {
        study.prepare_to_write()?;
        let guarded = study.folder.join("data").join("server");
        if Lock::is_held(&guarded) {
            return refuse(format!(
                "another server is running the study in {}",
                study.folder.display()
            ));
        }
        let reception = Self {
            _lock: Lock::take(&guarded)?,
            study,
            run_seed,
            roster: Mutex::default(),
            revisions: Mutex::default(),
        };
        reception.refresh()?;
        Ok(reception)
    }

    /// The study that is being run.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// Reads the records that have changed. A damaged one is reported once, and keeps no other from being read.
    pub fn refresh(&self) -> Result<()> {
        let mut revisions = locked(&self.revisions);
        let mut outcome = Ok(());
        for file in record_files(&self.study.folder)? {
            let Some(found) = revision(&file) else { continue };
            if revisions.insert(file.clone(), found) != Some(found) {
                outcome = outcome.and(self.read(&file));
            }
        }
        outcome
    }

    fn read(&self, file: &Path) -> Result<()> {
        let record = journal::read(file)?;
        let modified = file.metadata().and_then(|metadata| metadata.modified());
        self.note(
            &mut locked(&self.roster),
            &record,
            modified.unwrap_or(SystemTime::UNIX_EPOCH),
        );
        Ok(())
    }

    fn note(&self, roster: &mut Roster, record: &Record, active_at: SystemTime) {
        let Header { id, access, .. } = &record.header;
        let earlier = roster.entries.get(id);
        if access.is_none() && earlier.is_none() && record.header.origin != Origin::Withdrawn {
            return;
        }
        let entry = Entry {
            origin: record.header.origin,
            slots: record.header.slots.clone(),
            conditions: record.order().map(|slot| slot.condition.clone()).collect(),
            status: record.status,
            is_excluded: record.exclusion(&self.study.protocol).is_some(),
            hidden_s: record.hidden_s(),
            active_at: earlier.map_or(active_at, |earlier| earlier.active_at.max(active_at)),
            turn: earlier.map(|earlier| earlier.turn.clone()).unwrap_or_default(),
        };
        roster.entries.insert(id.clone(), entry);
        roster
            .ids_by_access
            .extend(access.clone().map(|access| (access, id.clone())));
    }

    fn patience(&self) -> Duration {
        Duration::from_secs_f64(60.0 * self.study.protocol.online.idle_minutes)
    }

    /// Those of this origin who count in the balance.
    fn peers(&self, roster: &Roster, origin: Origin) -> Vec<Peer> {
        let entries = roster.entries.values().filter(|entry| entry.origin == origin);
        let peer = |entry: &Entry| {
            let holds_place = match entry.standing(self.patience()) {
                Standing::Completed | Standing::Active => true,
                Standing::Idle => false,
                _ => return None,
            };
            let slots = entry.slots.clone();
            Some(Peer { slots, holds_place })
        };
        entries.filter_map(peer).collect()
    }

    fn is_quota_held(&self, roster: &Roster) -> bool {
        let Some(quota) = self.study.protocol.online.quota else {
            return false;
        };
        let holds_place = |entry: &&Entry| {
            entry.origin == Origin::Online
                && matches!(entry.standing(self.patience()), Standing::Completed | Standing::Active)
        };
        roster.entries.values().filter(holds_place).count() >= quota as usize
    }

    /// Whether the quota is met, or held by those who are taking part.
    pub fn is_full(&self) -> bool {
        self.is_quota_held(&locked(&self.roster))
    }

    /// How many records have been begun from a link.
    pub fn admitted_count(&self) -> usize {
        locked(&self.roster).entries.len()
    }

    /// The id of the record that this hash of a token reaches.
    pub fn id_of(&self, access: &str) -> Option<String> {
        locked(&self.roster).ids_by_access.get(access).cloned()
    }

    /// Makes the record of someone who has consented, unless their `access` has one already.
    ///
    /// Their place is taken before the disk is waited for, so that many can be admitted at once.
    pub fn admit(&self, access: &str, origin: Origin, browser: Browser) -> Result<Admission> {
        let mut roster = locked(&self.roster);
        if let Some(id) = roster.ids_by_access.get(access).cloned() {
            drop(roster);
            // The first request may still be writing, and may yet fail.
            if let Some(turn) = self.turn_of(&id) {
                drop(locked(&turn));
            }
            return match self.id_of(access) {
                Some(id) => Ok(Admission::Admitted(id)),
                None => refuse("the record could not be made".into()),
            };
        }
        if origin == Origin::Online && self.is_quota_held(&roster) {
            return Ok(Admission::Full);
        }
        let mut ids = std::iter::repeat_with(|| self.study.unused_id(rand::random()));
        let id = ids.find(|id| !roster.entries.contains_key(id)).unwrap_or_default();
        let header = Header {
            access: Some(access.into()),
            browser: Some(browser),
            ..self
                .study
                .header(&id, origin, self.run_seed, &self.peers(&roster, origin))
        };
        self.note(&mut roster, &Record::new(header.clone()), SystemTime::now());
        let turn = roster.entries[&id].turn.clone();
        let _turn = locked(&turn);
        drop(roster);

        if let Err(error) = self.create(&header) {
            let mut roster = locked(&self.roster);
            roster.entries.remove(&id);
            roster.ids_by_access.remove(access);
            return Err(error);
        }
        Ok(Admission::Admitted(id))
    }

    fn create(&self, header: &Header) -> Result<()> {
        self.study.prepare_to_write()?;
        Ok(journal::create(&self.study.path_of(&header.id), header, &[])?)
    }

    fn turn_of(&self, id: &str) -> Option<Arc<Mutex<()>>> {
        locked(&self.roster).entries.get(id).map(|entry| entry.turn.clone())
    }

    /// Lets `work` have a participant's sitting. It gives `None` if there is no such participant, or they withdrew.
    pub fn visit<T>(&self, id: &str, work: impl FnOnce(&mut Sitting) -> T) -> Result<Option<T>> {
        let Some(turn) = self.turn_of(id) else { return Ok(None) };
        let _turn = locked(&turn);
        let journal = Journal::open(&self.study.path_of(id))?;
        if journal.record.header.access.is_none() {
            return Ok(None);
        }
        let mut sitting = Sitting::new(self.study.protocol.clone(), journal)?;
        // The server may have been killed between the last answer and the mark of completion.
        sitting.flush()?;
        let outcome = work(&mut sitting);
        self.note(&mut locked(&self.roster), sitting.record(), SystemTime::now());
        Ok(Some(outcome))
    }

    /// Erases a participant's data, as [`Study::withdraw`] does.
    pub fn withdraw(&self, id: &str) -> Result<()> {
        let Some(turn) = self.turn_of(id) else { return Ok(()) };
        let _turn = locked(&turn);
        self.study.withdraw(id)?;
        self.read(&self.study.path_of(id))
    }

    /// Everyone who has begun from a link, and whoever has withdrawn, in the order of their ids.
    pub fn attendees(&self) -> Vec<Attendee> {
        let describe = |(id, entry): (&String, &Entry)| Attendee {
            id: id.clone(),
            origin: entry.origin,
            standing: entry.standing(self.patience()),
            conditions: entry.conditions.clone(),
            hidden_s: entry.hidden_s,
        };
        locked(&self.roster).entries.iter().map(describe).collect()
    }
}
