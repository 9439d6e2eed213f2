//! The way from three test drives to a track of one's own.
//!
//! Each stage is kept as soon as it is done, so a search that fails or is stopped costs no test drive.

use std::sync::Arc;

use anyhow::Result;
use bevy::prelude::*;
use hairpin_career::Profile;
use hairpin_drive::{Moment, Trace};
use hairpin_evolve::personal::Shape;
use hairpin_levels::Level;

use super::work::{EvolveTrack, LAPS, ModelPlayer, PersonalTrack};
use crate::game::notices::Notices;
use crate::game::platform::jobs::{self, Job, JobRunner};
use crate::game::platform::storage::Storage;
use crate::game::race::{CircuitRace, CurrentRace, Players, RacePlan, RacePurpose, Standing};
use crate::game::schedule::{Frame, InitRaceResource, Step};
use crate::seed::draw_seed;

/// The share of the progress bar that stands for modelling the player.
const MODELLING_SHARE: f32 = 0.2;

pub fn plugin(app: &mut App) {
    app.init_resource::<PersonalTrackState>()
        .init_race_resource::<TestDrive>()
        .add_systems(FixedUpdate, note_moment.in_set(Step::Record))
        .add_systems(
            Update,
            (follow_player, take_test_drive, collect_work)
                .chain()
                .in_set(Frame::Jobs),
        );
}

#[derive(Resource)]
pub struct PersonalTrackState {
    /// The name of the player that all the rest belongs to.
    player_name: String,
    pub test_tracks: Vec<Arc<Level>>,
    /// The test drives so far, from when a test is begun until the player has been modelled from it.
    pub test_drives: Option<Vec<Trace>>,
    pub target_share: f64,
    pub shape: Shape,
    pub track: Option<PersonalTrack>,
    modelling: Option<Job<ModelPlayer>>,
    evolving: Option<Job<EvolveTrack>>,
}

/// Each step of the race in progress, if it is a test drive.
#[derive(Resource, Default)]
struct TestDrive(Vec<Moment>);

impl Default for PersonalTrackState {
    fn default() -> Self {
        Self {
            player_name: String::new(),
            test_tracks: Level::test_tracks().into_iter().map(Arc::new).collect(),
            test_drives: None,
            target_share: 0.62,
            shape: Shape::Circuit,
            track: None,
            modelling: None,
            evolving: None,
        }
    }
}

impl PersonalTrackState {
    /// The index of the test track that the player must drive next, if any.
    pub fn next_test(&self, profile: &Profile) -> Option<usize> {
        match &self.test_drives {
            Some(drives) if drives.len() < self.test_tracks.len() => Some(drives.len()),
            None if profile.twin.is_none() => Some(0),
            _ => None,
        }
    }

    pub fn begin_test(&mut self, index: usize) -> CircuitRace {
        self.test_drives.get_or_insert_default();
        CircuitRace {
            purpose: RacePurpose::TestDrive(index),
            ..CircuitRace::new(self.test_tracks[index].clone(), 1)
        }
    }

    /// Models the player if they have just been tested, and otherwise evolves a track for their model.
    pub fn start_work(&mut self, profile: &Profile, runner: JobRunner) {
        if let Some(drives) = &self.test_drives {
            self.modelling = Some(runner.start_heavy(ModelPlayer::new(drives.clone(), draw_seed())));
        } else if let Some(twin) = profile.twin {
            let work = EvolveTrack::new(&profile.name, twin, self.target_share, self.shape, draw_seed());
            self.evolving = Some(runner.start_heavy(work));
        }
    }

    pub fn stop_work(&mut self) {
        self.modelling = None;
        self.evolving = None;
    }

    /// The share of the work that is done, while there is any.
    pub fn share_done(&self) -> Option<f32> {
        if let Some(job) = &self.modelling {
            return Some(MODELLING_SHARE * job.share_done());
        }
        Some(MODELLING_SHARE + (1.0 - MODELLING_SHARE) * self.evolving.as_ref()?.share_done())
    }

    fn collect(
        &mut self,
        players: &mut Players,
        runner: JobRunner,
        storage: &Storage,
        notices: &mut Notices,
    ) -> Result<()> {
        if let Some(result) = jobs::collect(&mut self.modelling)
            && let Some(style) = result?.style
        {
            players.value.current_mut().twin = Some(style);
            self.test_drives = None;
            notices.tell_error(players.save());
            self.start_work(players.value.current(), runner);
        }
        if let Some(result) = jobs::collect(&mut self.evolving)
            && let Some(track) = result?.track
        {
            let level = &self.track.insert(track).level.0;
            storage.keep_circuit(level, &format!("personal-{}", level.seed.unwrap_or_default()))?;
        }
        Ok(())
    }
}

impl PersonalTrack {
    /// A race on the track with no rival.
    pub fn race(&self) -> CircuitRace {
        CircuitRace {
            purpose: RacePurpose::PersonalTrack(self.forecast),
            ..CircuitRace::new(self.level.0.clone(), LAPS)
        }
    }
}

fn note_moment(plan: Res<RacePlan>, race: Res<CurrentRace>, mut drive: ResMut<TestDrive>) {
    if matches!(plan.purpose(), RacePurpose::TestDrive(_)) {
        drive.0.push(hairpin_race::Step::of(&race).moment());
    }
}

/// Another player starts from the beginning.
fn follow_player(players: Res<Players>, mut state: ResMut<PersonalTrackState>) {
    let name = &players.value.current().name;
    if state.player_name != *name {
        *state = PersonalTrackState {
            player_name: name.clone(),
            ..default()
        };
    }
}

/// A test track that is driven again replaces its earlier drive. After the last, the work starts unasked.
fn take_test_drive(
    plan: Res<RacePlan>,
    standing: If<Res<Standing>>,
    players: Res<Players>,
    runner: Res<JobRunner>,
    mut drive: ResMut<TestDrive>,
    mut state: ResMut<PersonalTrackState>,
) {
    let RacePurpose::TestDrive(index) = plan.purpose() else {
        return;
    };
    if drive.0.is_empty() || !standing.timing.is_finished() {
        return;
    }
    let trace = Trace {
        circuit: state.test_tracks[index].circuit.clone(),
        moments: std::mem::take(&mut drive.0),
    };
    let Some(drives) = &mut state.test_drives else { return };
    drives.truncate(index);
    drives.push(trace);
    if index + 1 == state.test_tracks.len() {
        state.start_work(players.value.current(), *runner);
    }
}

fn collect_work(
    mut state: ResMut<PersonalTrackState>,
    mut players: ResMut<Players>,
    runner: Res<JobRunner>,
    storage: Res<Storage>,
    mut notices: ResMut<Notices>,
) {
    let result = state.collect(&mut players, *runner, &storage, &mut notices);
    notices.tell_error(result);
}
