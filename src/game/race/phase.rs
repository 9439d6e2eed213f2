//! Whether the race is counting down, running or over.

use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_race::Timing;

use super::current::CurrentRace;
use super::plan::RacePlan;
use super::playback::Playback;
use super::score::Score;
use crate::game::readiness::Readiness;
use crate::game::schedule::{BeginRace, Frame, Step};
use crate::game::screen::Screen;

pub const COUNTDOWN_S: f64 = 2.4;
/// The shorter countdown after a pause.
const RESUME_S: f64 = 1.5;
/// The wait before a retry and after a rewind.
const BRIEF_WAIT_S: f64 = 0.8;

pub fn plugin(app: &mut App) {
    app.add_systems(BeginRace, begin)
        .add_systems(
            FixedUpdate,
            (run_clocks, end.run_if(has_just_finished)).chain().in_set(Step::Clock),
        )
        .add_systems(Update, count_down_to_resume.in_set(Frame::Resume));
}

/// How far the race is between its countdown and its end.
#[derive(Resource)]
pub struct RacePhase {
    /// The time left before the start.
    countdown_s: f64,
    /// The time left before a paused race goes on.
    resume_s: f64,
    /// Whether that wait follows a rewind.
    has_just_rewound: bool,
    over_s: Option<f64>,
    has_player: bool,
}

/// The player's timing and place on a circuit, as they were when the race ended.
#[derive(Resource)]
pub struct Standing {
    pub timing: Timing,
    pub position: usize,
}

/// The race time from which the race stands still, so that a screenshot shows exactly that moment.
#[derive(Resource)]
pub struct FreezeAt(pub f64);

impl RacePhase {
    /// The time left before the start. It is zero once the race is on.
    pub fn countdown_s(&self) -> f64 {
        self.countdown_s
    }

    /// The number that a countdown is showing, before the start or after a pause.
    pub fn count(&self) -> Option<u8> {
        let left_share = (self.countdown_s / COUNTDOWN_S).max(self.resume_s / RESUME_S);
        (left_share > 0.0).then(|| (3.0 * left_share).ceil() as u8)
    }

    /// Whether the car stands still after a rewind.
    pub fn has_just_rewound(&self) -> bool {
        self.has_just_rewound && self.resume_s > 0.0
    }

    /// Gives the player a moment to see where a rewind has put the car.
    pub(super) fn wait_after_rewind(&mut self) {
        self.resume_s = BRIEF_WAIT_S;
        self.has_just_rewound = true;
    }

    pub fn has_started(&self) -> bool {
        self.countdown_s == 0.0
    }

    /// The time since the end, during which a simulated driver takes the car away.
    pub fn over_s(&self) -> Option<f64> {
        self.over_s
    }

    pub fn is_over(&self) -> bool {
        self.over_s.is_some()
    }

    /// Whether a person has the controls.
    pub fn is_played(&self) -> bool {
        self.has_player && !self.is_over()
    }
}

/// Whether fixed steps move the race on.
pub fn is_running(
    plan: Res<RacePlan>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    screen: Res<State<Screen>>,
    readiness: Res<Readiness>,
    freeze_at: Option<Res<FreezeAt>>,
    playback: Option<Res<Playback>>,
) -> bool {
    let is_watched = match screen.get() {
        Screen::Replay => playback.is_some_and(|playback| !playback.is_paused),
        Screen::Race | Screen::Results | Screen::CircuitResults => true,
        menu => plan.is_backdrop && !menu.hides_race(),
    };
    is_watched && phase.resume_s == 0.0 && readiness.has_drawn() && !is_frozen(race, phase, freeze_at)
}

/// Whether the race has reached the moment of a screenshot, or has ended before it.
pub fn is_frozen(race: Res<CurrentRace>, phase: Res<RacePhase>, freeze_at: Option<Res<FreezeAt>>) -> bool {
    freeze_at.is_some_and(|freeze_at| race.time_s() + 0.5 * STEP_S >= freeze_at.0 || phase.is_over())
}

/// Whether this step counts towards the score and the recording.
pub(super) fn is_counted(plan: Res<RacePlan>, phase: Res<RacePhase>) -> bool {
    !plan.is_backdrop && phase.has_started() && !phase.is_over()
}

fn begin(mut commands: Commands, plan: Res<RacePlan>) {
    let is_recorded = plan.film.is_some();
    let countdown_s = if plan.is_backdrop || is_recorded {
        0.0
    } else if plan.is_retry {
        BRIEF_WAIT_S
    } else {
        COUNTDOWN_S
    };
    commands.insert_resource(RacePhase {
        countdown_s,
        resume_s: 0.0,
        has_just_rewound: false,
        over_s: is_recorded.then_some(0.0),
        has_player: plan.driver.is_none(),
    });
    commands.remove_resource::<Standing>();
}

fn run_clocks(mut phase: ResMut<RacePhase>) {
    phase.countdown_s = (phase.countdown_s - STEP_S).max(0.0);
    if let Some(over_s) = &mut phase.over_s {
        *over_s += STEP_S;
    }
}

fn has_just_finished(phase: Res<RacePhase>, race: Res<CurrentRace>, score: Res<Score>) -> bool {
    !phase.is_over() && (score.tally.is_over() || race.timing().is_some_and(Timing::is_finished))
}

/// Ends the race where it is.
pub(super) fn end(mut commands: Commands, race: Res<CurrentRace>, mut phase: ResMut<RacePhase>) {
    phase.countdown_s = 0.0;
    phase.over_s = Some(0.0);
    if let Some(timing) = race.timing() {
        commands.insert_resource(Standing {
            timing: timing.clone(),
            position: race.position(timing),
        });
    }
}

/// A player who comes back to a moving car gets a moment to find the controls.
fn count_down_to_resume(screen: Res<State<Screen>>, time: Res<Time>, mut phase: ResMut<RacePhase>) {
    if !phase.is_played() || !phase.has_started() {
        phase.resume_s = 0.0;
    } else if *screen == Screen::Race {
        phase.resume_s = (phase.resume_s - time.delta_secs_f64()).max(0.0);
    } else {
        phase.resume_s = RESUME_S;
        phase.has_just_rewound = false;
    }
}
